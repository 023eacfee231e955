"""Which air is a closed gap, and which surfaces burn."""

import pytest

import charline
from benchmarks.verification.parts_cases import assembly, bar, box, write_step
from charline.joints import family_of
from charline.loading.load import parse_case
from meshes.mesh import Cavity

SIDES = ["front", "back", "bottom"]


def case_of(*parts, exposed=SIDES):
    fire = {"duration": 1, "exposed": exposed}
    rest = {"timber": {"class": "GL24h"}, "mesh": {"refine": 0.3, "symmetry": False}}
    return assembly(*parts) | rest | {"fire": fire, "design": {"fire_minutes": 1, "method": "temperature"}}


def built(case):
    mesh, areas = family_of(parse_case(case)).heat_model().recipe.build(), {}
    for patch in mesh.embedded.patches:
        areas[patch.face] = areas.get(patch.face, 0) + patch.areas.sum()
    return list(mesh.gaps.values()), areas


def splice(gap, *more, **keys):
    first, second = (
        box("a", "timber", (-50, 0, 0), (0, 60, 40)),
        box("b", "timber", (gap, 0, 0), (50, 60, 40)),
    )
    return case_of(first, second | keys, *more, box("plate", "steel", (-20, 25, 15), (30, 35, 25)))


@pytest.mark.parametrize(("gap", "width"), [(0, 1), (0.5, 0.5), (3, 3)])
def test_a_gap_up_to_three_millimetres_is_closed_and_members_that_touch_have_one(gap, width):
    gaps, areas = built(splice(gap))
    assert gaps == [Cavity(width, 0, False)]
    assert areas == pytest.approx({"front": 6000, "back": 6000, "bottom": 4000})


def test_glued_members_have_no_gap():
    case = splice(0, glued=True)
    assert built(case)[0] == []
    assert any("as if it were glued: b" in text for text in charline.check(case)["verdict"]["conditions"])


def test_a_wider_gap_burns_on_all_its_walls_although_no_face_names_them():
    gaps, areas = built(splice(3.5))
    assert gaps == []
    assert areas["in the fire"] == pytest.approx(2 * (2400 - 100) + 10 * 3.5)  # with the top of the plate


def test_a_part_of_gap_seals_a_wide_gap():
    gaps, areas = built(splice(10, box("seal", "gap", (0, 0, 0), (10, 60, 40))))
    assert gaps == [Cavity(10, 0, True)]
    assert "in the fire" not in areas


@pytest.mark.parametrize(("low", "high", "burns"), [(10, 50, False), (10, 60, False), (0, 50, True)])
def test_a_slot_burns_only_if_it_opens_towards_the_fire(low, high, burns):
    slot = box("slot", "air", (10, low, 15), (40, high, 23))
    gaps, areas = built(case_of(box("beam", "timber", (0, 0, 0), (50, 60, 40)), slot))
    assert gaps == [Cavity(8, 2, False)] * (not burns)
    assert ("in the fire" in areas) == burns


def test_no_fire_reaches_a_face_at_which_a_member_runs_on():
    beam = box("beam", "timber", (0, 0, 0), (50, 60, 40), runs_on=["far_end"])
    plate = box("plate", "steel", (20, 25, 15), (50, 35, 25))
    assert built(case_of(beam, plate, exposed=["end", "far_end"]))[1] == pytest.approx({"end": 2400})


@pytest.mark.parametrize(("more", "outcome"), [([], "not_rated"), (["far_end"], "passes")])
def test_a_column_face_under_a_burning_beam_must_burn_too(more, outcome):
    column = box("column", "timber", (-50, -30, 0), (0, 90, 40), runs_on=["bottom", "top"])
    beam = box("beam", "timber", (2, 0, 0), (60, 60, 40), runs_on=["far_end"])
    plate = box("plate", "steel", (-20, 25, 18), (30, 35, 22))
    verdict = charline.run(case_of(column, beam, plate, exposed=SIDES + more))["verdict"]
    assert verdict["outcome"] == outcome
    assert ("the far end of column; add far_end" in verdict["reasons"][0]) == (not more)
    assert any("the end of column" in text and "the top of beam" in text for text in verdict["conditions"])


