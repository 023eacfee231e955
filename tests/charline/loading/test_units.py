import tomllib

import pytest

import charline
from charline.errors import InputError
from charline.heat.curves import gas_curve
from charline.loading import schema
from charline.loading.load import parse_case
from charline.loading.overrides import parse_assignments, with_overrides
from charline.loading.resolve import resolved_toml
from charline.loading.scatter import read_scatter
from charline.loading.tables import CaseSchema
from charline.loading.units import field_unit, takes_numbers
from charline.serve.form.text import value_of
from charline.study.grid import read_grid
from charline.templates import template
from charline.units import KNOWN_UNITS, read_quantity

FIRE = {"duration": 30, "exposed": ["front"]}
# The keys without a unit that `quantity` does not declare.
PLAIN = {"Part.scale", "Part.grain", "Repeat.count", "Material.emissivity", "Assembly.parameters"}
PLAIN_NAMES = ("reduction", ".start")  # fractions against temperature, and a time in the file's own unit


def numeric_fields(table):
    for name, field in schema.fields_of(table).items():
        kinds = schema.alternatives(field.annotation)
        for inner in schema.tables_in(
            kinds + schema.members_of(kinds, list) + schema.members_of(kinds, dict)
        ):
            yield from numeric_fields(inner)
        if takes_numbers(field.annotation):
            yield f"{table.__name__}.{name}", field


def test_every_numeric_key_has_a_known_unit():
    """Declare a new key with `quantity`, and add a new unit to charline/units.py."""
    fields = dict(numeric_fields(CaseSchema))
    units = {key: (f.json_schema_extra or {}).get("unit", field_unit(f) or None) for key, f in fields.items()}
    unknown = {key for key, unit in units.items() if unit not in KNOWN_UNITS}
    assert {key for key in unknown if not key.endswith(PLAIN_NAMES)} == PLAIN


@pytest.mark.parametrize(
    ("texts", "unit", "value"),
    [
        (["0.75 in", "3/4 in", '3/4"', "¾″", "0.75in", '"0.75 in"', "1.905 cm"], "mm", 19.05),
        (["5-1/8 in", "5 1/8 IN", "5⅛ in"], "mm", 130.175),
        (["-5-1/8 in", "−5.125 in"], "mm", -130.175),
        (["5 ft 6 in", "5'-6\"", "5.5 ft"], "mm", 1676.4),
        (["2 h", "R120", "r 120", "7200 s", "2 hrs"], "min", 120),
        (["140 °F", "140 F", "140 degF", "333.15 K"], "°C", 60),
        (["324 °F", "180 °C"], "K", 180),
        (["12 %", "12%"], "", 0.12),
        (["14 kN", "14 KN", "14000 N", "0.014 MN"], "kN", 14),
    ],
)
def test_a_quantity_is_exactly_its_twin(texts, unit, value):
    assert {read_quantity(text, unit) for text in texts} == {value}


@pytest.mark.parametrize(
    ("texts", "unit", "value"),
    [  # NIST SP 811, appendix B
        (["1 kip", "1 kips", "1000 lb", "1e3 lbf"], "kN", 4.448222),
        (["1 ksi", "1000 psi"], "MPa", 6.894757),
        (["1 pcf", "1 lb/ft^3"], "kg/m³", 16.01846),
        (["1 kip ft", "1 kip-ft", "12 kip·in", "1000 lbf ft", "1000 lb-ft", "1000 ft-lbs"], "kN m", 1.355818),
        (["1 Btu/(h·ft·°F)", "12 Btu in/hr ft2 F"], "W/mK", 1.730735),
        (["1 Btu/h/ft²/°F"], "W/m²K", 5.678263),
        (["1 Btu/lb °F"], "J/kgK", 4186.8),
        (["1 Btu/ft²s"], "kW/m²", 11.35653),
        (["1 Btu/ft²"], "MJ/m²", 0.01135653),
        (["1 lb/in"], "N/mm", 0.1751268),
    ],
)
def test_us_units_have_their_published_sizes(texts, unit, value):
    assert [read_quantity(text, unit) for text in texts] == pytest.approx([value] * len(texts), rel=1e-6)


