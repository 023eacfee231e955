"""Gather the nodes of a swept mesh into packs, which the processor takes at once.

A column of nodes along the sweep is cut into eight lengths, one for each lane, and a pack holds the same node
of each. So no edge lies inside a pack, and the edges between two packs join lane to lane, or each lane to
the next where one length meets another. Places for which the mesh has no node stay empty.

Levels that few columns reach, such as those of bolt heads, form a band with packs of its own. The other
columns leave that band out.
"""

from typing import NamedTuple

import numpy as np

from fem.simd import DOUBLES
from meshes.mesh import Floats, Ints, Mesh, first_of_each

_MOST_PLACES = 2.0  # for each node
_FEW = 0.5  # of the columns


class Columns(NamedTuple):
    """A mesh that is not swept has one lane, and a column for each node. Tied nodes share a place."""

    lanes: int
    heights: Ints  # by column, its number of places
    column: Ints  # by node
    place: Ints  # by node, in its column
    tied: Floats | None  # by node, the x and y of its column, if the mesh's ties are taken up
    across: list[int]  # the axes that cut no column


def columns_of(mesh: Mesh) -> Columns:
    size = len(mesh.points)
    singly = Columns(1, np.ones(size, int), np.arange(size), np.zeros(size, int), None, [0, 1, 2])
    moves = np.diff(mesh.points, axis=0) != 0
    axis = int(np.argmax([np.count_nonzero(along) for along in moves.T]))
    across = [other for other in range(3) if other != axis]
    levels = np.unique(mesh.points[:, axis])
    level = np.searchsorted(levels, mesh.points[:, axis]).astype(np.int32)
    column = np.cumsum(np.append(False, moves[:, across[0]] | moves[:, across[1]] | (np.diff(level) <= 0)))
    spans = [level[block.nodes].T.copy() for block in mesh.cells]
    if len(levels) <= DOUBLES or any((np.ptp(span, axis=0) > 1).any() for span in spans):
        return singly
    bounds = _band_bounds(np.bincount(level) / (column[-1] + 1))
    tied = mesh.tied if axis == 2 else None
    if tied is not None:
        feet = np.flatnonzero(np.diff(column, prepend=-1))
        column = first_of_each(tied[feet].round(5) @ (1, 1j))[1][column]
    packs, band = -(-np.diff(bounds) // DOUBLES), np.searchsorted(bounds, level, side="right") - 1
    has_band = np.zeros((column.max() + 1, len(packs)), bool)
    has_band[column, band] = True
    # An edge between two bands reads past its pack, which must not lead out of the column.
    for upper, bound in enumerate(bounds[1:-1], 1):
        for block, span in zip(mesh.cells, spans, strict=True):
            crossing = block.nodes[(span.min(axis=0) < bound) & (span.max(axis=0) >= bound)]
            has_band[column[crossing], upper - 1 : upper + 1] = True
    places = DOUBLES * packs * has_band
    if places.sum() > _MOST_PLACES * size:
        return singly
    lane, pack = np.divmod(level - bounds[band], packs[band])
    before = (np.cumsum(places, axis=1) - places)[column, band]
    return Columns(DOUBLES, places.sum(axis=1), column, before + pack * DOUBLES + lane, tied, across)


def _band_bounds(shares: Floats) -> Ints:
    """Return the first level of each band, and the end. `shares` are those of the columns at each level."""
    common, count = np.flatnonzero(shares >= _FEW), len(shares)
    if not len(common) or common[-1] - common[0] < DOUBLES:
        return np.array([0, count])
    # A band needs two packs, so that no edge lies inside one.
    first, end = common[0], common[-1] + 1
    return np.unique([0, first * (first > DOUBLES), end if count - end > DOUBLES else count, count])
