"""Peak acceleration, velocity and displacement: Trifunac (1976), and Trifunac and Brady (1975b)."""

import numpy as np

from .base import ClassTable, Table, Values, constant

RICHTER = Table("richter")
PEAKS = Table("peaks")
CLASS_MEANS = ClassTable("peak_means", magnitude=9, site=3, component=2)

NEAR_KM = constant("bilinear_near", 50, "1976 Eq. 3: km per decade of attenuation, near branch")
FAR_KM = constant("bilinear_far", 200, "1976 Eq. 3: km per decade of attenuation, far branch")
FAR_OFFSET = constant("bilinear_offset", 1.125, "1976 Eq. 3: intercept of the far branch")


def log_a0(distance: Values) -> Values:
    """Table 1, interpolated linearly. `distance` is epicentral, in km."""
    return -np.interp(distance, RICHTER.distance, RICHTER.minus_log_a0)


def attenuation(distance: Values, method: Values) -> Values:
    """log A0 by Table 1 (method 0), or by the two lines of Eqs. 2 and 3 (method 1), which meet at 75 km."""
    bilinear = log_a0(0) - np.minimum(distance / NEAR_KM, FAR_OFFSET + distance / FAR_KM)
    return np.where(method == 0, log_a0(distance), bilinear)


def log_scaling(motion: Values, magnitude: Values, site: Values, component: Values, p: Values) -> Values:
    """Eq. 7: log a0, log v0 or log d0."""
    t, i = PEAKS, motion
    m = np.maximum(magnitude, t.m_min[i])
    beyond = np.maximum(magnitude - t.m_max[i], 0.0)
    return t.a[i] * p + t.b[i] * m + t.c[i] + t.d[i] * site + t.e[i] * component + t.f[i] * (m * m - beyond * beyond)


def peak(motion: Values, magnitude: Values, distance: Values, site: Values, component: Values, p: Values) -> Values:
    """Eq. 4: the peak (cm/s2, cm/s or cm) that is not exceeded with probability p."""
    return 10.0 ** (magnitude + log_a0(distance) - log_scaling(motion, magnitude, site, component, p))


def peak_probability(
    motion: Values, peak: Values, magnitude: Values, distance: Values, site: Values, component: Values
) -> Values:
    """Eq. 4 solved for p, rounded so that the bound at p = 0.95 gives 0.95 and not a hair more."""
    at_zero = magnitude + log_a0(distance) - log_scaling(motion, magnitude, site, component, 0.0)
    return np.round((at_zero - np.log10(peak)) / PEAKS.a[motion], 12)


def class_records(magnitude: Values, site: Values, component: Values) -> Values:
    """The number of records in the class of 1975b Table II."""
    return CLASS_MEANS.records(np.floor(magnitude).astype(int), site, component)


def class_mean_peak(
    motion: Values, magnitude: Values, distance: Values, site: Values, component: Values, sigmas: Values
) -> Values:
    """1975b Eq. 11 with Table II, where a larger entry means a smaller peak."""
    scaling = CLASS_MEANS.estimate(motion, -sigmas, np.floor(magnitude).astype(int), site, component)
    return 10.0 ** (magnitude + log_a0(distance) - scaling)