@pytest.mark.parametrize(
    ("key", "text", "cure"),
    [
        ("joint.diameter", "14 kN", "this is a force, but the key takes a length"),
        ("joint.diameter", "R60", "only for a time"),
        ("joint.diameter", "3/4", "with its unit"),
        ("joint.diameter", "11/2 in", "two ways"),
        ("design.load", "1,250 kN", "1250 kN"),
        ("design.load", "14'000 N", "between its thousands"),
        ("joint.diameter", "1/0 in", "two ways"),
        ("joint.diameter", "5 in", 'give 2 to 80, in mm (it is "127 mm")'),
        ("joint.diameter", "1e99 in", "far outside"),
        ("joint.side_thickness", "M16", "only for the diameter"),
        ("joint.washer_diameter", "M16", "only for the diameter"),
        ("joint.a3", "1,500 mm", "comma"),
        ("joint.a3", "1 500 mm", "with its unit"),
        ("joint.rows", "2 in", "whole number"),
        ("design.load", "2 ton", "several ways"),
        ("design.load", "2 mN", "milli"),
        ("design.load", "2 kip ft", "a moment"),
        ("design.fire_minutes", "30 m", "a length"),
        ("design.eta_fi", "0.6 kN", "plain ratio"),
        ("design.diameters", ["1/2 in", "5 in"], "give each value from"),
    ],
)
def test_a_refusal_quotes_what_was_typed(splice, key, text, cure):
    with pytest.raises(InputError) as caught:
        parse_case(with_overrides(splice, {key: text}))
    assert (caught.value.key, caught.value.value) == (key, text) and cure in caught.value.cure


def test_lists_curves_and_limits_take_units(splice):
    twins = {
        "joint.diameter": ("M12", 12),
        "output.times": (["600 s", 20, "0.5 h"], [10, 20, 30]),
        "design.diameters": (["1/2 in", "M16"], [12.7, 16]),
        "probe": ([{"name": "a", "at": ["1 in", 5, "2 cm"]}], [{"name": "a", "at": [25.4, 5, 20]}]),
        "limit": (
            [{"name": "a", "max": "572 °F", "max_rise": "324 °F"}],
            [{"name": "a", "max": 300, "max_rise": 180}],
        ),
        "timber.embedment_reduction": ([["68 °F", "100 %"], ["212 °F", 0.25]], [[20, 1], [100, 0.25]]),
        "materials.steel.density": ([["68 °F", "7.85 g/cm³"]], [[20, 7850]]),
    }
    typed, metric = (
        with_overrides(splice | {"fire": FIRE}, {k: v[i] for k, v in twins.items()}) for i in (0, 1)
    )
    assert parse_case(typed) == parse_case(metric)


def test_a_held_load_is_a_moment_where_the_moment_acts_alone(splice):
    case = with_overrides(
        splice | {"fire": FIRE, "design": {"moment": 1}},
        {"joint.rows": 2, "joint.per_row": 2, "joint.height": None},
    )
    assert parse_case(case | {"mechanics": {"hold": "500 N m"}}).mechanics.hold == 0.5
    with pytest.raises(InputError, match="takes a moment"):
        parse_case(case | {"mechanics": {"hold": "1 kip"}})


def test_an_ignition_takes_a_unit(splice, tmp_path):
    (tmp_path / "a.csv").write_text("time (s),gas\n0,20\n120,20\n420,600\n2400,850\n")
    fire = FIRE | {"curve": "table", "file": "a.csv", "start": "2 min"}
    assert gas_curve(parse_case(splice | {"fire": fire}, tmp_path).fire)(5) == pytest.approx(600)


def test_an_assembly_does_arithmetic_on_quantities():
    def part(end, **more):
        parts = [{"name": "a", "material": "timber", "box": [[0, 0, 0], ["4 in", "side", end]]} | more]
        joint = {"type": "assembly", "parameters": {"side": "3-1/2 in"}, "part": parts}
        return parse_case({"joint": joint, "timber": {"class": "C24"}}).joint

    joint = part("side/2 + 2 * 3/4 in")
    assert joint.parameters == {"side": 88.9} and joint.part[0].box[1] == (
        101.6,
        "side",
        "side/2 + 2 * 19.05",
    )
    for text in ("2 + 3/4 in", "side/2 in", "side + 1 kip", "1 in - side"):
        with pytest.raises(InputError, match="joint.part.a.box") as caught:
            part(text)
        assert text in str(caught.value)
    with pytest.raises(InputError, match="joint.parameters.side.*takes an angle"):
        part(50, rotate=[0, 0, "side"])


