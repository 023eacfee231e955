"""Loggers that write their settings, with numbers among them, above the table of readings."""

import re
from dataclasses import replace

from charline.reading.csv_table import Row

_MILLISECONDS = re.compile(r"(\d:\d\d:\d\d):(\d{3})\b")
_SPACED_SIGN = re.compile(r"^([+-]) +(?=\d)")


def without_settings(rows: list[Row]) -> list[Row]:
    """Return the header and the readings of a known layout, and any other file as it is."""
    for index, row in enumerate(rows):
        first, above = row.cells[0].casefold(), rows[index - 1].cells[0] if index else ""
        if first == "x_value" and above.startswith("***End_of_Header"):
            return _labview(rows[:index], rows[index:])
        if first == "scan" and row.cells[1:2] == ["Time"]:
            return _benchlink(rows[index:])
        if first in ("number", "no.") and above == "Data" and len(rows) > index + 1:
            return _graphtec(rows[index:])
    return rows


def _labview(settings: list[Row], rows: list[Row]) -> list[Row]:
    """The time is in seconds, and the settings hold the unit of each channel."""
    header, named = rows[0], {row.cells[0]: row.cells for row in settings}
    labels = named.get("Y_Unit_Label", [""] * len(header.cells))
    in_seconds = "Time" in named.get("X_Dimension", [])
    units = [
        "s" * in_seconds if heading == "X_Value" else label
        for heading, label in zip(header.cells, labels, strict=True)
    ]
    cells = [f"{h} ({unit})" if unit else h for h, unit in zip(header.cells, units, strict=True)]
    return [replace(header, cells=cells), *rows[1:]]


def _benchlink(rows: list[Row]) -> list[Row]:
    """Keysight's BenchLink writes milliseconds after a third colon."""
    return [replace(row, cells=[_MILLISECONDS.sub(r"\1.\2", cell) for cell in row.cells]) for row in rows]


def _graphtec(rows: list[Row]) -> list[Row]:
    """The row of units repeats the first headings, and a sign stands apart from its number."""
    header, units, *readings = rows
    units = replace(units, cells=["" if cell in ("NO.", "Time") else cell for cell in units.cells])
    closed = [replace(row, cells=[_SPACED_SIGN.sub(r"\1", cell) for cell in row.cells]) for row in readings]
    return [header, units, *closed]
