"""The kernels against scikit-fem, whose shape functions, mapping and assembly are its own."""

import numpy as np
import pytest
import scipy.sparse
import skfem
from skfem.helpers import dot, grad

from benchmarks.speed.heat_kernels import conduction_matrix, skfem_basis
from benchmarks.verification.heat_convergence import cube
from fem.elements import element
from fem.heat.assembly import facet_areas, integrate_cells
from fem.heat.newton import Newton
from fem.heat.problem import Problem, along_grain
from materials import thermal
from meshes.mesh import Mesh
from meshes.plan import Plan

GRAIN = along_grain((0.6, 0.8, 0.0), 2.0)
SHAPES = ["hexahedron", "wedge", "tetra"]
LAPLACE = skfem.BilinearForm(lambda u, v, w: dot(grad(u), grad(v)))
ANISOTROPIC = skfem.BilinearForm(lambda u, v, w: np.einsum("i...,ij,j...->...", grad(u), GRAIN, grad(v)))
UNIT = skfem.LinearForm(lambda v, w: v)


def shaken(shape):
    mesh = cube(3, shape)
    return mesh.points + np.random.default_rng(1).uniform(-2, 2, mesh.points.shape), mesh.cells[0].nodes


@pytest.mark.parametrize("shape", SHAPES)
def test_distorted_cells_match_gauss_assembly(shape):
    points, nodes = shaken(shape)
    basis = skfem_basis(points, shape, nodes, element(shape).gauss_points)
    assert conduction_matrix(points, shape, nodes, GRAIN).toarray() == pytest.approx(
        ANISOTROPIC.assemble(basis).toarray(), abs=1e-9
    )
    assert integrate_cells(points, shape, nodes, GRAIN).volume == pytest.approx(UNIT.assemble(basis))


@pytest.mark.parametrize("shape", SHAPES)
def test_thin_regular_cells_match_corner_assembly_and_cannot_undershoot(shape):
    mesh = cube(3, shape, warp=0)
    points, nodes = mesh.points * [1, 0.5, 0.02], mesh.cells[0].nodes
    expected = LAPLACE.assemble(skfem_basis(points, shape, nodes, element(shape).corners)).toarray()
    matrix = conduction_matrix(points, shape, nodes, np.eye(3)).toarray()
    assert matrix == pytest.approx(expected, abs=1e-7)
    assert (matrix - np.diag(matrix.diagonal())).max() <= 0
    assert np.count_nonzero(matrix, axis=1).max() == 7


def test_a_swept_plan_is_the_product_of_its_two_parts():
    plan = skfem.MeshQuad().refined(2)
    plan = skfem.MeshQuad(plan.p + np.random.default_rng(2).uniform(-0.05, 0.05, plan.p.shape), plan.t)
    corners = skfem.ElementQuad1.doflocs.T, np.full(4, 0.25)
    in_plan = LAPLACE.assemble(skfem.Basis(plan, skfem.ElementQuad1(), quadrature=corners))
    areas = scipy.sparse.diags(UNIT.assemble(skfem.Basis(plan, skfem.ElementQuad1())))
    height = 0.1
    expected = scipy.sparse.kron(np.eye(2) * height / 2, in_plan) + scipy.sparse.kron(
        np.array([[1, -1], [-1, 1]]) / height, areas
    )
    points = np.vstack([np.column_stack([plan.p.T, np.full(plan.nvertices, z)]) for z in (0, height)])
    nodes = np.hstack([plan.t.T, plan.t.T + plan.nvertices])
    assert conduction_matrix(points, "hexahedron", nodes, np.eye(3)).toarray() == pytest.approx(
        expected.toarray(), abs=1e-10
    )
    lumped = np.bincount(plan.t.T.ravel(), facet_areas(points, plan.t.T).ravel())
    assert lumped == pytest.approx(areas.diagonal())


@pytest.mark.parametrize("corners", [3, 4])
@pytest.mark.parametrize("grain", [GRAIN, along_grain((0.6, 0.0, 0.8), 2.0)])
@pytest.mark.parametrize(("lean", "taper"), [(0, 0), (0.3, 0), (0, 0.05)])
def test_cells_in_the_order_of_their_sweep_are_as_each_alone(corners, grain, lean, taper):
    outline = np.array([(0, 0), (3, 0.5), (2.5, 2), (-0.5, 3)])[:corners]
    points, nodes = Plan(outline, np.arange(corners)[None], np.zeros(1)).swept(
        np.array([0, 1, 1.2, 4, 5.0]), 2
    )
    points[:, 0] += (lean + taper * points[:, 0]) * points[:, 2]
    shape = "hexahedron" if corners == 4 else "wedge"
    alone = [cell[None] for cell in nodes[0]]
    assert conduction_matrix(points, shape, nodes[0], grain).toarray() == pytest.approx(
        sum(conduction_matrix(points, shape, cell, grain) for cell in alone).toarray(), abs=1e-10
    )
    assert integrate_cells(points, shape, nodes[0], grain).volume == pytest.approx(
        sum(integrate_cells(points, shape, cell, grain).volume for cell in alone)
    )


@pytest.mark.parametrize("shape", SHAPES)
def test_the_residual_is_the_matrix_times_the_kirchhoff_potential(shape):
    points, nodes = shaken(shape)
    material = thermal.from_tables(500, [(0, 1), (1000, 3)], 1000)
    newton = Newton(Problem(Mesh(points, cube(3, shape).cells), {"body": material}, [], {"body": GRAIN}))
    t = np.random.default_rng(3).integers(20, 900, len(points)).astype(float)
    newton.evaluate(0.0, np.zeros(0), t, t)
    matrix = ANISOTROPIC.assemble(skfem_basis(points / 1000, shape, nodes, element(shape).gauss_points))
    assert newton.inflow == pytest.approx(-matrix @ (t + 0.001 * t**2), abs=1e-4)
