"""A heat analysis in very long steps, which gives temperatures and nothing else. It only steers a search."""

from charline.case.model import Case
from charline.heat.falling import falls_of
from charline.heat.history import Sampler, Section, burn
from charline.heat.model import HeatModel
from charline.progress import silent
from fem.heat.stepping import Control
from meshes.mesh import Floats

_LONG_STEPS = Control(
    late_share=1 / 3,
    longest_late_step=360,
    first_step=10,
    growth=2,
    step_tolerance=10,
    gas_tolerance=30,
    newton_tolerance=3,
)


class RoughRun:
    def __init__(self, case: Case, model: HeatModel) -> None:
        # A joint fails soon after its plugs go, so their time is found in the usual steps.
        self._mesh, falls = model.recipe.build(), falls_of(case, model)
        self._history = burn(case, model, self._mesh, [], falls, silent, control=_LONG_STEPS)
        self._bare = {
            name: Section(case, each, falls, _LONG_STEPS) for name, each in model.bare_members.items()
        }
        failures = (each.failure for each in self._bare.values())
        self.failure = self._history.failure or next(filter(None, failures), "")

    def sampler(self, points: Floats) -> Sampler:
        return Sampler(self._history, self._mesh, points)

    def beyond(self, member: str) -> Section | None:
        return self._bare.get(member)
