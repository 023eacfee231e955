import pytest

from charline.errors import InputError
from charline.loading.load import parse_case


def test_names_take_any_letter_case(splice):
    case = parse_case(
        splice | {"timber": {"class": "gl28H"}, "steel": {"grade": "s 355", "fastener_grade": 10.9}}
    )
    assert case.timber.strength_class == "GL28h"
    assert case.timber.made_as == "glulam"
    assert case.steel.plate_strengths == (355, 490)
    assert case.steel.fastener_strengths == (900, 1000)


def test_a_given_value_overrides_only_itself(splice):
    timber = parse_case(splice).timber
    assert (timber.value("density_k"), timber.value("density_mean")) == (410, 460)


def test_without_a_class_one_density_gives_the_other_and_no_strength(splice):
    assert parse_case(splice | {"timber": {"density_mean": 600}}).timber.value("density_k") == pytest.approx(
        500
    )
    timber = parse_case(splice | {"timber": {"density_k": 500}}).timber
    assert timber.value("density_mean") == pytest.approx(600)
    with pytest.raises(InputError, match="timber.shear_strength is missing"):
        timber.require("shear_strength")


@pytest.mark.parametrize("glass", [25, 60, 280])
def test_the_assumed_adhesive_is_whole_cold_and_halved_at_its_glass_transition(splice, glass):
    curve = parse_case(splice | {"adhesive": {"glass_transition": glass}}).adhesive.reduction_curve
    assert curve == sorted(curve)
    assert curve[0][0] >= 20 and curve[0][1] == 1
    assert dict(curve)[glass] == 0.5


@pytest.mark.parametrize(
    ("table", "values", "key", "cure"),
    [
        ("timber", {"class": "GL28"}, "class", "did you mean 'GL28h'"),
        ("timber", {"moisture": 12}, "moisture", "0 to 0.5"),
        ("timber", {"density_k": 0.41}, "density_k", "kg/m³"),
        ("timber", {"modulus": 11}, "modulus", "MPa"),
        ("timber", {"shear_strength": 4e6}, "shear_strength", "MPa"),
        ("timber", {"density_k": 500, "density_mean": 420}, "density_k", "density_mean"),
        ("timber", {"class": "C24", "compression_strength_90": 25}, "compression_strength_90", "across"),
        ("timber", {"embedment_reduction": [[20, 100], [300, 0]]}, "embedment_reduction", "percentage"),
        ("timber", {"embedment_reduction": [[300, 0], [20, 1]]}, "embedment_reduction", "rising order"),
        ("adhesive", {"reduction": [[20, 0.5], [60, 1]]}, "reduction", "must not rise"),
        ("adhesive", {"reduction": []}, "reduction", "two points"),
        ("adhesive", {"glass_transition": 333}, "glass_transition", "°C"),
        ("steel", {"grade": "S257"}, "grade", "'S275'"),
        ("steel", {"fastener_grade": "8.9"}, "fastener_grade", "8.8"),
        ("steel", {"fastener_fy": 640}, "fastener_fy", "fastener_fu"),
        ("steel", {"fastener_grade": "8.8", "fastener_fu": 400}, "fastener_fu", "fastener_fy"),
        ("design", {"load": 20_000}, "load", "kN"),
        ("design", {"eta_fi": 60}, "eta_fi", "ratio"),
        ("design", {"gamma_m": 0.8}, "gamma_m", "1 to 3"),
        ("design", {"fire_minutes": 1800}, "fire_minutes", "min"),
        ("design", {"diameters": [0.012]}, "diameters", "mm"),
    ],
)
def test_slips_are_refused_by_name(splice, table, values, key, cure):
    with pytest.raises(InputError) as refusal:
        parse_case(splice | {table: values})
    assert refusal.value.key == f"{table}.{key}"
    assert cure in refusal.value.cure
