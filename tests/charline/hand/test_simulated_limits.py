"""The verdict of a run on both sides of each of its limits."""

import numpy as np
import pytest
from pytest import approx

from charline.hand import load_path, shortfalls, simulation_scope
from charline.hand.verdict import by_rules, of_sheet
from charline.hand.verdict_simulated import with_simulations
from tests.charline.hand.written_out import (
    COLD,
    NATURAL,
    NO_LOAD,
    SIMULATION,
    blank,
    model,
    of,
    passing,
    says,
    timed,
)


@pytest.mark.parametrize(("changes", "remarks"), [(NO_LOAD, ["carry 70%"]), ({}, [])])
def test_a_rating_without_a_load_says_what_it_takes(changes, remarks):
    sheet = passing(changes)
    sheet.show("ec5.t_d_fi", of(1).detailed(eta_0=0.7))
    assert says(of_sheet(sheet).remarks, *remarks)


def test_the_way_on_is_shown_only_where_the_cold_joint_holds():
    for changes, obstacles, words in (
        ({}, [], ["can rate"]),
        ({}, ["o"], ["present form: o"]),
        ({"design.load": 21}, [], []),
    ):
        sheet = passing(changes)
        sheet.doubts, sheet.obstacles = ["d"], obstacles
        assert says(by_rules(sheet).remarks, *words)
        assert says(with_simulations(sheet, {}).remarks, *words)
    assert says(by_rules(passing()).remarks, "a simulation can give a shorter time")


@pytest.mark.parametrize(
    ("changes", "minutes", "outcome", "link", "words"),
    [
        ({}, 29.9, "fails", "fails", "fails at 29.9 min under 6 kN, short of"),
        ({}, 30, "not_rated", "not_rated", "design time of 25.0 min, short of"),
        ({}, 35.99, "not_rated", "not_rated", "design time of 29.9 min, short of"),
        ({}, 36, "passes", "passes", "design time of 30.0 min"),
        (SIMULATION, 29.9, "fails", "fails", "fails at 29.9 min"),
        (SIMULATION, 35.99, "fails", "fails", "design time of 29.9 min, short of"),
        (SIMULATION, 36, "passes", "passes", "design time of 30.0 min and meets"),
        (SIMULATION, 72, "passes", "passes", "under 6 kN, which gives a design time of at least 50.0"),
        (NATURAL, 50, "not_rated", "passes", "before the fire is over"),
    ],
)
def test_a_time_just_short_of_the_requirement_does_not_pass(changes, minutes, outcome, link, words):
    verdict = timed(passing(changes), model(minutes))
    assert (verdict.outcome, verdict.links[1]["state"]) == (outcome, link)
    assert sum(words in reason for reason in verdict.as_dict()["reasons"]) == 1
    assert ("and meets" in " ".join(verdict.grounds)) == (outcome == "passes" and bool(changes))
    share = approx(1 / (2 - 36 / minutes))
    assert verdict.links[1]["simulated"] == {"utilisation": share, "modes": ["fasteners"]}
    assert verdict.links[1]["utilisation"] == (share if changes is SIMULATION else None)
    assert "simulated" not in verdict.links[0]


@pytest.mark.parametrize(("outcome", "verdict"), [("survives", "not_rated"), ("fails", "fails")])
def test_a_short_design_time_fails_only_if_the_joint_did(outcome, verdict):
    assert timed(passing(SIMULATION), model(35, outcome=outcome)).outcome == verdict


@pytest.mark.parametrize(("minutes", "outcome"), [(29, "fails"), (35, "not_rated"), (50, "not_rated")])
def test_a_case_with_an_obstacle_can_fail_and_cannot_pass(minutes, outcome):
    sheet = passing(SIMULATION)
    sheet.obstacles = ["o"]
    verdict = timed(sheet, model(minutes))
    assert (verdict.outcome, verdict.links[1]["state"], verdict.conditions) == (outcome, outcome, [])
    assert says(verdict.remarks, *["lasts 50.0"] * (minutes == 50))


