"""The `[scatter]` table: which numbers are drawn, and from which distributions."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from charline.case.model import Case
from charline.errors import MISSING, InputError
from charline.limits import MAX_CASES
from charline.loading import schema
from charline.loading.load import case_data, parse_case
from charline.loading.overrides import SCATTER_SETTINGS, resolve_key, value_at, with_overrides
from charline.loading.quantities import Converted, bare_number_notes
from charline.loading.units import Slot, slot_of
from charline.units import read_quantity

DEFAULT_SAMPLES = 100
_FORMS = {"normal": "[mean, sd]", "lognormal": "[mean, sd]", "uniform": "[low, high]"}
_EXAMPLE = '"timber.moisture" = {normal = [0.12, 0.015]}'
_LARGEST = 1e9  # as for any number in a case


@dataclass(frozen=True)
class Distribution:
    name: str
    parameters: tuple[float, float]
    typed: tuple[Any, ...] = field(default=(), compare=False)

    @property
    def mean(self) -> float:
        mean = sum(self.parameters) / 2 if self.name == "uniform" else self.parameters[0]
        return Converted.of(mean, str(self.typed[0])) if str in map(type, self.typed) else mean


@dataclass(frozen=True)
class Scatter:
    samples: int
    seed: int
    inputs: dict[str, Distribution]  # by dotted key

    @property
    def means(self) -> dict[str, float]:
        return {key: distribution.mean for key, distribution in self.inputs.items()}


def read_scatter(table: Any, joint_type: Any = None, base: Mapping[str, Any] | None = None) -> Scatter:
    if not isinstance(table, Mapping):
        raise InputError("scatter", table, f"write a [scatter] table with a line such as {_EXAMPLE}")
    settings: dict[str, Any] = {}
    inputs: dict[str, Distribution] = {}
    for written, value in _entries(table):
        name = schema.spelt(written, SCATTER_SETTINGS)
        key = name if name in SCATTER_SETTINGS else _number_key(written, value, joint_type)
        if key in settings or key in inputs:
            raise InputError(f"scatter.{written}", value, f"{key} is given twice; keep one")
        if key in SCATTER_SETTINGS:
            settings[key] = value
        else:
            inputs[key] = _distribution(f"scatter.{key}", value, slot_of(key, base))
    if not inputs:
        raise InputError("scatter", dict(table), f"nothing is drawn; add a line such as {_EXAMPLE}")
    samples = _whole("scatter.samples", settings.get("samples", DEFAULT_SAMPLES), 2, MAX_CASES)
    return Scatter(samples, _whole("scatter.seed", settings.get("seed", 0), 0, 2**63 - 1), inputs)


def mean_case(base: Mapping[str, Any], scatter: Scatter, folder: Path = Path()) -> Case:
    """Return the case with each drawn key at its mean. If that is refused, most samples would be too."""
    try:
        return parse_case(with_overrides(base, scatter.means), folder)
    except InputError as error:
        if error.key not in scatter.inputs:
            raise
        drawn = scatter.inputs[error.key]
        cure = f"its mean of {drawn.mean:g} is refused: {error.cure}"
        raise InputError(f"scatter.{error.key}", {drawn.name: list(drawn.typed)}, cure) from None


def base_case_notes(case: Case, command: str) -> list[str]:
    """Refuse a bad [scatter] table, and note that a good one is unused by a command that takes no samples."""
    notes = bare_number_notes(case.output.units, case._written)
    if case.scatter is None:
        return notes
    base = case_data(case)
    mean_case(base, read_scatter(case.scatter, value_at(base, "joint.type"), base))
    return notes + [
        f"[scatter] is not used by `charline {command}`, which took the base case; use `charline sweep`."
    ]


def _entries(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """TOML reads a dotted key without quotes as nested tables."""
    for part, value in table.items():
        name = f"{prefix}{part}".strip()
        is_table = isinstance(value, Mapping) and value and not _FORMS.keys() & value.keys()
        if is_table and ("." not in name or any(isinstance(item, Mapping) for item in value.values())):
            yield from _entries(value, f"{name}.")
        else:
            yield name, value


def _number_key(written: str, value: Any, joint_type: Any) -> str:
    if "." not in written:
        cure = schema.unknown_key_cure(written, SCATTER_SETTINGS)
        raise InputError(f"scatter.{written}", value, f"{cure}; a drawn key has its table, as in {_EXAMPLE}")
    try:
        parts, kinds = resolve_key(written, joint_type)
    except InputError as error:
        raise InputError(f"scatter.{written}", value, error.cure) from None
    if float not in kinds:
        cure = "only a key that takes any number can be drawn; list counts and choices in a [sweep] table"
        raise InputError(f"scatter.{written}", value, cure)
    return ".".join(parts)


def _distribution(key: str, value: Any, slot: Slot | None) -> Distribution:
    is_single = isinstance(value, Mapping) and len(value) == 1
    written, numbers = next(iter(value.items())) if is_single else ("", MISSING)
    name = schema.spelt(str(written), _FORMS)
    if name not in _FORMS:
        forms = ", ".join(f"{{{known} = {form}}}" for known, form in _FORMS.items())
        raise InputError(key, value, f"give one of {forms}")
    typed = numbers = numbers.tolist() if hasattr(numbers, "tolist") else numbers
    if slot and isinstance(typed, list | tuple) and len(typed) == 2 and str in map(type, typed):
        try:
            numbers = _converted(typed, slot, has_deviation=name != "uniform")
        except ValueError as error:
            raise InputError(key, value, str(error)) from None
    if not (isinstance(numbers, list | tuple) and len(numbers) == 2 and all(map(_is_number, numbers))):
        raise InputError(key, value, f"give two numbers, as {{{name} = {_FORMS[name]}}}")
    first, second = map(float, numbers)
    if max(abs(first), abs(second)) > _LARGEST:
        raise InputError(
            key, value, "this is far outside any realistic range; check the numbers and their unit"
        )
    if name == "uniform" and second <= first:
        raise InputError(key, value, "give the low end first, and a high end above it")
    if name != "uniform" and second <= 0:
        raise InputError(key, value, "give a standard deviation above zero, in the unit of the key")
    if name == "lognormal" and first <= 0:
        raise InputError(key, value, "give the mean of the quantity itself, which is above zero")
    return Distribution(name, (first, second), tuple(typed))


def _converted(typed: Any, slot: Slot, has_deviation: bool) -> list[Any]:
    """A standard deviation of temperature is a difference."""
    if slot.unit and not all(isinstance(item, str) for item in typed):
        raise ValueError("give two plain numbers, or both numbers with a unit")
    units = slot.unit, "K" if has_deviation and slot.unit == "°C" else slot.unit
    return [
        read_quantity(item, unit, slot.is_diameter, slot.most) if isinstance(item, str) else item
        for item, unit in zip(typed, units, strict=True)
    ]


def _is_number(value: Any) -> bool:
    value = value.item() if hasattr(value, "item") and not getattr(value, "ndim", 0) else value
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _whole(key: str, value: Any, low: int, high: int) -> int:
    if not (_is_number(value) and value == int(value) and low <= value <= high):
        raise InputError(key, value, f"give a whole number from {low} to {high:,}")
    return int(value)
