"""A case with some of its keys changed, through the hand calculations."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

from charline.case.model import Case
from charline.codes.result import Result
from charline.hand.sheet import Sheet
from charline.joints import family_of
from charline.joints.dowelled.geometry import Dowelled
from charline.loading.load import parse_case
from charline.loading.overrides import value_at, with_overrides

Changes = dict[str, Any]  # dotted keys of a case and their new values; None removes a key

NO_FIRE: Changes = {"design.fire_minutes": None, "design.method": None, "fire": None}


def changed_joint(joint: Dowelled, changes: Changes) -> Dowelled:
    """Return the joint with these changes, and without the refusals that a case must pass."""
    keys = {key.removeprefix("joint."): value for key, value in changes.items() if key.startswith("joint.")}
    if keys.get("bolted"):
        keys["bolted"] = [tuple(place) for place in keys["bolted"]]
    return joint.model_copy(update=keys)


@dataclass(frozen=True)
class Pin:
    """The line of a load that design.eccentricity gives. It stays by the timber's end as the group moves."""

    joint: Dowelled
    extra_timber: float  # of the tables that a trial changes
    x: float  # from the timber's end as built
    given: float

    @classmethod
    def of(cls, case: Case, data: dict[str, Any]) -> "Pin | None":
        """Return None where a [connection] gives the lever arm, or the line lies beyond the group."""
        joint, given = case.joint, case.design.eccentricity if case.design else None
        if case.connection or not (
            isinstance(joint, Dowelled) and joint.carries_shear and given and given < 0
        ):
            return None
        extra = value_at(data, "protection.extra_timber") or 0.0
        return cls(joint, extra, joint.stack(case.protection).length / 2 + given, given)

    def eccentricity(self, changes: Changes) -> float:
        """A line inside the timber may move with the group, so its lever arm is never shortened."""
        grid = changed_joint(self.joint, changes).grid()
        extra = changes.get("protection.extra_timber", self.extra_timber)
        arm = round(self.x - grid.a3 - extra - (grid.per_row - 1) * grid.a1 / 2, 6)
        return arm if self.x <= 0 else min(arm, self.given)


@dataclass(frozen=True)
class Trial:
    data: dict[str, Any]
    changes: Changes
    pin: Pin | None = None

    def changed(self, changes: Changes) -> "Trial":
        changes = self.changes | changes
        if self.pin:
            changes["design.eccentricity"] = self.pin.eccentricity(changes)
        return Trial(self.data, changes, self.pin)

    @cached_property
    def sheet(self) -> Sheet:
        """Raises InputError for a joint that cannot be built."""
        sheet = family_of(parse_case(with_overrides(self.data, self.changes))).sheet()
        if sheet.missing:  # no layout can pass a check that is skipped
            raise sheet.missing[0]
        return sheet

    @property
    def joint(self) -> Dowelled:
        return cast(Dowelled, self.sheet.case.joint)

    @property
    def resistance(self) -> Result:
        """The design resistance, by whichever code."""
        return self.sheet.results[self.sheet.roles.headline.design_resistance]

    def meets(self, check: str) -> bool:
        """True also where the case has no such check."""
        result = self.sheet.results.get(check)
        return result is None or bool(result.details["met"])
