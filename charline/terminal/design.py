"""The tables of `design --simulate`."""

import math
import os
import shlex
import subprocess
from collections.abc import Sequence

from charline.terminal.layout import print_line, print_table
from charline.terminal.verdict import print_conditions
from charline.wording.names import thickness_key
from charline.wording.sentences import with_titles
from charline.wording.strength_rows import layout_design_time
from charline.wording.unit_text import table_in_units, to_type, typed
from charline.wording.units import is_us, shown_unit
from charline.wording.words import Block, measure, shown


def print_simulated(result: Block, case: Sequence[str]) -> None:
    layouts, least = result["layouts"], result.get("least")
    if result.get("method") == "temperature":
        _print_least_cover(result, case)
        return
    asked = f"{load_in_words(result)} for {shown(result['fire_minutes'])} min"
    if not layouts:
        none = f"No value of {least['key']}" if least else "No layout"
        print_line(f"{none} was found that carries {asked}.", "bold red")
        return
    if least:
        _print_least(least, layouts[0], asked)
    else:
        _print_layouts(layouts, asked)
    print_line("Passed by the rules at room temperature, and simulated in fire.", "dim")
    print_line("The design time is the time of failure divided by a factor for the model's scatter.", "dim")
    _print_unrated(layouts)
    if untested := dict.fromkeys(text for layout in layouts for text in layout["simulated"]["untested"]):
        print_line(f"Outside the furnace tests: {' '.join(untested)}")
    _print_command(layouts, case)


def _print_least_cover(result: Block, case: Sequence[str]) -> None:
    layouts, least = result["layouts"], result["least"]
    asked = f"meets the limits of temperature for {shown(result['fire_minutes'])} min"
    if not layouts:
        print_line(f"No value of {least['key']} was found that {asked}.", "bold red")
        return
    print_line(f"The minimum {least['key']} that {asked} is {to_type(least['value'], 'mm')}.", "bold")
    if (minutes := layouts[0]["simulated"]["minutes"]) is not None:
        print_line(f"  The first limit is reached at {minutes:.1f} min.")
    if least["below"]:
        print_line(f"  At {least['value'] - 1} mm: {with_titles(least['below'], {})}.")
    print_conditions(layouts[0]["simulated"]["verdict"])
    _print_unrated(layouts)
    _print_command(layouts, case)


def _print_unrated(layouts: list[Block]) -> None:
    verdicts = [layout["simulated"]["verdict"] for layout in layouts]
    if unrated := [verdict for verdict in verdicts if verdict["outcome"] != "passes"]:
        reason = with_titles(unrated[0]["reasons"][0], {})
        print_line(f"The verdict of `charline run` is NOT RATED: {reason}.", "yellow")


def _print_command(layouts: list[Block], case: Sequence[str]) -> None:
    first = "it" if len(layouts) == 1 else "the first (--json has the keys of each)"
    settings = [
        word
        for key, value in layouts[0]["set"].items()
        for word in ("--set", f"{key}={_typed(typed(value, key))}")
    ]
    quoted = subprocess.list2cmdline if os.name == "nt" else shlex.join
    print_line(f"To run {first}: {quoted(['charline', 'run', *case, *settings])}", "dim", verbatim=True)


def length(millimetres: float | None) -> str:
    """Format a length without its unit. It is rounded up, since a cover must never be rounded down."""
    if not (is_us() and millimetres):
        return shown(millimetres)
    return shown(math.ceil(round(1000 * shown_unit("mm").of(millimetres), 6)) / 1000, 6)


def load_in_words(result: Block) -> str:
    units = {"load": "kN", "moment": "kN m"}
    return " with ".join(measure(result[key], unit) for key, unit in units.items() if result.get(key))


def _print_least(least: Block, layout: Block, asked: str) -> None:
    simulated = layout["simulated"]
    print_line(f"The minimum {least['key']} that carries {asked} is {to_type(least['value'], 'mm')}.", "bold")
    ending = "outlasts the fire" if simulated["minutes"] is None else f"fails at {_failure(simulated)} min"
    print_line(f"  It {ending}, which gives a design time of {layout_design_time(layout)} min.")
    if least["below"]:
        print_line(f"  At {least['value'] - 1} mm: {with_titles(least['below'], {})}.")


def _print_layouts(layouts: list[Block], asked: str) -> None:
    timber = thickness_key(layouts[0]).partition("_")[0].capitalize()
    headers = [
        "d\nmm",
        f"{timber}\nmm",
        "Rows ×\nper row",
        "Cold\nutilisation",
        "Extra\ntimber",
        "As built\nmm",
    ]
    headers += ["Time to\nfailure\nmin", "Design\ntime\nmin", "Other\nprotection"]
    print_table(
        f"Simulated layouts that carry {asked}", *table_in_units(headers, [*map(_cells, layouts)]), whole=8
    )
    print_details(layouts)
    if any("joint.plate_height" in layout["set"] for layout in layouts):
        print_line("Each plate is hidden: it stops short of the timber's top and bottom.", "dim")
    if any(layout["set"].get("protection.board") for layout in layouts):
        print_line("A board is taken to fall off when charring starts behind it, at EC5's t_ch.", "dim")


def print_details(layouts: list[Block]) -> None:
    """Say what the table has no room for: rows that are spread, and the fasteners in a column."""
    for number, layout in enumerate(layouts, 1):
        details = []
        if layout["rows"] > 1 and "joint.a2" in layout["set"]:
            details.append(f"The rows are {shown(layout['size']['a2'])} mm apart.")
        if column := layout.get("column"):
            rows, per_row, unit = column["rows"], column["per_row"], shown_unit("mm").name
            size = f"{length(column['depth'])} {unit} deep and {length(column['width'])} {unit} wide"
            spaced = f"s at a1 = {shown(column['a1'])} mm" * (per_row > 1)
            group = f"{rows} row{'s' * (rows > 1)} of {per_row} fastener{spaced}"
            details.append(f"The column is {size}, and has {group}.")
        if details:
            print_line(f"Layout {number}: {' '.join(details)}")


def _cells(layout: Block) -> list[str]:
    size, simulated = layout["size"], layout["simulated"]
    return [
        shown(layout["diameter"]),
        shown(layout[thickness_key(layout)]),
        f"{layout['rows']} × {layout['per_row']}",
        f"{layout['utilisation']:.0%}",
        length(layout["extra_timber"]),
        f"{shown(size['thickness'])} × {shown(size['height'])}",
        f">{shown(layout['set']['fire.duration'])}" if simulated["minutes"] is None else _failure(simulated),
        layout_design_time(layout).replace("at least ", ">"),
        layout["cover"],
    ]


def _failure(simulated: Block) -> str:
    return f"{simulated['minutes']:.1f}"


def _typed(value: object) -> str:
    """Format a value as `--set` reads it."""
    if isinstance(value, list):
        nested = any(isinstance(item, list) for item in value)
        return str(value).replace(" ", "") if nested else ",".join(map(str, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "none" if value is None else str(value)
