"""Tie together nodes between which the temperature hardly varies along x, so that they are solved as one.

The lines of a plan run across all of it. So the many thin layers under a heated edge have as many cells
along x as the fasteners need, although they lie far from them.
"""

from collections.abc import Callable, Sequence

import numpy as np

from meshes.facets import scramble
from meshes.grading import Size
from meshes.mesh import Cells, Floats, used_points

Box = tuple[float, float, float, float]  # the lowest and the highest x, then y
Widths = Callable[[Floats, Floats], Floats]  # of a run of tied nodes, at each x and y

_GROWTH = 1.0  # of that width, with the distance from a box


def widths_round(boxes: Sequence[Box], along_x: Size, refine: float) -> Widths:
    """The temperature varies in the `boxes`, and elsewhere only as the cell size `along_x` says."""
    left, right, bottom, top = np.transpose(boxes)[:, :, None]

    def widths(x: Floats, y: Floats) -> Floats:
        distance = np.hypot(x - np.clip(x, left, right), y - np.clip(y, bottom, top)).min(axis=0)
        return np.minimum(_GROWTH * distance, along_x(x)) / refine

    return widths


def tied_x(points: Floats, cells: list[Cells], widths: Widths) -> Floats:
    """Return the x of the middle of each node's run. The mesh is swept along z, and numbered by columns."""
    is_first = np.append(True, (np.diff(points[:, :2], axis=0) != 0).any(axis=1))
    x, y = points[is_first, :2].T
    kinds = np.add.reduceat(_kinds(points, cells), np.flatnonzero(is_first))
    order = np.lexsort((x, rows := y.round(5)))
    is_alike = (np.diff(rows[order]) == 0) & (kinds[order[1:]] == kinds[order[:-1]])
    middles = np.empty_like(x)
    middles[order] = _middles(x[order].tolist(), widths(x, y)[order].tolist(), is_alike.tolist())
    return middles[np.cumsum(is_first) - 1]


def _kinds(points: Floats, cells: list[Cells]) -> np.ndarray:
    """Return a number that two nodes share if they lie at the same z and touch the same regions."""
    kinds = scramble(np.rint(1e5 * points[:, 2]).astype(np.int64))
    for index, block in enumerate(cells):
        kinds[used_points(len(points), [block])] += np.uint64(1 << index)
    return scramble(kinds.view(np.int64))


def _middles(x: list[float], widths: list[float], is_alike: list[bool]) -> list[float]:
    """A run stands for its own length and one more cell, which must fit the width at each of its nodes."""
    middles: list[float] = []
    while (first := len(middles)) < len(x):
        last, width = first, widths[first]
        while last < len(is_alike) and is_alike[last]:
            width = min(width, widths[last + 1])
            if 2 * x[last + 1] - x[last] - x[first] > width:
                break
            last += 1
        middles += [(x[first] + x[last]) / 2] * (last + 1 - first)
    return middles
