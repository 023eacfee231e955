"""R60, R90 and R120 for one tie by `design --simulate`, each confirmed by a plain run."""

import os
from pathlib import Path

import charline
from benchmarks.speed.process import machine

TIE = Path(__file__).parents[2] / "examples" / "wsw-r90.toml"
_RATINGS = (60, 90, 120)


def table() -> str:
    charline.run(charline.load_case(TIE, {"fire.duration": 1}))  # compiles the kernels
    lines = [
        "| required rating | dowels | extra timber, mm | other protection | as built, mm "
        "| time of failure, min | design time, min | plain run: design time, verdict "
        "| coarse + full runs | CPU time, s |",
        "|---|---|--:|---|---|--:|--:|---|---|--:|",
    ]
    for minutes in _RATINGS:
        lines += _rows(minutes)
    return "\n".join([*lines, "", f"CPU seconds are those of all processes together. {machine()}"])


def _rows(minutes: int) -> list[str]:
    asked = {"design.fire_minutes": minutes}
    start = _cpu_seconds()
    result = charline.design(charline.load_case(TIE, asked), simulate=True)
    seconds, counts = _cpu_seconds() - start, result["simulations"]
    plain = charline.run(charline.load_case(TIE, asked | result["layouts"][0]["set"]))
    confirmed = f"{plain['fire_resistance']['yield']['design_minutes']:.1f}, `{plain['verdict']['outcome']}`"
    of_search = [confirmed, f"{counts['coarse']} + {counts['full']}", f"{seconds:.0f}"]
    rows = []
    for rank, layout in enumerate(result["layouts"]):
        size, simulated = layout["size"], layout["simulated"]
        cells = [
            "" if rank else f"R{minutes}",
            f"{layout['rows']} × {layout['per_row']} of {layout['diameter']:g} mm",
            f"{layout['extra_timber']:g}",
            layout["cover"],
            f"{size['thickness']:g} × {size['height']:g}",
            "later" if simulated["minutes"] is None else f"{simulated['minutes']:.1f}",
            f"{simulated['design_minutes']:.1f}",
            *(["", "", ""] if rank else of_search),
        ]
        rows.append(f"| {' | '.join(cells)} |")
    return rows


def _cpu_seconds() -> float:
    """Of this process, and of the workers that have ended."""
    return sum(os.times()[:4])


if __name__ == "__main__":
    print(table())
