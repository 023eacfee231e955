"""Off-centre groups, small plates, several plates, side plates and bolts among dowels, worked by hand.

GL24h and 12 mm fasteners of f_u 400 give f_h = 27.782 MPa and M_y = 76 745 N mm, so a plane carries
11.634 kN with its fastener clamped (h, m) and 8.226 kN with it free to turn (k).
"""

import math

import pytest

from charline import check

CLAMPED, FREE = 11.634, 8.226
WSW = {"type": "wsw", "side_thickness": 100, "plate_thickness": 8, "diameter": 12}
WWW = {"type": "www", "side_thickness": 60, "middle_thickness": 100, "diameter": 12}
SWS = {"type": "sws", "middle_thickness": 120, "plate_thickness": 12, "diameter": 12}
R30 = {"design": {"load": 5, "fire_minutes": 30}}
FOUR_FACES = {"fire": {"duration": 30, "exposed": ["front", "back", "top", "bottom"]}}


def checked(joint, **tables):
    steel = {"grade": "S235", "fastener_fu": 400}
    return check({"joint": joint, "timber": {"class": "GL24h"}, "steel": steel} | tables)


def checks(joint, **tables):
    return checked(joint, **tables)["checks"]


def near(value):
    return pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(("angle", "edge", "h_e"), [(90, "bottom", 96), (-90, "top", 240), (300, "top", 240)])
def test_splitting_names_its_loaded_edge(angle, edge, h_e):
    splitting = checks(WSW | {"height": 300, "a4": 60, "rows": 2, "load_angle": angle})["ec5.splitting"]
    across = 14 * 200 * math.sqrt(h_e / (1 - h_e / 300)) / 1000
    assert splitting["value"] == near(across / abs(math.sin(math.radians(angle))))
    assert splitting["mode"] == f"{edge} edge"


def test_the_middle_member_bears_the_other_way():
    splitting = checks(WWW | {"height": 300, "a4": 240, "load_angle": 90})["ec5.splitting"]
    assert (splitting["value"], splitting["mode"]) == (near(14 * 100 * math.sqrt(75) / 1000), "top edge")


@pytest.mark.parametrize(
    ("joint", "a4", "angle", "passed"),
    [
        (WSW, 40, 90, False),
        (WSW, 40, -90, True),
        (WSW, 260, -90, False),
        (WSW, 270, 0, False),
        (WWW, 40, -90, False),
    ],
)
def test_a_loaded_edge_needs_four_diameters_and_the_other_three(joint, a4, angle, passed):
    assert checks(joint | {"height": 300, "a4": a4, "load_angle": angle})["ec5.a4"]["passed"] is passed


def test_only_the_timber_centred_on_the_group_resists_its_pull():
    found = checks(WSW | {"height": 300, "a4": 50})
    assert found["ec5.net_section"]["value"] == near(19.2 * 200 * 288 / 1000)
    assert found["ec5.eccentric_section"]["value"] == near(19.2 * 200 * 88 / 1000)
    assert "ec5.eccentric_section" not in checks(WSW | {"height": 300})


def test_a_small_plate_has_its_own_height_edges_and_end():
    found = checks(WSW | {"rows": 2, "a2": 60, "height": 300, "plate_height": 92, "plate_end": 24})
    assert found["ec3.plate"]["modes"] == near(
        {
            "yield": 235 * 8 * 92 / 1000,
            "net section": 0.9 * 360 * 8 * 68 / 1250,
            "bearing": 2 * (2.8 * 16 / 12 - 1.7) * (24 / 36) * 360 * 12 * 8 / 1250,
            "block tearing": 360 * 8 * 20 / 1250 + 235 * 8 * 36 / math.sqrt(3) / 1000,
        }
    )
    tight = checked(WSW | {"plate_end": 14}, design={"load": 1})
    assert (tight["checks"]["ec3.e1"]["passed"], tight["verdict"]["outcome"]) == (False, "not_rated")


@pytest.mark.parametrize(
    ("changes", "covered"),
    [
        ({"slot": "filled", "height": 120}, True),
        ({"slot": "filled", "height": 118}, False),
        ({"height": 200}, False),
        ({"height": 142, "plate_thickness": 3}, True),
        ({"height": 140, "plate_thickness": 3}, False),
    ],
)
def test_a_recessed_plate_is_hidden_by_timber_or_if_thin_by_a_deep_gap(changes, covered):
    edges = checks(WSW | {"plate_height": 100} | changes, **R30, **FOUR_FACES)["ec5.plate_width"]
    assert (edges["passed"], edges["bare_edges"]) == (covered, [] if covered else ["bottom", "top"])


def test_several_plates_add_planes_stiffness_and_steel():
    one, three = checks(WSW), checks(WSW | {"plates": 3, "inner_thickness": 100})
    assert one["ec5.fastener"]["value"] == near(2 * CLAMPED)
    assert (three["ec5.fastener"]["value"], three["ec5.fastener"]["mode"]) == (near(6 * CLAMPED), "h+m")
    assert three["ec5.fv_rk"]["value"] == near(CLAMPED)
    for name in ("ec5.k_ser", "ec3.plate", "ec3.fastener_shear"):
        assert three[name]["value"] == near(3 * one[name]["value"])
    assert "nbr1997.r" in one and "nbr1997.r" not in three


def test_thin_layers_all_crush():
    one = checks(WSW | {"side_thickness": 15, "plates": 2, "inner_thickness": 30})["ec5.fastener"]
    assert (one["value"], one["mode"]) == (near(27.782 * 12 * 60 / 1000), "f+l")


