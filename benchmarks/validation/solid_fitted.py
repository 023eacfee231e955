"""Glued-in rods and step joints: the examples' fitted constants, with only `[joint]` changed."""

import tomllib
from pathlib import Path
from statistics import mean

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, cold, percent, solid_case
from benchmarks.validation.published_joints import MARTINS_TESTS, SOARES_TESTS, step_case


def _example(name: str) -> Data:
    return tomllib.loads((Path(__file__).parents[2] / "examples" / name).read_text(encoding="utf-8"))


def rod(glued_length: int) -> Data:
    return cold(solid_case(_example("gir-pullout.toml"), {"joint.glued_length": glued_length}))


def step(name: str) -> Data:
    return cold(solid_case(_example("step-double.toml") | {"joint": step_case(name)["joint"]}))


def _perfect(found: Data, tested: float) -> str:
    return percent(found["fits"]["perfect"]["capacity"], tested) if "fits" in found else ""


def table() -> str:
    series = [
        (f"rod, {length} mm", length == 75, tested, "", rod(length))
        for length, (tested, _) in MARTINS_TESTS.items()
    ]
    series += [
        (f"step, {name}", not name.startswith("double"), mean(tests), mode, step(name))
        for name, (_, tests, mode) in SOARES_TESTS.items()
    ]
    tables = []
    for heading, wanted in (("fitted", True), ("predicted", False)):
        rows = [
            (
                name,
                f"{tested:.1f}",
                f"{found['capacity']:.1f}",
                percent(found["capacity"], tested),
                mode,
                found["mode"],
                *[_perfect(found, tested)] * (not wanted),
            )
            for name, fitted, tested, mode, found in series
            if fitted == wanted
        ]
        tables.append(
            markdown(
                (
                    heading,
                    "tests, kN",
                    "solid model, kN",
                    "error",
                    "tested mode",
                    "simulated mode",
                    *["error with a perfect fit"] * (not wanted),
                ),
                rows,
            )
        )
    return "\n\n".join(tables)


if __name__ == "__main__":
    print(table())
