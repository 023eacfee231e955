"""Abaqus's element types, and the numbering of their faces."""

import re

import numpy as np

from meshes.abaqus.cards import Card
from meshes.grouped import USE_SOLIDS
from meshes.mesh import Ints

# The corners of the faces S1, S2 and so on.
FACES: dict[str, list[tuple[int, ...]]] = {
    "tetra": [(0, 1, 2), (0, 3, 1), (1, 3, 2), (2, 3, 0)],
    "wedge": [(0, 1, 2), (3, 5, 4), (0, 3, 4, 1), (1, 4, 5, 2), (2, 5, 3, 0)],
    "hexahedron": [(0, 1, 2, 3), (4, 7, 6, 5), (0, 4, 5, 1), (1, 5, 6, 2), (2, 6, 7, 3), (3, 7, 4, 0)],
}
_SOLID_SHAPES = {4: "tetra", 10: "tetra", 6: "wedge", 15: "wedge"} | dict.fromkeys((8, 20, 27), "hexahedron")
_FLAT_SHAPES = {3: "triangle", 6: "triangle"} | dict.fromkeys((4, 8, 9), "quadrangle")
_SOLID = re.compile(r"(?:D?C|DCC|COH)3D(\d+)|SC(\d)|CSS(\d)")
_FLAT = re.compile(r"(?:D?S|STRI|CP[SE]|DC2D|(?:SF)?M3D|R3D)(\d)")


def read_elements(card: Card) -> tuple[str, Ints]:
    """Return the shape, and a row for each element: its label, then those of its nodes.

    The shape is "" for beams, springs and the like, of which only the labels are kept.
    """
    kind = card.require("type").upper()
    if solid := _SOLID.match(kind):
        count = int(next(filter(None, solid.groups())))
        if not (shape := _SOLID_SHAPES.get(count, "")) or kind.startswith("COH"):
            raise card.refusal(f"has elements of type {kind}; {USE_SOLIDS}")
    elif flat := _FLAT.match(kind):
        count = int(flat[1])
        shape = _FLAT_SHAPES.get(count, "")
    else:
        return "", card.numbers([row[0] for row in card.rows()], np.int64).reshape(-1, 1)
    numbers = card.numbers([text for row in card.rows() for text in row], np.int64)
    if len(numbers) % (count + 1):
        raise card.refusal(
            f"does not have {count} nodes for each element of type {kind}; save the file again"
        )
    return shape, numbers.reshape(-1, count + 1)
