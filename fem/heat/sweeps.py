"""Gauss-Seidel sweeps, over packs of nodes or over single ones.

`start` and `other` are those of a `Graph` of packs, and `g` holds its conductances.
"""

import numpy as np

from fem.heat.graph import Indices
from fem.heat.slabs import NodeRange
from fem.jit import kernel
from fem.simd import add, lanes_of, load, spread, store
from meshes.mesh import Floats

_ONE = np.uint64(1)


@kernel
def forward(
    packs: NodeRange,
    start: Indices,
    other: Indices,
    g: Floats,
    inverse_diagonal: Floats,
    supply: Floats,
    x: Floats,
) -> None:
    """A sweep from zero. `supply` starts as the right side, and gains what comes from lower nodes."""
    lanes = lanes_of(g)
    for pack in range(np.uint64(packs[0]), np.uint64(packs[1])):
        value = load(supply, pack * lanes) * load(inverse_diagonal, pack * lanes)
        store(x, pack * lanes, value)
        for edge in range(start[pack], start[pack + _ONE]):
            add(supply, other[edge], load(g, edge * lanes) * value)


@kernel
def remainder(
    packs: NodeRange, start: Indices, other: Indices, g: Floats, x: Floats, residual: Floats
) -> None:
    """The `residual` that `forward` leaves."""
    lanes = lanes_of(g)
    for pack in range(np.uint64(packs[0]), np.uint64(packs[1])):
        total = spread(g, 0.0)
        for edge in range(start[pack], start[pack + _ONE]):
            total += load(g, edge * lanes) * load(x, other[edge])
        store(residual, pack * lanes, total)


@kernel
def correct(
    packs: NodeRange, start: Indices, other: Indices, g: Floats, change: Floats, supply: Floats, x: Floats
) -> None:
    lanes = lanes_of(g)
    for pack in range(np.uint64(packs[0]), np.uint64(packs[1])):
        value = load(change, pack * lanes)
        add(x, pack * lanes, value)
        for edge in range(start[pack], start[pack + _ONE]):
            add(supply, other[edge], load(g, edge * lanes) * value)


@kernel
def backward(
    packs: NodeRange,
    start: Indices,
    other: Indices,
    g: Floats,
    inverse_diagonal: Floats,
    supply: Floats,
    x: Floats,
    right_side: Floats,
    product: Floats,
) -> None:
    """The sweep back. What it changes is all that parts A x from the right side, so the `product` is free."""
    lanes = lanes_of(g)
    for signed in range(packs[1] - 1, packs[0] - 1, -1):
        pack, i = np.uint64(signed), np.uint64(signed) * lanes
        total = load(supply, i)
        for edge in range(start[pack], start[pack + _ONE]):
            total += load(g, edge * lanes) * load(x, other[edge])
        value = total * load(inverse_diagonal, i)
        fall = load(x, i) - value
        store(x, i, value)
        store(product, i, load(right_side, i))
        for edge in range(start[pack], start[pack + _ONE]):
            add(product, other[edge], load(g, edge * lanes) * fall)
