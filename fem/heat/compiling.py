"""Compile the solver's kernels in a second process, while the first compiles those that read the mesh.

The two share nothing but numba's cache, so the run goes on alike if this process fails or comes too late.
"""

import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import numpy as np

from fem.heat.balance import absorb
from fem.heat.problem import Exposure, Problem
from fem.heat.stepping import Control, march
from fem.jit import is_missing_from_cache
from fem.threads import thread_count
from materials import thermal
from meshes.child import child_command, child_environment
from meshes.mesh import Embedded, Lumps, Mesh, Patch

_COLUMNS, _LEVELS = 4, 16


@contextmanager
def compiling_ahead() -> Iterator[None]:
    with ExitStack() as started:
        if thread_count() > 1 and is_missing_from_cache(absorb):  # it is the last that a march needs
            with suppress(OSError):
                quiet = subprocess.DEVNULL
                child = subprocess.Popen(
                    child_command(__name__), env=child_environment(), stdin=quiet, stdout=quiet, stderr=quiet
                )
                started.enter_context(child)
                started.callback(child.kill)
        yield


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


if __name__ == "__main__":
    _march_without_cells()
