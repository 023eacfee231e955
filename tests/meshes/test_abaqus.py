from pathlib import Path

import numpy as np
import pytest

from meshes.grouped import BadMesh
from meshes.reader import read_grouped

TWO_PARTS = (Path(__file__).parent / "data" / "two-parts.inp").read_text()
CUBE = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "Job-1.INP").write_bytes(text.encode(encoding))
        return read_grouped(tmp_path / "Job-1.INP")

    return read_text


def box_of(mesh, group):
    """The lowest and the highest corner, in thousandths of the file's unit."""
    points = mesh.points[np.concatenate([nodes.ravel() for _, nodes in group])]
    return (1000 * np.array([points.min(axis=0), points.max(axis=0)])).round(6).tolist()


def flat_file(kind, count, more=""):
    """One element, whose nodes beyond the eighth are of no account."""
    points = [*CUBE, *[(0.5, 0.5, 0.5)] * 19][:count]
    nodes = "".join(f"{label}, {x}, {y}, {z}\n" for label, (x, y, z) in enumerate(points, 1))
    labels = [str(label) for label in (7, *range(1, count + 1))]
    lines = ",\n".join(", ".join(labels[start : start + 16]) for start in range(0, count + 1, 16))
    return f"*NODE, NSET=all\n{nodes}*ELEMENT, TYPE={kind}, ELSET=body\n{lines}\n{more}"


@pytest.mark.parametrize(
    ("change", "encoding"),
    [
        (str, "utf-8"),
        (str, "utf-8-sig"),
        (lambda text: text.replace("\n", "\r\n"), "utf-16"),
        (lambda text: text.replace("\n", " \n\n").replace(", ", ",\t"), "cp1252"),
        (lambda text: text.replace("0.004", "4.D-3").replace("name=Fire", "\n name=Fire"), "utf-8"),
        (lambda text: text.replace("_Fire_S1, S1", "BLOCK-1.1, s1"), "utf-8"),
    ],
)
def test_instances_are_placed_named_and_tied(read, change, encoding):
    mesh = read(change(TWO_PARTS), encoding)
    assert set(mesh.volumes) == {"Wood", "Block-1.Wood", "Block-1", "Steel plate-1"}
    wood, plate = mesh.volumes["Wood"], mesh.volumes["Steel plate-1"]
    assert box_of(mesh, wood) == [[0, 0, 0], [10, 10, 20]]
    assert box_of(mesh, plate) == [[0, 0, 20], [10, 10, 24]]
    assert box_of(mesh, mesh.surfaces["Fire"]) == [[0, 0, 0], [10, 10, 0]]
    assert box_of(mesh, [("", mesh.node_sets["Back"])]) == [[0, 0, 24], [10, 10, 24]]
    assert len(np.intersect1d(wood[0][1], plate[0][1])) == 4


def test_a_set_of_a_part_covers_all_its_instances(read):
    second = "*Instance, name=Block-2, part=Block\n0.01, 0., 0.\n*End Instance\n*Nset, nset=Back"
    mesh = read(TWO_PARTS.replace("*Nset, nset=Back", second))
    assert box_of(mesh, mesh.volumes["Wood"]) == [[0, 0, 0], [20, 10, 20]]
    assert box_of(mesh, mesh.volumes["Block-2.Wood"]) == [[10, 0, 0], [20, 10, 20]]


@pytest.mark.parametrize(
    ("kind", "count", "faces"),
    [  # Abaqus's numbering, by the labels of the nodes
        ("C3D10M", 10, ["123", "124", "234", "134"]),
        ("DC3D15", 15, ["123", "456", "1245", "2356", "1346"]),
        ("C3D20RT", 20, ["1234", "5678", "1256", "2367", "3478", "1458"]),
    ],
)
def test_faces_of_second_order_elements(read, kind, count, faces):
    surfaces = "".join(f"*SURFACE, NAME={name}\nbody, S{number}\n" for number, name in enumerate(faces, 1))
    mesh = read(flat_file(kind, count, surfaces + "*SURFACE, NAME=free\nbody,\n"))
    assert mesh.has_higher_order
    for name in faces:
        assert "".join(map(str, sorted(mesh.surfaces[name][0][1][0] + 1))) == name
    assert len(mesh.surfaces["free"]) == len(faces)


def test_a_local_system_moves_the_nodes_after_it(read):
    mesh = read("*System\n5., 0., 0., 5., 1., 0.\n4., 0., 0.\n" + flat_file("C3D8", 8))
    assert mesh.points[[0, 1, 3, 4]].tolist() == [[5, 0, 0], [5, 1, 0], [4, 0, 0], [5, 0, 1]]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("*Tie, name=Constraint-1, adjust=yes", "*Contact Pair, interaction=Gap", "merge the instances"),
        ("0.01,        0.004,", "0.01,        0.004x,", "'0.004x' where a number belongs"),
        ("      2,         0.01,", "      2,         0,01,", "give a label, x, y and z"),
        ("          0.,         0.01,         0.02\n", "0.001, 0.01, 0.02\n", "do not match"),
        ("*Nset, nset=Back", "*Include, input=sets.inp\n*Nset, nset=Back", "another file"),
        ("type=DC3D8", "type=C3D5", "type C3D5"),
        ("9, 10, 11, 12", "9, 10, 11, 13", "label 13"),
        ("9, 10, 11, 12", "9, 10, 11", "does not have 8 nodes"),
        ("_Fire_S1, S1", "_Fire_S1, S7", "face 'S7'"),
        ("_Fire_S1, S1", "Fire_S1, S1", "set 'Fire_S1'"),
        ("*End Assembly", "", "cut off"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(read, old, new, words):
    with pytest.raises(BadMesh, match=words):
        read(TWO_PARTS.replace(old, new))


def test_what_is_left_out_is_said(read):
    more = "*Element, type=B31, elset=bar\n9, 1, 7\n*Beam Section, elset=bar\n*Orientation, name=grain\n"
    mesh = read(flat_file("C3D8", 8, more))
    assert list(mesh.volumes) == ["body"]
    assert "beams" in mesh.notes[0] and "grain runs along x" in mesh.notes[1]