@pytest.mark.parametrize(("depth", "outcome"), [(0, "not_rated"), (25, "passes")])
def test_play_round_a_plug_that_the_cells_cannot_hold_is_not_lost_in_silence(depth, outcome):
    ends = (30, 30, depth), (30, 30, 45)
    parts = (
        box("beam", "timber", (0, 0, 0), (60, 60, 70)),
        bar("hole", "air", *ends, 20.6),
        bar("plug", "timber", *ends, 20),
    )
    case = case_of(*parts, box("plate", "steel", (10, 10, 45), (50, 50, 50)), exposed=["front"])
    verdict = charline.run(case | {"mesh": {"refine": 1}})["verdict"]
    assert verdict["outcome"] == outcome
    assert "curved gap" in " ".join(verdict["conditions" if depth else "reasons"])


@pytest.mark.parametrize(("diameter", "refine"), [(4, 1), (8, 0.5), (12, 0.3)])
def test_the_fire_enters_a_slanted_counterbore_on_any_mesh(diameter, refine):
    hole, screw = (
        bar("hole", "air", (5, -10, 20), (45, 30, 20), diameter),
        bar("screw", "steel", (45, 30, 20), (65, 50, 20), diameter),
    )
    case = case_of(box("beam", "timber", (0, 0, 0), (80, 60, 40)), hole, screw, exposed=["bottom"])
    mesh = (
        family_of(parse_case(case | {"mesh": {"refine": refine, "symmetry": False}}))
        .heat_model()
        .recipe.build()
    )
    head = sum(patch.areas.sum() for patch in mesh.embedded.patches if patch.region == "screw")
    assert head == pytest.approx(3.14 * diameter**2 / 4, rel=0.1)


def verdict_of(case):
    verdict = charline.run(case)["verdict"]
    return verdict["outcome"], " ".join(verdict["reasons"] + verdict["conditions"])


@pytest.mark.parametrize(
    ("glued", "outcome", "words"),
    [(False, "not_rated", "leave 1 mm"), (True, "passes", "as if it were glued")],
)
def test_two_timber_solids_of_one_file_are_not_fused_in_silence(tmp_path, glued, outcome, words):
    path = write_step(tmp_path / "two.step", lambda occ: [occ.addBox(x, 0, 0, 50, 60, 40) for x in (-50, 0)])
    members = {"name": "members", "material": "timber", "file": str(path), "glued": glued}
    found = verdict_of(case_of(members, box("plate", "steel", (-20, 25, 15), (30, 35, 25))))
    assert found[0] == outcome
    assert words in found[1]


@pytest.mark.parametrize(("exposed", "outcome"), [(SIDES, "not_rated"), (SIDES[:2], "passes")])
def test_a_cut_near_the_metal_is_named_and_may_not_be_exposed_too(exposed, outcome):
    beam = box("beam", "timber", (0, 0, 0), (50, 60, 40), runs_on=["bottom"])
    found = verdict_of(case_of(beam, box("plate", "steel", (10, 5, 15), (30, 35, 25)), exposed=exposed))
    assert found[0] == outcome
    words = "its bottom, 5 mm from the metal" if outcome == "passes" else "5 mm from the bottom of beam"
    assert words in found[1]


@pytest.mark.parametrize(("width", "outcome"), [(50, "passes"), (51, "not_rated")])
def test_no_seal_closes_a_gap_of_over_fifty_millimetres(width, outcome):
    beam, plate = (
        box("beam", "timber", (0, 0, 0), (80, 60, 80)),
        box("plate", "steel", (20, 40, 20), (60, 50, 60)),
    )
    seal = box("seal", "gap", (10, 0, 10), (10 + width, 20, 70))
    assert verdict_of(case_of(beam, seal, plate))[0] == outcome
