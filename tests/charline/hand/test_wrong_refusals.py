"""Sound joints that release 0.3.1 refused or did not find, and others of their kinds."""

import math
import shlex

import pytest

import charline
from charline.loading.overrides import with_overrides
from tests.charline.hand.misjudged import (
    COARSE,
    FOUR,
    HIDDEN,
    STRONGER_DOWELS,
    THREE,
    TIE,
    case,
    judged,
    near,
    simulated,
    wsw,
)

# A sound joint is refused.

MASSIVE = case(
    wsw(12, 130, 6, 2, 2, height=260, a3=130, **HIDDEN),
    fire={"duration": 90, "exposed": FOUR},
    design={"load": 36, "fire_minutes": 60},
)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"design.fire_minutes": 30},
        {"design.fire_minutes": 90},
        {"joint.a3": None},
        {"joint.side_thickness": 84, "joint.height": 168, "joint.a3": 84, "protection.extra_timber": 46},
    ],
)
def test_a_massive_joint_does_not_fail_by_a_rule_that_ignores_its_size(changes):
    outcome, _, reasons = judged(MASSIVE, changes)
    assert outcome == "not_rated" and 'design.method = "simulation"' in reasons


@pytest.mark.parametrize("side", [40, 60])
def test_a_hopeless_joint_fails_at_any_time(side):
    assert (
        judged(MASSIVE, {"joint.side_thickness": side, "design.fire_minutes": 90, "design.load": 20})[0]
        == "fails"
    )


@pytest.mark.parametrize("angle", [-90, 90])
def test_timber_does_not_split_toward_an_unloaded_edge(angle):
    """Toward the loaded edge the farthest row is 540 mm away."""
    joint = wsw(12, 75, 12, 4, 1, height=600, plate_height=260, a2=60, a4=60 if angle < 0 else 360, a3=84)
    data = case(joint | {"load_angle": angle}, "GL28h", design={"load": 40, "eccentricity": -20})
    outcome, checks, _ = judged(data, STRONGER_DOWELS)
    assert (outcome, checks["ec5.r_d"]["value"]) == ("passes", near(44.0))
    assert checks["ec5.splitting"]["value"] == near(14 * 150 * math.sqrt(540 / (1 - 540 / 600)) / 1000)
    block = simulated(data, {"fire": {"duration": 1, "exposed": FOUR}})[1]
    assert block["history"]["modes"]["splitting"][0] == near(1.15 * checks["ec5.splitting"]["value"])


def test_boards_that_outlast_the_fire_need_no_rule_for_the_joint():
    boards = {"board": "gypsum_f", "board_thickness": 36, "board_layers": 2}
    changes = {"joint.diameter": 10, "design.load": 40, "design.fire_minutes": 60, "protection": boards}
    outcome, checks, _ = judged(TIE, changes)
    assert (outcome, checks["ec5.t_ch"]["value"], checks["ec5.t_fi"]["rule"]) == (
        "passes",
        near(76.7),
        "board alone",
    )
    assert judged(TIE, changes | {"protection.board_layers": 1})[0] == "not_rated"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"protection.extra_timber": 11}, "passes"),
        ({"protection.extra_timber": 10.4}, "not_rated"),
        ({"protection.extra_timber": 11, "joint.diameter": 10, "design.load": 60}, "not_rated"),
        ({"protection.extra_timber": 11, "joint.plate_height": None}, "not_rated"),
        ({"protection.extra_timber": 11, "design.eta_fi": 0.85}, "not_rated"),
        ({"protection.extra_timber": 10.4, "joint.side_thickness": 50}, "fails"),
    ],
)
def test_the_simplified_rule_counts_where_it_gives_more(changes, expected):
    """20 min, and 1.5 × 0.7 mm for each further one."""
    assert judged(TIE, changes)[0] == expected


# `design` misses what an engineer would try.

PINNED = case(
    {
        "type": "wsw",
        "diameter": 16,
        "side_thickness": 75,
        "plate_thickness": 10,
        "height": 360,
        "load_angle": -90,
    },
    "GL28h",
    fire={"duration": 60, "exposed": THREE},
    design={"load": 25, "eccentricity": -150, "fire_minutes": 60, "max_rows": 4, "max_per_row": 3},
)


def test_design_chooses_the_rows_of_a_beam_end_and_keeps_its_pin():
    layouts = charline.design(PINNED)["layouts"]
    assert layouts
    for layout in layouts:
        assert layout["size"]["length"] / 2 + layout["set"]["design.eccentricity"] == 112 - 150
        assert judged(PINNED, layout["set"])[0] == "passes"


@pytest.mark.slow
def test_a_search_by_simulation_keeps_the_pin_under_extra_timber():
    layouts = charline.design(with_overrides(PINNED, COARSE | {"joint.rows": 2}), simulate=True)["layouts"]
    assert any(layout["extra_timber"] for layout in layouts)
    assert {layout["size"]["length"] / 2 + layout["set"]["design.eccentricity"] for layout in layouts} == {
        -38
    }


def test_design_spreads_the_rows_over_the_height():
    joint = wsw(16, 95, 10, 5, 2, height=600, load_angle=-90, slot="filled", plate_end=35)
    data = case(joint, "GL28h", design={"load": 80, "eccentricity": -160})
    best = charline.design(data)["layouts"][0]
    assert best["size"]["a2"] > 3 * 16 and judged(data, best["set"])[0] == "passes"


# Others.


def test_the_command_that_a_search_prints_gives_the_rating_that_was_asked(command, write_case):
    wanted = {"load": 8, "fire_minutes": 10, "least": "protection.extra_timber"}
    data = case(wsw(12, 50, 6, 1, 1, height=100), design=wanted, connection={"to": "protected"})
    settings = ["design.fire_minutes=25", "mesh.refine=0.3", "title=Tie, R25"]
    found = command(
        "design", write_case(data, "my tie.toml").name, "--simulate", *(f"--set={s}" for s in settings)
    )
    (line,) = [line for line in found.stdout.splitlines() if "charline run" in line]
    done = command(*shlex.split(line.partition("charline ")[2]), "--no-report").stdout
    assert (
        "Verdict: passes, by simulation" in done
        and "fire resistance of 25 min" in done
        and "Tie, R25" in done
    )
