"""Lay out a plan round one or more grids of round steel bars."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from meshes.grading import Size, Span, at_most, cell_count, distinct, divide, graded, growing_from, smallest
from meshes.heat.bar_grid import BarGrid, Rings
from meshes.heat.envelope import Envelope
from meshes.heat.joined import Joined
from meshes.heat.ties import Box, Widths, widths_round
from meshes.sketch import Point


class Rim(NamedTuple):
    """The cells at a bar's rim, where hot char meets cool steel. They set the steel's temperature."""

    first: float  # mm
    growth: float
    in_bar: int  # rings between the bar's core and its rim


GENTLE_RIM = Rim(0.3, 0.45, 2)
STEEP_RIM = Rim(0.12, 1.1, 1)  # for fasteners across the grain, it is as accurate with fewer rings
_GROWTH = 0.45  # away from a plate's edge
_FIRST_CELL = 1.0  # at a heated edge of the plan
_EDGE_CELL = 6.0  # at a plate's edge inside it
_CLEAR_OF_RINGS = 1.05

ByAxis = tuple[Sequence[float], Sequence[float]]


class Bars(NamedTuple):
    """Bars at every pair of `centres`, with a ring boundary at each of the rising `radii`.

    They lie between the `faces` of their timber. `edges` are those of a plate, outside the group.
    The bars at the `plain` centres have only the first of the radii.
    """

    centres: ByAxis
    radii: Sequence[float]
    faces: ByAxis
    edges: ByAxis = ((), ())
    rim: Rim = GENTLE_RIM
    plain: frozenset[Point] = frozenset()

    def lines(self, axis: int) -> list[float]:
        """An edge that crosses the rings cannot be a line of the grid."""
        centres, clear = self.centres[axis], _CLEAR_OF_RINGS * self.radii[-1]
        return [edge for edge in self.edges[axis] if np.abs(np.subtract(centres, edge)).min() > clear]

    def room(self, axis: int) -> float:
        centres, edges = self.centres[axis], [*self.faces[axis], *self.lines(axis)]
        to_edges = float(np.abs(np.subtract.outer(centres, edges)).min())
        return min([to_edges, *((b - a) / 2 for a, b in pairwise(centres))])


def bar_plan(envelope: Envelope, axes: tuple[int, int], groups: Sequence[Bars]) -> BarGrid:
    lines = [[line for group in groups for line in group.lines(side)] for side in (0, 1)]
    sizes = [
        smallest(envelope.cell_size(axis, _FIRST_CELL), growing_from(own, _EDGE_CELL, _GROWTH))
        for axis, own in zip(axes, lines, strict=True)
    ]
    rings = [_rings(group, sizes, envelope.refine) for group in groups]
    blocks = [
        [(centre, each.reach[side]) for each in rings for centre in each.centres[side]] for side in (0, 1)
    ]
    u, v = (_axis_spans(envelope, *layout) for layout in zip(axes, blocks, sizes, lines, strict=True))
    return BarGrid(u, v, rings)


def tie_widths(envelope: Envelope, groups: Sequence[Bars], plan: BarGrid) -> list[Widths]:
    """Return the widths along x and, beside a gap, along y.

    The temperature varies round the bars, and across a gap, the timber's edges and those of a plate.
    """
    bars: list[Box] = []
    across_x: list[Box] = []
    for group, rings in zip(groups, plan.groups, strict=True):
        (xs, ys), (along, across) = rings.centres, rings.reach
        bars.append((xs[0] - along, xs[-1] + along, ys[0] - across, ys[-1] + across))
        bottom = max((edge for edge in group.edges[1] if edge < ys[0]), default=-np.inf)
        top = min((edge for edge in group.edges[1] if edge > ys[-1]), default=np.inf)
        across_x += [(edge, edge, bottom, top) for edge in group.edges[0]]
    boxes = [bars + across_x]
    if isinstance(envelope, Joined):
        boxes[0].append((-envelope.gap.width, 0.0, -np.inf, np.inf))
        edges = [*envelope.planes(1), *(edge for group in groups for edge in group.edges[1])]
        boxes.append(bars + [(-np.inf, np.inf, edge, edge) for edge in edges])
    return [
        widths_round(each, axis, envelope.cell_size(axis, _FIRST_CELL), envelope.refine)
        for axis, each in enumerate(boxes)
    ]


def _rings(group: Bars, sizes: list[Size], refine: float) -> Rings:
    radii, rooms = group.radii, [group.room(0), group.room(1)]
    reach = min(radii[-1] + 2 * radii[0], *rooms)
    at_bars = (size(np.array(along)).min() for size, along in zip(sizes, group.centres, strict=True))
    widest = at_most(min(reach / 3, *at_bars))

    def spans(own: Sequence[float]) -> list[Span]:
        radial = smallest(growing_from(own, group.rim.first, group.rim.growth), widest)
        core = Span(0.0, own[0], cell_count(group.rim.in_bar * refine), 0.5 ** (1 / refine))
        return [core, *divide(own, radial, refine), graded(own[-1], reach, radial, refine)]

    along, across = (room if room < 1.15 * reach else reach for room in rooms)  # leave no sliver
    centres = list(group.centres[0]), list(group.centres[1])
    return Rings(centres, (along, across), spans(radii), dict.fromkeys(group.plain, spans(radii[:1])))


def _axis_spans(
    envelope: Envelope, axis: int, blocks: list[tuple[float, float]], size: Size, edges: list[float]
) -> list[Span]:
    """Even spans within the bars' blocks, each given by its centre and its reach, and graded ones between."""

    def reach_at(position: float) -> float | None:
        return min((reach for centre, reach in blocks if abs(position - centre) < reach), default=None)

    sides = {
        reach: [c + k * own for c, own in blocks if own == reach for k in (-1, 0, 1)] for _, reach in blocks
    }
    breaks = distinct([*(side for each in sides.values() for side in each), *edges])
    near_bars = [growing_from(each, reach / 2, 0.4) for reach, each in sides.items()]
    between = [
        span for span in envelope.spans(axis, smallest(size, *near_bars), breaks) if not reach_at(span.middle)
    ]
    beside = []
    for start, end in pairwise(breaks):
        if reach := reach_at((start + end) / 2):
            cells = (end - start) * max(2 / reach, float(np.mean(1 / size(np.linspace(start, end, 5)))))
            beside.append(Span(start, end, cell_count(envelope.refine * cells)))
    return sorted(between + envelope.kept(axis, beside))
