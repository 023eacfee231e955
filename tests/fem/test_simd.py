import numpy as np
import pytest

from fem.jit import kernel
from fem.simd import add, aligned_copy, copysign, lanes_of, load, only, packed, spread, store, total


@kernel
def formula(a, b, out):
    for i in range(np.uint64(0), np.uint64(a.size), lanes_of(a)):
        store(out, i, (load(a, i) - load(b, i)) / copysign(spread(a, 2), load(b, i)))
        add(out, i, load(a, i) * load(b, i) + load(a, i))


@kernel
def partial_sum(values, offset, first, end):
    return total(only(load(values, offset), first, end))


@pytest.mark.parametrize(
    ("dtype", "lanes"), [(np.float64, 1), (np.float64, 8), (np.float32, 8), (np.float32, 16)]
)
def test_packs_compute_as_numpy_does(dtype, lanes):
    a, b, out = np.random.default_rng(0).normal(size=(3, 48)).astype(dtype)
    formula(*(packed(values, lanes) for values in (a, b, out)))
    assert out == pytest.approx((a - b) / np.copysign(2, b) + a * b + a, rel=1e-5)


@kernel
def copy_pack(source, target, offset):
    store(target, offset, load(source, 0))


def test_a_pack_of_doubles_is_rounded_into_a_half_pack_and_no_further():
    doubles, singles = np.pi * np.arange(1, 9), np.zeros(24, np.float32)
    copy_pack(packed(doubles, 8), packed(singles, 8), 3)
    assert singles.tolist() == [0] * 3 + doubles.astype(np.float32).tolist() + [0] * 13


def test_lanes_that_are_left_out_may_hold_anything():
    values = aligned_copy(np.arange(32, dtype=np.float32).reshape(2, 16))
    values.flat[[3, 4, 12]] = np.nan, np.inf, np.nan
    assert values.ctypes.data % 64 == 0
    assert partial_sum(values, 3, 2, 9) == sum(range(5, 12))
    assert partial_sum(values, 13, -4, 16) == sum(range(13, 29))
