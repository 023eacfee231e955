"""The numba settings that all kernels share."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from fem.kernel_cache import KernelCache, warn_uncached

Function = TypeVar("Function", bound=Callable[..., Any])

# Reordering sums lets loops vectorise; NaN and infinity keep their meaning, so divergence is seen.
_OPTIONS: dict[str, Any] = {
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    "nogil": True,
    "no_cfunc_wrapper": True,  # no C code calls a kernel, and its wrapper is slow to compile and load
}
# Without its run time, numba does not count the references to each array on each call.
_INLINE_OPTIONS: dict[str, Any] = {
    "forceinline": True,
    "_nrt": False,
    "no_cpython_wrapper": True,
}


def kernel(function: Function) -> Function:
    """Compile on first use, and cache on disk where a folder is writable.

    The cache misses edits to a callee in another file, so a kernel calls those of its own file only,
    and `fem.simd`, which the cache watches. A kernel returns no array within a tuple: numba would turn
    a Ctrl-C during that kernel into a SystemError. It avoids `**`, which is slow to compile.
    """
    dispatcher = numba.njit(**_OPTIONS)(function)
    try:
        dispatcher._cache = KernelCache(function)  # where `cache=True` puts numba's own
    except RuntimeError:
        warn_uncached()
    return cast(Function, dispatcher)


def is_missing_from_cache(compiled: Any) -> bool:
    """Return whether a kernel has yet to be compiled, and can then be saved for other processes."""
    cache = getattr(compiled, "_cache", None)
    return isinstance(cache, KernelCache) and not compiled.overloads and cache.is_empty()


def inlined(function: Function) -> Function:
    """A part of the kernels in its file, written out where it is called. It cannot make arrays."""
    return cast(Function, numba.njit(**_OPTIONS, **_INLINE_OPTIONS)(function))
