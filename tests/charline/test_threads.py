import numpy as np
import pytest

import charline
from charline.heat import history
from fem.heat import slabs

JOINT = {"type": "wsw", "side_thickness": 40, "plate_thickness": 6, "diameter": 12, "per_row": 2}
CASE = {"joint": JOINT, "timber": {"class": "GL24h"}, "design": {"load": 15}}
FIRE = {
    "fire": {"duration": 20, "exposed": ["front", "back", "top", "bottom"]},
    "output": {"times": [10, 20]},
}


def figures(results):
    heat, rating = results["heat"], results["fire_resistance"]["yield"]
    return np.concatenate([*heat["char_depth"].values(), *heat["steel"].values(), rating["capacity"]])


def test_every_digit_and_file_is_the_same_on_any_number_of_threads(use_threads, monkeypatch, tmp_path):
    monkeypatch.setattr(slabs, "_SLABS_FROM", {4: 0})
    case = CASE | FIRE | {"mesh": {"refine": 0.7}, "mechanics": {"max_slip": 1.0}}
    saved = []
    for count in (1, 3):
        use_threads(count)
        charline.run(case, folder := tmp_path / str(count), report=False)
        saved.append(
            {path.name: path.read_bytes() for path in (*folder.glob("*.json"), *folder.glob("*/*.vtu"))}
        )
    assert {"results.json", "heat_001.vtu", "mechanics.vtu"} < set(saved[0])
    assert [name for name in saved[0] if saved[0][name] != saved[1][name]] == []


def test_the_slabs_and_long_steps_of_a_large_mesh_stay_within_one_percent_of_short_steps(monkeypatch):
    """In isotropic timber. docs/theory-heat.md gives the greater error at the default conductivity ratio."""
    case = CASE | FIRE | {"timber": CASE["timber"] | {"conductivity_ratio": 1}}
    exact = figures(charline.run(case | {"fire": FIRE["fire"] | {"time_step": 0.1}}))
    monkeypatch.setattr(slabs, "_SLABS_FROM", {2: 0})
    monkeypatch.setattr(history, "LARGE_MESH", 0)
    results = charline.run(case)
    assert results["heat"]["steps"] < 50
    assert figures(results) == pytest.approx(exact, rel=0.01)


def test_a_sweep_between_two_threaded_runs_gives_their_result(use_threads):
    use_threads(2)
    case = CASE | {"mesh": {"refine": 0.5}, "mechanics": {"max_slip": 0.5}}
    before = charline.run(case)["mechanics"]["capacity"]
    rows = charline.sweep(case | {"sweep": {"joint.diameter": [12]}}, jobs=1)
    assert charline.run(case)["mechanics"]["capacity"] == before
    assert rows[0]["mechanics.capacity"] == pytest.approx(before, rel=1e-4)
