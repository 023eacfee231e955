"""Charts of what the joint carries, cold and in the fire."""

import numpy as np
from matplotlib.axes import Axes

from charline.codes.registry import code_of
from charline.codes.roles import Headline
from charline.report.charts.axes import chart, finish, label
from charline.report.palette import COLOURS, GREY, INK, PALE
from charline.report.picture import Picture
from charline.wording.limit_rows import strength_models
from charline.wording.rows import check_value, code_fire_time, fire_duration
from charline.wording.words import GAVE_UP, Block, figure, fire_outcome, load_unit, moment_of, quantity


def mechanics_charts(mechanics: Block, checks: Block, names: Headline) -> list[Picture]:
    pictures = [_load_slip(mechanics, checks, names)]
    if "moment" in mechanics["curve"]:
        pictures.append(_moment_rotation(mechanics["curve"], checks))
    if len(mechanics.get("shares") or {}) > 1:
        pictures.append(_shares(mechanics, checks, names))
    if mechanics.get("profiles"):
        pictures.append(_profiles(mechanics))
    return pictures


def _load_slip(mechanics: Block, checks: Block, names: Headline) -> Picture:
    unit = load_unit(mechanics)
    axes = chart("Slip, mm", f"Load, {unit}")
    slip, load = mechanics["curve"]["slip"], mechanics["curve"]["load"]
    axes.plot(slip, load, ".-", markersize=4, label="solid model")
    caption = "Load against slip, a dot for each converged step."
    if mechanics["capacity"] is not None:
        capacity = f"capacity, {quantity(mechanics['capacity'], unit)}"
        axes.plot(mechanics["slip_at_capacity"], mechanics["capacity"], "o", color=INK, label=capacity)
    else:
        axes.plot(slip[-1:], load[-1:], "X", color=COLOURS[1], markersize=9, label=GAVE_UP)
        caption += " The solver gave up: the end of this curve is not a capacity."
    rules = {
        title: value for name, title in names.resistances.items() if (value := check_value(checks, name))
    }
    for colour, (title, value) in zip(COLOURS[1:], rules.items(), strict=False):
        axes.axhline(value, ls="--", lw=1.2, color=colour, label=f"{title}, {quantity(value, unit)}")
    if (stiffness := check_value(checks, names.stiffness)) and rules and "moment" not in mechanics:
        top = next(iter(rules.values()))
        axes.plot([0, top / stiffness], [0, top], ":", color=GREY, label=f"{code_of(checks).label} K_ser")
    axes.set(xlim=(0, None), ylim=(0, 1.08 * max([*load, *rules.values(), 1e-3])))
    return finish(axes, caption)


def _moment_rotation(curve: Block, checks: Block) -> Picture:
    axes = chart("Rotation, mrad", "Moment, kN m")
    axes.plot(1000 * np.array(curve["rotation"]), curve["moment"], ".-", markersize=4, label="solid model")
    if stiffness := check_value(checks, code_of(checks).rotational_stiffness):
        top = max(curve["moment"])
        axes.plot(
            [0, 1000 * top / stiffness], [0, top], ":", color=GREY, label=f"{code_of(checks).label} K_φ"
        )
    axes.set(xlim=(0, None), ylim=(0, None))
    return finish(axes, "Moment about the group's centre against the rotation between the grips.")


def _section(times: list[float], section: Block, name: str, unit: str) -> Picture:
    axes = chart("Time, min", f"Resistance in {name}, {unit}")
    axes.plot(times, section[name], "o-", label="simulated section")
    if by_rule := section.get(f"{name}_by_rule"):
        axes.plot(times, by_rule, "--", color=GREY, label="effective section")
    axes.set(xlim=(0, None), ylim=(0, None))
    return finish(axes, f"The section's resistance in {name} at each output time.")


def _shares(mechanics: Block, checks: Block, names: Headline) -> Picture:
    shares = mechanics["shares"]
    axes = chart("Share of the load, %", "", height=max(3.1, 0.2 * len(shares)))
    bars = axes.barh(range(len(shares)), [100 * share for share in shares.values()], height=0.6)
    axes.bar_label(bars, fmt="%.1f", padding=4, bbox={"facecolor": "white", "edgecolor": "none", "pad": 1})
    axes.set_yticks(range(len(shares)), [label(name) for name in shares])
    if by_rule := checks.get(names.shares, {}).get("shares"):
        percents = [100 * by_rule.get(name, np.nan) for name in shares]
        axes.plot(percents, range(len(shares)), "D", color=COLOURS[1], label=f"draft {code_of(checks).label}")
    else:
        axes.axvline(100 / len(shares), ls="--", lw=1.2, color=GREY, label="equal shares")
    axes.invert_yaxis()
    axes.margins(x=0.12)
    axes.grid(False, axis="y")
    return finish(axes, f"How the load is shared {moment_of(mechanics)}.")


def _profiles(mechanics: Block) -> Picture:
    axes = chart("x, mm", "Shear stress, MPa")
    for name, profile in mechanics["profiles"].items():
        axes.plot(profile["position"], profile["stress"], label=label(name))
    axes.axhline(0, color=GREY, lw=0.8)
    return finish(axes, f"Shear stress along the bond or shear plane {moment_of(mechanics)}.")


