"""Search the grids and the protection of a dowelled joint, by simulation."""

import math
from bisect import bisect_left
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from charline.case.design import Design
from charline.case.heat import Protection
from charline.case.model import Case
from charline.heat.model import fire_of
from charline.joints import family_of
from charline.joints.dowelled.geometry import Dowelled
from charline.loading.load import case_data
from charline.loading.overrides import with_overrides
from charline.sizing.dowelled import dimensions, shortest_rows, sized_tables
from charline.sizing.simulated.covers import Rung, char_depth, hidden_plate, ladder_of, ways_for
from charline.sizing.simulated.ladder import first_serving
from charline.sizing.simulated.offer import described
from charline.sizing.simulated.requirement import cold_objection, objection
from charline.sizing.simulated.simulator import Simulator
from charline.sizing.trial import NO_FIRE, Changes, Pin, Trial

_USUAL_COVER = 1.0  # mm of extra timber for each minute; a grid must still hold with its longer lever arm
_EXPECTED_OVER_DESIGN = 1.2  # places the first guess on a ladder
_MOST_GRIDS = 4  # that are screened
_SCREENS_A_LADDER = 3  # about
_NEAR_ENOUGH = 0.03  # of the required time: a screened cover that is no more over it is not thinned
_COARSE_LOSS = 0.03  # of the time: a ladder whose top misses by no more is still tried on the case's mesh
_MOST_CONFIRMATIONS = 3  # of one ladder
_BUDGET = 100e6  # nodes × minutes of fire, for the confirming runs together
_BOARD_COST = 2.3  # times that of a bare joint with as many nodes


class _Objected(Exception):
    """The hand checks object to a rung that the search has come to."""


@dataclass(frozen=True, eq=False)
class Route:
    """One way to protect one grid, after screening."""

    way: str
    bare: Trial
    rungs: list[Rung]
    chosen: int | None = None  # the rung to confirm
    reach: float = 0.0  # minutes, of that rung or else of the top one
    obstacle: str = ""

    @property
    def trial(self) -> Trial:
        return self.rungs[self.chosen or 0].trial


def simulated_layouts(
    case: Case, joint: Dowelled, wanted: Design, fire: Changes, simulator: Simulator
) -> dict[str, Any]:
    """The first way is screened on several grids, and the others on the leader with the fewest fasteners."""
    if case.fire and "end" in case.fire.exposed and not joint.stack().is_lap:
        why = "the timber's end is in the fire, and no cover can lie where the load leaves it"
        return {"layouts": [], "warnings": [f"{why}; add a [connection] that says what the end meets"]}
    simulator.begin("hand checks", 1)
    grids, warnings = _cold_grids(case, joint, wanted, fire)
    if not grids:
        return {"layouts": [], "warnings": warnings}
    shortlist = _shortlist(grids)
    first, *others = ways_for(grids[0])
    simulator.begin("screening", _SCREENS_A_LADDER * (len(shortlist) + len(others)))
    routes = simulator.side_by_side(lambda bare: _screened(first, bare, simulator), shortlist)
    leaders = _leaders(routes)
    if leaders[0].chosen is not None:  # it is always run in full, and that is mostly the longest run
        simulator.run_ahead(leaders[0].trial)
    routes = simulator.side_by_side(lambda way: _screened(way, leaders[-1].bare, simulator), others)
    confirmed, not_offered = _confirm_the_best(leaders + routes, simulator)
    warnings += not_offered
    undone = _without_protection(case)
    layouts = [
        described(trial, simulator.run(trial)) | {"set": undone | trial.changes}
        for trial in sorted(confirmed, key=_by_timber)
    ]
    warnings += ["the search chooses its own protection, in place of the case's"] * bool(undone)
    return {"layouts": layouts, "warnings": warnings}


