"""The units in which a quantity may be typed, and how such text is read.

Sizes are exact fractions, so that 0.75 in is 19.05 mm to the last digit.
"""

import math
import re
import unicodedata
from fractions import Fraction
from functools import cache

_ONE = Fraction(1)
_IN, _FT = Fraction("25.4"), Fraction("304.8")  # mm
_LB, _POUND = Fraction("4.4482216152605"), Fraction("0.45359237")  # N and kg
_BTU, _F = Fraction("1055.05585262"), Fraction(5, 9)  # J and K
_PSI, _M_IN_FT = _LB / _IN**2, _FT / 1000
_KILO, _MILLI = Fraction(1000), Fraction(1, 1000)
_MOMENTS = {
    "N mm": _ONE,
    "N m": _KILO,
    "kN m": _KILO**2,
    "MN m": _KILO**3,
    "lb in|in lb": _LB * _IN,
    "lb ft|ft lb": _LB * _FT,
    "kip in|in kip": 1000 * _LB * _IN,
    "kip ft|ft kip|k ft": 1000 * _LB * _FT,
}
_FORCES = {"N": _ONE, "kN": _KILO, "MN": _KILO**2, "lb": _LB, "kip": 1000 * _LB}
_DEGREES = {"K": _ONE, "°C": _ONE, "°F": _F}
_ZEROS = {"K": Fraction("-273.15"), "°F": -32 * _F}  # °C at the zero of each scale

# By the unit of a key: what it measures, and its units with their other spellings and their relative sizes.
_KINDS: dict[str, tuple[str, dict[str, Fraction]]] = {
    "mm": (
        "a length",
        {"mm": _ONE, "cm": 10 * _ONE, "m": _KILO, 'in|inch|inches|"': _IN, "ft|feet|foot|'": _FT},
    ),
    "mm²": ("an area", {"mm²": _ONE, "cm²": 100 * _ONE, "m²": _KILO**2, "in²": _IN**2, "ft²": _FT**2}),
    "min": (
        "a time",
        {"min|mins|minute|minutes": _ONE, "s|sec|seconds": _ONE / 60, "h|hour|hours": 60 * _ONE},
    ),
    "kN": ("a force", _FORCES),
    "N": ("a force", _FORCES),
    "kN m": ("a moment", _MOMENTS),
    "N mm": ("a moment", _MOMENTS),
    "MPa": (
        "a stress",
        {"MPa|N/mm²": _ONE, "kPa": _MILLI, "GPa|kN/mm²": _KILO, "psi": _PSI, "ksi": 1000 * _PSI},
    ),
    "kg/m³": ("a density", {"kg/m³": _ONE, "g/cm³": _KILO, "pcf|lb/ft³": _POUND / _M_IN_FT**3}),
    "°C": ("a temperature", _DEGREES),
    "K": ("a difference of temperature", _DEGREES),
    "degrees": ("an angle", {"degrees|degree|deg|°": _ONE, "rad": Fraction(180 / math.pi)}),
    "N/mm": ("a force per length", {"N/mm|kN/m|kJ/m²": _ONE, "N/m|J/m²": _MILLI, "lb/in": _LB / _IN}),
    "kN/mm": ("a stiffness", {"kN/mm": _ONE, "N/mm": _MILLI, "kip/in": _LB / _IN}),
    "N/mm³": (
        "a stress per length",
        {"N/mm³|MPa/mm": _ONE, "lb/in³|pci": _PSI / _IN, "kip/in³": 1000 * _PSI / _IN},
    ),
    "mm/min": ("a charring rate", {"mm/min": _ONE, "in/min": _IN, "in/h": _IN / 60}),
    "kW/m²": (
        "a heat flux",
        {"kW/m²": _ONE, "W/m²": _MILLI, "W/cm²": 10 * _ONE, "Btu/ft²s|Btu/s ft²": _BTU / 1000 / _M_IN_FT**2},
    ),
    "MJ/m²": ("a fire load", {"MJ/m²": _ONE, "Btu/ft²": _BTU / 10**6 / _M_IN_FT**2}),
    "W/m²K": (
        "a heat transfer coefficient",
        {"W/m²K|W/m²°C": _ONE, "Btu/h ft²°F": _BTU / 3600 / _M_IN_FT**2 / _F},
    ),
    "W/mK": (
        "a conductivity",
        {
            "W/mK|W/m°C": _ONE,
            "Btu/h ft °F": _BTU / 3600 / _M_IN_FT / _F,
            "Btu in/h ft²°F": _BTU / 3600 / _M_IN_FT / _F / 12,
        },
    ),
    "J/kgK": ("a specific heat", {"J/kgK|J/kg°C": _ONE, "kJ/kgK": _KILO, "Btu/lb °F": _BTU / _POUND / _F}),
    "m^0.5": ("an opening factor", {"m^0.5": _ONE, "ft^0.5": Fraction(math.sqrt(_M_IN_FT))}),
    "J/m²s^0.5K": ("a thermal inertia", {"J/m²s^0.5K": _ONE, "Btu/ft²s^0.5°F": _BTU / _M_IN_FT**2 / _F}),
    "": ("a plain ratio", {"": _ONE, "%": _ONE / 100}),
}
KNOWN_UNITS = frozenset(_KINDS)
# The small units of which people write thousands, so that "25.000 N" may mean 25 kN.
_IN_THOUSANDS = ("s", "N", "lb", "N mm", "N m", "lb in", "lb ft", "kPa", "psi", "W/m²")

