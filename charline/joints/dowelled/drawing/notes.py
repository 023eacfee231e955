"""The sizes of a dowelled joint that no dimension gives."""

from charline.case.model import Case
from charline.case.strength import Timber
from charline.joints.dowelled.checks.splitting import entry_edge
from charline.joints.dowelled.geometry import Dowelled
from meshes.stack import Stack


def joint_notes(case: Case, joint: Dowelled, stack: Stack) -> list[str]:
    return (
        _fastener_notes(stack) + _plate_notes(stack) + _timber_notes(case, stack) + _screw_notes(case, joint)
    )


def _timber_notes(case: Case, stack: Stack) -> list[str]:
    other = "column" if stack.plates else "main member" if stack.is_single_shear else "middle member"
    first = "beam is" if stack.plates else "side member is" if stack.is_single_shear else "side members are"
    notes = [
        f"The {first} of {_name(case.timber)}, and the {other} is of {_name(main)}."
        for main in case.timbers[1:]
    ]
    if angle := stack.layers[1].grain:
        notes.append(
            f"The grain of the {other} lies at {angle:g}° to x. Half-arrows show the grain directions."
        )
    if stack.is_lap and case.fire:
        edges = ", and so are the edges of the one that crosses" * bool(angle)
        notes.append(f"The ends and the inner faces of both members are always exposed{edges}.")
    return notes


def _name(timber: Timber) -> str:
    density = timber.value("density_k")
    return timber.strength_class or (
        f"timber with ρ_k = {density:.0f} kg/m³" if density else f"[{timber.table}]"
    )


def _screw_notes(case: Case, joint: Dowelled) -> list[str]:
    if (table := case.reinforcement) is None:
        return []
    edge = f"the {entry_edge(table, joint)} edge"
    if not (table.edge or joint.stack().plates):
        edge = "the edge that the drawing shows"
    return [
        f"{_counted(table.count, 'reinforcing screw')} of {table.diameter:g} × {table.length:g} mm in each "
        f"member, driven from {edge}; their places beside the fasteners are only indicated."
    ]


def _fastener_notes(stack: Stack) -> list[str]:
    if driven := stack.driven:
        size = f"{stack.diameter:g} × {driven.length:g} mm, with heads of {2 * driven.head.radius:.3g} mm"
        return [f"{_counted(len(stack.fasteners), driven.kind)} of {size}."]
    counts = {"dowel": len(stack.dowels), "bolt": len(stack.bolts)}
    fasteners = " and ".join(_counted(count, kind) for kind, count in counts.items() if count)
    holes = f", in holes of {stack.hole:g} mm" if stack.clearance else ""
    notes = [f"{fasteners}, d = {stack.diameter:g} mm{holes}."]
    if stack.washer and stack.bolts:
        notes.append(f"Washers {stack.washer.diameter:g} × {stack.washer.thickness:g} mm.")
    return notes


def _plate_notes(stack: Stack) -> list[str]:
    notes = []
    if stack.plates:
        plate, kind = stack.plates[0], "steel side plate" if stack.outer.is_steel else "slotted-in plate"
        notes.append(
            f"{_counted(len(stack.plates), kind)}, {plate.thickness:g} × {plate.outline.height:g} mm."
        )
    if stack.plates and stack.plate_clearance != stack.clearance:
        notes.append(f"The holes in steel are {stack.plate_hole:g} mm wide.")
    if stack.play:
        notes.append(f"A slot is {stack.plates[0].thickness + 2 * stack.play:g} mm wide.")
    if stack.inner_plate_edges() and not stack.outer.is_steel:
        notes.append(f"Beyond a plate its slot is {'filled with timber' if stack.slots_filled else 'open'}.")
    if stack.cover:
        lie = "plate and the back lie" if stack.is_single_shear else "plates lie"
        notes.append(f"The {lie} under {stack.cover:g} mm of timber, which the elevation leaves out.")
    return notes


def _counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'s' * (count > 1)}"
