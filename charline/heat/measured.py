"""A researcher's thermocouples beside the probes of the same names."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from charline.case.heat import Fire, Measured
from charline.case.model import Case
from charline.errors import InputError
from charline.heat.curves import recorded
from charline.heat.model import fire_of
from charline.reading.clock import DAY
from charline.reading.fire_curve import FireLog
from charline.reading.log import Keys
from charline.reading.scales import is_room_temperature
from charline.reading.thermocouples import KEY, Channel, Thermocouples, read_thermocouples

_STUCK = 15.0  # K from the room's temperature; a channel that never leaves such a value is dead
_MOST_NAMED = 8


@dataclass(frozen=True)
class Measurements:
    minutes: list[float]  # of the fire
    channels: dict[str, Channel]  # the live ones, by probe
    warnings: list[str]
    as_read: str  # the columns and their units

    def compared(
        self, times: Sequence[float], probes: Mapping[str, Sequence[float | None]]
    ) -> dict[str, Any]:
        """The "measured" block of the heat results, from the probes' histories."""
        minutes = np.array(self.minutes)
        return {
            name: _compared(minutes, channel, np.array(times), np.array(probes[name], float))
            for name, channel in self.channels.items()
        }


def measurements(case: Case) -> Measurements | None:
    """Reads `measured.file`, and refuses one that has nothing to compare."""
    if case.measured is None:
        return None
    fire, probes = fire_of(case), [probe.name for probe in case.probe]
    gas = recorded(fire).log if fire.file else None
    gas_has_clock = gas is not None and gas.times.clock_start is not None
    keys, headings = (
        _keys(case.measured, fire),
        {p.name: p.column for p in case.probe if p.column is not None},
    )
    log = read_thermocouples(case.measured.file, probes, gas_has_clock, keys, headings)
    minutes, time_notes = _minutes_of_fire(log, gas, fire) if keys.start is None else (log.times.minutes, [])
    live = {name: c for name, c in log.channels.items() if not _is_dead(c, fire.initial_temperature)}
    dead = [channel.heading for name, channel in log.channels.items() if name not in live]
    if not live:
        cure = f"the columns that are named as probes ({_named(dead)}) are dead or empty; check the file"
        raise InputError(KEY, case.measured.file, cure)
    heatings = [
        recorded(each.fire, each.key).log for each in case.heatings if each.fire.file == case.measured.file
    ]
    of_fire = [series.column.heading for each in heatings for series in each.series]
    during = [index for index, time in enumerate(minutes) if 0 <= time <= fire.duration]
    gapped = [c.heading for c in live.values() if any(c.temperatures[index] is None for index in during)]
    late = [c.heading for c in live.values() if not _has_reading_within(c, minutes, fire.duration)]
    faults = {
        "columns with no probe": [heading for heading in log.unmatched if heading not in of_fire],
        "probes with no column": [name for name in probes if name not in log.channels],
        "dead channels": dead,
        "columns with no reading during the fire": late,
        "blank or faulty readings in": gapped,
    }
    left_out = "; ".join(f"{fault} {_named(names)}" for fault, names in faults.items() if names)
    notes = [f"Left out of the comparison with measured.file: {left_out}."] if left_out else []
    if log.times.repeated and not heatings:
        notes.append(
            f"In measured.file, line {log.times.repeated[0]} repeats a time; each such reading counts."
        )
    if like_fahrenheit := [channel.heading for channel in live.values() if _looks_like_fahrenheit(channel)]:
        notes.append(
            f"In measured.file, {_named(like_fahrenheit)} state no unit and start between 50 and 104, which "
            'looks like °F; set measured.temperature_unit to "F", or to "C" to confirm °C.'
        )
    return Measurements(minutes, live, time_notes + notes, _as_read(log.times.source, live.values()))


