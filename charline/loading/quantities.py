"""Turn the quantities of a case that are typed with a unit into numbers in the unit of their key."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from charline.case.written import Written
from charline.errors import InputError
from charline.loading.units import Slot, slot_of, with_quantities_changed
from charline.units import AMOUNT, has_us_unit, read_quantity, rescaled, tidied

_SAME_IN_US = ("", "min", "degrees")
_TERM = re.compile(
    rf"""(?<![\w.])(?:\d+ ?(?:ft|')[ -]*)?(?:{AMOUNT}) ?(?![eE][+-]?\d)(?:[A-Za-z]+\b|["'°%])"""
)
_ADDED_NUMBER = re.compile(r"(?:^|[-+(]) *[\d.][\d. /]*(?:$|[-+)])")
_MOST_LISTED = 8
BARE_NUMBERS = "A number without a unit is metric"


class Converted(float):
    """A number that is already in its key's unit, and remembers how it was typed."""

    typed: str

    @classmethod
    def of(cls, value: float, typed: str) -> "Converted":
        number = cls(value)
        number.typed = typed
        return number


def in_case_units(data: Mapping[str, Any]) -> tuple[dict[str, Any], Written]:
    """Return respelt case data with numbers alone, and how they were written."""
    written = Written()

    def convert(value: Any, slot: Slot) -> Any:
        def read(item: Any, unit: str) -> Any:
            result = _number(item, unit, slot, data)
            if result is not item:
                written.typed[slot.key] = value.typed if isinstance(value, Converted) else value
                written.units[slot.key] = slot.unit
                text = item.typed if isinstance(item, Converted) else item
                if any(map(has_us_unit, _TERM.findall(tidied(text)) if slot.takes_arithmetic else [text])):
                    written.us.add(slot.key)
            elif _is_metric(item, unit):
                written.bare.setdefault(slot.key, f'"{item:g} {unit}"' if item is value else f"in {unit}")
            elif isinstance(item, str) and unit == "mm" and _ADDED_NUMBER.search(item):
                written.bare.setdefault(slot.key, "in mm")
            return result

        return _each(value, slot, read)

    return with_quantities_changed(data, convert), written


def number_for(key: str, value: Any, data: Mapping[str, Any]) -> Any:
    """Return the value of one key in its own unit, or as it is if it will be refused."""
    if slot := slot_of(key, data):
        with suppress(InputError):
            return _each(
                value, slot, lambda item, unit: _whole_if_exact(_number(item, unit, slot, data), item)
            )
    return value


def converted_from(value: Any, written: str, slot: Slot) -> Any:
    """Convert numbers whose unit stands apart from them, as in the header of a column."""

    def convert(item: Any, unit: str) -> Any:
        if isinstance(item, str) and re.fullmatch(AMOUNT, tidied(item)):
            return f"{item} {written}"
        if type(item) not in (int, float) or unit != slot.unit or not abs(item) < 1e100:
            return item
        return Converted.of(float(rescaled(Fraction(str(item)), written, unit, unit)), f"{item:g} {written}")

    return _each(value, slot, convert)


def with_units_stated(data: Mapping[str, Any], but: Mapping[str, Any]) -> dict[str, Any]:
    """Write each metric number with its unit, if the case is shown in US units.

    The keys in `but` are left as they are.
    """

    def stated(item: Any, unit: str) -> Any:
        return f"{str(item).removesuffix('.0')} {unit}" if _is_metric(item, unit) else item

    def state(value: Any, slot: Slot) -> Any:
        return value if slot.key in but else _each(value, slot, stated)

    is_us = data.get("output", {}).get("units") == "us"
    return with_quantities_changed(data, state) if is_us else dict(data)


def bare_number_notes(units: str, written: Written) -> list[str]:
    """Whoever reads or types inches may have meant them. Loads come first, as no range catches those."""
    if not (bare := written.bare) or not (units == "us" or written.us):
        return []
    keys = sorted(bare, key=lambda key: not key.startswith(("design.", "mechanics.")))
    listed = ", ".join(f"{key} is {bare[key]}" for key in keys[:_MOST_LISTED])
    more = f", and likewise {', '.join(keys[_MOST_LISTED:])}" if keys[_MOST_LISTED:] else ""
    return [
        f"{BARE_NUMBERS}, even though US units are {'shown' if units == 'us' else 'used'}. "
        f"So {listed}{more}. "
        'If you meant US units, type them in quotes, as in "0.75 in" or "18 kip".'
    ]


def _each(value: Any, slot: Slot, change: Callable[[Any, str], Any], depth: int = 0) -> Any:
    if not isinstance(value, list | tuple):
        return change(value, slot.unit)
    if slot.is_curve and depth == 1 and len(value) == 2:
        return [change(value[0], "°C"), change(value[1], slot.unit)]
    return [_each(item, slot, change, depth + 1) for item in value]


def _number(item: Any, unit: str, slot: Slot, data: Mapping[str, Any]) -> Any:
    if isinstance(item, Converted):
        return float(item)
    if not isinstance(item, str):
        return item
    try:
        if slot.takes_arithmetic:
            return _arithmetic(item, slot, data.get("joint", {}).get("parameters"))
        return read_quantity(item, unit, slot.is_diameter, slot.most)
    except ValueError as error:
        raise InputError(slot.key, item, str(error)) from None


def _arithmetic(typed: str, slot: Slot, parameters: Any) -> float | str:
    """Put a number in the place of each quantity. The assembly does the arithmetic."""
    text = tidied(typed)
    is_name = isinstance(parameters, Mapping) and text in parameters
    if re.fullmatch(r"[RM] ?\d+", text) and not is_name or _TERM.fullmatch(text.removeprefix("-")):
        return read_quantity(text, slot.unit, slot.is_diameter, slot.most)
    if not _TERM.search(text):
        return typed
    shape = _TERM.sub("Q", text)
    if _ADDED_NUMBER.search(re.sub(r"\([^()Q]*\)", "N", shape)) or re.search(r"/ *Q|Q *\* *Q", shape):
        raise ValueError(
            'give a unit to each added number, and to no factor or divisor, as in "cover / 2 + 1/4 in"'
        )
    return _TERM.sub(lambda term: repr(read_quantity(term[0], slot.unit)), text)


def _is_metric(item: Any, unit: str) -> bool:
    """Whether this is a number that would mean something else in US units."""
    return type(item) in (int, float) and unit not in _SAME_IN_US and (item != 0 or unit == "°C")


def _whole_if_exact(number: Any, typed: Any) -> Any:
    return (
        int(number) if number is not typed and isinstance(number, float) and number.is_integer() else number
    )
