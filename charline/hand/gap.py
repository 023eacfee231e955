"""The timber's end, and the steel that crosses the gap before it, for dowelled joints and rods alike."""

from collections.abc import Callable

from charline.case.model import Case
from charline.codes.ec5 import steel
from charline.codes.result import ROUNDING, Result
from charline.hand.charring import board_of
from charline.hand.section import has_unknown_board
from charline.hand.sheet import Finding, Sheet
from materials import fire_curves, thermal

COLD, IN_FIRE, TEMPERATURE = "ec3.gap", "ec3.gap_fi", "ec3.theta_a"
STEEL = "steel between the members"  # as a link, and as a failure mode
ALONG_CLOSED_GAP = 2.0  # char reaches this many times its depth along a closed gap: AWC TR10, recalled
SHELTERED = thermal.CHAR_TEMPERATURE  # °C; steel beyond the char's reach is no hotter than the timber at it
WIDEST_SEAL = 50.0  # mm
_WIDEST_EMPTY = 10.0  # mm; in a wider gap the back of a board radiates on to steel beyond the char's reach


def heating_of(sheet: Sheet) -> steel.Heating:
    fire = sheet.case.fire
    if not (fire and sheet.gas):
        return steel.Heating(fire_curves.NOMINAL["iso834"], 25.0, thermal.STEEL_EMISSIVITY, 20.0)
    emissivity = thermal.STEEL_EMISSIVITY if fire.emissivity is None else fire.emissivity
    return steel.Heating(sheet.gas, fire.surface_convection, emissivity, fire.initial_temperature)


def bare_from(case: Case) -> float | None:
    """Return the minute from which the steel outside the timber is bare, or None if it never is."""
    connection, board = case.connection, board_of(case)
    if connection is None or not (connection.is_open or connection.meets_bare_steel):
        return None
    return board.falls_at() if board and not connection.meets_bare_steel else 0.0


def is_bare(sheet: Sheet) -> bool:
    """Return whether the steel in the gap is exposed before the time for which the rules are evaluated."""
    start = bare_from(sheet.case)
    return start is not None and start < (sheet.minutes or 0.0) - ROUNDING


def is_wide_behind_board(sheet: Sheet) -> bool:
    """Whether a board bridges a gap that is too wide for the rule of a closed one."""
    connection = sheet.case.connection
    return bool(connection and connection.is_open and connection.gap > _WIDEST_EMPTY) and not is_bare(sheet)


def is_unsheltered(sheet: Sheet) -> bool:
    """Whether the rule of a closed gap does not hold at the required time."""
    return is_bare(sheet) or is_wide_behind_board(sheet)


def why_unsheltered(sheet: Sheet) -> tuple[str, str]:
    """Return why the steel outside the timber becomes hot, and the fix."""
    connection, seal = sheet.case.connection, "set connection.sealed = true"
    if connection and connection.meets_bare_steel:
        return "the steelwork is unprotected", f"protect it, seal the gap and {seal}"
    if is_wide_behind_board(sheet):
        cause = f"the empty gap behind the board is over {_WIDEST_EMPTY:g} mm wide"
    else:
        cause = "the gap is open" + " once the board has fallen" * bool(bare_from(sheet.case))
    if connection and connection.gap > WIDEST_SEAL:
        return cause, f"make it at most {WIDEST_SEAL:g} mm wide, seal it and {seal}"
    return cause, f"seal it and {seal}"


def reach_of_char(sheet: Sheet) -> float:
    """Return how far the char has come along a closed gap, in mm from each exposed face."""
    return float(ALONG_CLOSED_GAP * sheet.results["ec5.d_ef_fi"].details["char"])


