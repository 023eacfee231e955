"""`values = "characteristic"` against the weakest test, with strengths from a class or a density."""

from itertools import product

from benchmarks.comparison import markdown
from benchmarks.solid_runs import Data, cold, in_parallel, percent, solid_case
from benchmarks.validation.published_joints import BOLTED, SOARES_TESTS, bolted_case, rod_case, step_case

_WEAKEST_RODS = {75: 26.0, 90: 31.1, 105: 43.4, 120: 40.0}  # kN, by glued length


def _specimens() -> list[tuple[str, float, Data]]:
    found = []
    for piece, washers in product(BOLTED, (False, True)):
        data = bolted_case(piece, washers)
        data["timber"]["compression_strength"] = 0.75 * piece.compression
        del data["timber"]["embedment_strength"]
        found.append(
            (f"{piece.name}, d {piece.diameter:g}{', washers' * washers}", piece.tests[washers], data)
        )
    for name, (_, tests, _) in SOARES_TESTS.items():
        found.append((f"step, {name}", min(tests), step_case(name) | {"timber": {"class": "C24"}}))
    for length, weakest in _WEAKEST_RODS.items():
        found.append((f"rod, {length} mm", weakest, rod_case(16.5, length, 70, {"class": "D30"})))
    return found


def table() -> str:
    specimens = _specimens()
    cases = [solid_case(data, {"mechanics.values": "characteristic"}) for _, _, data in specimens]
    rows = [
        (name, f"{weakest:.1f}", f"{found['capacity']:.1f}", percent(found["capacity"], weakest))
        for (name, weakest, _), found in zip(specimens, in_parallel(cold, cases), strict=True)
    ]
    return markdown(("joints", "weakest test, kN", "characteristic, kN", "difference"), rows)


if __name__ == "__main__":
    print(table())
