"""The 1 × 4 W-S-W joint against CalculiX, and the checks that any run must pass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from benchmarks.comparison import Comparison, comparison_table, markdown
from benchmarks.speed.heat_calculix import calculix
from benchmarks.validation.heat_joints import fire_case, results
from charline.analysis import simulate_heat
from charline.export import mesh_of
from charline.heat.char import gauge, timber_of
from charline.joints import family_of
from charline.loading.load import parse_case
from fem.heat.locate import locate

LINES = ("far", "between")
# On the second dowel's axis: the head, 25 mm in, and the middle of the plate.
PROBES = [{"name": str(z), "at": [144, 36, z]} for z in (0, 25, 53)]


class Reference(NamedTuple):
    """At 30 min."""

    char: Sequence[float]  # mm, on `LINES`
    steel: Sequence[float]  # °C, at `PROBES`


# What `by_calculix` gave with CalculiX 2.20, for the tests, as it takes a minute. `table` runs it anew.
RECORDED = Reference((21.66, 21.12), (338.5, 254.4, 179.8))


def by_calculix() -> Reference:
    """The exported deck: the default mesh, and steps of up to 10 s."""
    case = parse_case(fire_case() | {"output": {"times": [30]}})
    model, mesh, (_, field) = family_of(case).heat_model(), mesh_of(case), calculix(case)
    gauges = {line.name: gauge(line, model, timber_of(mesh, model)) for line in model.lines}
    steel = locate(mesh, np.array([probe["at"] for probe in PROBES], float)).interpolate(field)
    char = [round(gauges[name].char_depth(field) or np.nan, 2) for name in LINES]
    return Reference(char, steel.round(1).tolist())


def against_calculix(reference: Reference = RECORDED, refine: float = 1) -> list[Comparison]:
    result = results(fire_case() | {"probe": PROBES}, refine)
    char = [result["char_depth"][name][-1] for name in LINES]
    steel = [series[-1] for series in result["probes"].values()]
    return [
        Comparison(f"`refine = {refine:g}`: char, far / between, mm", char, reference.char, 0.04),
        Comparison(f"`refine = {refine:g}`: dowel head / 25 mm / plate, °C", steel, reference.steel, 0.04),
    ]


def _soundness() -> str:
    cases = {
        "1 × 4, 2 faces, 30 min": fire_case(),
        "the same without symmetry": fire_case() | {"mesh": {"symmetry": False}},
        "the same with steps of 3 s": fire_case() | {"fire": fire_case()["fire"] | {"time_step": 0.05}},
        "1 × 4, 4 faces, 30 min": fire_case(faces=4),
        "5 × 4, 4 faces, 120 min": fire_case(rows=5, faces=4, minutes=120),
    }
    rows = []
    for name, data in cases.items():
        run = simulate_heat(parse_case(data))
        result = run.summary()
        between, head = result["char_depth"]["between"][-1], result["steel"]["dowel_head"][-1]
        rows.append(
            (
                name,
                f"{len(run.mesh.points):,}",
                "burnt through" if between is None else f"{between:.3f}",
                f"{head:.2f}",
                f"{result['energy_error']:.0e}",
                f"{result['min_temperature']:.2f}",
                f"{result['gas'][-1] - result['max_temperature']:.2f}",
            )
        )
    header = (
        "run",
        "nodes",
        "char depth on `between`, mm",
        "dowel head, °C",
        "error of the energy balance",
        "minimum temperature, °C",
        "gas minus maximum temperature, K",
    )
    return markdown(header, rows)


def table() -> str:
    reference = by_calculix()
    return (
        comparison_table([*against_calculix(reference), *against_calculix(reference, refine=2)])
        + "\n\n"
        + _soundness()
    )


if __name__ == "__main__":
    print(table())
