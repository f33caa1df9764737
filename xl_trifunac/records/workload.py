"""Estimate the time that a call on a record takes. The costs were measured on white noise, which is the slowest."""

import numpy as np

from ..core.arrays import FloatArray, Floats
from ..core.workload import NANOSECOND, Workload
from .motion import LONGEST_PAD, pad_length


def _for_each_sample(count: Floats, nanoseconds: Floats) -> Workload:
    return Workload(float(np.sum(count * nanoseconds)) * NANOSECOND)


def of_response_spectrum(acceleration: FloatArray, dt: float, periods: Floats, damping: Floats) -> Workload:
    """The work of a response spectrum. A period under two time steps must be searched through the whole record."""
    periods, _ = np.broadcast_arrays(periods, damping)
    return _for_each_sample(len(acceleration), np.where(periods < 2 * dt, 70.0, 4.0))


def of_rotated_spectrum(
    acceleration: FloatArray, acceleration_2: FloatArray, periods: Floats, damping: Floats
) -> Workload:
    """The work of a RotD spectrum."""
    return _for_each_sample(max(len(acceleration), len(acceleration_2)), 500.0 * np.broadcast(periods, damping).size)


def of_fourier_spectrum(acceleration: FloatArray, periods: Floats, smoothing: Floats) -> Workload:
    """The work of a Fourier spectrum."""
    _, smoothing = np.broadcast_arrays(periods, smoothing)
    return _for_each_sample(len(acceleration), np.where(smoothing > 0, 20.0, 1.5))


def of_measures(acceleration: FloatArray, dt: float, highpass: Floats) -> Workload:
    """The work of measuring a record once for each filter, with that filter's padding."""
    corners = np.unique(highpass)
    padding = np.where(corners > 0, np.minimum(pad_length(dt, corners), LONGEST_PAD), 0)
    return _for_each_sample(len(acceleration) + 2 * padding, 90.0)
