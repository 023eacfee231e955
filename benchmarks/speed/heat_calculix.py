"""The 1 × 4 joint for 30 min in Charline and in CalculiX, on the same mesh and the same threads."""

import re
import tempfile
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.comparison import markdown
from benchmarks.solid_runs import percent
from benchmarks.speed.process import Cost, machine, measure
from benchmarks.speed.versions import ROUNDS, Version
from benchmarks.validation.heat_joints import fire_case
from charline.case.model import Case
from charline.export import mesh_of
from charline.heat.char import gauge, timber_of
from charline.heat.export import calculix_deck
from charline.joints import family_of
from charline.loading.load import parse_case
from fem.heat.locate import locate
from meshes.mesh import Floats

_EXPORTED_STEP = 10.0  # s
_FASTEST_STEP = 30.0  # s: the longest that Charline takes early in a fire on these meshes
_LARGE_REFINE = 2.35  # gives about 100,000 nodes


def calculix(case: Case, step: float = _EXPORTED_STEP, threads: int = 1) -> tuple[Cost, Floats]:
    """What the run cost, and its nodal temperatures at the last output time."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "heat.inp").write_text(calculix_deck(case, family_of(case).heat_model(), step))
        cost = measure(["ccx", "heat"], folder, threads)
        last = Path(folder, "heat.dat").read_text().rpartition("temperatures for set")[2]
    if not np.isclose(float(last.split()[3]), 60 * case.fire.duration if case.fire else 0):
        raise RuntimeError(f"CalculiX stopped early: {cost.output[-500:]}")
    return cost, np.array(re.findall(r"^\s+\d+\s+(\S+)$", last, re.MULTILINE), float)


def _row(solver: str, costs: list[Cost], ours: list[Cost], char: str, head: str) -> tuple[str, ...]:
    seconds, own = (median(cost.seconds for cost in each) for each in (costs, ours))
    ratio = "" if costs is ours else f"{seconds / own:.0f}"
    return solver, f"{seconds:.2f}", ratio, f"{costs[0].megabytes:.0f}", char, head


def _compared(refine: float, threads: int, their_turns: int) -> list[tuple[str, ...]]:
    data = fire_case() | {"output": {"times": [30]}, "mesh": {"refine": refine}}
    case = parse_case(data)
    model, mesh = family_of(case).heat_model(), mesh_of(case)
    between = gauge(
        next(line for line in model.lines if line.name == "between"), model, timber_of(mesh, model)
    )
    heads = locate(mesh, np.array(model.steel_points["dowel_head"]))
    runs, others = [], []
    for turn in range(ROUNDS):
        runs.append(Version().run(data, threads))
        if turn < their_turns:
            others.append(calculix(case, _FASTEST_STEP, threads))
    ours, theirs = [run.cost for run in runs], [cost for cost, _ in others]
    heat, field = runs[0].results["heat"], others[0][1]
    own_depth, own_head = heat["char_depth"]["between"][-1], heat["steel"]["dowel_head"][-1]
    depth, head = between.char_depth(field) or np.nan, heads.interpolate(field).max()
    compared = f"{depth:.2f} ({percent(depth, own_depth)})", f"{head:.1f} ({percent(head, own_head)})"
    size = f"{len(mesh.points):,}", str(threads)
    return [
        (*size, *_row("Charline", ours, ours, f"{own_depth:.2f}", f"{own_head:.1f}")),
        (*size, *_row("CalculiX", theirs, ours, *compared)),
    ]


def table() -> str:
    Version().warm_up()
    rows = [*_compared(1, 1, ROUNDS), *_compared(1, 2, ROUNDS), *_compared(_LARGE_REFINE, 2, 1)]
    header = "nodes", "threads", "solver", "time, s", "times Charline's", "peak MB"
    note = (
        f"{machine('Two cores')} Each time is the median of {ROUNDS} whole processes, run in turn, but "
        "CalculiX runs the large mesh once. Charline's process also meshes the joint and writes its fields."
    )
    return f"{markdown((*header, 'char between dowels, mm', 'dowel head, °C'), rows)}\n\n{note}"


if __name__ == "__main__":
    print(table())
