"""The box of timber that a heat mesh fills, with its named faces and the boards on them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from meshes.facets import facet_frames, joined, outer_facets
from meshes.grading import Size, Span, at_most, below_surfaces, divide, growing_from, smallest
from meshes.mesh import Cells, Floats, Ints

FACES = ("end", "far_end", "bottom", "top", "front", "back")  # the low and the high face of x, y and z
IN_FIRE = "in the fire"  # the facets of a connection that are exposed whichever faces the case names
_NAMES = (*FACES, IN_FIRE)
ON_PLANE = 1e-5  # mm
# Factors on the cells under a heated face, at these multiples of the first char depth that is reported.
# A char depth is read to a share of a cell, so that one needs the usual cells.
_AT_DEPTHS, _SKIN = (0.0, 0.7, 1.4, 3.5), 2.0
_DEEP = 1.6, 1.6, 1.25  # by axis; the plan matters least to the fasteners


@dataclass(frozen=True)
class Envelope:
    """The timber runs from the origin to `size`. Cells are graded toward the `heated` faces.

    The `covered` faces carry a `board`, which stands off them by their `packing`. Side plates take up the
    box's outer `cladding` in z, and belong to its front and back as a nut does.
    """

    size: tuple[float, float, float]
    heated: frozenset[str]
    mirrored: tuple[int, ...] = ()
    refine: float = 1.0
    covered: frozenset[str] = frozenset()
    board: float = 0.0
    packing: dict[str, float] = field(default_factory=dict)
    cladding: float = 0.0
    first_char: float = 0.0  # mm; the cells under a face need not resolve a shallower char than this

    @property
    def mirrors(self) -> dict[int, float]:
        return {axis: self.size[axis] / 2 for axis in self.mirrored}

    def cover(self, face: str) -> float:
        return self.packing.get(face, 0.0) + (self.board if face in self.covered else 0.0)

    def bounds(self) -> Floats:
        """The lowest and the highest corner, with all that covers the timber."""
        return self._corners([self.cover(face) for face in FACES])

    def _corners(self, covers: list[float]) -> Floats:
        """Return the lowest and the highest corner of the timber, with so much more on each face."""
        low, high = np.reshape(covers, (3, 2)).T
        return np.array([-low, self.size + high])

    def planes(self, axis: int, faces: Iterable[str] = FACES) -> list[float]:
        """Where the timber, the packing and the board end, on those of the faces that cross this axis."""
        low, high = FACES[2 * axis : 2 * axis + 2]
        return [
            self.size[axis] + depth if face == high else -depth
            for face in faces
            if face in (low, high)
            for depth in (0.0, self.packing.get(face, 0.0), self.cover(face))
        ]

    def cell_size(self, axis: int, first: float) -> Size:
        """`first` at a heated face, and growing inward; with no such face nothing varies along the axis."""
        surfaces, length = self.planes(axis, self.heated), self.size[axis]
        if not surfaces:
            return at_most(length)
        return smallest(self.below(surfaces, first, axis), at_most(max(length / 8, first / 4)))

    def below(self, surfaces: list[float], first: float, axis: int) -> Size:
        """Return the cell sizes under heated surfaces that cross this axis."""
        graded = below_surfaces(surfaces, first)
        if not self.first_char:
            return graded
        depth = growing_from(surfaces, 0.0, 1.0)
        return lambda at: (
            graded(at) * np.interp(depth(at) / self.first_char, _AT_DEPTHS, (_SKIN, 1.0, 1.0, _DEEP[axis]))
        )

    def spans(self, axis: int, size: Size, breaks: Iterable[float] = ()) -> list[Span]:
        """Divide the axis, as far as its plane of symmetry."""
        return self.kept(axis, divide([*self.planes(axis), self.size[axis] / 2, *breaks], size, self.refine))

    def kept(self, axis: int, spans: list[Span]) -> list[Span]:
        return [span for span in spans if span.middle < self.mirrors.get(axis, np.inf)]

    def outside(self, points: Floats) -> Floats:
        """How far each point lies beyond each of the six faces."""
        return np.stack([-points, points - self.size], axis=-1).reshape(-1, 6)

    def in_cover(self, points: Floats) -> dict[str, np.ndarray]:
        """Which points lie within the outer side of the timber, of its packing and of its boards."""
        x, y, z = np.ascontiguousarray(points.T)

        def within(covers: list[float]) -> np.ndarray:
            low, high = self._corners(covers)
            return (low[0] < x) & (x < high[0]) & (low[1] < y) & (y < high[1]) & (low[2] < z) & (z < high[2])

        return {
            "timber": within([0.0] * len(FACES)),
            "packing": within([self.packing.get(face, 0.0) for face in FACES]),
            "board": within([self.cover(face) for face in FACES]),
        }

    def name_faces(
        self,
        points: Floats,
        cells: Sequence[Cells],
        rename: Callable[[Floats, Ints], Ints] = lambda normal, face: face,
    ) -> dict[str, list[Ints]]:
        """Sort the outer facets by face. What stands proud of a face, such as a nut, belongs to that face.

        `rename` may move facets, by their normals, to another index of FACES.
        """
        named: dict[str, list[Ints]] = {}
        for facets, owners in outer_facets(cells):
            centre, normal = facet_frames(points, facets)
            face = rename(normal, self.faces_at(centre, normal, points[owners].mean(axis=1)))
            for axis, plane in self.mirrors.items():
                face[np.abs(centre[:, axis] - plane) < ON_PLANE] = -1
            for index in np.unique(face[face >= 0]):
                named.setdefault(_NAMES[index], []).append(facets[face == index])
        return joined(named)

    def faces_at(self, centre: Floats, normal: Floats, inner: Floats) -> Ints:
        """Return the index in FACES of each facet. `inner` is the centre of the cell behind it."""
        facing = np.stack([-normal, normal], axis=-1).reshape(-1, 6) > 0.99
        flush = facing & (np.abs(self.outside(centre)) < ON_PLANE)
        proud = self.outside(inner) > -self.cladding * np.repeat([0, 0, 1], 2)
        return np.argmax(4 * flush + 2 * proud + facing, axis=1)
