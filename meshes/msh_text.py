"""A .msh file as editors and other programs leave it, made into what gmsh reads safely."""

import codecs
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import numpy as np

from meshes.grouped import BadMesh

_BYTES = "latin-1"  # one character a byte, so that binary data and UTF-8 pass unchanged
_LONGEST_HEADING = 1000


@dataclass(frozen=True)
class MshFormat:
    version: float
    binary: bool
    line: str


def is_msh(path: Path) -> bool:
    try:
        with _opened(path):
            return True
    except BadMesh:
        return False


def declared_nodes(path: Path) -> int:
    """The node count in the file's header, without reading the nodes."""
    with _opened(path) as (form, file):
        try:
            next(line for line in file if line.lstrip().startswith(("$Nodes", "$ParametricNodes")))
            if form.version >= 4 and form.binary:
                return int(np.frombuffer(file.read(16).encode(_BYTES), np.uint64)[1])
            return int(file.readline().split()[1 if form.version >= 4 else 0])
        except (StopIteration, ValueError, IndexError):
            raise BadMesh("it holds no nodes; mesh the model in 3D before saving it") from None


def write_plain_copy(path: Path, target: Path) -> MshFormat:
    """The copy starts with $MeshFormat: anything else gmsh would run as a script."""
    with _opened(path) as (form, file):
        encoding = _BYTES if file.encoding == _BYTES else "utf-8"
        with target.open("w", encoding=encoding, newline="") as copy:
            copy.write(f"$MeshFormat\n{form.line}\n")
            if form.binary:
                shutil.copyfileobj(file, copy)
            else:
                copy.writelines(line.strip(" \t\n") + "\n" for line in file)
    return form


@contextmanager
def _opened(path: Path) -> Iterator[tuple[MshFormat, TextIO]]:
    """The format, and the rest of the file after it. Line endings are made alike unless it is binary."""
    with path.open("rb") as raw:
        encoding = "utf-16" if raw.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else _BYTES
    with path.open(encoding=encoding, errors="replace") as file:
        binary = _read_format(file).binary
    with path.open(encoding=encoding, errors="replace", newline="" if binary else None) as file:
        yield _read_format(file), file


def _read_format(file: TextIO) -> MshFormat:
    mark = codecs.BOM_UTF8.decode(_BYTES)
    lines = (line.removeprefix(mark).strip() for line in iter(lambda: file.readline(_LONGEST_HEADING), ""))
    try:
        while (heading := next(filter(None, lines))).startswith("$") and heading != "$MeshFormat":
            next(line for line in lines if line == f"$End{heading[1:]}")  # such as $Comments
        if heading == "$MeshFormat":
            line = next(filter(None, lines))
            version, binary, *_ = line.split()
            return MshFormat(float(version), binary == "1", line)
    except (StopIteration, ValueError):
        pass
    raise BadMesh(
        "it is not a gmsh mesh; in gmsh, mesh the model in 3D and save it as .msh, version 2.2 or 4.1. "
        "A mesh in another format needs that format's ending, such as .inp or .vtu"
    )
