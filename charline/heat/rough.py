"""A heat analysis in very long steps, which gives temperatures and nothing else. It only steers a search."""

import math
from typing import Any

from charline.case.model import Case
from charline.heat.falling import Slab, burnt_slab, falls_of
from charline.heat.history import Falls, History, Sampler, Section, burn
from charline.heat.model import HeatModel
from charline.progress import silent
from fem.heat.stepping import Control
from meshes.mesh import Floats, Mesh

_LONG_STEPS = Control(
    late_share=1 / 3,
    longest_late_step=360,
    first_step=10,
    growth=2,
    step_tolerance=10,
    gas_tolerance=30,
    newton_tolerance=3,
)
_SLAB_DEPTHS = 100.0  # mm; a slab is a multiple of this deep, so that it serves many depths of plug
_NOT_IN_A_SLAB: Any = {
    "joint": True,
    "connection": True,
    "design": True,
    "protection": {"extra_timber", "plug_depth", "edge_strip"},
}


class SharedSlabs:
    """The slabs that tell when plugs fall out, for the trials of one search. Their files must not change."""

    def __init__(self) -> None:
        self._burnt: dict[str, tuple[History, Mesh]] = {}

    def __call__(self, case: Case, depth: float, falls: Falls) -> tuple[History, Mesh]:
        depth = _SLAB_DEPTHS * math.ceil(depth / _SLAB_DEPTHS)
        key = repr((case.model_dump(exclude=_NOT_IN_A_SLAB), depth, falls))
        if key not in self._burnt:
            self._burnt[key] = burnt_slab(case, depth, falls)
        return self._burnt[key]


class RoughRun:
    def __init__(self, case: Case, model: HeatModel, slab: Slab = burnt_slab) -> None:
        # A joint fails soon after its plugs go, so their time is found in the usual steps.
        self._mesh, falls = model.recipe.build(), falls_of(case, model, slab)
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
