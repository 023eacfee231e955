import json
import shlex
import subprocess
import sys

import pytest

import charline
from charline import InputError
from charline.loading.load import parse_case
from charline.loading.overrides import parse_assignments, with_overrides
from charline.sizing.simulated import covers, simulator
from charline.sizing.simulated.covers import ladder_of, ways_for
from charline.sizing.simulated.requirement import objection
from charline.sizing.trial import Trial
from charline.study.worker import Worker, WorkerEnded
from charline.terminal import print_design

FOUR_FACES = ["front", "back", "top", "bottom"]
TIE = {
    "joint": {"type": "wsw", "side_thickness": 40, "plate_thickness": 6, "diameter": 12},
    "timber": {"class": "GL24h"},
    "steel": {"grade": "S275"},
    "design": {"load": 8, "fire_minutes": 25, "max_rows": 1, "max_per_row": 2},
    "mesh": {"refine": 0.4},
}
ROD = {
    "joint": {"type": "gir", "diameter": 12, "hole_diameter": 14, "glued_length": 120}
    | {"width": 60, "height": 60, "length": 160},
    "timber": {"class": "GL24h"},
    "steel": {"fastener_grade": "8.8"},
    "fire": {"duration": 15, "exposed": FOUR_FACES},
    "design": {"load": 8, "fire_minutes": 15, "least": "protection.extra_timber"},
    "mesh": {"refine": 0.5},
}


@pytest.fixture
def in_this_process(monkeypatch):
    """The worker's answers, without the seconds that a new process takes to start."""
    from charline.sizing.simulated.worker import answer

    monkeypatch.setattr(simulator, "usable_cores", lambda: 1)
    monkeypatch.setattr(Worker, "start", lambda _: None)
    monkeypatch.setattr(Worker, "ask", lambda _, *request: json.loads(json.dumps(answer(*request))))


def yield_block(data, changes):
    return charline.run(with_overrides(data, changes))["fire_resistance"]["yield"]


def test_a_plain_run_confirms_each_layout_whatever_protection_the_case_had(command, write_case, capsys):
    data = TIE | {"protection": {"board": "timber", "board_thickness": 40}}
    done = command("design", write_case(data), "--simulate", "--json")
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    assert {layout["cover"].split()[0] for layout in result["layouts"]} >= {"plugs", "gypsum"}
    for layout in result["layouts"]:
        built = with_overrides(data, layout["set"])
        results = charline.run(built)
        block = results["fire_resistance"]["yield"]
        assert block["design_minutes"] >= 25 and results["verdict"]["outcome"] != "fails"
        for key in ("outcome", "minutes", "design_minutes", "untested"):
            assert layout["simulated"][key] == pytest.approx(block[key], abs=0.01)
        cold = with_overrides(built, {"fire": None, "design.fire_minutes": None})
        assert charline.check(cold)["verdict"]["outcome"] == "passes"
        assert built["joint"]["slot"] == "filled"
        assert built["joint"]["plate_height"] < layout["size"]["height"]

    print_design(result)
    out = capsys.readouterr().out
    assert (
        "NOT RATED: the case does not say what the timber's end meets" in out and "No test had boards" in out
    )
    (line,) = [line for line in out.splitlines() if "charline run CASE" in line]
    typed = shlex.split(line.partition("CASE")[2])[1::2]
    assert parse_assignments(typed) == result["layouts"][0]["set"]


def test_the_least_cover_of_a_rod_serves_and_a_millimetre_less_does_not(in_this_process, capsys):
    stages = []
    result = charline.design(ROD, simulate=True, progress=lambda stage, _: stages.append(stage))
    (layout,), value = result["layouts"], result["least"]["value"]
    assert layout["set"]["protection.extra_timber"] == value
    assert layout["set"]["fire.duration"] >= 1.1 * 15
    assert yield_block(ROD, layout["set"])["design_minutes"] >= 15
    assert yield_block(ROD, layout["set"] | {"protection.extra_timber": value - 1})["design_minutes"] < 15
    assert list(dict.fromkeys(stages)) == ["hand checks", "screening", "confirming"]
    print_design(result)
    assert f"is {value} mm" in capsys.readouterr().out


def test_a_beam_under_a_moment_is_as_wide_as_both_the_rule_and_the_simulation_ask(in_this_process, capsys):
    beam = {
        "joint": {"type": "member", "width": 60, "height": 160, "length": 20},
        "timber": {"class": "C24"},
        "design": {"moment": 3, "fire_minutes": 20, "least": "joint.width"},
        "mesh": {"refine": 0.5},
    }
    result = charline.design(beam, simulate=True)
    changes = result["layouts"][0]["set"]

    def serves(width):
        results = charline.run(with_overrides(beam, changes | {"joint.width": width}))
        lasts = results["fire_resistance"]["yield"]["design_minutes"] >= 20
        return lasts and results["verdict"]["outcome"] != "fails"

    assert serves(changes["joint.width"]) and not serves(changes["joint.width"] - 1)
    print_design(result)
    assert "carries 3 kN m for 20 min" in capsys.readouterr().out


