"""Conjugate gradients with an aggregation multigrid preconditioner.

The matrix is a graph Laplacian with edge `conductance`, plus a diagonal `leak`. Summing both over
aggregates of nodes gives a coarse matrix of the same form. Nodes whose leak dominates need no coarse
level, so the hierarchy covers little more than the steel, the char and the thinnest cells.
The matrix may be held in single precision, which halves what a sweep must fetch from memory.
All sums run in a fixed order, so the result does not depend on the number of threads.
"""

from typing import NamedTuple

import numpy as np

from fem.heat import sweeps
from fem.heat.aggregates import aggregates
from fem.heat.graph import NONE, Graph, Indices, Packed, merge_edges
from fem.heat.slabs import NodeRange, Slabs
from fem.jit import kernel
from fem.simd import aligned_zeros, packed
from fem.threads import in_threads
from meshes.mesh import Floats

_DOMINANCE = 8.0  # a node is left to the smoother if its conductances sum to less than this times its leak
_OVERCORRECTION = 1.25  # piecewise constant coarse functions are too stiff
_MAX_ITERATIONS = 200
# A large level in packs sweeps far faster than its coarse one, node for node. So its aggregates are larger.
_LARGE_LEVEL = 40_000


class _Part(NamedTuple):
    """A range of packs, and those of its nodes that are in an aggregate."""

    packs: NodeRange
    members: Indices
    aggregates: Indices


