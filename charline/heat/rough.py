"""A heat analysis in very long steps, which gives temperatures and nothing else. It only steers a search."""

from charline.case.model import Case
from charline.heat.falling import falls_of
from charline.heat.history import Sampler, Section, burn
from charline.heat.model import HeatModel
from charline.progress import silent
from meshes.mesh import Floats


class RoughRun:
    def __init__(self, case: Case, model: HeatModel) -> None:
        self._mesh, falls = model.recipe.build(), falls_of(case, model)
        self._history = burn(case, model, self._mesh, [], falls, silent, rough=True)
        self._bare = {
            name: Section(case, each, falls, rough=True) for name, each in model.bare_members.items()
        }
        failures = (each.failure for each in self._bare.values())
        self.failure = self._history.failure or next(filter(None, failures), "")

    def sampler(self, points: Floats) -> Sampler:
        return Sampler(self._history, self._mesh, points)

    def beyond(self, member: str) -> Section | None:
        return self._bare.get(member)
