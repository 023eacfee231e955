"""The unit of each key, which its description starts with, and a walk over the quantities of a case."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, get_args, get_origin

from pydantic.fields import FieldInfo

from charline.case.action import MOMENT_UNIT
from charline.case.table import Table
from charline.loading import schema
from charline.loading.spelling import item_label
from charline.loading.tables import CaseSchema
from charline.units import KNOWN_UNITS

_CURVE = "[[°C, "  # in the description of a key that takes values against temperature
_PARAMETERS = "joint.parameters"


class Slot(NamedTuple):
    """A place for a number."""

    key: str
    unit: str  # "" for a plain ratio
    is_curve: bool = False
    takes_arithmetic: bool = False
    most: float = math.inf  # the highest value that the key allows

    @property
    def is_diameter(self) -> bool:
        """Whether it is a fastener's. A washer or a hole for M16 does not measure 16 mm."""
        name = self.key.rpartition(".")[2]
        return self.unit == "mm" and (name in ("diameter", "diameters") or self.key.startswith(_PARAMETERS))


Change = Callable[[Any, Slot], Any]  # takes the whole value of a key


def field_unit(field: FieldInfo) -> str:
    start, mark, _ = (field.description or "").partition("; ")
    return start if mark and start in KNOWN_UNITS else ""


def takes_numbers(annotation: Any) -> bool:
    if annotation is float:
        return True
    return get_origin(annotation) is not None and any(map(takes_numbers, get_args(annotation)))


def slot_of(key: str, data: Mapping[str, Any] | None = None) -> Slot | None:
    """Return the slot of a dotted key in the tables' spelling. The case's `data` decide some units."""
    tables: list[type[Table]] = [CaseSchema]
    parts = key.split(".")
    while parts and tables:
        name = parts.pop(0)
        fields = [field for table in tables if (field := schema.fields_of(table).get(name))]
        kinds = [kind for field in fields for kind in schema.alternatives(field.annotation)]
        if numeric := [field for field in fields if takes_numbers(field.annotation)]:
            return _slot(key, numeric[0], data or {})
        entries = _entries(kinds)  # the key may name the entry, or leave it out
        tables, parts = schema.tables_in(kinds) or entries, parts[-1:] if entries else parts
    return None


def unit_of(parts: list[str], data: Mapping[str, Any] | None = None) -> str:
    return slot.unit if (slot := slot_of(".".join(parts), data)) else ""


def with_quantities_changed(data: Mapping[str, Any], change: Change) -> dict[str, Any]:
    """Return a copy of respelt case data, with `change` applied to each key that takes numbers."""

    def table(content: Any, models: list[type[Table]], prefix: str) -> Any:
        if not isinstance(content, Mapping):
            return content
        if prefix == "joint." and str(content.get("type")) in schema.joint_tables():
            models = [schema.joint_tables()[content["type"]]]
        fields = {name: field for model in models for name, field in schema.fields_of(model).items()}
        return {
            name: value(item, fields[name], prefix + name) if name in fields else item
            for name, item in content.items()
        }

    def value(item: Any, field: FieldInfo, key: str) -> Any:
        kinds = schema.alternatives(field.annotation)
        if takes_numbers(field.annotation):
            if isinstance(item, Mapping):
                return {name: value(each, field, f"{key}.{name}") for name, each in item.items()}
            slot = _slot(key, field, data)
            return change(item, slot) if slot else item
        if not (entries := _entries(kinds)):
            return table(item, schema.tables_in(kinds), f"{key}.")
        if isinstance(item, list):
            return [table(each, entries, f"{key}.{item_label(each, i)}.") for i, each in enumerate(item)]
        if isinstance(item, Mapping):
            return {name: table(each, entries, f"{key}.{name}.") for name, each in item.items()}
        return item

    return dict(table(data, [CaseSchema], ""))


def _entries(kinds: list[Any]) -> list[type[Table]]:
    return schema.tables_in(schema.members_of(kinds, list) + schema.members_of(kinds, dict))


def _slot(key: str, field: FieldInfo, data: Mapping[str, Any]) -> Slot | None:
    unit, takes_text = field_unit(field), re.search(r"\bstr\b", str(field.annotation)) is not None
    if key.startswith(_PARAMETERS):
        return Slot(key, _parameter_unit(key.rpartition(".")[2], data))
    if takes_text and not key.startswith("joint."):
        return None  # an ignition in the file's own time, which the file's reader converts
    design = data.get("design")
    is_moment_alone = isinstance(design, Mapping) and design.get("moment") and not design.get("load")
    if key == "mechanics.hold" and is_moment_alone:
        unit = MOMENT_UNIT
    extra: dict[str, Any] = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
    return Slot(key, unit, _CURVE in (field.description or ""), takes_text, extra.get("most", math.inf))


def _parameter_unit(name: str, data: Mapping[str, Any]) -> str:
    """A parameter is a length, unless the parts use it as an angle, or as it is for a count or a ratio."""
    joint = data.get("joint")
    parts, word = str(joint.get("part")) if isinstance(joint, Mapping) else "", re.escape(name)
    if re.search(rf"'rotate': [\[(][^\]]*\b{word}\b", parts):
        return "degrees"
    return "" if re.search(rf"'(count|scale)': '{word}'|'grain': \[[^\]]*'{word}'", parts) else "mm"
