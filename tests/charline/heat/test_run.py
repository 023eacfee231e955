import csv
import json
import weakref

import meshio
import numpy as np
import pytest
import pyvista
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from benchmarks.verification.heat_own_mesh import slab_case, write_slab
from charline.heat.defaults import default_data
from fem.heat.newton import Newton
from meshes.heat.envelope import FACES

FOUR = ["front", "back", "top", "bottom"]
COOLING = {"curve": "parametric", "opening_factor": 0.06, "thermal_inertia": 1500, "fire_load": 150}


def last(run, block, name):
    return run.summary()[block][name][-1]


@settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    exposed=st.lists(st.sampled_from(FACES), min_size=1, max_size=3, unique=True),
    curve=st.sampled_from(["iso834", "astm_e119", "hydrocarbon", "external"]),
    moisture=st.sampled_from([0, 0.05, 0.12, 0.4]),
    ratio=st.floats(1, 3),
)
def test_energy_balances_and_temperatures_stay_in_bounds(burn, dowel, exposed, curve, moisture, ratio):
    fire = {"fire.exposed": exposed, "fire.curve": curve, "fire.duration": 6, "mesh.refine": 0.4}
    result = burn(dowel, fire | {"timber.moisture": moisture, "timber.conductivity_ratio": ratio}).summary()
    assert result["converged"] and result["energy_error"] < 0.005
    assert result["min_temperature"] > 19.5 and result["max_temperature"] < result["gas"][-1]


def test_symmetric_and_whole_models_agree(burn, dowel):
    changes = {"fire.exposed": FOUR, "mesh.refine": 0.4, "joint.per_row": 3}
    part, whole = burn(dowel, changes), burn(dowel, changes | {"mesh.symmetry": False})
    assert len(part.mesh.mirrors) == 3 and not whole.mesh.mirrors
    points = np.random.default_rng(0).uniform(0, 1, (300, 3)) * [288, 72, 66]
    assert part.sampler(points).temperature(10) == pytest.approx(
        whole.sampler(points).temperature(10), abs=0.3
    )
    areas = [run.summary()["residual_section"]["minimum"] for run in (part, whole)]
    assert areas[0] == pytest.approx(areas[1], rel=0.005)


def test_one_exposed_side_leaves_the_other_cold(burn, dowel):
    run = burn(dowel, {"fire.exposed": ["back"]})
    front, back = run.sampler([[20, 36, 0], [20, 36, 66]]).temperature(10)
    assert front < 40 and back > 550
    assert run.summary()["lines"]["far"]["start"][2] == 66


def test_residual_section_rate_and_burn_through(burn, slab):
    run = burn(slab, {"fire.duration": 60, "output.times": [0, 10, 60]})
    result = run.summary()
    start, depth, burnt = result["char_depth"]["front"]
    assert (start, burnt) == (0, None) and 6 < depth < 8
    assert result["char_rate"]["front"] == [None, depth / 10, None]
    assert result["residual_section"]["minimum"] == pytest.approx([600, 20 * (30 - depth), 0], abs=0.1)
    assert any("No timber is left" in warning for warning in run.warnings)
    json.dumps(result, allow_nan=False)


def test_a_burnt_end_is_not_the_least_section(burn, slab):
    section = burn(slab, {"fire.exposed": ["end"]}).summary()["residual_section"]
    assert section["area"][-1][0] == 0
    assert (section["minimum"][-1], section["minimum_at"][-1]) == pytest.approx((600, 10))


def test_the_section_at_a_dowel_leaves_out_the_steel(burn, dowel):
    section = burn(dowel, {"fire.duration": 0.1, "mesh.refine": 1}).summary()["residual_section"]
    initial = dict(zip(section["x"], section["initial"], strict=True))
    assert initial[0] == pytest.approx(72 * 60) and initial[84] == pytest.approx(60 * 60, rel=0.005)


def test_char_grows_after_the_gas_peaks_and_never_falls(burn, slab):
    run = burn(slab | {"fire": COOLING | {"duration": 120, "exposed": ["front"]}}, {"joint.width": 100})
    history = run.summary()["history"]
    depths = np.array(history["char_depth"]["front"])
    assert (np.diff(depths) >= 0).all() and depths[-1] > depths[np.argmax(history["gas"])] + 3
    surface = run.sampler([[10, 10, 0]])
    assert surface.peak(120) > 800 and surface.temperature(120) < 100
    assert any("fitted to the standard fire" in warning for warning in run.warnings)