def pull_out_rules(results: Block) -> list[Picture]:
    """The glued-in-rod rules, each with its safety record; nothing for other joints."""
    rules = {name: c for name, c in results.get("checks", {}).items() if c.get("safe_percent") is not None}
    rules = {name: rule for name, rule in rules.items() if rule["value"] is not None}
    if not rules:
        return []
    names = sorted(rules, key=lambda name: rules[name]["value"], reverse=True)
    axes = chart("Pull-out resistance, kN", "", wide=True, height=4.2)
    for warned, colour, words in ((False, COLOURS[0], "characteristic"), (True, PALE, "with a warning")):
        places = [place for place, name in enumerate(names) if bool(rules[name].get("warnings")) == warned]
        if places:
            values = [rules[names[place]]["value"] for place in places]
            bars = axes.barh(places, values, height=0.7, color=colour, label=words)
            axes.bar_label(
                bars,
                fmt=lambda value: figure(value, "kN", 1),
                label_type="center",
                color=INK if warned else "white",
            )
    means = [rules[name].get("mean", np.nan) for name in names]
    axes.plot(means, range(len(names)), "D", color=INK, markersize=4, label="mean")
    if capacity := results.get("mechanics", {}).get("capacity"):
        axes.axvline(capacity, color=COLOURS[1], label=f"solid model, {quantity(capacity, 'kN')}")
    axes.set_yticks(range(len(names)), [_rule_name(name, rules[name]) for name in names])
    axes.grid(False, axis="y")
    record = axes.secondary_yaxis("right")
    record.set_yticks(range(len(names)), [f"{rules[name]['safe_percent']:g} %" for name in names])
    record.set_ylabel("Test series on which the rule was safe")
    caption = f"The {len(names)} pull-out rules. The record on the right is over 99 published test series "
    return [finish(axes, caption + "(J. Martins, University of Coimbra, 2018).")]


def _rule_name(name: str, rule: Block) -> str:
    return rule.get("title", name).removeprefix("Pull-out, ")


def fire_charts(results: Block) -> list[Picture]:
    models = {
        name: block
        for name, block in strength_models(results).items()
        if block.get("history", {}).get("times")
    }
    wide = len(models) == 1
    pictures = []
    if "yield" in models:
        block = models["yield"]
        axes = chart("Time, min", f"Capacity, {load_unit(block)}", wide)
        times, capacity = block["history"]["times"], block["history"]["capacity"]
        axes.plot(times, capacity, lw=2.4, label="yield model")
        top = 1.25 * max(*capacity, block.get("load") or 0, 1e-3)
        weakest_first = sorted(block["history"].get("modes", {}).items(), key=lambda mode: min(mode[1]))
        for colour, (mode, loads) in zip(COLOURS[2:], weakest_first, strict=False):
            if min(loads) < top:
                axes.plot(times, loads, lw=0.9, color=colour, label=mode)
        if block.get("load"):
            load = f"load in the fire, {quantity(block['load'], load_unit(block))}"
            axes.axhline(block["load"], color=INK, lw=1.2, label=load)
        _mark_times(axes, results)
        axes.set_ylim(0, top)
        pictures.append(
            finish(
                axes,
                "Capacity against time: the minimum of the failure modes. Thin lines show the weakest modes.",
            )
        )
        for name, unit in (("tension", "kN"), ("bending", "kN m")):
            if name in block.get("section", {}):
                pictures.append(_section(results["heat"]["times"], block["section"], name, unit))
    if "solid" in models:
        block = models["solid"]
        axes = chart("Time, min", "Slip, mm", wide)
        times, slip = block["history"]["times"], block["history"]["slip"]
        axes.plot(times, slip, ".-", markersize=4, color=COLOURS[1], label="solid model")
        caption = f"Slip against time under the held load: {fire_outcome(block, fire_duration(results))}."
        if block["outcome"] == "not_converged":
            caption += " The solver gave up: the end of this curve is not a time of failure."
        _mark_times(axes, results)
        pictures.append(finish(axes, caption))
    return pictures


def _mark_times(axes: Axes, results: Block) -> None:
    """The same times of failure on both charts, side by side."""
    checks, marks = results["checks"], []
    unit = load_unit(next(iter(strength_models(results).values())))
    for model, block in strength_models(results).items():
        if block["outcome"] == "fails":
            colour = COLOURS[model == "solid"]
            marks.append((f"{model} model fails", block["minutes"], block.get("load"), colour, "--"))
    name, title = code_fire_time(checks)
    if (minutes := check_value(checks, name)) is not None:
        marks.append((title, minutes, checks.get(code_of(checks).bare_time, {}).get("load"), GREY, ":"))
    for words, minutes, load, colour, dashes in marks:
        at = f" at {quantity(load, unit)}" if load else ""
        axes.axvline(minutes, color=colour, ls=dashes, lw=1.3, label=f"{words}, {minutes:.1f} min{at}")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=min(0, axes.dataLim.y0))