def _cold_grids(case: Case, joint: Dowelled, wanted: Design, fire: Changes) -> tuple[list[Trial], list[str]]:
    """Those that pass at room temperature, each with the fire to simulate."""
    data = sized_tables(case)
    cold = Trial(with_overrides(data, NO_FIRE), {}, Pin.of(case, data))
    has_lever = case.connection and joint.carries_shear and not wanted.keep_section
    cover = math.ceil(_USUAL_COVER * (wanted.fire_minutes or 0.0)) if has_lever else 0
    found, warnings = shortest_rows(cold, joint, wanted, hidden_plate, cover)
    if not found and hidden_plate(
        joint
    ):  # a plate that fills the timber is stronger, and strips can cover it
        found, warnings = shortest_rows(cold, joint, wanted, cover=cover)
    if case.output.times:  # the heat analysis steps to these, so a plain run would differ without them
        data["output"] = case_data(case)["output"]
    trials = [Trial(data, bare.changes | fire, bare.pin) for bare, _ in found]
    objections = [cold_objection(trial) for trial in trials]
    warnings += [f"not rated at room temperature, and so not simulated: {why}" for why in objections if why]
    return [trial for trial, why in zip(trials, objections, strict=True) if not why], warnings


def _shortlist(grids: list[Trial]) -> list[Trial]:
    """In turn the least timber, the fewest fasteners, and the best of a diameter and thickness."""
    depth = char_depth(grids[0])
    keep_section = grids[0].sheet.design.keep_section

    def promise(bare: Trial) -> tuple[float, ...]:
        """Where no timber is added, the outer rows must stay clear of the char."""
        if keep_section:
            return max(depth + 2 * bare.joint.diameter - bare.joint.grid().a4, 0), *_by_timber(bare)
        return _by_timber(bare, Protection(extra_timber=depth))

    promising = sorted(grids, key=promise)
    of_each_size: dict[tuple[float, float], Trial] = {}
    for bare in promising:
        of_each_size.setdefault((bare.joint.diameter, bare.joint.stack().thickness), bare)
    fewest = min(promising, key=_fasteners)
    in_turn = [bare for turn in zip_longest(of_each_size.values(), [fewest]) for bare in turn if bare]
    return list({id(bare): bare for bare in in_turn + promising}.values())[:_MOST_GRIDS]


def _screened(way: str, bare: Trial, simulator: Simulator) -> Route:
    """Checking every rung by hand takes longer than the screening, so it waits until one is objected to."""
    with suppress(_Objected):
        if rungs := list(ways_for(bare)[way](bare)):
            return _climbed(way, bare, rungs, simulator)
    rungs, why = ladder_of(ways_for(bare)[way], bare)
    if not rungs:
        return Route(way, bare, rungs, obstacle=why or "the section has no room for them")
    return _climbed(way, bare, rungs, simulator)


def _climbed(way: str, bare: Trial, rungs: list[Rung], simulator: Simulator) -> Route:
    def reach(rung: int) -> float:
        if objection(rungs[rung].trial):
            raise _Objected
        return simulator.screen(rungs[rung].trial).reach

    required, places = simulator.required, _places(rungs)
    chosen = first_serving(
        places,
        reach,
        required,
        start=bisect_left(places, required),
        near_enough=_NEAR_ENOUGH * required,
    )
    last = simulator.screen(rungs[-1 if chosen is None else chosen].trial)
    if chosen is None and last.reach >= (1 - _COARSE_LOSS) * required:
        chosen = len(rungs) - 1
    weakest = f", with the failure mode “{last.mode}”" if last.mode else ""
    obstacle = last.flaw or last.stop or f"the most that was tried gives about {last.reach:.0f} min{weakest}"
    return Route(way, bare, rungs, chosen, last.reach, obstacle)


def _places(rungs: list[Rung]) -> list[float]:
    """Return the design time that is expected of each."""
    return [rung.expected / _EXPECTED_OVER_DESIGN for rung in rungs]


