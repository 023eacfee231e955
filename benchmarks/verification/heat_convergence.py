"""Order of accuracy on a manufactured solution, with conductivity and capacity that vary with temperature."""

from itertools import product

import numpy as np

from benchmarks.comparison import markdown
from fem.heat.network import discretise
from fem.heat.problem import Problem
from fem.heat.stepping import Control, march
from materials import thermal
from meshes.mesh import Cells, Floats, Mesh

SIDE, END = 0.05, 600.0  # m, s
ALONG_X = 2.0  # conductivity ratio
_SPLITS = {
    "hexahedron": [[0, 1, 2, 3, 4, 5, 6, 7]],
    "wedge": [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]],
    "tetra": [[0, 1, 2, 6], [0, 2, 3, 6], [0, 3, 7, 6], [0, 7, 4, 6], [0, 4, 5, 6], [0, 5, 1, 6]],
}


def cube(cells: int, shape: str, warp: float = 0.04) -> Mesh:
    """A cube whose grid is bent smoothly, so that no cell is a box."""
    unit = np.array(list(product(np.linspace(0, 1, cells + 1), repeat=3)))
    bent = unit + warp * np.sin(np.pi * unit) * np.cos(np.pi * np.roll(unit, 1, axis=1))
    grid = np.arange(len(unit)).reshape((cells + 1,) * 3)
    corners = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    bricks = np.stack(
        [grid[x : cells + x, y : cells + y, z : cells + z].ravel() for x, y, z in corners], axis=1
    )
    nodes = bricks[:, _SPLITS[shape]].reshape(-1, len(_SPLITS[shape][0]))
    return Mesh(1000 * SIDE * bent, [Cells(shape, "body", nodes)])


def solve(mesh: Mesh, step: float) -> tuple[Floats, Floats, Floats]:
    """Computed and exact temperatures at the end, and the nodes' volumes.

    T = 400 + 300 sin(t / 300) cos(kx) cos(ky) cos(kz), which lets no heat through the faces.
    """
    wave = np.pi / SIDE
    cos, sin = np.cos(wave * mesh.points / 1000), np.sin(wave * mesh.points / 1000)
    shape = cos.prod(axis=1)
    slopes = wave * sin * np.roll(cos, 1, axis=1) * np.roll(cos, 2, axis=1)
    steepness = (slopes**2 * [ALONG_X, 1, 1]).sum(axis=1)

    def source(time: float) -> Floats:
        swing = 300 * np.sin(time / 300)
        t = 400 + swing * shape
        conducted = 1e-3 * swing**2 * steepness - (0.5 + 1e-3 * t) * (ALONG_X + 2) * wave**2 * swing * shape
        return 1000 * (1000 + t) * np.cos(time / 300) * shape - conducted

    material = thermal.from_tables(1000, [(0, 0.5), (1000, 1.5)], [(0, 1000), (1000, 2000)])
    problem = Problem(mesh, {"body": material}, [], {"body": np.diag([ALONG_X, 1, 1])}, source)
    control = Control(longest_step=step, first_step=step, step_tolerance=np.inf, newton_tolerance=1e-6)
    start = np.full(len(mesh.points), 400.0)
    *_, last = march(problem, 0, start, start, [END], control)
    return last.temperature, 400 + 300 * np.sin(END / 300) * shape, discretise(problem).volume


def _norm(difference: Floats, volume: Floats) -> float:
    return float(np.sqrt(np.average(difference**2, weights=volume)))


def space_errors(shape: str, cells: tuple[int, ...] = (6, 12, 24)) -> list[float]:
    """Against the exact solution. The step falls with the cell size, from a value too short to matter."""
    runs = [solve(cube(count, shape), 60 / count) for count in cells]
    return [_norm(computed - exact, volume) for computed, exact, volume in runs]


def time_errors(steps: tuple[float, ...] = (40, 20, 10)) -> list[float]:
    """Against a very short step on the same mesh, which takes out the error in space."""
    mesh = cube(6, "hexahedron")
    limit, _, volume = solve(mesh, min(steps) / 16)
    return [_norm(solve(mesh, step)[0] - limit, volume) for step in steps]


def order(errors: list[float]) -> float:
    return float(np.log2(errors[-2] / errors[-1]))


def table() -> str:
    series = {f"{shape}, 6 / 12 / 24 cells a side": space_errors(shape) for shape in _SPLITS}
    series["steps of 40 / 20 / 10 s"] = time_errors()
    rows = [
        (name, " / ".join(f"{e:.3g}" for e in errors), f"{order(errors):.2f}")
        for name, errors in series.items()
    ]
    return markdown(("refinement", "root-mean-square error, K", "order of convergence"), rows)


if __name__ == "__main__":
    print(table())
