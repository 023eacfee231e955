"""The root of a function of one number. Importing scipy's would add a third to a short run."""

import math
from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Return a root to within the tolerance, by the Illinois method. The two ends must differ in sign."""
    old, new, at_old, at_new = low, high, function(low), function(high)
    if at_old == 0:
        return low
    if not at_old * at_new <= 0:
        raise ValueError(f"the function has no change of sign between {low:g} and {high:g}")
    while at_new != 0 and abs(new - old) > tolerance:
        # A step of at least half the tolerance closes the bracket from the far side of the root.
        length = max(abs(new - old) * at_new / (at_new - at_old), tolerance / 2)
        trial = new + math.copysign(length, old - new)
        at_trial = function(trial)
        if (at_trial > 0) == (at_new > 0):
            at_old /= 2
        else:
            old, at_old = new, at_new
        new, at_new = trial, at_trial
    return float(new)
