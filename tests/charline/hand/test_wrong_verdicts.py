"""Cases that release 0.3.1 judged wrongly, each with its right value, and others of their kinds."""

import math
import shlex

import pytest

import charline
from charline.loading.overrides import with_overrides

FOUR, THREE = ["front", "back", "top", "bottom"], ["front", "back", "bottom"]
DESIGN_LEVEL = 0.8 / 1.3
STRONGER_DOWELS = {"steel.fastener_fu": 510}  # for which two of the reference figures were worked out
COARSE = {"mesh.refine": 0.4}


def case(joint, timber="GL24h", steel="S355", **tables):
    return {"joint": joint, "timber": {"class": timber}, "steel": {"grade": steel}} | tables


def wsw(diameter, side, plate, rows, per_row, **more):
    sizes = {"diameter": diameter, "side_thickness": side, "plate_thickness": plate}
    return {"type": "wsw", "rows": rows, "per_row": per_row} | sizes | more


def judged(data, changes=None):
    result = charline.check(with_overrides(data, changes or {}))
    return result["verdict"]["outcome"], result["checks"], " ".join(result["verdict"]["reasons"])


def simulated(data, changes=None):
    results = charline.run(with_overrides(data, COARSE | (changes or {})))
    return results, results["fire_resistance"]["yield"]


def near(value, rel=0.005):
    return pytest.approx(value, rel=rel)


HIDDEN = {"plate_height": 84, "plate_end": 30, "slot": "filled", "a1": 84, "a2": 48}
TIE = case(
    wsw(12, 70, 6, 2, 4, height=160, **HIDDEN),
    fire={"duration": 30, "exposed": FOUR},
    design={"load": 70, "fire_minutes": 30},
)


# The load path goes on outside the model.


def test_a_plate_that_leaves_the_timber_in_the_fire_is_not_rated():
    bare = {"protection": {"extra_timber": 18, "edge_strip": 10}, "fire.exposed": [*FOUR, "end"]}
    assert judged(TIE, bare)[0] == "not_rated"
    outcome, checks, _ = judged(TIE, bare | {"connection": {"to": "steel", "gap": 20}})
    assert (outcome, checks["ec3.theta_a"]["value"]) == ("fails", near(836, 0.01))
    assert checks["ec3.gap_fi"]["value"] == near(16.5, 0.03)


def test_no_layout_covers_the_end_from_which_the_plate_leaves():
    fire, design = {"duration": 60, "exposed": [*FOUR, "end"]}, {"load": 35, "fire_minutes": 60}
    result = charline.design(case(wsw(12, 60, 8, 1, 1), fire=fire, design=design), simulate=True)
    assert result["layouts"] == [] and "add a [connection]" in result["warnings"][0]


TIMBERS = {"type": "www", "diameter": 12, "rows": 2, "per_row": 3}


def test_a_middle_member_burns_beyond_the_side_members():
    joint = TIMBERS | {"side_thickness": 60, "middle_thickness": 45, "height": 200, "a2": 60}
    outcome, checks, _ = judged(case(joint, "C24", "S235", design={"load": 20, "fire_minutes": 30}))
    assert (outcome, checks["ec5.middle_fi"]["width"]) == ("fails", 0)


BEAM_END = case(
    wsw(
        16,
        85,
        6,
        2,
        3,
        height=300,
        plate_height=150,
        plate_end=35,
        a1=80,
        a2=80,
        a3=112,
        a4=80,
        load_angle=-90,
    ),
    "GL28h",
    "S235",
    design={"load": 35},
)


@pytest.mark.parametrize("eccentricity", [None, -0.01])
def test_a_load_through_the_group_bends_the_plate_at_the_timbers_end(eccentricity):
    outcome, checks, _ = judged(BEAM_END, {"design.eccentricity": eccentricity})
    by_hand = 235 / math.hypot(192 / (6 * 150**2 / 6), 3**0.5 / (6 * 150)) / 1000
    assert (outcome, checks["ec3.plate_bending"]["value"]) == ("fails", near(by_hand))
    assert by_hand == near(26.9)


