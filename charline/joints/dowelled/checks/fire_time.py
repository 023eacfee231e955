"""The time that EN 1995-1-2 6.2 grants a protected joint with timber sides, and which of its rules does.

The reduced-load method comes first. Where it gives no pass, the board alone is tried, which needs no time
from the joint, and then the simplified rule.
"""

import math
from typing import NamedTuple

from charline.codes.ec5 import boards, fire
from charline.codes.result import ROUNDING, Result
from charline.codes.term import Term
from charline.hand.charring import board_of, fire_curve_limits
from charline.hand.section import is_exposed
from charline.hand.sheet import Sheet
from charline.hand.shortfalls import short_of
from charline.joints.dowelled.checks.plate_edges import bare_edges
from charline.joints.dowelled.checks.rating import limits_of_reach
from charline.joints.dowelled.column import ColumnJoint
from charline.joints.dowelled.geometry import Dowelled
from meshes.stack import Stack

_DOWELS_TO_A_BOLT = 4  # the note to Table 6.3
_REDUCED_LOAD = "reduced-load method"
_NO_BOLTS = (
    "the reduced-load method presumes one bolt for every four dowels, to hold the joint together in fire; "
    "give joint.bolted"
)


class ProtectedTime(NamedTuple):
    time: Result
    boarded: bool  # whether the board's rule gives the required time
    out_of_range: list[str]  # how the joint differs from those that the rule is for
    limits: list[str]  # further reasons why the time neither passes nor fails

    @property
    def counts(self) -> bool:
        """False where only missing bolts void the time, so that more protection would give a pass."""
        return bool(self.out_of_range) or _NO_BOLTS not in self.limits


def table_row(stack: Stack) -> tuple[bool, bool]:
    """Choose the row of Table 6.3: return whether the joint is steel-to-timber, and whether it is bolted.

    The row for dowels allows for the bolts that it presumes.
    """
    return bool(stack.plates), len(stack.bolts) > math.ceil(len(stack.dowels) / _DOWELS_TO_A_BOLT)


def head_in_board(built: Stack) -> float:
    """How far the heads stand out of the timber. Plugs sink them."""
    return 0.0 if built.plug_depth else built.head


def protected_time(sheet: Sheet, joint: Dowelled) -> ProtectedTime:
    bare, built, required = joint.stack(), joint.stack(sheet.case.protection), sheet.minutes or 0.0
    board, method_ends = board_of(sheet.case), fire.decay(*table_row(bare))[1]
    reduced = min(sheet.results["ec5.t_d_fi"].value, method_ends)
    _warn_of_heads(sheet, built, board)

    def by(rule: str, unprotected: float) -> ProtectedTime:
        times = _times(sheet, built, unprotected, board)
        boarded = "board" in times and times["board"].value >= required - ROUNDING
        return ProtectedTime(fire.protected_time(times).detailed(rule=rule), boarded, [], [])

    first = by(_REDUCED_LOAD, reduced)
    if not sheet.design.fire_minutes:
        return first
    curve, several = list(fire_curve_limits(sheet.case)), _several_plates(bare)
    out_of_range = [*fire.reduced_load_limits(bare.outer.thickness, bare.diameter), *curve, *several]
    lacks_bolts = len(bare.dowels) >= _DOWELS_TO_A_BOLT * (len(bare.bolts) + 1)
    simplified = _simplified_time(sheet, joint, reduced)
    rules = [
        (first, out_of_range or lacks_bolts),
        (by("board alone", 0.0), curve),
        (by("simplified rule", simplified), not simplified or curve or several),
    ]
    for found, is_broken in rules:
        holds = found.boarded if found.time.details["rule"] == "board alone" else _reaches(found, required)
        if holds and not is_broken:
            return found

    ends = {"unprotected": method_ends, "extra timber": fire.EXTRA_TIMBER_LIMIT}
    times = _times(sheet, built, reduced, board)
    limits = limits_of_reach(sheet, times, ends | {"board": fire.CONNECTION_LIMIT})
    if _reaches(first, required) and lacks_bolts:
        limits.append(_NO_BOLTS)
    elif not (limits or _reaches(first, required)):
        credit = max(reduced, simplified)
        limits = _untested_board(sheet, built, board, credit) or _spare_timber(
            sheet, joint, credit, first.time.value
        )
    return first._replace(out_of_range=out_of_range, limits=limits)


