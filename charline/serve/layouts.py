"""The layouts that Size has found, in words."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from charline.serve.jobs import Job
from charline.serve.key_rows import flattened, key_rows
from charline.serve.worker import LAYOUTS_FILE
from charline.terminal.design import load_in_words
from charline.wording.names import key_name
from charline.wording.sentences import in_words
from charline.wording.strength_rows import layout_design_time
from charline.wording.unit_text import column_in_units
from charline.wording.verdict import VERDICTS, outcome_in_words
from charline.wording.words import Block, shown


class Offers(NamedTuple):
    job: Job
    found: Block  # as `design` returns it
    asked: str
    layouts: list[Block]  # those that pass, and then those that are not rated
    outcomes: dict[str, list[str]]  # this and the next are rows, with a cell for each layout
    settings: dict[str, list[str]]
    warnings: list[str]


def offers_of(job: Job) -> Offers:
    found = json.loads((job.results / LAYOUTS_FILE).read_bytes())
    layouts = [*found["layouts"], *found.get("unrated", [])]
    if job.kind == "size":  # the rules size the case without its own protection, which `set` does not say
        layouts = [layout | {"set": {"protection": None} | layout["set"]} for layout in layouts]
    minutes = found.get("fire_minutes") and f"{shown(found['fire_minutes'])} min"
    load = "the limits of temperature" if _is_by_temperature(found) else load_in_words(found)
    asked = " and ".join(filter(None, [load, minutes]))
    outcomes = key_rows([dict(_outcome(layout, found)) for layout in layouts], "")
    settings = key_rows([dict(flattened(layout["set"])) for layout in layouts], "unchanged")
    untested = [text for layout in layouts for text in layout.get("simulated", {}).get("untested", [])]
    warnings = [f"Outside the furnace tests: {text}" for text in dict.fromkeys(untested)] + found["warnings"]
    return Offers(job, found, asked, layouts, outcomes, settings, warnings)


def _is_by_temperature(found: Block) -> bool:
    return found.get("method") == "temperature"


def _with_unit(heading: str, cell: str) -> tuple[str, str]:
    heading, (cell,) = column_in_units(heading, [cell])
    return heading, cell


def _outcome(layout: Block, found: Block) -> Iterator[tuple[str, str]]:
    simulated = layout.get("simulated", {})
    if not layout.get("in_range", True):
        yield "Verdict", f"{VERDICTS['not_rated']}: it lies outside a rule's range"
    elif verdict := simulated.get("verdict"):
        count = len(verdict["conditions"])
        rest = f"it rests on {count} condition{'s' * (count != 1)}"
        reason = rest if verdict["outcome"] == "passes" else in_words(verdict["reasons"][0], {})
        yield "Verdict", f"{outcome_in_words(verdict)}: {reason}"
    else:
        scope = "" if found["fire_minutes"] else ", at room temperature only"
        yield "Verdict", f"{VERDICTS['passes']}{scope}: use it to see its conditions"
    if least := found.get("least"):
        yield _with_unit(f"Minimum {key_name(least['key'])}, mm", shown(least["value"]))
        if least["below"]:
            yield f"At {least['value'] - 1} mm", in_words(least["below"], {})
    if size := layout.get("size"):
        yield "Rows × fasteners in a row", f"{layout['rows']} × {layout['per_row']}"
        yield _with_unit("Section as built, mm", f"{shown(size['thickness'])} × {shown(size['height'])}")
    if layout.get("utilisation") is not None:
        yield "Utilisation at room temperature", f"{100 * layout['utilisation']:.0f} %"
    if _is_by_temperature(found):
        if simulated["minutes"] is not None:
            yield "The first limit is reached at, min", f"{simulated['minutes']:.1f}"
    elif simulated:
        yield "Design time by simulation, min", layout_design_time(layout)
