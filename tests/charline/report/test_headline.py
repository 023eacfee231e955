import pytest

from charline.wording.headline import footnotes, headline
from charline.wording.rows import Row


def rows(results):
    return {row.quantity: row for group in headline(results).values() for row in group}


@pytest.mark.parametrize(
    ("areas", "expected"),
    [
        ([90, 60, 80], Row("Minimum timber section", "60 mm² (60 %)")),
        ([0, 60, 80], Row("Length with timber left", "x = 50 to 100 mm")),
        ([90, 0, 80], Row("Minimum timber section", "burnt through", alarming=True)),
        ([0, 0, 0], Row("Minimum timber section", "burnt through", alarming=True)),
    ],
)
def test_a_charred_end_is_told_from_a_joint_burnt_through(results, areas, expected):
    results["heat"]["residual_section"] = {"x": [0, 50, 100], "initial": [100] * 3, "area": [areas]}
    assert expected in rows(results).values()


def test_a_protected_joint_is_compared_with_the_protected_time(results):
    results["checks"]["ec5.t_fi"] = {"value": 30.0, "unit": "min", "mode": "extra timber"}
    results["fire_resistance"] = {"yield": {"outcome": "survives", "minutes": None}}
    assert rows(results)["Yield model"] == Row(
        "Yield model", "survives 30 min", "30.0 min (EC5, extra timber)"
    )


def test_times_for_different_loads_say_so(results):
    results["checks"]["ec5.t_d_fi"]["load"] = 12.0
    results["fire_resistance"] = {
        "yield": {"outcome": "fails", "minutes": 29.0, "load": 12.0},
        "solid": {"outcome": "fails", "minutes": 20.0, "load": 25.0},
    }
    assert rows(results)["Yield model, at 12.0 kN"].by_hand == "12.9 min (EC5 t_d,fi)"
    assert rows(results)["Solid model, at 25.0 kN"].by_hand == "12.9 min (EC5 t_d,fi, at 12.0 kN)"


def test_a_rule_outside_its_range_is_marked(results):
    results["checks"]["ec5.beta_0"]["warnings"] = ["the rule is for the standard fire"]
    assert rows(results)["Char depth, between"].by_hand.endswith("!")
    assert footnotes(results)[0].startswith("! marks")


def test_a_heat_analysis_that_stopped_says_so_first(results):
    results["heat"] |= {"converged": False, "times": [], "history": {"times": [0, 3.5]}}
    assert list(rows(results).values()) == [Row("Stopped at 3.5 min", "not converged", alarming=True)]


@pytest.mark.parametrize(("end", "place"), [(10, " at the fasteners"), (70, "")])
def test_a_minimum_that_leaves_out_the_heated_end_says_so(results, end, place):
    section = {"x": [0, 50, 100], "initial": [100] * 3, "area": [[end, 60, 80]]}
    results["heat"]["residual_section"] = section | {"minimum": [60], "minimum_at": [50]}
    assert rows(results)[f"Minimum timber section{place}"].simulated == "60 mm² (60 %)"


@pytest.mark.parametrize("is_printed_elsewhere", [False, True])
def test_the_warning_of_a_marked_rule_is_printed_once(results, is_printed_elsewhere):
    results["checks"]["ec5.beta_0"] |= {"title": "Charring rate", "warnings": ["it is for softwood"]}
    results["warnings"] = ["ec5.beta_0: it is for softwood"] * is_printed_elsewhere
    assert ("! Charring rate: it is for softwood." in footnotes(results)) != is_printed_elsewhere


@pytest.mark.parametrize("is_a_condition", [False, True])
def test_a_difference_from_the_furnace_tests_is_said_once(is_a_condition):
    sentence = "The tests were heated on four faces."
    results = {"joint": "wsw", "verdict": {"conditions": [f"It is untested. {sentence}"] * is_a_condition}}
    block = {"outcome": "fails", "minutes": 30.0, "load": 9.0, "mode": "g", "untested": [sentence]}
    notes = footnotes(results | {"fire_resistance": {"yield": block}})
    assert (sentence in notes) != is_a_condition
    assert ("as the verdict's conditions say" in " ".join(notes)) == is_a_condition
