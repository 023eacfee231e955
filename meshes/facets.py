"""The sides of cells: which lie on the outside, and which cell a facet belongs to."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from meshes.mesh import HEXAHEDRON_SIDES, Cells, Floats, Ints, Mesh

# Anticlockwise seen from outside.
SIDES = {
    "hexahedron": [tuple(side) for side in HEXAHEDRON_SIDES],
    "wedge": [(0, 2, 1), (3, 4, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)],
    "tetra": [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)],
}
_ENDINGS = 2**20


class Skin(NamedTuple):
    """Outer facets, each a side of the cell on the same row of `owners`."""

    facets: Ints
    owners: Ints


def outer_facets(blocks: Sequence[Cells]) -> list[Skin]:
    """The sides that belong to one cell only."""
    sides = list(_sides(blocks))
    keys = np.concatenate([keys for _, _, keys in sides])
    single = _stands_alone(keys)
    skins, begin = [], 0
    for block, side, _ in sides:
        nodes = blocks[block].nodes
        owners = nodes[single[begin : begin + len(nodes)]]
        begin += len(nodes)
        if len(owners):
            skins.append(Skin(owners[:, side], owners))
    return skins


def _stands_alone(keys: np.ndarray) -> np.ndarray:
    """Which keys occur once. Few do, so their last bits rule out most: faster than sorting with indices."""
    ordered = np.sort(keys)
    differs = np.concatenate([[True], ordered[1:] != ordered[:-1], [True]])
    once, is_ending = ordered[differs[:-1] & differs[1:]], np.zeros(_ENDINGS, bool)
    is_ending[once.view(np.int64) & (_ENDINGS - 1)] = True
    alone = is_ending[keys.view(np.int64) & (_ENDINGS - 1)]
    alone[alone] = np.isin(keys[alone], once)
    return alone


def facet_keys(facets: Ints) -> np.ndarray:
    """A number for each row of nodes, which is the same whatever their order."""
    return scramble(facets).sum(axis=1)


def facet_frames(points: Floats, facets: Ints) -> tuple[Floats, Floats]:
    """The centre and the unit normal of each facet."""
    corners = points[facets]
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1])
    return corners.mean(axis=1), normal / np.linalg.norm(normal, axis=1, keepdims=True)


def facet_areas(points: Floats, facets: Ints) -> Floats:
    corners = points[facets]
    return np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1]), axis=1) / 2


def joined(named: dict[str, list[Ints]]) -> dict[str, list[Ints]]:
    """One array of triangles and one of quadrilaterals for each name."""
    return {
        name: [
            np.concatenate([part for part in parts if part.shape[1] == corners])
            for corners in sorted({part.shape[1] for part in parts})
        ]
        for name, parts in named.items()
    }


def facet_blocks(blocks: Sequence[Cells], facets: Ints) -> Ints:
    """The block that has each facet as a side, or -1."""
    wanted, position = np.unique(facet_keys(facets), return_inverse=True)
    owner = np.full(len(wanted), -1)
    touched = np.zeros(max(facets.max(), *(block.nodes.max() for block in blocks)) + 1, bool)
    touched[facets] = True
    near = [Cells(b.shape, b.region, b.nodes[touched[b.nodes].sum(axis=1) >= 3]) for b in blocks]
    for block, _, keys in _sides(near):
        index = np.minimum(np.searchsorted(wanted, keys), len(wanted) - 1)
        owner[index[wanted[index] == keys]] = block
    return owner[position]


def without_regions(mesh: Mesh, regions: Sequence[str], bared_face: str) -> Mesh:
    """The points keep their numbers. What the regions covered is added to `bared_face`."""
    cells = [block for block in mesh.cells if block.region not in regions]
    before = np.concatenate([facet_keys(skin.facets) for skin in outer_facets(mesh.cells)])
    skins = [(skin.facets, facet_keys(skin.facets)) for skin in outer_facets(cells)]
    after = np.concatenate([keys for _, keys in skins])
    faces = {
        name: [facets[np.isin(facet_keys(facets), after)] for facets in parts]
        for name, parts in mesh.faces.items()
    }
    faces.setdefault(bared_face, []).extend(facets[~np.isin(keys, before)] for facets, keys in skins)
    named = {name: [facets for facets in parts if len(facets)] for name, parts in faces.items()}
    return Mesh(mesh.points, cells, joined(named), mesh.mirrors, tied=mesh.tied)


def _sides(blocks: Sequence[Cells]) -> Iterator[tuple[int, tuple[int, ...], np.ndarray]]:
    for index, block in enumerate(blocks):
        codes = scramble(block.nodes.T)
        for side in SIDES[block.shape]:
            yield index, side, codes[list(side)].sum(axis=0)


def scramble(nodes: Ints) -> np.ndarray:
    """64 well-mixed bits a node (SplitMix64), so that two sets of nodes do not share a sum."""
    bits = (nodes.astype(np.uint64, order="C") + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(factor)
    return bits ^ (bits >> np.uint64(31))
