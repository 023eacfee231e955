"""The keys that each kind of heating needs, and those that it has no use for."""

from charline.case.exposure import FILE_CURVES, HeatedFaces
from charline.case.heat import Fire
from charline.errors import MISSING, InputError
from charline.heat.curves import recorded
from materials.fire_curves import PARAMETRIC_RANGES

_FILE_KEYS = ("column", "time_column", "time_unit", "temperature_unit", "start")
_CURVES_OF = {
    **dict.fromkeys((*PARAMETRIC_RANGES, "growth"), ("parametric",)),
    **dict.fromkeys(("file", *_FILE_KEYS), FILE_CURVES),
    "temperature_unit": ("table", "surface"),
    "flux": ("flux",),
}
_NEEDED = {"parametric": tuple(PARAMETRIC_RANGES), "table": ("file",), "surface": ("file",)}


def validate_heating(heating: HeatedFaces) -> None:
    table, fire = heating.key, heating.fire
    for key in _NEEDED.get(fire.curve, ()):
        if getattr(fire, key) is None:
            raise InputError(f"{table}.{key}", MISSING, f'{table}.curve = "{fire.curve}" needs it')
    for key, curves in _CURVES_OF.items():
        if fire.curve not in curves and (value := getattr(fire, key)) != Fire.model_fields[key].default:
            choices = " or ".join(f'"{curve}"' for curve in curves)
            raise InputError(f"{table}.{key}", value, f"remove it, or set {table}.curve = {choices}")
    if fire.curve == "parametric":
        _validate_parametric(table, fire)
    if fire.curve == "flux":
        _validate_flux(table, fire)
    if fire.file:
        _validate_reach(table, fire)


def _validate_parametric(table: str, fire: Fire) -> None:
    for key, (low, high) in PARAMETRIC_RANGES.items():
        if not low <= getattr(fire, key) <= high:
            basis = " MJ per m² of the enclosure's total area, not its floor" if key == "fire_load" else ""
            cure = f"EN 1991-1-2 Annex A holds from {low:g} to {high:g}{basis}"
            raise InputError(f"{table}.{key}", getattr(fire, key), cure)


def _validate_flux(table: str, fire: Fire) -> None:
    if fire.flux is None and not fire.file:
        cure = f'{table}.curve = "flux" needs it in kW/m², or else a {table}.file with a column of flux'
        raise InputError(f"{table}.flux", MISSING, cure)
    if fire.flux is not None and fire.file:
        raise InputError(f"{table}.flux", fire.flux, f"{table}.file gives the flux too; keep one of them")
    for key in () if fire.file else _FILE_KEYS:
        if (value := getattr(fire, key)) is not None:
            raise InputError(f"{table}.{key}", value, f"it needs a {table}.file; remove it")
    if fire.emissivity == 0:
        cure = "a face absorbs this share of the flux, so nothing would heat it; give more than 0"
        raise InputError(f"{table}.emissivity", 0, cure)


def _validate_reach(table: str, fire: Fire) -> None:
    start, *_, end = recorded(fire, table).log.times.minutes
    if start >= fire.duration:
        cure = f"its curve starts at {start:g} min, after fire.duration; give the ignition as {table}.start"
        raise InputError(f"{table}.file", fire.file, cure)
    if fire.duration > end * (1 + 1e-9):
        cure = f"the curve in {table}.file ends at {end:g} min; shorten the duration, or extend the curve"
        raise InputError("fire.duration", fire.duration, cure)
