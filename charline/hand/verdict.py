"""One verdict for a case: passes, fails or not rated, with its reasons."""

from dataclasses import dataclass, field
from typing import Any, Literal

from charline.hand.load_path import standings
from charline.hand.sheet import IN_FIRE, Sheet, each_once

Outcome = Literal["passes", "fails", "not_rated"]


@dataclass
class Verdict:
    """The verdict fails on any failure, is not rated on any doubt, and passes only if it has a ground."""

    asked: bool
    failures: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    grounds: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # shown whatever the outcome
    conditions: list[str] = field(default_factory=list)  # what it presumes and has not checked
    links: list[dict[str, Any]] = field(default_factory=list)
    awaits_run: bool = False  # its only doubt is that the fire rating needs a run
    basis: str = "rules"  # what its fire rating rests on

    @property
    def outcome(self) -> Outcome | None:
        if not self.asked:
            return None
        if self.failures:
            return "fails"
        return "passes" if self.grounds and not self.doubts else "not_rated"

    def as_dict(self) -> dict[str, Any]:
        reasons = [*(self.failures + self.doubts or self.grounds), *self.remarks] if self.asked else []
        return {
            "outcome": self.outcome,
            "reasons": each_once(reasons),
            "basis": self.basis,
            "conditions": each_once(self.conditions) if self.asked else [],
            "links": self._links_with_doubts(),
        }

    def _links_with_doubts(self) -> list[dict[str, Any]]:
        """Return the links, given the doubts.

        A doubt that belongs to no single link leaves all links unrated in fire, or else unrated altogether.
        """
        if (
            self.outcome != "not_rated"
            or self.awaits_run
            or any(link["state"] == "not_rated" for link in self.links)
        ):
            return self.links
        doubted = [link for link in self.links if link["name"].endswith(IN_FIRE)] or self.links
        return [
            link | {"state": "not_rated"} if link in doubted and link["state"] == "passes" else link
            for link in self.links
        ]


def by_rules(sheet: Sheet) -> Verdict:
    """Return the verdict of `check`, which has no simulation to go on."""
    verdict = of_sheet(sheet)
    if sheet.analysis_rates_fire:
        verdict.awaits_run = not verdict.doubts and sheet.temperature_rates_fire
        method = f'design.method = "{sheet.design.method}"'
        basis = "a simulation" if sheet.simulation_rates_fire else "a heat analysis"
        verdict.doubts += sheet.obstacles or [
            f"the fire rating rests on {basis}, because the case chooses {method}; use `charline run`"
        ]
    if sheet.rules_rate_fire and verdict.outcome == "passes":
        verdict.remarks.append(
            "a simulation can give a shorter time than the rules, so confirm this pass with `charline run`"
        )
    verdict.remarks += way_on(sheet, verdict)
    return verdict


def way_on(sheet: Sheet, rules: Verdict) -> list[str]:
    """Say how to go on with a joint that holds at room temperature, and that the fire rules do not pass."""
    cold = [entry["state"] for link, entry in zip(sheet.path, rules.links, strict=True) if not link.in_fire]
    if not sheet.rules_rate_fire or rules.outcome == "passes" or {"fails", "not_rated"} & set(cold):
        return []
    if sheet.code and not sheet.is_heat_only:  # the checks themselves say so
        return []
    if sheet.is_heat_only:
        return [
            'its temperatures can rate this joint; set design.method = "temperature" and use `charline run`'
        ]
    if not sheet.obstacles:
        return ['a simulation can rate this joint; set design.method = "simulation" and use `charline run`']
    return [
        f'design.method = "simulation" cannot rate the case in its present form: {"; ".join(sheet.obstacles)}'
    ]


def of_sheet(sheet: Sheet) -> Verdict:
    """Return what the hand calculations say. A fire rating by simulation is still to be added."""
    design, case = sheet.design, sheet.case
    asked = bool(sheet.action.amount or design.fire_minutes or sheet.load_in_fire)
    verdict = Verdict(asked, [*sheet.failures], [*sheet.doubts], [*sheet.grounds])
    if sheet.action.amount and not sheet.resistances:
        fix = "; show its strength in another way, and remove the key" * sheet.temperature_rates_fire
        verdict.doubts.append(f"no rule checks {sheet.action.key} on a joint of type {case.joint.type}{fix}")
    verdict.basis = design.method if sheet.analysis_rates_fire else "rules"
    if (
        sheet.rules_rate_fire
        and sheet.roles.fire_time not in sheet.results
        and not (sheet.failures or sheet.doubts)
    ):
        verdict.doubts.append(f"no rule rates this joint of type {case.joint.type} for design.fire_minutes")
    verdict.conditions, verdict.links = [*sheet.conditions], standings(sheet)
    unchecked = [
        link.name
        for link, entry in zip(sheet.path, verdict.links, strict=True)
        if entry["state"] == "not_rated" and not entry["checks"]
        if not (link.in_fire and sheet.simulation_rates_fire)
    ]
    if unchecked and not (verdict.failures or verdict.doubts):
        verdict.doubts.append(f"no rule checks this part of the load path: {'; '.join(unchecked)}")
    if not (sheet.action.amount or design.fire_minutes):
        verdict.doubts.append("no rule rates mechanics.hold alone; give design.load or design.fire_minutes")
    elif case.fire and not design.fire_minutes:
        verdict.remarks.append("the rules judge room temperature only, as design.fire_minutes is not given")
    elif (
        sheet.rules_rate_fire
        and not sheet.load_in_fire
        and (time := sheet.results.get(sheet.roles.bare_time))
    ):
        used = f"{time.details['eta_0']:.0%} of its design resistance"
        verdict.remarks.append(f"no design.load is given, so the joint is taken to carry {used}")
    return verdict


def checked(sheet: Sheet) -> dict[str, Any]:
    """What `check` returns."""
    warnings = each_once([*sheet.failures, *sheet.doubts, *sheet.warnings])
    return {"verdict": by_rules(sheet).as_dict(), "checks": sheet.checks(), "warnings": warnings}
