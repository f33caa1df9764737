"""A target spectrum, to which records are scaled or matched."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import TrifunacError


class Target(NamedTuple):
    """A target spectrum: pseudo-acceleration in cm/s2 at rising periods in s, for a fraction of critical damping.

    Its points are joined by straight lines on logarithmic axes, or with `linear` on plain ones, as codes are read.
    `peak` is its value at period 0, if it gives one.
    """

    periods: FloatArray
    values: FloatArray
    damping: float = 0.05
    linear: bool = False
    peak: float | None = None

    def at(self, periods: FloatArray) -> FloatArray:
        """Return the target at some periods in s. It is never extrapolated."""
        low, high = self.periods[0], self.periods[-1]
        if periods.min() < low * (1 - 1e-9) or periods.max() > high * (1 + 1e-9):
            raise TrifunacError(
                f"the target runs from {low:g} to {high:g} s, and is never extrapolated; fit periods within that"
            )
        if self.linear:
            return np.interp(periods, self.periods, self.values)
        return np.exp(np.interp(np.log(periods), np.log(self.periods), np.log(self.values)))
