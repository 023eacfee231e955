"""Single shear, crossing members, screws and the North American codes, at the most that `check` passes."""

import random
from collections.abc import Iterator
from contextlib import suppress

import charline
from benchmarks.solid_runs import Data
from benchmarks.validation.check_against_models import compared
from benchmarks.validation.drawn_joints import FACES, Kinds, drawn_joints
from charline.loading.overrides import with_overrides

SEED = 1
_TIMBER = {"nds": ("24F-V8",), "csa_o86": ("D.Fir-L 24f-EX", "Spruce-pine 20f-EX")}


def _grid(draw: random.Random, kind: str, driven: bool) -> Data:
    """At most four bolts or dowels, which keeps the solid model quick."""
    if driven:
        fastener, d, length = draw.choice((("nail", 4, 100), ("screw", 6, 120), ("screw", 8, 140)))
        joint = {"fastener": fastener, "diameter": d, "length": length - 60 * (kind == "ws")}
        joint |= {"rows": 2, "per_row": draw.choice((2, 3))}
    else:
        d, (rows, per_row) = draw.choice((12, 16, 20)), draw.choice(((1, 1), (1, 2), (2, 1), (2, 2)))
        joint = {"diameter": d, "rows": rows, "per_row": per_row}
        joint |= draw.choice(({}, {"fastener": "bolt", "washer_diameter": 3 * d}))
    if kind in ("ww", "www", "wsw"):
        joint["side_thickness"] = 50 if driven else draw.choice((45, 80, 110))
    if kind != "wsw":
        joint["main_thickness" if kind in ("ww", "ws") else "middle_thickness"] = draw.choice((100, 140, 200))
    if "s" in kind:
        joint["plate_thickness"] = draw.choice((6, 10))
    return joint | {
        "type": kind,
        "height": draw.choice((160, 240)),
        "load_angle": draw.choice((0, 0, 180, 90)),
    }


def _crossing(draw: random.Random) -> Data:
    angle = draw.choice((30, 45, 90, -60))
    joint = _grid(draw, draw.choice(("ww", "www")), False)
    return joint | {"grain_angle": angle, "load_angle": draw.choice((0, angle)), "main_height": 280}


def _member(draw: random.Random) -> Data:
    sizes = {"width": draw.choice((175, 215, 265)), "height": draw.choice((300, 530))}
    return {"type": "member", "length": 5000, "code": draw.choice(list(_TIMBER))} | sizes


def _by_code(draw: random.Random, code: str) -> Data:
    kind = draw.choice(("wsw", "sws", "www", "ww", "ws"))
    joint = _grid(draw, kind, False)
    if "s" in kind:
        joint["plate_height"] = 3 * joint["rows"] * joint["diameter"] + joint["diameter"]
    return joint | {"code": code} | ({"slot": "filled", "plate_end": 40} if kind == "wsw" else {})


KINDS: Kinds = {
    "two timbers": (10, lambda draw: _grid(draw, "ww", False)),
    "one side plate": (8, lambda draw: _grid(draw, "ws", False)),
    "crossing members": (10, _crossing),
    "screws and nails": (10, lambda draw: _grid(draw, draw.choice(("ww", "ws")), True)),
    "NDS": (10, lambda draw: _by_code(draw, "nds")),
    "CSA O86": (10, lambda draw: _by_code(draw, "csa_o86")),
    "members by the NDS or CSA O86": (8, _member),
}


def _covers(joint: Data, boarded: bool) -> Iterator[Data]:
    """From the thinnest to the thickest."""
    if boarded:
        layers = (1, 12.7), (1, 15.9), (2, 12.7), (2, 15.9), (3, 15.9)
        yield from ({"board": "gypsum_f", "board_layers": n, "board_thickness": n * t} for n, t in layers)
        return
    head = 1.1 * joint["diameter"] if "fastener" in joint else 0.0
    for cover in range(10, 130, 2):
        yield {"extra_timber": cover + head} | (
            {} if joint["type"] in ("sws", "ws") else {"plug_depth": cover}
        )


def _least_cover(data: Data, boarded: bool) -> Data:
    """Return the case with the thinnest cover that passes under a small load, or bare if none does."""
    for cover in _covers(data["joint"], boarded):
        with suppress(charline.InputError):
            trial = with_overrides(data, {"protection": cover, "design.load": 0.5})
            if charline.check(trial)["verdict"]["outcome"] == "passes":
                return data | {"protection": cover}
    return data


def _case(draw: random.Random, joint: Data) -> Data:
    code = joint.pop("code", "ec5")
    data = {"joint": joint, "timber": {"class": draw.choice(_TIMBER.get(code, ("C24", "GL24h")))}}
    data["design"] = {"code": code}
    if code == "ec5":
        data["steel"] = {"fastener_grade": "8.8" if "length" in joint else draw.choice(("4.6", "8.8"))}
        data |= {"main_timber": {"class": "C24"}} if "s" not in joint["type"] and draw.random() < 0.3 else {}
    times = (0, 15, 30, 30, 60) if code == "ec5" else (0, 30, 60, 90)
    if minutes := draw.choice((30, 60, 90) if joint["type"] == "member" else times):
        data["fire"] = {"duration": 1.5 * minutes, "exposed": draw.choice(FACES)}
        data["design"]["fire_minutes"] = minutes
        return data if joint["type"] == "member" else _least_cover(data, draw.random() < 0.4)
    return data


def table() -> str:
    return compared(list(drawn_joints(SEED, KINDS, _case)))


if __name__ == "__main__":
    print(table())
