import json
import math
from types import SimpleNamespace

import numpy as np
import pytest

from benchmarks.validation.published_joints import BOLTED, bolted_case, miranda_case, rod_case, step_case
from benchmarks.verification.solid_johansen import PLATED, one_dowel, plated_load
from charline import check
from charline.analysis import rate_by_yield
from charline.loading.load import parse_case
from charline.yield_model.model import Resistance, StrengthLevel, YieldModel

FIRE = {"fire": {"duration": 30, "exposed": ["front", "back"]}}
PLAIN = StrengthLevel(k_fi=False, n_ef=False)
F_H, M_Y, D = 29.5856, 76745.4, 12
ROD = rod_case(14, 100, 60, {"class": "C24"})


def rating(data, field, level=PLAIN, load=None, converged=True, gas=(20, 842)):
    """`field(x, y, z, minutes)` stands for a heat run's highest temperature so far."""

    def sampler(points):
        return SimpleNamespace(
            peak=lambda minutes, law: law(np.full(len(points), field(*points.T, minutes), float))
        )

    block = {"times": [0, 30], "history": {"gas": gas}}
    run = SimpleNamespace(
        sampler=sampler, converged=converged, summary=lambda: block, beyond=lambda name: None
    )
    return rate_by_yield(parse_case(FIRE | data), run, level, load)


def uniform(degrees):
    return lambda x, y, z, minutes: degrees


def ramp(x, y, z, minutes):
    return 20 + 2 * minutes


def joint(side, middle=None, **more):
    kind = {"type": "www", "middle_thickness": middle} if middle else {"type": "wsw", "plate_thickness": 12}
    return miranda_case() | {"joint": kind | {"side_thickness": side, "diameter": D, "a4": 100} | more}


def johansen(side, middle, f_h, moment):
    """Two planes of one dowel in kN, and the mode's letter."""
    crushing, slender = f_h * side * D, moment / (f_h * D * side**2)
    modes = {
        "f": crushing,
        "g": crushing * (math.sqrt(2 + 4 * slender) - 1),
        "h": 2 * math.sqrt(moment * f_h * D),
    }
    if middle:
        modes = {
            "g": crushing,
            "h": f_h * middle * D / 2,
            "j": crushing / 3 * (math.sqrt(4 + 12 * slender) - 1),
        }
        modes["k"] = math.sqrt(2 * moment * f_h * D)
    return min((load / 500, mode) for mode, load in modes.items())


SHAPES = [(12, None), (50, None), (150, None), (400, None), (12, 80), (50, 20), (40, 100), (150, 150)]


@pytest.mark.parametrize(("side", "middle"), SHAPES)
@pytest.mark.parametrize(("degrees", "embedment"), [(20, 1), (60, 0.625), (200, 0.125)])
def test_a_uniform_temperature_gives_johansens_load(side, middle, degrees, embedment):
    block = rating(joint(side, middle), uniform(degrees)).summary()
    hot, mode = johansen(side, middle, embedment * F_H, M_Y)
    assert block["capacity"] == pytest.approx([hot, hot], rel=0.003)
    assert block["mode"].startswith(f"mode {mode}")
    assert block["capacity_20"] == pytest.approx(johansen(side, middle, F_H, M_Y)[0], rel=0.003)


def test_a_users_table_is_followed_and_hot_steel_loses_its_moment():
    data = joint(150)
    data["timber"] |= {"embedment_reduction": [[20, 1], [600, 0.5]]}
    result = rating(data, uniform(600))
    expected, _ = johansen(150, None, 0.5 * F_H, 0.47 * M_Y)
    assert result.summary()["history"]["modes"]["fasteners"][0] == pytest.approx(expected, rel=0.003)
    assert any("char" in warning for warning in result.warnings)


def test_a_table_that_stops_short_still_leaves_char_nothing():
    data = joint(50)
    data["timber"] |= {"embedment_reduction": [[20, 1], [100, 0.5]]}
    assert rating(data, uniform(300)).summary()["history"]["modes"]["fasteners"][0] == 0


def test_the_design_level_is_ec5s_capacity_times_k_fi():
    block = rating(miranda_case(), uniform(20), StrengthLevel()).summary()
    assert block["capacity_20"] == pytest.approx(1.15 * 2 * 2.7423 * 9.437, rel=0.001)
    assert block["factors"] == pytest.approx(
        {"k_fi": 1.15, "n_ef": 2.7423, "k_fi_section": 1.15, "time": 1.2}, rel=1e-4
    )


def test_another_strength_level_replaces_the_characteristic_one():
    level = StrengthLevel(embedment=40, plastic_moment=1e5, k_fi=False)
    block = rating(joint(50, a3=120), uniform(20), level).summary()
    assert block["capacity_20"] == pytest.approx(johansen(50, None, 40, 1e5)[0], rel=0.003)


