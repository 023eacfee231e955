"""The limits of the NDS and CSA O86 from both sides, and what a run may say under each code."""

import pytest
from pytest import approx

import charline
from charline.errors import InputError
from charline.hand.verdict_simulated import with_simulations
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.study.scatter.effects import effect_warnings
from charline.terminal.tables import print_design
from charline.units import has_us_unit
from charline.wording.heat_rows import heat_rows
from charline.wording.units import Display, displayed
from charline.wording.words import measure
from tests.charline.hand.test_by_code import COLD, GLULAM, JOINTS, case, checked, outcome
from tests.charline.hand.written_out import model, of, passing, timed

DOWELS = {"joint.fastener": "dowel"}
LAG = COLD | {"joint.fastener": "screw", "joint.diameter": 12.7, "joint.core_diameter": 9.4}
LAG |= {"joint.side_thickness": 38.1, "joint.length": 160, "joint.predrilled": True, "design.load": 1}
NAIL = COLD | {
    "joint.fastener": "nail",
    "joint.diameter": 4.1,
    "joint.side_thickness": 38,
    "joint.length": 89,
}


def conditions(result):
    return " ".join(result["verdict"]["conditions"])


@pytest.mark.parametrize("kind", ["wsw", "www"])
def test_a_drift_pin_has_three_quarters_of_the_adjusted_value(kind):
    result = checked(case(kind), COLD | DOWELS)
    z, c_g, c_delta, joint = (result["checks"][f"nds.{n}"]["value"] for n in ("z", "c_g", "c_delta", "yield"))
    assert joint == approx(0.75 * 4 * z * c_g * c_delta)
    assert "drift pins" in conditions(result)


@pytest.mark.parametrize(
    ("code", "name", "gravity", "tension"),
    [
        ("nds", "d.fir-l", 0.49, None),
        ("csa_o86", "DF-L", 0.50, None),
        ("csa_o86", "Douglas fir-larch (North)", 0.49, 5.8),
        ("csa_o86", "Hem-fir (North)", 0.46, 6.2),
    ],
)
def test_a_species_keeps_its_country(code, name, gravity, tension):
    timber = parse_case(case(code=code) | {"timber": {"class": name}}).timber
    assert (timber.reference("specific_gravity"), timber.reference("tension_strength")) == (gravity, tension)


@pytest.mark.parametrize(("code", "country"), [("nds", "the United States"), ("csa_o86", "Canada")])
def test_the_verdict_says_which_hem_fir_it_takes(code, country):
    assert f"Hem-fir from {country}" in conditions(checked(case(code=code), {"timber.class": "Hem-fir"}))


@pytest.mark.parametrize(
    ("kind", "code", "changes", "key", "within", "beyond"),
    [
        *(("www", code, COLD, "timber.moisture", 0.159, 0.16) for code in GLULAM),
        *(("sws", code, COLD, "joint.plate_clearance", 2, 2.1) for code in GLULAM),
        *(("wsw", code, {}, "connection.gap", "1/8 in", 3.2) for code in GLULAM),
        ("wsw", "nds", COLD | {"timber.class": "SPF"}, "timber.moisture", 0.19, 0.191),
        ("wsw", "nds", COLD | {"joint.height": 600}, "joint.a2", "10 in", "10.1 in"),
        ("wsw", "nds", COLD | DOWELS | {"joint.height": 600}, "joint.a2", "6 in", "6.1 in"),
        ("ww", "nds", LAG | {"joint.height": 600}, "joint.a2", "6 in", "6.1 in"),
        ("ww", "nds", LAG, "joint.length", "4 in", "3.8 in"),  # the tip is 5/16 in long
        ("www", "nds", COLD, "timber.shear_strength", "216 psi", "220 psi"),
    ],
)
def test_both_sides_of_a_limit(kind, code, changes, key, within, beyond):
    found = [outcome(case(kind, code), changes | {key: value}) for value in (within, beyond)]
    assert found == ["passes", "not_rated"]


@pytest.mark.parametrize("code", GLULAM)
@pytest.mark.parametrize("diameter", [12, 22, 25.4])
def test_the_default_holes_in_steel_are_rated(code, diameter):
    assert outcome(case("sws", code), COLD | {"joint.diameter": diameter, "joint.a1": 110}) == "passes"


def test_a_gap_is_named_where_it_bares_the_plate_and_ec5_keeps_its_3_mm():
    assert "connection.gap = 4 mm is open" in str(checked(case(), {"connection.gap": 4})["verdict"])
    assert parse_case(
        with_overrides(case(), {"design.code": "ec5", "connection.gap": 3.1})
    ).connection.is_open


