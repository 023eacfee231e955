"""Each failure mode of the yield model on a written-out field of temperatures, against a hand calculation.

Up to 100 °C Annex B's factors are linear. So where the temperature has a constant slope, a plane keeps
the strength of its centroid, and a plane that is read at a wrong place gives another number.
The timber is GL24h: f_t0 19.2, f_c0 and f_m 24, f_v 3.5. The steel is S275: 275 and 430.
"""

from dataclasses import replace
from math import hypot, log, pi, sqrt
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from charline.codes.timber_buckling import Strut
from charline.joints import family_of
from charline.joints.dowelled.group_load import group_load
from charline.joints.dowelled.yield_model.fasteners import HotFasteners
from charline.joints.dowelled.yield_model.timber import HotTimber
from charline.joints.dowelled.yield_model.turning import is_balanced
from charline.joints.gir.yield_model import bundle_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.yield_model import hot_section
from charline.yield_model.bundle import brittle_bundle
from charline.yield_model.model import Resistance, StrengthLevel, YieldModel
from charline.yield_model.rating import rate
from charline.yield_model.sampling import ring, stations
from charline.yield_model.scope import untested_fire
from charline.yield_model.turning import collapse

FOUR = ["front", "back", "top", "bottom"]
# The holes lie at x = 80 and 160, and y = 70 and 130.
GRID = {"diameter": 12, "rows": 2, "per_row": 2, "a1": 80, "a2": 60, "a3": 80, "height": 200}
WSW = GRID | {"type": "wsw", "side_thickness": 40, "plate_thickness": 10}
WWW = GRID | {"type": "www", "side_thickness": 40, "middle_thickness": 40}
SWS = GRID | {"type": "sws", "middle_thickness": 100, "plate_thickness": 12}
CASE = {"timber": {"class": "GL24h"}, "fire": {"duration": 30, "exposed": FOUR}, "design": {"load": 10}}
STIFF = StrengthLevel(embedment=20, plastic_moment=1e8, k_fi=False, n_ef=False)  # the timber crushes
LIGAMENTS = (74 * 37 + 68 * 120) / 142  # the x of their centroid


class Field:
    def __init__(self, degrees, outside=None):
        self.degrees, self.outside = degrees, outside

    def sampler(self, points):
        degrees = np.full(len(points), self.degrees(*points.T), float)
        return SimpleNamespace(peak=lambda minutes, law: law(degrees))

    def beyond(self, member):
        return self.outside and Field(self.outside)


def uniform(degrees):
    return lambda x, y, z: degrees


def slope(x, y, z):
    return 20 + 0.1 * x + 0.08 * y + 0.2 * z


def left(at_100):
    return lambda *point, field=slope: 1 - (1 - at_100) * (field(*point) - 20) / 80


tension, compression, shear = left(0.65), left(0.25), left(0.4)


def family(joint, changes=None):
    return family_of(parse_case(with_overrides(CASE | {"joint": joint}, changes or {})))


def model_of(joint, field, changes=None, level=STIFF, outside=None):
    found = family(joint, changes)
    return found.yield_model(found.sheet(), Field(field, outside), level)


def loads(model):
    return {name: way.load for name, way in model.resistances(30).items()}


def fasteners_of(joint, field, changes=None, level=STIFF):
    found = family(joint, changes)
    return HotFasteners(found.sheet(), found.joint, Field(field), level)


def timber_of(joint, field=slope, changes=None, level=STIFF):
    model = YieldModel()
    HotTimber(fasteners_of(joint, field, changes, level), level).add_ways(model)
    return loads(model)


AHEAD = 6 * (1 + 2 * sqrt(5) / 3) / 3 + 5  # to the wall, as a mean of three strips, and half the sweep


def crushing(x, y, z=70):
    return 9.6 * compression(x - AHEAD, y, z)


def test_the_hotter_half_governs_a_pulled_joint():
    rows = {y: crushing(80, y) + crushing(160, y) for y in (70, 130)}
    sheared = {y: 2.45 * 2 * 142 * 0.04 * shear(LIGAMENTS, y, 70) for y in rows}
    at_end = [2.45 * 2 * 74 * 0.04 * shear(37, y, 70) - crushing(80, y) for y in rows]
    assert fasteners_of(WSW, slope).resistance(30).load == approx(2 * sum(rows.values()))
    assert timber_of(WSW) == approx(
        {
            "net section": 2 * 19.2 * 176 * 0.04 * tension(160, 100, 70),
            "block shear": 2 * 1.5 * 19.2 * 48 * 0.04 * tension(160, 100, 70),
            "row shear": 2 * (sum(rows.values()) + min(sheared[y] - rows[y] for y in rows)),
            "end shear-out": 2 * (sum(rows.values()) + min(at_end)),
        },
        rel=1e-5,
    )
    weak = timber_of(WSW, changes={"timber.shear_strength": 1})
    assert weak["row shear"] == approx(2 * sum(sheared.values()) / 3.5, rel=1e-5)


