"""Whole connections, each against the same joint with nothing beyond the timber's end."""

from benchmarks.comparison import markdown
from benchmarks.speed.process import machine
from benchmarks.speed.real_joints import HIDDEN_PLATES
from benchmarks.speed.versions import COST_HEADER, ROUNDS, Version, cost_rows

_COLUMN = {"depth": 260, "rows": 2, "per_row": 5}
_CONNECTIONS = {"a splice": {"to": "splice"}, "steelwork": {"to": "steel", "gap": 10}}
_AT_A_BEAM_END = {"a column": {"to": "column", "gap": 2, "column": _COLUMN}}


def table() -> str:
    rows = []
    for name, half in HIDDEN_PLATES.items():
        tables = _CONNECTIONS | (_AT_A_BEAM_END if "load_angle" in half["joint"] else {})
        cases = {"nothing": half} | {to: half | {"connection": table} for to, table in tables.items()}
        rows += [(name, *row) for row in cost_rows({to: (Version(), case) for to, case in cases.items()})]
    note = f"{machine('Two cores')} Each time is the median of {ROUNDS} whole runs."
    return f"{markdown(('joint', 'the end meets', *COST_HEADER), rows)}\n\n{note}"


if __name__ == "__main__":
    print(table())
