import subprocess
import sys
import threading
import time

import pytest

from fem import threads
from fem.threads import in_threads, thread_count
from meshes.child import child_environment


@pytest.mark.parametrize(
    "setting, count", [("1", 1), ("3", 3), (" 2,1", 2), ("64", 4), ("0", 4), ("-1", 4), ("many", 4), ("", 4)]
)
def test_the_usual_variable_limits_the_threads(use_threads, monkeypatch, setting, count):
    use_threads(4)
    monkeypatch.setenv("OMP_NUM_THREADS", setting)
    assert thread_count() == count


def test_tasks_run_at_once_and_their_results_keep_their_order(use_threads):
    use_threads(3)
    meeting = threading.Barrier(3, timeout=60)

    def square(number):
        meeting.wait()
        return number**2

    assert in_threads(square, range(9)) == [0, 1, 4, 9, 16, 25, 36, 49, 64]


def test_tasks_may_share_out_tasks_of_their_own(use_threads):
    use_threads(threads._MOST_THREADS)
    assert in_threads(lambda n: sum(in_threads(abs, range(n))), range(40)) == [
        n * (n - 1) // 2 for n in range(40)
    ]


def test_an_error_in_a_helper_reaches_the_caller(use_threads):
    use_threads(2)
    meeting, caller = threading.Barrier(2, timeout=60), threading.current_thread()

    def fail_in_helper(_):
        meeting.wait()
        if threading.current_thread() is not caller:
            raise MemoryError

    with pytest.raises(MemoryError):
        in_threads(fail_in_helper, range(2))


@pytest.mark.parametrize("count", [1, 2])
def test_work_that_is_started_early_gives_its_result_each_time_it_is_asked(use_threads, count):
    use_threads(count)
    result = threads.meanwhile(lambda: sum(range(10)))
    assert (result(), result()) == (45, 45)


def test_work_that_was_started_early_keeps_its_core(use_threads):
    use_threads(2)
    release = threading.Event()
    waiting = threads.meanwhile(lambda: release.wait(60))

    def whose(_):
        time.sleep(0.01)
        return threading.current_thread()

    takers = set(in_threads(whose, range(5)))
    release.set()
    assert takers == {threading.current_thread()} and waiting()


def test_a_thread_that_outlives_the_main_one_does_its_tasks_alone():
    script = """
import threading
from fem import threads
threads._cores = lambda: 2
def late():
    threading.main_thread().join()
    print(threads.in_threads(abs, [-1, -2]), threads.meanwhile(int)())
threading.Thread(target=late).start()
"""
    environment = child_environment() | {"OMP_NUM_THREADS": "2"}
    process = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert (process.stdout, process.stderr) == ("[1, 2] 0\n", "")
