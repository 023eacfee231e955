"""Each branch of the rules of CSA O86, against the formula worked by hand."""

from math import sqrt

import pytest
from pytest import approx

from charline.codes.csa_o86 import fasteners
from charline.codes.csa_o86.code import O86
from charline.codes.csa_o86.members import Members
from charline.codes.described import Beam
from charline.codes.term import Term
from tests.charline.codes.american import (
    ACROSS,
    AT_ANGLE,
    PUSHED,
    fastener,
    joint,
    member,
    minima,
    plate,
    wood,
)

COLD, HOT, BOLT = Members(Term(0.65)), Members(None), fastener()


@pytest.mark.parametrize(("pieces", "names"), [(1, "abdefg"), (2, "acdg")])
def test_every_yielding_mode(pieces, names):
    f_1, f_2 = 50 * 0.5 * 0.8, 22 * 0.5 * 0.8
    r = sqrt(f_2 * 310 / (6 * (f_1 + f_2) * f_1))
    modes = {"a": f_1 * 20 * 50, "b": f_2 * 20 * 120, "c": f_2 * 10 * 120, "g": 800 * f_1 * r}
    modes |= {"d": 400 * f_1 * (r + 0.5), "e": 400 * f_1 * (r + 1.2), "f": 80 * (2.5 * f_1 + 6 * f_2)}
    found = fasteners.unit_resistance(joint(main=member(bearing=120, **ACROSS), pieces=pieces))
    assert found.details["modes"] == approx({name: modes[name] / 1000 for name in names})


@pytest.mark.parametrize(
    ("own", "strength"),
    [
        (member(**AT_ANGLE), 20 * 8.8 / (20 * 0.36 + 8.8 * 0.64)),
        (member(wood=wood(embedment_strength=30), **ACROSS), 30 * 0.44),
        (plate(), 3 * 400 * 0.67 / 0.8),
    ],
)
def test_the_embedment_strength(own, strength):
    assert fasteners.embedment(own, 20, "f")[-1].value == approx(strength)


@pytest.mark.parametrize(
    ("changes", "strength"),
    [({"f_y": 350}, 350), ({"f_y": 350, "f_u": 450}, 400), ({"grade": "8.8"}, 400), ({"grade": "A307"}, 310)],
)
def test_the_bending_yield_strength(changes, strength):
    assert fasteners.bending_yield(fastener(**changes)) == strength


@pytest.mark.parametrize(
    ("diameter", "load", "expected"),
    [
        (20, {}, {"a1": 80, "a2": 60, "a3": 100, "a4_c": 30}),
        (20, PUSHED, {"a1": 80, "a2": 60, "a3": 80, "a4_c": 30}),
        (20, ACROSS, {"a1": 60, "a2": 60, "a3": 80, "a4": 80, "a4_c": 30}),
        (8, AT_ANGLE, {"a1": 32, "a2": 24, "a3": 50, "a4": 32, "a4_c": 12}),
    ],
)
def test_the_minimum_distances_beside_the_provided_ones(diameter, load, expected):
    own = joint(fastener(diameter), **load)
    found, provided = (
        fasteners.distances(own, own.side),
        {"a1": 90, "a2": 70, "a3": 150, "a4": 100, "a4_c": 60},
    )
    assert minima(found) == expected
    assert {each.check: each.provided for each in found} == {key: provided[key] for key in expected}


def test_the_brittle_resistances_under_a_load_at_an_angle():
    own, phi = member(**AT_ANGLE), 0.7 * 0.65
    row, splitting = phi * 1.2 * 2 * 0.65 * 100 * 4 * 90, phi * 14 * 100 * sqrt(240 / (1 - 0.8))
    along = [3 * row, row + phi * 12 * 100 * 2 * 48, 0.9 * 0.65 * 12 * 100 * (300 - 66)]
    at_angle = min(along) * splitting / (0.36 * min(along) + 0.64 * splitting)
    shear = 0.9 * 0.65 * 2 * 2 / 3 * 100 * 240
    rules = COLD.row_shear, COLD.group_tear_out, COLD.net_tension, COLD.splitting, COLD.member_shear
    expected = [*(each / 0.8 for each in along), splitting / 0.6, shear / 0.6, at_angle]
    assert [1000 * rule(own, BOLT).value for rule in (*rules, COLD.at_angle)] == approx(expected)
    assert HOT.splitting(own, BOLT).value == approx(splitting / phi / 600)
    assert HOT.row_shear(member(loaded_faces=2), BOLT).value == approx(1.15 * 1.25 * 3 * row / phi / 650)


