"""Each branch of the NDS rules, against the formula worked by hand in the standard's own units."""

from math import sqrt

import pytest
from pytest import approx

from charline.codes.described import Beam, Joint
from charline.codes.nds import layout, yield_limit
from charline.codes.nds.code import NDS
from charline.codes.nds.members import Members
from charline.codes.term import Term
from tests.charline.codes.american import (
    ACROSS,
    ALONG,
    AT_ANGLE,
    IN,
    LB,
    PSI,
    PUSHED,
    fastener,
    joint,
    member,
    minima,
    plate,
    wood,
)

COLD, HOT = Members(Term(1.15)), Members(None)


def c_g(n, spacing, gamma, side, main):
    """Equation 11.3-1, in inches and pounds."""
    u = 1 + gamma * spacing / 2 * (1 / side + 1 / main)
    m, r = u - sqrt(u * u - 1), min(side, main) / max(side, main)
    return m * (1 - m ** (2 * n)) / (n * ((1 + r * m**n) * (1 + m) - 1 + m ** (2 * n))) * (1 + r) / (1 - m)


def test_group_action_takes_the_width_of_the_group_across_the_grain():
    gamma, e = 180_000 * (20 / IN) ** 1.5, 1.6e6 / IN**2
    along = c_g(4, 90 / IN, gamma, e * 100 * 300, e * 120 * 300)
    across = c_g(3, 70 / IN, gamma, e * 100 * 270, e * 120 * 270)
    single = c_g(3, 70 / IN, gamma, e * 100 * 60, e * 120 * 60)
    loads = ALONG, ACROSS, AT_ANGLE, ACROSS | {"per_row": 1}, {"per_row": 1}, {"per_row": 2}
    found = [layout.group_action(joint(**load)).value for load in loads]
    two = c_g(2, 90 / IN, gamma, e * 100 * 300, e * 120 * 300)
    assert found == approx([along, across, min(along, across), single, 1, two], rel=1e-7)


def test_group_action_with_steel_and_between_crossing_members():
    d, e = 20 / IN, 1.6e6 / IN**2
    steel = Joint(fastener(), plate(), member(pieces=1))
    expected = c_g(4, 90 / IN, 270_000 * d**1.5, 30e6 * 12 * 220 / IN**2, e * 50 * 300)
    assert layout.group_action(steel).value == approx(expected, rel=1e-9)
    expected = c_g(4, 90 / IN, 180_000 * d**1.5, e * 100 * 300, e * 120 * 270)
    assert layout.group_action(joint()._replace(crosses=True)).value == approx(expected, rel=1e-9)
    assert layout.group_action(joint(fastener(6, "nail"))).value == 1


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 1),
        ({"a3": 105}, 105 / 140),
        ({"a3": 90, "wood": wood(is_hardwood=True)}, 90 / 100),
        (PUSHED | {"a3": 60}, 60 / 80),
        (ACROSS | {"a3": 60, "a2": 90}, 60 / 80),
        ({"a1": 64, "per_row": 2}, 64 / 80),
        ({"a1": 64, "per_row": 1}, 1),
        (ACROSS | {"a1": 60, "rows": 2}, 70 / 80),
        (AT_ANGLE, 70 / 80),
        (ACROSS | {"rows": 1}, 1),
    ],
)
def test_the_geometry_factor_is_the_least_share_of_a_full_distance(changes, expected):
    assert layout.geometry_factor(joint(**changes)).value == approx(expected)
    assert layout.geometry_factor(joint(fastener(6, "nail"), a3=10)).value == 1


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {"a1": 60, "a2": 30, "a3": 70, "a4_c": 30}),
        (PUSHED, {"a1": 60, "a2": 30, "a3": 40, "a4_c": 30}),
        (ACROSS, {"a1": (500 + 200) / 8, "a2": 60, "a3": 40, "a4": 80, "a4_c": 30}),
        (ACROSS | {"bearing": 15}, {"a1": 50, "a2": 60, "a3": 40, "a4": 80, "a4_c": 30}),
        (AT_ANGLE | {"bearing": 15}, {"a1": 60, "a2": 60, "a3": 70, "a4": 80, "a4_c": 30}),
        (AT_ANGLE, {"a1": 87.5, "a2": 60, "a3": 70, "a4": 80, "a4_c": 30}),
        ({"rows": 1, "per_row": 1}, {"a3": 70, "a4_c": 30}),
    ],
)
def test_the_minimum_distances_of_bolts(changes, expected):
    own = joint(**changes)
    assert minima(layout.distances(own, own.side)) == approx(expected)


