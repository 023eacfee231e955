"""March a case through its fire, and keep the temperature fields on the way."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from charline.case.model import Case
from charline.heat.baring import without_fallen
from charline.heat.model import BOARD, HeatModel, fire_of
from charline.heat.problem import heat_problem
from charline.progress import Progress, silent
from fem.heat.locate import distinct_places, locate
from fem.heat.stepping import Control, NotConverged, Step, march
from materials.thermal import CHAR_TEMPERATURE
from meshes.heat.prism import LARGE_MESH
from meshes.mesh import Floats, Mesh, used_points

_MOST_FRAMES, _FEWEST_FRAMES, _FRAME_BYTES = 240, 30, 400e6
_LONGER_STEPS = Control(
    longest_step=60,
    late_share=1 / 4,
    early_share=1 / 2,
    first_step=4,
    growth=2,
    step_tolerance=3,
    newton_tolerance=2,
)

Falls = dict[str, float]  # by region, the last minute at which it is in place


@dataclass
class History:
    """Frames of nodal temperature, and of the highest so far. Times are in minutes."""

    falls: Falls
    times: list[float] = field(default_factory=list)
    temperatures: list[np.ndarray] = field(default_factory=list)
    peaks: list[np.ndarray] = field(default_factory=list)
    lowest: float = np.inf
    energy_error: float = 0.0
    steps: int = 0
    failure: str = ""  # why the march stopped early

    def keep(self, minutes: float, step: Step) -> None:
        self.times.append(minutes)
        self.temperatures.append(step.temperature.astype(np.float32))
        self.peaks.append(step.peak.astype(np.float32))

    def frame(self, minutes: float) -> int:
        return int(np.abs(np.subtract(self.times, minutes)).argmin())


class Sampler:
    """Temperatures at fixed points, at any time that the analysis reached."""

    def __init__(self, history: History, mesh: Mesh, points: Floats) -> None:
        distinct, self._which = distinct_places(mesh.fold(np.reshape(points, (-1, 3))))
        self._times, location = history.times, locate(mesh, distinct)
        # Times are asked for in a row or by bisection, so one frame serves several.
        self._temperatures = lru_cache(4)(lambda frame: location.interpolate(history.temperatures[frame]))
        self._peaks = lru_cache(4)(lambda frame: location.interpolate(history.peaks[frame]))

    def temperature(self, minutes: float) -> Floats:
        return self._at(self._temperatures, minutes)[self._which]

    def peak(self, minutes: float, law: Callable[[Floats], Floats] = np.asarray) -> Floats:
        """The highest temperature so far, or a `law` of it, which is taken once for all mirror images."""
        return law(self._at(self._peaks, minutes))[self._which]

    def _at(self, in_frame: Callable[[int], Floats], minutes: float) -> Floats:
        times = self._times
        if not -1e-6 <= minutes <= times[-1] + 1e-6:
            raise ValueError(f"{minutes:g} min is outside the heat analysis, which reached {times[-1]:g} min")
        index, fraction = divmod(float(np.interp(minutes, times, range(len(times)))), 1.0)
        values = in_frame(int(index))
        return values + fraction * (in_frame(int(index) + 1) - values) if fraction else values


class Section:
    """The temperatures of a plain member in the case's fire. Its board goes when that of the joint does."""

    def __init__(self, case: Case, model: HeatModel, falls: Falls, control: Control | None = None) -> None:
        self._mesh = model.recipe.build()
        own = {region: minutes for region, minutes in falls.items() if region == BOARD}
        self._history = burn(case, model, self._mesh, [], own, silent, control=control)
        self.failure = self._history.failure

    def sampler(self, points: Floats) -> Sampler:
        return Sampler(self._history, self._mesh, points)


def burn(
    case: Case,
    model: HeatModel,
    mesh: Mesh,
    wanted: list[float],
    falls: Falls,
    progress: Progress,
    follow: Callable[[History], None] = lambda history: None,
    control: Control | None = None,
) -> History:
    """Frames fall on the `wanted` times, and as densely between them as memory allows.

    `follow` sees the history as it grows, and when it has ended. A `control` replaces the case's own.
    """
    fire, history = fire_of(case), History(falls)
    stops = {60 * minutes: minutes for minutes in (*wanted, fire.duration, *falls.values())}
    frames = np.clip(_FRAME_BYTES / (8 * len(mesh.points)), _FEWEST_FRAMES, _MOST_FRAMES)
    cold = np.full(len(mesh.points), fire.initial_temperature)
    step, turnover = Step(0.0, cold, cold, 0.0, 0.0), 0.0
    control = control or _control(case, mesh)
    history.keep(0.0, step)
    history.lowest = fire.initial_temperature
    try:
        for step in _stages(case, model, mesh, step, sorted(stops), falls, control):  # noqa: B020
            minutes = stops.get(step.time, step.time / 60)
            if step.time in stops or minutes >= history.times[-1] + fire.duration / frames:
                history.keep(minutes, step)
                follow(history)
            turnover = max(turnover, abs(step.supplied))
            history.lowest = min(history.lowest, float(step.temperature.min()))
            history.steps += 1
            progress("heat", minutes / fire.duration)
    except NotConverged as error:
        history.failure = str(error)
        if step.time / 60 > history.times[-1] + 1e-9:
            history.keep(step.time / 60, step)
    history.energy_error = abs(step.gained - step.supplied) / turnover if turnover > 1e-6 else 0.0
    follow(history)
    return history


def standing(mesh: Mesh, falls: Falls, minutes: float) -> Mesh:
    """What is in place up to and at that time, without named faces."""
    cells = [block for block in mesh.cells if falls.get(block.region, np.inf) >= minutes]
    return replace(mesh, cells=cells, faces={})


def _stages(
    case: Case, model: HeatModel, mesh: Mesh, step: Step, stops: list[float], falls: Falls, control: Control
) -> Iterator[Step]:
    """Yield the time steps, in stages that end each time a part falls off."""
    for minutes in sorted({*falls.values(), fire_of(case).duration}):
        start, ahead = step, [stop for stop in stops if step.time < stop <= 60 * minutes]
        for later in march(heat_problem(case, model, mesh), *start[:3], ahead, control):
            step = later._replace(
                gained=start.gained + later.gained, supplied=start.supplied + later.supplied
            )
            yield step
        if gone := [region for region, time in falls.items() if time == minutes]:
            mesh = without_fallen(case, model, mesh, gone)
            step = step._replace(peak=_as_char(step.peak, mesh))


def _control(case: Case, mesh: Mesh) -> Control:
    """Return the step control.

    On a large mesh, the time error may grow to match the mesh's error, unless the case asks for shorter
    steps.
    """
    if time_step := fire_of(case).time_step:
        return Control(longest_step=60 * time_step)
    if len(mesh.points) < LARGE_MESH or case.mesh.refine > 1:
        return Control(late_share=1 / 15)
    return _LONGER_STEPS


def _as_char(peak: Floats, mesh: Mesh) -> Floats:
    """What has gone counts as char on a line that runs through it."""
    gone = ~used_points(len(peak), mesh.cells)
    return np.where(gone, np.maximum(peak, CHAR_TEMPERATURE), peak)
