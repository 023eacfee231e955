"""The headline's rows on char and temperatures."""

from charline.codes.registry import code_of
from charline.wording.char_lines import has_code_rate
from charline.wording.names import heating_name, steel_name
from charline.wording.rows import WARNED, Row, check_value, fire_duration
from charline.wording.units import shown_unit
from charline.wording.words import (
    BURNT_THROUGH,
    FRONTS_MET,
    Block,
    depth,
    figure,
    plain,
    shown,
)

_STATIONS = {"gir": "at the rod's tip", "step": "at the notch", "member": "at mid-length"}


def _char_by_rule(checks: Block, minutes: float) -> tuple[str, str]:
    """Return the code's char depth at this time and its charring rate, as text."""
    code = code_of(checks)
    if_bare = " if unprotected" * (code.start_of_charring in checks)
    if curve := checks.get(code.char_curve):
        reached = dict(zip(curve["times"], curve["depths"], strict=True)).get(minutes)
        remark = if_bare + WARNED * bool(curve["warnings"])
        return "" if reached is None else f"{figure(reached, 'mm', 1)} ({code.char_curve_title}){remark}", ""
    given = [name for name in code.char_rates if check_value(checks, name)]
    if not given:
        return "", ""
    rates = {name.partition(".")[2]: checks[name]["value"] for name in given}
    remark = if_bare + WARNED * bool(checks[given[0]].get("warnings"))
    return (
        ", ".join(f"{figure(rate * minutes, 'mm', 1)} ({name} t)" for name, rate in rates.items()) + remark,
        ", ".join(f"{figure(rate, 'mm/min', 2)} ({name})" for name, rate in rates.items()) + remark,
    )


def _with_unit(value: float, unit: str, decimals: int) -> str:
    return f"{figure(value, unit, decimals)} {shown_unit(unit).name}"


def heat_rows(heat: Block, checks: Block, joint: str) -> list[Row]:
    rule_depth, rule_rate = _char_by_rule(checks, heat["times"][-1])
    depths = {name: values[-1] for name, values in heat["char_depth"].items()}
    ruled = {name: has_code_rate(heat, checks, name) for name in depths}
    rows = [_depth_row(heat, name, value, rule_depth * ruled[name]) for name, value in depths.items()]
    rows += [
        Row(f"Charring rate, {plain(name)}", _with_unit(values[-1], "mm/min", 2), rule_rate * ruled[name])
        for name, values in heat.get("char_rate", {}).items()
        if depths[name] is not None and values[-1] is not None
    ]
    rows += [
        Row(f"{name.replace('_', ' ').capitalize()} falls off", f"at {gone:.1f} min")
        for name, gone in heat.get("falls", {}).items()
        if name != "gap"
    ]
    if residual := heat.get("residual_section"):
        rows += _residual_rows(residual, joint)
    metal = "Metal" if "parts" in heat else "Steel"
    temperatures = {f"{metal}, {steel_name(name)}": values for name, values in heat.get("steel", {}).items()}
    temperatures |= {"Bond line, hottest": heat["bond"]["temperature"]} if heat.get("bond") else {}
    temperatures |= {f"Probe, {name}": values for name, values in heat.get("probes", {}).items()}
    rows += [
        Row(plain(name), "-" if t[-1] is None else _with_unit(t[-1], "°C", 0))
        for name, t in temperatures.items()
    ]
    return rows + [
        Row(
            f"Simulated minus measured, {plain(name)}",
            f"{error['mean_error']:+.0f} K mean, {error['rms_error']:.0f} K rms",
        )
        for name, error in heat.get("measured", {}).items()
        if error["mean_error"] is not None
    ]


def _depth_row(heat: Block, line: str, value: float | None, rule_depth: str) -> Row:
    """A line on which two fronts have met no longer measures its face, so no rule stands beside it."""
    title, met = f"Char depth, {plain(line)}", heat.get("fronts_met", {}).get(line)
    if met is None or heat["times"][-1] < met:
        return Row(title, depth(value), rule_depth, value is None)
    when = f"{FRONTS_MET} at {met:.0f} min"
    return Row(
        title, f"{when}; no timber is left on the line" if value is None else f"{depth(value)}; {when}"
    )


def section_title(residual: Block, joint: str) -> str:
    """Beside a heated end or a gap, the minimum is taken only in the planes that carry the load."""
    is_local = "minimum_at" in residual and any(
        first and area < minimum - 1
        for minimum, areas in zip(residual["minimum"], residual["area"], strict=True)
        for area, first in zip(areas, residual["initial"], strict=True)
    )
    return "Minimum timber section" + f" {_STATIONS.get(joint, 'at the fasteners')}" * is_local


def _residual_rows(residual: Block, joint: str) -> list[Row]:
    """An exposed end leaves no timber at the first stations, which is not a joint burnt through."""
    stations = zip(residual["area"][-1], residual["initial"], residual["x"], strict=True)
    timber = [station for station in stations if station[1]]
    left = [place for place, (area, _, _) in enumerate(timber) if area]
    if not timber:
        return []
    if not left or left[-1] - left[0] >= len(left):
        return [Row("Minimum timber section", BURNT_THROUGH, alarming=True)]
    if len(left) < len(timber):
        return [
            Row("Length with timber left", f"x = {timber[left[0]][2]:.0f} to {timber[left[-1]][2]:.0f} mm")
        ]
    at = residual.get("minimum_at", [None])[-1]  # through a fastener, where the end is heated
    area, first, _ = next((station for station in timber if station[2] == at), min(timber))
    return [Row(section_title(residual, joint), f"{area:.0f} mm² ({100 * area / first:.0f} %)")]


def bond_rows(results: Block) -> list[Row]:
    bond = results.get("heat", {}).get("bond")
    if not bond:
        return []
    rows, never = [], f"not within {shown(fire_duration(results))} min"
    for part, key in (("Bond first", "glass_transition_time"), ("Whole bond", "whole_length_time")):
        reached = never if bond[key] is None else f"at {bond[key]:.1f} min"
        rows.append(Row(f"{part} at T_g = {shown(bond['glass_transition'])} °C", reached))
    return rows + ([Row("Hottest rod", bond["hottest"])] if "hottest" in bond else [])


def driving_temperatures(heat: Block, series: Block) -> dict[str, list[float]]:
    """Return the gas, or what stands in for it, of each heating. `series` is `heat` or its history."""
    if "heatings" not in heat:
        return {"gas": series["gas"]}
    curves = {"fire": series["gas"], **series.get("exposures", {})}
    return {heating_name(own["curve"], own["faces"]): curves[key] for key, own in heat["heatings"].items()}
