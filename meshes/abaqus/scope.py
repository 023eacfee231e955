"""The nodes, elements, sets and surfaces of one part, or of a file that has no parts."""

from dataclasses import dataclass, field

import numpy as np

from meshes.abaqus.cards import Card
from meshes.abaqus.elements import read_elements
from meshes.mesh import Floats, Ints

NODES, ELEMENTS = "nset", "elset"
MESH_CARDS = ("node", "element", "system", NODES, ELEMENTS, "surface")


@dataclass
class Scope:
    """Sets and surfaces stay as cards, since what they name is known only once the instances are placed."""

    labels: list[Ints] = field(default_factory=list)
    points: list[Floats] = field(default_factory=list)
    elements: list[tuple[str, Ints, Card]] = field(default_factory=list)
    sets: list[tuple[Card, Ints | None]] = field(default_factory=list)  # with their labels, if known already
    _origin: Floats = field(default_factory=lambda: np.zeros(3))
    _axes: Floats = field(default_factory=lambda: np.eye(3))

    def add(self, card: Card) -> None:
        if "input" in card.parameters:
            raise card.refusal("takes its data from another file; paste them into this one")
        if card.keyword == "node":
            self._add_nodes(card)
        elif card.keyword == "element":
            shape, rows = read_elements(card)
            self.elements.append((shape, rows, card))
            self._add_own_set(card, ELEMENTS, rows[:, 0])
        elif card.keyword == "system":
            self._set_system(card)
        else:
            self.sets.append((card, None))

    def _add_nodes(self, card: Card) -> None:
        if card.parameters.get("system", "R").upper() != "R":
            raise card.refusal("is not in rectangular coordinates; write the file from Abaqus/CAE")
        rows = card.rows()
        if wrong := next((row for row in rows if len(row) not in (2, 3, 4, 7)), None):
            text = ", ".join(wrong)
            raise card.refusal(f"has the line {text!r}; give a label, x, y and z, separated by commas")
        labels = card.numbers([row[0] for row in rows], np.int64)
        points = card.numbers([[*row[1:4], "0", "0"][:3] for row in rows]).reshape(-1, 3)
        self.labels.append(labels)
        self.points.append(self._origin + points @ self._axes)
        self._add_own_set(card, NODES, labels)

    def _add_own_set(self, card: Card, kind: str, labels: Ints) -> None:
        if name := card.parameters.get(kind):
            self.sets.append((Card(kind, {kind: name}, card.line), labels))

    def _set_system(self, card: Card) -> None:
        """The origin, a point on the x axis and one in the xy plane, for the nodes that follow."""
        values = card.numbers([text for row in card.rows() for text in row])
        if len(values) not in (0, 3, 9):
            raise card.refusal("needs its origin alone, or all three points")
        self._origin, self._axes = values[:3] if len(values) else np.zeros(3), np.eye(3)
        if len(values) == 9:
            along, across = values[3:].reshape(2, 3) - self._origin
            normal = np.cross(along, across)
            if not normal.any():
                raise card.refusal("has its three points on one line; move the third")
            axes = np.array([along, np.cross(normal, along), normal])
            self._axes = axes / np.linalg.norm(axes, axis=1, keepdims=True)
