"""Cover, boards and times in fire under the NDS and CSA O86, against lengths and times worked by hand."""

import pytest
from pytest import approx

from charline.joints.dowelled.checks.by_code import _covers
from charline.joints.dowelled.described import timbers_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from tests.charline.hand.test_by_code import FIRE, case, checked

BEAM = {
    "joint": {"type": "member", "width": 200, "height": 400, "length": 3000},
    "timber": {"class": "D.Fir-L 24f-E"},
    "fire": FIRE,
    "design": {"code": "csa_o86", "load": 400, "fire_minutes": 60},
}
IN_FIRE = 1.15 * 1.35 * 15.3 / 1000  # kN for each mm² in tension
DOWELS = {"joint.fastener": "dowel", "joint.a3": 130, "joint.a4": 80}


def covers(data, changes):
    own = parse_case(with_overrides(data, changes))
    return {(each.steel, each.along_gap): each.depth for each in _covers(timbers_of(own, own.joint)[0])}


def test_the_wood_over_dowels_in_three_timbers():
    found = covers(case("www", extra=40, plug=30), DOWELS | {"fire.exposed": ["front", "top", "bottom"]})
    place = "the fasteners, toward the {} of the side member"
    edges = {"bottom": 80 + 40 - 8, "top": 130 + 40 - 8}
    assert found == {
        ("the fasteners' ends on the front", False): 30,
        **{(place.format(face), gap): depth for face, depth in edges.items() for gap in (False, True)},
        (place.format("end"), True): 130 + 40 - 8,
    }


@pytest.mark.parametrize(
    ("slot", "strip", "depth"), [("filled", 15, 90 + 15), ("open", 15, 15), ("filled", 0, 90)]
)
def test_the_wood_over_a_slotted_in_plate(slot, strip, depth):
    changes = {
        "joint.slot": slot,
        "joint.plate_height": 200,
        "joint.a4": 105,
        "fire.exposed": ["back", "top"],
    }
    found = covers(case(extra=40, plug=30, strip=strip), DOWELS | changes)
    assert found["the plate's edge at the top", False] == found["the plate in the gap, toward the top", True]
    assert found["the plate's edge at the top", False] == depth
    assert found["the plate in the gap, toward the back", True] == approx(90 + 40, abs=1)


@pytest.mark.parametrize(
    ("changes", "minutes"),
    [
        ({}, (56 - 7) / 0.7),
        ({"protection.edge_strip": 70}, 70 / 2 / 0.7),
        ({"protection.board": "gypsum_f", "protection.board_thickness": 15.9}, 70 + 30),
        ({"protection.board": "timber", "protection.board_thickness": 23}, 70 + 16 / 0.8),
    ],
)
def test_the_time_of_the_least_cover(changes, minutes):
    checks = checked(case(code="csa_o86", plug=56, strip=200), DOWELS | changes)["checks"]
    assert checks["o86.t_cover"]["value"] == approx(minutes)
    assert (checks["o86.t_fi"]["value"], checks["o86.t_fi"]["mode"]) == (approx(minutes), "cover")


def test_a_short_cover_is_stated_rounded_down():
    verdict = checked(case(code="csa_o86", plug=48), DOWELS)["verdict"]
    assert "has 48 mm of wood over it, and is protected for 58.5 min" in " ".join(verdict["reasons"])


@pytest.mark.parametrize(
    ("protection", "added"),
    [
        ({"board": "timber", "board_thickness": 24}, 30),
        ({"board": "timber", "board_thickness": 40, "board_layers": 2}, 50),
        ({"board": "gypsum_f", "board_thickness": 25.4, "board_layers": 2}, 30),
        ({"board": "gypsum_f", "board_thickness": 15.9, "fall_off_time": 22}, 22),
    ],
)
def test_a_board_delays_the_char(protection, added):
    checks = checked(BEAM | {"protection": protection})["checks"]
    assert checks["o86.t_ch"]["value"] == approx(added)
    assert checks["o86.d_ef_fi"]["value"] == approx(0.7 * (60 - added) + 7 * min((60 - added) / 20, 1))


def test_a_member_lasts_until_its_effective_section_carries_just_the_load():
    checks = checked(BEAM)["checks"]
    assert checks["o86.section_fi"]["value"] == approx(IN_FIRE * 102 * 302)
    assert (checks["o86.section_fi"]["width"], checks["o86.section_fi"]["height"]) == approx((102, 302))
    lost = 2 * (0.7 * checks["o86.t_fi"]["value"] + 7)
    assert IN_FIRE * (200 - lost) * (400 - lost) == approx(0.79 * 400, rel=2e-4)
    assert checks["o86.t_fi"]["mode"] == "effective section"


def test_tension_and_bending_share_a_section():
    checks = checked(BEAM, {"design.moment": 30})["checks"]
    tension, bending = 0.9 * 15.3 * 80, 0.9 * 30.6 * 200 * 400**2 / 6e6
    assert checks["o86.r_d"]["utilisation"] == approx(400 / tension + 30 / bending)


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        ({}, "fails"),
        ({"protection": {"board": "gypsum_f", "board_thickness": 12.7}}, "fails"),
        ({"protection": {"board": "gypsum", "board_thickness": 12.7}}, "not_rated"),
        ({"fire.curve": "hydrocarbon"}, "not_rated"),
    ],
)
def test_a_section_fails_only_where_the_rule_covers_its_fire_and_its_board(changes, outcome):
    longer = {"design.fire_minutes": 120, "fire.duration": 120}
    assert checked(BEAM, longer | changes)["verdict"]["outcome"] == outcome


