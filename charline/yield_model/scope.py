"""The yield model's record against the furnace tests in docs/validation-fire.md."""

from charline.case.heat import STANDARD_FIRES
from charline.case.model import Case
from charline.heat.model import fire_of

# The time of failure over the design time. They cover the model's own scatter, which k_fi does not.
TESTED_FACTOR = 1.2  # for joints of a kind that the tests cover
UNTESTED_FACTOR = 1.35
LONGEST_TEST = 118  # minutes
_FOUR_FACES = {"front", "back", "top", "bottom"}


def untested_fire(case: Case, minutes: float | None) -> list[str]:
    """Return how the fire differs from theirs. `minutes` is the time of failure, if the joint fails."""
    fire = fire_of(case)
    exposed = set(fire.exposed) - {"end"} if case.connection else set(fire.exposed)
    differences = {
        "The tests were heated on four faces.": exposed != _FOUR_FACES,
        "The tests had standard fires only.": any(
            each.fire.curve not in STANDARD_FIRES for each in case.heatings
        ),
        f"No test lasted over {LONGEST_TEST} min.": (fire.duration if minutes is None else minutes)
        > LONGEST_TEST,
    }
    return [sentence for sentence, differs in differences.items() if differs]
