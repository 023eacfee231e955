"""The CSV histories that a heat analysis leaves."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any


def write_tables(directory: Path, summary: Mapping[str, Any]) -> None:
    """Every heading starts with a word of ours, so that no name can be read as a formula."""
    history = summary["history"]
    directory.mkdir(parents=True, exist_ok=True)
    time = {"time (min)": history["times"]}
    temperatures = {"gas (°C)": history["gas"]}
    temperatures |= {f"probe {name} (°C)": values for name, values in history["probes"].items()}
    temperatures |= {f"steel {name} (°C)": values for name, values in history["steel"].items()}
    temperatures |= {"bond (°C)": history["bond"]} if "bond" in history else {}
    temperatures |= {f"{key} (°C)": values for key, values in history.get("exposures", {}).items()}
    _write_csv(directory / "temperatures.csv", time | temperatures)
    if depths := history["char_depth"]:
        _write_csv(
            directory / "char_depth.csv", time | {f"line {name} (mm)": d for name, d in depths.items()}
        )
    if section := summary.get("residual_section"):
        areas = {
            f"area at {t:g} min (mm²)": a for t, a in zip(summary["times"], section["area"], strict=True)
        }
        columns = {"x (mm)": section["x"], "initial area (mm²)": section["initial"]}
        _write_csv(directory / "residual_section.csv", columns | areas)


def _write_csv(path: Path, columns: Mapping[str, Sequence[float | None]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as file:  # the mark tells spreadsheets the encoding
        writer = csv.writer(file)
        writer.writerow(columns)
        for row in zip(*columns.values(), strict=True):
            writer.writerow("" if value is None else f"{value:.6g}" for value in row)
