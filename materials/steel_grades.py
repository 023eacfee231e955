"""Yield and ultimate strengths of steel in MPa, and the thread of metric bolts and rods."""

import math

# EN 1993-1-1 Table 3.1, up to 40 mm thick. Its first printing gave S355 an f_u of 510, which was corrected.
STRUCTURAL_GRADES = {"S235": (235.0, 360.0), "S275": (275.0, 430.0), "S355": (355.0, 490.0)}

# EN 1993-1-8 Table 3.1.
BOLT_GRADES = {
    "4.6": (240.0, 400.0),
    "4.8": (320.0, 400.0),
    "5.6": (300.0, 500.0),
    "5.8": (400.0, 500.0),
    "6.8": (480.0, 600.0),
    "8.8": (640.0, 800.0),
    "10.9": (900.0, 1000.0),
}

# ISO 261 coarse threads: the smallest diameter that has each pitch, in mm.
_PITCH_FROM = {1: 0.25, 2: 0.4, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1.0, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2.0, 18: 2.5}
_PITCH_FROM |= {24: 3.0, 30: 3.5, 36: 4.0, 42: 4.5, 48: 5.0, 56: 5.5, 64: 6.0}


def stress_area(diameter: float) -> float:
    """The tensile stress area of a coarse metric thread in mm² (ISO 898-1)."""
    pitch = max((p for smallest, p in _PITCH_FROM.items() if smallest <= diameter), default=diameter / 4)
    return math.pi / 4 * (diameter - 0.9382 * pitch) ** 2
