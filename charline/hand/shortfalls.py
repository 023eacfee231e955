"""A simulated time of failure, held against the time that is required and the time that the code grants."""

from typing import Any

import numpy as np

from charline.hand.sheet import Sheet
from charline.limits import MAX_DURATION

SAME_LOAD = 0.01  # two loads that differ by less than this share count as equal
_COOLED = 200.0  # °C; gas under this chars no more timber


def short_of(minutes: float, required: float) -> str:
    """Format a time so that one just below the required time is not rounded up to it."""
    shown = f"{minutes:.3g}"
    return shown if float(shown) < required else f"{min(round(minutes, 1), required - 0.1):g}"


def shortfalls(sheet: Sheet, block: dict[str, Any]) -> list[str]:
    """Return the warnings about one model's time. `block` is its part of `fire_resistance`."""
    required, minutes = sheet.design.fire_minutes, block["minutes"]
    found = []
    if block["outcome"] == "survives":
        found += too_short_a_fire(sheet) + fire_not_over(sheet)
    roles = sheet.roles
    bare, protected = sheet.results.get(roles.bare_time), sheet.results.get(roles.fire_time)
    if not (bare and block["load"]):
        return found
    if abs(bare.details["load"] / block["load"] - 1) > SAME_LOAD:
        cure = "leave out design.eta_0" if sheet.design.eta_0 else f"hold design.eta_fi × {sheet.action.key}"
        found.append(
            f"it carries {sheet.amount(block['load'])}, while {roles.bare_time} is for "
            f"{sheet.amount(bare.details['load'])}; {cure} to compare them at one load"
        )
    elif minutes is not None and protected and minutes < protected.value:
        is_in_verdict = required and minutes < required <= protected.value
        found += [
            f"the joint fails at {minutes:.3g} min, before the {protected.value:.3g} min of {roles.fire_time}"
        ] * (not is_in_verdict)
    return found


def too_short_a_fire(sheet: Sheet) -> list[str]:
    required, fire = sheet.design.fire_minutes, sheet.case.fire
    if required and fire and fire.duration < required:
        return [
            f"fire.duration = {fire.duration:g} ends before design.fire_minutes = {required:g}; lengthen it"
        ]
    return []


def is_natural_fire(sheet: Sheet) -> bool:
    """Return whether the fire can burn out, which a nominal curve or a constant flux cannot."""
    return any(each.fire.file or each.fire.curve == "parametric" for each in sheet.case.heatings)


def fire_not_over(sheet: Sheet) -> list[str]:
    """Return a warning if a natural fire is not over, which it is once its gas has finally cooled."""
    fire = sheet.case.fire
    if not (fire and sheet.gas and is_natural_fire(sheet)):
        return []
    times = fire.duration + np.arange(0, MAX_DURATION, 0.25)
    gas = sheet.gas(times)
    if gas.max() <= _COOLED:
        return []
    peak = int(gas.argmax())
    state = f"peaks at {times[peak]:.0f} min" if peak else f"is still at {gas[0]:.0f} °C"
    return [f"the fire is not over at fire.duration = {fire.duration:g}, as it {state}"]
