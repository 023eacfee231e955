import html
import json
import re
import tomllib

import pytest
import tomli_w
from typer.testing import CliRunner

import charline
from charline.cli.commands import app
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.report import write_check_report
from charline.report.charts.axes import chart, finish
from charline.templates import template
from charline.wording.strength_rows import fire_rows
from charline.wording.unit_text import in_units, typed
from charline.wording.units import Display, displayed

US = Display("us", ("TC at 10 mm",))
METRIC = r"\d (?:mm|kN|MPa|°C|kg/m³|K|N)\b"
INCHES = {
    "joint": {"type": "wsw", "diameter": "3/4 in", "side_thickness": "3-1/8 in", "plate_thickness": '1/4"'},
    "timber": {"class": "GL24h"},
    "design": {"load": "18 kip"},
    "output": {"units": "us"},
}


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")

    def run(name, data, *options):
        (tmp_path / "a.toml").write_text(tomli_w.dumps(data), encoding="utf-8")
        return (
            CliRunner().invoke(app, [name, str(tmp_path / "a.toml"), *options], catch_exceptions=False).stdout
        )

    return run


@pytest.mark.parametrize(
    ("text", "converted"),
    [
        ("d = 19.05 mm, in 130.2 mm of timber", "d = 0.75 in, in 5.125 in of timber"),
        (
            "it reaches 300 °C, a rise of 100 K, from -40 °C",
            "it reaches 572 °F, a rise of 180 °F, from -40 °F",
        ),
        ("44.48 kN, 13.56 kN m and 0.635 mm/min", "10 kip, 10 kip ft and 1.5 in/h"),
        ("f_h = 27.58 MPa, f_y = 344.7 MPa, 480.6 kg/m³", "f_h = 4000 psi, f_y = 50 ksi, 30 pcf"),
        ("plates of 6.35 × 254 mm, from 25.4 to 50.8 mm", "plates of 0.25 × 10 in, from 1 to 2 in"),
        ("gypsum 2 × 12.5 mm, screws Ø12.7 × 254 mm", "gypsum 2 × 0.492 in, screws Ø0.5 × 10 in"),
        ("it keeps 25.4 of its 50.8 mm", "it keeps 1 of its 2 in"),
        ("design.load = 80.068 is too much", 'design.load = "18 kip" is too much'),
        ("give protection.edge_strip = 10", 'give protection.edge_strip = "10 mm" (0.394 in)'),
        ("it is thin; give at least 50.8 mm", 'it is thin; give at least "2 in"'),
    ],
)
def test_a_number_and_its_unit_change_together_and_only_once(text, converted):
    assert in_units(text) == text
    with displayed(US):
        assert in_units(text) == in_units(converted) == converted


@pytest.mark.parametrize(
    "text", ["Probe, TC at 10 mm", "x = '12 mm'", "of 12, 14 or 16 mm", "4 × 20 mm", "EC5 K_ser at 30 min"]
)
def test_names_quotations_and_doubtful_text_stay_as_they_are(text):
    with displayed(US):
        assert in_units(text) == text


def test_a_size_to_be_typed_loses_no_digit():
    with displayed(US):
        assert [typed(size, "joint.a1") for size in (95.25, 84)] == ["3.75 in", "84 mm"]
        assert typed(4, "joint.rows") == 4


def test_an_axis_has_round_ticks_in_its_new_unit():
    axes = chart("Rise, K", "Temperature, °C")
    axes.plot([0, 100], [0, 100])
    with displayed(US):
        finish(axes, "")
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Rise, °F", "Temperature, °F")
    rise, temperature = (
        {label.get_text(): at for at, label in zip(axis.get_ticklocs(), axis.get_ticklabels(), strict=True)}
        for axis in (axes.xaxis, axes.yaxis)
    )
    assert (rise["100"], temperature["100"]) == pytest.approx((55.556, 37.778), rel=1e-4)


def test_the_terminal_is_in_us_units_and_json_is_that_of_the_twin(command):
    sizes = {"joint.diameter": 19.05, "joint.side_thickness": 79.375, "joint.plate_thickness": 6.35}
    twin = with_overrides(INCHES, sizes | {"design.load": 80.067989074689, "output": None})
    result = json.loads(command("check", INCHES, "--json"))
    assert result == json.loads(command("check", twin, "--json"))
    out, resistance = command("check", INCHES), result["checks"]["ec5.r_d"]["value"]
    assert not re.search(METRIC, out) and f"{resistance / 4.448222:.4g} kip" in out
    assert "provided 5.25 in" in out and result["checks"]["ec5.r_d"]["title"] in out
    assert re.search(r"^0\.75 +3\.125 ", command("design", INCHES), re.MULTILINE)


@pytest.mark.parametrize("name", ["check", "design"])
def test_a_bare_load_is_named_before_anything_else(command, name):
    first = command(name, INCHES, "--set", "design.load=18").splitlines()[0]
    assert (
        first.startswith("Warning: A number without a unit is metric") and 'design.load is "18 kN"' in first
    )


def test_a_study_is_in_us_units_and_says_why_a_case_fails(command, tmp_path):
    study = INCHES | {"sweep": {"design.load": ["1 kip", "50 kip", 9]}}
    out = command("sweep", study, "-j", "1", "-o", str(tmp_path / "out"))
    assert 'design.load is "9 kN"' in out
    assert re.search(
        r"FAILS in the case with design.load 50 kip\. Design resistance.* falls short of .* 50 kip", out
    )
    page = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert (
        "<td>50</td>" in page
        and "falls short of the design load of 50 kip" in page
        and "without a unit" in page
    )


@pytest.mark.parametrize("name", ["wsw", "ws", "member", "hanger"])
def test_a_report_shows_no_metric_number_outside_its_working(name, tmp_path):
    data = with_overrides(tomllib.loads(template(name)), {"output.units": "us", "title": "A"})
    page = write_check_report(tmp_path, parse_case(data)).read_text("utf-8")
    text = html.unescape(re.sub(r"(?s)<(style|pre|math)\b.*?</\1>|<[^>]*>", "", page))
    assert "Sizes in inches" in text and "without a unit is metric" in text
    assert not re.findall(f".{{20}}{METRIC}", re.sub(r'"[^"\n]*"', "", text))
    assert charline.check(tomllib.loads(html.unescape(re.search("(?s)<pre>(.*)</pre>", page)[1])))["verdict"]


def test_a_design_time_says_how_it_follows_from_survival():
    block = {"outcome": "survives", "design_minutes": 42.0, "factors": {"time": 1.2}}
    rows = fire_rows({"heat": {"times": [45.0]}, "fire_resistance": {"yield": block}})
    assert [row.simulated for row in rows] == [
        "survives 45 min",
        "at least 37.5 min (45 min divided by the factor 1.2); 42.0 min if the capacity is extrapolated",
    ]
