"""The sheet of an assembly: the charring of its timber, and what its parts leave presumed."""

import numpy as np

from charline.hand.charring import add_charring
from charline.hand.sheet import Sheet
from charline.hand.unused import STRENGTH_KEYS, warn_unused
from charline.joints.assembly.fit import loose_solids, replaced_metal
from charline.joints.assembly.geometry import Assembly
from charline.joints.assembly.parts import Parts
from meshes.heat.envelope import FACES
from meshes.heat.parts.shapes import Box
from meshes.heat.parts.survey import Survey

_CLEAR_OF_CUTS = 100.0  # mm


def add_checks(sheet: Sheet, joint: Assembly, parts: Parts, survey: Survey) -> None:
    if "timber" in parts.materials.values():
        add_charring(sheet)
    warn_unused(sheet, *(key for key in STRENGTH_KEYS if key != "adhesive" or not parts.of_kind(key)))
    sheet.warnings += [
        f"joint.parameters.{name} has no effect, since no part uses it" for name in parts.unused
    ]
    replaced = replaced_metal(parts)
    sheet.warnings += [] if sheet.design.fire_minutes else replaced
    sheet.conditions += [
        *replaced,
        *_files(joint, parts),
        *_cuts(parts),
        *_contacts(joint, parts, survey),
    ]
    _add_covers(sheet, joint, parts, survey)
    _add_near_cuts(sheet, parts, survey)
    for name in loose_solids(parts):
        sheet.doubt_in_fire(
            f"{name!r} touches another member, and the gap that opens there cannot be put into a STEP "
            f"solid; leave {survey.around.parting:g} mm between them, or set joint.part.{name}.glued = true "
            "if it is glued"
        )


def _files(joint: Assembly, parts: Parts) -> list[str]:
    """A wrong unit can give a size that is possible, which only the user can tell."""
    found = []
    for name, part in joint.named_parts.items():
        if part.file:
            corners = np.vstack([parts.body.pieces[index].shape.bounds for index in parts.copies(name)])
            size = " × ".join(f"{extent:.4g}" for extent in np.ptp(corners, axis=0))
            found.append(f"The part {name!r}, from its STEP file, measures {size} mm along x, y and z.")
    return found


def _face_name(face: int) -> str:
    return FACES[face].replace("_", " ")


def _cuts(parts: Parts) -> list[str]:
    faces = {piece.region: piece.runs_on for piece in parts.body.pieces if piece.runs_on}
    cuts = [f"{name} ({', '.join(map(_face_name, sorted(own)))})" for name, own in faces.items()]
    return [f"The model is cut off, and no heat passes, at these faces: {'; '.join(cuts)}."] if cuts else []


def _contacts(joint: Assembly, parts: Parts, survey: Survey) -> list[str]:
    found, timber = [], parts.of_kind("timber")
    if pairs := "; ".join(f"{first} and {second}" for first, second in survey.contacts):
        found.append(f"Members that touch separate by no more than {survey.around.parting:g} mm: {pairs}.")
    shaped = {piece.region for piece in parts.body.pieces if not isinstance(piece.shape, Box)}
    glued = [name for name in timber if joint.named_parts[name].glued or name in shaped]
    if glued and sum(piece.is_member for piece in parts.body.pieces) > 1:
        found.append(
            f"No gap opens where this timber touches another member, as if it were glued: {', '.join(glued)}."
        )
    return found


def _add_near_cuts(sheet: Sheet, parts: Parts, survey: Survey) -> None:
    """A cut near the metal is sound only as a plane of symmetry, or where nothing burns beyond it."""
    body, clear = parts.body, min(2 * survey.around.char_reach, _CLEAR_OF_CUTS)
    nearest: dict[tuple[str, int], float] = {}
    for piece in (piece for piece in body.pieces if piece.runs_on):
        metal = [
            body.pieces[index].shape.bounds for index in body.near(piece.shape.bounds) if body.is_metal[index]
        ]
        for face in piece.runs_on if metal else ():
            axis, is_high = divmod(face, 2)
            inward = (np.array(metal)[:, is_high, axis] - piece.shape.bounds[is_high, axis]) * (
                1 - 2 * is_high
            )
            if (distance := max(inward.min(), 0.0)) < nearest.get((piece.region, face), clear):
                nearest[piece.region, face] = distance
    for (name, face), distance in nearest.items():
        where = f"{distance:.0f} mm from the {_face_name(face)} of {name}"
        if face in survey.around.exposed:
            sheet.doubt_in_fire(
                f"metal lies {where}, which is in fire.exposed but also in the part's runs_on; remove it "
                f"from one of them, or cut the member off at least {clear:.0f} mm from the metal"
            )
        else:
            sheet.conditions.append(
                f"The model of {name!r} is cut off at its {_face_name(face)}, {distance:.0f} mm from the "
                "metal. No heat may reach the metal from beyond that cut."
            )


def _add_covers(sheet: Sheet, joint: Assembly, parts: Parts, survey: Survey) -> None:
    """Credit each board only for its tested fall-off time, since no part falls off in the model."""
    required, pieces = sheet.design.fire_minutes or 0.0, parts.body.pieces
    burning = survey.air.touched_by_fire & survey.air.solid
    bare = {pieces[owner].region for owner in np.unique(survey.owners[burning])}
    bare |= {piece.region for piece in pieces if not isinstance(piece.shape, Box)}
    for name, kind in parts.kinds.items():
        minutes, key = joint.named_parts[name].fall_off_time, f"joint.part.{name}.fall_off_time"
        if minutes and minutes >= required:
            sheet.conditions.append(
                f"A test shows that {name!r}, as fixed, stays in place for {minutes:g} min."
            )
        elif minutes:
            sheet.doubt_in_fire(
                f"{name!r} falls off at {minutes:g} min, and the model keeps it; leave it out"
            )
        elif kind == "gypsum" or (kind in ("stone_wool", None) and name in bare - parts.body.metal_regions):
            sheet.doubt_in_fire(
                f"{name!r} never falls off in the model; give {key} from a test, or leave the part out"
            )
    if stated := list(dict.fromkeys(piece.region for piece in parts.body.pieces if piece.filling == "gap")):
        sheet.conditions.append(
            f"These gaps are enclosed or sealed, so that no fire enters: {', '.join(stated)}."
        )
    sheet.conditions.append("Every part stays in place, and no gap opens further as the connection deforms.")
