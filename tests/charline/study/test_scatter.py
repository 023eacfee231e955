import csv
import json
from statistics import NormalDist

import pytest

import charline
from charline.errors import InputError

EMBEDMENT = "timber.embedment_strength"
TIME, DESIGN_TIME = "fire_resistance.yield.minutes", "fire_resistance.yield.design_minutes"


def sweep(case, samples, inputs, output=None, **options):
    return charline.sweep(
        case | {"scatter": {"samples": samples, "seed": 1} | inputs}, output, jobs=1, **options
    )


@pytest.fixture
def tie(slab):
    """A thin tie that fails within the fire unless it is strong."""
    slab["fire"] |= {"duration": 10, "exposed": ["front", "back"]}
    return slab | {"design": {"load": 6, "fire_minutes": 8}, "mesh": {"refine": 0.5}}


def test_a_resistance_that_is_linear_in_a_normal_input_meets_its_closed_form(splice):
    # One dowel in thin side members only crushes the timber: R_k = 2 t d f_h, by EN 1995-1-1 (8.11f).
    splice["joint"] |= {"side_thickness": 15, "per_row": 1, "height": 200, "a3": 200}
    strength = NormalDist(25, 2)
    load = 2 * 15 * 12 * strength.inv_cdf(0.2) / 1000 * 0.8 / 1.3
    inputs = {EMBEDMENT: {"normal": [25, 2]}, "steel.fastener_fu": {"uniform": [400, 500]}}
    scatter = sweep(splice | {"design": {"load": load}}, 100, inputs).scatter
    resistance = scatter["quantities"]["ec5.r_k"]
    for percent, found in resistance["fractiles"].items():
        exact = 2 * 15 * 12 * strength.inv_cdf(int(percent) / 100) / 1000
        assert found["interval"][0] < exact < found["interval"][1]
        assert found["value"] == pytest.approx(exact, rel=0.03)
    first, second = resistance["importance"]
    assert (first["key"], first["value"]) == (EMBEDMENT, pytest.approx(1))
    assert second["interval"][0] < 0 < second["interval"][1]
    low, high = scatter["chances"]["verdict"]["interval"]
    assert low < 0.2 < high < low + 0.18


def test_the_same_seed_gives_the_same_study_and_more_samples_resume_it(tmp_path, splice, write_case, command):
    case = write_case(splice | {"scatter": {"samples": 5, "seed": 7, EMBEDMENT: {"lognormal": [25, 3]}}})
    first = charline.sweep(case, tmp_path / "a", jobs=1, report=False)
    other_seed = sweep(splice, 5, {EMBEDMENT: {"lognormal": [25, 3]}})
    assert not {row[EMBEDMENT] for row in first} & {row[EMBEDMENT] for row in other_seed}
    assert charline.sweep(case, tmp_path / "b", jobs=1, report=False) == first
    assert (tmp_path / "a/scatter.json").read_bytes() == (tmp_path / "b/scatter.json").read_bytes()
    assert json.loads((tmp_path / "a/scatter.json").read_text()) == first.scatter
    done = command("sweep", case, "-o", "a", "-j", 1, "--no-report", "--set", "scatter.samples=8")
    assert done.returncode == 0 and "8 samples: 8 ok. 3 run this time" in done.stdout
    assert "too few samples" in done.stdout and "at least 72" in done.stdout


def test_survivors_and_refused_samples_stay_in_the_statistics(tmp_path, tie):
    rows = sweep(tie, 40, {"timber.tension_strength": {"normal": [22, 14]}}, tmp_path)
    refused = sum(row["timber.tension_strength"] < 1 for row in rows)
    times = [row[TIME] for row in rows if row.get(TIME) is not None]
    survivors = 40 - refused - len(times)
    assert refused and 2 < survivors < 19
    time, chances = rows.scatter["quantities"][TIME], rows.scatter["chances"]
    assert (time["censored"], time["unknown"]) == (survivors, refused)
    assert time["fractiles"]["50"]["at_most"] == pytest.approx(sum(sorted(times)[19:21]) / 2)
    assert time["fractiles"]["50"]["value"] is None
    assert (time["fractiles"]["95"]["at_least"], time["fractiles"]["95"]["at_most"]) == (10, None)
    assert (chances[TIME]["missed"], chances[TIME]["undecided"]) == (sum(t < 8 for t in times), refused)
    # 10 min over the factor of 1.35 are less than 8, so a survivor does not show its design time.
    assert (chances[DESIGN_TIME]["missed"], chances[DESIGN_TIME]["undecided"]) == (
        len(times),
        40 - len(times),
    )
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    for words in (f"{refused} of 40 samples have no result", "10.0 or more", "k_fi = 1.25", "design level"):
        assert words in report


