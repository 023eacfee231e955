"""Char depths against furnace tests of eight species (Wood Handbook, FPL-GTR-190, Table 18-3)."""

from statistics import fmean
from typing import NamedTuple

import numpy as np

import charline
from benchmarks.comparison import markdown
from charline.analysis import simulate_heat
from charline.loading.load import parse_case

TIMES = (30, 60)  # min
MOISTURE = 0.085  # the tests had 8 to 9 %
FRONT = 288.0  # °C, at which the tests read the char


class Species(NamedTuple):
    name: str
    kind: str
    dry_density: float  # kg/m³
    m: float  # of the handbook's fit to its ASTM E119 tests: minutes = m × mm^1.23

    def tested(self, minutes: float) -> float:
        return (minutes / self.m) ** (1 / 1.23)


SPECIES = (
    Species("southern pine", "softwood", 509, 0.56),
    Species("western redcedar", "softwood", 310, 0.56),
    Species("redwood", "softwood", 343, 0.58),
    Species("Engelmann spruce", "softwood", 425, 0.70),
    Species("basswood", "hardwood", 399, 0.48),
    Species("hard maple", "hardwood", 691, 0.66),
    Species("red oak", "hardwood", 664, 0.72),
    Species("yellow-poplar", "hardwood", 504, 0.61),
)


class Charring(NamedTuple):
    """Depths in mm."""

    species: Species
    minutes: float
    ours: float
    by_beta_0: float

    @property
    def tested(self) -> float:
        return self.species.tested(self.minutes)

    @property
    def error(self) -> float:
        return self.ours / self.tested - 1

    @property
    def error_of_beta_0(self) -> float:
        return self.by_beta_0 / self.tested - 1


def charring(species: Species) -> list[Charring]:
    timber = {"kind": species.kind, "density_mean": species.dry_density * (1 + MOISTURE)}
    case = parse_case(
        {
            "joint": {"type": "member", "width": 150, "height": 10, "length": 10},
            "timber": timber | {"moisture": MOISTURE},
            "fire": {"curve": "astm_e119", "duration": TIMES[-1], "exposed": ["front"]},
            "output": {"times": list(TIMES)},
        }
    )
    depths = np.linspace(0, 80, 1601)
    line = simulate_heat(case).sampler(np.array([(5, 5, depth) for depth in depths]))
    beta_0 = charline.check(case)["checks"]["ec5.beta_0"]["value"]
    return [Charring(species, t, float(np.interp(-FRONT, -line.peak(t), depths)), beta_0 * t) for t in TIMES]


def _by_species(found: list[Charring]) -> str:
    rows = [
        (
            c.species.name,
            c.species.dry_density,
            c.minutes,
            f"{c.tested:.1f}",
            f"{c.ours:.1f} ({c.error:+.0%})",
            f"{c.by_beta_0:.1f} ({c.error_of_beta_0:+.0%})",
        )
        for c in found
    ]
    return markdown(
        ("species", "dry density, kg/m³", "time, min", "tests, mm", "Charline, mm", "EC5's β₀ t, mm"), rows
    )


def _by_kind(found: list[Charring]) -> str:
    rows = []
    for name, kinds in (
        ("softwoods", {"softwood"}),
        ("hardwoods", {"hardwood"}),
        ("all", {"softwood", "hardwood"}),
    ):
        for minutes in TIMES:
            group = [c for c in found if c.minutes == minutes and c.species.kind in kinds]
            errors = [c.error for c in group], [c.error_of_beta_0 for c in group]
            rows.append((name, minutes, *(f"{fmean(e):+.0%} / {min(e):+.0%}" for e in errors)))
    return markdown(
        ("species", "time, min", "Charline: mean / minimum error", "EC5's β₀: mean / minimum error"), rows
    )


def table() -> str:
    found = [row for species in SPECIES for row in charring(species)]
    return f"{_by_species(found)}\n\n{_by_kind(found)}"


if __name__ == "__main__":
    print(table())
