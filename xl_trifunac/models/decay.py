"""High-frequency decay and the quality factor Q: Trifunac (1993), chapter IV."""

import numpy as np

from . import spectra
from .base import Table, Values, constant

QUALITY = Table("quality")

BETA_OFFSET = constant("path_beta", 3.35, "1993 section IV.3: average shear-wave velocity at the source, km/s")
BETA_SLOPE = constant("path_beta_slope", 0.00175, "1993 section IV.3: its growth with distance, 1/s")
SEGMENT_KM = constant("q_segment", 20, "1993 Table IX: distance at which the second segment starts, km")


def fourier_decay(
    name: Values,
    magnitude: Values,
    distance: Values,
    depth: Values,
    sediment_depth: Values,
    soil: Values,
    component: Values,
    p: Values,
    band: Values,
) -> Values:
    """Kappa in s (name 0, Eq. 57), A_Q in cm/s (1, Eq. 58) or Q (2), between two periods of Table I."""
    s = spectra.scenario(magnitude, distance, depth, sediment_depth, soil, component, p)
    left, right = 4 - band, 3 - band
    f_left, f_right = 1 / spectra.PERIODS[left], 1 / spectra.PERIODS[right]
    log_left = spectra.log_ordinate(left, s)
    kappa = np.log(10) * (spectra.log_ordinate(right, s) - log_left) / (np.pi * (f_left - f_right))
    a_q = 10.0**log_left * np.exp(np.pi * kappa * f_left)
    path = spectra.hypocentral(distance, depth)
    return np.choose(name, (kappa, a_q, path / (kappa * (BETA_OFFSET + BETA_SLOPE * path))))


def _row(distance: Values, band: Values, component: Values) -> Values:
    return 6 * component + 3 * (distance >= SEGMENT_KM) + band - 1


def average_q(distance: Values, band: Values, component: Values) -> Values:
    """Eq. 59 with Table IX."""
    i = _row(distance, band, component)
    return QUALITY.a0[i] + QUALITY.b0[i] * distance


def sampled_depth(distance: Values, band: Values, component: Values) -> Values:
    """y_A = (R0 - d) / 2, in km: half the depth of the circular ray of Eq. 60."""
    i = _row(distance, band, component)
    d, half = QUALITY.v0[i] / QUALITY.v1[i], distance / 2
    return half * half / (np.hypot(d, half) + d) / 2


def q_at_depth(distance: Values, band: Values, component: Values) -> Values:
    """Q at y_A. Eq. 61 is matched to Eq. 59 term by term: a1 = a0, and b1 y = b0 distance at the centroid y."""
    i = _row(distance, band, component)
    d, depth = QUALITY.v0[i] / QUALITY.v1[i], sampled_depth(distance, band, component)
    angle = np.arctan(distance / (2 * d))  # pi/2 - theta_Q
    exact = distance * np.sin(angle) ** 2 / (3 * (angle - np.sin(2 * angle) / 2))
    centroid = np.where(angle < 0.01, d + 0.8 * depth, exact)  # the limit for a flat ray, where exact is 0/0
    return QUALITY.a0[i] + QUALITY.b0[i] * distance * (d + depth) / centroid
