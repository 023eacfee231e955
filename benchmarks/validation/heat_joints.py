"""Char depths of W-S-W joints against F. Miranda's ANSYS study (Polytechnic Institute of Bragança, 2018)."""

from typing import Any

from benchmarks.comparison import markdown
from benchmarks.validation.published_joints import Data, miranda_case
from charline.analysis import simulate_heat
from charline.loading.load import parse_case

FACES = ["front", "back", "top", "bottom"]
TOLERANCE = 0.04  # of "far" and "between"; the study does not say where "top" was read
# By rows, fasteners in a row, extra timber and exposed faces. Bare joints at 12.9 min, the others at 30.
DEPTHS = {
    (1, 4, 0, 2): {"far": 9.30, "between": 9.25},
    (1, 4, 0, 4): {"far": 9.45, "between": 9.45, "top": 9.26},
    (1, 4, 18, 2): {"far": 21.42, "between": 21.27},
    (1, 4, 18, 4): {"far": 23.17, "between": 24.29, "top": 25.77},
    (2, 3, 0, 2): {"far": 9.30, "between": 9.25},
    (2, 3, 0, 4): {"far": 9.25, "between": 9.25, "top": 9.18},
    (2, 3, 18, 2): {"far": 21.47, "between": 21.32},
    (2, 3, 18, 4): {"far": 21.86, "between": 22.34, "top": 24.38},
}


def fire_case(rows: int = 1, per_row: int = 4, extra: float = 0, faces: int = 2, minutes: float = 30) -> Data:
    data = miranda_case(rows=rows, per_row=per_row)
    data["timber"] |= {"dry_density": 410, "conductivity_ratio": 1}  # as in the study's model
    fire = {"duration": minutes, "exposed": FACES[:faces], "emissivity": 1.0, "convection": 25}
    return data | {"fire": fire, "protection": {"extra_timber": extra}}


def results(data: Data, refine: float = 1) -> dict[str, Any]:
    return simulate_heat(parse_case(data | {"mesh": {"refine": refine}})).summary()


def depths(joint: tuple[int, int, int, int], refine: float = 1) -> dict[str, float]:
    found = results(fire_case(*joint, minutes=30 if joint[2] else 12.9), refine)["char_depth"]
    return {line: series[-1] for line, series in found.items()}


def table() -> str:
    rows = []
    for joint, published in DEPTHS.items():
        default, fine = depths(joint), depths(joint, 2)
        name = (
            f"{joint[0]} × {joint[1]}, {'protected, 30' if joint[2] else 'bare, 12.9'} min, {joint[3]} faces"
        )
        for line, reference in published.items():
            miss, moved = default[line] / reference - 1, fine[line] / default[line] - 1
            met = "" if line == "top" else "yes" if abs(miss) <= TOLERANCE else "**no**"
            rows.append((name, line, reference, f"{default[line]:.2f}", f"{miss:+.1%}", met, f"{moved:+.1%}"))
    header = (
        "joint",
        "char line",
        "study, mm",
        "Charline, mm",
        "difference",
        "within 4 %",
        "change with `refine = 2`",
    )
    return markdown(header, rows)


if __name__ == "__main__":
    print(table())
