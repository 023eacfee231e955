"""Hand calculations of glued-in rods. Every resistance is that of the whole group."""

from contextlib import suppress

from charline.codes.ec5 import rod_groups, rods, steel
from charline.codes.ec5.rod_groups import Line, RodGroup
from charline.codes.result import Result, force, step
from charline.codes.term import Term, greatest
from charline.hand import gap, section
from charline.hand.beyond import add_protection_beyond
from charline.hand.charring import add_charring
from charline.hand.sheet import Sheet
from charline.hand.size_effect import apply_size_effect
from charline.hand.unused import DOWELLED_KEYS, warn_unused
from charline.joints.gir.geometry import GluedInRod

BLOCK = "block pull-out"


def rod_of(joint: GluedInRod) -> rods.Rod:
    """Describe the rods for the rules, without the extra timber, which is sacrificial."""
    sizes = joint.diameter, joint.hole_diameter, joint.glued_length, joint.width, joint.height
    return rods.Rod(*sizes, joint.rows, joint.columns, joint.pitch)


def group_of(joint: GluedInRod, extra_timber: float = 0.0) -> RodGroup:
    ys, zs = joint.grid(extra_timber)
    rows, columns = Line(joint.rows, (ys[0], ys[0])), Line(joint.columns, (zs[0], zs[0]))
    return RodGroup(joint.diameter, joint.hole_diameter, joint.glued_length, joint.pitch, rows, columns)


def section_strength_key(joint: GluedInRod) -> str:
    return "compression_strength" if joint.test == "push-pull" else "tension_strength"


def add_checks(sheet: Sheet, joint: GluedInRod) -> None:
    apply_size_effect(sheet, joint.height, joint.length)
    rod, d = rod_of(joint), joint.diameter
    for name in rods.RULES:
        if name == rods.DEFAULT_RULE:
            sheet.add_resistance(f"gir.{name}", "pull-out", rods.pull_out(name, rod, sheet.timber))
        else:
            with sheet.for_comparison(), suppress(ArithmeticError):
                sheet.show(f"gir.{name}", rods.pull_out(name, rod, sheet.timber))
    f_y, f_u = sheet.fastener_strength("fastener_fy"), sheet.fastener_strength("fastener_fu")
    yields = rods.rod_yield(d, f_y, joint.count)
    sheet.add_resistance("rod.yield", "rod yield", yields, factored=True)  # γ_M0 is 1
    sheet.add_resistance("rod.rupture", "rod rupture", rods.rod_rupture(d, f_u, joint.count), factored=True)
    with sheet.secondary("rod.net_section"):
        _add_timber(sheet, joint)
    if joint.count > 1:
        with sheet.secondary("rod.block"):
            strengths = (
                Term(sheet.timber("tension_strength"), "f_t0"),
                Term(sheet.timber("shear_strength"), "f_v"),
            )
            block = rod_groups.block_pull_out(group_of(joint), *strengths)
            sheet.add_resistance("rod.block", BLOCK, block)
    _add_distances(sheet, joint)
    sheet.add_least("rod.glued_length", rods.least_glued_length(d), "joint.glued_length", joint.glued_length)
    if sheet.design.service_class == 3:
        sheet.doubts.append("the rules for glued-in rods do not cover design.service_class = 3")
    sheet.add_design_resistance("rod.r_d", "EN 1995-1-1 (2.17)")
    _add_forces(sheet, joint)
    add_charring(sheet)
    with sheet.secondary(section.NAME, needed=sheet.rules_rate_fire):
        _add_effective_section(sheet, joint)
    _add_rods_outside(sheet, joint)
    _add_load_path(sheet)
    if sheet.rules_rate_fire:
        sheet.doubts.append(
            "no hand rule rates a glued-in rod for design.fire_minutes; see a run's yield model"
        )
    warn_unused(sheet, "design.k_c90", *DOWELLED_KEYS)


def _add_load_path(sheet: Sheet) -> None:
    connection = sheet.case.connection
    at_rods = ["rod.effective_area", "rod.block", "rod.edge_distance", "rod.spacing"]
    in_timber = {
        "member": (["rod.net_section"], [section.NAME], ["net section"]),
        "timber at the rods": (at_rods, [], ["block"]),
        "bond": ([f"gir.{rods.DEFAULT_RULE}", "rod.glued_length"], [], ["bond"]),
    }
    for part, checks in in_timber.items():
        sheet.add_link(part, *checks)
    is_presumed = connection is None or connection.is_vouched
    sheet.add_link("rods", ["rod.yield", "rod.rupture"], None if is_presumed else [gap.IN_FIRE], ["rod"])
    if connection and connection.to == "splice":
        for part, checks in reversed(in_timber.items()):
            sheet.add_link(f"other member: {'section' if part == 'member' else part}", *checks)
    else:
        gap.add_far_side(sheet)
    gap.add_end(sheet, "rod")
    sheet.conditions.append("The rods carry a force along their axes only, with no shear and no moment.")


