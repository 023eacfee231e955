"""Whole checks of dowelled joints, against hand calculations.

The timber is GL24h: f_t0 19.2, f_c0 and f_m 24, f_v 3.5, ρ_k 385, k_fi 1.15. At 30 min d_ef is 28 mm.
"""

from math import exp, hypot, log, pi, sqrt

import pytest
from pytest import approx

import charline
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides

FOUR = ["front", "back", "top", "bottom"]
GRID = {"diameter": 12, "rows": 2, "per_row": 2, "a1": 100, "a2": 80, "a3": 100, "height": 300}
WSW = GRID | {"type": "wsw", "side_thickness": 80, "plate_thickness": 10}
WWW = GRID | {"type": "www", "side_thickness": 80, "middle_thickness": 100}
SWS = GRID | {"type": "sws", "middle_thickness": 160, "plate_thickness": 12}
CASE = {"joint": WSW, "timber": {"class": "GL24h"}, "steel": {"grade": "S275"}, "design": {"load": 10}}
FIRE = {"fire": {"duration": 30, "exposed": FOUR}, "design.fire_minutes": 30}
BOLTS = {"joint.fastener": "bolt"}
F_H, M_Y, N_EF = 0.082 * 0.88 * 385, 0.3 * 430 * 12**2.6, 2**0.9 * (100 / 156) ** 0.25
NET_MODULUS = (300**3 / 12 - 2 * (12**3 / 12 + 12 * 40**2)) / 150


def sheet_of(*changes):
    data = CASE
    for each in changes:
        data = with_overrides(data, each)
    return family_of(parse_case(data)).sheet()


def values(sheet, *names):
    return [sheet.results[name if "." in name else f"ec5.{name}"].value for name in names]


def modes(sheet, name):
    return sheet.results[name].details["modes"]


def has(sentences, words):
    return any(words in sentence for sentence in sentences)


def board(kind, thickness, **more):
    return {"protection": {"board": kind, "board_thickness": thickness} | more}


def dowel(sine=0.0, side=80):
    """Both planes, in kN."""
    f_h = F_H / (1 + 0.53 * sine**2)
    one_hinge = f_h * side * 12 * (sqrt(2 + 4 * M_Y / (f_h * 12 * side**2)) - 1)
    return min(f_h * side * 12, one_hinge, 2.3 * sqrt(M_Y * f_h * 12)) / 500


def test_a_force_at_an_angle():
    sheet = sheet_of({"joint.load_angle": 30})
    cosine, n_ef = sqrt(0.75), N_EF + (2 - N_EF) / 3
    assert values(sheet, "r_k", "row_force", "net_section", "splitting", "member_shear") == approx(
        [
            2 * n_ef * dowel(0.5),
            2 * N_EF * dowel() / cosine,
            19.2 * 0.16 * 276 / cosine,
            14 * 0.16 * sqrt(190 / (1 - 190 / 300)) / 0.5,
            2 / 3 * 0.67 * 0.16 * 300 * 3.5 / 0.5,
        ]
    )
    assert values(sheet, "ec3.fastener_shear") == approx([8 * 0.6 * 0.43 * pi * 36 / 1.25])
    assert values(sheet, "bending") == approx([0.16 / (cosine / (19.2 * 276) + 25 / (24 * NET_MODULUS))])
    assert sheet.results["ec5.fastener_force"].mode == ""


@pytest.mark.parametrize(
    ("changes", "present", "absent"),
    [
        ({}, "block_shear row_shear a1 a2 a3", "row_force splitting bending eccentric_section k_phi f_h0"),
        ({"joint.load_angle": 0.5}, "row_force splitting member_shear f_h0", ""),
        ({"joint.load_angle": 90}, "splitting", "row_force net_section block_shear row_shear"),
        ({"joint.load_angle": 180}, "net_section", "block_shear row_shear"),
        ({"joint.rows": 1, "joint.per_row": 1}, "block_shear a3", "row_shear a1 a2"),
        ({"joint": WWW}, "block_shear", "row_shear"),
        ({"joint.a4": 60}, "eccentric_section bending", ""),
        ({"design.load": None, "design.moment": 1}, "k_phi splitting bending", "net_section block_shear"),
    ],
)
def test_which_checks_apply(changes, present, absent):
    names = {name.removeprefix("ec5.") for name in sheet_of(changes).results}
    assert names >= set(present.split()) and not names & set(absent.split())


