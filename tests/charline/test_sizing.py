import runpy
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.validation.published_joints import miranda_case, step_case
from charline import InputError, check, design
from charline.loading.overrides import with_overrides

SIDES = {"side_thickness": 60}
RECESSED = {"type": "wsw", "plate_thickness": 8, "height": 260, "plate_height": 180, "slot": "filled"} | SIDES
SIDE_PLATES = {"type": "sws", "plate_thickness": 8, "middle_thickness": 120, "fastener": "bolt"}
JOINTS = [
    {"type": "wsw", "plate_thickness": 6, "side_thickness": 25},
    {"type": "wsw", "plate_thickness": 3, "fastener": "bolt", "washer_diameter": 36, "a1": 50} | SIDES,
    {"type": "www", "middle_thickness": 80, "fastener": "bolt"} | SIDES,
    {"type": "www", "middle_thickness": 60, "load_angle": 20} | SIDES,
    {"type": "www", "middle_thickness": 90, "rows": 2, "per_row": 4, "bolted": [[1, 1], [2, 4]]} | SIDES,
    RECESSED,
    RECESSED | {"plates": 2, "inner_thickness": 40, "plate_end": 70, "a4": 100, "load_angle": -70},
    SIDE_PLATES,
]


def checked(data, changes):
    return check(with_overrides(data, changes))


def all_met(result):
    return all(each.get("met", True) for each in result["checks"].values())


@settings(max_examples=60)
@given(
    st.sampled_from(JOINTS),
    st.floats(2, 80),
    st.sampled_from([None, 15, 30, 35, 60]),
    st.sampled_from([8, 12, 20]),
    st.sampled_from([None, 0.3, 1.0]),
)
def test_every_layout_passes_and_none_could_be_shorter_or_less_protected(joint, load, minutes, d, eta_0):
    minutes = min(minutes, 30) if minutes and joint["type"] == "sws" else minutes
    wanted = {"load": load, "fire_minutes": minutes, "eta_0": eta_0, "diameters": [d], "max_rows": 3}
    data = {
        "joint": joint | {"diameter": 12},
        "timber": {"class": "C24"},
        "design": {key: value for key, value in wanted.items() if value},
    }
    result = design(data)
    assert result["layouts"] or result["unrated"] or "no layout passes" in result["warnings"][0]
    for layout in result["unrated"]:
        assert checked(data, layout["set"])["verdict"]["outcome"] == "not_rated"
    for layout in result["layouts"]:
        changes = layout["set"]
        assert checked(data, changes)["verdict"]["outcome"] == "passes"
        if layout["per_row"] > 1 and "bolted" not in joint:
            assert not all_met(checked(data, changes | {"joint.per_row": layout["per_row"] - 1}))
        if key := next(
            (k for k in ("protection.plug_depth", "protection.extra_timber") if k in changes), None
        ):
            less = checked(data, changes | {key: changes[key] - 1})
            is_simplified = less["checks"]["ec5.t_fi"].get("rule") == "simplified rule"
            assert not all_met(less) or (
                is_simplified and changes[key] - 1 < less["checks"]["ec5.a_fi"]["value"] + 1
            )
        bare = {key: value for key, value in changes.items() if not key.startswith("protection.")}
        for board, thickness in layout.get("boards", {}).items():
            if thickness:
                instead = {"protection.board": board, "protection.board_thickness": thickness}
                assert checked(data, bare | instead)["verdict"]["outcome"] == "passes"


def test_a_given_height_and_plate_are_kept_and_limit_the_rows():
    data = {"joint": RECESSED | {"diameter": 12}, "timber": {"class": "GL24h"}, "design": {"load": 120}}
    layouts = design(data)["layouts"]
    assert {layout["size"]["height"] for layout in layouts} == {260}
    assert max(layout["rows"] for layout in layouts) <= 5  # six rows span 180 mm, the whole plate
    (why,) = design(data | {"design": {"load": 2000}})["warnings"]
    assert "6 × 1 does not fit (joint.plate_height" in why


def test_side_plates_are_sized_by_their_middle_member_and_covered_over_the_bolts():
    wanted = {"load": 40, "fire_minutes": 30, "middle_thicknesses": [100, 140]}
    data = {"joint": SIDE_PLATES | {"diameter": 12}, "timber": {"class": "GL24h"}, "design": wanted}
    layouts = design(data)["layouts"]
    assert {layout["middle_thickness"] for layout in layouts} == {100, 140}
    assert {layout["extra_timber"] for layout in layouts} == {36}  # 1.5 × 0.7 × (30 − 5) + 0.8 × 12
    with pytest.raises(InputError, match="ends at 30 min"):
        design(data | {"design": wanted | {"fire_minutes": 60}})


def test_bolts_in_the_corners_stay_there():
    joint = JOINTS[4] | {"diameter": 12}
    for layout in design({"joint": joint, "timber": {"class": "C24"}, "design": {"load": 45}})["layouts"]:
        assert layout["set"]["joint.bolted"] == [[1, 1], [layout["rows"], layout["per_row"]]]


