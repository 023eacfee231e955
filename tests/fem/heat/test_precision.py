"""A steel bar that is so thin that it heats as one lump, on cells of any thinness."""

import numpy as np
import pytest

from fem.heat import stepping
from fem.heat.newton import Newton
from fem.heat.problem import Exposure, Problem
from fem.heat.stepping import Control, march
from materials import thermal
from meshes.heat.envelope import Envelope
from meshes.mesh import Cells, Mesh
from meshes.plan import Plan

DENSITY, CAPACITY, FILM, DEPTH = 7850.0, 600.0, 10.0, 2.0


def heated(monkeypatch, levels):
    """Return the temperatures after one time constant, and the precision in which the march ended."""
    plan = Plan(np.array([(0.0, 0), (1, 0), (1, 1), (0, 1)]), np.array([[0, 1, 2, 3]]), np.zeros(1))
    points, nodes = plan.swept(levels, 2)
    cells = [Cells("hexahedron", "steel", nodes.reshape(-1, 8))]
    mesh = Mesh(points, cells, Envelope((1.0, 1.0, DEPTH), frozenset()).name_faces(points, cells))
    steel = thermal.from_tables(DENSITY, 50.0, CAPACITY, emissivity=0.0)
    problem = Problem(mesh, {"steel": steel}, [Exposure(["front"], lambda t: 0 * t + 520.0, FILM)])
    made, cold = [], np.full(len(points), 20.0)
    monkeypatch.setattr(stepping, "Newton", lambda *given: made.append(Newton(*given)) or made[0])
    *_, last = march(
        problem, 0.0, cold, cold, [DENSITY * CAPACITY * DEPTH / 1000 / FILM], Control(newton_tolerance=0.02)
    )
    return last.temperature, made[0].matrix.dtype


@pytest.mark.parametrize(("cells", "dtype"), [(2, np.float32), (12, np.float32), (200, np.float64)])
def test_thin_cells_take_double_precision_and_heat_as_the_lump_does(monkeypatch, cells, dtype):
    temperature, used = heated(monkeypatch, np.linspace(0, DEPTH, cells + 1))
    assert temperature == pytest.approx(520 - 500 / np.e, abs=0.5)
    assert used is dtype


def test_one_very_thin_layer_is_enough_to_need_double_precision(monkeypatch):
    temperature, used = heated(monkeypatch, np.array([0, 1, 1.00001, DEPTH]))
    assert temperature == pytest.approx(520 - 500 / np.e, abs=0.5)
    assert used is np.float64
