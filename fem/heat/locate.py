"""Find the cell that holds each of many points, and the weights that interpolate there."""

import math
from typing import NamedTuple

import numpy as np

from fem.elements import element
from fem.jit import inlined, kernel
from meshes.facets import scramble
from meshes.mesh import BATCH, Floats, Ints, Mesh, first_of_each


class Location(NamedTuple):
    """By point. `distance` is to the cell found: 0 inside it, and infinite if none is within reach."""

    nodes: Ints
    weights: Floats
    block: Ints
    distance: Floats

    def interpolate(self, field: np.ndarray) -> Floats:
        values = np.empty(len(self.nodes))
        _interpolate(field, self.nodes, self.weights, values)
        return values


@kernel
def _interpolate(field: np.ndarray, nodes: Ints, weights: Floats, values: Floats) -> None:
    for point in range(len(values)):
        total = 0.0
        for corner in range(8):
            total += weights[point, corner] * field[nodes[point, corner]]
        values[point] = total


def distinct_places(points: Floats) -> tuple[Floats, Ints]:
    """One of each set of points that coincide, as mirror images do once folded; and which each point is."""
    if not np.isfinite(points).all():
        raise ValueError("points must be finite")
    x, y, z = np.rint(points.T * 1e7).astype(np.int64)
    keys = scramble(scramble(scramble(x).view(np.int64) + y).view(np.int64) + z)
    first, which = first_of_each(keys)  # neighbours stay together, and so do the cells that they read
    return points[first], which


def locate(mesh: Mesh, points: Floats, reach: float = np.inf) -> Location:
    """A point outside the mesh takes the nearest cell within `reach`; ties go to the earlier block."""
    points = mesh.fold(np.reshape(points, (-1, 3)))
    if not np.isfinite(points).all():
        raise ValueError("points must be finite")
    count = len(points)
    found = Location(
        np.zeros((count, 8), int), np.zeros((count, 8)), np.full(count, -1), np.full(count, np.inf)
    )
    pending, margin = np.arange(count), 1e-6
    while len(pending):
        _search_near(mesh, points, pending, margin, found)
        if margin >= reach:
            break
        pending = pending[found.distance[pending] > margin]
        margin = min(max(4 * margin, 0.25), reach)
    return found


def _search_near(mesh: Mesh, points: Floats, pending: Ints, margin: float, found: Location) -> None:
    """Sort the points into a grid of bins, so that each cell looks only at those near it."""
    sought = np.ascontiguousarray(points[pending].T)
    low, extent = sought.min(axis=1), np.ptp(sought, axis=1) + 1e-9
    spread = extent > 1e-3 * extent.max()
    side = (extent[spread].prod() / len(pending)) ** (1 / spread.sum())
    shape = np.where(spread, np.clip(extent / side, 1, 1000), 1).astype(np.int64)
    density = shape / extent
    places = ((sought - low[:, None]) * density[:, None]).astype(int)
    bins = np.ravel_multi_index(tuple(places), tuple(shape), mode="clip")
    order = np.argsort(bins)
    start = np.searchsorted(bins[order], np.arange(shape.prod() + 1))
    axes = np.argsort(extent)  # most cells are ruled out by the first alone
    work = np.zeros((2, 3)), np.zeros((2, 3), np.int64), np.zeros((8, 3)), np.zeros((3, 4))
    for index, block in enumerate(mesh.cells):
        reference, (lowest, highest) = element(block.shape), mesh.batch_bounds[index]
        batches = np.flatnonzero(((lowest - margin <= low + extent) & (highest + margin >= low)).all(axis=1))
        cells = (BATCH * batches[:, None] + np.arange(BATCH)).ravel()
        _search(
            np.ascontiguousarray(mesh.points), np.ascontiguousarray(block.nodes, np.int64),
            cells[cells < len(block.nodes)], index, reference.coefficients, reference.simplex_axes, points,
            pending[order], start, low, low + extent, axes, density, shape, margin, *found, *work,
        )  # fmt: skip


