"""A target spectrum, to which records are scaled or matched."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray, Floats
from ..core.errors import TrifunacError

TO_MAXIMUM_DIRECTION = {0.2: 1.2, 1.0: 1.25, 10.0: 1.3}
"""ASCE 7-22's factors (21.2) from RotD50 to RotD100, at periods in s. They are joined by straight lines."""


def to_maximum_direction(periods: Floats) -> Floats:
    """Return the factor from RotD50 to RotD100 at some periods in s."""
    return np.interp(periods, list(TO_MAXIMUM_DIRECTION), list(TO_MAXIMUM_DIRECTION.values()))


class Target(NamedTuple):
    """A target spectrum: pseudo-acceleration in cm/s2 at rising periods in s, for a fraction of critical damping.

    Its points are joined by straight lines on logarithmic axes, or with `linear` on plain ones, as codes are read.
    `peak` is its value at period 0, if it gives one. If it `is_raised`, its values are RotD50 and are read as RotD100.
    """

    periods: FloatArray
    values: FloatArray
    damping: float = 0.05
    linear: bool = False
    peak: float | None = None
    is_raised: bool = False

    def along_straight_lines(self) -> "Target":
        """Return the target with its points joined on plain axes, on which period 0 has a place too."""
        if self.linear or self.peak is None:
            return self._replace(linear=True)
        return self._replace(periods=np.r_[0.0, self.periods], values=np.r_[self.peak, self.values], linear=True)

    def at(self, periods: FloatArray) -> FloatArray:
        """Return the target at some periods in s. It is never extrapolated."""
        low, high = self.periods[0], self.periods[-1]
        if periods.min() < low * (1 - 1e-9) or periods.max() > high * (1 + 1e-9):
            raise TrifunacError(
                f"the target runs from {low:g} to {high:g} s, and is never extrapolated; fit periods within that"
            )
        factor = to_maximum_direction(periods) if self.is_raised else 1.0
        if self.linear:
            return factor * np.interp(periods, self.periods, self.values)
        return factor * np.exp(np.interp(np.log(periods), np.log(self.periods), np.log(self.values)))
