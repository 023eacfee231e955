"""Read a user's gmsh file by its physical groups."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from meshes.grouped import CORNERS, USE_SOLIDS, BadMesh, Group, GroupedMesh
from meshes.msh_text import declared_nodes, write_plain_copy
from meshes.session import gmsh_model, uses_gmsh

_SHAPES = {
    "Triangle": "triangle",
    "Quadrilateral": "quadrangle",
    "Tetrahedron": "tetra",
    "Prism": "wedge",
    "Hexahedron": "hexahedron",
}
_GROUPS_LOST = (
    'no element is in a physical group, as happens in version 2.2 with "Save all elements" (Mesh.SaveAll); '
    "with a physical volume defined, save it without that option or as version 4.1"
)


@uses_gmsh
def read_msh(path: Path) -> GroupedMesh:
    declared_nodes(path)
    with tempfile.TemporaryDirectory() as folder, gmsh_model() as gmsh:
        # gmsh would also run an option script that lies beside the file, so it gets a copy on its own.
        alone = Path(folder) / "mesh.msh"
        form = write_plain_copy(path, alone)
        try:
            gmsh.merge(str(alone))
        except Exception as error:  # gmsh raises nothing more specific
            reason = str(error).replace(str(alone), path.name)
            raise BadMesh(f"gmsh cannot read it ({reason}); save it again") from None
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        if not len(tags) or not np.isfinite(coordinates).all():
            raise BadMesh("its nodes are missing or not finite; save it again")
        order = np.argsort(tags)
        volumes, surfaces = (_groups(gmsh, dimension, tags[order]) for dimension in (3, 2))
        ungrouped = sum(
            len(cells)
            for entity in gmsh.model.getEntities(3)
            if not len(gmsh.model.getPhysicalGroupsForEntity(*entity))
            for cells in gmsh.model.mesh.getElements(*entity)[1]
        )
        if form.version < 3 and ungrouped and not any([*volumes.values(), *surfaces.values()]):
            raise BadMesh(_GROUPS_LOST)
        orders = [
            gmsh.model.mesh.getElementProperties(kind)[2] for kind in gmsh.model.mesh.getElementTypes(3)
        ]
        points = coordinates.reshape(-1, 3)[order]
        return GroupedMesh(points, volumes, surfaces, ungrouped, has_higher_order=max(orders, default=1) > 1)


def _groups(gmsh: Any, dimension: int, node_tags: np.ndarray) -> dict[str, Group]:
    groups: dict[str, Group] = {}
    for _, tag in gmsh.model.getPhysicalGroups(dimension):
        try:
            name = gmsh.model.getPhysicalName(dimension, tag) or str(tag)
        except UnicodeDecodeError as error:
            name = error.object.decode(errors="replace")
            raise BadMesh(
                f"the name of group {name!r} is not in UTF-8; save the file in that encoding"
            ) from None
        group = groups.setdefault(name, [])
        for entity in gmsh.model.getEntitiesForPhysicalGroup(dimension, tag):
            kinds, _, nodes = gmsh.model.mesh.getElements(dimension, entity)
            for kind, corners in zip(kinds, nodes, strict=True):
                title, _, _, count, *_ = gmsh.model.mesh.getElementProperties(kind)
                if not (shape := _SHAPES.get(title.split()[0])):
                    raise BadMesh(f"group {name!r} has elements of type {title!r}; {USE_SOLIDS}")
                rows = corners.reshape(-1, count)[:, : CORNERS[shape]]
                group.append((shape, np.searchsorted(node_tags, rows)))
    return groups
