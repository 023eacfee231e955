"""The load path of a dowelled joint, and the conditions, doubts and warnings that go with it."""

import pytest

from tests.charline.joints.dowelled.by_hand import (
    BOLTS,
    FIRE,
    FOUR,
    SWS,
    WSW,
    WWW,
    board,
    column,
    gap,
    has,
    sheet_of,
)

SIDE = ["member", "timber at the fasteners", "fasteners"]
FAR = [f"other member: {part}" for part in ("fasteners", "timber at the fasteners", "section")]
STEEL = "steel between the members"


@pytest.mark.parametrize(
    ("joint", "to", "parts", "presumed"),
    [
        (WSW, None, ["plates", STEEL, "other side"], (2, 2)),
        (WSW, "protected", ["plates", STEEL, "other side"], (1, 2)),
        (WSW, "steel", ["plates", STEEL, "steelwork"], (1, 1)),
        (WSW, "splice", ["plates", STEEL, "other member: plates", *FAR], (0, 0)),
        (WWW, None, ["middle member"], (0, 0)),
        (WWW, "protected", ["middle member"], (0, 1)),
        (WWW | {"load_angle": 90}, "splice", ["middle member", *FAR], (0, 0)),
    ],
)
def test_the_load_path_runs_from_one_member_to_the_other(joint, to, parts, presumed):
    sheet = sheet_of(FIRE, {"joint": joint, "connection": to and {"to": to}})
    for links, count in zip((sheet.path[::2], sheet.path[1::2]), presumed, strict=True):
        assert [link.part for link in links] == SIDE + parts
        assert [link.presumed for link in links] == [False] * (len(links) - count) + [True] * count
        assert all(link.presumed or set(link.checks) & set(sheet.results) for link in links)
    assert "fasteners" not in sheet.path[3].modes
    assert "fasteners" in sheet_of(FIRE, {"joint": joint | {"load_angle": -180}}).path[3].modes


GYPSUM, STEELWORK = board("gypsum", 18), {"connection": {"to": "steel", "gap": 20}}
NARROW, NO_RATING = {"joint.plate_height": 119}, {"design.fire_minutes": None}
LONG = {"design.load": 1, "design.fire_minutes": 45}


