"""Sweep a plan into layers of hexahedra."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from meshes.grading import Span, node_count, nodes_of
from meshes.heat.bar_grid import BarGrid
from meshes.heat.envelope import Envelope
from meshes.heat.ties import Widths, tied_places
from meshes.mesh import Cells, Floats, Mesh, drop_unused
from meshes.plan import Plan, swept_places

LARGE_MESH = 45_000  # nodes; from this size on, a few tenths of a per cent are given up for speed

# From the centre and the ring radius of each cell to a mask for each region. A cell goes to the first
# region that claims it; one that none claims is air.
Regions = Callable[[Floats, Floats], dict[str, np.ndarray]]


class Recipe(Protocol):
    """A heat mesh that is described but not yet built."""

    def node_estimate(self) -> int: ...

    def build(self) -> Mesh: ...


@dataclass(frozen=True)
class Prism:
    """The plan's u and v are the two axes that follow `axis` in the cycle x, y, z."""

    envelope: Envelope
    plan: BarGrid
    layers: list[Span]
    regions: Regions
    axis: int = 2
    tie_widths: Sequence[Widths] = ()  # for a sweep along z

    def node_estimate(self) -> int:
        return self.plan.node_estimate() * node_count(self.layers)

    def build(self) -> Mesh:
        points, cells = sweep([self.plan.mesh()], nodes_of(self.layers), self.regions, self.axis)
        is_tied = self.tie_widths and len(points) >= LARGE_MESH
        tied = tied_places(points, cells, self.tie_widths) if is_tied else None
        return Mesh(points, cells, self.envelope.name_faces(points, cells), self.envelope.mirrors, tied=tied)


def sweep(parts: list[Plan], levels: Floats, regions: Regions, axis: int) -> tuple[Floats, list[Cells]]:
    """The parts share their points; a part of triangles gives wedges.

    The plan's points are numbered in order of u and v, to keep neighbours close in memory.
    """
    order = np.lexsort(parts[0].points.round(5).T[::-1])
    rank, blocks = np.argsort(order), []
    for part in parts:
        points, swept = Plan(part.points[order], rank[part.cells], part.labels).swept(levels, axis)
        nodes, shape = swept.reshape(-1, swept.shape[2]), "hexahedron" if swept.shape[2] == 8 else "wedge"
        centres = swept_places(part.centres, (levels[:-1] + levels[1:]) / 2, axis)
        free = np.ones(len(nodes), bool)
        for region, claimed in regions(centres, np.repeat(part.labels, len(levels) - 1)).items():
            if (claimed & free).any():
                blocks.append(Cells(shape, region, nodes[claimed & free]))
            free &= ~claimed
    points, cells, _ = drop_unused(points, blocks)
    return points, cells