def _simplified_time(sheet: Sheet, joint: Dowelled, reduced: float) -> float:
    """Return the time by the simplified rule, or 0 where that rule does not apply.

    The simulation shows bolts, and joints outside the sizes of the reduced-load method, to fail before the
    rule's time. A plate with bare edges does too, so it gets no more than that method's `reduced` time.
    """
    rule, bare = sheet.results["ec5.t_simplified"], joint.stack()
    if rule.warnings or table_row(bare)[1] or fire.reduced_load_limits(bare.outer.thickness, bare.diameter):
        return 0.0
    return min(rule.value, reduced) if bare_edges(sheet, joint, sheet.minutes or 0.0) else rule.value


def _reaches(found: ProtectedTime, required: float) -> bool:
    return found.time.value >= required - ROUNDING


def _several_plates(bare: Stack) -> list[str]:
    count = len(bare.plates)
    return [f"the rule is for joints of three members, not for {count} slotted-in plates"] * (count > 1)


def _times(sheet: Sheet, built: Stack, unprotected: float, board: boards.Board | None) -> dict[str, Term]:
    """Return the fire resistance that each kind of protection in the case gives to the joint."""
    times, extra = {"unprotected": Term(unprotected, "t_d,fi")}, sheet.case.protection.extra_timber
    if extra := min(extra, built.plug_depth) if built.has_heads else extra:
        beta_n = sheet.results["ec5.beta_n"].value
        times["extra timber"] = fire.time_with_extra_timber(unprotected, beta_n, extra)
    if board and board.thickness > head_in_board(built):
        times["board"] = board.joint_time(unprotected, head_in_board(built))
    return times


def _warn_of_heads(sheet: Sheet, built: Stack, board: boards.Board | None) -> None:
    if board and (head := head_in_board(built)) and not sheet.analysis_rates_fire:
        sheet.warnings.append(
            f"ec5.t_fi: only the {max(board.thickness - head, 0):.3g} mm of board over the bolts' heads and "
            "nuts count; sink them with protection.plug_depth, so that the whole board counts"
        )


def _untested_board(sheet: Sheet, built: Stack, board: boards.Board | None, unprotected: float) -> list[str]:
    staying = _times(sheet, built, unprotected, board.staying() if board else None).get("board")
    if staying is None or staying.value < (sheet.minutes or 0.0) - ROUNDING:
        return []
    return [
        f"the board of type F gives the time only if it stays in place for {sheet.minutes:g} min; "
        "give protection.fall_off_time from a test of it"
    ]


def _spare_timber(sheet: Sheet, joint: Dowelled, unprotected: float, minutes: float) -> list[str]:
    """Warn if the joint has much more timber than the rule's minimum, for which the rule gives no credit."""
    built, beta_n = joint.stack(sheet.case.protection), sheet.results["ec5.beta_n"].value
    centre, least_edge = (built.ys[0] + built.ys[-1]) / 2, 3 * built.diameter
    side = built.outer.thickness - fire.thinnest_side(built.diameter)
    by_face = {"front": side, "back": side, "bottom": centre - least_edge}
    by_face["top"] = built.height - centre - least_edge
    spare = min((depth for face, depth in by_face.items() if is_exposed(sheet, face)), default=side)
    unnamed = spare - sheet.case.protection.extra_timber
    required = sheet.minutes or 0.0
    if unnamed <= ROUNDING or unprotected + spare / beta_n < required:
        return []
    counted = "the timber that you give as protection.extra_timber"
    if isinstance(joint, ColumnJoint):
        sizes = joint.spare_timber()
        key = min(sizes, key=lambda size: round(sizes[size], 6))
        counted = f"a column's outer timber as far as every side can spare it; raise {joint.table}.{key}"
    return [
        f"the rule gives {short_of(minutes, required)} min, short of design.fire_minutes = {required:g}. It "
        f"gives no credit for {unnamed:.0f} mm of timber beyond its minimum sizes, so the joint may last "
        f"longer. Up to {fire.EXTRA_TIMBER_LIMIT:g} min it counts {counted}"
    ]