@pytest.mark.parametrize(
    ("changes", "edge", "between"),
    [({"rows": 2}, 35, 48), ({"a2": 40}, 24, 48), ({"rows": 1}, 24, 48), (ACROSS, 24, 80)],
)
def test_a_slender_bolt_needs_half_its_row_spacing_to_the_edge(changes, edge, between):
    own = joint(fastener(16), **changes)
    found = minima(layout.distances(own, own.side))
    assert (found["a4_c"], found["a1"]) == approx((edge, between))


@pytest.mark.parametrize(
    ("predrilled", "has_plate", "pulled", "pushed", "between"),
    [(False, False, 15, 10, 5), (True, False, 10, 5, 3), (False, True, 10, 5, 3), (True, True, 5, 3, 2.5)],
)
def test_the_minimum_distances_of_nails(predrilled, has_plate, pulled, pushed, between):
    nail = fastener(4, "nail", predrilled=predrilled)
    for load, a1, a3 in ((ALONG, pulled, pulled), (PUSHED, pulled, pushed), (ACROSS, pushed, pushed)):
        own = joint(nail, plate() if has_plate else None, **load)
        expected = {"a1": 4 * a1, "a2": 4 * between, "a3": 4 * a3, "a4_c": 10}
        assert minima(layout.distances(own, own.side)) == expected | ({"a4": 10} if load is ACROSS else {})


@pytest.mark.parametrize(
    ("kind", "diameter", "needed"), [("nail", 4, 24), ("nail", 8, 48), ("screw", 6, 36), ("screw", 10, 47)]
)
def test_a_driven_fastener_needs_its_penetration(kind, diameter, needed):
    def reasons(length):
        return layout.unrated(joint(fastener(diameter, kind), member(bearing=length, rows=1), rows=1))

    assert reasons(needed) == [] and f"needs {needed} mm" in reasons(needed - 0.1)[0]


@pytest.mark.parametrize(
    ("product", "kind", "inches"), [("solid", "bolt", 5), ("glulam", "bolt", 10), ("glulam", "dowel", 6)]
)
def test_the_outer_rows_may_lie_only_so_far_apart(product, kind, inches):
    def reasons(spread):
        return layout.unrated(joint(fastener(20, kind), wood=wood(product), a2=spread / 2))

    assert reasons(inches * IN) == [] and len(reasons(inches * IN + 0.1)) == 2


@pytest.mark.parametrize(
    ("own", "diameter", "psi"),
    [
        (member(), IN, 5600),
        (member(**ACROSS), IN / 2, 3150),
        (member(**AT_ANGLE), IN / 2, 5600 * 3150 / (5600 * 0.36 + 3150 * 0.64)),
        (member(**ACROSS), 4, 4650),
        (member(wood=wood(embedment_strength=30)), IN, 30 / PSI),
        (member(wood=wood(embedment_strength=30), **ACROSS), IN, 2250),
        (member(wood=wood(name="", embedment_strength=11_200 * 0.42 * PSI), **ACROSS), IN, 1750),
        (plate(f_u=58_000 * PSI), IN, 87_000),
    ],
)
def test_the_dowel_bearing_strengths_of_table_12_3_3(own, diameter, psi):
    assert yield_limit.bearing_strength(own, diameter, "F")[-1].value == approx(psi * PSI, rel=1e-6)


@pytest.mark.parametrize(
    ("inches", "psi"),
    [(0.142, 100e3), (0.143, 90e3), (0.177, 90e3), (0.236, 80e3), (0.273, 70e3), (0.344, 60e3), (0.35, 45e3)],
)
def test_the_bending_yield_strength_of_a_nail_falls_with_its_diameter(inches, psi):
    assert yield_limit.bending_yield(fastener(inches * IN, "nail")).value == approx(psi * PSI)


@pytest.mark.parametrize(
    ("changes", "megapascals"),
    [
        ({}, 45_000 * PSI),
        ({"f_y": 500}, 500),
        ({"grade": "8.8"}, 400),
        ({"grade": "A307"}, 45_000 * PSI),
        ({"mean_strength": 280}, 280),
    ],
)
def test_the_bending_yield_strength_of_a_bolt(changes, megapascals):
    assert yield_limit.bending_yield(fastener(**changes)).value == approx(megapascals)


@pytest.mark.parametrize(
    ("diameter", "root", "load", "bearing", "reduction"),
    [
        (0.16, 0.16, ACROSS, 4650, 2.2),
        (0.2, 0.2, ACROSS, 4650, 2.5),
        (0.25, 0.18, ALONG, 5600, 2.3),
        (0.25, 0.18, ACROSS, 4450, 2.3 * 1.25),
        (0.5, 0.4, ACROSS, 3150, 4 * 1.25),
    ],
)
def test_the_reduction_term_follows_the_root_diameter(diameter, root, load, bearing, reduction):
    own = joint(fastener(diameter * IN, "screw", root=root * IN), pieces=1, **load)
    modes = yield_limit.reference_value(own).details["modes"]
    lengths = 50 / IN, 120 / IN - diameter
    assert [modes["Is"], modes["Im"]] == approx([root * each * bearing / reduction * LB for each in lengths])


