"""The discrete body: heat stores at the nodes, joined by conducting edges.

A node has one store for each material that meets there. Edges join stores of one material.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fem.heat.assembly import CellIntegrals, facet_areas, integrate_cells
from fem.heat.balance import COLDEST, HOTTEST, Edges, Stores, Surface
from fem.heat.graph import Graph, Indices, Packed, merge_edges, sum_into
from fem.heat.problem import METRES_PER_MM, Numbering, Problem
from fem.simd import aligned_zeros, packed
from materials.thermal import Property, ThermalMaterial
from meshes.facets import facet_blocks
from meshes.mesh import Floats, Ints, Patch

_LEAST_VOLUME = 1e-12  # m³; a node that stores nothing is taken to be in no cell
_SAME_X = 1e-5  # mm


class Network(NamedTuple):
    tables: Floats
    stores: Stores
    edges: Edges
    surface: Surface
    graph: Graph  # the same edges between nodes
    packed: Packed
    volume: Floats  # by node


def tabulate(materials: Sequence[ThermalMaterial]) -> Floats:
    """Enthalpy, Kirchhoff potential, cooling capacity (0 if reversible) and emissivity, at every kelvin."""
    grid = np.arange(COLDEST, HOTTEST + 1)
    samples = grid[:-1, None] + (np.arange(20) + 0.5) / 20

    def integral(function: Property) -> Floats:
        return np.concatenate([[0.0], np.cumsum(function(samples).mean(axis=1))])

    tables = np.zeros((len(materials), len(grid), 4))
    for table, material in zip(tables, materials, strict=True):
        cooling = material.cooling_capacity(grid) if material.cooling_capacity else 0 * grid
        table.T[:] = (
            integral(material.capacity),
            integral(material.conductivity),
            cooling,
            material.emissivity(grid),
        )
    return tables


def discretise(problem: Problem, lanes: int = 1, numbering: Numbering | None = None) -> Network:
    """With several `lanes`, the nodes must be numbered in packs."""
    mesh = problem.mesh
    new, old, tied = numbering or Numbering.plain(mesh)
    points = np.ascontiguousarray(mesh.points * METRES_PER_MM)
    regions = [*(block.region for block in mesh.whole_cells), *(each.region for each in mesh.lumps)]
    materials = list(dict.fromkeys(problem.materials[region] for region in regions))
    block_material = [materials.index(problem.materials[region]) for region in regions]

    present = np.zeros((len(old), len(materials)), bool)
    used = [*(block.nodes for block in mesh.whole_cells), *(np.append(e.nodes, e.pairs) for e in mesh.lumps)]
    for nodes, material in zip(used, block_material, strict=True):
        present[new[nodes], material] = True
    store_of = (np.cumsum(present).reshape(present.shape) - 1).astype(np.uint32)[new]
    store_node, store_material = (index.astype(np.uint32) for index in np.nonzero(present))
    first_store = np.concatenate([[0], np.cumsum(present.sum(axis=1))]).astype(np.uint32)

    axes = [] if tied is None else zip(mesh.points.T[:2], tied.T, strict=True)
    moved = [(own, middles) for own, middles in axes if (own != middles).any()]
    volume, parts = np.zeros(present.shape), []
    for cells, material in zip(_integrals(problem, points), block_material, strict=True):
        volume[:, material] += np.bincount(new, cells.volume, len(old))
        for own, middles in moved:
            _stretch_ties(cells, own, middles)
        parts.append((store_of[cells.first, material], store_of[cells.second, material], cells.weight))
    first, second, weights = (np.concatenate(column) for column in zip(*parts, strict=True))
    del parts, cells
    links, edge = merge_edges(first, second, len(store_node))
    weights = sum_into(edge, weights, np.empty(len(links.other)))
    slot, edges, in_packs = _in_packs(first_store, store_node, links, weights, lanes)
    # By exposure and block, the material whose emissivity counts.
    outer = [
        [exposure.surfaces.get(block.region, problem.materials[block.region]) for block in mesh.cells]
        for exposure in problem.exposures
    ]
    materials = list(dict.fromkeys([*materials, *(material for row in outer for material in row)]))
    surface_material = np.array([[materials.index(material) for material in row] for row in outer], int)
    embedded = mesh.embedded
    surface = (
        _patches(problem, embedded.patches, materials)
        if embedded
        else _surface(problem, points, surface_material)
    )
    return Network(
        tables=tabulate(materials),
        stores=Stores(first_store, store_node, store_material, volume[present], slot),
        edges=edges,
        surface=surface._replace(node=new[surface.node].astype(np.uint32)),
        graph=Graph(links.start[first_store], store_node[links.other]),
        packed=in_packs,
        volume=volume.sum(axis=1),
    )


def _integrals(problem: Problem, points: Floats) -> Iterator[CellIntegrals]:
    """Yield those of each block of whole cells, and then those of the lumps."""
    for block in problem.mesh.whole_cells:
        yield integrate_cells(
            points, block.shape, block.nodes, problem.anisotropy.get(block.region, np.eye(3))
        )
    for region, nodes, volumes, pairs, weights in problem.mesh.lumps:
        ways = points[pairs[:, 1]] - points[pairs[:, 0]]
        along = np.einsum("ex,xy,ey->e", ways, problem.anisotropy.get(region, np.eye(3)), ways)
        weights = METRES_PER_MM * weights * along / np.einsum("ex,ex->e", ways, ways)
        volume = METRES_PER_MM**3 * np.bincount(nodes, volumes, len(points)).astype(float)
        volume[pairs] = np.maximum(volume[pairs], _LEAST_VOLUME)
        yield CellIntegrals(pairs[:, 0].astype(np.uint32), pairs[:, 1].astype(np.uint32), weights, volume)


def _stretch_ties(cells: CellIntegrals, own_x: Floats, tied_x: Floats) -> None:
    """An edge from one run of tied nodes to the next conducts over the distance between their middles."""
    is_moved = tied_x != own_x
    edges = np.flatnonzero(is_moved[cells.first] | is_moved[cells.second])
    own, tied = (np.abs(x[cells.first[edges]] - x[cells.second[edges]]) for x in (own_x, tied_x))
    is_along = (own > _SAME_X) & (tied > _SAME_X)
    cells.weight[edges[is_along]] *= own[is_along] / tied[is_along]


def _in_packs(
    first_store: Indices, node: Indices, links: Graph, weights: Floats, lanes: int
) -> tuple[Indices, Edges, Packed]:
    """Each store's slot, and the `links` between stores as packs: between slots, and between nodes."""
    # An empty pack has slots too, since an edge to the next lane reads one beyond its own pack.
    depth = np.diff(first_store).reshape(-1, lanes).max(axis=1, initial=1)
    first_pack = np.append(0, np.cumsum(depth)).astype(np.uint32)
    pack_node = np.repeat(lanes * np.arange(len(depth), dtype=np.uint32), depth)
    rank = np.arange(len(node), dtype=np.uint32) - first_store[node]
    slot = lanes * (first_pack[node // lanes] + rank) + node % lanes

    own = slot[links.owners()]
    lane = own % lanes
    merged, edge = merge_edges(own - lane, slot[links.other] - lane, lanes * len(pack_node))
    other_node, place = np.empty_like(merged.other), lanes * edge + lane
    other_node[edge] = node[links.other] - lane
    weight = aligned_zeros(lanes * len(other_node))
    weight[place] = weights
    edges = Edges(pack_node, merged.start[::lanes].copy(), merged.other, other_node, packed(weight, lanes))
    return slot, edges, Packed(Graph(edges.start[first_pack], other_node), lanes, place)


def _surface(problem: Problem, points: Floats, surface_material: Ints) -> Surface:
    """Lump the exposed facets onto their nodes. A facet named twice counts once, for its first exposure."""
    areas = np.zeros((len(problem.exposures), surface_material.max(initial=0) + 1, len(points)))
    for corners in (3, 4):
        named = [
            (index, facets)
            for index, exposure in enumerate(problem.exposures)
            for name in exposure.faces
            for facets in problem.mesh.faces.get(name, [])
            if facets.shape[1] == corners
        ]
        if named:
            facets = np.concatenate([facets for _, facets in named])
            exposures = np.concatenate([np.full(len(facets), index) for index, facets in named])
            _, once = np.unique(np.sort(facets, axis=1), axis=0, return_index=True)
            facets, exposures = facets[once], exposures[once]
            owners = surface_material[exposures, facet_blocks(problem.mesh.cells, facets)]
            np.add.at(areas, (exposures[:, None], owners[:, None], facets), facet_areas(points, facets))
    exposure, material, node = (index.astype(np.uint32) for index in np.nonzero(areas))
    return Surface(node, material, exposure, areas[exposure, material, node])


def _patches(problem: Problem, patches: list[Patch], materials: list[ThermalMaterial]) -> Surface:
    """Return a surface that the mesher has lumped. `materials` gains those whose emissivity counts."""
    columns = [np.zeros((4, 0))]
    for patch in patches:
        index = next(
            (index for index, each in enumerate(problem.exposures) if patch.face in each.faces), None
        )
        if index is not None:
            material = problem.exposures[index].surfaces.get(patch.region, problem.materials[patch.region])
            materials += [material] * (material not in materials)
            nodes, which = np.unique(patch.nodes, return_inverse=True)
            areas = METRES_PER_MM**2 * np.bincount(which, patch.areas)
            columns.append(np.array(np.broadcast_arrays(nodes, materials.index(material), index, areas)))
    node, material_number, exposure, area = np.hstack(columns)
    return Surface(
        node.astype(np.uint32), material_number.astype(np.uint32), exposure.astype(np.uint32), area.copy()
    )
