"""What `check` tells its reader about the templates: the conditions of a pass, and advice that works."""

import tomllib

import pytest

import charline
from charline.hand.shortfalls import shortfalls
from charline.loading.overrides import with_overrides
from charline.templates import template
from tests.charline.hand.written_out import NATURAL, model, passing, timed
from tests.charline.joints.dowelled.by_hand import FIRE, sheet_of

RULES = {"design.method": "rules", "design.fire_minutes": 30}
NDS = {"design.code": "nds", "timber": {"class": "24F-1.8E"}}
BOARD = {"protection.board": "gypsum", "protection.board_thickness": 18}
OPEN = {"connection.sealed": False}


def told(name, changes):
    result = charline.check(with_overrides(tomllib.loads(template(name)), RULES | changes))
    return result["verdict"] | {"warnings": result["warnings"]}


@pytest.mark.parametrize(
    ("name", "changes", "kind", "words", "count"),
    [
        ("wsw", {}, "reasons", "a simulation can give a shorter time", 1),
        ("wsw", {"design.load": 25}, "reasons", "a simulation can give a shorter time", 0),
        ("wsw", {"design.fire_minutes": None}, "reasons", "a simulation can give a shorter time", 0),
        ("wsw", {}, "conditions", "The beam is 168 × 320 mm along its whole length", 1),
        ("sws", {}, "conditions", "is 140 × 280 mm along its whole length", 1),
        ("ws", NDS, "conditions", "is 140 × 280 mm along its whole length", 1),
        ("www", {}, "conditions", "along its whole length", 2),
        ("gir", {"protection.extra_timber": 20}, "conditions", "along its whole length", 1),
        ("ws", {}, "conditions", "cover of 40 mm on the front and the back is fixed", 1),
        ("sws", NDS, "conditions", "cover of 40 mm on the front and the back is fixed", 1),
        ("wsw", {}, "conditions", "boards", 0),
        ("wsw", {}, "conditions", "The plugs are glued in", 1),
        ("www", {"protection.edge_strip": 10, "fire": None}, "conditions", "strips", 0),
        ("wsw", {"design.eta_fi": 1}, "conditions", "equals the design load", 1),
        ("wsw", {}, "conditions", "as given", 0),
        (
            "wsw",
            {"design.gamma_m": 1},
            "conditions",
            "γ_M = 1 is as given, in place of the default of 1.3",
            1,
        ),
        ("gir", {"design.gamma_m": 1, "design.k_cr": 1}, "conditions", "as given", 1),
        ("wsw", {"design.k_cr": 1}, "conditions", "k_cr = 1 is as given", 1),
        ("step", {"design.k_c90": 1.5}, "conditions", "k_c,90 = 1.5 is as given", 1),
        ("www", {"design.load": None, "design.eta_0": 0.5}, "conditions", "η_0 = 0.5, as given", 1),
        ("www", {"timber.product": "lvl", "timber.size_exponent": 0}, "conditions", "size_exponent = 0", 1),
        ("www", {"main_timber": {"class": "C24", "shear_strength": 6}}, "conditions", "main_timber.shear", 1),
        ("wsw", {"design.eta_fi": 0.19}, "warnings", "unusually low", 1),
        ("wsw", {"design.eta_fi": 0.2}, "warnings", "unusually low", 0),
        ("www", NDS | {"design.fire_minutes": 4}, "warnings", 'give "4 h"', 1),
        ("wsw", {"design.fire_minutes": 5}, "warnings", "not in hours", 0),
        ("www", NDS, "conditions", "These values are quoted from memory, and not checked", 1),
        ("gir", {}, "reasons", 'design.method = "temperature"', 1),
        ("hanger", {}, "conditions", "is cut off at its top, 77 mm from the metal", 1),
        ("wsw", {"design.load": 2}, "warnings", "above the rule's limit", 0),
        ("ws", {}, "warnings", "only 36 mm of the cover", 1),
        ("wsw", {}, "reasons", "only the steel deeper than the char in the gap", 1),
        ("wsw", OPEN, "reasons", "the gap is open, so hot steel", 1),
        ("wsw", OPEN | BOARD | {"connection.gap": 20}, "reasons", "empty gap behind the board is over", 1),
        ("sws", OPEN | {"connection": {"to": "steel", "gap": 20}}, "reasons", "steelwork is unprotected", 1),
    ],
)
def test_how_often_it_is_said(name, changes, kind, words, count):
    assert sum(words in sentence for sentence in told(name, changes)[kind]) == count


def test_the_advice_for_a_shallow_column_names_the_size_that_helps():
    [reason] = [r for r in told("wsw", {"connection.column.depth": 100})["reasons"] if "column.t_fi" in r]
    assert "min, short of design.fire_minutes = 30" in reason
    assert reason.endswith("raise connection.column.depth")
    assert told("wsw", {"connection.column.depth": 180})["outcome"] == "passes"


def test_a_collapse_after_the_required_time_is_the_first_reason():
    verdict = timed(passing(NATURAL), model(50, skipped=["row shear"])).as_dict()
    assert verdict["outcome"] == "not_rated"
    assert verdict["reasons"][0].startswith("the joint collapses at 50.0 min")
    assert timed(passing(NATURAL | {"design.fire_minutes": None}), model(50)).outcome == "fails"


def test_a_failure_that_the_verdict_gives_is_no_warning_too():
    assert shortfalls(sheet_of(FIRE, {"protection.extra_timber": 20}), model(26.8)) == []
