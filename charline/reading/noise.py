"""Take a logger's noise off a curve, so that the solver need not follow it with short steps.

1. The noise is estimated from how far each reading lies from the line between its neighbours.
2. Straight pieces are fitted by least squares, which keeps the curve's mean.
3. A piece is split wherever one reading, or the mean of a run of readings, lies further from it than noise
   explains. So a real peak stays, however short it is.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Places = NDArray[np.intp]

_FEWEST_ROWS, _SLOWEST_SCAN = 30, 0.51  # min; a slower log costs few steps, and its bends look like noise
_QUIET, _LOUDEST = 0.75, 15.0  # K; wider swings count as real, since radiation does not average them out
_SIGNIFICANT = 4.0  # standard deviations
_NEGLIGIBLE = 1.0  # K
_MEDIAN_OVER_DEVIATION = 0.6745  # of the size of a normal error


def without_noise(minutes: Floats, values: Floats, kelvin: float = 1.0) -> tuple[Floats, Floats, float]:
    """Return the corners of the curve, and the standard deviation of the noise, or 0 if none is removed.

    `kelvin` is the change of the values that matters as much as one kelvin of gas.
    """
    distinct = np.unique(minutes.round(4))  # a jump is typed as two rows of one time
    if len(distinct) < _FEWEST_ROWS or np.median(np.diff(distinct)) > _SLOWEST_SCAN:
        return minutes, values, 0.0
    noise = min(_deviation(minutes, values), _LOUDEST * kelvin)
    if noise < _QUIET * kelvin:
        return minutes, values, 0.0
    # Both sides of a long interval are corners, since no reading within it can show a misfit.
    wide = np.flatnonzero(np.diff(minutes) > 2 * _SLOWEST_SCAN)
    corners = np.unique([0, *wide, *(wide + 1), len(minutes) - 1])
    while True:
        fitted = _fit(minutes, values, corners)
        residual = values - np.interp(minutes, minutes[corners], fitted)
        if not (more := _splits(residual, corners, noise, _NEGLIGIBLE * kelvin)):
            return minutes[corners], fitted, noise
        corners = np.union1d(corners, more)


def _deviation(minutes: Floats, values: Floats) -> float:
    share = (minutes[1:-1] - minutes[:-2]) / (minutes[2:] - minutes[:-2])
    off_line = values[1:-1] - (1 - share) * values[:-2] - share * values[2:]
    return (
        float(np.median(np.abs(off_line) / np.sqrt(1 + share**2 + (1 - share) ** 2))) / _MEDIAN_OVER_DEVIATION
    )


def _fit(minutes: Floats, values: Floats, corners: Places) -> Floats:
    """Solve the tridiagonal normal equations by elimination, as `check` must not wait for scipy."""
    count, at = len(corners), minutes[corners]
    piece = np.minimum(np.searchsorted(at, minutes, side="right") - 1, count - 2)
    right = (minutes - at[piece]) / np.diff(at)[piece]
    left = 1 - right
    diagonal = np.bincount(piece, left**2, count) + np.bincount(piece + 1, right**2, count)
    beside = np.bincount(piece, left * right, count)
    result = np.bincount(piece, left * values, count) + np.bincount(piece + 1, right * values, count)
    for row in range(1, count):
        factor = beside[row - 1] / diagonal[row - 1]
        diagonal[row] -= factor * beside[row - 1]
        result[row] -= factor * result[row - 1]
    result[-1] /= diagonal[-1]
    for row in range(count - 2, -1, -1):
        result[row] = (result[row] - beside[row] * result[row + 1]) / diagonal[row]
    return result.astype(float)


def _misfit(residual: Floats, noise: float, negligible: float) -> Floats:
    """Return, for the runs centred on each reading, the greatest mean residual over what noise allows."""
    sums, worst, width = np.append(0, np.cumsum(residual)), np.zeros(len(residual)), 1
    while width <= len(residual):
        means = np.abs(sums[width:] - sums[:-width]) / width
        centred = worst[width // 2 : width // 2 + len(means)]
        np.maximum(centred, means / max(_SIGNIFICANT * noise / width**0.5, negligible), out=centred)
        width = 2 * width + 1
    return worst


def _splits(residual: Floats, corners: Places, noise: float, negligible: float) -> list[int]:
    """Split each piece that misfits at its worst reading, or in the middle if that is at one of its ends.

    A piece waits while a neighbour misfits more, since that pulls at their shared corner.
    """
    pieces = list(pairwise(corners.tolist()))
    misfits = [
        _misfit(residual[first : last + 1], noise, negligible) * (last - first > 1) for first, last in pieces
    ]
    sizes, found = [float(misfit.max()) for misfit in misfits], []
    for index, (first, last) in enumerate(pieces):
        if 1 < sizes[index] >= max(sizes[max(index - 1, 0) : index + 2]):
            worst = first + int(misfits[index].argmax())
            found.append(worst if first < worst < last else (first + last) // 2)
    return found