def test_the_timber_along_the_grain_by_appendix_e():
    own, bolt, hole = member(**AT_ANGLE), fastener(), 20 + IN / 16
    row, net = 4 * 100 * 90 * 2.0, 100 * (300 - 3 * hole)
    rules = COLD.row_tear_out, COLD.group_tear_out, COLD.net_tension
    expected = 3 * row, row + 12 * 100 * 2 * (70 - hole), 12 * net
    assert [rule(own, bolt).value for rule in rules] == approx([1.15 * each / 800 for each in expected])
    assert COLD.row_tear_out(member(per_row=1), bolt).details["row"] == approx(1.15 * 100 * 150 * 2 / 1000)
    assert [rule(member(**load), bolt) for rule in rules for load in (PUSHED, ACROSS)] == [None] * 6
    assert COLD.group_tear_out(member(rows=1), bolt) is None
    assert COLD.group_tear_out(member(rows=2), bolt).value == approx(1.15 * (row + 1200 * (70 - hole)) / 1000)
    assert HOT.net_compression(member(**PUSHED), bolt).value == approx(2.58 * 20 * net / 1000)
    assert COLD.net_compression(own, bolt) is COLD.net_compression(member(**ACROSS), bolt) is None
    sunk = HOT.net_tension(member(pocket=500), fastener(4, "nail"))
    assert sunk.value == approx(2.85 * 12 * 2 * (50 * (300 - 12) - 1500) / 1000)


@pytest.mark.parametrize(("end", "share"), [(1499, 0.8**2), (1500, 1)])
def test_a_member_is_weaker_in_shear_within_five_depths_of_its_end(end, share):
    own, newtons = member(a3=end, **AT_ANGLE), 2 / 3 * 100 * 240 * 2.0 * share / 0.6
    assert COLD.member_shear(own, fastener()).value == approx(1.15 * newtons / 1000)
    assert HOT.member_shear(own, fastener()).value == approx(2.75 * newtons / 1000)
    glulam = member(a3=end, wood=wood("glulam"), **AT_ANGLE)
    assert COLD.member_shear(glulam, fastener()).value == approx(0.72 * 1.15 * newtons / 1000)
    assert COLD.member_shear(member(), fastener()) is None


@pytest.mark.parametrize(
    ("own", "kind", "height", "factor"),
    [
        (wood("solid"), "tension", 90, 1.5),
        (wood("solid"), "tension", 91, 1.4),
        (wood("solid"), "bending", 140, 1.3),
        (wood("solid"), "compression", 140, 1),
        (wood("solid"), "compression", 340, 0.9),
        (wood("solid"), "shear", 340, 1),
        (wood("solid", "Southern pine"), "tension", 140, 1),
        (wood("solid", tension_strength=12), "tension", 140, 1),
        (wood("glulam"), "tension", 140, 1),
    ],
)
def test_the_size_factor_of_sawn_lumber(own, kind, height, factor):
    assert COLD.strength(own, kind, height).value == approx(1.15 * factor * own.value(f"{kind}_strength"))


@pytest.mark.parametrize(
    ("span", "volume"), [(12_000, (21 * 12 * 12 * 5.125 * IN**3 / 1.44e9) ** 0.1), (900, 1)]
)
def test_a_glulam_section(span, volume):
    beam, sizes = Beam(wood("glulam"), 200, 600, span, False), (Term(150), Term(500))
    found = [COLD.section(kind, beam, *sizes).value for kind in ("tension", "shear", "bending")]
    assert found == approx([1.15 * 12 * 75, 1.15 * 2 * 50, 1.15 * volume * 25 * 6.25])
    assert COLD.section("bending", beam._replace(is_hogging=True), *sizes).value == approx(found[2] * 18 / 25)


@pytest.mark.parametrize(
    ("basis", "duration", "words", "is_recalled"),
    [
        ("asd", "medium", "C_D = 1 is for occupancy load", False),
        ("asd", "short", "C_D = 1.15 is for snow load", True),
        ("lrfd", "long", "λ = 0.7 is for storage load", True),
    ],
)
def test_the_conditions_name_the_factor_for_the_duration(basis, duration, words, is_recalled):
    (said,) = NDS(basis, duration).conditions([wood(embedment_strength=30)])
    assert words in said and ("from memory" in said) == is_recalled
    assert "reference design values" in NDS(basis, duration).conditions([wood(shear_strength=2)])[1]
