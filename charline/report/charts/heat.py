"""Charts of a heat analysis."""

from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from charline.codes.registry import code_of
from charline.report.charts.axes import chart, finish, label
from charline.report.fields import spread
from charline.report.palette import COLOURS, GREY, INK
from charline.report.picture import Picture
from charline.wording.char_lines import NO_CODE_RATE
from charline.wording.heat_rows import driving_temperatures
from charline.wording.names import steel_name
from charline.wording.rows import check_value
from charline.wording.units import shown_unit
from charline.wording.words import BURNT_THROUGH, Block

_MOST_SECTION_CURVES = _MOST_THERMOCOUPLES = 6
_MOST_MARKED_READINGS = 60
_DASHES = "-", "--", "-.", ":"


def heat_charts(heat: Block, checks: Block) -> list[Picture]:
    pictures = [_char_depth(heat, checks)] if heat["char_depth"] else []
    pictures.append(_temperatures(heat))
    pictures += _beside_measured(heat)
    if heat.get("bond"):
        pictures.append(_bond_profile(heat))
    if heat.get("residual_section"):
        pictures.append(_residual_section(heat, wide=len(pictures) % 2 == 0))
    return pictures


def _char_depth(heat: Block, checks: Block) -> Picture:
    axes = chart("Time, min", "Char depth, mm")
    times = np.array(heat["history"]["times"])
    code = code_of(checks)
    rules = f"{code.label}'s {'rates' if code.char_rates else 'depth'}"
    caption = f"Char depth along each line, beside {rules} for unprotected timber in the standard fire."
    caption += f" {NO_CODE_RATE}"
    if heat.get("fronts_met"):
        caption += " Where a line turns thin and dotted, two fronts met: it reads another surface's char too."
    burnt = False
    for name, values in heat["history"]["char_depth"].items():
        depths = np.array(values, dtype=float)
        met = heat.get("fronts_met", {}).get(name, np.inf)
        (line,) = axes.plot(times[times <= met], depths[times <= met], label=label(name))
        if met <= times[-1]:
            axes.plot(times[times >= met], depths[times >= met], ".-", color=line.get_color(), lw=0.6, ms=3)
            continue
        standing = np.flatnonzero(~np.isnan(depths))
        if 0 < len(standing) < len(depths):
            axes.plot(times[standing[-1]], depths[standing[-1]], "X", color=line.get_color(), markersize=8)
            burnt = True
    for (name, symbol), dashes in zip(code.char_rates.items(), cycle(("--", ":"))):
        if rate := check_value(checks, name):
            words = f"{code.label} {symbol} = {rate:g} mm/min"
            axes.plot(times, rate * times, dashes, color=INK, lw=1.2, label=words)
    if not code.char_rates and (curve := checks.get(code.char_curve)):
        words = f"{code.label} {code.char_curve_title}"
        axes.plot(curve["times"], curve["depths"], "--", color=INK, lw=1.2, label=words)
    if start := check_value(checks, code.start_of_charring):
        axes.axvline(start, color=GREY, lw=1.2, label=f"{code.label} t_ch = {start:.1f} min")
    _from_zero(axes)
    return finish(axes, f"{caption} A cross marks a line that has {BURNT_THROUGH}." if burnt else caption)


def _temperatures(heat: Block) -> Picture:
    axes = chart("Time, min", "Temperature, °C")
    history = heat["history"]
    for (name, values), dashes in zip(driving_temperatures(heat, history).items(), cycle(_DASHES)):
        axes.plot(history["times"], values, dashes, color=GREY, label=label(name))
    for name, values in history.get("steel", {}).items():
        axes.plot(history["times"], np.array(values, dtype=float), label=label(steel_name(name)))
    for name, values in history["probes"].items():
        axes.plot(history["times"], np.array(values, dtype=float), "--", label=f"probe {label(name)}")
    if "bond" in history:
        axes.plot(history["times"], history["bond"], "--", color=INK, label="bond line, hottest")
    _from_zero(axes, up=False)
    return finish(
        axes, f"Temperature of the {'heating' if 'heatings' in heat else 'gas'} and of points in the joint."
    )


def _beside_measured(heat: Block) -> list[Picture]:
    """A few thermocouples to a chart, so that each has its own colour and its error in the legend."""
    names = list(heat.get("measured", {}))
    starts = range(0, len(names), _MOST_THERMOCOUPLES)
    return [_thermocouples(heat, names[start : start + _MOST_THERMOCOUPLES]) for start in starts]


def _thermocouples(heat: Block, names: list[str]) -> Picture:
    axes, history = chart("Time, min", "Temperature, °C"), heat["history"]
    for name, colour in zip(names, COLOURS, strict=False):
        measured = heat["measured"][name]
        probe = np.array(history["probes"][name], dtype=float)
        readings = np.array(measured["temperatures"], dtype=float)
        axes.plot(history["times"], probe, "-", color=colour, label=f"{label(name, 24)}: {_errors(measured)}")
        read = np.flatnonzero(~np.isnan(readings))
        marked = read[spread(len(read), _MOST_MARKED_READINGS)].tolist()
        axes.plot(measured["times"], readings, ":o", color=colour, lw=1, ms=3, mfc="none", markevery=marked)
    _from_zero(axes, up=False)
    caption = (
        "Probes (lines) beside the measured temperatures (circles). An error is the probe's temperature "
        "minus the measured one, over the times that both cover; below zero, the model is too cold."
    )
    return finish(axes, caption)


def _errors(measured: Block) -> str:
    if not measured["readings"]:
        return "no reading to compare"
    unit = shown_unit("K")
    mean, rms, greatest = (unit.of(measured[f"{kind}_error"]) for kind in ("mean", "rms", "greatest"))
    return f"error mean {mean:+.1f}, rms {rms:.1f}, greatest {greatest:+.1f} {unit.name}"


def _bond_profile(heat: Block) -> Picture:
    axes, bond = chart("Along the rod, mm", "Temperature, °C"), heat["bond"]
    for index in spread(len(heat["times"]), _MOST_SECTION_CURVES):
        axes.plot(bond["position"], bond["profile"][index], label=f"{heat['times'][index]:g} min")
    axes.axhline(bond["glass_transition"], color=INK, ls="--", lw=1.2, label="glass transition")
    _from_zero(axes, up=False)
    return finish(axes, "Temperature along the bond line, from where the rod enters.")


def _residual_section(heat: Block, wide: bool) -> Picture:
    axes = chart("x, mm", "Timber below 300 °C, mm²", wide)
    residual = heat["residual_section"]
    axes.plot(residual["x"], residual["initial"], color=GREY, label="before the fire")
    for index in spread(len(heat["times"]), _MOST_SECTION_CURVES):
        axes.plot(residual["x"], residual["area"][index], label=f"{heat['times'][index]:g} min")
    _from_zero(axes)
    return finish(axes, "Residual timber section along the grain. No zero-strength layer is subtracted.")


def _from_zero(axes: Axes, up: bool = True) -> None:
    axes.set_xlim(left=0)
    if up:
        axes.set_ylim(bottom=0)