def test_char_on_one_side_is_a_thinner_joint_and_so_is_a_plug():
    thinner = johansen(30, None, F_H, M_Y)[0]
    charred = rating(joint(50), lambda x, y, z, minutes: np.select([z < 19.9, z < 20.1], [300, 73.33], 20))
    assert charred.summary()["capacity"][0] == pytest.approx(thinner, rel=0.005)
    plugged = rating(joint(40) | {"protection": {"extra_timber": 10, "plug_depth": 20}}, uniform(20))
    assert plugged.summary()["capacity_20"] == pytest.approx(thinner, rel=0.003)


def test_the_residual_section_governs_when_char_comes_from_the_edges():
    block = rating(joint(50, a4=36), lambda x, y, z, minutes: np.where(abs(y - 36) > 9, 400, 20)).summary()
    assert block["capacity"][0] == pytest.approx(22.3 * 100 * 6 / 1000)
    assert block["mode"] == "net section of the timber"


def test_a_hot_plate_yields():
    block = rating(joint(50, a4=36), lambda x, y, z, minutes: np.where(abs(z - 56) < 6, 800, 20)).summary()
    assert block["history"]["modes"]["plate"][0] == pytest.approx(0.11 * 275 * 12 * 60 / 1000)
    assert block["capacity"][0] == pytest.approx(0.11 * 2.5 * 400 * 12 * 12 / 1000)
    assert block["mode"] == "bearing of the plate"


def test_the_four_outcomes():
    """The stocky joint crushes, so its capacity is 8.52 kN times 1 − 0.75 (T − 20) / 80."""
    cold = 2 * F_H * 12 * D / 1000
    found = [rating(joint(12), ramp, load=ratio * cold).summary() for ratio in (0.7, 0.4, 1.01)]
    assert [(block["outcome"], block["minutes"]) for block in found] == [
        ("fails", pytest.approx(16, abs=0.01)),
        ("survives", None),
        ("fails_cold", 0),
    ]
    stopped = rating(joint(12), ramp, load=0.4 * cold, converged=False).summary()
    assert (stopped["outcome"], stopped["minutes"]) == ("not_converged", None)
    json.dumps(found, allow_nan=False)


@pytest.mark.parametrize(
    ("tables", "load"),
    [
        ({}, None),
        ({"design": {"load": 20, "eta_fi": 0.5}, "mechanics": {"hold": 7}}, 10),
        ({"mechanics": {"hold": 7}}, 7),
        ({"design": {"eta_0": 0.5, "gamma_m": 1.25}}, pytest.approx(0.3 * 0.64 * 51.758, rel=1e-4)),
    ],
)
def test_the_load_in_fire(tables, load):
    block = rating(miranda_case() | tables, ramp).summary()
    assert block["load"] == load
    assert (block["outcome"] is None) == (load is None)


def test_surviving_says_what_it_does_not_show():
    data = miranda_case() | {"design": {"load": 1, "fire_minutes": 60}}
    text = "\n".join(rating(data, ramp, gas=(20, 800, 300)).warnings)
    assert "ends before design.fire_minutes" in text and "still falling" in text


def test_a_case_with_few_strengths_skips_the_net_section_by_name():
    result = rating(bolted_case(BOLTED[0], washers=True), ramp)
    assert list(result.summary()["history"]["modes"]) == ["fasteners"]
    assert any("timber.tension_strength" in warning for warning in result.warnings)


def test_a_step_joint_has_no_yield_model():
    assert rating(step_case("double"), ramp) is None


def test_a_rod_starts_from_the_default_rule_and_loses_half_at_the_glass_transition():
    result = rating(ROD, uniform(60), StrengthLevel())
    assert result.summary()["capacity_20"] == pytest.approx(1.05 * 22.47, rel=1e-3)
    assert result.summary()["capacity"][0] == pytest.approx(0.5 * 1.05 * 22.47, rel=1e-3)
    assert any("assumption" in warning for warning in result.warnings)


def test_a_heat_proof_adhesive_leaves_the_timber_to_fail_in_shear():
    result = rating(ROD | {"adhesive": {"reduction": [[20, 1], [300, 1]]}}, uniform(100))
    assert result.summary()["capacity"][0] == pytest.approx(0.4 * 22.47, rel=1e-3)
    assert not result.warnings


def test_a_weak_adhesive_lowers_the_cold_load():
    block = rating(ROD | {"adhesive": {"bond_strength": 1}}, uniform(20)).summary()
    assert block["capacity_20"] == pytest.approx(math.pi * 1.2, rel=0.005)
    assert block["capacity_20"] < check(ROD)["checks"]["gir.pren2003"]["value"]


def test_only_the_cool_length_of_a_rod_holds_and_its_hot_end_yields():
    block = rating(ROD, lambda x, y, z, minutes: np.where(x < 24.5, 800, 20)).summary()
    modes = {name: loads[0] for name, loads in block["history"]["modes"].items()}
    expected = {"bond": 0.755 * 22.47, "rod": 0.11 * 0.640 * 84.3, "net section": 0.0145 * (3600 - 153.9)}
    assert modes == pytest.approx(expected, rel=1e-3)
    assert block["mode"] == "rod yield"


