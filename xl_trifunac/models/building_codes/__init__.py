"""The design spectra of ASCE 7 (two-period) and of Eurocode 8, EN 1998-1:2004."""

import numpy as np

from ...core.arrays import Codes, FloatArray, Floats
from ...core.tables import Table, constant
from ...core.units import GRAVITY

EUROCODE = Table("eurocode", __file__)
GROUND_TYPES = ("A", "B", "C", "D", "E")
_ROW = EUROCODE.rows_by(type=range(3), ground=GROUND_TYPES)

ASCE_RAMP_END = constant("asce_ramp_end", 0.2, "ASCE 7 design spectrum: T0 over Ts")
ASCE_AT_ZERO = constant("asce_at_zero", 0.4, "ASCE 7 design spectrum: Sa at zero period, over SDS")
PLATEAU = constant("eurocode_plateau", 2.5, "EN 1998-1 Eq. 3.3: the plateau over the ground's acceleration")
LEAST_ETA = constant("eurocode_least_eta", 0.55, "EN 1998-1 Eq. 3.6: the least damping correction")
LONGEST_EUROCODE = 4
RECOMMENDED = -1
"""In the place of a national annex's value."""
MCE_OVER_DESIGN = 1.5
"""ASCE 7's MCE_R spectrum is its design spectrum times this."""


def asce_spectrum(sds: Floats, sd1: Floats, tl: Floats, periods: Floats) -> Floats:
    """Sa at 5% damping, in cm/s2, from SDS and SD1 in g, and the long-period transition TL and the periods in s."""
    t_s = sd1 / sds
    t_0 = ASCE_RAMP_END * t_s
    rising = sds * (ASCE_AT_ZERO + (1 - ASCE_AT_ZERO) * np.minimum(periods / t_0, 1))
    falling = t_s / np.maximum(periods, t_s) * tl / np.maximum(periods, tl)
    return rising * falling * GRAVITY


def plateau_end(sds: Floats, sd1: Floats) -> Floats:
    """ASCE 7's Ts, in s."""
    return sd1 / sds


def _annex_or(recommended: FloatArray, annex: Floats, ground: Codes, spectrum_type: Codes) -> Floats:
    """A national annex's value where one is given, and otherwise the one in a column of Tables 3.2 and 3.3."""
    return np.where(annex == RECOMMENDED, recommended[_ROW[spectrum_type, ground]], annex)


def eurocode_corners_rise(ground: Codes, spectrum_type: Codes, tb: Floats, tc: Floats, td: Floats) -> Floats:
    """1 where the corner periods in use are in their order, TB < TC < TD, and 0 elsewhere."""
    t_b, t_c, t_d = (
        _annex_or(column, annex, ground, spectrum_type)
        for column, annex in ((EUROCODE.t_b, tb), (EUROCODE.t_c, tc), (EUROCODE.t_d, td))
    )
    return np.where((t_b < t_c) & (t_c < t_d), 1.0, 0.0)


def eurocode_spectrum(
    ag: Floats,
    ground: Codes,
    spectrum_type: Codes,
    periods: Floats,
    damping: Floats,
    s: Floats = RECOMMENDED,
    tb: Floats = RECOMMENDED,
    tc: Floats = RECOMMENDED,
    td: Floats = RECOMMENDED,
) -> Floats:
    """Eqs. 3.2 to 3.6: the horizontal elastic Se in cm/s2, from ag in g, periods in s and a fraction of damping.

    `s`, `tb`, `tc` and `td` are a national annex's soil factor and corner periods in s.
    """
    soil_factor, t_b, t_c, t_d = (
        _annex_or(column, annex, ground, spectrum_type)
        for column, annex in ((EUROCODE.s, s), (EUROCODE.t_b, tb), (EUROCODE.t_c, tc), (EUROCODE.t_d, td))
    )
    eta = np.maximum(np.sqrt(10 / (5 + 100 * damping)), LEAST_ETA)
    rising = 1 + np.minimum(periods / t_b, 1) * (PLATEAU * eta - 1)
    falling = t_c / np.maximum(periods, t_c) * t_d / np.maximum(periods, t_d)
    return ag * soil_factor * rising * falling * GRAVITY
