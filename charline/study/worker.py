"""A process that runs cases one after another, and the handle on it.

Each case runs in such a process, locally and under Dask alike. A crash in a native library then costs one
case, and every case runs on one thread, so its numbers do not depend on where it ran.
"""

import gc
import json
import os
import queue
import signal
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from charline.errors import InputError
from meshes.child import child_command, child_environment
from meshes.session import GmshUnavailable

if TYPE_CHECKING:
    from charline.study.heat_reuse import LastHeatRun

REFUSED = "refused"
CRASHED = "crashed"

_THREAD_SETTINGS = ("OMP", "OPENBLAS", "MKL", "NUMBA")


class WorkerEnded(RuntimeError):
    """A worker's process ended without a reply."""


class Worker:
    """Starts its process on first use, and again after a crash. `module` is one that calls `serve`."""

    def __init__(self, module: str = __name__, one_thread: bool = True) -> None:
        self._module, self._one_thread = module, one_thread
        self._process: subprocess.Popen[str] | None = None
        self._retired = False

    def run(self, folder: Path, fields: bool) -> str | None:
        """Run the case.toml in `folder` and save the results beside it. Returns why not, or None.

        A fault of the machine, which the next case would meet too, is raised: OSError or GmshUnavailable.
        """
        try:
            return self.ask(str(folder), fields).get("failure")
        except WorkerEnded as error:
            return f"{CRASHED}: {error}; run the sweep again"

    def start(self) -> "subprocess.Popen[str]":
        if self._process is None or self._process.poll() is not None:
            self._end_process()
            self._process = _start(self._module, self._one_thread)
        if self._retired:  # by another thread, while the process was starting
            self._end_process()
        return self._process

    def ask(self, *request: Any) -> dict[str, Any]:
        """Send a request to the worker and return its reply. Both are sent as JSON."""
        process = self.start()
        assert process.stdin and process.stdout
        reply = None
        with suppress(OSError, ValueError):  # the pipes close when the process dies or is stopped
            print(json.dumps(request), file=process.stdin, flush=True)
            reply = json.loads(process.stdout.readline())
        if reply is not None:
            return _without_fault(reply)
        status = process.wait()
        ending = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        raise WorkerEnded(f"the worker {ending}")

    def stop(self) -> None:
        self._retired = True
        self._end_process()

    def _end_process(self) -> None:
        if process := self._process:
            process.kill()
            with suppress(OSError), process:  # closes the pipes and waits
                pass


def _without_fault(reply: dict[str, Any]) -> dict[str, Any]:
    if "system" in reply:
        raise OSError(*reply["system"])
    if "gmsh" in reply:
        raise GmshUnavailable(reply["gmsh"])
    return reply


def _start(module: str, one_thread: bool) -> "subprocess.Popen[str]":
    environment = child_environment()
    if one_thread:
        environment |= {f"{name}_NUM_THREADS": "1" for name in _THREAD_SETTINGS}
        environment["VECLIB_MAXIMUM_THREADS"] = "1"
    command = child_command(module)
    return subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
    )


def _run_case(folder: Path, fields: bool, heat: "LastHeatRun") -> dict[str, Any]:
    from charline.analysis import solve
    from charline.loading.load import load_case
    from charline.progress import silent
    from charline.results import CASE_FILE, RESULTS_FILE, write_json

    try:
        data, runs = solve(load_case(folder / CASE_FILE), silent, heat_of=partial(heat.of, folder=folder))
        for run in runs:
            run.write(folder, fields=fields)
        write_json(folder / RESULTS_FILE, data)
    except InputError as error:
        return {"failure": f"{REFUSED}: {error}"}
    except GmshUnavailable as error:
        return {"gmsh": str(error)}
    except OSError as error:
        return {"system": [error.errno, error.strerror or str(error), str(error.filename or folder.parent)]}
    except Exception as error:
        return {"failure": f"{CRASHED}: {type(error).__name__}: {error}"}
    return {}


def serve(answer: Callable[..., Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to act on
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever a library prints stays out of the replies
    # On Windows, a library that is loading hangs while another thread waits on standard input itself.
    incoming = os.fdopen(os.dup(0))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    requests: queue.SimpleQueue[str] = queue.SimpleQueue()

    def listen() -> None:
        for line in incoming:
            requests.put(line)
        os._exit(0)  # the parent has gone, perhaps killed: do not outlive it

    threading.Thread(target=listen, daemon=True).start()
    gc.freeze()  # what the imports made stays, and need not be swept again and again
    while True:
        print(json.dumps(answer(*json.loads(requests.get()))), file=replies, flush=True)


@cache
def _last_heat_run() -> "LastHeatRun":
    from charline.study.heat_reuse import LastHeatRun

    return LastHeatRun()


if __name__ == "__main__":
    serve(lambda folder, fields: _run_case(Path(folder), fields, _last_heat_run()))
