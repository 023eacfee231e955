"""Cell integrals: the conduction matrix for a unit conductivity, and the lumped volumes and areas.

A cell is integrated at its corners where that passes the patch test, as it does in any right prism, and at
Gauss points elsewhere. The corner rule leaves a box with the seven-point stencil, which is far sparser
than Gauss's and cannot undershoot however thin the box is.
Along a sweep, each cell is the one before it, stretched.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fem.elements import element
from fem.heat.graph import Indices
from fem.jit import inlined, kernel
from fem.threads import in_threads
from meshes.mesh import Floats, Ints

_CHUNK = 10_000


class CellIntegrals(NamedTuple):
    """The matrix holds `-weight` at (first, second) and its mirror image; its rows sum to zero."""

    first: Indices
    second: Indices
    weight: Floats
    volume: Floats  # by node


def integrate_cells(points: Floats, shape: str, nodes: Ints, anisotropy: Floats) -> CellIntegrals:
    reference, corners = element(shape), nodes.shape[1]
    corner_rule, gauss_rule = (
        reference.gradients(reference.corners),
        reference.gradients(reference.gauss_points),
    )
    gauss_values = reference.values(reference.gauss_points) * reference.volume / len(reference.gauss_points)
    pairs = corners * (corners - 1) // 2

    def integrate(begin: int) -> tuple[Indices, Indices, Floats, Floats]:
        cells = nodes[begin : begin + _CHUNK].astype(np.uint32)
        weights, volumes = np.zeros((len(cells), pairs)), np.zeros(cells.shape)
        misfit, *work = *np.zeros((3, corners, 3)), *np.zeros((2, 3, 3))
        passes = np.ones(len(cells), bool)
        shared: list[Any] = [points, cells, gauss_rule, reference.volume, anisotropy, weights, *work]
        _by_corners(corner_rule, gauss_values, volumes, passes, misfit, *shared)
        if not passes.all():
            weights[~passes] = 0.0
            _by_gauss(np.flatnonzero(~passes), *shared)
        first, second = np.empty((2, weights.size), np.uint32)
        kept = drop_zeros(cells, weights, first, second, weights.ravel())
        return first[:kept].copy(), second[:kept].copy(), weights.ravel()[:kept].copy(), volumes.ravel()

    parts = in_threads(integrate, range(0, len(nodes), _CHUNK))
    first, second, weight, volumes = (np.concatenate(column) for column in zip(*parts, strict=True))
    volume = np.bincount(nodes.ravel(), volumes, len(points)).astype(float)
    return CellIntegrals(first, second, weight, volume)


def facet_areas(points: Floats, facets: Ints) -> Floats:
    """The integral of each corner's shape function over a flat triangle or quadrilateral."""
    corners = points[facets]
    spans = np.cross(np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners)
    jacobian = np.linalg.norm(spans, axis=-1)
    if facets.shape[1] == 3:
        return jacobian / 6
    neighbours = np.roll(jacobian, 1, axis=1) + np.roll(jacobian, -1, axis=1)
    return (4 * jacobian + 2 * neighbours + np.roll(jacobian, 2, axis=1)) / 36


@inlined
def _invert_jacobian(cell: Floats, local: Floats, j: Floats, inverse: Floats) -> float:
    """Fill `inverse`, whose columns are the gradients of the local coordinates, and return det J."""
    for r in range(3):
        for c in range(3):
            total = 0.0
            for a in range(len(cell)):
                total += cell[a, r] * local[a, c]
            j[r, c] = total
    for r, r1, r2 in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
        for c, c1, c2 in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
            inverse[r, c] = j[r1, c1] * j[r2, c2] - j[r1, c2] * j[r2, c1]
    determinant = j[0, 0] * inverse[0, 0] + j[0, 1] * inverse[0, 1] + j[0, 2] * inverse[0, 2]
    for r in range(3):
        for c in range(3):
            inverse[r, c] /= determinant
    return determinant


@inlined
def _add_point(
    local: Floats, inverse: Floats, size: float, anisotropy: Floats, gradient: Floats, weights: Floats
) -> None:
    """Add one quadrature point's share to the weights of a cell's pairs of nodes."""
    for a in range(len(local)):
        for r in range(3):
            in_plane = inverse[r, 0] * local[a, 0] + inverse[r, 1] * local[a, 1]
            gradient[a, r] = in_plane + inverse[r, 2] * local[a, 2]
    pair = 0
    for a in range(len(local)):
        x, y, z = size * gradient[a, 0], size * gradient[a, 1], size * gradient[a, 2]
        fx = anisotropy[0, 0] * x + anisotropy[0, 1] * y + anisotropy[0, 2] * z
        fy = anisotropy[1, 0] * x + anisotropy[1, 1] * y + anisotropy[1, 2] * z
        fz = anisotropy[2, 0] * x + anisotropy[2, 1] * y + anisotropy[2, 2] * z
        for b in range(a + 1, len(local)):
            weights[pair] -= fx * gradient[b, 0] + fy * gradient[b, 1] + fz * gradient[b, 2]
            pair += 1


@inlined
def _has_no_slants(weight: Floats, corners: int) -> bool:
    """Whether a prism conducts only within its two ends, and straight from one to the other."""
    pair, half, slanted, total = 0, corners // 2, 0.0, 0.0
    for a in range(corners):
        for b in range(a + 1, corners):
            total += abs(weight[pair])
            slanted += abs(weight[pair]) * (a < half <= b and b != a + half)
            pair += 1
    return slanted < 1e-12 * total


