"""Where the papers' data end, and where modern recordings show the models to be biased.

A bias is flagged from about a factor of 2. The factors are those of the validation page. Those by magnitude were
measured from 20 km outwards, so nearer than that only the bias by distance is given.
"""

from ..core.units import ACC, DISP, VEL
from ..models.trifunac_1976.peaks import DISTANCES, MAGNITUDES
from .rules import RESULT, Caution, Term, arg

M, R, MOTION = arg("magnitude"), arg("distance"), arg("motion")

SMALL = Caution(MAGNITUDES.low > M, "extrapolated: the model has no data under M 4")
FAR = Caution(DISTANCES.high < R, "extrapolated: the model has no data over 200 km")
PEAK_MAGNITUDES = (SMALL, Caution(MAGNITUDES.high < M, "extrapolated: the model has no data over M 7.7"))
DURATION_MAGNITUDES = (SMALL, Caution(M > 7.5, "extrapolated: the model has no data over M 7.5"))
MANY_SIGMAS = Caution(arg("sigmas").outside(-2, 2), "extrapolated: the data do not reach beyond 2 sigmas")

IS_NEAR = DISTANCES.low > R
_LARGE = (M > 7) & (DISTANCES.low <= R) & MOTION.differs(ACC)
_DISTANT = (R > 100) & (MOTION.equals(VEL) | (MOTION.equals(DISP) & (M >= 6)))
_SMALL_DISPLACEMENT = MOTION.equals(DISP) & (M < 6) & (DISTANCES.low <= R)
_MODERATE_DISPLACEMENT = MOTION.equals(DISP) & (M >= 6) & (M < 6.5) & (DISTANCES.low <= R) & (R <= 100)

PEAK_BIASES = (
    Caution(
        IS_NEAR,
        "likely too high: under 20 km, modern recordings average 0.6 times the acceleration, 0.4 times the velocity "
        "and 0.2 times the displacement",
    ),
    FAR,
    Caution(
        _LARGE,
        "likely too low: above M 7, modern recordings average 1.9 times the velocity and 3.4 times the displacement",
    ),
    Caution(
        _DISTANT,
        "likely too low: over 100 km, modern recordings average 2.6 times the velocity and 4.3 times the displacement",
    ),
    Caution(
        _SMALL_DISPLACEMENT, "the displacement is likely too high: under M 6, modern recordings are 5 times smaller"
    ),
    Caution(
        _MODERATE_DISPLACEMENT,
        "the displacement is likely too high: under M 6.5, modern recordings are 3 times smaller",
    ),
)
ENERGY_BIASES = (
    Caution(IS_NEAR, "likely too high: under 20 km, modern recordings are weaker"),
    FAR,
    Caution(_LARGE, "likely too low: above M 7, modern recordings are larger"),
    Caution(_DISTANT, "likely too low: over 100 km, modern recordings are larger"),
    Caution(
        _SMALL_DISPLACEMENT | _MODERATE_DISPLACEMENT, "likely too high: under M 6.5, modern displacements are smaller"
    ),
)
"""The integrals have not been validated, so only the direction of the peaks' bias carries over."""


def tail(p: Term) -> Caution:
    return Caution(p.outside(0.01, 0.99), "extrapolated: p is further out than the data")


TAIL, RESULT_IN_TAIL = tail(arg("p")), tail(RESULT)