def test_a_rule_applies_only_to_its_own_direction_of_load():
    rules = O86("lrfd", "medium").member_rules()

    def applying(**changes):
        return {name for name, rule in rules.items() if rule(member(**changes), BOLT)}

    assert applying(rows=2) == {"row_shear", "group_tear_out", "net_tension"}
    assert applying(rows=1, per_row=1) == {"row_shear", "net_tension"}
    assert applying(**PUSHED, per_row=2) == {"row_shear", "net_compression"}
    assert applying(**PUSHED, per_row=1) == {"net_compression"}
    assert applying(**ACROSS) == {"splitting", "member_shear"}
    assert applying(**AT_ANGLE, rows=0) == {"net_tension", "member_shear"}


def test_net_sections():
    assert COLD.net_compression(member(**PUSHED), BOLT).value == approx(0.8 * 0.65 * 20 * 23.4)
    sawn = member(wood=wood("solid"), unburnt_height=240)
    assert COLD.net_tension(sawn, BOLT).value == approx(0.9 * 0.65 * 1.1 * 12 * 23.4)
    glulam = member(wood=wood("glulam"), rows=1)
    assert COLD.net_tension(glulam, BOLT).value == approx(0.9 * 0.65 * 9 * 30)
    warned = [
        bool(each.net_tension(member(height=h), BOLT).warnings) for each in (COLD, HOT) for h in (264, 263)
    ]
    assert warned == [False, True, False, False]


@pytest.mark.parametrize(
    ("product", "span", "tension", "size", "in_bending", "k_fi"),
    [
        ("solid", 4000, 12, 0.8, 0.8, 1.5),
        ("lvl", 4000, 12, 1, 1, 1.25),
        ("glulam", 4000, 9, 1, 1, 1.35),
        ("glulam", 12_000, 9, 1, (130 / 200 * 610 / 600 * 9100 / 12_000) ** 0.1, 1.35),
    ],
)
def test_a_section_cold_and_in_fire(product, span, tension, size, in_bending, k_fi):
    beam, sizes = Beam(wood(product), 200, 600, span, False), (Term(150), Term(500))
    expected = tension * size * 75, 2 * size * 50, 25 * in_bending * 6.25
    for members, factor in ((COLD, 0.9 * 0.65), (HOT, 1.15 * k_fi)):
        found = [members.section(kind, beam, *sizes).value for kind in ("tension", "shear", "bending")]
        assert found == approx([factor * each for each in expected])
    assert HOT.section("bending", beam._replace(is_hogging=True), *sizes).value == approx(found[2] * 18 / 25)


@pytest.mark.parametrize(("duration", "k_d"), [("permanent", 0.65), ("long", 0.65), ("short", 1)])
def test_the_duration_of_the_load_reduces_all_the_fasteners(duration, k_d):
    code, own = O86("lrfd", duration), joint()
    found = code.fasteners(own, lambda _, result: result)
    assert found.value == approx(0.8 * k_d * 2 * 12 * fasteners.unit_resistance(own).value)
    assert [f"K_D = {k_d:g} " in said for said in code.conditions([wood("solid")])] == [True]
    assert "size factor" in code.conditions([wood("solid", tension_strength=9)])[1]


@pytest.mark.parametrize(("product", "rate"), [("solid", 0.8), ("glulam", 0.7)])
def test_char_and_cover(product, rate):
    code = O86("lrfd", "medium")
    depths = [code.effective_depth(wood(product), minutes).value for minutes in (10, 60)]
    assert depths == approx([10 * rate + 3.5, 60 * rate + 7])
    assert code.cover(product, 60).value == approx(60 * rate + 7)
    assert code.char_time(product, 28).value == approx(28 / rate)
    assert [code.cover_time(product, depth).value for depth in (5, 35)] == approx([0, 28 / rate])
