"""Probes and char lines that were placed in the case's own joint, and lie outside a layout."""

from typing import Any

from charline.case.model import Case
from charline.errors import InputError
from charline.loading.load import case_data, parse_case
from charline.loading.overrides import with_overrides
from charline.sizing.trial import Changes

_PLACED = {"probe": "probes", "char_line": "char lines"}


def leave_out_misplaced(case: Case, layouts: list[dict[str, Any]], first: Changes) -> list[str]:
    """Make each layout's `set` remove them, and return the warnings. The changes `first` precede `set`."""
    if not (case.probe or case.char_line):
        return []
    data, tables = with_overrides(case_data(case), first), set()
    for layout in layouts:
        while table := _refused_table(with_overrides(data, layout["set"])):
            removed = [table, *["measured"] * (table == "probe" and case.measured is not None)]
            layout["set"] = layout["set"] | dict.fromkeys(removed)
            tables.add(table)
    return [
        f"some of the case's {words} lie outside a layout, whose keys then remove all of them; "
        "place them anew if you need them"
        for table, words in _PLACED.items()
        if table in tables
    ]


def _refused_table(data: dict[str, Any]) -> str | None:
    try:
        parse_case(data)
    except InputError as refusal:
        return next((table for table in _PLACED if table in data and refusal.key.startswith(table)), None)
    return None
