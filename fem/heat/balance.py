"""Kernels for the heat balance of every node.

Enthalpy H and the Kirchhoff potential Φ (the integral of conductivity) come from tables. With P the highest
temperature so far in a material that changes for good, and P = T in any other:

    stored heat    H(P) - C_cooling(P) (P - T)
    flow i to j    w_ij k_ij (T_i - T_j),   k_ij = (Φ(P_i) - Φ(P_j)) / (P_i - P_j)

While the body heats up, that flow is the constant matrix times Φ(T).
"""

import math
from typing import NamedTuple

import numpy as np

from fem.heat.graph import Indices
from fem.jit import inlined, kernel
from fem.simd import add, copysign, lanes_of, load, spread, store
from materials.cavity import KELVIN, STEFAN_BOLTZMANN
from meshes.mesh import Floats

COLDEST, HOTTEST = -273.0, 2500.0  # the tables' range; properties are constant beyond it
_ENTHALPY, _POTENTIAL, _COOLING, _EMISSIVITY = range(4)
_ONE = np.uint64(1)
_TRACE = 1e-20  # W; a sweep into zeros would fade to subnormal numbers, which are slow


class Stores(NamedTuple):
    """In the order of the nodes. The first stores of a pack of nodes fill a pack of slots, and so on."""

    first: Indices  # by node
    node: Indices
    material: Indices
    volume: Floats
    slot: Indices


class Edges(NamedTuple):
    """Each joins a pack of slots to as many slots in a row. A lane that has no edge weighs nothing."""

    node: Indices  # by pack of slots, the first of its pack of nodes
    start: Indices  # by pack of slots
    other_slot: Indices
    other_node: Indices
    weight: Floats


class Surface(NamedTuple):
    node: Indices
    material: Indices
    exposure: Indices
    area: Floats


@inlined
def _place(tables: Floats, temperature: float) -> tuple[np.uint64, float]:
    """The row of the tables, and how far beyond it the temperature lies."""
    position, last = temperature - COLDEST, float(tables.shape[1] - 2)
    clipped = position if position > 0 else 0.0
    row = int(clipped if clipped < last else last)
    return np.uint64(row), position - row


@inlined
def _look_up(
    tables: Floats, material: int, column: int, place: tuple[np.uint64, float]
) -> tuple[float, float]:
    """The value and its slope."""
    row, beyond = place
    value = tables[material, row, column]
    slope = tables[material, row + _ONE, column] - value
    return value + slope * beyond, slope


@inlined
def _governing(tables: Floats, material: int, temperature: float, peak: float) -> float:
    return peak if (temperature < peak) & (tables[material, 0, _COOLING] > 0) else temperature


@inlined
def _stored(
    tables: Floats, material: int, place: tuple[np.uint64, float], cooled: float
) -> tuple[float, float]:
    """Enthalpy and capacity, at so many kelvin under the governing temperature."""
    enthalpy, heating = _look_up(tables, material, _ENTHALPY, place)
    cooling = _look_up(tables, material, _COOLING, place)[0]
    return enthalpy - cooling * cooled, cooling if cooled > 0 else heating


@kernel
def store_heat(
    tables: Floats,
    node: Indices,
    material: Indices,
    volume: Floats,
    slot: Indices,
    temperature: Floats,
    peak: Floats,
    heat: Floats,
    capacity: Floats,
    state: Floats,
) -> None:
    """Add to each node's `heat` and `capacity`, and fill each store's `state`: P, Φ(P) and k(P)."""
    for each in range(len(node)):
        i, kind, at = node[each], material[each], slot[each]
        governing = _governing(tables, kind, temperature[i], peak[i])
        place = _place(tables, governing)
        enthalpy, specific = _stored(tables, kind, place, governing - temperature[i])
        potential, conductivity = _look_up(tables, kind, _POTENTIAL, place)
        heat[i] += volume[each] * enthalpy
        capacity[i] += volume[each] * specific
        state[0, at], state[1, at], state[2, at] = governing, potential, conductivity


