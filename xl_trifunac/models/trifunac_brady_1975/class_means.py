"""Mean peaks for classes of magnitude and site: the 1975b paper."""

import numpy as np

from ...core.arrays import Codes, Floats
from ..trifunac_1976.peaks import log_a0, peak
from .tables import ClassTable

CLASS_MEANS = ClassTable("peak_means", magnitude=9, site=3, component=2)


def _magnitude_class(magnitude: Floats) -> Codes:
    return np.floor(np.asarray(magnitude)).astype(int)


def class_records(magnitude: Floats, site: Codes, component: Codes) -> Floats:
    """The number of records in the class of Table II."""
    return CLASS_MEANS.records(_magnitude_class(magnitude), site, component)


def class_mean_peak(
    motion: Codes, magnitude: Floats, distance: Floats, site: Codes, component: Codes, sigmas: Floats
) -> Floats:
    """Eq. 11, in cm and s, at an epicentral distance in km. In Table II a larger entry means a smaller peak."""
    scaling = CLASS_MEANS.estimate(motion, -sigmas, _magnitude_class(magnitude), site, component)
    return 10.0 ** (magnitude + log_a0(distance) - scaling)


def over_regression(motion: Codes, magnitude: Floats, site: Codes, component: Codes) -> Floats:
    """The class mean over the median of the 1976 regression. Both fall off alike with distance."""
    mean = class_mean_peak(motion, magnitude, 0.0, site, component, 0.0)
    return mean / peak(motion, magnitude, 0.0, site, component, 0.5)


def to_class_edge(magnitude: Floats) -> Floats:
    """How far a magnitude is from the nearest whole one, where the class changes."""
    return np.round(np.abs(magnitude - np.round(magnitude)), 9)
