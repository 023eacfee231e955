"""A heat analysis, and what is read from it."""

from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from charline.case.heat import Probe
from charline.case.model import Case
from charline.errors import InputError
from charline.heat import notes, settings
from charline.heat.bond import Bonds
from charline.heat.char import SURFACE_REACH, gauge, residual_section, timber_of
from charline.heat.curves import gas_curve
from charline.heat.defaults import defaults
from charline.heat.falling import falls_of
from charline.heat.fields import Fields, field_times
from charline.heat.fronts import fronts_met
from charline.heat.history import Sampler, Section, burn, standing
from charline.heat.measured import measurements
from charline.heat.model import HeatModel, fire_of
from charline.heat.regions import Region
from charline.heat.tables import write_tables
from charline.progress import Progress
from fem.heat.locate import Location, locate
from meshes.mesh import Floats, Mesh

Series = list[float | None]


class HeatRun:
    """Meshes and solves when it is made. A run that is not `converged` keeps what it had reached."""

    def __init__(self, case: Case, model: HeatModel, progress: Progress, will_write: bool = False) -> None:
        self.case, self.model = case, model
        progress("mesh", 0.0)
        self.mesh = self.model.recipe.build()
        self._regions: dict[str, Region] = {}
        self._fields = Fields(case, model, self.mesh, ahead=will_write)
        progress("mesh", 1.0)
        progress("heat", 0.0)
        self._timber = timber_of(self.mesh, self.model)
        lines = settings.char_lines(case, self.model)
        self._gauges = {line.name: gauge(line, self.model, self._timber) for line in lines}
        self._falls = falls_of(case, model)
        self._probes = {probe.name: self._locate_probe(probe) for probe in case.probe}
        self._measured = measurements(case)
        self.history = burn(
            case, model, self.mesh, field_times(case), self._falls, progress, self._fields.follow
        )
        self._bond = Bonds(model.bonds, self.mesh, self.history) if model.bonds else None
        self._bare = {name: Section(case, member, self._falls) for name, member in model.bare_members.items()}
        for section in self._bare.values():
            self.history.failure = self.history.failure or section.failure
        met = {name: fronts_met(line, self._timber, self.history) for name, line in self._gauges.items()}
        self._fronts_met = {name: minutes for name, minutes in met.items() if minutes is not None}
        self.converged = not self.history.failure
        self.defaults = defaults(case, self.model)
        self.warnings = [
            *self._solver_warnings(),
            *notes.warnings(case, self.model),
            *self._burnt_lines(),
            *self.model.doubts,
            *(self._measured.warnings if self._measured else []),
        ]

    def sampler(self, points: Floats) -> Sampler:
        """Return a sampler at (n, 3) points of the whole joint. An outside point takes the nearest cell."""
        return Sampler(self.history, self.mesh, np.asarray(points, float))

    def region(self, name: str) -> Region:
        return self._regions.setdefault(name, Region(self.mesh, name))

    def beyond(self, member: str) -> Section | None:
        """Return the temperatures of a member beyond the joint, or None if the fire does not reach it."""
        return self._bare.get(member)

    def summary(self) -> dict[str, Any]:
        """The "heat" block of results.json."""
        return dict(self._summary)

    @cached_property
    def _summary(self) -> dict[str, Any]:
        history, dense = self.history, self._dense
        times = [minutes for minutes in settings.output_times(self.case) if minutes <= history.times[-1]]
        frames = [history.frame(minutes) for minutes in times]

        def listed(name: str) -> dict[str, Series]:
            return {key: [series[frame] for frame in frames] for key, series in dense[name].items()}

        block = {
            "times": times,
            "gas": [dense["gas"][frame] for frame in frames],
            "char_depth": listed("char_depth"),
            "char_rate": {
                name: [
                    depth / t if depth is not None and 0 < t < self._fronts_met.get(name, np.inf) else None
                    for depth, t in zip(depths, times, strict=True)
                ]
                for name, depths in listed("char_depth").items()
            },
            "fronts_met": self._fronts_met,
            "probes": listed("probes"),
            "steel": listed("steel"),
            "min_temperature": history.lowest,
            "max_temperature": float(history.peaks[-1].max()),
            "energy_error": history.energy_error,
            "converged": self.converged,
            "message": history.failure,
            "steps": history.steps,
            "lines": {
                name: {"start": g.start.tolist(), "end": g.end.tolist()} for name, g in self._gauges.items()
            },
            "regions": self.model.regions_in(self.mesh),
            "falls": self._falls,
            "timber_regions": self.model.timber,
            "history": dense,
        }
        if self.case.unrated_heating:
            block["heatings"] = {
                each.key: {"curve": each.fire.curve, "faces": each.faces} for each in self.case.heatings
            }
        if "exposures" in dense:
            block["exposures"] = listed("exposures")
        if self.model.has_parts:
            block |= self._of_parts(frames)
        if self._timber.cells and self.model.section_regions != []:
            peaks = [history.peaks[frame] for frame in frames]
            block["residual_section"] = residual_section(self._timber, peaks, self.model)
        if self._bond:
            block["bond"] = self._bond.summary(frames, self.case.adhesive.glass_transition)
        if self._measured:
            block["measured"] = self._measured.compared(history.times, dense["probes"])
        return block

    def _of_parts(self, frames: list[int]) -> dict[str, Any]:
        from charline.heat.screws import screw_summary

        fields = [self.history.temperatures[frame] for frame in frames]
        parts = {
            name: {
                "material": material,
                "volume": region.whole_volume,
                "temperature": [region.hottest(field) for field in fields],
                "mean_temperature": [region.mean(field) for field in fields],
            }
            for name, material in self.model.materials.items()
            if len((region := self.region(name)).nodes)
        }
        return {
            "parts": parts,
            "metal_regions": self.model.steel_regions,
            "air_regions": list(self.mesh.gaps),
            "bars": {
                name: screw_summary(screw, self.region(screw.region), self.history, frames)
                for name, screw in self.model.screws().items()
                if screw.region in parts
            },
        }

    def write(self, directory: Path, fields: bool = True) -> None:
        """CSV histories, and under fields/ the temperatures and the 300 °C surface for ParaView."""
        write_tables(Path(directory), self.summary())
        if fields:
            self._fields.write(Path(directory) / "fields")

    @cached_property
    def _lasting(self) -> Mesh:
        """What never falls off. One mesh serves all the probes, since it keeps the bounds of its cells."""
        return standing(self.mesh, self._falls, np.inf)

    def _locate_probe(self, probe: Probe) -> tuple[Location, float]:
        """Return a probe's location, and the time at which it falls off with its board or plug."""
        point = np.array([probe.at])
        if metal := self.model.metal_probes.get(probe.name):
            return self.region(metal).locate(point), np.inf
        lasting = locate(self._lasting, point, reach=0)
        if lasting.distance[0] < 1e-6:
            return lasting, np.inf
        location = locate(self.mesh, point, reach=SURFACE_REACH)
        if location.distance[0] > SURFACE_REACH:
            raise InputError(
                f"probe.{probe.name}.at", list(probe.at), "this lies outside the joint; move it in"
            )
        return location, self._falls.get(self.mesh.cells[location.block[0]].region, np.inf)

    @cached_property
    def _dense(self) -> dict[str, Any]:
        """Every result that has one value a frame."""
        history = self.history
        frames = history.temperatures
        steel = {}
        for name, points in self.model.steel_points.items():
            location = locate(self.mesh, np.array(points))
            steel[name] = [float(location.interpolate(frame).max()) for frame in frames]
        for region in map(self.region, self.model.steel_regions):
            if len(region.nodes):
                steel[region.name] = [region.hottest(frame) for frame in frames]
        dense = {
            "times": history.times,
            "gas": gas_curve(fire_of(self.case))(history.times).tolist(),
            "char_depth": {
                name: [g.char_depth(peak) for peak in history.peaks] for name, g in self._gauges.items()
            },
            "probes": {
                name: [
                    float(location.interpolate(frame)[0]) if minutes <= until else None
                    for minutes, frame in zip(history.times, frames, strict=True)
                ]
                for name, (location, until) in self._probes.items()
            },
            "steel": steel,
        }
        if own := self.case.heatings[1:]:
            dense["exposures"] = {
                each.key: gas_curve(each.fire, each.key)(history.times).tolist() for each in own
            }
        if self._bond:
            dense["bond"] = self._bond.hottest.tolist()
        return dense

    def _burnt_lines(self) -> list[str]:
        gone = [
            f"{name!r} after {self.history.times[depths.index(None)]:.3g} min"
            for name, depths in self._dense["char_depth"].items()
            if depths[-1] is None and name not in self._fronts_met
        ]
        return [f"No timber is left on char line {', '.join(gone)}."] if gone else []

    def _solver_warnings(self) -> list[str]:
        history, found = self.history, []
        if history.failure:
            found.append(f"The heat analysis stopped: {history.failure}. Its results end there.")
        driving = self._dense["gas"], *self._dense.get("exposures", {}).values()
        coldest = min(fire_of(self.case).initial_temperature, *map(min, driving))
        if history.lowest < coldest - 0.5:
            cure = (
                "Make the cells under the exposed faces smaller or less distorted."
                if self.case.joint.type == "mesh"
                else "Raise mesh.refine."
            )
            found.append(
                f"A node fell to {history.lowest:.1f} °C, which is colder than its surroundings, so the "
                f"mesh is too coarse there. {cure}"
            )
        if history.energy_error > 0.005:
            found.append(
                f"The heat balance has an error of {history.energy_error:.1%}; give a fire.time_step under "
                "0.5."
            )
        return found
