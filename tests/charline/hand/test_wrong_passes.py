"""Cases that release 0.3.1 judged too kindly, each with its right value, and others of their kinds."""

import math

import pytest

import charline
from charline.case.design import Design
from charline.loading.overrides import with_overrides
from tests.charline.hand.misjudged import (
    COARSE,
    FOUR,
    THREE,
    TIE,
    TIMBERS,
    case,
    judged,
    near,
    simulated,
    wsw,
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


@pytest.mark.parametrize("code", ["nds", "csa_o86"])
def test_k_cr_has_no_effect_on_the_yield_model_where_the_warning_says_so(code):
    assert Design(code=code, k_cr=1).crack_factor == 0.67 and Design(k_cr=1).crack_factor == 1


@pytest.mark.slow
def test_char_alone_carries_nothing_in_the_solid_model():
    """The 25 mm sides have charred through by about 35 min."""
    data = case(wsw(12, 25, 6, 1, 1), fire={"duration": 60, "exposed": FOUR})
    results = charline.run(with_overrides(data, COARSE | {"mechanics": {"hold": 0.02, "time_step": 3}}))
    solid = results["fire_resistance"]["solid"]
    assert solid["outcome"] == "fails" and 10 < solid["minutes"] < 35
    assert any("char alone would carry" in warning for warning in results["warnings"])