@pytest.mark.parametrize("moment", [2, -2])
def test_a_moment_alone(moment):
    """Σr² = 4 (50² + 40²), and each kN m puts 1000 r / Σr² kN on a dowel."""
    sheet, r, share = sheet_of({"design.load": None, "design.moment": moment}), hypot(50, 40), 1000 / 16400
    row = 0.7 * 3.5 * 2 * 182 * 2 * 2 * sqrt(M_Y / (F_H * 12)) / 1000
    assert values(sheet, "r_k", "row_force", "splitting", "member_shear", "bending", "row_shear") == approx(
        [
            dowel(50 / r) / (r * share),
            N_EF * dowel() / (80 * share),
            14 * 0.16 * sqrt(190 / (1 - 190 / 300)) / (100 * share),
            2 / 3 * 0.67 * 0.16 * 300 * 3.5 / (100 * share),
            24 * 160 * NET_MODULUS / 1e6,
            row / (80 * share),
        ]
    )
    assert values(sheet, "ec3.fastener_shear") == approx([2 * 0.6 * 0.43 * pi * 36 / 1.25 / (r * share)])
    assert modes(sheet, "ec3.plate_bending") == approx(
        {
            "yield": 275 * 10 * 300**2 / 6e6,
            "net section": 275 * 10 * NET_MODULUS / 1e6,  # f_y, as it is below 0.9 f_u / γ_M2
            "bearing": 2.5 * 0.43 * 12 * 10 / 1.25 / (r * share),
        }
    )
    found = sheet.results["ec5.fastener_force"]
    assert (found.value, found.details["row_force"]) == approx((2 * r * share, 160 * share))
    assert found.details["forces"][0] == approx([100, 110, -40 * share * moment, 50 * share * moment])
    assert found.mode.startswith("row ")


def test_bolts_among_dowels_share_a_force_by_their_strengths():
    """The upper row is of bolts, which the rope effect makes stronger. A moment adds to its force."""
    washers = {"joint.bolted": [[2, 1], [2, 2]], "joint.washer_diameter": 40}
    sheet = sheet_of(washers, {"design.moment": -0.1})
    plain, axial = dowel(), 3 * 2.5 * pi / 4 * (40**2 - 13**2) / 1000
    bolt = plain + 2 * min(axial / 4, plain / 8)
    assert values(sheet, "f_ax", "fastener", "fastener_bolt") == approx([axial, plain, bolt])
    upper = bolt / (plain + bolt) + 2 * 10 * 40 / 16400
    assert values(sheet, "row_force") == approx([N_EF * bolt / upper])
    assert ["bolts among" in sheet.results[f"ec5.fastener{end}"].title for end in ("", "_bolt")] == [
        False,
        True,
    ]


def test_side_plates_are_washers_and_their_timber_tears_right_through():
    sheet = sheet_of({"joint": SWS}, BOLTS, {"joint.plate_end": 20})
    assert values(sheet, "f_ax") == approx([7.5 * pi / 4 * (40**2 - 13**2) / 1000])
    assert values(sheet, "block_shear") == approx([1.5 * 19.2 * 68 * 0.16])
    assert values(sheet_of({"joint": WWW}), "block_shear") == approx([1.5 * 19.2 * 68 * 0.1])


@pytest.mark.parametrize(("side", "inner", "layer"), [(30, 120, "an outer"), (120, 40, "an inner")])
def test_the_layers_beside_two_plates_share_by_their_planes(side, inner, layer):
    sheet = sheet_of({"joint.plates": 2, "joint.side_thickness": side, "joint.inner_thickness": inner})
    outer, within = dowel(side=side) / 2, min(0.5 * F_H * inner * 12, 2.3 * sqrt(M_Y * F_H * 12)) / 1000
    whole, found = 2 * (outer + within), sheet.results["ec5.weakest_layer"]
    thickness = min(side / outer, inner / (2 * within)) * whole
    assert found.value == approx(19.2 * 0.276 * thickness) and layer in found.mode
    assert values(sheet, "ec3.fastener_shear") == approx(
        [4 * whole / max(outer, within) * 0.6 * 0.43 * pi * 36 / 1.25]
    )
    depth = min(side, side * (sqrt(2 + 4 * M_Y / (F_H * 12 * side**2)) - 1), 2 * sqrt(M_Y / (F_H * 12)))
    block, row = 1.5 * 19.2 * 0.068, 2 * 0.7 * 3.5 * 0.364
    first = min(min(block * side, row * depth) / outer, min(block, row) * inner / 2 / within) * whole
    assert values(sheet, "layer_shear", "row_shear") == approx([first, row * (2 * depth + inner)])