class Level:
    """One matrix of the hierarchy, and through `coarse` all below it. `edges` place the conductances."""

    def __init__(
        self,
        graph: Graph,
        edges: Packed | None = None,
        slabs: Slabs | None = None,
        dtype: type = np.float64,
    ) -> None:
        self.graph, self.size, self.dtype = graph, len(graph.start) - 1, dtype
        self._edges, self._slabs = edges or Packed.singly(graph), slabs or Slabs.whole(self.size)
        lanes = self._edges.lanes
        self._values = aligned_zeros(len(self._edges.packs.other) * lanes + self.size, dtype)
        self.conductance, self.leak = self._values[: -self.size], self._values[-self.size :]
        nodal = aligned_zeros(6 * self.size, dtype).reshape(6, -1)
        self.inverse_diagonal, self.right_side, self.solution, self.product, self._supply, self._change = (
            nodal
        )
        inverse_diagonal, right_side, x, product, supply, change = (packed(row, lanes) for row in nodal)
        matrix = *self._edges.packs, packed(self.conductance, lanes)
        self._for_forward = *matrix, inverse_diagonal, supply, x
        self._for_remainder = *matrix, x, product
        self._for_correct = *matrix, change, supply, x
        self._for_backward = *self._for_forward, right_side, product
        self._leave_to(None, np.full(self.size, NONE))

    def coarsen(self) -> None:
        """Choose the aggregates anew from the present values."""
        graph, place = self.graph, self._edges.place
        is_stiff = (1 + _DOMINANCE) * self.leak * self.inverse_diagonal < 1
        pairings = 3 if self._edges.lanes > 1 and self.size >= _LARGE_LEVEL else 2
        aggregate, count = aggregates(graph, self.conductance[place].astype(float), is_stiff, pairings)
        if not 0 < count < 0.8 * self.size:
            self._leave_to(None, np.full(self.size, NONE))
            return
        first, second = aggregate[graph.owners()], aggregate[graph.other]
        coarse_graph, edge = merge_edges(first, second, count)
        coarse = Level(coarse_graph, dtype=self.dtype)
        self._leave_to(coarse, aggregate)
        # An edge to a node in no aggregate adds to the leak, and one inside an aggregate to nothing.
        leaks, members = np.uint32(len(coarse.conductance)), np.flatnonzero(aggregate != NONE)
        kept = np.flatnonzero(first != second)
        target = np.where(edge[kept] != NONE, edge[kept], leaks + np.minimum(first[kept], second[kept]))
        self._sources = np.append(place[kept], len(self.conductance) + members).astype(np.uint32)
        self._targets = np.append(target, leaks + aggregate[members])
        self._restrict_matrix(coarse)
        coarse.coarsen()

    def _leave_to(self, coarse: "Level | None", aggregate: Indices) -> None:
        def part(first: int, end: int) -> _Part:
            members = (first + np.flatnonzero(aggregate[first:end] != NONE)).astype(np.uint32)
            return _Part((first // self._edges.lanes, end // self._edges.lanes), members, aggregate[members])

        self.coarse = coarse
        self._seams, self._inner = part(*self._slabs.seams), [part(*slab) for slab in self._slabs.inner]
        self._change.fill(0.0)

    def refresh(self) -> None:
        """Bring the coarse levels up to the present `conductance` and `leak`. They can lag a little."""
        if self.coarse:
            self._restrict_matrix(self.coarse)
            self.coarse.refresh()

    def _restrict_matrix(self, coarse: "Level") -> None:
        coarse._values.fill(0.0)
        _add_across(self._values, self._sources, coarse._values, self._targets)
        coarse.invert_diagonal()

    def invert_diagonal(self) -> None:
        """Fill the `inverse_diagonal` of a level of single nodes."""
        self.inverse_diagonal[:] = self.leak
        _invert_diagonal(*self.graph, self.conductance, self.inverse_diagonal)

    def cycle(self) -> None:
        """Approximate the `solution` for the `right_side`, and give the matrix times it as `product`."""
        self._supply[:] = self.right_side
        if len(self._inner) == 1:
            self._up(self._inner[0], self._correction(self._down(self._inner[0])))
            return
        sweeps.forward(self._seams.packs, *self._for_forward)
        residual = np.sum(in_threads(self._down, self._inner), axis=0)
        self._restrict(self._seams, residual)
        correction = self._correction(residual)
        self._prolong(self._seams, correction)
        in_threads(lambda slab: self._up(slab, correction), self._inner)
        sweeps.backward(self._seams.packs, *self._for_backward)

    def _down(self, slab: _Part) -> Floats:
        """Smooth, and return the slab's part of the coarse level's right side."""
        residual: Floats = np.zeros(self.coarse.size if self.coarse else 0, self.dtype)
        sweeps.forward(slab.packs, *self._for_forward)
        self._restrict(slab, residual)
        return residual

    def _correction(self, residual: Floats) -> Floats:
        if not self.coarse:
            return residual
        self.coarse.right_side[:] = residual
        self.coarse.cycle()
        return _OVERCORRECTION * self.coarse.solution

    def _up(self, slab: _Part, correction: Floats) -> None:
        self._prolong(slab, correction)
        sweeps.backward(slab.packs, *self._for_backward)

    def _restrict(self, part: _Part, residual: Floats) -> None:
        if len(part.members):
            sweeps.remainder(part.packs, *self._for_remainder)
            _add_across(self.product, part.members, residual, part.aggregates)

    def _prolong(self, part: _Part, correction: Floats) -> None:
        if len(part.members):
            _copy_across(correction, part.aggregates, self._change, part.members)
            sweeps.correct(part.packs, *self._for_correct)


def solve(level: Level, absolute: float, relative: float) -> tuple[Floats, bool]:
    """Iterate until the largest update is below `absolute`, or `relative` times the first one.

    This uses up the level's `right_side`.
    """
    vectors: Floats = np.zeros((3, level.size), level.dtype)
    answer, direction, image = vectors
    fit, limit = np.inf, absolute
    for iteration in range(_MAX_ITERATIONS):
        level.cycle()
        fit, length = _descend(level.right_side, level.solution, level.product, fit, direction, image, answer)
        update = length * max(direction.max(), -direction.min())
        if iteration == 0:
            limit = max(absolute, relative * update)
        if not update > limit:
            return answer, bool(np.isfinite(fit))
    return answer, False


@kernel
def _add_across(values: Floats, sources: Indices, sums: Floats, targets: Indices) -> None:
    for n in range(len(sources)):
        sums[targets[n]] += values[sources[n]]


@kernel
def _copy_across(values: Floats, sources: Indices, copies: Floats, targets: Indices) -> None:
    for n in range(len(sources)):
        copies[targets[n]] = values[sources[n]]


@kernel
def _invert_diagonal(start: Indices, other: Indices, conductance: Floats, diagonal: Floats) -> None:
    """`diagonal` starts as the leak."""
    for i in range(len(diagonal)):
        total = 0.0
        for edge in range(start[i], start[i + 1]):
            total += conductance[edge]
            diagonal[other[edge]] += conductance[edge]
        diagonal[i] = 1 / (diagonal[i] + total)


@kernel
def _descend(
    residual: Floats,
    guess: Floats,
    product: Floats,
    old_fit: float,
    direction: Floats,
    image: Floats,
    answer: Floats,
) -> tuple[float, float]:
    """One step of conjugate gradients. Returns residual · guess and the step's length along `direction`."""
    fit = curvature = 0.0
    for i in range(len(answer)):
        fit += np.float64(residual[i]) * guess[i]
    if fit == 0:
        return 0.0, 0.0
    for i in range(len(answer)):
        direction[i] = guess[i] + fit / old_fit * direction[i]
        image[i] = product[i] + fit / old_fit * image[i]
        curvature += np.float64(direction[i]) * image[i]
    length = fit / curvature
    for i in range(len(answer)):
        answer[i] += length * direction[i]
        residual[i] -= length * image[i]
    return fit, abs(length)
