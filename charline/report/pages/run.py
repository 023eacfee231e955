"""The report of one run, or of its hand calculations alone."""

import json
import math
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from charline.case.model import CAPTIONS, Case
from charline.codes.registry import code_of
from charline.errors import InputError
from charline.hand.verdict import checked
from charline.joints import family_of
from charline.loading.assumed import assumed_values
from charline.loading.load import load_case
from charline.loading.quantities import bare_number_notes, in_case_units
from charline.loading.resolve import resolved_toml, user_files
from charline.report.drawings.figures import cracks_figure, forces_figure, joint_figure
from charline.report.fields import Field, read_cracks, read_heat, read_stresses
from charline.report.pages.inputs import assumed_inputs, input_tables
from charline.report.pages.page import save_page
from charline.report.pages.workings import typeset_workings
from charline.report.picture import Picture
from charline.report.sections.heat import heat_sections
from charline.report.sections.stress import stress_sections
from charline.report.views.render import rendering
from charline.version import __version__
from charline.wording.headline import footnotes, headline, headlined
from charline.wording.heat_rows import driving_temperatures, section_title
from charline.wording.limit_rows import limits_block, part_tables, strength_models
from charline.wording.names import choice_name, steel_name
from charline.wording.rows import fire_duration, listed
from charline.wording.units import Display, displayed, is_us, shown_unit
from charline.wording.verdict import further_warnings
from charline.wording.words import (
    BURNT_THROUGH,
    Block,
    figure,
    fire_outcome,
    load_unit,
    moment_of,
    with_fronts,
)


def write(directory: Path) -> Path:
    case_text = (directory / "case.toml").read_text(encoding="utf-8")
    with displayed(Display.of(tomllib.loads(case_text))):
        return _write(directory, case_text)


def _write(directory: Path, case_text: str) -> Path:
    results = json.loads((directory / "results.json").read_text(encoding="utf-8"))
    heat, models = results.get("heat"), strength_models(results)
    solid = results.get("mechanics") or models.get("solid")
    frames = read_heat(directory, results) if heat else {}
    stresses = read_stresses(directory, solid) if solid else None
    shape = "with the timber undeformed" if "solid" in models else "deformed to scale"
    moment = f"{moment_of(solid or {})}, {shape}"
    scenes = _scenes(frames, stresses, moment)

    with rendering([(name, field) for name, (field, _) in scenes.items()]) as collect:
        case = _saved_case(directory)
        content = _content(results, case, case_text, next(iter(frames.values()), None))
        if frames:
            hottest = limits_block(results).get("hottest", {}).get("at")
            content |= {"films": heat_sections(frames, heat, hottest), "frame_times": list(frames)}
        if stresses:
            content["pictures"]["stresses"] = stress_sections(stresses, moment)
        if case and solid and (cracks := read_cracks(directory)):
            content["pictures"]["cracks"] = cracks_figure(case, *cracks)
        views = {name: Picture(source, scenes[name][1]) for name, source in collect().items()}
    return save_page(directory, "run.html", **content, views=views, views_failed=len(views) < len(scenes))


def write_check(directory: Path, case: Case) -> Path:
    results: Block = checked(family_of(case).sheet()) | {"defaults": assumed_values(case), "status": "ok"}
    results |= {"title": case.title, "joint": case.joint.type, "version": __version__}
    file_names = {table: path.name for table, path in user_files(case).items()}
    results["warnings"] += bare_number_notes(case.output.units, case._written)
    case_text = resolved_toml(case, file_names)
    with displayed(Display.of(tomllib.loads(case_text))):
        content = _content(results, case, case_text, None)
        return save_page(directory, "run.html", **content, views={}, views_failed=False)


def _saved_case(directory: Path) -> Case | None:
    """Return the saved case, or None if this version refuses it or a file that it names is missing."""
    try:
        return load_case(directory / "case.toml")
    except InputError:
        return None


