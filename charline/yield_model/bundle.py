"""Brittle parts side by side, each of which is loaded through ductile fasteners."""

import numpy as np

from charline.yield_model.model import Array

_TRACE = 1e-12  # kN, so that a part in char has a ratio


def brittle_bundle(breaking: Array, yielding: Array) -> Array:
    """Return the highest load of the parts, which lie along the first axis.

    They share the load in proportion to what their fasteners carry at `yielding`. A part that reaches its
    `breaking` load drops out, and the rest can then carry no more than their own fasteners do.
    """
    if len(breaking) == 1:
        return breaking[0]
    yielding = np.maximum(yielding, _TRACE)
    ratios = breaking / yielding
    standing = ((ratios[None] >= ratios[:, None]) * yielding[None]).sum(axis=1)
    first = ratios.min(axis=0) * yielding.sum(axis=0)
    return np.maximum(first, (np.minimum(ratios, 1) * standing).max(axis=0))
