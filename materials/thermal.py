"""Thermal properties against temperature (°C), in SI units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Property = Callable[[Floats], Floats]
Tabulated = float | Sequence[tuple[float, float]]

CHAR_TEMPERATURE = 300.0
TIMBER_EMISSIVITY = 0.8
STEEL_EMISSIVITY = 0.7
GYPSUM_DENSITY = 800.0
DENSE_SOFTWOOD = 440  # kg/m³ dry: the model's char is too deep in lighter softwood, and too shallow in denser
TIMBER_ALONG_GRAIN = 1.9  # conductivity along the grain over that across it; see docs/validation-heat.md


@dataclass(frozen=True)
class ThermalMaterial:
    """`capacity` is density times specific heat (J/m³K), `conductivity` is in W/mK.

    A material that changes for good has a `cooling_capacity`, a function of the highest temperature so
    far. Below that temperature it keeps the conductivity that it had there, and returns no latent heat.
    """

    capacity: Property
    conductivity: Property
    emissivity: Property
    cooling_capacity: Property | None = None
    density: Property | None = None  # kg/m³; with it, one factor of the capacity can be replaced


def tabulated(table: Tabulated) -> Property:
    """A constant, or straight lines through (°C, value) that are held constant past the ends."""
    temperatures, values = np.array([(0.0, table)] if isinstance(table, int | float) else table, float).T
    return lambda t: np.interp(t, temperatures, values)


def _row(temperatures: Sequence[float], values: Sequence[float]) -> Property:
    return tabulated(list(zip(temperatures, values, strict=True)))


def from_tables(
    density: Tabulated,
    conductivity: Tabulated,
    specific_heat: Tabulated,
    emissivity: Tabulated = TIMBER_EMISSIVITY,
    irreversible: bool = False,
) -> ThermalMaterial:
    """If `irreversible`, specific heat above its value at 20 °C counts as latent and does not come back."""
    given_density, c = tabulated(density), tabulated(specific_heat)
    sensible, least = c(np.array(20.0)), 1e-3 * given_density(np.array(-np.inf))

    def rho(t: Floats) -> Floats:
        return np.maximum(given_density(t), least)  # a table may end at zero, as that of Annex B does

    return ThermalMaterial(
        capacity=lambda t: rho(t) * c(t),
        conductivity=tabulated(conductivity),
        emissivity=tabulated(emissivity),
        cooling_capacity=(lambda t: rho(t) * np.minimum(c(t), sensible)) if irreversible else None,
        density=rho,
    )


def timber(dry_density: float, moisture: float = 0.12) -> ThermalMaterial:
    """EN 1995-1-2 Annex B. Its peak of 99 to 120 °C is for 12 % moisture, and is scaled to `moisture`."""
    knots = (20, 99, 120, 200, 250, 300, 350, 400, 600, 800, 1200)
    c = _row(knots, (1530, 1770, 2120, 2000, 1620, 710, 850, 1000, 1400, 1650, 1650))
    wet = 1 + moisture
    density_ratio = _row(knots, (wet, wet, 1, 1, 0.93, 0.76, 0.52, 0.38, 0.28, 0.26, 0))
    peak_c, peak_ratio = _row((99, 120), (13600, 13500)), _row((99, 120), (1.12, 1))

    def density(t: Floats) -> Floats:
        # The standard's density reaches zero at 1200 °C, where a temperature would be undefined.
        return dry_density * np.maximum(density_ratio(t), 0.01)

    def sensible(t: Floats) -> Floats:
        return density(t) * c(t)

    def capacity(t: Floats) -> Floats:
        latent = dry_density * peak_ratio(t) * (peak_c(t) - c(t)) * moisture / 0.12
        return sensible(t) + np.where((t >= 99) & (t < 120), latent, 0.0)

    conductivity = _row((20, 200, 350, 500, 800, 1200), (0.12, 0.15, 0.07, 0.09, 0.35, 1.50))
    return ThermalMaterial(capacity, conductivity, tabulated(TIMBER_EMISSIVITY), sensible, density)


def steel() -> ThermalMaterial:
    """Carbon steel, EN 1993-1-2 3.4.1."""

    def capacity(temperature: Floats) -> Floats:
        t = np.maximum(temperature, 20.0)
        cubic = 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
        rising, falling = 666 + 13002 / (738 - np.minimum(t, 735)), 545 + 17820 / (np.maximum(t, 735) - 731)
        return 7850 * np.select([t < 600, t < 735, t < 900], [cubic, rising, falling], 650.0)

    def conductivity(t: Floats) -> Floats:
        return np.where(t < 800, 54 - 0.0333 * np.maximum(t, 20.0), 27.3)

    return ThermalMaterial(capacity, conductivity, tabulated(STEEL_EMISSIVITY), density=tabulated(7850.0))


def gypsum() -> ThermalMaterial:
    """Effective values for gypsum plasterboard, which include its dehydration and cracking."""
    knots = (20, 70, 100, 130, 140, 150, 170, 600, 720, 750, 1000, 1200)
    k = (0.40, 0.40, 0.27, 0.13, 0.13, 0.13, 0.13, 0.13, 0.33, 0.38, 0.80, 2.37)
    c = (960, 960, 960, 14900, 25200, 21700, 960, 960, 4360, 960, 960, 960)
    ratio = (1, 1, 1, 0.926, 0.902, 0.877, 0.828, 0.827, 0.826, 0.776, 0.776, 0.776)
    density = [GYPSUM_DENSITY * value for value in ratio]
    density_table, k_table, c_table = (list(zip(knots, row, strict=True)) for row in (density, k, c))
    return from_tables(density_table, k_table, c_table, irreversible=True)


def adhesive() -> ThermalMaterial:
    """Assumed constants for an epoxy."""
    return from_tables(density=1200.0, conductivity=0.3, specific_heat=1400.0)


def aluminium() -> ThermalMaterial:
    """Alloys of the 6000 series, EN 1999-1-2 3.3.1 from memory. The values at 500 °C hold above it."""
    conductivity, specific_heat = [(0.0, 190.0), (500.0, 225.0)], [(0.0, 903.0), (500.0, 1108.0)]
    return from_tables(2700.0, conductivity, specific_heat, emissivity=0.7)  # that of a sooted surface


def concrete() -> ThermalMaterial:
    """Normal weight with 1.5 % of water, and the lower limit of conductivity: EN 1992-1-2 3.3."""
    density = [(115.0, 2300.0), (200.0, 2254.0), (400.0, 2185.0), (1200.0, 2024.0)]
    heat = [(100.0, 900.0), (100.0, 1470.0), (115.0, 1470.0), (200.0, 1000.0), (400.0, 1100.0)]
    conductivity = [(t, 1.36 - 0.136 * t / 100 + 0.0057 * (t / 100) ** 2) for t in range(20, 1201, 20)]
    return from_tables(density, conductivity, heat, emissivity=0.7)


def stone_wool() -> ThermalMaterial:
    """Effective values at 100 kg/m³, recalled from the guideline Fire Safety in Timber Buildings (2010)."""
    conductivity = [
        (20, 0.036),
        (100, 0.047),
        (400, 0.18),
        (600, 0.30),
        (800, 0.45),
        (925, 0.59),
        (1200, 0.89),
    ]
    specific_heat = [(20, 880), (100, 1040), (200, 1160), (400, 1280), (600, 1355), (800, 1430), (1200, 1580)]
    return from_tables(100.0, conductivity, specific_heat)