@pytest.mark.parametrize(("angle", "crack", "centre"), [(30, 130, 65), (-30, 70, 135)])
def test_a_force_at_an_angle_splits_and_shears_the_hotter_half(angle, crack, centre):
    changes = {"design.k_cr": 0.5, "timber.tension_strength": 2, "timber.shear_strength": 2}
    found = timber_of(WSW | {"load_angle": angle}, slope, changes, replace(STIFF, k_fi=True, timber=1.5))
    width, factor, cosine = 40 * shear(120, crack, 70), 2 * 1.15 * 1.5 / 1000, sqrt(0.75)
    depth = 40 * 130 * shear(120, centre, 70) / width
    expected = {
        "splitting": 14 * width * sqrt(depth / (1 - depth / (depth + 70))) / 0.5,
        "member shear": 2 / 3 * 0.5 * 2 * 200 * 40 * shear(172, 100, 70) / 0.5,
        "net section": 2 * 176 * 40 * tension(160, 100, 70) / cosine,
        "block shear": 0.7 * 2 * 2 * 142 * 40 * shear(LIGAMENTS, 100, 70) / cosine,
    }
    assert {name: found[name] / factor for name in expected} == approx(expected, rel=1e-5)


def test_one_column_of_fasteners_splits_just_behind_its_holes():
    found = timber_of(WSW | {"load_angle": 90, "per_row": 1})
    width, area = 40 * shear(95, 130, 70), 40 * 130 * shear(95, 65, 70)
    assert found["splitting"] == approx(0.028 * sqrt(area * (area / 70 + width)))


def test_a_middle_member_breaks_at_its_own_end():
    found = timber_of(WWW | {"load_angle": 30}, changes={"timber.shear_strength": 1})
    per_mm = 2 * 0.7 * 2 * 0.02 / sqrt(0.75)
    assert found["net section"] == approx(2 * 19.2 * 176 * 0.02 * tension(80, 100, 70) / sqrt(0.75))
    assert found["member shear"] == approx(2 * 2 / 3 * 0.67 * 4 * shear(68, 100, 70) / 0.5)
    assert found["row shear"] == approx(2 * per_mm * 142 * shear(240 - LIGAMENTS, 100, 70))
    found = timber_of(WWW | {"rows": 1}, changes={"timber.shear_strength": 1})
    behind = 4.8 * compression(80 + AHEAD, 100, 70)
    assert found["end shear-out"] == approx(2 * (0.7 * 2 * 74 * 0.02 * shear(203, 100, 70) + behind))


def test_a_slender_dowel_tears_out_a_plug():
    """It bears over 2 √(M_y / f_h d) = 10 mm, so the plug's floor lies at z = 60."""

    def field(x, y, z):
        return np.where(abs(y - 100) < 23.99, 20 + z / 2, 20)

    found = timber_of(WSW, field, {"timber.tension_strength": 1}, replace(STIFF, plastic_moment=6000))
    assert found["block shear"] == approx(2 * 2.45 * 0.142 * (20 + 48 * 0.775), rel=1e-3)


@pytest.mark.parametrize(
    ("joint", "ways"),
    [
        (WSW | {"rows": 1}, ["block shear", "end shear-out"]),
        (WSW | {"rows": 1, "per_row": 1}, ["block shear"]),
        (WSW | {"per_row": 1}, ["block shear", "end shear-out"]),
        (WWW | {"rows": 1}, ["row shear", "end shear-out"]),
        (WWW | {"rows": 1, "per_row": 1}, ["end shear-out"]),
        (WWW, ["block shear", "row shear", "end shear-out"]),
        (WSW | {"load_angle": 180}, []),
    ],
)
def test_which_failures_a_layout_has(joint, ways):
    assert list(timber_of(joint, uniform(20))) == ["net section", *ways]


def test_dowels_bear_across_the_grain_toward_the_loaded_edge():
    found = fasteners_of(WSW | {"load_angle": 90}, slope).loads(30)
    assert found[0, :, 1, 0] == approx([9.6 * compression(80, 130 - AHEAD, z) for z in (20, 70)])


@pytest.mark.parametrize(
    ("plate", "clearance", "clamped", "mode"),
    [(6, 1, 0, "k"), (8, 1, 1 / 3, "k"), (9, 1, 0.5, "m"), (12, 1.1, 1, "m"), (12, 1.3, 0, "k")],
)
def test_side_plates_clamp_a_dowel_by_their_thickness(plate, clearance, clamped, mode):
    joint = SWS | {"plate_thickness": plate, "plate_clearance": clearance}
    found = fasteners_of(joint, uniform(20), level=StrengthLevel(20, 1e5, n_ef=False)).resistance(30)
    hinges = sqrt(1e5 * 240) * (sqrt(2) + clamped * (2 - sqrt(2)))
    assert found.load == approx(1.05 * 8 * hinges / 1000, rel=1e-3) and found.mode.startswith(f"mode {mode}")


