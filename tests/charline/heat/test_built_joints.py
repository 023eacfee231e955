"""Heat in recessed and covered joints, and covers that char through."""

import pytest

from benchmarks.verification import cavity_radiation
from charline.wording.heat_rows import heat_rows
from charline.wording.rows import Row

FOUR_FACES = {"fire.exposed": ["front", "back", "top", "bottom"], "fire.duration": 20}


def plate(run):
    return run.summary()["steel"]["plate"][-1]


def test_the_cavity_passes_what_a_slot_does():
    assert cavity_radiation.exact(1) == pytest.approx(0.685, abs=0.002)  # Berman's table of Clausing factors
    assert cavity_radiation.comparison().passed


def test_a_plate_is_coolest_in_a_filled_slot_and_hottest_with_bare_edges(burn, dowel):
    tall = FOUR_FACES | {"joint.height": 120, "joint.side_thickness": 50}
    recessed = tall | {"joint.plate_height": 60}
    bare, open_slot, filled = (burn(dowel, c) for c in (tall, recessed, recessed | {"joint.slot": "filled"}))
    assert plate(bare) > plate(open_slot) + 100
    assert plate(open_slot) > plate(filled) + 5
    assert open_slot.summary()["energy_error"] < 1e-4


def test_a_cut_model_of_a_recessed_joint_with_a_bolt_equals_the_whole(burn, dowel):
    changes = FOUR_FACES | {"joint.per_row": 2, "joint.bolted": [[1, 2]], "joint.plate_end": 30}
    changes |= {"fire.duration": 5, "mesh.refine": 0.4}
    cut, whole = (burn(dowel, changes | {"mesh.symmetry": cut}).summary()["steel"] for cut in (True, False))
    assert cut["bolt_head"][-1] > cut["dowel_head"][-1] + 50
    assert [cut[name][-1] for name in cut] == pytest.approx([whole[name][-1] for name in cut], rel=0.005)


@pytest.mark.parametrize(("key", "region"), [("plug_depth", "plug"), ("edge_strip", "strip")])
def test_loose_timber_goes_when_a_slab_has_charred_as_deep(burn, dowel, key, region):
    """A slab of 410 kg/m³ is charred 9.17 mm deep after 12.9 min, by the finite-volume code."""
    run = burn(dowel, FOUR_FACES | {f"protection.{key}": 9.17, "timber.dry_density": 410})
    assert run.summary()["falls"] == {region: pytest.approx(12.9, abs=0.1)}
    assert Row(f"{region.capitalize()} falls off", "at 12.9 min") in heat_rows(run.summary(), {}, str)
    assert run.summary()["energy_error"] < 1e-4


def test_a_thin_plug_gives_little_and_a_probe_in_it_ends(burn, dowel):
    probe, fire = [{"name": "in", "at": [84, 36, 1]}], {"fire.duration": 30, "timber.conductivity_ratio": 1}
    bare, plugged = (
        burn(dowel, fire),
        burn(dowel | {"probe": probe}, fire | {"protection.plug_depth": 3}),
    )
    assert plate(plugged) > 0.95 * plate(bare)
    assert plugged.summary()["probes"]["in"][-1] is None


def test_a_plug_stays_while_a_board_covers_it(burn, dowel):
    board = {"protection.board": "gypsum", "protection.board_thickness": 9.5, "protection.plug_depth": 2}
    assert burn(dowel, board | {"fire.duration": 40, "protection.fall_off_time": 50}).summary()["falls"] == {}
    falls = burn(dowel, board | {"fire.duration": 40, "protection.fall_off_time": 35}).summary()["falls"]
    assert falls == {"board": 35, "plug": 35}


def test_a_timber_board_goes_when_charring_starts_behind_it(burn, slab):
    board = {"protection.board": "timber", "protection.board_thickness": 10, "fire.duration": 20}
    summary = burn(slab, board).summary()
    history = summary["history"]
    started = next(
        t for t, depth in zip(history["times"], history["char_depth"]["front"], strict=True) if depth
    )
    assert summary["falls"]["board"] == pytest.approx(started, abs=0.5)
    assert summary["char_depth"]["front"][-1] > 0.65 * (20 - started)  # faster than β_0, as EC5 has it


def test_a_cover_on_the_cold_side_lets_no_fire_in(burn):
    joint = {"type": "sws", "middle_thickness": 120, "plate_thickness": 5, "diameter": 12}
    data = {"joint": joint, "timber": {"class": "C24"}, "fire": {"duration": 15, "exposed": ["front"]}}
    run = burn(data, {"protection.extra_timber": 5, "mesh.refine": 0.5})
    front, back = run.sampler([[20, 41, 2], [20, 41, 128]]).temperature(15)
    assert set(run.summary()["falls"]) == {"cover"}
    assert front > 400 and back < 30
