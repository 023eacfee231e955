"""The eight-node hexahedron with assumed strains, and its kernels.

Strains are in the order xx, yy, zz, xy, yz, xz, with engineering shears. Two projections cure locking;
both keep the element's mean strain, so the patch test holds on any shape:
1. in the element's own axes, a shear strain does not vary in its own plane (no locking in bending);
2. where the flow keeps volume, the dilatation is the element's mean (no locking in plasticity).
"""

from itertools import product
from typing import Any

import numpy as np

from fem.jit import inlined, kernel
from fem.simd import load, spread, store, total
from meshes.mesh import Floats, Ints, first_of_each

VOIGT = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2))
# The cube of `fem.elements`, written out: importing scikit-fem and scipy would add a fifth to a short run.
_CORNERS = np.array([(x, y, z) for z in (-1, 1) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
_GAUSS_POINTS = np.array(list(product((-1, 1), repeat=3))) / np.sqrt(3)
_FACTORS = (1 + _GAUSS_POINTS[:, None] * _CORNERS) / 2
SHAPE = _FACTORS.prod(axis=2)  # by Gauss point, in a 2 x 2 x 2 grid, and node
SHAPE_GRADIENT = SHAPE[:, :, None] / _FACTORS * _CORNERS  # in a cube of unit side


def strain_rotation(axes: Floats) -> Floats:
    """The matrices that turn strains into the frames whose unit vectors are the rows of `axes`."""
    rotation = np.empty((*axes.shape[:-2], 6, 6))
    for (p, (i, j)), (q, (k, m)) in product(enumerate(VOIGT), repeat=2):
        both = axes[..., i, k] * axes[..., j, m] + axes[..., i, m] * axes[..., j, k]
        rotation[..., p, q] = both / 2 if i == j else both
    return rotation


def shapes_of(corners: Floats) -> tuple[Floats, Ints]:
    """The elements that differ by more than a shift, and which of them each element is like."""
    outlines = (corners - corners[:, :1]).reshape(-1, 24).round(7) + 0.0
    # In the order of the mesh, so that the kernels read their operators in one direction.
    first, shape = first_of_each(outlines.view(f"V{outlines[0].nbytes}").ravel())
    return corners[first], shape


def strain_operators(corners: Floats, keeps_volume: bool) -> tuple[Floats, Floats, Floats]:
    """Per element: B (8, 6, 24), the Gauss points' volumes (8) and the mean shape gradients (8, 3)."""
    jacobian = SHAPE_GRADIENT.transpose(0, 2, 1) @ corners[:, None]
    volume = np.linalg.det(jacobian) / 8
    if volume.min() <= 0:
        raise ValueError("a hexahedron is inside out")
    gradient = SHAPE_GRADIENT @ np.linalg.inv(jacobian).transpose(0, 1, 3, 2)
    operator: Floats = np.zeros((len(corners), 8, 6, 8, 3))
    for p, (i, j) in enumerate(VOIGT):
        operator[:, :, p, :, i] = gradient[..., j]
        operator[:, :, p, :, j] = gradient[..., i]
    operator = operator.reshape(-1, 8, 6, 24)

    share = volume / volume.sum(axis=1, keepdims=True)
    edges = jacobian.mean(axis=1)
    left, _, right = np.linalg.svd(edges / np.linalg.norm(edges, axis=2, keepdims=True))
    axes = left @ right
    local = (strain_rotation(axes)[:, None] @ operator).reshape(-1, 2, 2, 2, 6, 24)
    weight = share.reshape(-1, 2, 2, 2, 1)
    for p, (i, j) in list(enumerate(VOIGT))[3:]:
        plane = (i + 1, j + 1)
        total = (weight * local[..., p, :]).sum(plane, keepdims=True)
        local[..., p, :] = total / weight.sum(plane, keepdims=True)
    operator = strain_rotation(axes.transpose(0, 2, 1))[:, None] @ local.reshape(-1, 8, 6, 24)
    if keeps_volume:
        dilatation = operator[:, :, :3].mean(axis=2, keepdims=True)
        operator[:, :, :3] += (share[:, :, None, None] * dilatation).sum(1, keepdims=True) - dilatation
    return operator, volume, np.einsum("eg,egai->eai", share, gradient)


@inlined
def _row(values: Floats, row: int) -> Any:
    """The 24 numbers that belong to an element's freedoms, as three packs."""
    return load(values, 24 * row), load(values, 24 * row + 8), load(values, 24 * row + 16)


@inlined
def _store_row(values: Floats, row: int, packs: Any) -> None:
    store(values, 24 * row, packs[0])
    store(values, 24 * row + 8, packs[1])
    store(values, 24 * row + 16, packs[2])


@inlined
def _plus(sums: Any, factor: float, values: Floats, row: int) -> Any:
    scale, (a, b, c) = spread(values, factor), _row(values, row)
    return sums[0] + scale * a, sums[1] + scale * b, sums[2] + scale * c


@kernel
def strains(operator: Floats, shape: Ints, displacement: Floats, strain: Floats) -> None:
    flat = strain.reshape(-1)
    for e in range(len(shape)):
        u, v, w = _row(displacement, e)
        for row in range(48):
            a, b, c = _row(operator, 48 * shape[e] + row)
            store(flat, 48 * e + row, total(a * u + b * v + c * w))


@kernel
def element_forces(operator: Floats, shape: Ints, volume: Floats, stress: Floats, force: Floats) -> None:
    zero = spread(force, 0.0)
    for e in range(len(shape)):
        sums = zero, zero, zero
        for g in range(8):
            for p in range(6):
                sums = _plus(sums, volume[e, g] * stress[e, g, p], operator, 48 * shape[e] + 6 * g + p)
        _store_row(force, e, sums)


@kernel
def element_stiffness(
    operator: Floats, shape: Ints, volume: Floats, wanted: Ints, tangent: Floats, stiffness: Floats
) -> None:
    """Overwrite the matrices of the `wanted` elements, whose tangents are given, with the sum of Bᵀ D B."""
    weighted, zero, flat = np.empty((48, 24)), spread(stiffness, 0.0), operator.reshape(-1)
    for n in range(len(wanted)):
        e = wanted[n]
        first = 48 * shape[e]
        for g in range(8):
            for p in range(6):
                sums = zero, zero, zero
                for q in range(6):
                    sums = _plus(sums, volume[e, g] * tangent[n, g, p, q], operator, first + 6 * g + q)
                _store_row(weighted, 6 * g + p, sums)
        for row in range(0, 24, 2):
            sums = following = zero, zero, zero
            for k in range(48):
                sums = _plus(sums, load(flat, 24 * (first + k) + row), weighted, k)
                following = _plus(following, load(flat, 24 * (first + k) + row + 1), weighted, k)
            _store_row(stiffness, 24 * e + row, sums)
            _store_row(stiffness, 24 * e + row + 1, following)


@kernel
def gather(nodes: Ints, displacement: Floats, local: Floats) -> None:
    for e in range(len(nodes)):
        for a in range(8):
            for i in range(3):
                local[e, 3 * a + i] = displacement[nodes[e, a], i]


@kernel
def scatter(nodes: Ints, local: Floats, force: Floats) -> None:
    for e in range(len(nodes)):
        for a in range(8):
            for i in range(3):
                force[nodes[e, a], i] += local[e, 3 * a + i]
