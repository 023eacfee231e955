"""A row of the headline, and the values that its kinds share."""

from dataclasses import dataclass

from charline.codes.nbr7190 import PREFIX as NBR
from charline.codes.registry import code_of
from charline.wording.words import (
    Block,
    quantity,
)

WARNED = " !"


@dataclass(frozen=True)
class Row:
    quantity: str
    simulated: str
    by_hand: str = ""
    alarming: bool = False


def check_value(checks: Block, name: str) -> float | None:
    return checks.get(name, {}).get("value")


def fire_duration(results: Block) -> float | None:
    """How far the heat analysis came, in minutes."""
    heat = results.get("heat", {})
    return max([*heat.get("history", {}).get("times", []), *heat.get("times", [])], default=None)


def listed(checks: Block) -> Block:
    """Return the checks that are printed. Those of NBR 7190 are, only where `output.nbr7190` asked."""
    return {
        name: _as_printed(check)
        for name, check in checks.items()
        if check.get("listed") or not name.startswith(NBR)
    }


def _as_printed(check: Block) -> Block:
    """A plate with covered edges needs no minimum width, and may be narrower than it."""
    if check.get("bare_edges") != [] or check.get("passed") is False:
        return check
    kept = {key: value for key, value in check.items() if key not in ("provided", "passed")}
    return kept | {"mode": "does not apply: the edges are covered"}


def code_fire_time(checks: Block) -> tuple[str, str]:
    """The name and title of the code's time for the joint as it is protected."""
    code = code_of(checks)
    bare = f"{code.label} t_d,fi"
    if code.fire_time not in checks:
        return code.bare_time, bare
    protection = checks[code.fire_time]["mode"]
    return code.fire_time, bare if protection == "unprotected" else f"{code.label}, {protection}"


def hand_value(checks: Block, name: str, title: str) -> str:
    value = check_value(checks, name)
    if value is None:
        return ""
    return f"{quantity(value, checks[name]['unit'])} ({title}){WARNED * bool(checks[name].get('warnings'))}"
