"""Symmetric sparse matrices, stored as the edges above the diagonal."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fem.jit import kernel
from meshes.mesh import Floats

Indices = NDArray[np.uint32]  # unsigned, so that numba does not test each one for wrap-around
NONE = np.uint32(2**32 - 1)


class Graph(NamedTuple):
    """Edges `start[i]:start[i + 1]` join vertex i to the higher vertices `other`."""

    start: Indices
    other: Indices

    def owners(self) -> Indices:
        """The lower vertex of each edge."""
        return np.repeat(np.arange(len(self.start) - 1, dtype=np.uint32), np.diff(self.start))


class Packed(NamedTuple):
    """A graph whose edges join packs of vertices, lane to lane: `other` holds the first vertex of each."""

    packs: Graph
    lanes: int
    place: Indices  # of each edge of the plain graph among the lanes of these

    @classmethod
    def singly(cls, graph: Graph) -> "Packed":
        return cls(graph, 1, np.arange(len(graph.other), dtype=np.uint32))


def merge_edges(first: Indices, second: Indices, vertices: int) -> tuple[Graph, Indices]:
    """The graph of these pairs, and each pair's edge in it: NONE for a loop or a pair that holds NONE."""
    start = np.zeros(vertices + 2, np.uint32)
    order, other, edge = (np.full(len(first), NONE) for _ in range(3))
    count = _merge(first, second, start, order, other, edge, np.full(vertices, -1))
    return Graph(start[:-1], other[:count].copy()), edge


def sum_into(targets: Indices, values: Floats, sums: Floats) -> Floats:
    """Overwrite `sums` with the total of the values that point at each entry."""
    sums.fill(0.0)
    _add(targets, values, sums)
    return sums


@kernel
def _add(targets: Indices, values: Floats, sums: Floats) -> None:
    for i in range(len(targets)):
        if targets[i] != NONE:
            sums[targets[i]] += values[i]


@kernel
def _merge(
    first: Indices,
    second: Indices,
    start: Indices,
    order: Indices,
    other: Indices,
    edge: Indices,
    latest: NDArray[np.int64],
) -> int:
    # Sort the pairs by their lower vertex, by counting.
    for pair in range(len(first)):
        a, b = first[pair], second[pair]
        if a != b and a != NONE and b != NONE:
            start[(a if a < b else b) + 2] += 1
    for i in range(len(start) - 1):
        start[i + 1] += start[i]
    for pair in range(len(first)):
        a, b = first[pair], second[pair]
        if a != b and a != NONE and b != NONE:
            row = (a if a < b else b) + 1
            order[start[row]] = pair
            start[row] += 1
    count = 0
    for i in range(len(latest)):
        begin, row_start = start[i], count
        start[i] = count
        for position in range(begin, start[i + 1]):
            pair = order[position]
            j = first[pair] if first[pair] > second[pair] else second[pair]
            if latest[j] < row_start:
                latest[j] = count
                other[count] = j
                count += 1
            edge[pair] = latest[j]
    start[len(latest)] = count
    return count
