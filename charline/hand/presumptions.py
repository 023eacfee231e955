"""What the verdict presumes of the load, the materials and the fire, in every type of joint."""

from collections.abc import Sequence

from charline.case.design import Design
from charline.case.strength import Timber
from charline.codes.ec5.factors import modification_factor
from charline.codes.ec5.fasteners import embedment_strength
from charline.hand.by_code.basis import add_basis, question_american_timber, share_in_fire
from charline.hand.sheet import Sheet
from charline.hand.shortfalls import SAME_LOAD
from materials.strength_classes import STRENGTH_CLASSES

_ABOVE_USUAL = 1.05
_LONG_FACES = "front", "back", "top", "bottom"
_DURATIONS = {"long": "long-term", "medium": "medium-term", "short": "short-term"}
_FACTORS = {"gamma_m": "γ_M", "k_cr": "k_cr", "k_c90": "k_c,90"}
_LOWEST_USUAL_SHARE = 0.2  # of the design load, in fire
_MOST_HOURS = 4.0  # the longest rating that building codes ask for


def add_presumptions(sheet: Sheet, factor_keys: Sequence[str]) -> None:
    """`factor_keys` are the factors of [design] that only this type of joint reads."""
    if sheet.code:
        add_basis(sheet)
    elif sheet.resistances:
        question_american_timber(sheet)
        sheet.conditions.append(_load_factors(sheet))
        sheet.conditions += _own_factors(sheet, factor_keys)
        for timber in sheet.case.timbers:
            sheet.conditions += _own_size_effect(timber) + _raised_strengths(sheet, timber)
    if sheet.design.fire_minutes:
        _add_fire(sheet)
        _question_typing(sheet, sheet.design.fire_minutes)
    _question_held_load(sheet)


def _load_factors(sheet: Sheet) -> str:
    design = sheet.design
    duration = _DURATIONS.get(design.load_duration, design.load_duration)
    service = f"{duration} load in service class {design.service_class}"
    k_mod = f"k_mod = {design.modification_factor:g} is for a {service}"
    if design.k_mod:
        k_mod = f"k_mod = {design.k_mod:g} is as given"
        by_table = modification_factor(design.service_class, design.load_duration)
        if design.k_mod != by_table and {"service_class", "load_duration"} & design.model_fields_set:
            k_mod += f", in place of the {by_table:g} of a {service}"
    in_fire = f" {share_in_fire(sheet)}." * bool(design.fire_minutes)
    return f"The factor {k_mod.replace('a instantaneous', 'an instantaneous')}.{in_fire}"


def _own_factors(sheet: Sheet, factor_keys: Sequence[str]) -> list[str]:
    design, found = sheet.design, []
    for key in ("gamma_m", *factor_keys):
        symbol, usual = _FACTORS[key], Design.model_fields[key].default
        if (given := getattr(design, key)) != usual:
            found.append(
                f"The factor {symbol} = {given:g} is as given, in place of the default of {usual:g}."
            )
    if design.eta_0 and not sheet.load_in_fire and sheet.roles.bare_time in sheet.results:
        found.append(f"The utilisation at room temperature is at most η_0 = {design.eta_0:g}, as given.")
    return found


def _own_size_effect(timber: Timber) -> list[str]:
    given, usual = timber.size_exponent, Timber.model_fields["size_exponent"].default
    stated = f"The manufacturer declares {timber.table}.size_exponent = {given:g}; {usual:g} is usual."
    return [stated] * (timber.made_as == "lvl" and given != usual)


def _raised_strengths(sheet: Sheet, timber: Timber) -> list[str]:
    """Name the values of the timber that are above those of its class, or of EC5's formula."""
    usual: dict[str, float] = {}
    if timber.strength_class in STRENGTH_CLASSES:
        usual = STRENGTH_CLASSES[timber.strength_class]._asdict()
    if "ec5.m_y" in sheet.results and (density := timber.value("density_k")):
        usual["embedment_strength"] = embedment_strength(vars(sheet.case.joint)["diameter"], density).value
    return [
        f"Tests show that {timber.table}.{key} = {given:g} holds, although {value:.4g} is usual for this "
        "timber."
        for key, value in usual.items()
        if (given := getattr(timber, key)) and given > _ABOVE_USUAL * value
    ]


def _add_fire(sheet: Sheet) -> None:
    fire, protection = sheet.case.fire, sheet.case.protection
    shielded = [face for face in _LONG_FACES if fire and face not in fire.exposed]
    if shielded and sheet.case.joint.type not in ("mesh", "assembly"):
        faces = " or the ".join(shielded)
        sheet.conditions.append(f"No fire reaches the {faces}, which the case does not expose.")
    if minutes := protection.fall_off_time:
        sheet.conditions.append(f"A test shows that the boards, as fixed, stay in place for {minutes:g} min.")
    elif sheet.code and protection.standard_board:
        sheet.conditions.append(
            "The boards have filled joints, and stay in place until the timber behind them chars."
        )
    elif (minutes := protection.board_falls_at) is not None:
        sheet.conditions.append(
            f"The boards have filled joints, and are fixed so that they stay in place for {minutes:.3g} min, "
            "which is EC5's start of charring behind them."
        )


def _question_typing(sheet: Sheet, minutes: float) -> None:
    """Warn of values that are allowed, but are more often typing errors. The other codes limit eta_fi."""
    if minutes <= _MOST_HOURS:
        sheet.warnings.append(
            f'design.fire_minutes = {minutes:g} is in minutes, not in hours; give "{minutes:g} h" for hours'
        )
    if not sheet.code and sheet.resistances and sheet.design.eta_fi < _LOWEST_USUAL_SHARE:
        sheet.warnings.append(
            f"design.eta_fi = {sheet.design.eta_fi:g} is unusually low, since EC5's simplified value is 0.6; "
            "check it against the loads in fire"
        )


def _question_held_load(sheet: Sheet) -> None:
    held, in_fire = sheet.case.mechanics.hold if sheet.case.mechanics else None, sheet.load_in_fire
    if held and in_fire and held > in_fire * (1 + SAME_LOAD):
        reason = (
            f"mechanics.hold = {sheet.amount(held)} is more than the design load in fire, "
            f"{sheet.amount(in_fire)}, which is all that is checked; raise {sheet.action.key} or "
            "design.eta_fi, or lower mechanics.hold"
        )
        sheet.doubts.append(reason)
        sheet.obstacles.append(reason)
