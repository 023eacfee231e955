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
from meshes.heat.ties import tied_x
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
    middles = tied_x(points, cells, three_but_at_the_ends)[::22]
    assert middles.tolist() == [0, 2, 2, 2, 4.5, 4.5, 6, 8, 8, 8, 10.5, 10.5, 12]


def test_tied_nodes_conduct_steadily_as_the_bar_does():
    points, cells = bar(["body"])
    faces = Envelope((12.0, 1.0, 10.0), frozenset()).name_faces(points, cells)
    ties = tied_x(points, cells, three_but_at_the_ends)
    ends = [
        Exposure([face], lambda t, at=at: 0 * t + at, 1e9) for face, at in (("end", 140), ("far_end", 20))
    ]
    mesh, cold = Mesh(points, cells, faces, tied_x=ties), np.full(len(points), 20.0)
    problem = Problem(mesh, {"body": thermal.from_tables(100, 1.0, 1000)}, ends)
    *_, last = march(problem, 0.0, cold, cold, [300.0], Control(newton_tolerance=1e-3))
    assert len(np.unique(ties)) < 8
    assert last.temperature == pytest.approx(140 - 10 * ties, abs=0.01)


def test_ties_save_nodes_and_leave_the_steel_as_hot(monkeypatch):
    monkeypatch.setattr(prism, "LARGE_MESH", 0)
    case = parse_case(HIDDEN)
    model = family_of(case).heat_model()
    tied = model.recipe.build()
    free = replace(tied, tied_x=None)
    assert len(in_slabs(tied)[1].old) < 0.7 * len(in_slabs(free)[1].old)
    runs = [burn(case, model, mesh, [], {}, silent) for mesh in (tied, free)]
    for steel in map(tied.nodes_of, ("plate", "fastener")):
        hot, expected = (run.temperatures[-1][steel] for run in runs)
        assert (hot.mean(), hot.max()) == pytest.approx((expected.mean(), expected.max()), rel=0.005)
    assert runs[0].energy_error < 1e-3


@pytest.mark.parametrize("to", ["splice", "steel", "column"])
@pytest.mark.parametrize("gap", [2, 20])
def test_no_node_in_a_gap_is_tied(monkeypatch, to, gap):
    """Ties in a gap of 2 mm made the char along it 2.5 % too shallow."""
    monkeypatch.setattr(prism, "LARGE_MESH", 0)
    column = {"column": {"depth": 260, "rows": 1, "per_row": 1}} if to == "column" else {}
    case = parse_case(HIDDEN | {"connection": {"to": to, "gap": gap} | column})
    mesh = family_of(case).heat_model().recipe.build()
    x = mesh.points[:, 0]
    is_tied, in_gap = mesh.tied_x != x, (-gap <= x) & (x <= 0)
    assert is_tied.any() and in_gap.any() and not is_tied[in_gap].any()