_DECIMAL = r"(?:\d{1,20}(?:\.\d{0,25})?|\.\d{1,25})(?:[eE][+-]?\d{1,2})?"
AMOUNT = rf"(?:\d{{1,9}}(?:-| +))?\d{{1,9}}/\d{{1,9}}|{_DECIMAL}"  # 5-1/8, 3/4 or 1.6e6
_QUANTITY = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<feet>\d{{1,9}}) *(?:ft|')[ -]*(?=\d))?"
    rf"(?P<amount>{AMOUNT}) *(?P<unit>[^\d .,/-].*)"
)
_MARKS = str.maketrans({"−": "-", "″": '"', "”": '"', "′": "'", "’": "'", "º": "°", "˚": "°"})


def rescaled(amount: Fraction, source: str, target: str, own: str) -> Fraction:
    """Convert between two units of the kind of `own`. Only a temperature has a zero to shift."""
    (source, size), (target, other) = _unit(source, own), _unit(target, own)
    shift = _ZEROS.get(source, 0) - _ZEROS.get(target, 0) if own == "°C" else 0
    return (amount * size + shift) / other


def read_quantity(text: str, own: str, is_diameter: bool = False, most: float = math.inf) -> float:
    """Return a quantity in the unit `own`, of which its key allows `most`. A ValueError holds the cure."""
    text = tidied(re.sub(r"""^(["'])(.*)\1$""", r"\2", text.strip()))
    if found := re.fullmatch(r"([RM]) ?(\d{1,4}(?:\.\d)?)", text.upper()):
        if not (own == "min" if found[1] == "R" else is_diameter):
            meaning = "a time of fire resistance" if found[1] == "R" else "the diameter of a fastener"
            raise ValueError(f"this stands only for {meaning}; {how_to_give(own)}")
        return float(found[2])
    if re.fullmatch(r"\d{1,3},\d{3}\D*", text):
        raise ValueError(
            f'this comma can be read in two ways; write "{text.replace(",", "")}" if it separates thousands, '
            f'or else a decimal point, as in "{text.replace(",", ".")}"'
        )
    if re.search(r"\d,\d", text):
        raise ValueError("a comma can be read in two ways; write a decimal point, and no thousands separator")
    if re.search(r"\d'\d{3}", text):
        raise ValueError("write the number without a mark between its thousands")
    if re.fullmatch(rf"[+-]?(?:{AMOUNT})", text) or not (found := _QUANTITY.fullmatch(text)):
        raise ValueError(how_to_give(own))
    _refuse_thousands(found["amount"], found["unit"], own, most)
    amount = _amount(found["amount"])
    if found["feet"]:
        if _unit(found["unit"], own)[0] != "in":
            raise ValueError('give feet and inches as "5 ft 6 in"')
        amount += 12 * int(found["feet"])
    return float(rescaled(-amount if found["sign"] == "-" else amount, found["unit"], own, own))


