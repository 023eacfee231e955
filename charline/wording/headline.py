"""The headline results of a run, each beside the hand calculation that answers the same question."""

from charline.codes.registry import ROLES, code_of
from charline.codes.roles import Headline
from charline.joints import FAMILIES
from charline.wording.char_lines import NO_CODE_RATE, line_notes
from charline.wording.heat_rows import bond_rows, heat_rows
from charline.wording.limit_rows import limit_rows, strength_models
from charline.wording.rows import WARNED, Row, code_fire_time, fire_duration, listed
from charline.wording.strength_rows import cold_rows, fire_rows, section_rows
from charline.wording.verdict import marked_warnings
from charline.wording.words import (
    GAVE_UP,
    Block,
    shown,
)

# Resistances of the whole joint, which a simulated capacity may be set against.
_HEADLINES = [each.headline for each in ROLES.values()] + [each.headline for each in FAMILIES.values()]
RESISTANCES = {name: title for each in _HEADLINES if each for name, title in each.resistances.items()}


def headline(results: Block) -> dict[str, list[Row]]:
    """Return the rows under their headings."""
    checks, heat = listed(results.get("checks", {})), results.get("heat")
    groups = {}
    if heat and not heat.get("converged", True):
        stop = f"Stopped at {shown(fire_duration(results))} min"
        groups["Heat analysis"] = [Row(stop, GAVE_UP, alarming=True)]
    if heat and heat["times"]:
        groups[f"After {shown(heat['times'][-1])} min of fire"] = heat_rows(
            heat, checks, results["joint"]
        ) + section_rows(results)
    groups["At room temperature"] = cold_rows(results.get("mechanics"), checks, headlined(results))
    groups["Fire resistance"] = limit_rows(results) + bond_rows(results) + fire_rows(results)
    return {heading: rows for heading, rows in groups.items() if rows}


def headlined(results: Block) -> Headline:
    """The checks that the joint's family wants beside a simulation."""
    return FAMILIES[results["joint"]].headline or code_of(results.get("checks", {})).headline


def footnotes(results: Block) -> list[str]:
    """What a reader must know to compare the two columns."""
    notes, checks = [], results.get("checks", {})
    code = code_of(checks)
    if any(WARNED in row.by_hand for rows in headline(results).values() for row in rows):
        notes.append("! marks a hand calculation that has a warning.")
        notes += marked_warnings(results, _compared(results))
    notes += line_notes(results.get("heat", {}))
    if "heat" in results and code.char_curve in checks:
        notes += [code.char_curve_note or code.char_note, NO_CODE_RATE]
    elif "heat" in results and code.char_rates.keys() & checks.keys():
        notes += [code.char_note, NO_CODE_RATE]
    solid = results.get("mechanics") or results.get("fire_resistance", {}).get("solid", {})
    if values := solid.get("values"):
        notes.append(
            f"The solid model takes {values} strengths, the rules {code.level} ones, unless they are given."
        )
    conditions = " ".join(results.get("verdict", {}).get("conditions", ()))
    return notes + _against_furnace_tests(strength_models(results), conditions)


def _compared(results: Block) -> list[str]:
    """Return the names of the checks that stand beside this run's results."""
    checks, cold = results.get("checks", {}), headlined(results)
    code, names = code_of(checks), [cold.design_resistance]
    if "heat" in results:
        names += [name for name in (code.char_curve, *code.char_rates) if name in checks][:1]
    if "mechanics" in results:
        names += [*cold.resistances, cold.stiffness]
    if strength_models(results):
        names += [code_fire_time(checks)[0], code.bare_time]
    return names


def _against_furnace_tests(models: Block, conditions: str) -> list[str]:
    """A difference from the tests that the verdict's `conditions` name is not repeated."""
    untested = models.get("yield", {}).get("untested")
    if untested is None:  # also results that were saved before the comparison
        return ["Fire resistance is verified numerically, not validated against furnace tests."] * bool(
            models
        )
    compared = "The yield model has been compared with published furnace tests, whose data are second-hand."
    further = [difference for difference in untested if difference not in conditions]
    named = ", as the verdict's conditions say" * (further != untested)
    return [f"{compared} This case lies {'outside' if untested else 'within'} them{named}.", *further]
