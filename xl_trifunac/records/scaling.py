"""Scale a record to a target spectrum."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..core.arrays import Codes, FloatArray, Floats
from .response import pseudo_acceleration


class Figure(IntEnum):
    SCALE = 0
    MISFIT = 1


class Fit(NamedTuple):
    """The factor that fits best in logarithms, and the root mean square of the natural logarithm that is left."""

    scale: float
    misfit: float


def fit(spectrum: FloatArray, target: FloatArray) -> Fit:
    """Fit a spectrum to a target, both at the same periods and in the same units."""
    shortfall = np.log(target / spectrum)
    mean = shortfall.sum() / len(shortfall)
    left = shortfall - mean
    return Fit(float(np.exp(mean)), float(np.sqrt(left @ left / len(left))))


def scale_to_target(
    acceleration: FloatArray, dt: float, periods: FloatArray, target: FloatArray, name: Codes, damping: float
) -> Floats:
    """A `Figure` of the fit, from samples and a target in cm/s2, with `dt` and `periods` in s."""
    if len(periods) != len(target):
        return np.nan
    return np.take(fit(pseudo_acceleration(acceleration, dt, periods, damping), target), name)