@pytest.mark.parametrize(
    ("joint", "hot_at", "newtons", "mode"),
    [
        (WSW, 50, 0.1 * 0.6 * 430 * pi * 36, "shear of the fasteners"),
        (WSW | {"plate_thickness": 2}, 41, 0.23 * 2.5 * 430 * 12, "bearing of the plate"),
        (SWS | {"plate_thickness": 2}, 103, 0.23 * 2.5 * 430 * 24, "bearing of the plate"),
    ],
)
def test_steel_at_700_degrees_limits_a_plane(joint, hot_at, newtons, mode):
    found = fasteners_of(joint, lambda x, y, z: np.where(abs(z - hot_at) < 0.01, 700, 20)).resistance(30)
    assert found == (approx(8 * newtons / 1000), mode)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_group_turns_about_its_centre_under_a_moment(sign):
    """Each dowel lies 60 mm from the centre, and bears at 60° to the grain. All is at 60 °C."""
    joint, a1 = WSW | {"a1": 60 * sqrt(3)}, 60 * sqrt(3)
    moment = {"design.load": None, "design.moment": sign}
    found = model_of(joint, uniform(60), moment, replace(STIFF, n_ef=True))
    along, n_ef = 2 * 9.6 * 0.625, 2**0.9 * (a1 / 156) ** 0.25
    each = 1 / (4 * 0.06)  # kN for each kN m
    expected = {
        "fasteners": along / (1.53 * 0.75 + 0.25) / each,
        "force along a row": n_ef * along / each,
        "row shear": 0.7 * 2.45 * 2 * (62 + a1) * 0.08 / each,
        "splitting": 14 * 0.7 * 0.08 * sqrt(130 / (1 - 130 / 200)) / (sqrt(3) * each),
        "member shear": 2 / 3 * 0.67 * 0.7 * 3.5 * 16 / (sqrt(3) * each),
        "plate": 275 * 10 * 200**2 / 4e6,
    }
    assert {name: loads(found)[name] for name in expected} == approx(expected, rel=2e-3)
    assert found.ways["bending"](30).mode == "net section of the timber in bending"


@pytest.mark.parametrize(("angle", "f_0"), [(0, 19.2), (180, 24)])
def test_char_on_top_bends_the_net_section(angle, f_0):
    """What is left is 64 + 48 mm, with its centroid at y = 61.14."""
    found = model_of(WSW | {"load_angle": angle}, lambda x, y, z: np.where(y > 130, 400, 20))
    centre = (64 * 32 + 48 * 100) / 112
    inertia = (64**3 + 48**3) / 12 + 64 * (centre - 32) ** 2 + 48 * (100 - centre) ** 2
    modulus = inertia / (124 - centre) if angle == 0 else plastic_modulus()
    expected = 0.08 / (1 / (f_0 * 112) + (100 - centre) / (24 * modulus))
    assert found.ways["net section"](30) == (approx(expected, rel=3e-3), "net section of the timber")
    assert ("row shear" in found.ways) == (angle == 0)


def plastic_modulus():
    """Of that section when its bottom is stretched and its top yields, by thin strips."""
    y = np.r_[0.05:64:0.1, 76.05:124:0.1]
    neutral = np.arange(55, 65, 0.01)[:, None]
    stress = np.maximum((neutral - y) / neutral, -1)
    return -0.1 * stress[np.abs(stress.sum(axis=1)).argmin()] @ y


@pytest.mark.parametrize(
    ("joint", "changes", "balanced"),
    [
        (WSW, {}, True),
        (WSW, {"fire": None}, True),
        (WSW, {"design.moment": 1}, False),
        (WSW, {"fire.exposed": ["top"]}, False),
        (WSW, {"fire.exposed": ["front"], "fire.ambient": ["bottom"]}, False),
        (WSW | {"rows": 1}, {"fire.exposed": ["top"]}, True),
        (WSW | {"a4": 50}, {}, False),
        (WSW | {"load_angle": 90}, {}, False),
        (WSW | {"load_angle": 90, "per_row": 1}, {}, True),
    ],
)
def test_a_group_turns_unless_it_balances_about_the_load(joint, changes, balanced):
    found = family(joint, changes)
    assert is_balanced(found.case, group_load(found.case, found.joint, found.joint.stack())) == balanced


def test_unequal_fasteners_collapse_by_statics():
    """Two fasteners 100 mm apart, and a force across their line 20 mm from its middle."""
    offsets = np.array([[0.0, -50], [0, 50]])
    found = collapse(offsets, np.array([1.0, 0, -20]), lambda angles: np.array([9.0, 14]))
    assert found.amount == approx(20, rel=1e-3) and found.forces == approx(np.array([[0.3, 0], [0.7, 0]]))
    assert collapse(offsets, np.array([1.0, 0, 0]), np.zeros_like).amount == 0
    three = np.array([[-60.0, 0], [0, 0], [60, 0]])
    assert collapse(three, np.array([0, 1.0, 0]), lambda angles: np.array([2.0, 9, 5])).amount == approx(
        13, rel=2e-3
    )


def test_brittle_layers_side_by_side():
    cases = (([3, 8], [10, 10], 8), ([6, 8], [10, 10], 12), ([5, 90], [10, 20], 20), ([30, 90], [10, 20], 90))
    for breaking, yielding, load in cases:
        assert brittle_bundle(np.array(breaking, float), np.array(yielding, float)) == approx(load)


