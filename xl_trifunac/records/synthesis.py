"""A scenario's accelerogram, from Trifunac's Fourier spectrum and durations. Nothing here is fitted to recordings.

Seeded noise is windowed in three bands of frequency, each for its own duration, and filtered to the Fourier spectrum.
The spectrum and the windows are then corrected a few times, until the motion has the predicted response spectrum and
duration of acceleration.
"""

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from ..core.units import Motion
from ..models.response_spectrum import predicted_psa
from ..models.trifunac_1993.spectra import fourier_amplitude
from ..models.trifunac_brady_1975.duration import duration
from .measures import significant_duration
from .motion import integrate
from .record import Series
from .response import pseudo_acceleration

DT = 0.01
"""The time step, in s."""
CORRECTIONS = 4
PERIODS = np.geomspace(0.1, 5, 52)
"""The periods in s at which the response spectrum is corrected."""
DAMPING, SMOOTHING_DECADES = 0.05, 0.1
HIGH_PASS_HZ, FAULT_MODEL = 0.1, 3
BAND_CENTRES_HZ = 5.0, 1.0, 0.2
"""The frequencies that take the durations of acceleration, velocity and displacement."""
SHORTEST_DURATION, TAPERED_SHARE = 2.0, 0.5
LENGTH_IN_DURATIONS, ADDED_SECONDS = 1.75, 15.0
"""A motion lasts so many times its longest band's duration, and so many seconds more."""
ROOT_MEAN_SQUARE_OVER_MEDIAN = math.exp(0.5772 / 2)
"""FS_SPECTRUM is a mean of logarithms, which for noise lies under the root mean square by half Euler's constant."""


class Shaking(NamedTuple):
    """The scenario of a synthetic motion. Lengths are in km; `soil` and `component` are their codes."""

    magnitude: float
    distance: float
    depth: float
    sediment_depth: float
    soil: int
    component: int = 0
    p: float = 0.5

    def durations(self) -> list[float]:
        """Return the median durations of acceleration, velocity and displacement, in s."""
        site = 2 - self.soil
        medians = (duration(motion, self.magnitude, self.distance, site, self.component, 0.5) for motion in Motion)
        return [float(np.fmax(each, SHORTEST_DURATION)) for each in medians]

    def amplitudes(self, frequencies: FloatArray) -> FloatArray:
        """Return the root mean square Fourier amplitude in cm/s at frequencies in Hz, high-passed."""
        median = fourier_amplitude(*self._replace(p=0.5), np.clip(1 / frequencies, 0.01, 100), FAULT_MODEL)
        return median * ROOT_MEAN_SQUARE_OVER_MEDIAN / np.sqrt(1 + (HIGH_PASS_HZ / frequencies) ** 8)


def noise(seed: int, component: int, count: int) -> FloatArray:
    """Return standard normal noise. It is made from PCG64's integers, which alone numpy promises to keep."""
    from scipy.special import ndtri  # slow to import, and only needed here

    integers = np.random.PCG64([seed, component]).random_raw(count) >> np.uint64(12)
    return ndtri((integers + 0.5) / 2.0**52)


def _window(times: FloatArray, seconds: float) -> FloatArray:
    """Return Saragoni and Hart's window as Boore (2003) sets it, with unit energy and that 5-95% duration."""
    along = 0.474 * times / seconds
    window = along**1.253 * np.exp(-6.266 * along)
    return window / np.sqrt(window @ window * DT)


def _minimum_phase(amplitudes: FloatArray) -> ComplexArray:
    """Return the causal filter that has those amplitudes, so that nothing arrives before the first wave."""
    cepstrum = np.fft.irfft(np.log(np.maximum(amplitudes, 1e-9 * amplitudes.max())))
    middle = len(cepstrum) // 2
    cepstrum[1:middle] *= 2
    cepstrum[middle + 1 :] = 0
    return np.exp(np.fft.rfft(cepstrum))


def _final_state(acceleration: FloatArray) -> FloatArray:
    velocity = integrate(acceleration, DT)
    return np.array([velocity[-1], integrate(velocity, DT)[-1]])


def _brought_to_rest(acceleration: FloatArray, times: FloatArray, window: FloatArray) -> FloatArray:
    """Taper a motion's end, and take from it the multiple of (a + b t) times the window that leaves it at rest."""
    taper = np.sin(np.pi / 2 * np.minimum((1 - times / times[-1]) / TAPERED_SHARE, 1)) ** 2
    tapered = acceleration * taper
    tapered[0] = 0
    shapes = np.array([window * taper, window * taper * times])
    weights = np.linalg.solve(np.column_stack([_final_state(each) for each in shapes]), _final_state(tapered))
    return tapered - weights @ shapes


def _smoothed(values: FloatArray) -> FloatArray:
    """Smooth values at `PERIODS` with a Gaussian in the logarithm of the period."""
    apart = np.subtract.outer(np.log10(PERIODS), np.log10(PERIODS))
    weights = np.exp(-0.5 * (apart / SMOOTHING_DECADES) ** 2)
    return weights @ values / weights.sum(axis=1)


def synthetic_acceleration(shaking: Shaking, seed: int) -> FloatArray:
    """Return a scenario's accelerogram in cm/s2, at steps of `DT`. It starts and ends at rest.

    Where the models give no spectrum, it is one NaN.
    """
    durations = shaking.durations()
    count = round(math.ceil(LENGTH_IN_DURATIONS * max(durations) + ADDED_SECONDS) / DT)
    padded_count = 1 << (2 * count - 1).bit_length()
    times, frequencies = np.arange(count, dtype=np.float64) * DT, np.maximum(np.fft.rfftfreq(padded_count, DT), 1e-9)
    amplitudes, target = shaking.amplitudes(frequencies), np.asarray(predicted_psa(*shaking, PERIODS, DAMPING))
    if not (np.isfinite(amplitudes).all() and (target > 0).all()):
        return np.array([np.nan])
    log_periods = -np.log(frequencies)
    bands = np.array([np.interp(log_periods, -np.log(BAND_CENTRES_HZ), own) for own in np.eye(len(durations))])
    samples = noise(seed, shaking.component, count)

    def shaped(amplitudes: FloatArray, stretch: float) -> FloatArray:
        windows = np.array([_window(times, stretch * each) for each in durations])
        windowed = (bands * np.fft.rfft(samples * windows, padded_count)).sum(axis=0)
        filtered = np.fft.irfft(windowed * _minimum_phase(amplitudes))[:count] / math.sqrt(DT)
        return _brought_to_rest(filtered, times, windows[0])

    stretch = 1.0
    for _ in range(CORRECTIONS):
        trial = shaped(amplitudes, stretch)
        shortfall = _smoothed(np.log(target / pseudo_acceleration(trial, DT, PERIODS, DAMPING)))
        amplitudes = amplitudes * np.exp(np.interp(log_periods, np.log(PERIODS), shortfall))
        stretch *= durations[0] / significant_duration(Series(trial, DT))
    return shaped(amplitudes, stretch)