def test_one_fastener_is_a_pin_whose_plate_still_bends():
    checks = judged(BEAM_END, {"joint.rows": 1, "joint.per_row": 1, "joint.a4": 150})[1]
    by_hand = 235 / math.hypot(112 / (6 * 150**2 / 6), 3**0.5 / (6 * 150)) / 1000
    assert checks["ec3.plate_bending"]["modes"]["yield"] == near(by_hand)


@pytest.mark.parametrize("duration", [50, 80])
def test_no_design_time_of_a_rod_is_above_its_furnace_test(duration):
    joint = {"type": "gir", "diameter": 16, "hole_diameter": 20, "glued_length": 240, "length": 500}
    data = case(joint | {"width": 160, "height": 160}, fire={"duration": duration, "exposed": FOUR})
    wanted = {"steel": {"fastener_grade": "8.8"}, "design": {"load": 25, "fire_minutes": 20}}
    results, block = simulated(data, wanted | {"design.method": "simulation", "connection.to": "protected"})
    assert 20 < block["design_minutes"] < 37 and results["verdict"]["outcome"] == "not_rated"


# Parts are added up that do not share alike.

LAYERS = case(
    wsw(12, 70, 10, 1, 8, plates=2, inner_thickness=50, a1=120, a3=120, height=72), design={"load": 130}
)


def test_a_thin_inner_layer_breaks_first():
    outcome, checks, _ = judged(LAYERS)
    share = 8.33 / (8.33 + 11.59)
    assert (outcome, checks["ec5.weakest_layer"]["value"]) == ("fails", near(19.2 * 50 * 60 / share / 1000))
    assert checks["ec5.weakest_layer"]["mode"] == "net section of an inner layer"
    assert checks["ec5.net_section"]["value"] == near(19.2 * 190 * 60 / 1000)


def test_a_thin_outer_layer_breaks_first_too():
    """The outer layers crush, and the inner one has hinges."""
    checks = judged(LAYERS, {"joint.side_thickness": 20, "joint.inner_thickness": 200})[1]
    outer, inner = checks["ec5.fv_rk"]["value"], checks["ec5.fv_rk_inner"]["value"]
    assert checks["ec5.weakest_layer"]["value"] == near(19.2 * 20 * 60 * 2 * (outer + inner) / outer / 1000)
    assert checks["ec5.weakest_layer"]["mode"] == "net section of an outer layer"
    one_plane = 0.6 * 490 * math.pi * 36 / 1.25 / 1000
    assert checks["ec3.fastener_shear"]["value"] == near(8 * one_plane * 2 * (outer + inner) / inner)


def test_the_yield_model_lets_the_thin_layer_break_first():
    """The layers share the load as the dowels do, which have hinges in the outer ones."""
    _, block = simulated(
        LAYERS, {"joint.per_row": 4, "joint.height": 50, "fire": {"duration": 1, "exposed": FOUR}}
    )
    outer = 2 * math.sqrt(0.3 * 490 * 12**2.6 * 27.78 * 12) / 1000
    first = 1.15 * 19.2 * 50 * 38 * (outer + 8.33) / 8.33 / 1000
    assert block["history"]["modes"]["net section"][0] == near(first, 0.01)


@pytest.mark.parametrize("moment", [None, 0.0001])
def test_an_off_centre_tie_is_bent(moment):
    joint = wsw(12, 40, 10, 2, 10, height=200, plate_height=120, a1=120, a2=48, a3=120, a4=36)
    outcome, checks, _ = judged(case(joint, design={"load": 88}), {"design.moment": moment})
    assert (outcome, checks["ec5.r_d"]["value"], checks["ec5.r_d"]["mode"]) == (
        "fails",
        near(78.9),
        "bending",
    )


@pytest.mark.parametrize("exposed", [THREE, ["bottom"]])
def test_rows_that_heat_unevenly_balance_about_the_line_of_the_load(exposed):
    joint = wsw(12, 80, 8, 2, 1, a2=160, a3=100, a4=40, height=240, plate_height=200, slot="filled")
    data = case(joint, steel="S275", fire={"duration": 90, "exposed": exposed}, design={"load": 25})
    alone, turned = (simulated(data, {"design.moment": moment})[1] for moment in (None, 0.001))
    assert alone["outcome"] == "fails" and alone["minutes"] == near(turned["minutes"], 0.01)
    assert alone["minutes"] == near(35.4 if exposed == THREE else 59.3, 0.1)


