"""Fields whose range is wide enough for any real use, and narrow enough to catch a slip of the unit."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from pydantic import AfterValidator, Field

from charline.case.table import Curve

DIAMETERS, SIDE_THICKNESSES = (2, 80), (3, 1000)  # mm, of dowelled joints


def quantity(default: Any, low: float, high: float, unit: str, meaning: str) -> Any:
    """A number from `low` to `high`. A `default` of `...` makes it required."""

    def check(value: float | None) -> float | None:
        if value is not None and not low <= value <= high:
            raise ValueError(f"give {low:g} to {high:g}" + (f", in {unit}" if unit else ", as a plain ratio"))
        return value

    field: Any = Field(
        default,
        description=f"{unit}; {meaning}" if unit else meaning,
        json_schema_extra={"unit": unit, "most": high},
    )
    field.metadata.append(AfterValidator(check))
    return field


def known_name(name: str, known: Iterable[str]) -> str:
    """The listed spelling of a name written in any letter case."""
    spellings, folded = {_folded(listed): listed for listed in known}, _folded(name)
    if folded in spellings:
        return spellings[folded]
    nearest = " or ".join(repr(spellings[near]) for near in get_close_matches(folded, spellings, n=2))
    hint = f"did you mean {nearest}? " if nearest else ""
    raise ValueError(f"{hint}use one of {', '.join(spellings.values())}")


def _folded(name: str) -> str:
    return "".join(name.casefold().replace(",", ".").replace("-", " ").split())


def checked_reduction(curve: Curve | None) -> Curve | None:
    """A table of strength against °C, as fractions of the strength at room temperature."""
    if curve is None:
        return None
    if len(curve) < 2:
        raise ValueError("give at least two points, as [[°C, fraction], ...]")
    if any(not 0 <= fraction <= 1 for _, fraction in curve):
        raise ValueError("give [[°C, fraction], ...] with each fraction from 0 to 1, not a percentage")
    if any(hot[0] <= cool[0] for cool, hot in pairwise(curve)):
        raise ValueError("list the temperatures in rising order, each once")
    if any(hot[1] > cool[1] for cool, hot in pairwise(curve)):
        raise ValueError("the fraction follows the highest temperature so far, so it must not rise")
    return curve
