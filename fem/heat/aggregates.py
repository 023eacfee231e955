"""Gather strongly coupled nodes into aggregates, the nodes of a coarser level."""

import numpy as np

from fem.heat.graph import NONE, Graph, Indices, merge_edges, sum_into
from fem.jit import kernel
from meshes.mesh import Floats


def aggregates(graph: Graph, conductance: Floats, wanted: np.ndarray, pairings: int) -> tuple[Indices, int]:
    """Return each `wanted` node's aggregate, NONE for the others, and their number."""
    paired, count = _pairs(graph, conductance, wanted)
    if pairings == 1:
        return paired, count
    middle, edge = merge_edges(paired[graph.owners()], paired[graph.other], count)
    conductance = sum_into(edge, conductance, np.empty(len(middle.other)))
    again, count = aggregates(middle, conductance, np.ones(count, bool), pairings - 1)
    return np.append(again, NONE)[np.minimum(paired, len(again))], count


def _pairs(graph: Graph, conductance: Floats, wanted: np.ndarray) -> tuple[Indices, int]:
    pair, nearest = np.full((2, len(wanted)), NONE)
    return pair, _pair_up(*graph, conductance, wanted, np.zeros(len(wanted)), nearest, pair)


@kernel
def _pair_up(
    start: Indices,
    other: Indices,
    conductance: Floats,
    wanted: np.ndarray,
    strongest: Floats,
    nearest: Indices,
    pair: Indices,
) -> int:
    """Pair each node with its best free neighbour; one without joins its strongest neighbour's pair."""
    count = 0
    for i in range(len(pair)):
        best, partner = 0.0, i
        for edge in range(start[i], start[i + 1]):
            j, g = other[edge], conductance[edge]
            if g > strongest[i]:
                strongest[i], nearest[i] = g, j
            if g > strongest[j]:
                strongest[j], nearest[j] = g, i
            if g > best and wanted[j] and pair[j] == NONE:
                best, partner = g, j
        if not wanted[i] or pair[i] != NONE:
            continue
        if best > 0.25 * strongest[i]:
            pair[partner] = count
        elif nearest[i] != NONE and pair[nearest[i]] != NONE:
            pair[i] = pair[nearest[i]]
            continue
        pair[i] = count
        count += 1
    return count
