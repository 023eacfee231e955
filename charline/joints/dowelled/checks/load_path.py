"""The load path of a dowelled or bolted connection, and the conditions that its verdict presumes."""

import math
from typing import NamedTuple

from charline.hand import gap, section
from charline.hand.sheet import Sheet
from charline.joints.dowelled.beyond import (
    BEYOND_PLATES,
    MAIN_MEMBER,
    MIDDLE_MEMBER,
    SIDE_MEMBER,
    SIDE_MEMBERS,
)
from charline.joints.dowelled.checks.protection import add_protection
from charline.joints.dowelled.column import Column, column_of
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import eccentricity_of, group_load, hinge_of
from charline.joints.dowelled.members import MAIN, OtherMember
from meshes.stack import Stack


class _Part(NamedTuple):
    cold: tuple[str, ...]  # its checks at room temperature
    in_fire: tuple[str, ...]
    modes: tuple[str, ...]  # of the yield model


_SECTION = "net_section", "eccentric_section", "member_shear", "bending", "weakest_layer"
_HOT_SECTION = "net section", "member shear", "bending"
_TIMBER = "timber at the fasteners"
# The parts on one side, from the member to the plates.
_PARTS = {
    "member": _Part(
        _SECTION,
        ("section_fi", "member_fi"),
        (*_HOT_SECTION, BEYOND_PLATES, SIDE_MEMBERS, SIDE_MEMBER, MAIN_MEMBER),
    ),
    _TIMBER: _Part(
        (
            "block_shear",
            "row_shear",
            "layer_shear",
            "splitting",
            "a1",
            "a2",
            "a3",
            "a3_skew",
            "a4",
            "undrilled",
            "screw_edge",
        ),
        ("t_fi",),
        ("block shear", "row shear", "end shear-out", "splitting"),
    ),
    "fasteners": _Part(
        ("r_k", "row_force", "mixed_modes", "fastener_shear", "fv_rk", "penetration", "count"),
        ("t_fi",),
        ("fasteners", "force along a row"),
    ),
    "plates": _Part(("plate", "plate_bending", "e1", "e2"), ("plate_width", "t_fi"), ("plate",)),
}
MODES = {name: part.modes for name, part in _PARTS.items()}


def add_load_path(sheet: Sheet, joint: Dowelled, others: list[OtherMember]) -> None:
    stack = joint.stack()
    parts = [part for part in _PARTS if stack.plates or part != "plates"]
    _add_side(sheet, joint, parts, ("ec5", "ec3"))
    mains = [other for other in others if other.key.endswith(MAIN)]
    for main in mains:
        _add_other(sheet, main, parts)
    if not stack.is_lap:
        _add_beyond(sheet, joint, parts, [other for other in others if other not in mains])
    _add_conditions(sheet, joint)


def _add_other(sheet: Sheet, other: OtherMember, parts: list[str]) -> None:
    _add_side(sheet, other.timber.joint, parts[::-1], (other.key,), f"{other.name}: ", f"{other.name}: ")


def _add_beyond(sheet: Sheet, joint: Dowelled, parts: list[str], others: list[OtherMember]) -> None:
    """Add the links from the timber's end on."""
    connection, has_plates = sheet.case.connection, bool(joint.stack().plates)
    is_presumed = connection is None or connection.is_vouched
    if has_plates:
        in_fire = None if is_presumed else [gap.IN_FIRE]
        sheet.add_link(gap.STEEL, [gap.COLD] if connection else None, in_fire, [gap.STEEL])
    else:
        own = MAIN if sheet.case.main_timber else "ec5"
        cold = [f"{own}.{check}" for check in (*_SECTION, "middle")]
        in_fire = None if connection and is_presumed else [f"{own}.middle_fi"]
        modes = [f"main member: {mode}" if own == MAIN else mode for mode in _HOT_SECTION]
        sheet.add_link("middle member", cold, in_fire, [*modes, MIDDLE_MEMBER])
    for other in others:
        _add_other(sheet, other, parts)
    if not others and connection and connection.to == "splice":
        _add_side(sheet, joint, parts[::-1], ("ec5", "ec3"), "other member: ")
    elif not others and has_plates:
        gap.add_far_side(sheet)
    gap.add_end(sheet, "plate" if has_plates else "middle member")


def _add_side(
    sheet: Sheet, joint: Dowelled, parts: list[str], prefixes: tuple[str, ...], side: str = "", own: str = ""
) -> None:
    """Declare one member's links. `side` prefixes each link's name, and `own` each failure mode's."""
    for part in parts:
        cold, in_fire = (
            [f"{prefix}.{check}" for check in checks for prefix in prefixes] for checks in _PARTS[part][:2]
        )
        modes = _PARTS[part].modes
        if part == _TIMBER and joint.load_angle % 360 == 180:  # timber in compression can only crush
            modes += ("fasteners",)
        name = side + ("section" if side and part == "member" else part)
        sheet.add_link(name, cold, in_fire, [own + mode for mode in modes])


def _add_conditions(sheet: Sheet, joint: Dowelled) -> None:
    case, stack, said = sheet.case, joint.stack(sheet.case.protection), sheet.conditions
    said.append(
        "The members are checked at the connection only, and are presumed to be laterally restrained. "
        "Their spans and their buckling are not checked."
    )
    if group_load(case, joint, stack).effects.across:
        said.append(_lever_arm(sheet, joint))
    if not stack.has_heads and (stack.outer.is_steel or not stack.plates):
        said.append(
            "Dowels do not hold the outer members in place, so something else is presumed to hold them."
        )
    said += _single_shear_and_laps(sheet, stack)
    if column := column_of(case, joint):
        _add_column(sheet, column)
    if sheet.minutes is None:
        return
    add_protection(sheet, joint)
    if not (stack.plates or "ec5.member_fi" in sheet.results):
        _add_inner_faces(sheet, stack.outer.thickness)


def _single_shear_and_laps(sheet: Sheet, stack: Stack) -> list[str]:
    crossing = max((layer.grain for layer in stack.layers), key=abs)
    said = {
        "In single shear the two members do not lie in one plane. The moment that this gives is not "
        "checked, so they are presumed to be restrained against it.": stack.is_single_shear,
        "Each member is checked for this joint's load only. You must check a chord separately for this load "
        "together with its other forces.": crossing,
        "Each end distance is measured along a row, to an end that is cut parallel to the other "
        "member.": crossing % 90,
        "Both members continue beyond the joint, and their ends and inner faces are exposed.": stack.is_lap
        and sheet.minutes is not None,
    }
    return [sentence for sentence, applies in said.items() if applies]


def _add_column(sheet: Sheet, column: Column) -> None:
    length = f"continues at least {column.joint().grid().a3:.0f} mm above and below its fasteners"
    if column.top is not None:
        length = f"ends {column.table.a3:g} mm above its fasteners"
    timber = "" if sheet.case.main_timber else " is of the beam's timber, and"
    sheet.conditions.append(f"The column{timber} {length}. Its own load is not checked.")
    if column.top is not None and sheet.minutes is not None and section.is_exposed(sheet, "top"):
        sheet.doubt_in_fire(
            f"connection.column.a3 = {column.table.a3:g} mm ends the column close above the beam, whose top "
            "is exposed, but heat that enters that end is not modelled; give at least "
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
        f"splice boards. If it were exposed on both faces, each would keep {left:.3g} of its {thickness:g} "
        "mm."
    )