@pytest.mark.parametrize(
    ("changes", "edge", "least", "provided"),
    [
        ({"joint.a4": 50, "joint.load_angle": 90}, "bottom", 48, 50),
        ({"joint.a4": 50, "joint.load_angle": -90}, "bottom", 36, 50),
        ({"joint.a4": 170, "joint.load_angle": -90}, "top", 48, 50),
        ({"joint": WWW | {"a4": 50, "load_angle": -90}}, "bottom", 48, 50),
        ({"joint.a4": 114, "joint.load_angle": 90}, "bottom", 48, 114),
    ],
)
def test_the_edge_with_the_least_to_spare_is_checked(changes, edge, least, provided):
    found = sheet_of(changes).results["ec5.a4"]
    assert (found.details["edge"], found.value, found.details["provided"]) == (edge, least, provided)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"joint.a4": 35}, "joint.a4 = 35"),
        ({"joint.a4": 185}, "to the top edge"),
        ({"joint.height": 150}, "to the bottom edge"),
        ({"joint.height": None, "joint.a4": 35}, "joint.a4 = 35"),
        ({"joint.clearance": 0.5}, "joint.plate_clearance"),
        (BOLTS | {"joint.clearance": 1.5}, "limit of 1 mm"),
        ({"joint.plate_clearance": 1.5}, "limit of 1 mm"),
        (BOLTS | {"joint.plate_clearance": 2.5}, "limit of 2 mm"),
        ({"joint.slot_width": 12.6}, "limit of 1.2 mm"),
        ({"joint.slot_width": 12.6, "joint.diameter": 8}, "limit of 1 mm"),
        ({"timber.embedment_strength": 30, "joint.diameter": 5.5}, "limit of 6 mm"),
        ({"timber.embedment_strength": 30, "joint.diameter": 30.5}, "limit of 30 mm"),
        ({"timber.kind": "hardwood", "joint.load_angle": 90}, "for softwoods"),
        ({"joint.plate_thickness": 41, "design.load": None, "design.moment": 1}, "limit of 40 mm"),
    ],
)
def test_a_broken_condition_is_a_doubt(changes, words):
    assert has(sheet_of(changes).doubts, words) and not sheet_of().doubts


@pytest.mark.parametrize(
    ("connection", "given", "arm", "words"),
    [
        (None, None, 0, "through the centre"),
        (None, -70, 70, "acts 70 mm"),
        ({"to": "steel", "gap": 20}, None, 170, "hinge, 170 mm"),
        ({"to": "splice", "gap": 20}, -70, 160, "hinge, 160 mm"),
        ({"to": "steel", "gap": 20}, -200, 200, "acts 200 mm"),
        ({"to": "column", "gap": 20, "column": {"depth": 200}}, None, 270, "hinge, 270 mm"),
        ({"to": "column", "gap": 20, "column": {"depth": 200, "per_row": 2}}, None, 170, "hinge, 170 mm"),
    ],
)
def test_the_lever_arm_of_a_shear_force(connection, given, arm, words):
    sheet = sheet_of({"joint.load_angle": 90, "connection": connection, "design.eccentricity": given})
    force = 10 * hypot(0.25 + arm * 50 / 16400, arm * 40 / 16400)
    assert values(sheet, "fastener_force") == approx([force]) and has(sheet.conditions, words)
    assert has(sheet.warnings, "shorter than the lever arm") == (arm == 160)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"design.moment": 1}, "design.moment"),
        ({"design.eccentricity": 50}, "design.eccentricity"),
        ({"connection.to": "splice"}, "joint.per_row = 1"),
    ],
)
def test_one_fastener_carries_no_moment(changes, key):
    single = {"joint.rows": 1, "joint.per_row": 1, "joint.load_angle": 90}
    with pytest.raises(charline.InputError, match=key):
        sheet_of(single, changes)
    assert values(sheet_of(single, {"connection.to": "steel"}), "fastener_force") == approx([10])


