import os
import subprocess
import sys

import pytest
import tomli_w
from hypothesis import settings

# Shrinking a failure of a simulated property takes minutes.
settings.register_profile(
    "charline", derandomize=True, deadline=None, database=None, phases=["explicit", "generate"]
)
settings.load_profile("charline")


@pytest.fixture
def command(tmp_path):
    """Run `charline ...` as a user does, in the test's folder."""

    def run(*arguments, **environment):
        return subprocess.run(
            [sys.executable, "-m", "charline", *map(str, arguments)],
            cwd=tmp_path,
            env=os.environ | {"PYTHONUTF8": "1"} | environment,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=400,
        )

    return run


@pytest.fixture
def write_case(tmp_path):
    def write(data, name="case.toml"):
        (tmp_path / name).write_text(tomli_w.dumps(data), encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def splice():
    """A W-S-W joint with no simulation: it runs in milliseconds."""
    joint = {"type": "wsw", "side_thickness": 50, "plate_thickness": 6, "diameter": 12, "per_row": 4}
    return {"joint": joint, "timber": {"class": "GL28h", "density_k": 410}, "steel": {"fastener_fu": 400}}


@pytest.fixture
def slab():
    """The quickest heat analysis."""
    return {
        "joint": {"type": "member", "width": 30, "height": 20, "length": 20},
        "timber": {"class": "C24"},
        "fire": {"duration": 5, "exposed": ["front"]},
    }


@pytest.fixture
def use_threads(monkeypatch):
    """Sets the number of threads, however many cores the machine has."""

    from fem import threads

    def use(count):
        monkeypatch.setattr("fem.threads._cores", lambda: count)
        threads._unfinished.cache_clear()  # what an earlier test has left running
        monkeypatch.delenv("OMP_NUM_THREADS", raising=False)

    return use