def test_end_grain_conducts_by_the_ratio(burn, slab):
    """A ratio of 4 stretches x by 2, for the same heat through the face of half the film and emissivity."""
    along = {"fire.exposed": ["end"], "joint.length": 60, "timber.conductivity_ratio": 4}
    across = {"fire.convection": 12.5, "fire.emissivity": 0.4}
    assert last(burn(slab, along), "char_depth", "end") == pytest.approx(
        2 * last(burn(slab, across), "char_depth", "front"), rel=0.02
    )


def test_an_ambient_face_reaches_the_steady_state(burn, slab):
    wall = {"density": 10, "conductivity": 0.3, "specific_heat": 1000, "emissivity": 0}
    changes = {
        "joint.material": "Wall",
        "fire.curve": "external",
        "fire.duration": 60,
        "fire.ambient": ["Back"],
    }
    cold_side = burn(slab | {"materials": {"wall": wall}}, changes).sampler([[0, 0, 30]]).temperature(60)
    assert cold_side == pytest.approx(20 + 660 / 4 / (1 / 25 + 0.1 + 1 / 4), abs=0.1)


def test_each_protection_keeps_the_steel_cooler(burn, dowel):
    def steel(**protection):
        run = burn(dowel | {"protection": protection}, {"fire.exposed": FOUR, "mesh.refine": 0.4})
        return last(run, "steel", "dowel_middle")

    bare, boarded = steel(), steel(board="gypsum", board_thickness=12.5)
    assert bare > steel(extra_timber=10) > steel(extra_timber=10, plug_depth=10)
    assert bare > steel(edge_strip=5) > steel(edge_strip=10) > steel(edge_strip=10, plug_depth=10)
    assert bare > steel(board="gypsum", board_thickness=12.5, fall_off_time=5) > boarded
    assert boarded > steel(board="gypsum", board_thickness=12.5, edge_strip=5)
    assert bare > steel(board="timber", board_thickness=5) > steel(board="timber", board_thickness=15)


def test_a_timber_board_is_the_same_timber_further_out_until_it_has_charred_through(burn, slab):
    thick = burn(slab, {"joint.width": 40, "fire.duration": 25})
    board = {"board": "Timber", "board_thickness": 10, "fall_off_time": 25}
    boarded = burn(slab | {"protection": board}, {"fire.duration": 25})
    behind, as_deep = (run.sampler([[5, 5, z]]).temperature(10) for run, z in ((boarded, 0), (thick, 10)))
    assert behind == pytest.approx(as_deep, rel=0.02)
    history = thick.summary()["history"]
    charred_through = np.interp(10, history["char_depth"]["front"], history["times"])
    assert boarded.summary()["falls"]["board"] == pytest.approx(charred_through, rel=0.02)
    assert last(boarded, "char_depth", "front") + 10 > last(thick, "char_depth", "front")


def test_a_fallen_board_takes_its_probes_and_cells_with_it(burn, slab, tmp_path):
    protection = {"board": "gypsum", "board_thickness": 10, "fall_off_time": 3}
    probes = [{"name": "in", "at": [5, 5, -5]}, {"name": "behind", "at": [5, 5, 0]}]
    run = burn(slab | {"protection": protection, "probe": probes, "output": {"times": [3, 5]}})
    result = run.summary()
    assert result["probes"]["in"][1] is None and result["energy_error"] < 0.005
    assert result["probes"]["behind"][0] < 100 and result["probes"]["behind"][1] > 400
    assert run.sampler([[5, 5, 0]]).temperature(5) == pytest.approx(result["probes"]["behind"][1])
    run.write(tmp_path)
    frames = sorted(tmp_path.glob("fields/heat_*.vtu"))
    assert [pyvista.read(frames[i]).bounds[4] for i in (0, -1)] == [-10, 0]


def test_washers_and_nuts_draw_heat_into_a_bolt(burn, dowel):
    joint = {"type": "www", "side_thickness": 30, "middle_thickness": 40, "diameter": 12}
    kinds = [{}, {"fastener": "bolt"}, {"fastener": "bolt", "washer_diameter": 36}]
    middles = [
        burn(dowel | {"joint": joint | kind}).sampler([[84, 36, 50]]).temperature(10)[0] for kind in kinds
    ]
    assert middles[0] + 20 < middles[1] < middles[2]


def test_an_exposed_rod_end_softens_the_bond_sooner(burn, rod):
    exposures = [
        {},
        {"fire.exposed": [*FOUR, "end"]},
        {"fire.exposed": [*FOUR, "end"], "fire.rod_projection": 30},
    ]
    runs = [burn(rod, changes) for changes in exposures]
    hidden, flush, standing = (run.summary()["bond"]["glass_transition_time"] for run in runs)
    assert hidden > flush > standing > 0
    wall = runs[0].sampler([[x, 37, 30] for x in range(0, 81, 2)]).temperature(hidden)
    assert wall.max() == pytest.approx(60, abs=0.5)
    assert burn(rod, {"fire.duration": 2}).summary()["bond"]["glass_transition_time"] is None