@pytest.mark.parametrize(
    ("degrees", "at", "load", "mode"),
    [(350, 80, 331 * 1.2, "net section"), (600, 0, 0.47 * 275 * 1.8, "yield")],
)
def test_a_plate_yields_or_tears_where_it_is_hot(degrees, at, load, mode):
    """At 350 °C its net section has the mean of 0.9 f_u and f_y."""
    joint = WSW | {"plate_height": 180, "rows": 5, "a2": 30}
    model = model_of(joint, lambda x, y, z: np.where((x == at) & (abs(z - 45) < 5), degrees, 20))
    assert model.ways["plate"](30) == (approx(load), f"{mode} of the plate")


def test_two_plates_with_a_hot_upper_half_under_a_force_at_an_angle():
    joint = WSW | {"plates": 2, "inner_thickness": 40, "load_angle": 30, "per_row": 1, "rows": 1}
    model = model_of(
        joint | {"height": 120}, lambda x, y, z: np.where((y > 60) & (z > 90) & (x < 1), 600, 20)
    )
    axial, bending = 2 * 275 * 1.2 * 1.47 / 2, 2 * 0.47 * 0.275 * 10 * 120**2 / 4
    assert model.ways["plate"](30).load == approx(
        1 / hypot(sqrt(0.75) / axial + 40 / bending, sqrt(0.75) / axial)
    )


@pytest.mark.parametrize(
    ("to", "x", "k_y"),
    [
        ("splice", -30, 0.47),
        ("splice", 16, 0.47),
        ("splice", 64, 0.47),
        ("splice", -56, 0.47),
        ("splice", -104, 0.47),
        ("splice", 80, 1),
        ("splice", -120, 1),
        ("protected", 0, 0.47),
        ("protected", -30, 1),
    ],
)
def test_the_plate_between_the_members_yields_at_its_hottest_section(to, x, k_y):
    changes = {"connection": {"to": to, "gap": 40}}
    model = model_of(WSW | {"rows": 1}, lambda at, y, z: np.where(abs(at - x) < 0.1, 600, 20), changes)
    assert model.ways["steel between the members"](30).load == approx(k_y * 550)


def test_a_pushed_plate_buckles_at_the_temperature_of_the_gap():
    joint, changes = WSW | {"rows": 1, "load_angle": 180}, {"connection": {"to": "splice", "gap": 140}}
    model = model_of(joint, lambda x, y, z: np.where(x == -70, 600, 20), changes)
    slender = sqrt(0.47 * 275 / (0.31 * pi**2 * 210e3 * 100 / 12 / 300**2))
    phi = 0.5 * (1 + 0.65 * sqrt(235 / 275) * slender + slender**2)
    load = 0.47 * 550 / (phi + sqrt(phi**2 - slender**2))
    assert model.ways["steel between the members"](30) == (approx(load), "buckling of the plate")


def test_steel_at_bare_steelwork_is_nearly_as_hot_as_the_gas():
    model = model_of(WSW | {"rows": 1}, uniform(20), {"connection": {"to": "steel", "gap": 40}})
    way = model.ways["steel between the members"]
    assert way(0).load == approx(550) and 0.089 * 550 < way(30).load < 0.1 * 550  # k_y at 842 and at 820 °C


@pytest.mark.parametrize(
    ("angle", "changes", "load"),
    [
        (0, {}, 19.2 * 20 * 0.825),
        (180, {}, 24 * 20 * 0.625),
        (30, {"design.moment": 0.6, "design.k_cr": 0.5}, 2 / 3 * 0.5 * 3.5 * 20 * 0.7 / 0.5),
    ],
)
def test_the_member_beyond_side_plates_at_60_degrees(angle, changes, load):
    joint = SWS | {"load_angle": angle, "rows": 1}
    model = model_of(joint, uniform(20), changes, replace(STIFF, k_fi=True), outside=uniform(60))
    assert model.ways["member beyond the plates"](30).load == approx(1.15 * load)


def test_the_members_of_a_timber_splice():
    def field(x, y, z):
        return np.where(x == -1, 20 + z / 2, 20)

    changes = {"connection": {"to": "splice", "gap": 2}}
    found = loads(model_of(WWW | {"load_angle": 180}, field, changes, outside=uniform(60)))
    slender = 162 * sqrt(12) / 40 / pi * sqrt(24 / (11500 * 5 / 6))
    assert slender < 0.3 and found["middle member beyond the joint"] == approx(192 * (1 - 0.75 * 30 / 80))
    assert found["side members beyond the joint"] == approx(2 * 192 * 0.625)


@pytest.mark.parametrize("angle", [180, 90])
def test_a_long_middle_member_buckles(angle):
    changes = {"connection": {"to": "splice", "gap": 1840}}
    joint = WWW | {"load_angle": angle, "rows": 1}
    way = model_of(joint, uniform(20), changes, outside=uniform(20)).ways["middle member beyond the joint"]
    slender = 2000 * sqrt(12) / 40 / pi * sqrt(24 / (11500 * 5 / 6))
    k = 0.5 * (1 + 0.1 * (slender - 0.3) + slender**2)
    k_crit = 1.56 - 0.75 * sqrt(24 / (0.78 * 40**2 * 11500 * 5 / 6 / (200 * 2000)))
    load = 192 / (k + sqrt(k**2 - slender**2)) if angle == 180 else k_crit * 0.024 * 40 * 200**2 / 6 / 920
    assert way(30).load == approx(load, rel=1e-3)


