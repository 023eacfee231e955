"""Swept meshes, numbered in packs, against the same equations on single nodes and in scipy."""

import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.speed.heat_kernels import conduction_matrix
from fem.heat import slabs
from fem.heat.multigrid import solve
from fem.heat.newton import Newton
from fem.heat.packs import columns_of
from fem.heat.problem import Problem, along_grain
from materials import thermal
from meshes.mesh import Cells, Mesh, drop_unused
from meshes.plan import Plan

SLANTED = along_grain((0.48, 0.6, 0.64), 3.0)  # so that edges run from level to level across the plan too
MATERIALS = {
    "timber": thermal.timber(450),
    "metal": thermal.from_tables(7850, [(0, 50), (1000, 25)], 500),
    "board": thermal.from_tables(700, 0.25, 1000),
}


def swept(levels, axis, random, air=0.1, heads=(0, 0)):
    """A warped plan of 5 × 5 cells, each cell of each layer in any material, or missing.

    Three of the cells run on for so many more layers at each end, as the `heads` of bolts do.
    """
    levels += sum(heads)
    points = np.indices((6, 6)).reshape(2, -1).T * 4 + random.uniform(-1, 1, (36, 2))
    corner = (np.arange(5)[:, None] * 6 + np.arange(5)).reshape(-1, 1)
    plan = Plan(points, corner + [0, 6, 7, 1], np.zeros(25))
    points, nodes = plan.swept(np.cumsum(random.uniform(0.2, 3, levels)), axis)
    nodes = nodes.reshape(-1, 8)
    kind = random.choice(4, len(nodes), p=[0.7 - air, 0.2, 0.1, air])
    cell, layer = np.divmod(np.arange(len(nodes)), levels - 1)
    kind[((layer < heads[0]) | (layer >= levels - 1 - heads[1])) & ~np.isin(cell, [0, 12, 24])] = 3
    blocks = [Cells("hexahedron", name, nodes[kind == index]) for index, name in enumerate(MATERIALS)]
    return Mesh(*drop_unused(points, blocks)[:2])


def in_packs(problem, count):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(slabs, "_SLABS_FROM", {count: 0})
        parts, numbering = slabs.in_slabs(problem.mesh)
    assert parts.lanes == 8
    return Newton(problem, parts, numbering), numbering.old, numbering.new


SWEEPS = {
    "levels": st.integers(10, 34),
    "axis": st.integers(0, 2),
    "count": st.sampled_from([1, 2, 3]),
    "heads": st.tuples(*[st.sampled_from([0, 3, 9, 16, 21])] * 2),
    "seed": st.integers(0, 1000),
}


@settings(max_examples=25)
@given(**SWEEPS)
def test_packs_store_and_conduct_as_single_nodes_do(levels, axis, count, heads, seed):
    random = np.random.default_rng(seed)
    problem = Problem(swept(levels, axis, random, heads=heads), MATERIALS, [], {"timber": SLANTED})
    plain, (packs, old, new) = Newton(problem), in_packs(problem, count)
    temperature, cooled = random.uniform(20, 600, (2, len(new)))
    peak = np.maximum(temperature, cooled)
    plain.evaluate(0.0, np.zeros(0), temperature, peak)
    packs.evaluate(0.0, np.zeros(0), temperature[old], peak[old])
    assert packs.stored[new] == pytest.approx(plain.stored)
    # A secant is shifted by 1e-4 K at its lower node, and the numbering decides which that is.
    assert packs.inflow[new] == pytest.approx(plain.inflow, abs=1e-4 * plain.coupling.max())
    assert packs.coupling[new] == pytest.approx(plain.coupling, rel=1e-4)
    assert not np.delete(packs.inflow, new).any()


@pytest.mark.parametrize(("dtype", "within"), [(np.float64, 1e-6), (np.float32, 1e-2)])
@settings(max_examples=15)
@given(**SWEEPS)
def test_packs_solve_as_scipy_does(dtype, within, levels, axis, count, heads, seed):
    random = np.random.default_rng(seed)
    mesh, conductivities = (
        swept(levels, axis, random, heads=heads),
        {"timber": 0.1, "metal": 50.0, "board": 0.3},
    )
    materials = {name: thermal.from_tables(500, k, 1000) for name, k in conductivities.items()}
    newton, old, new = in_packs(Problem(mesh, materials, [], dict.fromkeys(materials, SLANTED)), count)
    newton._solve_in(dtype)
    room, level = np.full(len(old), 20.0), newton.matrix
    newton.evaluate(0.0, np.zeros(0), room, room)
    level.leak[:], level.inverse_diagonal[:] = 1e-4, 1 / (1e-4 + newton.coupling)
    level.coarsen()
    matrix = 1e-4 * scipy.sparse.eye(len(new)) + sum(
        conductivities[block.region]
        * conduction_matrix(mesh.points / 1000, "hexahedron", block.nodes, SLANTED)
        for block in mesh.cells
    )
    load = random.normal(size=len(new)) * 1e-3
    level.right_side[:] = load[old]
    answer, solved = solve(level, absolute=1e-4 * within, relative=0)
    assert level.coarse and solved
    assert answer[new] == pytest.approx(scipy.sparse.linalg.spsolve(matrix.tocsc(), load), abs=within)


def test_a_mesh_that_packs_would_not_suit_keeps_single_nodes():
    random = np.random.default_rng(0)
    mesh = swept(16, 2, random, air=0)
    skipping = Cells("hexahedron", "metal", mesh.cells[0].nodes[:1] + np.repeat([0, 1], 4))
    unsuited = [
        swept(8, 2, random),
        Mesh(mesh.points + random.normal(size=mesh.points.shape) * 1e-3, mesh.cells),
        Mesh(mesh.points, [*mesh.cells, skipping]),
    ]
    assert [columns_of(each).lanes for each in (mesh, *unsuited)] == [8, 1, 1, 1]


def test_columns_leave_out_the_levels_of_bolt_heads():
    mesh = swept(16, 2, np.random.default_rng(0), air=0, heads=(16, 9))
    assert columns_of(mesh).heights.sum() == 36 * 16 + 12 * (16 + 16)