def test_keys_that_others_override_are_named(slab):
    slab["timber"] |= {"dry_density": 400}
    inputs = {
        "timber.density_mean": {"normal": [450, 20]},
        "timber.moisture": {"uniform": [0.08, 0.16]},
        "adhesive.modulus": {"normal": [3000, 100]},
    }
    scatter = sweep(slab, 10, inputs).scatter
    assert [drawn["affects"] for drawn in scatter["inputs"].values()] == [[], ["heat"], []]
    warnings = " ".join(scatter["warnings"])
    assert (
        "takes timber.dry_density in its place" in warnings and "adhesive.modulus has no effect" in warnings
    )
    (only,) = scatter["quantities"]["heat.char_depth.front"]["importance"]
    assert (only["key"], only["value"]) == ("timber.moisture", pytest.approx(-1, abs=0.05))


def test_burnt_through_lines_have_numeric_columns(tmp_path):
    case = {
        "joint": {"type": "wsw", "plate_thickness": 8, "diameter": 12, "per_row": 2, "height": 160},
        "timber": {"class": "GL24h"},
        "fire": {"duration": 50, "exposed": ["front", "back", "top", "bottom"]},
        "mesh": {"refine": 0.4},
        "output": {"times": [30, 50]},
        "sweep": {"joint.side_thickness": [45, 90]},
    }
    charline.sweep(case, tmp_path, jobs=1, report=False)
    with (tmp_path / "summary.csv").open(encoding="utf-8", newline="") as file:
        thin, thick = csv.DictReader(file)
    columns = [f"heat.{name}.between" for name in ("char_depth", "char_mm", "burnt_through")]
    assert [thin[name] for name in columns] == ["burnt through", "45.0", "true"]
    assert [thick[name] for name in columns[1:]] == [thick[columns[0]], "false"]
    assert float(thick["heat@30.char_mm.far"]) == pytest.approx(0.7 * 30, rel=0.15)  # EN 1995-1-2's rate
    assert thin["heat@30.burnt_through.far"] == "false"


@pytest.mark.parametrize(
    ("table", "key", "words"),
    [
        ({}, "scatter", "nothing is drawn"),
        ({"sample": 5}, "scatter.sample", "did you mean 'samples'"),
        ({"samples": 2.5, EMBEDMENT: {"normal": [25, 2]}}, "scatter.samples", "whole number"),
        ({"seed": -1, EMBEDMENT: {"normal": [25, 2]}}, "scatter.seed", "whole number"),
        ({"timber.moistur": {"normal": [1, 2]}}, "scatter.timber.moistur", "did you mean 'moisture'"),
        ({"joint.rows": {"uniform": [1, 3]}}, "scatter.joint.rows", "[sweep]"),
        ({EMBEDMENT: [25, 2]}, f"scatter.{EMBEDMENT}", "{normal = [mean, sd]}"),
        ({"timber": {"moisture": {"gauss": [1, 2]}}}, "scatter.timber.moisture", "{normal = [mean, sd]}"),
        ({EMBEDMENT: {"normal": [25, "2"]}}, f"scatter.{EMBEDMENT}", "two plain numbers"),
        ({EMBEDMENT: {"normal": [25, 0]}}, f"scatter.{EMBEDMENT}", "above zero"),
        ({EMBEDMENT: {"uniform": [30, 20]}}, f"scatter.{EMBEDMENT}", "low end first"),
        ({EMBEDMENT: {"lognormal": [-1, 2]}}, f"scatter.{EMBEDMENT}", "the quantity itself"),
        ({"timber": {"moisture": {"normal": [12, 2]}}}, "scatter.timber.moisture", "mean of 12 is refused"),
    ],
)
@pytest.mark.parametrize("function", [charline.check, charline.run, charline.sweep])
def test_a_bad_table_is_refused_by_every_command(splice, function, table, key, words):
    with pytest.raises(InputError) as refusal:
        function(splice | {"scatter": table})
    assert refusal.value.key == key and words in str(refusal.value)


def test_scatter_is_not_mixed_with_a_sweep_and_other_commands_say_that_they_drew_nothing(splice):
    case = splice | {"scatter": {EMBEDMENT: {"normal": [25, 2]}}}
    with pytest.raises(InputError, match="sweep=none"):
        charline.sweep(case | {"sweep": {"joint.diameter": [8, 10]}})
    for function in (charline.check, charline.run):
        results = function(case)
        assert results["checks"] == function(splice)["checks"]
        assert any("took the base case" in warning for warning in results["warnings"])