def test_a_hot_section_in_tension_and_bending():
    y, area = np.arange(0.05, 100, 0.1), np.full(1000, 0.1)
    assert hot_section.effective_area(area, np.where(y < 50, 20, 100)) == approx(50 + 0.5 * 50)
    assert (
        hot_section.effective_area(area, y + 300)
        == hot_section.effective_modulus(y, area, y + 300, 0.05)
        == 0
    )
    # At 100 °C the stress is 0.65 at the top and −0.25 wherever the bottom has yielded.
    per_mm = 0.25 / 0.35 / 1.3  # the elastic part of the compression zone, for each mm of the tension zone
    pulled = 25 / (0.325 + 0.25 + 0.125 * per_mm)
    elastic, plastic = per_mm * pulled, 100 - (1 + per_mm) * pulled
    moment = 0.65 * pulled**2 / 3 + 0.25 * (elastic**2 / 3 + plastic * (elastic + plastic / 2))
    assert hot_section.effective_modulus(y, area, np.full(1000, 100), 0.05) == approx(moment, rel=1e-4)
    assert hot_section.under_both(10, 100, -2, 30) == approx(2)


BEAM = {"type": "member", "width": 60, "height": 120, "length": 3000}


@pytest.mark.parametrize("moment", [0.5, -0.5])
def test_a_beam_with_30_mm_of_char_at_the_bottom(moment):
    changes = {
        "design.moment": moment,
        "design.restrained": False,
        "fire.exposed": ["bottom"],
        "joint.length": 30_000,
    }
    model = model_of(
        BEAM, lambda x, y, z: np.where((y < 30) & (x == 15_000), 400, 20), changes, StrengthLevel()
    )
    axial, bending = 1.15 * 19.2 * 5.4, 1.15 * 24 * 60 * 90**2 / 6e6
    k_crit = 0.78 * 60**2 * 11500 * 5 / 6 / (90 * 30_000) / 24
    carried = [1 / (1 / axial + 0.05 / (k * bending)) for k in (1, k_crit)]
    assert list(loads(model).values()) == approx(carried, rel=1e-3)
    expected = {"tension": axial, "tension_by_rule": axial * 92 / 90, "tension_zero_strength_layer": 9}
    expected |= {
        "bending": bending,
        "bending_by_rule": bending * (92 / 90) ** 2,
        "bending_zero_strength_layer": 9,
    }
    assert {name: of(30) for name, of in model.section.items()} == approx(expected, rel=1e-3)
    assert model.section["tension_by_rule"](0) == approx(axial * 120 / 90)


def test_a_beam_is_weaker_with_its_warm_side_in_compression():
    def carried(moment):
        changes = {"design.moment": moment, "design.load": None}
        model = model_of(BEAM, lambda x, y, z: np.where(y > 60, 100, 20), changes)
        return model.ways["section"](30).load

    assert carried(1) < carried(-1)
    for degrees in (20, 400):
        assert model_of(BEAM, uniform(degrees)).section["tension_zero_strength_layer"](30) is None


ROD = {"type": "gir", "diameter": 12, "hole_diameter": 16, "glued_length": 200, "length": 400}
ROD |= {"width": 120, "height": 160}
PULL = StrengthLevel(pull_out=10)
M12 = pi / 4 * (12 - 0.9382 * 1.75) ** 2


@pytest.mark.parametrize(
    ("reduction", "field", "kept"),
    [
        ([[20, 1], [300, 1]], slope, shear(100, 80, 60)),
        ([[20, 1], [100, 0]], lambda x, y, z: 60 + 2 * np.hypot(y - 80, z - 60), 0.3),
        ([[20, 1], [100, 0]], lambda x, y, z: 60 - 2 * np.hypot(y - 80, z - 60), 0.65),
        ([[20, 1], [300, 1]], lambda x, y, z: 76 - 2 * np.hypot(y - 80, z - 60), 0.7),
    ],
)
def test_a_bond_keeps_the_lesser_of_its_glue_and_its_timber(reduction, field, kept):
    assert loads(model_of(ROD, field, {"adhesive.reduction": reduction}, PULL))["bond"] == approx(10.5 * kept)


def test_a_group_of_rods_on_a_slope():
    """The holes lie at y = 50 and 110, and z = 30 and 90."""
    group = ROD | {"rows": 2, "columns": 2}
    found = loads(model_of(group, slope, {"timber.shear_strength": 0.5}, PULL))
    assert found["net section"] == approx(1.15 * 0.0192 * (19200 - 256 * pi) * tension(200, 80, 60), rel=1e-3)
    torn = 76**2 - 256 * pi - 4 * (64 - 16 * pi)
    assert found["block"] == approx(1.15 * 1.5 * 0.0192 * torn * tension(200, 80, 60), rel=1e-3)
    for height, plane in ((160, 120 * shear(100, 118, 60)), (100, 100 * shear(100, 50, 98))):
        found = loads(model_of(group | {"height": height}, slope, {"timber.tension_strength": 1}, PULL))
        assert found["block"] == approx(1.15 * 2.45 * 0.2 * plane, rel=1e-5)


