"""A plain member in tension and bending, from its simulated section, beside the effective section."""

from collections.abc import Callable
from functools import cache

from charline.codes.term import Term
from charline.hand.by_code.member import resistance_in_fire
from charline.hand.section import effective_rectangle
from charline.hand.sheet import Sheet
from charline.joints.member.checks import BUCKLING, effective_depth, mode_of
from charline.joints.member.described import beam_of
from charline.joints.member.geometry import Member
from charline.joints.member.restraint import strut_of
from charline.yield_model import hot_section
from charline.yield_model.model import Resistance, StrengthLevel, Temperatures, YieldModel
from charline.yield_model.sampling import peaks_at
from fem.roots import root_between
from fem.section import over_rectangles

_MOST_CELLS = 200  # along each axis
Rule = Callable[[float, float], float]  # of a rectangle's width and height


def build(sheet: Sheet, joint: Member, temperatures: Temperatures, level: StrengthLevel) -> YieldModel:
    model, action, timber = YieldModel(), sheet.action, sheet.case.timber
    y, z, area = over_rectangles([(0.0, joint.height)], [(0.0, joint.width)], most_cells=_MOST_CELLS)
    peaks, k_fi = peaks_at(temperatures, joint.length / 2, y, z), level.factor(timber.made_as)
    upward = y if action.moment < 0 else -y
    sizes: dict[str, tuple[Callable[[float], float], Rule, float]] = {
        "tension": (cache(lambda t: hot_section.effective_area(area, peaks(t))), lambda b, h: b * h, 1e-3),
        "bending": (
            cache(lambda t: hot_section.effective_modulus(upward, area, peaks(t), y.min())),
            lambda b, h: b * h**2 / 6,
            1e-6,
        ),
    }
    strengths = {name: k_fi * (level.strength(timber, f"{name}_strength") or 0.0) for name in sizes}
    for name, (simulated, rule, to_unit) in sizes.items():
        if strengths[name]:
            model.section |= _beside_rule(sheet, joint, name, simulated, rule, to_unit * strengths[name])

    def carried(minutes: float, k_crit: float = 1.0) -> float:
        axial, bending = (strengths[name] * sizes[name][0](minutes) for name in sizes)
        return hot_section.under_both(axial, k_crit * bending, action.force, action.moment) / 1000

    model.ways["section"] = lambda minutes: Resistance(carried(minutes), mode_of(sheet))
    model.factors["k_fi_section"] = k_fi
    if sheet.design.restrained is False and "ec5.buckling" in sheet.results:
        stability = hot_section.stability(strut_of(sheet, joint), timber, (y, z, area))
        model.ways[BUCKLING] = lambda t: Resistance(carried(t, stability(peaks(t))[1]), BUCKLING)
    model.basis.append(
        f"Section at mid-length: characteristic strengths times k_fi / γ_M,fi = {k_fi:g}, with Annex B's "
        "strength and stiffness at each point. It fails as the first fibre breaks in tension."
    )
    return model


def _beside_rule(
    sheet: Sheet, joint: Member, name: str, simulated: Callable[[float], float], rule: Rule, scale: float
) -> dict[str, Callable[[float], float | None]]:
    def left(depth: float) -> float:
        return rule(
            *(side.value for side in effective_rectangle(sheet, joint.width, joint.height, Term(depth)))
        )

    def zero_strength_layer(minutes: float) -> float | None:
        """What, beyond the notional char, would make the rule agree with the simulation."""
        deepest = max(joint.width, joint.height)
        if not left(deepest) < simulated(minutes) < (1 - 1e-6) * left(0.0):
            return None
        depth = root_between(lambda depth: left(depth) - simulated(minutes), 0.0, deepest, 1e-9)
        return float(depth - effective_depth(sheet, minutes).details["char"])

    found: dict[str, Callable[[float], float | None]] = {name: lambda minutes: scale * simulated(minutes)}
    if f"{sheet.roles.prefix}.{name}_fi" in sheet.results:
        found[f"{name}_by_rule"] = lambda t: resistance_in_fire(sheet, beam_of(sheet, joint), name, t).value
    elif "ec5.beta_n" in sheet.results:
        found[f"{name}_by_rule"] = lambda t: scale * left(effective_depth(sheet, t).value if t else 0.0)
    if f"{name}_by_rule" in found:
        found[f"{name}_zero_strength_layer"] = zero_strength_layer
    return found
