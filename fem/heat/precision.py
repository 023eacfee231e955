"""Whether single precision is enough for the linear equations of a Newton iteration.

Rounding the diagonal acts as a false leak at each node. That matters where a body conducts millions of times
more within itself than it stores or gives off, as very thin cells do in a long step.
"""

import numpy as np

from fem.heat.multigrid import Level, solve

_ROUNDING = float(np.finfo(np.float32).eps)
_MOST_ERROR = 0.03  # of an update; the next iteration makes it up


class Precision:
    """Watches one matrix while its values change."""

    def __init__(self, matrix: Level) -> None:
        self._matrix, self._safe_share = matrix, _ROUNDING / _MOST_ERROR

    def suffices(self) -> bool:
        """The leak's least share of the diagonal bounds the error, and settles most cases at once."""
        if self._matrix.dtype is np.float64:
            return True
        share = float((self._matrix.leak * self._matrix.inverse_diagonal).min())
        if share >= self._safe_share:
            return True
        error = self._worst_error()
        # The error grows about as the share falls, so a small one need not be measured again soon.
        self._safe_share = share * min(max(3 * error / _MOST_ERROR, 1 / 30), 1 / 2)
        return error < _MOST_ERROR

    def _worst_error(self) -> float:
        """Return the share by which the false leaks can change a solution, if they all act one way."""
        matrix, kept = self._matrix, self._matrix.right_side.copy()
        matrix.right_side[:] = _ROUNDING / matrix.inverse_diagonal
        error, solved = solve(matrix, absolute=0.0, relative=0.02)
        matrix.right_side[:] = kept
        return float(np.abs(error).max()) if solved else np.inf
