"""What the char lines measure, and which may be compared with a design code's charring rate."""

from charline.wording.words import Block

NO_CODE_RATE = "The code's charring does not apply in a gap or along the grain."
_IN_MAIN_MEMBER = "main", "main_edge"
_ROUNDING = 0.01  # mm
_PLACES = {"far": "away from the fasteners or the notch", "between": "between two fasteners"}


def line_notes(heat: Block) -> list[str]:
    notes = [
        f"The default char line “{name}” starts on a side face, {place}."
        for name, place in _PLACES.items()
        if name in heat.get("char_depth", {})
    ]
    if heat.get("fronts_met"):
        notes.append("Once two fronts have met on a line, its depth includes the char of another face.")
    return notes


def has_code_rate(heat: Block, checks: Block, name: str) -> bool:
    """A code's rate is for a free face that chars across the grain."""
    if "parts" in heat:  # each part has a grain of its own, which the results do not hold
        return False
    if name in _IN_MAIN_MEMBER:  # both run across its grain, but the checks hold no rate for [main_timber]
        return not any(check.get("side_only") for check in checks.values())
    if name.partition("_")[0] == "gap":
        return False
    if not (line := heat.get("lines", {}).get(name)):
        return name not in ("end", "far_end")
    start, end = line["start"], line["end"]
    in_column = "column_timber" in heat["timber_regions"] and min(start[0], end[0]) < -_ROUNDING
    grain = 1 if in_column else 0
    return bool(abs(end[grain] - start[grain]) < _ROUNDING)
