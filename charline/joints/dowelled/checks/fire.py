"""Hand calculations in fire of a dowelled or bolted joint with timber sides, EN 1995-1-2 6.2."""

from dataclasses import replace

from charline.codes.ec5 import boards, fire
from charline.codes.result import ROUNDING
from charline.hand.charring import fire_curve_limits
from charline.hand.section import has_unknown_board
from charline.hand.sheet import Finding, Sheet
from charline.joints.dowelled.checks.fire_lap import add_lap_time, crosses
from charline.joints.dowelled.checks.fire_time import head_in_board, protected_time, table_row
from charline.joints.dowelled.checks.plate_edges import add_plate_edges
from charline.joints.dowelled.checks.rating import FireLoading, add_credit, add_rating, loading_of
from charline.joints.dowelled.checks.section import add_section
from charline.joints.dowelled.checks.side_plates import add_side_plate_checks
from charline.joints.dowelled.geometry import Dowelled
from meshes.stack import Stack


def add_fire_checks(sheet: Sheet, joint: Dowelled, bare: Stack) -> None:
    if bare.outer.is_steel:
        add_side_plate_checks(sheet, joint)
        return
    if not (sheet.case.fire or sheet.case.design):
        return
    if bare.is_lap:
        _add_lap(sheet, joint)
        return
    loading, row = loading_of(sheet), table_row(bare)
    _add_unprotected_time(sheet, bare, loading)
    if (required := sheet.minutes) is None:
        return
    built = joint.stack(sheet.case.protection)
    unprotected = min(sheet.results["ec5.t_d_fi"].value, fire.decay(*row)[1])
    simplified = fire.simplified_time(bare.outer.thickness, row[1], loading.load / loading.capacity)
    sheet.show("ec5.t_simplified", simplified)
    sheet.show("ec5.r_d_fi", sheet.in_unit(fire.reduced_capacity(loading.capacity, required, *row)))
    _show_boards(sheet, built, required, unprotected)
    if "ec5.beta_n" not in sheet.results:
        return
    _show_extra_timber(sheet, built, required, unprotected)
    add_section(sheet, joint, sheet.load_in_fire or loading.load)
    _add_time(sheet, joint, required)


def _add_lap(sheet: Sheet, joint: Dowelled) -> None:
    if (required := sheet.minutes) is None:
        return
    loading = add_credit(
        sheet, "Time credited to the unprotected joint, which no rule rates", 0.0, "EN 1995-1-2 6.1"
    )
    built = joint.stack(sheet.case.protection)
    _show_boards(sheet, built, required, 0.0)
    if "ec5.beta_n" not in sheet.results:
        return
    if not crosses(built):
        _show_extra_timber(sheet, built, required, 0.0)
    add_section(sheet, joint, sheet.load_in_fire or loading.load)
    add_lap_time(sheet, built)


def _add_time(sheet: Sheet, joint: Dowelled, required: float) -> None:
    found = protected_time(sheet, joint)
    if sheet.rules_rate_fire:
        sheet.doubts += [f"ec5.t_d_fi: {limit}" for limit in found.out_of_range]
    binding = not (found.out_of_range or has_unknown_board(sheet) or sheet.results["ec5.beta_0"].warnings)
    add_plate_edges(sheet, joint, required, found.boarded, binding and required <= fire.CONNECTION_LIMIT)
    time, edges = found.time, sheet.results.get("ec5.plate_width")
    if edges and edges.details["bare_edges"] and edges.details["provided"] < edges.value - ROUNDING:
        time = time.warning("this does not hold while the plate's edges are unprotected")
    finding = Finding(limits=found.limits, binding=binding)
    add_rating(sheet, time, fire.K_FI["shear joint"], finding, found.counts)


def _add_unprotected_time(sheet: Sheet, bare: Stack, loading: FireLoading) -> None:
    design = sheet.design
    time = fire.reduced_load_time(
        design.eta_fi, loading.eta_0, design.modification_factor, design.gamma_m, *table_row(bare)
    )
    limits = fire.reduced_load_limits(bare.outer.thickness, bare.diameter) + fire_curve_limits(sheet.case)
    said = (*limits, *loading.notes)
    if not (time.value and "ec5.beta_n" in sheet.results):  # else ec5.t_fi stops at the rule's limit
        said = (*time.warnings, *said)
    if (sheet.minutes or design.eta_0) and not sheet.analysis_rates_fire:
        sheet.warnings += [f"ec5.t_d_fi: {warning}" for warning in said]
    time = time.warning(*limits, *loading.notes)
    sheet.show("ec5.t_d_fi", time.detailed(eta_0=loading.eta_0, load=loading.load))


def _show_extra_timber(sheet: Sheet, built: Stack, required: float, unprotected: float) -> None:
    extra = fire.extra_timber(sheet.results["ec5.beta_n"].value, required, unprotected)
    if (built.has_heads or built.is_lap) and built.plug_depth < extra.value - ROUNDING:
        heads = "a bolt's head and nut also need" if built.bolts else "the fasteners also need"
        advice = f"{heads} this cover: give protection.plug_depth" + f" of {extra.value:.3g} mm" * bool(
            built.plug_depth
        )
        extra = extra.warning(advice)
        sheet.warnings += [f"ec5.a_fi: {advice}"] * bool(
            sheet.case.protection.extra_timber and not sheet.analysis_rates_fire
        )
    sheet.show("ec5.a_fi", extra)


def _show_boards(sheet: Sheet, built: Stack, required: float, unprotected: float) -> None:
    """Show the thickness of one layer of each board that gives the required time over the bolts.

    `mode` names the commercial boards that reach that time.
    """
    for kind in ("gypsum", "gypsum_f", "timber"):
        needed = fire.board_thickness(kind, required, unprotected, sheet.case.protection.board_density_k)
        if kind != "timber" and needed.value:
            sold = boards.thinnest_gypsum(kind, required, unprotected, head_in_board(built))
            needed = replace(needed, mode=f"{sold.layers} × {sold.layer:g} mm" if sold else "")
        sheet.show(f"ec5.board_{kind}", needed)
