"""Heat in a whole connection: through the steel outside the timber, along a closed gap, and by CalculiX."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.integrate import solve_ivp

from benchmarks.comparison import Comparison, comparison_table
from benchmarks.solid_runs import Data
from benchmarks.speed.heat_calculix import calculix
from benchmarks.validation.heat_joints import FACES, results
from benchmarks.verification.finite_volume_tie import flush_plate
from charline.export import mesh_of
from charline.heat.char import gauge, timber_of
from charline.heat.run import HeatRun
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.progress import silent
from fem.heat.locate import locate

FLUSH = "exposed, the plate flush"
# The plate at the timber's end and at the first dowel, each at 30 and 60 min, in °C. They come from
# release 0.3.1 on a separate mesh with square dowels, plugs that stay, and a conductivity ratio of 1.
ENDS: dict[str, tuple[Data, tuple[float, ...]]] = {
    "insulated": ({"connection": {"to": "protected"}}, (21, 38, 23, 52)),
    FLUSH: ({"fire.exposed": [*FACES, "end"]}, (361, 622, 97, 214)),
    "exposed, the plate 20 mm out": ({"connection": {"to": "steel", "gap": 20}}, (609, 802, 144, 275)),
}
_JOINT = {"type": "wsw", "side_thickness": 56, "height": 192, "diameter": 12, "rows": 2, "per_row": 3}
_JOINT |= {"a1": 84, "a2": 60, "plate_thickness": 8, "plate_height": 110, "plate_end": 25, "slot": "filled"}
TIE: Data = {
    "joint": _JOINT,
    "timber": {"class": "GL28h", "conductivity_ratio": 1},
    "protection": {"extra_timber": 34, "plug_depth": 34},
    "fire": {"duration": 60, "exposed": FACES},
    "output": {"times": [30, 60]},
    "probe": [{"name": "end", "at": [0, 130, 94]}, {"name": "dowel", "at": [118, 100, 94]}],
}
# Small and without plugs, since CalculiX is slow and its deck keeps them in place.
BEAM_ON_COLUMN: Data = {
    "joint": {"type": "wsw", "side_thickness": 50, "height": 140, "diameter": 12, "rows": 2, "a2": 50}
    | {"plate_thickness": 8, "plate_height": 100, "plate_end": 25, "slot": "filled", "load_angle": -90},
    "connection": {"to": "column", "gap": 10, "sealed": True, "column": {"depth": 120, "per_row": 2}},
    "timber": {"class": "GL28h"},
    "fire": {"duration": 20, "exposed": FACES},
    "output": {"times": [20]},
    "mesh": {"refine": 0.5},
}
_LINES = "far", "gap", "column"
_STEEL = "dowel_middle", "plate_in_gap", "column_dowel_middle", "column_dowel_head"
# What `by_calculix` gave with CalculiX 2.20, for the tests, as it takes minutes. `table` runs it anew.
RECORDED = (14.67, 37.6, 14.58), (123.7, 166.1, 124.8, 231.4)
RECORDED_FLUSH = 270.8, 508.9, 83.3, 182.7  # what `flush_plate` gave, in the same way


def plate_at(end: str, refine: float = 1) -> Comparison:
    """With plugs that stay in place, as those of the reference do."""
    changes, reference = ENDS[end]
    case = parse_case(with_overrides(TIE, changes | {"mesh.refine": refine}))
    probes = HeatRun(case, replace(family_of(case).heat_model(), covers={}), silent).summary()["probes"]
    name = f"End {end}, `refine = {refine:g}`: plate at the end, then at the first dowel, 30 / 60 min, °C"
    return Comparison(name, probes["end"] + probes["dowel"], reference, 0.12)


def against_finite_volumes(reference: Sequence[float], refine: float = 1) -> Comparison:
    name = "The flush plate against finite volumes, in the same order, °C"
    return Comparison(name, plate_at(FLUSH, refine).computed, reference, 0.12)


def unprotected_steel(section_factor: float, minutes: list[float]) -> list[float]:
    """EN 1993-1-2 (4.25) in ISO 834, written out apart from Charline's own materials and rules."""

    def specific_heat(t: float) -> float:
        if t < 600:
            return 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
        return 666 + 13002 / (738 - t) if t < 735 else 545 + 17820 / (t - 731) if t < 900 else 650

    def rate(seconds: float, steel: np.ndarray) -> list[float]:
        gas = 20 + 345 * np.log10(8 * seconds / 60 + 1)
        flux = 25 * (gas - steel[0]) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (steel[0] + 273) ** 4)
        return [section_factor * flux / (7850 * specific_heat(steel[0]))]

    times = 60 * np.array(minutes)
    return solve_ivp(rate, (0, times[-1]), [20.0], t_eval=times, max_step=5).y[0].round(1).tolist()


