"""Charts of a study: each result against each swept key, beside the hand calculation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from charline.codes.registry import codes_in
from charline.report.charts.axes import WIDE, finish, label
from charline.report.palette import COLOURS, GREY, INK
from charline.report.picture import Picture
from charline.wording.char_lines import NO_CODE_RATE
from charline.wording.study_rows import (
    DEPTH,
    MODELS,
    RATE,
    as_number,
    code_minutes,
    filled_columns,
    listed_resistances,
    study_unit,
)
from charline.wording.words import BURNT_THROUGH, Block
from meshes.mesh import Floats

_MOST_KEYS = 9
_MOST_TICKS = 12
_RULE_STYLES = (INK, "_"), (GREY, "x")
_MOST_VECTOR_POINTS = 200  # beyond this the marks are drawn as pixels, which keeps the page small


@dataclass(frozen=True)
class Series:
    name: str
    values: Floats  # by row; NaN where there is none
    colour: str
    marker: str = "o"  # "_" and "x" are for hand calculations, "^" for lower bounds


def study_charts(rows: Sequence[Block], keys: Sequence[str]) -> dict[str, list[Picture]]:
    """Charts of the rows that finished, under their headings."""
    rows, varied = _with_tied_keys_joined(rows, keys)
    note = "Each mark is a case; a line joins cases that differ in that key alone."
    if len(varied) > _MOST_KEYS:
        note += f" The first {_MOST_KEYS} of {len(varied)} keys are drawn."
    burnt = sum(cell == BURNT_THROUGH for row in rows for name, cell in row.items() if name.startswith(DEPTH))
    gaps = f" Lines that have {BURNT_THROUGH} ({burnt}) have no mark." if burnt else ""
    codes = codes_in(filled_columns(rows))
    rule = " ".join(
        f"{code.label}'s rates are for unprotected timber in the standard fire. {NO_CODE_RATE}"
        for code in codes
        if code.char_rates
    )
    minutes = _column(rows, "heat.minutes")
    rates = [
        Series(f"{code.label} {symbol}", _column(rows, name), *style)
        for code in codes
        for (name, symbol), style in zip(code.char_rates.items(), cycle(_RULE_STYLES))
    ]
    depths = [Series(f"{rate.name} t", rate.values * minutes, rate.colour, rate.marker) for rate in rates]
    quantities = [
        ("Char depth", "mm", _by_line(rows, DEPTH), depths, f"At each case's last output time. {rule}{gaps}"),
        ("Charring rate", "mm/min", _by_line(rows, RATE), rates, f"Char depth divided by time. {rule}{gaps}"),
        ("Fire resistance", "min", *_fire_resistance(rows, minutes)),
        ("Capacity", study_unit(rows), *_capacity(rows)),
    ]
    charts = {}
    for heading, unit, simulated, by_hand, caption in quantities:
        if varied and (
            _present(simulated) or (not simulated and heading == "Capacity" and _present(by_hand))
        ):
            figure = _panels(rows, varied, f"{heading}, {unit}", _present(simulated + by_hand))
            charts[heading] = [finish(figure, f"{caption} {note}")]
    return charts


def _with_tied_keys_joined(rows: Sequence[Block], keys: Sequence[str]) -> tuple[list[Block], list[str]]:
    """Keys that always change together become one, so that no chart credits one with the other's effect."""
    patterns = defaultdict(list)
    for key in keys:
        first_rows: dict[str, int] = {}
        patterns[tuple(first_rows.setdefault(row[key], place) for place, row in enumerate(rows))].append(key)
    groups = [group for pattern, group in patterns.items() if any(pattern)] or list(patterns.values())
    joined = {" / ".join(group): group for group in groups}
    extended = [row | {name: " / ".join(row[key] for key in joined[name]) for name in joined} for row in rows]
    return extended, list(joined)


def _column(rows: Sequence[Block], name: str) -> Floats:
    return np.array([as_number(row.get(name)) for row in rows], dtype=float)


def _present(series: list[Series]) -> list[Series]:
    return [one for one in series if not np.isnan(one.values).all()]


def _by_line(rows: Sequence[Block], prefix: str) -> list[Series]:
    names = [name for name in filled_columns(rows) if name.startswith(prefix)]
    return [
        Series(name.removeprefix(prefix), _column(rows, name), colour)
        for name, colour in zip(names, cycle(COLOURS))
    ]


