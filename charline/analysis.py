"""One case through its analyses: hand calculations, heat, the yield model, then the solid model."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from charline.case.model import Case
from charline.errors import InputError
from charline.hand.sheet import each_once
from charline.hand.shortfalls import fire_not_over, shortfalls
from charline.hand.verdict_simulated import with_simulations
from charline.heat.settings import output_times
from charline.joints import family_of
from charline.limits import MAX_HEAT_NODES, MAX_SOLID_NODES
from charline.loading.assumed import assumed_values
from charline.loading.resolve import input_copies, resolved_toml, user_files
from charline.loading.scatter import base_case_notes
from charline.progress import Progress, silent
from charline.results import CASE_FILE, FORMAT, Results
from charline.version import __version__
from charline.yield_model.model import StrengthLevel
from charline.yield_model.rating import Rating, rate

if TYPE_CHECKING:
    from charline.heat.run import HeatRun
    from charline.mechanics.model import SolidModel
    from charline.mechanics.run import SolidRun
    from charline.yield_model.rating import HeatHistory

DESIGN_LEVEL = StrengthLevel()


def analyse(case: Case, progress: Progress, will_write: bool = False) -> Results:
    """The results, with copies of the user's files as they were when the run began."""
    files, copies = user_files(case), input_copies(case)
    inputs = {copies[table]: path.read_bytes() for table, path in files.items()}
    inputs[CASE_FILE] = resolved_toml(case, copies).encode()
    data, runs = solve(case, progress, will_write)

    def write(directory: Path, fields: bool) -> None:
        for name, content in inputs.items():
            (directory / name).parent.mkdir(exist_ok=True)
            (directory / name).write_bytes(content)
        for run in runs:
            run.write(directory, fields=fields)

    return Results(data, write)


def solve(
    case: Case, progress: Progress, will_write: bool = False, heat_of: Callable[[Case], HeatRun] | None = None
) -> tuple[dict[str, Any], list[Any]]:
    """The content of results.json, and the simulations that have histories and fields to write.

    `heat_of` takes the place of `simulate_heat`, for a study that shares a heat run between its cases.
    """
    unused = _unused(case)
    case, warnings = _long_enough_to_rate(case)
    sheet = family_of(case).sheet()
    refuse_oversized(case)
    blocks: dict[str, Any] = {}
    runs: list[Any] = []
    resistance: dict[str, Any] = {}
    heat_run = None

    if case.fire:
        heat_run = heat_of(case) if heat_of else simulate_heat(case, progress, will_write)
        runs.append(heat_run)
        blocks["heat"] = heat_run.summary()
        if rating := rate_by_yield(case, heat_run):
            resistance["yield"] = rating.summary()
            warnings += rating.warnings
        if limits := rate_by_temperature(case, heat_run):
            resistance["temperature"] = limits

    if case.mechanics:
        if case.mechanics.hold is None:
            runs.append(load_solid(case, progress))
            blocks["mechanics"] = runs[-1].summary()
        elif heat_run and heat_run.converged:
            runs.append(hold_solid(case, heat_run, progress))
            resistance["solid"] = runs[-1].summary()
            warnings += [f"solid model: {found}" for found in shortfalls(sheet, resistance["solid"])]
        else:
            message = "The load was not held, because the heat analysis stopped."
            resistance["solid"] = {"outcome": "not_converged", "minutes": None, "message": message}

    if case.mechanics and case.connection:
        warnings.append(
            "Solid model: it covers this member's side of the connection, up to the timber's end. The "
            "steel outside and the other member are checked by the rules and the yield model."
        )
    if resistance:
        blocks["fire_resistance"] = resistance
    for block in resistance.values():
        if block["outcome"] == "survives" and fire_not_over(sheet):
            block["fire_over"] = False
    warnings += [warning for run in runs for warning in run.warnings]
    by_weight = [*sheet.failures, *sheet.doubts, *warnings, *sheet.warnings, *unused]
    defaults = [*assumed_values(case), *(item for run in runs for item in run.defaults)]
    data = {
        "format": FORMAT,
        "version": __version__,
        "title": case.title,
        "joint": case.joint.type,
        "status": "ok" if all(run.converged for run in runs) else "not_converged",
        "verdict": with_simulations(sheet, blocks).as_dict(),
        "warnings": each_once(by_weight),
        "mesh": {"nodes": len(runs[0].mesh.points) if runs else 0},
        **blocks,
        "checks": sheet.checks(),
        "defaults": list({(item["name"], str(item["value"])): item for item in defaults}.values()),
    }
    return data, runs


