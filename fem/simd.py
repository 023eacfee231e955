"""Packs of 64 bytes for the kernels: 8 doubles, or 16 singles. LLVM fits them to the processor's registers.

A flat array gives plain numbers, and any other gives packs, so one kernel can serve both.
Singles in three dimensions give half packs, whose 8 lanes match those of the doubles.
An offset counts numbers from the start of the array. It need not begin a row, and it is not checked.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core.cgutils import get_or_insert_function
from numba.extending import models, overload, register_model

_BYTES = 64
DOUBLES, SINGLES = _BYTES // 8, _BYTES // 4

Typed = tuple[Any, Callable[..., Any]]  # what an intrinsic gives: its signature, and what writes its code


def intrinsic(define: Callable[..., Typed]) -> Callable[..., Any]:
    """Define a numba intrinsic.

    `define` gets a typing context and the arguments' types, while kernels pass only the arguments.
    """
    return extending.intrinsic(define)


def aligned_zeros(count: int, dtype: type = np.float64) -> np.ndarray:
    """A pack that straddles two cache lines costs twice as much."""
    spare: np.ndarray = np.zeros(count + _BYTES, dtype)
    first = -spare.ctypes.data % _BYTES // spare.itemsize
    return spare[first : first + count]


def aligned_copy(values: np.ndarray) -> np.ndarray:
    copy = aligned_zeros(values.size, values.dtype.type).reshape(values.shape)
    copy[...] = values
    return copy


def packed(values: np.ndarray, lanes: int) -> np.ndarray:
    """Return a view of the array in the shape that the kernels take."""
    if lanes == 1:
        return values
    return values.reshape(-1, lanes) if lanes * values.itemsize == _BYTES else values.reshape(-1, 1, lanes)


class _Vector(types.Type):
    def __init__(self, dtype: Any, size: int) -> None:
        self.dtype, self.lanes = dtype, 8 * size // dtype.bitwidth
        super().__init__(f"Vector({dtype}, {size})")


@register_model(_Vector)
class _InRegisters(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: _Vector) -> None:
        super().__init__(manager, vector, ir.VectorType(manager[vector.dtype].get_value_type(), vector.lanes))


def _item(array: Any) -> Any:
    if array.layout != "C":
        raise TypeError(f"packs are taken from contiguous arrays, not from {array}")
    is_half = array.ndim == 3 and array.dtype == types.float32
    return array.dtype if array.ndim == 1 else _Vector(array.dtype, _BYTES // 2 if is_half else _BYTES)


def _number_at(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array, offset = signature.args[:2]
    data = context.make_array(array)(context, builder, arguments[0]).data
    return builder.gep(data, [context.cast(builder, arguments[1], offset, types.intp)])


def _item_at(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    pointer = context.get_value_type(_item(signature.args[0])).as_pointer()
    return builder.bitcast(_number_at(context, builder, signature, arguments), pointer)


def _in_every_lane(builder: Any, number: Any, item: Any) -> Any:
    if not isinstance(item, _Vector):
        return number
    index = ir.IntType(32)
    first = builder.insert_element(ir.VectorType(number.type, item.lanes)(ir.Undefined), number, index(0))
    return builder.shuffle_vector(first, first, ir.VectorType(index, item.lanes)(None))


@intrinsic
def lanes_of(_: Any, array: Any) -> Typed:
    """Return the array's number of lanes as a constant, which is unsigned like the indices."""
    lanes = getattr(_item(array), "lanes", 1)
    return types.uintp(array), lambda context, *_: context.get_constant(types.uintp, lanes)


@intrinsic
def load(_: Any, array: Any, offset: Any) -> Typed:
    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_item_at(context, builder, signature, arguments), align=1)

    return _item(array)(array, offset), code


@intrinsic
def store(_: Any, array: Any, offset: Any, value: Any) -> Typed:
    """Store `value` as the array's item at `offset`. A pack of doubles is rounded to fit a half pack."""
    item = _item(array)
    is_rounded = isinstance(value, _Vector) and item == _Vector(types.float32, _BYTES // 2) != value

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        stored = builder.fptrunc(arguments[2], context.get_value_type(item)) if is_rounded else arguments[2]
        builder.store(stored, _item_at(context, builder, signature, arguments), align=1)

    return types.void(array, offset, value if is_rounded else item), code


@intrinsic
def add(_: Any, array: Any, offset: Any, value: Any) -> Typed:
    """Add `value` to the array's item at `offset`."""

    def code(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _item_at(context, builder, signature, arguments)
        total = builder.fadd(builder.load(address, align=1), arguments[2], flags=("contract",))
        builder.store(total, address, align=1)

    return types.void(array, offset, _item(array)), code


@intrinsic
def spread(_: Any, array: Any, number: Any) -> Typed:
    """The number in every lane of one of the array's packs."""

    def code(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return _in_every_lane(builder, arguments[1], _item(array))

    return _item(array)(array, array.dtype), code


@intrinsic
def only(_: Any, vector: Any, first: Any, end: Any) -> Typed:
    """Zero all lanes except those from `first` to before `end`, even lanes that held NaN."""

    def code(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        low, high = (_in_every_lane(builder, lane, vector) for lane in arguments[1:])
        lanes = low.type(list(range(vector.lanes)))
        kept = builder.and_(builder.icmp_signed(">=", lanes, low), builder.icmp_signed("<", lanes, high))
        return builder.select(kept, arguments[0], arguments[0].type(None))

    return vector(vector, types.int32, types.int32), code


@intrinsic
def total(_: Any, vector: Any) -> Typed:
    """Return the sum of the lanes, found by adding halves."""

    def code(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        sums, index = arguments[0], ir.IntType(32)
        while half := sums.type.count // 2:
            halves = (ir.VectorType(index, half)(list(range(first, first + half))) for first in (0, half))
            sums = builder.fadd(*(builder.shuffle_vector(sums, sums, lanes) for lanes in halves))
        return builder.extract_element(sums, index(0))

    return vector.dtype(vector), code


@intrinsic
def copysign(_: Any, size: Any, sign: Any) -> Typed:
    suffix = f"v{size.lanes}f{size.dtype.bitwidth}" if isinstance(size, _Vector) else f"f{size.bitwidth}"

    def code(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(arguments[0].type, [arguments[0].type] * 2)
        function = get_or_insert_function(builder.module, kind, f"llvm.copysign.{suffix}")
        return builder.call(function, arguments)

    return size(size, size), code


def _define(instruction: str, *operators: Any) -> None:
    @intrinsic
    def by_lanes(_: Any, left: Any, right: Any) -> Typed:
        def code(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
            return getattr(builder, instruction)(*arguments, flags=("contract",))

        return left(left, right), code

    def select(left: Any, right: Any) -> Any:
        def compute(left: Any, right: Any) -> Any:
            return by_lanes(left, right)

        return compute if isinstance(left, _Vector) and left == right else None

    for each in operators:
        overload(each)(select)


_define("fadd", operator.add, operator.iadd)
_define("fsub", operator.sub, operator.isub)
_define("fmul", operator.mul, operator.imul)
_define("fdiv", operator.truediv)
