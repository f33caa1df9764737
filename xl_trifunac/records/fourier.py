"""Fourier amplitudes of a record, in cm/s."""

import math

import numpy as np

from ..core.arrays import FloatArray, Floats

POINTS_IN_BAND = 65
CHUNK = 512


def _exact(acceleration: FloatArray, dt: float, frequency: FloatArray) -> FloatArray:
    """The transform's modulus at any frequencies. Folding the record into a square keeps the tables small."""
    width = math.isqrt(len(acceleration)) + 1
    square = np.pad(acceleration, (0, -len(acceleration) % width)).reshape(-1, width)
    amplitude = np.empty(len(frequency))
    for start in range(0, len(frequency), CHUNK):
        turn = -2j * np.pi * dt * frequency[start : start + CHUNK]
        within = np.exp(np.outer(np.arange(width), turn))
        rows = (square @ within.view(float)).view(complex)
        total = (rows * np.exp(np.outer(width * np.arange(len(square)), turn))).sum(axis=0)
        amplitude[start : start + CHUNK] = dt * np.abs(total)
    return amplitude


def _smoothed(acceleration: FloatArray, dt: float, frequency: FloatArray, octaves: FloatArray) -> FloatArray:
    """The root mean square over a band centred on each frequency, which keeps the energy of the spectrum."""
    low, high = frequency * 2 ** (-octaves / 2), np.minimum(frequency * 2 ** (octaves / 2), 0.5 / dt)
    size = 1 << math.ceil(math.log2(4 * len(acceleration)))
    power = (dt * np.abs(np.fft.rfft(acceleration, size))) ** 2
    first, last = np.ceil(low * size * dt).astype(int), np.floor(high * size * dt).astype(int)
    narrow = last - first < POINTS_IN_BAND  # too few lines of the FFT: sample the band directly
    mean = np.empty(len(frequency))
    mean[~narrow] = [power[i : j + 1].mean() for i, j in zip(first[~narrow], last[~narrow], strict=True)]
    grid = low[narrow, None] + (high - low)[narrow, None] * (np.arange(POINTS_IN_BAND) + 0.5) / POINTS_IN_BAND
    mean[narrow] = (_exact(acceleration, dt, grid.ravel()).reshape(grid.shape) ** 2).mean(axis=1)
    return np.sqrt(mean)


def fourier_amplitude(acceleration: FloatArray, dt: float, periods: Floats, smoothing: Floats) -> FloatArray:
    """The amplitude in cm/s at each period in s, from samples in cm/s2 that are `dt` s apart.

    It is smoothed over that many octaves, and NaN above the Nyquist frequency.
    """
    periods, smoothing = np.broadcast_arrays(periods, smoothing)
    amplitude = np.full(periods.shape, np.nan)
    resolved = periods >= 2 * dt * (1 - 1e-9)
    raw, smooth = resolved & (smoothing == 0), resolved & (smoothing > 0)
    amplitude[raw] = _exact(acceleration, dt, 1 / periods[raw])
    if smooth.any():
        amplitude[smooth] = _smoothed(acceleration, dt, 1 / periods[smooth], smoothing[smooth])
    return amplitude