def _fire_resistance(rows: Sequence[Block], minutes: Floats) -> tuple[list[Series], list[Series], str]:
    series = []
    for model, colour in zip(MODELS, COLOURS, strict=False):
        outcomes = np.array([row.get(f"fire_resistance.{model}.outcome") for row in rows])
        failure = _column(rows, f"fire_resistance.{model}.minutes")
        name = "limit of temperature" if model == "temperature" else f"{model} model"
        series += [
            Series(name, np.where(outcomes == "fails", failure, np.nan), colour),
            Series(f"{name}, survives", np.where(outcomes == "survives", minutes, np.nan), colour, "^"),
            Series(f"{name}, fails cold", np.where(outcomes == "fails_cold", 0.0, np.nan), colour, "v"),
        ]
    caption = "Time of failure. A joint that survives is drawn at its last output time, as a lower bound."
    by_hand = []
    for code, style in zip(codes_in(filled_columns(rows)), cycle(_RULE_STYLES)):
        caption += f" {code.label}'s time is {code.fire_time}, with the case's protection; "
        caption += "the verdicts say where its rule holds."
        by_hand.append(
            Series(code.label, np.array([code_minutes(row, code) for row in rows], dtype=float), *style)
        )
    return series, by_hand, caption


def _capacity(rows: Sequence[Block]) -> tuple[list[Series], list[Series], str]:
    """A study with no simulation at all charts its hand calculations."""
    filled = filled_columns(rows)
    simulated = [Series("solid model", _column(rows, "mechanics.capacity"), COLOURS[0])]
    rules = [(title, name) for name, title in listed_resistances(rows).items() if name in filled]
    by_hand = [
        Series(title, _column(rows, name), colour, "_")
        for (title, name), colour in zip(rules, cycle([INK, *COLOURS[1:]]))
    ]
    if "mechanics.capacity" not in filled and "heat.minutes" not in filled:
        simulated = []
    levels = " or ".join(code.level for code in codes_in(filled))
    return simulated, by_hand, f"At room temperature; the hand calculations are {levels} values."


def _panels(rows: Sequence[Block], keys: list[str], up: str, series: list[Series]) -> Axes:
    """A panel for each key; the first is returned."""
    drawn = keys[:_MOST_KEYS]
    columns = 2 if len(drawn) == 4 else min(3, len(drawn))
    tiers = -(-len(drawn) // columns)
    figure = Figure(figsize=(WIDE, 0.8 + 2.7 * tiers), layout="constrained")
    grid = figure.subplots(tiers, columns, sharey=True, squeeze=False)
    for axes, key in zip(grid.flat, drawn, strict=False):
        _panel(axes, rows, key, [other for other in keys if other != key], series)
    for axes in grid.ravel()[len(drawn) :]:
        axes.remove()
    for axes in grid[:, 0]:
        axes.set_ylabel(up)
    return grid[0, 0]


def _panel(axes: Axes, rows: Sequence[Block], key: str, others: list[str], series: list[Series]) -> None:
    across, numeric = _positions(axes, rows, key)
    alike = defaultdict(list)
    for index in np.argsort(across):
        alike[tuple(rows[index][other] for other in others)].append(index)
    many = len(rows) > _MOST_VECTOR_POINTS
    for place, one in enumerate(series):
        # Where the key is a choice, the series stand side by side instead of on top of each other.
        x = across if numeric else across + 0.25 * (place / max(1, len(series) - 1) - 0.5)
        by_hand = one.marker in "_x"
        if one.marker not in "^v":
            joins = [np.column_stack([x[group], one.values[group]]) for group in alike.values() if group[1:]]
            lines = LineCollection(joins, colors=one.colour, linewidths=0.8, alpha=0.15 if many else 0.4)
            lines.set(linestyle="--" if by_hand else "-", rasterized=many)
            axes.add_collection(lines, autolim=False)
        size = 11 if one.marker == "_" else 3 if many else 5
        axes.plot(
            x, one.values, one.marker, color=one.colour, ms=size, label=label(one.name), rasterized=many
        )
    axes.set_xlabel(label(key, 200).replace(" / ", " /\n"))
    axes.grid(True)
    axes.margins(x=0.1)


def _positions(axes: Axes, rows: Sequence[Block], key: str) -> tuple[Floats, bool]:
    """Where each row stands along the axis, which this labels, and whether the key is a number."""
    values = _column(rows, key)
    if not np.isnan(values).any():
        if len(ticks := np.unique(values)) <= 6:
            axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        return values, True
    places = {text: place for place, text in enumerate(dict.fromkeys(row[key] for row in rows))}
    named = list(places)[:: -(-len(places) // _MOST_TICKS)]
    texts = [label(text or "default", 28) for text in named]
    crowded = len(texts) * max(map(len, texts)) > 60
    axes.set_xticks([places[text] for text in named], texts, fontsize=8)
    if crowded:
        for text in axes.get_xticklabels():
            text.set(rotation=25, ha="right")
    return np.array([places[row[key]] for row in rows], dtype=float), False
