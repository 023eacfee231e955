"""Steel plates, holes and gypsum under the NDS and CSA O86, against the formulas worked by hand."""

from math import pi, sqrt

import pytest
from pytest import approx

from charline.codes import shared, type_x
from charline.codes.csa_o86.code import O86
from charline.codes.nds.code import NDS
from tests.charline.codes.american import ACROSS, AT_ANGLE, PUSHED, fastener, joint, member, plate

CODES = [(NDS("asd", "medium"), 1 / 1.67, 0.5, 2.4), (NDS("lrfd", "medium"), 0.9, 0.75, 2.4)]
CODES += [(O86("lrfd", "medium"), 0.9, 0.75, 3.0)]


def modes(own, timber, code=CODES[1][0]):
    return {
        name: 1000 * value for name, value in code.plates(own, timber, fastener()).details["modes"].items()
    }


@pytest.mark.parametrize(("code", "on_yield", "on_rupture", "bearing"), CODES)
def test_a_plate_in_tension(code, on_yield, on_rupture, bearing):
    sheared = min(400 * (350 - 3.5 * 22), 250 * 350)
    assert modes(plate(end=80), member(), code) == approx(
        {
            "gross yield": on_yield * 250 * 12 * 220,
            "net section": on_rupture * 400 * 12 * (220 - 66),
            "bearing": on_rupture * 400 * 12 * bearing * 20 * 12,
            "block shear": on_rupture * 12 * (2 * 0.6 * sheared + 400 * 2 * 48),
        }
    )


def test_block_shear_of_a_strong_plate_ruptures_its_net_length():
    found = modes(plate(f_y=390), member(rows=2))["block shear"]
    assert found == approx(0.75 * 12 * 400 * (1.2 * (315 - 3.5 * 22) + 48))
    assert "block shear" not in modes(plate(), member(rows=1)) | modes(plate(), member(**PUSHED))


@pytest.mark.parametrize(
    ("own", "changes", "length"),
    [
        (plate(), {}, 1.2 * 34),
        (plate(), {"a1": 50, "per_row": 2}, 1.2 * 28),
        (plate(), {"a1": 50, "per_row": 1, "a2": 30}, 1.2 * 34),
        (plate(), PUSHED | {"a1": 60}, 1.2 * 38),
        (plate(), PUSHED | {"per_row": 1}, 48),
        (plate(end=20), ACROSS | {"a1": 30}, 1.2 * 29),
        (plate(), ACROSS | {"a2": 45, "rows": 2}, 1.2 * 23),
        (plate(), ACROSS | {"a2": 45, "rows": 1}, 1.2 * 29),
    ],
)
def test_a_hole_tears_out_to_whatever_is_nearest_ahead(own, changes, length):
    timber = member(**changes)
    assert modes(own, timber)["bearing"] == approx(0.75 * 400 * 12 * length * timber.rows * timber.per_row)


def test_a_plate_under_shear_and_a_moment():
    found, stress = modes(plate(lever=110), member(**AT_ANGLE)), sqrt(0.64 + 3 * 0.36)
    area, plastic = 12 * 220, 12 * 220**2 / 4
    assert found["gross yield"] == approx(0.9 * 250 * area / stress)
    assert found["net section"] == approx(0.75 * 400 * 12 * 154 / stress)
    assert found["bending"] == approx(0.9 * 250 / (0.8 / area + 0.6 * 110 / plastic))


def test_a_pushed_plate_buckles_by_rankine():
    squash, euler = 250 * 12 * 220, 2 * pi**2 * 200_000 * 220 * 6**3 / 12 / (2 * 80) ** 2
    assert modes(plate(free_length=80), member(**PUSHED))["buckling"] == approx(
        0.9 / (1 / squash + 1 / euler)
    )
    assert "buckling" not in modes(plate(free_length=80), member(**ACROSS)) | modes(plate(), member(**PUSHED))


@pytest.mark.parametrize(("diameter", "clearance"), [(24, 2), (25, 3.175)])
def test_steel_may_have_standard_holes_only(diameter, clearance):
    def reasons(more):
        return shared.loose_holes(joint(fastener(diameter), plate(hole=diameter + clearance + more)), 1.6)

    assert reasons(0) == [] and "joint.plate_clearance" in reasons(0.01)[0]


@pytest.mark.parametrize(
    ("thickness", "layers", "on_wood", "on_steel"),
    [
        (12.5, 1, 0, 0),
        (12.7, None, 15, 10),
        (15.9, None, 30, 20),
        (25, 2, 0, 0),
        (25.4, 2, 30, 30),
        (25.4, None, 30, 20),
        (31.8, None, 60, 60),
        (47.7, 3, 60, 60),
    ],
)
def test_the_time_that_type_x_gypsum_adds(thickness, layers, on_wood, on_steel):
    assert type_x.added_time(thickness, layers) == on_wood
    assert type_x.added_time(thickness, layers, over_steel=True) == approx(on_steel)
