"""How far the inputs that had to be assumed move the yield model's time, on one joint of each series."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, percent
from benchmarks.validation.furnace_tests import SPECIMENS, Specimen
from benchmarks.validation.furnace_yield import own_share
from charline.analysis import simulate_heat
from charline.heat.run import HeatRun
from charline.joints import family_of
from charline.joints.dowelled.geometry import Dowelled
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.progress import silent
from materials.cavity import cavity
from materials.strength_classes import STRENGTH_CLASSES
from meshes.heat.prism import Prism
from meshes.mesh import Floats

_JOINTS = {2: 18.0, 3: 20.0, 5: 15.0}  # the specimen, and its load in per cent
_GAP = 0.8  # mm all round a bolt, as in a hole 1/16 inch oversize


def _density(factor: float) -> Callable[[Data], Data | None]:
    def changes(data: Data) -> Data:
        grade = STRENGTH_CLASSES[data["timber"]["class"]]
        return {f"timber.{key}": factor * getattr(grade, key) for key in ("density_k", "density_mean")}

    return changes


def _only(key: str, changes: Data) -> Callable[[Data], Data | None]:
    return lambda data: changes if key in data["joint"] else None


_CHANGES: dict[str, Callable[[Data], Data | None]] = {
    "density 10 % lower": _density(0.9),
    "density 10 % higher": _density(1.1),
    "a1 and a3 20 % longer": lambda data: {f"joint.{key}": 1.2 * data["joint"][key] for key in ("a1", "a3")},
    "no washers": _only("washer_diameter", {"joint.washer_diameter": None, "joint.washer_thickness": None}),
    "open slot": _only("slot", {"joint.slot": "open"}),
    "every fourth fastener is a bolt": lambda data: (
        {"joint.bolted": [[1, 4], [2, 4]], "joint.washer_diameter": 48}
        if data["joint"]["per_row"] == 4
        else None
    ),
    "only the front and back are exposed": lambda data: {
        "fire.exposed": ["front", "back"],
        "fire.duration": 90,
    },
    "the end is also exposed": lambda data: {"fire.exposed": [*data["fire"]["exposed"], "end"]},
}


def _with_open_holes(specimen: Specimen) -> HeatRun:
    """Air all round each bolt. That is the most that a gap can do, since a loaded bolt touches its hole."""
    degrees = np.arange(0.0, 1201, 100)
    table = np.column_stack([degrees, cavity(_GAP).conductivity(degrees)]).tolist()
    air = {"air": {"density": 1.2, "specific_heat": 1000, "conductivity": table}}
    case = parse_case(with_overrides(specimen.data, {"joint.clearance": 2 * _GAP}) | {"materials": air})
    model = family_of(case).heat_model()
    prism, joint = model.recipe, case.joint
    assert isinstance(prism, Prism) and isinstance(joint, Dowelled)
    stack = joint.stack()

    def regions(centres: Floats, radius: Floats) -> dict[str, np.ndarray]:
        masks = prism.regions(centres, radius)
        in_hole = np.linalg.norm(centres[:, :2] - stack.axes[stack.nearest(centres)], axis=1) < stack.hole / 2
        return {"fastener": masks["fastener"], "air": in_hole & masks["timber"]} | masks

    gapped = replace(
        model, recipe=replace(prism, regions=regions), materials=model.materials | {"air": "air"}
    )
    return HeatRun(case, gapped, silent)


def _column(specimen: Specimen, share: float) -> list[str]:
    def minutes(changes: Data) -> float:
        return own_share(simulate_heat(parse_case(with_overrides(specimen.data, changes))), share)["minutes"]

    base, variants = minutes({}), [change(specimen.data) for change in _CHANGES.values()]
    cells = [percent(minutes(changes), base) if changes else "" for changes in variants]
    is_bolted = specimen.data["joint"].get("fastener") == "bolt"
    gap = percent(own_share(_with_open_holes(specimen), share)["minutes"], base) if is_bolted else ""
    return [f"{base:.1f} min", *cells, gap]


def table() -> str:
    header = [f"{SPECIMENS[i].series}: {SPECIMENS[i].name}, {share:g} %" for i, share in _JOINTS.items()]
    names = ["as assumed", *_CHANGES, f"{_GAP:g} mm of air all round each bolt"]
    columns = [_column(SPECIMENS[index], share) for index, share in _JOINTS.items()]
    return markdown(["input", *header], zip(names, *columns, strict=True))


if __name__ == "__main__":
    print(table())
