"""A timber section in tension and bending, each of whose fibres has its own temperature.

Plane sections stay plane. A fibre in tension is elastic until it breaks, which ends the section; one in
compression yields. Strength and stiffness follow EN 1995-1-2 Annex B.
"""

import math
from collections.abc import Callable

import numpy as np

from charline.case.strength import Timber
from charline.codes.ec5.timber_buckling import Strut
from charline.codes.term import Term
from charline.yield_model.model import Array
from fem.roots import root_between
from materials.hot_strength import timber_factor

_THINNEST = 1e-3  # mm; a section of one point has no width


def effective_area(area: Array, peak: Array) -> float:
    """Return the tension resistance divided by the strength at 20 °C, in mm²."""
    stiffness, strength = timber_factor("tension_modulus", peak), timber_factor("tension", peak)
    left = stiffness > 0
    return float((strength[left] / stiffness[left]).min() * stiffness @ area) if left.any() else 0.0


def effective_modulus(y: Array, area: Array, peak: Array, rim: float) -> float:
    """Return the moment resistance, with the top in tension, divided by the strength at 20 °C, in mm³.

    The section's edge lies `rim` beyond its outermost points.
    """
    left = timber_factor("tension", peak) > 0
    y, area, peak = y[left], area[left], peak[left]
    if not left.any() or np.ptp(y) < 1e-6:
        return 0.0
    stretched, squeezed = timber_factor("tension_modulus", peak), timber_factor("compression_modulus", peak)
    breaks_at, yields_at = timber_factor("tension", peak) / stretched, timber_factor("compression", peak)

    def forces(neutral: float) -> Array:
        strain = (y - neutral) / ((y + rim - neutral) / breaks_at).max()
        return area * np.where(strain > 0, stretched * strain, np.maximum(squeezed * strain, -yields_at))

    return float(forces(root_between(lambda neutral: forces(neutral).sum(), y.min(), y.max(), 1e-4)) @ y)


def stability(
    strut: Strut | None, timber: Timber, points: tuple[Array, Array, Array]
) -> Callable[[Array], tuple[float, float]]:
    """Return k_c and k_crit against the peak temperatures, for a rectangle with the hot radii of gyration.

    `points` holds the y, the z and the area of each point. With no `strut`, nothing buckles.
    """
    y, z, area = points
    compression, bending = (timber.value(key) or 1.0 for key in ("compression_strength", timber.bending_key))

    def factors(peak: Array) -> tuple[float, float]:
        if strut is None:
            return 1.0, 1.0
        stiffness = timber_factor("compression_modulus", peak) * area
        if not stiffness.any():
            return 0.0, 0.0
        spreads = (float(np.cov(along, aweights=stiffness, bias=True)) for along in (z, y))
        width, height = (Term(max(math.sqrt(12 * spread), _THINNEST)) for spread in spreads)
        return (
            strut.in_compression(width, height, compression)[1].value,
            strut.in_bending(width, height, bending)[1].value,
        )

    return factors


def under_both(axial: float, bending: float, force: float, moment: float) -> float:
    """The amount of an action with that force and moment, by linear interaction."""
    shares = [
        abs(effect) / max(resistance, 1e-12) for effect, resistance in ((force, axial), (moment, bending))
    ]
    return 1 / max(sum(shares), 1e-12)
