"""Times of failure of the 1 × 4 joint by the yield model, beside EN 1995-1-2, and how firm they are."""

from typing import Any

from benchmarks.validation.published_joints import Data, checks_of, miranda_case
from charline.analysis import rate_by_yield, simulate_heat
from charline.loading.load import parse_case
from charline.loading.overrides import with_overrides
from charline.progress import silent

_RATIOS = (0.1, 0.2, 0.3)
_SIDES, _ALL_ROUND = ["front", "back"], ["front", "back", "top", "bottom"]
_JOINTS: tuple[tuple[str, Data, list[str]], ...] = (
    ("none", {}, _SIDES),
    ("18 mm", {"protection.extra_timber": 18}, _SIDES),
    ("none, bolts", {"joint.fastener": "bolt", "joint.washer_diameter": 36}, _SIDES),
    ("none", {}, _ALL_ROUND),
    ("18 mm", {"protection.extra_timber": 18}, _ALL_ROUND),
    ("18 mm, 10 mm strips", {"protection.extra_timber": 18, "protection.edge_strip": 10}, _ALL_ROUND),
)


def _ratings(data: Data, loads: list[float]) -> tuple[list[dict[str, Any]], int]:
    """The yield block at each load, and the number of time steps."""
    case = parse_case(data)
    run = simulate_heat(case, silent)
    ratings = [rate_by_yield(case, run, load=load) for load in loads]
    return [rating.summary() for rating in ratings if rating], run.summary()["steps"]


def by_hand(data: Data, load: float) -> str:
    changes = {"design": {"load": load, "eta_fi": 1.0}, "fire.duration": 30}
    rating = checks_of(with_overrides(data, changes))["ec5.t_fi"]
    return f"{rating['value']:.1f}{'†' if rating['warnings'] else ''}"


def table() -> str:
    loads = [ratio * checks_of(miranda_case())["ec5.r_k"]["value"] for ratio in _RATIOS]
    lines = [
        "| exposed faces | protection | load / R_k | EC5, min | yield model, min | failure mode "
        "| change with half the time step | change with `refine = 1.5` |",
        "|--:|---|--:|--:|--:|---|--:|--:|",
    ]
    for name, changes, exposed in _JOINTS:
        duration = 65 if exposed == _SIDES else 45
        fire = {"duration": duration, "exposed": exposed}
        data = with_overrides(miranda_case(), {"fire": fire, "timber.dry_density": 410} | changes)
        default, steps = _ratings(data, loads)
        halved, _ = _ratings(with_overrides(data, {"fire.time_step": duration / steps / 2}), loads)
        finer, _ = _ratings(with_overrides(data, {"mesh.refine": 1.5}), loads)
        for ratio, load, base, *others in zip(_RATIOS, loads, default, halved, finer, strict=True):
            moves = " | ".join(
                f"{100 * (other['minutes'] / base['minutes'] - 1):+z.2f} %" for other in others
            )
            times = f"{by_hand(data, load)} | {base['minutes']:.1f} | {base['mode'].partition(':')[0]}"
            lines.append(f"| {len(exposed)} | {name} | {ratio} | {times} | {moves} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
