"""How numbers and outcomes are worded, in the terminal and in the reports alike."""

import math
import re
from typing import Any

from charline.wording.units import is_us, shown_unit

Block = dict[str, Any]  # a part of results.json

BURNT_THROUGH = "burnt through"
FRONTS_MET = "fronts met"
GAVE_UP = "not converged"

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def with_fronts(cell: str, have_met: bool) -> str:
    """Mark a char depth that includes the char of another surface."""
    if not have_met:
        return cell
    return FRONTS_MET if cell == BURNT_THROUGH else f"{cell} ({FRONTS_MET})"


def plain(text: Any) -> str:
    """A user's text without the control characters that would steer a terminal or break an SVG."""
    return _CONTROL.sub(" ", str(text))


def with_quotes(description: str) -> str:
    """A key's description is Markdown, which marks a command with backticks."""
    return re.sub(r"`([^`]+)`", r"“\1”", description)


def number(value: float, digits: int = 4) -> str:
    """Format a number with at least `digits` significant digits, and no exponent at ordinary sizes."""
    if isinstance(value, int):
        return str(value)
    if value == 0 or not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def shown(value: Any, digits: int = 4) -> str:
    """Any value of a case or a result as text, without trailing zeros."""
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        text = number(value, digits)
        return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text
    if isinstance(value, dict):
        return ", ".join(f"{plain(key)} = {shown(item, digits)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        parts = (f"({shown(v, digits)})" if isinstance(v, list | tuple) else shown(v, digits) for v in value)
        return ", ".join(parts) or "none"
    return plain(value)


def quantity(value: float, unit: str) -> str:
    target = shown_unit(unit, value)
    return f"{number(target.of(value), 3)} {target.name}".strip()


def measure(value: Any, unit: str | None, digits: int = 4) -> str:
    """A number or a list with its unit, without trailing zeros. Text stays, unless it is two sizes."""
    if unit and isinstance(value, str) and (sizes := re.fullmatch(r"([\d.]+) x ([\d.]+)", value)):
        return f"{measure(float(sizes[1]), unit, 3)} × {measure(float(sizes[2]), unit, 3)}"
    if value is None or isinstance(value, str | bool):
        return shown(value, digits)
    target = shown_unit(unit or "", value if isinstance(value, int | float) else 0.0)
    return f"{shown(target.of(value), digits)} {target.name}".strip()


def figure(value: float, unit: str, decimals: int) -> str:
    """A number without its unit. An inch needs one decimal more than a millimetre."""
    return f"{shown_unit(unit).of(value):.{decimals + (is_us() and unit in ('mm', 'mm²', 'kN'))}f}"


def depth(value: float | None) -> str:
    return BURNT_THROUGH if value is None else f"{figure(value, 'mm', 1)} {shown_unit('mm').name}"


def fire_outcome(block: Block, duration: float | None) -> str:
    """Describe the outcome in fire. Only a joint that fails during the fire has a time of failure."""
    match block["outcome"]:
        case "fails":
            return f"fails at {block['minutes']:.1f} min"
        case "survives" if block.get("fire_over") is False:
            return f"stands at {duration:g} min, but the fire is not over"
        case "survives":
            return f"survives {duration:g} min" if duration else "survives the fire"
        case "fails_cold":
            return "fails before the fire"
        case "not_converged":
            return GAVE_UP
    return "no load given"


def moment_of(mechanics: Block) -> str:
    """The state in which shares, profiles and fields were saved."""
    if mechanics.get("history", {}).get("times"):
        return f"under the held load after {mechanics['history']['times'][-1]:.3g} min"
    return "at the last converged step" if mechanics.get("capacity") is None else "at the capacity"


def load_unit(block: Block) -> str:
    """Return the unit of a model's loads and capacities, or of a study's row."""
    return str(block.get("unit") or "kN")
