"""A dowel-type connection under a code other than EC5: what is checked, and what is left not rated."""

from collections.abc import Iterator
from functools import partial

from charline.codes.result import ROUNDING
from charline.hand import gap
from charline.hand.by_code import joint as by_code
from charline.hand.by_code.basis import leave_unrated, named
from charline.hand.by_code.fire import Cover
from charline.hand.charring import add_charring
from charline.hand.sheet import Sheet
from charline.hand.unused import warn_unused
from charline.joints.dowelled.checks.load_path import MODES
from charline.joints.dowelled.checks.protection import add_protection
from charline.joints.dowelled.described import Timber, charred, described, fastener_of, timbers_of
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import group_load
from meshes.stack import Stack

_MOST_PLAY = 2.0  # mm on each side of a plate in its slot


def add_checks(sheet: Sheet, joint: Dowelled) -> None:
    case, timbers = sheet.case, timbers_of(sheet.case, joint)
    built = timbers[0].built
    for part, reason in _unchecked(sheet, joint, built):
        leave_unrated(sheet, part, reason)
    if built.shear_planes <= 2:
        by_code.add_joint(sheet, described(sheet, timbers))
    add_charring(sheet)
    covers = [cover for timber in timbers for cover in _covers(timber)] or [_sheltered(timbers[0])]
    by_code.add_joint_in_fire(sheet, fastener_of(case, joint), partial(charred, sheet, timbers), covers)
    by_code.add_links(sheet, bool(built.plates), MODES)
    if built.plates:
        is_presumed = case.connection is None or case.connection.is_vouched
        sheet.add_link(
            gap.STEEL,
            [named(sheet, "plate")],
            None if is_presumed else [named(sheet, "t_cover")],
            [gap.STEEL],
        )
    if built.plates and not (case.connection and case.connection.to in ("splice", "column")):
        gap.add_far_side(sheet)
    if not built.is_lap:
        gap.add_end(sheet, "plate" if built.plates else "middle member")
    _add_conditions(sheet, joint, built)
    warn_unused(sheet, "adhesive")


def _unchecked(sheet: Sheet, joint: Dowelled, built: Stack) -> Iterator[tuple[str, str]]:
    """Yield each part of the load path that has no check, with the reason."""
    case, under = sheet.case, f"is not checked under {sheet.roles.label}"
    if not group_load(case, joint, built).is_central:
        yield (
            "moment on the group",
            f"the moment on the group of fasteners, from design.moment or a lever arm, {under}",
        )
    if case.connection and case.connection.to == "column":
        yield "column", f"the column {under}"
    if built.shear_planes > 2:
        yield "several plates", f"a joint with more than one slotted-in plate {under}"
    if built.play > _MOST_PLAY + ROUNDING:
        yield (
            "play in the slot",
            f"a plate with over {_MOST_PLAY:g} mm of clearance on each side {under}; lower joint.slot_width",
        )
    if built.plates and sheet.rules_rate_fire and not (case.connection or case.fire):
        sheet.doubts.append(
            "the case does not say what covers the plate outside the timber; add a [connection]"
        )


def _covers(timber: Timber) -> Iterator[Cover]:
    """Yield the wood over the steel toward each face that burns."""
    built, connection, product = timber.built, timber.case.connection, timber.case.timber.made_as
    edges = {
        "bottom": built.ys[0],
        "top": built.height - built.ys[-1],
        "far_end": built.length - built.xs[-1],
    }
    radii = [
        built.diameter / 2,
        *(disc.radius for disc in built.discs),
        *([built.driven.head.radius] if built.driven else []),
    ]
    is_bolt = bool(built.bolts)
    faces = dict.fromkeys(("front", "back"), built.cover + built.recess(is_bolt) - built.head)
    if built.driven:
        faces["back"] = built.cover + built.thickness - built.shank(is_bolt)[1]
    for face in filter(timber.burns, faces):
        yield Cover(f"the fasteners' ends on the {face}", faces[face], product)
    for face in filter(timber.burns, edges if timber.case.fire else ("bottom", "top")):
        place = f"the fasteners, toward the {face.replace('_', ' ')} of the {timber.name}"
        yield Cover(place, edges[face] - max(radii), product)
        if built.plates:
            yield from _over_plate_edge(timber, face)
        else:  # the members are not glued to each other
            yield Cover(place, edges[face] - radii[0], product, along_gap=True)
    if not built.plates:
        yield Cover(
            f"the fasteners, toward the end of the {timber.name}",
            built.xs[0] - max(radii),
            product,
            along_gap=True,
        )
    elif connection and _has_closed_gap(timber):
        depth = built.cover + built.plates[0].front
        yield from (
            Cover(f"the plate in the gap, toward the {face}", depth, product, True)
            for face in filter(timber.burns, faces)
        )
    elif timber.has_heated_end and (connection or timber.case.fire):
        is_bridged = bool(connection and not connection.meets_bare_steel)
        cause = ", because it runs on into bare steelwork" if connection else ""
        if connection and is_bridged:
            cause = f", because connection.gap = {connection.gap:g} mm is open; a gap is closed up to "
            cause += f"{connection.narrow_gap:g} mm, or by a seal"
        yield Cover("the plate outside the timber", 0.0, product, is_boarded=is_bridged, cause=cause)


def _has_closed_gap(timber: Timber) -> bool:
    connection = timber.case.connection
    return bool(
        connection and not (connection.is_open or connection.is_vouched or connection.meets_bare_steel)
    )


def _over_plate_edge(timber: Timber, face: str) -> Iterator[Cover]:
    """An open slot is no cover. At a closed gap, the char comes along it."""
    built, product = timber.built, timber.case.timber.made_as
    recess = abs(getattr(built.timber[0].outline, face) - getattr(built.plates[0].outline, face))
    depth = recess * bool(built.slots_filled or built.cover)
    depth += 0.0 if built.outer.is_steel else timber.case.protection.edge_strip
    yield Cover(f"the plate's edge at the {face.replace('_', ' ')}", depth, product)
    if _has_closed_gap(timber) and face != "far_end":
        yield Cover(f"the plate in the gap, toward the {face}", depth, product, along_gap=True)


def _sheltered(timber: Timber) -> Cover:
    """Return a placeholder cover for a fire that reaches no face that the rules cover. It gives no rating."""
    return Cover("a face that no rule knows", 0.0, timber.case.timber.made_as, is_boarded=False)


def _add_conditions(sheet: Sheet, joint: Dowelled, built: Stack) -> None:
    said = sheet.conditions
    said.append(
        "The members are checked at the connection only, and are presumed to be laterally restrained. "
        "Their spans and their buckling are not checked."
    )
    load = group_load(sheet.case, joint, built)
    if load.effects.across and load.is_central:
        said.append("The load acts through the centre of the fasteners, so the support must take its moment.")
    if built.is_single_shear:
        said.append(
            "The members are restrained against the bending that the eccentricity of single shear causes."
        )
    if built.dowels and not built.driven:
        said.append("The dowels fit tightly, and something else holds the members together.")
    if sheet.case.reinforcement:
        said.append(f"The reinforcement adds no resistance under {sheet.roles.label}.")
        if sheet.rules_rate_fire:
            sheet.doubts.append("the cover over the reinforcing screws is not checked")
    add_protection(sheet, joint)