# A broken condition only warns.

DOWELS_ALONE = case(
    TIMBERS | {"side_thickness": 50, "middle_thickness": 80, "rows": 3, "per_row": 2, "a2": 40},
    "C24",
    "S235",
    design={"load": 22.7, "fire_minutes": 40},
)


def test_the_reduced_load_method_needs_its_bolts():
    """With no connection, the middle member of this joint also burns away beyond it."""
    outcome, _, reasons = judged(DOWELS_ALONE, {"connection.to": "protected"})
    assert outcome == "not_rated" and "one bolt for every four dowels" in reasons
    assert (
        judged(DOWELS_ALONE, {"connection.to": "protected", "joint.bolted": [[2, 1]], "joint.a2": 48})[0]
        == "passes"
    )
    assert judged(DOWELS_ALONE)[0] == "fails"


def test_the_rules_do_not_rate_several_plates():
    joint = wsw(12, 50, 8, 2, 2, plates=3, inner_thickness=30, height=200)
    data = case(joint, "C24", protection={"extra_timber": 20}, design={"load": 61.9, "fire_minutes": 30})
    for load in (61.9, 30):
        outcome, _, reasons = judged(data, STRONGER_DOWELS | {"design.load": load})
        assert outcome == "not_rated" and "not for 3 slotted-in plates" in reasons
    assert judged(data, {"design.load": 30, "design.fire_minutes": None})[0] == "passes"


@pytest.mark.parametrize(
    ("falls", "expected"), [(None, "not_rated"), (27, "fails"), (37, "fails"), (60, "passes")]
)
def test_type_f_has_its_credit_only_with_a_tested_time(falls, expected):
    board = {"board": "gypsum_f", "board_thickness": 15}
    changes = {"design.load": 22, "design.fire_minutes": 60, "joint.bolted": [[1, 1], [2, 4]]}
    changes |= {"protection": board | {"plug_depth": 1}, "protection.fall_off_time": falls}
    assert judged(TIE, changes)[0] == expected
    assert judged(TIE, changes | {"joint.bolted": None})[0] == ("not_rated" if falls == 60 else expected)


@pytest.mark.parametrize(
    ("board", "falls"),
    [
        ({"board": "gypsum", "board_thickness": 15}, 2.8 * 15 - 14),
        ({"board": "gypsum", "board_thickness": 25}, 2.8 * 18.75 - 14),
        ({"board": "gypsum_f", "board_thickness": 15}, 2.8 * 15 - 14),
        ({"board": "gypsum_f", "board_thickness": 15, "fall_off_time": 37}, 37),
        ({"board": "timber", "board_thickness": 27, "board_density": 450}, 27 / 0.9),
    ],
)
def test_a_board_falls_when_ec5_says_unless_a_test_is_given(slab, board, falls):
    results = charline.run(with_overrides(slab, {"protection": board, "fire.duration": 45}))
    assert results["heat"]["falls"]["board"] == near(falls)


def test_a_board_falls_sooner_in_a_hotter_fire(slab):
    changes = {"protection": {"board": "gypsum", "board_thickness": 15}, "fire.curve": "hydrocarbon"}
    assert charline.run(with_overrides(slab, changes | {"fire.duration": 30}))["heat"]["falls"]["board"] < 24


@pytest.mark.slow
def test_the_least_board_is_one_that_falls():
    joint = wsw(12, 90, 6, 2, 2, height=220, **HIDDEN)
    wanted = {"load": 20, "fire_minutes": 90, "least": "protection.board_thickness"}
    data = case(joint, protection={"board": "gypsum", "board_thickness": 15}, design=wanted)
    data |= {"fire": {"duration": 90, "exposed": FOUR}, "mesh": {"refine": 0.4}}
    assert simulated(data)[1]["minutes"] == near(70.1, 0.07)
    assert (charline.design(data, simulate=True)["least"]["value"] or math.inf) > 30


