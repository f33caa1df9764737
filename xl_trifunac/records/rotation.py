"""RotD spectra of a horizontal pair: Boore (2010), Bull. Seism. Soc. Am. 100, 1830-1835."""

import math

import numpy as np

from ..core.arrays import ComplexArray, FloatArray, Floats
from .oscillators import Oscillators

ANGLES = np.radians(np.arange(180))
DIRECTIONS = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])
FINEST_RADIANS = 0.1
"""The most that an oscillator turns between two times looked at, so a peak is missed by at most 0.13%."""
MOST_SPLITS, MOST_TIMES, POINTS_AT_ONCE = 32, 8_000_000, 20_000


def _carried(added: ComplexArray, kept: complex) -> ComplexArray:
    """Along each row, z = `kept` times the z before it, plus what is `added`. Short runs are solved side by side."""
    rows, count = added.shape
    run = math.isqrt(count) + 1
    z = np.pad(added, ((0, 0), (0, run * run - count))).reshape(rows, run, run)
    for step in range(1, run):
        z[:, :, step] += kept * z[:, :, step - 1]
    through_a_run = kept ** np.arange(1, run + 1)
    for each in range(1, run):
        z[:, each] += z[:, each - 1, -1:] * through_a_run
    return z.reshape(rows, -1)[:, :count]


def _orbit(pair: FloatArray, dt: float, period: float, damping: float) -> FloatArray:
    """The oscillator's pseudo-acceleration along the two axes, through the record and one free cycle after it."""
    if period == 0:
        return pair
    count = pair.shape[1]
    splits = max(1, min(math.ceil(2 * np.pi / period * dt / FINEST_RADIANS), MOST_SPLITS, MOST_TIMES // count))
    oscillator = Oscillators.of(np.array([period]), np.array([damping]), dt / splits)
    (of_state,), (of_start,), (of_end,) = oscillator.step()
    times = np.arange((count - 1) * splits + 1) / splits
    fine = np.array([np.interp(times, np.arange(count), samples) for samples in pair])
    z = _carried(of_start * fine[:, :-1] + of_end * fine[:, 1:], of_state)
    afterwards = z[:, -1:] * oscillator.free(np.linspace(0, 2 * np.pi / oscillator.root.imag[0], 128))
    return oscillator.pseudo_acceleration(np.concatenate([z.imag, afterwards.imag], axis=1))


def _peaks_by_angle(orbit: FloatArray) -> FloatArray:
    """A few directions give a first peak for every angle. Points inside the least of those cannot count."""
    extremes = np.abs(DIRECTIONS[::30] @ orbit).argmax(axis=1)
    peaks = np.abs(DIRECTIONS @ orbit[:, extremes]).max(axis=1)
    outer = orbit[:, np.hypot(*orbit) > peaks.min()]
    for first in range(0, outer.shape[1], POINTS_AT_ONCE):
        peaks = np.maximum(peaks, np.abs(DIRECTIONS @ outer[:, first : first + POINTS_AT_ONCE]).max(axis=1))
    return peaks


def rotated_spectrum(
    acceleration: FloatArray,
    acceleration_2: FloatArray,
    dt: float,
    periods: Floats,
    damping: Floats,
    percentile: Floats,
) -> FloatArray:
    """A percentile (0 to 100), over the directions of 0 to 179 degrees, of the pseudo-acceleration.

    It is in the units of the samples; `dt` and `periods` are in s. The shorter component goes on at rest.
    """
    pair = np.zeros((2, max(len(acceleration), len(acceleration_2)) + 1))
    pair[0, : len(acceleration)], pair[1, : len(acceleration_2)] = acceleration, acceleration_2
    wanted = np.broadcast(periods, damping, percentile)
    by_oscillator: dict[tuple[float, float], FloatArray] = {}
    found = []
    for period, ratio, rank in wanted:
        if (period, ratio) not in by_oscillator:
            by_oscillator[period, ratio] = _peaks_by_angle(_orbit(pair, dt, period, ratio))
        found.append(np.percentile(by_oscillator[period, ratio], rank))
    return np.reshape(found, wanted.shape)
