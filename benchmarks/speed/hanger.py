"""A hanger with 40 screws for 120 min, against the tie with two plates in an earlier release."""

import tomllib
from pathlib import Path

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data
from benchmarks.speed.process import machine
from benchmarks.speed.versions import COST_HEADER, RELEASE, ROUNDS, Version, cost_rows, version_at
from charline.templates import template


def large_hanger() -> Data:
    """That of `charline init hanger`, on a beam of 300 × 600 with ten rows of two screws in each member."""
    case = tomllib.loads(template("hanger"))
    case["joint"]["parameters"] |= {"cover": 100, "hanger_width": 100, "hanger_height": 400, "top": 100}
    for part in case["joint"]["part"]:
        if "repeat" in part:
            part["repeat"][0] = {"count": 10, "step": [0, 38, 0]}
    case["joint"]["part"][0]["box"][0][0] = -300
    case["fire"]["duration"] = case["design"]["fire_minutes"] = 120
    return case


def table() -> str:
    with version_at(RELEASE) as release:
        tie = tomllib.loads(Path(release.tree, "examples", "wsw-two-plates.toml").read_text(encoding="utf-8"))
        jobs = {
            f"`wsw-two-plates.toml`, in release `{RELEASE}`": (release, tie),
            "the hanger, in this version": (Version(), large_hanger()),
        }
        rows = cost_rows(jobs)
    note = f"{machine('Two cores')} Times are medians of {ROUNDS} whole runs with no report, taken in turns."
    return f"{markdown(('case', *COST_HEADER), rows)}\n\n{note}"


if __name__ == "__main__":
    print(table())
