"""A plain member in tension and bending by the case's code: cold, and on its effective section."""

from dataclasses import replace

from charline.codes.code import FROM_MEMORY, recalled
from charline.codes.described import Beam
from charline.codes.result import ROUNDING, Result, force, outside, step
from charline.codes.term import Term
from charline.hand import section
from charline.hand.by_code import fire
from charline.hand.by_code.basis import code_of, named, question_lumber
from charline.hand.sheet import Finding, Sheet


def _left(sheet: Sheet, beam: Beam, minutes: float) -> section.Rectangle:
    depth = fire.effective_depth(sheet, beam.wood, minutes).named
    return section.effective_rectangle(sheet, beam.width, beam.height, depth)


def resistance_in_fire(sheet: Sheet, beam: Beam, kind: str, minutes: float) -> Result:
    left = _left(sheet, beam, minutes)
    found = replace(code_of(sheet), in_fire=True).section(kind, beam, left.width.named, left.height.named)
    return replace(found, title=f"{found.title} at {minutes:g} min", steps=(*left, *found.steps))


def _under_both(sheet: Sheet, parts: dict[str, Result], title: str, clause: str) -> Result:
    """Return the amount of the action at which the shares of tension and bending add up to one."""
    action, steps, shares = sheet.action, [], []
    for kind, each in parts.items():
        own = step(
            f"{each.symbol}_d",
            Term(each.value * 1e3 if kind == "tension" else each.value * 1e6),
            "N" if kind == "tension" else "N mm",
        )
        steps += [each, own]
        effect = Term(action.force, "N_1") if kind == "tension" else Term(abs(action.moment), "M_1")
        shares += [effect / own.named] if own.value else []
    newtons = 1 / sum(shares[1:], shares[0]) if len(shares) == len(parts) else Term(0)
    found = force(title, "R", newtons, clause, mode=" and ".join(parts), steps=tuple(steps))
    return recalled(
        found, *(value for each in parts.values() for value in each.details.get("unconfirmed", ()))
    )


def _kinds(sheet: Sheet) -> list[str]:
    return ["tension"] * bool(sheet.action.force) + ["bending"] * bool(sheet.action.moment)


def add_member(sheet: Sheet, beam: Beam) -> None:
    code, name = code_of(sheet), named(sheet, "section")
    if sheet.action.amount:
        keys = [f"{kind}_strength" for kind in _kinds(sheet)]
        question_lumber(sheet, beam.wood, min(beam.width, beam.height), *keys)
        with sheet.secondary(name):
            sizes = Term(beam.width, "b"), Term(beam.height, "h")
            parts = {kind: code.section(kind, beam, *sizes) for kind in _kinds(sheet)}
            found = _under_both(sheet, parts, "Design resistance of the section", sheet.roles.label)
            sheet.add_resistance(name, found.mode, found, factored=True)
            sheet.add_design_resistance(sheet.roles.headline.design_resistance, sheet.roles.label)
    if sheet.action.moment and beam.wood.product == "glulam":
        _add_glulam(sheet, beam)
    if sheet.minutes is not None:
        _add_in_fire(sheet, beam, sheet.minutes)
    sheet.add_link("section", [name], [sheet.roles.section_in_fire], ["section"])


def _add_glulam(sheet: Sheet, beam: Beam) -> None:
    sheet.conditions.append(
        f"The size factor is for at most {beam.span:g} mm between points of zero moment, and the "
        "laminations lie flat."
    )
    if beam.is_hogging:
        sheet.conditions.append(
            f"The bending strength holds with the top in tension. That of a listed grade is {FROM_MEMORY}."
        )
    if sheet.design.fire_minutes:
        sheet.conditions.append("The layup has the further tension laminations that the fire rating needs.")


def _add_in_fire(sheet: Sheet, beam: Beam, required: float) -> None:
    code, left, load = code_of(sheet), _left(sheet, beam, required), sheet.load_in_fire or 0.0
    for kind in ("tension", "bending", "shear"):
        with sheet.for_comparison():
            sheet.show(named(sheet, f"{kind}_fi"), resistance_in_fire(sheet, beam, kind, required))

    def carried(minutes: float) -> Result:
        parts = {kind: resistance_in_fire(sheet, beam, kind, minutes) for kind in _kinds(sheet)}
        title = f"Design resistance of the effective section at {required:g} min"
        return sheet.in_unit(_under_both(sheet, parts, title, code.fire_clause))

    said = f"at {required:g} min {left} of timber are left"
    if sheet.resistances:
        result = carried(required).detailed(load=load)
        said += f", and carry {sheet.amount(result.value)} against {sheet.amount(load)} in fire"
        holds, smallest = load <= result.value * (1 + ROUNDING), min(size.value for size in left)
        limits = outside("the smallest residual dimension", smallest, code.thinnest_in_fire, None, "mm")
        fire.add_fire_time(sheet, lambda minutes: carried(minutes).value >= load)
    else:
        result = Result(
            f"Effective section at {required:g} min", "A_ef", left.area, "mm²", code.fire_clause, steps=left
        )
        holds, limits = result.value > 0, (f"{said}, but no load on them is checked",)
    result = result.detailed(width=left.width.value, height=left.height.value)
    if sheet.rules_rate_fire:
        finding = Finding(said, [] if holds else [said], limits if holds else (), fire.is_binding(sheet))
        sheet.judge(sheet.roles.section_in_fire, result, finding)
    else:
        sheet.show(sheet.roles.section_in_fire, result.warning(*fire.limits_of_fire(sheet, required)))