def has_us_unit(text: str) -> bool:
    """Whether a quantity that has been read was typed in a US unit."""
    return bool(
        re.search(r"""(?<!m)in|ft|feet|foot|lb|kip|[pk]si|pc[fi]|btu|f$|\d["']""", _folded(tidied(text)))
    )


def tidied(text: str) -> str:
    """Return the text with plain spaces and marks, and with ½ as 1/2."""
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(text.translate(_MARKS).replace("⁄", "/").replace("''", '"').split())


def how_to_give(own: str) -> str:
    if not own:
        return 'give a number without quotes, or a percentage such as "12 %"'
    *others, last = (names.partition("|")[0] for names in _KINDS[own][1])
    listed = f"{', '.join(others)} or {last}"
    return f"give a number in {own} without quotes, or in quotes a number with its unit: {listed}"


def _refuse_thousands(amount: str, written: str, own: str, most: float) -> None:
    """Refuse a point that may separate thousands, if the key would allow that reading too."""
    if not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", amount):
        return
    unit, whole = _unit(written, own)[0], amount.replace(".", "")
    if unit != own and unit in _IN_THOUSANDS and rescaled(Fraction(whole), written, own, own) <= most:
        decimal = f"{float(amount):g}" if amount.endswith("0") else f"{amount}0"
        raise ValueError(
            f'this point can be read in two ways; write "{whole} {written}" if it separates thousands, '
            f'or else "{decimal} {written}"'
        )


def _amount(text: str) -> Fraction:
    if "/" not in text:
        return Fraction(text)
    *whole, above, below = map(int, re.findall(r"\d+", text))
    if above >= below:  # 11/2 is often 1 1/2 that has lost its space
        raise ValueError('this fraction can be read in two ways; write it as "1-1/2 in" or as "1.5 in"')
    return sum(whole) + Fraction(above, below)


def _unit(written: str, own: str) -> tuple[str, Fraction]:
    """Return the usual name and the size of a unit. Letter case only tells milli from mega."""
    key = _folded(written)
    if re.match("m[NnJ]|mPa|Mm", written.strip()) and key in _spellings(own):
        raise ValueError(f"in {written!r}, m means milli and M means mega; {how_to_give(own)}")
    if key in _spellings(own):
        return _spellings(own)[key]
    if re.match(r"(t|tons?|tonnes?|kg)$", key):
        reason = f"{written!r} is a mass, or can be read in several ways"
    elif key == "k" and "kip" in _spellings(own):
        reason = f'{written!r} can be read in two ways; write "kip" or "kN"'
    elif kind := next((kind for unit, (kind, _) in _KINDS.items() if key in _spellings(unit)), None):
        reason = f"this is {kind}, but the key takes {_KINDS[own][0]}"
    else:
        reason = f"{written!r} is not a known unit for {_KINDS[own][0]}"
    raise ValueError(f"{reason}; {how_to_give(own)}")


@cache
def _spellings(own: str) -> dict[str, tuple[str, Fraction]]:
    units = _KINDS[own][1].items()
    return {
        _folded(name): (names.partition("|")[0], size) for names, size in units for name in names.split("|")
    }


@cache
def _folded(unit: str) -> str:
    unit = re.sub(r"[\s^()·⋅*.-]", "", unicodedata.normalize("NFKC", unit.translate(_MARKS)).lower())
    unit = re.sub(r"(?:°|deg(?:rees?)?)(?=[cfk]$)", "", unit).replace("kips", "kip")
    above, stroke, below = re.sub("hrs?", "h", re.sub("lb(?:s|f(?!t))", "lb", unit)).partition("/")
    return above + stroke + below.replace("/", "")
