"""Johansen's mechanisms for a fastener whose embedment strength and plastic moment vary along it.

The fastener turns through a unit angle across the shear plane. If it pivots at a depth a in the side member
and c in the middle one, the members slip by a + c, so the load is the work dissipated over a + c. The least
such load is the limit load. With constant properties these are the equations of EN 1995-1-1 8.2.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from charline.yield_model.model import Array

SIDE_CRUSHES, MIDDLE_CRUSHES, SIDE_TURNS, SIDE_HINGES, INNER_CRUSHES, INNER_BENDS = range(6)
BOTH_TURN, SECOND_TURNS = 6, 7  # in single shear, where the second member takes the place of the middle one

LimitLoad = tuple[Array, NDArray[np.intp]]  # on one shear plane in N, and its mechanism


class Bearing(NamedTuple):
    """One member's stretch of many fasteners, at equal steps from the shear plane along the last axis."""

    strength: Array  # N/mm: embedment strength times diameter
    moment: Array  # N mm
    length: float

    @property
    def depths(self) -> Array:
        return np.linspace(0, self.length, self.strength.shape[-1])

    def integrals(self) -> tuple[Array, Array]:
        """The force up to each depth, and its moment about that depth."""
        force = self._integral(self.strength)
        return force, self._integral(force)

    def works(self) -> tuple[Array, Array, Array]:
        """Return the force up to each depth, and the work of a unit turn about it, hinged and rigid."""
        force, turning = self.integrals()
        # A rigid fastener also crushes the timber beyond its pivot, the other way.
        rigid = 2 * turning + (self.length - self.depths) * force[..., -1:] - turning[..., -1:]
        return force, turning + self.moment, rigid

    def depth_carrying(self, load: Array) -> Array:
        """The depth within which the bearing forces add up to the load."""
        force = self._integral(self.strength)
        shares = (load[..., None] - force[..., :-1]) / np.maximum(np.diff(force), 1e-300)
        return shares.clip(0, 1).mean(axis=-1) * self.length

    def _integral(self, values: Array) -> Array:
        half_step = self.length / (values.shape[-1] - 1) / 2
        return (2 * np.cumsum(values, axis=-1) - values - values[..., :1]) * half_step


def limit_load(side: Bearing, middle: Bearing | None, gap: float = 0.0, clamped: bool = True) -> LimitLoad:
    """Return the limit load and the mechanism of a shear plane at a side member.

    The fastener ends in that member, and spans the `gap` between the members.

    `middle` reaches to the joint's mid-plane. None is a steel plate, in which the fastener may be `clamped`.
    """
    force, hinged, rigid = side.works()
    if middle is None:
        middle_crushing, middle_work, c = (
            np.full(force.shape[:-1], np.inf),
            clamped * side.moment[..., :1],
            np.zeros(1),
        )
    else:
        middle_force, middle_turning = middle.integrals()
        middle_crushing, middle_work, c = middle_force[..., -1], middle_turning + middle.moment, middle.depths
    bending, pivot, _ = _least_ratio(
        np.minimum(hinged, rigid)[..., 1:], side.depths[1:] + gap, middle_work, c
    )
    hinge_forms = _at(hinged[..., 1:], pivot) < _at(rigid[..., 1:], pivot)
    loads = np.stack([force[..., -1], middle_crushing, bending])
    mechanism = loads.argmin(axis=0)
    return loads.min(axis=0), np.where((mechanism == SIDE_TURNS) & hinge_forms, SIDE_HINGES, mechanism)


def single_limit_load(first: Bearing, second: Bearing) -> LimitLoad:
    """Return the limit load and the mechanism in single shear, where both ends can rotate or form a hinge."""
    (force_1, hinged_1, rigid_1), (force_2, hinged_2, rigid_2) = first.works(), second.works()
    works = np.minimum(hinged_1, rigid_1)[..., 1:], np.minimum(hinged_2, rigid_2)
    bending, i, j = _least_ratio(works[0], first.depths[1:], works[1], second.depths)
    in_first, in_second = _at(hinged_1, i + 1) < _at(rigid_1, i + 1), _at(hinged_2, j) < _at(rigid_2, j)
    turning = np.array([[BOTH_TURN, SIDE_TURNS], [SECOND_TURNS, SIDE_HINGES]])[in_first * 1, in_second * 1]
    loads = np.stack([force_1[..., -1], force_2[..., -1], bending])
    mechanism = loads.argmin(axis=0)
    return loads.min(axis=0), np.where(mechanism == SIDE_TURNS, turning, mechanism)


def inner_limit_load(half: Bearing, clamped: bool, gap: float = 0.0) -> LimitLoad:
    """Return the limit load and the mechanism of half the timber between two plates.

    A thin side plate does not clamp the fastener.
    """
    force, turning = half.integrals()
    work = turning + half.moment + clamped * half.moment[..., :1]
    crushing, bending = force[..., -1], (work[..., 1:] / (half.depths[1:] + gap)).min(axis=-1)
    return np.minimum(crushing, bending), np.where(bending < crushing, INNER_BENDS, INNER_CRUSHES)


def _least_ratio(
    side_work: Array, a: Array, middle_work: Array, c: Array
) -> tuple[Array, NDArray[np.intp], NDArray[np.intp]]:
    """The least of (side_work + middle_work) / (a + c) over all pairs of pivots, and that pair.

    Dinkelbach's iteration: at a trial load the two members choose their pivots apart. The load falls at
    every pass over a finite set of pairs, so it ends, after about five passes.
    """
    load = (side_work[..., -1] + middle_work[..., 0]) / a[-1]
    while True:
        i = (side_work - load[..., None] * a).argmin(axis=-1)
        j = (middle_work - load[..., None] * c).argmin(axis=-1)
        lower = (_at(side_work, i) + _at(middle_work, j)) / (a[i] + c[j])
        if not np.any(lower < load):
            return np.maximum(load, 0), i, j
        load = np.minimum(load, lower)


def _at(values: Array, index: NDArray[np.intp]) -> Array:
    rows = values.reshape(-1, values.shape[-1])
    return rows[np.arange(len(rows)), index.ravel()].reshape(index.shape)
