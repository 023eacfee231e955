import re
import subprocess
import sys
import tomllib

import pytest

import charline
from charline.loading.load import parse_case
from charline.report import write_check_report
from charline.templates import template
from charline.terminal import print_checks, print_design, print_results, print_study
from charline.terminal.layout import print_table

MARKUP = "[bold]a[/nothing] :fire:"


@pytest.fixture(autouse=True)
def plain_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")
    monkeypatch.delenv("FORCE_COLOR", raising=False)


def line_with(word, capsys):
    (line,) = [line for line in capsys.readouterr().out.splitlines() if word in line]
    return " ".join(line.split())


def fire_run(name="far", depth=21.04, **blocks):
    heat = {"times": [30.0], "char_depth": {name: [depth]}, "char_rate": {name: [depth and depth / 30]}}
    checks = {"ec5.beta_0": {"value": 0.65, "unit": "mm/min", "clause": "Table 3.1"}}
    return {"title": name, "joint": "wsw", "warnings": [name], "heat": heat, "checks": checks, **blocks}


def test_a_check_shows_its_value_mode_and_clause(capsys):
    check = {"value": 9.43712, "unit": "kN", "clause": "EN 1995-1-1 (8.11)", "mode": "g"}
    print_checks({"checks": {"ec5.fv_rk": check}, "warnings": []})
    assert line_with("ec5.fv_rk", capsys) == "ec5.fv_rk 9.437 kN g EN 1995-1-1 (8.11)"


def test_the_simulation_stands_beside_ec5(capsys):
    print_results(fire_run())
    assert line_with("Char depth", capsys) == "Char depth, far 21.0 mm 19.5 (beta_0 t)"


def test_burn_through_is_not_a_number(capsys):
    print_results(fire_run(depth=None))
    assert line_with(", far", capsys) == "Char depth, far burnt through 19.5 (beta_0 t)"


def test_a_solver_that_gave_up_is_not_a_fire_rating(capsys):
    print_results(fire_run(fire_resistance={"solid": {"outcome": "not_converged", "minutes": 17.0}}))
    assert line_with("Solid model", capsys) == "Solid model not converged"


def test_what_users_wrote_is_neither_markup_nor_an_escape_code(capsys):
    print_results(fire_run(MARKUP + "\x1b[2J"))
    print_study([{"title": MARKUP, "status": MARKUP}], ["title"])
    out = capsys.readouterr().out
    assert out.count(MARKUP) == 6 and "\x1b" not in out


def test_a_long_study_is_cut_short_but_all_its_failures_are_counted(capsys):
    rows = [{"d": d, "status": "ok", "heat.char_depth.far": 21.0} for d in range(998)]
    print_study([*rows, *2 * [{"d": -1, "status": "crashed"}]], ["d"])
    out = capsys.readouterr().out
    assert len(out.splitlines()) < 60
    assert "The other 960 rows" in out and "2 × crashed" in out


def test_a_layout_outside_the_rules_is_marked(capsys):
    layout = {"diameter": 16.0, "side_thickness": 50.0, "rows": 2, "per_row": 1, "resistance": 34.96}
    layout |= {"utilisation": 0.858, "in_range": False, "set": {}}
    print_design({"load": 30.0, "layouts": [layout], "warnings": []})
    assert line_with("35.0", capsys) == "16 50 2 × 1 ! 35.0 86%"


def test_an_empty_design_says_so(capsys):
    print_design({"layouts": [], "warnings": []})
    assert "No layout" in capsys.readouterr().out


def test_printing_loads_no_plotting_library():
    heavy = "{'matplotlib', 'jinja2', 'meshio', 'pyvista', 'vtkmodules', 'numba', 'gmsh'}"
    script = f"import sys, charline.terminal; sys.exit(len({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("columns", [8, 20, 33, 44, 52, 61, 66, 72, 80])
def test_no_width_crops_or_splits_a_number(columns, splice, capsys, monkeypatch):
    case = splice | {"design": {"load": 30, "fire_minutes": 30, "diameters": [12, 16]}}
    rows = [
        {"joint.diameter": d, "status": "ok", "ec5.r_k": 1234.5, "verdict": "not_rated"} for d in (12.25, 16)
    ]

    def numbers():
        print_design(charline.design(case))
        print_checks(charline.check(case))
        print_results(fire_run())
        print_study(rows, ["joint.diameter"])
        return re.findall(r"\d[\d./]*", capsys.readouterr().out)

    wide = numbers()
    monkeypatch.setenv("COLUMNS", str(columns))
    narrow = numbers()
    assert set(narrow) == set(wide) and len(narrow) >= len(wide)


