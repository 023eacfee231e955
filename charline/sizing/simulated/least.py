"""The least whole millimetre of one size with which a case lasts its time, the rest of it held."""

import math
from itertools import pairwise
from typing import Any

from charline.case.heat import Protection
from charline.case.model import Case
from charline.case.table import Table
from charline.errors import MISSING, InputError
from charline.joints.assembly.geometry import Assembly
from charline.joints.dowelled.geometry import Dowelled
from charline.loading import schema
from charline.loading.load import case_data
from charline.loading.overrides import resolve_key, value_at
from charline.sizing.simulated.offer import described
from charline.sizing.simulated.requirement import cold_objection, objection
from charline.sizing.simulated.simulator import Simulator
from charline.sizing.simulated.value_search import ValueSearch
from charline.sizing.trial import Changes, Pin, Trial

# These change no result of the yield model, and may not fit a joint of another size.
_LEFT_OUT = ("mechanics", "probe", "char_line", "sweep", "scatter", "measured")
_PARAMETERS = "joint.parameters."
_FARTHEST_START = 2000  # mm; how far a value that passes cold is looked for
_STRIDE = 1.05  # from one such value to the next
MM_A_MINUTE = 3  # the search goes this far on for each minute required: twice the charring of two faces
_SOME_SIZES = (10, *range(1, 1000, 5))  # mm, at which a key that the case does not give is tried


def least_value(case: Case, written: str, fire: Changes, simulator: Simulator) -> dict[str, Any]:
    key, required = size_key(case, written), simulator.required
    simulator.begin("hand checks", 1)
    base, own = base_trial(case, key, fire)
    least: dict[str, Any] = {"key": key, "value": None, "range": None, "below": None, "best": None}
    if (first := _first_passing_cold(base, key, own)) is None:
        why = f"at {own} mm, {objection(base.changed({key: own}))}"
        none = f"no value of {key} up to {max(own, _FARTHEST_START)} mm passes at room temperature: {why}"
        return {"layouts": [], "least": least, "warnings": [none]}

    last = math.ceil(max(own, first) + max(first, MM_A_MINUTE * required))
    trials = {value: base.changed({key: value}) for value in range(first, last + 1)}
    allowed = {value: trial for value, trial in trials.items() if _passes_cold(trial)}
    least["range"] = [min(allowed), max(allowed)]
    value = ValueSearch(allowed, simulator).least()
    simulation = simulator.run(trials[value])
    if simulation.serves(required):
        least |= {"value": value, "below": _below(base, key, value, simulator)}
        return {"layouts": [described(trials[value], simulation)], "least": least, "warnings": []}

    why = simulation.flaw or simulation.stop
    if simulation.rating:
        least["best"] = {"value": value, **simulation.rating}
        why = f"the best design time is {simulation.rating['design_minutes']:.1f} min, at {value} mm"
    if (beyond := max(allowed) + 1) <= last:
        why += f"; from {beyond} mm on the hand checks object: {objection(trials[beyond])}"
    return {"layouts": [], "least": least, "warnings": [f"no value of {key} up to {last} mm serves: {why}"]}


def base_trial(case: Case, key: str, fire: Changes) -> tuple[Trial, int]:
    """Return the case in which to vary the key, and its own value of it."""
    data = {table: keys for table, keys in case_data(case).items() if table not in _LEFT_OUT}
    base = Trial(data, fire, Pin.of(case, data))
    own, joint = math.ceil(_own_value(case, key)), case.joint
    if isinstance(joint, Dowelled) and key in (pair := ("joint.width", f"joint.{joint.thickness_key}")):
        base = base.changed({other: None for other in pair if other != key and value_at(base.data, other)})
        own = own or math.ceil(joint.stack().thickness)
    _refuse_idle(base, key, own)
    return base, own


def size_key(case: Case, written: str) -> str:
    tables: dict[str, type[Table]] = {"protection": Protection, "joint": type(case.joint)}
    sizes = [
        f"{name}.{key}"
        for name, table in tables.items()
        for key, field in schema.fields_of(table).items()
        if (field.description or "").startswith("mm;") and schema.alternatives(field.annotation) == [float]
    ]
    if isinstance(case.joint, Assembly):
        sizes = [_PARAMETERS + name for name in case.joint.parameters]
        written = _PARAMETERS * (written in case.joint.parameters) + written
    try:
        key = ".".join(resolve_key(written, case.joint.type)[0])
    except InputError:
        key = written
    if key not in sizes:
        raise InputError(
            "design.least", written, f"name a size in mm, one of {', '.join(sizes) or '[joint.parameters]'}"
        )
    return key


def _own_value(case: Case, key: str) -> float:
    if isinstance(case.joint, Assembly):
        return case.joint.parameters[key.removeprefix(_PARAMETERS)]
    table, name = key.split(".")
    return getattr(getattr(case, table), name) or case.joint.defaults().get(name, 0.0)


def _refuse_idle(base: Trial, key: str, own: int) -> None:
    """A key that would change nothing in this case, or that the case does not take at any size."""
    refusals = []
    for size in [own] if own else _SOME_SIZES:
        try:
            warnings = base.changed({key: size}).sheet.warnings
        except InputError as refusal:
            refusals.append(refusal)
            continue
        if idle := [warning for warning in warnings if warning.startswith(f"{key} has no effect")]:
            raise InputError("design.least", key, f"{idle[0]}; name another size")
        return
    if refusals[0].value is MISSING:
        raise refusals[0]
    if not own:
        raise InputError("design.least", key, f"the case does not take this key ({refusals[0]})")


def _first_passing_cold(base: Trial, key: str, own: int) -> int | None:
    """Looked for in strides, then millimetre by millimetre within the last stride."""
    count = math.ceil(math.log(_FARTHEST_START, _STRIDE))
    strides = sorted({0, own, _FARTHEST_START, *(round(_STRIDE**n) for n in range(count))})
    for failing, value in pairwise([-1, *strides]):
        if _passes_cold(base.changed({key: value})):
            return next(v for v in range(failing + 1, value + 1) if _passes_cold(base.changed({key: v})))
    return None


def _passes_cold(trial: Trial) -> bool:
    try:
        return not cold_objection(trial)
    except InputError as refusal:
        if refusal.value is MISSING:
            raise
        return False


def _below(base: Trial, key: str, value: int, simulator: Simulator) -> str | None:
    """Why a millimetre less does not serve."""
    if not value:
        return None
    less = base.changed({key: value - 1})
    if objected := objection(less):
        return objected
    simulation = simulator.run(less)
    return simulation.stop or f"the design time is {simulation.rating['design_minutes']:.2f} min"
