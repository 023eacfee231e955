"""The yield model's times against furnace tests, beside EN 1995-1-2's."""

from functools import cache
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from scipy.stats import t as student

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, percent
from benchmarks.validation.furnace_tests import FITTED_SERIES, OTHER_READING, SPECIMENS, Specimen
from benchmarks.validation.published_joints import checks_of
from charline.analysis import rate_by_yield, simulate_heat
from charline.heat.run import HeatRun
from charline.loading.load import parse_case
from charline.mechanics.values import MEAN_OVER_CHARACTERISTIC
from charline.report.charts.axes import style
from charline.report.palette import COLOURS, GREY
from charline.yield_model.scope import TESTED_FACTOR, UNTESTED_FACTOR

SERIES = (*"ABCD", OTHER_READING)
_AXIS = 150  # minutes


class Row(NamedTuple):
    specimen: Specimen
    share: float  # per cent of the cold capacity
    tested: float
    predicted: float  # at that share of the model's own cold capacity
    mode: str
    design: float  # the longer of the design times at that load and at the next
    at_test_load: float  # this and the next: at that share of the estimated mean cold capacity
    ec5: float

    @property
    def error(self) -> float:
        return self.predicted / self.tested - 1


def rated(run: HeatRun, load: float) -> Data:
    rating = rate_by_yield(run.case, run, load=load)
    assert rating, "every specimen is a dowelled joint"
    return rating.summary()


def own_share(run: HeatRun, share: float) -> Data:
    """The yield block under a share, in per cent, of its own capacity at 20 °C."""
    return rated(run, share / 100 * rated(run, 1.0)["capacity_20"])


def mean_capacity(specimen: Specimen) -> float:
    return MEAN_OVER_CHARACTERISTIC * checks_of(specimen.data)["ec5.r_k"]["value"]


def rows_of(specimen: Specimen) -> list[Row]:
    run, mean, found = simulate_heat(parse_case(specimen.data)), mean_capacity(specimen), {}
    for share in {share for share, _ in specimen.tests}:
        own, load = own_share(run, share), share / 100 * mean
        by_hand = checks_of(specimen.data | {"design": {"load": load, "eta_fi": 1.0}})["ec5.t_d_fi"]["value"]
        loaded = rated(run, load)
        found[share] = (
            own["minutes"],
            own["mode"].partition(":")[0],
            max(own["design_minutes"], loaded["design_minutes"]),
            loaded["minutes"],
            by_hand,
        )
    return [Row(specimen, share, tested, *found[share]) for share, tested in specimen.tests]


@cache
def rows() -> list[Row]:
    return [row for specimen in SPECIMENS for row in rows_of(specimen)]


def _summary(name: str, chosen: list[Row]) -> tuple[object, ...]:
    errors, loaded = [row.error for row in chosen], [row.at_test_load / row.tested - 1 for row in chosen]
    return (
        name,
        len(chosen),
        f"{100 * fmean(map(abs, errors)):.1f} %",
        *(percent(1 + error, 1) for error in (fmean(errors), min(errors), max(errors))),
        f"{100 * fmean(map(abs, loaded)):.1f} % ({100 * min(loaded):+.1f} to {100 * max(loaded):+.1f} %)",
        sum(row.design < row.tested for row in chosen),
        percent(fmean(row.ec5 / row.tested for row in chosen), 1),
    )


def _role(series: str) -> str:
    return "fitted" if series == FITTED_SERIES else "predicted"


def _of_series(series: str) -> list[Row]:
    return [row for row in rows() if row.specimen.series == series]


def time_factors(chosen: list[Row]) -> tuple[float, float, float]:
    """Return the greatest ratio of predicted to tested time, and two prediction limits of that ratio.

    The ratio is taken as lognormal. The first limit is at 95 % for a further test of these series. The second
    is at 95 % for a test of a new series, which has the scatter between the series as well as that in them.
    """
    logs = np.log([row.predicted / row.tested for row in chosen])
    by_series = [logs[[row.specimen.series == name for row in chosen]] for name in SERIES]
    means = np.array([own.mean() for own in by_series])
    within = sum(((own - own.mean()) ** 2).sum() for own in by_series) / (len(logs) - len(means))
    known = student.ppf(0.95, len(logs) - 1) * logs.std(ddof=1) * np.sqrt(1 + 1 / len(logs))
    new = student.ppf(0.95, len(means) - 1) * np.sqrt(means.var(ddof=1) * (1 + 1 / len(means)) + within)
    return float(np.exp(logs.max())), float(np.exp(logs.mean() + known)), float(np.exp(means.mean() + new))


def _factor_table() -> str:
    worst, known, new = (f"{ratio:.2f}" for ratio in time_factors(rows()))
    header = "joints", "maximum ratio of predicted to tested time", "95 % prediction limit", "factor on time"
    return markdown(
        header,
        [
            ("of a tested kind", worst, known, f"{TESTED_FACTOR:g}"),
            ("of another kind", "", new, f"{UNTESTED_FACTOR:g}"),
        ],
    )


def table() -> str:
    summaries = [_summary(f"{series}, {_role(series)}", _of_series(series)) for series in SERIES]
    summaries.append(_summary("A to D", [row for row in rows() if row.specimen.series != OTHER_READING]))
    totals: tuple[str, ...] = (
        "series",
        "tests",
        "mean absolute error",
        "mean error",
        "minimum error",
        "maximum error",
    )
    totals += ("mean absolute error at the estimated test load",)
    each = [
        (
            row.specimen.series,
            row.specimen.name,
            f"{row.share:g}",
            f"{row.tested:g}",
            f"{row.predicted:.1f}",
            percent(row.predicted, row.tested),
            row.mode,
            f"{row.at_test_load:.1f}",
            f"{row.design:.1f}",
            f"{row.ec5:.1f}",
        )
        for row in rows()
    ]
    header = (
        "series",
        "joint",
        "load, %",
        "tested, min",
        "yield model, min",
        "error",
        "failure mode",
        "at the estimated test load, min",
        "design time, min",
        "EC5, min",
    )
    first = markdown((*totals, "tests that outlast the design time", "EC5's mean error"), summaries)
    return f"{first}\n\n{_factor_table()}\n\n{markdown(header, each)}"


def figures(folder: Path) -> None:
    with style():
        figure = Figure(figsize=(5.6, 5.2), layout="constrained")
        axes = figure.subplots()
        axes.fill_between(
            [0, _AXIS], [0, 0.8 * _AXIS], [0, 1.2 * _AXIS], color="#eef0f3", label="within 20 %"
        )
        axes.plot([0, _AXIS], [0, _AXIS], color=GREY, lw=0.8)
        for series, colour in zip(SERIES, COLOURS, strict=False):
            tested, predicted = zip(*((row.tested, row.predicted) for row in _of_series(series)), strict=True)
            axes.plot(tested, predicted, "o", color=colour, label=f"series {series} ({_role(series)})")
        axes.plot([row.tested for row in rows()], [row.ec5 for row in rows()], "x", color=GREY, label="EC5")
        axes.set(
            xlabel="Tested, min", ylabel="Calculated, min", xlim=(0, _AXIS), ylim=(0, _AXIS), aspect="equal"
        )
        axes.legend(loc="upper left")
        figure.savefig(folder / "furnace.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    print(table())
