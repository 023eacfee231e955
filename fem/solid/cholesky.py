"""Multifrontal sparse Cholesky in single precision: twice as fast, and exact enough to precondition with.

Its sums run in a fixed order, so the digits do not depend on the number of threads.
"""

from collections.abc import Callable

import numpy as np

from fem.simd import SINGLES, aligned_zeros, packed
from fem.solid.elimination import eliminate
from fem.solid.fronts import plan
from fem.solid.matrix import BlockMatrix
from fem.solid.ordering import dissect
from fem.solid.substitution import backward, forward
from fem.threads import in_threads
from meshes.mesh import Floats


class Cholesky:
    def __init__(self, matrix: BlockMatrix, points: Floats) -> None:
        self._matrix = matrix
        self._order, self._fronts, self._gathering, self._schedule, room = plan(
            matrix, dissect(points, matrix.indptr, matrix.indices)
        )
        self._factor, self._updates = (
            packed(aligned_zeros(size, np.float32), SINGLES)
            for size in (self._fronts.factor_starts[-1], room)
        )
        self._pivots = np.zeros(points.size, np.float32)  # the inverse of the factor's diagonal
        self._rows = aligned_zeros(self._fronts.row_starts[-1], np.float32)
        self._sums = packed(aligned_zeros(SINGLES * points.size, np.float32), SINGLES)
        self._failed: list[range] = []

    def factorise(self, shift: float) -> bool:
        """Factorise with the diagonal raised by that share; False if it is not positive definite."""
        numbers = self._matrix.blocks, shift, self._factor, self._pivots, self._updates
        return self._upward(lambda first, end: eliminate(first, end, self._fronts, self._gathering, *numbers))

    def solve(self, right: Floats) -> Floats:
        """Solve for a right-hand side of shape (nodes, 3)."""
        x = right[self._order].ravel()
        shared = self._fronts, self._factor, self._pivots, x, self._rows, packed(self._rows, SINGLES)

        def substitute(first: int, end: int) -> bool:
            forward(first, end, *shared)
            return True

        self._upward(substitute)
        for front in self._schedule.trunk[::-1]:
            backward(front, front + 1, *shared, self._sums)
        in_threads(lambda task: backward(task.start, task.stop, *shared, self._sums), self._schedule.branches)
        solution = np.empty_like(right)
        solution[self._order] = x.reshape(-1, 3)
        return solution

    def _upward(self, take: Callable[[int, int], bool]) -> bool:
        """Take ranges of fronts, children first, until one fails. Whoever ends a second child goes on."""
        failures: list[range] = []
        first_done: dict[int, range] = {}

        def climb(task: range) -> None:
            while not failures:
                if not take(task.start, task.stop):
                    failures.append(task)
                parent = self._schedule.parents.get(task[-1])
                if parent is None or first_done.setdefault(parent, task) is task:
                    return
                task = range(parent, parent + 1)

        # A matrix is mostly indefinite where the last one was, and is then given up early.
        in_threads(climb, sorted(self._schedule.branches, key=lambda task: task not in self._failed))
        self._failed = failures or self._failed
        return not failures
