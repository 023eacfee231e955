"""Plane sections of a mesh, in numpy alone, so that they need neither VTK nor a GL context."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from meshes.mesh import Floats, Ints

_EDGES = {  # by the number of corners
    4: "01 02 03 12 13 23",
    6: "01 12 20 34 45 53 03 14 25",
    8: "01 12 23 30 45 56 67 74 04 15 26 37",
}


@dataclass(frozen=True)
class Cut:
    """Triangles on a plane. Each vertex lies on an edge of the mesh."""

    axes: tuple[int, int]  # drawn across and up
    ends: Ints  # the two nodes of each vertex's edge
    weight: Floats  # of the second node
    points: Floats  # in the plane
    triangles: Ints
    cells: Ints  # the cell that each triangle cuts

    def interpolate(self, nodal: Floats) -> Floats:
        return _along_edges(nodal, self.ends, self.weight)

    def displaced(self, displacement: Floats) -> Floats:
        return self.points + self.interpolate(displacement)[:, self.axes]

    def areas(self) -> Floats:
        a, b, c = self.points[self.triangles.T]
        (u, v), (s, t) = (b - a).T, (c - a).T
        return np.abs(u * t - v * s) / 2

    def area_below(self, nodal: Floats, level: float) -> float:
        """The area in which a field is under the level.

        Each cell is fanned from its centre, so that a mirrored cell gives the same. The sides that two of its
        triangles share run both ways, and cancel.
        """
        first, cell, areas = self._fans
        at_vertices = self.interpolate(nodal)
        a, b, c = (at_vertices < level)[self.triangles.T]
        is_crossed = np.zeros(len(first), bool)
        is_crossed[cell[(a != b) | (b != c)]] = True
        is_mixed = is_crossed[cell]
        values, which = at_vertices[self.triangles[is_mixed]], (np.cumsum(is_crossed) - 1)[cell[is_mixed]]
        centres = self._centres(values, np.unique(which, return_index=True)[1], which)[which, None]
        corners = np.broadcast_arrays(centres, values, values[:, [1, 2, 0]])
        low, middle, high = np.sort(corners, axis=0)
        with np.errstate(all="ignore"):
            near_low = (level - low) ** 2 / ((middle - low) * (high - low))
            near_high = 1 - (high - level) ** 2 / ((high - middle) * (high - low))
        share = np.select([level <= low, level >= high, level <= middle], [0.0, 1.0, near_low], near_high)
        return float(np.einsum("tv,t->", areas, a & ~is_mixed) + (areas[is_mixed] * share).sum())

    @cached_property
    def _fans(self) -> tuple[Ints, Ints, Floats]:
        """Each cell's first triangle, each triangle's cell, and the areas from the centre to its sides."""
        _, first, cell = np.unique(self.cells, return_index=True, return_inverse=True)
        u, v = (
            along - self._centres(along, first, cell)[cell, None]
            for along in self.points.T[:, self.triangles]
        )
        return first, cell, (u * np.roll(v, -1, axis=1) - v * np.roll(u, -1, axis=1)) / 2

    @staticmethod
    def _centres(values: Floats, first: Ints, cell: Ints) -> Floats:
        """The mean over each cell's vertices: two of its first triangle, and the third of every one."""
        return (values[first, :2].sum(axis=1) + np.bincount(cell, values[:, 2])) / (np.bincount(cell) + 2)

    def outline(self, chosen: NDArray[np.bool_]) -> Ints:
        """The sides, as pairs of vertices, that bound the chosen triangles."""
        triangles = self.triangles[chosen]
        sides = np.sort(np.concatenate([triangles[:, pair] for pair in ([0, 1], [1, 2], [2, 0])]), axis=1)
        key = sides @ [len(self.points), 1]
        _, first, count = np.unique(key, return_index=True, return_counts=True)
        return sides[first[count == 1]]


def cut(points: Floats, blocks: Sequence[Ints], axis: int, position: float) -> Cut:
    """The section normal to `axis`. Cells count on through the blocks."""
    height = points[:, axis].copy()
    # A plane just off the nodes meets every cell in a proper polygon.
    nudge = 1e-7 * np.ptp(height)
    height = height - np.clip(position + nudge, height.min() + nudge, height.max() - nudge)
    axes = ((2, 1), (0, 2), (0, 1))[axis]

    plan, fans, cut_cells, offset = points[:, axes], [], [], 0
    for nodes in blocks:
        corners, owners = _fan_polygons(nodes, height, plan)
        fans.append(corners)
        cut_cells.append(owners + offset)
        offset += len(nodes)
    edges, vertices = np.unique(np.concatenate(fans), return_inverse=True)
    ends = np.column_stack(np.divmod(edges, len(points)))
    weight = _crossing(height, ends)
    in_plane = _along_edges(plan, ends, weight)
    return Cut(axes, ends, weight, in_plane, vertices.reshape(-1, 3), np.concatenate(cut_cells))


def _fan_polygons(nodes: Ints, height: Floats, plan: Floats) -> tuple[Ints, Ints]:
    """Triangles that fill each cut cell, and their cells. A corner is an edge: two nodes in one key."""
    above = np.einsum("cn->c", (height > 0).view(np.int8)[nodes])
    cells = np.flatnonzero((above > 0) & (above < nodes.shape[1]))
    local = np.array([[int(corner) for corner in edge] for edge in _EDGES[nodes.shape[1]].split()])
    one, other = (nodes[cells].take(corners, axis=1) for corners in local.T)
    crossed = (height > 0)[one] != (height > 0)[other]
    count, owner = crossed.sum(axis=1), np.nonzero(crossed)[0]
    ends = np.column_stack([pick(one, other)[crossed] for pick in (np.minimum, np.maximum)])

    points = _along_edges(plan, ends, _crossing(height, ends))
    u, v = (along - (np.bincount(owner, along) / count)[owner] for along in points.T)
    ring = (ends @ [len(height), 1])[np.argsort(8 * owner + np.arctan2(v, u), kind="stable")]
    first = np.cumsum(count) - count

    thirds = range(2, len(local))
    fans = [ring[first[count > third, None] + [0, third - 1, third]] for third in thirds]
    return np.concatenate(fans), np.concatenate([cells[count > third] for third in thirds])


def _crossing(height: Floats, ends: Ints) -> Floats:
    first, second = height[ends.T]
    return first / (first - second)


def _along_edges(nodal: Floats, ends: Ints, weight: Floats) -> Floats:
    first, second = nodal[ends.T]
    return first + ((second - first).T * weight).T
