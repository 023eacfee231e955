"""Cases that release 0.1.0 judged wrongly, each with its right value, and others of their kinds."""

import pytest

import charline
from charline.loading.overrides import with_overrides

WSW = {"type": "wsw", "side_thickness": 50, "plate_thickness": 8, "diameter": 12}
WWW = {"type": "www", "side_thickness": 50, "middle_thickness": 80, "diameter": 12, "per_row": 3}
ROD = {"type": "gir", "diameter": 12, "hole_diameter": 14, "glued_length": 300}
ROD |= {"width": 120, "height": 120, "length": 600}
STEP = {"type": "step", "angle": 30, "width": 80, "tie_height": 160, "rafter_height": 160}
STEP |= {"front_depth": 30, "heel_length": 200}
MEMBER = {"type": "member", "width": 60, "height": 200, "length": 10}
SQUARE = WSW | {"rows": 2, "per_row": 2}
FACES = ["front", "back"]


def case(joint, timber="GL24h", **tables):
    timber = {"class": timber} if isinstance(timber, str) else timber
    return {"joint": joint, "timber": timber, "steel": {"grade": "S235"}} | tables


def judged(data):
    result = charline.check(data)
    return result["verdict"]["outcome"], result["checks"]


def near(value):
    return pytest.approx(value, rel=0.005)


def test_a_section_that_has_burnt_away_fails_and_design_adds_timber():
    data = case(WWW, "C24", design={"load": 15, "fire_minutes": 30})
    outcome, checks = judged(data)
    assert (outcome, checks["ec5.t_fi"]["passed"]) == ("fails", False)
    assert (checks["ec5.section_fi"]["height"], checks["ec5.section_fi"]["value"]) == (10, 0)
    # 4.2 kN in fire need (38 + 2 a) (2 a − 2) × 1.25 × 14.5 N, which a = 4 mm of extra timber gives.
    best = charline.design(with_overrides(data, {"design.load": 7}))["layouts"][0]
    assert (best["rows"], best["per_row"], best["extra_timber"]) == (1, 1, 4)


@pytest.mark.parametrize("joint", [MEMBER, STEP, ROD | {"width": 100}])
def test_every_family_fails_once_its_section_is_gone(joint):
    fire = {"duration": 60, "exposed": FACES}
    outcome, checks = judged(case(joint, "C24", fire=fire, design={"fire_minutes": 60}))
    assert (outcome, checks["ec5.section_fi"]["value"], checks["ec5.d_ef_fi"]["value"]) == ("fails", 0, 55)
    assert judged(case(joint, "C24", fire=fire, design={"fire_minutes": 15}))[0] == "not_rated"


SOUND = case(WWW | {"a4": 80}, "C24", design={"load": 8, "fire_minutes": 30})


@pytest.mark.parametrize(
    "changes",
    [
        {"joint.side_thickness": 45},
        {"joint.diameter": 10},
        {"joint.a1": 50},
        {"joint.clearance": 1},
        {"timber.density_k": 280},
        {"fire": {"duration": 30, "exposed": FACES, "curve": "hydrocarbon"}},
        {"fire": {"duration": 30, "exposed": FACES, "curve": "astm_e119"}},
        {"design.fire_minutes": 45, "design.load": 2},
        {"design.fire_minutes": 61, "protection.board": "gypsum_f", "protection.board_thickness": 36},
    ],
)
def test_a_joint_outside_the_fire_rule_is_not_rated(changes):
    """The middle member is protected beyond the joint, where some of these would burn away."""
    outcome, checks = judged(with_overrides(SOUND, changes | {"connection.to": "protected"}))
    assert (outcome, checks["ec5.t_fi"]["passed"], checks["ec5.t_fi"]["rated"]) == ("not_rated", False, False)
    assert judged(SOUND)[0] == "passes"


def test_a_joint_outside_the_fire_rule_still_fails_once_it_has_burnt_away():
    thin = WWW | {"side_thickness": 20, "middle_thickness": 40, "diameter": 8, "rows": 2, "per_row": 2}
    outcome, checks = judged(with_overrides(SOUND, {"joint": thin, "connection.to": "protected"}))
    assert (outcome, checks["ec5.section_fi"]["value"]) == ("fails", 0)


def test_an_understated_utilisation_does_not_lengthen_the_time():
    outcome, checks = judged(SOUND | {"design": {"load": 16, "eta_0": 0.3, "fire_minutes": 40}})
    assert (outcome, checks["ec5.r_d_fi"]["value"]) == ("fails", near(6.55))
    assert checks["ec5.t_d_fi"]["load"] == near(9.6)


