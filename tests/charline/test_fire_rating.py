"""A fire rating must not look better than the joint is."""

import pytest

import charline
from benchmarks.validation.published_joints import miranda_case, rod_case
from charline.hand.shortfalls import shortfalls
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides

FIRE = {"duration": 12, "exposed": ["front", "back"]}


def case(changes, data=None):
    return parse_case(with_overrides(data or miranda_case(per_row=1), changes))


def mentions(results, *words):
    return any(all(word in warning for word in words) for warning in results["warnings"])


def test_a_joint_that_tears_out_cold_has_no_fire_resistance():
    results = charline.run(case({"joint.a3": 15, "design": {"load": 9, "fire_minutes": 10}, "fire": FIRE}))
    rating, by_hand = results["fire_resistance"]["yield"], results["checks"]["ec5.t_fi"]
    assert (rating["outcome"], rating["mode"]) == ("fails_cold", "block shear")
    assert (by_hand["value"], by_hand["passed"]) == (0, False)


def test_extra_timber_does_not_rate_an_overloaded_joint():
    changes = {
        "design": {"load": 100, "fire_minutes": 30},
        "protection": {"extra_timber": 40, "edge_strip": 10},
    }
    by_hand = charline.check(case(changes))["checks"]["ec5.t_fi"]
    assert (by_hand["value"], by_hand["passed"]) == (0, False)


@pytest.mark.parametrize(("strip", "passed"), [(0, False), (10, True)])
def test_the_verdict_needs_covered_plate_edges(strip, passed):
    changes = {"design": {"load": 3, "fire_minutes": 25}, "protection.edge_strip": strip}
    assert charline.check(case(changes))["checks"]["ec5.t_fi"]["passed"] is passed


@pytest.mark.parametrize(
    ("usual", "typed"),
    [
        ({"fire.exposed": ["front", "top"]}, {"fire.exposed": ["Front", "TOP"]}),
        ({"protection.board": "gypsum"}, {"protection.board": "Gypsum"}),
    ],
)
def test_letter_case_does_not_change_the_hand_calculations(usual, typed):
    base = {"design": {"load": 3, "fire_minutes": 20}, "fire": FIRE}
    base |= {"protection.board_thickness": 15} if "protection.board" in usual else {}
    assert charline.check(case(base | typed)) == charline.check(case(base | usual))


@pytest.mark.parametrize(("minutes", "warned"), [(10.0, True), (20.0, False)])
def test_a_simulated_time_below_ec5s_is_warned_of(minutes, warned):
    sheet = family_of(case({"design.load": 9, "fire": FIRE})).sheet()  # 16.4 min by the rule
    found = shortfalls(sheet, {"outcome": "fails", "minutes": minutes, "load": 5.4})
    assert any("before the" in text and "ec5.t_fi" in text for text in found) is warned


def test_a_board_over_a_rods_end_lengthens_the_solid_time_and_a_shortfall_is_a_reason():
    rod = rod_case(16, 100, 70, {"class": "C24"}) | {"design": {"fire_minutes": 30}}
    burn = {"fire": {"duration": 35, "exposed": ["end"]}, "mechanics": {"hold": 8, "time_step": 4}}
    board = {"protection": {"board": "timber", "board_thickness": 18}}
    bare, clad = (charline.run(case(burn | cover, rod)) for cover in ({}, board))
    first, second = (results["fire_resistance"]["solid"] for results in (bare, clad))
    assert first["mode"] == second["mode"] == "pull-out"
    assert first["minutes"] + 2 < second["minutes"] < 18 / 0.65  # the rod passes through the board
    assert any("solid model fails" in text and "short of" in text for text in bare["verdict"]["reasons"])


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"timber.density_k": 300}, "timber.density_mean"),
        ({"steel": {"fastener_fy": 200}}, "steel.fastener_fu"),
    ],
)
def test_a_value_that_may_not_be_the_one_meant_is_named(changes, key):
    assert mentions(charline.check(case(changes)), key)
    assert not mentions(charline.check(case({})), key)
