"""What the reader of a heat analysis must be told: its warnings, and the defaults that it took."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from charline.case.heat import STANDARD_FIRES, Fire
from charline.case.model import Case
from charline.heat import known_errors, settings
from charline.heat.as_read import file_notes
from charline.heat.model import BOARD, HeatModel, default, fire_of
from materials import thermal
from meshes.heat.joined import GAP

_PROPERTIES = {
    "timber": "EN 1995-1-2 Annex B",
    settings.TIMBER_BOARD: "EN 1995-1-2 Annex B",
    "steel": "EN 1993-1-2 3.4.1",
    "gypsum": f"effective values for a board of {thermal.GYPSUM_DENSITY:g} kg/m³",
    "adhesive": "assumed for epoxy: 1200 kg/m³, 0.3 W/mK, 1400 J/kgK",
}
_COOLING = 50.0  # K; a fire whose gas falls by more has a cooling phase


def warnings(case: Case, model: HeatModel) -> list[str]:
    """Weightiest first: input that may be misread, known errors, then what the model assumes."""
    fire = fire_of(case)
    return [
        *(file_notes(settings.fire_log(fire)) if fire.file else []),
        *_known_errors(case, model),
        *model.warnings,
        *_assumptions(case, model),
        *_own_materials(case, model),
    ]


def charred_through(case: Case, falls: Mapping[str, float]) -> list[str]:
    gone = [
        f"{region.replace('_', ' ')} at {minutes:.3g} min"
        for region, minutes in sorted(falls.items(), key=lambda fall: fall[1])
        if region != GAP and (region != BOARD or minutes != case.protection.board_falls_at)
    ]
    return [f"Charred through, and gone from then on: {', '.join(gone)}."] if gone else []


def _known_errors(case: Case, model: HeatModel) -> list[str]:
    built_in, found = settings.built_in_materials(case, model), []
    if "timber" in built_in:
        found += known_errors.of_timber(case.timber)
    if case.protection.board in settings.GYPSUM_BOARDS and "gypsum" in built_in:
        found += known_errors.of_gypsum(case.protection)
    return found


def _assumptions(case: Case, model: HeatModel) -> list[str]:
    fire, protection, built_in = fire_of(case), case.protection, settings.built_in_materials(case, model)
    found = []
    if protection.board and protection.board_falls_at is None:
        found.append("Your board stays in place to the end, as protection.fall_off_time is not given.")
    if built_in & {"timber", settings.TIMBER_BOARD} and fire.curve not in STANDARD_FIRES:
        kind = "measured" if fire.file else fire.curve
        glowing = " Glowing char gives no heat in the model, so real charring may go further as it cools."
        found.append(
            "The timber properties of EN 1995-1-2 Annex B were fitted to the standard fire, so in this "
            f"{kind} fire they are an extrapolation.{glowing if _cools(fire) else ''}"
        )
    if "gypsum" in built_in:
        found.append("The gypsum properties are generic; give your product's as [materials.gypsum].")
    return found


def _own_materials(case: Case, model: HeatModel) -> list[str]:
    used, found = set(settings.material_names(case, model).values()), []
    for name, table in case.materials.items():
        retraces = table.irreversible is None and not settings.is_irreversible(name, table)
        if name not in used:
            found.append(f"[materials.{name}] is not used: no region, member or board names it.")
        elif retraces and isinstance(table.specific_heat, list) and _cools(fire_of(case)):
            found.append(
                f"materials.{name} retraces its tables in cooling and returns any latent heat; "
                f"set materials.{name}.irreversible = true if it dries or chars."
            )
    if own := sorted({model.materials[region] for region in model.timber} - {"timber"}):
        found.append(
            f"In {', '.join(own)}, char depth and residual section stand for the 300 °C isotherm; "
            "they mean nothing more unless that material is timber."
        )
    return found


def _cools(fire: Fire) -> bool:
    gas = settings.gas_curve(fire)(np.linspace(0, fire.duration, 1001))
    return bool((np.maximum.accumulate(gas) - gas).max() > _COOLING)


def defaults(case: Case, model: HeatModel) -> list[dict[str, Any]]:
    fire, timber, built_in = fire_of(case), case.timber, settings.built_in_materials(case, model)
    found = [
        default(f"materials.{name}", "built in", "", source)
        for name, source in _PROPERTIES.items()
        if name in built_in
    ]
    if "timber" in built_in:
        if timber.dry_density is None:
            density = round(timber.oven_dry_density, 1)
            found.append(default("timber.dry_density", density, "kg/m³", "density_mean / (1 + moisture)"))
        if "moisture" not in timber.model_fields_set:
            found.append(default("timber.moisture", timber.moisture, "", "EN 1995-1-2 Annex B"))
    ratio = thermal.TIMBER_ALONG_GRAIN
    if timber.conductivity_ratio is None and ratio in settings.conductivity_ratios(case, model).values():
        found.append(default("timber.conductivity_ratio", ratio, "", "tests on pine, and the Wood Handbook"))
    if settings.TIMBER_BOARD in built_in and case.protection.board_density is None:
        density = case.protection.board_density_k
        found.append(default("protection.board_density", density, "kg/m³", "characteristic, as C24"))
    if fire.convection is None:
        found.append(default("fire.convection", fire.surface_convection, "W/m²K", "EN 1991-1-2 3.2 and 3.3"))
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
