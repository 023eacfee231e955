"""What the fire ratings of all dowelled joints share: their load, and how their time is judged."""

from dataclasses import replace
from typing import NamedTuple

from charline.codes.ec5 import fire
from charline.codes.result import ROUNDING, Result
from charline.codes.term import Term
from charline.hand.gap import IN_FIRE, is_unsheltered, why_unsheltered
from charline.hand.sheet import Finding, Sheet
from charline.hand.shortfalls import short_of

UNREINFORCED = "splitting_unreinforced"
_HIGHEST_LOAD_RATIO = 0.7  # η_fi of storage, EN 1995-1-2 2.4.2
_LEAST_RESISTANCE = 1e-6  # kN; a plate with next to no edge has none, and η_0 must stay finite


class FireLoading(NamedTuple):
    """The load for which the rules are worked."""

    eta_0: float
    load: float  # kN, in fire
    capacity: float  # kN; the characteristic value that goes with the governing design resistance
    notes: tuple[str, ...]


def loading_of(sheet: Sheet) -> FireLoading:
    """η_0 is the utilisation in the mode that governs, and never less than the load makes it.

    Screws against splitting get no credit in fire, so η_0 may be above 1 in a joint that needs them.
    """
    design, resistance = sheet.design, max(sheet.results["ec5.r_d"].value, _LEAST_RESISTANCE)
    used = (sheet.load_in_fire or 0.0) / design.eta_fi / resistance
    eta_0 = max(design.eta_0 or 0.0, used) or 1.0
    notes: tuple[str, ...] = ()
    if design.eta_0 and design.eta_0 < used - ROUNDING:
        notes = (
            f"design.eta_0 = {design.eta_0:g} would make the time too long, so the utilisation of "
            f"{used:.3g} that the load gives is taken",
        )
    counted = min([resistance, *_unreinforced(sheet)])
    return FireLoading(
        eta_0 * (resistance / counted),
        design.eta_fi * eta_0 * resistance,
        counted * design.gamma_m / design.modification_factor,
        notes,
    )


def add_credit(sheet: Sheet, title: str, minutes: float, clause: str) -> FireLoading:
    """Write the time that the bare joint is granted where no formula gives it."""
    loading = loading_of(sheet)
    credit = Result(title, "t_d,fi", Term(minutes), "min", clause)
    sheet.add("ec5.t_d_fi", credit.detailed(eta_0=loading.eta_0, load=loading.load))
    return loading


def add_rating(sheet: Sheet, time: Result, k_fi: float, finding: Finding, counts: bool = True) -> None:
    """Judge the rule's time against the required time.

    `finding` holds the rule's limits, and whether a shortfall is a failure. If `counts` is false, the time is
    never met.
    """
    required, shortfalls = sheet.design.fire_minutes, []
    whole = sheet.whole or sheet
    if leads_heat_in := is_unsheltered(whole) and IN_FIRE in whole.results:
        cause, fix = why_unsheltered(whole)
        limit = (
            f"{cause}, so hot steel outside the timber conducts heat into the joint. EC5's rules for "
            f"connections do not cover that; {fix}"
        )
        finding = finding._replace(limits=[*finding.limits, limit])
    elif time.mode == "board" and sheet.case.connection and sheet.case.connection.meets_bare_steel:
        limit = (
            "the rule needs boards on all sides, and none covers the timber's end at unprotected steelwork"
        )
        finding = finding._replace(limits=[*finding.limits, limit])
    if needs_screws := _needs_screws(sheet):
        finding = finding._replace(limits=[*finding.limits, needs_screws])
    if broken := _broken_cold(sheet, k_fi):
        time, finding = replace(time, term=Term(0), mode="fails cold"), Finding()
        shortfalls.append(
            f"the load in fire is above what {broken} gives at 20 °C, so no protection can help"
        )
    elif required and time.value < required - ROUNDING and not finding.limits:
        shortfalls.append(
            f"{short_of(time.value, required)} min falls short of design.fire_minutes = {required:g}"
        )
    if not (required and sheet.rules_rate_fire):
        (sheet.show if required else sheet.add)("ec5.t_fi", time.warning(*finding.limits, *shortfalls))
        return
    by_rule = ", by the simplified rule" * (time.details.get("rule") == "simplified rule")
    ground = f"{time.value:.3g} min ({time.mode}{by_rule}) meets design.fire_minutes = {required:g}"
    needs = [name for name in sheet.findings if name.endswith(("_fi", ".plate_width"))]
    finding = finding._replace(ground=ground, shortfalls=shortfalls, needs=needs)
    # A limit that the other member breaks too is said once.
    sheet.doubts = [doubt for doubt in sheet.doubts if doubt.partition(".t_fi: ")[2] not in finding.limits]
    sheet.judge("ec5.t_fi", time.detailed(required=required), finding)
    if time.value < required - ROUNDING or leads_heat_in or needs_screws or not counts:
        sheet.show("ec5.t_fi", sheet.results["ec5.t_fi"].detailed(met=False))


def limits_of_reach(sheet: Sheet, times: dict[str, Term], ends: dict[str, float]) -> list[str]:
    """Return a warning if a rule's range ends before the required time. The joint has not failed then."""
    required = sheet.design.fire_minutes or 0.0
    asked = f"before design.fire_minutes = {required:g}"
    if required > fire.CONNECTION_LIMIT:
        return [f"EC5's rules for connections end at {fire.CONNECTION_LIMIT:g} min, {asked}"]
    if any(time.value >= required - ROUNDING for time in times.values()):
        return []
    ended = [mode for mode, time in times.items() if time.value >= ends[mode] - ROUNDING]
    return [f"the rule ({mode}) ends at {ends[mode]:g} min, {asked}" for mode in ended[-1:]]


def _unreinforced(sheet: Sheet) -> list[float]:
    """Return the design resistance to splitting of each reinforced member, without its screws."""
    return [
        each.details["design_value"] for name, each in sheet.results.items() if name.endswith(UNREINFORCED)
    ]


def _needs_screws(sheet: Sheet) -> str:
    """The rules, also those for protection, presume a joint that keeps the usual reserve in fire."""
    if not (without := _unreinforced(sheet)):
        return ""
    load, most = loading_of(sheet).load, _HIGHEST_LOAD_RATIO * min(without)
    return (
        "the reinforcing screws get no credit in fire, and without them the rules hold up to "
        f"{sheet.amount(most)} in fire, where the joint has {sheet.amount(load)}"
    ) * (load > most * (1 + ROUNDING))


def _broken_cold(sheet: Sheet, k_fi: float) -> str | None:
    """Return the first resistance at room temperature that the load in fire exceeds, even with k_fi."""
    for name, _, factored in sheet.resistances.values():
        factor = 1.0 if factored else k_fi / fire.GAMMA_M_FI
        if (sheet.load_in_fire or 0.0) > factor * sheet.results[name].value:
            return name
    return None
