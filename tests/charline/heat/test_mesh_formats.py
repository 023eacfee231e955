"""One column of timber, 10 × 10 × 30 mm and heated at z = 0, in the forms in which people have it."""

import meshio
import numpy as np
import pytest

import charline
from charline.errors import InputError
from meshes.session import gmsh_model

LAYERS = 30
POINTS = np.array(
    [(x, y, z) for z in range(LAYERS + 1) for x, y in [(0, 0), (10, 0), (10, 10), (0, 10)]], float
)
CELLS = np.arange(8) + 4 * np.arange(LAYERS)[:, None]
COMMON = {
    "timber": {"class": "C24"},
    "char_line": [{"name": "through", "start": [5, 5, 0], "end": [5, 5, 30]}],
    "probe": [{"name": "deep", "at": [5, 5, 10]}],
}


def run(joint, face="hot", **more):
    return charline.run(COMMON | {"joint": joint, "fire": {"duration": 10, "exposed": [face]}} | more)


def own(path, region="wood", **more):
    return {"type": "mesh", "file": str(path), "regions": {region: "timber"}} | more


@pytest.fixture(scope="module")
def member():
    """The same column, from Charline's own mesher."""
    return run({"type": "member", "width": 30, "height": 10, "length": 10}, "front")["heat"]


def assert_heats_as(results, member):
    heat = results["heat"]
    assert heat["char_depth"]["through"][-1] == pytest.approx(member["char_depth"]["through"][-1], rel=0.03)
    assert heat["probes"]["deep"][-1] == pytest.approx(member["probes"]["deep"][-1], rel=0.03)


def write_inp(path, scale=1.0):
    nodes = "".join(f"{n}, {x:g}, {y:g}, {z:g}\n" for n, (x, y, z) in enumerate(POINTS / scale, 1))
    cells = "".join(f"{n}, {', '.join(map(str, row + 1))}\n" for n, row in enumerate(CELLS, 1))
    sets = "*Surface, name=hot\n1, S1\n*Nset, nset=nodes\n1, 2, 3, 4\n*Nset, nset=edge\n1, 2\n"
    path.write_text(f"*Node\n{nodes}*Element, type=DC3D8, elset=WOOD\n{cells}{sets}")
    return path


def write_boxes(path, boxes, size, order=1):
    with gmsh_model() as gmsh:
        tags = [gmsh.model.occ.addBox(*box) for box in boxes]
        gmsh.model.occ.synchronize()
        gmsh.model.addPhysicalGroup(3, tags, name="wood")
        bottom = gmsh.model.getEntitiesInBoundingBox(-1, -1, -1e-3, 99, 99, 1e-3, 2)
        gmsh.model.addPhysicalGroup(2, [tag for _, tag in bottom], name="hot")
        gmsh.model.mesh.setSize(gmsh.model.getEntities(0), size)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(order)
        gmsh.option.setNumber("Mesh.SaveGroupsOfNodes", 1)
        gmsh.write(str(path))
    return path


@pytest.mark.parametrize(("scale", "face"), [(1, "hot"), (1000, "Nodes"), (25.4, "HOT")])
def test_an_abaqus_file_in_any_unit(tmp_path, member, scale, face):
    results = run(own(write_inp(tmp_path / "job.inp", scale), scale=scale), face)
    assert_heats_as(results, member)
    warnings = " ".join(results["warnings"])
    assert ("10 × 10 × 30 mm" in warnings) == (scale != 1)
    assert ("100 mm² in all" in warnings) == (face == "Nodes")


@pytest.mark.parametrize(
    ("name", "array"),
    [("a.vtu", "region"), ("a.vtk", "region"), ("a.mesh", "medit:ref"), ("a.bdf", "nastran:ref")],
)
def test_numbered_groups_in_meshios_formats(tmp_path, member, name, array):
    cells, numbers = [("hexahedron", CELLS), ("quad", CELLS[:1, :4])], [np.full(LAYERS, 4), np.array([7])]
    with np.printoptions(legacy="1.25"):
        meshio.write(tmp_path / name, meshio.Mesh(POINTS, cells, cell_data={array: numbers}))
    assert_heats_as(run(own(tmp_path / name, "4"), "7"), member)


