"""Join the surfaces that *TIE holds together, where their meshes match."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from meshes.abaqus.assembly import Assembly
from meshes.abaqus.cards import Card
from meshes.abaqus.scope import NODES
from meshes.facets import facet_keys
from meshes.mesh import Ints

MERGE = "merge the instances in Abaqus/CAE, keeping their boundaries, and mesh them as one part"
_SAME_PLACE = 1e-6  # of the model's size; Abaqus/CAE writes coordinates in single precision


def tied_nodes(assembly: Assembly, ties: list[Card]) -> Ints:
    """Return for each node the one that stands for it. One surface of each pair must lie node on node."""
    points = assembly.points
    reach, pairs = _SAME_PLACE * max(np.ptp(points, axis=0).max(), np.abs(points).max()), []
    for card in ties:
        for row in card.rows():
            if len(row) != 2:
                raise card.refusal("needs the names of two surfaces on each line")
            first, second = (_nodes(assembly, name, card) for name in row)
            distance, nearest = KDTree(points[second]).query(points[first])
            joined = np.column_stack([first, second[nearest]])[distance <= reach]
            if not _match(assembly, row, joined):
                raise card.refusal(f"ties {row[0]} to {row[1]}, whose meshes do not match; {MERGE}")
            pairs.append(joined)
    links = np.vstack(pairs).T
    graph = coo_array((np.ones(links.shape[1]), tuple(links)), shape=(len(points), len(points)))
    _, first_nodes, which = np.unique(
        connected_components(graph, directed=False)[1], return_index=True, return_inverse=True
    )
    return first_nodes[which]


def _nodes(assembly: Assembly, name: str, card: Card) -> Ints:
    if facets := assembly.surfaces.get(name.lower()):
        return np.unique(np.concatenate([nodes.ravel() for _, nodes in facets]))
    if name.lower() in assembly.sets[NODES]:
        raise card.refusal(f"ties {name}, which is a set of nodes; tie surfaces of elements, or {MERGE}")
    raise card.refusal(f"names the surface {name!r}, which is not defined")


def _match(assembly: Assembly, names: list[str], joined: Ints) -> bool:
    """Facets are compared, since a coarse mesh can have all its nodes on those of a finer one."""
    twin = np.arange(len(assembly.points))
    twin[joined[:, 0]] = joined[:, 1]
    first, second = (
        np.concatenate([facet_keys(twin[nodes]) for _, nodes in assembly.surfaces[name.lower()]])
        for name in names
    )
    return bool(np.isin(first, second).all() or np.isin(second, first).all())
