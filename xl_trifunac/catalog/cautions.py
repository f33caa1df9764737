"""Where the papers' data end, and where later recordings show the models to be biased.

A bias is flagged from about a factor of 2. The factors are those of the validation page. That above M 7 was measured
from 20 km outwards, so it is not given nearer, where the models are too high.
"""

from ..core.units import ACC, DISP, VEL
from ..models.trifunac_1976.peaks import DISTANCES, MAGNITUDES
from .rules import RESULT, Caution, Term, arg

M, R, MOTION = arg("magnitude"), arg("distance"), arg("motion")

SMALL = Caution(MAGNITUDES.low > M, "M is under 4, below the data")
FAR = Caution(DISTANCES.high < R, "over 200 km, beyond the data")
PEAK_MAGNITUDES = (SMALL, Caution(MAGNITUDES.high < M, "M is over 7.7, above the data"))
DURATION_MAGNITUDES = (SMALL, Caution(M > 7.5, "M is over 7.5, above the data"))
MANY_SIGMAS = Caution(arg("sigmas").outside(-2, 2), "over 2 sigmas exceeds the data")

IS_NEAR = DISTANCES.low > R
_LARGE = (M > 7) & (DISTANCES.low <= R) & MOTION.differs(ACC)
_DISTANT = (R > 100) & (MOTION.equals(VEL) | (MOTION.equals(DISP) & (M >= 6)))
_SMALL_DISPLACEMENT = MOTION.equals(DISP) & (M < 6)
_MODERATE_DISPLACEMENT = MOTION.equals(DISP) & (M >= 6) & (M < 6.5) & (R <= 100)

PEAK_BIASES = (
    Caution(IS_NEAR, "no data under 20 km: later peaks are 1.8 (acc), 2.3 (vel), 5 (disp) times smaller"),
    FAR,
    Caution(_LARGE, "above M 7, later peaks are 1.9 (vel), 3.4 (disp) times larger"),
    Caution(_DISTANT, "over 100 km, later peaks are 2.6 (vel), 4.3 (disp) times larger"),
    Caution(_SMALL_DISPLACEMENT, "under M 6, later displacements are 5 times smaller"),
    Caution(_MODERATE_DISPLACEMENT, "under M 6.5, later displacements are 3 times smaller"),
)
ENERGY_BIASES = (
    Caution(IS_NEAR, "no data under 20 km: later records are weaker"),
    FAR,
    Caution(_LARGE, "above M 7, later records have larger velocity and displacement"),
    Caution(_DISTANT, "over 100 km, later records have larger velocity and displacement"),
    Caution(_SMALL_DISPLACEMENT | _MODERATE_DISPLACEMENT, "under M 6.5, later displacements are smaller"),
)
"""The integrals have not been validated, so only the direction of the peaks' bias carries over."""


def tail(p: Term) -> Caution:
    return Caution(p.outside(0.01, 0.99), "p is further out than the data")


TAIL, RESULT_IN_TAIL = tail(arg("p")), tail(RESULT)
