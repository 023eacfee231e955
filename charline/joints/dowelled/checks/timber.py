"""The timber of a dowelled or bolted joint at room temperature: its spacings, and the ways it breaks."""

from dataclasses import replace

from charline.codes.ec5 import members, single_shear
from charline.codes.ec5.fasteners import is_loose
from charline.codes.ec5.spacing import grain_angle, loaded_edge, pushes
from charline.codes.result import Result
from charline.hand.sheet import Sheet
from charline.joints.dowelled.checks.fasteners import shortest_bearing
from charline.joints.dowelled.checks.loaded_timber import OPPOSITE, timber_members
from charline.joints.dowelled.checks.splitting import show_german_rule, splitting
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import GroupLoad
from charline.joints.dowelled.holes import timber_holes
from charline.joints.dowelled.members import has_unlike_members
from meshes.stack import TOLERANCE, Stack


def add_spacings(sheet: Sheet, joint: Dowelled, load: GroupLoad) -> None:
    """Check the spacings. Under a moment, the fastener with the worst load angle sets each minimum."""
    grid, bare = joint.grid(), load.stack
    angles = [joint.load_angle] if load.is_central else load.angles.tolist()
    # A dowel can need a larger unloaded end distance than a bolt.
    each = [
        (angle, joint.least_spacings(angle, is_bolt)) for is_bolt in bare.kinds()[::-1] for angle in angles
    ]

    def greatest(key: str, chosen: list[tuple[float, dict[str, Result]]]) -> Result:
        return max((least[key] for _, least in chosen), key=lambda result: result.value)

    for key, applies in (("a1", joint.per_row > 1), ("a2", joint.rows > 1), ("a3", True)):
        if applies:
            sheet.add_least(f"ec5.{key}", greatest(key, each), joint.key_of(key), getattr(grid, key))

    provided = {"bottom": bare.ys[0], "top": round(bare.height - bare.ys[-1], 9)}
    unloaded = 0.0, joint.least_spacings(0)
    needed = {
        edge: greatest(
            "a4", [one for one in each if edge in _loaded_edges(sheet, bare, one[0])] or [unloaded]
        )
        for edge in provided
    }
    edge = min(provided, key=lambda edge: round(provided[edge] - needed[edge].value, 6))
    name, key = joint.edge_names[edge], joint.key_of("a4")
    if joint.height and not (edge == "bottom" and joint.a4):
        key = f"the distance to the {name} edge, which {joint.key_of('height')} leaves,"
    sheet.add_least("ec5.a4", needed[edge].detailed(edge=name), key, provided[edge])


def _loaded_edges(sheet: Sheet, stack: Stack, angle: float) -> set[str | None]:
    """Return the loaded edges. A timber middle member is loaded in the opposite direction."""
    edge = loaded_edge(angle)
    return {edge} if stack.plates or has_unlike_members(sheet.case, stack) else {edge, OPPOSITE[edge]}


def add_timber(sheet: Sheet, joint: Dowelled, bare: Stack) -> None:
    holes, angle = timber_holes(joint, bare), grain_angle(joint.load_angle).value
    thinnest = min(member.thickness for member in timber_members(sheet, joint, bare))
    if angle < 90:
        with sheet.secondary("ec5.net_section"):
            strength = sheet.timber(axial_strength(joint))
            _add(sheet, "net_section", members.net_section(holes, thinnest, strength))
            if holes.centred_height < holes.height - TOLERANCE:
                _add(sheet, "eccentric_section", members.eccentric_section(holes, thinnest, strength))
    if angle < 90 and not pushes(joint.load_angle):
        _add_block_shear(sheet, joint, bare, thinnest)
    if angle > 0:
        _add(sheet, "splitting", splitting(sheet, joint, holes, timber_members(sheet, joint, bare)))
        if any(layer.grain for layer in bare.layers):
            with sheet.for_comparison():
                show_german_rule(sheet, joint, bare, timber_members(sheet, joint, bare)[0])
        with sheet.secondary("ec5.member_shear"):
            f_v = sheet.timber("shear_strength")
            _add(sheet, "member_shear", members.member_shear(holes, thinnest, f_v, sheet.design.k_cr))


