"""Divide a line into cells whose size follows a function of position."""

import math
from collections.abc import Callable, Iterable
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from meshes.mesh import Floats

Size = Callable[[Floats], Floats]  # the cell size wanted at each position, mm


class Division(NamedTuple):
    """A number of cells, each `growth` times the one before."""

    cells: int
    growth: float = 1.0

    def reversed(self) -> "Division":
        return Division(self.cells, 1 / self.growth)

    def levels(self, start: float, end: float) -> Floats:
        steps = np.cumsum(np.append(0.0, self.growth ** np.arange(self.cells)))
        return start + (end - start) * steps / steps[-1]


class Span(NamedTuple):
    """A division in its place, from `start` to `end`."""

    start: float
    end: float
    cells: int
    growth: float = 1.0

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def division(self) -> Division:
        return Division(self.cells, self.growth)

    def nodes(self) -> Floats:
        return self.division.levels(self.start, self.end)


def progression(length: float, first: float, growth: float, refine: float) -> Division:
    """Cells that start at about `first` and grow; `refine` divides all of them."""
    cells = max(1, round(math.log(1 + length * (growth - 1) / first, growth)))
    finer = max(1, round(cells * refine))
    return Division(finer, growth ** (cells / finer))


def growing_from(positions: Iterable[float], first: float, growth: float) -> Size:
    """Size `first` at each of the positions, plus `growth` times the distance from the nearest."""
    anchors = np.array([*positions, np.inf])
    return lambda x: first + growth * np.abs(np.subtract.outer(x, anchors)).min(axis=-1)


def below_surfaces(positions: Iterable[float], first: float) -> Size:
    """Sizes under heated surfaces, which keep the relative error of a char depth about even as it grows."""
    distance = growing_from(positions, 0.0, 1.0)

    def size(x: Floats) -> Floats:
        depth = distance(x)
        return first * (1 + depth / 25 + (np.minimum(depth, 150) / 60) ** 2)

    return size


def smallest(*sizes: Size) -> Size:
    return lambda x: reduce(np.minimum, [size(x) for size in sizes])


def at_most(size: float) -> Size:
    return lambda x: np.full(np.shape(x), size)


def cell_count(cells: float) -> int:
    """Round up, but not for a sliver: the two halves of a symmetric body must get the same count."""
    return max(1, math.ceil(cells - 0.0123))


def graded(start: float, end: float, size: Size, refine: float) -> Span:
    """One geometric progression between the sizes at the two ends."""
    first, last = size(np.array([start, end]))
    return _progressing(start, end, first, last, refine)


def _progressing(start: float, end: float, first: float, last: float, refine: float) -> Span:
    growth = math.log(last / first)
    mean = (last - first) / growth if abs(growth) > 1e-9 else first
    cells = cell_count(refine * (end - start) / mean)
    return Span(start, end, cells, math.exp(growth / cells))


def divide(breaks: Iterable[float], size: Size, refine: float) -> list[Span]:
    """Spans with a node at every break, halved until a progression follows the size."""
    return [span for start, end in pairwise(distinct(breaks)) for span in _halve(start, end, size, refine)]


def distinct(positions: Iterable[float]) -> list[float]:
    """Return the positions in rising order, without those that only round-off tells apart."""
    points = sorted(positions)
    return points[:1] + [b for a, b in pairwise(points) if b - a > 1e-6]


def _halve(start: float, end: float, size: Size, refine: float) -> list[Span]:
    wanted = size(np.array(_quarters(start, end))).tolist()
    straight = _quarters(wanted[0], wanted[-1])
    follows = all(abs(math.log(a / b)) < 0.2 for a, b in zip(straight, wanted, strict=True))
    if follows or end - start < 1.5 * max(wanted):
        return [_progressing(start, end, wanted[0], wanted[-1], refine)]
    middle = (start + end) / 2
    return _halve(start, middle, size, refine) + _halve(middle, end, size, refine)


def _quarters(start: float, end: float) -> list[float]:
    return [*(start + index * ((end - start) / 4) for index in range(4)), end]


def node_count(spans: list[Span]) -> int:
    return 1 + sum(span.cells for span in spans)


def nodes_of(spans: list[Span]) -> Floats:
    return np.concatenate([[spans[0].start], *(span.nodes()[1:] for span in spans)])
