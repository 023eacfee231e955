"""Groups of glued-in rods: four against one, and the yield model's sharing against the solid model's."""

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, cold, solid_case
from benchmarks.validation.published_joints import rod_case
from charline.analysis import hold_solid, rate_by_yield, simulate_heat
from charline.case.model import Case
from charline.joints import family_of
from charline.yield_model.model import StrengthLevel, UniformTemperature

_SIDES = ["front", "back", "bottom", "top"]
# Rows, columns, exposed faces, and the held load in kN.
_FIRES = [(2, 2, 3, 60.0), (3, 2, 3, 80.0), (3, 3, 4, 130.0), (3, 3, 4, 260.0)]


def group(rows: int, columns: int, spacing: float, height: float, width: float) -> Data:
    """M12 rods, 120 mm into GL24h, on a coarse mesh."""
    data = rod_case(14, 120, 0, {"class": "GL24h"}) | {"mesh": {"refine": 0.5}}
    data["joint"] |= {"rows": rows, "columns": columns, "spacing": spacing, "height": height, "width": width}
    return data


def capacities(case: Case) -> list[tuple[float, str]]:
    """At 20 °C, with its mode: by hand, in the yield model and in the solid model."""
    family = family_of(case)
    sheet, solid = family.sheet(), cold(case)
    by_hand = sheet.results["rod.r_d"]
    by_yield = family.yield_model(sheet, UniformTemperature(20.0), StrengthLevel()).weakest(0.0)
    return [(by_hand.value, by_hand.mode), by_yield, (solid["capacity"], solid["mode"])]


def _spacing_table(one: list[tuple[float, str]]) -> str:
    rows = []
    for diameters in (10, 5, 3, 2):
        four = capacities(solid_case(group(2, 2, 12 * diameters, 240, 240)))
        cells = [f"{load / (4 * own):.3f}, {mode}" for (load, mode), (own, _) in zip(four, one, strict=True)]
        rows.append([f"{diameters} d", *cells])
    return markdown(("spacing", "`rod.r_d`", "yield model", "solid model"), rows)


def _fire_row(rows: int, columns: int, faces: int, load: float, pull_out: float) -> list[str]:
    data = group(rows, columns, 60, 20 + 60 * rows, 20 + 60 * columns)
    case = solid_case(data | {"fire": {"duration": 40, "exposed": _SIDES[:faces]}}, {"mechanics.hold": load})
    heat = simulate_heat(case)
    rating = rate_by_yield(case, heat, StrengthLevel(pull_out=pull_out, timber=4 / 3, k_fi=False))
    assert rating is not None
    blocks = rating.summary(), hold_solid(case, heat).summary()
    if any(block["outcome"] != "fails" for block in blocks):
        raise RuntimeError(f"{case.joint}: {[block['outcome'] for block in blocks]}")
    hottest = heat.summary()["bond"]["hottest"]
    times = [f"{block['minutes']:.1f}" for block in blocks]
    shares = [f"{abs(block['shares'][hottest]):.3f}" for block in blocks]
    return [f"{rows} × {columns}", str(faces), f"{load:g}", *times, *shares]


def table() -> str:
    one = capacities(solid_case(group(1, 1, 60, 120, 120)))
    shares = (f"hottest rod's share, {model} model" for model in ("yield", "solid"))
    header = ("rods", "exposed faces", "load, kN", "yield model, min", "solid model, min", *shares)
    fires = markdown(header, [_fire_row(*fire, pull_out=one[-1][0]) for fire in _FIRES])
    return f"{_spacing_table(one)}\n\n{fires}"


if __name__ == "__main__":
    print(table())
