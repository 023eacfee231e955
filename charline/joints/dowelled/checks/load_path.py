"""The load path of a dowelled or bolted connection, and the conditions that its verdict presumes."""

import math
from typing import NamedTuple

from charline.hand import gap, section
from charline.hand.sheet import Sheet
from charline.joints.dowelled.beyond import BEYOND_PLATES, MIDDLE_MEMBER, SIDE_MEMBERS
from charline.joints.dowelled.checks.outside import MIDDLE
from charline.joints.dowelled.column import Column, column_of
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import eccentricity_of, group_load, hinge_of
from charline.joints.dowelled.members import OtherMember


class _Part(NamedTuple):
    cold: tuple[str, ...]  # its checks at room temperature
    in_fire: tuple[str, ...]
    modes: tuple[str, ...]  # of the yield model


_SECTION = "net_section", "eccentric_section", "member_shear", "bending", "weakest_layer"
_HOT_SECTION = "net section", "member shear", "bending"
_TIMBER = "timber at the fasteners"
# The parts on one side, from the member to the plates.
_PARTS = {
    "member": _Part(_SECTION, ("section_fi", "member_fi"), (*_HOT_SECTION, BEYOND_PLATES, SIDE_MEMBERS)),
    _TIMBER: _Part(
        ("block_shear", "row_shear", "layer_shear", "splitting", "a1", "a2", "a3", "a4"),
        ("t_fi",),
        ("block shear", "row shear", "end shear-out", "splitting"),
    ),
    "fasteners": _Part(
        ("r_k", "row_force", "mixed_modes", "fastener_shear", "fv_rk"),
        ("t_fi",),
        ("fasteners", "force along a row"),
    ),
    "plates": _Part(("plate", "plate_bending", "e1", "e2"), ("plate_width", "t_fi"), ("plate",)),
}


def add_load_path(sheet: Sheet, joint: Dowelled, other: OtherMember | None) -> None:
    connection, has_plates = sheet.case.connection, bool(joint.stack().plates)
    parts = [part for part in _PARTS if has_plates or part != "plates"]
    _add_side(sheet, joint, parts, ("ec5", "ec3"))
    is_presumed = connection is None or connection.is_vouched
    if has_plates:
        in_fire = None if is_presumed else [gap.IN_FIRE]
        sheet.add_link(gap.STEEL, [gap.COLD] if connection else None, in_fire, [gap.STEEL])
    else:
        cold = [*(f"ec5.{check}" for check in _SECTION), MIDDLE]
        in_fire = None if connection and is_presumed else ["ec5.middle_fi"]
        sheet.add_link("middle member", cold, in_fire, [*_HOT_SECTION, MIDDLE_MEMBER])
    if other:
        _add_side(sheet, other.timber.joint, parts[::-1], (other.key,), f"{other.name}: ", f"{other.name}: ")
    elif connection and connection.to == "splice":
        _add_side(sheet, joint, parts[::-1], ("ec5", "ec3"), "other member: ")
    elif has_plates:
        gap.add_far_side(sheet)
    gap.add_end(sheet, "plate" if has_plates else "middle member")
    _add_conditions(sheet, joint)


def _add_side(
    sheet: Sheet, joint: Dowelled, parts: list[str], prefixes: tuple[str, ...], side: str = "", own: str = ""
) -> None:
    """`side` starts the name of each link, and `own` that of each of its failure modes."""
    for part in parts:
        cold, in_fire = (
            [f"{prefix}.{check}" for check in checks for prefix in prefixes] for checks in _PARTS[part][:2]
        )
        modes = _PARTS[part].modes
        if part == _TIMBER and joint.load_angle % 360 == 180:  # timber that is pushed can only crush
            modes += ("fasteners",)
        name = side + ("section" if side and part == "member" else part)
        sheet.add_link(name, cold, in_fire, [own + mode for mode in modes])


def _add_conditions(sheet: Sheet, joint: Dowelled) -> None:
    case, stack, said = sheet.case, joint.stack(sheet.case.protection), sheet.conditions
    said.append(
        "The members are checked at the connection only, and are presumed held against moving sideways. "
        "Their spans and their buckling are not checked."
    )
    if group_load(case, joint, stack).effects.across:
        said.append(_lever_arm(sheet, joint))
    if stack.dowels and not stack.bolts and (stack.outer.is_steel or not stack.plates):
        said.append("Dowels do not hold the outer members in place, so something else is presumed to.")
    if column := column_of(case, joint):
        _add_column(sheet, column)
    if sheet.minutes is None:
        return
    if case.protection.board or (case.protection.extra_timber and not stack.outer.is_steel):
        said.append("The members keep their boards and their section as built beyond the connection.")
    if not (stack.plates or "ec5.member_fi" in sheet.results):
        _add_inner_faces(sheet, stack.outer.thickness)


def _add_column(sheet: Sheet, column: Column) -> None:
    length = f"runs on at least {column.joint().grid().a3:.0f} mm above and below its fasteners"
    if column.top is not None:
        length = f"ends {column.table.a3:g} mm above its fasteners"
    sheet.conditions.append(f"The column is of the beam's timber, and {length}. Its own load is not checked.")
    if column.top is not None and sheet.minutes is not None and section.is_exposed(sheet, "top"):
        sheet.doubt_in_fire(
            f"connection.column.a3 = {column.table.a3:g} mm ends the column close above the beam, whose top "
            f"is in the fire, but heat that enters that end is not modelled; give at least "
            f"{math.ceil(column.modelled_end)} mm, or keep the fire from the top"
        )


def _lever_arm(sheet: Sheet, joint: Dowelled) -> str:
    case, given, arm = sheet.case, sheet.design.eccentricity, eccentricity_of(sheet.case, joint)
    if case.connection and given and given != arm:
        sheet.warnings.append(
            f"design.eccentricity = {given:g} is shorter than the lever arm of the connection, "
            f"so {arm:g} mm is taken"
        )
    if not arm:
        return "The load acts through the centre of the fasteners, so the support must take its moment."
    if case.connection and arm == hinge_of(case, joint):
        return f"The connection acts as a hinge, {-arm:.4g} mm from the centre of this member's fasteners."
    return f"The load acts {abs(arm):.4g} mm from the centre of the fasteners, as design.eccentricity gives."


def _add_inner_faces(sheet: Sheet, thickness: float) -> None:
    """The case does not say what lies between the side members once the middle one has ended."""
    depth = section.burnt_depth(sheet)
    if depth is None or not any(section.is_exposed(sheet, face) for face in ("top", "bottom", "far_end")):
        return
    left = max(thickness - 2 * depth.value, 0.0)
    sheet.conditions.append(
        "Beyond the middle member, timber covers the inner faces of the side members, as it does between "
        f"splice boards. Bare on both faces, each would keep {left:.3g} of its {thickness:g} mm."
    )
