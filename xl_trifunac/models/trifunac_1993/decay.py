"""High-frequency decay and the quality factor Q: chapter IV. Distances and depths are in km."""

from enum import IntEnum

import numpy as np

from ...core.arrays import Codes, Floats
from ...core.tables import Table, constant
from ..codes import Component, words_of
from . import spectra

QUALITY = Table("quality", __file__)

BETA_OFFSET = constant("path_beta", 3.35, "1993 section IV.3: average shear-wave velocity at the source, km/s")
BETA_SLOPE = constant("path_beta_slope", 0.00175, "1993 section IV.3: its growth with distance, 1/s")
SEGMENT_KM = constant("q_segment", 20, "1993 Table IX: distance at which the second segment starts, km")
_FLAT_RAY = 0.01
"""Under this half-angle in radians, Eq. 61 is too close to 0/0, and its limit is used."""


class Decay(IntEnum):
    KAPPA = 0
    A_Q = 1
    Q = 2


class Band(IntEnum):
    LOW = 1
    MIDDLE = 2
    HIGH = 3


BAND_PERIODS = {Band.LOW: (0.19, 0.11), Band.MIDDLE: (0.11, 0.065), Band.HIGH: (0.065, 0.04)}
"""The periods of Table I, in s, at the left (lower frequency) and right of each band."""

_LEFT, _RIGHT = np.searchsorted(spectra.PERIODS, [BAND_PERIODS[band] for band in Band]).T
_QUALITY_ROW = QUALITY.rows_by(
    component=words_of(Component), distances=("under 20 km", "20 to 200 km"), band=tuple(Band)
)


def fourier_decay(
    name: Codes,
    magnitude: Floats,
    distance: Floats,
    depth: Floats,
    sediment_depth: Floats,
    soil: Codes,
    component: Codes,
    p: Floats,
    band: Codes,
) -> Floats:
    """A `Decay` across a `Band`: kappa in s (Eq. 57), A_Q in cm/s (Eq. 58) or Q. Lengths are in km."""
    s = spectra.scenario(magnitude, distance, depth, sediment_depth, soil, component, p)
    left, right = _LEFT[band - Band.LOW], _RIGHT[band - Band.LOW]
    f_left, f_right = 1 / spectra.PERIODS[left], 1 / spectra.PERIODS[right]
    log_left = spectra.log_ordinate(left, s)
    kappa = np.log(10) * (spectra.log_ordinate(right, s) - log_left) / (np.pi * (f_left - f_right))
    path = spectra.hypocentral(distance, depth)
    by_name = {
        Decay.KAPPA: kappa,
        Decay.A_Q: 10.0**log_left * np.exp(np.pi * kappa * f_left),
        Decay.Q: path / (kappa * (BETA_OFFSET + BETA_SLOPE * path)),
    }
    return np.choose(name, [by_name[each] for each in Decay])


def _row(distance: Floats, band: Codes, component: Codes) -> Codes:
    segment = np.where(distance < SEGMENT_KM, 0, 1)
    return _QUALITY_ROW[component, segment, band - Band.LOW]


def average_q(distance: Floats, band: Codes, component: Codes) -> Floats:
    """Eq. 59 with Table IX, at a distance in km."""
    i = _row(distance, band, component)
    return QUALITY.a0[i] + QUALITY.b0[i] * distance


def q_over_table(
    magnitude: Floats,
    distance: Floats,
    depth: Floats,
    sediment_depth: Floats,
    soil: Codes,
    component: Codes,
    p: Floats,
    band: Codes,
) -> Floats:
    """The Q that one spectrum implies, over the average of Table IX for its path. Lengths are in km."""
    q = fourier_decay(Decay.Q, magnitude, distance, depth, sediment_depth, soil, component, p, band)
    return q / average_q(spectra.hypocentral(distance, depth), band, component)


def sampled_depth(distance: Floats, band: Codes, component: Codes) -> Floats:
    """y_A = (R0 - d) / 2, in km: half the depth of the circular ray of Eq. 60 over a distance in km."""
    i = _row(distance, band, component)
    d, half = QUALITY.v0[i] / QUALITY.v1[i], distance / 2
    return half * half / (np.hypot(d, half) + d) / 2


def q_at_depth(distance: Floats, band: Codes, component: Codes) -> Floats:
    """Q at y_A, for a distance in km.

    Eq. 61 is matched to Eq. 59 term by term: a1 = a0, and b1 y = b0 distance at the centroid y of the ray's segment.
    """
    i = _row(distance, band, component)
    d, depth = QUALITY.v0[i] / QUALITY.v1[i], sampled_depth(distance, band, component)
    angle = np.arctan(distance / (2 * d))  # pi/2 - theta_Q
    exact = distance * np.sin(angle) ** 2 / (3 * (angle - np.sin(2 * angle) / 2))
    centroid = np.where(angle < _FLAT_RAY, d + 0.8 * depth, exact)
    return QUALITY.a0[i] + QUALITY.b0[i] * distance * (d + depth) / centroid
