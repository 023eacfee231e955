"""The solid model's default strengths, against the material tests that they are fitted to.

The tests are species means of clear wood at 12 % moisture, by the timber laboratory (LaMEM) of the University
of São Paulo, as NBR 7190:1997 lists them in its Annex E. They were read from a public transcription.
"""

import numpy as np

from benchmarks.comparison import markdown
from materials.clear_wood import HARDWOOD, SOFTWOOD, PowerLaw

# fmt: off
# Density in kg/m³, then tension across the grain and shear in MPa.
HARDWOODS = np.array([
    (688, 3.1, 7.1), (1170, 3.7, 11.8), (694, 3.5, 8.8), (1170, 4.8, 11.3), (803, 3.2, 9.8),
    (677, 3.0, 5.9), (871, 6.2, 11.1), (801, 4.1, 8.2), (759, 7.5, 12.8), (504, 3.0, 6.1),
    (500, 3.0, 5.6), (1090, 2.9, 10.7), (838, 3.3, 10.4), (1221, 3.3, 11.1), (705, 4.6, 9.5),
    (899, 4.6, 9.0), (999, 3.9, 10.7), (822, 4.0, 10.5), (690, 6.9, 9.8), (640, 2.6, 7.0),
    (931, 4.1, 10.6), (924, 4.8, 10.3), (929, 4.5, 10.3), (1087, 4.7, 12.4), (952, 4.7, 9.7),
    (948, 6.0, 12.9), (731, 4.0, 8.2), (899, 4.6, 9.7), (755, 2.7, 9.2), (889, 3.0, 9.4),
    (739, 4.1, 8.3), (892, 6.9, 11.9), (825, 4.2, 12.5), (919, 5.5, 15.5), (1068, 3.1, 13.1),
    (1074, 3.2, 15.7), (684, 3.3, 9.0), (1143, 5.4, 14.9), (856, 2.7, 10.6), (756, 3.9, 10.6),
    (544, 2.6, 5.8), (1106, 3.4, 11.8), (940, 3.9, 12.2),
])
SOFTWOODS = np.array([
    (580, 1.6, 8.8), (579, 3.2, 7.8), (537, 2.4, 6.8), (535, 2.6, 7.8), (560, 2.5, 7.4), (538, 2.5, 8.0),
    (645, 2.8, 7.7),
])
# fmt: on


def fits() -> dict[str, tuple[PowerLaw, np.ndarray]]:
    """Each law, and its tests as rows of density and strength."""
    return {
        f"{kind}, {name}": (wood[key], tests[:, [0, column]])
        for kind, wood, tests in (("hardwood", HARDWOOD, HARDWOODS), ("softwood", SOFTWOOD, SOFTWOODS))
        for column, (name, key) in enumerate(
            (("tension across the grain", "tension_strength_90"), ("shear", "shear_strength")), 1
        )
    }


def table() -> str:
    rows = []
    for name, (law, tests) in fits().items():
        density, strength = tests.T
        misses = np.log([law.at(value) for value in density] / strength)
        ranges = f"{density.min():g} to {density.max():g}", f"{strength.min():g} to {strength.max():g}"
        rows.append(
            (name, len(tests), *ranges, f"{100 * misses.mean():+z.0f} %", f"{100 * misses.std():.0f} %")
        )
    return markdown(
        ("strength", "number of species", "density, kg/m³", "tested strength, MPa", "mean error", "scatter"),
        rows,
    )


if __name__ == "__main__":
    print(table())
