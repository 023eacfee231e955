"""Read a user's mesh with the reader that its format needs."""

from pathlib import Path

from meshes.grouped import GroupedMesh
from meshes.msh_text import is_msh


def is_for_gmsh(path: Path) -> bool:
    """A gmsh mesh may have any name. A file of no known kind goes there too, to be refused."""
    return is_msh(path) or not _format_of(path)


def read_grouped(path: Path) -> GroupedMesh:
    if is_for_gmsh(path):
        from meshes.msh import read_msh

        return read_msh(path)
    if (kind := _format_of(path)) == "abaqus":
        from meshes.abaqus.model import read_inp

        return read_inp(path)
    from meshes.by_meshio import read_by_meshio

    return read_by_meshio(path, kind)


def _format_of(path: Path) -> str:
    import meshio

    name = path.name.lower()
    kinds = [kinds for ending, kinds in meshio.extension_to_filetypes.items() if name.endswith(ending)]
    return kinds[0][0] if kinds and "gmsh" not in kinds[0] else ""
