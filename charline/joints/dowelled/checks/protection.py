"""What the verdict presumes of a dowelled joint's protection, under every design code."""

from charline.hand.beyond import add_protection_beyond
from charline.hand.sheet import Sheet
from charline.joints.dowelled.column import column_of
from charline.joints.dowelled.geometry import Dowelled, WoodSteelWood
from charline.joints.dowelled.members import main_member
from meshes.stack import Stack


def add_protection(sheet: Sheet, joint: Dowelled) -> None:
    protection = sheet.case.protection
    built = joint.stack(protection)
    add_protection_beyond(sheet, _sections(sheet, joint, built))
    if not sheet.design.fire_minutes:
        return
    if built.cover:
        sheet.conditions.append(
            f"The timber cover of {built.cover:g} mm on the front and the back is fixed so that it stays in "
            "place throughout the fire."
        )
    strips = protection.edge_strip if isinstance(joint, WoodSteelWood) else 0.0
    if glued := [name for name, depth in (("plugs", protection.plug_depth), ("strips", strips)) if depth]:
        sheet.conditions.append(
            f"The {' and '.join(glued)} are glued in, and stay in place until they have charred through."
        )


def _sections(sheet: Sheet, joint: Dowelled, built: Stack) -> dict[str, tuple[float, float]]:
    if built.plates:
        name = "the beam" if column_of(sheet.case, joint) else "each member"
        return {name: (built.timber[-1].back - built.timber[0].front, built.height)}
    main = main_member(sheet.case, joint)
    depth = main.timber.joint.stack(sheet.case.protection).height if main else built.height
    side, other = ("the side", "the main") if built.is_single_shear else ("each side", "the middle")
    return {
        f"{side} member": (built.outer.thickness, built.height),
        f"{other} member": (built.layers[1].thickness, depth),
    }
