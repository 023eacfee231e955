"""Share tasks among threads. The kernels let go of the interpreter, so theirs run at once.

A task must give the same result on any thread and in any order; then so does a whole analysis.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from functools import cache
from typing import Any, TypeVar

from fem.cores import usable_cores

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_THREADS = 8  # no analysis has larger tasks for more


def thread_count() -> int:
    """Return the number of usable cores, or fewer if OMP_NUM_THREADS says so, as in a sweep's workers."""
    wanted = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    is_given = wanted.isdecimal() and int(wanted) > 0
    return min(_cores(), int(wanted) if is_given else _MOST_THREADS, _MOST_THREADS)


def in_threads(function: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    """The results in the order of the tasks, which start in that order: put the longest first."""
    helpers = min(thread_count() - len(_unfinished(os.getpid())), len(tasks)) - 1 if len(tasks) > 1 else 0
    if helpers < 1:
        return [function(task) for task in tasks]
    results: dict[int, Result] = {}
    waiting = iter(list(enumerate(tasks)))

    def work() -> None:
        try:
            for index, task in waiting:
                results[index] = function(task)
        finally:
            list(waiting)  # after an error or an interrupt, nothing more starts

    # The caller works too, and waits only for helpers that have begun, so a busy pool cannot block it.
    futures = [_offer(work) for _ in range(helpers)]
    try:
        work()
    finally:
        begun = wait([future for future in futures if not future.cancel()]).done
    for future in begun:
        future.result()
    return [results[index] for index in range(len(tasks))]


def meanwhile(function: Callable[[], Result]) -> Callable[[], Result]:
    """Start on a spare thread, if there is one. The function returned gives the result."""
    if thread_count() == 1:
        return function
    future, unfinished = _offer(function), _unfinished(os.getpid())
    unfinished.add(future)
    future.add_done_callback(unfinished.discard)
    return lambda: function() if future.cancel() else future.result()


def _offer(function: Callable[[], Result]) -> Future[Result]:
    """Submit a task to the pool, with the caller's numpy settings.

    If its future can still be cancelled, no thread has started it.
    """
    try:
        return _pool(os.getpid()).submit(copy_context().run, function)
    except RuntimeError as error:
        if "shutdown" not in str(error):
            raise
        return Future()  # pools close with the main thread, though an analysis in another goes on


@cache
def _cores() -> int:
    return usable_cores()


@cache
def _unfinished(process: int) -> set[Future[Any]]:
    """What goes on meanwhile. Each takes a core, and a thread without one would hold up the others."""
    return set()


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """Return this process's thread pool. A forked process inherits a pool, but not its threads."""
    return ThreadPoolExecutor(_MOST_THREADS - 1, thread_name_prefix="charline")
