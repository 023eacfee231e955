"""Pine under a cone heater, heated across and along its grain.

The tests are TIFP's and UCT's, in nitrogen, from the MaCFP material database (MIT licence).
"""

from typing import NamedTuple

import numpy as np

from benchmarks.comparison import markdown
from benchmarks.solid_runs import percent
from charline.heat.bond import first_reached
from charline.heat.history import Sampler, burn
from charline.heat.model import HeatModel
from charline.loading.load import parse_case
from charline.progress import silent
from materials import thermal
from meshes.heat.envelope import Envelope
from meshes.heat.member import member_prism

LEVELS = (200, 300)  # °C, at the back of the specimen
_THICKNESS, _MOISTURE = 25.4, 0.10
_MINUTES = 60
# Assumed: 25 mm of ceramic blanket of 128 kg/m³.
_BLANKET = {"density": 128, "conductivity": [(20, 0.04), (260, 0.06), (540, 0.12)], "specific_heat": 1000}


class ConeTest(NamedTuple):
    heat_flows: str
    flux: float  # kW/m²
    dry_density: float
    minutes: tuple[float, float]  # to `LEVELS`; means of three


TESTS = (
    ConeTest("across the grain", 60, 357, (13.7, 18.5)),
    ConeTest("along the grain", 60, 390, (10.8, 14.6)),
    ConeTest("along the grain", 30, 399, (16.7, 25.8)),
)


def simulated(test: ConeTest, ratio: float) -> list[float | None]:
    """The minutes at which the back of the specimen reaches each of `LEVELS`."""
    case = parse_case(
        {
            "joint": {"type": "member", "width": _THICKNESS, "height": 100, "length": 100},
            "timber": {"dry_density": test.dry_density, "moisture": _MOISTURE, "conductivity_ratio": ratio},
            "materials": {"blanket": _BLANKET},
            "fire": {
                "curve": "flux",
                "flux": test.flux,
                "exposed": ["front"],
                "duration": _MINUTES,
                "time_step": 1 / 6,
            },
        }
    )
    # A case puts boards on its exposed faces only, so the slab with its backing is described here.
    slab = Envelope(
        (1.0, 1.0, _THICKNESS), frozenset({"front", "back"}), covered=frozenset({"back"}), board=25
    )
    grain = (0, 0, 1) if test.heat_flows == "along the grain" else (1, 0, 0)
    materials = {"timber": "timber", "board": "blanket"}
    model = HeatModel(member_prism(slab), materials, [], ["front"], [], grain={"timber": grain})
    mesh = model.recipe.build()
    history = burn(case, model, mesh, [], {}, silent)
    back = Sampler(history, mesh, np.array([0.5, 0.5, _THICKNESS]))
    temperatures = np.array([back.temperature(minutes)[0] for minutes in history.times])
    return [first_reached(np.array(history.times), temperatures, level) for level in LEVELS]


def _cell(test: ConeTest, ratio: float) -> str:
    return " / ".join(
        "not reached" if minutes is None else f"{minutes:.1f} ({percent(minutes, tested)})"
        for minutes, tested in zip(simulated(test, ratio), test.minutes, strict=True)
    )


def table() -> str:
    ratios = thermal.TIMBER_ALONG_GRAIN, 1.0
    rows = [
        (*test[:3], " / ".join(map(str, test.minutes)), *(_cell(test, ratio) for ratio in ratios))
        for test in TESTS
    ]
    header = (
        "direction of heat flow",
        "heat flux, kW/m²",
        "dry density, kg/m³",
        "tested, min",
        f"conductivity ratio {ratios[0]:g} (default), min",
        "conductivity ratio 1, min",
    )
    return markdown(header, rows)


if __name__ == "__main__":
    print(table())
