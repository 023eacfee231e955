"""Number the nodes so that threads can sweep slabs of the body at once.

The seams between the slabs come first. An edge belongs to its lower node, so a slab's edges stay inside it,
and a sweep in threads is exactly the sweep in order. The slabs follow from the mesh alone, never from the
number of threads.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fem.heat.packs import Columns, columns_of
from fem.heat.problem import Numbering
from meshes.mesh import Floats, Mesh

NodeRange = tuple[int, int]  # the first node, and the end

_SLABS_FROM = {8: 1_200_000, 4: 400_000, 2: 80_000}  # nodes: a smaller slab is not worth waking a thread for


class Slabs(NamedTuple):
    seams: NodeRange
    inner: list[NodeRange]
    lanes: int  # of a pack of nodes

    @classmethod
    def whole(cls, nodes: int) -> "Slabs":
        return cls((0, 0), [(0, nodes)], 1)


def in_slabs(mesh: Mesh) -> tuple[Slabs, Numbering]:
    columns = columns_of(mesh)
    size = int(columns.heights.sum())
    count = next((count for count, least in _SLABS_FROM.items() if size >= least), 1)
    places = mesh.points if columns.tied is None else columns.tied
    choices = (_groups(mesh, columns, places[:, axis], count) for axis in columns.across)
    group = min(choices, key=lambda each: _longest_way(each, count))
    order = np.argsort(group, kind="stable")
    starts = np.append(0, np.cumsum(columns.heights[order]))
    new = starts[np.argsort(order)][columns.column] + columns.place
    old = np.zeros(starts[-1], int)
    old[new] = np.arange(len(new))
    seams, *inner = pairwise(starts[np.searchsorted(group[order], range(count + 2))].tolist())
    return Slabs(seams, inner, columns.lanes), Numbering(new, old, columns.tied)


def _groups(mesh: Mesh, columns: Columns, positions: Floats, count: int) -> np.ndarray:
    """By column: 0 in a seam, and else the number of its slab, from 1. `positions` are by node."""
    column, group = columns.column, np.ones(len(columns.heights), np.int8)
    if count > 1:
        along = np.empty(len(group))
        along[column] = positions.round(5)
        group += np.searchsorted(np.quantile(along, np.arange(1, count) / count), along).astype(np.int8)
        slab = group[column]
        for nodes in mesh.connections():
            corners = np.ascontiguousarray(slab[nodes].T)
            group[column[nodes.T[corners < corners.max(axis=0)]]] = 0
    return group


def _longest_way(group: np.ndarray, count: int) -> int:
    """The columns that one thread sweeps if each slab has its own."""
    seams, *slabs = np.bincount(group, minlength=count + 1).tolist()
    return seams + max(slabs)
