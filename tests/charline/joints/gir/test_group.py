"""Groups of rods by hand and in the yield model. M12 rods in holes of 14 mm, 120 mm into GL24h."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import charline
from benchmarks.verification.rod_groups import group
from charline.errors import InputError
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.yield_model.model import StrengthLevel

F_T0, F_V, HOLE = 19.2, 3.5, math.pi * 49
OMEGA = 0.016 * 120 / math.sqrt(13.8)
PULL_OUT = 5.5 * math.pi * 13.8 * 120 * math.tanh(OMEGA) / OMEGA / 1000  # prEN 1995-2:2003, one rod


def checked(data, **changes):
    return charline.check(with_overrides(data, {key.replace("__", "."): v for key, v in changes.items()}))


def yield_model(data, field=lambda y, z: 20.0):
    def sampler(points):
        return SimpleNamespace(peak=lambda _, law: law(np.full(len(points), field(*points.T[1:]), float)))

    family = family_of(parse_case(data))
    return family.yield_model(family.sheet(), SimpleNamespace(sampler=sampler), StrengthLevel(k_fi=False))


def test_four_rods_far_apart_carry_four_times_one():
    one, four = group(1, 1, 120, 120, 120), group(2, 2, 120, 240, 240)
    alone, together = checked(one)["checks"], checked(four)["checks"]
    for name in ("gir.girod", "gir.townsend", "rod.yield", "rod.rupture", "rod.net_section", "rod.r_d"):
        assert together[name]["value"] == pytest.approx(4 * alone[name]["value"])
    assert together["gir.pren2003"]["value"] == pytest.approx(4 * PULL_OUT)
    assert together["rod.effective_area"]["value"] == pytest.approx(4 * 36 * 144 * F_T0 / 1000)
    assert yield_model(four).weakest(0) == (pytest.approx(4 * PULL_OUT), "pull-out")


def test_close_rods_pull_out_a_block_and_are_not_rated():
    data = group(2, 2, 24, 240, 240)
    block = 0.7 * F_V * (4 * 24 + math.pi * 14) * 120 / 1000
    result = checked(data, design__load=10)
    assert result["checks"]["rod.r_d"]["value"] == pytest.approx(0.8 * block / 1.3)
    assert result["checks"]["rod.effective_area"]["value"] == pytest.approx(96**2 * F_T0 / 1000)
    assert result["verdict"]["outcome"] == "not_rated"
    assert "joint.spacing = 24 mm is below the minimum of 60" in result["verdict"]["reasons"][0]
    assert checked(data, design__load=30)["verdict"]["outcome"] == "fails"
    assert yield_model(data).weakest(0) == (pytest.approx(block), "block pull-out")


def test_a_block_is_held_by_its_end_where_that_is_stronger():
    block = checked(group(2, 2, 60, 240, 240))["checks"]["rod.block"]
    end = 60**2 + 4 * 60 * 7 + HOLE - 4 * HOLE
    assert (block["value"], block["mode"]) == (pytest.approx(1.5 * F_T0 * end / 1000), "tension")


def test_in_narrow_timber_the_block_takes_the_whole_width():
    block = checked(group(3, 1, 60, 400, 60), joint__glued_length=280, timber__tension_strength=5)
    assert block["checks"]["rod.block"]["value"] == pytest.approx(0.7 * F_V * 2 * 60 * 280 / 1000)


def test_each_rod_has_its_force_at_its_place_as_built():
    result = checked(group(2, 3, 60, 140, 200), design__load=60, protection__extra_timber=10)
    forces = [[y, z, 10] for y in (50, 110) for z in (50, 110, 170)]
    assert result["checks"]["rod.force"]["forces"] == forces
    assert result["verdict"]["outcome"] == "passes"
    assert any("is brittle" in warning for warning in result["warnings"])


def test_the_edge_distance_is_the_outer_rods():
    result = checked(group(1, 3, 60, 100, 170), design__load=10)
    assert result["checks"]["rod.edge_distance"]["provided"] == 25
    assert result["verdict"]["outcome"] == "not_rated"


def test_rods_in_the_char_do_not_count_in_fire():
    fire = {"fire": {"duration": 60, "exposed": ["bottom"]}, "design": {"load": 10, "fire_minutes": 60}}
    # 49 mm burn, and with them the row at 40 mm. The two rods at 100 mm are left.
    modes = checked(group(2, 2, 60, 140, 240) | fire)["checks"]["ec5.section_fi"]["modes"]
    assert modes["net section"] == pytest.approx(1.15 * F_T0 * (91 * 240 - 2 * HOLE) / 1000)
    assert modes["block pull-out"] == pytest.approx(1.15 * 0.7 * F_V * (120 + math.pi * 14) * 120 / 1000)
    lost = checked(group(2, 2, 60, 140, 240) | fire, fire__exposed=["bottom", "top"])
    assert (lost["verdict"]["outcome"], lost["checks"]["ec5.section_fi"]["value"]) == ("fails", 0)


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (group(2, 1, 14, 200, 200), "joint.spacing"),
        (group(3, 1, 60, 134, 200), "joint.height"),
        (group(1, 2, 190, 200, 200), "joint.width"),
        (group(0, 2, 60, 200, 200), "joint.rows"),
    ],
)
def test_rods_that_overlap_or_leave_the_timber_are_refused_by_name(data, key):
    with pytest.raises(InputError, match=key):
        charline.check(data)


def test_a_sweep_takes_the_keys():
    grid = {"joint.rows": [1, 2], "joint.columns": [2], "joint.spacing": [60, 10]}
    rows = charline.sweep(group(1, 1, 60, 240, 240) | {"sweep": grid}, jobs=1)
    assert [row["gir.pren2003"] for row in rows[::2]] == pytest.approx([2 * PULL_OUT, 4 * PULL_OUT], rel=1e-4)
    assert all("joint.spacing" in row["status"] for row in rows[1::2])


def test_hot_corner_rods_shed_their_load_and_add_less_than_their_strength():
    def hot_corners(y, z):
        return np.where((np.abs(y - 180) > 60) & (np.abs(z - 180) > 60), 70.0, 20.0)

    data = group(3, 3, 120, 360, 360) | {"adhesive": {"fracture_energy": 1.0}}
    model = yield_model(data, hot_corners)
    # The cool rods give 0.23 mm at their peak, by when the corners' bonds have parted at 0.19 mm.
    assert model.weakest(0).load == pytest.approx(5 * PULL_OUT)
    assert model.shares(0)["row 1, column 3"] == 0
    assert model.shares(0)["row 2, column 3"] == pytest.approx(1 / 5)


def test_a_hot_block_loses_annex_b_s_share():
    cold, hot = (
        yield_model(group(2, 2, 24, 240, 240), lambda y, z, t=t: t).ways["block"](0) for t in (20, 100)
    )
    assert hot.load == pytest.approx(0.4 * cold.load)
