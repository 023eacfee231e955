from functools import partial
from pathlib import Path

import pytest

import charline
from charline.analysis import solve
from charline.loading.load import case_data, load_case, parse_case
from charline.loading.overrides import with_overrides
from charline.progress import silent
from charline.results import plain
from charline.study import heat_reuse
from charline.study.store import Store

EXAMPLES = Path(charline.__file__).parents[1] / "examples"
QUICK = {"mesh.refine": 0.3, "fire.duration": 2, "output": None, "mechanics": None}
STRONGER = {"timber.tension_strength": 31, "timber.shear_strength": 5, "design.eta_fi": 0.5}


@pytest.fixture
def run_in_study(tmp_path):
    """Run a case as a worker does, and return its results, its heat run and the case as it was saved."""
    store, last = Store(tmp_path, fields=False), heat_reuse.LastHeatRun()

    def run(data):
        folder = store.new_draft()
        (folder / "case.toml").write_text(store.job_for(parse_case(data)).case_text, encoding="utf-8")
        case = load_case(folder / "case.toml")
        results, runs = solve(case, silent, heat_of=partial(last.of, folder=folder))
        return plain(results), runs[0], case

    return run


@pytest.mark.parametrize("name", ["wsw-parametric-fire", "gir-fire", "member-furnace"])
def test_a_shared_run_gives_the_numbers_of_a_plain_one(run_in_study, name):
    data = case_data(load_case(EXAMPLES / f"{name}.toml", QUICK))
    _, first, _ = run_in_study(data)
    results, second, case = run_in_study(with_overrides(data, STRONGER))
    assert second is first
    assert results == dict(charline.run(case))


@pytest.mark.parametrize(
    ("changes", "is_shared"),
    [
        ({"timber.density_k": 330}, True),
        ({"timber.density_mean": 450}, False),
        ({"timber.moisture": 0.1}, False),
        ({"fire.emissivity": 0.7}, False),
    ],
)
def test_only_what_the_heat_does_not_read_is_shared(run_in_study, slab, changes, is_shared):
    assert (run_in_study(slab)[1] is run_in_study(with_overrides(slab, changes))[1]) == is_shared


def test_a_heat_analysis_that_reads_a_withheld_value_is_not_shared(run_in_study, slab, monkeypatch):
    monkeypatch.setitem(heat_reuse._WITHHELD_KEYS, "timber", ("moisture",))
    run_in_study(slab)
    results, _, case = run_in_study(with_overrides(slab, {"timber.moisture": 0.2}))
    assert results == dict(charline.run(case))
