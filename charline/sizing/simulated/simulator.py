"""Simulations of trials, on all of this machine's cores. None is made twice."""

import json
import queue
import threading
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, Self, TypeVar

from charline.errors import MISSING, InputError
from charline.loading.overrides import with_overrides
from charline.progress import Progress
from charline.sizing.simulated.requirement import ample_duration
from charline.sizing.trial import Trial
from charline.study.worker import Worker, WorkerEnded
from fem.cores import usable_cores

_SCREENING_REFINE = 0.35  # a fifteenth of the default mesh's cost, with times a few per cent shorter
_STARTED_AHEAD = 4  # workers, which load while the hand checks run
_MOST_SEARCHES = 32  # at a time; their threads only wait

Item = TypeVar("Item")
Found = TypeVar("Found")


@dataclass(frozen=True)
class Simulation:
    reach: float = 0.0  # the design time, led on past the fire's end; it steers the search and is not shown
    rating: dict[str, Any] = field(default_factory=dict)  # of a whole run on the case's own mesh
    warnings: list[str] = field(default_factory=list)
    mode: str = ""  # by which it failed on the coarse mesh
    flaw: str = ""  # why its time would not count
    stop: str = ""  # why a solver gave up

    def serves(self, required: float) -> bool:
        return (
            self.rating.get("outcome") in ("fails", "survives")
            and self.rating["design_minutes"] >= required
            and self.rating["verdict"]["outcome"] != "fails"
        )


class Simulator:
    def __init__(self, required: float, progress: Progress) -> None:
        self.required, self._progress = required, progress
        self.stops: list[str] = []  # a sentence for each simulation that did not finish
        self._workers = [Worker(f"{__package__}.worker") for _ in range(usable_cores())]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._runners = ThreadPoolExecutor(len(self._workers))
        self._searches = ThreadPoolExecutor(_MOST_SEARCHES)
        self._started: dict[tuple[str, bool], Future[Simulation]] = {}
        self._lock, self._closed = threading.Lock(), False
        self._stage, self._expected, self._done = "", 1, 0

    def __enter__(self) -> Self:
        for worker in self._workers[-_STARTED_AHEAD:]:  # these are the first to be asked
            worker.start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
        self._runners.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.stop()
        self._runners.shutdown()
        self._searches.shutdown(cancel_futures=True)

    def begin(self, stage: str, expected: int) -> None:
        """For the progress bar: about how many simulations the stage takes."""
        with self._lock:
            self._stage, self._expected, self._done = stage, expected, 0
            self._progress(stage, 0.0)

    def screen(self, trial: Trial) -> Simulation:
        """On a coarse mesh."""
        return self._start(trial, screening=True).result()

    def run(self, trial: Trial) -> Simulation:
        """On the case's own mesh."""
        return self._start(trial, screening=False).result()

    def run_ahead(self, trial: Trial) -> None:
        """Start what `run` will be asked for."""
        self._start(trial, screening=False)

    def side_by_side(self, search: Callable[[Item], Found], items: Iterable[Item]) -> list[Found]:
        """Each search waits for its own simulations, so together they fill the cores."""
        return list(self._searches.map(search, items))

    def counts(self) -> dict[str, int]:
        made = Counter(screening for _, screening in self._started)
        return {"coarse": made[True], "full": made[False]}

    def _start(self, trial: Trial, screening: bool) -> Future[Simulation]:
        data = with_overrides(trial.data, trial.changes)
        if screening:
            refine = min(trial.sheet.case.mesh.refine, _SCREENING_REFINE)
            coarse = {
                "mesh.refine": refine,
                "fire.duration": ample_duration(trial.sheet.case, self.required),
                "output": None,
            }
            data = with_overrides(data, coarse)
        key = json.dumps(data, sort_keys=True), screening
        with self._lock:
            if self._closed:
                raise CancelledError
            if key not in self._started:
                self._started[key] = self._runners.submit(self._simulate, data, screening)
            return self._started[key]

    def _simulate(self, data: dict[str, Any], screening: bool) -> Simulation:
        worker = self._idle.get()
        try:
            simulation = _received(worker.ask(data, screening))
        except WorkerEnded as error:
            simulation = Simulation(stop=str(error))
        finally:
            self._idle.put(worker)
        with self._lock:
            if simulation.stop:
                self.stops.append(f"a simulation stopped, and its layout was passed over: {simulation.stop}")
            self._done += 1
            self._progress(self._stage, self._done / max(self._expected, self._done + 1))
        return simulation


def _received(reply: dict[str, Any]) -> Simulation:
    if "refused" in reply:
        key, value, cure = reply["refused"]
        raise InputError(key, MISSING if value is None else value, cure)
    return Simulation(**reply)
