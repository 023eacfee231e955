"""A tiny linear system, whose solution compiles the solver's kernels ahead of the first real run."""

from contextlib import AbstractContextManager

import numpy as np

from fem.compiling import compiling_ahead
from fem.solid.linear import LinearSolver
from fem.solid.matrix import BlockMatrix
from fem.solid.substitution import backward
from meshes.mesh import Floats


def rehearsing() -> AbstractContextManager[None]:
    return compiling_ahead(__name__, backward)


def _pull_a_spring() -> Floats | None:
    """Return the displacements of two nodes. A spring of 2 N/mm joins them, and 1 N pulls the second."""
    ends = np.array([[0, 1]])
    matrix = BlockMatrix(2, [ends])
    matrix.add_links(matrix.slots(ends), np.array([[1.0, -1.0]]), 2 * np.eye(3)[None])
    matrix.hold(np.repeat([[True], [False]], 3, axis=1))
    pull = np.array([[0.0, 0, 0], [1, 0, 0]])
    return LinearSolver(matrix, pull).solve(pull, convex=True)


if __name__ == "__main__":
    _pull_a_spring()
