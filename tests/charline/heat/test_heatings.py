"""A heat flux, a surface temperature, and different fires on different faces."""

import math
from pathlib import Path

import numpy as np
import pytest
from scipy.special import erfc

import charline
from charline import InputError
from charline.heat.export import calculix_deck
from charline.joints import family_of
from charline.loading.load import case_data, parse_case
from charline.loading.overrides import with_overrides
from charline.study.store import Store

EXAMPLES = Path(__file__).parents[3] / "examples"
FOUR = ["front", "back", "top", "bottom"]
DEPTHS = np.array([0.0, 5.0, 10.0])  # mm
FLUX = {"curve": "flux", "flux": 50}


@pytest.fixture
def held(tmp_path):
    (tmp_path / "face.csv").write_text("time (min),face (°C)\n0,520\n120,520\n", encoding="utf-8")
    return {"curve": "surface", "file": str(tmp_path / "face.csv")}


def half_space(burn, fire, conductivity):
    """Return the rises at `DEPTHS` after 10 min, the diffusion length in m, and the summary."""
    solid = {"density": 2000, "conductivity": conductivity, "specific_heat": 1000}
    data = {
        "joint": {"type": "member", "width": 200, "height": 20, "length": 20, "material": "solid"},
        "materials": {"solid": solid},
        "fire": {"duration": 10, "exposed": ["front"]} | fire,
    }
    run = burn(data)
    assert not [warning for warning in run.warnings if "heat balance" in warning]
    rises = run.sampler(np.array([(10, 10, depth) for depth in DEPTHS])).temperature(10) - 20
    return rises, math.sqrt(conductivity / 2e6 * 600)


def test_a_surface_temperature_meets_the_error_function(burn, held):
    rises, length = half_space(burn, held, 1.0)
    assert rises == pytest.approx(500 * erfc(DEPTHS / 2000 / length), rel=0.01)


def test_a_flux_without_losses_meets_its_closed_form(burn):
    """Carslaw and Jaeger 2.9. At this emissivity, the face radiates under 0.1 % of what it absorbs."""
    rises, length = half_space(burn, FLUX | {"flux": 1000, "emissivity": 0.005, "convection": 0}, 1.0)
    u = DEPTHS / 2000 / length
    assert rises == pytest.approx(
        2 * 5000 * length * (np.exp(-(u**2)) / math.sqrt(math.pi) - u * erfc(u)), 0.01
    )


def test_a_flux_with_losses_to_the_room_meets_its_closed_form(burn):
    """Carslaw and Jaeger 2.7. The rise is under 10 K, so radiation is linear about its mean."""
    rises, length = half_space(burn, FLUX | {"flux": 0.5, "convection": 20}, 1.0)
    h, u = 20 + 4 * 0.8 * 5.67e-8 * 296**3, DEPTHS / 2000 / length
    shape = erfc(u) - np.exp(h * DEPTHS / 1000 + (h * length) ** 2) * erfc(u + h * length)
    assert rises == pytest.approx(0.8 * 500 / h * shape, rel=0.01)


def test_a_thin_plate_under_a_flux_settles_where_its_losses_balance_it(burn, slab):
    changes = {"joint.material": "steel", "joint.width": 1, "fire.duration": 20, "fire.emissivity": 0.8}
    summary = burn(slab | {"fire": slab["fire"] | FLUX}, changes).summary()
    temperature = summary["gas"][-1] + 273.15
    assert 0.8 * 5.67e-8 * (temperature**4 - 293.15**4) + 10 * (temperature - 293.15) == pytest.approx(
        4e4, 1e-3
    )
    assert summary["steel"]["steel"][-1] == pytest.approx(summary["gas"][-1], abs=1)


@pytest.mark.parametrize("own", [{"curve": "hydrocarbon"}, FLUX, {"emissivity": 0.3}])
@pytest.mark.parametrize("protection", [{}, {"board": "gypsum", "board_thickness": 10, "fall_off_time": 2}])
def test_each_face_of_a_thick_wall_chars_as_it_would_alone(burn, slab, own, protection):
    wall = with_overrides(slab, {"joint.width": 120, "fire.duration": 10, "protection": protection})
    both = burn(wall | {"exposure": [{"faces": ["Back"]} | own]}).summary()["char_depth"]
    alone = [
        burn(wall | {"fire": wall["fire"] | keys}).summary()["char_depth"]["front"][-1] for keys in ({}, own)
    ]
    assert [both["front"][-1], both["back"][-1]] == pytest.approx(alone, rel=0.02)
    assert abs(alone[1] / alone[0] - 1) > 0.05