@pytest.mark.parametrize(("pull_out", "bond"), [(10, 21), (40, 84)])
def test_two_cold_rods_share_alike(pull_out, bond):
    model = model_of(ROD | {"rows": 2}, uniform(20), level=StrengthLevel(pull_out=pull_out))
    assert (loads(model)["bond"], loads(model)["rod"]) == approx((bond, 2 * 0.275 * M12))
    assert list(model.shares(30).values()) == [0.5, 0.5]
    assert not model_of(ROD | {"rows": 2}, uniform(400)).shares(30)


def test_a_rod_is_as_weak_as_its_hottest_point_and_stretches_outside_the_timber():
    gap = {"connection": {"to": "splice", "gap": 300}}
    model = model_of(ROD, lambda x, y, z: np.where((x < -290) & (y == 80), 600, 20), gap)
    assert loads(model)["rod"] == approx(0.47 * 0.275 * M12)
    assert "300 mm outside" in model.basis[2] and "not checked" in model_of(ROD, uniform(20)).basis[2]
    found = family(ROD | {"rows": 2}, gap)
    bundle = bundle_of(found.sheet(), found.joint)
    compliance = 400 / (210e3 * M12) + log(30 / 8) / (2 * pi * 650 * 200)
    assert (bundle.stiffness, bundle.separation) == approx((1e-3 / compliance, 2 * 1.89 / 10.5))
    assert bundle.offsets.tolist() == [[-30, 0], [30, 0]]


def test_points_along_a_fastener_and_round_a_hole():
    assert [len(stations(10, end)) for end in (0, 110, 900)] == [41, 101, 201]
    assert np.array(ring(sqrt(2), 4)) == approx(np.array([[1, -1, -1, 1], [1, 1, -1, -1]]))


def rated(capacity, load, factor=1.2, changes=None, gas=(20, 842)):
    """Of one way to fail, whose capacity is given against minutes. Cold it is 100 kN."""

    def build(temperatures):
        hot = capacity if temperatures is run else lambda minutes: 120 - temperatures.degrees
        ways = {"strong": lambda t: Resistance(500, "strong"), "a": lambda t: Resistance(hot(t), "a")}
        return YieldModel(ways, shares=lambda t: {"at": t})

    run = SimpleNamespace(converged=True, summary=lambda: {"times": [0, 10.2, 30], "history": {"gas": gas}})
    return rate(family(BEAM, {"design.fire_minutes": 20} | (changes or {})).sheet(), build, run, load, factor)


@pytest.mark.parametrize(
    ("load", "factor", "outcome", "minutes", "design"),
    [
        (100.1, 1.2, "fails_cold", 0, 0),
        (100, 1.2, "fails", 0, 0),
        (99.5, 1.2, "fails", 0.25, 0.25 / 1.2),
        (59.6, 1.35, "fails", 20.2, 20.2 / 1.35),
        (40, 1.2, "survives", None, 25),
        (34, 1.35, "survives", None, 33 / 1.35),
        (34, 2, "survives", None, 15),
        (10, 1.2, "survives", None, 30),
    ],
)
def test_the_time_of_failure_and_the_design_time(load, factor, outcome, minutes, design):
    block = rated(lambda t: 100 - 2 * t, load, factor).summary()
    assert (block["outcome"], block["load_source"]) == (outcome, "given")
    assert (block["minutes"], block["design_minutes"]) == approx((minutes, design), abs=1e-3)
    assert block["capacity"] == approx([100, 79.6, 40]) and block["capacity_20"] == 100
    at = min(20 * factor, 30)
    assert block["at_rating"] == {"minutes": at, "modes": approx({"strong": 500, "a": 100 - 2 * at})}
    assert block["shares"]["at"] == approx(30 if minutes is None else minutes, abs=1e-3)


def test_a_joint_that_has_broken_does_not_mend():
    block = rated(lambda t: 50 + 5 * abs(t - 10), 60).summary()
    assert block["minutes"] == approx(8, abs=1e-3) and block["capacity"] == [100, 50, 50]
    assert block["at_rating"]["modes"]["a"] == 50


def test_a_capacity_is_extrapolated_as_it_fell_over_the_last_tenth_of_the_fire():
    """100 − t² / 10 falls by 5.7 kN a minute from 27 to 30 min."""
    block = rated(lambda t: 100 - t**2 / 10, 4.3).summary()
    assert block["design_minutes"] == approx(31 / 1.2)


@pytest.mark.parametrize(
    ("rate_of_fall", "gas", "warns"),
    [(0.3, (20, 800, 700), True), (0.1, (20, 800, 700), False), (0.3, (20, 800), False)],
)
def test_a_capacity_that_still_falls_in_a_cooling_fire_is_warned_of(rate_of_fall, gas, warns):
    assert bool(rated(lambda t: 100 - rate_of_fall * t, 10, gas=gas).warnings) == warns


