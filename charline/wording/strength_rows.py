"""The headline's rows on what a joint carries, cold and in the fire."""

from charline.codes.registry import code_of
from charline.codes.roles import Headline
from charline.wording.limit_rows import strength_models
from charline.wording.rows import WARNED, Row, code_fire_time, fire_duration, hand_value
from charline.wording.verdict import VERDICTS, standing_of
from charline.wording.words import (
    GAVE_UP,
    Block,
    depth,
    fire_outcome,
    load_unit,
    plain,
    quantity,
)


def cold_rows(mechanics: Block | None, checks: Block, names: Headline) -> list[Row]:
    rows = _mechanics_rows(mechanics, checks, names) if mechanics else []
    if check := checks.get(names.design_resistance):
        standing = standing_of(check)
        verdict = f", {VERDICTS[standing]}" if standing else ""
        by_hand = hand_value(checks, names.design_resistance, check["mode"] + verdict)
        rows.append(Row("Design resistance", "", by_hand))
    return rows


def _mechanics_rows(mechanics: Block, checks: Block, names: Headline) -> list[Row]:
    resistances = (hand_value(checks, name, title) for name, title in names.resistances.items())
    by_hand = "\n".join(filter(None, resistances))
    if mechanics["capacity"] is None or mechanics.get("outcome") == "not_converged":
        return [Row("Capacity", GAVE_UP, by_hand, alarming=True)]
    where = "Capacity, at the slip limit" if mechanics.get("outcome") == "slip_limit" else "Capacity"
    rows = [Row(where, quantity(mechanics["capacity"], load_unit(mechanics)), by_hand)]
    if mechanics.get("moment") and load_unit(mechanics) == "kN":
        rows.append(Row("Moment at the capacity", quantity(mechanics["moment"], "kN m")))
    for name, fit in mechanics.get("fits", {}).items():
        rows.append(Row(f"Fit: {name}", f"{quantity(fit['capacity'], 'kN')}, {plain(fit['mode'])}"))
    if mechanics.get("slip_at_capacity") is not None:
        rows.append(Row("Slip at the capacity", quantity(mechanics["slip_at_capacity"], "mm")))
    if mechanics.get("stiffness") is not None:
        stiffness = quantity(mechanics["stiffness"], f"{load_unit(mechanics)}/mm")
        title = f"{code_of(checks).label} K_ser"
        by_hand = "" if "moment" in mechanics else hand_value(checks, names.stiffness, title)
        rows.append(Row("Stiffness", stiffness, by_hand))
    mode = checks.get(names.mode, {}).get("mode") or ""
    return [*rows, Row("Failure mode", _mode(mechanics), f"mode {mode}" if len(mode) == 1 else mode)]


def _mode(block: Block) -> str:
    return plain(", then ".join(filter(None, (block["mode"], block.get("followed_by")))))


def fire_rows(results: Block) -> list[Row]:
    rows, checks = [], results.get("checks", {})
    name, title = code_fire_time(checks)
    bare = checks.get(code_of(checks).bare_time, {})
    for model, block in strength_models(results).items():
        load = f", at {quantity(block['load'], load_unit(block))}" if block.get("load") else ""
        rule_load = f", at {quantity(bare['load'], load_unit(block))}" if bare.get("load") else load
        by_hand = hand_value(checks, name, title if rule_load == load else title + rule_load)
        if bare.get("warnings") and not by_hand.endswith(WARNED):
            by_hand += WARNED
        if checks.get(name, {}).get("mode") == "no rule":
            by_hand = "no rule"
        outcome = fire_outcome(block, fire_duration(results))
        alarming = block["outcome"] in ("not_converged", "fails_cold")
        rows.append(Row(f"{model.capitalize()} model{load}", outcome, by_hand, alarming))
        if block.get("design_minutes") and block.get("fire_over", True):
            rows.append(
                Row(f"Design time, {model} model", _design_time(block, fire_duration(results) or 0.0))
            )
        if block["outcome"] in ("fails", "fails_cold") and block.get("mode"):
            rows.append(Row(f"Failure mode, {model} model", _mode(block)))
        elif block["outcome"] is None:
            rows.append(
                Row("Capacity at the last output time", quantity(block["capacity"][-1], load_unit(block)))
            )
        for fit, held in block.get("fits", {}).items():
            rows.append(Row(f"Fit: {fit}", fire_outcome(held, fire_duration(results))))
    return rows


def _design_time(block: Block, duration: float) -> str:
    """Say how it follows from the outcome above it, which is the longer time."""
    minutes, factor = block["design_minutes"], block.get("factors", {}).get("time")
    if not factor:
        return f"{minutes:.1f} min"
    if block["outcome"] != "survives":
        return f"{minutes:.1f} min ({minutes * factor:.1f} min divided by the factor {factor:g})"
    shown = f"at least {duration / factor:.1f} min ({duration:g} min divided by the factor {factor:g})"
    extrapolated = f"; {minutes:.1f} min if the capacity is extrapolated"
    return shown + extrapolated * (duration / factor + 0.05 < minutes < duration)


def section_rows(results: Block) -> list[Row]:
    """Return the rows that describe a plain member's section at the last output time."""
    section, rows = results.get("fire_resistance", {}).get("yield", {}).get("section", {}), []
    for name, unit in (("tension", "kN"), ("bending", "kN m")):
        if section.get(name):
            by_rule, layer = (
                section.get(f"{name}_{key}", [None])[-1] for key in ("by_rule", "zero_strength_layer")
            )
            by_hand = "" if by_rule is None else f"{quantity(by_rule, unit)} (effective section)"
            rows.append(Row(f"Resistance in {name}", quantity(section[name][-1], unit), by_hand))
            if layer is not None:
                by_hand = code_of(results.get("checks", {})).zero_strength_layer
                rows.append(Row(f"Zero-strength layer in {name}", depth(layer), by_hand))
    return rows


def layout_design_time(layout: Block) -> str:
    """Return a simulated layout's design time in minutes. For a survivor, that is what the fire has shown."""
    simulated = layout["simulated"]
    if simulated["minutes"] is None and (factor := simulated.get("time_factor")):
        return f"at least {layout['set']['fire.duration'] / factor:.1f}"
    return f"{simulated['design_minutes']:.1f}"
