"""The verdict of a run. A simulation can always take a pass away, and gives one where the case asks it to."""

import math
from typing import Any

from charline.codes.result import ROUNDING
from charline.hand.load_path import simulated
from charline.hand.sheet import Sheet
from charline.hand.shortfalls import SAME_LOAD, fire_not_over, is_natural_fire, too_short_a_fire
from charline.hand.simulation_scope import conditions_of_heat, kinder_inputs
from charline.hand.verdict import Verdict, of_sheet, way_on
from charline.hand.verdict_temperature import by_temperature

Block = dict[str, Any]  # a part of results.json

_FAILURE_SLIP = 15.0  # mm, at which a test of a joint ends: EN 26891
_STEADY = 0.999  # a share of the capacity one step before the end


def with_simulations(sheet: Sheet, blocks: Block) -> Verdict:
    """Return the verdict of the rules and the simulations together.

    `blocks` holds the `heat`, `mechanics` and `fire_resistance` of the analyses that ran.
    """
    rules, found, models = of_sheet(sheet), Verdict(asked=True), blocks.get("fire_resistance", {})
    if heat := blocks.get("heat"):
        found.doubts += too_short_a_fire(sheet)
        if not heat["converged"]:
            found.doubts.append("the heat analysis stopped before the end of the fire")
    if mechanics := blocks.get("mechanics"):
        _weigh_capacity(found, sheet, mechanics)
    for model, block in models.items():
        if model != "temperature":
            _weigh_time(found, sheet, f"the {model} model", block)
    limits = by_temperature(sheet, models.get("temperature"))
    found.failures += limits.failures
    found.doubts += limits.doubts
    links = [
        simulated(sheet, link, entry, models.get("yield", {}))
        for link, entry in zip(sheet.path, rules.links, strict=True)
    ]
    conditions, remarks = [*limits.conditions, *rules.conditions, *_own_boards(sheet)], [*rules.remarks]
    remarks += found.remarks
    grounds = rules.grounds + found.grounds if rules.grounds else []
    if sheet.temperature_rates_fire:
        grounds = limits.grounds and rules.grounds + limits.grounds
        remarks += limits.grounds if found.failures or found.doubts or rules.doubts or rules.failures else []
    elif sheet.simulation_rates_fire:
        found.doubts += sheet.obstacles or _unfollowed(links, found, rules)
        conditions += _conditions(sheet, models.get("yield", {}))
        remarks += found.grounds if found.doubts or rules.doubts or rules.failures else []
    else:
        remarks = [
            *_what_it_rests_on(sheet, rules, found),
            *remarks,
            *way_on(sheet, rules) * (not found.failures),
        ]
    return Verdict(
        rules.asked,
        failures=rules.failures + found.failures,
        doubts=found.doubts + rules.doubts,
        grounds=grounds,
        remarks=remarks,
        conditions=conditions,
        links=links + limits.links,
        basis=rules.basis,
    )


def _unfollowed(links: list[Block], *verdicts: Verdict) -> list[str]:
    """Name the links that the simulation does not pass, unless the verdict has a reason already."""
    names = [link["name"] for link in links if link["state"] not in ("passes", "presumed")]
    if not names or any(verdict.failures or verdict.doubts for verdict in verdicts):
        return []
    return [f"the simulation does not show that this part of the load path holds: {'; '.join(names)}"]


def _own_boards(sheet: Sheet) -> list[str]:
    """A board of type F heats as [materials.gypsum] too."""
    board = (sheet.case.protection.board or "").casefold()
    names = {board, "gypsum" if board == "gypsum_f" else board} if sheet.case.fire else set()
    own = [f"[materials.{name}]" for name in sheet.case.materials if name.casefold() in names]
    return [f"The boards have the thermal properties that the case gives them in {own[0]}."] if own else []


def _conditions(sheet: Sheet, block: Block) -> list[str]:
    """Return what a rating by simulation presumes beyond the checks."""
    case, found = sheet.case, []
    if sheet.obstacles or not block.get("design_minutes"):
        return []
    factor = f"The design time is the simulated time divided by {block['factors']['time']:g}"
    if differences := block["untested_kind"]:
        found.append(f"{factor}, since no furnace test covers a joint of this kind. {' '.join(differences)}")
    else:
        found.append(f"{factor}, which covers the model's errors against furnace tests of such joints.")
    return found + conditions_of_heat(case)


def _weigh_capacity(found: Verdict, sheet: Sheet, block: Block) -> None:
    load, capacity, settings = sheet.action.amount, block["capacity"], sheet.case.mechanics
    if capacity is None or block["outcome"] == "not_converged":
        found.doubts.append("the solid model stopped before it found the capacity")
    elif load and capacity < load:
        short = f"the solid model carries {sheet.amount(capacity)}, less than {sheet.action.key} = {load:g}"
        if block["outcome"] == "slip_limit" and settings and settings.max_slip < _FAILURE_SLIP:
            found.doubts.append(f"{short}, by mechanics.max_slip = {settings.max_slip:g} mm")
        else:
            found.failures.append(short)
    elif load and not sheet.design.fire_minutes:
        found.grounds.append(f"the solid model carries {sheet.amount(capacity)}, which is not a design value")


