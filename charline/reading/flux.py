"""The column of a log that holds a heat flux, and its unit."""

import re

from charline.errors import MISSING, InputError
from charline.reading.headings import Column, listing
from charline.reading.log import Log

LEAST_FLUX, GREATEST_FLUX = -20, 1000  # kW/m²; a gauge drifts a little below zero
# A coefficient of heat transfer, in W/m²K, is no flux.
_UNIT = re.compile(
    r"(?<![a-z])(k ?w|w)[ _]?(?:/|per)?[ _.·*]?(c?m) ?\^? ?[-⁻]?[2²](?![ /.·*]*°?[kc]\b)", re.I
)
_SIZES = {"kW/m²": 1.0, "W/m²": 1e-3, "W/cm²": 10.0, "kW/cm²": 1e4}


def flux_unit(column: Column) -> str | None:
    found = _UNIT.search(f"{column.unit} {column.heading}".replace("Â", ""))
    return f"{'kW' if found[1][1:] else 'W'}/{found[2].lower()}²" if found else None


def only_flux(log: Log, readings: list[Column]) -> Column:
    """Return the one column that can be the flux."""
    unstated = [column for column in readings if not (column.other_unit or column.is_temperature)]
    columns = [column for column in readings if flux_unit(column)] or unstated
    if len(columns) == 1:
        return columns[0]
    if not columns:
        cure = f"it has no column of heat flux, only {listing(readings)}; head one like 'flux (kW/m2)'"
        raise InputError(log.table.key, str(log.table.path), cure)
    cure = f"cannot tell which column of {log.table.path.name} is the flux; name one of {listing(columns)}"
    raise InputError(log.key("column"), MISSING, cure)


def flux_scale(log: Log, column: Column) -> tuple[float, str]:
    """Return the factor to kW/m², and the unit in words."""
    if unit := flux_unit(column):
        return _SIZES[unit], f"in {unit}"
    if other := column.other_unit or column.stated_scale or column.unit:
        cure = f"{column.label} is in {other}, which is no heat flux; name a column in kW/m², W/m² or W/cm²"
        raise InputError(log.table.key, str(log.table.path), cure)
    return 1.0, "in kW/m² (assumed; if not, give its unit in the heading)"