def test_a_skipped_check_is_no_pass():
    joint, design = WSW | {"rows": 3, "per_row": 6}, {"load": 110}
    outcome, checks = judged(case(joint, {"density_k": 385}, design=design, steel={}))
    assert (outcome, checks["ec5.r_d"]["passed"]) == ("not_rated", False)
    outcome, checks = judged(case(joint, design=design, steel={}))
    assert (outcome, checks["ec5.r_d"]["value"]) == ("fails", near(95.9))


@pytest.mark.parametrize("design", [{"load": 8.4}, {"eta_0": 0.99}])
def test_the_time_follows_the_resistance_that_governs(design):
    joint = WSW | {"plate_thickness": 6, "per_row": 4, "load_angle": 90}
    fire = {"duration": 45, "exposed": FACES}
    outcome, checks = judged(case(joint, "GL28h", fire=fire, design=design | {"fire_minutes": 30}))
    assert (outcome, checks["ec5.r_d"]["mode"]) == ("fails", "splitting")
    assert checks["ec5.t_d_fi"]["load"] == pytest.approx(0.6 * 8.4, rel=0.01)
    assert (checks["ec5.t_fi"]["value"], checks["ec5.t_fi"]["mode"]) == (near(13.45), "unprotected")


def test_the_member_shears_before_it_splits():
    data = case(WSW | {"diameter": 8, "load_angle": 90}, design={"load": 24})
    outcome, checks = judged(with_overrides(data, {"joint.rows": 6, "joint.per_row": 2}))
    assert (outcome, checks["ec5.member_shear"]["design_value"]) == ("fails", near(17.7))
    assert charline.design(data)["layouts"] == []
    assert charline.design(with_overrides(data, {"design.k_cr": 1}))["layouts"][0]["rows"] == 6


def test_thick_gypsum_is_two_boards_and_design_offers_boards_that_exist():
    board = {"board": "gypsum", "board_thickness": 25}
    data = case(SQUARE, protection=board, design={"load": 30, "fire_minutes": 60})
    outcome, checks = judged(data)
    assert (outcome, checks["ec5.t_fi"]["value"]) == ("fails", near(45.5))
    best = charline.design(data)["layouts"][0]
    assert (best["cover"], best["boards"]["gypsum_f"]) == ("gypsum 2 × 18 mm", 30)


@pytest.mark.parametrize(
    ("density", "minutes"), [({}, 36 / 0.9 * (350 / 450) ** 0.5), ({"board_density": 450}, 40)]
)
def test_a_timber_board_has_its_own_density(density, minutes):
    board = {"board": "timber", "board_thickness": 36} | density
    outcome, checks = judged(case(SQUARE, "D70", protection=board, design={"load": 50, "fire_minutes": 60}))
    assert (outcome, checks["ec5.t_ch"]["value"]) == ("fails", near(minutes))
    assert checks["ec5.t_fi"]["value"] == near(minutes + checks["ec5.t_d_fi"]["value"] / 2)


def test_hardwood_lvl_chars_as_lvl():
    timber = {"kind": "hardwood", "product": "lvl", "density_k": 730}
    checks = judged(case(SQUARE, timber, design={"fire_minutes": 30}))[1]
    assert (checks["ec5.beta_0"]["value"], checks["ec5.beta_n"]["value"]) == (0.65, 0.7)


def test_a_rod_ruptures_before_it_yields():
    outcome, checks = judged(case(ROD, steel={"fastener_grade": "4.8"}, design={"load": 26}))
    assert (outcome, checks["rod.rupture"]["value"]) == ("fails", near(24.3))


def test_a_rod_pulls_on_no_more_than_36_d_squared():
    checks = judged(case(ROD, "C16", steel={"fastener_grade": "8.8"}))[1]
    assert checks["rod.r_d"]["value"] == near(0.8 * 8.5 * 36 * 144 / 1300)


def test_a_short_rod_is_not_rated():
    joint = ROD | {"diameter": 24, "hole_diameter": 28, "glued_length": 100}
    outcome, checks = judged(case(joint, steel={"fastener_grade": "8.8"}, design={"load": 25}))
    assert (outcome, checks["rod.glued_length"]["value"], checks["rod.r_d"]["passed"]) == (
        "not_rated",
        288,
        False,
    )


