"""One implicit step: the temperatures at which rate (H(T) - base) equals the inflow of every node."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fem.heat.balance import absorb, conduct, expose, imbalance, store_heat
from fem.heat.multigrid import Level, solve
from fem.heat.network import discretise
from fem.heat.precision import Precision
from fem.heat.problem import Numbering, Problem
from fem.heat.slabs import Slabs
from fem.simd import aligned_zeros, packed
from fem.threads import in_threads
from meshes.mesh import Floats

_MAX_ITERATIONS = 20
_SOLVES_PER_HIERARCHY = 60
_FORCING = 0.15  # each linear solve need only be as good as the linearisation


class State(NamedTuple):
    """`heat` is what each node has received (J): what it stores, plus what the iteration left unbalanced.

    The next step starts from it, so the error of a stopped iteration does not add up from step to step.
    """

    time: float
    temperature: Floats
    heat: Floats
    stored: float
    inflow: float  # W, from outside


class _Part(NamedTuple):
    """What belongs to a range of nodes."""

    nodes: slice
    stores: slice
    packs: tuple[int, int]  # of slots: the first, and the end


class Newton:
    """The Jacobian is exact in capacity and radiation, and takes secant conductances to stay symmetric."""

    def __init__(
        self, problem: Problem, slabs: Slabs | None = None, numbering: Numbering | None = None
    ) -> None:
        self.problem, slabs = problem, slabs or Slabs.whole(len(problem.mesh.points))
        self._numbering = numbering or Numbering.plain(problem.mesh)
        self.network = discretise(problem, slabs.lanes, self._numbering)
        self._layout = self.network.graph, self.network.packed, slabs
        self._solve_in(np.float32)
        nodal = aligned_zeros(6 * self.matrix.size).reshape(6, -1)
        self.stored, self.capacity, self.inflow, self.film, self.coupling, self._temperature = nodal
        self._state = aligned_zeros(3 * slabs.lanes * len(self.network.edges.node)).reshape(3, -1)
        self._seams, self._slabs = self._part(*slabs.seams), [self._part(*slab) for slab in slabs.inner]
        self._shares = [slice(*span) for span in pairwise([0, *(end for _, end in slabs.inner)])]
        self._convection = np.array([exposure.convection for exposure in problem.exposures], float)
        self._unused = np.flatnonzero(self.network.volume == 0)

    def _solve_in(self, dtype: type) -> None:
        """Set the precision of the linear equations. The heat balance is always in double precision."""
        self.matrix = Level(*self._layout, dtype)
        self._precision = Precision(self.matrix)
        self._solves_left, self._hierarchy_rate = 0, 0.0

    def _part(self, first: int, end: int) -> _Part:
        stores, packs = self.network.stores.first, np.searchsorted(self.network.edges.node, [first, end])
        return _Part(slice(first, end), slice(stores[first], stores[end]), (int(packs[0]), int(packs[1])))

    def gas(self, time: float) -> Floats:
        """The two temperatures of each exposure, one exposure after the other."""
        return np.array(
            [curve(np.array(time)) for each in self.problem.exposures for curve in each.curves], float
        )

    def evaluate(self, time: float, gas: Floats, temperature: Floats, peak: Floats) -> float:
        """Fill the stored heat, the inflow and their derivatives. Return the inflow from outside."""
        in_threads(lambda slab: self._store_and_conduct(slab, temperature, peak), self._slabs)
        self._store_and_conduct(self._seams, temperature, peak)
        self.film[self._unused] = 1.0
        tables, surface = self.network.tables, self.network.surface
        total = expose(
            tables, *surface, gas.reshape(-1, 2), self._convection, temperature, self.inflow, self.film
        )
        if self.problem.source:
            by_node = np.broadcast_to(self.problem.source(time), len(self._numbering.new))
            released = by_node[self._numbering.old] * self.network.volume
            self.inflow += released
            total += released.sum()
        return total

    def _store_and_conduct(self, part: _Part, temperature: Floats, peak: Floats) -> None:
        network, matrix, lanes = self.network, self.matrix, self.network.packed.lanes
        for values in (self.stored, self.capacity, self.inflow, self.film, self.coupling):
            values[part.nodes] = 0.0
        columns: tuple[Any, ...] = network.stores[1:]
        node, material, volume, slot = (column[part.stores] for column in columns)
        nodal = temperature, peak, self.stored, self.capacity
        store_heat(network.tables, node, material, volume, slot, *nodal, self._state)
        arrays = *self._state, temperature, matrix.conductance, self.inflow, self.coupling
        arguments: list[Any] = [*part.packs, *network.edges, *(packed(each, lanes) for each in arrays)]
        conduct(*arguments)

    def start(self, time: float, temperature: Floats, peak: Floats) -> State:
        inflow = self.evaluate(time, self.gas(time), temperature, peak)
        return State(time, temperature, self.stored.copy(), self.stored.sum(), inflow)

    def step(
        self, time: float, rate: float, base: Floats, guess: Floats, peak: Floats, tolerance: float
    ) -> State | None:
        """The state at `time`, or None if the iteration does not converge."""
        temperature, gas, matrix, solved = self._temperature, self.gas(time), self.matrix, False
        temperature[:] = guess
        for iteration in range(_MAX_ITERATIONS):
            inflow = self.evaluate(time, gas, temperature, peak)
            is_finite, is_balanced = imbalance(
                rate, base, self.stored, self.capacity, self.inflow, self.film, self.coupling, tolerance,
                matrix.right_side, matrix.leak, matrix.inverse_diagonal,
            )  # fmt: skip
            if not is_finite:
                return None
            if solved and is_balanced:
                return State(time, temperature.copy(), base + self.inflow / rate, self.stored.sum(), inflow)
            self._precondition(rate, first=iteration == 0)
            if iteration == 0 and not self._precision.suffices():
                self._solve_in(np.float64)
                return self.step(time, rate, base, guess, peak, tolerance)
            change, solved = solve(matrix, absolute=tolerance, relative=_FORCING)
            self._absorb(rate, change, temperature, peak)
        return None

    def _absorb(self, rate: float, change: Floats, temperature: Floats, peak: Floats) -> None:
        tables, stores = self.network[:2]
        nodal = peak, self.stored, self.capacity, self.film, self.coupling, change, temperature

        def update(nodes: slice) -> None:
            own = (values[nodes] for values in nodal)
            absorb(tables, stores.first[nodes.start :], stores.material, stores.volume, rate, *own)

        in_threads(update, self._shares)

    def _precondition(self, rate: float, first: bool) -> None:
        if self._solves_left == 0 or rate < self._hierarchy_rate / 4:
            self.matrix.coarsen()
            self._solves_left, self._hierarchy_rate = _SOLVES_PER_HIERARCHY, rate
        elif first:
            self.matrix.refresh()
        self._solves_left -= 1
