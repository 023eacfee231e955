"""A body of hexahedra with one material law."""

from functools import partial

import numpy as np

from fem.simd import aligned_copy
from fem.solid import corotation, hexahedron
from fem.solid.matrix import BlockMatrix, Share
from fem.solid.part import Part, Tasks
from fem.solid.steel import Steel
from fem.solid.timber import Timber
from meshes.mesh import Floats, Ints

_NO_TANGENT = np.empty((0, 6, 6))
_BATCH = 600  # elements that a thread takes at a time


class Body(Part):
    """Small strains and rotations. `grain` turns the material's first axis about z, in radians."""

    def __init__(self, points: Floats, nodes: Ints, law: Steel | Timber, grain: float = 0.0) -> None:
        self.nodes, self.law, self.grain = np.ascontiguousarray(nodes), law, grain
        corners = points[nodes]
        self.sites = (hexahedron.SHAPE @ corners).reshape(-1, 3)
        distinct, self._shape = hexahedron.shapes_of(corners)
        operator, volume, gradient = hexahedron.strain_operators(distinct, law.keeps_volume)
        self.volume, self._gradient = volume[self._shape], gradient[self._shape]
        cos, sin = np.cos(grain), np.sin(grain)
        self._to_material = hexahedron.strain_rotation(np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]))
        self._operator = aligned_copy(self._to_material @ operator if grain else operator)
        count = len(nodes)
        edges = np.linspace(0, count, 1 + -(-count // _BATCH)).astype(int)
        self._batches = [slice(start, end) for start, end in zip(edges[:-1], edges[1:], strict=True)]
        self._local, self._force = np.zeros((2, count, 24))
        self._strain, self._stress = np.zeros((2, count, 8, 6))
        self._state, self._trial = np.zeros((2, count, 8, 7))
        self._stiffness = np.zeros((count, 24, 24))
        self._flowing = np.zeros(count, bool)
        self._share: Share | None = None
        room = np.full(8 * count, 20.0)
        self.heat(room, room)

    def heat(self, temperature: Floats, highest: Floats) -> None:
        """Set the present and the highest temperature at each of `sites`."""
        self._constants = self.law.constants(temperature, highest).reshape(len(self.nodes), 8, -1)
        self._stale = np.ones(len(self.nodes), bool)

    def couplings(self) -> Ints:
        return self.nodes

    def force_tasks(self, displacement: Floats) -> Tasks:
        hexahedron.gather(self.nodes, displacement, self._local)
        return [partial(self._update_forces, batch) for batch in self._batches]

    def add_forces(self, displacement: Floats, force: Floats) -> None:
        hexahedron.scatter(self.nodes, self._nodal_forces(), force)

    def _update_forces(self, batch: slice) -> None:
        shape, strain, stress = self._shape[batch], self._strain[batch], self._stress[batch]
        hexahedron.strains(self._operator, shape, self._local[batch], strain)
        constants, old, new = (_by_site(each[batch]) for each in (self._constants, self._state, self._trial))
        flows = self.law.update(_by_site(strain), constants, old, new, _by_site(stress), _NO_TANGENT)
        self._flowing[batch] = flows.view(np.uint64) != 0
        hexahedron.element_forces(self._operator, shape, self.volume[batch], stress, self._force[batch])

    def _nodal_forces(self) -> Floats:
        return self._force

    def stiffness_tasks(self, convex: bool) -> Tasks:
        return [self._update_share] if self._share else []

    def add_stiffness(self, matrix: BlockMatrix, convex: bool) -> None:
        if not self._share:
            self._share = Share(matrix, self.nodes)
            self._update_share()
        self._share.add_to(matrix)

    def _update_share(self) -> None:
        assert self._share
        # An element that stays elastic keeps its matrix.
        changed = np.flatnonzero(self._flowing | self._stale)
        with self._share.replacing(changed, self._stiffness):
            for first in range(0, len(changed), _BATCH):
                self._update_stiffness(changed[first : first + _BATCH])
        self._stale = self._flowing.copy()

    def _update_stiffness(self, elements: Ints) -> None:
        strain, constants, state = (
            _by_site(each[elements]) for each in (self._strain, self._constants, self._state)
        )
        tangent = np.empty((len(strain), 6, 6))
        self.law.update(strain, constants, state, state.copy(), strain.copy(), tangent)
        hexahedron.element_stiffness(
            self._operator, self._shape, self.volume, elements, tangent.reshape(-1, 8, 6, 6), self._stiffness
        )

    def commit(self) -> None:
        self._state[:] = self._trial

    def stress(self) -> Floats:
        """Each element's mean stress, in the global axes of the undeformed body."""
        return self._mean(self._stress) @ self._to_material

    def plastic_strain(self) -> Floats:
        """Each element's mean equivalent plastic strain."""
        return self._mean(self._state[:, :, 6:])[:, 0]

    def _mean(self, values: Floats) -> Floats:
        return np.einsum("eg,egi->ei", self.volume, values) / self.volume.sum(axis=1, keepdims=True)


class TurningBody(Body):
    """A body whose elements may turn through any angle, as a fastener's do."""

    def __init__(self, points: Floats, nodes: Ints, law: Steel) -> None:
        super().__init__(points, nodes, law)
        self._corners = points[nodes] - points[nodes].mean(axis=1, keepdims=True)
        self._rotation = np.zeros((len(nodes), 3, 3))
        self._turned_force, self._turned_stiffness = self._force.copy(), self._stiffness.copy()
        self._slots: Ints | None = None

    def _frame(self, batch: slice) -> tuple[Floats, Floats, Floats, Floats]:
        return self._corners[batch], self._gradient[batch], self._local[batch], self._rotation[batch]

    def _update_forces(self, batch: slice) -> None:
        corotation.remove_rotation(*self._frame(batch))
        super()._update_forces(batch)
        corotation.turn_forces(*self._frame(batch), self._force[batch], self._turned_force[batch])

    def _nodal_forces(self) -> Floats:
        return self._turned_force

    def stiffness_tasks(self, convex: bool) -> Tasks:
        changed, force = self._flowing | self._stale, (not convex) * self._force

        def turn(batch: slice) -> None:
            self._update_stiffness(batch.start + np.flatnonzero(changed[batch]))
            own, turned = self._stiffness[batch], self._turned_stiffness[batch]
            corotation.turn_stiffness(*self._frame(batch), force[batch], own, turned)

        self._stale = self._flowing.copy()
        return [partial(turn, batch) for batch in self._batches]

    def add_stiffness(self, matrix: BlockMatrix, convex: bool) -> None:
        if self._slots is None:
            self._slots = matrix.slots(self.nodes)
        matrix.add_elements(self._slots, self._turned_stiffness)


def _by_site(values: Floats) -> Floats:
    return values.reshape(-1, values.shape[2])
