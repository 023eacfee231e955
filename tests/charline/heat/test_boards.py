import pytest

from charline import InputError
from charline.heat.properties import thermal_material
from charline.loading.load import parse_case

OWN = {"density": 700, "conductivity": 0.25, "specific_heat": [[20, 1000], [120, 9000], [200, 1000]]}


def boarded(slab, board, **keys):
    probe = [{"name": "behind", "at": [5, 5, 0]}]
    return slab | {"protection": {"board": board, "board_thickness": 10} | keys, "probe": probe}


def behind(run):
    return run.summary()["probes"]["behind"]


@pytest.mark.parametrize("materials", [{}, {"Gypsum": OWN}])
def test_type_f_heats_as_gypsum_and_keeps_its_name(burn, slab, materials):
    slab["materials"] = materials
    plain, type_f = burn(boarded(slab, "gypsum")), burn(boarded(slab, "Gypsum F"))
    assert type_f.case.protection.board == "gypsum_f"
    assert behind(type_f) == behind(plain)
    assert type_f.warnings == plain.warnings


def test_your_own_type_f_comes_before_your_gypsum_and_dries_for_good(burn, slab):
    own = burn(boarded(slab, "gypsum_f") | {"materials": {"gypsum_f": OWN, "gypsum": OWN | {"density": 70}}})
    assert behind(own) == behind(burn(boarded(slab, "gypsum") | {"materials": {"gypsum": OWN}}))
    assert thermal_material(own.case, "gypsum_f").cooling_capacity is not None


@pytest.mark.parametrize(("keys", "mean"), [({}, 420), ({"board_density": 600}, 720)])
def test_a_timber_board_heats_with_its_own_density(burn, slab, keys, mean):
    """Early on, the outside of a board knows nothing of the member behind it."""
    board = boarded(slab | {"timber": {"class": "D70"}}, "timber", board_thickness=25, **keys)
    in_board = burn(board).sampler([[5, 5, -22]]).temperature(5)
    in_member = burn(slab | {"timber": {"density_mean": mean}}).sampler([[5, 5, 3]]).temperature(5)
    assert in_board == pytest.approx(in_member, rel=0.02)


@pytest.mark.parametrize(
    ("protection", "key"),
    [
        ({"board_layers": 2}, "board_layers"),
        ({"board_density": 400}, "board_density"),
        ({"board": "gypsum_f", "board_thickness": 15, "board_density": 800}, "board_density"),
    ],
)
def test_a_board_key_with_nothing_to_act_on_is_refused(splice, protection, key):
    with pytest.raises(InputError) as refusal:
        parse_case(splice | {"protection": protection})
    assert refusal.value.key == f"protection.{key}"
