"""Glued-in rods against furnace tests, for each way in which their end may have been protected.

The tests are means of groups from Materials 13(12) 2731 (2020). Rods of 16 mm in holes of 20, glued 240 mm
into GL24h, and ISO 834 on four faces are assumed.
"""

from typing import NamedTuple

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, percent
from benchmarks.validation.furnace_tests import FOUR_FACES
from benchmarks.validation.furnace_yield import own_share, rated
from benchmarks.validation.published_joints import checks_of
from charline.analysis import simulate_heat
from charline.loading.load import parse_case
from charline.mechanics.values import MEAN_OVER_CHARACTERISTIC

GLASS_TRANSITIONS = {"ordinary": 60, "heat-resistant": 150}  # °C, assumed
READINGS: dict[str, Data] = {
    "insulated end": {},
    "butted splice": {"connection": {"to": "splice"}},
    "open gap of 10 mm": {"connection": {"to": "splice", "gap": 10}},
    "rod exposed over 50 mm": {"connection": {"to": "steel", "gap": 50}},
}


class RodTests(NamedTuple):
    """Each test is a load in per cent of the cold capacity, and the minutes that it lasted."""

    side: float
    epoxy: str
    tests: tuple[tuple[float, float], ...]


SERIES = (
    RodTests(160, "ordinary", ((30, 37),)),
    RodTests(160, "heat-resistant", ((20, 70), (30, 64), (50, 57))),
    RodTests(240, "heat-resistant", ((30, 83),)),
)


def case_of(series: RodTests) -> Data:
    joint = {"type": "gir", "diameter": 16, "hole_diameter": 20, "glued_length": 240, "length": 500}
    return {
        "joint": joint | {"width": series.side, "height": series.side},
        "timber": {"class": "GL24h"},
        "steel": {"fastener_grade": "8.8"},
        "adhesive": {"glass_transition": GLASS_TRANSITIONS[series.epoxy]},
        "fire": {"duration": series.side * 0.6, "exposed": FOUR_FACES},
    }


def times(series: RodTests, reading: Data) -> list[tuple[float, float]]:
    """Return for each test the time at its share of the model's cold capacity, and the longer design time.

    That is the longer of the design times at this load, and at that share of 4/3 of the rule's pull-out load.
    """
    data = case_of(series) | reading
    run, mean = (
        simulate_heat(parse_case(data)),
        MEAN_OVER_CHARACTERISTIC * checks_of(data)["gir.pren2003"]["value"],
    )
    found = []
    for share, _ in series.tests:
        own, loaded = own_share(run, share), rated(run, share / 100 * mean)
        found.append((own["minutes"], max(own["design_minutes"], loaded["design_minutes"])))
    return found


def table() -> str:
    rows = []
    for series in SERIES:
        by_reading = [times(series, reading) for reading in READINGS.values()]
        for (share, tested), *found in zip(series.tests, *by_reading, strict=True):
            cells = [
                f"{minutes:.1f} ({percent(minutes, tested)}) / {design:.1f}" for minutes, design in found
            ]
            rows.append((f"{series.side:g} × {series.side:g}", series.epoxy, share, tested, *cells))
    return markdown(("section, mm", "epoxy", "load, %", "tested, min", *READINGS), rows)


if __name__ == "__main__":
    print(table())