def test_the_effective_section_under_a_force_at_an_angle():
    modulus = (244**3 / 12 - 2 * (12**3 / 12 + 12 * 40**2)) / 122
    for angle, f_0 in ((30, 19.2), (150, 24)):
        axial = 1.15 * f_0 * 0.104 * 220 / sqrt(0.75)
        assert modes(sheet_of(FIRE, {"joint.load_angle": angle}), "ec5.section_fi") == approx(
            {
                "net section": axial,
                "member shear": 1.15 * 3.5 * 2 / 3 * 0.67 * 0.104 * 244 / 0.5,
                "bending": 1 / (1 / axial + 25 / (1.15 * 24 * 0.104 * modulus)),
            }
        )
    assert modes(sheet_of(FIRE, {"design.load": None, "design.moment": 1}), "ec5.section_fi") == approx(
        {
            "bending": 1.15 * 24 * 104 * modulus / 1e6,
            "shear in the group": 1.15 * 3.5 * 2 / 3 * 0.67 * 0.104 * 244 * 0.164,
        }
    )
    assert list(modes(sheet_of(FIRE, {"joint.load_angle": 90}), "ec5.section_fi")) == [
        "member shear",
        "bending",
    ]


@pytest.mark.parametrize(
    ("changes", "width", "height"),
    [
        ({"fire.exposed": ["front"]}, 104, 276),
        ({"fire.exposed": ["top"]}, 160, 248),
        ({"fire.exposed": ["bottom"]}, 160, 248),
        ({"joint.a4": 60}, 104, 148),
        ({"joint.a4": 160}, 104, 148),
        ({"joint.a4": 25}, 104, 102 - 15),
        ({"joint": WWW}, 100, 220),
        ({"joint": SWS}, 104, 220),
        ({"joint": SWS, "protection.extra_timber": 10}, 124, 240),
        ({"joint": SWS, "protection.extra_timber": 30}, 160, 280),
    ],
)
def test_the_net_section_that_the_fire_leaves(changes, width, height):
    assert modes(sheet_of(FIRE, changes), "ec5.section_fi")["net section"] == approx(0.02208 * width * height)


def k_c(length, width):
    slender = length * sqrt(12) / width / pi * sqrt(24 / (11500 * 5 / 6))
    k = 0.5 * (1 + 0.1 * (slender - 0.3) + slender**2)
    return min(1 / (k + sqrt(k**2 - slender**2)), 1)


@pytest.mark.parametrize(
    ("connection", "changes", "width", "height"),
    [
        (None, {}, 44, 244),
        ({"to": "splice", "gap": 20}, {"fire.exposed": ["front"]}, 44, 244),
        ({"to": "splice", "gap": 2}, {}, 100, 300 - 2 * 49),
        ({"to": "splice", "gap": 2}, {"joint.side_thickness": 45}, 92, 300 - 2 * 49),
        ({"to": "steel", "gap": 20}, board("gypsum", 15), 44, 244),
    ],
)
def test_the_middle_member_beyond_the_joint(connection, changes, width, height):
    sheet = sheet_of({"joint": WWW, "connection": connection}, FIRE, changes)
    assert modes(sheet, "ec5.middle_fi") == approx({"section": 0.02208 * width * height})


def test_members_beyond_the_joint_buckle_bend_and_shear():
    splice = {"joint": WWW, "connection": {"to": "splice", "gap": 600}}
    pushed = sheet_of(splice, FIRE, {"joint.load_angle": 180})
    assert values(pushed, "middle") == approx([k_c(800, 100) * 24 * 30])
    assert modes(pushed, "ec5.middle_fi") == approx({"buckling": k_c(800, 44) * 0.0276 * 44 * 244})
    assert modes(pushed, "ec5.member_fi") == approx({"section": 0.0276 * 2 * 24 * 244})
    bent = sheet_of(splice, FIRE, {"joint.load_angle": 30})
    k_crit = 1.56 - 0.75 * sqrt(24 / (0.78 * 44**2 * 11500 * 5 / 6 / (244 * 800)))
    shares = sqrt(0.75) / (0.02208 * 44 * 244), 150 / (min(k_crit, 1) * 0.0276 * 44 * 244**2 / 6)
    shear = 1.15 * 3.5 * 2 / 3 * 0.67 * 0.044 * 244 / 0.5
    assert modes(bent, "ec5.middle_fi") == approx({"buckling": 1 / sum(shares), "shear": shear})
    slender = sheet_of(splice, FIRE, {"joint.load_angle": 90, "joint.middle_thickness": 80})
    k_crit = 1.56 - 0.75 * sqrt(24 / (0.78 * 24**2 * 11500 * 5 / 6 / (244 * 800)))
    assert modes(slender, "ec5.middle_fi")["buckling"] == approx(k_crit * 0.0276 * 24 * 244**2 / 6 / 300)
    centred = sheet_of({"joint": SWS | {"load_angle": 30}, "design.moment": 0.75}, FIRE)
    assert modes(centred, "ec5.member_fi")["section"] == approx(0.02208 * 104 * 244 / sqrt(0.75))


