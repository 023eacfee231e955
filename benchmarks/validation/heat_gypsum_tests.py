"""The minutes that Type X gypsum adds, against R. H. White's tests (Forest Products Laboratory).

He loaded members in tension in ASTM E119. Such a member breaks when it has charred to some depth, so the
model's figure is how much later the char reaches a depth behind the boards than in bare timber.
"""

import numpy as np

from benchmarks.comparison import markdown
from charline.analysis import simulate_heat
from charline.heat.bond import first_reached
from charline.limits import MAX_DURATION
from charline.loading.load import parse_case

BOARD = 15.9  # mm
TESTED = {1: (25, 40), 2: (64, 79)}  # by layers: the least and the most minutes added
DEPTHS = (5, 10, 20, 30)  # mm; the depth at which each member broke is not known


def _minutes_to_depths(protection: dict[str, object]) -> np.ndarray:
    data = {
        "joint": {"type": "member", "width": 150, "height": 10, "length": 10},
        "timber": {"class": "C24"},
        "fire": {"curve": "astm_e119", "duration": 180 if protection else 60, "exposed": ["front"]},
        "protection": protection,
    }
    history = simulate_heat(parse_case(data)).summary()["history"]
    times, char = np.array(history["times"]), np.array(history["char_depth"]["front"], float)
    return np.array([first_reached(times, char, depth) for depth in DEPTHS], float)


def added_minutes(layers: int, falls: bool = False) -> list[float]:
    """At each of `DEPTHS`. Boards that fall do so when the timber behind them starts to char by EC5."""
    protection: dict[str, object] = {"board": "gypsum_f", "board_thickness": layers * BOARD}
    if not falls:
        protection["fall_off_time"] = MAX_DURATION
    return (_minutes_to_depths(protection) - _minutes_to_depths({})).tolist()


def table() -> str:
    rows = [
        (
            f"{layers} × {BOARD} mm",
            "falls off at t_ch" if falls else "stays in place",
            f"{least} to {most}",
            " / ".join(f"{minutes:.0f}" for minutes in added_minutes(layers, falls)),
        )
        for layers, (least, most) in TESTED.items()
        for falls in (False, True)
    ]
    ours = f"time added in Charline at {' / '.join(map(str, DEPTHS))} mm of char, min"
    return markdown(("boards", "in the model", "time added in the tests, min", ours), rows)


if __name__ == "__main__":
    print(table())