@pytest.mark.parametrize(
    ("joint", "changes", "factor"),
    [
        (WSW, {}, 1.2),
        (WSW | {"diameter": 6, "load_angle": -359}, {}, 1.2),
        (WSW | {"diameter": 20, "plate_height": 150, "slot": "filled"}, {"timber.class": "GL32h"}, 1.2),
        (WSW | {"diameter": 21}, {}, 1.35),
        (WSW | {"diameter": 5}, {}, 1.35),
        (WSW | {"load_angle": 1.5}, {}, 1.35),
        (WSW | {"plate_height": 150}, {}, 1.35),
        (WSW, {"design.moment": 1}, 1.35),
        (WSW, {"timber.kind": "hardwood"}, 1.35),
        (WSW, {"timber.density_mean": 600}, 1.35),
        (WSW, {"timber.product": "lvl"}, 1.35),
        (WSW, {"protection.plug_depth": 9}, 1.35),
        (WSW, {"protection.edge_strip": 9}, 1.35),
        (WSW, {"connection.to": "splice"}, 1.35),
        (WWW, {}, 1.35),
        (SWS, {}, 1.35),
        (BEAM, {}, 1.35),
        (ROD, {}, 2),
    ],
)
def test_the_time_factor_follows_the_furnace_tests(joint, changes, factor):
    assert family(joint, changes).time_factor == factor


@pytest.mark.parametrize(
    ("changes", "minutes", "count"),
    [
        ({}, 118, 0),
        ({}, 119, 1),
        ({"fire.duration": 119}, None, 1),
        ({"fire.duration": 119}, 50, 0),
        ({"fire.exposed": [*FOUR, "end"]}, 50, 1),
        ({"fire.exposed": [*FOUR, "end"], "connection.to": "splice"}, 50, 0),
        ({"fire.curve": "hydrocarbon"}, 50, 1),
    ],
)
def test_how_a_fire_differs_from_those_of_the_tests(changes, minutes, count):
    assert len(untested_fire(family(WSW, changes).case, minutes)) == count


def test_rows_shear_under_the_shares_that_their_fasteners_give_them():
    def field(x, y, z):  # the front half is the hotter one, and its fasteners are all alike
        return np.where(y == 136, 100, 60 - z / 4)

    found = model_of(WSW, field, {"timber.shear_strength": 1}).ways["row shear"](30)
    assert found.load == approx(2 * 2 * 0.7 * 142 * 0.04 * (0.4 + 1 - 0.6 * 35 / 80))


@pytest.mark.parametrize(
    ("joint", "width"),
    [(WSW | {"load_angle": -90}, 80), (WWW | {"load_angle": 90, "side_thickness": 60}, 40)],
)
def test_a_turning_group_splits_its_member_toward_the_loaded_edge_alone(joint, width):
    found = model_of(joint | {"a4": 50}, uniform(20)).ways["splitting"](30)
    assert found.load == approx(14e-3 * width * sqrt(150 / (1 - 150 / 200)), rel=2e-3)


def test_a_row_that_is_pushed_bears_on_the_timber_behind_it():
    """The timber behind the upper row is at 100 °C. An anticlockwise moment pushes that row."""

    def field(x, y, z):
        return np.where((y > 100) & (x > 80) & (x % 80 < 20), 100, 20)

    for moment, kept in ((1, 0.25), (-1, 1)):
        changes = {"design.load": None, "design.moment": moment}
        model = model_of(WSW | {"per_row": 1}, field, changes, replace(STIFF, embedment=None))
        crushes = 2 * 0.082 * 0.88 * 385 * 0.48
        assert model.ways["force along a row"](30).load == approx(kept * crushes * 0.06, rel=1e-3)
        assert model.ways["fasteners"](30).load == approx(kept * crushes * 0.06, rel=1e-3)


def test_a_pushed_section_crushes_and_one_in_char_carries_nothing():
    for degrees, kept in ((60, 0.625), (400, 0)):
        model = model_of(WSW | {"load_angle": 180}, uniform(degrees))
        assert model.ways["net section"](30).load == approx(kept * 24 * 176 * 0.08)


@pytest.mark.parametrize(
    ("joint", "changes", "skipped"),
    [
        (WSW | {"rows": 1, "per_row": 1}, {}, {"net section": "tension", "block shear": "tension"}),
        (WSW | {"rows": 1, "per_row": 1}, {"timber.tension_strength": 14}, {"block shear": "shear"}),
        (WSW | {"load_angle": 180}, {"timber.compression_strength": 20}, {"bending": "bending"}),
        (
            WSW,
            {"design.load": None, "design.moment": 1},
            {"bending": "bending", "shear under the moment": "shear"},
        ),
        (
            SWS | {"load_angle": 180},
            {},
            {"net section": "compression", "member beyond the plates": "compression"},
        ),
        (ROD | {"rows": 2}, {}, {"block pull-out": "tension", "net section": "tension"}),
        (ROD | {"rows": 2}, {"timber.tension_strength": 14}, {"block pull-out": "shear"}),
    ],
)
def test_a_failure_mode_that_lacks_a_strength_is_skipped_by_name(joint, changes, skipped):
    model = model_of(joint, uniform(20), {"timber": {"density_k": 385}} | changes, outside=uniform(20))
    assert model.skipped == list(skipped)
    assert [text for text in model.warnings if "skipped" in text] == [
        f"yield model: {way} skipped, as timber.{key}_strength is missing" for way, key in skipped.items()
    ]


