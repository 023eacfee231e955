import tomllib

import pytest

import charline
from charline.report.pages.inputs import input_tables
from charline.report.pages.typeset import typeset
from charline.templates import template
from charline.wording import names
from charline.wording.sentences import case_keys, in_words
from charline.wording.strength_rows import layout_design_time

CHECKS = {"ec5.t_fi": {"title": "Fire resistance"}, "column.t_fi": {}}


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "ec5.t_fi: 24.8 min falls short of design.fire_minutes = 60",
            "Fire resistance: 24.8 min falls short of the required fire resistance of 60 min",
        ),
        (
            "steel.fastener_fu is not given; it is weak, so give it, steel.grade or steel.fastener_grade",
            "the fastener's ultimate strength f_u is not given; it is weak, so give it, steel.grade or "
            "steel.fastener_grade",
        ),
        ("no design.load is given; see joint.bolted", "no design load is given; see joint.bolted"),
        ("side_thickness = 25.5 mm is below ec5.t_fi", "side thickness = 25.5 mm is below “Fire resistance”"),
        ("ec5.net_section is skipped", "the check “net section” is skipped"),
        ("ec5.f_ax is skipped", "the check “axial capacity of the fastener” is skipped"),
        ("column.bending is skipped", "the check “bending” of the column is skipped"),
        ("it has no design.load or design.moment", "it has no design load or design moment"),
        ("seal it and set connection.sealed = true", "seal it and set connection.sealed = true"),
        ("fire.file has no row", "the file of the fire curve has no row"),
        ("not for fire.curve = 'astm_e119'", "not for the fire curve “ASTM E119”"),
        ('it chooses design.method = "temperature"', "it chooses the fire rating method “temperature”"),
        ("fire.csv has no line 'side_thickness'", "fire.csv has no line 'side_thickness'"),
    ],
)
def test_keys_stay_only_where_they_are_to_be_typed(sentence, expected):
    assert in_words(sentence, CHECKS) == expected


def test_every_named_key_is_a_key_of_the_case():
    assert set(names._KEYS) | set(names._CHOICES) <= set(case_keys())


def test_typesetting_lowers_symbols_and_escapes_the_rest():
    assert typeset("<b>t_d,fi, beta_0; give design.k_mod") == (
        "&lt;b&gt;t<sub>d,fi</sub>, β<sub>0</sub>; give <code>design.k_mod</code>"
    )


def test_a_command_is_typeset_without_its_backticks():
    assert typeset("use `charline run`") == "use <code>charline run</code>"


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "ec5.r_d: design.load = 5 kN, with its moment, is within the design resistance of 8 kN (bending)",
            "Design resistance: 8 kN (bending) is enough for the design load of 5 kN, with its moment",
        ),
        (
            "ec5.r_d: the joint fails: design.load = 9 kN is above its design resistance of 8 kN (splitting)",
            "Design resistance: 8 kN (splitting) falls short of the design load of 9 kN",
        ),
        ("ec5.section_fi: at 90 min 2 × 9 mm are left", "Section at 90 min: 2 × 9 mm are left"),
        ("ec5.section_fi: no timber is left at 90 min", "Section at 90 min: no timber is left"),
        ("ec5.section_fi: no timber is left at 60 min", "Section at 90 min: no timber is left at 60 min"),
    ],
)
def test_a_reason_does_not_repeat_its_title(sentence, expected):
    checks = {"ec5.r_d": {"title": "Design resistance"}, "ec5.section_fi": {"title": "Section at 90 min"}}
    assert in_words(sentence, checks) == expected


@pytest.mark.parametrize("name", ["ec5.r_d", "ec5.t_fi", "ec5.t_d_fi", "ec3.gap_fi", "ec5.a3", "column.a1"])
def test_a_study_which_holds_no_checks_gives_a_check_the_same_title(name):
    title = charline.check(tomllib.loads(template("wsw")))["checks"][name]["title"]
    assert title.startswith(in_words(f"{name}: why", {}).removesuffix(": why"))


def test_a_tooltip_has_no_backticks():
    tables = dict(input_tables({"joint": {"type": "wsw"}, "design": {"max_rows": 6}}))
    assert tables["Design"][0].note.endswith("rows that “design” tries")


def test_an_objection_that_a_search_quotes_has_its_title():
    sentence = "no layout was found: ec5.a3: it is too short"
    assert in_words(sentence, {}) == "no layout was found: Minimum end distance: it is too short"


@pytest.mark.parametrize(("failure", "text"), [(None, "at least 51.9"), (71.0, "52.6")])
def test_a_layout_that_outlasts_its_fire_shows_no_extrapolated_time(failure, text):
    simulated = {"minutes": failure, "design_minutes": 52.6, "time_factor": 1.35}
    assert layout_design_time({"simulated": simulated, "set": {"fire.duration": 70}}) == text
