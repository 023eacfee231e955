"""Steel side plates in fire, EN 1995-1-2 6.3. Only a cover of timber has a hand rule."""

from charline.codes.ec5 import fire
from charline.codes.term import Term
from charline.hand.charring import board_of
from charline.hand.sheet import Finding, Sheet
from charline.joints.dowelled.checks.rating import add_credit, add_rating, limits_of_reach
from charline.joints.dowelled.checks.section import add_section
from charline.joints.dowelled.geometry import Dowelled
from meshes.stack import Stack

_BARE = "no hand rule rates steel side plates unless timber covers them and the fasteners' heads"


def add_side_plate_checks(sheet: Sheet, joint: Dowelled) -> None:
    if (required := sheet.minutes) is None:
        return
    built = joint.stack(sheet.case.protection)
    credit = 0.0 if built.is_single_shear else fire.SIDE_PLATE_TIME  # the rule is for three members
    loading = add_credit(
        sheet, "Time credited to steel side plates under timber", credit, "EN 1995-1-2 6.3.2"
    )
    if "ec5.beta_n" not in sheet.results:
        return
    beta_n = sheet.results["ec5.beta_n"].value
    sheet.show("ec5.a_fi", fire.extra_timber(beta_n, required, credit))
    add_section(sheet, joint, sheet.load_in_fire or loading.load)

    times = _covered_times(sheet, built, beta_n, credit)
    limits = (
        limits_of_reach(sheet, times, dict.fromkeys(times, fire.EXTRA_TIMBER_LIMIT)) if times else [_BARE]
    )
    time = fire.protected_time(times or {"no rule": Term(0)})
    if times and built.head and not sheet.analysis_rates_fire:
        cover = (sheet.case.protection.board_thickness or 0.0) if time.mode == "board" else built.cover
        sheet.warnings.append(
            f"ec5.t_fi: only {cover - built.head:.3g} mm of the cover lie over the fasteners' heads; the "
            "time allows for this"
        )
    # A board that gets no credit here may still be what the joint needs.
    uncredited = bool(sheet.case.protection.board) and ("board" not in times or built.cover > 0)
    binding = not (uncredited or built.is_single_shear or sheet.results["ec5.beta_0"].warnings)
    add_rating(sheet, time, fire.K_FI["steel side plates"], Finding(limits=limits, binding=binding))


def _covered_times(sheet: Sheet, built: Stack, beta_n: float, credit: float) -> dict[str, Term]:
    times, board = {}, board_of(sheet.case)
    if (cover := built.cover - built.head) > 0:
        times["extra timber"] = fire.time_with_extra_timber(credit, beta_n, cover)
    if board and board.kind == "timber" and not board.fall_off_time and board.thickness > built.head:
        cover = board.thickness - built.head
        rate = cover / board.start_of_charring(built.head).value
        times["board"] = fire.time_with_extra_timber(credit, rate, cover)
    return times
