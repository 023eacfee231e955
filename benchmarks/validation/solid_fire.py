"""Times of failure of the 1 × 4 joint by the solid model, the yield model and EN 1995-1-2."""

from itertools import product

from benchmarks.comparison import markdown
from benchmarks.solid_runs import in_parallel, percent, solid_case
from benchmarks.validation.published_joints import checks_of, miranda_case
from benchmarks.validation.yield_times import by_hand
from charline.analysis import hold_solid, rate_by_yield, simulate_heat
from charline.case.model import Case
from charline.codes.ec5.fasteners import embedment_strength
from charline.yield_model.model import StrengthLevel


def _minutes(case: Case) -> tuple[float, ...]:
    """Solid, solid with half the step, yield as reported, and yield with the solid model's strengths."""
    assert case.mechanics
    run = simulate_heat(case)
    halved = case.model_copy(update={"mechanics": case.mechanics.model_copy(update={"time_step": 0.5})})
    embedment = embedment_strength(12, case.timber.require("density_mean")).value
    like_solid = StrengthLevel(embedment, 275 * 12**3 / 6, k_fi=False, n_ef=False)
    ratings = [
        *(hold_solid(variant, run) for variant in (case, halved)),
        *(rate_by_yield(case, run, level) for level in (StrengthLevel(), like_solid)),
    ]
    return tuple(float(rating.summary()["minutes"]) for rating in ratings if rating)


def table() -> str:
    resistance = checks_of(miranda_case())["ec5.r_k"]["value"]
    variants = list(product((0, 18), (0.1, 0.2, 0.3)))
    data = {
        extra: miranda_case()
        | {
            "fire": {"duration": 55 + extra, "exposed": ["front", "back"]},
            "protection": {"extra_timber": extra},
        }
        for extra in (0, 18)
    }
    cases = [
        solid_case(data[extra], {"mechanics.hold": ratio * resistance, "timber.dry_density": 410})
        for extra, ratio in variants
    ]
    rows = [
        (
            f"{extra} mm",
            ratio,
            by_hand(data[extra], ratio * resistance),
            f"{design:.1f}",
            f"{solid:.1f}",
            percent(solid, design),
            f"{alike:.1f}",
            percent(solid, alike),
            percent(halved, solid),
        )
        for (extra, ratio), (solid, halved, design, alike) in zip(
            variants, in_parallel(_minutes, cases), strict=True
        )
    ]
    header = (
        "extra timber",
        "load / R_k",
        "EC5, min",
        "yield model, min",
        "solid model, min",
        "difference, solid to yield",
        "yield model with the same strengths, min",
    )
    return markdown(
        (*header, "difference with the same strengths", "change in the solid model with half the time step"),
        rows,
    )


if __name__ == "__main__":
    print(table())
