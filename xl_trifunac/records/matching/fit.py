"""Fit a motion's spectrum to a target by damped least squares, while its Husid curve is held.

Every sum is in double precision. Each step picks the peaks that it will move, so the rounding of single precision,
which differs between processors, can lead the steps to quite another motion.
"""

from typing import NamedTuple

import numpy as np
from scipy import ndimage, signal

from ...core.arrays import FloatArray, IntArray
from .frame import Frame, Peaks

FOURIER_PASSES, SMOOTHING_DECADES, FADE_DECADES = 3, 0.05, 0.3
MOST_STEPS, MOST_TRIES, CLOSE_ENOUGH = 30, 8, 0.03
FIRST_DAMPING, LEAST_DAMPING = 0.1, 0.003
"""Levenberg and Marquardt's damping of a step."""
FURTHER_PEAKS = 3
"""The peaks above the target that are lowered for each oscillator, besides its highest."""
HUSID_SHARES = np.array([0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95])
HUSID_WEIGHTS = 0.1 / np.sqrt(HUSID_SHARES * (1 - HUSID_SHARES))
ENVELOPE_FLOOR = 0.02
"""The weight of a change where the seed is silent, as a share of that where it is strongest."""


class Husid:
    """Some points of each component's Husid curve, at the times when the seed reaches `HUSID_SHARES`."""

    def __init__(self, seed: FloatArray) -> None:
        running = np.cumsum(seed**2, axis=1)
        samples = np.array([np.searchsorted(each, HUSID_SHARES * each[-1]) for each in running])
        self._is_before = np.arange(seed.shape[1]) <= samples[:, :, None]
        self._of_seed = self._shares(seed)

    def _shares(self, motion: FloatArray) -> FloatArray:
        squares = motion[:, None] ** 2
        return (self._is_before * squares).sum(axis=2) / squares.sum(axis=2)

    def misfits(self, motion: FloatArray) -> FloatArray:
        """Return the weighted shortfall of each point from the seed's."""
        return (HUSID_WEIGHTS * (self._of_seed - self._shares(motion))).ravel()

    def rows(self, motion: FloatArray) -> FloatArray:
        """Return the weighted slope of each point with each sample, with the shape (points, components, samples)."""
        rows = np.zeros((len(motion), len(HUSID_SHARES), *motion.shape))
        for at, (component, shares) in enumerate(zip(motion, self._shares(motion), strict=True)):
            slopes = (self._is_before[at] - shares[:, None]) * 2 * component / (component @ component)
            rows[at, :, at] = HUSID_WEIGHTS[:, None] * slopes
        return rows.reshape(-1, *motion.shape)


class Trial(NamedTuple):
    """A motion, the peaks of its responses, and the misfits of its Husid curve."""

    motion: FloatArray
    peaks: Peaks
    husid_misfits: FloatArray

    @property
    def cost(self) -> float:
        return float(np.sum(np.log(self.peaks.highest) ** 2) + np.sum(self.husid_misfits**2))


def _fourier_pass(frame: Frame, motion: FloatArray) -> FloatArray:
    """Multiply a motion's Fourier spectrum by the smoothed shortfall of its response spectrum.

    The gain fades to 1 outside the matched periods. But a reduction carries on to all shorter periods, whose
    acceleration would otherwise hold the stiffest oscillators above the target.
    """
    decades = np.log10(frame.periods)
    shortfall = -np.log(frame.peaks(motion).highest)
    smoothed = ndimage.gaussian_filter1d(shortfall, SMOOTHING_DECADES / (decades[1] - decades[0]), mode="nearest")
    with_fades = [decades[0] - FADE_DECADES, *decades, decades[-1] + FADE_DECADES]
    log_gain = np.interp(-np.log10(frame.frequencies), with_fades, [min(smoothed[0], 0), *smoothed, 0])
    return motion + frame.change(motion, np.expm1(log_gain))


def _envelope(frame: Frame, seed: FloatArray) -> FloatArray:
    """Return the weight of a change at each sample, so that changes fall where the seed is strong."""
    window = signal.windows.hann(2 * round(frame.periods[-1] / frame.dt / 2) + 1)
    strength = np.sqrt(np.maximum(signal.fftconvolve((seed**2).sum(axis=0), window, "same"), 0))
    return np.sqrt((strength / strength.max() + ENVELOPE_FLOOR) * frame.taper)


def _peaks_to_move(peaks: Peaks) -> IntArray:
    """Pick each oscillator's highest peak, and a few more that stand above the target."""
    order = np.lexsort((-peaks.height, peaks.oscillator))
    rank = np.arange(len(order)) - np.searchsorted(peaks.oscillator, peaks.oscillator)
    return order[(rank == 0) | ((rank <= FURTHER_PEAKS) & (peaks.height[order] > 1))]


class Fitter:
    """The steps that lead from one scaled seed to its match."""

    def __init__(self, frame: Frame, seed: FloatArray) -> None:
        self.frame, self.seed, self.husid = frame, seed, Husid(seed)
        self.envelope = _envelope(frame, seed)
        self.impulse_responses = frame.impulse_responses()
        self.damping = FIRST_DAMPING

    def _trial(self, motion: FloatArray) -> Trial:
        return Trial(motion, self.frame.peaks(motion), self.husid.misfits(motion))

    def _linearised(self, now: Trial) -> tuple[FloatArray, FloatArray]:
        """Return a row of weighted slopes, and the misfit, for each peak to move and each point of the Husid curve.

        A peak's slopes are its oscillator's impulse response, reversed in time from the peak.
        """
        peaks, moved, count = now.peaks, _peaks_to_move(now.peaks), self.frame.count
        of_husid = self.frame.band_limited(self.husid.rows(now.motion))[..., :count]
        rows = np.empty((len(moved) + len(of_husid), *now.motion.shape))
        for row, peak in zip(rows, moved, strict=False):
            reversed_response = self.impulse_responses[peaks.oscillator[peak], peaks.sample[peak] + count :: -1][:count]
            np.multiply(peaks.direction[peak, :, None], reversed_response, out=row)
        rows[len(moved) :] = of_husid
        rows *= self.envelope
        return rows.reshape(len(rows), -1), np.concatenate([1 - peaks.height[moved], now.husid_misfits])

    def _step(self, now: Trial) -> Trial | None:
        """Return a better trial, damping the step more until it is one; or None if no step helps."""
        rows, misfits = self._linearised(now)
        products = rows @ rows.T
        for _ in range(MOST_TRIES):
            damped = products + self.damping * np.diag(np.diag(products) + 1e-300)
            weights = np.linalg.solve(damped, misfits)
            wanted = (weights @ rows).reshape(now.motion.shape) * self.envelope
            trial = self._trial(now.motion + self.frame.change(wanted, self.frame.band))
            if trial.cost < now.cost:
                self.damping = max(self.damping / 3, LEAST_DAMPING)
                return trial
            self.damping *= 4
        return None

    def matched(self) -> FloatArray:
        """Return the seed, matched as closely as the steps get."""
        motion = self.seed
        for _ in range(FOURIER_PASSES):
            motion = _fourier_pass(self.frame, motion)
        return self.improved(motion, MOST_STEPS)

    def improved(self, motion: FloatArray, most_steps: int) -> FloatArray:
        """Return a motion after some steps, which stop once it is close enough."""
        now = self._trial(motion)
        for _ in range(most_steps):
            if np.abs(now.peaks.highest - 1).max() < CLOSE_ENOUGH or (better := self._step(now)) is None:
                break
            now = better
        return now.motion
