import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.speed.heat_kernels import conduction_matrix
from benchmarks.verification.heat_convergence import cube
from fem.heat.graph import NONE, Graph, merge_edges
from fem.heat.multigrid import Level, solve


def system(cells):
    mesh = cube(cells, "hexahedron", warp=0)
    laplacian = conduction_matrix(mesh.points * [1, 1, 0.2], "hexahedron", mesh.cells[0].nodes, np.eye(3))
    upper = scipy.sparse.triu(laplacian, 1, format="csr")
    level = Level(Graph(upper.indptr.astype(np.uint32), upper.indices.astype(np.uint32)))
    level.conductance[:], level.leak[:] = -upper.data, 1e-3
    level.invert_diagonal()
    level.coarsen()
    return level, (laplacian + 1e-3 * scipy.sparse.eye(level.size)).tocsc()


def test_it_agrees_with_a_direct_solver():
    level, matrix = system(8)
    load = np.random.default_rng(0).normal(size=level.size)
    level.right_side[:] = load
    answer, solved = solve(level, absolute=1e-11, relative=0)
    assert solved and answer == pytest.approx(scipy.sparse.linalg.spsolve(matrix, load), abs=1e-8)
    level.right_side[:] = 0
    assert not solve(level, absolute=1e-11, relative=0)[0].any()


def test_a_cycle_is_symmetric_and_gives_its_own_product():
    level, matrix = system(6)
    loads, solutions = np.random.default_rng(1).normal(size=(2, level.size)), []
    for load in loads:
        level.right_side[:] = load
        level.cycle()
        assert level.product == pytest.approx(matrix @ level.solution, abs=1e-8)
        solutions.append(level.solution.copy())
    assert loads[0] @ solutions[1] == pytest.approx(loads[1] @ solutions[0])


@given(st.lists(st.tuples(st.integers(0, 7), st.integers(0, 7)), max_size=40))
def test_merged_edges_are_the_distinct_pairs(pairs):
    first, second = np.array(pairs, np.uint32).reshape(-1, 2).T.copy()
    graph, edge = merge_edges(first, second, 8)
    edges = list(zip(graph.owners().tolist(), graph.other.tolist(), strict=True))
    assert sorted(edges) == sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    for (a, b), index in zip(pairs, edge, strict=True):
        assert index == NONE if a == b else edges[index] == (min(a, b), max(a, b))