def _keys(measured: Measured, fire: Fire) -> Keys:
    """A file that also holds the gas has the fire's times, unless [measured] names another column."""
    if measured.file == fire.file and measured.time_column in (None, fire.time_column):
        start = fire.start if measured.start is None else measured.start
        unit = measured.time_unit or fire.time_unit
        return Keys(fire.time_column, unit, measured.temperature_unit, start, fire.duration)
    return Keys(
        measured.time_column, measured.time_unit, measured.temperature_unit, measured.start, fire.duration
    )


def _looks_like_fahrenheit(channel: Channel) -> bool:
    first = next(value for value in channel.temperatures if value is not None)
    return channel.scale.is_assumed_celsius and is_room_temperature(first, "F")


def _as_read(time: str, channels: Iterable[Channel]) -> str:
    by_scale: dict[str, list[str]] = {}
    for channel in channels:
        by_scale.setdefault(str(channel.scale), []).append(channel.heading)
    columns = " and ".join(f"{_named(headings)} {scale}" for scale, headings in by_scale.items())
    return f"[measured] reads the time from {time}, and the temperatures from {columns}."


def _minutes_of_fire(log: Thermocouples, gas: FireLog | None, fire: Fire) -> tuple[list[float], list[str]]:
    """Two loggers that both write the time of day share the fire's zero."""
    times = log.times
    if times.clock_start is None:
        is_short_form = times.form.count(":") == 1
        notes = [f"The times in measured.file were read as {times.form}."] * is_short_form
        if fire.start is not None:
            notes.append(
                "fire.start does not shift measured.file, which counts from its own zero; see measured.start."
            )
        return times.minutes, notes
    if gas is None or gas.times.clock_start is None:
        note = (
            f"measured.file has clock times; the fire is taken to start at its first row, {log.first_time}."
        )
        return times.minutes, [note]
    later = (times.clock_start - gas.times.clock_start + DAY / 2) % DAY - DAY / 2
    zero = (
        f"the first row of fire.file, {gas.first_time}" if fire.start is None else f"fire.start, {fire.start}"
    )
    note = f"The clock times in measured.file count from {zero}."
    return [round(minutes + later, 9) for minutes in times.minutes], [note]


def _is_dead(channel: Channel, room: float) -> bool:
    readings = [value for value in channel.temperatures if value is not None]
    is_stuck = len(readings) > 1 and len(set(readings)) == 1 and abs(readings[0] - room) > _STUCK
    return not readings or is_stuck


def _has_reading_within(channel: Channel, minutes: list[float], duration: float) -> bool:
    rows = zip(minutes, channel.temperatures, strict=True)
    return any(0 <= time <= duration and value is not None for time, value in rows)


def _named(names: Iterable[str]) -> str:
    quoted = [repr(name) for name in names]
    more = f" and {len(quoted) - _MOST_NAMED} more" if len(quoted) > _MOST_NAMED else ""
    return ", ".join(quoted[:_MOST_NAMED]) + more


def _compared(minutes: np.ndarray, channel: Channel, times: np.ndarray, probe: np.ndarray) -> dict[str, Any]:
    """An error is the probe less the thermocouple, at each reading that the probe's history covers."""
    during = (minutes >= 0) & (minutes <= times[-1] + 1e-9)
    minutes, measured = minutes[during], np.array(channel.temperatures, float)[during]
    standing = ~np.isnan(probe)  # a probe in a board goes with it
    both = ~np.isnan(measured) & (minutes <= times[standing][-1] + 1e-9)
    errors = np.interp(minutes[both], times[standing], probe[standing]) - measured[both]
    block = {
        "column": channel.heading,
        "times": minutes.tolist(),
        "temperatures": [None if np.isnan(value) else value for value in measured.tolist()],
        "readings": len(errors),
    }
    if not len(errors):
        return block | dict.fromkeys(("mean_error", "rms_error", "greatest_error", "greatest_error_at"))
    worst = np.abs(errors).argmax()
    return block | {
        "mean_error": float(errors.mean()),
        "rms_error": float(np.sqrt((errors**2).mean())),
        "greatest_error": float(errors[worst]),
        "greatest_error_at": float(minutes[both][worst]),
    }