@pytest.mark.parametrize(("letters", "sizes"), PLATED)
def test_side_plates_and_several_plates_give_johansens_load(letters, sizes):
    level = StrengthLevel(plastic_moment=400 * D**3 / 6, k_fi=False)
    block = rating(one_dowel(sizes | {"a3": 200, "a4": 100}), uniform(20), level).summary()
    assert block["capacity_20"] == pytest.approx(plated_load(sizes), rel=0.003)
    assert block["mode_20"].startswith(f"mode {letters}:")


def test_a_side_plate_between_thin_and_thick_is_interpolated():
    data = one_dowel({"type": "sws", "plate_thickness": 9, "middle_thickness": 200, "a3": 200})
    block = rating(data, uniform(20), StrengthLevel(plastic_moment=1e5, k_fi=False)).summary()
    assert block["capacity_20"] == pytest.approx((2**0.5 + 2) * (1e5 * 30 * D) ** 0.5 / 1000, rel=0.003)


def test_a_wide_slot_lengthens_the_lever_arm():
    """Two hinges and a gap g: F = q (√(g² + 4 M / q) − g), after Blaß and Laskewitz."""
    bearing, gap = F_H * D, 5
    block = rating(joint(150, slot_width=12 + 2 * (gap + 1)), uniform(20)).summary()
    expected = 2 * bearing * (math.sqrt(gap**2 + 4 * M_Y / bearing) - gap) / 1000
    assert block["capacity_20"] == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(("angle", "left"), [(0, 0.5), (180, 1.0)])
def test_a_fastener_bears_on_the_timber_ahead_of_it(angle, left):
    """In 20 mm sides it sweeps 5 mm. Here the outer 2.5 mm of them are char, toward the end alone."""

    def field(x, y, z, minutes):
        wall = 84 - np.sqrt(np.maximum(36 - (y - 100) ** 2, 0))
        return np.where((wall - 5 < x) & (x < wall - 2.5), 400, 20)

    loads = rating(joint(20, load_angle=angle), field).summary()["history"]["modes"]["fasteners"]
    assert loads[0] == pytest.approx(left * 2 * F_H * 20 * D / 1000, rel=0.003)


def test_an_end_that_has_burnt_back_shears_out():
    """12 mm of timber are left before the hole: two planes in each side member, at 0.7 f_v."""
    block = rating(joint(50, 100), lambda x, y, z, minutes: np.where(x < 66, 400, 20)).summary()
    assert block["mode"] == "end shear-out"
    assert block["capacity"][0] == pytest.approx(0.7 * 3.5 * 4 * 12 * 50 / 1000)


def test_a_row_whose_timber_is_hot_shears_under_its_half_of_the_load():
    """The plate's 12 mm sides crush, so a row is loaded right through. At 100 °C 0.4 of f_v is left."""

    def field(x, y, z, minutes):
        return np.where(abs(abs(y - 100) - 6) < 0.1, 100, 20)

    modes = rating(joint(12, rows=2, per_row=2, a1=120, a2=60), field).summary()["history"]["modes"]
    row = 0.4 * 0.7 * 3.5 * 4 * (78 + 108) * 12 / 1000
    assert modes["row shear"][0] == pytest.approx(2 * row, rel=0.003)


def test_block_shear_is_annex_as_at_a_uniform_temperature():
    data = joint(50, rows=3, per_row=2, a2=60)
    cold = check(data)["checks"]["ec5.block_shear"]
    hot = rating(data, uniform(100)).summary()["history"]["modes"]["block shear"][0]
    assert (cold["mode"], hot) == ("tension", pytest.approx(0.65 * cold["value"], rel=0.003))


@pytest.mark.parametrize(("angle", "loaded"), [(90, 100 - 30), (-90, 200)])
def test_splitting_takes_the_timber_that_is_left_toward_the_loaded_edge(angle, loaded):
    """Char of 30 mm on the bottom, and of 9 mm on each side: 14 b √(h_e / (1 − h_e / h))."""

    def field(x, y, z, minutes):
        return np.where((y < 30) | (abs(z - 57) > 48), 400, 20)

    modes = rating(joint(51, height=300, load_angle=angle), field).summary()["history"]["modes"]
    height = loaded + (200 if angle > 0 else 100)
    assert modes["splitting"][0] == pytest.approx(
        14 * 84 * (loaded / (1 - loaded / height)) ** 0.5 / 1000, rel=0.01
    )


def test_the_design_time_is_that_of_failure_over_its_factor_even_if_that_lies_past_the_fire():
    """The capacity falls in a straight line, to 0.7 at 16 min and to 0.4 at 32."""
    cold = 2 * F_H * 12 * D / 1000
    found = [rating(joint(12), ramp, load=ratio * cold).summary() for ratio in (0.7, 0.4, 0.2)]
    assert [block["design_minutes"] for block in found] == pytest.approx([16 / 1.2, 32 / 1.2, 30], abs=0.01)


@pytest.mark.parametrize(("second", "mode"), [(99.999, "first"), (100.001, "first"), (99.0, "second")])
def test_ways_that_only_noise_parts_take_the_name_of_the_first_and_the_least_load(second, mode):
    ways = {"a": lambda _: Resistance(100.0, "first"), "b": lambda _: Resistance(second, "second")}
    assert YieldModel(ways).weakest(30) == (min(100.0, second), mode)
