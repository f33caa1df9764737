"""Match a record, or a pair on RotD50 or RotD100, to a target spectrum, and measure what that did to it."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import TrifunacError
from ..response import pseudo_acceleration
from ..rotation import rotated_spectrum
from ..target import Target

STEPS_IN_A_PERIOD = 10
"""The least number of time steps in the shortest period. A coarser record is subdivided."""
FITTED_A_DECADE, JUDGED_A_DECADE = 100, 437
"""The periods at which a match is fitted, and judged. Notches can hide between those of the fit."""
NOTCH, MENDING_STEPS = 0.07, 8
"""The period of each misfit beyond this joins those of the fit, for so many further steps."""
MOST_WORK = 100_000
"""A limit on the samples of each component, once subdivided and padded, times the decades of period."""
MOST_MISFIT, MOST_MEAN_MISFIT = 0.10, 0.02
"""A match falls short beyond this largest misfit, or this root mean square."""
TOO_LONG = (
    f"the limit is {MOST_WORK:,} samples times decades of period, at a step of a tenth of the shortest period or "
    "less; shorten the record, or raise the shortest period"
)


class Misfit(NamedTuple):
    """A spectrum's departure from its target, as a share: the `largest` with its `period` in s, and the rms."""

    largest: float
    period: float
    root_mean_square: float

    @property
    def falls_short(self) -> bool:
        return self.largest > MOST_MISFIT or self.root_mean_square > MOST_MEAN_MISFIT

    def __str__(self) -> str:
        return (
            f"{self.root_mean_square:.1%} as a root mean square, and reaches {self.largest:.1%} at {self.period:.3g} s"
        )


class Match(NamedTuple):
    """A matched `motion` and its scaled `seed`, in cm/s2 at steps of `dt` s, with a row for each component.

    `scale` is the factor that is in the seed, and `misfit` is the motion's.
    """

    motion: FloatArray
    seed: FloatArray
    dt: float
    scale: float
    misfit: Misfit


def spectrum_of(motion: FloatArray, dt: float, periods: FloatArray, damping: float, percentile: int) -> FloatArray:
    """Return the pseudo-acceleration of a motion with one row, or the RotD50 or RotD100 of one with two."""
    if len(motion) == 1:
        return pseudo_acceleration(motion[0], dt, periods, damping)
    return rotated_spectrum(motion[0], motion[1], dt, periods, damping, percentile)


def _periods(low: float, high: float, in_a_decade: int) -> FloatArray:
    return np.geomspace(low, high, math.ceil(in_a_decade * math.log10(high / low)) + 1)


def _misfits(motion: FloatArray, dt: float, target: Target, periods: FloatArray, percentile: int) -> FloatArray:
    return np.abs(spectrum_of(motion, dt, periods, target.damping, percentile) / target.at(periods) - 1)


def _summed_up(misfits: FloatArray, periods: FloatArray) -> Misfit:
    return Misfit(float(misfits.max()), float(periods[misfits.argmax()]), float(np.sqrt(np.mean(misfits**2))))


def misfit_of(motion: FloatArray, dt: float, target: Target, low: float, high: float) -> Misfit:
    """Measure the misfit of a motion, or of a pair's RotD100, from `low` to `high` s."""
    periods = _periods(low, high, JUDGED_A_DECADE)
    return _summed_up(_misfits(motion, dt, target, periods, 100), periods)


def _notches(misfits: FloatArray, periods: FloatArray) -> FloatArray:
    """Return the periods in s at which the misfit has a peak beyond `NOTCH`."""
    return periods[1:-1][misfits[1:-1] > np.maximum(NOTCH, np.maximum(misfits[:-2], misfits[2:]))]


def _splits(dt: float, low: float) -> int:
    return math.ceil(STEPS_IN_A_PERIOD * dt / low - 1e-9)


def is_too_long(count: int, dt: float, low: float, high: float) -> bool:
    """Whether matching so many samples, `dt` s apart, from `low` to `high` s is beyond `MOST_WORK`."""
    return (count + 2 * high / dt) * _splits(dt, low) * max(1, math.log10(high / low)) > MOST_WORK


def what_would_fit(count: int, dt: float, low: float, high: float) -> str:
    """Say to what length a record that is too long to match could be cut, and from what period it could be matched."""
    samples = MOST_WORK / (_splits(dt, low) * max(1, math.log10(high / low))) - 2 * high / dt
    periods = (float(f"{each:.2g}") for each in np.geomspace(low, high, 200)[1:])
    shortest = next((each for each in periods if each < high and not is_too_long(count, dt, each, high)), None)
    seconds = math.floor((samples - 1) * dt)
    cures = [f"cut it from {count * dt:.0f} s to {seconds} s"] if seconds > 0 else []
    cures += [f"raise the shortest period to {shortest:g} s"] if shortest else []
    return ", or ".join(cures) or "match over fewer periods"


def _prepared(seed: FloatArray, dt: float, low: float, high: float) -> tuple[FloatArray, float]:
    """Subdivide a seed, pad it by `high` s at each end, and cancel its final velocity within the last pad."""
    splits, count = _splits(dt, low), seed.shape[1]
    times = np.arange((count - 1) * splits + 1) / splits
    dt, pad = dt / splits, round(high / (dt / splits))
    padded = np.pad([np.interp(times, np.arange(count), each) for each in seed], ((0, 0), (pad, pad)))

    brake = np.sin(np.linspace(0, np.pi, pad)) ** 2
    padded[:, -pad:] -= padded.sum(axis=1, keepdims=True) * brake / brake.sum()
    return padded, dt


def match(
    seed: FloatArray, dt: float, target: Target, low: float, high: float, highpass: float = 0.0, percentile: int = 100
) -> Match:
    """Match a seed in cm/s2, with a row for each of its one or two components, to a target from `low` to `high` s.

    The result is longer by `high` s at each end. It keeps the seed's own drift, unless `highpass` (Hz) filters that.
    A pair is matched on that `percentile` of its directions.
    """
    from .fit import Fitter  # these need SciPy, which takes a second to import
    from .frame import Frame

    if is_too_long(seed.shape[1], dt, low, high):
        raise TrifunacError(f"the record is too long to match: {what_would_fit(seed.shape[1], dt, low, high)}")
    padded, dt = _prepared(seed, dt, low, high)
    frame = Frame(padded.shape[1], dt, target, _periods(low, high, FITTED_A_DECADE), percentile)
    if highpass:
        padded = frame.change(padded, 1 / (1 + (highpass / frame.frequencies) ** 8))
    scale = float(np.exp(-np.log(frame.peaks(padded).highest).mean()))
    motion = Fitter(frame, scale * padded).matched()
    judged = _periods(low, high, JUDGED_A_DECADE)
    misfits = _misfits(motion, dt, target, judged, percentile)
    if misfits.max() > NOTCH:
        frame = Frame(frame.count, dt, target, np.union1d(frame.periods, _notches(misfits, judged)), percentile)
        mended = Fitter(frame, scale * padded).improved(motion, MENDING_STEPS)
        if (of_mended := _misfits(mended, dt, target, judged, percentile)).max() < misfits.max():
            motion, misfits = mended, of_mended
    return Match(motion, scale * padded, dt, scale, _summed_up(misfits, judged))