def _content(results: Block, case: Case | None, case_text: str, mesh: Field | None) -> dict[str, Any]:
    """Return the content of the page that needs no field files."""
    heat, checks = results.get("heat"), results.get("checks", {})
    models, tables = strength_models(results), tomllib.loads(case_text)
    return {
        "results": results,
        "title": results.get("title") or "Untitled case",
        "captions": {key: str(tables[key]) for key in CAPTIONS if key != "title" and tables.get(key)},
        "kind": choice_name("joint.type", results["joint"]),
        "drawing": joint_figure(case, mesh) if case else None,
        "case_is_read": case is not None,
        "headline": headline(results),
        "footnotes": footnotes(results),
        "warnings": further_warnings(results),
        "pictures": _charts(results) | {"forces": forces_figure(case, checks) if case else []},
        "films": [],
        "heat_table": list(_heat_table(heat, models.get("yield", {}), results["joint"])) if heat else [],
        "models": models,
        "part_tables": part_tables(results),
        "code": code_of(checks),
        "outcomes": {name: fire_outcome(block, fire_duration(results)) for name, block in models.items()},
        "workings": typeset_workings(case, checks),
        "inputs": dict(input_tables(in_case_units(tables)[0] if is_us() else tables)),
        "assumed": list(assumed_inputs(results["defaults"])),
        "case_text": case_text,
    }


def _charts(results: Block) -> dict[str, list[Picture]]:
    """Draw the charts. matplotlib is imported only here, while the 3D pictures are being drawn."""
    heat, cold, checks = results.get("heat"), results.get("mechanics"), results.get("checks", {})
    if not (heat or cold or any("safe_percent" in check for check in checks.values())):
        return {}
    from charline.report.charts.axes import style
    from charline.report.charts.heat import heat_charts
    from charline.report.charts.limits import limit_charts, screw_charts
    from charline.report.charts.strength import fire_charts, mechanics_charts, pull_out_rules

    with style():
        return {
            "heat": heat_charts(heat, checks) if heat else [],
            "mechanics": mechanics_charts(cold, listed(checks), headlined(results)) if cold else [],
            "fire": fire_charts(results),
            "limits": limit_charts(limits_block(results)),
            "screws": screw_charts(heat) if heat else [],
            "rules": pull_out_rules(results),
        }


def _scenes(frames: dict[float, Field], stresses: Field | None, moment: str) -> dict[str, tuple[Field, str]]:
    """The field and the caption of each 3D picture."""
    scenes = {}
    if frames:
        last = max(frames)
        field, after = frames[last], f"after {last:.4g} min"
        scenes["cut_away"] = field, f"The whole joint {after}, with a corner cut away. Bold: the char line."
        if field.timber.any():
            scenes["residual"] = (
                field,
                f"The timber and steel that are left {after}, inside the timber's first outline.",
            )
    if stresses:
        material = "steel" if stresses.metal.any() else "timber"
        scenes["stress"] = stresses, f"Von Mises stress in the {material} {moment}."
    return scenes


def _heat_table(heat: Block, rating: Block, joint: str) -> Iterator[tuple[str, list[str]]]:
    """A row for each quantity, with a cell for each output time."""

    def row(
        name: str, unit: str, values: list[Any], decimals: int, absent: str = "-"
    ) -> tuple[str, list[str]]:
        cells = [absent if value is None else figure(value, unit, decimals) for value in values]
        return f"{name}, {shown_unit(unit).name}", cells

    for name, driving in driving_temperatures(heat, heat).items():
        yield row(f"{name[0].upper()}{name[1:]}", "°C", [*driving], 0)
    for name, values in heat["char_depth"].items():
        title, cells = row(f"Char depth, {name}", "mm", values, 1, BURNT_THROUGH)
        met = heat.get("fronts_met", {}).get(name, math.inf)
        yield title, [with_fronts(cell, t >= met) for cell, t in zip(cells, heat["times"], strict=True)]
    for name, values in heat.get("char_rate", {}).items():
        yield row(f"Mean charring rate, {name}", "mm/min", values, 2)
    for name, values in heat.get("steel", {}).items():
        yield row(f"Temperature, {steel_name(name)}", "°C", values, 0)
    for name, values in heat["probes"].items():
        yield row(f"Temperature, probe {name}", "°C", values, 0)
    if bond := heat.get("bond"):
        yield row("Bond line, hottest", "°C", bond["temperature"], 0)
        yield row("Bond line, mean", "°C", bond["mean_temperature"], 0)
    if residual := heat.get("residual_section"):
        yield row(section_title(residual, joint), "mm²", residual["minimum"], 0)
    if "capacity" in rating:
        yield row("Capacity by the yield model", load_unit(rating), rating["capacity"], 1)
    for name in ("tension", "bending"):
        if layers := rating.get("section", {}).get(f"{name}_zero_strength_layer"):
            yield row(f"Zero-strength layer in {name}", "mm", layers, 1)
