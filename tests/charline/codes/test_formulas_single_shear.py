"""EC5's rules for single shear, nails and screws, against the standard's formulas and tables."""

from math import pi, sqrt

import pytest
from pytest import approx

from charline.codes.ec5 import fasteners, nails, screws, single_shear
from charline.codes.ec5.single_shear import Rope


def newtons(result):
    return {mode: 1000 * value for mode, value in result.details["modes"].items()}


def test_the_six_modes_between_two_timbers():
    """Equation 8.6 with β = 0.8, and t_2 / t_1 = 1.5."""
    crushing, bending = 25 * 40 * 12, 70_000 / (25 * 12)
    expected = {
        "a": crushing,
        "b": 20 * 60 * 12,
        "c": crushing / 1.8 * (sqrt(0.8 + 1.28 * 4.75 + 0.512 * 2.25) - 2),
        "d": 1.05 * crushing / 2.8 * (sqrt(2.88 + 8.96 * bending / 40**2) - 0.8),
        "e": 1.05 * 1.5 * crushing / 2.6 * (sqrt(2.304 + 8.32 * bending / 60**2) - 0.8),
        "f": 1.15 * sqrt(1.6 / 1.8 * 2 * 70_000 * 25 * 12),
    }
    assert newtons(single_shear.between_timbers((40, 60), (25, 20), 12, 70_000, Rope())) == approx(expected)


def test_the_modes_under_a_thin_and_a_thick_plate():
    thin, thick = (single_shear.under_plate(40, 25, 12, 60_000, Rope(), clamped) for clamped in (False, True))
    assert newtons(thin) == approx({"a": 4800, "b": 1.15 * 6000})
    assert newtons(thick) == approx({"c": 12_000, "d": 12_000 * (sqrt(2.5) - 1), "e": 2.3 * sqrt(18e6)})
    depths = [single_shear.depth_under_thin_plate(t, 12, 25, 60_000).value for t in (40, 80)]
    assert depths == approx([16, 1.4 * sqrt(200)])


@pytest.mark.parametrize(
    ("spacing", "k_ef"), [(4, 0.5), (7, 0.7), (8.5, 0.775), (10, 0.85), (12, 0.925), (20, 1)]
)
def test_the_effective_number_of_nails_by_table_8_1(spacing, k_ef):
    assert [nails.row_number(n, 4 * spacing, 4).value for n in (1, 2, 6)] == approx([1, 2**k_ef, 6**k_ef])


@pytest.mark.parametrize(
    ("d", "density", "predrilled", "along", "across"),
    [
        (4, 420, False, (10, 5, 15, 5), (5, 5, 10, 7)),
        (5, 420, False, (12, 5, 15, 5), (5, 5, 10, 10)),
        (4, 421, False, (15, 7, 20, 7), (7, 7, 15, 9)),
        (5, 480, False, (15, 7, 20, 7), (7, 7, 15, 12)),
        (4, 480, True, (5, 3, 12, 3), (4, 4, 7, 5)),
        (5, 350, True, (5, 3, 12, 3), (4, 4, 7, 7)),
    ],
)
def test_the_spacings_of_nails_by_table_8_2(d, density, predrilled, along, across):
    def diameters(angle, under_steel=False):
        return [
            each.value / d
            for each in nails.least_spacings(d, angle, density, predrilled, under_steel).values()
        ]

    assert diameters(0) == approx(along) and diameters(90) == approx(across)
    assert diameters(180)[2] == approx(across[2])
    assert diameters(0, True) == approx([0.7 * along[0], 0.7 * along[1], *along[2:]])


def test_the_values_of_one_nail():
    strengths = [nails.embedment_strength(4, 380, predrilled).value for predrilled in (False, True)]
    assert strengths == approx([31.16 / 4**0.3, 31.16 * 0.96])
    moments = [nails.yield_moment(4, 600, square).value for square in (False, True)]
    assert moments == approx([180 * 4**2.6, 270 * 4**2.6])
    assert [nails.thinnest_undrilled(d, 440).value for d in (4, 6)] == approx([28, 52.8])
    assert [nails.least_penetration(4, smooth).value for smooth in (True, False)] == [32, 24]
    stiffness = fasteners.slip_modulus(4, 400, 3, steel=False, planes=1, driven_nail=True)
    assert stiffness.value == approx(3 * 8000 * 4**0.8 / 30 / 1000)


@pytest.mark.parametrize(("penetration", "share"), [(28, 0), (40, 0.5), (60, 1)])
def test_a_smooth_nail_holds_from_8_diameters_on_and_fully_from_12(penetration, share):
    found = newtons(nails.smooth_axial_capacity(4, penetration, 350, (9, 30, 400)))
    assert found == approx({"withdrawal": 2.45 * 4 * penetration * share, "head": 3.2 * 4 * 30 + 11.2 * 81})


@pytest.mark.parametrize(("d", "k_d"), [(6, 0.75), (10, 1)])
def test_a_screw_along_its_axis(d, k_d):
    found = screws.withdrawal(d, 0.7 * d, 100, 380)
    assert 1000 * found.value == approx(0.52 * sqrt(d) * 100**0.9 * 380**0.8 * k_d) and not found.warnings
    assert screws.head_pull_through(14, 10, 420).value == approx(1960 * 1.2**0.8)
    assert screws.core_in_tension(6, 800).value == approx(7200 * pi)
    assert screws.axial_number(4).value == approx(4**0.9)
    assert screws.share_in_reinforcement(120, 400).value == approx(1.3 * (1 - 0.27 + 0.054))


@pytest.mark.parametrize(
    ("d", "core", "thread", "count"),
    [(12, 9, 72, 0), (6, 3.6, 36, 0), (5.9, 4, 99, 1), (12.1, 8, 99, 1), (8, 4.7, 47, 2), (8, 6.1, 48, 1)],
)
def test_the_range_of_the_rule_for_withdrawal(d, core, thread, count):
    assert len(screws.withdrawal(d, core, thread, 380).warnings) == count
