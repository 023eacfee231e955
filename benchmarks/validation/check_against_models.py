"""100 joints at the most that `check` passes, in the yield model and in the solid model."""

from typing import NamedTuple

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, in_parallel, solid_case
from benchmarks.validation.drawn_joints import drawn_joints
from charline.analysis import hold_solid, load_solid, rate_by_yield, simulate_heat
from charline.joints import family_of
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.yield_model.model import StrengthLevel, UniformTemperature

SEED = 1
_ROUNDING = 1e-6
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
    has_solid_model = family.has_solid_model and data["joint"].get("fastener") not in ("screw", "nail")
    if not (has_solid_model if model == "solid" else family.has_yield_model):
        return None
    return (_in_fire if "fire" in data else _cold)(data, model)


def _summary(found: list[Outcome | None]) -> str:
    """Return the minimum ratio and the median. One that is only a lower bound is marked."""
    solved = sorted(
        (each for each in found if each and each.ratio is not None), key=lambda each: each.ratio or 0.0
    )
    gave_up = sum(bool(each and each.ratio is None) for each in found)
    shown = " / ".join(_ratio(each) for each in solved[:1] + solved[len(solved) // 2 :][:1])
    return shown + f"; {gave_up} did not converge" * bool(gave_up)


def _ratio(found: Outcome | None) -> str:
    return f"{'> ' * found.survives}{found.ratio:.2f}" if found and found.ratio is not None else ""


def _described(data: Data) -> str:
    joint, minutes = data["joint"], data["design"].get("fire_minutes")
    sizes = (
        "side_thickness",
        "middle_thickness",
        "main_thickness",
        "grain_angle",
        "diameter",
        "rows",
        "per_row",
        "fastener",
        "width",
        "height",
    )
    keys = {key: joint[key] for key in sizes if key in joint} | data.get("protection", {})
    asked = f"R{minutes} on {len(data['fire']['exposed'])} faces" if minutes else "cold"
    code = f" by `{code}`" if (code := data["design"].get("code", "ec5")) != "ec5" else ""
    return f"`{joint['type']}`, {asked}{code}: " + ", ".join(f"{key} {value}" for key, value in keys.items())


def _is_short(found: Outcome | None, least: float = 1.0) -> bool:
    return bool(found and found.ratio is not None and found.ratio < least - _ROUNDING)


def tables(joints: list[tuple[str, Data]], outcomes: list[tuple[Outcome | None, ...]]) -> str:
    groups: dict[tuple[str, str], list[int]] = {}
    for index, (kind, data) in enumerate(joints):
        groups.setdefault((kind, "in fire" if "fire" in data else "cold"), []).append(index)
    rows = []
    for (kind, asked), chosen in sorted(groups.items(), key=lambda group: group[0][1]):
        by_model = [_summary([outcomes[index][model] for index in chosen]) for model in range(len(MODELS))]
        short = sum(any(map(_is_short, outcomes[index])) for index in chosen)
        factors = {index: family_of(parse_case(joints[index][1])).time_factor for index in chosen}
        unrated = sum(_is_short(outcomes[index][0], factors[index]) for index in chosen)
        rows.append((kind, asked, len(chosen), *by_model, short, unrated if asked == "in fire" else ""))
    header = "joints", "situation", "number", *(f"{model} model: minimum / median ratio" for model in MODELS)
    shortfalls = [
        (_described(data), *map(_ratio, found), next(each.mode for each in found if each and _is_short(each)))
        for (_, data), found in zip(joints, outcomes, strict=True)
        if any(map(_is_short, found))
    ]
    first = markdown((*header, "joints with a ratio below 1", "joints whose design time is too short"), rows)
    second = markdown(
        ("joint with a ratio below 1", "yield model", "solid model", "failure mode"), shortfalls
    )
    return f"{first}\n\n{second}"


def table() -> str:
    return compared(list(drawn_joints(SEED)))


def compared(joints: list[tuple[str, Data]]) -> str:
    found = in_parallel(outcome, [(data, model) for _, data in joints for model in MODELS])
    return tables(joints, list(zip(found[::2], found[1::2], strict=True)))


if __name__ == "__main__":
    print(table())
