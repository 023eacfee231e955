"""Groups of fasteners that turn, and their bent net sections, against hand calculations."""

from dataclasses import replace
from math import sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from charline.joints.dowelled.group_load import group_load
from charline.joints.dowelled.yield_model.turning import is_balanced
from charline.yield_model.turning import collapse, round_the_circle
from tests.charline.yield_model.fields import STIFF, SWS, WSW, WWW, family, loads, model_of, slope, uniform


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


def test_a_warm_net_section_in_tension_breaks_at_its_coldest_fibre():
    """Half of each side member is at 100 °C, where it has half the stiffness."""
    model = model_of(WSW | {"side_thickness": 60}, lambda x, y, z: np.where(abs(z - 65) > 35, 100, 20))
    assert model.ways["net section"](30).load == approx(19.2 * 176 * 0.12 * 0.75)


@pytest.mark.parametrize(
    ("angle", "degrees", "strength"), [(30, 60, 0.825 * 19.2), (150, 60, 0.625 * 24), (30, 400, 0)]
)
def test_a_net_section_on_the_line_of_the_load_carries_its_axial_strength(angle, degrees, strength):
    """The holes lie 40 mm from the group's centre, and the moment cancels that of the 5 kN across."""
    model = model_of(WSW | {"load_angle": angle}, uniform(degrees), {"design.moment": 0.2})
    assert model.ways["bending"](30).load == approx(strength * 176 * 0.08 / sqrt(0.75))


def test_a_force_across_the_grain_bends_the_net_section_and_shears_no_row():
    timber = {"density_k": 385, "bending_strength": 24, "shear_strength": 3.5, "compression_strength": 1}
    found = loads(model_of(WSW | {"load_angle": 90}, uniform(20), {"timber": timber}))
    modulus = (200**3 / 12 - 2 * (12**3 / 12 + 12 * 30**2)) / 100
    assert found["bending"] == approx(24 * 0.08 * modulus / 40, rel=1e-3) and "row shear" not in found


def test_one_row_that_is_pulled_has_only_its_block_to_shear():
    assert "row shear" not in model_of(WSW | {"rows": 1}, uniform(20)).ways


def test_a_pulled_row_bears_on_the_timber_ahead_and_counts_in_full_without_n_ef():
    """The timber behind the holes is at 100 °C. A fire on top alone lets the group turn."""

    def field(x, y, z):
        return np.where((x > 80) & (x % 80 < 20), 100, 20)

    model = model_of(WSW, field, {"fire.exposed": ["top"]})
    assert model.ways["force along a row"](30).load == approx(8 * 9.6, rel=1e-3)


def test_a_turning_group_is_named_by_the_mode_at_the_angle_of_its_forces():
    """A dowel stays straight if M_y is over f_h d t² / 2: 192 N m along the grain, and 125 across it."""
    joint, level = WSW | {"rows": 1}, replace(STIFF, plastic_moment=150e3)
    turned = model_of(joint, uniform(20), {"design.load": None, "design.moment": 1}, level)
    assert turned.ways["fasteners"](30) == (
        approx(2 * 9.6 / 1.53 * 0.08, rel=1e-3),
        "mode f: the timber crushes",
    )
    assert model_of(joint, uniform(20), level=level).ways["fasteners"](30).mode.startswith("mode g")


@pytest.mark.parametrize(
    ("sizes", "flank"), [({"per_row": 3}, 210 * 80), ({"plates": 2, "inner_thickness": 80}, 142 * 160)]
)
def test_the_cold_rows_beside_a_hot_one_take_more_of_the_load_and_shear_first(sizes, flank):
    """The dowels of the middle row keep a quarter, so each outer row has 4 / 9 of the load."""
    joint, changes = WSW | {"rows": 3} | sizes, {"timber.shear_strength": 1}
    model = model_of(joint, lambda x, y, z: np.where(abs(y - 100) < 5, 100, 20), changes)
    assert model.ways["row shear"](30).load == approx(0.7 * 2 * flank / 1000 * 9 / 4)


def test_fasteners_that_have_next_to_no_strength_left_collapse_by_the_same_statics():
    offsets, strengths = np.array([[0.0, -50], [0, 50]]), np.array([9e-5, 14e-5])
    assert collapse(offsets, np.array([1.0, 0, -20]), lambda angles: strengths).amount == approx(20e-5)


@pytest.mark.parametrize("joint", [WSW, WWW, SWS], ids=lambda joint: joint["type"])
@pytest.mark.parametrize("angle", [0, 45, -90])
def test_a_group_that_turns_stays_where_its_default_spacings_put_it(joint, angle):
    """The default spacings follow the load angle, and must not follow the direction of a fastener's slip."""
    loose = {key: value for key, value in joint.items() if key not in ("a1", "a2", "a3")} | {
        "load_angle": angle
    }
    changes, grid = {"fire.exposed": ["front", "back", "bottom"]}, family(loose).joint.grid()
    typed = loose | {"a1": grid.a1, "a2": grid.a2, "a3": grid.a3}
    assert loads(model_of(loose, slope, changes)) == pytest.approx(loads(model_of(typed, slope, changes)))


def test_the_strength_between_two_angles_is_scipys_periodic_spline():
    generator = np.random.default_rng(1)
    values, angles = generator.uniform(1, 2, (50, 12)), generator.uniform(-np.pi, np.pi, 50)
    knots = np.linspace(0, 2 * np.pi, 13)
    splines = [CubicSpline(knots, [*row, row[0]], bc_type="periodic") for row in values]
    expected = [float(spline(angle)) for spline, angle in zip(splines, angles, strict=True)]
    assert round_the_circle(values)(angles) == pytest.approx(expected)
