"""A rigid group of fasteners that turns about its instantaneous centre."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from charline.yield_model.model import Array

_TOLERANCE, _MOST_PASSES = 1e-3, 200
_TRACE = 1e-6  # of the greatest strength, which a fastener in char keeps so that the equations stay regular
_AT_REST = 1e-4  # of the greatest slip: a fastener this near the centre carries what equilibrium asks
_B_SPLINE = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]], float)  # by power, times 6


class Collapse(NamedTuple):
    amount: float  # of the action
    forces: Array  # on each fastener, for each unit of it


def round_the_circle(values: Array) -> Callable[[Array], Array]:
    """Return a periodic cubic spline through each row, whose values lie at equal angles from zero.

    The function takes one angle for each row, in radians. Like a strength, its result is never negative.
    """
    count, rows = values.shape[1], np.arange(len(values))[:, None]
    neighbours = np.roll(np.eye(count), 1, axis=0) + np.roll(np.eye(count), -1, axis=0)
    b_splines = values @ np.linalg.inv(4 * np.eye(count) + neighbours)

    def at(angles: Array) -> Array:
        span, beyond = np.divmod(angles[:, None] * count / (2 * np.pi), 1.0)
        near = b_splines[rows, (span.astype(int) + np.arange(-1, 3)) % count]
        return np.maximum((beyond ** np.arange(4) @ _B_SPLINE * near).sum(axis=1), 0)

    return at


def collapse(offsets: Array, action: Array, strength: Callable[[Array], Array]) -> Collapse:
    """Return the group's plastic collapse load and forces.

    Each fastener carries its `strength` for the angle of its slip, in the direction of that slip.

    `action` holds two forces and a moment. Each pass solves the group with every fastener's secant
    stiffness, strength over slip. Its forces are in equilibrium, so they bound the collapse from below, and
    its motion bounds it from above. The lower bound is returned once the two meet.
    """
    x, y = offsets.T / (arm := np.abs(offsets).max())
    ones, zeros = np.ones_like(x), np.zeros_like(x)
    slip_of = np.array([[ones, zeros, -y], [zeros, ones, x]]).transpose(2, 0, 1)
    products, action = np.einsum("nia,nib->nab", slip_of, slip_of), action / (1, 1, arm)
    stiffness, best = ones, Collapse(0.0, np.zeros_like(offsets))
    for _ in range(_MOST_PASSES):
        motion = np.linalg.solve(np.tensordot(stiffness, products, 1), action)
        slips = slip_of @ motion
        sizes, strengths = np.hypot(*slips.T), strength(np.arctan2(slips[:, 1], slips[:, 0]))
        if not strengths.any():
            break
        strengths = np.maximum(strengths, _TRACE * strengths.max())
        lower, upper = 1 / (stiffness * sizes / strengths).max(), strengths @ sizes / (action @ motion)
        if lower > best.amount:
            best = Collapse(float(lower), stiffness[:, None] * slips)
        if upper < (1 + _TOLERANCE) * lower:
            break
        stiffness = strengths / strengths.max() / np.maximum(sizes / sizes.max(), _AT_REST)
    return best
