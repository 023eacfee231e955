"""What every check by a code rests on: the timber, the kind of load, and values that are not confirmed."""

from charline.case.strength import Timber
from charline.codes.code import FROM_MEMORY, Code
from charline.codes.described import Wood
from charline.errors import MISSING, InputError
from charline.hand.sheet import Sheet
from materials.strength_classes import STRENGTH_CLASSES

_THICKEST_LUMBER = 102.0  # mm; thicker sawn timber has other, mostly lower, strengths
_DRY, _WET_GLULAM = 0.19, 0.16  # sawn timber is dry up to the first; glulam and LVL are wet from the second


def code_of(sheet: Sheet) -> Code:
    assert sheet.code is not None
    return sheet.code


def named(sheet: Sheet, check: str) -> str:
    return f"{sheet.roles.prefix}.{check}"


def wood_of(sheet: Sheet, timber: Timber) -> Wood:
    def value(key: str) -> float:
        if (found := timber.reference(key)) is None:
            cure = f"give its value by {sheet.roles.label}, or name a {timber.table}.class that has one there"
            if timber.listed_class:
                cure = f"{sheet.roles.label} takes the class as {timber.listed_class}; {cure}"
            raise InputError(f"{timber.table}.{key.replace('hogging', 'bending')}", MISSING, cure)
        return found

    given = frozenset(key for key, own in timber if own is not None)
    given |= {"hogging_strength"} if timber.bending_strength else set()
    return Wood(value, given, timber.listed_class, timber.made_as, timber.is_hardwood)


def question_lumber(sheet: Sheet, wood: Wood, thickness: float, *keys: str) -> None:
    """A species has the strengths of one grade of dimension lumber. `keys` are those that the checks take."""
    code, grade = code_of(sheet), code_of(sheet).timber.grade(wood.name)
    taken = [key for key in keys if key not in wood.given and getattr(grade, key, None)]
    if not (grade and taken and grade.product == "solid"):
        return
    sheet.conditions.append(
        f"The {wood.name} is dimension lumber of grade {code.timber.lumber_grade} or better."
    )
    if thickness > _THICKEST_LUMBER or wood.product != "solid":
        sheet.doubts.append(
            f"the class {wood.name} has the strengths of sawn lumber up to {_THICKEST_LUMBER:g} mm thick, "
            f"and this timber is not such lumber; give its {' and '.join(taken)}, or name a grade of glulam"
        )


def leave_unrated(sheet: Sheet, part: str, reason: str) -> None:
    """Declare a part of the load path that the code's package does not check."""
    sheet.doubts.append(reason)
    sheet.unrated.append(reason)
    sheet.add_link(part, (), ())


def share_in_fire(sheet: Sheet) -> str:
    share = sheet.design.eta_fi
    return f"The load in fire {'equals' if share == 1 else f'is {share:g} times'} the design load"


def add_basis(sheet: Sheet) -> None:
    """State the basis of design. Call this after the checks, since it lists their unconfirmed values."""
    code, design, timbers = code_of(sheet), sheet.design, sheet.case.timbers
    if sheet.resistances:
        sheet.conditions.insert(
            0, f"The design code is {sheet.roles.label}, and the design load is {code.loading.words}."
        )
        sheet.conditions += code.conditions([wood_of(sheet, timber) for timber in timbers])
        sheet.conditions.append(
            "The timber is dry when it is installed, and is not incised or treated. In service it stays "
            "dry, and below 38 °C."
        )
        if design.service_class > 1 or any(map(_is_wet, timbers)):
            reason = (
                f"the factors of {sheet.roles.label} for wet service are not applied, so only service "
                f"class 1 is rated, with a moisture content up to {_DRY:g} in sawn timber and below "
                f"{_WET_GLULAM:g} in glulam and LVL"
            )
            leave_unrated(sheet, "wet service", reason)
        for timber in timbers:
            _add_species(sheet, timber)
    if sheet.resistances and design.fire_minutes:
        sheet.conditions.append(
            f"{share_in_fire(sheet)}, and stands for the dead and live load without factors."
        )
        if design.eta_fi < code.loading.least_in_fire:
            sheet.doubts.append(
                f"design.eta_fi = {design.eta_fi:g} is too low for {code.loading.words}, since "
                f"{sheet.roles.label} takes the whole dead and live load in fire; remove it, or give "
                "at least "
                f"{code.loading.least_in_fire:g}"
            )
    _list_unconfirmed(sheet)


def _is_wet(timber: Timber) -> bool:
    return timber.moisture > _DRY if timber.made_as == "solid" else timber.moisture >= _WET_GLULAM


def _add_species(sheet: Sheet, timber: Timber) -> None:
    """Say which species a name stands for, and where the specific gravity comes from."""
    if origin := code_of(sheet).timber.origins.get(timber.listed_class):
        sheet.conditions.append(f"The timber is {timber.listed_class} from {origin}.")
    if (gravity := timber.reference("specific_gravity")) != timber.value("specific_gravity"):
        sheet.conditions.append(
            f"The specific gravity of {gravity:.2f} is derived from the density, and is not a listed one."
            + " The strengths are not lowered with it." * bool(timber.listed_class)
        )
    elif timber.density_k or timber.density_mean:
        sheet.warnings.append(
            f"the density in [{timber.table}] has no effect on the rules of {sheet.roles.label}, which take "
            f"a specific gravity of {gravity:.2f}; give {timber.table}.specific_gravity to change that"
        )


def _list_unconfirmed(sheet: Sheet) -> None:
    relied_on = [sheet.results[name] for link in sheet.path for name in link.checks if name in sheet.results]
    values = dict.fromkeys(value for result in relied_on for value in result.details.get("unconfirmed", ()))
    if values:
        sheet.conditions.append(f"These values are {FROM_MEMORY}: {'; '.join(values)}.")


def question_american_timber(sheet: Sheet) -> None:
    """Under EC5, withhold a pass from North American timber, whose characteristic values are estimates."""
    for timber in sheet.case.timbers:
        if timber.strength_class and timber.strength_class not in STRENGTH_CLASSES:
            sheet.doubts.append(
                f"{timber.table}.class = {timber.strength_class!r} has no characteristic values by EN "
                "338, so "
                'these are estimates; set design.code = "nds" or "csa_o86", or name a European class'
            )
        elif timber.specific_gravity and (timber.strength_class or timber.density_k or timber.density_mean):
            sheet.warnings.append(
                f"{timber.table}.specific_gravity has no effect under EC5 when a class or a density is given"
            )
        elif timber.specific_gravity:
            sheet.conditions.append(
                f"The characteristic density is {timber.value('density_k'):.0f} kg/m³, as estimated "
                f"from {timber.table}.specific_gravity."
            )
