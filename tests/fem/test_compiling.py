import subprocess
import sys

import pytest

from fem import compiling
from fem.heat import rehearsal, stepping
from fem.jit import is_missing_from_cache, kernel
from fem.solid.rehearsal import _pull_a_spring


def test_a_kernel_is_missing_until_it_is_compiled(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))

    def double(x):
        return 2 * x

    first = kernel(double)
    assert is_missing_from_cache(first)
    assert first(2) == 4 and not is_missing_from_cache(first) and not is_missing_from_cache(kernel(double))


def test_the_small_march_takes_packs_and_coarse_levels_as_a_real_one_does(monkeypatch):
    made, newton = [], stepping.Newton
    monkeypatch.setattr(stepping, "Newton", lambda *given: made.append(newton(*given)) or made[0])
    rehearsal._march_without_cells()
    assert made[0].network.packed.lanes == 8 and made[0].matrix.coarse.coarse


def test_the_small_solid_system_is_solved_to_its_end():
    assert _pull_a_spring().ravel() == pytest.approx([0, 0, 0, 0.5, 0, 0])


@pytest.mark.parametrize(("threads", "is_missing", "count"), [(2, True, 1), (1, True, 0), (2, False, 0)])
def test_the_second_process_starts_only_if_it_helps_and_ends_with_the_run(
    monkeypatch, threads, is_missing, count
):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(compiling, "thread_count", lambda: threads)
    monkeypatch.setattr(compiling, "is_missing_from_cache", lambda _: is_missing)
    monkeypatch.setattr(
        compiling, "child_command", lambda _: [sys.executable, "-c", "import time; time.sleep(60)"]
    )
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[0])
    with pytest.raises(KeyboardInterrupt), rehearsal.rehearsing():
        raise KeyboardInterrupt
    assert [child.returncode is not None for child in started] == [True] * count
