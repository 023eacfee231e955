"""The resolved case, table by table, in words and with the unit that the schema gives each key."""

from collections.abc import Iterator
from typing import NamedTuple

from charline.case.action import MOMENT_UNIT
from charline.loading import schema
from charline.loading.tables import CaseSchema
from charline.loading.units import slot_of
from charline.wording.names import TABLES, capitalised, choice_name, key_name
from charline.wording.sentences import case_keys, in_words
from charline.wording.units import is_us
from charline.wording.words import Block, measure, shown, with_quotes


class Input(NamedTuple):
    name: str
    value: str
    note: str  # an input's key and meaning, or an assumed value's source


def input_tables(case: Block) -> Iterator[tuple[str, list[Input]]]:
    for name, content in case.items():
        meanings, heading = _meanings(name, case["joint"]["type"]), TABLES.get(name, name.capitalize())
        for title, (prefix, table) in _cards(name, heading, content).items():
            values = {
                key: value for key, value in _flat(table).items() if not prefix or value not in ([], False)
            }
            yield (
                title,
                [
                    _input(f"{name}.{prefix}{key}", value, meanings.get(prefix + key, ""), case)
                    for key, value in values.items()
                ],
            )


def _cards(name: str, heading: str, content: object) -> dict[str, tuple[str, Block]]:
    """Return by title each table, with the start of its keys if it lies within another."""
    if isinstance(content, list):
        return {f"{heading} {place}": ("", table) for place, table in enumerate(content, 1)}
    if not (isinstance(content, dict) and content):
        return {}
    if name == "materials":
        return {f"{heading} {material}": ("", table) for material, table in content.items()}
    parts = {f"Part {place}": ("part.", table) for place, table in enumerate(content.get("part", ()), 1)}
    return {heading: ("", {key: value for key, value in content.items() if key != "part"})} | parts


def _flat(table: Block) -> Block:
    """The keys of a table within it, such as a connection's column, become dotted ones."""
    flat: Block = {}
    for key, value in table.items():
        flat |= (
            {f"{key}.{inner}": own for inner, own in value.items()}
            if isinstance(value, dict)
            else {key: value}
        )
    return flat


def assumed_inputs(defaults: list[Block]) -> Iterator[Input]:
    for default in defaults:
        key, space, remark = default["name"].partition(" ")
        name = key_name(key) + space + remark if key in case_keys() else default["name"]
        value = measure(choice_name(key, default["value"]), default["unit"])
        name = capitalised(name.replace("materials.", "thermal properties of "))
        yield Input(name, value, in_words(default["source"], {}))


def _meanings(name: str, joint_type: str) -> dict[str, str]:
    kinds = (
        [schema.joint_tables()[joint_type]] if name == "joint" else schema.keys_of([CaseSchema]).get(name, [])
    )
    tables = schema.tables_in(kinds + schema.members_of(kinds, dict) + schema.members_of(kinds, list))
    fields = {key: field for table in tables for key, field in schema.fields_of(table).items()}
    for key, own in schema.keys_of(tables).items():
        for inner in schema.tables_in(own + schema.members_of(own, list)):
            fields |= {f"{key}.{part}": field for part, field in schema.fields_of(inner).items()}
    return {key: field.description or "" for key, field in fields.items()}


def _input(key: str, value: object, meaning: str, case: Block) -> Input:
    """A description starts with its unit and a semicolon, where the key has a unit."""
    unit, semicolon, _ = meaning.partition(";")
    slot = slot_of(key, case) if is_us() and not isinstance(value, bool) else None
    text = shown(choice_name(key, value), 6)
    if slot and slot.is_curve and isinstance(value, list):
        text += f" (°C, {slot.unit or 'fraction'})"
    elif slot and slot.unit and "'" not in repr(value):  # arithmetic stays in mm
        text = measure(value, slot.unit, 5)
    elif semicolon and (" " not in unit or unit == MOMENT_UNIT) and not isinstance(value, str | bool):
        text = f"{text} ({unit})" if slot else f"{text} {unit}"
    return Input(capitalised(key_name(key)), text, f"{key}: {with_quotes(meaning)}")
