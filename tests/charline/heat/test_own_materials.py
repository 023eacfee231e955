"""Materials that change a part of a built-in one, or come from a file."""

import numpy as np
import pytest

import charline
from charline import InputError
from charline.heat.properties import thermal_material
from charline.loading.load import parse_case

AT = np.array([20.0, 200.0])
FULL = {"density": 470, "conductivity": 0.13, "specific_heat": 1500}


@pytest.fixture
def load(slab, tmp_path):
    def load_case(table, name="timber", text="", timber=None):
        (tmp_path / "own.csv").write_text(text, encoding="utf-8")
        data = slab | {"materials": {name: table}, "timber": timber or {"dry_density": 400}}
        return parse_case(data, tmp_path)

    return load_case


@pytest.mark.parametrize(
    ("name", "table", "capacity", "conductivity"),
    [  # EN 1995-1-2 Annex B at 20 and 200 °C, and EN 1993-1-2 3.4.1
        ("timber", {"conductivity": 0.2}, [448 * 1530, 400 * 2000], [0.2, 0.2]),
        ("Timber", {"specific_heat": 1000}, [448e3, 400e3], [0.12, 0.15]),
        ("timber", {"density": [[20, 500], [200, 300]]}, [500 * 1530, 300 * 2000], [0.12, 0.15]),
        ("stainless", {"based_on": "steel", "conductivity": 15}, [7850 * 439.8, 7850 * 529.8], [15, 15]),
    ],
)
def test_what_is_left_out_stays_as_built_in(load, name, table, capacity, conductivity):
    material = thermal_material(load(table, name), name)
    assert material.capacity(AT) == pytest.approx(capacity, rel=1e-3)
    assert material.conductivity(AT) == pytest.approx(conductivity)
    assert (material.cooling_capacity is None) == (name == "stainless")


def test_a_property_that_is_given_as_it_was_changes_nothing(load, slab):
    own = charline.run(load({"emissivity": 0.8}))["heat"]["char_depth"]["front"]
    usual = charline.run(slab | {"timber": {"dry_density": 400}})["heat"]["char_depth"]["front"]
    assert own == pytest.approx(usual)


@pytest.mark.parametrize(
    "text",
    [
        "temperature (°C),density (kg/m3),conductivity (W/mK),specific heat (J/kgK)\n"
        "20,500,0.1,1500\n200,400,0.2,2000",
        "Spruce\nT;rho;λ;c_p\nK;g/cm³;W/(m·K);kJ/(kg K)\n293,15;0,5;0,1;1,5\n383,15;;0,15;\n473,15;0,4;0,2;2",
        "T\tk\tcp\tDensity\tsource\n20\t0.1\t1500\t500\ttest\n200\t0.2\t2000\t400\ttest",
    ],
)
def test_properties_come_from_a_file(load, text):
    material = thermal_material(load({"file": "own.csv"}, "spruce", text), "spruce")
    assert [*material.capacity(AT), *material.conductivity(AT)] == pytest.approx([75e4, 80e4, 0.1, 0.2])


@pytest.mark.parametrize(
    ("name", "table", "text", "key", "cause"),
    [
        ("oak", {"conductivity": 0.2}, "", "density", "based_on"),
        ("timber", {"file": "own.csv", "conductivity": 1}, "T,k\n20,1\n", "conductivity", "keep one"),
        ("timber", {"file": "own.csv"}, "T,k (BTU/h ft F)\n20,1\n", "file", "unit .* is not known"),
        ("timber", {"file": "own.csv"}, "T,k\n200,1\n20,1\n", "file", "rising temperatures"),
        ("timber", {"file": "own.csv"}, "T,k\n20,-1\n", "file", "negative"),
        ("timber", {"file": "own.csv"}, "T,k\n20,0,12\n", "file", "more values than columns"),
        ("timber", {"file": "own.csv"}, "20,0.12\n", "file", "head the columns"),
    ],
)
def test_a_material_that_is_not_clear_is_refused(load, name, table, text, key, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        load(table, name, text)
    assert refusal.value.key == f"materials.{name}.{key}"


def test_the_file_travels_with_the_results(load, tmp_path):
    results = charline.run(load({"file": "own.csv"}, text="T (°C),k (W/mK)\n20,0.2\n"))
    results.save(tmp_path / "out")
    (tmp_path / "own.csv").unlink()
    assert charline.run(charline.load_case(tmp_path / "out" / "case.toml"))["heat"] == results["heat"]


@pytest.mark.parametrize(("table", "is_overridden"), [(FULL, True), ({"conductivity": 0.2}, False)])
def test_a_moisture_that_own_tables_override_is_named(load, table, is_overridden):
    warnings = charline.check(load(table, timber={"class": "C24", "moisture": 0.3}))["warnings"]
    assert any("timber.moisture = 0.3 has no effect" in text for text in warnings) == is_overridden
