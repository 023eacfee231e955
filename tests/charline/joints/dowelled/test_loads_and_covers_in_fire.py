"""Which load the fire checks take, and what shelters the steel between two members."""

import pytest

import charline
from charline.loading.overrides import with_overrides

GRID = {"diameter": 12, "rows": 2, "per_row": 2, "a1": 100, "a2": 80, "a3": 100, "height": 300}
CASE = {
    "joint": GRID | {"type": "wsw", "side_thickness": 80, "plate_thickness": 10},
    "timber": {"class": "GL24h"},
    "steel": {"grade": "S275"},
    "fire": {"duration": 30, "exposed": ["front", "back"]},
    "design": {"load": 10, "fire_minutes": 30},
}


def checks(changes):
    return charline.check(with_overrides(CASE, changes))["checks"]


def test_the_section_in_fire_is_held_against_a_load_even_if_none_is_given():
    """At 30 min the rule takes 28 mm from each side of 29 mm, which leaves too little."""
    thin = {"design.load": None, "joint.side_thickness": 29}
    verdict = charline.check(with_overrides(CASE, thin))["verdict"]
    assert verdict["outcome"] == "fails"
    assert any("section_fi" in reason and "against" in reason for reason in verdict["reasons"])


@pytest.mark.parametrize(("share", "breaks"), [(0.95, False), (1.05, True)])
def test_steel_gets_no_k_fi_against_the_load_in_fire(share, breaks):
    """A plate of 1 mm governs. The load in fire is 0.6 of the design load, and k_fi would be 1.15."""
    plate = {"joint.plate_thickness": 1}
    load = share * checks(plate)["ec3.plate"]["value"] / 0.6
    assert (checks(plate | {"design.load": load})["ec5.t_fi"]["mode"] == "fails cold") == breaks


@pytest.mark.parametrize(
    ("protection", "is_sheltered"),
    [({}, False), ({"extra_timber": 40}, True), ({"board": "gypsum", "board_thickness": 25}, True)],
)
def test_either_a_cover_or_a_board_shelters_side_plates_in_a_closed_gap(protection, is_sheltered):
    joint = GRID | {"type": "sws", "middle_thickness": 160, "plate_thickness": 12}
    found = checks({"joint": joint, "connection": {"to": "splice", "gap": 0}, "protection": protection})
    assert ("ec3.theta_a" not in found) == is_sheltered  # only bare steel is given a temperature
