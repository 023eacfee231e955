"""The values that a heat analysis takes where the case gives none."""

from typing import Any

from charline.case.model import Case
from charline.case.strength import Timber
from charline.heat import settings
from charline.heat.model import HeatModel, default, fire_of
from charline.heat.properties import built_in_materials, inherited
from charline.heat.settings import TIMBER_BOARD, char_lines, conductivity_ratios, output_times
from materials import thermal

_PROPERTIES = {
    "timber": "EN 1995-1-2 Annex B",
    settings.TIMBER_BOARD: "EN 1995-1-2 Annex B",
    "steel": "EN 1993-1-2 3.4.1",
    "gypsum": f"effective values for a board of {thermal.GYPSUM_DENSITY:g} kg/m³",
    "adhesive": "assumed for epoxy: 1200 kg/m³, 0.3 W/mK, 1400 J/kgK",
    "aluminium": "EN 1999-1-2 3.3.1 for the 6000 series, quoted from memory; emissivity 0.7",
    "concrete": "EN 1992-1-2 3.3: 2300 kg/m³, 1.5 % of water, the lower conductivity; emissivity 0.7",
    "stone_wool": "effective values for 100 kg/m³, from Fire Safety in Timber Buildings (2010), "
    "quoted from memory",
}


def uses_timber_density(case: Case, model: HeatModel) -> bool:
    names = set(settings.material_names(case, model).values()) - {TIMBER_BOARD}
    names -= {case.protection.board} - {"timber"}
    return any(
        settings.kind_of(case, name) == "timber" and "density" in inherited(case, name) for name in names
    )


def default_data(case: Case, model: HeatModel) -> dict[str, Any]:
    """The case data that a heat analysis takes where the user gave none."""
    data: dict[str, Any] = {
        "fire": {"convection": fire_of(case).surface_convection} if fire_of(case).curve != "surface" else {},
        "output": {"times": output_times(case)},
        "char_line": [line.model_dump(exclude_none=True) for line in char_lines(case, model)],
    }
    for timber in model.timbers(case):
        # A density that follows from the table is written down only where the analysis uses it.
        if uses_timber_density(case, model):
            data[timber.table] = {"dry_density": timber.oven_dry_density}
        if len(ratios := _ratios_of(case, model, timber)) == 1:
            data.setdefault(timber.table, {})["conductivity_ratio"] = ratios.pop()
    if TIMBER_BOARD in built_in_materials(case, model):
        data["protection"] = {"board_density": case.protection.board_density_k}
    return data


def _ratios_of(case: Case, model: HeatModel, timber: Timber) -> set[float]:
    ratios = conductivity_ratios(case, model)
    return {ratio for region, ratio in ratios.items() if model.case_in(case, region).timber is timber}


def _timber_defaults(case: Case, model: HeatModel, timber: Timber) -> list[dict[str, Any]]:
    table, ratio, found = timber.table, thermal.TIMBER_ALONG_GRAIN, []
    if "timber" in built_in_materials(case, model):
        if timber.dry_density is None and uses_timber_density(case, model):
            density = round(timber.oven_dry_density, 1)
            found.append(default(f"{table}.dry_density", density, "kg/m³", timber.dry_density_source))
        if "moisture" not in timber.model_fields_set:
            found.append(default(f"{table}.moisture", timber.moisture, "", "EN 1995-1-2 Annex B"))
    if timber.conductivity_ratio is None and ratio in _ratios_of(case, model, timber):
        found.append(
            default(f"{table}.conductivity_ratio", ratio, "", "tests on pine, and the Wood Handbook")
        )
    return found


def defaults(case: Case, model: HeatModel) -> list[dict[str, Any]]:
    fire, built_in = fire_of(case), built_in_materials(case, model)
    found = [
        default(f"materials.{name}", "built in", "", source)
        for name, source in _PROPERTIES.items()
        if name in built_in
    ]
    found += [each for timber in model.timbers(case) for each in _timber_defaults(case, model, timber)]
    if settings.TIMBER_BOARD in built_in and case.protection.board_density is None:
        density = case.protection.board_density_k
        found.append(default("protection.board_density", density, "kg/m³", "characteristic, as C24"))
    for key, _, own in case.heatings:
        if own.convection is None and own.curve != "surface":
            source = "assumed for still air" if own.curve == "flux" else "EN 1991-1-2 3.2 and 3.3"
            found.append(default(f"{key}.convection", own.surface_convection, "W/m²K", source))
    if fire.emissivity is None:
        found.append(default("fire.emissivity", thermal.TIMBER_EMISSIVITY, "", "EN 1995-1-2 2.2"))
        if "steel" in built_in:
            found.append(default("fire.emissivity (steel)", thermal.STEEL_EMISSIVITY, "", "EN 1993-1-2 2.2"))
    if fire.ambient:
        source = "EN 1991-1-2 3.1, with radiation besides"
        found.append(default("convection to the room", settings.AMBIENT_CONVECTION, "W/m²K", source))
    optional = {"curve": "", "initial_temperature": "°C"}
    for key, unit in (optional | ({"growth": ""} if fire.curve == "parametric" else {})).items():
        if key not in fire.model_fields_set:
            found.append(default(f"fire.{key}", getattr(fire, key), unit, "Charline's default"))
    found.append(default("char line", thermal.CHAR_TEMPERATURE, "°C", "EN 1995-1-2 3.4.1"))
    return found + model.defaults
