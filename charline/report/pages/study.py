"""The report of a study."""

import csv
import json
from pathlib import Path

from charline.report.charts.axes import style
from charline.report.charts.scatter import scatter_charts
from charline.report.charts.study import study_charts
from charline.report.pages.page import save_page
from charline.report.pages.typeset import typeset
from charline.wording.scatter_rows import scatter_tables
from charline.wording.sentences import as_sentence
from charline.wording.study_rows import (
    LEGEND,
    filled_columns,
    grouped_failures,
    grouped_warnings,
    is_ok,
    main_results,
    shortfalls_of,
    swept_in_units,
    tally,
)
from charline.wording.units import Display, displayed
from charline.wording.words import Block


def write(directory: Path) -> Path:
    study = json.loads((directory / "study.json").read_text(encoding="utf-8"))
    rows = _read_rows(directory / "summary.csv")
    heading = {"title": study["title"] or "Untitled study", "notes": study.get("warnings", [])}
    with displayed(Display(**study.get("display", {}))):
        if study.get("kind") == "scatter":
            return _write_scatter(directory, heading, rows)
        units = study.get("key_units") or dict.fromkeys(study["keys"], "")
        return _write_sweep(directory, heading, *swept_in_units(rows, units))


def _write_sweep(directory: Path, heading: Block, rows: list[Block], keys: list[str]) -> Path:
    with style():
        charts = study_charts([row for row in rows if is_ok(row)], keys)
    columns = {key: [row[key] for row in rows] for key in keys} | main_results(rows)
    columns["Status"] = ["ok" if is_ok(row) else "no result" for row in rows]
    if any(reasons := shortfalls_of(rows)):
        columns["Why it does not pass"] = [reason and typeset(as_sentence(reason, {})) for reason in reasons]
    return save_page(
        directory,
        "study.html",
        **heading,
        keys=keys,
        tally=tally(rows),
        failed=[(place, row) for place, row in enumerate(rows, 1) if not is_ok(row)],
        warnings=grouped_warnings(rows),
        legend=LEGEND,
        charts=charts,
        headers=list(columns),
        table=list(zip(*columns.values(), strict=True)),
        ran=_analyses(rows),
    )


def _write_scatter(directory: Path, heading: Block, rows: list[Block]) -> Path:
    scatter = json.loads((directory / "scatter.json").read_text(encoding="utf-8"))
    with style():
        charts = scatter_charts(scatter, rows)
    return save_page(
        directory,
        "scatter.html",
        **heading,
        tally=tally(rows, "sample"),
        scatter=scatter,
        tables=scatter_tables(scatter),
        charts=charts,
        failures=grouped_failures(rows),
        warnings=grouped_warnings(rows),
        ran=_analyses(rows),
    )


def _analyses(rows: list[Block]) -> dict[str, bool]:
    filled = filled_columns(rows)
    return {
        "heat": "heat.minutes" in filled,
        "mechanics": any(name.startswith(("mechanics.capacity", "fire_resistance.solid")) for name in filled),
        "fire": any(name.startswith(("fire_resistance.yield", "fire_resistance.solid")) for name in filled),
    }


def _read_rows(path: Path) -> list[Block]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [
            {_unquoted(name): _unquoted(cell) for name, cell in row.items()} for row in csv.DictReader(file)
        ]


def _unquoted(cell: str) -> str:
    """Take off the apostrophe that keeps a spreadsheet from reading text as a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
