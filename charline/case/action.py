"""What a joint is asked to carry: a force and a moment that grow together."""

from typing import NamedTuple

FORCE_UNIT, MOMENT_UNIT = "kN", "kN m"
_TOLERANCE = 1.0  # mm, within which the line of a load can be placed on site


class Action(NamedTuple):
    """Every resistance is an `amount` of it: a force, or where a moment acts alone, that moment."""

    amount: float | None
    key: str = "design.load"
    unit: str = FORCE_UNIT
    force: float = 1.0  # N, for each N or N m of the amount
    moment: float = 0.0  # N mm, likewise


def is_central(moment: float, force: float) -> bool:
    """Whether a moment is too small to count where a rule only asks if there is one. It is still carried."""
    return abs(moment) <= _TOLERANCE * force


def action_of(load: float | None, moment: float | None) -> Action:
    if not moment:
        return Action(load)
    if load:
        return Action(load, moment=1000 * moment / load)
    return Action(abs(moment), "design.moment", MOMENT_UNIT, 0.0, 1000 * moment / abs(moment))