@kernel
def conduct(
    first: int,
    end: int,
    node: Indices,
    start: Indices,
    other_slot: Indices,
    other_node: Indices,
    weight: Floats,
    governing: Floats,
    potential: Floats,
    conductivity: Floats,
    temperature: Floats,
    conductance: Floats,
    inflow: Floats,
    coupling: Floats,
) -> None:
    """Fill each edge's `conductance`; add each node's conducted `inflow` and its sum of conductances."""
    lanes, zero = lanes_of(weight), spread(weight, 0.0)
    for pack in range(np.uint64(first), np.uint64(end)):
        i, own = node[pack], pack * lanes
        here, gain, total = load(temperature, i), zero, zero
        for edge in range(start[pack], start[pack + _ONE]):
            other, j = other_slot[edge], other_node[edge]
            # The shift turns the secant into the tangent where both ends are equally hot.
            gap = load(governing, other) - load(governing, own)
            shift = copysign(spread(weight, 1e-4), gap)
            rise = load(potential, other) - load(potential, own) + shift * load(conductivity, own)
            g = load(weight, edge * lanes) * rise / (gap + shift)
            flow = g * (load(temperature, j) - here)
            store(conductance, edge * lanes, g)
            gain += flow
            total += g
            add(inflow, j, zero - flow)
            add(coupling, j, g)
        add(inflow, i, gain)
        add(coupling, i, total)


@kernel
def expose(
    tables: Floats,
    node: Indices,
    material: Indices,
    exposure: Indices,
    area: Floats,
    gas: Floats,
    convection: Floats,
    temperature: Floats,
    inflow: Floats,
    film: Floats,
) -> float:
    """Add the `inflow` through the surface and its fall per kelvin, `film`. Return the total inflow.

    `gas` has a row for each exposure: the temperatures that drive its convection and its radiation.
    """
    total = 0.0
    for patch in range(len(node)):
        i, outside, h = node[patch], gas[exposure[patch], 0], convection[exposure[patch]]
        place = _place(tables, temperature[i])
        radiation = STEFAN_BOLTZMANN * _look_up(tables, material[patch], _EMISSIVITY, place)[0]
        hot, cold = gas[exposure[patch], 1] + KELVIN, abs(temperature[i] + KELVIN)
        cube = cold * cold * cold
        flow = area[patch] * (
            h * (outside - temperature[i]) + radiation * (hot * hot * hot * hot - cube * cold)
        )
        inflow[i] += flow
        film[i] += area[patch] * (h + 4 * radiation * cube)
        total += flow
    return total


@kernel
def imbalance(
    rate: float,
    base: Floats,
    heat: Floats,
    capacity: Floats,
    inflow: Floats,
    film: Floats,
    coupling: Floats,
    tolerance: float,
    residual: Floats,
    leak: Floats,
    inverse_diagonal: Floats,
) -> tuple[bool, bool]:
    """Fill the last three arrays. Is each node's error finite, and within the `tolerance` (K)?"""
    total, beyond = 0.0, 0
    for i in range(len(base)):
        excess, own = inflow[i] - rate * (heat[i] - base[i]), rate * capacity[i] + film[i]
        inverse = 1 / (own + coupling[i])
        residual[i], leak[i], inverse_diagonal[i] = excess if abs(excess) > _TRACE else _TRACE, own, inverse
        error = abs(excess * inverse)
        total += error
        beyond += error >= tolerance
    return math.isfinite(total), beyond == 0


@kernel
def absorb(
    tables: Floats,
    first: Indices,
    material: Indices,
    volume: Floats,
    rate: float,
    peak: Floats,
    heat: Floats,
    capacity: Floats,
    film: Floats,
    coupling: Floats,
    update: Floats,
    temperature: Floats,
) -> None:
    """Give each node the heat of a linear `update`, and move it by the true H(T).

    A Newton update taken this way neither jumps over a latent-heat peak nor stalls on it.
    """
    for node in range(len(temperature)):
        change: float = np.float64(update[node])
        stiffness = film[node] + coupling[node]
        slope = rate * capacity[node] + stiffness
        if slope <= 0:
            continue
        supply = slope * change
        low, high = (0.0, 1e9) if change > 0 else (-1e9, 0.0)
        for _ in range(30 if abs(change) > 0.01 else 0):
            total, tangent, trial = 0.0, 0.0, temperature[node] + change
            for each in range(first[node], first[node + 1]):
                governing = _governing(tables, material[each], trial, peak[node])
                place = _place(tables, governing)
                enthalpy, specific = _stored(tables, material[each], place, governing - trial)
                total += volume[each] * enthalpy
                tangent += volume[each] * specific
            excess = rate * (total - heat[node]) + stiffness * change - supply
            correction = excess / (rate * tangent + stiffness)
            if abs(correction) < 0.05:
                change -= correction
                break
            low, high = (low, change) if excess > 0 else (change, high)
            change -= correction
            if not low < change < high:
                change = (low + high) / 2
        temperature[node] += change