def test_where_no_value_serves_the_best_time_is_given(in_this_process):
    """A bare plate's heat reaches the dowel, however deep its plugs."""
    changes = {"design.least": "protection.plug_depth", "joint.side_thickness": 30, "mesh.refine": 0.3}
    data = with_overrides(TIE, changes | {"design.load": 6})
    result = charline.design(data, simulate=True)
    best = result["least"]["best"]
    assert not result["layouts"] and result["least"]["value"] is None
    assert result["least"]["range"][1] < 30  # deeper plugs fail cold, or are refused
    fire = {"fire": {"duration": 35, "exposed": FOUR_FACES}, "protection.plug_depth": best["value"]}
    assert best["design_minutes"] == pytest.approx(yield_block(data, fire)["design_minutes"], abs=0.001)
    assert f"best design time is {best['design_minutes']:.1f} min" in result["warnings"][0]


def test_a_joint_that_fails_cold_is_not_simulated():
    for least in (None, "protection.extra_timber"):
        data = with_overrides(TIE, {"design.load": 200, "design.least": least})
        result = charline.design(data, simulate=True)
        assert not result["layouts"] and result["simulations"] == {"coarse": 0, "full": 0}
        assert "kN" in result["warnings"][0]


def test_a_plate_that_is_too_weak_when_hidden_fills_the_timber(in_this_process):
    changes = {"joint.plate_thickness": 1, "joint.height": 120, "design.load": 12, "design.fire_minutes": 5}
    layouts = charline.design(with_overrides(TIE, changes | {"mesh.refine": 0.3}), simulate=True)["layouts"]
    assert layouts and not any("joint.plate_height" in layout["set"] for layout in layouts)


def test_a_cover_that_falls_short_names_its_failure_mode(in_this_process, monkeypatch):
    monkeypatch.setattr(covers, "_DEEPEST", 0.05)
    warnings = charline.design(TIE, simulate=True)["warnings"]
    assert any("extra timber" in text and ", with the failure mode “" in text for text in warnings)


def test_a_worker_that_dies_gives_no_layout(monkeypatch):
    def die(*_):
        raise WorkerEnded("the worker was killed by signal 9")

    monkeypatch.setattr(Worker, "ask", die)
    for data in (TIE, ROD):
        result = charline.design(data, simulate=True)
        assert result["status"] == "not_converged" and not result["layouts"]
        assert "signal 9" in result["warnings"][0]


def test_a_skipped_way_of_failing_is_no_success(in_this_process, monkeypatch):
    from charline.joints.gir.family import RodFamily

    whole = RodFamily.yield_model

    def lacking(*arguments, **named):
        model = whole(*arguments, **named)
        model.skip("net section", "tension_strength")
        return model

    monkeypatch.setattr(RodFamily, "yield_model", lacking)
    changes = {"design.fire_minutes": 1, "fire.duration": 2, "mesh.refine": 0.2}
    result = charline.design(with_overrides(ROD, changes), simulate=True)
    assert not result["layouts"] and "skipped: net section" in result["warnings"][0]


KEPT = with_overrides(TIE, {"joint.height": 140, "joint.side_thickness": 80, "design.keep_section": True})
BOLTED = {"joint.fastener": "bolt", "joint.washer_diameter": 36}
SIDE_PLATES = {"joint": {"type": "sws", "diameter": 12, "plate_thickness": 6, "middle_thickness": 100}}
THREE_MEMBERS = {"joint": {"type": "www", "diameter": 12, "side_thickness": 60, "middle_thickness": 80}}


@pytest.mark.parametrize(
    "data",
    [KEPT, with_overrides(TIE, BOLTED), with_overrides(TIE | SIDE_PLATES, BOLTED), TIE | THREE_MEMBERS],
    ids=["kept", "bolts", "sws", "www"],
)
def test_every_ladder_rises_and_passes_the_hand_checks(data):
    bare = Trial(data, {"fire": {"duration": 35, "exposed": ["front", "back"]}})
    ladders = [ladder_of(way, bare)[0] for way in ways_for(bare).values()]
    assert ladders[0]
    for rungs in ladders:
        assert [rung.expected for rung in rungs] == sorted({rung.expected for rung in rungs})
        assert not any(objection(rung.trial) for rung in rungs[::5])
        if data is KEPT:
            built = [rung.trial.joint.stack(rung.trial.sheet.case.protection) for rung in rungs]
            assert {(stack.thickness, stack.height) for stack in built} == {(166, 140)}


