"""The solid model of a dowelled or bolted joint: the outer layers' member is held, and the other driven."""

from functools import partial

import numpy as np

from charline.case.model import Case
from charline.joints.dowelled.embedment import bearing_direction
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import group_load
from charline.joints.dowelled.solid.holes import Holes, steel_surface
from charline.joints.dowelled.solid.mechanism import mechanism
from charline.joints.dowelled.solid.turning import Turning
from charline.mechanics.model import SolidModel
from charline.mechanics.recipe import SolidRecipe, mirror_axes
from fem.solid.actuator import TurningActuator, rocker
from fem.solid.body import Body, TurningBody
from fem.solid.contact import Contact
from fem.solid.links import pair_faces, pair_onto
from fem.solid.steel import Steel
from materials.hot_strength import steel_factor
from meshes.mesh import Floats, Ints, Mesh
from meshes.solid.dowelled import Shape, dowelled_mesh, front_levels
from meshes.stack import Washer

_WASHER_BEARING = 3.0  # times f_c90: EN 1995-1-1 8.5.2(2)
_LEAST_PLAY = 0.02  # of a plate's thickness, on each side: a hot plate must not jam in its slot
_FASTENER_PARTS = ("fastener", "washer", "nut")


def recipe(case: Case, joint: Dowelled) -> SolidRecipe:
    stack = joint.stack(case.protection)
    shape = Shape(stack, case.mesh.refine, heated=bool(case.mechanics and case.mechanics.hold))
    _, across, moment = group_load(case, joint, stack).effects
    cuts = shape.cuts(mirror_axes(case) - {1} if across or moment else mirror_axes(case))
    plan = len(stack.fasteners) * (60 + 35 * shape.per_eighth**2)
    nodes = plan * 2 * (len(front_levels(shape)) + stack.shear_planes // 2) // 2 ** len(cuts)
    return SolidRecipe(nodes, partial(dowelled_mesh, shape, cuts), partial(DowelledSolid, case, joint, shape))


class DowelledSolid(SolidModel):
    def __init__(self, case: Case, joint: Dowelled, shape: Shape, mesh: Mesh) -> None:
        self._rocks = shape.heated and 2 not in mesh.mirrors
        super().__init__(case, mesh, spare_nodes=int(self._rocks))
        self.stack = stack = shape.stack
        self.direction = bearing_direction(joint.load_angle, stack.outer)
        load = group_load(case, joint, stack)
        self.turning = Turning(load) if load.turns else None
        self.first_step, self.longest_step = 0.1, 1.0
        self._add_bodies(case)
        self.holes = Holes(
            self, case, stack, load.angles if load.turns else np.full(len(load.angles), joint.load_angle)
        )
        least_play = _LEAST_PLAY * stack.plates[0].thickness if stack.plates else 0.0
        self.add_timber_contact("shear planes", self.pairs("shear planes"), gap=max(stack.play, least_play))
        if stack.washer and shape.discs:
            self._seat_washers(stack.washer)
        elif stack.washer:
            self.warnings.append(
                "Solid model: washers sunk under plugs are left out, and their rope effect with them."
            )
        is_felt = stack.outer.is_steel or "plate_clearance" in joint.model_fields_set
        if is_felt and stack.plate_clearance != stack.clearance:
            self.warnings.append(
                "Solid model: the holes in steel have joint.clearance, not joint.plate_clearance."
            )
        for member in ("side", "middle"):
            self.add_crack("splitting", f"{member} splitting", self.timber.along_grain())
            self.add_crack("splitting", f"{member} splitting on mirror", self.timber.along_grain())
            self.add_crack("row shear", f"{member} row shear", self.timber.along_grain())
            self.add_crack("net tension", f"{member} net section", self.timber.across_grain())
        self.holes.stop_spin()
        self._grip()
        self._take_up_clearance()

    def _add_bodies(self, case: Case) -> None:
        for cells in self.mesh.cells:
            if cells.region in _FASTENER_PARTS:
                # A washer is cut from plate, whatever the grade of its bolt.
                steel = (
                    case.steel.plate_strengths if cells.region == "washer" else case.steel.fastener_strengths
                )
                body: Body = TurningBody(self.points, cells.nodes, Steel(steel[0]))
            elif cells.region == "plate":
                body = Body(self.points, cells.nodes, Steel(case.steel.plate_strengths[0]))
            else:
                # Next to a hole the lining does the crushing, and the timber behind it must carry it.
                law = self.timber.law() if cells.region == "timber" else self.timber.elastic_law()
                body = Body(self.points, cells.nodes, law)
            self.add_body(cells.region, body)

    def _seat_washers(self, washer: Washer) -> None:
        stack = self.stack
        seats = pair_onto(self.points, self.pairs("washer seats"), self.facets("outer faces"))
        self.counterfaces["washer seats"] = "outer faces"
        if stack.outer.is_steel:
            contact = Contact(seats, steel_surface(self))

            def heat(_: Floats, highest: Floats) -> None:
                contact.weaken(np.ones_like(highest), steel_factor("modulus", highest))

            self.add_contact("washer seats", contact, heat)
            self.warnings.append(
                "Solid model: bolts that bend between side plates gain much from their washers, which no "
                "test has checked. Leave the washers out for Johansen's load."
            )
            return
        ring = np.pi / 4 * (washer.diameter**2 - max(washer.hole, stack.hole) ** 2)
        seats = seats.with_total_area(ring * 2 * len(stack.bolts) / self.copies)
        crushing = _WASHER_BEARING * self.timber["compression_strength_90"] if self.timber.crushes else np.inf
        self.add_timber_contact("washer seats", seats, crushing)

    def _grip(self) -> None:
        """Each member where it leaves the joint, and under a force alone at an angle at its other end too."""
        is_oblique = self.direction[1] != 0 and not self.turning
        grips = []
        for member, layer in zip(("side", "middle"), self.stack.layers, strict=False):
            ends = ("end", "far end") if is_oblique else (layer.leaves_at.replace("_", " "),)
            grips.append(self.facets(*(f"{member} {end}" for end in ends)))
        held, driven = grips
        if self._rocks:
            pivot, face = len(self.mesh.points), pair_faces(self.points, held)
            self.points[pivot] = face.sites.mean(axis=0)
            self.fixed[pivot] = (False, False, True) if self.turning else self.direction == 0
            self.parts.append(rocker(face, pivot, self._arms(face.sites)))
        else:
            self.fixed[held] = True
        if self.turning:
            self._turn(driven, self.turning)
        else:
            self.drive(driven, self.direction, guided=True)
        if is_oblique:
            self.warnings.append(
                "Solid model: with the load at an angle both ends of every member are clamped, which holds "
                "a split together. Take splitting from the hand calculation or the yield model."
            )

    def _turn(self, driven: Ints, turning: Turning) -> None:
        face = pair_faces(self.points, driven)
        self.points[-1] = face.sites.mean(axis=0)
        self.actuator = TurningActuator(
            face, len(self.points) - 1, turning.direction, turning.motions(face.sites)
        )
        self.parts.append(self.actuator)
        self.amount *= turning.amount

    def turned(self, displacement: Floats, amount: float) -> tuple[float, float] | None:
        if self.turning is None:
            return None
        return self.turning.rotation(displacement[-1]), self.turning.moment * amount

    def _rigid_motion(self, handle: Floats) -> Floats:
        """Of every point, if it followed the grip."""
        return (
            self.turning.motions(self.points) @ handle
            if self.turning
            else np.tile(handle, (len(self.points), 1))
        )

    def _arms(self, sites: Floats) -> Floats:
        """-1 for the layers in front of the mid-plane, 1 for those behind it, and 0 for one across it."""
        own = self.stack.layer_at(sites[:, 2], like=self.stack.outer)
        middles = np.array([layer.middle for layer in self.stack.layers])[own]
        return np.sign((middles - self.stack.thickness / 2).round(6))

    def _take_up_clearance(self) -> None:
        handle = self.stack.clearance * (self.turning.elastic if self.turning else self.direction)
        moved = self._rigid_motion(handle)
        for region, body in self.bodies.items():
            is_driven = self.stack.layer_at(self.points[body.nodes, 2].mean(axis=1)) % 2
            share = np.full(len(is_driven), 0.5) if region in _FASTENER_PARTS else is_driven
            self.slack[body.nodes] = share[:, None, None] * moved[body.nodes]
        self.slack[-1] = handle

    def shelter(self, sites: Floats) -> Floats:
        stack, sheltered, x = self.stack, sites.copy(), sites[:, 0]
        at_end = np.array([layer.leaves_at == "end" for layer in stack.layers])[stack.layer_at(sites[:, 2])]
        first, last = stack.xs[0] / 2, (stack.xs[-1] + stack.length) / 2
        sheltered[:, 0] = np.where(at_end, np.maximum(x, first), np.minimum(x, last))
        return sheltered

    def shares(self) -> dict[str, float]:
        grid = self.holes.loads().reshape(len(self.stack.ys), len(self.stack.xs))
        if 1 in self.mesh.mirrors:
            grid = grid + grid[::-1]
        shares = zip(self.stack.fasteners, (grid / grid.sum()).flat, strict=True)
        return {f"row {each.row}, fastener {each.position}": float(share) for each, share in shares}

    def ductile_mode(self, displacement: Floats) -> str:
        directions = self.holes.directions(self.points, self.stack.outer)
        slip, driven = (
            (each * directions).sum(axis=1) for each in (displacement, self._rigid_motion(displacement[-1]))
        )
        return mechanism(self, self.holes, slip, driven)
