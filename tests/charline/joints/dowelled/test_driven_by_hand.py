"""Screws and nails in a joint: their rope effect, their conditions, and a lap's time in fire."""

from math import pi

import pytest
from pytest import approx

import charline
from charline.loading.overrides import with_overrides

LAP = {
    "joint": {"type": "ww", "side_thickness": 45, "main_thickness": 100, "rows": 2, "per_row": 2}
    | {"fastener": "screw", "diameter": 8, "core_diameter": 5.4, "head_diameter": 15, "head_strength": 12}
    | {"length": 140, "thread_length": 80, "predrilled": True},
    "timber": {"class": "C24"},
    "main_timber": {"class": "GL24h"},
    "steel": {"fastener_fu": 900},
    "design": {"load": 2},
}
NAILS = {f"joint.{key}": None for key in ("core_diameter", "head_strength", "thread_length")}
NAILS |= {"joint.fastener": "nail", "joint.diameter": 4, "joint.length": 100, "joint.head_diameter": 9}


def checked(changes):
    return charline.check(with_overrides(LAP, changes))


@pytest.mark.parametrize(
    ("changes", "thread", "share"),
    [
        ({}, 80, 4**-0.1),
        ({"joint.thread_length": 120}, 95, 4**-0.1),
        ({"joint.length": 160}, 65, 4**-0.1),
        ({"joint.rows": 1}, 80, 2**-0.1),
        ({"joint.rows": 1, "joint.per_row": 1}, 80, 1),
    ],
)
def test_a_screw_holds_by_its_thread_in_the_main_member_its_core_and_its_head(changes, thread, share):
    newtons = {
        "withdrawal": 0.52 * 8**0.5 * thread**0.9 * 385**0.8,
        "steel": 900 * pi * 2.7**2,
        "head": 12 * 225,
    }
    expected = {mode: share * each / 1000 for mode, each in newtons.items()}
    assert checked(changes)["checks"]["ec5.f_ax"]["modes"] == approx(expected)


def test_a_nail_holds_by_its_point_and_its_head_in_their_own_timbers():
    expected = {"withdrawal": 20 * 0.385**2 * 4 * 55 / 1000, "head": (20 * 4 * 45 + 70 * 81) * 0.35**2 / 1000}
    assert checked(NAILS)["checks"]["ec5.f_ax"]["modes"] == approx(expected)
    assert checked(NAILS | {"joint.axial_capacity": 0.4})["checks"]["ec5.f_ax"]["value"] == approx(0.4)
    assert "ec5.f_ax" not in checked(NAILS | {"joint.profile": "threaded"})["checks"]


@pytest.mark.parametrize(
    ("changes", "words", "is_said"),
    [
        ({"joint.core_diameter": 6.4}, "so thick a core", False),
        ({"joint.core_diameter": 6.5}, "so thick a core", True),
        ({}, "is presumed to have at least", False),
        ({"joint.head_strength": None}, "MPa under the head", True),
        ({"joint.predrilled": False}, "allow driving them without predrilling", True),
        ({"joint.predrilled": False, "joint.diameter": 6, "joint.core_diameter": 4}, "predrill", False),
        (NAILS | {"joint.predrilled": False, "joint.diameter": 6.1}, "must be predrilled", True),
        (NAILS | {"joint.predrilled": False, "timber.density_k": 501}, "must be predrilled", True),
        (NAILS | {"joint.predrilled": False, "timber.density_k": 500}, "must be predrilled", False),
        ({"joint.axial_capacity": 2}, "declares that one screw holds 2 kN", True),
        ({"joint.axial_capacity": 0}, "declares", False),
        ({"joint.length": 145}, "out of the back", False),
        ({"joint.length": 150}, "stand 5 mm out of the back", True),
    ],
)
def test_what_the_verdict_says_of_screws_and_nails(changes, words, is_said):
    verdict = checked(changes)["verdict"]
    assert (words in " ".join(verdict["reasons"] + verdict["conditions"])) == is_said


@pytest.mark.parametrize(("per_row", "is_too_few"), [(1, True), (2, False)])
def test_a_joint_needs_two(per_row, is_too_few):
    assert ("ec5.count" in checked({"joint.rows": 1, "joint.per_row": per_row})["checks"]) == is_too_few


@pytest.mark.parametrize(
    ("changes", "cover"),
    [
        ({}, 24),
        ({"protection.plug_depth": 12}, 12),
        ({"protection.plug_depth": 0}, 0),
        ({"joint.grain_angle": 90}, 0),
    ],
)
def test_a_lap_lasts_only_as_long_as_the_timber_over_its_steel(changes, cover):
    """Equation 6.1 of EN 1995-1-2 with no time for the bare joint: a = 1.5 β_n t."""
    fire = {"design.fire_minutes": 20, "protection.extra_timber": 24, "protection.plug_depth": 24}
    time = checked({"main_timber": None} | fire | changes)["checks"]["ec5.t_fi"]
    assert time["value"] == approx(cover / (1.5 * 0.8))
