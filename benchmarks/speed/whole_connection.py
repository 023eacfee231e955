"""A whole connection, against the same joint with nothing beyond the timber's end."""

from benchmarks.comparison import markdown
from benchmarks.speed.process import machine
from benchmarks.speed.real_joints import HIDDEN_PLATES
from benchmarks.speed.versions import COST_HEADER, ROUNDS, Version, cost_rows

_COLUMN = {"depth": 260, "rows": 2, "per_row": 5}
_CONNECTIONS = {"a splice": {"to": "splice"}, "steelwork": {"to": "steel", "gap": 10}}
_CONNECTIONS["a column"] = {"to": "column", "gap": 2, "column": _COLUMN}


def table() -> str:
    name, half = list(HIDDEN_PLATES.items())[-1]
    cases = {"nothing": half} | {to: half | {"connection": table} for to, table in _CONNECTIONS.items()}
    rows = cost_rows({to: (Version(), case) for to, case in cases.items()})
    note = f"The joint is {name}. {machine('Two cores')} Each time is the median of {ROUNDS} whole runs."
    return f"{markdown(('the end meets', *COST_HEADER), rows)}\n\n{note}"


if __name__ == "__main__":
    print(table())
