"""The limits of temperature that hold in a case, and the regions to which each applies."""

from typing import NamedTuple

from charline.case.exposure import folded_name
from charline.case.model import Case
from charline.errors import InputError
from charline.heat.model import BOARD, HeatModel, fire_of, listed
from charline.heat.properties import typical_conductivity
from charline.heat.settings import kind_of, material_names
from meshes.heat.parts.body import METAL

ALL_METAL = "metal"
METAL_RISES = {"max_rise": 181.0, "mean_rise": 139.0}  # K: 325 and 250 °F
METAL_SOURCE = "IBC 2021, 2304.10.1, quoted from memory, and not checked against the standard"


class AppliedLimit(NamedTuple):
    name: str
    regions: list[str]
    criteria: dict[str, float]  # by the key of [[limit]]
    source: str = ""  # of one that the case does not give


def metal_regions(case: Case, model: HeatModel) -> list[str]:
    names = material_names(case, model)
    return [
        region
        for region, name in names.items()
        if kind_of(case, name) in ("steel", "aluminium") or typical_conductivity(case, name) > METAL
    ]


def usual_limits(case: Case, model: HeatModel) -> list[AppliedLimit]:
    """Return the default limits, which apply if the case gives none."""
    glued = [
        region for region, name in material_names(case, model).items() if kind_of(case, name) == "adhesive"
    ]
    metal = [region for region in metal_regions(case, model) if region != BOARD or not case.protection.board]
    limits = [
        AppliedLimit("adhesive", glued, {"max": case.adhesive.glass_transition}, "adhesive.glass_transition"),
        AppliedLimit(ALL_METAL, metal, METAL_RISES, METAL_SOURCE),
    ]
    return [limit for limit in limits if limit.regions]


def limits_of(case: Case, model: HeatModel) -> list[AppliedLimit]:
    """Raise InputError for one that names nothing in the model."""
    if not case.limit:
        is_asked = model.has_parts or (case.design and case.design.method == "temperature")
        return usual_limits(case, model) if is_asked else []
    groups, start, found = _groups(case, model), fire_of(case).initial_temperature, []
    for limit in case.limit:
        key = f"limit.{limit.name}"
        if limit.max is not None and limit.max <= start:
            cure = f"the joint starts at {start:g} °C; give a higher temperature, or give a rise as max_rise"
            raise InputError(f"{key}.max", limit.max, cure)
        named = [listed(f"{key}.parts", name, groups, "part or material") for name in limit.parts]
        regions = dict.fromkeys(region for name in named for region in groups[name])
        found.append(AppliedLimit(limit.name, list(regions), limit.criteria))
    return found


def _groups(case: Case, model: HeatModel) -> dict[str, list[str]]:
    """A name that is both a part's and a material's stands for both."""
    metal, groups = metal_regions(case, model), dict[str, list[str]]()
    for region, material in material_names(case, model).items():
        for name in filter(None, (region, material, kind_of(case, material), ALL_METAL * (region in metal))):
            known = next((other for other in groups if folded_name(other) == folded_name(name)), name)
            groups.setdefault(known, []).append(region)
    return groups