def test_a_link_passes_by_simulation_only_if_all_of_it_was_followed_for_long_enough():
    sheet, before = passing(SIMULATION), {"state": "not_rated"}
    link = sheet.path[1]

    def entry(link=link, at=36, capacity=7, **more):
        block = model(50, at_rating={"minutes": at, "modes": {"fasteners": capacity}}, **more)
        return load_path.simulated(sheet, link, before, block)

    assert entry()["state"] == "passes"
    for changes in ({"at": 35.9}, {"skipped": ["x"]}, {"link": link._replace(presumed=True)}):
        assert entry(**changes)["state"] == "not_rated"
    assert entry(link._replace(modes=["other"])) == before
    assert [entry(capacity=each)["utilisation"] for each in (0.005, 0.01)] == [None, approx(600)]
    sheet.add_link("x", None, [], ["other"])
    assert says(timed(sheet, model(50)).doubts, "holds: x, in fire")
    assert not timed(sheet, model(29)).doubts


@pytest.mark.parametrize(
    ("changes", "kind", "words"),
    [
        ({}, [], ["divided by 1.2, which covers", "Char"]),
        ({"mesh.refine": 0.9}, ["Unlike."], ["kind. Unlike.", "Char", "coarser"]),
        ({"fire.curve": "astm_e119"}, [], ["divided by 1.2", "Char", "astm_e119"]),
    ],
)
def test_what_a_rating_by_simulation_presumes(changes, kind, words):
    verdict = timed(passing(SIMULATION | changes), model(50, untested_kind=kind))
    assert says(verdict.conditions, *words) and not verdict.remarks


@pytest.mark.parametrize(
    ("changes", "block", "outcome", "words"),
    [
        ({}, model(20, 6.05), "fails", "short of"),
        ({}, model(20, 6.07), "not_rated", "more than the design load"),
        (COLD, model(20), "not_rated", "whether that is enough"),
        (COLD | {"mechanics.hold": 5}, model(20), "not_rated", "whether that is enough"),
        (COLD | {"mechanics.hold": 6}, model(20), "fails", "at 20.0 min"),
        (COLD, model(20, outcome="fails_cold"), "fails", "before the fire"),
    ],
)
def test_what_a_failure_means(changes, block, outcome, words):
    verdict = timed(passing(changes), block)
    assert verdict.outcome == outcome and says(verdict.failures + verdict.doubts, words)


@pytest.mark.parametrize(
    ("changes", "outcome", "capacity", "verdict", "grounds"),
    [
        (COLD, "peak", 10, "passes", 2),
        ({}, "peak", 10, "passes", 1),
        (COLD, "peak", 9.99, "fails", 1),
        (COLD | {"mechanics.max_slip": 15}, "slip_limit", 9, "fails", 1),
        (COLD | {"mechanics.max_slip": 14}, "slip_limit", 9, "not_rated", 1),
        (COLD | {"mechanics.max_slip": 14}, "peak", 9, "fails", 1),
        (COLD, "not_converged", 50, "not_rated", 1),
    ],
)
def test_a_capacity_just_short_of_the_load_fails(changes, outcome, capacity, verdict, grounds):
    found = with_simulations(passing(changes), {"mechanics": {"outcome": outcome, "capacity": capacity}})
    assert (found.outcome, len(found.grounds)) == (verdict, grounds)


@pytest.mark.parametrize(
    ("rules", "block", "words"),
    [
        ("failures", model(20), []),
        ("doubts", model(20), ["the verdict rests on the simulation"]),
        ("grounds", model(20), ["the rules pass the joint, and"]),
        ("grounds", model(50), ["agrees"]),
        ("grounds", model(50, skipped=["x"]), []),
    ],
)
def test_what_the_verdict_rests_on(rules, block, words):
    sheet = passing()
    getattr(sheet, rules).append("x")
    remarks = timed(sheet, block).remarks
    assert says(remarks, *words) and ("rules pass" in " ".join(remarks)) == (
        rules == "grounds" and block["minutes"] < 30
    )