BLADE = {
    "joint": {"type": "member", "width": 115, "height": 900, "length": 8000},
    "timber": {"class": "GL28h"},
    "fire": {"duration": 60, "exposed": FOUR},
    "design": {"moment": 95, "fire_minutes": 60},
}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, "not_rated"),
        ({"joint.length": 10}, "not_rated"),
        ({"design.restrained": True}, "passes"),
        ({"design.restrained": False}, "fails"),
        ({"fire.exposed": THREE}, "passes"),
        ({"fire.exposed": THREE, "design.moment": -95}, "not_rated"),
        ({"fire.exposed": THREE, "design.restrained": False}, "fails"),
        ({"fire": None, "design.fire_minutes": None}, "not_rated"),
    ],
)
def test_a_blade_of_a_beam_passes_only_if_it_is_held(changes, expected):
    assert judged(BLADE, changes)[0] == expected


def test_a_beam_that_is_not_held_buckles_at_the_critical_stress():
    """The effective section is 17 × 802 mm, and E_0,05 is 10 500 MPa."""
    checks = judged(BLADE, {"design.restrained": False})[1]
    stress = 1.15 * 0.78 * 17**2 * 10_500 / (802 * 8000)
    assert checks["ec5.buckling_fi"]["value"] == near(stress * 17 * 802**2 / 6e6)
    block = simulated(BLADE, {"design.restrained": False})[1]
    assert (block["outcome"], block["mode"]) == ("fails", "lateral buckling")
    assert block["minutes"] == near(checks["ec5.t_fi"]["value"], 0.3)


@pytest.mark.parametrize(("held", "expected"), [(150, "not_rated"), (43, "not_rated"), (42, "passes")])
def test_a_held_load_above_the_design_load_is_not_rated(held, expected):
    outcome, _, reasons = judged(TIE, {"protection.extra_timber": 18, "mechanics.hold": held})
    assert outcome == expected and (f"mechanics.hold = {held}" in reasons) == (outcome != "passes")


# A value or a default is too kind.

SIDE_PLATES = case(
    {"type": "sws", "diameter": 16, "middle_thickness": 160, "plate_thickness": 16, "fastener": "bolt"}
    | {"rows": 2, "per_row": 3, "a1": 112, "a2": 80, "height": 240},
    design={"load": 120},
) | {"steel": {"grade": "S355", "fastener_grade": "4.6"}}


@pytest.mark.parametrize(
    ("changes", "expected", "resistance"),
    [
        ({}, "fails", 95.6),
        ({"joint.plate_clearance": 2, "design.load": 20}, "passes", 95.6),
        ({"joint.plate_clearance": 0}, "passes", 135.2),
    ],
)
def test_the_usual_hole_does_not_clamp_a_bolt_in_a_side_plate(changes, expected, resistance):
    outcome, checks, _ = judged(SIDE_PLATES, changes)
    assert (outcome, checks["ec5.r_d"]["value"]) == (expected, near(resistance))


@pytest.mark.parametrize(("diameter", "mode"), [(10, "k"), (12, "m"), (20, "k"), (24, "m"), (30, "k")])
def test_only_a_hole_under_a_tenth_of_the_diameter_clamps(diameter, mode):
    sizes = {"joint.diameter": diameter, "joint.plate_thickness": diameter, "joint.middle_thickness": 300}
    assert judged(SIDE_PLATES, sizes)[1]["ec5.fv_rk"]["mode"] == mode


def test_rods_are_not_rated_in_service_class_3():
    joint = {"type": "gir", "diameter": 12, "hole_diameter": 14, "glued_length": 200, "length": 400}
    data = case(joint | {"width": 120, "height": 120}, design={"load": 5})
    assert [judged(data, {"design.service_class": n})[0] for n in (2, 3)] == ["passes", "not_rated"]


def test_a_loose_hole_in_the_timber_points_to_the_key_for_the_plate():
    outcome, _, reasons = judged(SIDE_PLATES, {"joint.clearance": 2, "design.load": 20})
    assert outcome == "not_rated" and "give joint.plate_clearance" in reasons


LVL = {
    "product": "lvl",
    "density_k": 480,
    "bending_strength": 44,
    "tension_strength": 35,
    "shear_strength": 4.2,
}
DEEP = {"joint": {"type": "member", "width": 75, "height": 900, "length": 6000}, "timber": LVL}