def test_a_hotter_back_gets_char_lines_of_its_own(burn, dowel):
    changes = {
        "mesh.refine": 0.3,
        "fire.duration": 4,
        "exposure": [{"faces": ["back"], "curve": "hydrocarbon"}],
    }
    depths = burn(dowel, changes).summary()["char_depth"]
    assert depths["far_back"][-1] > 1.5 * depths["far"][-1] > 0


def test_a_mesh_is_mirrored_only_between_faces_that_are_heated_alike(slab):
    def mirrors(*exposures):
        return (
            family_of(parse_case(slab | {"exposure": list(exposures)})).heat_model().recipe.envelope.mirrored
        )

    assert 2 not in mirrors({"faces": ["back"], "curve": "external"})
    assert 2 in mirrors({"faces": ["front"]} | FLUX, {"faces": ["back"]} | FLUX)


@pytest.mark.parametrize("method", ["rules", "simulation"])
@pytest.mark.parametrize("minutes", [None, 10])
@pytest.mark.parametrize("kind", ["standard", "flux", "surface", "exposure"])
def test_only_the_standard_fire_on_all_faces_passes(slab, held, method, minutes, kind):
    fire = {"duration": 15, "exposed": FOUR} | {"flux": FLUX, "surface": held}.get(kind, {})
    data = slab | {"fire": fire, "design": {"load": 1, "fire_minutes": minutes, "method": method}}
    data["joint"] |= {"width": 120, "height": 120}
    data |= {"exposure": [{"faces": ["top"]}] * (kind == "exposure"), "mesh": {"refine": 0.3}}
    verdict = (charline.check if method == "rules" else charline.run)(data)["verdict"]
    assert verdict["outcome"] == ("passes" if kind == "standard" else "not_rated")