@pytest.mark.parametrize(("width", "outcome"), [(168, "passes"), (167, "not_rated")])
def test_csa_o86_needs_70_mm_to_be_left(width, outcome):
    assert checked(BEAM, {"joint.width": width, "design.load": 50})["verdict"]["outcome"] == outcome


def test_the_char_curve_of_the_nds_spans_the_fire_and_its_time_ends_with_the_rule():
    changes = {"design.code": "nds", "timber.class": "24F-1.8E", "design.load": 5, "fire.duration": 96}
    checks = checked(BEAM, changes | {"output.times": [10]})["checks"]
    times = sorted([10, *range(0, 97, 4)])
    assert checks["nds.a_char"]["times"] == times
    assert checks["nds.a_char"]["depths"] == approx([38.1 * (t / 60) ** 0.813 for t in times])
    assert (checks["nds.t_fi"]["value"], checks["nds.t_fi"]["mode"]) == (120, "the end of the rule")


@pytest.mark.parametrize(
    ("changes", "words", "is_said"),
    [
        ({"design.moment": 5}, "at most 3000 mm between points of zero moment", True),
        ({}, "points of zero moment", False),
        ({"design.moment": 5, "timber.class": "SPF"}, "points of zero moment", False),
        ({"design.moment": -5}, "with the top in tension", True),
        ({"design.moment": 5}, "with the top in tension", False),
        ({"design.moment": 5}, "further tension laminations", True),
    ],
)
def test_the_conditions_of_a_glulam_beam(changes, words, is_said):
    assert (words in " ".join(checked(BEAM, changes)["verdict"]["conditions"])) == is_said


def test_a_distance_is_checked_in_the_member_with_the_smaller_margin():
    changes = {"joint.a3": 100, "main_timber": {"class": "24F-1.8E", "kind": "hardwood"}}
    end = checked(case("www"), changes)["checks"]["nds.a3"]
    assert (end["value"], end["mode"]) == (3.5 * 16, "side member")


@pytest.mark.parametrize(
    ("exposed", "sides", "edges", "beyond"),
    [(FIRE["exposed"], 1, 2, 2), (["front", "bottom"], 1, 1, 2), (["top"], 0, 1, 1)],
)
def test_the_charred_side_members_at_the_fasteners_and_beyond(exposed, sides, edges, beyond):
    """Each burning face loses 49 mm. Each side member is 220 × 500 mm as built."""
    checks = checked(case("www", "csa_o86", plug=100), DOWELS | {"fire.exposed": exposed})["checks"]
    modes, height, thickness = checks["o86.section_fi"]["modes"], 500 - 49 * edges, 220 - 49 * sides
    assert modes["side member: net tension"] == approx(IN_FIRE * 2 * thickness * height)
    assert modes["side member beyond the joint: net tension"] == approx(
        IN_FIRE * 2 * (220 - 49 * beyond) * height
    )
    assert modes["side member: row shear"] == approx(1.15 * 1.35 * 2 * 1.2 * 2 * 0.65 * 240 * 2 * 90 / 1000)
    assert checks["o86.section_fi"]["load"] == approx(7.9)


def test_a_joint_with_no_load_is_rated_under_its_whole_resistance():
    result = checked(case("www", "csa_o86"), {"design.load": None})
    assert result["checks"]["o86.section_fi"]["load"] == approx(0.79 * result["checks"]["o86.r_d"]["value"])
    assert "carry its whole design resistance" in " ".join(result["verdict"]["conditions"])


@pytest.mark.parametrize(
    ("changes", "part", "words", "is_said"),
    [
        ({"timber.moisture": 0.159}, "reasons", "wet service", False),
        ({"timber.moisture": 0.16}, "reasons", "wet service", True),
        ({"design.service_class": 2}, "reasons", "wet service", True),
        ({"design.eta_fi": 0.66}, "reasons", "is too low", False),
        ({"design.eta_fi": 0.65}, "reasons", "is too low", True),
        ({}, "conditions", "The load in fire is 0.79 times the design load", True),
        ({"design.eta_fi": 1}, "conditions", "The load in fire equals the design load", True),
        ({}, "conditions", "the minimum distances", True),
        ({}, "conditions", "bending yield strength of at least 310 MPa", True),
        ({"steel.fastener_fy": 400}, "conditions", "bending yield strength", False),
        ({}, "conditions", "The dowels fit tightly", False),
        (DOWELS, "conditions", "The dowels fit tightly", True),
        ({}, "conditions", "single shear", False),
        ({}, "conditions", "the support must take its moment", False),
        ({"joint.load_angle": 90}, "conditions", "the support must take its moment", True),
        ({}, "conditions", "twice as deep along a closed gap", True),
    ],
)
def test_what_the_verdict_of_three_timbers_says(changes, part, words, is_said):
    assert (words in " ".join(checked(case("www", "csa_o86"), changes)["verdict"][part])) == is_said


@pytest.mark.parametrize(("angle", "strength"), [(0, "tension_strength"), (180, "compression_strength")])
def test_thick_sawn_timber_needs_the_strengths_that_its_load_takes(angle, strength):
    changes = {"timber.class": "SPF", "joint.load_angle": angle}
    reasons = checked(case("www", "csa_o86"), changes)["verdict"]["reasons"]
    assert f"give its shear_strength and {strength}," in " ".join(reasons)