def test_a_longer_row_moves_away_from_the_line_of_the_load():
    """One column of fasteners lies 84 mm from the timber's end, so the line lies 16 mm beyond that end."""
    joint = RECESSED | {"diameter": 12, "rows": 2, "load_angle": 90}
    data = {"joint": joint, "timber": {"class": "GL24h"}, "design": {"load": 10, "eccentricity": -100}}
    result = design(data)
    assert "keeps its distance from the timber's end" in result["warnings"][0]
    for layout in result["layouts"]:
        assert layout["size"]["length"] / 2 + layout["set"]["design.eccentricity"] == -16


def test_a_splice_sized_by_hand():
    """One dowel carries 2 × 9.437 × 0.64 = 12.08 kN; in a row, three count as 2.12 and four as 2.74."""
    wanted = {"load": 30, "gamma_m": 1.25, "eta_0": 1.0, "fire_minutes": 30}
    layouts = design(miranda_case() | {"design": wanted})["layouts"]
    assert [(each["rows"], each["per_row"]) for each in layouts] == [(3, 1), (2, 2), (1, 4)]
    assert {(each["extra_timber"], each["cover"], each["in_range"]) for each in layouts} == {
        (18, "edge strips 10 mm", True)
    }
    assert layouts[0]["boards"]["gypsum"] == 15  # the next that is sold above (30 − 6.45 + 14) / 2.8


def test_layouts_outside_the_fire_rule_are_not_offered_but_listed_apart():
    result = design(
        miranda_case() | {"design": {"load": 10, "fire_minutes": 30, "side_thicknesses": [25, 50]}}
    )
    assert {(each["side_thickness"], each["in_range"]) for each in result["layouts"]} == {(50, True)}
    assert {(each["side_thickness"], each["in_range"]) for each in result["unrated"]} == {(25, False)}
    assert any("limit of 50 mm" in warning for warning in result["warnings"])


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (miranda_case(), "design.load"),
        (miranda_case() | {"design": {"load": 20, "fire_minutes": 90}}, "design.fire_minutes"),
        (miranda_case() | {"design": {"load": 20}, "timber": {"density_k": 410}}, "timber.tension_strength"),
        (step_case("double") | {"design": {"load": 20}}, "joint.type"),
    ],
)
def test_what_cannot_be_sized_is_refused_by_name(data, key):
    with pytest.raises(InputError) as refusal:
        design(data)
    assert refusal.value.key == key


@pytest.mark.slow
def test_the_example_prints_a_whole_design_table(capsys):
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "design_table.py"), run_name="__main__")
    table = capsys.readouterr().out
    assert table.count(", +") == 30
    assert "| 1 × 1, +16 |" in table


BEAM_END = {
    "joint": {"type": "wsw", "diameter": 16, "side_thickness": 95, "plate_thickness": 10, "height": 600}
    | {"load_angle": -90},
    "timber": {"class": "GL28h"},
    "steel": {"grade": "S355"},
}


def test_rows_are_spread_over_the_height_and_need_not_be_given():
    data = BEAM_END | {"design": {"load": 80, "eccentricity": -160}}
    layouts = design(data)["layouts"]
    assert layouts and all(layout["set"]["joint.a2"] > 48 for layout in layouts)
    assert {checked(data, layout["set"])["verdict"]["outcome"] for layout in layouts} == {"passes"}
    assert design(with_overrides(data, {"joint.a2": 48}))["layouts"] == []


@pytest.mark.parametrize("minutes", [None, 30, 60])
@pytest.mark.parametrize(
    "connection",
    [
        {"to": "column", "gap": 10, "sealed": True, "column": {"depth": 260}},
        {"to": "column", "gap": 10, "column": {"depth": 260, "width": 220}},
        {"to": "splice", "gap": 2},
    ],
)
def test_every_layout_of_a_whole_connection_passes(connection, minutes):
    data = BEAM_END | {"connection": connection, "design": {"load": 40, "max_rows": 3, "max_per_row": 4}}
    data = with_overrides(
        data, {"design.fire_minutes": minutes, "joint.side_thickness": None, "joint.width": 200}
    )
    result = design(data)
    assert result["layouts"] and not [text for text in result["warnings"] if "eccentricity" in text]
    for layout in result["layouts"]:
        assert checked(data, layout["set"])["verdict"]["outcome"] == "passes"
        assert ("column" in layout) == (connection["to"] == "column")


def test_nothing_is_offered_for_bare_steel_or_for_an_end_that_is_not_described():
    data = miranda_case() | {"design": {"load": 30, "fire_minutes": 30, "max_rows": 2, "max_per_row": 4}}
    bare = design(data | {"connection": {"to": "steel", "gap": 20}})
    assert not bare["layouts"] and "steel outside the timber" in bare["warnings"][0]
    exposed = data | {"fire": {"duration": 30, "exposed": ["front", "back", "end"]}}
    for result in (design(exposed), design(exposed, simulate=True)):
        assert not result["layouts"] and any("[connection]" in text for text in result["warnings"])
