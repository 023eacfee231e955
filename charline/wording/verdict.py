"""How a verdict is worded, for a case and for one check."""

from collections.abc import Iterable

from charline.loading.quantities import BARE_NUMBERS
from charline.wording.sentences import as_sentence
from charline.wording.words import Block

VERDICTS = {"passes": "passes", "fails": "FAILS", "not_rated": "NOT RATED"}
_BASES = {"simulation": ", by simulation", "temperature": ", by temperatures"}


def outcome_in_words(verdict: Block) -> str:
    outcome = verdict["outcome"]
    return VERDICTS[outcome] + _BASES.get(verdict.get("basis", ""), "") * (outcome == "passes")


def standing_of(check: Block) -> str | None:
    """Return one of `VERDICTS`, or None for a check that has no requirement to meet."""
    if "passed" not in check:
        return None
    if check["passed"]:
        return "passes"
    return "fails" if check.get("rated", True) else "not_rated"


def bare_number_warnings(result: Block) -> list[str]:
    """Return the warnings about numbers without units.

    They are shown before the verdict, since it may be for a different joint than the user meant.
    """
    return [text for text in result.get("warnings", ()) if text.startswith(BARE_NUMBERS)]


def further_warnings(result: Block) -> list[str]:
    """Return the warnings that the verdict does not already give as its reasons."""
    reasons = (result.get("verdict") or {}).get("reasons", [])
    warnings = dict.fromkeys(text for text in result["warnings"] if not text.startswith(BARE_NUMBERS))
    return [text for text in warnings if text not in reasons and text.partition(" model: ")[2] not in reasons]


def marked_warnings(result: Block, names: Iterable[str]) -> list[str]:
    """Return as footnotes the warnings of these checks that are not printed elsewhere."""
    checks = result.get("checks", {})
    said = [*result.get("warnings", ()), *(result.get("verdict") or {}).get("reasons", ())]
    return [
        f"! {as_sentence(f'{name}: {warning}', checks)}"
        for name in dict.fromkeys(names)
        for warning in checks.get(name, {}).get("warnings", ())
        if not any(text.startswith(f"{name}: ") and warning in text for text in said)
    ]
