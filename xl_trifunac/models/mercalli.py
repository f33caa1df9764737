"""Duration, energy integrals and rates against Modified Mercalli intensity: Trifunac and Brady (1975a)."""

import numpy as np

from .base import DURATION, ClassTable, Table, Values, paper_row

ALL_SITES = 3
CLASSES = ClassTable("mercalli", quantity=3, intensity=13, site=4, component=2)
LINES = Table("mercalli_lines")


def _plain_units(quantity: Values, value: Values) -> Values:
    return np.where(quantity == DURATION, value, 10.0**value)


def mercalli_records(intensity: Values, site: Values, component: Values) -> Values:
    """The number of records in a class; the six tables agree on it."""
    return CLASSES.records(DURATION, intensity, site, component)


def mercalli_estimate(
    quantity: Values, motion: Values, intensity: Values, site: Values, component: Values, sigmas: Values
) -> Values:
    """Tables 5 and 6 (duration), 2 and 3 (integral) or 8 and 9 (rate): the mean plus `sigmas` deviations."""
    return _plain_units(quantity, CLASSES.estimate(motion, sigmas, quantity, intensity, site, component))


def mercalli_trend(quantity: Values, motion: Values, intensity: Values, component: Values) -> Values:
    """Eqs. 17-19 (duration), 12-14 (integral) or 28-30 (rate)."""
    i = 6 * quantity + paper_row(motion, component)
    return _plain_units(quantity, LINES.intercept[i] + LINES.slope[i] * intensity)


def outside_fit(quantity: Values, motion: Values, intensity: Values, component: Values) -> Values:
    """Whether the intensity lies outside the range to which the line was fitted."""
    i = 6 * quantity + paper_row(motion, component)
    return (intensity < LINES.lowest[i]) | (intensity > LINES.highest[i])
