"""Every part's tangent against central differences of its forces."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from benchmarks.verification.solid_blocks import box, side
from fem.elements import element
from fem.solid import hexahedron
from fem.solid.actuator import Actuator
from fem.solid.body import Body, TurningBody
from fem.solid.cohesive import Cohesive, Fracture
from fem.solid.contact import Contact, Surface
from fem.solid.links import Pairs, pair_faces
from fem.solid.newton import Structure
from fem.solid.steel import Steel
from fem.solid.timber import Timber
from tests.fem.solid.matrices import dense

SPRUCE = Timber((11000, 370, 370), (690, 160, 690), (0.44, 0.55, 0.44), 36, 4.3, 13.8)
BLOCKS = box([0, 2, 5], [0, 3, 4], [0, 2], split_at=3)
BLOCKS.add_interface("plane", BLOCKS.piece == 0, BLOCKS.piece == 1)
POINTS = BLOCKS.points
PLANE = pair_faces(POINTS, BLOCKS.faces["plane"][0], BLOCKS.faces["plane twin"][0])


def hot(body, temperature):
    body.heat(*[np.full(len(body.sites), float(temperature))] * 2)
    return body


# Each part, with the size of a displacement that takes it well past its elastic range.
PARTS = {
    "steel": (lambda: Body(POINTS, BLOCKS.cells, Steel(275)), 0.02),
    "hot steel": (lambda: hot(Body(POINTS, BLOCKS.cells, Steel(275)), 550), 0.005),
    "turning steel": (lambda: TurningBody(POINTS, BLOCKS.cells, Steel(275)), 0.1),
    "timber": (lambda: Body(POINTS, BLOCKS.cells, SPRUCE, 0.5), 0.05),
    "hot timber": (lambda: hot(Body(POINTS, BLOCKS.cells, SPRUCE), 150), 0.05),
    "crack": (lambda: Cohesive(PLANE, Fracture(0.7, 6.9, 1.2, 1.2)), 0.05),
    "contact": (lambda: Contact(PLANE, Surface(100, 50, 0.3, 20)), 0.2),
    "actuator": (lambda: Actuator(pair_faces(POINTS, side(BLOCKS, 0, 5)), 0, np.array([0.6, 0.8, 0])), 0.1),
}


def loaded_twice(name, seed):
    """The structure with one random step committed, and a second one on trial."""
    make, size = PARTS[name]
    part, random = make(), np.random.default_rng(seed)
    structure = Structure(POINTS, [part], np.zeros(POINTS.shape, bool))
    for step in range(2):
        moved = size * random.normal(size=POINTS.shape)
        if name == "turning steel":
            moved = Rotation.random(rng=seed).apply(POINTS + moved) - POINTS
        part.begin_step(moved)
        part.begin_iteration(structure.internal_forces(moved))
        if step == 0:
            part.commit()
    return structure, moved


@pytest.mark.parametrize("name", PARTS)
@settings(max_examples=10)
@given(seed=st.integers(0, 10_000))
def test_tangent_is_the_derivative_of_the_forces(name, seed):
    structure, moved = loaded_twice(name, seed)
    structure.assemble(convex=False)
    direction = np.random.default_rng(seed + 1).normal(size=POINTS.shape)
    predicted = dense(structure.matrix) @ direction.ravel()
    ahead, behind = (structure.internal_forces(moved + h * direction) for h in (1e-8, -1e-8))
    found = (ahead - behind).ravel() / 2e-8
    assert np.linalg.norm(found - predicted) <= 1e-4 * np.linalg.norm(predicted) + 1e-9


@pytest.mark.parametrize("name", PARTS)
@settings(max_examples=10)
@given(seed=st.integers(0, 10_000))
def test_convex_tangent_is_symmetric_and_never_negative(name, seed):
    structure, _ = loaded_twice(name, seed)
    structure.assemble(convex=True)
    matrix = dense(structure.matrix)
    scale = np.abs(matrix).max()
    assert np.abs(matrix - matrix.T).max() <= 1e-9 * scale
    assert np.linalg.eigvalsh(matrix).min() >= -1e-9 * scale


def test_with_two_fracture_energies_the_tangent_is_the_geometric_mean_of_the_exact_one():
    one_site = Pairs(np.array([[0]]), np.ones((1, 1)), np.eye(3)[None], np.ones(1), np.zeros((1, 3)))
    crack = Cohesive(one_site, Fracture(0.7, 6.9, 0.5, 1.2))
    structure, jump = (
        Structure(np.zeros((1, 3)), [crack], np.zeros((1, 3), bool)),
        np.array([[0.1, 0.03, 0.02]]),
    )
    exact = (
        np.vstack(
            [
                structure.internal_forces(jump + h) - structure.internal_forces(jump - h)
                for h in 1e-7 * np.eye(3)
            ]
        )
        / 2e-7
    )
    structure.internal_forces(jump)
    structure.assemble(convex=False)
    assert structure.matrix.blocks[0] == pytest.approx(np.sign(exact) * np.sqrt(exact * exact.T), rel=1e-5)


def test_a_rigid_turn_strains_nothing():
    structure = Structure(POINTS, [PARTS["turning steel"][0]()], np.zeros(POINTS.shape, bool))
    turned = Rotation.from_rotvec([0.5, 1.0, -0.7]).apply(POINTS) - POINTS
    assert np.abs(structure.internal_forces(turned)).max() < 1e-6


@pytest.mark.parametrize("law", [Steel(275), SPRUCE])
def test_an_element_has_only_the_six_rigid_modes(law):
    cube = box([0, 1], [0, 2], [0, 3])
    structure = Structure(cube.points, [Body(cube.points, cube.cells, law)], np.zeros((8, 3), bool))
    structure.internal_forces(np.zeros((8, 3)))
    structure.assemble(convex=False)
    assert (np.linalg.eigvalsh(dense(structure.matrix)) < 1e-6).sum() == 6


def test_the_hexahedron_is_that_of_scikit_fem():
    cube = element("hexahedron")
    assert pytest.approx(cube.values(cube.gauss_points)) == hexahedron.SHAPE
    assert pytest.approx(cube.gradients(cube.gauss_points)) == hexahedron.SHAPE_GRADIENT
