"""Boore, Stewart, Seyhan and Atkinson (2014), Earthquake Spectra 30, 1057-1085: California, with no basin term.

It predicts RotD50 from moment magnitude, the Joyner-Boore distance `rjb` in km, and `vs30` in m/s.
"""

import numpy as np

from ...core.arrays import Codes, Floats, normal_quantile
from ...core.tables import Table, constant
from ...core.units import GRAVITY, Motion
from ..interface import Case, Distance, GroundMotionModel, Span

BOORE = Table("boore", __file__)
PGV_ROW, PGA_ROW, FIRST_PERIOD_ROW = range(3)

M_REF = constant("boore_m_ref", 4.5, "Boore et al. Eq. 3: reference magnitude")
R_REF = constant("boore_r_ref", 1, "Boore et al. Eq. 3: reference distance, km")
V_REF = constant("boore_v_ref", 760, "Boore et al. Eqs. 6 and 8: reference Vs30, m/s")
V_SOFT = constant("boore_v_soft", 360, "Boore et al. Eq. 8: Vs30 in the exponents, m/s")
F3 = constant("boore_f3", 0.1, "Boore et al. Eq. 7: f3, g")
V1 = constant("boore_v1", 225, "Boore et al. Eq. 17: V1, m/s")
V2 = constant("boore_v2", 300, "Boore et al. Eq. 17: V2, m/s")
M_SCATTER = constant("boore_m_scatter", 4.5, "Boore et al. Eqs. 14 and 15: the scatter changes over the next unit of M")
MAGNITUDES, DISTANCES = Span(3, 8.5), Span(0, 400)

_BY_MECHANISM = np.array([BOORE.e0, BOORE.e1, BOORE.e2, BOORE.e3])
_LOG_PERIODS = np.log(BOORE.period[FIRST_PERIOD_ROW:])


def _on_rock(n: Codes, mw: Floats, rjb: Floats, mechanism: Codes) -> Floats:
    """Eqs. 2 to 4: ln Y at the reference Vs30, for row n of the table."""
    t, above_hinge = BOORE, mw - BOORE.m_hinge[n]
    scaling = np.where(above_hinge <= 0, (t.e4[n] + t.e5[n] * above_hinge) * above_hinge, t.e6[n] * above_hinge)
    r = np.hypot(rjb, t.h[n])
    path = (t.c1[n] + t.c2[n] * (mw - M_REF)) * np.log(r / R_REF) + t.c3[n] * (r - R_REF)
    return _BY_MECHANISM[mechanism, n] + scaling + path


def _site(n: Codes, vs30: Floats, rock_pga: Floats) -> Floats:
    """Eqs. 5 to 8. The soil softens under strong shaking, measured by the median PGA on rock in g."""
    t = BOORE
    linear = t.c[n] * np.log(np.minimum(vs30, t.v_c[n]) / V_REF)
    f2 = t.f4[n] * (np.exp(t.f5[n] * (np.minimum(vs30, V_REF) - V_SOFT)) - np.exp(t.f5[n] * (V_REF - V_SOFT)))
    return linear + f2 * np.log((rock_pga + F3) / F3)


def _sigma(n: Codes, mw: Floats, rjb: Floats, vs30: Floats) -> Floats:
    """Eqs. 13 to 17: the standard deviation of ln Y."""
    t = BOORE
    large = np.clip(mw - M_SCATTER, 0, 1)
    far = np.clip(np.log(np.maximum(rjb, t.r1[n]) / t.r1[n]) / np.log(t.r2[n] / t.r1[n]), 0, 1)
    soft = np.clip(np.log(V2 / vs30) / np.log(V2 / V1), 0, 1)
    tau = t.tau1[n] + (t.tau2[n] - t.tau1[n]) * large
    phi = t.phi1[n] + (t.phi2[n] - t.phi1[n]) * large + t.dphi_r[n] * far - t.dphi_v[n] * soft
    return np.hypot(tau, phi)


def _ln_motion(n: Codes, mw: Floats, rjb: Floats, vs30: Floats, mechanism: Codes, sigmas: Floats) -> Floats:
    """Eq. 1: ln Y in the table's units, some standard deviations above the median."""
    rock_pga = np.exp(_on_rock(PGA_ROW, mw, rjb, mechanism))
    median = _on_rock(n, mw, rjb, mechanism) + _site(n, vs30, rock_pga)
    return median + sigmas * _sigma(n, mw, rjb, vs30) if np.any(sigmas) else median + sigmas


def _peak(motion: Codes, mw: Floats, rjb: Floats, vs30: Floats, mechanism: Codes, sigmas: Floats) -> Floats:
    is_velocity = motion == Motion.VEL
    ln_peak = _ln_motion(np.where(is_velocity, PGV_ROW, PGA_ROW), mw, rjb, vs30, mechanism, sigmas)
    return np.exp(ln_peak) * np.where(is_velocity, 1.0, GRAVITY)


def _psa(periods: Floats, mw: Floats, rjb: Floats, vs30: Floats, mechanism: Codes, sigmas: Floats) -> Floats:
    log_period = np.log(np.maximum(periods, BOORE.period[FIRST_PERIOD_ROW]))
    below = np.searchsorted(_LOG_PERIODS[1:-1], log_period, side="right")
    weight = (log_period - _LOG_PERIODS[below]) / (_LOG_PERIODS[below + 1] - _LOG_PERIODS[below])
    row = np.where(periods == 0, PGA_ROW, FIRST_PERIOD_ROW + below)
    ln_psa = _ln_motion(row, mw, rjb, vs30, mechanism, sigmas)
    if np.any(weight):
        ln_psa = ln_psa + weight * (_ln_motion(row + 1, mw, rjb, vs30, mechanism, sigmas) - ln_psa)
    return np.exp(ln_psa + np.zeros(np.shape(weight))) * GRAVITY


def boore_peak(motion: Codes, mw: Floats, rjb: Floats, vs30: Floats, mechanism: Codes, p: Floats) -> Floats:
    """Peak acceleration (cm/s2) or velocity (cm/s) that is not exceeded with probability p; rjb in km, vs30 in m/s."""
    return _peak(motion, mw, rjb, vs30, mechanism, normal_quantile(p))


def boore_psa(mw: Floats, rjb: Floats, vs30: Floats, mechanism: Codes, p: Floats, periods: Floats) -> Floats:
    """Pseudo-acceleration at 5% damping, in cm/s2; rjb in km, vs30 in m/s and periods in s.

    Its logarithm is linear in log period between those of the table. A period of 0 gives the peak acceleration.
    """
    return _psa(periods, mw, rjb, vs30, mechanism, normal_quantile(p))


def model(measure: Motion | float) -> GroundMotionModel:
    """A peak (cm/s2 or cm/s), or the pseudo-acceleration (cm/s2) at a period in s."""

    def motion(case: Case, sigmas: float = 0.0) -> Floats:
        given = case.magnitude, case.distance, case.ground.vs30, case.mechanism, sigmas
        return _peak(measure, *given) if isinstance(measure, Motion) else _psa(measure, *given)

    def scatter(case: Case) -> Floats:
        return np.log10(motion(case, 1.0) / motion(case))

    return GroundMotionModel(motion, scatter, Distance.JOYNER_BOORE, MAGNITUDES, DISTANCES, DISTANCES.high)