def _leaders(routes: list[Route]) -> list[Route]:
    """That with the least timber, and that with the fewest fasteners. If none serves, the nearest."""
    serving = sorted(
        (route for route in routes if route.chosen is not None), key=lambda r: _by_timber(r.trial)
    )
    if not serving:
        return [max(routes, key=lambda route: route.reach)]
    fewest = min(serving, key=lambda route: _fasteners(route.trial))
    return serving[:1] + [fewest] * (fewest is not serving[0])


def _confirm_the_best(routes: list[Route], simulator: Simulator) -> tuple[list[Trial], list[str]]:
    """As many as the budget allows, and more until one serves. Also why the rest are not offered."""
    waiting = list({str(route.trial.changes): route for route in routes if route.chosen is not None}.values())
    outcomes: list[Trial | str] = [
        _not_found(route, route.obstacle) for route in routes if route.chosen is None
    ]
    while waiting and not any(isinstance(outcome, Trial) for outcome in outcomes):
        batch = waiting[:1]
        for route in waiting[1:]:
            batch += [route] * (sum(_cost(each.trial) for each in (*batch, route)) <= _BUDGET)
        waiting = [route for route in waiting if route not in batch]
        simulator.begin("confirming", len(batch))
        dearest_first = sorted(batch, key=lambda route: -_cost(route.trial))
        outcomes += simulator.side_by_side(lambda route: _confirmed(route, simulator), dearest_first)
    for route in waiting:
        outcomes.append(
            f"to save time, the layout with {route.way} for {_grid_in_words(route)} was tried on a coarse "
            "mesh only, and is not offered"
        )
    confirmed = {str(trial.changes): trial for trial in outcomes if isinstance(trial, Trial)}
    return list(confirmed.values()), [why for why in outcomes if isinstance(why, str)]


def _cost(trial: Trial) -> float:
    case = trial.sheet.case
    nodes = family_of(case).heat_model().recipe.node_estimate()
    return nodes * fire_of(case).duration * (_BOARD_COST if case.protection.board else 1.0)


def _confirmed(route: Route, simulator: Simulator) -> Trial | str:
    """The screened rung, or a higher one if the case's own mesh asks for it. Otherwise why there is none."""
    rung, obstacle, required = route.chosen, route.obstacle, simulator.required
    places = _places(route.rungs)
    for _ in range(_MOST_CONFIRMATIONS):
        if rung is None:
            break
        simulation = simulator.run(route.rungs[rung].trial)
        if simulation.serves(required):
            return route.rungs[rung].trial
        obstacle = simulation.flaw or simulation.stop or f"the last tried gives {simulation.reach:.1f} min"
        higher = max(bisect_left(places, places[rung] + 1.5 * (required - simulation.reach)), rung + 1)
        aim = min(higher, len(places) - 1)
        nearest_first = [*range(aim, len(places)), *range(aim - 1, rung, -1)] * (aim > rung)
        allowed = (each for each in nearest_first if not objection(route.rungs[each].trial))
        rung = next(allowed, None) if simulation.rating else None
    return _not_found(route, obstacle)


def _not_found(route: Route, obstacle: str) -> str:
    return f"no layout with {route.way} was found for {_grid_in_words(route)}: {obstacle}"


def _grid_in_words(route: Route) -> str:
    joint = route.bare.joint
    return f"{joint.rows} row{'s' * (joint.rows > 1)} of {joint.diameter:g} mm"


def _without_protection(case: Case) -> Changes:
    """What undoes the case's own [protection]."""
    given = case.protection.model_dump(exclude_defaults=True)
    return {f"protection.{key}": Protection.model_fields[key].default for key in given}


def _fasteners(trial: Trial) -> int:
    return trial.joint.rows * trial.joint.per_row


def _by_timber(trial: Trial, protection: Protection | None = None) -> tuple[float, ...]:
    """Those without boards first; then the least section as built, the fewest fasteners, the least cover."""
    protection = protection or trial.sheet.case.protection
    size = dimensions(trial.joint, protection)["size"]
    area = round(size["height"] * size["thickness"], 3)
    return bool(protection.board), area, _fasteners(trial), protection.plug_depth