def test_the_other_member_is_followed_on_its_own_temperatures():
    changes = {"connection": {"to": "splice", "gap": 20}}
    model = model_of(WSW | {"load_angle": 90}, lambda x, y, z: np.where(x < 0, 60, 20), changes)
    own, other = (model.ways[side + "fasteners"](30) for side in ("", "other member: "))
    assert other == (approx(0.625 * own.load, rel=2e-3), f"other member: {own.mode}")


def test_a_wide_slot_lengthens_the_arm_of_the_inner_planes_too():
    """Two hinges and a gap g give F = q (√(g² + 4 M / q) − g) on each plane."""
    joint = WSW | {"plates": 2, "side_thickness": 100, "inner_thickness": 160, "slot_width": 22}
    found = fasteners_of(joint, uniform(20), level=replace(STIFF, plastic_moment=1e5)).resistance(30)
    assert found.load == approx(16 * 0.24 * (sqrt(25 + 4e5 / 240) - 5), rel=1e-3)
    assert found.mode.startswith("mode h + m")


def test_a_rod_pulls_out_by_the_default_rule_unless_its_glue_is_weaker():
    omega = 0.016 * 200 / sqrt(13.8)
    by_rule = 5.5 * pi * 13.8 * 0.2 * np.tanh(omega) / omega
    omega = sqrt(pi * 12 * 200**2 / 2 * (1 / (36 * pi) + 2 * 210 / 11.5 / 19200) * 4 / (210e3 * 1.89))
    by_glue = 2 * pi * 12 * 0.2 * np.tanh(omega) / omega
    for changes, load in (({}, by_rule), ({"adhesive.bond_strength": 2}, by_glue)):
        model = model_of(ROD | {"rows": 2}, uniform(20), changes)
        assert loads(model)["bond"] == approx(2 * load) and "kN a rod" in model.basis[0]
    model = model_of(ROD, uniform(20))
    assert loads(model)["net section"] == approx(0.0192 * (19200 - 64 * pi)) and "kN at 20" in model.basis[0]


def test_the_block_of_three_rows_lies_round_the_outer_ones():
    group = ROD | {"rows": 3, "height": 300}
    found = loads(model_of(group, lambda x, y, z: 20 + y / 4, {"timber.tension_strength": 1}))
    assert found["block"] == approx(2.45 * 0.2 * 120 * (1 - 0.6 * 218 / 4 / 80))


def test_a_section_buckles_by_what_is_left_of_it():
    """The char leaves 50 × 100 mm of the 100 × 100."""
    y, z = (each.ravel() for each in np.mgrid[0.5:100, 0.5:100])
    timber, area = family(BEAM).case.timber, np.ones(y.size)
    factors = hot_section.stability(Strut(9000, 12_000, "glulam"), timber, (y, z, area))
    k_crit = 1.56 - 0.75 * sqrt(24 / (0.78 * 50**2 * 10_000 / (100 * 9000)))
    assert factors(np.where(z < 50, 20, 400))[1] == approx(k_crit, rel=1e-3)
    assert factors(y + 400) == (0, 0) and hot_section.stability(None, timber, (y, z, area))(y) == (1, 1)
    assert hot_section.under_both(0, 100, 1, 0) == approx(0)


def test_a_beam_that_is_held_does_not_buckle_and_carries_its_elastic_moment():
    model = model_of(BEAM, uniform(20), {"design.load": None, "design.moment": 1})
    assert loads(model) == approx({"section": 24 * 60 * 120**2 / 6e6}, rel=1e-4)


def test_the_mode_is_that_of_the_end_of_the_fire():
    block = rated(lambda t: 40 if t == 30 else 600, 10).summary()
    assert block["mode"] == "a"
    assert rated(lambda t: 100 - 2 * t, 40.5).summary()["minutes"] == approx(29.75, abs=1e-3)


def test_a_block_tears_under_the_part_of_the_force_along_the_grain():
    found = timber_of(WSW | {"load_angle": 60}, uniform(20))
    assert found["block shear"] == approx(2 * 1.5 * 19.2 * 48 * 0.04 / 0.5)


def test_a_warm_net_section_in_tension_breaks_at_its_coldest_fibre():
    """Half of each side member is at 100 °C, where it has half the stiffness."""
    model = model_of(WSW | {"side_thickness": 60}, lambda x, y, z: np.where(abs(z - 65) > 35, 100, 20))
    assert model.ways["net section"](30).load == approx(19.2 * 176 * 0.12 * 0.75)


def test_a_member_beyond_the_joint_is_weaker_with_its_warm_side_in_compression():
    def carried(moment):
        changes = {"design.load": None, "design.moment": moment}
        model = model_of(SWS, uniform(20), changes, outside=lambda x, y, z: np.where(y > 100, 100, 20))
        return model.ways["member beyond the plates"](30).load

    assert carried(1) < carried(-1)
