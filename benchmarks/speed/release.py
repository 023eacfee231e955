"""Real joints in this checkout and in an earlier release, by turns, on two cores."""

import tempfile
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import tomli_w

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data
from benchmarks.speed.process import machine
from benchmarks.speed.real_joints import BOLTED_JOINTS, HIDDEN_PLATES, SEARCHES
from benchmarks.speed.versions import RELEASE, ROUNDS, Version, version_at
from benchmarks.validation.heat_joints import fire_case

Job = Callable[[Version], float]


def _run(case: Data, version: Version) -> float:
    return version.run(case).cost.seconds


def _search(case: Data, version: Version) -> float:
    with tempfile.TemporaryDirectory() as folder:
        return version.command("design", _written(case, folder), "--simulate").seconds


def _first_run(case: Data, version: Version) -> float:
    with tempfile.TemporaryDirectory() as folder:
        return version.command("run", _written(case, folder), "--no-report", NUMBA_CACHE_DIR=folder).seconds


def _written(case: Data, folder: str) -> str:
    (path := Path(folder, "case.toml")).write_text(tomli_w.dumps(case), encoding="utf-8")
    return str(path)


def _jobs(release: Version) -> dict[tuple[str, str], Job]:
    """By the kind of command, and the joint. Examples are taken as the earlier release has them."""

    def example(name: str) -> Data:
        return tomllib.loads((release.tree / "examples" / f"{name}.toml").read_text(encoding="utf-8"))

    small = {"the 1 × 4 joint for 30 min": fire_case()}
    others = {"`gir-fire.toml`": example("gir-fire"), "`wsw-capacity.toml`, solid": example("wsw-capacity")}
    kinds: dict[str, tuple[Callable[[Data, Version], float], dict[str, Data]]] = {
        "heat and yield model": (_run, HIDDEN_PLATES | small),
        "first run after installing": (_first_run, small | others),
        "`design --simulate`": (_search, {"a tie for R90": example("wsw-r90")} | SEARCHES),
        "solid model": (_run, {"four bolts in three timbers": example("www-bolts")} | BOLTED_JOINTS),
    }
    return {
        (kind, name): partial(command, case)
        for kind, (command, cases) in kinds.items()
        for name, case in cases.items()
    }


def table() -> str:
    with version_at(RELEASE) as release:
        versions, rows = (release, Version()), []
        for version in versions:
            version.warm_up()
        for names, job in _jobs(release).items():
            turns = [[job(version) for version in versions] for _ in range(ROUNDS)]
            old, new = map(median, zip(*turns, strict=True))
            rows.append((*names, f"{old:.1f}", f"{new:.1f}", f"{old / new:.2f}"))
    header = "command", "joint", f"release `{RELEASE}`, s", "this version, s", "ratio"
    note = f"{machine('Two cores')} Each time is the median of {ROUNDS} whole commands, taken in turns."
    return f"{markdown(header, rows)}\n\n{note}"


if __name__ == "__main__":
    print(table())