def axial_strength(joint: Dowelled) -> str:
    return "compression_strength" if pushes(joint.load_angle) else "tension_strength"


def _add(sheet: Sheet, name: str, result: Result) -> None:
    sheet.add_resistance(f"ec5.{name}", name.replace("_", " "), result)


def warn_if_brittle(sheet: Sheet) -> None:
    ductile = "ec5.r_k", "ec5.row_force"
    breaks = {
        r.name: sheet.results[r.name].value
        for r in sheet.resistances.values()
        if r.name not in ductile and not r.factored
    }
    first, capacity = min(breaks, key=breaks.__getitem__, default=None), sheet.results["ec5.r_k"].value
    if first and breaks[first] < capacity:
        sheet.warnings.append(
            f"{first}: the timber breaks at {sheet.amount(breaks[first])}, "
            f"before the fasteners reach their capacity of {sheet.amount(capacity)}, so the failure is "
            "brittle; the design resistance allows for the lower value"
        )


def _add_block_shear(sheet: Sheet, joint: Dowelled, bare: Stack, thinnest: float) -> None:
    holes = timber_holes(joint, bare)
    if not bare.plates:
        with sheet.for_comparison():
            _show_block_shear(sheet, members.block_shear(holes, thinnest / 2, *tearing_strengths(sheet)))
        return
    with sheet.secondary("ec5.block_shear"):
        _add(sheet, "block_shear", torn_out(sheet, joint, holes, sheet.results["ec5.f_h"].value))


def tearing_strengths(sheet: Sheet) -> tuple[float, float]:
    return sheet.timber("tension_strength"), sheet.timber("shear_strength")


def bearing_depth(sheet: Sheet, joint: Dowelled, embedment: float) -> Result:
    side, moment = shortest_bearing(sheet, joint, joint.stack()), sheet.results["ec5.m_y"].value
    bare, sizes = joint.stack(), (side, joint.shank().effective, embedment, moment)
    is_thin = bare.outer.thickness < bare.diameter or is_loose(bare.plate_clearance, bare.diameter)
    if bare.outer.is_steel and is_thin:
        return single_shear.depth_under_thin_plate(*sizes)
    return members.bearing_depth(*sizes)


def torn_out(sheet: Sheet, joint: Dowelled, holes: members.Group, embedment: float) -> Result:
    """Return the block shear resistance of a joint with steel plates, by Annex A."""
    bare, strengths = joint.stack(), tearing_strengths(sheet)
    if bare.is_single_shear:
        depth = bearing_depth(sheet, joint, embedment)
        return members.block_shear(holes, shortest_bearing(sheet, joint, bare), *strengths, depth, sides=1)
    if bare.outer.is_steel:  # modes j to m tear through the whole thickness, (A.3)
        return members.block_shear(holes, bare.timber[0].thickness / 2, *strengths)
    depth = bearing_depth(sheet, joint, embedment)
    inner = sum(layer.thickness for layer in bare.timber[1:-1])
    return members.block_shear(holes, bare.outer.thickness, *strengths, depth, inner)


def _show_block_shear(sheet: Sheet, result: Result) -> None:
    """Annex A is for steel-to-timber joints, so between timbers it stays out of the verdict."""
    result = replace(result, title="Block shear, for comparison: Annex A is for steel-to-timber joints")
    result = sheet.show("ec5.block_shear", sheet.utilised(result, sheet.design_newtons(result).value / 1000))
    if not sheet.carries(result):
        sheet.conditions.append(
            f"Block shear is presumed not to govern. Annex A would allow only "
            f"{result.details['design_value']:.4g} kN, but it is written for steel-to-timber joints."
        )
