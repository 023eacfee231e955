"""Tie together nodes between which the temperature hardly varies, so that they are solved as one.

The lines of a plan run across all of it. So the many thin layers under a heated edge, or beside a gap, have
as many cells along them as the fasteners need, although they lie far from those.
"""

from collections.abc import Callable, Sequence

import numpy as np

from meshes.facets import scramble
from meshes.grading import Size
from meshes.mesh import Cells, Floats, used_points

Box = tuple[float, float, float, float]  # the lowest and the highest x, then y
Widths = Callable[[Floats, Floats], Floats]  # of a run of tied nodes, at each x and y

_GROWTH = 1.0  # of that width, with the distance from a box


def widths_round(boxes: Sequence[Box], axis: int, along: Size, refine: float) -> Widths:
    """The temperature varies along the axis in the `boxes`, and elsewhere only as the cell size says."""
    left, right, bottom, top = np.transpose(boxes)[:, :, None]

    def widths(x: Floats, y: Floats) -> Floats:
        distance = np.hypot(x - np.clip(x, left, right), y - np.clip(y, bottom, top)).min(axis=0)
        return np.minimum(_GROWTH * distance, along((x, y)[axis])) / refine

    return widths


def tied_places(points: Floats, cells: list[Cells], widths: Sequence[Widths]) -> Floats:
    """Return the x and y of the middle of each node's run. `widths` are along x, and perhaps along y.

    The mesh is swept along z, and numbered by columns. A node that is tied along x is not tied along y too.
    """
    is_first = np.append(True, (np.diff(points[:, :2], axis=0) != 0).any(axis=1))
    plan = points[is_first, :2]
    kinds = np.add.reduceat(_kinds(points, cells), np.flatnonzero(is_first))
    places, is_free = plan.copy(), np.ones(len(plan), bool)
    for axis, width in enumerate(widths):
        order = np.lexsort((plan[:, axis], rows := plan[:, 1 - axis].round(5)))
        is_alike = (np.diff(rows[order]) == 0) & (kinds[order[1:]] == kinds[order[:-1]])
        along, most = plan[order, axis], (is_free * width(*plan.T))[order]
        places[order, axis], counts = _runs(along.tolist(), most.tolist(), is_alike.tolist())
        is_free[order] &= np.equal(counts, 1)
    return places[np.cumsum(is_first) - 1]


def _kinds(points: Floats, cells: list[Cells]) -> np.ndarray:
    """Return a number that two nodes share if they lie at the same z and touch the same regions."""
    kinds = scramble(np.rint(1e5 * points[:, 2]).astype(np.int64))
    for index, block in enumerate(cells):
        kinds[used_points(len(points), [block])] += np.uint64(1 << index)
    return scramble(kinds.view(np.int64))


def _runs(x: list[float], widths: list[float], is_alike: list[bool]) -> tuple[list[float], list[int]]:
    """Return the middle of each node's run, and its number of nodes.

    A run stands for its own length and one more cell, which must fit the width at each of its nodes.
    """
    middles: list[float] = []
    counts: list[int] = []
    while (first := len(middles)) < len(x):
        last, width = first, widths[first]
        while last < len(is_alike) and is_alike[last]:
            width = min(width, widths[last + 1])
            if 2 * x[last + 1] - x[last] - x[first] > width:
                break
            last += 1
        count = last + 1 - first
        middles += [(x[first] + x[last]) / 2] * count
        counts += [count] * count
    return middles, counts
