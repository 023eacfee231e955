"""How the hot timber round the fasteners breaks: its net section, shear along the grain, and splitting.

Each rule is that of EN 1995-1-1, on planes whose every point keeps Annex B's share of its strength.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np

from charline.case.design import Design
from charline.codes.ec5.spacing import grain_angle, pushes
from charline.codes.term import cos, sin
from charline.joints.dowelled.embedment import bearing_direction
from charline.joints.dowelled.holes import between_holes
from charline.joints.dowelled.members import own_layers
from charline.joints.dowelled.yield_model.fasteners import HotFasteners
from charline.joints.dowelled.yield_model.planes import ShearPlane, Stretch, both_halves
from charline.yield_model.bundle import brittle_bundle
from charline.yield_model.model import Array, Resistance, StrengthLevel, YieldModel
from charline.yield_model.sampling import peaks_at
from fem.section import Spans, over_rectangles
from materials.hot_strength import timber_factor
from meshes.stack import Exit

InFire = Callable[[float], Array]  # against minutes, by half of the joint

_TEARING, _SHEARING = 1.5, 0.7  # Annex A's factors on f_t0 and f_v
_SPLITTING = 14.0  # N/mm^1.5, in (8.4)
_SHEAR_SECTION = 2 / 3  # a rectangle's mean shear stress over its greatest


class HotTimber:
    def __init__(self, fasteners: HotFasteners, level: StrengthLevel) -> None:
        self.fasteners, self.stack, self.level = fasteners, fasteners.stack, level
        self.table, self.angle = fasteners.case.timber, fasteners.angle
        self.k_fi, self.k_cr = (
            level.factor(self.table.made_as),
            (fasteners.case.design or Design()).crack_factor,
        )
        self.along, self.across = (part(grain_angle(self.angle)).value for part in (cos, sin))

    def add_ways(self, model: YieldModel) -> None:
        stack, pulled = self.stack, self.along and not pushes(self.angle)
        own = own_layers(self.fasteners.case, stack)
        axial = "tension" if pulled else "compression"
        # A single row beside a plate is Annex A's block, and a single fastener's row is its end.
        has_block, has_row = len(stack.ys) > 1 or bool(stack.plates), len(stack.xs) > 1
        row_is_block = has_block and len(stack.ys) == 1
        ways: list[tuple[str, float, list[str], Callable[[Stretch], InFire]]] = [
            ("net section", self.along, [axial], partial(self._net_section, axial)),
            ("block shear", pulled and has_block, ["tension", "shear"], self._block_shear),
            ("row shear", pulled and has_row and not row_is_block, ["shear"], self.row_shear),
            ("end shear-out", pulled and (has_row or not row_is_block), ["shear"], self._end_shear),
            ("splitting", self.across, [], self.splitting),
            ("member shear", self.across, ["shear"], self.member_shear),
        ]
        for name, applies, quantities, rule in ways:
            missing = [quantity for quantity in quantities if self._strength(quantity) is None]
            if applies and missing:
                model.skip(name, f"{missing[0]}_strength", self.table)
            elif applies:
                planes = [
                    [rule(stretch) for stretch in plane.stretches if stretch.layer in own]
                    for plane in self.fasteners.planes
                ]
                model.ways[name] = partial(self._resistance, name, planes)
        model.factors["k_fi_section"] = self.k_fi

    def _resistance(self, name: str, planes: list[list[InFire]], minutes: float) -> Resistance:
        breaking = np.array([np.min([rule(minutes) for rule in plane], axis=0) for plane in planes])
        halves = (
            self.layers_together(breaking, minutes)
            if breaking.ndim == 2
            else self._rows_together(breaking, minutes)
        )
        return Resistance(
            len(halves) * float(halves.min()), f"{name} of the timber" if name == "net section" else name
        )

    def stretches(self, leaves_at: Exit) -> list[Stretch]:
        """Return the stretches of one member, one for each shear plane."""
        every = (stretch for plane in self.fasteners.planes for stretch in plane.stretches)
        return [stretch for stretch in every if stretch.layer.leaves_at == leaves_at]

    def layers_together(self, breaking: Array, minutes: float) -> Array:
        """Return what the layers carry, from the load at which each breaks, by plane and half."""
        return brittle_bundle(breaking, self.fasteners.loads(minutes).sum(axis=(2, 3)))

    def _rows_together(self, breaking: Array, minutes: float) -> Array:
        """The least load at which at least one row of a layer shears, while the others shear or yield."""
        yielding = self.fasteners.loads(minutes).sum(axis=-1)
        spare = (breaking - yielding).min(axis=(0, 2)).clip(min=0)
        return np.minimum(breaking, yielding).sum(axis=(0, 2)) + spare

    def _strength(self, quantity: str) -> float | None:
        """Return a strength at 20 °C times k_fi, in kN/mm²."""
        strength = self.level.strength(self.table, f"{quantity}_strength")
        return strength and self.k_fi * strength / 1000

    def _area(self, quantity: str, axis: int, at: float, first: Spans, second: Spans) -> InFire:
        """Return the effective area of rectangles on a plane normal to `axis`, against time.

        Each point is weighted by its remaining strength.

        The spans lie along the other two axes in order, in the front half.
        """
        u, v, area = over_rectangles(first, second)
        coordinates = [u, v]
        coordinates.insert(axis, np.array(at))
        x, y, z = np.broadcast_arrays(*coordinates)
        left = self._strength_left(quantity, x, y, z)
        return lambda minutes: left(minutes) @ area

    def _strength_left(self, quantity: str, x: Array, y: Array, z: Array) -> InFire:
        law = partial(timber_factor, quantity)
        return peaks_at(self.fasteners.temperatures, x, y, both_halves(self.stack, z), law)

    def _force(self, quantity: str, factor: float, area: InFire) -> InFire:
        stress = factor * (self._strength(quantity) or 0.0)
        return lambda minutes: stress * area(minutes)

    def across_holes(self) -> Spans:
        return between_holes(0.0, self.stack.ys, self.stack.height, self.stack.hole)

    def _ligaments(self, stretch: Stretch) -> Spans:
        """The timber in front of each fastener of a row, from the loaded end inward."""
        spans = between_holes(0.0, self.stack.xs, self.stack.length, self.stack.hole)
        return spans[:-1] if stretch.layer.leaves_at == "far_end" else spans[:0:-1]

    def _plane_of(self, stretch: Stretch) -> ShearPlane:
        return next(plane for plane in self.fasteners.planes if stretch in plane.stretches)

    def _loaded_depths(self, stretch: Stretch, minutes: float) -> Array:
        """Return the loaded depth of timber, by half and row.

        Annex A takes the whole thickness of inner timber, and of timber that lies against timber.
        """
        plane = self._plane_of(stretch)
        if plane.plate and stretch.is_outer:
            return self.fasteners.bearing_depths(plane, minutes).mean(axis=-1)
        start, end = stretch.held(self.stack)
        return np.full((self.stack.halves, len(self.stack.ys)), abs(end - start))

    def _flanks(self, stretch: Stretch, ligaments: Spans) -> Callable[[float, Array], Array]:
        """Return the effective area of the shear planes that touch a row's holes.

        It is a function of time and of the loaded depths, and gives an array by half, row and side.
        """
        stack, thickness = self.stack, abs(stretch.end - stretch.start)
        points = over_rectangles(ligaments, [(0.0, thickness)])
        x, depth, area = (values[np.argsort(points.v, kind="stable")] for values in points)
        y = np.add.outer(stack.ys, [-stack.hole / 2, stack.hole / 2])[..., None]
        x, y, z = np.broadcast_arrays(x, y, stretch.start + np.sign(stretch.end - stretch.start) * depth)
        left = self._strength_left("shear", x, y, z)
        # Each point stands for a strip of the depth, and counts as far as that strip is loaded.
        _, firsts, strip = np.unique(depth.round(9), return_index=True, return_inverse=True)
        widths = thickness * np.bincount(strip, area) / area.sum()
        starts = np.cumsum(widths) - widths

        @cache
        def strip_areas(minutes: float) -> Array:
            return np.add.reduceat(left(minutes) * area, firsts, axis=-1)

        def loaded_area(minutes: float, depths: Array) -> Array:
            shares = ((depths[..., None, None] - starts) / widths).clip(0, 1)
            return (strip_areas(minutes) * shares).sum(axis=-1)

        return loaded_area

    def _net_section(self, quantity: str, stretch: Stretch) -> InFire:
        x = self.stack.loaded_hole(stretch.layer)
        area = self._area(quantity, 0, x, self.across_holes(), [(stretch.start, stretch.end)])
        return self._force(quantity, 1 / self.along, area)

    def _block_shear(self, stretch: Stretch) -> InFire:
        """Return the block shear resistance: through the whole stretch, or as a plug of the bearing depth."""
        stack, ligaments, whole = self.stack, self._ligaments(stretch), stretch.held(self.stack)
        flanks = self._flanks(stretch, ligaments)
        under: InFire = _nothing
        torn: InFire = _nothing
        if inner := self.across_holes()[1:-1]:
            floor = (
                stretch.start
                + np.sign(stretch.end - stretch.start) * self._loaded_depths(stretch, 0.0).mean()
            )
            under = self._area("shear", 2, floor, ligaments, inner)
            torn = self._area("tension", 0, stack.loaded_hole(stretch.layer), inner, [whole])

        def sheared(minutes: float) -> Array:
            loaded = self._loaded_depths(stretch, minutes)
            through, beside = (
                areas[:, 0, 0] + areas[:, -1, 1]
                for areas in (flanks(minutes, np.full_like(loaded, np.inf)), flanks(minutes, loaded))
            )
            return np.minimum(through, beside + under(minutes))

        tearing = self._force("tension", _TEARING / self.along, torn)
        shearing = self._force("shear", _SHEARING / self.along, sheared)
        return lambda minutes: np.maximum(tearing(minutes), shearing(minutes))

    def _beside_rows(self, stretch: Stretch, ligaments: Spans) -> InFire:
        """Return the resistance of the two shear planes that touch a row's holes, by half and row."""
        flanks = self._flanks(stretch, ligaments)

        def area(minutes: float) -> Array:
            return flanks(minutes, self._loaded_depths(stretch, minutes)).sum(axis=-1)

        return self._force("shear", _SHEARING / self.along, area)

    def row_shear(self, stretch: Stretch) -> InFire:
        return self._beside_rows(stretch, self._ligaments(stretch))

    def _end_shear(self, stretch: Stretch) -> InFire:
        """The first fasteners of a row shear out of the end, and the rest yield."""
        ligaments = self._ligaments(stretch)
        shearing = [self._beside_rows(stretch, [span]) for span in ligaments[:-1] or ligaments]
        plane = self.fasteners.planes.index(self._plane_of(stretch))
        from_end = 1 if stretch.layer.leaves_at == "far_end" else -1

        def resistance(minutes: float) -> Array:
            yielding = self.fasteners.loads(minutes)[plane, ..., ::from_end]
            sheared = np.stack([ligament(minutes) for ligament in shearing], axis=-1)
            change = np.cumsum(sheared - yielding[..., : len(shearing)], axis=-1)
            return yielding.sum(axis=-1) + change.min(axis=-1)

        return resistance

    def splitting(self, stretch: Stretch) -> InFire:
        """Return the splitting resistance by (8.4).

        It uses the residual width at the crack, and the residual depth on its loaded side.

        The unloaded side keeps its depth, since the rule would take its loss for a gain.
        """
        stack, depth = self.stack, [stretch.held(self.stack)]
        toward_bottom = bearing_direction(self.angle, stretch.layer)[1] < 0
        crack, edge = (stack.ys[-1], 0.0) if toward_bottom else (stack.ys[0], stack.height)
        unloaded, ligaments = stack.height - abs(crack - edge), self._ligaments(stretch)
        beside_group = ligaments[1:] or [(stack.xs[0] + stack.hole / 2, stack.xs[0] + 2 * stack.hole)]
        length = sum(high - low for low, high in beside_group)
        at_crack = self._area("shear", 1, crack, beside_group, depth)
        loaded_side = self._area("shear", 0, sum(beside_group[0]) / 2, [(edge, crack)], depth)
        scale = _SPLITTING * self.level.timber * self.k_fi / self.across / 1000

        def resistance(minutes: float) -> Array:
            width, area = at_crack(minutes) / length, loaded_side(minutes)  # b, and b h_e
            return scale * np.sqrt(area * (area / unloaded + width))

        return resistance

    def member_shear(self, stretch: Stretch) -> InFire:
        """Return the member's shear resistance where it leaves the joint."""
        stack = self.stack
        past_holes = stack.hole if stretch.layer.leaves_at == "far_end" else -stack.hole
        x = stack.loaded_hole(stretch.layer) + past_holes
        area = self._area("shear", 0, x, [(0.0, stack.height)], [(stretch.start, stretch.end)])
        return self._force("shear", _SHEAR_SECTION * self.k_cr / self.across, area)


def _nothing(minutes: float) -> Array:
    return np.zeros(1)