@pytest.mark.parametrize(
    ("connection", "changes", "height", "state"),
    [
        ({"to": "splice", "gap": 3}, {}, 300 - 84, "passed"),
        ({"to": "splice", "gap": 3}, {"fire.exposed": ["front", "back"]}, 300, "passed"),
        ({"to": "splice", "gap": 3}, {"joint.side_thickness": 42}, 300 - 84, "passed"),
        ({"to": "splice", "gap": 3}, {"joint.side_thickness": 41}, None, "passed"),
        (
            {"to": "splice", "gap": 3},
            {"joint.side_thickness": 41, "design.load": 300},
            None,
            "along the closed",
        ),
        ({"to": "splice", "gap": 3}, {"joint": SWS}, None, "passed"),
        ({"to": "splice", "gap": 10}, board("gypsum", 18), 300, "passed"),
        ({"to": "splice", "gap": 11}, board("gypsum", 18) | {"design.load": 300}, None, "no rule shelters"),
        ({"to": "splice", "gap": 4}, {"design.load": 300}, None, "against 180 kN"),
    ],
)
def test_the_plate_in_the_gap_is_sheltered_beyond_twice_the_char(connection, changes, height, state):
    sheet = sheet_of(FIRE, {"connection": connection}, changes)
    found, finding = sheet.results["ec3.gap_fi"], sheet.findings["ec3.gap_fi"]
    assert ("ec3.theta_a" in sheet.results) == (height is None)
    assert found.value == approx(2.75 * height) if height else found.value < 0.11 * 275 * 7.2
    assert not finding.shortfalls if state == "passed" else has(finding.shortfalls, state)
    assert finding.binding == (state in ("passed", "against 180 kN"))


def test_a_bare_plate_just_short_of_the_load_fails():
    gap = FIRE | {"connection": {"to": "splice", "gap": 20}}
    sheet = sheet_of(gap)
    degrees, capacity = values(sheet, "ec3.theta_a", "ec3.gap_fi")
    assert 825 < degrees < 842 and capacity == approx(825 * (0.11 - 0.05 * (degrees - 800) / 100))
    for share in (1, 1.001):
        loaded = sheet_of(gap, {"design.load": share * capacity / 0.6})
        assert has(loaded.failures, "ec3.gap_fi") == (share > 1)
    assert values(sheet_of(gap, {"fire": None}), "ec3.theta_a") == approx([degrees])
    assert values(sheet_of(gap, {"fire.emissivity": 0.1}), "ec3.theta_a")[0] < 800
    assert "bare from 28 min" in sheet_of(gap, board("gypsum", 15)).results["ec3.theta_a"].title


SIDES = {"fire.exposed": ["front", "back"], "joint.per_row": 1, "design.load": None, "design.eta_0": 0.5}
BARE_TIME = log(1.3 * 1.15 / (0.6 * 0.5 * 0.8)) / 0.085  # 21.5 min
FULL = {"design.eta_0": 1}  # 13.4 min


