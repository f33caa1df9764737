"""Velocity and displacement by integration from rest, with an optional filter and a test for drift."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray, Floats, Mask

FILTER_ORDER = 4
LONGEST_PAD = 2_000_000
END_SHARE = 0.1
VELOCITY_DRIFT = 0.1
DISPLACEMENT_DRIFT = 0.25
SETTLED_LIMIT = 0.01
OFFSET_ENERGY = 0.01


def integrate(samples: FloatArray, dt: float) -> FloatArray:
    """The running trapezoidal integral, from zero, of samples that are `dt` s apart."""
    samples, running = np.asarray(samples, float), np.zeros(len(samples))
    np.cumsum((samples[1:] + samples[:-1]) * (dt / 2), out=running[1:])
    return running


def pad_length(dt: float, highpass: Floats) -> Floats:
    """Samples of silence at each end, for the filter's transients to die away; `dt` in s, `highpass` in Hz."""
    return np.ceil(1.5 * FILTER_ORDER / (highpass * dt))


def can_filter(dt: float, highpass: Floats) -> Mask:
    """Whether the corner (Hz) is below the Nyquist frequency of `dt` (s), and high enough for the padding to fit."""
    with np.errstate(divide="ignore"):
        return (highpass * dt < 0.5) & (pad_length(np.float64(dt), highpass) <= LONGEST_PAD)


def _padded_and_filtered(acceleration: FloatArray, dt: float, highpass: float) -> FloatArray:
    from scipy import signal  # a second to import, and only needed here

    sections = signal.butter(FILTER_ORDER, highpass, "highpass", fs=1 / dt, output="sos")
    padded = np.pad(acceleration - acceleration.mean(), int(pad_length(dt, highpass)))
    return np.asarray(signal.sosfiltfilt(sections, padded, padtype=None))


def filtered(acceleration: FloatArray, dt: float, highpass: float) -> FloatArray:
    """Return the acceleration that `motions` gives, but longer by 3 / `highpass` s at each end.

    Those ends hold the filter's transients. Without them, a program that integrates from rest would find drift again.
    """
    whole, cut = _padded_and_filtered(acceleration, dt, highpass), int(pad_length(dt, highpass)) // 2
    kept = whole[cut : len(whole) - cut].copy()
    kept[1] += integrate(whole, dt)[cut] / dt  # the trace of velocity in the part that was cut off
    return kept


def motions(acceleration: FloatArray, dt: float, highpass: float = 0.0) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Acceleration, velocity and displacement over the record's own length, in cm and s, from cm/s2 and `dt` in s.

    With `highpass` (Hz), the mean is removed and a Butterworth filter runs forward and backward over the
    padded record. Integration starts in the padding, so that the filter's precursor is not lost.
    """
    window = slice(None)
    if highpass:
        pad = int(pad_length(dt, highpass))
        window, acceleration = slice(pad, pad + len(acceleration)), _padded_and_filtered(acceleration, dt, highpass)
    velocity = integrate(acceleration, dt)
    return acceleration[window], velocity[window], integrate(velocity, dt)[window]


def _end_count(series: FloatArray) -> int:
    return max(1, round(END_SHARE * len(series)))


def _end_offset(series: FloatArray) -> float:
    """How far the series ends from both zero and where it began, as a share of its peak."""
    count = _end_count(series)
    start, end = series[:count].mean(), series[-count:].mean()
    return float(min(abs(end), abs(end - start)) / max(np.abs(series).max(), 1e-300))


def velocity_drifts(velocity: FloatArray) -> bool:
    return _end_offset(velocity) > VELOCITY_DRIFT


def velocity_is_offset(velocity: FloatArray) -> bool:
    """An offset too small to spoil the peak can still, over a long record, spoil the integral of the square."""
    return bool(velocity.mean() ** 2 > OFFSET_ENERGY * np.mean(velocity**2))


def has_settled(displacement: FloatArray) -> bool:
    """A displacement that comes to rest, at zero or at a permanent offset, does not drift."""
    last_third, end = displacement[len(displacement) * 2 // 3 :], displacement[-_end_count(displacement) :]
    at_zero = np.abs(end).max() <= SETTLED_LIMIT * np.abs(displacement).max()
    return bool(at_zero or np.ptp(last_third) <= SETTLED_LIMIT * abs(last_third[-1]))


def displacement_drifts(displacement: FloatArray) -> bool:
    return _end_offset(displacement) > DISPLACEMENT_DRIFT and not has_settled(displacement)


def drift_of(acceleration: FloatArray, dt: float) -> float | None:
    """Return how far from rest, in cm, a motion ends if it drifts when it is integrated; or else None."""
    _, velocity, displacement = motions(acceleration, dt)
    return abs(float(displacement[-1])) if velocity_drifts(velocity) or displacement_drifts(displacement) else None


class BaselineError(NamedTuple):
    """What wrong initial values and a shift of the acceleration's zero would have added, in cm and s.

    `offset` is the constant part of the displacement's error, and `drift` the part that grows.
    """

    velocity: FloatArray
    drift: FloatArray
    offset: float


def baseline_error(displacement: FloatArray, dt: float) -> BaselineError:
    """Estimate the baseline's error as the parabola that best fits a displacement in cm."""
    time = np.linspace(0, 1, len(displacement))
    offset, slope, curve = np.linalg.lstsq(np.vander(time, 3, increasing=True), displacement)[0]
    length = dt * (len(displacement) - 1)
    return BaselineError((slope + 2 * curve * time) / length, (slope + curve * time) * time, float(offset))
