"""What the limits of temperature add to a verdict."""

from typing import Any

from charline.case.heat import STANDARD_FIRES
from charline.case.model import Case
from charline.hand.sheet import IN_FIRE, Sheet
from charline.hand.shortfalls import fire_not_over, short_of, too_short_a_fire
from charline.hand.simulation_scope import (
    LONGEST_RATING,
    conditions_of_heat,
    kinder_inputs,
    other_timber,
    untested_board,
)
from charline.hand.verdict import Verdict
from materials.thermal import DENSE_SOFTWOOD

Block = dict[str, Any]

CRITERIA = {"max": "highest temperature", "max_rise": "highest rise", "mean_rise": "mean rise"}
_WARMEST_START = 40.0  # °C; a rise counts from the start


def temperature_obstacles(case: Case, has_timber: bool) -> list[str]:
    """Return why `design.method = "temperature"` gives this case no pass, each with the fix if it has one."""
    if case.fire is None:
        return ["a rating by temperatures needs exposed faces; add a [fire]"]
    found = []
    if case.unrated_heating or case.fire.curve not in STANDARD_FIRES:
        heating = case.unrated_heating or f"fire.curve = {case.fire.curve!r}"
        found.append(f"a rating in minutes is for one standard fire, and not for {heating}")
    if case.fire.initial_temperature > _WARMEST_START:
        found.append(
            f"a rating starts at room temperature; give at most fire.initial_temperature = {_WARMEST_START:g}"
        )
    return found + untested_board(case) + (_of_timber(case) if has_timber else []) + kinder_inputs(case)


def _of_timber(case: Case) -> list[str]:
    found, timber = other_timber(case.timber), case.timber
    if case.design and (case.design.fire_minutes or 0.0) > LONGEST_RATING:
        found.append(f"the model's char is compared with furnace tests up to {LONGEST_RATING:g} min only")
    if (
        not found
        and (timber.dry_density or timber.value("density_mean"))
        and timber.oven_dry_density > DENSE_SOFTWOOD
    ):
        found.append(
            f"the model's char is too shallow in a softwood with a dry density over {DENSE_SOFTWOOD} kg/m³; "
            f"give timber.dry_density = {DENSE_SOFTWOOD}, at which the char is deep enough"
        )
    return found + [
        f"the model is not validated with your own timber [materials.{name}]; use the built-in one"
        for name, material in case.materials.items()
        if material.based_on == "timber" and name.casefold() != "timber"
    ]


def by_temperature(sheet: Sheet, block: Block | None) -> Verdict:
    """Judge the temperature limits.

    They can prevent a pass under any method, but give one only under this.
    """
    found, rates = Verdict(asked=True), sheet.temperature_rates_fire
    required = sheet.design.fire_minutes
    if block is None:
        nothing = "the joint has no metal to which a limit applies; add a [[limit]] that names its parts"
        found.doubts += (sheet.obstacles or [nothing]) * rates
        return found
    if block["outcome"] == "not_converged" or not (rates or sheet.case.limit):
        return found
    passed = sorted(
        (each for each in block["criteria"] if each["minutes"] is not None), key=lambda e: e["minutes"]
    )
    if not required:
        found.doubts += [
            f"{_passing(each)}; give design.fire_minutes to say whether that is enough" for each in passed[:1]
        ]
        return found
    found.failures += [
        f"{_passing(each, required)}, short of design.fire_minutes = {required:g}"
        for each in passed
        if each["minutes"] < required
    ]
    if rates:
        found.doubts += [*sheet.obstacles, *block["doubts"]]
        found.conditions += _conditions(sheet, block)
        if not (found.failures or too_short_a_fire(sheet) or fire_not_over(sheet)):
            lasts = (
                _passing(passed[0])
                if passed
                else f"no limit is reached in {block['history']['times'][-1]:g} min"
            )
            found.grounds.append(f"{lasts}, which meets design.fire_minutes = {required:g}")
    is_doubted = found.doubts or too_short_a_fire(sheet)
    found.links = [_link(each, required, bool(is_doubted)) for each in block["criteria"]] * rates
    return found


def _passing(criterion: Block, required: float = 0.0) -> str:
    minutes = short_of(criterion["minutes"], required) if required else f"{criterion['minutes']:.1f}"
    return (
        f"the {CRITERIA[criterion['criterion']]} of {criterion['part']} reaches {_allowed(criterion)} "
        f"(limit {criterion['limit']!r}) at {minutes} min"
    )


def criterion_name(criterion: Block) -> str:
    return f"{criterion['limit']}: {CRITERIA[criterion['criterion']]} of {_allowed(criterion)}"


def _allowed(criterion: Block) -> str:
    return f"{criterion['allowed']:g} {criterion['unit']}"


def _link(criterion: Block, required: float, is_doubted: bool) -> Block:
    fails = criterion["minutes"] is not None and criterion["minutes"] < required
    return {
        "name": criterion_name(criterion) + IN_FIRE,
        "state": "fails" if fails else "not_rated" if is_doubted else "passes",
        "utilisation": criterion["share"],
        "checks": [],
    }


def _conditions(sheet: Sheet, block: Block) -> list[str]:
    case = sheet.case
    cold = (
        ""
        if sheet.resistances and sheet.action.amount
        else (" The strength at room temperature is not checked: you or the manufacturer must verify it.")
    )
    found = [
        f"The rating rests on temperatures alone, with no factor on the time.{cold}",
        "You must verify separately that the charred members carry the load in fire.",
    ]
    if sheet.roles.section_in_fire in sheet.findings:
        found = [f"The steel is rated by temperatures alone, with no factor on the time.{cold}"]
    by_limit: dict[str, list[Block]] = {}
    for criterion in block["criteria"]:
        by_limit.setdefault(criterion["limit"], []).append(criterion)
    for criteria in by_limit.values():
        values = " and ".join(f"a {CRITERIA[each['criterion']]} of {_allowed(each)}" for each in criteria)
        source = criteria[0]["source"] or "as the case gives it"
        found.append(f"Your design code accepts {values} in {', '.join(criteria[0]['parts'])} ({source}).")
    if block["unlimited"]:
        found.append(
            "These parts are presumed to hold at any temperature, as no limit names them: "
            f"{', '.join(block['unlimited'])}."
        )
    if case.fire and case.fire.ambient:
        found.append(f"These are real surfaces, which a room keeps cool: {', '.join(case.fire.ambient)}.")
    if own := [f"[materials.{name}]" for name in case.materials]:
        found.append(f"The thermal properties in {', '.join(own)} hold in fire, which Charline cannot check.")
    return found + conditions_of_heat(case) + block["conditions"]
