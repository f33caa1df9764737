"""Duration, energy integrals and their rates against magnitude and distance: Trifunac and Brady (1975a)."""

import numpy as np

from .base import (
    ACC,
    DURATION,
    GRAVITY,
    INTEGRAL,
    Table,
    Values,
    constant,
    normal_probability,
    normal_quantile,
    paper_row,
)

DURATIONS = Table("duration")
ENERGY = Table("energy")

ESTEVA_SCALE = constant("esteva_scale", 0.02, "1975a Eq. 1: factor, s")
ESTEVA_GROWTH = constant("esteva_growth", 0.74, "1975a Eq. 1: exponent per unit of magnitude")
ESTEVA_PATH = constant("esteva_path", 0.3, "1975a Eq. 1: s per km")
HOUSNER_SLOPE = constant("housner_slope", 11.2, "1975a Eq. 2: s per unit of magnitude")
HOUSNER_OFFSET = constant("housner_offset", -53, "1975a Eq. 2: intercept, s")


def duration(motion: Values, magnitude: Values, distance: Values, site: Values, component: Values, p: Values) -> Values:
    """Eq. 26 with Table 7, in s. The line can fall below zero."""
    t, i = DURATIONS, paper_row(motion, component)
    return t.a[i] * site + t.b[i] * magnitude + t.c[i] * distance + t.sigma[i] * normal_quantile(p)


def duration_probability(
    motion: Values, seconds: Values, magnitude: Values, distance: Values, site: Values, component: Values
) -> Values:
    """Eq. 26 solved for p."""
    mean = duration(motion, magnitude, distance, site, component, 0.5)
    return normal_probability((seconds - mean) / DURATIONS.sigma[paper_row(motion, component)])


def _energy_row(quantity: Values, motion: Values, component: Values) -> Values:
    return 6 * (quantity - INTEGRAL) + paper_row(motion, component)


def energy(
    quantity: Values,
    motion: Values,
    magnitude: Values,
    distance: Values,
    site: Values,
    component: Values,
    p: Values,
) -> Values:
    """The integral of the squared motion (Eq. 15, Table 4) or its rate of growth (Eq. 31, Table 10)."""
    t, i = ENERGY, _energy_row(quantity, motion, component)
    mean = t.a[i] * site + t.b[i] * magnitude + t.c[i] * np.log10(distance) + t.d[i]
    return 10.0 ** (mean + t.sigma[i] * normal_quantile(p))


def arias(magnitude: Values, distance: Values, site: Values, component: Values, p: Values) -> Values:
    """Arias intensity, in cm/s."""
    return np.pi / (2 * GRAVITY) * energy(INTEGRAL, ACC, magnitude, distance, site, component, p)


def sigma_trend(quantity: Values, motion: Values, distance: Values, component: Values) -> Values:
    """Eq. 27 (s), or Eqs. 16 and 32 (log10 units)."""
    i, j = paper_row(motion, component), _energy_row(quantity, motion, component)
    return np.where(
        quantity == DURATION,
        DURATIONS.trend_a[i] + DURATIONS.trend_b[i] * distance,
        ENERGY.trend_a[j] + ENERGY.trend_b[j] * np.log10(distance),
    )


def classic_duration(method: Values, magnitude: Values, distance: Values) -> Values:
    """Esteva and Rosenblueth (method 0, Eq. 1), Housner (1, Eq. 2) or the source's duration (2, Eq. 22), in s."""
    esteva = ESTEVA_SCALE * np.exp(ESTEVA_GROWTH * magnitude) + ESTEVA_PATH * distance
    housner = HOUSNER_SLOPE * magnitude + HOUSNER_OFFSET
    source = 10.0 ** (magnitude / 2 - 2)
    return np.choose(method, (esteva, housner, source))
