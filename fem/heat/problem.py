"""What the heat solver is given. The mesh is in mm; all else is in SI units, seconds and °C."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from materials.thermal import ThermalMaterial
from meshes.mesh import Floats, Ints, Mesh

METRES_PER_MM = 1e-3


@dataclass(frozen=True)
class Exposure:
    """Faces that trade heat with a gas, by convection and by radiation at their material's emissivity.

    `radiant` is the temperature of what radiates on to them, where that is not the gas. `corners` are the
    rising times at which either curve has a kink. `surfaces` holds, by region, the materials whose emissivity
    counts on these faces in place of the region's own.
    """

    faces: Sequence[str]
    gas: Callable[[Floats], Floats]
    convection: float
    radiant: Callable[[Floats], Floats] | None = None
    corners: Floats = field(default_factory=lambda: np.zeros(0))
    surfaces: dict[str, ThermalMaterial] = field(default_factory=dict)

    @property
    def curves(self) -> tuple[Callable[[Floats], Floats], Callable[[Floats], Floats]]:
        """The temperatures that drive convection and radiation."""
        return self.gas, self.radiant or self.gas


@dataclass(frozen=True)
class Problem:
    """`materials` and `anisotropy`, a tensor that multiplies the conductivity, are by region.

    `source` gives the heat released at each node (W/m³) at a time. Nodes in no cell keep their temperature.
    """

    mesh: Mesh
    materials: dict[str, ThermalMaterial]
    exposures: Sequence[Exposure]
    anisotropy: dict[str, Floats] = field(default_factory=dict)
    source: Callable[[float], Floats] | None = None


class Numbering(NamedTuple):
    """The solver's own nodes. Tied nodes of the mesh share one, and an empty place of a pack has none."""

    new: Ints  # by node of the mesh
    old: Ints  # by node of the solver; an empty place is a copy of the first node
    tied: Floats | None = None  # by node of the mesh, the x and y of the solver's node, in mm

    @classmethod
    def plain(cls, mesh: Mesh) -> "Numbering":
        return cls(np.arange(len(mesh.points)), np.arange(len(mesh.points)))


def along_grain(direction: Sequence[float], ratio: float) -> Floats:
    """The anisotropy of a material that conducts `ratio` times as well along a unit vector."""
    return np.eye(3) + (ratio - 1) * np.outer(direction, direction)
