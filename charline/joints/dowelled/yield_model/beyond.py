"""Timber that is bare beyond the joint, on the temperatures of its own section."""

from collections.abc import Callable

import numpy as np

from charline.hand.sheet import Sheet
from charline.joints.dowelled.beyond import BareMember, bare_members
from charline.joints.dowelled.checks.timber import axial_strength
from charline.joints.dowelled.geometry import Dowelled
from charline.joints.dowelled.group_load import GroupLoad, group_load
from charline.joints.dowelled.members import timber_of
from charline.yield_model import hot_section
from charline.yield_model.model import Array, JointTemperatures, Resistance, StrengthLevel, YieldModel
from charline.yield_model.sampling import peaks_at
from fem.section import over_rectangles
from materials.hot_strength import timber_factor


def add_bare_members(
    model: YieldModel, sheet: Sheet, joint: Dowelled, temperatures: JointTemperatures, level: StrengthLevel
) -> None:
    case = sheet.case
    load = group_load(case, joint, joint.stack(case.protection))
    for member in bare_members(case, load.stack):
        timber = timber_of(case, member.layer)
        y, z, area = over_rectangles([(0.0, load.stack.height)], [(0.0, member.width)])
        if member.in_closed_gap(case):
            peaks = peaks_at(temperatures, sum(member.stations) / 2, y, member.layer.front + z)
        elif own := temperatures.beyond(member.name):
            peaks = peaks_at(own, 0.5, y, z)
        else:
            continue
        effects = member.effects(load)
        keys, can_buckle = (
            (axial_strength(joint), timber.bending_key, "shear_strength"),
            member.can_buckle(effects),
        )
        needed = zip(
            (*keys, "modulus"), (effects.along, effects.moment, effects.across, can_buckle), strict=True
        )
        if missing := [key for key, effect in needed if effect and not timber.value(key)]:
            model.skip(member.name, missing[0], timber)
            continue
        k_fi = level.factor(timber.made_as)
        strengths = [k_fi * (level.strength(timber, key) or 0.0) for key in keys]
        strengths[2] *= 2 / 3 * sheet.design.crack_factor
        points = y, z, member.pieces * area
        strut = member.strut(timber) if can_buckle else None
        stability = hot_section.stability(strut, timber, points)
        model.ways[member.name] = _way(member, load, strengths, (y, points[2]), peaks, stability)
        model.basis.append(f"The {member.name} is modelled as a plain section of {member.width:g} mm.")


def _way(
    member: BareMember,
    load: GroupLoad,
    strengths: list[float],
    section: tuple[Array, Array],
    peaks: Callable[[float], Array],
    stability: Callable[[Array], tuple[float, float]],
) -> Callable[[float], Resistance]:
    """Return a member's resistance as a function of time.

    `strengths` are the axial, bending and shear strengths. `section` holds the y and the area of each point.
    """
    (along, across, moment), (y, area) = member.effects(load), section

    def resistance(minutes: float) -> Resistance:
        peak = peaks(minutes)
        left = (
            timber_factor("compression", peak) @ area if along < 0 else hot_section.effective_area(area, peak)
        )
        modulus = hot_section.effective_modulus(-np.sign(moment) * y, area, peak, y.min()) if moment else 0.0
        k_c, k_crit = stability(peak)
        axial = strengths[0] * float(left) * (k_c if along < 0 else 1.0)
        newtons = hot_section.under_both(axial, k_crit * strengths[1] * modulus, along, moment)
        if across:
            newtons = min(newtons, strengths[2] * float(timber_factor("shear", peak) @ area) / abs(across))
        return Resistance(newtons / 1000, member.name)

    return resistance
