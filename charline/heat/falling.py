"""When boards and loose timber go, so that the fire reaches what they covered.

A plug, strip or timber board has gone once it has charred through. That time is taken from a slab of plain
timber in the same fire, since the steel behind a plug keeps its last millimetre cool for far too long.
A board with no tested time falls when EC5 says that it does, if that is sooner.
Where faces are heated differently, a part goes on all of them at the earliest of these times.
"""

from collections.abc import Callable

import numpy as np

from charline.case.model import Case
from charline.heat.bond import first_reached
from charline.heat.history import Falls, History, Sampler, burn
from charline.heat.model import BOARD, HeatModel, board_material, fire_of
from charline.progress import silent
from materials.thermal import CHAR_TEMPERATURE
from meshes.heat.envelope import Envelope
from meshes.heat.joined import GAP
from meshes.heat.member import member_prism
from meshes.mesh import Mesh

_BACKING = 60.0  # mm of timber behind the deepest point of the slab
_SOONEST = 0.01  # min; EC5 gives gypsum of 5 mm or less no time at all

Slab = Callable[[Case, float, Falls], tuple[History, Mesh]]


def burnt_slab(case: Case, depth: float, falls: Falls) -> tuple[History, Mesh]:
    """Return the temperatures of plain timber behind the case's board, down to that depth at least."""
    front = frozenset(["front"])
    board = case.protection.board_thickness or 0.0
    envelope = Envelope((1.0, 1.0, depth + _BACKING), front, covered=front, board=board)
    slab = HeatModel(member_prism(envelope), {"timber": "timber"} | board_material(case), [], ["front"], [])
    mesh = slab.recipe.build()
    return burn(case, slab, mesh, [], falls, silent), mesh


def falls_of(case: Case, model: HeatModel, slab: Slab = burnt_slab) -> Falls:
    """Return the fall-off time of each region that falls off within the fire's duration."""
    protection, duration = case.protection, fire_of(case).duration
    board_goes = _board_goes(case, slab) if protection.board else 0.0
    if board_goes >= duration:
        return {}
    falls = {BOARD: board_goes} if protection.board else {}
    if falls and case.connection and case.connection.is_open and GAP in model.regions:
        falls[GAP] = board_goes  # only the board kept the fire out
    for is_main in (False, True):
        if covers := {
            name: at for name, at in model.covers.items() if (name in model.main_regions) == is_main
        }:
            own = case.with_timbers_swapped() if is_main else case
            times = _charred_to(
                own, list(covers.values()), {BOARD: board_goes} if protection.board else {}, slab
            )
            falls |= {region: max(time, board_goes) for region, time in zip(covers, times, strict=True)}
    return {region: minutes for region, minutes in falls.items() if minutes < duration}


def _board_goes(case: Case, slab: Slab) -> float:
    """EC5's time is for the standard fire. In a hotter one the board falls once the timber chars."""
    protection = case.protection
    if (minutes := protection.board_falls_at) is None:
        return np.inf
    is_by_rule = not protection.fall_off_time
    if protection.board == "timber" or (
        is_by_rule and any(each.fire.curve != "iso834" for each in case.heatings)
    ):
        minutes = min(minutes, *_charred_to(case, [0.0], {}, slab))
    return max(minutes, _SOONEST)


def _charred_to(case: Case, depths: list[float], falls: Falls, slab: Slab) -> list[float]:
    """The minutes at which timber behind the case's board has charred to each depth."""
    alone = (
        case.model_copy(update={"fire": each.fire, "exposure": []}) for each in case.heatings if each.faces
    )
    return list(
        np.min([_charred_in(*slab(own, max(depths), falls), depths) for own in alone], axis=0).tolist()
    )


def _charred_in(history: History, mesh: Mesh, depths: list[float]) -> list[float]:
    sampler = Sampler(history, mesh, np.array([(0.5, 0.5, depth) for depth in depths]))
    peaks = np.array([sampler.peak(minutes) for minutes in history.times])
    reached = [first_reached(np.array(history.times), series, CHAR_TEMPERATURE) for series in peaks.T]
    return [np.inf if minutes is None else round(minutes, 3) for minutes in reached]
