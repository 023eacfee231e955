"""The solid model's times against furnace tests, on joints of each series."""

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, cold, in_parallel, percent, solid_case
from benchmarks.validation.furnace_tests import SPECIMENS
from benchmarks.validation.furnace_yield import mean_capacity
from charline.analysis import hold_solid, simulate_heat
from charline.loading.load import parse_case

# By specimen. The 18 slender dowels and three plates of series C take hours on the default solid mesh.
_REFINE = {5: 0.6, 0: 1.0, 1: 1.0, 2: 1.0, 3: 1.0}


def _runs(index: int) -> tuple[float, dict[float, Data]]:
    """The cold capacity, and the outcome in fire under each tested share of it."""
    specimen, mesh = SPECIMENS[index], {"mesh.refine": _REFINE[index]}
    capacity = cold(solid_case(specimen.data, mesh | {"fire": None}))["capacity"]
    heat_run, held = simulate_heat(parse_case(specimen.data)), {}
    for share in sorted({share for share, _ in specimen.tests}):
        holding = {"mechanics.hold": share / 100 * capacity, "mechanics.time_step": 3}
        held[share] = hold_solid(solid_case(specimen.data, mesh | holding), heat_run).summary()
    return capacity, held


def table() -> str:
    rows = []
    for index, (capacity, held) in sorted(zip(_REFINE, in_parallel(_runs, list(_REFINE)), strict=True)):
        specimen = SPECIMENS[index]
        for share, block in held.items():
            tests = [minutes for tested_share, minutes in specimen.tests if tested_share == share]
            outcome = [block["outcome"].replace("_", " "), "", ""]
            if block["outcome"] == "fails":
                error = percent(block["minutes"], sum(tests) / len(tests))
                outcome = [f"{block['minutes']:.1f}", error, block["mode"].partition(":")[0]]
            capacities = f"{capacity:.0f} ({mean_capacity(specimen):.0f})"
            tested = " / ".join(f"{minutes:g}" for minutes in tests)
            rows.append([specimen.series, specimen.name, capacities, f"{share:g}", tested, *outcome])
    header = (
        "series",
        "joint",
        "cold capacity (4/3 R_k), kN",
        "load, %",
        "tested, min",
        "solid model, min",
        "error",
        "failure mode",
    )
    return markdown(header, rows)


if __name__ == "__main__":
    print(table())
