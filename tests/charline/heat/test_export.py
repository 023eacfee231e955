import shutil

import numpy as np
import pytest

from benchmarks.speed.heat_calculix import calculix
from benchmarks.verification.heat_own_mesh import slab_case, write_slab
from charline.errors import InputError
from charline.export import calculix_deck

needs_calculix = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")


def assert_calculix_agrees(run, minutes):
    ours = run.sampler(run.mesh.points).temperature(minutes)
    difference = calculix(run.case, step=2)[1] - ours
    assert np.sqrt((difference**2).mean()) < 0.015 * (ours.max() - 20)


@needs_calculix
def test_calculix_agrees_on_a_boarded_anisotropic_member(burn, slab):
    protection = {"board": "steel", "board_thickness": 1}
    changes = {"fire.exposed": ["end"], "fire.ambient": ["far_end"], "timber.conductivity_ratio": 2}
    assert_calculix_agrees(burn(slab | {"protection": protection}, changes), 5)


@needs_calculix
def test_calculix_agrees_on_a_flux_and_a_surface_temperature(burn, slab, tmp_path):
    (tmp_path / "face.csv").write_text("time (min),face (°C)\n0,20\n2,420\n", encoding="utf-8")
    held = {"faces": ["back"], "curve": "surface", "file": str(tmp_path / "face.csv")}
    changes = {"fire.curve": "flux", "fire.flux": 30, "fire.duration": 2, "exposure": [held]}
    assert_calculix_agrees(burn(slab, changes), 2)


@needs_calculix
@pytest.mark.parametrize("shape", ["tetra", "wedge"])
def test_calculix_agrees_on_other_shapes(burn, tmp_path, shape):
    data = slab_case(write_slab(tmp_path / "slab.msh", shape, 4))
    changes = {
        "fire.duration": 3,
        "output": None,
        "fire.exposed": ["ends"],
        "joint.regions": {"slab": "steel"},
    }
    assert_calculix_agrees(burn(data, changes | {"char_line": None}), 3)


def test_a_deck_does_not_pretend_to_drop_a_board(burn, slab):
    case = burn(slab | {"protection": {"board": "gypsum", "board_thickness": 9, "fall_off_time": 2}}).case
    with pytest.raises(InputError, match="fall_off_time"):
        calculix_deck(case)


@needs_calculix
def test_calculix_agrees_on_a_plate_recessed_in_an_open_slot(burn, dowel):
    recess = {"joint.height": 60, "joint.plate_height": 36, "joint.a3": 30, "joint.plate_end": 20}
    fire = {"fire.exposed": ["front", "back", "top", "bottom"], "fire.duration": 3, "mesh.refine": 0.4}
    assert_calculix_agrees(burn(dowel, recess | fire), 3)
