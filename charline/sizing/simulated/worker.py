"""The process in which a search simulates its trials."""

from dataclasses import replace
from typing import Any

import numpy as np

from charline.analysis import DESIGN_LEVEL, refuse_oversized, solve
from charline.case.model import Case
from charline.errors import MISSING, InputError
from charline.heat.model import fire_of
from charline.heat.rough import RoughRun, SharedSlabs
from charline.heat.run import HeatRun
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.progress import silent
from charline.study.worker import serve
from charline.wording.verdict import further_warnings
from fem.roots import root_between
from meshes.session import GmshUnavailable

_RECENT = 0.9  # of the fire's duration: a survivor's capacity is led on as it fell since then
_FARTHEST = 1.5  # durations, to which it is led
_SCREEN_TOLERANCE = 0.1  # minutes
_REPORTED = ("outcome", "minutes", "design_minutes", "mode", "load", "unit", "untested")
_SLABS = SharedSlabs()  # a worker lives for one search


def answer(data: dict[str, Any], screening: bool) -> dict[str, Any]:
    """The fields of a `Simulation`, or what the parent is to raise."""
    try:
        case = parse_case(data)
        if case.design and case.design.method == "temperature":
            return _against_limits(case)
        return _screen(case) if screening else _run(case)
    except InputError as error:
        return {"refused": [error.key, None if error.value is MISSING else error.value, error.cure]}
    except GmshUnavailable as error:
        return {"gmsh": str(error)}
    except Exception as error:
        return {"stop": f"{type(error).__name__}: {error}"}


def _run(case: Case) -> dict[str, Any]:
    """As `charline run` does."""
    results, _ = solve(case, silent, heat_of=_without_sections)
    block = results["fire_resistance"]["yield"]
    if results["status"] != "ok":
        return {"stop": results["heat"]["message"]}
    if block["skipped"]:
        return {"flaw": _skipped(block["skipped"])}
    return {
        "reach": _reach(block),
        "rating": {key: block[key] for key in _REPORTED}
        | {"time_factor": family_of(case).time_factor, "verdict": results["verdict"]},
        "warnings": further_warnings(results),
    }


def _without_sections(case: Case) -> HeatRun:
    """The residual sections are only shown, and a search does not show them."""
    return HeatRun(case, replace(family_of(case).heat_model(), section_regions=[]), silent)


def _against_limits(case: Case) -> dict[str, Any]:
    """As `charline run` does. With no factor on it, the time at a limit is the design time."""
    results, _ = solve(case, silent)
    if results["status"] != "ok":
        return {"stop": results["heat"]["message"]}
    block, end = results["fire_resistance"]["temperature"], fire_of(case).duration
    times, reach = block["history"]["times"], block["minutes"]
    if reach is None:
        surpluses = (each["allowed"] - np.array(each["values"]) for each in block["criteria"])
        reach = min(
            _led_on(end, float(np.interp(_RECENT * end, times, left)), left[-1]) for left in surpluses
        )
    # The yield model can take the pass away.
    failure = results["fire_resistance"].get("yield", {}).get("minutes")
    rating = {key: block[key] for key in ("outcome", "minutes", "limit")} | {"verdict": results["verdict"]}
    return {
        "reach": float(reach if failure is None else min(reach, failure)),
        "rating": rating | {"design_minutes": end if block["minutes"] is None else block["minutes"]},
        "warnings": further_warnings(results),
    }


def _screen(case: Case) -> dict[str, Any]:
    """The time alone. On a coarse mesh the yield model's whole history would cost more than the heat."""
    refuse_oversized(case)
    family, end = family_of(case), fire_of(case).duration
    heat = RoughRun(case, family.heat_model(), _SLABS)
    if heat.failure:
        return {"stop": heat.failure}
    sheet = family.sheet()
    load, model = sheet.load_in_fire or 0.0, family.yield_model(sheet, heat, DESIGN_LEVEL)
    if model.skipped:
        return {"flaw": _skipped(model.skipped)}

    def surplus(minutes: float) -> float:
        return model.weakest(minutes).load - load

    if (left := surplus(end)) >= 0:
        return {"reach": _led_on(end, surplus(_RECENT * end), left) / family.time_factor}
    minutes = root_between(surplus, 0.0, end, _SCREEN_TOLERANCE) if surplus(0.0) > 0 else 0.0
    return {"reach": minutes / family.time_factor, "mode": model.weakest(minutes).mode}


def _reach(block: dict[str, Any]) -> float:
    if block["outcome"] != "survives":
        return block["design_minutes"]
    times, capacities = block["history"]["times"], block["history"]["capacity"]
    recently = float(np.interp(_RECENT * times[-1], times, capacities))
    return (
        _led_on(times[-1], recently - block["load"], capacities[-1] - block["load"])
        / block["factors"]["time"]
    )


def _led_on(end: float, recent_surplus: float, last_surplus: float) -> float:
    rate = max(recent_surplus - last_surplus, 1e-9) / ((1 - _RECENT) * end)
    return min(end + last_surplus / rate, _FARTHEST * end)


def _skipped(ways: list[str]) -> str:
    return f"the yield model lacks a strength of the timber, and skipped: {', '.join(ways)}"


if __name__ == "__main__":
    serve(answer)
