"""Nodes that are solved as one, against the same mesh with none tied and against a closed form."""

from dataclasses import replace

import numpy as np
import pytest

from charline.heat.history import burn
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.progress import silent
from fem.heat.problem import Exposure, Problem
from fem.heat.slabs import in_slabs
from fem.heat.stepping import Control, march
from materials import thermal
from meshes.heat import prism
from meshes.heat.envelope import Envelope
from meshes.heat.ties import tied_places
from meshes.mesh import Cells, Mesh
from meshes.plan import Plan

HIDDEN = {
    "joint": {"type": "wsw", "side_thickness": 40, "plate_thickness": 8, "diameter": 12, "slot": "filled"}
    | {"rows": 1, "per_row": 4, "height": 220, "plate_height": 70, "plate_end": 30},
    "timber": {"class": "GL24h"},
    "fire": {"duration": 30, "exposed": ["front", "back", "top", "bottom"]},
    "mesh": {"refine": 0.6},
}


def bar(regions):
    """Twelve cells of 1 mm along x, one across and ten along the sweep."""
    plan = Plan(
        np.indices((13, 2)).reshape(2, -1).T * 1.0, 2 * np.arange(12)[:, None] + [0, 2, 3, 1], np.zeros(12)
    )
    points, nodes = plan.swept(np.arange(11.0), 2)
    parts = zip(regions, np.split(nodes, len(regions)), strict=True)
    return points, [Cells("hexahedron", name, part.reshape(-1, 8)) for name, part in parts]


def three_but_at_the_ends(x, y):
    return np.where(x % 12, 3.0, 0.0)


def test_a_run_keeps_to_its_width_and_stops_at_another_region():
    points, cells = bar(["timber", "plate"])
    middles = tied_places(points, cells, [three_but_at_the_ends])[::22, 0]
    assert middles.tolist() == [0, 2, 2, 2, 4.5, 4.5, 6, 8, 8, 8, 10.5, 10.5, 12]


@pytest.mark.parametrize(("axis", "ends"), [(0, ("end", "far_end")), (1, ("bottom", "top"))])
def test_tied_nodes_conduct_steadily_as_the_bar_does(axis, ends):
    points, cells = bar(["body"])
    widths = [three_but_at_the_ends]
    if axis:
        points = np.column_stack([1 - points[:, 1], points[:, 0], points[:, 2]])
        widths = [lambda x, y: 0 * x, lambda x, y: three_but_at_the_ends(y, x)]
    faces = Envelope(tuple(points.max(axis=0)), frozenset()).name_faces(points, cells)
    ties = tied_places(points, cells, widths)
    held = [
        Exposure([face], lambda t, at=at: 0 * t + at, 1e9) for face, at in zip(ends, (140, 20), strict=True)
    ]
    mesh, cold = Mesh(points, cells, faces, tied=ties), np.full(len(points), 20.0)
    problem = Problem(mesh, {"body": thermal.from_tables(100, 1.0, 1000)}, held)
    *_, last = march(problem, 0.0, cold, cold, [300.0], Control(newton_tolerance=1e-3))
    assert len(np.unique(ties[:, axis])) < 8
    assert last.temperature == pytest.approx(140 - 10 * ties[:, axis], abs=0.01)


def test_no_node_is_tied_along_both_axes():
    plan = Plan(
        np.indices((9, 9)).reshape(2, -1).T * 1.0,
        (9 * np.arange(8)[:, None] + np.arange(8)).reshape(-1, 1) + [0, 9, 10, 1],
        np.zeros(64),
    )
    points, nodes = plan.swept(np.arange(3.0), 2)
    widths = [lambda x, y: np.where(y < 4, 3.0, 0.0), lambda x, y: 0 * x + 3]
    moves = tied_places(points, [Cells("hexahedron", "body", nodes.reshape(-1, 8))], widths) - points[:, :2]
    is_low = points[:, 1] < 4
    assert moves[is_low, 0].any() and not moves[is_low, 1].any()
    assert moves[~is_low, 1].any() and not moves[~is_low, 0].any()


@pytest.mark.parametrize("more", [{}, {"connection": {"to": "splice", "gap": 2}}])
def test_ties_save_nodes_and_leave_the_steel_as_hot(monkeypatch, more):
    monkeypatch.setattr(prism, "LARGE_MESH", 0)
    case = parse_case(HIDDEN | more)
    model = family_of(case).heat_model()
    tied = model.recipe.build()
    free = replace(tied, tied=None)
    assert len(in_slabs(tied)[1].old) < (0.8 if more else 0.7) * len(in_slabs(free)[1].old)
    runs = [burn(case, model, mesh, [], {}, silent) for mesh in (tied, free)]
    for steel in map(tied.nodes_of, ("plate", "fastener")):
        hot, expected = (run.temperatures[-1][steel] for run in runs)
        assert (hot.mean(), hot.max()) == pytest.approx((expected.mean(), expected.max()), rel=0.005)
    assert runs[0].energy_error < 1e-3


@pytest.mark.parametrize("to", ["splice", "steel", "column"])
@pytest.mark.parametrize("gap", [2, 20])
def test_no_node_in_a_gap_is_tied_across_it(monkeypatch, to, gap):
    """Ties in a gap of 2 mm made the char along it 2.5 % too shallow."""
    monkeypatch.setattr(prism, "LARGE_MESH", 0)
    column = {"column": {"depth": 260, "rows": 1, "per_row": 1}} if to == "column" else {}
    case = parse_case(HIDDEN | {"connection": {"to": to, "gap": gap} | column})
    mesh = family_of(case).heat_model().recipe.build()
    x = mesh.points[:, 0]
    is_tied, in_gap = mesh.tied[:, 0] != x, (-gap <= x) & (x <= 0)
    assert is_tied.any() and in_gap.any() and not is_tied[in_gap].any()
