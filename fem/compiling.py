"""Compile some kernels in a second process, while the first compiles those that it needs earlier.

The two share nothing but numba's cache, so the run goes on alike if that process fails or comes too late.
"""

import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from fem.jit import is_missing_from_cache
from fem.threads import thread_count
from meshes.child import child_command, child_environment


@contextmanager
def compiling_ahead(rehearsal: str, last_kernel: object) -> Iterator[None]:
    """Run the module `rehearsal` meanwhile, unless the last kernel that it calls is already compiled."""
    with ExitStack() as started:
        if thread_count() > 1 and is_missing_from_cache(last_kernel):
            with suppress(OSError):
                quiet = subprocess.DEVNULL
                child = subprocess.Popen(
                    child_command(rehearsal), env=child_environment(), stdin=quiet, stdout=quiet, stderr=quiet
                )
                started.enter_context(child)
                started.callback(child.kill)
        yield
