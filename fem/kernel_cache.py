"""numba's cache on disk, made so that trouble with it costs only the time to compile."""

import logging
import pickle
import pkgutil
import zlib
from contextlib import suppress
from functools import cache
from typing import Any

from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps


class _WithChecksum(CompileResultCacheImpl):
    """Damaged machine code would load, and then crash or miscalculate."""

    def get_filename_base(self, fullname: str, abiflags: str) -> str:
        return f"{super().get_filename_base(fullname, abiflags)}.crc"

    def reduce(self, compiled: Any) -> tuple[int, bytes]:
        content = dumps(super().reduce(compiled))
        return zlib.crc32(content), content

    def rebuild(self, target_context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, content = stored
        if zlib.crc32(content) != checksum:
            raise ValueError("the cached kernel is damaged")
        return super().rebuild(target_context, pickle.loads(content))


class KernelCache(FunctionCache):
    _impl_class = _WithChecksum

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # numba's own method first imports all that it needs to compile, which takes 0.25 s.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # a damaged pickle may raise anything
            with suppress(OSError):
                self.flush()
            return None

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        return super()._index_key(sig, codegen), _shared_code()

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:  # a full disk, or a damaged index that could not be replaced
            warn_uncached()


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
