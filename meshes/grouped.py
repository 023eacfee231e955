"""A user's mesh by its named groups, whatever format it came in."""

from dataclasses import dataclass, field

from meshes.mesh import Floats, Ints

# In every format that is read, a cell of higher order lists its corners first.
CORNERS = {"triangle": 3, "quadrangle": 4, "tetra": 4, "wedge": 6, "hexahedron": 8}
SOLIDS = ("tetra", "wedge", "hexahedron")
USE_SOLIDS = "use tetrahedra, wedges or hexahedra"

Group = list[tuple[str, Ints]]  # shape and corner nodes


class BadMesh(ValueError):
    """The file is not a mesh that can be used; the message says why, and the cure."""


@dataclass(frozen=True)
class GroupedMesh:
    """An entity that is in several groups is listed in each. A group without a name goes by its number."""

    points: Floats
    volumes: dict[str, Group]
    surfaces: dict[str, Group]
    ungrouped_cells: int
    node_sets: dict[str, Ints] = field(default_factory=dict)
    has_higher_order: bool = False
    notes: list[str] = field(default_factory=list)  # what was left out of the file
    volume_word: str = "physical volume"  # what the format calls its groups
    surface_word: str = "physical surface"