@pytest.mark.parametrize(
    ("changes", "characteristic"),
    [
        ({"design.moment": 290}, (300 / 900) ** 0.12 * 44 * 75 * 900**2 / 6e6),
        ({"design.moment": 290, "timber.size_exponent": 0.15}, (300 / 900) ** 0.15 * 44 * 75 * 900**2 / 6e6),
        ({"design.moment": 290, "joint.height": 200}, 44 * 75 * 200**2 / 6e6),
        ({"design.load": 1550}, (3000 / 6000) ** 0.06 * 35 * 75 * 900 / 1000),
    ],
)
def test_deep_or_long_lvl_loses_strength(changes, characteristic):
    outcome, checks, _ = judged(DEEP, changes | {"design.gamma_m": 1.2})
    assert (outcome, checks["ec5.r_k"]["value"]) == ("fails", near(characteristic))
    block = simulated(DEEP, changes | {"fire": {"duration": 1, "exposed": THREE}})[1]
    assert block["capacity_20"] == near(1.1 * characteristic, 0.01)


def test_deep_lvl_loses_strength_at_its_holes_too():
    data = {"joint": wsw(12, 40, 8, 2, 2, height=900), "timber": LVL, "design": {"moment": 1}}
    reduced, whole = (judged(data, {"timber.size_exponent": s})[1]["ec5.bending"]["value"] for s in (0.12, 0))
    assert reduced / whole == near((300 / 900) ** 0.12)


def test_the_yield_model_follows_k_cr():
    joint = wsw(
        12, 55, 8, 3, 2, height=200, plate_height=150, plate_end=30, a1=70, a2=50, a3=84, load_angle=-90
    )
    data = case(joint, "C24", fire={"duration": 1, "exposed": THREE}, design={"load": 7, "k_cr": 0.33})
    modes = simulated(data, {"timber.shear_strength": 2.5})[1]["history"]["modes"]
    assert modes["member shear"][0] == near(1.25 * 2 / 3 * 0.33 * 110 * 200 * 2.5 / 1000)


# A sound joint is refused.

MASSIVE = case(
    wsw(12, 130, 6, 2, 2, height=260, a3=130, **HIDDEN),
    fire={"duration": 90, "exposed": FOUR},
    design={"load": 36, "fire_minutes": 60},
)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"design.fire_minutes": 30},
        {"design.fire_minutes": 90},
        {"joint.a3": None},
        {"joint.side_thickness": 84, "joint.height": 168, "joint.a3": 84, "protection.extra_timber": 46},
    ],
)
def test_a_massive_joint_does_not_fail_by_a_rule_that_ignores_its_size(changes):
    outcome, _, reasons = judged(MASSIVE, changes)
    assert outcome == "not_rated" and 'design.method = "simulation"' in reasons


@pytest.mark.parametrize("side", [40, 60])
def test_a_hopeless_joint_fails_at_any_time(side):
    assert (
        judged(MASSIVE, {"joint.side_thickness": side, "design.fire_minutes": 90, "design.load": 20})[0]
        == "fails"
    )


@pytest.mark.parametrize("angle", [-90, 90])
def test_timber_does_not_split_toward_an_unloaded_edge(angle):
    """Toward the loaded edge the farthest row is 540 mm away."""
    joint = wsw(12, 75, 12, 4, 1, height=600, plate_height=260, a2=60, a4=60 if angle < 0 else 360, a3=84)
    data = case(joint | {"load_angle": angle}, "GL28h", design={"load": 40, "eccentricity": -20})
    outcome, checks, _ = judged(data, STRONGER_DOWELS)
    assert (outcome, checks["ec5.r_d"]["value"]) == ("passes", near(44.0))
    assert checks["ec5.splitting"]["value"] == near(14 * 150 * math.sqrt(540 / (1 - 540 / 600)) / 1000)
    block = simulated(data, {"fire": {"duration": 1, "exposed": FOUR}})[1]
    assert block["history"]["modes"]["splitting"][0] == near(1.15 * checks["ec5.splitting"]["value"])