def test_a_notch_that_is_too_deep_is_not_rated():
    assert judged(case(STEP, design={"load": 5}))[0] == "passes"
    assert judged(case(STEP | {"front_depth": 45}, design={"load": 5}))[0] == "not_rated"


def test_a_bolt_shears_through_its_thread_and_a_dowel_through_its_shank():
    joint = WSW | {"side_thickness": 80, "plate_thickness": 10, "diameter": 8, "a3": 160}
    tables = {"steel": {"grade": "S355", "fastener_grade": "4.8"}, "design": {"k_mod": 0.9}}
    bolt = judged(case(joint | {"fastener": "bolt", "washer_diameter": 32}, "D70", **tables))[1]["ec5.r_d"]
    assert (bolt["value"], bolt["mode"]) == (near(11.7), "fastener shear")
    assert judged(case(joint, "D70", **tables))[1]["ec3.fastener_shear"]["value"] == near(
        2 * 0.6 * 400 * 50.27 / 1250
    )


@pytest.mark.parametrize(("thickness", "axial"), [(0.3, 0), (2, 2.397), (10, 12.58)])
def test_a_washer_counts_as_far_as_it_is_stiff(thickness, axial):
    washer = {
        "fastener": "bolt",
        "washer_diameter": 60,
        "washer_thickness": thickness,
        "per_row": 1,
        "a4": 40,
    }
    assert judged(case(WWW | washer, "C24"))[1]["ec5.f_ax"]["value"] == near(axial)


def test_the_force_along_a_row_has_its_own_n_ef():
    joint = WSW | {"side_thickness": 100, "plate_thickness": 20, "per_row": 10, "a1": 60, "a4": 200}
    checks = judged(case(joint | {"load_angle": 160}))[1]
    assert (checks["ec5.r_k"]["design_value"], checks["ec5.r_d"]["value"]) == (near(93.4), near(90.4))


def test_a_plates_outer_strips_tear():
    joint = WSW | {"side_thickness": 100, "plate_thickness": 3, "rows": 2, "per_row": 4, "a2": 200}
    assert judged(case(joint, "D60"))[1]["ec3.plate"]["modes"]["block tearing"] == near(233)


def test_annex_a_is_shown_for_timber_to_timber_but_does_not_fail_it():
    joint = WWW | {"side_thickness": 36, "middle_thickness": 48, "rows": 2}
    outcome, checks = judged(
        case(joint, "C24", steel={"fastener_fu": 600}, design={"k_mod": 0.9, "load": 36})
    )
    assert (outcome, checks["ec5.r_d"]["value"]) == ("passes", near(38.9))
    assert checks["ec5.block_shear"]["design_value"] == near(32.4)


@pytest.mark.parametrize(
    ("edges", "width", "expected"),
    [
        (["bottom"], 120, "passes"),
        (["bottom", "top"], 120, "passes"),
        (["bottom", "top", "end"], 200, "fails"),
    ],
)
def test_a_plate_with_one_or_two_bare_edges_may_be_narrower(edges, width, expected):
    tables = {"protection": {"extra_timber": 18}, "design": {"load": 35, "fire_minutes": 30}}
    fire = {"duration": 30, "exposed": FACES + edges}
    outcome, checks = judged(case(WSW | {"rows": 2, "per_row": 3}, fire=fire, **tables))
    assert (outcome, checks["ec5.plate_width"]["value"]) == (expected, width)


def test_warnings_come_in_order_of_weight_and_only_for_what_is_asked():
    data = case(WSW | {"side_thickness": 30, "a4": 30, "inner_thickness": 50}, design={"load": 50})
    warnings = charline.check(data)["warnings"]
    assert [warning.split()[0] for warning in warnings] == ["ec5.r_d:", "ec5.a4:", "joint.inner_thickness"]


@pytest.mark.parametrize(
    ("joint", "table", "key", "value"),
    [
        (WWW, "protection", "edge_strip", 10),
        (WWW, "design", "middle_thicknesses", [80]),
        (WSW, "joint", "slot", "filled"),
        (ROD, "protection", "plug_depth", 10),
        (STEP, "design", "max_rows", 3),
        (MEMBER, "timber", "shear_strength", 3),
    ],
)
def test_a_key_without_effect_says_so(joint, table, key, value):
    warnings = charline.check(with_overrides(case(joint), {f"{table}.{key}": value}))["warnings"]
    assert any(warning.startswith(f"{table}.{key} has no effect") for warning in warnings)