@pytest.mark.parametrize(("load", "outcome"), [(20, "passes"), (25, "not_rated"), (29, "fails")])
def test_a_load_that_only_the_rules_sum_of_modes_carries_is_not_rated(load, outcome):
    """The rule gives 4 × 11.634 × 0.8 / 1.3 = 28.6 kN; with the thin inner layer crushed it is 20.5."""
    result = checked(WSW | {"plates": 2, "inner_thickness": 30, "a3": 150}, design={"load": load})
    assert result["checks"]["ec5.mixed_modes"]["value"] == near(2 * CLAMPED + 27.782 * 12 * 30 / 1000)
    assert result["verdict"]["outcome"] == outcome


@pytest.mark.parametrize(("width", "outcome"), [(10.4, "passes"), (10.6, "not_rated")])
def test_a_wide_slot_is_outside_johansens_rule(width, outcome):
    assert checked(WSW | {"slot_width": width}, design={"load": 5})["verdict"]["outcome"] == outcome


@pytest.mark.parametrize(
    ("changes", "load", "mode"),
    [
        ({"plate_thickness": 6}, FREE, "k"),
        ({"plate_thickness": 9}, (FREE + CLAMPED) / 2, "k/m"),
        ({}, CLAMPED, "m"),
        ({"clearance": 1.1}, CLAMPED, "m"),
        ({"clearance": 1.2}, FREE, "k"),
        ({"middle_thickness": 40}, 0.5 * 27.782 * 40 * 12 / 1000, "l"),
    ],
)
def test_side_plates_are_thin_thick_or_between(changes, load, mode):
    plane = checks(SWS | changes)["ec5.fv_rk"]
    assert (plane["value"], plane["mode"]) == (near(load), mode)


@pytest.mark.parametrize(("thickness", "washer"), [(3, 36), (6, 48)])
def test_a_side_plate_is_the_bolts_washer(thickness, washer):
    axial = checks(SWS | {"fastener": "bolt", "plate_thickness": thickness})["ec5.f_ax"]
    assert axial["value"] == near(3 * 2.5 * math.pi / 4 * (washer**2 - 13**2) / 1000)


def test_timber_between_side_plates_tears_through_its_whole_thickness():
    found = checks(SWS | {"per_row": 2})
    assert found["ec5.block_shear"]["value"] == near(0.7 * 3.5 * 120 * 2 * (78 + 48) / 1000)
    assert found["ec5.k_ser"]["value"] == near(4 * 2 * 420**1.5 * 12 / 23 / 1000)
    assert "nbr1997.r" not in found


@pytest.mark.parametrize(
    ("fastener", "protection", "minutes", "outcome"),
    [
        ("dowel", {}, 0, "not_rated"),
        ("dowel", {"board": "gypsum", "board_thickness": 30}, 0, "not_rated"),
        ("dowel", {"extra_timber": 27}, 30, "passes"),
        ("dowel", {"extra_timber": 21}, 25, "fails"),
        ("bolt", {"extra_timber": 30.6}, 25, "fails"),
        ("dowel", {"board": "timber", "board_thickness": 27, "board_density": 450}, 25, "fails"),
    ],
)
def test_side_plates_in_fire_are_rated_only_under_timber(fastener, protection, minutes, outcome):
    result = checked(SWS | {"fastener": fastener, "height": 200}, protection=protection, **R30)
    assert (result["checks"]["ec5.t_fi"]["value"], result["verdict"]["outcome"]) == (near(minutes), outcome)


@pytest.mark.parametrize(("factor", "mode"), [(1.04, "extra timber"), (1.06, "fails cold")])
def test_side_plates_have_their_own_k_fi(factor, mode):
    design = {"load": factor * 2 * CLAMPED, "eta_fi": 1, "fire_minutes": 20}
    rating = checks(SWS | {"a3": 150}, design=design, protection={"extra_timber": 30})["ec5.t_fi"]
    assert rating["mode"] == mode


def test_only_the_bolts_among_dowels_have_a_rope_effect_but_all_have_their_spacing():
    found = checks(WSW | {"rows": 4, "bolted": [[1, 1]], "washer_diameter": 36, "a2": 40})
    rope = 3 * 2.5 * math.pi / 4 * (36**2 - 13**2) / 4000
    assert found["ec5.fv_rk"]["value"] == near(CLAMPED)
    assert found["ec5.fastener_bolt"]["value"] == near(2 * (CLAMPED + rope))
    assert found["ec5.r_k"]["value"] == near(8 * CLAMPED + 2 * rope)
    assert (found["ec5.a2"]["value"], found["ec5.a2"]["passed"]) == (48, False)


@pytest.mark.parametrize(("bolts", "k"), [(1, 0.04), (2, 0.065)])
def test_dowels_keep_their_decay_with_one_bolt_to_four(bolts, k):
    joint = WWW | {"per_row": 5, "bolted": [[1, place + 1] for place in range(bolts)]}
    time = checks(joint, design={"fire_minutes": 15})["ec5.t_d_fi"]
    assert time["value"] == near(math.log(1.3 * 1.15 / (0.6 * 0.8)) / k)


def test_one_bare_bolt_head_takes_the_credit_for_extra_timber_away():
    joint, design = WSW | {"per_row": 5, "bolted": [[1, 1]]}, {"fire_minutes": 30}
    bare = checks(joint, design=design, protection={"extra_timber": 30})["ec5.t_fi"]
    plugged = checks(joint, design=design, protection={"extra_timber": 30, "plug_depth": 20})["ec5.t_fi"]
    assert (bare["mode"], plugged["mode"], plugged["value"]) == ("unprotected", "extra timber", 30)
