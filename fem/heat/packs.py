"""Gather the nodes of a swept mesh into packs, which the processor takes at once.

A column of nodes along the sweep is cut into eight lengths, one for each lane, and a pack holds the same node
of each. So no edge lies inside a pack, and the edges between two packs join lane to lane, or each lane to
the next where one length meets another. Places for which the mesh has no node stay empty.
"""

from typing import NamedTuple

import numpy as np

from fem.simd import DOUBLES
from meshes.mesh import Ints, Mesh

_MOST_PLACES = 2.0  # for each node


class Columns(NamedTuple):
    """Each has `height` places. A mesh that is not swept has one lane, and a column for each node."""

    lanes: int
    height: int
    column: Ints  # by node
    place: Ints  # by node, in its column
    across: list[int]  # the axes that cut no column


def columns_of(mesh: Mesh) -> Columns:
    size = len(mesh.points)
    moves = np.diff(mesh.points, axis=0) != 0
    axis = int(np.argmax([np.count_nonzero(along) for along in moves.T]))
    across = [other for other in range(3) if other != axis]
    levels = np.unique(mesh.points[:, axis])
    level = np.searchsorted(levels, mesh.points[:, axis]).astype(np.int32)
    column = np.cumsum(np.append(False, moves[:, across[0]] | moves[:, across[1]] | (np.diff(level) <= 0)))
    packs = -(-len(levels) // DOUBLES)
    height = packs * DOUBLES
    if packs < 2 or (column[-1] + 1) * height > _MOST_PLACES * size or not _is_layered(mesh, level):
        return Columns(1, 1, np.arange(size), np.zeros(size, int), [0, 1, 2])
    lane, pack = np.divmod(level, packs)
    return Columns(DOUBLES, height, column, pack * DOUBLES + lane, across)


def _is_layered(mesh: Mesh, level: np.ndarray) -> bool:
    """Whether every cell lies between one level and the next."""
    return all((np.ptp(level[block.nodes].T.copy(), axis=0) <= 1).all() for block in mesh.cells)
