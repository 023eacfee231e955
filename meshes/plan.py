"""Plans, meshed by gmsh as structured blocks of quadrilaterals and swept into solids."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from meshes.grading import Division
from meshes.mesh import Floats, Ints
from meshes.session import gmsh_model, uses_gmsh
from meshes.sketch import Point, Sketch


@dataclass(frozen=True)
class Block:
    """Four corners, anticlockwise. `along` runs from the first to the second, `across` to the fourth."""

    corners: Sequence[Point]
    along: Division
    across: Division
    label: str | float
    arcs: dict[int, Point] = field(default_factory=dict)  # the centre of each side that is an arc


class Plan(NamedTuple):
    """Anticlockwise cells, each with its block's label."""

    points: Floats
    cells: Ints
    labels: np.ndarray

    @property
    def centres(self) -> Floats:
        return self.points[self.cells].mean(axis=1)

    def below(self, first: float, second: float) -> "Plan":
        """The quadrilaterals that lie below both of these coordinates."""
        which = (self.centres < (first, second)).all(axis=1)
        return Plan(self.points, self.cells[which], self.labels[which])

    def swept(self, levels: Floats, axis: int) -> tuple[Floats, Ints]:
        """The points, numbered through the levels first, and each cell's nodes by plan cell and layer.

        The plan spans the two axes that follow `axis` in the cycle x, y, z.
        """
        feet, layers = self.cells * len(levels), np.arange(len(levels) - 1)[:, None]
        return swept_places(self.points, levels, axis), np.hstack([feet, feet + 1])[:, None] + layers


def swept_places(places: Floats, levels: Floats, axis: int) -> Floats:
    """Return each place of a plan at every level, numbered through the levels first."""
    points = np.empty((len(places), len(levels), 3))
    points[..., axis] = levels
    points[..., (axis + 1) % 3], points[..., (axis + 2) % 3] = places.T[:, :, None]
    return points.reshape(-1, 3)


@uses_gmsh
def mesh_blocks(blocks: list[Block]) -> Plan:
    with gmsh_model() as gmsh:
        sketch = Sketch(gmsh)
        for block in blocks:
            divisions = block.along, block.across, block.along.reversed(), block.across.reversed()
            curves = [
                sketch.curve(block.corners[i], block.corners[(i + 1) % 4], *division, block.arcs.get(i))
                for i, division in enumerate(divisions)
            ]
            sketch.surface(curves, block.label)
        return Plan(*sketch.mesh())


def on_circle(centre: Point, radius: float, eighth: int) -> Point:
    angle = eighth * math.pi / 4
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def ring(
    centre: Point, inner: float, outer: float, radial: Division, per_eighth: int, label: str
) -> list[Block]:
    return [
        Block(
            [on_circle(centre, r, k) for r, k in ((inner, i), (outer, i), (outer, i + 1), (inner, i + 1))],
            radial,
            Division(per_eighth),
            label,
            {1: centre, 3: centre},
        )
        for i in range(8)
    ]


def disc(centre: Point, radius: float, per_eighth: int, label: str) -> list[Block]:
    """A squarish core inside a ring, with mesh lines on both axes."""
    core = [on_circle(centre, radius * (0.72 if i % 2 else 0.62), i) for i in range(9)]
    around, radial = Division(per_eighth), Division(max(1, round(per_eighth / 2)))
    blocks = [Block([centre, *core[i : i + 3]], around, around, label) for i in range(0, 8, 2)]
    for i in range(8):
        corners = [core[i], on_circle(centre, radius, i), on_circle(centre, radius, i + 1), core[i + 1]]
        blocks.append(Block(corners, radial, around, label, {1: centre}))
    return blocks


def equal_area_scale(*per_eighth: float, weights: Sequence[float] | None = None) -> float:
    """The factor on a radius that gives a polygon the circle's area, and with it very nearly its moduli.

    Where parts of the circle differ, give the number of sides in each kind, and its share of the circle.
    """
    return float(np.average(np.sinc(0.25 / np.array(per_eighth)), weights=weights) ** -0.5)
