"""Factorise fronts, a tile at a time: six columns of one panel, summed in registers.

A tile starts from what the children's updates hold for it, so no front is ever assembled. Above the diagonal
a tile holds anything at all, and nothing below it depends on that.
"""

from typing import Any

import numpy as np

from fem.jit import inlined, kernel
from fem.simd import SINGLES, add, load, only, spread, store
from fem.solid.fronts import TILE, Fronts, Gathering, Singles
from meshes.mesh import Floats


@kernel
def eliminate(
    first: int,
    end: int,
    fronts: Fronts,
    gathering: Gathering,
    blocks: Floats,
    shift: float,
    factor: Singles,
    pivots: Singles,
    updates: Singles,
) -> bool:
    """False at the first pivot that is not positive. Own columns go to the factor, others to the update."""
    numbers = factor.reshape(-1)  # the same, one at a time
    for front in range(first, end):
        start, own = fronts.factor_starts[front], fronts.starts[front + 1] - fronts.starts[front]
        top, rows = fronts.row_starts[front], fronts.row_starts[front + 1] - fronts.row_starts[front]
        height = own + fronts.border_starts[front + 1] - fronts.border_starts[front]
        for at in range(start, fronts.factor_starts[front + 1], SINGLES):
            store(factor, at, spread(factor, 0))
        _enter_blocks(gathering, front, blocks, shift, numbers, start, own)
        column, above = 0, own // SINGLES * SINGLES
        while column < height:
            width, pitch = min(TILE, (own if column < own else height) - column), rows - above
            for row in range(column // SINGLES * SINGLES, rows, SINGLES):
                tile = _gathered(gathering, updates, top + row, top + column)
                tile = _less_products(tile, factor, numbers, start, own, row, column, height - 1)
                if column < own:
                    for j in range(TILE):
                        if j < width:
                            add(factor, start + row * own + SINGLES * (column + j), tile[j])
                else:
                    at = gathering.update_starts[front] + (column - own) * pitch + row - above
                    for j in range(TILE):
                        store(updates, at + j * pitch, tile[j])
            for j in range(column, min(column + width, own)):
                pivot = _finish_column(factor, numbers, start, own, rows, column, j)
                if not 0 < pivot < np.inf:
                    return False
                pivots[fronts.starts[front] + j] = pivot
            column += width
    return True


@inlined
def _row_at(start: int, own: int, row: int) -> int:
    """Where a row's first column lies in the factor."""
    lane = row & (SINGLES - 1)
    return start + (row - lane) * own + lane


@inlined
def _enter_blocks(
    gathering: Gathering, front: int, blocks: Floats, shift: float, numbers: Singles, start: int, own: int
) -> None:
    entries = gathering.entries
    for entry in range(gathering.entry_starts[front], gathering.entry_starts[front + 1]):
        slot, row, column = entries[entry, 0], entries[entry, 1], entries[entry, 2]
        for i in range(3):
            at = _row_at(start, own, row + i) + SINGLES * column
            for j in range(3):
                store(numbers, at + SINGLES * j, blocks[slot, i, j] * (1 + shift * (row + i == column + j)))


@inlined
def _gathered(gathering: Gathering, updates: Singles, row: int, column: int) -> Any:
    a = b = c = d = e = f = spread(updates, 0)
    panel, pieces = np.uint64(row) // np.uint64(SINGLES), gathering.pieces
    for piece in range(gathering.piece_starts[panel], gathering.piece_starts[panel + np.uint64(1)]):
        child, offset, first, end = pieces[piece, 0], pieces[piece, 1], pieces[piece, 2], pieces[piece, 3]
        sources, at = gathering.sources, child + column
        a += only(load(updates, load(sources, at) + offset), first, end)
        b += only(load(updates, load(sources, at + 1) + offset), first, end)
        c += only(load(updates, load(sources, at + 2) + offset), first, end)
        d += only(load(updates, load(sources, at + 3) + offset), first, end)
        e += only(load(updates, load(sources, at + 4) + offset), first, end)
        f += only(load(updates, load(sources, at + 5) + offset), first, end)
    return a, b, c, d, e, f


@inlined
def _less_products(
    tile: Any, factor: Singles, numbers: Singles, start: int, own: int, row: int, column: int, last: int
) -> Any:
    """Take off what the finished columns of the front give."""
    a, b, c, d, e, f = tile
    panel = start + row * own
    at_a, at_b = _row_at(start, own, column), _row_at(start, own, column + 1)
    at_c, at_d = _row_at(start, own, column + 2), _row_at(start, own, min(column + 3, last))
    at_e, at_f = _row_at(start, own, min(column + 4, last)), _row_at(start, own, min(column + 5, last))
    for k in range(0, SINGLES * min(column, own), SINGLES):
        left = load(factor, panel + k)
        a -= left * spread(factor, load(numbers, at_a + k))
        b -= left * spread(factor, load(numbers, at_b + k))
        c -= left * spread(factor, load(numbers, at_c + k))
        d -= left * spread(factor, load(numbers, at_d + k))
        e -= left * spread(factor, load(numbers, at_e + k))
        f -= left * spread(factor, load(numbers, at_f + k))
    return a, b, c, d, e, f


@inlined
def _finish_column(
    factor: Singles, numbers: Singles, start: int, own: int, rows: int, first: int, column: int
) -> float:
    """Take off the columns from `first` on, and divide by the diagonal, whose inverse is returned."""
    across, lane = _row_at(start, own, column), column % SINGLES
    square = load(numbers, across + SINGLES * column)
    for k in range(SINGLES * first, SINGLES * column, SINGLES):
        square -= load(numbers, across + k) ** 2
    pivot = np.float32(1) / np.sqrt(square)
    for row in range(column - lane, rows, SINGLES):
        panel = start + row * own
        values = load(factor, panel + SINGLES * column)
        for k in range(SINGLES * first, SINGLES * column, SINGLES):
            values -= load(factor, panel + k) * spread(factor, load(numbers, across + k))
        below_diagonal = only(values * spread(factor, pivot), column + 1 - row, SINGLES)
        store(factor, panel + SINGLES * column, below_diagonal)
    return pivot
