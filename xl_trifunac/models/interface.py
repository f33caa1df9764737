"""One shape for every ground-motion model: its median, its scatter, and the distance that it needs."""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from ..core.arrays import Codes, Floats, Mask
from .codes import Mechanism


class Distance(Enum):
    EPICENTRAL = "epicentral"
    JOYNER_BOORE = "Joyner-Boore"
    RUPTURE = "rupture"


class Ground(NamedTuple):
    """A site as any of the models describes it: Vs30 in m/s, `Site` and `Soil` codes, and sediment depth in km."""

    vs30: Floats
    site: Codes
    soil: Codes
    sediment_depth: Floats


class Case(NamedTuple):
    """Earthquakes seen from a site. `distance`, of the model's own kind, and the focal `depth` are in km."""

    magnitude: Floats
    distance: Floats
    depth: Floats
    ground: Ground
    mechanism: Codes = Mechanism.UNSPECIFIED


class Span(NamedTuple):
    """A range of values that includes its ends."""

    low: float
    high: float

    def holds(self, value: Floats) -> Mask:
        return (value >= self.low) & (value <= self.high)


class GroundMotionModel(NamedTuple):
    """One measure of horizontal shaking, taken as lognormal.

    `median` is in cm and s, and `scatter` is the standard deviation of its log10. The model's data span
    `magnitudes` and `distances` (km), and it accepts distances up to `farthest` (km).
    """

    median: Callable[[Case], Floats]
    scatter: Callable[[Case], Floats]
    distance: Distance
    magnitudes: Span
    distances: Span
    farthest: float
    uses_depth: bool = False
