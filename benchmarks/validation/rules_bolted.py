"""EC5 and NBR 7190:1997 on 24 bolted joints, against the authors' own calculations and their tests."""

from statistics import fmean
from typing import NamedTuple

from benchmarks.validation.published_joints import BOLTED, BoltedPiece, bolted_case, checks_of
from charline.codes import paired_t_test


class Row(NamedTuple):
    piece: BoltedPiece
    washers: bool
    ec5: float
    mode: str
    nbr: float

    @property
    def ec5_error(self) -> float:
        return self.ec5 / self.piece.ec5[self.washers] - 1

    @property
    def nbr_error(self) -> float:
        return self.nbr / self.piece.nbr - 1


def rows() -> list[Row]:
    found = []
    for piece in BOLTED:
        for washers in (False, True):
            data = bolted_case(piece, washers)
            data["timber"]["compression_strength_90"] = 0.25 * piece.compression
            checks = checks_of(data)
            plane = checks["ec5.fv_rk"]
            found.append(Row(piece, washers, 8 * plane["value"], plane["mode"], checks["nbr1997.r"]["value"]))
    return found


def table() -> str:
    found = rows()
    lines = [
        "| piece | d, mm | washers | test, kN | EC5 (mode) | published | difference "
        "| NBR | published | difference |",
        "|---|--:|---|--:|--:|--:|--:|--:|--:|--:|",
    ]
    for row in found:
        piece, washers = row.piece, row.washers
        lines.append(
            f"| {piece.name} | {piece.diameter} | {'yes' if washers else 'no'} | {piece.tests[washers]} "
            f"| {row.ec5:.1f} ({row.mode}) | {piece.ec5[washers]} | {100 * row.ec5_error:+z.1f} % "
            f"| {row.nbr:.1f} | {piece.nbr} | {100 * row.nbr_error:+z.1f} % |"
        )
    tests = [row.piece.tests[row.washers] for row in found]
    lines += [
        "",
        "| rule | mean absolute error on the tests | mean of test minus rule, kN | paired t-statistic |",
        "|---|--:|--:|--:|",
    ]
    for name, loads in (("EC5", [row.ec5 for row in found]), ("NBR 7190:1997", [row.nbr for row in found])):
        error = fmean(abs(load / test - 1) for load, test in zip(loads, tests, strict=True))
        paired = paired_t_test(tests, loads)
        lines.append(f"| {name} | {100 * error:.1f} % | {paired.mean_difference:+.1f} | {paired.t:.2f} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
