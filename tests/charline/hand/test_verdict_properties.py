"""Over all families: a pass is whole, and a harder case never earns one."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from charline import InputError, check
from charline.loading.overrides import with_overrides


def one(*values):
    return st.sampled_from(values)


def table(required, **optional):
    return st.fixed_dictionaries(required, optional=optional)


def dowelled(kind, **sizes):
    grid = {"type": one(kind), "diameter": one(12, 16, 10), "rows": one(2, 3, 1), "per_row": one(2, 4, 1)}
    fasteners = one({}, {"fastener": "bolt", "washer_diameter": 36}, {"bolted": [[1, 1]]})
    placing = one({"height": 320}, {"a4": 90}, {"height": 360, "a4": 70}, {}, {"a1": 45})
    angle = one({}, {"load_angle": 180}, {"load_angle": 25}, {"load_angle": -90})
    parts = st.tuples(table(grid | sizes), fasteners, placing, angle)
    return parts.map(lambda tables: {key: value for each in tables for key, value in each.items()})


SIDE, PLATE = one(80, 55, 120, 30), one(8, 3, 12)
JOINTS = {
    "wsw": dowelled("wsw", side_thickness=SIDE, plate_thickness=PLATE),
    "recessed": dowelled(
        "wsw",
        side_thickness=SIDE,
        plate_thickness=PLATE,
        plates=one(2, 3),
        inner_thickness=one(90, 30),
        plate_height=one(180, 120),
        slot=one("filled", "open"),
    ),
    "sws": dowelled("sws", middle_thickness=one(140, 70), plate_thickness=PLATE),
    "www": dowelled("www", side_thickness=SIDE, middle_thickness=one(120, 40)),
    "gir": table(
        {"type": one("gir"), "diameter": one(12, 16), "hole_diameter": one(18), "length": one(600)}
        | {"glued_length": one(250, 100), "width": one(120, 60), "height": one(140, 70)}
    ),
    "rods": table(
        {"type": one("gir"), "diameter": one(12, 16), "hole_diameter": one(18), "length": one(600)}
        | {"glued_length": one(250, 100), "width": one(240, 150), "height": one(260, 140)}
        | {"rows": one(2, 3), "columns": one(2, 1)}
    ),
    "step": table(
        {"type": one("step"), "angle": one(30, 55), "width": one(120, 50), "rafter_height": one(160)}
        | {"tie_height": one(200, 120), "front_depth": one(25, 40), "heel_length": one(220, 90)}
    ),
    "member": table(
        {"type": one("member"), "width": one(200, 50), "height": one(300, 60), "length": one(50)}
    ),
}
TABLES = table(
    {
        "timber": one({"class": "GL24h"}, {"class": "C24"}, {"class": "D30"}, {"density_k": 385}),
        "design": table({"load": one(3, 8, 20, 60)}, fire_minutes=one(15, 30, 60, 90), eta_0=one(0.2, 1.0)),
    },
    fire=table(
        {"duration": one(30), "exposed": one(["front", "back"], ["front", "back", "top", "bottom"])},
        curve=one("iso834", "external"),
    ),
    protection=one(
        {"extra_timber": 40},
        {"extra_timber": 40, "plug_depth": 20, "edge_strip": 10},
        {"board": "gypsum", "board_thickness": 15},
        {"board": "gypsum_f", "board_thickness": 36},
        {"board": "timber", "board_thickness": 45},
    ),
)
TIMBER = {"side_thickness", "middle_thickness", "inner_thickness", "width", "tie_height", "heel_length"}
COLD = {"gir": {"gir.pren2003", "rod.yield", "rod.rupture", "rod.net_section", "rod.glued_length"}}
COLD["step"] = {"step.crushing", "step.heel_shear"}
# Rules that are shown for comparison, or that say what other protection would do.
NOT_RELIED_ON = ("gir.", "nbr", "ec5.board_", "ec5.a_fi", "ec5.r_d_fi", "ec5.t_simplified", "ec5.t_d_fi")


def checked(data):
    try:
        return check(data)
    except InputError:
        return {"verdict": {"outcome": "refused"}}


def needed(data):
    if data["joint"]["type"] == "member":
        return {"ec5.r_d"} | ({"ec5.section_fi"} if "fire_minutes" in data["design"] else set())
    joint = data["joint"]
    if joint["type"] in COLD:
        return COLD[joint["type"]]
    angle, names = (
        joint.get("load_angle", 0),
        {"ec5.r_k", "ec5.a3", "ec5.a4", "ec3.fastener_shear", "ec5.r_d"},
    )
    names |= {"ec5.splitting", "ec5.member_shear"} if angle % 180 else set()
    names |= {"ec5.net_section"} if angle != -90 else set()
    names |= {"ec5.row_force"} if angle == 25 else set()
    names |= {"ec3.plate"} if joint["type"] != "www" else set()
    names |= {"ec5.block_shear"} if joint["type"] != "www" and angle in (0, 25) else set()
    return names | ({"ec5.t_fi", "ec5.section_fi"} if "fire_minutes" in data["design"] else set())


def assert_whole(data, result):
    checks = result["checks"]
    assert all(checks[name]["passed"] for name in needed(data))
    assert all(each.get("passed", True) for each in checks.values())
    assert not [warning for warning in result["warnings"] if "skipped" in warning]
    if "fire_minutes" in data["design"]:
        assert data["joint"]["type"] in ("wsw", "sws", "www", "member")
        assert checks["ec5.t_fi"]["value"] >= data["design"]["fire_minutes"] - 1e-6
        relied_on = [name for name in checks if not name.startswith(NOT_RELIED_ON)]
        assert not [name for name in relied_on if checks[name]["warnings"]]
        rule = checks["ec5.t_fi"].get("rule")
        if rule == "board alone":
            assert checks["ec5.t_ch"]["value"] >= data["design"]["fire_minutes"] - 1e-6
        elif rule:
            bare = checks["ec5.t_simplified" if rule == "simplified rule" else "ec5.t_d_fi"]
            assert not [text for text in bare["warnings"] if not text.startswith(("t_d,fi", "design.eta_0"))]


def harder_cases(data, factor):
    design, joint = data["design"], data["joint"]
    yield {f"design.{key}": design[key] / factor for key in ("load", "moment") if key in design}
    yield {"design.fire_minutes": design.get("fire_minutes", 10) / factor}
    yield from ({f"joint.{key}": joint[key] * factor} for key in sorted(TIMBER & set(joint)))
    is_slender = joint["type"] == "member" and "moment" in design  # a shallower beam buckles later
    if "height" in joint and "a4" not in joint and not is_slender:
        yield {"joint.height": joint["height"] * factor}
    if extra := data.get("protection", {}).get("extra_timber"):
        yield {"protection.extra_timber": extra * factor}


@pytest.mark.parametrize("family", JOINTS)
def test_a_pass_is_whole_and_no_harder_case_earns_one(family):
    seen = set()

    @settings(max_examples=150)
    @given(JOINTS[family], TABLES, one(0.95, 0.7, 0.4), one(None, None, 0.3, -1.5))
    def holds(joint, tables, factor, moment):
        data = {"joint": joint} | tables
        if moment and joint["type"] not in COLD:
            data = with_overrides(data, {"design.moment": moment})
        result = checked(data)
        json.dumps(result, allow_nan=False)
        seen.add(outcome := result["verdict"]["outcome"])
        if outcome == "passes":
            assert_whole(data, result)
        elif outcome != "refused":
            assert result["verdict"]["reasons"]
            for changes in harder_cases(data, factor):
                assert checked(with_overrides(data, changes))["verdict"]["outcome"] != "passes", changes

    holds()
    assert seen - {"refused"} == {"fails", "not_rated", "passes"}
