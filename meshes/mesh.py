"""The mesh that every builder returns and every solver reads."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

# Corners of each side of a hexahedron, anticlockwise seen from outside.
HEXAHEDRON_SIDES = np.array(
    [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
)
BATCH = 64  # cells in a row, which in most meshes lie close together


@dataclass(frozen=True)
class Cells:
    """Cells of one shape and one region, with their nodes in gmsh's order."""

    shape: str  # "hexahedron", "wedge" or "tetra"
    region: str
    nodes: Ints


class Lumps(NamedTuple):
    """Heat stores of one region at nodes, and edges that conduct between pairs of neighbouring nodes."""

    region: str
    nodes: Ints
    volumes: Floats  # mm³
    pairs: Ints
    weights: Floats  # mm: an edge's area over its length


class Patch(NamedTuple):
    """The area of a named face that one region has at some nodes."""

    face: str
    region: str
    nodes: Ints
    areas: Floats  # mm²


class Embedded(NamedTuple):
    """What a grid holds of shapes that its cells do not follow.

    The blocks from `first_cut` on are only drawn and interpolated in: the `lumps` store and conduct for them.
    """

    first_cut: int
    lumps: list[Lumps]
    patches: list[Patch]  # they are heated in place of the facets


class Cavity(NamedTuple):
    """A closed gap between two walls that are square to an axis."""

    width: float
    axis: int
    is_sealed: bool


@dataclass(frozen=True)
class Mesh:
    """Linear cells in the coordinates of the whole joint.

    `faces` maps a name to arrays of facets, one array for quadrilaterals and one for triangles.
    `mirrors` maps an axis to the plane of symmetry at which the mesh was cut; it lies on one side of it.
    Nodes that share their z and the x and y in `tied` may be solved as one node, which lies there.
    """

    points: Floats
    cells: list[Cells]
    faces: dict[str, list[Ints]] = field(default_factory=dict)
    mirrors: dict[int, float] = field(default_factory=dict)
    embedded: Embedded | None = None
    gaps: dict[str, Cavity] = field(default_factory=dict)  # the regions of air that the mesher found
    tied: Floats | None = None  # by node

    @property
    def whole_cells(self) -> list[Cells]:
        """The blocks whose cells are of one material."""
        return self.cells[: self.embedded.first_cut] if self.embedded else self.cells

    @property
    def lumps(self) -> list[Lumps]:
        return self.embedded.lumps if self.embedded else []

    def nodes_of(self, region: str) -> Ints:
        """Return the nodes at which a region stores heat."""
        used = used_points(len(self.points), [block for block in self.whole_cells if block.region == region])
        for lumps in self.lumps:
            used[lumps.nodes] |= lumps.region == region
        return np.flatnonzero(used)

    def connections(self) -> Iterator[Ints]:
        """Yield arrays whose rows are nodes that belong together."""
        yield from (block.nodes for block in self.cells)
        for lumps in self.lumps:
            yield from (nodes for nodes in (lumps.pairs, lumps.nodes[:, None]) if len(nodes))

    def renumbered(self, new: Ints) -> "Mesh":
        """Return the mesh with the `new` number of each node. The caller puts the points in that order."""
        embedded = self.embedded and self.embedded._replace(
            lumps=[each._replace(nodes=new[each.nodes], pairs=new[each.pairs]) for each in self.lumps],
            patches=[each._replace(nodes=new[each.nodes]) for each in self.embedded.patches],
        )
        return replace(
            self,
            cells=[Cells(block.shape, block.region, new[block.nodes]) for block in self.cells],
            faces={name: [new[facets] for facets in parts] for name, parts in self.faces.items()},
            embedded=embedded,
        )

    def fold(self, points: Floats) -> Floats:
        """Reflect points of the whole joint into the part that is meshed."""
        folded = np.array(points, dtype=float)
        for axis, plane in self.mirrors.items():
            folded[..., axis] = plane + self._sides[axis] * np.abs(folded[..., axis] - plane)
        return folded

    @cached_property
    def _sides(self) -> dict[int, float]:
        return {axis: np.sign(self.points[:, axis].mean() - plane) for axis, plane in self.mirrors.items()}

    @cached_property
    def batch_bounds(self) -> list[tuple[Floats, Floats]]:
        """By block, the lowest and the highest corner of each `BATCH` of its cells."""
        bounds = []
        for block in self.cells:
            starts = np.arange(0, block.nodes.size, BATCH * block.nodes.shape[1])
            low, high = np.empty((2, len(starts), 3))
            for axis, along in enumerate(self.points.T):
                corners = along[block.nodes.ravel()]
                low[:, axis], high[:, axis] = (
                    each.reduceat(corners, starts) for each in (np.minimum, np.maximum)
                )
            bounds.append((low, high))
        return bounds


def used_points(count: int, blocks: list[Cells]) -> NDArray[np.bool_]:
    used = np.zeros(count, bool)
    for block in blocks:
        used[block.nodes] = True
    return used


def drop_unused(points: Floats, blocks: list[Cells]) -> tuple[Floats, list[Cells], Ints]:
    """Remove the points that are in no cell. Also returns each old point's new number, or -1."""
    used = used_points(len(points), blocks)
    number = np.where(used, np.cumsum(used) - 1, -1)
    return points[used], [Cells(block.shape, block.region, number[block.nodes]) for block in blocks], number


def first_of_each(keys: np.ndarray) -> tuple[Ints, Ints]:
    """Where each distinct key first stands, in rising order; and which of those each key equals."""
    order = np.argsort(keys)  # np.unique would sort stably, which takes four times as long
    is_new = np.ones(len(keys), bool)
    is_new[1:] = keys[order[1:]] != keys[order[:-1]]
    first = np.empty_like(order)
    first[order] = np.minimum.reduceat(order, np.flatnonzero(is_new))[np.cumsum(is_new) - 1]
    is_first = first == np.arange(len(keys))
    return np.flatnonzero(is_first), (np.cumsum(is_first) - 1)[first]