def test_the_command_line_and_the_form_need_no_quotes():
    wanted = ['1/2"', "5/8 in", "M20", 24]
    text = '1/2", 5/8 in, M20, 24'
    assert parse_assignments([f"design.diameters={text}"]) == {"design.diameters": wanted}
    assert value_of(text, [list[float]]) == wanted
    assert parse_assignments(["output.times=1,500 s"]) == {"output.times": "1,500 s"}


def test_a_standard_deviation_is_a_difference():
    drawn = {
        "adhesive.glass_transition": {"normal": ["140 °F", "9 °F"]},
        "fire.initial_temperature": {"uniform": ["50 °F", "68 °F"]},
    }
    assert [each.parameters for each in read_scatter(drawn).inputs.values()] == [(60, 5), (10, 20)]
    with pytest.raises(InputError, match="both numbers"):
        read_scatter({"design.load": {"normal": ["18 kip", 2]}})


def test_a_study_takes_units_and_saves_metric_numbers(splice, tmp_path):
    (tmp_path / "a.csv").write_text("joint.diameter (in),fire.initial_temperature (°F)\n0.75,68\n1/2,300 K\n")
    assert list(read_grid({"file": "a.csv"}, tmp_path)) == [
        {"joint.diameter": 19.05, "fire.initial_temperature": 20},
        {"joint.diameter": "1/2 in", "fire.initial_temperature": "300 K"},
    ]
    rows = charline.sweep(splice | {"sweep": {"joint.diameter": ["3/8 in", 9.525, "2 kip"]}}, jobs=1)
    assert [row["joint.diameter"] for row in rows] == [9.525, 9.525, "2 kip"]
    assert rows[0]["case"] == rows[1]["case"] and "'2 kip'" in rows[2]["status"]


@pytest.mark.parametrize("name", ["wsw", "gir", "step", "member"])
def test_bare_numbers_under_us_units_are_named_until_they_have_units(name):
    data = with_overrides(tomllib.loads(template(name)), {"output.units": "us", "design.load": 5})
    case = parse_case(data)
    assert any('design.load is "5 kN"' in warning for warning in charline.check(case)["warnings"])
    again = charline.check(tomllib.loads(resolved_toml(case, {})))
    assert not any("without a unit" in warning for warning in again["warnings"])
    assert again["verdict"]["links"] == charline.check(case)["verdict"]["links"]


@pytest.mark.parametrize(
    ("key", "text", "thousands", "decimal"),
    [
        ("design.load", "25.000 N", "25000 N", "25 N"),
        ("design.load", "4.125 lbs", "4125 lbs", "4.1250 lbs"),
        ("design.moment", "2.500 N m", "2500 N m", "2.5 N m"),
    ],
)
def test_a_point_that_may_separate_thousands_is_refused(key, text, thousands, decimal):
    with pytest.raises(InputError, match=f'"{thousands}" if it .* "{decimal}"') as refusal:
        parse_case(with_overrides(tomllib.loads(template("wsw")), {key: text}))
    assert (refusal.value.key, refusal.value.value) == (key, text)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("joint.height", "12.500 in", 317.5),
        ("joint.height", "1.250 m", 1250),
        ("connection.gap", "0.125 in", 3.175),
        ("joint.plate_thickness", "6.350 mm", 6.35),
        ("design.load", "25.000 kN", 25),
        ("design.load", "2.345 kN", 2.345),
        ("design.load", "1.250 kN", 1.25),
        ("timber.shear_strength", "3.500 MPa", 3.5),
    ],
)
def test_a_point_that_can_only_be_decimal_is_read(key, text, value):
    case = parse_case(with_overrides(tomllib.loads(template("wsw")), {key: text}))
    table, name = key.split(".")
    assert getattr(getattr(case, table), name) == value
