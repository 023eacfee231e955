"""Over all families: a vanishing moment changes nothing, and more load or less timber never helps.

The temperatures are a front that moves in from each exposed face, so no heat analysis runs.
"""

from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from charline import InputError, check
from charline.analysis import DESIGN_LEVEL
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides

TIMES = (0, 10, 25, 40)
FACES = (["front", "back", "top", "bottom"], ["front", "back", "bottom"], ["front", "back"], ["bottom"])


def one(*values):
    return st.sampled_from(values)


def merged(*tables):
    return st.tuples(*tables).map(lambda drawn: {key: value for each in drawn for key, value in each.items()})


def dowelled(kind, **sizes):
    grid = {"type": one(kind), "diameter": one(12, 16), "rows": one(2, 3, 1), "per_row": one(2, 3, 1)}
    fasteners = one(
        {}, {"fastener": "bolt", "washer_diameter": 36}, {"bolted": [[1, 1]], "washer_diameter": 36}
    )
    placing = one({"height": 300}, {"height": 340, "a4": 70}, {"height": 280, "a1": 110, "a2": 70}, {})
    angle = st.fixed_dictionaries({"load_angle": one(0, -90, 180, 25, 135, 90)})
    return merged(st.fixed_dictionaries(grid | sizes), fasteners, placing, angle)


SIDE, PLATE = one(70, 45, 110), one(8, 4)
DOWELLED = {
    "wsw": dowelled("wsw", side_thickness=SIDE, plate_thickness=PLATE),
    "plates": dowelled(
        "wsw", side_thickness=SIDE, plate_thickness=PLATE, plates=one(2, 3), inner_thickness=one(90, 35)
    ),
    "sws": dowelled("sws", middle_thickness=one(160, 100), plate_thickness=PLATE),
    "www": dowelled("www", side_thickness=SIDE, middle_thickness=one(140, 80)),
}
ROD = {"type": one("gir"), "diameter": one(12, 16), "hole_diameter": one(20), "glued_length": one(250)}
ROD |= {
    "length": one(500),
    "width": one(240, 170),
    "height": one(260, 180),
    "rows": one(2, 1),
    "columns": one(2, 1),
}
MEMBER = {"type": one("member"), "width": one(160, 90), "height": one(300, 140), "length": one(3000)}
JOINTS = DOWELLED | {"gir": st.fixed_dictionaries(ROD), "member": st.fixed_dictionaries(MEMBER)}
TABLES = st.fixed_dictionaries(
    {
        "timber": one({"class": "GL24h"}, {"class": "C24"}),
        "steel": one({"grade": "S235"}, {"grade": "S355", "fastener_grade": "8.8"}),
        "fire": one(*FACES).map(lambda faces: {"duration": 40, "exposed": faces}),
        "design": st.fixed_dictionaries({"load": one(10, 30), "fire_minutes": one(15, 30)}),
    }
)
CONNECTIONS = one(None, {"to": "protected"}, {"to": "splice"})
TIMBER = ("side_thickness", "middle_thickness", "inner_thickness", "width")


def front(height, width, exposed):
    """300 °C moves in at 0.7 mm/min, and the timber is cold 35 mm behind it."""

    def sampler(points):
        _, y, z = points.T
        depths = {"front": z, "back": width - z, "bottom": y, "top": height - y}
        depth = np.min([depths[face] for face in exposed], axis=0)

        def peak(minutes, law):
            warmth = np.clip(1 - (depth - 0.7 * minutes) / 35, 0, 1.5) ** 2 * min(minutes / 10, 1)
            return law(20 + 280 * warmth)

        return SimpleNamespace(peak=peak)

    return SimpleNamespace(sampler=sampler, beyond=lambda name: None)


def model_of(data):
    try:
        case = parse_case(data)
        family = family_of(case)
        sheet = family.sheet()
    except InputError:
        reject()
    joint = case.joint
    stack = joint.stack(case.protection) if hasattr(joint, "stack") else None
    height, width = (stack.height, stack.thickness) if stack else (joint.height, joint.width)
    return sheet, family, family.yield_model(sheet, front(height, width, case.fire.exposed), DESIGN_LEVEL)


def capacities(model):
    return np.array([model.weakest(minutes).load for minutes in TIMES])


def hand_values(data):
    checks = check(data)["checks"]
    return {
        name: checks[name]["value"] for name in checks if name.endswith((".r_d", "_fi")) and "nbr" not in name
    }


@pytest.mark.parametrize("family", [*DOWELLED, "member"])
def test_a_vanishing_moment_or_eccentricity_moves_nothing_by_the_rules(family):
    @settings(max_examples=80)
    @given(JOINTS[family], TABLES, CONNECTIONS, one("moment", "eccentricity"), one(1, -1))
    def holds(joint, tables, connection, key, sign):
        is_member = family == "member"
        data = with_overrides({"joint": joint} | tables, {"connection": None if is_member else connection})
        turned = with_overrides(data, {f"design.{'moment' if is_member else key}": sign * 1e-4})
        try:
            alone, with_it = hand_values(data), hand_values(turned)
        except InputError:
            reject()
        assert {name: with_it[name] for name in alone} == pytest.approx(alone, rel=0.01, abs=0.01)
        assert check(turned)["verdict"]["outcome"] == check(data)["verdict"]["outcome"]

    holds()


@pytest.mark.parametrize("family", [*DOWELLED, "member"])
def test_a_vanishing_moment_moves_no_capacity_in_fire(family):
    @settings(max_examples=12)
    @given(JOINTS[family], TABLES, one(1e-4, -1e-4))
    def holds(joint, tables, moment):
        data = {"joint": joint} | tables
        (_, alone, straight), (_, turned, turning) = (
            model_of(data),
            model_of(with_overrides(data, {"design.moment": moment})),
        )
        assert capacities(turning) == pytest.approx(capacities(straight), rel=0.01, abs=0.05)
        assert alone.time_factor == turned.time_factor

    holds()


@pytest.mark.parametrize("family", JOINTS)
def test_more_moment_or_less_timber_never_helps_in_fire(family):
    @settings(max_examples=8)
    @given(JOINTS[family], TABLES, one(None, 0.6), one(0.9, 0.7))
    def holds(joint, tables, moment, factor):
        data = with_overrides(
            {"joint": joint} | tables, {"design.moment": None if family == "gir" else moment}
        )
        harder = [{f"joint.{key}": factor * joint[key]} for key in TIMBER if key in joint]
        harder += (
            [{"design.moment": moment / factor}] * (family == "member" and bool(moment)) if moment else []
        )
        own = np.minimum.accumulate(capacities(model_of(data)[2]))
        for changes in harder:
            other = np.minimum.accumulate(capacities(model_of(with_overrides(data, changes))[2]))
            assert (other <= 1.01 * own + 0.05).all(), changes

    holds()


@pytest.mark.parametrize("family", JOINTS)
def test_every_failure_mode_lies_on_the_load_path_and_every_link_is_followed(family):
    @settings(max_examples=10)
    @given(JOINTS[family], TABLES, CONNECTIONS)
    def holds(joint, tables, connection):
        data = with_overrides(
            {"joint": joint} | tables, {"connection": None if family == "member" else connection}
        )
        sheet, _, model = model_of(data)
        links = [link for link in sheet.path if link.in_fire]
        assert set(model.ways) <= {mode for link in links for mode in link.modes}
        if family != "gir":
            assert all(link.presumed or set(link.modes) & set(model.ways) for link in links)

    holds()
