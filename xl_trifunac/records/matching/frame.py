"""The fixed parts of one spectral match: its oscillators, and the one way in which it may change a motion.

A motion here has a row for each component, and is padded at both ends by the longest period.
"""

from typing import NamedTuple

import numpy as np
from scipy import fft, signal

from ...core.arrays import FloatArray, IntArray
from ..oscillators import Oscillators
from ..rotation import DIRECTIONS
from ..target import Target

NEAR_THE_TOP = 0.8
"""A local peak of the response counts from this share of the highest one, or of the target."""


class Peaks(NamedTuple):
    """The local peaks of the oscillators' responses, in the order of the oscillators.

    Each has its `oscillator`, its `sample`, its unit `direction` among the components, and its `height` over the
    target. `highest` is each oscillator's largest height, which is the spectrum over the target.
    """

    oscillator: IntArray
    sample: IntArray
    direction: FloatArray
    height: FloatArray
    highest: FloatArray


def _along_the_median_direction(response: FloatArray) -> FloatArray:
    """Project the response to a pair on the direction whose peak is the median of all directions' peaks.

    That peak is at least RotD100 / sqrt(2), so points of the orbit that are nearer to rest cannot give it.
    """
    squares = response[0] ** 2 + response[1] ** 2
    peaks = np.abs(DIRECTIONS @ response[:, squares >= squares.max() / 2]).max(axis=1)
    direction = DIRECTIONS[np.argsort(peaks)[len(peaks) // 2]]
    return np.outer(direction, direction @ response)


class Frame:
    """The oscillators, frequencies and taper for matching a motion of `count` samples at rising periods in s.

    A pair is matched on a `percentile` of its directions, which is 50 or 100.
    """

    def __init__(self, count: int, dt: float, target: Target, periods: FloatArray, percentile: int) -> None:
        self.count, self.dt, self.periods, self.percentile = count, dt, periods, percentile
        low, high = periods[0], periods[-1]
        self._filters = self._recursive_filters(target)
        self._padded_count = fft.next_fast_len(2 * count, real=True)
        self.frequencies = np.maximum(fft.rfftfreq(self._padded_count, dt), 1e-9)
        self.band = 1 / (1 + (1.5 * high * self.frequencies) ** -4) / (1 + (low * self.frequencies) ** 8)
        """The gain that keeps a change within the matched periods."""
        from_the_ends = np.minimum(np.arange(count), np.arange(count)[::-1]) - 1
        self.taper = np.sin(np.pi / 2 * np.clip(from_the_ends / round(high / dt), 0, 1)) ** 2

    def _recursive_filters(self, target: Target) -> list[tuple[FloatArray, FloatArray]]:
        """Write each oscillator's exact step as a real filter that gives its pseudo-acceleration over the target."""
        oscillators = Oscillators.of(self.periods, np.full(len(self.periods), target.damping), self.dt)
        of_state, of_start, of_end = oscillators.step()
        forward = np.array([of_end, of_start - of_end * of_state.conj(), -of_start * of_state.conj()]).imag
        forward *= oscillators.pseudo_acceleration(1 / target.at(self.periods))
        backward = np.array([np.ones(len(of_state)), -2 * of_state.real, np.abs(of_state) ** 2])
        return list(zip(forward.T, backward.T, strict=True))

    def impulse_responses(self) -> FloatArray:
        """Return each oscillator's band-limited response to one sample, at lags from -`count` to `count` - 1."""
        impulse = np.eye(1, self.count)[0]
        responses = (self.band_limited(signal.lfilter(*each, impulse)) for each in self._filters)
        return np.array([np.roll(each, self.count)[: 2 * self.count] for each in responses])

    def peaks(self, motion: FloatArray) -> Peaks:
        """Find the peaks of each response. That to a pair is the length of its vector, whose largest is RotD100.

        For RotD50, only the part of that vector along the median direction counts.
        """
        found, highest = [], np.empty(len(self.periods))
        for oscillator, each in enumerate(self._filters):
            response = signal.lfilter(*each, motion)
            if len(motion) == 2 and self.percentile == 50:
                response = _along_the_median_direction(response)
            length = np.abs(response[0]) if len(motion) == 1 else np.sqrt(response[0] ** 2 + response[1] ** 2)
            highest[oscillator] = length.max()
            at = 1 + np.flatnonzero(length[1:-1] > NEAR_THE_TOP * min(highest[oscillator], 1))
            at = at[(length[at] > length[at - 1]) & (length[at] >= length[at + 1])]
            found.append((np.full(len(at), oscillator), at, response[:, at].T, length[at[:, None] + (-1, 0, 1)]))
        oscillators, samples, vectors, around = map(np.concatenate, zip(*found, strict=True))
        before, middle, after = around.T
        height = middle + (after - before) ** 2 / (8 * (2 * middle - before - after))  # the top of their parabola
        np.maximum.at(highest, oscillators, height)
        return Peaks(oscillators, samples, vectors / middle[:, None], height, highest)

    def band_limited(self, series: FloatArray) -> FloatArray:
        """Return a series filtered to the matched periods. It is over twice as long, and wraps round."""
        return fft.irfft(fft.rfft(series, self._padded_count) * self.band, self._padded_count)

    def change(self, motion: FloatArray, gain: FloatArray) -> FloatArray:
        """Filter a motion by a gain at `frequencies`, in a form that has no final velocity or displacement.

        That form is the second difference of a tapered displacement.
        """
        to_displacement = np.zeros(len(gain))
        to_displacement[1:] = -gain[1:] / (2 * np.sin(np.pi * self.frequencies[1:] * self.dt)) ** 2
        displacement = fft.irfft(fft.rfft(motion, self._padded_count) * to_displacement, self._padded_count)
        return np.diff(np.pad(displacement[:, : self.count] * self.taper, ((0, 0), (1, 1))), 2)
