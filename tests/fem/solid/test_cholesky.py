import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.verification.solid_blocks import box
from fem.simd import SINGLES
from fem.solid import fronts
from fem.solid.cholesky import Cholesky
from fem.solid.linear import LinearSolver
from fem.solid.matrix import BlockMatrix, Share
from tests.fem.solid.matrices import dense


def random_matrix(grid, random):
    matrix = BlockMatrix(len(grid.points), [grid.cells])
    roots = random.normal(size=(len(grid.cells), 24, 30))
    matrix.add_elements(matrix.slots(grid.cells), roots @ roots.transpose(0, 2, 1))
    matrix.hold(random.random(grid.points.shape) < 0.1)
    return matrix


@settings(max_examples=20)
@given(sizes=st.tuples(*[st.integers(2, 7)] * 3), apart=st.booleans(), seed=st.integers(0, 1000))
def test_it_solves_like_a_dense_solver_and_sees_an_indefinite_matrix(sizes, apart, seed):
    grid, random = box(*map(np.arange, sizes), split_at=2 if apart else -1), np.random.default_rng(seed)
    matrix, right = random_matrix(grid, random), random.normal(size=grid.points.shape)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fronts, "_LEAST_WORK", 0.0)  # many tasks, even in so small a tree
        solver = Cholesky(matrix, grid.points)
    assert solver.factorise(0.0)
    expected = np.linalg.solve(dense(matrix), right.ravel())
    single_precision = 1e-5 * np.abs(expected).max()
    assert solver.solve(right).ravel() == pytest.approx(expected, abs=single_precision)
    assert matrix.times(right).ravel() == pytest.approx(dense(matrix) @ right.ravel())
    matrix.blocks[matrix.diagonal[seed % len(grid.points)]] *= -1
    assert not solver.factorise(0.0)


def test_a_failed_factorisation_leaves_nothing_that_spoils_the_next():
    grid, random = box(*[np.arange(7)] * 3), np.random.default_rng(2)
    matrix, right = random_matrix(grid, random), random.normal(size=grid.points.shape)
    solver, blocks = Cholesky(matrix, grid.points), matrix.blocks.copy()
    assert solver.factorise(0.0)
    before = solver.solve(right)
    for spoilt in (np.nan, np.inf, -1e30):
        matrix.blocks[random.integers(len(blocks), size=20)] = spoilt
        assert not solver.factorise(0.0)
        matrix.blocks[:] = blocks
        assert solver.factorise(0.0) and (solver.solve(right) == before).all()


@settings(max_examples=20)
@given(sizes=st.tuples(*[st.integers(2, 8)] * 3), apart=st.booleans())
def test_every_tile_reads_inside_the_updates(sizes, apart):
    """The kernels do not check."""
    grid = box(*map(np.arange, sizes), split_at=2 if apart else -1)
    solver = Cholesky(BlockMatrix(len(grid.points), [grid.cells]), grid.points)
    sources, (child, offset, _, _) = solver._gathering.sources, solver._gathering.pieces.T
    assert sources.min() + offset.min(initial=0) >= 0
    assert sources.max() + offset.max(initial=0) + SINGLES <= solver._updates.size
    assert child.max(initial=0) + solver._fronts.row_starts[-1] + fronts.TILE <= len(sources)


@pytest.mark.parametrize("support", [1e-4, 1e-7, 1e-9])
def test_a_body_too_loose_for_single_precision_still_moves_by_force_over_stiffness(support):
    grid, random = box(*[np.arange(6)] * 3), np.random.default_rng(0)
    matrix, ends = (
        BlockMatrix(len(grid.points), [grid.cells]),
        grid.cells[:, [0, 1, 0, 3, 0, 4, 2, 6, 5, 6, 7, 6]],
    )
    ends = ends.reshape(-1, 2)
    springs = random.uniform(0.5, 2, (len(ends), 1, 1)) * np.eye(3)
    matrix.add_links(matrix.slots(ends), np.tile([-1.0, 1.0], (len(ends), 1)), springs)
    matrix.blocks[matrix.diagonal] += support * np.eye(3)
    moved = LinearSolver(matrix, grid.points).solve(np.ones_like(grid.points), convex=True)
    assert moved == pytest.approx(1 / support, rel=0.03)


def test_a_share_that_replaces_some_elements_equals_the_sum_of_all():
    grid, random = box(*[np.arange(4)] * 3), np.random.default_rng(1)
    kept, fresh = (BlockMatrix(len(grid.points), [grid.cells]) for _ in range(2))
    share, matrices = Share(kept, grid.cells), np.zeros((27, 24, 24))
    for elements in (np.arange(27), np.array([3, 4, 20]), np.array([], int), np.arange(20), np.array([4])):
        with share.replacing(elements, matrices):
            matrices[elements] = random.normal(size=(len(elements), 24, 24))
    share.add_to(kept)
    fresh.add_elements(fresh.slots(grid.cells), matrices)
    assert kept.blocks == pytest.approx(fresh.blocks)