def test_named_groups_in_meshios_formats(tmp_path, member):
    cells, numbers = [("hexahedron", CELLS), ("quad", CELLS[:1, :4])], [np.full(LAYERS, 1), np.array([1])]
    names = {"wood": np.array([1, 3]), "hot": np.array([1, 2])}
    meshio.write(
        tmp_path / "a.vol", meshio.Mesh(POINTS, cells, cell_data={"netgen:index": numbers}, field_data=names)
    )
    assert_heats_as(run(own(tmp_path / "a.vol")), member)


@pytest.mark.parametrize("name", ["second.msh", "second.inp"])
def test_a_second_order_mesh_is_solved_on_its_corners(tmp_path, name):
    first, second = (
        run(own(write_boxes(tmp_path / file, [(0, 0, 0, 10, 10, 30)], 4, order)))
        for file, order in (("first.msh", 1), (name, 2))
    )
    assert second["mesh"] == first["mesh"]
    assert second["heat"]["probes"]["deep"] == pytest.approx(first["heat"]["probes"]["deep"], rel=1e-4)
    assert [any("corner nodes" in text for text in each["warnings"]) for each in (first, second)] == [
        False,
        True,
    ]


def test_a_long_beam_in_metres_needs_its_scale(tmp_path):
    joint = own(write_boxes(tmp_path / "metres.msh", [(0, 0, 0, 6, 0.16, 0.48)], 0.5))
    with pytest.raises(InputError, match="joint.scale = 1000") as refusal:
        run(joint, char_line=[], probe=[])
    assert refusal.value.key == "joint.scale"
    results = run(joint | {"scale": 1000}, char_line=[], probe=[])
    section = results["heat"]["residual_section"]
    assert (section["x"][-1], section["initial"][10]) == pytest.approx((6000, 160 * 480))
    assert any("no temperature or char can be trusted" in text for text in results["warnings"])


def test_pieces_that_share_no_node_are_warned_of(tmp_path):
    path = write_boxes(tmp_path / "a.msh", [(0, 0, 0, 10, 10, 20), (1.3, 1.3, 20, 7, 7, 10)], 8)
    assert any("2 separate pieces" in text for text in run(own(path))["warnings"])


@pytest.mark.parametrize(
    ("scale", "more", "key", "words"),
    [
        (0.001, {}, "joint.scale", "1000"),
        (1000, {"probe": [{"name": "a", "at": [0.005, 0.005, 0.01]}]}, "probe.a.at", "[5.0, 5.0, 10.0]"),
        (
            1000,
            {"char_line": [{"name": "a", "start": [0, 0, 0], "end": [0, 0, 0.03]}]},
            "char_line.a.end",
            "mm",
        ),
        (1000, {"face": "edge"}, "fire.exposed", "no outer face"),
    ],
)
def test_refused_scales_points_and_sets(tmp_path, scale, more, key, words):
    with pytest.raises(InputError) as refusal:
        run(own(write_inp(tmp_path / "job.inp", 1000), scale=scale), **more)
    assert refusal.value.key == key and words in str(refusal.value)


def test_files_that_hold_no_volume_are_refused(tmp_path):
    meshio.write(tmp_path / "skin.stl", meshio.Mesh(POINTS, [("triangle", CELLS[:1, :3])]))
    (tmp_path / "broken.vtu").write_text("<VTKFile")
    meshio.write(tmp_path / "cut.dat", meshio.Mesh(POINTS, [("hexahedron", CELLS)]))
    (tmp_path / "cut.dat").write_bytes((tmp_path / "cut.dat").read_bytes()[:500])
    for name, words in {"skin.stl": "no solid cells", "broken.vtu": "as vtu", "cut.dat": "too early"}.items():
        with pytest.raises(InputError, match=words):
            run(own(tmp_path / name))