@pytest.mark.parametrize(
    ("changes", "minutes", "outcome", "words"),
    [
        ({"design.fire_minutes": 21.5}, BARE_TIME, "passes", "(unprotected) meets"),
        ({"design.fire_minutes": 21.6, "joint.side_thickness": 50}, BARE_TIME, "fails", "falls short"),
        ({"joint.side_thickness": 55.5}, BARE_TIME, "fails", "falls short"),
        ({"joint.side_thickness": 56}, BARE_TIME, "not_rated", "no credit for 6 mm"),
        (
            {
                "fire.exposed": ["top"],
                "joint.height": 160,
                "joint.a4": 80,
                "joint.a2": 40,
                "joint.plate_height": 120,
                "design.fire_minutes": 29,
            },
            BARE_TIME,
            "not_rated",
            "no credit for 24 mm",
        ),
        ({"fire.exposed": ["bottom"], "joint.a4": 40}, BARE_TIME, "not_rated", "no credit for 44 mm"),
        ({"protection.extra_timber": 4}, BARE_TIME + 4 / 1.05, "not_rated", "no credit for 30 mm"),
        ({"protection.extra_timber": 7, "joint.side_thickness": 50}, BARE_TIME + 7 / 1.05, "fails", "short"),
        ({"protection.extra_timber": 9}, 30, "passes", "(extra timber) meets"),
        (
            {"protection.extra_timber": 9, "design.fire_minutes": 31},
            30,
            "not_rated",
            "(extra timber) ends at 30",
        ),
        (
            {"design.eta_0": 0.1, "protection.extra_timber": 9, "design.fire_minutes": 60},
            30,
            "not_rated",
            "(extra timber) ends",
        ),
        ({"design.fire_minutes": 61}, BARE_TIME, "not_rated", "end at 60 min"),
        (
            BOLTS | {"protection": {"extra_timber": 9, "plug_depth": 4}},
            BARE_TIME + 4 / 1.05,
            "not_rated",
            "credit",
        ),
        (board("gypsum", 12.5), 21 + BARE_TIME / 2, "passes", "(board) meets"),
        (board("gypsum", 18) | {"joint.side_thickness": 40}, 36.4, "passes", "(board) meets"),
        (board("gypsum_f", 9.5), 12.6 + BARE_TIME / 2, "not_rated", "stays in place for 30"),
        (board("gypsum_f", 6) | {"joint.side_thickness": 50}, BARE_TIME, "fails", "short"),
        (FULL | {"design.eta_fi": 0.6, "design.fire_minutes": 20}, 20, "passes", "by the simplified rule"),
        ({"design.fire_minutes": 21, "joint.per_row": 2}, BARE_TIME, "not_rated", "one bolt for every four"),
        (
            {"design.fire_minutes": 21, "joint.per_row": 4, "joint.bolted": [[1, 1]]},
            BARE_TIME,
            "passes",
            "meets",
        ),
        ({"design.fire_minutes": 21, "joint.side_thickness": 49}, BARE_TIME, "not_rated", "limit of 50"),
        (
            {"design.fire_minutes": 15, "joint.plates": 2, "joint.inner_thickness": 80},
            BARE_TIME,
            "not_rated",
            "2 slotted",
        ),
        ({"joint": SWS, "protection.extra_timber": 21}, 25, "fails", "short"),
        ({"joint": SWS, "protection.extra_timber": 27}, 30, "passes", "meets"),
        ({"joint": SWS}, 0, "not_rated", "no hand rule"),
        ({"joint": SWS} | board("timber", 27, board_density=450), 25, "fails", "short"),
        ({"joint": SWS} | board("timber", 27, fall_off_time=9), 0, "not_rated", "no hand rule"),
        ({"joint": SWS} | board("gypsum", 15, extra_timber=21), 25, "not_rated", "short"),
        ({"joint": SWS} | board("timber", 20, board_density=450, extra_timber=21), 25, "not_rated", "short"),
    ],
)
def test_the_time_as_protected(changes, minutes, outcome, words):
    data = with_overrides(with_overrides(with_overrides(CASE, FIRE), SIDES), changes)
    found = charline.check(data)
    time, verdict = found["checks"]["ec5.t_fi"], found["verdict"]
    assert (time["value"], verdict["outcome"]) == (approx(minutes), outcome)
    assert has(verdict["reasons"], words)
    assert time["met"] == (minutes >= data["design"]["fire_minutes"] and "one bolt" not in words)


@pytest.mark.parametrize(("bolted", "k"), [([[1, 1]], 0.04), ([[1, 1], [1, 2]], 0.065)])
def test_more_than_one_bolt_to_four_dowels_count_as_bolts(bolted, k):
    sheet = sheet_of(FIRE, {"joint": WWW | {"rows": 1, "per_row": 5 + (k > 0.05), "bolted": bolted}})
    capacity = values(sheet, "r_d")[0] * 1.3 / 0.8
    assert values(sheet, "t_d_fi", "r_d_fi") == approx(
        [log(1.15 * capacity / 6) / k, 1.15 * capacity * exp(-30 * k)]
    )


def test_a_load_in_fire_above_the_cold_capacity_has_no_time():
    capacity = 1.15 * 2 * N_EF * dowel()
    for share in (0.999, 1.001):
        sheet = sheet_of(FIRE, board("gypsum", 18), {"design.load": share * capacity / 0.6})
        assert values(sheet, "t_fi") == approx([36.4 * (share < 1)], abs=0.01)


def test_a_given_utilisation_is_never_below_that_of_the_load():
    used = 10 / (2 * N_EF * dowel() * 0.8 / 1.3)
    for given in (0.1, 0.5):
        sheet = sheet_of(FIRE, {"design.eta_0": given})
        assert sheet.results["ec5.t_d_fi"].details["eta_0"] == approx(max(given, used))
        assert has(sheet.warnings, "too long") == (given < used)


