"""The stiffness matrix: 3 x 3 blocks on a pattern that is fixed once."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from fem.jit import kernel
from fem.threads import in_threads
from meshes.mesh import Floats, Ints

_ROWS = 2000  # that a thread multiplies at a time


class BlockMatrix:
    """Every two nodes in one row of a `couplings` array get a block."""

    def __init__(self, node_count: int, couplings: list[Ints]) -> None:
        self.node_count = node_count
        itself = np.arange(node_count)[:, None]
        keys = np.sort(np.concatenate([self._key(nodes).ravel() for nodes in [itself, *couplings]]))
        self._keys = keys[np.append(True, keys[1:] != keys[:-1])]
        self.rows, self.indices = np.divmod(self._keys, node_count)
        self.indptr = np.searchsorted(self.rows, np.arange(node_count + 1))
        self.blocks = np.zeros((len(self._keys), 3, 3))
        self.diagonal = self.slots(itself).ravel()

    def _key(self, nodes: Ints) -> Ints:
        return nodes[:, :, None] * self.node_count + nodes[:, None, :]

    def slots(self, nodes: Ints) -> Ints:
        """Where the block of each pair of nodes in each row is stored."""
        return np.searchsorted(self._keys, self._key(nodes))

    def add_elements(self, slots: Ints, matrices: Floats) -> None:
        _add_elements(self.blocks, slots, matrices, np.arange(len(slots)), 1.0)

    def add_links(self, slots: Ints, weights: Floats, stiffness: Floats) -> None:
        _add_links(self.blocks, slots, weights, stiffness)

    def hold(self, fixed: NDArray[np.bool_]) -> None:
        """Replace the rows and columns of fixed freedoms by those of the identity."""
        _hold(self.blocks, self.rows, self.indices, fixed, np.asarray(fixed.any(axis=1)))

    def times(self, vector: Floats) -> Floats:
        product = np.empty_like(vector)

        def multiply(first: int) -> None:
            rows = slice(first, first + _ROWS)
            _multiply(self.blocks, self.indptr[first:], self.indices, vector, product[rows])

        in_threads(multiply, range(0, self.node_count, _ROWS))
        return product


class Share:
    """The sum of some elements' matrices, kept apart so that only those that change are added again."""

    def __init__(self, matrix: BlockMatrix, nodes: Ints) -> None:
        slots, is_used = matrix.slots(nodes), np.zeros(len(matrix.blocks), bool)
        is_used[slots] = True
        self._in_matrix, self._slots = np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[slots]
        self._blocks = np.zeros((len(self._in_matrix), 3, 3))

    @contextmanager
    def replacing(self, elements: Ints, matrices: Floats) -> Iterator[None]:
        """Inside this, overwrite the `matrices` of these elements."""
        if 2 * len(elements) > len(matrices):
            self._blocks.fill(0.0)
            elements = np.arange(len(matrices))
        else:
            _add_elements(self._blocks, self._slots, matrices, elements, -1.0)
        yield
        _add_elements(self._blocks, self._slots, matrices, elements, 1.0)

    def add_to(self, matrix: BlockMatrix) -> None:
        _add_blocks(matrix.blocks, self._in_matrix, self._blocks)


@kernel
def _add_blocks(blocks: Floats, slots: Ints, added: Floats) -> None:
    for n in range(len(slots)):
        slot = slots[n]
        for i in range(3):
            for j in range(3):
                blocks[slot, i, j] += added[n, i, j]


@kernel
def _multiply(blocks: Floats, starts: Ints, columns: Ints, vector: Floats, product: Floats) -> None:
    for row in range(len(product)):
        first = second = third = 0.0
        for slot in range(np.uint64(starts[row]), np.uint64(starts[row + 1])):
            for j in range(3):
                value = vector[np.uint64(columns[slot]), j]
                first += blocks[slot, 0, j] * value
                second += blocks[slot, 1, j] * value
                third += blocks[slot, 2, j] * value
        product[row, 0], product[row, 1], product[row, 2] = first, second, third


@kernel
def _add_elements(blocks: Floats, slots: Ints, matrices: Floats, elements: Ints, sign: float) -> None:
    for e in elements:
        for a in range(8):
            for b in range(8):
                slot = slots[e, a, b]
                for i in range(3):
                    for j in range(3):
                        blocks[slot, i, j] += sign * matrices[e, 3 * a + i, 3 * b + j]


@kernel
def _add_links(blocks: Floats, slots: Ints, weights: Floats, stiffness: Floats) -> None:
    for link in range(len(slots)):
        for a in range(weights.shape[1]):
            for b in range(weights.shape[1]):
                weight = weights[link, a] * weights[link, b]
                for i in range(3):
                    for j in range(3):
                        blocks[slots[link, a, b], i, j] += weight * stiffness[link, i, j]


@kernel
def _hold(
    blocks: Floats, rows: Ints, columns: Ints, fixed: NDArray[np.bool_], is_held: NDArray[np.bool_]
) -> None:
    for slot in range(len(rows)):
        for i in range(3 if is_held[rows[slot]] | is_held[columns[slot]] else 0):
            if fixed[rows[slot], i]:
                for j in range(3):
                    blocks[slot, i, j] = 0.0
            if fixed[columns[slot], i]:
                for j in range(3):
                    blocks[slot, j, i] = 0.0
                if rows[slot] == columns[slot]:
                    blocks[slot, i, i] = 1.0