def test_a_nail_is_no_stronger_than_its_steel():
    checks = [checked(case("ww"), NAIL | steel)["checks"] for steel in ({}, {"steel.fastener_fu": 300})]
    assert [each["nds.z"]["f_yb"] for each in checks] == approx([620.5, (248 + 300) / 2], abs=0.1)


@pytest.mark.parametrize("name", ["DF-L", "GL24h"])
def test_a_low_density_lowers_the_specific_gravity_of_a_class(name):
    data = case() | {"timber": {"class": name, "density_k": 290}}
    gravity = parse_case(data).timber.reference("specific_gravity")
    assert 1120 * gravity / (1 + 0.108 * gravity) == approx(1.2 * 290)
    assert "derived from the density" in conditions(checked(data))


def test_a_high_density_is_said_to_be_idle():
    assert "the density in [timber] has no effect" in str(checked(case(), {"timber.density_k": 600}))


def test_bare_numbers_beside_us_units_are_named():
    warnings = [str(checked(case(), {"joint.a1": a1})["warnings"]) for a1 in ("4 in", "10 cm")]
    assert ['design.load is "10 kN"' in each for each in warnings] == [True, False]
    assert all(map(has_us_unit, ['4"', "5'", "2 kips", "9 ft-lb", "70 °F", "1 in/min", "3 ksi"]))
    assert not any(map(has_us_unit, ["60 min", "1 mm/min", "R60", "20 °C", "3 kN m", "12 %", '"4 mm"']))


def test_k_alone_is_refused_with_a_hint():
    with pytest.raises(InputError, match='write "kip"'):
        checked(case(), {"design.load": "10 k"})


def test_two_sizes_are_shown_with_their_unit():
    with displayed(Display("us")):
        assert measure("25.4 x 12.7", "mm") == "1 in × 0.5 in"


def test_design_shows_no_time_for_a_bare_joint_that_has_none(capsys):
    print_design(charline.design(with_overrides(case(), {"protection": None, "design.max_rows": 1})))
    printed = capsys.readouterr().out
    assert "Extra" in printed and "t_d,fi" not in printed


def test_a_rating_by_temperatures_shows_the_charred_timber():
    sheet = family_of(parse_case(with_overrides(case(), {"design.method": "temperature"}))).sheet()
    limits = {"outcome": "survives", "criteria": [], "doubts": [], "unlimited": [], "conditions": []}
    blocks = {"fire_resistance": {"temperature": limits | {"history": {"times": [60]}}}}
    verdict = with_simulations(sheet, blocks).as_dict()
    assert ["nds.section_fi"] in [link["checks"] for link in verdict["links"] if link["utilisation"]]
    said = " ".join(verdict["conditions"])
    assert "2.75 F_v" in said and "verify separately" not in said


@pytest.mark.parametrize(("duration", "agrees"), [(30, False), (35.9, False), (36, True)])
def test_a_run_agrees_only_if_its_fire_shows_the_design_time(duration, agrees):
    verdict = timed(passing({"fire.duration": duration}), model(72, design_minutes=duration)).as_dict()
    said = " ".join(verdict["reasons"])
    assert verdict["outcome"] == "passes"
    assert ("agrees" in said, "gives a design time" in said) == (agrees, agrees)
    assert ("fire.duration to at least 36 min" in said) != agrees


@pytest.mark.parametrize("code", GLULAM)
@pytest.mark.parametrize(("minutes", "expected"), [(29.9, "fails"), (30, "passes")])
def test_only_the_time_of_failure_takes_a_pass_away(code, minutes, expected):
    sheet = passing({"design.code": code})
    sheet.show(sheet.roles.fire_time, of(30))
    verdict = timed(sheet, model(minutes))
    said = " ".join(verdict.as_dict()["reasons"])
    assert (verdict.outcome, verdict.links[1]["state"]) == (expected, expected)
    assert ("design time of 25.0 min, short of" in said) == (expected == "passes")
    assert "simulation agrees" not in said


def test_a_main_timber_of_its_own_has_its_own_rows_and_notes():
    data = {"joint": JOINTS["ww"] | {"type": "ww"}, "fire": {"duration": 30, "exposed": ["front", "back"]}}
    data |= {"timber": {"class": "GL24h"}, "main_timber": {"class": "D30"}}
    heat = {"times": [30], "char_depth": {"far": [20], "main": [15]}, "char_rate": {"main": [0.5]}}
    rows = heat_rows(heat, charline.check(data)["checks"], str)
    assert [bool(row.by_hand) for row in rows] == [True, False, False]
    notes = " ".join(effect_warnings(parse_case(data), {"main_timber.density_k": ["strength"]}))
    assert "takes main_timber.density_mean" in notes
