"""What every joint family gives the analyses."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar

from charline.case.model import Case
from charline.case.table import JointTable
from charline.codes.roles import Headline
from charline.hand.by_code.basis import leave_unrated
from charline.hand.charring import add_charring
from charline.hand.gap import add_end
from charline.hand.presumptions import add_presumptions
from charline.hand.sheet import Sheet
from charline.hand.simulation_scope import obstacles
from charline.hand.unused import warn_of_idle_keys, warn_of_lone_density
from charline.hand.verdict_temperature import temperature_obstacles
from charline.heat.as_read import doubts_and_notes
from charline.heat.curves import hottest_gas
from charline.heat.material_doubts import material_warnings
from charline.heat.model import HeatModel
from charline.heat.properties import lowest_emissivity
from charline.heat.settings import kind_of, material_names
from charline.yield_model.scope import TESTED_FACTOR, UNTESTED_FACTOR
from materials.thermal import STEEL_EMISSIVITY

if TYPE_CHECKING:
    from charline.joints.drawing import Drawing
    from charline.mechanics.recipe import SolidRecipe
    from charline.yield_model.model import JointTemperatures, StrengthLevel, YieldModel

Table = TypeVar("Table", bound=JointTable, covariant=True)


class Family(ABC, Generic[Table]):
    """One case's joint. A method imports its solver when it is called, which keeps `check` light."""

    strength_tables: ClassVar[frozenset[str]] = frozenset()  # those that its hand calculations read
    headline: ClassVar[Headline | None] = None  # of a family with rules of its own; else the design code's
    moment_keys: ClassVar[frozenset[str]] = frozenset()  # those of [design] that it takes
    factor_keys: ClassVar[tuple[str, ...]] = ()  # the factors of [design] that only some families read
    has_solid_model: ClassVar[bool] = False
    is_heat_only: ClassVar[bool] = False  # only its temperatures can rate it

    def __init__(self, case: Case, joint: Table) -> None:
        self.case, self.joint = case, joint

    @property
    def has_yield_model(self) -> bool:
        return False

    @property
    def connects_to(self) -> tuple[str, ...]:
        """The values of `connection.to` that the joint takes."""
        return ()

    @property
    def own_tables(self) -> tuple[str, ...]:
        """Which of [main_timber] and [reinforcement] the joint takes."""
        return ()

    def simplified(self) -> Case:
        """Return the case without a table that is harmless but says nothing about this joint."""
        return self.case

    @property
    def time_factor(self) -> float:
        """The yield model's time of failure over its design time."""
        return UNTESTED_FACTOR if self.untested() else TESTED_FACTOR

    def untested(self) -> list[str]:
        """Return sentences on how the joint differs in kind from those of the furnace tests."""
        return [f"No joint of type {self.joint.type} was tested."]

    def obstacles_to_simulation(self) -> list[str]:
        """Return why a simulation cannot rate this joint, whatever its fire and its timber."""
        return [
            f"a joint of type {self.joint.type} has no yield model, on which a rating by simulation rests"
        ]

    def obstacles_to_temperature(self) -> list[str]:
        """Return why limits of temperature cannot rate this case."""
        case, found = self.case, []
        if self.connects_to and case.connection is None:
            found.append(
                "a rating by temperatures needs to know what heats the steel beyond the timber's end; "
                "add a [connection]"
            )
        names = material_names(case, self.heat_model()).values() if case.fire else ()
        found += [
            f"soot covers a surface in a fire; give materials.{name}.emissivity at least {STEEL_EMISSIVITY:g}"
            for name in dict.fromkeys(names)
            if name in case.materials and lowest_emissivity(case, name) < STEEL_EMISSIVITY
        ]
        return found + temperature_obstacles(case, any(kind_of(case, name) == "timber" for name in names))

    @abstractmethod
    def validate(self) -> None:
        """Refuse what cannot be built."""

    @abstractmethod
    def add_checks(self, sheet: Sheet) -> None: ...

    def add_checks_by_code(self, sheet: Sheet) -> None:
        """Take the place of `add_checks` under a code other than EC5. By default no rule rates the joint."""
        if self.is_heat_only:
            self.add_checks(sheet)
            return
        add_charring(sheet)
        if sheet.action.amount or not sheet.temperature_rates_fire:
            reason = f"Charline has no rule of {sheet.roles.label} for a joint of type {self.joint.type}"
            leave_unrated(sheet, "joint", reason)
        if self.connects_to:
            add_end(sheet, "steel")

    @abstractmethod
    def heat_model(self) -> HeatModel: ...

    def drawing(self) -> Drawing | None:
        """Return the joint's drawing, or None if only the mesh describes its shape."""
        return None

    def yield_model(self, sheet: Sheet, temperatures: JointTemperatures, level: StrengthLevel) -> YieldModel:
        raise TypeError(f"a joint of type {self.joint.type} has no yield model")

    def solid_recipe(self) -> SolidRecipe:
        raise TypeError(f"a joint of type {self.joint.type} has no solid model")

    def fits(self) -> dict[str, Case]:
        """Return, by name, the ways in which the joint may fit. The solid model reports the weakest."""
        return {}

    def sheet(self) -> Sheet:
        """Every hand calculation that applies."""
        sheet = Sheet(self.case, hottest_gas(self.case) if self.case.fire else None)
        sheet.warnings += material_warnings(self.case)
        (self.add_checks_by_code if sheet.code else self.add_checks)(sheet)
        doubts, notes = doubts_and_notes(self.case)
        sheet.doubts[:0], sheet.warnings[:0] = doubts, notes
        add_presumptions(sheet, self.factor_keys)
        sheet.is_heat_only = self.is_heat_only
        if sheet.temperature_rates_fire:
            sheet.obstacles += self.obstacles_to_temperature()
        elif sheet.code:
            sheet.obstacles.append(
                f'design.method = "simulation" rates nothing under {sheet.roles.label}, which has no such '
                'method; use "rules" or "temperature"'
            )
        else:
            sheet.obstacles += self.obstacles_to_simulation() + obstacles(sheet)
        warn_of_lone_density(sheet)
        warn_of_idle_keys(sheet)
        if not sheet.results:
            sheet.warnings.append("no hand calculation applies to this case")
        return sheet
