"""The failure modes of a group of fasteners that turns in fire.

A moment turns it, and so does a force alone once the fire has weakened one side of its line more.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from charline.case.model import Case
from charline.hand.sheet import Sheet
from charline.joints.dowelled.group_load import GroupLoad
from charline.joints.dowelled.members import own_layers
from charline.joints.dowelled.strengths import effective_number, embedment_along, embedment_at
from charline.joints.dowelled.yield_model.fasteners import HotFasteners
from charline.joints.dowelled.yield_model.planes import Stretch, both_halves
from charline.joints.dowelled.yield_model.timber import HotTimber, InFire
from charline.yield_model import hot_section
from charline.yield_model.bundle import brittle_bundle
from charline.yield_model.model import Array, Resistance, StrengthLevel, YieldModel
from charline.yield_model.sampling import peaks_at
from charline.yield_model.turning import Collapse, collapse, round_the_circle
from fem.section import over_rectangles
from materials.hot_strength import timber_factor
from meshes.stack import Exit

_ANGLES = range(0, 360, 30)  # at which each fastener is solved; a spline gives those between
_NO_EFFECT = 1e-9
_NO_ARM = 1e-3  # mm; a force this near a section's centre does not bend it

Effect = Callable[[Array], float]  # of the forces on the fasteners


def is_balanced(case: Case, load: GroupLoad) -> bool:
    """Whether the fasteners' strengths balance about the line of the load all through the fire."""
    along, across, _ = load.effects
    if load.turns:
        return False
    if not (load.offsets @ (across, -along)).round(9).any():
        return True
    heated = [case.fire.exposed, case.fire.ambient] if case.fire else []
    is_heated_alike = not case.exposure and all(("top" in faces) == ("bottom" in faces) for faces in heated)
    return not across and is_heated_alike and 1 in load.stack.symmetric_axes()


