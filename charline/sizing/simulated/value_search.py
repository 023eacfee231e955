"""The least of a list of values that lasts the required time on the case's own mesh."""

from bisect import bisect_left

from charline.sizing.simulated.ladder import first_serving
from charline.sizing.simulated.simulator import Simulator
from charline.sizing.trial import Trial

_SURVEY = 8  # even intervals, since the time may fall again, as it does with deep plugs
_MESH_NOISE = 0.01  # of the time: under a value that misses by less, the next is tried too
_MOST_NEAR_MISSES = 3


class ValueSearch:
    """Through the values to which the hand checks do not object. A rung is an index into them."""

    def __init__(self, trials: dict[int, Trial], simulator: Simulator) -> None:
        self.values, self.trials = list(trials), list(trials.values())
        self.simulator, self.required = simulator, simulator.required
        self._screened: dict[int, float] = {}
        simulator.begin("screening", _SURVEY)

    def least(self) -> int:
        """The least value that serves; if none does, that with the best time."""
        guess = self._first_screened(self.required)
        self.simulator.begin("confirming", 3)
        own, coarse = self.simulator.run(self.trials[guess]).reach, self._screen(guess)
        # The coarse mesh errs by nearly the same share at every value.
        start = self._first_screened(self.required * coarse / own) if own and coarse else guess
        out_of_reach = self._screen(start) * own < (1 - _MESH_NOISE) * self.required * coarse
        if out_of_reach and own < self.required:
            return self.values[max(guess, start, key=self._run)]
        self.simulator.side_by_side(self._run, range(max(start - 1, 0), start + 1))
        # Between two peaks of the time, a search to the top of the ladder could pass the first by.
        top = guess + 1 if own >= self.required else len(self.values)
        rung = first_serving(self.values[:top], self._run, self.required, start, self._slope(start))
        if rung is None:
            return self.values[max(guess, start, len(self.values) - 1, key=self._run)]
        return self.values[self._past_near_misses(rung)]

    def _past_near_misses(self, rung: int) -> int:
        """Each value has a mesh of its own, so the time does not rise quite evenly."""
        for lower in range(rung - 1, max(rung - 2 - _MOST_NEAR_MISSES, -1), -1):
            minutes = self._run(lower)
            if minutes >= self.required:
                return self._past_near_misses(lower)
            if minutes < (1 - _MESH_NOISE) * self.required:
                break
        return rung

    def _first_screened(self, minutes: float) -> int:
        """The first rung that lasts so long on the coarse mesh; if none does, the best."""
        last = len(self.values) - 1
        survey = sorted({round(last * step / _SURVEY) for step in range(_SURVEY + 1)})
        for pair in (survey[index : index + 2] for index in range(0, len(survey), 2)):
            if max(self.simulator.side_by_side(self._screen, pair)) >= minutes:
                break
        while max(self._screened.values()) < minutes and (beside := self._beside_the_best()):
            self.simulator.side_by_side(self._screen, beside)
        serving = [rung for rung, reach in self._screened.items() if reach >= minutes]
        if not serving:
            return self._best_screened()
        high = min(serving)
        low = max((rung for rung in self._screened if rung < high), default=high)
        share = (minutes - self._screen(low)) / ((self._screen(high) - self._screen(low)) or 1.0)
        places = self.values[low : high + 1]
        start = bisect_left(places, places[0] + share * (places[-1] - places[0]))
        found = first_serving(places, lambda at: self._screen(low + at), minutes, start, self._slope(high))
        return high if found is None else low + found

    def _best_screened(self) -> int:
        return max(sorted(self._screened), key=self._screened.__getitem__)

    def _beside_the_best(self) -> list[int]:
        """Half way to its neighbours, until both are within the mesh's noise of it."""
        best, known = self._best_screened(), sorted(self._screened)
        at, near = known.index(best), (1 - _MESH_NOISE) * self._screened[best]
        neighbours = known[max(at - 1, 0) : at + 2]
        if all(self._screened[rung] >= near for rung in neighbours):
            return []
        return [(rung + best) // 2 for rung in neighbours if abs(rung - best) > 1]

    def _slope(self, rung: int) -> float:
        """Minutes a millimetre on the coarse mesh, over the screened rungs nearest to this one."""
        nearest = sorted(self._screened, key=lambda other: abs(other - rung))[:3]
        low, high = min(nearest), max(nearest)
        return (self._screened[high] - self._screened[low]) / ((self.values[high] - self.values[low]) or 1)

    def _screen(self, rung: int) -> float:
        self._screened[rung] = self.simulator.screen(self.trials[rung]).reach
        return self._screened[rung]

    def _run(self, rung: int) -> float:
        return self.simulator.run(self.trials[rung]).reach
