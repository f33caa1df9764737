"""Duration, energy integrals and rates against Modified Mercalli intensity: the 1975a paper."""

import numpy as np

from ...core.arrays import Codes, Floats, Mask
from ...core.tables import Table
from ...core.units import Motion
from ..codes import DURATION, Component, Quantity, words_of
from .tables import ClassTable

ALL_SITES = 3
CLASSES = ClassTable("mercalli", quantity=3, intensity=13, site=4, component=2)
LINES = Table("mercalli_lines", __file__)
_LINE = LINES.rows_by(quantity=words_of(Quantity), motion=words_of(Motion), component=words_of(Component))


def _plain_units(quantity: Codes, value: Floats) -> Floats:
    return np.where(quantity == DURATION, value, 10.0**value)


def mercalli_records(intensity: Codes, site: Codes, component: Codes) -> Floats:
    """The number of records in a class; the six tables agree on it."""
    return CLASSES.records(DURATION, intensity, site, component)


def mercalli_estimate(
    quantity: Codes, motion: Codes, intensity: Codes, site: Codes, component: Codes, sigmas: Floats
) -> Floats:
    """Tables 5 and 6 (duration), 2 and 3 (integral) or 8 and 9 (rate): mean plus `sigmas` deviations, in cm and s."""
    return _plain_units(quantity, CLASSES.estimate(motion, sigmas, quantity, intensity, site, component))


def mercalli_trend(quantity: Codes, motion: Codes, intensity: Codes, component: Codes) -> Floats:
    """Eqs. 17-19 (duration), 12-14 (integral) or 28-30 (rate), in cm and s."""
    i = _LINE[quantity, motion, component]
    return _plain_units(quantity, LINES.intercept[i] + LINES.slope[i] * intensity)


def outside_fit(quantity: Codes, motion: Codes, intensity: Codes, component: Codes) -> Mask:
    """Whether the intensity lies outside the range to which the line was fitted."""
    i = _LINE[quantity, motion, component]
    return (intensity < LINES.lowest[i]) | (intensity > LINES.highest[i])