def test_boards_that_outlast_the_fire_need_no_rule_for_the_joint():
    boards = {"board": "gypsum_f", "board_thickness": 36, "board_layers": 2}
    changes = {"joint.diameter": 10, "design.load": 40, "design.fire_minutes": 60, "protection": boards}
    outcome, checks, _ = judged(TIE, changes)
    assert (outcome, checks["ec5.t_ch"]["value"], checks["ec5.t_fi"]["rule"]) == (
        "passes",
        near(76.7),
        "board alone",
    )
    assert judged(TIE, changes | {"protection.board_layers": 1})[0] == "not_rated"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"protection.extra_timber": 11}, "passes"),
        ({"protection.extra_timber": 10.4}, "not_rated"),
        ({"protection.extra_timber": 11, "joint.diameter": 10, "design.load": 60}, "not_rated"),
        ({"protection.extra_timber": 11, "joint.plate_height": None}, "not_rated"),
        ({"protection.extra_timber": 11, "design.eta_fi": 0.85}, "not_rated"),
        ({"protection.extra_timber": 10.4, "joint.side_thickness": 50}, "fails"),
    ],
)
def test_the_simplified_rule_counts_where_it_gives_more(changes, expected):
    """20 min, and 1.5 × 0.7 mm for each further one."""
    assert judged(TIE, changes)[0] == expected


# `design` misses what an engineer would try.

PINNED = case(
    {
        "type": "wsw",
        "diameter": 16,
        "side_thickness": 75,
        "plate_thickness": 10,
        "height": 360,
        "load_angle": -90,
    },
    "GL28h",
    fire={"duration": 60, "exposed": THREE},
    design={"load": 25, "eccentricity": -150, "fire_minutes": 60, "max_rows": 4, "max_per_row": 3},
)


def test_design_chooses_the_rows_of_a_beam_end_and_keeps_its_pin():
    layouts = charline.design(PINNED)["layouts"]
    assert layouts
    for layout in layouts:
        assert layout["size"]["length"] / 2 + layout["set"]["design.eccentricity"] == 112 - 150
        assert judged(PINNED, layout["set"])[0] == "passes"


@pytest.mark.slow
def test_a_search_by_simulation_keeps_the_pin_under_extra_timber():
    layouts = charline.design(with_overrides(PINNED, COARSE | {"joint.rows": 2}), simulate=True)["layouts"]
    assert any(layout["extra_timber"] for layout in layouts)
    assert {layout["size"]["length"] / 2 + layout["set"]["design.eccentricity"] for layout in layouts} == {
        -38
    }


def test_design_spreads_the_rows_over_the_height():
    joint = wsw(16, 95, 10, 5, 2, height=600, load_angle=-90, slot="filled", plate_end=35)
    data = case(joint, "GL28h", design={"load": 80, "eccentricity": -160})
    best = charline.design(data)["layouts"][0]
    assert best["size"]["a2"] > 3 * 16 and judged(data, best["set"])[0] == "passes"


# Others.


def test_the_command_that_a_search_prints_gives_the_rating_that_was_asked(command, write_case):
    wanted = {"load": 8, "fire_minutes": 10, "least": "protection.extra_timber"}
    data = case(wsw(12, 50, 6, 1, 1, height=100), design=wanted, connection={"to": "protected"})
    settings = ["design.fire_minutes=25", "mesh.refine=0.3", "title=Tie, R25"]
    found = command(
        "design", write_case(data, "my tie.toml").name, "--simulate", *(f"--set={s}" for s in settings)
    )
    (line,) = [line for line in found.stdout.splitlines() if "charline run" in line]
    done = command(*shlex.split(line.partition("charline ")[2]), "--no-report").stdout
    assert (
        "Verdict: passes, by simulation" in done and "design.fire_minutes = 25" in done and "Tie, R25" in done
    )


@pytest.mark.slow
def test_char_alone_carries_nothing_in_the_solid_model():
    """The 25 mm sides have charred through by about 35 min."""
    data = case(wsw(12, 25, 6, 1, 1), fire={"duration": 60, "exposed": FOUR})
    results = charline.run(with_overrides(data, COARSE | {"mechanics": {"hold": 0.02, "time_step": 3}}))
    solid = results["fire_resistance"]["solid"]
    assert solid["outcome"] == "fails" and 10 < solid["minutes"] < 35
    assert any("char alone would carry" in warning for warning in results["warnings"])
