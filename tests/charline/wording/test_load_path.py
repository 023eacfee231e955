import tomllib
from pathlib import Path

import pytest

import charline
from charline.templates import template
from charline.wording.load_path import load_path


def test_a_ratio_of_times_is_explained_under_the_nds():
    result = charline.check(Path(__file__).parents[3] / "examples/www-nds.toml")
    assert "the required time divided by that time" in load_path(result["verdict"], result).note


@pytest.mark.parametrize(
    ("minutes", "text"), [(30, "30 min (the rule's limit), passes"), (24, "80 %, passes")]
)
def test_a_time_at_the_end_of_its_rule_is_not_shown_as_fully_used(minutes, text):
    data = tomllib.loads(template("wsw"))
    data["design"] |= {"method": "rules", "fire_minutes": minutes}
    result = charline.check(data)
    assert load_path(result["verdict"], result).rows["fasteners"][1].text == text


def test_a_limit_of_temperature_stands_beside_what_was_reached():
    limit = {"limit": "metal", "criterion": "max_rise", "allowed": 181.0, "unit": "K", "reached": 155.56}
    link = {"name": "metal: highest rise of 181 K, in fire", "state": "passes", "utilisation": 0.86}
    verdict = {"outcome": "passes", "basis": "temperature", "links": [link | {"checks": []}]}
    path = load_path(verdict, {"fire_resistance": {"temperature": {"criteria": [limit]}}})
    assert path.headings[0] == "Limit of temperature"
    assert path.rows == {"metal: highest rise, limit 181 K": [("passes", "155.6 K, 86 %, passes")]}
