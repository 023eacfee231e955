"""The hand calculations of the other member, on a sheet of its own from which the connection's takes them."""

import math
from dataclasses import replace

from charline.codes.result import Result
from charline.hand.charring import add_charring
from charline.hand.sheet import Sheet
from charline.hand.size_effect import apply_size_effect
from charline.joints.dowelled.checks.fire import add_fire_checks
from charline.joints.dowelled.checks.group import add_group, add_plates
from charline.joints.dowelled.checks.outside import add_bare_members
from charline.joints.dowelled.column import ColumnJoint
from charline.joints.dowelled.members import MAIN, OtherMember, Side

_IN_FIRE = "t_d_fi", "a_fi", "section_fi", "member_fi", "plate_width", "t_fi"
_MOST_ROUNDS = 4


def own_sheet(side: Side, whole: Sheet) -> Sheet:
    sheet = Sheet(side.case, whole.gas, whole)
    if side.case.timber is whole.case.main_timber:  # the first member's timber has had its size effect
        apply_size_effect(sheet, side.joint.stack().height)
    return sheet


def cold_sheet(side: Side, whole: Sheet) -> Sheet:
    sheet = own_sheet(side, whole)
    add_group(sheet, side.joint)
    return sheet


def add_other_member(sheet: Sheet, other: OtherMember) -> None:
    """Check the other member. Strengths that it shares with the first member are not listed again."""
    parts = [cold_sheet(other.timber, sheet)]
    if other.plates is not other.timber:
        parts.append(Sheet(other.plates.case))
        add_plates(parts[-1], other.plates.joint)
    for part in parts:
        names = [
            name
            for name, result in part.results.items()
            if "met" in result.details or not _is_on(sheet, part, name)
        ]
        if other.key == MAIN:  # the fasteners are the same, and the member whose rows count for less governs
            names = [name for name in names if name not in ("ec3.fastener_shear", "ec5.fastener_force")]
            sheet.add_if_lower("ec5.r_k", "fasteners", _in_rows_of_main(part.results["ec5.r_k"]))
        sheet.adopt(part, other.key, other.name, names)


def _in_rows_of_main(capacity: Result) -> Result:
    return replace(capacity, title=f"{capacity.title}, in the rows of the main member", details={})


def _is_on(sheet: Sheet, part: Sheet, name: str) -> bool:
    return name in sheet.results and sheet.results[name].worked == part.results[name].worked


def add_other_member_in_fire(sheet: Sheet, other: OtherMember) -> None:
    if "ec5.beta_n" not in sheet.results:
        return
    part = _in_fire(other.timber, sheet)
    if isinstance(column := other.timber.joint, ColumnJoint):
        part = _with_own_cover(other.timber, column, sheet, part)
    names = [name for name in part.results if name.partition(".")[2] in _IN_FIRE]
    sheet.adopt(part, other.key, other.name, names)


def _in_fire(side: Side, whole: Sheet) -> Sheet:
    """Return a sheet that says nothing of the checks at room temperature, or of the charring."""
    sheet = cold_sheet(side, whole)
    sheet.add_design_resistance("ec5.r_d", "EN 1995-1-1 (2.17)")
    add_charring(sheet)
    sheet.failures, sheet.doubts, sheet.warnings, sheet.grounds = [], [], [], []
    if side.joint.stack().plates or side.joint.stack().is_lap:
        add_bare_members(sheet, side.joint)
    add_fire_checks(sheet, side.joint, side.joint.stack())
    return sheet


def _with_own_cover(side: Side, column: ColumnJoint, whole: Sheet, bare: Sheet) -> Sheet:
    """Count a column's outer timber as extra timber, as far as it is needed and the column can spare it."""
    spare = math.floor(min(column.spare_timber().values()))
    best, last, cover = bare, bare, 0
    for _ in range(_MOST_ROUNDS):
        needed = min(math.ceil(last.results["ec5.a_fi"].value), spare)
        if needed <= cover or last.results["ec5.t_fi"].value >= (whole.minutes or 0.0):
            break
        cover = needed
        protection = side.case.protection.model_copy(update={"extra_timber": cover})
        core = Side(
            side.case.model_copy(update={"protection": protection}), column.core(cover), side.to_connection
        )
        last = _in_fire(core, whole)
        best = max(best, last, key=lambda sheet: sheet.results["ec5.t_fi"].value)
    return best
