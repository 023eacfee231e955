"""Against a real scheduler and workers, all on the loopback address."""

import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path

import psutil
import pytest
from distributed import Client

import charline
from charline.loading.load import parse_case
from charline.study.roster import remote_call
from charline.study.store import Store

ROOT = Path(charline.__file__).parents[1]


class Cluster:
    """Its scheduler has no Charline."""

    def __init__(self, home):
        self.home, self.processes = home, []
        (home / "none").mkdir()
        (home / "none" / "charline.py").write_text("raise ModuleNotFoundError('No module', name='charline')")

    def open(self):
        self._start("none", "scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        self.address = _address_in(self.home / "scheduler.json")

    def add_workers(self, *installs):
        """An install is ROOT, "none" or what `other_install` gives."""
        with Client(self.address, set_as_default=False) as client:
            before = len(client.nthreads())
            added = [
                self._start(path, "worker", self.address, "--nthreads", "1", "--no-nanny")
                for path in installs
            ]
            client.wait_for_workers(before + len(added), timeout=120)
        return added

    def other_install(self, name, file, addition):
        for package in ("charline", "fem", "materials", "meshes"):
            shutil.copytree(
                ROOT / package, self.home / name / package, ignore=shutil.ignore_patterns("__pycache__")
            )
        with (self.home / name / file).open("a") as source:
            source.write(addition)
        return name

    def _start(self, install, *arguments):
        loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *arguments, *loopback]
        environment = os.environ | {"TMPDIR": str(self.home), "PYTHONPATH": str(self.home / install)}
        self.processes.append(
            subprocess.Popen(command, cwd=self.home, env=environment, stderr=subprocess.DEVNULL)
        )
        return self.processes[-1]


@pytest.fixture
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        cluster.open()
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()


def _address_in(path):
    for _ in range(1200):
        try:
            return json.loads(path.read_text())["address"]
        except (OSError, ValueError):
            time.sleep(0.1)
    raise TimeoutError("the scheduler did not start")


@pytest.fixture
def measured_fire(tmp_path, slab):
    (tmp_path / "fire.csv").write_text("0,20\n5,800\n")
    slab["fire"] |= {"curve": "table", "file": tmp_path / "fire.csv"}
    return slab


def test_serial_pool_and_cluster_agree_also_when_a_worker_dies(tmp_path, measured_fire, cluster):
    first, second = cluster.add_workers(ROOT, ROOT)
    case = measured_fire | {"sweep": {"timber.moisture": [0.08, 0.1, 0.12, 0.14, 0.16, -1]}}
    serial = charline.sweep(case, jobs=1)
    assert [row["status"][:7] for row in serial] == ["ok"] * 5 + ["refused"]
    assert charline.sweep(case, jobs=2) == serial

    def kill_one_after_the_first_case(stage, fraction):
        if first.poll() is None and list((tmp_path / "out").glob("cases/*/results.json")):
            assert psutil.Process(first.pid).children() and psutil.Process(second.pid).children()
            first.kill()
            first.wait()

    options = {"scheduler": cluster.address, "report": False, "progress": kill_one_after_the_first_case}
    assert charline.sweep(case, tmp_path / "out", **options) == serial
    assert first.poll() is not None


def test_a_task_needs_none_of_the_clients_files(tmp_path, measured_fire):
    store = Store(tmp_path / "out", fields=False)
    job = store.job_for(parse_case(measured_fire))
    contents = [(store.directory / name).read_bytes() for name in job.inputs]
    task = pickle.dumps(remote_call("run_job", json.dumps(asdict(job)), contents))
    shutil.rmtree(store.directory)
    (tmp_path / "fire.csv").unlink()
    function, *arguments = pickle.loads(task)
    assert json.loads(function(*arguments)["files"]["results.json"])["heat"]["gas"][-1] == 800


@pytest.fixture
def quick_cases(splice):
    return splice | {"sweep": {"joint.a1": list(range(60, 80))}}


def test_workers_with_no_charline_or_another_are_passed_over(cluster, quick_cases, caplog):
    older = cluster.other_install("older", "charline/version.py", '__version__ = "0.0.1"')
    workers = cluster.add_workers("none", older, ROOT)
    rows = charline.sweep(quick_cases, scheduler=cluster.address)
    assert [row["status"] for row in rows] == ["ok"] * 20
    assert "has no Charline" in caplog.text and "has Charline 0.0.1" in caplog.text
    assert [worker.poll() for worker in workers] == [None] * 3


def test_workers_that_come_late_are_waited_for_and_probed(cluster, quick_cases, caplog, monkeypatch):
    monkeypatch.setattr("charline.study.roster._PATIENCE", 600)
    edited = cluster.other_install("edited", "fem/jit.py", "# edited")

    def add_when_missed():
        while "no workers" not in caplog.text and not ended.wait(0.05):
            pass
        cluster.add_workers("none", edited, ROOT)

    ended = threading.Event()
    with ThreadPoolExecutor() as threads:
        threads.submit(add_when_missed)
        try:
            rows = charline.sweep(quick_cases, scheduler=cluster.address)
        finally:
            ended.set()
    assert [row["status"] for row in rows] == ["ok"] * 20


def test_the_cases_of_the_only_fit_worker_move_to_its_successor(tmp_path, cluster, quick_cases):
    _, first = cluster.add_workers("none", ROOT)

    def replace_it(stage, fraction):
        if first.poll() is None and list(tmp_path.glob("cases/[!.]*/results.json")):
            first.send_signal(signal.SIGSTOP)
            cluster.add_workers(ROOT)
            first.kill()
            first.wait()

    rows = charline.sweep(quick_cases, tmp_path, scheduler=cluster.address, report=False, progress=replace_it)
    assert [row["status"] for row in rows] == ["ok"] * 20 and first.poll() is not None


def test_a_cluster_on_which_no_worker_can_run_a_case_is_refused(cluster, splice, monkeypatch):
    monkeypatch.setattr("charline.study.roster._PATIENCE", 0)
    no_gmsh = cluster.other_install("no-gmsh", "gmsh.py", "raise OSError('libGLU.so.1: cannot open')")
    cluster.add_workers("none", no_gmsh)
    case = splice | {"fire": {"exposed": ["front"]}, "sweep": {"fire.duration": [1, 2]}}
    with pytest.raises(charline.InputError, match="no worker can run") as refusal:
        charline.sweep(case, scheduler=cluster.address)
    assert "has no Charline" in refusal.value.cure and "apt-get install" in refusal.value.cure


def test_a_lost_scheduler_ends_the_sweep(tmp_path, cluster, quick_cases, monkeypatch):
    monkeypatch.setattr("charline.study.cluster._CONNECT_SECONDS", 3)
    cluster.add_workers(ROOT)

    def lose_it(stage, fraction):
        if list(tmp_path.glob("cases/[!.]*/results.json")):
            cluster.processes[0].kill()

    rows = charline.sweep(quick_cases, tmp_path, scheduler=cluster.address, report=False, progress=lose_it)
    assert {row["status"] for row in rows} == {"ok", "crashed: the scheduler was lost; run the sweep again"}


def test_a_scatter_study_is_the_same_on_a_cluster(measured_fire, cluster):
    cluster.add_workers(ROOT)
    case = measured_fire | {"scatter": {"samples": 3, "timber.tension_strength": {"normal": [20, 2]}}}
    here, there = charline.sweep(case, jobs=1), charline.sweep(case, scheduler=cluster.address)
    assert (there, there.scatter) == (here, here.scatter) and {row["status"] for row in there} == {"ok"}
