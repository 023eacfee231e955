"""From a load and a fire rating to the smallest layouts that pass every check."""

from typing import Any

from charline.case.design import Design
from charline.case.model import Case
from charline.errors import MISSING, InputError
from charline.joints import family_of
from charline.joints.dowelled.geometry import Dowelled
from charline.progress import Progress, silent
from charline.shadowing import refuse_shadows
from charline.sizing.by_code import refuse_unsized
from charline.sizing.dowelled import smallest_layouts
from charline.sizing.misplaced import leave_out_misplaced


def design(case: Case, simulate: bool = False, progress: Progress = silent) -> dict[str, Any]:
    """The layouts that carry the load for `design.fire_minutes`, best first, under "layouts"."""
    wanted = case.design
    family = family_of(case)
    if wanted is None or not (simulate and wanted.method == "temperature"):
        if family.is_heat_only:
            cure = (
                'it has no layouts; give design.method = "temperature" and design.least, and use --simulate'
            )
            raise InputError("joint.type", case.joint.type, cure)
        if wanted is None or wanted.action.amount is None:
            raise InputError("design.load", MISSING, "give the design load in kN, in a [design] table")
        if not (isinstance(case.joint, Dowelled) or (simulate and wanted.least and family.has_yield_model)):
            cure = "give design.least and --simulate" if family.has_yield_model else "use `check`"
            raise InputError(
                "joint.type", case.joint.type, f"only joints with dowel-type fasteners have layouts; {cure}"
            )
    if wanted.rules:
        refuse_unsized(case, simulate)
    asked = {"load": wanted.load, "moment": wanted.moment, "fire_minutes": wanted.fire_minutes}
    if isinstance(case.joint, Dowelled) and not simulate:
        found = smallest_layouts(case, case.joint, wanted)
        removed = leave_out_misplaced(case, found["layouts"] + found["unrated"], {"protection": None})
    else:
        refuse_shadows("fem")
        from charline.sizing.simulated import search

        found = search(case, wanted, progress)
        removed = leave_out_misplaced(case, found["layouts"], {})
    warnings = [*_lever_arm_moved(wanted, found["layouts"]), *removed, *found["warnings"]]
    return asked | found | {"warnings": warnings}


def _lever_arm_moved(wanted: Design, layouts: list[dict[str, Any]]) -> list[str]:
    arms = [layout["set"].get("design.eccentricity", wanted.eccentricity) for layout in layouts]
    if all(arm == wanted.eccentricity for arm in arms):
        return []
    return [
        f"the load's line keeps its distance from the timber's end, so design.eccentricity = "
        f"{wanted.eccentricity:g} becomes {', '.join(f'{arm:g} mm' for arm in arms)} in the layouts"
    ]
