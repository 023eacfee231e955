"""numba's cache on disk, made so that trouble with it costs only the time to compile."""

import logging
import pickle
import pkgutil
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from types import CodeType, ModuleType
from typing import Any

import numpy as np
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.runtime import rtsys
from numba.core.serialize import dumps
from numba.extending import is_jitted


class _CheckedFiles(IndexDataCacheFile):
    """Each file of machine code holds a checksum, and says what it was compiled from.

    numba writes its index first. If the next write fails, the index points to the code of an older source.
    """

    def save(self, key: Any, data: Any) -> None:
        content = dumps(((key, self._source_stamp, self._version), data))
        super().save(key, (zlib.crc32(content), content))

    def load(self, key: Any) -> Any:
        checksum, content = super().load(key) or (None, b"")
        if zlib.crc32(content) != checksum:
            return None
        origin, data = pickle.loads(content)
        return data if origin == (key, self._source_stamp, self._version) else None


class KernelCache(FunctionCache):
    def __init__(self, function: Any) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # numba's own method first imports all that it needs to compile, which takes 0.25 s.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # a damaged pickle may raise anything
            with suppress(OSError):
                self.flush()
            return None

    def is_empty(self) -> bool:
        try:
            return not self._cache_file._load_index()
        except Exception:  # a damaged index, as above
            return True

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        constants = zlib.crc32(repr(list(_constants(self._py_func, set()))).encode())
        return super()._index_key(sig, codegen), _shared_code(), constants

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:  # a full disk, or a damaged index that could not be replaced
            warn_uncached()


def _constants(function: Any, seen: set[Any]) -> Iterator[Any]:
    """Yield the global values that numba freezes into a kernel and its callees. They may be imported."""
    seen.add(function)
    names = _names(function.__code__)
    values: list[Any] = [function.__globals__.get(name) for name in names]
    modules: list[Any] = [
        vars(value) for value in values if isinstance(value, ModuleType) and value is not np
    ]
    for value in [
        *values,
        *(module.get(name) for module in modules for name in names),
        function.__defaults__,
    ]:
        if is_jitted(value) and value.py_func not in seen:
            yield from _constants(value.py_func, seen)
        elif isinstance(value, int | float | str | tuple | np.generic | np.ndarray):
            yield _in_full(value)


def _names(code: CodeType) -> list[str]:
    inner = (name for each in code.co_consts if isinstance(each, CodeType) for name in _names(each))
    return [*code.co_names, *inner]


def _in_full(value: Any) -> Any:
    """The text of an array leaves out digits and entries."""
    if isinstance(value, tuple):
        return [_in_full(item) for item in value]
    return (value.dtype.str, value.tolist()) if isinstance(value, np.generic | np.ndarray) else value


@cache
def _shared_code() -> tuple[int, ...]:
    """Checksums of what every kernel is made with. numba watches only the kernel's own file."""
    return tuple(zlib.crc32(pkgutil.get_data("fem", name) or b"") for name in ("jit.py", "simd.py"))


@cache
def warn_uncached() -> None:
    logging.getLogger(__name__).warning(
        "The compiled kernels cannot be saved, so every run compiles them again. "
        "Set NUMBA_CACHE_DIR to a folder that can be written to."
    )