def test_a_face_with_an_exposure_is_not_shielded(slab):
    data = slab | {"design": {"load": 1, "fire_minutes": 5}, "exposure": [{"faces": ["back", "top"]} | FLUX]}
    data["joint"] |= {"width": 100, "height": 100}
    found = charline.check(data)
    assert [text for text in found["verdict"]["conditions"] if "No fire" in text] == [
        "No fire reaches the bottom, which the case does not expose."
    ]
    # Two faces lose 0.8 × 5 + 7 × 5 / 20 mm each.
    assert found["checks"]["ec5.section_fi"]["width"] == pytest.approx(100 - 2 * 5.75)
    assert case_data(parse_case(data))["fire"]["exposed"] == ["front"]


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"fire.curve": "flux"}, "fire.flux", "needs it"),
        ({"fire.flux": 50}, "fire.flux", 'curve = "flux"'),
        ({"fire.curve": "flux", "fire.flux": 50000}, "fire.flux", "kW/m²"),
        ({"fire.curve": "surface"}, "fire.file", "needs it"),
        ({"exposure": [{"faces": ["bak"]}]}, "exposure.1.faces", "did you mean 'back'"),
        ({"exposure": [{"faces": ["top"]}, {"faces": ["TOP"]}]}, "exposure.2.faces", "keep it in one"),
        ({"exposure": [{"faces": ["top"]}], "fire.ambient": ["top"]}, "exposure.1.faces", "fire.ambient"),
        ({"exposure": [{"faces": ["top"], "curve": "table"}]}, "exposure.1.file", "needs it"),
        ({"exposure": [{"faces": ["top"], "duration": 3}]}, "exposure.1.duration", "unknown key"),
        ({"exposure": [{"faces": ["end"]}], "connection.to": "splice"}, "exposure.1.faces", "connection"),
        (
            {"fire.curve": "flux", "fire.flux": 5, "connection": {"to": "steel", "gap": 20}},
            "fire.curve",
            "gap",
        ),
        ({"exposure": [{"faces": ["top"]}], "fire": None, "design.fire_minutes": 30}, "fire", "needs a"),
    ],
)
def test_what_cannot_be_heated_is_refused_by_name(dowel, changes, key, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        parse_case(with_overrides(dowel, changes))
    assert refusal.value.key == key


@pytest.mark.parametrize(
    "changes", [{"exposure": [{"faces": ["top"]}]}, {"fire.curve": "flux", "fire.flux": 9}]
)
def test_no_joint_is_sized_by_simulation_in_such_a_fire(dowel, changes):
    with pytest.raises(InputError, match="no simulation rates"):
        charline.design(
            with_overrides(dowel | {"design": {"load": 5, "fire_minutes": 10}}, changes), simulate=True
        )


def test_the_surfaces_of_an_own_mesh_take_an_exposure(burn):
    file = Path(charline.__file__).parent / "templates" / "slab.msh"
    data = {
        "joint": {"type": "mesh", "file": str(file), "regions": {"slab": "timber"}},
        "timber": {"class": "C24"},
        "fire": {"duration": 5, "exposed": ["hot"]},
        "probe": [{"name": "far", "at": [10, 10, 60]}],
    }
    alone = burn(data, {"fire.exposed": ["cold"], "fire.curve": "flux", "fire.flux": 50}).summary()
    both = burn(data | {"exposure": [{"faces": ["Cold"]} | FLUX]}).summary()
    assert both["probes"]["far"][-1] == pytest.approx(alone["probes"]["far"][-1], rel=0.01)


def test_a_measured_surface_cannot_fall_off(slab, held):
    with pytest.raises(InputError, match="fire.curve.*the board falls"):
        parse_case(
            slab | {"fire": slab["fire"] | held, "protection": {"board": "gypsum", "board_thickness": 15}}
        )


def test_a_deck_radiates_the_flux_and_loses_heat_to_the_room(slab):
    case = parse_case(slab | {"exposure": [{"faces": ["back"]} | FLUX]})
    lines = calculix_deck(case, family_of(case).heat_model()).splitlines()
    first = {
        name: float(lines[lines.index(f"*AMPLITUDE, NAME={name}") + 1][2:]) for name in ("GAS0", "RADIANT0")
    }
    assert first == pytest.approx(
        {"GAS0": 20, "RADIANT0": (5e4 / 5.67e-8 + 293.15**4) ** 0.25 - 273.15}, 1e-4
    )
    assert {"*RADIATE, AMPLITUDE=RADIANT0", "*RADIATE, AMPLITUDE=GAS1"} <= set(lines)


def test_the_file_of_an_exposure_travels_with_the_results_and_keys_a_study(slab, held, tmp_path):
    case = parse_case(slab | {"exposure": [{"faces": ["back"]} | held]})
    results, key = charline.run(case), Store(tmp_path / "study", False).job_for(case).key
    results.save(tmp_path / "out")
    Path(held["file"]).write_text("time (min),face (°C)\n0,620\n120,620\n", encoding="utf-8")
    assert Store(tmp_path / "study", False).job_for(case).key != key
    assert charline.run(charline.load_case(tmp_path / "out" / "case.toml"))["heat"] == results["heat"]


def test_from_an_fds_file_to_char_depths():
    heat = charline.run(charline.load_case(EXAMPLES / "member-fds.toml", {"mesh.refine": 0.4}))["heat"]
    assert [max(curve) for curve in heat["history"]["exposures"].values()] == pytest.approx(
        [890, 615], abs=10
    )
    depths = {face: depths[-1] for face, depths in heat["char_depth"].items()}
    assert depths["bottom"] > depths["front"] > depths["back"] > 10


def test_from_a_raw_log_to_a_comparison_with_its_thermocouples():
    heat = charline.run(charline.load_case(EXAMPLES / "member-log.toml"))["heat"]
    assert heat["gas"][-1] == pytest.approx(842, abs=3)  # the plates' mean follows ISO 834
    assert [(each["column"], each["readings"]) for each in heat["measured"].values()] == [
        ("CH11 [°C]", 31),
        ("CH12 [°C]", 31),
    ]
