"""Tiny problems, which compile the kernels that a first real run needs last."""

from contextlib import AbstractContextManager

import numpy as np

from fem.compiling import compiling_ahead
from fem.solid.corotation import turn_stiffness
from fem.solid.linear import LinearSolver
from fem.solid.matrix import BlockMatrix
from fem.solid.substitution import backward
from meshes.mesh import Floats


def rehearsing() -> AbstractContextManager[None]:
    return compiling_ahead(__name__, backward)


def _turn_nothing() -> None:
    """Compile the tangent of a fastener's elements."""
    nodal, local, matrices = np.zeros((0, 8, 3)), np.zeros((0, 24)), np.zeros((0, 24, 24))
    turn_stiffness(nodal, nodal, local, np.zeros((0, 3, 3)), local, matrices, matrices)


def _pull_a_spring() -> Floats | None:
    """Return the displacements of two nodes. A spring of 2 N/mm joins them, and 1 N pulls the second."""
    ends = np.array([[0, 1]])
    matrix = BlockMatrix(2, [ends])
    matrix.add_links(matrix.slots(ends), np.array([[1.0, -1.0]]), 2 * np.eye(3)[None])
    matrix.hold(np.repeat([[True], [False]], 3, axis=1))
    pull = np.array([[0.0, 0, 0], [1, 0, 0]])
    return LinearSolver(matrix, pull).solve(pull, convex=True)


if __name__ == "__main__":
    _turn_nothing()
    _pull_a_spring()
