"""A material's thermal properties against temperature, from a CSV file."""

import re
from pathlib import Path

from charline.errors import InputError
from charline.reading.csv_table import CsvTable, Row, is_number, read_csv
from charline.reading.headings import Column, is_unit, listing
from charline.reading.scales import Scale

Points = list[tuple[float, float]]

_HEADINGS = {
    "density": "density|rho|ρ",
    "conductivity": "conductivity|k|lambda|λ",
    "specific_heat": "(specific)?heatcapacity|specificheat|cp?",
    "emissivity": "emissivity|eps|epsilon|ε",
    "temperature": "temp(erature)?|t|theta|θ",
}
_UNITS: dict[str, dict[str, float]] = {
    "density": {"kg/m3": 1, "kgm-3": 1, "g/cm3": 1000},
    "conductivity": {"w/mk": 1, "wm-1k-1": 1, "mw/mk": 1e-3, "kw/mk": 1000},
    "specific_heat": {"j/kgk": 1, "jkg-1k-1": 1, "kj/kgk": 1000, "j/gk": 1000},
    "emissivity": {"-": 1, "1": 1},
}
_HOW = (
    "head the columns like 'temperature (°C)', 'density (kg/m3)', 'conductivity (W/mK)', "
    "'specific heat (J/kgK)' and 'emissivity'"
)
_PLAIN = str.maketrans({"³": "3", "¹": "1", "⁻": "-"} | dict.fromkeys(" ()[]^·.*_", ""))


def read_properties(path: str | Path, key: str) -> tuple[dict[str, Points], str]:
    """Return [°C, value] by property in a case's units, and how the file was read. A blank is no point."""
    table = read_csv(path, key)
    rows = [row for row in table.rows if "".join(row.cells).strip("-") and not row.cells[0].startswith("#")]
    at = next((i for i, row in enumerate(rows) if _is_header(row)), None)
    if at is None:
        raise InputError(key, str(path), f"it needs a temperature and at least one property; {_HOW}")
    header, rows = rows[at], rows[at + 1 :]
    units = [""] * len(header.cells)
    if rows and not any(map(is_number, rows[0].cells)) and any(map(is_unit, rows[0].cells)):
        units, rows = rows[0].cells, rows[1:]
    columns, others = dict[str, Column](), []
    for column in (Column(i, *cells) for i, cells in enumerate(zip(header.cells, units, strict=True))):
        if (kind := _kind(column.heading)) is None:
            others.append(column)
        elif columns.setdefault(kind, column) != column:
            raise table.refuse(header, f"{listing([columns[kind], column])} both give the {kind}; keep one")
    if second := [
        c for c in others if re.fullmatch(r"(t|temp|temperature)[\s_]*\d", _split(c.heading)[0].strip(), re.I)
    ]:
        cure = f"{listing(second)} is a second column of temperatures; give all properties against one"
        raise table.refuse(header, cure)
    for row in rows:
        if any(row.cells[column.index] for column in others if not column.heading):
            raise table.refuse(row, "more values than columns; with decimal commas, split columns by ';'")
    temperature = columns.pop("temperature")
    degrees = _celsius(table, header, rows, temperature)
    found = {kind: _points(table, header, rows, degrees, kind, column) for kind, column in columns.items()}
    said = f"{key} gives {listing(columns.values())} against {temperature.heading!r}"
    unstated = [
        c for kind, c in {"": temperature, **columns}.items() if not _unit(c) and kind != "emissivity"
    ]
    said += f"; {listing(unstated)} state no unit, and are taken in those of a case" * bool(unstated)
    said += "; its blank cells are left out" * any(len(points) < len(rows) for points in found.values())
    unused = [column for column in others if column.heading]
    return found, said + f"; it does not use {listing(unused)}" * bool(unused) + "."


def _split(heading: str) -> tuple[str, str]:
    name, *unit = re.split(r"[(\[,]|\s/\s?|\sin\s|(?=°)", heading, maxsplit=1)
    return name, "".join(unit)


def _kind(heading: str) -> str | None:
    """A name with anything after it that is no bracketed unit is not known, as that may be its unit."""
    name = re.sub(r"[\s_-]|thermal", "", _split(heading)[0].casefold())
    return next((kind for kind, pattern in _HEADINGS.items() if re.fullmatch(pattern, name)), None)


def _is_header(row: Row) -> bool:
    kinds = set(map(_kind, row.cells)) - {None}
    return "temperature" in kinds and len(kinds) > 1


def _unit(column: Column) -> str:
    return (column.unit or _split(column.heading)[1]).casefold().translate(_PLAIN)


def _celsius(table: CsvTable, header: Row, rows: list[Row], column: Column) -> list[float]:
    letter = Column(column.index, unit=_unit(column)).stated_scale if _unit(column) else "C"
    if letter is None:
        raise table.refuse(header, f"the unit of {column.label} is not known; use °C, K or °F")
    scale = Scale(letter)
    return [round(scale.celsius(table.number(row, row.cells[column.index])), 9) for row in rows]


def _points(
    table: CsvTable, header: Row, rows: list[Row], degrees: list[float], kind: str, column: Column
) -> Points:
    unit = re.sub(r"(?<=[mg])/?(?:°c|k)$", "k", _unit(column))
    if unit and unit not in _UNITS[kind]:
        raise table.refuse(header, f"the unit of {column.label} is not known; {_HOW}")
    cells = [(t, row, row.cells[column.index]) for t, row in zip(degrees, rows, strict=True)]
    points = [(t, _UNITS[kind].get(unit, 1) * table.number(row, cell)) for t, row, cell in cells if cell]
    if not points:
        raise table.refuse(header, f"{column.label} is empty; fill it, or remove it")
    return points
