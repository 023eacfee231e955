"""When timber starts to char behind gypsum, against t_ch = 2.8 h_p - 14 of EN 1995-1-2."""

import numpy as np

from benchmarks.comparison import Comparison, comparison_table
from charline.analysis import simulate_heat
from charline.heat.bond import first_reached
from charline.loading.load import parse_case
from materials.thermal import CHAR_TEMPERATURE


def start_of_charring(layer: float, layers: int = 1) -> Comparison:
    """Of two layers of type A, the rule counts the outer and half of the inner."""
    thickness, counted = layer * layers, layer * (1 + 0.5 * (layers - 1))
    data = {
        "joint": {"type": "member", "width": 100, "height": 10, "length": 10},
        "timber": {"class": "C24"},
        "fire": {"duration": 4 * thickness, "exposed": ["front"]},
        "protection": {"board": "gypsum", "board_thickness": thickness, "fall_off_time": 4 * thickness},
        "probe": [{"name": "behind", "at": [5, 5, 0]}],
    }
    history = simulate_heat(parse_case(data)).summary()["history"]
    minutes = first_reached(
        np.array(history["times"]), np.array(history["probes"]["behind"]), CHAR_TEMPERATURE
    )
    name = f"{layer:g} mm board, min" if layers == 1 else f"{layers} × {layer:g} mm of type A, min"
    return Comparison(name, [minutes or np.inf], [2.8 * counted - 14], 0.25)


def table() -> str:
    single = [start_of_charring(thickness) for thickness in (9.5, 12.5, 15, 18, 25)]
    return comparison_table([*single, start_of_charring(12.5, layers=2)])


if __name__ == "__main__":
    print(table())
