"""Ten W-S-W joints in the solid model, beside EC5 and a published simulation."""

from benchmarks.comparison import markdown
from benchmarks.solid_runs import cold, in_parallel, solid_case
from benchmarks.validation.published_joints import checks_of, miranda_case

# F. Miranda, Polytechnic Institute of Bragança, 2018, by ANSYS: kN by t1, d, rows and dowels in a row.
PUBLISHED = {
    (25, 8, 1, 4): 36.0,
    (25, 8, 2, 4): 73.2,
    (25, 8, 3, 4): 92.5,
    (25, 8, 4, 4): 116.0,
    (25, 8, 5, 4): 141.6,
    (50, 12, 1, 2): 36.0,
    (50, 12, 1, 4): 83.9,
    (50, 12, 2, 3): 116.0,
    (50, 12, 2, 4): 146.5,
    (50, 12, 1, 9): 160.6,
}


def table() -> str:
    levels = [{"mechanics.timber": timber} for timber in ("cracking", "crushing")]
    results = in_parallel(
        cold, [solid_case(miranda_case(*joint), level) for joint in PUBLISHED for level in levels]
    )
    rows = []
    for (joint, published), cracking, whole in zip(
        PUBLISHED.items(), results[::2], results[1::2], strict=True
    ):
        side, diameter, row_count, per_row = joint
        checks = checks_of(miranda_case(*joint))
        every_dowel = 2 * row_count * per_row * checks["ec5.fv_rk"]["value"]
        loads = checks["ec5.r_k"]["value"], every_dowel, published, whole["capacity"], cracking["capacity"]
        stiffness = f"{cracking['stiffness']:.0f} ({checks['ec5.k_ser']['value']:.0f})"
        rows.append(
            (
                f"{side} / {diameter}",
                f"{row_count} × {per_row}",
                *(f"{load:.1f}" for load in loads),
                cracking["mode"],
                stiffness,
            )
        )
    header = (
        "t1 / d, mm",
        "layout",
        "EC5 R_k",
        "EC5 without n_ef",
        "published",
        "solid model, uncracked",
        "solid model",
        "mode",
    )
    return markdown((*header, "stiffness (K_ser), kN/mm"), rows)


if __name__ == "__main__":
    print(table())