def add_steel_in_fire(
    sheet: Sheet,
    section_factor: float,
    heated: Callable[[float], Result],
    sheltered: Callable[[float], Result | None],
    load: float | None,
) -> None:
    """Check the steel between the members in fire.

    `heated` gives its resistance at a temperature, and `sheltered` the resistance of the part that lies
    deeper than a given depth.

    In a closed gap each of the two is a lower bound, so the greater counts, and a shortfall is not rated.
    """
    connection, minutes = sheet.case.connection, sheet.minutes
    if not (connection and minutes) or connection.is_vouched or "ec5.d_ef_fi" not in sheet.results:
        return
    bare, heating = is_bare(sheet), heating_of(sheet)
    start = bare_from(sheet.case) or 0.0 if bare else 0.0
    temperature = steel.bare_temperature(
        heating._replace(initial=SHELTERED) if start else heating, section_factor, minutes, start
    )
    resistance = heated(temperature.value)
    state = f"the steel outside the timber is at {temperature.value:.0f} °C, and"
    kept = None if is_unsheltered(sheet) else sheltered(reach_of_char(sheet))
    if kept and kept.value >= resistance.value:
        resistance = kept
        state = f"only the steel deeper than the char in the gap is counted. At {SHELTERED:.0f} °C it"
    else:
        sheet.show(TEMPERATURE, temperature)
    resistance = sheet.in_unit(resistance).detailed(load=load)
    if not sheet.rules_rate_fire:
        sheet.show(IN_FIRE, resistance)
        return
    carried = f"at {minutes:g} min {state} carries {sheet.amount(resistance.value)}"
    carried += f" against {sheet.amount(load)} in fire" if load else ""
    shortfalls = [] if (load or 0.0) <= resistance.value * (1 + ROUNDING) else [carried]
    if shortfalls and is_wide_behind_board(sheet):
        shortfalls = [
            f"no rule protects steel in an empty gap of over {_WIDEST_EMPTY:g} mm behind a board, and "
            f"unprotected steel does not carry {sheet.amount(load or 0.0)}; seal the gap, or simulate the "
            "joint"
        ]
    elif shortfalls and not bare:
        shortfalls = [
            f"char reaches {reach_of_char(sheet):.3g} mm along the closed gap, and the steel does not carry "
            f"{sheet.amount(load or 0.0)} either as unprotected steel or with only the part that counts as "
            "protected; cover it more deeply"
        ]
    binding = not shortfalls or bare and not has_unknown_board(sheet)
    sheet.judge(IN_FIRE, resistance, Finding(carried, shortfalls, binding=binding))


def add_far_side(sheet: Sheet) -> None:
    """Add the last link of a load path that ends at something which the case does not describe."""
    connection = sheet.case.connection
    sheet.add_link("steelwork" if connection and connection.to == "steel" else "other side", None, None)


def add_end(sheet: Sheet, crossing: str) -> None:
    """State what the verdict presumes of the timber's end. `crossing` names what comes out of it."""
    case, connection = sheet.case, sheet.case.connection
    if connection is None:
        _add_unknown_end(sheet, crossing)
        return
    if connection.to in ("steel", "protected"):
        beyond = "The steelwork" if connection.to == "steel" else "What lies beyond the gap"
        sheet.conditions.append(f"{beyond}, and the fixing of the {crossing} to it, are not checked.")
    if sheet.minutes is None:
        return
    if connection.is_vouched:
        sheet.conditions.append(
            f"You confirm that no heat reaches the timber's end, or the {crossing} outside the timber."
        )
    elif connection.sealed:
        steelwork = ", and the steelwork is protected so that no heat comes from it" * (
            connection.to == "steel"
        )
        sheet.conditions.append(f"The seal keeps the gap closed throughout the fire{steelwork}.")
    elif not connection.is_open and not connection.meets_bare_steel:
        sheet.conditions.append(
            f"The gap stays within {connection.narrow_gap:g} mm under load, and no air flows through it."
        )
    elif case.has_bridged_gap:
        sheet.conditions.append("The boards bridge the gap, and are fixed on both sides of it.")
    if (
        connection.gap > WIDEST_SEAL
        and (case.has_bridged_gap or connection.sealed)
        and not connection.is_vouched
    ):
        sheet.doubt_in_fire(
            f"connection.gap = {connection.gap:g} mm is too wide to count as "
            f"{'sealed' if connection.sealed else 'closed by a board'}; the limit is {WIDEST_SEAL:g} mm"
        )
    if connection.meets_bare_steel and not connection.is_open:
        sheet.doubt_in_fire(
            "unprotected steelwork so close to the timber heats its end more than a narrow gap does; "
            "protect the steelwork and set connection.sealed = true, or give a connection.gap over "
            f"{connection.narrow_gap:g} mm"
        )


def _add_unknown_end(sheet: Sheet, crossing: str) -> None:
    fire = sheet.case.fire
    sheet.conditions.append(
        f"The case has no [connection], so the other end of the {crossing} is not checked."
    )
    if fire and "end" in fire.exposed:
        sheet.doubts.append(
            f"the timber's end is exposed, and so is the {crossing} outside it, which the case does not "
            "describe; add a [connection] that says what the end meets"
        )
    elif sheet.minutes is not None:
        sheet.conditions.append(
            "The timber's end is presumed to be unexposed, and any steel outside the timber is presumed to "
            "be protected."
        )