def test_the_verdict_comes_first_and_is_not_repeated_as_a_warning(splice, capsys):
    print_checks(charline.check(splice | {"design": {"load": 100}}))
    out = capsys.readouterr().out
    assert out.startswith("Verdict: FAILS\n") and out.count("falls short of") == 1
    print_results(fire_run(verdict={"outcome": "not_rated", "reasons": ["why"]}))
    assert capsys.readouterr().out.startswith("Verdict: NOT RATED\n  Why.\n")


def test_a_design_says_that_it_is_not_simulated(splice, capsys):
    print_design(charline.design(splice | {"design": {"load": 30}}))
    assert "not simulated" in capsys.readouterr().out


def test_another_fire_stands_beside_the_any_fire_formula(capsys):
    results = fire_run()
    results["checks"]["ec5.d_char_any"] = {"times": [10.0, 30.0], "depths": [9.0, 25.63], "warnings": []}
    print_results(results)
    assert line_with("Char depth", capsys) == "Char depth, far 21.0 mm 25.6 (any-fire formula)"


@pytest.mark.parametrize(
    ("untested", "words"), [([], "lies within them"), (["Rods."], "outside them.\nRods.")]
)
def test_a_run_says_whether_furnace_tests_cover_it(untested, words, capsys):
    print_results(fire_run(fire_resistance={"yield": {"outcome": "survives", "untested": untested}}))
    assert words in capsys.readouterr().out


@pytest.mark.parametrize("asked", [False, True])
def test_nbr_7190_is_always_in_the_results_and_printed_only_when_asked_for(capsys, tmp_path, asked):
    data = tomllib.loads(template("www")) | {"output": {"nbr7190": asked}}
    result = charline.check(data)
    assert "nbr1997.r" in result["checks"]
    print_checks(result)
    write_check_report(tmp_path, parse_case(data, tmp_path))
    assert ("NBR 7190:1997" in capsys.readouterr().out) == asked
    assert ("nbr1997.r" in (tmp_path / "report.html").read_text("utf-8")) == asked


def test_reasons_and_warnings_name_a_check_by_its_title(capsys):
    check = {"title": "Block shear", "value": 9.0, "unit": "kN", "clause": "Annex A"}
    verdict = {"outcome": "fails", "reasons": ["ec5.block: it is too weak"]}
    print_checks(
        {"verdict": verdict, "checks": {"ec5.block": check}, "warnings": ["ec5.block: see joint.a1"]}
    )
    out = capsys.readouterr().out
    assert "  Block shear: it is too weak.\n" in out and "Warning: Block shear: see joint.a1\n" in out


@pytest.mark.parametrize(
    ("name", "start", "end", "has_rate"),
    [
        ("far", (50, 90, 0), (50, 90, 60), True),
        ("bottom", (50, 0, 30), (50, 90, 30), True),
        ("column", (-90, 400, 0), (-90, 400, 60), True),
        ("gap", (0, 90, 0), (0, 90, 60), False),
        ("gap_back", (0, 90, 120), (0, 90, 60), False),
        ("along_the_beam", (0, 90, 30), (200, 90, 30), False),
        ("down_the_column", (-90, 400, 30), (-90, 0, 30), False),
    ],
)
def test_a_code_rate_stands_only_beside_a_line_across_the_grain(name, start, end, has_rate, capsys):
    results = fire_run(name)
    results["heat"] |= {"lines": {name: {"start": start, "end": end}}, "timber_regions": ["column_timber"]}
    print_results(results)
    out = capsys.readouterr().out
    assert ("0.65 (beta_0)" in out) == ("19.5 (beta_0 t)" in out) == has_rate


@pytest.mark.parametrize("bare_edges", [[], ["top"]])
def test_only_a_plate_with_bare_edges_is_compared_with_the_minimum_width(bare_edges, capsys):
    check = {"value": 120.0, "unit": "mm", "clause": "6.2.1.3", "provided": 115.0, "bare_edges": bare_edges}
    print_checks({"checks": {"ec5.plate_width": check | {"passed": not bare_edges}}, "warnings": []})
    out = capsys.readouterr().out
    assert ("provided 115 mm" in out) == ("does not apply" not in out) == bool(bare_edges)


def test_a_marked_check_has_its_warning_as_a_footnote(capsys):
    check = {"title": "Board", "value": 9.0, "unit": "mm", "clause": "(6.3)", "warnings": ["it needs a test"]}
    print_checks({"checks": {"ec5.board_gypsum_f": check}, "warnings": []})
    assert "\n! Board: it needs a test.\n" in capsys.readouterr().out


def test_an_indented_label_keeps_its_indent_when_it_wraps(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "24")
    print_table("", ["", "Value"], [[" Steel, dowel in the outer layer", "179 °C"]])
    labels = [line[:16].rstrip() for line in capsys.readouterr().out.splitlines()[2:]]
    assert labels == [" Steel, dowel in", " the outer layer"]
