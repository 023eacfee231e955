"""Joints of the size that gets built, for the timings."""

from benchmarks.solid_runs import Data
from materials.thermal import TIMBER_ALONG_GRAIN

# Earlier versions, which these joints are also run in, have another default.
_TIMBER: Data = {"class": "GL28h", "conductivity_ratio": TIMBER_ALONG_GRAIN}

_THREE_FACES = ["front", "back", "bottom"]
_HIDDEN: Data = {"type": "wsw", "slot": "filled", "plate_end": 30, "diameter": 12}
# Slotted-in plates that timber covers on all sides.
HIDDEN_PLATES: dict[str, Data] = {
    "two plates, 16 dowels and 4 bolts, 90 min": {
        "joint": _HIDDEN
        | {
            "side_thickness": 60,
            "inner_thickness": 64,
            "plates": 2,
            "plate_thickness": 8,
            "plate_height": 250,
        }
        | {"rows": 4, "per_row": 5, "a1": 84, "a2": 66, "a3": 130, "height": 400, "washer_diameter": 36}
        | {"bolted": [[1, 1], [4, 1], [1, 5], [4, 5]]},
        "timber": _TIMBER,
        "fire": {"duration": 90, "exposed": [*_THREE_FACES, "top"]},
        "design": {"load": 300},
    },
    "12 dowels under plugs, 90 min": {
        "joint": _HIDDEN
        | {"side_thickness": 70, "plate_thickness": 10, "plate_height": 200, "plate_end": 40, "diameter": 16}
        | {"rows": 3, "per_row": 4, "a2": 64, "height": 320},
        "timber": _TIMBER,
        "protection": {"extra_timber": 40, "plug_depth": 40},
        "fire": {"duration": 90, "exposed": [*_THREE_FACES, "top"]},
        "design": {"load": 200},
    },
    "a beam end with 12 dowels, three faces, 75 min": {
        "joint": _HIDDEN
        | {"side_thickness": 85, "plate_thickness": 10, "plate_height": 360, "load_angle": -90}
        | {"rows": 6, "per_row": 2, "a2": 60, "height": 520},
        "timber": _TIMBER,
        "fire": {"duration": 75, "exposed": _THREE_FACES},
        "design": {"load": 60},
    },
}

# Questions for `design --simulate`.
SEARCHES: dict[str, Data] = {
    "a beam end for R60, three faces": {
        "joint": {
            "type": "wsw",
            "diameter": 12,
            "side_thickness": 70,
            "plate_thickness": 10,
            "load_angle": -90,
        },
        "timber": _TIMBER,
        "fire": {"duration": 60, "exposed": _THREE_FACES},
        "design": {"load": 30, "fire_minutes": 60, "diameters": [12, 16]},
    },
    "three timbers for R60": {
        "joint": {"type": "www", "diameter": 12, "side_thickness": 120, "middle_thickness": 160},
        "timber": _TIMBER,
        "fire": {"duration": 60, "exposed": [*_THREE_FACES, "top"]},
        "design": {"load": 60, "fire_minutes": 60, "diameters": [12, 16]},
    },
}
_BOLTS: Data = {"fastener": "bolt", "diameter": 12, "washer_diameter": 36}
# Loaded to failure in the solid model.
BOLTED_JOINTS: dict[str, Data] = {
    "six bolts through a slotted-in plate": {
        "joint": _BOLTS
        | {"type": "wsw", "side_thickness": 60, "plate_thickness": 8, "rows": 2, "per_row": 3},
        "timber": _TIMBER,
        "mechanics": {},
    },
    "a row of three bolts with steel side plates": {
        "joint": _BOLTS | {"type": "sws", "middle_thickness": 80, "plate_thickness": 8, "per_row": 3},
        "timber": _TIMBER,
        "mechanics": {},
    },
}


def splice(rows: int = 2, per_row: int = 4) -> Data:
    """Loaded to failure in the solid model."""
    return {
        "joint": {"type": "wsw", "side_thickness": 76, "plate_thickness": 8, "diameter": 16}
        | {"rows": rows, "per_row": per_row, "a1": 112, "a2": 64, "a4": 95},
        "timber": _TIMBER,
        "steel": {"grade": "S275", "fastener_fu": 450},
        "mechanics": {},
    }
