"""The unit of a user's mesh, and of the points that the case names in it."""

import numpy as np

from charline.case.model import Case
from charline.errors import MISSING, InputError
from charline.heat.model import fire_of
from charline.joints.user_mesh.geometry import UserMesh
from meshes.facets import facet_areas
from meshes.mesh import Floats, Mesh
from meshes.quality import volume_of

_SMALLEST = 5.0  # mm across
_DOUBTFUL = 20.0  # mm across
_THINNEST_TIMBER, _THINNEST = 3.0, 0.3  # mm of material behind the exposed faces, on average
_SURELY_UNSCALED = 100.0  # a scale at which no point in mm lies so near the origin by intent


def refuse_tiny(joint: UserMesh, points: Floats) -> None:
    if np.ptp(points, axis=0).max() < _SMALLEST:
        _refuse(joint, points, "")


def unit_notes(case: Case, joint: UserMesh, mesh: Mesh) -> list[str]:
    """A long beam in metres passes for a small model in mm, but it has next to nothing behind its faces."""
    area = sum(facet_areas(mesh.points, f).sum() for name in fire_of(case).exposed for f in mesh.faces[name])
    depth = sum(volume_of(mesh.points, block) for block in mesh.cells) / area
    has_timber = any(material.casefold() == "timber" for material in joint.regions.values())
    if depth < (_THINNEST_TIMBER if has_timber else _THINNEST):
        _refuse(joint, mesh.points, f", with only {depth:.2g} mm behind its exposed faces")
    size = _size(mesh.points)
    if joint.scale is None and np.ptp(mesh.points, axis=0).max() < _DOUBTFUL:
        return [
            f"The mesh is read in mm, and measures only {size}. If it has another unit, give joint.scale."
        ]
    if joint.scale in (None, 1):
        return []
    return [
        f"With joint.scale = {joint.scale:g} the mesh measures {size}. "
        "Probes, char lines and results are in mm.",
        *_unscaled_points(case, joint.scale or 1.0, mesh.points),
    ]


def _refuse(joint: UserMesh, points: Floats, detail: str) -> None:
    if joint.scale == 1:  # the user has confirmed it
        return
    raise InputError(
        "joint.scale",
        MISSING if joint.scale is None else joint.scale,
        f"the mesh would measure {_size(points)}{detail}, so it seems to be in metres; give the mm in one "
        "of its units, as joint.scale = 1000, or confirm this size with joint.scale = 1",
    )


def _size(points: Floats) -> str:
    return " × ".join(f"{float(f'{extent:.4g}'):g}" for extent in np.ptp(points, axis=0)) + " mm"


def _unscaled_points(case: Case, scale: float, points: Floats) -> list[str]:
    """A point in metres lies beside the origin, where the mesh may well be, and would give wrong results."""
    named = {f"probe.{probe.name}.at": [probe.at] for probe in case.probe}
    named |= {f"char_line.{c.name}.end": [c.start, c.end] for c in case.char_line if c.start and c.end}
    reach, found = 1.5 * np.abs(points).max(axis=0), []
    for key, places in named.items():
        if scale > 1 and np.any(places) and (np.abs(places) * scale <= reach).all():
            in_mm = [round(scale * value, 6) for value in places[-1]]
            cure = f"this seems to be in the unit of the mesh file; give it in mm, as {in_mm}"
            if scale >= _SURELY_UNSCALED:
                raise InputError(key, list(places[-1]), cure)
            found.append(
                f"{key} = {list(places[-1])} is read in mm. If it is in the mesh's unit, write {in_mm}."
            )
    return found