def _weigh_time(found: Verdict, sheet: Sheet, model: str, block: Block) -> None:
    if block["outcome"] == "not_converged":
        found.doubts.append(f"{model} stopped before the end of the fire")
        return
    if block["outcome"] is None:
        return
    found.doubts += [f"{model} lacks a strength, and skipped: {way}" for way in block.get("skipped", ())]
    if block["outcome"] == "survives":
        unfinished = fire_not_over(sheet) or _still_weakening(sheet, model, block)
        found.doubts += unfinished
        if sheet.case.fire and not (unfinished or too_short_a_fire(sheet)):
            _weigh_design_time(found, sheet, block, f"{model} survives {sheet.case.fire.duration:g} min")
    else:
        _weigh_failure(found, sheet, model, block)


def _weigh_failure(found: Verdict, sheet: Sheet, model: str, block: Block) -> None:
    required, minutes = sheet.design.fire_minutes, block["minutes"]
    when = "before the fire" if block["outcome"] == "fails_cold" else f"at {minutes:.1f} min"
    fails = f"{model} fails {when}"
    if required and minutes >= required:
        if is_natural_fire(sheet):
            found.doubts.insert(
                0,
                f"the joint collapses {when} in {model}, under {sheet.amount(block['load'])}, before the "
                f"fire is over. It lasts design.fire_minutes = {required:g}, but that time rates a joint in "
                "the standard fire only; remove design.fire_minutes if the joint must outlast this fire",
            )
        else:
            _weigh_design_time(found, sheet, block, f"{model} lasts {minutes:.1f} min")
        return
    fails += f" under {sheet.amount(block['load'])}"
    held = sheet.case.mechanics is not None and sheet.case.mechanics.hold == block["load"]
    if sheet.load_in_fire and block["load"] > sheet.load_in_fire * (1 + SAME_LOAD):
        found.doubts.append(
            f"{fails}, which is more than the design load in fire, {sheet.amount(sheet.load_in_fire)}"
        )
    elif required:
        found.failures.append(f"{fails}, short of design.fire_minutes = {required:g}")
    elif held or is_natural_fire(sheet) or block["outcome"] == "fails_cold":
        found.failures.append(fails)
    else:  # a nominal fire never ends, so every joint fails in it at some time
        found.doubts.append(f"{fails}; give design.fire_minutes to say whether that is enough")


def _weigh_design_time(found: Verdict, sheet: Sheet, block: Block, lasts: str) -> None:
    """The model has outlasted the required time. Under EC5 its design time, if it has one, must do so too."""
    required, design_time = sheet.design.fire_minutes or 0.0, block.get("design_minutes") or 0.0
    lasts += f" under {sheet.amount(block['load'])}"
    factor, is_timed = block.get("factors", {}).get("time", 1.0), design_time and not is_natural_fire(sheet)
    end = sheet.case.fire.duration if sheet.case.fire and block["outcome"] == "survives" else None
    shown = min(design_time, end / factor) if end else design_time  # the rest is extrapolated
    is_short, is_open = (is_timed and minutes < required - ROUNDING for minutes in (design_time, shown))
    longer = f"lengthen fire.duration to at least {math.ceil(round(factor * required, 6))} min"
    if is_short:  # a time that is just short must not read as the required one
        if end and end < round(design_time * factor, 1):
            lasts += f" and is extrapolated to fail at {design_time * factor:.1f} min"
        short = f"{lasts}, which gives a design time of {min(design_time, required - 0.1):.1f} min, "
        short += f"short of design.fire_minutes = {required:g}"
        if sheet.code:  # these codes design for fire with mean strengths
            found.remarks.append(f"{short}; under {sheet.roles.label} that does not lower the verdict")
            found.remarks += [f"to simulate the time of failure, {longer}"] * bool(
                end and end < factor * required
            )
        elif end:
            found.doubts.append(f"{short}; {longer} to find the time of failure")
        else:
            rates = sheet.simulation_rates_fire and not sheet.obstacles
            (found.failures if rates else found.doubts).append(short)
        return
    if is_open:
        found.remarks.append(f"the fire is too short to show a design time of {required:g} min; {longer}")
    elif design_time:
        lasts += f", which gives a design time of {'at least ' * bool(end)}{shown:.1f} min"
    if sheet.simulation_rates_fire and design_time and not is_open:
        found.grounds.append(f"{lasts} and meets design.fire_minutes = {required:g}")
    else:
        found.grounds.append(
            lasts + "; no furnace test covers a joint of this kind" * bool(block.get("untested"))
        )


def _still_weakening(sheet: Sheet, model: str, block: Block) -> list[str]:
    """Heat goes on soaking inward after the gas has cooled."""
    capacities = block.get("history", {}).get("capacity", [])
    if is_natural_fire(sheet) and len(capacities) > 1 and capacities[-1] < _STEADY * capacities[-2]:
        return [f"the fire is not over for the joint: in {model} its capacity is still falling at the end"]
    return []


def _what_it_rests_on(sheet: Sheet, rules: Verdict, found: Verdict) -> list[str]:
    if found.failures and not rules.failures:
        disagree = "the rules pass the joint, and the simulation disagrees: " * (rules.outcome == "passes")
        return [f"{disagree}the verdict rests on the simulation"]
    if found.failures or not found.grounds:
        return []
    lasting = "; ".join(found.grounds)
    if rules.failures:
        return [f"the simulation disagrees ({lasting}): the verdict rests on the rules"]
    if rules.outcome != "passes":
        return [f"{lasting}, but the verdict rests on the rules"]
    if sheet.case.fire and not found.doubts and (kinder := kinder_inputs(sheet.case)):
        return [f"the verdict rests on the rules alone, and the run does not check them: {'; '.join(kinder)}"]
    agreement = " alone" if found.remarks else ", and the simulation agrees"
    return [] if found.doubts else [f"the verdict rests on the rules{agreement}"]
