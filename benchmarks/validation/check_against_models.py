"""100 joints at the most that `check` passes, in the yield model and in the solid model."""

from typing import NamedTuple

from benchmarks.solid_runs import Data, solid_case
from charline.analysis import hold_solid, load_solid, rate_by_yield, simulate_heat
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.yield_model.model import StrengthLevel, UniformTemperature

SEED = 1
_COARSE = {"mesh.refine": 0.5}
MODELS = "yield", "solid"


class Outcome(NamedTuple):
    """Cold, the capacity over the load. In fire, the time of failure over the required time."""

    ratio: float | None  # None if the solver gave up
    mode: str = ""
    survives: bool = False  # the ratio is then a lower bound


def _cold(data: Data, model: str) -> Outcome:
    """Both models take characteristic strengths."""
    case = (
        solid_case(data, _COARSE | {"mechanics.values": "characteristic"})
        if model == "solid"
        else parse_case(data)
    )
    family = family_of(case)
    sheet = family.sheet()
    load = sheet.action.amount or 0.0
    if model == "yield":
        found = family.yield_model(sheet, UniformTemperature(20.0), StrengthLevel(k_fi=False)).weakest(0.0)
        return Outcome(found.load / load, found.mode)
    block = load_solid(case).summary()
    return Outcome(block["capacity"] and block["capacity"] / load, block["mode"])


def _in_fire(data: Data, model: str) -> Outcome:
    """The solid model has mean strengths, and is followed to the required time only."""
    design, changes = data["design"], dict[str, object](_COARSE)
    if model == "solid":
        held = family_of(parse_case(data)).sheet().load_in_fire
        changes |= {"fire.duration": design["fire_minutes"], "mechanics": {"hold": held, "time_step": 5}}
    case = parse_case(with_overrides(data, changes))
    heat = simulate_heat(case)
    run = hold_solid(case, heat) if model == "solid" else rate_by_yield(case, heat)
    assert run and case.fire
    block = run.summary()
    if block["outcome"] == "not_converged":
        return Outcome(None)
    survives = block["outcome"] == "survives"
    minutes = case.fire.duration if survives else block["minutes"]
    return Outcome(minutes / design["fire_minutes"], block["mode"], survives)


def outcome(job: tuple[Data, str]) -> Outcome | None:
    """Return None where the joint's family does not have the model."""
    data, model = job
    family = family_of(parse_case(data))
    if not (family.has_solid_model if model == "solid" else family.has_yield_model):
        return None
    return (_in_fire if "fire" in data else _cold)(data, model)
