"""The family of glued-in rods."""

from __future__ import annotations

from typing import TYPE_CHECKING

from charline.codes.roles import Headline
from charline.hand.sheet import Sheet
from charline.heat.model import HeatModel
from charline.joints.drawing import Drawing
from charline.joints.family import Family
from charline.joints.gir import checks, heat
from charline.joints.gir.drawing import draw
from charline.joints.gir.geometry import GluedInRod

if TYPE_CHECKING:
    from charline.mechanics.recipe import SolidRecipe
    from charline.yield_model.model import StrengthLevel, Temperatures, YieldModel


class RodFamily(Family[GluedInRod]):
    strength_tables = frozenset({"timber", "steel", "adhesive", "design"})
    headline = Headline(
        resistances={"gir.pren2003": "prEN 1995-2", "rod.yield": "rod yield", "rod.block": "block pull-out"},
        design_resistance="rod.r_d",
    )
    has_solid_model = True

    @property
    def has_yield_model(self) -> bool:
        """Return whether the code is EC5, since the yield model needs its pull-out rule."""
        return not (self.case.design and self.case.design.rules)

    @property
    def time_factor(self) -> float:
        return 2.0  # the model lasts up to 1.8 times as long as furnace tests: docs/validation-fire.md

    @property
    def connects_to(self) -> tuple[str, ...]:
        return "steel", "splice", "protected"

    def untested(self) -> list[str]:
        return ["Against five tests of glued-in rods it is up to 80 % too long."]

    def obstacles_to_simulation(self) -> list[str]:
        return [
            "the yield model misses furnace tests of glued-in rods by up to 80 %, so it cannot rate them; "
            'use a furnace test, or set design.method = "temperature"'
        ]

    def validate(self) -> None:
        self.joint.validate_case(self.case)

    def add_checks(self, sheet: Sheet) -> None:
        checks.add_checks(sheet, self.joint)

    def heat_model(self) -> HeatModel:
        return heat.model(self.case, self.joint)

    def drawing(self) -> Drawing:
        return draw(self.case, self.joint, self.joint.axes(self.case.protection.extra_timber))

    def yield_model(self, sheet: Sheet, temperatures: Temperatures, level: StrengthLevel) -> YieldModel:
        from charline.joints.gir.yield_model import build

        return build(sheet, self.joint, temperatures, level)

    def solid_recipe(self) -> SolidRecipe:
        from charline.joints.gir.solid import recipe

        return recipe(self.case, self.joint)
