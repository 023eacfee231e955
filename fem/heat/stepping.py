"""March through time by BDF2 with steps of varying length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fem.heat.newton import Newton, State
from fem.heat.problem import Exposure, Problem
from fem.heat.slabs import in_slabs
from meshes.mesh import Floats

_SHORTEST_STEP = 1e-6
_LARGE_CHANGE = 15.0  # K in one step


@dataclass(frozen=True)
class Control:
    """Steps are in seconds and tolerances in kelvin."""

    longest_step: float = 30.0
    late_share: float = 0.0  # of the time since the start: a step may be that long, up to the next value
    longest_late_step: float = 120.0  # at 200 s, what is left of a burnt section comes out over 1 % high
    # Of the time since the start: a step under that and `longest_step` is not held back by its local error.
    # What such a step gets wrong lies in a thin skin, and fades as the heat moves on.
    early_share: float = 0.0
    first_step: float = 0.25
    growth: float = 1.6  # BDF2 is stable while a step is less than 2.4 times the one before
    step_tolerance: float = 1.0  # on the local error, averaged over the part of the body that is changing
    gas_tolerance: float = 3.0  # on how far the gas may leave a straight line within a step
    newton_tolerance: float = 0.5  # at the worst node; what is left is made up in the next step


class Step(NamedTuple):
    """`gained` is the rise in stored heat and `supplied` the heat let in (J), since the march began."""

    time: float
    temperature: Floats
    peak: Floats
    gained: float
    supplied: float


class NotConverged(RuntimeError):
    """No step, however short, could be solved."""


def march(
    problem: Problem,
    start: float,
    temperature: Floats,
    peak: Floats,
    stops: Sequence[float],
    control: Control,
) -> Iterator[Step]:
    """Yield every step from `start` to the last of the rising times `stops`, landing on each of them."""
    slabs, numbering = in_slabs(problem.mesh)
    newton, new = Newton(problem, slabs, numbering), numbering.new
    temperature, peak = temperature[numbering.old], peak[numbering.old]
    states = [newton.start(start, temperature, peak)]  # the latest comes last
    initial, supplied, last_supply = states[0].stored, 0.0, 0.0
    floor = -math.inf if problem.source else float(temperature.min())
    length = min(control.first_step, control.longest_step)
    for stop in stops:
        while (now := states[-1]).time < stop:
            time = _next_time(problem, now.time, length, stop, control.gas_tolerance)
            length, before = time - now.time, states[-2:][0]
            ratio = length / (now.time - before.time) if len(states) > 1 else 0.0
            memory, rate = ratio**2 / (1 + 2 * ratio), (1 + 2 * ratio) / (1 + ratio) / length
            base = now.heat + memory * (now.heat - before.heat)
            guess = now.temperature + ratio * (now.temperature - before.temperature)
            # Near a steady state the iteration's own error would be all that moves, so it is cut too.
            expected = np.abs(guess - now.temperature).max()
            tolerance = control.newton_tolerance * np.clip(expected / _LARGE_CHANGE, 1e-3, 1)
            state = newton.step(time, rate, base, guess, peak, tolerance)
            error = (
                _local_error(states, state, newton.network.volume) / control.step_tolerance if state else 0.0
            )
            early = min(control.early_share * (time - start), control.longest_step)
            if state is None or (error > 4 and length > max(early, 1e3 * _SHORTEST_STEP)):
                length /= 3
                if length < _SHORTEST_STEP:
                    raise NotConverged(f"the heat balance could not be solved after {now.time / 60:.4g} min")
                continue
            # No node can be colder than the start and the gas. One that is shows the iteration's error,
            # unless a closer solution keeps it there. Lifting it keeps its heat, and so the balance.
            floor = newton.gas(time).min(initial=floor)
            if state.temperature.min() < floor - tolerance:
                state = newton.step(time, rate, base, state.temperature, peak, tolerance / 30) or state
                if (lowest := float(state.temperature.min())) < floor - tolerance:
                    floor = lowest
            np.maximum(state.temperature, floor, out=state.temperature)
            last_supply = memory * last_supply + state.inflow / rate
            supplied += last_supply
            states, peak = [*states[-2:], state], np.maximum(peak, state.temperature)
            yield Step(time, state.temperature[new], peak[new], state.stored - initial, supplied)
            late = min(control.late_share * (time - start), control.longest_late_step)
            wanted = max(max(error, 1e-9) ** (-1 / 3) * length, early)
            length = min(wanted, control.growth * length, max(control.longest_step, late))


def _next_time(problem: Problem, now: float, length: float, stop: float, gas_tolerance: float) -> float:
    """The end of a step that divides the way to `stop` evenly, and skips no turn of the gas curve."""
    while True:
        steps = math.ceil((stop - now) / length * (1 - 1e-9))
        time = stop if steps == 1 else now + (stop - now) / steps
        bends = [_bend(exposure, now, time) for exposure in problem.exposures]
        if max(bends, default=0.0) <= gas_tolerance or time - now < 0.1:
            return time
        length = 0.7 * (time - now)


def _bend(exposure: Exposure, start: float, end: float) -> float:
    """How far its curves leave a straight line. The corners count too, as a peak may be very short."""
    first, last = np.searchsorted(exposure.corners, [start, end])
    corners = (exposure.corners[first:last] - start) / (end - start)
    fractions = np.concatenate([[0.0], corners, np.linspace(0, 1, 33)])
    curves = (curve(start + fractions * (end - start)) for curve in set(exposure.curves))
    return max(float(np.abs(gas - gas[0] - fractions * (gas[-1] - gas[0])).max()) for gas in curves)


def _local_error(states: list[State], new: State, volume: Floats) -> float:
    """Milne's estimate, from the parabola through the three states before.

    It is a mean weighted by volume and by change: a node that leaves the moisture peak has a kink that no
    step resolves, and a cold core must not dilute the error.
    """
    if len(states) < 3:
        return 0.0
    miss = new.temperature.copy()
    for state in states:
        others = [other.time for other in states if other is not state]
        miss -= math.prod((new.time - time) / (state.time - time) for time in others) * state.temperature
    weight = volume * np.abs(new.temperature - states[-1].temperature)
    return 2 / 11 * float((weight * np.abs(miss)).sum() / (weight.sum() + 1e-300))