def _add_rods_outside(sheet: Sheet, joint: GluedInRod) -> None:
    def heated(degrees: float) -> Result:
        newtons = steel.reduction("yield", degrees) * sheet.results["rod.yield"].named
        title = f"Design resistance of the steel between the members at {degrees:.0f} °C"
        return force(title, "R_gap,d", newtons, "EN 1993-1-2 (4.3)", mode="yield")

    def sheltered(depth: float) -> Result | None:
        """Return the protected rods' resistance, or None if char reaches one: the group would tilt."""
        is_whole = _group_left(sheet, joint, depth + joint.diameter / 2).count == joint.count
        return heated(gap.SHELTERED) if is_whole else None

    gap.add_steel_in_fire(sheet, joint.section_factor, heated, sheltered, sheet.load_in_fire)


def _add_timber(sheet: Sheet, joint: GluedInRod) -> None:
    strength, pushed = sheet.timber(section_strength_key(joint)), joint.test == "push-pull"
    net = rods.net_section(rod_of(joint), strength, pushed)
    sheet.add_resistance("rod.net_section", "net section", net)
    if joint.count > 1:
        near = rod_groups.timber_round_rods(group_of(joint), Term(strength, "f_t0"))
    else:
        near = rods.timber_round_rod(joint.diameter, strength)
    if not pushed and near.value < net.value:
        sheet.add_resistance("rod.effective_area", "timber round the rod", near)


def _add_distances(sheet: Sheet, joint: GluedInRod) -> None:
    along_y, along_z = rod_of(joint).edges
    key, counted = ("width", "columns") if along_z <= along_y else ("height", "rows")
    room = f"joint.{key}"
    if getattr(joint, counted) > 1:
        room = f"({room} − (joint.{counted} − 1) joint.spacing)"
    least = rods.least_edge_distance(joint.diameter)
    sheet.add_least("rod.edge_distance", least, f"the edge distance {room} / 2", min(along_y, along_z))
    if joint.count > 1:
        sheet.add_least("rod.spacing", rod_groups.least_spacing(joint.diameter), "joint.spacing", joint.pitch)
    else:
        warn_unused(sheet, "joint.spacing", where="on one rod; give joint.rows or joint.columns")


def _add_forces(sheet: Sheet, joint: GluedInRod) -> None:
    if not sheet.design.load:
        return
    each = rod_groups.force_on_each(sheet.design.load, joint.count)
    mode = sheet.results["rod.r_d"].mode
    if joint.count > 1 and not sheet.resistances[mode].factored:
        each = each.warning(
            f"the rods are taken to share the load equally, but the mode that governs ({mode}) is brittle "
            "and cannot redistribute the load; make sure that they carry equal loads, or choose rods that "
            "yield first"
        )
        sheet.conditions.append("The rods are presumed to be fitted so that all of them carry equal loads.")
    axes = joint.axes(sheet.case.protection.extra_timber)
    sheet.add("rod.force", each.detailed(forces=[[y, z, each.value] for y, z in axes]))


def _add_effective_section(sheet: Sheet, joint: GluedInRod) -> None:
    if (depth := section.burnt_depth(sheet)) is None:
        return
    height, width = joint.section(sheet.case.protection.extra_timber)
    add_protection_beyond(sheet, {"each member": (width, height)})
    left = section.effective_rectangle(sheet, width, height, depth)
    group = _group_left(sheet, joint, depth.value)
    holes = rods.holes(joint.hole_diameter, max(group.count, 1))
    net = step("A_net", greatest(left.area - holes, 0), "mm²")
    symbol = "f_c0" if joint.test == "push-pull" else "f_t0"
    newtons = section.strength_in_fire(sheet, section_strength_key(joint), symbol) * net.named
    modes, steps = {"net section": newtons}, [net]
    if joint.count > 1 and not group.count:
        modes["no rod lies in it"] = Term(0)
    elif joint.count > 1:
        for mode, result in _timber_in_fire(sheet, joint, group).items():
            modes[mode] = result.term
            steps += result.steps
    resistance = section.section_resistance(sheet, modes, left, *steps)
    section.add_loaded_section(sheet, resistance, sheet.load_in_fire)


def _group_left(sheet: Sheet, joint: GluedInRod, depth: float) -> RodGroup:
    bottom, top, front, back = (
        depth * section.is_exposed(sheet, face) for face in ("bottom", "top", "front", "back")
    )
    return group_of(joint, sheet.case.protection.extra_timber).burnt((bottom, top), (front, back))


def _timber_in_fire(sheet: Sheet, joint: GluedInRod, group: RodGroup) -> dict[str, Result]:
    tension = section.strength_in_fire(sheet, "tension_strength", "f_t0")
    shear = section.strength_in_fire(sheet, "shear_strength", "f_v")
    modes = {BLOCK: rod_groups.block_pull_out(group, tension, shear)}
    if joint.test == "pull-pull":
        modes["timber round the rod"] = rod_groups.timber_round_rods(group, tension)
    return modes
