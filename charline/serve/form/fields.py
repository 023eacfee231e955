"""A case as a tree of fields: one for each key of the schema, and one for anything else that it holds."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, get_origin

from pydantic.fields import FieldInfo

from charline.loading import schema
from charline.loading.spelling import item_label
from charline.loading.tables import CaseSchema
from charline.serve.form.text import takes_list, text_of
from charline.serve.form.usual import FACE_LISTS, STUDY_HINTS, suggestions, usual_keys
from charline.wording.names import TABLES, capitalised, choice_name, key_name
from charline.wording.words import shown, with_quotes
from meshes.heat.envelope import FACES

Tables = dict[str, Any]  # a case as the user wrote it
Address = tuple[str | int, ...]  # the way to a value in those tables
Widget = Literal["text", "lines", "file", "choice", "faces", "table", "list", "names"]

_UNIT = re.compile(r"(?:(kN m|\S+); )?(.*)", re.DOTALL)  # a description starts with its unit


@dataclass
class Field:
    address: Address
    key: str  # dotted, and without the names or places of entries
    kinds: list[Any]
    value: Any  # None if the case does not give it
    label: str
    widget: Widget = "text"
    unit: str = ""
    meaning: str = ""
    default: str = ""
    options: dict[str, str] = field(default_factory=dict)  # their words, by their text
    children: list["Field"] = field(default_factory=list)
    is_required: bool = False
    is_usual: bool = False
    is_entry: bool = False  # of a list or of a table of names
    is_switch: bool = False  # a table that has an effect even while it is empty

    @property
    def id(self) -> str:
        return json.dumps(self.address, separators=(",", ":")).replace(" ", r"\u0020")

    @property
    def text(self) -> str:
        return "" if self.value is None else text_of(self.value, self.kinds)

    @property
    def is_long(self) -> bool:
        """Whether its text needs more room than a number does."""
        return takes_list(self.kinds) or self.is_entry or self.widget == "file" or len(self.address) == 1

    @property
    def is_folded(self) -> bool:
        return not (self.is_usual or self.is_required) and self.value is None

    def walk(self) -> Iterator["Field"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def nearest(self, dotted_key: str) -> "Field":
        """Return the field that a refusal names, or else the innermost table that would hold it."""
        for child in self.children:
            step = child.address[-1]
            for name in (item_label(child.value, step), str(step + 1)) if isinstance(step, int) else (step,):
                if f"{dotted_key}.".startswith(f"{name}."):
                    return child.nearest(dotted_key[len(name) + 1 :])
        return self


def form_of(tables: Tables) -> Field:
    return _completed(Field((), "", [CaseSchema], tables, "Case"), tables["joint"]["type"])


def _completed(own: Field, joint_type: str) -> Field:
    """Choose the widget. A value of the wrong shape gets a text field, in which it can be mended."""
    models = [schema.joint_tables()[joint_type]] if own.key == "joint" else schema.tables_in(own.kinds)
    items, members = schema.members_of(own.kinds, list), schema.members_of(own.kinds, dict)
    if schema.tables_in(items) and isinstance(own.value, list | None):
        own.widget = "list"
        for place, item in enumerate(own.value or []):
            own.children.append(_entry(own, place, items, item, f"{own.label} {place + 1}"))
    elif models and isinstance(own.value, dict | None):
        own.widget = "table"
        if own.key == "joint":
            own.label = f"Joint: {choice_name('joint.type', joint_type)}"
        own.children = [] if own.is_switch and own.value is None else _keys(own, models[0])
    elif members and isinstance(own.value, dict | None):
        own.widget, own.meaning = "names", STUDY_HINTS.get(own.key, own.meaning)
        own.options = {name: name for name in suggestions(own.key)}
        own.children = [_entry(own, name, members, item, name) for name, item in (own.value or {}).items()]
    else:
        _choose_input(own, joint_type)
    own.is_switch &= own.widget == "table"
    own.children = [_completed(child, joint_type) for child in own.children]
    return own


def _entry(parent: Field, step: str | int, kinds: list[Any], value: Any, label: str) -> Field:
    return Field((*parent.address, step), parent.key, kinds, value, label, is_entry=True)


def _keys(table: Field, model: type[schema.Table]) -> list[Field]:
    written, known = table.value or {}, schema.fields_of(model)
    usual = usual_keys(table.key, written)
    names = dict.fromkeys([*(name for name in usual if name in known), *known, *written])
    fields = [_key(table, name, known.get(name), written.get(name)) for name in names]
    for each in fields:
        each.is_usual = each.address[-1] in usual
    # Another type has other keys, so it is chosen on the first page.
    return [each for each in fields if each.key != "joint.type"]


def _key(table: Field, name: str, info: FieldInfo | None, value: Any) -> Field:
    key = f"{table.key}.{name}".removeprefix(".")
    label = capitalised(TABLES.get(key) or key_name(key).rpartition(".")[2] or name.replace("_", " "))
    own = Field((*table.address, name), key, [Any], value, label)
    if info:
        own.kinds, own.is_required = schema.alternatives(info.annotation), info.is_required()
        own.unit, own.meaning = _UNIT.findall(with_quotes(info.description or ""))[0]
        own.is_switch = info.default is None
        if not (own.is_required or info.default_factory or info.default in (None, "", [], {})):
            own.default = shown(choice_name(key, info.default), 6)
    return own


def _choose_input(own: Field, joint_type: str) -> None:
    choices = [str(choice) for choice in schema.choices_in(own.kinds)]
    faces = [] if own.value is None else own.value
    has_known_faces = joint_type != "mesh" and isinstance(faces, list) and all(f in FACES for f in faces)
    if own.key in FACE_LISTS and has_known_faces:
        own.widget, own.options = "faces", {face: face.replace("_", " ") for face in FACES}
    elif own.address[-1] == "file" and (not own.is_entry or own.key == "sweep"):
        own.widget, own.kinds = "file", [str]
    elif own.kinds == [bool]:
        own.widget, own.options = "choice", {"true": "yes", "false": "no"}
    elif all(get_origin(kind) is Literal for kind in own.kinds):
        own.widget, own.options = "choice", {name: str(choice_name(own.key, name)) for name in choices}
    elif takes_list(own.kinds) and not (choices or str in own.kinds):
        own.widget = "lines"
    elif not own.is_entry:
        own.options = {name: name for name in choices or suggestions(own.key)}
    if own.widget == "choice" and own.value is not None:
        own.options.setdefault(own.text, own.text)
