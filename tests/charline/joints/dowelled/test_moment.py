"""A group of fasteners under a moment."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import charline
from charline.analysis import hold_solid, load_solid, rate_by_yield, simulate_heat
from charline.errors import InputError
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.yield_model.model import StrengthLevel, UniformTemperature
from charline.yield_model.turning import collapse

# H. Stamatopoulos, NTNU course TKT4211, example C3: N = 40 kN, V = -1.5 kN and M = 3.72 kN m on six bolts.
C3 = {
    "joint": {"type": "wsw", "fastener": "bolt", "diameter": 12, "side_thickness": 60, "plate_thickness": 10}
    | {"rows": 2, "per_row": 3, "a1": 90, "a2": 80, "load_angle": math.degrees(math.atan2(-1.5, 40))},
    "timber": {"class": "GL30c"},
    "steel": {"grade": "S355"},
    "design": {"load": math.hypot(40, 1.5), "moment": 3.72},
}
# Four dowels on a circle, in timber so thin that it crushes, and so strong that it does not break.
RING = {
    "joint": {"type": "wsw", "diameter": 12, "side_thickness": 15, "plate_thickness": 10}
    | {"rows": 2, "per_row": 2, "a1": 100, "a2": 100, "a4": 60},
    "timber": {"class": "GL28h", "embedment_strength": 30},
    "steel": {"grade": "S355"},
    "design": {"moment": 1.0},
}
# At 45°, by EN 1995-1-1 (8.31): four dowels, two planes each, on a radius of 70.7 mm.
RING_MOMENT = 8 * 30 / (0.5 * (1.35 + 0.015 * 12) + 0.5) * 15 * 12 * 50 * math.sqrt(2) / 1e6


def checks(data, **changes):
    return charline.check(with_overrides(data, {key.replace("__", "."): v for key, v in changes.items()}))[
        "checks"
    ]


def cold_yield(data, changes=None, temperatures=None):
    family = family_of(parse_case(with_overrides(data, changes or {})))
    return family.yield_model(
        family.sheet(), temperatures or UniformTemperature(20.0), StrengthLevel(k_fi=False)
    )


def test_the_forces_of_the_published_example():
    force = checks(C3)["ec5.fastener_force"]
    assert force["value"] == pytest.approx(13.108, rel=0.005)
    assert force["angle"] == pytest.approx(39, abs=0.5)
    assert force["row_force"] == pytest.approx(30.63, rel=0.005)


def test_the_drawn_forces_hold_the_timber_in_equilibrium():
    x, y, f_x, f_y = np.transpose(checks(C3)["ec5.fastener_force"]["forces"])
    moment = (x - x.mean()) @ f_y - (y - y.mean()) @ f_x
    assert (f_x.sum(), f_y.sum(), moment / 1000) == pytest.approx((-40, 1.5, -3.72))


def test_the_worst_row_and_the_stiffness_by_hand():
    found = checks(C3)
    along_grain = checks(C3, joint__load_angle=0, design__moment=None)
    row = along_grain["ec5.r_k"]["value"] / 2
    assert found["ec5.row_force"]["value"] == pytest.approx(row / 30.63 * C3["design"]["load"], rel=0.001)
    per_bolt = 2 * 2 * 430**1.5 * 12 / 23
    assert found["ec5.k_phi"]["value"] == pytest.approx(per_bolt * 42_000 / 1e6)


def test_splitting_takes_the_shear_inside_the_group():
    """Two columns 100 mm apart carry half of a moment across the grain."""
    found = checks(RING)
    one_side = 14 * 30 * math.sqrt(160 / (1 - 160 / 220)) / 1000
    assert found["ec5.splitting"]["value"] == pytest.approx(one_side * 0.1 * 2)
    assert found["ec5.r_k"]["value"] == pytest.approx(RING_MOMENT)
    assert found["ec5.r_k"]["unit"] == found["ec5.r_d"]["unit"] == "kN m"


def test_the_sections_in_bending_by_hand():
    found = checks(RING)
    net_modulus = (220**3 / 12 - 2 * (12**3 / 12 + 12 * 50**2)) / 110
    assert found["ec5.bending"]["value"] == pytest.approx(28 * 30 * net_modulus / 1e6)
    assert found["ec3.plate_bending"]["modes"]["yield"] == pytest.approx(355 * 10 * 220**2 / 6 / 1e6)


def test_an_eccentricity_is_the_moment_of_the_force_across_the_grain():
    by_moment = checks(RING, joint__load_angle=-90, design__load=5, design__moment=0.75)
    by_arm = checks(
        RING, joint__load_angle=-90, design__load=5, design__moment=None, design__eccentricity=-150
    )
    assert by_arm["ec5.r_d"]["value"] == pytest.approx(by_moment["ec5.r_d"]["value"])


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.sampled_from(["wsw", "www", "sws"]), st.integers(-180, 180), st.integers(-50, 50), st.integers(1, 3)
)
def test_a_moment_never_strengthens_a_joint(kind, angle, moment, rows):
    joint = {
        "type": kind,
        "diameter": 12,
        "rows": rows,
        "per_row": 3,
        "a1": 70,
        "a4": 50,
        "load_angle": angle,
    }
    joint |= {"side_thickness": 50} if kind != "sws" else {}
    joint |= {"middle_thickness": 90} if kind != "wsw" else {}
    joint |= {"plate_thickness": 8} if kind != "www" else {}
    data = {"joint": joint, "timber": {"class": "C24"}, "design": {"load": 20, "fire_minutes": 15}}
    alone, turned = checks(data), checks(data, design__moment=moment / 10)
    for name in ("ec5.r_d", "ec5.section_fi"):
        assert turned[name]["value"] <= alone[name]["value"] * (1 + 1e-9)


def test_no_moment_changes_nothing():
    assert checks(C3, design__moment=0.0, design__eccentricity=0.0) == checks(C3, design__moment=None)


def test_default_spacings_serve_a_moment():
    data = with_overrides(
        RING, {"joint.a1": None, "joint.a4": None, "joint.load_angle": 90, "design.moment": 0.1}
    )
    assert charline.check(data)["verdict"]["outcome"] == "passes"


@pytest.mark.parametrize(
    ("joint", "key"),
    [
        (RING["joint"] | {"rows": 1, "per_row": 1}, "moment"),
        (
            {"type": "gir", "diameter": 12, "hole_diameter": 14, "glued_length": 200, "length": 300}
            | {"width": 80, "height": 80},
            "moment",
        ),
        ({"type": "member", "width": 100, "height": 200, "length": 100}, "eccentricity"),
    ],
)
def test_a_moment_that_would_be_ignored_is_refused(joint, key):
    with pytest.raises(InputError) as refusal:
        charline.check(RING | {"joint": joint, "design": {"load": 5, key: 2.0}})
    assert refusal.value.key == f"design.{key}"


def test_design_sizes_for_a_moment_alone():
    data = with_overrides(RING, {"joint.side_thickness": 60, "design.moment": 4.0})
    layouts = charline.design(data)["layouts"]
    assert layouts
    assert all(
        charline.check(with_overrides(data, one["set"]))["verdict"]["outcome"] == "passes" for one in layouts
    )


def test_the_yield_model_meets_the_plastic_moment_of_a_ring():
    assert cold_yield(RING).ways["fasteners"](0).load == pytest.approx(RING_MOMENT, rel=0.01)


def test_a_small_moment_leaves_the_yield_model_as_it_is():
    oblique = {"joint.load_angle": 40, "design.load": 10}
    alone, turned = (cold_yield(RING, oblique | {"design.moment": m}).weakest(0).load for m in (None, 1e-4))
    assert turned == pytest.approx(alone, rel=0.005)


def test_two_fasteners_under_a_distant_load_turn_about_the_far_one():
    """A lever: the near fastener carries (e + a/2) / a times the load."""
    found = collapse(
        np.array([[-50.0, 0], [50, 0]]), np.array([0, 1.0, 200]), lambda angles: np.full(2, 10.0)
    )
    assert found.amount == pytest.approx(10 / 2.5, rel=0.002)
    assert found.forces[:, 1] == pytest.approx([-1.5, 2.5])


def test_three_fasteners_in_a_line_meet_their_plastic_load():
    """About the far fastener, the other two dissipate F (a + 2 a)."""
    offsets = np.array([[-60.0, 0], [0, 0], [60, 0]])
    found = collapse(offsets, np.array([0, 1.0, 30]), lambda angles: np.full(3, 10.0))
    assert found.amount == pytest.approx(10 * 180 / 90, rel=0.002)


class BurntBelow:
    """Char under y = 110, and cold above."""

    def __init__(self, points=None):
        self.points = points

    def sampler(self, points):
        return BurntBelow(points)

    def peak(self, minutes, law):
        return law(np.where(self.points[:, 1] < 110, 350.0, 20.0))


def test_the_centre_moves_to_the_fasteners_that_are_left():
    """The upper two are a couple across the grain."""
    couple = 2 * 30 / (1.35 + 0.015 * 12) * 15 * 12 * 100 / 1e6
    assert cold_yield(RING, temperatures=BurntBelow()).ways["fasteners"](0).load == pytest.approx(
        couple, rel=0.01
    )


def test_the_solid_model_meets_the_plastic_moment_of_a_ring():
    solid = {"mechanics.timber": "crushing", "mechanics.max_slip": 5, "mesh.refine": 0.5}
    block = load_solid(parse_case(with_overrides(RING, solid))).summary()
    assert block["moment"] == pytest.approx(block["capacity"]) == pytest.approx(RING_MOMENT, rel=0.15)
    assert block["curve"]["rotation"][-1] == pytest.approx(5 / (50 * math.sqrt(2)), rel=0.01)
    assert block["mode"].startswith("f:")


@pytest.mark.parametrize(
    "changes",
    [
        {"design.moment": None, "design.load": 5, "design.eccentricity": -150, "joint.load_angle": -90},
        {"joint.type": "sws", "joint.side_thickness": None, "joint.middle_thickness": 30, "design.load": 10},
    ],
)
def test_the_two_models_agree_under_a_force_and_a_moment(changes):
    solid = {"mechanics.timber": "crushing", "mechanics.max_slip": 5, "mesh.refine": 0.5}
    block = load_solid(parse_case(with_overrides(RING, changes | solid))).summary()
    assert block["capacity"] == pytest.approx(cold_yield(RING, changes).ways["fasteners"](0).load, rel=0.05)


def test_the_two_models_agree_on_a_moment_held_in_a_fire_on_three_faces():
    changes = {"joint.side_thickness": 30, "mesh.refine": 0.5, "design.eta_fi": 0.7}
    changes |= {"fire": {"duration": 25, "exposed": ["front", "back", "bottom"]}}
    case = parse_case(
        with_overrides(RING, changes | {"mechanics": {"hold": 0.7, "time_step": 3, "timber": "crushing"}})
    )
    heat = simulate_heat(case)
    by_yield = rate_by_yield(case, heat, StrengthLevel(k_fi=False, n_ef=False)).summary()["minutes"]
    assert hold_solid(case, heat).summary()["minutes"] == pytest.approx(by_yield, rel=0.15)