@pytest.mark.parametrize(
    ("changes", "bare", "least", "fails"),
    [
        ({"joint.plate_height": 120}, 2, 120, False),
        ({"joint.plate_height": 119}, 2, 120, True),
        ({"joint.plate_height": 119, "fire.exposed": ["top"]}, 1, 120, True),
        ({"joint.plate_height": 119, "fire": None}, 3, 200, True),
        ({"joint.plate_height": 119, "joint.slot": "filled"}, 0, 120, False),
        ({"joint.plate_height": 119, "joint.plate_thickness": 3}, 0, 120, False),
        ({"joint.plate_height": 119, "protection.edge_strip": 10}, 0, 120, False),
        ({"joint.plate_height": 119, "protection.edge_strip": 9.9}, 2, 120, True),
        ({"joint.plate_height": 119} | board("gypsum", 18), 0, 120, False),
        ({"joint.plate_height": 290, "joint.slot": "filled", "protection.edge_strip": 5}, 0, 120, False),
        ({"joint.plate_height": 279, "protection.edge_strip": 29, "design.fire_minutes": 60}, 2, 280, True),
        ({"joint.plate_height": 279, "protection.edge_strip": 30, "design.fire_minutes": 60}, 0, 280, False),
    ],
)
def test_bare_edges_need_a_wide_plate_or_strips(changes, bare, least, fails):
    sheet = sheet_of(FIRE, changes)
    width = sheet.results["ec5.plate_width"]
    assert (len(width.details["bare_edges"]), width.value) == (bare, least)
    assert has(sheet.failures, "protection.edge_strip") == fails
    assert has(sheet.results["ec5.t_fi"].warnings, "edges are bare") == fails


def test_a_plate_that_comes_out_into_the_fire_is_not_rated():
    sheet = sheet_of(FIRE, {"joint.plate_height": 119, "fire.exposed": ["end"], "protection.edge_strip": 30})
    assert has(sheet.doubts, "no strip can lie") and not has(sheet.failures, "plate_width")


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


def column(**sizes):
    return {"connection": {"to": "column", "column": {"depth": 300, "rows": 2, "per_row": 2} | sizes}}


GYPSUM, STEELWORK = board("gypsum", 18), {"connection": {"to": "steel", "gap": 20}}


def gap(width, **more):
    return {"connection": {"to": "splice", "gap": width} | more}