class TurningGroup:
    """The front and the back half of the joint each take half the action."""

    def __init__(self, sheet: Sheet, load: GroupLoad, fasteners: HotFasteners, level: StrengthLevel) -> None:
        """`fasteners` is the model of the fasteners under the force alone."""
        self.load, self.level, self.table, self._straight = load, level, sheet.case.timber, fasteners
        self.can_turn = not is_balanced(sheet.case, load)
        self.collapses = cache(self._collapses if self.can_turn else self._slides)
        if not self.can_turn:
            return
        joint, temperatures = fasteners.joint, fasteners.temperatures
        stronger = (
            level.embedment / embedment_along(self.table, joint.shank()).value if level.embedment else 1.0
        )
        embedment = stronger * embedment_at(self.table, joint.shank(), joint.load_angle).value
        alone = replace(level, n_ef=False, embedment=embedment)
        self._turned = HotFasteners(sheet, joint, temperatures, alone, _ANGLES)
        self.at = {angle: self._turned.bearing_at(angle) for angle in _ANGLES}
        self._row_share = effective_number(joint, 0).value / joint.per_row if level.n_ef else 1.0

    def add_ways(self, model: YieldModel) -> None:
        if self.can_turn:
            model.add_if_lower("fasteners", self._fasteners)
            model.add_if_lower("force along a row", self._rows)
        for leaves_at in sorted(
            {layer.leaves_at for layer in own_layers(self._straight.case, self.load.stack)}
        ):
            self._add_timber(model, leaves_at)

    def _strengths(self, angle: int, minutes: float) -> Array:
        """Return each fastener's capacity at a load angle, by half and fastener."""
        return self.at[angle].loads(minutes).sum(axis=0).reshape(self.load.stack.halves, -1)

    def _slides(self, minutes: float) -> list[Collapse]:
        halves, direction = (
            self._straight.loads(minutes).sum(axis=0).reshape(self.load.stack.halves, -1),
            self.load.effects[:2],
        )
        return [Collapse(each.sum(), np.outer(each / (each.sum() or 1.0), direction)) for each in halves]

    def _collapses(self, minutes: float) -> list[Collapse]:
        halves = (
            self._turned.loads_by_angle(minutes).sum(axis=0).reshape(self.load.stack.halves, -1, len(_ANGLES))
        )
        action = np.array(self.load.effects)
        return [collapse(self.load.offsets, action, round_the_circle(solved)) for solved in halves]

    def _fasteners(self, minutes: float) -> Resistance:
        weaker = min(self.collapses(minutes), key=lambda half: half.amount)
        along, across = weaker.forces[np.hypot(*weaker.forces.T).argmax()]
        angle = _ANGLES.step * round(np.degrees(np.arctan2(across, along)) / _ANGLES.step) % 360
        return Resistance(self.load.stack.halves * weaker.amount, self.at[angle].resistance(minutes).mode)

    def _row_forces(self, minutes: float) -> Array:
        """Return the force on each row at collapse, by half and row."""
        return np.array([self.load.row_forces(half.forces) for half in self.collapses(minutes)])

    def _rows(self, minutes: float) -> Resistance:
        forces = self._row_forces(minutes)
        pulled, pushed = (
            self._strengths(a, minutes).reshape(*forces.shape, -1).sum(axis=-1) for a in (0, 180)
        )
        capacity = self._row_share * np.where(forces > 0, pulled, pushed)
        return self._least("force along a row", capacity, np.abs(forces))

    def _least(self, mode: str, capacity: Array, effect: Array) -> Resistance:
        """Return the smallest resistance. A part with almost no load, such as a charred row, is ignored."""
        loaded = effect > max(1e-3 * effect.max(), _NO_EFFECT)
        amounts = capacity[loaded] / effect[loaded]
        return Resistance(self.load.stack.halves * float(amounts.min(initial=1e9)), mode)

    def _add_timber(self, model: YieldModel, leaves_at: Exit) -> None:
        stack, straight = self.load.stack, HotTimber(self._straight, self.level)
        self._add_bending(model, straight, straight.stretches(leaves_at))
        has_shear_strength = self.table.value("shear_strength") is not None
        if not has_shear_strength and self.load.turns:
            model.skip("shear under the moment", "shear_strength", self.table)
        is_pulled = self.load.effects.along > 0 and len(stack.ys) > 1
        if has_shear_strength and (self.load.turns or is_pulled):
            along = HotTimber(self.at[0], self.level) if self.can_turn else straight
            rows = [along.row_shear(stretch) for stretch in along.stretches(leaves_at)]
            model.add_if_lower("row shear", partial(self._row_shear, along, rows))
        if self.can_turn:
            self._add_shear(model, leaves_at, has_shear_strength)

    def _row_shear(self, timber: HotTimber, layers: list[InFire], minutes: float) -> Resistance:
        breaking = np.array([layer(minutes) for layer in layers])
        capacity = brittle_bundle(breaking, timber.fasteners.loads(minutes).sum(axis=-1))
        return self._least("row shear", capacity, self._row_forces(minutes))

    def _add_shear(self, model: YieldModel, leaves_at: Exit, has_shear_strength: bool) -> None:
        down, up = (HotTimber(self.at[angle], self.level) for angle in (90, 270))

        def add(mode: str, timber: HotTimber, rule: Callable[[Stretch], InFire], effect: Effect) -> None:
            layers = [rule(stretch) for stretch in timber.stretches(leaves_at)]

            def resistance(minutes: float) -> Resistance:
                capacity = timber.layers_together(np.array([layer(minutes) for layer in layers]), minutes)
                effects = np.array([effect(half.forces) for half in self.collapses(minutes)])
                return self._least(mode, capacity, effects)

            model.add_if_lower(mode, resistance)

        def toward(edge: str) -> Effect:
            return lambda forces: self.load.splitting_forces(forces, leaves_at)[edge]

        # At 90° the fasteners bear toward the bottom of the member that leaves at the far end.
        edges = ("bottom", "top") if leaves_at == "far_end" else ("top", "bottom")
        for timber, edge in zip((down, up), edges, strict=True):
            add("splitting", timber, timber.splitting, toward(edge))
        if has_shear_strength:
            add(
                "member shear",
                down,
                down.member_shear,
                partial(self.load.greatest_shear, leaves_at=leaves_at),
            )

    def _add_bending(self, model: YieldModel, timber: HotTimber, stretches: list[Stretch]) -> None:
        """The net section under its force, and the moment about what is left of it."""
        load, stack = self.load, self.load.stack
        x, is_axial = stack.loaded_hole(stretches[0].layer), not (load.turns or load.effects.across)
        if not (load.turns or load.effects.along or load.about(x, 0.0).bends):
            return
        keys = (
            "compression_strength" if load.effects.along < 0 else "tension_strength",
            self.table.bending_key,
        )
        strengths = [self.level.strength(self.table, key) or 0.0 for key in keys]
        if missing := [
            key
            for key, value, acts in zip(keys, strengths, (load.effects.along, True), strict=True)
            if acts and not value
        ]:
            if not (is_axial and missing[0] == keys[0]):  # the net section under the force has said so
                model.skip("bending", missing[0], self.table)
            return
        layers = [self._bent_layer(timber, stretch, x, strengths) for stretch in stretches]
        mode = "net section of the timber" + " in bending" * (not is_axial)

        def resistance(minutes: float) -> Resistance:
            halves = timber.layers_together(np.array([layer(minutes) for layer in layers]), minutes)
            return Resistance(self.load.stack.halves * float(halves.min()), mode)

        model.add_if_lower("net section" if is_axial else "bending", resistance)

    def _bent_layer(self, timber: HotTimber, stretch: Stretch, x: float, strengths: list[float]) -> InFire:
        y, z, area = over_rectangles(timber.across_holes(), [(stretch.start, stretch.end)])
        peaks = peaks_at(self._straight.temperatures, x, y, both_halves(self.load.stack, z))

        def half(peak: Array) -> float:
            stiffness = timber_factor("tension_modulus", peak) * area
            if not stiffness.any():
                return 0.0
            force, _, moment = self.load.about(x, float(np.average(y, weights=stiffness)))
            left = (
                timber_factor("compression", peak) @ area
                if force < 0
                else hot_section.effective_area(area, peak)
            )
            if abs(moment) <= _NO_ARM * abs(force):
                return strengths[0] * float(left) / max(abs(force), _NO_EFFECT)
            # An anticlockwise moment on the far end's member stretches its bottom.
            modulus = hot_section.effective_modulus(-np.sign(moment) * y, area, peak, y.min())
            return hot_section.under_both(strengths[0] * float(left), strengths[1] * modulus, force, moment)

        return lambda minutes: timber.k_fi / 1000 * np.array([half(peak) for peak in peaks(minutes)])
