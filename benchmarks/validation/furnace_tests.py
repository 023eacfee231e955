"""Furnace tests of loaded W-S-W joints, from the compilation of T. Han, Z. Zhang and W. Wu (2025).

The compilation (doi 10.1016/j.engappai.2025.111127) is second-hand. It gives the sections, the diameters,
the number of fasteners, the load ratio and the time. Whose tests they are is inferred, and the rest assumed.
"""

from typing import NamedTuple

from benchmarks.solid_runs import Data

FOUR_FACES = ["front", "back", "top", "bottom"]
FITTED_SERIES = "A"
OTHER_READING = "D as one plate"  # the same five tests as series D, which is read as two plates


class Specimen(NamedTuple):
    """One joint. Each test is a load in per cent of the cold capacity, and the minutes that it lasted."""

    series: str
    name: str
    data: Data
    tests: tuple[tuple[float, float], ...]


def _case(joint: Data, strength_class: str, ultimate: float, curve: str, minutes: float) -> Data:
    return {
        "joint": {"type": "wsw"} | joint,
        "timber": {"class": strength_class},
        "steel": {"grade": "S355", "fastener_fu": ultimate, "fastener_fy": 0.8 * ultimate},
        "fire": {"curve": curve, "duration": minutes, "exposed": FOUR_FACES},
    }


def _bolted(height: float, side: float, d: float, rows: int, per_row: int) -> Data:
    """Probably L. Peng, Carleton University, 2010."""
    joint = {"fastener": "bolt", "diameter": d, "rows": rows, "per_row": per_row, "height": height}
    joint |= {"side_thickness": side, "plate_thickness": 9.5, "a1": 5 * d, "a2": 5 * d, "a3": 7 * d}
    joint |= {"washer_diameter": 2.7 * d, "washer_thickness": 3}
    return _case(joint, "C24" if side == 38 else "GL24h", 450, "astm_e119", 40)


def _recessed(height: float, side: float, plate: tuple[float, float], d: float) -> Data:
    """Probably Laplanche, Racher, Dhima, Audebert and Bouchaïr."""
    joint = {
        "diameter": d,
        "rows": 2,
        "per_row": 4,
        "height": height,
        "side_thickness": side,
        "slot": "filled",
    }
    joint |= {"plate_height": plate[0], "plate_thickness": plate[1], "a1": 7 * d, "a2": 4 * d, "a3": 7 * d}
    return _case(joint, "GL28h", 450, "iso834", 75)


def _three_plates(height: float, side: float, end: float, minutes: float) -> Data:
    """Frangi, Erchinger and Fontana, 2010."""
    joint: Data = {"diameter": 6.3, "rows": 9, "per_row": 2, "height": height, "side_thickness": side}
    joint |= {"plates": 3, "plate_thickness": 5, "slot_width": 7, "inner_thickness": 54, "plate_height": 190}
    joint |= {"slot": "filled", "a1": 45, "a2": 20, "a3": end}
    return _case(joint, "GL24h", 500, "iso834", minutes)


def _long_lasting(height: float, side: float, end: float, plates: int, minutes: float) -> Data:
    """Probably Dhima, Audebert, Bouchaïr and Pinoteau, 2023. The 12 mm of steel are one plate or two."""
    joint: Data = {"diameter": 12, "rows": 4, "per_row": 4, "height": height, "side_thickness": side}
    joint |= {"plates": plates, "plate_thickness": 12 / plates, "plate_height": 214, "slot": "filled"}
    joint |= {"a1": 84, "a2": 48, "a3": end} | ({"inner_thickness": 100} if plates == 2 else {})
    return _case(joint, "GL28h", 450, "iso834", minutes)


_SMALLER_D, _LARGER_D = ((10, 81), (10, 79), (30, 64)), ((10, 118), (30, 98))

SPECIMENS = (
    Specimen("A", "1 bolt of 19.1", _bolted(190, 60, 19.1, 1, 1), ((10, 27), (30, 15))),
    Specimen(
        "A", "2 bolts of 12.7", _bolted(140, 38, 12.7, 2, 1), ((10, 15), (10, 14.5), (30, 8), (30, 8.5))
    ),
    Specimen("A", "4 bolts of 12.7", _bolted(190, 60, 12.7, 2, 2), ((11, 28), (18, 22.5), (29, 17.5))),
    Specimen(
        "B",
        "8 dowels of 16",
        _recessed(254, 76, (114, 8), 16),
        ((10, 55), (10, 56), (20, 41), (30, 36), (30, 36)),
    ),
    Specimen("B", "8 dowels of 12", _recessed(214, 77, (88, 6), 12), ((10, 54), (30, 39))),
    Specimen(
        "C",
        "200 × 200",
        _three_plates(200, 35.5, 60, 60),
        ((7.5, 41.5), (15, 38), (15, 34.5), (30, 32), (30, 34)),
    ),
    Specimen("C", "280 × 280", _three_plates(280, 75.5, 100, 100), ((30, 73), (30, 73))),
    Specimen("D", "286 high", _long_lasting(286, 75, 119, 2, 110), _SMALLER_D),
    Specimen("D", "314 high", _long_lasting(314, 140, 133, 2, 155), _LARGER_D),
    Specimen(OTHER_READING, "286 high", _long_lasting(286, 131, 119, 1, 110), _SMALLER_D),
    Specimen(OTHER_READING, "314 high", _long_lasting(314, 196, 133, 1, 155), _LARGER_D),
)