@pytest.mark.parametrize(
    ("gas", "capacities", "words"),
    [
        ([900, 200, 200], [9, 8, 7.995], []),
        ([900, 201, 20], [8], ["is still at 201 °C"]),
        ([900, 100, 300], [8], ["peaks at 70 min"]),
        ([900, 20, 20], [8, 7.99], ["still falling"]),
        ([900, 20, 20], [7.9, 8, 7.99], ["still falling"]),
        ([900, 20, 20], [8], []),
    ],
)
def test_a_natural_fire_is_over_at_200_degrees_once_the_capacity_is_steady(gas, capacities, words):
    sheet = passing(NATURAL, lambda minutes: np.interp(minutes, [0, 60, 70], gas))
    verdict = timed(sheet, model(70, design_minutes=20, at_rating=None, history={"capacity": capacities}))
    assert says(verdict.doubts, *words) and verdict.outcome == ("not_rated" if words else "passes")


@pytest.mark.parametrize(
    ("changes", "minutes", "load", "words"),
    [
        ({}, 40, 6.05, []),
        ({}, 30, 6, ["before the 40 min"]),
        ({}, 29.9, 6, []),
        ({}, 35, 6.1, ["hold design.eta_fi"]),
        ({"design.eta_0": 0.5}, 35, 5.9, ["leave out design.eta_0"]),
        ({"fire.duration": 30}, 70, 6, []),
        ({"fire.duration": 29}, 70, 6, ["ends before"]),
    ],
)
def test_a_simulated_time_against_that_of_the_rules(changes, minutes, load, words):
    sheet = blank(changes)
    sheet.show("ec5.t_d_fi", of(20).detailed(load=6))
    sheet.show("ec5.t_fi", of(40))
    assert says(shortfalls.shortfalls(sheet, model(minutes, load)), *words)


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("design.fire_minutes", 120, 120.5),
        ("design.load", 1, None),
        ("fire.curve", "iso834", "hydrocarbon"),
        ("fire.emissivity", 0.8, 0.79),
        ("fire.convection", 25, 24),
        ("fire.initial_temperature", 10, 9),
        ("fire.time_step", 2, 2.1),
        ("mesh.refine", 0.3, 0.29),
        ("timber.kind", "softwood", "hardwood"),
        ("timber.moisture", 0.12, 0.13),
        ("timber.conductivity_ratio", 1.9, 1.8),
        ("timber.density_mean", 531, 532),  # 1.25 × 425
        ("timber.dry_density", 414, 416),  # 1.01 × 460 / 1.12
        ("timber", {"density_k": 290}, {"density_k": 289}),
        ("timber", {"density_k": 510}, {"density_k": 511}),
    ],
)
def test_the_scope_of_a_rating_by_simulation(key, inside, outside):
    assert [len(simulation_scope.obstacles(blank({key: value}))) for value in (inside, outside)] == [0, 1]


def test_a_board_of_ones_own_material_needs_a_test():
    own = {"materials.wool": {"density": 450, "conductivity": 0.1, "specific_heat": 1500}}
    board = own | {"protection.board": "wool", "protection.board_thickness": 20}
    assert says(simulation_scope.obstacles(blank(board)), "fall_off_time")
    assert not simulation_scope.obstacles(blank(board | {"protection.fall_off_time": 40}))
    assert says(
        simulation_scope.obstacles(blank({"materials.steel": own["materials.wool"]})), "materials.steel"
    )
    assert "The boards" in timed(passing(SIMULATION | board), model(50)).conditions[0]


def test_a_sheet_adopts_what_was_found_of_the_other_member():
    sheet, other = blank(), passing()
    other.missing.append("value")
    sheet.adopt(other, "column", "column", ["ec5.r_k", "ec5.t_fi"])
    assert list(sheet.results) == ["column.r_k", "column.t_fi"] and list(sheet.findings) == ["column.t_fi"]
    assert sheet.resistances["column: fasteners"].name == "column.r_k" and sheet.missing == ["value"]
    assert sheet.results["column.r_k"].title == "Column: title"


def test_a_simulation_alone_is_no_ground_and_a_short_fire_gives_none():
    sheet = passing()
    sheet.grounds = []
    assert timed(sheet, model(50)).outcome == "not_rated"
    assert len(timed(passing({"fire.duration": 20}), model(70)).grounds) == 1
    sheet = passing(SIMULATION)
    sheet.doubts.append("d")
    assert says(timed(sheet, model(50)).remarks, "lasts 50.0 min")