@inlined
def _stretch(points: Floats, cells: Indices, index: int) -> float:
    """Its height over that of the prism before it, if both are of one sweep; or else 0."""
    half = cells.shape[1] // 2
    below, foot, head = cells[index - 1, 0], cells[index, 0], cells[index, half]
    overlap = square = misfit = 0.0
    for r in range(3):
        rise = points[foot, r] - points[below, r]
        overlap += rise * (points[head, r] - points[foot, r])
        square += rise * rise
    for a in range(half):
        if cells[index, a] != cells[index - 1, a + half]:
            return 0.0
        for r in range(3):
            rise, shared = points[foot, r] - points[below, r], points[cells[index, a], r]
            under = shared - points[cells[index - 1, a], r] - rise
            over = points[cells[index, a + half], r] - shared - overlap / square * rise
            misfit += under * under + over * over
    return overlap / square if misfit < 1e-20 * square else 0.0


@inlined
def _copy_stretched(weights: Floats, volumes: Floats, index: int, stretch: float) -> None:
    corners, pair = volumes.shape[1], 0
    for a in range(corners):
        volumes[index, a] = stretch * volumes[index - 1, a]
        for b in range(a + 1, corners):
            is_along = b == a + corners // 2
            weights[index, pair] = weights[index - 1, pair] * (1 / stretch if is_along else stretch)
            pair += 1


@kernel
def drop_zeros(cells: Indices, weights: Floats, first: Indices, second: Indices, kept: Floats) -> int:
    """List the pairs that conduct, and return their number. `kept` may share its memory with `weights`."""
    count = 0
    for index in range(len(cells)):
        largest, pair = 0.0, 0
        for each in range(weights.shape[1]):
            if abs(weights[index, each]) > largest:
                largest = abs(weights[index, each])
        for a in range(cells.shape[1]):
            for b in range(a + 1, cells.shape[1]):
                weight = weights[index, pair]
                first[count], second[count], kept[count] = cells[index, a], cells[index, b], weight
                count += abs(weight) > 1e-9 * largest
                pair += 1
    return count


@kernel
def _by_corners(
    corner_rule: Floats,
    gauss_values: Floats,
    volumes: Floats,
    passes: np.ndarray,
    misfit: Floats,
    points: Floats,
    cells: Indices,
    gauss_rule: Floats,
    reference_volume: float,
    anisotropy: Floats,
    weights: Floats,
    cell: Floats,
    gradient: Floats,
    jacobian: Floats,
    inverse: Floats,
) -> None:
    """Fill the weights and the volumes, and note which cells do not pass the patch test."""
    corners, gauss = len(corner_rule), len(gauss_rule)
    is_upright = False
    for index in range(len(cells)):
        stretch = _stretch(points, cells, index) if is_upright else 0.0
        if stretch > 0:
            _copy_stretched(weights, volumes, index, stretch)
            continue
        weight = weights[index]
        for a in range(corners):
            for r in range(3):
                cell[a, r] = points[cells[index, a], r]
            misfit[a, 0] = misfit[a, 1] = misfit[a, 2] = 0.0
        # The exact volumes, and in `misfit` the exact nodal flows of three linear fields.
        for q in range(gauss):
            size = abs(_invert_jacobian(cell, gauss_rule[q], jacobian, inverse))
            for a in range(corners):
                volumes[index, a] += gauss_values[q, a] * size
                for r in range(3):
                    slope = inverse[r, 0] * gauss_rule[q, a, 0] + inverse[r, 1] * gauss_rule[q, a, 1]
                    slope = (slope + inverse[r, 2] * gauss_rule[q, a, 2]) * size * reference_volume / gauss
                    for c in range(3):
                        misfit[a, c] += anisotropy[c, r] * slope
        for q in range(corners):
            size = abs(_invert_jacobian(cell, corner_rule[q], jacobian, inverse)) * reference_volume / corners
            # Along a prism's axis, a corner must conduct through its exact share of the cross-section.
            for r in range(3):
                inverse[r, 2] *= math.sqrt(volumes[index, q] / size)
            _add_point(corner_rule[q], inverse, size, anisotropy, gradient, weight)
        pair, scale, error = 0, 0.0, 0.0
        for a in range(corners):
            for b in range(a + 1, corners):
                for r in range(3):
                    flow = weight[pair] * (cell[a, r] - cell[b, r])
                    misfit[a, r] -= flow
                    misfit[b, r] += flow
                    scale += abs(flow)
                pair += 1
            error += abs(misfit[a, 0]) + abs(misfit[a, 1]) + abs(misfit[a, 2])
        passes[index] = error < 1e-6 * scale
        is_upright = passes[index] and corners > 4 and _has_no_slants(weight, corners)


@kernel
def _by_gauss(
    wanted: Ints,
    points: Floats,
    cells: Indices,
    rule: Floats,
    reference_volume: float,
    anisotropy: Floats,
    weights: Floats,
    cell: Floats,
    gradient: Floats,
    jacobian: Floats,
    inverse: Floats,
) -> None:
    """Add the weights of the `wanted` cells. Most meshes have none, and so never compile this."""
    for index in wanted:
        for a in range(len(cell)):
            for r in range(3):
                cell[a, r] = points[cells[index, a], r]
        for q in range(len(rule)):
            size = abs(_invert_jacobian(cell, rule[q], jacobian, inverse)) * reference_volume / len(rule)
            _add_point(rule[q], inverse, size, anisotropy, gradient, weights[index])
