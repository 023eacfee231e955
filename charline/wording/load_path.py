"""The verdict's links as the rows of a table: each part once, at room temperature and in fire."""

from typing import NamedTuple

from charline.codes.ec5.fire import CONNECTION_LIMIT, EXTRA_TIMBER_LIMIT
from charline.hand.sheet import IN_FIRE
from charline.hand.verdict_temperature import CRITERIA, criterion_name
from charline.wording.limit_rows import limits_block
from charline.wording.verdict import VERDICTS
from charline.wording.words import Block

_STATES = VERDICTS | {"presumed": "presumed"}
_METHODS = {"rules": "the rules", "simulation": "simulation", "temperature": "temperatures"}
_TIMES = ".t_fi", ".t_cover"
_RULE_ENDS = {"extra timber": EXTRA_TIMBER_LIMIT, "board": CONNECTION_LIMIT}


class Standing(NamedTuple):
    state: str  # as in the link, or "" for a cell that only informs
    text: str


class LoadPath(NamedTuple):
    headings: list[str]
    rows: dict[str, list[Standing]]  # by part
    note: str


def load_path(verdict: Block, results: Block | None = None) -> LoadPath | None:
    """Return None for a verdict with no links, as those of early versions are."""
    checks = (results or {}).get("checks", {})
    limits = {criterion_name(each): each for each in limits_block(results or {}).get("criteria", ())}
    links, by_simulation = verdict.get("links") or [], verdict.get("basis") == "simulation"
    hot = {link["name"].removesuffix(IN_FIRE): link for link in links if link["name"].endswith(IN_FIRE)}
    cold = {link["name"]: link for link in links if not link["name"].endswith(IN_FIRE)}
    columns = {
        "At room temperature": {part: _standing(link) for part, link in cold.items()},
        f"In fire, by {_METHODS[verdict.get('basis', 'rules')]}": {
            part: _in_fire(link, checks, limits.get(part)) for part, link in hot.items()
        },
    }
    is_simulated = any("simulated" in link for link in links)
    if is_simulated and not by_simulation:
        columns["Simulated"] = {part: _simulated(link) for part, link in hot.items()}
    columns = {heading: cells for heading, cells in columns.items() if cells}
    if not columns:
        return None
    rows = {
        _limit_name(limits[part]) if part in limits else part: [
            cells.get(part, Standing("", "")) for cells in columns.values()
        ]
        for part in cold | hot
    }
    heading, note = "Load path", "A utilisation is the load divided by the resistance."
    if verdict.get("basis") == "temperature" and hot:
        heading = "Load path, and limits of temperature" if cold else "Limit of temperature"
        note = (
            f"{note} " * bool(cold)
            + "A limit's percentage is the temperature rise at the required time divided by the allowed rise."
        )
    if any(name.endswith(_TIMES) for link in hot.values() for name in link["checks"]):
        note += " Where a rule gives a time, the utilisation is the required time divided by that time."
    if is_simulated:
        note += " A simulated utilisation is taken at the required time multiplied by the model's factor,"
        note += " or at the fire's end if that is sooner."
    if verdict["outcome"] == "fails" and not any(link["state"] == "fails" for link in links):
        note += " The joint fails for a reason that this table does not show."
    return LoadPath([heading, *columns], rows, note)


def percent(share: float) -> str:
    """A part that is just overloaded never reads as 100 %."""
    if share >= 10:
        return "over 999 %"
    return f"{max(100 * share, 101) if share > 1 + 1e-9 else 100 * share:.0f} %"


def _standing(link: Block) -> Standing:
    share = "" if link["utilisation"] is None else f"{percent(link['utilisation'])}, "
    return Standing(link["state"], share + _STATES[link["state"]])


def _in_fire(link: Block, checks: Block, limit: Block | None) -> Standing:
    standing = _standing(link)
    if limit and limit.get("reached") is not None:
        return standing._replace(text=f"{limit['reached']:.1f} {limit['unit']}, {standing.text}")
    # A time that is cut off at the end of its rule would read as a part with no reserve.
    if link["state"] == "passes" and link["utilisation"] == 1:
        for time in (checks.get(name, {}) for name in link["checks"] if name.endswith(".t_fi")):
            if time and time["value"] == time.get("required") == _RULE_ENDS.get(time["mode"]):
                return standing._replace(text=f"{time['value']:g} min (the rule's limit), passes")
    return standing


def _limit_name(limit: Block) -> str:
    return f"{limit['limit']}: {CRITERIA[limit['criterion']]}, limit {limit['allowed']:g} {limit['unit']}"


def _simulated(link: Block) -> Standing:
    if "simulated" not in link:
        return Standing("", "")
    share = link["simulated"]["utilisation"]
    return Standing("", "nothing is left" if share is None else percent(share))
