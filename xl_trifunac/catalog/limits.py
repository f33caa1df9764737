"""Where the papers' data end, and where later recordings show the models to be biased."""

from ..models.base import ACC
from .rules import Caution, arg

M, R = arg("magnitude"), arg("distance")

SMALL = Caution(M < 4, "M is under 4, below the data")
NEAR = Caution(R < 20, "under 20 km there were no data, and later records are weaker or shorter than predicted")
FAR = Caution(R > 200, "distance is over 200 km, beyond the data")
LOW_WHEN_LARGE = Caution(
    (M > 7) & arg("motion").differs(ACC), "above M 7, later records have larger velocity and displacement"
)
TAIL = Caution(arg("p").outside(0.01, 0.99), "p is further out than the data can support")
PEAK_MAGNITUDES = (SMALL, Caution(M > 7.7, "M is over 7.7, above the data"))
DURATION_MAGNITUDES = (SMALL, Caution(M > 7.5, "M is over 7.5, above the data"))