@pytest.mark.parametrize(
    ("kind", "words", "said", "unsaid"),
    [
        ("conditions", "Dowels do not hold", [{"joint": WWW}, {"joint": SWS}], [{}, {"joint": WWW} | BOLTS]),
        (
            "conditions",
            "boards continue beyond",
            [GYPSUM],
            [{}, {"protection.extra_timber": 9}],
        ),
        (
            "conditions",
            "keep 24 of its 80",
            [{"joint": WWW}],
            [{}, {"joint": WWW} | gap(0), {"joint": WWW, "fire.exposed": ["front"]}],
        ),
        ("conditions", "keep 0 of its 50", [{"joint": WWW | {"side_thickness": 50}}], []),
        ("conditions", "end of the plate is", [{}], [{"joint": WWW}]),
        ("conditions", "The steelwork, and", [STEELWORK], [gap(0), {"connection.to": "protected"}]),
        ("conditions", "What lies beyond", [{"connection.to": "protected"}], [STEELWORK, gap(0)]),
        ("conditions", "steelwork is protected", [gap(9, to="steel", sealed=True)], [gap(9, sealed=True)]),
        ("conditions", "within 3 mm", [gap(3)], [gap(4), gap(3, to="steel")]),
        ("conditions", "presumed to be unexposed", [{}], [{"fire": None, "design.fire_minutes": None}]),
        ("conditions", "reaches the top or the bottom,", [{"fire.exposed": FOUR[:2]}], [{}]),
        ("conditions", "for 36.4 min", [GYPSUM], [{}]),
        (
            "conditions",
            "are glued in",
            [{"protection.edge_strip": 9}, {"protection.plug_depth": 9}],
            [{}],
        ),
        ("conditions", "fire is 0.6 times", [{}], [{"design.fire_minutes": None}]),
        (
            "conditions",
            "in place of the 0.8",
            [{"design.k_mod": 0.7, "design.service_class": 2}],
            [{"design.k_mod": 0.7}, {"design.k_mod": 0.8, "design.service_class": 2}],
        ),
        (
            "conditions",
            "Block shear is presumed",
            [{"joint": WWW, "design.load": 121}],
            [{"joint": WWW, "design.load": 120}],
        ),
        ("conditions", "ends 130 mm above", [column(a3=130)], [column()]),
        (
            "conditions",
            "at most 3000 mm long",
            [{"timber.product": "lvl"}],
            [{"timber.product": "lvl", "timber.size_exponent": 0}],
        ),
        (
            "doubts",
            "ends the column close",
            [column(a3=130)],
            [column(), column(a3=130) | {"fire.exposed": FOUR[:2]}],
        ),
        (
            "doubts",
            "count as sealed",
            [gap(51, sealed=True)],
            [gap(50, sealed=True), gap(51), gap(51, to="protected", sealed=True)],
        ),
        ("doubts", "closed by a board", [gap(51) | GYPSUM], [gap(50) | GYPSUM]),
        ("doubts", "steelwork so close", [gap(3, to="steel")], [STEELWORK, gap(3)]),
        ("doubts", "hot steel outside", [gap(4)], [gap(3), gap(4) | {"joint": WWW}]),
        (
            "doubts",
            "boards on all sides",
            [STEELWORK | GYPSUM | {"joint": WWW | {"per_row": 1}, "design.fire_minutes": 50}],
            [gap(3) | GYPSUM, STEELWORK | {"joint": WWW}],
        ),
        ("doubts", "hold = 6.07", [{"mechanics.hold": 6.07}], []),
        ("doubts", "mechanics.hold", [], [{"mechanics.hold": 6.05}]),
        (
            "doubts",
            "not sold",
            [board("gypsum", 31, board_layers=1)],
            [board("gypsum", 30, board_layers=1), board("timber", 31)],
        ),
        ("doubts", "limit of 290", [{"timber.density_k": 289}], [{"timber.density_k": 290}]),
        (
            "doubts",
            "limit of 480",
            [{"timber.product": "lvl"}],
            [{}, {"timber.product": "lvl", "design.fire_minutes": None}],
        ),
        ("warnings", "seldom sold", [board("gypsum", 19, board_layers=1)], [GYPSUM, board("timber", 19)]),
        ("warnings", "are taken as", [board("gypsum", 25)], [GYPSUM, board("gypsum", 25, board_layers=2)]),
        (
            "warnings",
            "two outer layers",
            [board("gypsum", 45)],
            [board("gypsum", 25), board("timber", 60, board_layers=3)],
        ),
        (
            "warnings",
            "also need this cover",
            [BOLTS | {"protection.extra_timber": 9, "design.load": 40}],
            [
                BOLTS | {"design.load": 40},
                BOLTS | {"protection.extra_timber": 9, "design.load": 1},
                {"protection.extra_timber": 9, "design.load": 40},
                BOLTS | {"protection.extra_timber": 9, "design.load": 40, "design.method": "simulation"},
            ],
        ),
        (
            "warnings",
            "only the 0 mm of board",
            [BOLTS | board("gypsum", 6)],
            [board("gypsum", 6), BOLTS | board("gypsum", 6, plug_depth=20)],
        ),
        (
            "warnings",
            "of the cover",
            [{"joint": SWS, "protection.extra_timber": 30} | BOLTS],
            [{"joint": SWS} | BOLTS, {"joint": SWS, "protection.extra_timber": 30}],
        ),
        (
            "warnings",
            "the timber breaks",
            [{"timber.shear_strength": 0.5}],
            [{}, {"joint.plate_thickness": 1}],
        ),
        (
            "warnings",
            "overrides the class",
            [{"timber.density_k": 405}, {"timber.density_mean": 398}],
            [{"timber.density_k": 404}, {"timber.density_k": 440, "timber.density_mean": 500}],
        ),
        (
            "warnings",
            "density_k is not given",
            [{"timber": {"density_mean": 420}}],
            [{}, {"timber": {"density_k": 350}}],
        ),
        (
            "warnings",
            "fastener_fu is not given",
            [{"steel": None}],
            [{}, {"steel": {"fastener_fu": 400}}, {"steel": {"fastener_grade": "4.6"}}],
        ),
        (
            "warnings",
            "size_exponent has no",
            [{"timber.size_exponent": 0.1}],
            [{"timber.size_exponent": 0.1, "timber.product": "lvl"}],
        ),
        (
            "conditions",
            "Tests show",
            [{"timber.tension_strength": 20.2}],  # 1.05 × 19.2 is 20.16
            [{"timber.tension_strength": 20.1}],
        ),
        ("conditions", "No fire reaches", [{"fire.exposed": FOUR[:3]}], [{}]),
        ("doubts", "(unprotected) ends", [LONG], [LONG | {"protection.extra_timber": 9}]),
        (
            "failures",
            "plate_width",
            [NARROW | {"design.fire_minutes": 60}],
            [NARROW | {"design.fire_minutes": 61}, NARROW | {"joint.diameter": 10}],
        ),
        (
            "warnings",
            "edges are unprotected",
            [NARROW | NO_RATING],
            [NARROW | {"design.method": "simulation"}],
        ),
        ("warnings", "k_c90 has no effect on a joint of type wsw", [{"design.k_c90": 1.5}], []),
        (
            "warnings",
            "method has no effect without design.fire_minutes",
            [{"design.method": "simulation"} | NO_RATING],
            [{"design.method": "simulation"}],
        ),
        ("warnings", "board has no", [GYPSUM | NO_RATING | {"fire": None}], [GYPSUM]),
        ("warnings", "restrained has no", [{"design.restrained": True, "design.moment": 1}], []),
        (
            "warnings",
            "eccentricity has no",
            [{"design.eccentricity": 9}],
            [{"design.eccentricity": 9, "joint.load_angle": 9}],
        ),
        (
            "warnings",
            "_thicknesses has no",
            [{"design.middle_thicknesses": [90]}, {"joint": SWS, "design.side_thicknesses": [90]}],
            [{"design.side_thicknesses": [90]}],
        ),
        (
            "warnings",
            "inner_thickness has no",
            [{"joint.inner_thickness": 90}],
            [{"joint.inner_thickness": 90, "joint.plates": 2}],
        ),
        (
            "warnings",
            "slot has no",
            [{"joint.slot": "filled"}],
            [{"joint.slot": "filled", "joint.plate_end": 30}],
        ),
    ],
)
def test_what_is_said_and_when(kind, words, said, unsaid):
    found = [has(getattr(sheet_of(FIRE, changes), kind), words) for changes in said + unsaid]
    assert found == [True] * len(said) + [False] * len(unsaid)