@pytest.mark.parametrize(
    ("kind", "words", "said", "unsaid"),
    [
        ("conditions", "Dowels do not hold", [{"joint": WWW}, {"joint": SWS}], [{}, {"joint": WWW} | BOLTS]),
        (
            "conditions",
            "keep their boards",
            [GYPSUM, {"protection.extra_timber": 9}],
            [{}, {"joint": SWS, "protection.extra_timber": 9}],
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
        ("conditions", "presumed shut", [{}], [{"fire": None, "design.fire_minutes": None}]),
        ("conditions", "reaches the top or the bottom,", [{"fire.exposed": FOUR[:2]}], [{}]),
        ("conditions", "for 36.4 min", [GYPSUM], [{}]),
        (
            "conditions",
            "Plugs and strips",
            [{"protection.edge_strip": 9}, {"protection.plug_depth": 9}],
            [{}],
        ),
        ("conditions", "fire is 0.6 of", [{}], [{"design.fire_minutes": None}]),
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
            "boards all round",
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


@pytest.mark.parametrize(
    ("sizes", "spare"), [({}, 30), ({"width": 120}, 5), ({"a4": 55}, 7), ({"a4": 206}, 10)]
)
def test_a_column_counts_the_timber_that_it_can_spare_as_cover(sizes, spare):
    """It needs sides of 50 mm and edge distances of 48."""
    sheet = sheet_of(FIRE, column(**sizes), {"design.eta_0": 1})
    unprotected = log(1.3 * 1.15 / (0.6 * 0.8)) / 0.085
    assert values(sheet, "column.t_fi") == approx([min(30, unprotected + spare / 1.05)])
    assert "column.m_y" not in sheet.results and "column.plate" in sheet.results
    assert sheet.results["column.r_k"].title.startswith("Column: characteristic")


def test_a_plug_shortens_a_dowel_by_its_depth_and_a_bolt_by_its_head_too():
    sheet = sheet_of({"protection.plug_depth": 20, "joint.bolted": [[1, 1]]})
    of_dowel, of_bolt = values(sheet, "fastener", "fastener_bolt")
    assert of_bolt < of_dowel == approx(dowel(side=60))


def test_side_members_char_on_both_sides_from_whichever_face_the_fire_comes():
    sheet = sheet_of({"joint": WWW}, FIRE, gap(2), {"fire.exposed": ["top"]})
    assert modes(sheet, "ec5.member_fi") == approx({"section": 0.02208 * 2 * 24 * 272})


def test_a_member_under_a_moment_alone_needs_no_strength_along_the_grain():
    timber = {"density_k": 385, "product": "glulam", "bending_strength": 24, "shear_strength": 3.5}
    sheet = sheet_of({"joint": SWS, "timber": timber, "design": {"moment": 1}}, FIRE)
    assert modes(sheet, "ec5.member_fi") == approx({"bending": 1.15 * 24 * 104 * 244**2 / 6e6})
    assert modes(sheet, "ec5.section_fi")["shear in the group"] == approx(
        1.15 * 3.5 * 2 / 3 * 0.67 * 0.104 * 244 * 0.164
    )


def test_steel_that_is_bare_from_the_start_heats_from_room_temperature():
    """(4.25) in explicit steps of 0.1 s, for the plate of 10 × 300 mm."""
    degrees = 20.0
    for step in range(3000):
        gas = 20 + 345 * log(8 * (step + 0.5) / 600 + 1, 10)
        flux = 25 * (gas - degrees) + 0.7 * 5.67e-8 * ((gas + 273.15) ** 4 - (degrees + 273.15) ** 4)
        heat = 425 + 0.773 * degrees - 1.69e-3 * degrees**2 + 2.22e-6 * degrees**3
        degrees += 620 / 3 * flux * 0.1 / (7850 * heat)
    for connection in (gap(20), gap(2) | {"joint.side_thickness": 5}):
        sheet = sheet_of(FIRE, connection, {"design.fire_minutes": 5})
        assert values(sheet, "ec3.theta_a") == approx([degrees], rel=3e-3)


def test_the_advice_on_boards_and_extra_timber():
    sheet = sheet_of(FIRE, SIDES)
    needed = (44 - 0.5 * BARE_TIME) / 2.8, (44 - 1.2 * BARE_TIME) / 2.8, 1.05 * (30 - BARE_TIME)
    assert values(sheet, "board_gypsum", "board_gypsum_f", "a_fi") == approx(needed)
    advice = [sheet.results[f"ec5.board_{kind}"].mode for kind in ("gypsum", "gypsum_f", "timber")]
    assert advice == ["1 × 12.5 mm", "1 × 9.5 mm", ""]
    assert not sheet_of(FIRE, SIDES, {"design.fire_minutes": 20}).results["ec5.board_gypsum"].mode
    assert not sheet_of(FIRE, board("gypsum", 25, board_layers=2)).results["ec5.t_ch"].warnings
    assert not has(sheet_of(FIRE, board("gypsum", 25, board_layers=2)).warnings, "board_layers")


def test_the_heads_of_bolts_take_from_the_cover_of_side_plates():
    """Timber of β_n = 0.7, or a board of 0.9 mm/min, adds its cover over 1.5 times that rate to 5 min."""
    bolted = {"joint": SWS | {"fastener": "bolt"}}
    head = family_of(parse_case(with_overrides(CASE, bolted))).joint.stack().head
    for protection, minutes in (
        ({"protection.extra_timber": head + 21}, 25),
        ({"protection.extra_timber": head + 0.525}, 5.5),
        ({"protection.extra_timber": head}, 0),
        (board("timber", head + 27, board_density=450), 25),
        (board("timber", head, board_density=450), 0),
    ):
        assert values(sheet_of(FIRE, bolted, protection), "t_fi") == approx([minutes])


def test_a_moment_splits_each_member_toward_the_edge_that_its_columns_load():
    """The load's line runs through the second column of one row, which so takes all of it."""
    joint = {"rows": 1, "a4": 100, "load_angle": -90}
    for sizes, width, loaded in ((WSW, 0.16, 200), (WWW, 0.1, 100)):
        sheet = sheet_of({"joint": sizes | joint, "design.eccentricity": 50})
        assert values(sheet, "splitting") == approx([14 * width * sqrt(loaded / (1 - loaded / 300))])
        assert values(sheet, "r_k") == approx([values(sheet, "fastener")[0]])
