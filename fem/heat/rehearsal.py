"""A tiny heat problem, whose solution compiles the solver's kernels ahead of the first real run."""

from contextlib import AbstractContextManager

import numpy as np

from fem.compiling import compiling_ahead
from fem.heat.assembly import drop_zeros
from fem.heat.balance import absorb
from fem.heat.locate import Location
from fem.heat.problem import Exposure, Problem
from fem.heat.stepping import Control, march
from materials import thermal
from meshes.mesh import Embedded, Lumps, Mesh, Patch

_COLUMNS, _LEVELS = 4, 16


def rehearsing() -> AbstractContextManager[None]:
    return compiling_ahead(__name__, absorb)


def _march_without_cells() -> None:
    """Heat a small swept grid of steel. It consists of lumps, so no cell is integrated."""
    x, z = np.indices((_COLUMNS, _LEVELS)).reshape(2, -1)
    nodes, ones = np.arange(len(x)), np.ones(len(x))
    pairs = np.array([(i, i - 1) for i in nodes[z > 0]] + [(i, i - _LEVELS) for i in nodes[x > 0]])
    lumps = Lumps("steel", nodes, ones, pairs, np.full(len(pairs), 1e3))
    patch = Patch("face", "steel", nodes[z == 0], ones[z == 0])
    mesh = Mesh(np.column_stack([x, 0 * ones, z]), [], embedded=Embedded(0, [lumps], [patch]))
    problem = Problem(mesh, {"steel": thermal.steel()}, [Exposure(["face"], lambda t: 0 * t + 800.0, 25.0)])
    list(march(problem, 0.0, 20 * ones, 20 * ones, [1.0], Control()))


def _call_small_kernels() -> None:
    """The first process would otherwise compile these after its two long ones."""
    none = np.zeros(0, np.uint32)
    drop_zeros(none.reshape(0, 8), np.zeros((0, 28)), none, none, np.zeros(0))
    nowhere = Location(np.zeros((0, 8), int), np.zeros((0, 8)), np.zeros(0, int), np.zeros(0))
    nowhere.interpolate(np.zeros(0, np.float32))


if __name__ == "__main__":
    _call_small_kernels()
    _march_without_cells()
