"""Multifrontal sparse Cholesky in single precision: twice as fast, and exact enough to precondition with.

Its sums run in a fixed order, so the digits do not depend on the number of threads.
"""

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
        self._order, self._fronts, self._gathering, self._waves, room = plan(
            matrix, dissect(points, matrix.indptr, matrix.indices)
        )
        self._factor, self._updates = (
            packed(aligned_zeros(size, np.float32), SINGLES)
            for size in (self._fronts.factor_starts[-1], room)
        )
        self._pivots = np.zeros(points.size, np.float32)  # the inverse of the factor's diagonal
        self._rows = aligned_zeros(self._fronts.row_starts[-1], np.float32)

    def factorise(self, shift: float) -> bool:
        """Factorise with the diagonal raised by that share; False if it is not positive definite."""
        failures: list[range] = []
        numbers = self._matrix.blocks, shift, self._factor, self._pivots, self._updates

        def take(task: range) -> None:
            if not failures and not eliminate(task.start, task.stop, self._fronts, self._gathering, *numbers):
                failures.append(task)

        for wave in self._waves:
            in_threads(take, wave)
        return not failures

    def solve(self, right: Floats) -> Floats:
        """Solve for a right-hand side of shape (nodes, 3)."""
        x = right[self._order].ravel()
        shared = self._fronts, self._factor, self._pivots, x, self._rows, packed(self._rows, SINGLES)
        for wave in self._waves:
            in_threads(lambda task: forward(task.start, task.stop, *shared), wave)
        for wave in self._waves[::-1]:
            in_threads(lambda task: backward(task.start, task.stop, *shared), wave)
        solution = np.empty_like(right)
        solution[self._order] = x.reshape(-1, 3)
        return solution
