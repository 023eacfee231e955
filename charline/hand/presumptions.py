"""What the verdict presumes of the load, the materials and the fire, in every type of joint."""

from charline.codes.ec5.factors import modification_factor
from charline.codes.ec5.fasteners import embedment_strength
from charline.hand.by_code.basis import add_basis, question_american_timber, share_in_fire
from charline.hand.sheet import Sheet
from charline.hand.shortfalls import SAME_LOAD
from materials.strength_classes import STRENGTH_CLASSES

_ABOVE_USUAL = 1.05
_LONG_FACES = "front", "back", "top", "bottom"
_DURATIONS = {"long": "long-term", "medium": "medium-term", "short": "short-term"}


def add_presumptions(sheet: Sheet) -> None:
    if sheet.code:
        add_basis(sheet)
    elif sheet.resistances:
        question_american_timber(sheet)
        sheet.conditions.append(_load_factors(sheet))
        sheet.conditions += _raised_strengths(sheet)
    if sheet.design.fire_minutes:
        _add_fire(sheet)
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


def _raised_strengths(sheet: Sheet) -> list[str]:
    """Name the values of the timber that are above those of its class, or of EC5's formula."""
    timber, usual = sheet.case.timber, dict[str, float]()
    if timber.strength_class in STRENGTH_CLASSES:
        usual = STRENGTH_CLASSES[timber.strength_class]._asdict()
    if "ec5.m_y" in sheet.results and (density := timber.value("density_k")):
        usual["embedment_strength"] = embedment_strength(vars(sheet.case.joint)["diameter"], density).value
    return [
        f"Tests show that timber.{key} = {given:g} holds, although {value:.4g} is usual for this timber."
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