def test_the_rules_keep_a_section_with_boards():
    (layout,) = charline.design(with_overrides(KEPT, {"design.fire_minutes": 30}))["layouts"]
    assert (layout["size"]["thickness"], layout["size"]["height"], layout["extra_timber"]) == (166, 140, 0)
    assert "gypsum" in layout["cover"]


PARAMETRIC = {"curve": "parametric", "opening_factor": 0.06, "thermal_inertia": 1500, "fire_load": 150}


@pytest.mark.parametrize(
    ("data", "changes", "key"),
    [
        (TIE, {"design.fire_minutes": None}, "design.fire_minutes"),
        (TIE, {"design.fire_minutes": 121}, "design.fire_minutes"),
        (TIE, {"design.load": None}, "design.load"),
        (TIE, {"fire": PARAMETRIC | {"duration": 60, "exposed": ["front"]}}, "fire.curve"),
        (TIE, {"design.keep_section": True}, "joint.height"),
        (KEPT, {"design.side_thicknesses": [60, 80]}, "design.side_thicknesses"),
        (ROD, {"design.least": None}, "joint.type"),
        (ROD, {"design.least": "protection.plug_depth"}, "design.least"),
        *(
            (TIE, {"design.least": name}, "design.least")
            for name in (
                *(
                    "joint.rows",
                    "joint.load_angle",
                    "design.load",
                    "protection.board",
                    "extra",
                    "joint.glued_length",
                ),
                *("joint.inner_thickness", "protection.board_thickness", "joint.washer_diameter"),
            )
        ),
    ],
)
def test_what_cannot_be_searched_is_refused_by_name(data, changes, key):
    case = parse_case(with_overrides(data, changes))
    with pytest.raises(InputError) as refusal:
        charline.design(case, simulate=True)
    assert refusal.value.key == key


def test_plain_design_loads_no_solver_and_says_that_least_is_idle():
    data = with_overrides(TIE, {"design.least": "protection.extra_timber"})
    script = (
        f"import sys, charline; print(charline.design({data!r})['warnings']);"
        "sys.exit(len({'gmsh', 'numba', 'skfem'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0 and "design.least has no effect without --simulate" in done.stdout


def test_a_hidden_plate_is_sized_with_bolts_among_its_dowels(in_this_process):
    data = with_overrides(TIE, {"joint.bolted": [[1, 1]], "design.fire_minutes": 10})
    layout = charline.design(data, simulate=True)["layouts"][0]
    assert layout["set"]["joint.bolted"] == [[1, 1]] and "joint.plate_height" in layout["set"]


@pytest.mark.parametrize(("x", "removed"), [(50, set()), (600, {"probe", "char_line"})])
@pytest.mark.parametrize("simulate", [False, True])
def test_probes_and_lines_outside_a_layout_are_removed_so_that_it_runs(in_this_process, simulate, x, removed):
    data = with_overrides(TIE, {"joint.per_row": 9, "design.fire_minutes": 10}) | {
        "fire": {"duration": 15, "exposed": FOUR_FACES[:2]},
        "probe": [{"name": "own", "at": [x, 20, 10]}],
        "char_line": [{"name": "own", "face": "front", "at": [x, 20]}],
    }
    result = charline.design(data, simulate=simulate)
    changes = (result["layouts"] + result["unrated"])[0]["set"]
    parse_case(with_overrides(data, changes))
    assert {"probe", "char_line"} & changes.keys() == removed
    assert sum("lie outside a layout" in warning for warning in result["warnings"]) == len(removed)


def test_a_search_for_one_size_says_where_the_hand_checks_end_it(in_this_process):
    """Extra timber lengthens the lever arm, so the beam splits before it has the cover that it needs."""
    joint = {"side_thickness": 70, "height": 360, "diameter": 16, "rows": 3, "per_row": 2, "load_angle": -90}
    data = TIE | {
        "joint": TIE["joint"] | joint | {"plate_thickness": 10},
        "connection": {"to": "steel", "gap": 15, "sealed": True},
        "design": {"load": 18, "fire_minutes": 60, "least": "protection.extra_timber"},
        "mesh": {"refine": 0.3},
    }
    result = charline.design(data, simulate=True)
    beyond = result["least"]["range"][1] + 1
    assert not result["layouts"]
    assert f"from {beyond} mm on the hand checks object" in result["warnings"][0]
    assert "(splitting)" in result["warnings"][0]
