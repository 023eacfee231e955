"""What each fastener carries on each shear plane in fire, by Johansen's mechanisms."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple, Self

import numpy as np

from charline.codes.ec5 import members
from charline.codes.ec5.fasteners import is_loose
from charline.codes.ec5.fire import GAMMA_M_FI
from charline.hand.sheet import Sheet
from charline.joints.dowelled.embedment import bearing_direction, swept_points
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.holes import plate_holes
from charline.joints.dowelled.members import timber_of
from charline.joints.dowelled.strengths import effective_number, embedment_at, embedment_in
from charline.joints.dowelled.yield_model.planes import MODES, ShearPlane, Stretch, both_halves, shear_planes
from charline.yield_model import mechanisms
from charline.yield_model.mechanisms import Bearing, LimitLoad
from charline.yield_model.model import Array, Resistance, StrengthLevel, Temperatures
from charline.yield_model.sampling import peaks_at, stations
from materials.hot_strength import embedment_factor, steel_factor
from meshes.stack import Layer

_USUAL_PLAY = 1.0  # mm beside a plate, which the rules' own tests had too; more adds to the lever arm
_ACROSS = np.array([-2, 0, 2]) / 3  # the middles of three equal strips of a fastener's width, in radii
_FASTENER_SHEARS, _PLATE_BEARS = -2, -1  # beside the mechanisms


class Solution(NamedTuple):
    loads: Array
    modes: np.ndarray
    depths: Array


class HotFasteners:
    """Arrays run by shear plane, half of the joint (front, back), row and position in the row.

    The fasteners bear at the joint's load angle, or at the first of the `angles`, which are solved together.
    """

    def __init__(
        self,
        sheet: Sheet,
        joint: Dowelled,
        temperatures: Temperatures,
        level: StrengthLevel,
        angles: Sequence[float] = (),
    ) -> None:
        self.case, self.joint, self.temperatures = sheet.case, joint, temperatures
        self._angles, self._turn = list(angles or [joint.load_angle]), 0
        self.stack = stack = joint.stack(self.case.protection)
        self.planes = shear_planes(stack)
        own = embedment_at(self.case.timber, joint.shank(), joint.load_angle).value
        self.embedment = level.embedment or own
        self._stronger = self.embedment / own  # every layer keeps its proportion to the member's own timber
        self.moment = (
            level.plastic_moment or joint.shank().yield_moment(self.case.steel.fastener_strengths[1]).value
        )
        self.n_ef = effective_number(joint, joint.load_angle).value if level.n_ef else float(joint.per_row)
        self.k_fi = level.factor("steel side plates" if stack.outer.is_steel else "shear joint")
        self._limits = [self._limit_load(plane) for plane in self.planes]
        self._holes = [self._plate_bearing(plane.plate) if plane.plate else None for plane in self.planes]
        self._shanks = [self._shear(plane) for plane in self.planes]
        self._solved = cache(self._solve)

    @property
    def angle(self) -> float:
        return self._angles[self._turn]

    def bearing_at(self, angle: float) -> Self:
        """Return the same fasteners, in the same places, as they bear at another of the angles."""
        turned = copy(self)
        turned._turn = self._angles.index(angle)
        return turned

    def loads(self, minutes: float) -> Array:
        """Return each fastener's capacity in each shear plane, in kN."""
        return self._solved(minutes).loads[..., self._turn]

    def loads_by_angle(self, minutes: float) -> Array:
        """Return the `loads` at all the angles, along a last axis."""
        return self._solved(minutes).loads

    def resistance(self, minutes: float) -> Resistance:
        halves, modes = self.loads(minutes).sum(axis=(0, 2, 3)), self._solved(minutes).modes[..., self._turn]
        weaker = halves.argmin()  # each half takes half the load, however it is heated
        return Resistance(len(halves) * float(halves[weaker]), self._name(modes[:, weaker]))

    def bearing_depths(self, plane: ShearPlane, minutes: float) -> Array:
        """How far from a plate the timber is loaded, by half, row and position: Annex A's t_ef."""
        return self._solved(minutes).depths[self.planes.index(plane), ..., self._turn]

    def _solve(self, minutes: float) -> Solution:
        planes = []
        for limit, hole, shank in zip(self._limits, self._holes, self._shanks, strict=True):
            load, mode, depth = limit(minutes)
            load = self.k_fi * self.n_ef / self.joint.per_row * load
            for steel, own_mode in ((hole, _PLATE_BEARS), (shank, _FASTENER_SHEARS)):
                most = steel(minutes) if steel else np.inf
                load, mode = np.minimum(load, most), np.where(most < load, own_mode, mode)
            planes.append((load / 1000, mode, depth))
        shape = len(self.planes), self.stack.halves, self.joint.rows, self.joint.per_row, len(self._angles)
        return Solution(*(np.reshape(values, shape) for values in zip(*planes, strict=True)))

    def _limit_load(self, plane: ShearPlane) -> Callable[[float], Solution]:
        """Return the limit load. Bolts are treated separately from dowels, as plugs shorten them more."""
        is_bolt = self.stack.in_bolt(self.stack.axes)
        bearings = {
            kind: [
                self._bearing(stretch, self.stack.axes[is_bolt == kind], kind) for stretch in plane.stretches
            ]
            for kind in self.stack.kinds()
        }

        def limit(minutes: float) -> Solution:
            shape = self.stack.halves, len(is_bolt), len(self._angles)
            found = Solution(np.zeros(shape), np.zeros(shape, np.intp), np.zeros(shape))
            for kind, stretches in bearings.items():
                first, *second = (bearing(minutes) for bearing in stretches)
                if second and self.stack.is_single_shear:
                    load, mode = mechanisms.single_limit_load(first, second[0])
                elif second:
                    load, mode = mechanisms.limit_load(first, second[0])
                else:
                    load, mode = self._beside_plate(plane.stretches[0], first)
                for values, own in zip(found, (load, mode, first.depth_carrying(load)), strict=True):
                    values[:, is_bolt == kind] = own
            return found

        return limit

    def _beside_plate(self, stretch: Stretch, bearing: Bearing) -> LimitLoad:
        gap = max(self.stack.play - _USUAL_PLAY, 0.0)
        if stretch.is_outer:
            solve = partial(mechanisms.limit_load, bearing, None)
        else:
            solve = partial(mechanisms.inner_limit_load, bearing)
        thick = solve(clamped=True, gap=gap)
        if (share := self._clamping()) == 1:
            return thick
        thin = solve(clamped=False)
        return thin[0] + share * (thick[0] - thin[0]), (thin if share < 0.5 else thick)[1]

    def _clamping(self) -> float:
        """Return how well the plate clamps the fastener, by EN 1995-1-1 8.2.3(1).

        It is 0 for a thin side plate, and 1 for a thick or a slotted-in one.
        """
        stack = self.stack
        if not stack.outer.is_steel:
            return 1.0
        if is_loose(stack.plate_clearance, stack.diameter):
            return 0.0
        return float(np.interp(stack.outer.thickness / stack.diameter, (0.5, 1), (0, 1)))

    def _bearing(self, stretch: Stretch, axes: Array, is_bolt: bool) -> Callable[[float], Bearing]:
        """Return the embedment and the yield moment against time, by half, fastener, angle and station."""
        end = stretch.reach(self.stack, is_bolt)
        length = abs(end - stretch.start)
        thickness = length if self.stack.driven else stretch.layer.thickness
        (x, y), z = axes.T[:, :, None], both_halves(self.stack, stations(stretch.start, end))[:, None]
        on_axis = peaks_at(self.temperatures, x, y, z)
        embedments = [self._embedment(stretch.layer, thickness, angle, (x, y, z)) for angle in self._angles]

        def bearing(minutes: float) -> Bearing:
            strength = np.stack([embedment(minutes) for embedment in embedments], axis=2)
            moment = self.moment * steel_factor("yield", on_axis(minutes))[:, :, None]
            return Bearing(strength, np.broadcast_to(moment, strength.shape), length)

        return bearing

    def _embedment(
        self, layer: Layer, thickness: float, angle: float, on_axis: tuple[Array, Array, Array]
    ) -> Callable[[float], Array]:
        """Return the mean strength of the timber ahead of each point times the diameter, against time."""
        ahead, (x, y, z) = bearing_direction(angle, layer), (each[..., None] for each in on_axis)
        aside = np.cross((0, 0, 1), ahead)
        wall = self.stack.hole / 2 * (np.outer(np.sqrt(1 - _ACROSS**2), ahead) + np.outer(_ACROSS, aside))
        dx, dy, _ = swept_points(wall, ahead, thickness).reshape(-1, 3).T
        law = partial(embedment_factor, timber_of(self.case, layer).embedment_curve)
        left = peaks_at(self.temperatures, x + dx, y + dy, z, law)
        cold = (
            self._stronger * embedment_in(self.case, self.joint, layer, angle) * self.joint.shank().effective
        )
        shares = np.full(len(dx), cold / len(dx))
        return lambda minutes: left(minutes) @ shares

    def _plate_bearing(self, plate: Layer) -> Callable[[float], Array]:
        """What a hole bears for each of its plate's shear planes, in N."""
        steel, stack, holes = self.case.steel, self.stack, plate_holes(self.joint, self.stack)
        strengths = steel.plate_strengths[1], steel.fastener_strengths[1]
        by_angle = [
            members.plate_bearing(replace(holes, load_angle=angle), plate.thickness, *strengths).value
            for angle in self._angles
        ]
        cold = 1000 * np.array(by_angle) / GAMMA_M_FI / (1 if stack.outer.is_steel else 2)
        x, y = stack.axes.T
        peaks = peaks_at(self.temperatures, x, y, both_halves(stack, plate.middle)[:, None])
        return lambda minutes: cold * steel_factor("yield", peaks(minutes))[..., None]

    def _shear(self, plane: ShearPlane) -> Callable[[float], Array]:
        """What each fastener's own steel carries across this plane, in N: EN 1993-1-2 (D.1)."""
        steel, stack = self.case.steel, self.stack
        cold = [
            members.fastener_shear(
                self.joint.shank().core, steel.fastener_strengths[1], 1, steel.thread(each.is_bolt)
            )
            for each in stack.fasteners
        ]
        newtons = np.array([1000 * each.value for each in cold]) * members.GAMMA_M2 / GAMMA_M_FI
        x, y = stack.axes.T
        peaks = peaks_at(self.temperatures, x, y, both_halves(stack, plane.stretches[0].start)[:, None])
        return lambda minutes: (newtons * steel_factor("bolt", peaks(minutes)))[..., None]

    def _name(self, modes: np.ndarray) -> str:
        """The commonest mechanism of the outer plane, and that of the inner ones."""
        groups = [group for group in (modes[:1], modes[1:]) if group.size]
        commonest = [
            int(np.bincount(group.ravel() - _FASTENER_SHEARS).argmax()) + _FASTENER_SHEARS for group in groups
        ]
        if _FASTENER_SHEARS in commonest:
            return "shear of the fasteners"
        if _PLATE_BEARS in commonest:
            return "bearing of the plate"
        stack = self.stack
        kind = "slotted" if stack.plates else "single shear" if stack.is_single_shear else "timber"
        if stack.outer.is_steel:
            kind = (
                f"{'thin' if self._clamping() < 0.5 else 'thick'} "
                f"{'plate' if stack.is_single_shear else 'sides'}"
            )
        letters, words = zip(*(MODES[kind][mode] for mode in commonest), strict=True)
        return f"mode {' + '.join(letters)}: {'; '.join(words)}"