@inlined
def _invert(terms: Floats, point: Floats, simplex_axes: int, m: Floats) -> tuple[float, float, float, float]:
    """The local coordinates of a point, pulled into the cell, and how far that moved the point."""
    u = v = w = 0.3
    settled = False
    for iteration in range(13):
        if settled or iteration == 12:
            u, v, w = min(max(u, 0.0), 1.0), min(max(v, 0.0), 1.0), min(max(w, 0.0), 1.0)
            total = max(1.0, 0.0 if simplex_axes == 0 else u + v if simplex_axes == 2 else u + v + w)
            u, v, w = u / total, v / total, w / total if simplex_axes == 3 else w
        for r in range(3):
            m[r, 0] = terms[1, r] + terms[4, r] * v + terms[6, r] * w + terms[7, r] * v * w
            m[r, 1] = terms[2, r] + terms[4, r] * u + terms[5, r] * w + terms[7, r] * u * w
            m[r, 2] = terms[3, r] + terms[5, r] * v + terms[6, r] * u + terms[7, r] * u * v
            rest = terms[0, r] + terms[2, r] * v + terms[3, r] * w + terms[5, r] * v * w
            m[r, 3] = point[r] - rest - m[r, 0] * u
        if settled or iteration == 12:
            break
        determinant = du = dv = dw = 0.0
        for r in range(3):  # Cramer's rule
            s, t = (r + 1) % 3, (r + 2) % 3
            minor = m[s, 1] * m[t, 2] - m[t, 1] * m[s, 2]
            determinant += m[r, 0] * minor
            du += m[r, 3] * minor
            dv += m[r, 3] * (m[s, 2] * m[t, 0] - m[t, 2] * m[s, 0])
            dw += m[r, 3] * (m[s, 0] * m[t, 1] - m[t, 0] * m[s, 1])
        u, v, w = u + du / determinant, v + dv / determinant, w + dw / determinant
        settled = abs(du) + abs(dv) + abs(dw) < 1e-6 * abs(determinant)
    return u, v, w, math.sqrt(m[0, 3] * m[0, 3] + m[1, 3] * m[1, 3] + m[2, 3] * m[2, 3])


@kernel
def _search(
    nodes: Floats,
    cells: Ints,
    candidates: Ints,
    block: int,
    coefficients: Floats,
    simplex_axes: int,
    points: Floats,
    order: Ints,
    start: Ints,
    low: Floats,
    high: Floats,
    axes: Ints,
    density: Floats,
    shape: Ints,
    margin: float,
    found_nodes: Ints,
    found_weights: Floats,
    found_block: Ints,
    distance: Floats,
    box: Floats,
    bins: Ints,
    terms: Floats,
    work: Floats,
) -> None:
    corners = cells.shape[1]
    for cell in candidates:
        for r in axes:
            least = most = nodes[cells[cell, 0], r]
            for a in range(1, corners):
                least, most = min(least, nodes[cells[cell, a], r]), max(most, nodes[cells[cell, a], r])
            box[0, r], box[1, r] = least, most
            is_near = least - margin <= high[r] and most + margin >= low[r]
            if not is_near:
                break
            bins[0, r] = int(min(max((least - margin - low[r]) * density[r], 0.0), shape[r] + 0.0))
            bins[1, r] = int(min(max((most + margin - low[r]) * density[r] + 1, 0.0), shape[r] + 0.0))
        if not is_near:
            continue
        ready = False
        for i in range(bins[0, 0], bins[1, 0]):
            for j in range(bins[0, 1], bins[1, 1]):
                row = (i * shape[1] + j) * shape[2]
                for position in range(start[row + bins[0, 2]], start[row + bins[1, 2]]):
                    p = order[position]
                    least_gap = 0.0
                    for r in range(3):
                        least_gap = max(least_gap, max(box[0, r] - points[p, r], points[p, r] - box[1, r]))
                    if least_gap > margin or least_gap + 1e-9 >= distance[p]:
                        continue
                    for term in range(0 if ready else 8):
                        for r in range(3):
                            terms[term, r] = 0.0
                            for a in range(corners):
                                terms[term, r] += coefficients[a, term] * nodes[cells[cell, a], r]
                    ready = True
                    u, v, w, gap = _invert(terms, points[p], simplex_axes, work)
                    if gap < distance[p]:
                        distance[p], found_block[p] = gap, block
                        for a in range(8):
                            found_nodes[p, a], found_weights[p, a] = cells[cell, min(a, corners - 1)], 0.0
                        for a in range(corners):
                            c = coefficients[a]
                            flat = c[0] + c[1] * u + c[2] * v + c[4] * u * v
                            found_weights[p, a] = flat + w * (c[3] + c[5] * v + c[6] * u + c[7] * u * v)
