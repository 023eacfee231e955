"""The solid model against 24 tests of bolted timber joints. Nothing is fitted to them."""

from itertools import product

import numpy as np

from benchmarks.comparison import markdown
from benchmarks.solid_runs import cold, in_parallel, percent, solid_case
from benchmarks.validation.published_joints import BOLTED, bolted_case


def table() -> str:
    specimens = list(product(BOLTED, (False, True)))
    results = in_parallel(cold, [solid_case(bolted_case(*specimen)) for specimen in specimens])
    tests, ec5 = (np.array([getattr(piece, key) for piece in BOLTED]) for key in ("tests", "ec5"))
    solid = np.reshape([result["capacity"] for result in results], tests.shape)
    rows = [
        (
            piece.name,
            f"{piece.diameter:g}",
            "yes" if washers else "no",
            f"{test:.1f}",
            f"{ours:.1f}",
            percent(ours, test),
            percent(code, test),
            f"{result['slip_at_capacity']:.1f}",
            result["mode"].partition(":")[0],
        )
        for (piece, washers), result, test, ours, code in zip(
            specimens, results, tests.flat, solid.flat, ec5.flat, strict=True
        )
    ]
    header = (
        "piece",
        "d, mm",
        "washers",
        "test, kN",
        "solid model, kN",
        "solid model's error",
        "EC5's error",
        "slip at capacity, mm",
        "mode",
    )
    thin = np.array([piece.diameter == 10 for piece in BOLTED])
    totals = [
        (
            name,
            f"{100 * np.abs(loads / tests - 1).mean():.1f} %" if loads is not tests else "",
            percent((loads / tests).mean(), 1) if loads is not tests else "",
            *(percent((loads[size, 1] / loads[size, 0]).mean(), 1) for size in (thin, ~thin)),
        )
        for name, loads in (("tests", tests), ("solid model", solid), ("EC5", ec5))
    ]
    summary = (
        "",
        "mean absolute error",
        "mean error",
        "gain from washers, d = 10 mm",
        "gain from washers, d = 16 mm",
    )
    return f"{markdown(summary, totals)}\n\n{markdown(header, rows)}"


if __name__ == "__main__":
    print(table())