def bare_plate(refine: float = 1) -> Comparison:
    minutes = [5.0, 10.0, 15.0, 20.0, 30.0]
    changes = {"connection": {"to": "splice", "gap": 800}, "fire.duration": 30, "output.times": minutes}
    data = with_overrides(TIE, changes | {"probe": [{"name": "far", "at": [-400, 100, 94]}]})
    name = "Bare plate 400 mm from the timber, 5 / 10 / 15 / 20 / 30 min, °C"
    reference = unprotected_steel(2000 * (8 + 110) / (8 * 110), minutes)
    return Comparison(name, results(data, refine)["probes"]["far"], reference, 0.03)


def closed_gap(gap: float, refine: float = 1) -> Comparison:
    """In a member so wide that the char along the gap does not reach the plate."""
    joint = {"type": "wsw", "side_thickness": 250, "plate_thickness": 8, "diameter": 12, "a3": 150}
    data = {
        "joint": joint,
        "connection": {"to": "splice", "gap": gap, "sealed": gap > 3},
        "timber": {"class": "GL28h"},
        "fire": {"duration": 120, "exposed": FACES[:2]},
        "output": {"times": [30, 60, 90, 120]},
        "char_line": [{"name": str(x), "face": "front", "at": [x, 5]} for x in (0, 290)],
    }
    along, beside = results(data, refine)["char_depth"].values()
    name = (
        f"Char along a {'sealed ' * (gap > 3)}gap of {gap:g} mm divided by that of the face, "
        "30 / 60 / 90 / 120 min"
    )
    return Comparison(name, np.divide(along, beside).tolist(), [2.0] * 4, 0.2)


def by_calculix() -> tuple[Sequence[float], Sequence[float]]:
    """Solve the exported deck in steps of up to 30 s, and return the char on `_LINES` and the steel's °C."""
    case = parse_case(BEAM_ON_COLUMN)
    model, mesh, (_, field) = family_of(case).heat_model(), mesh_of(case), calculix(case, 30)
    gauges = {line.name: gauge(line, model, timber_of(mesh, model)) for line in model.lines}
    steel = [locate(mesh, np.array(model.steel_points[name])).interpolate(field).max() for name in _STEEL]
    return [round(gauges[name].char_depth(field) or np.nan, 2) for name in _LINES], np.round(
        steel, 1
    ).tolist()


def against_calculix(reference: tuple[Sequence[float], Sequence[float]] = RECORDED) -> list[Comparison]:
    ours = results(BEAM_ON_COLUMN, BEAM_ON_COLUMN["mesh"]["refine"])
    char, steel = (
        [ours["char_depth"][name][-1] for name in _LINES],
        [ours["steel"][name][-1] for name in _STEEL],
    )
    return [
        Comparison(
            "CalculiX: char of the beam / along the gap / of the column, mm", char, reference[0], 0.04
        ),
        Comparison(
            "CalculiX: beam's dowel / plate in the gap / column's dowel / its end, °C",
            steel,
            reference[1],
            0.04,
        ),
    ]


def table() -> str:
    ends = [*map(plate_at, ENDS), plate_at(FLUSH, 1.6), plate_at(FLUSH, 0.15)]
    ends.append(against_finite_volumes(flush_plate()))
    gaps = [closed_gap(gap) for gap in (0, 3, 20)]
    return comparison_table([*ends, bare_plate(), *gaps, *against_calculix(by_calculix())])


if __name__ == "__main__":
    print(table())
