"""Whole runs of this checkout, and of earlier commits taken from its git history."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

import tomli_w

from benchmarks.solid_runs import Data
from benchmarks.speed.process import CHARLINE_RUN, Cost, measure

RELEASE = "4aa031c"  # the commit with which this checkout is compared
ROUNDS = 3
COST_HEADER = ("nodes", "time, s", "ratio of times", "peak MB")
_CHECKOUT = Path(__file__).parents[2]


class Run(NamedTuple):
    cost: Cost
    results: Data
    folder_megabytes: float


class Version(NamedTuple):
    tree: Path = _CHECKOUT

    def run(self, case: Data, threads: int = 2, report: bool = False) -> Run:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "case.toml").write_text(tomli_w.dumps(case), encoding="utf-8")
            options = [] if report else ["--no-report"]
            cost = measure(CHARLINE_RUN + options, folder, threads, PYTHONPATH=str(self.tree))
            results = json.loads(Path(folder, "results", "results.json").read_text(encoding="utf-8"))
            size = sum(path.stat().st_size for path in Path(folder, "results").rglob("*") if path.is_file())
        return Run(cost, results, size / 1e6)

    def command(self, *arguments: str, **environment: str) -> Cost:
        """Time any command on two cores."""
        with tempfile.TemporaryDirectory() as folder:
            launch = [sys.executable, "-m", "charline", *arguments]
            return measure(launch, folder, 2, PYTHONPATH=str(self.tree), **environment)

    def warm_up(self) -> None:
        """Compile the bytecode and every kernel that the timed runs need."""
        joint = {"type": "wsw", "side_thickness": 45, "plate_thickness": 6, "diameter": 12}
        fire = {"duration": 1, "exposed": ["front", "back"]}
        case = {"joint": joint, "timber": {"class": "GL24h"}, "fire": fire, "mechanics": {"hold": 5}}
        self.run(case, report=True)


@contextmanager
def version_at(commit: str) -> Iterator[Version]:
    with tempfile.TemporaryDirectory() as folder:
        archive, tree = Path(folder, "tree.tar"), Path(folder, "tree")
        subprocess.run(["git", "archive", "-o", str(archive), commit], cwd=_CHECKOUT, check=True)
        shutil.unpack_archive(archive, tree)
        yield Version(tree)


def cost_rows(jobs: dict[str, tuple[Version, Data]]) -> list[tuple[str, ...]]:
    """Run the cases in turns, and return each one's name and `COST_HEADER`. Ratios are to the first."""
    for version in {version for version, _ in jobs.values()}:
        version.warm_up()
    rounds = [[version.run(case) for version, case in jobs.values()] for _ in range(ROUNDS)]
    by_job = list(zip(*rounds, strict=True))
    medians = [median(run.cost.seconds for run in runs) for runs in by_job]
    return [
        (
            name,
            f"{runs[0].results['mesh']['nodes']:,}",
            f"{seconds:.1f}",
            f"{seconds / medians[0]:.2f}",
            f"{max(run.cost.megabytes for run in runs):.0f}",
        )
        for name, runs, seconds in zip(jobs, by_job, medians, strict=True)
    ]