def _long_enough_to_rate(case: Case) -> tuple[Case, list[str]]:
    """A design time is shorter than the simulated one, so a fire of just the required time must go on."""
    family, fire, design = family_of(case), case.fire, case.design
    if not (fire and design and design.fire_minutes and design.method == "simulation"):
        return case, []
    needed = float(math.ceil(round(family.time_factor * design.fire_minutes, 6)))
    if not design.fire_minutes <= fire.duration < needed or family.sheet().obstacles:
        return case, []
    output = case.output.model_copy(update={"times": output_times(case)})
    longer = case.model_copy(update={"fire": fire.model_copy(update={"duration": needed}), "output": output})
    return longer, [
        f"The fire is simulated to {needed:g} min, beyond fire.duration, to show the design time."
    ]


def simulate_heat(case: Case, progress: Progress = silent, will_write: bool = False) -> HeatRun:
    from charline.heat.run import HeatRun
    from fem.heat.rehearsal import rehearsing

    with rehearsing():
        return HeatRun(case, family_of(case).heat_model(), progress, will_write)


def rate_by_temperature(case: Case, heat_run: HeatRun) -> dict[str, Any] | None:
    from charline.heat.limit_times import limit_times

    return limit_times(case, heat_run)


def rate_by_yield(
    case: Case, heat_run: HeatHistory, level: StrengthLevel = DESIGN_LEVEL, load: float | None = None
) -> Rating | None:
    """Rate the joint by its yield model, or return None if it has none. `load` replaces the load in fire."""
    family = family_of(case)
    if not family.has_yield_model:
        return None
    sheet = family.sheet()
    build = partial(family.yield_model, sheet, level=level)
    return rate(sheet, build, heat_run, load, family.time_factor, family.untested())


def load_solid(case: Case, progress: Progress = silent) -> SolidRun:
    from charline.mechanics.capacity import load_to_failure

    return _weakest_fit(case, lambda model: load_to_failure(model, progress))


def hold_solid(case: Case, heat_run: HeatRun, progress: Progress = silent) -> SolidRun:
    from charline.mechanics.hold import hold_through_fire

    sheet = family_of(case).sheet()
    by_rules = (sheet.results[each.name].value for each in sheet.resistances.values())
    resistance = min(by_rules, default=sheet.load_in_fire or 0.0)
    return _weakest_fit(case, lambda model: hold_through_fire(model, heat_run, progress, resistance))


def _weakest_fit(case: Case, test: Callable[[SolidModel], SolidRun]) -> SolidRun:
    from charline.mechanics.run import weakest_fit
    from fem.solid.rehearsal import rehearsing

    fits = family_of(case).fits() or {"": case}
    with rehearsing():
        return weakest_fit({name: test(family_of(fit).solid_recipe().build()) for name, fit in fits.items()})


def refuse_oversized(case: Case) -> None:
    """Refuse, before any meshing, a model that is over the node limits."""
    if case.fire:
        _refuse_over(case, "heat", family_of(case).heat_model().recipe.node_estimate(), MAX_HEAT_NODES)
    if case.mechanics:
        _refuse_over(case, "solid", family_of(case).solid_recipe().node_estimate, MAX_SOLID_NODES)


def _refuse_over(case: Case, model: str, nodes: float, limit: int) -> None:
    if nodes > limit:
        cure = f"the {model} mesh would have about {nodes:,.0f} nodes, and the limit is {limit:,}; "
        raise InputError("mesh.refine", case.mesh.refine, cure + "lower it, or model a smaller joint")


def _unused(case: Case) -> list[str]:
    notes = base_case_notes(case, "run")
    if case.sweep:
        notes.append("[sweep] is not used by `charline run`, which ran the base case; use `charline sweep`.")
    if not case.fire and not case.mechanics:
        notes.append("The case has neither [fire] nor [mechanics], so only the hand calculations were run.")
    if not case.fire:
        for name, given in (
            ("char_line", case.char_line),
            ("probe", case.probe),
            ("limit", case.limit),
            ("measured", case.measured),
            ("output.times", case.output.times),
        ):
            if given:
                notes.append(f"{name} has no effect without a [fire].")
    return notes