def test_a_step_joint_chars_like_a_slab_on_every_flat_side(burn, step, slab):
    depth = last(burn(slab, {"fire.duration": 10}), "char_depth", "front")
    assert last(burn(step), "char_depth", "heel") == pytest.approx(depth, rel=0.02)
    cos, sin = np.cos(np.radians(40)), np.sin(np.radians(40))
    upper = np.array([80 - 15 * np.tan(np.radians(20)) + 140 * cos, 80 + 140 * sin, 30])
    lower = upper + 60 * np.array([sin, -cos, 0])
    lines = [{"name": "upper", "start": upper, "end": lower}, {"name": "lower", "start": lower, "end": upper}]
    run = burn(step | {"char_line": lines}, {"fire.exposed": ["top"], "timber.conductivity_ratio": 2})
    assert [last(run, "char_depth", name) for name in ("upper", "lower")] == pytest.approx(
        [depth] * 2, rel=0.04
    )


def test_a_solver_that_gives_up_keeps_what_it_had(burn, slab, monkeypatch, tmp_path):
    solve = Newton.step
    monkeypatch.setattr(
        Newton, "step", lambda self, time, *rest: None if time > 150 else solve(self, time, *rest)
    )
    run = burn(slab)
    assert not run.converged and run.summary()["times"] == [1, 2]
    assert run.summary()["history"]["times"][-1] == pytest.approx(2.5) and "stopped" in run.warnings[0]
    with pytest.raises(ValueError, match="reached 2.5"):
        run.sampler([[1, 1, 1]]).peak(3)
    run.write(tmp_path)
    assert pyvista.get_reader(tmp_path / "fields/heat.pvd").time_values[-1] == pytest.approx(2.5)


def test_files_hold_the_whole_joint(burn, slab, tmp_path):
    run = burn(slab | {"probe": [{"name": "=1+1", "at": [15, 15, 25]}]}, {"fire.exposed": ["front", "back"]})
    run.write(tmp_path)
    depth = last(run, "char_depth", "front")
    fields, surfaces = (
        pyvista.get_reader(tmp_path / f"fields/{name}.pvd") for name in ("heat", "char_surface")
    )
    assert set(run.summary()["times"]) <= set(fields.time_values)
    assert surfaces.read()[0].area == 0
    assert all(meshio.read(path).cells for path in tmp_path.glob("fields/*.vtu"))
    for reader in (fields, surfaces):
        reader.set_active_time_value(5)
    probed = pyvista.PolyData([15.0, 15, 25]).sample(fields.read()[0])["temperature"]
    assert probed == pytest.approx(last(run, "probes", "=1+1"), rel=1e-4)
    assert surfaces.read()[0].bounds == pytest.approx((0, 20, 0, 20, depth, 30 - depth), abs=0.01)
    with (tmp_path / "temperatures.csv").open(encoding="utf-8-sig") as file:
        assert float(list(csv.DictReader(file))[-1]["probe =1+1 (°C)"]) == pytest.approx(probed[0], rel=1e-4)


def test_writing_the_defaults_in_changes_nothing(burn, dowel):
    first = burn(dowel)
    filled = {
        name: dowel.get(name, {}) | table if isinstance(table, dict) else table
        for name, table in default_data(first.case, first.model).items()
    }
    assert burn(dowel | filled).summary() == first.summary()


def test_a_history_is_freed_with_its_run_and_not_by_a_later_collection(burn, slab):
    run = burn(slab)
    history = weakref.ref(run.history)
    del run
    assert history() is None


def test_the_long_steps_of_a_large_mesh_cool_no_node_and_a_plug_that_goes_is_no_warning(
    burn, rod, dowel, monkeypatch
):
    monkeypatch.setattr("charline.heat.history.LARGE_MESH", 0)
    rod["joint"] |= {"width": 200, "height": 200}
    runs = burn(rod, {"fire.duration": 40}), burn(dowel, {"protection.plug_depth": 5})
    assert [(run.summary()["min_temperature"], run.warnings) for run in runs] == [(20, [])] * 2
    assert "plug" in runs[1].summary()["falls"]


def test_a_mesh_that_does_cool_a_node_is_still_warned_of(burn, tmp_path):
    changes = {"fire.duration": 5, "output": None, "timber.conductivity_ratio": 10}
    run = burn(slab_case(write_slab(tmp_path / "slab.msh", "tetra", 8)), changes)
    assert any("A node fell" in warning and "less distorted" in warning for warning in run.warnings)
