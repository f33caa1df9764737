"""Peaks, integrals and durations of a record, by the definitions of Trifunac and Brady (1975a).

Samples of acceleration are in cm/s2, time steps in s, and filter corners in Hz.
"""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Codes, FloatArray, Floats
from ..core.units import ACC, DISP, GRAVITY, VEL, Motion
from ..models.codes import words_of
from ..models.trifunac_brady_1975.duration import arias_intensity
from . import motion as baseline
from .motion import can_filter, integrate, motions
from .record import Record, Series

BRACKET = 0.05 * GRAVITY
MOST_CHANGE = 0.10
"""A measure is withheld if taking out the baseline's error would change it by more than this share."""
UNITS = {
    "peak_acc": "cm/s²",
    "peak_vel": "cm/s",
    "peak_disp": "cm",
    "dur_acc": "s",
    "dur_vel": "s",
    "dur_disp": "s",
    "integral_acc": "cm²/s³",
    "integral_vel": "cm²/s",
    "integral_disp": "cm²·s",
    "rate_acc": "cm²/s⁴",
    "rate_vel": "cm²/s²",
    "rate_disp": "cm²",
    "arias": "cm/s",
    "dur_5_75": "s",
    "bracketed": "s",
    "cav": "cm/s",
}
NAMES = tuple(UNITS)


class Measures(NamedTuple):
    """One motion's peak, 5-95% duration, integral of the square, and rate, in cm and s. NaN is withheld."""

    peak: float = np.nan
    dur: float = np.nan
    integral: float = np.nan
    rate: float = np.nan


def _squared(samples: FloatArray) -> FloatArray:
    """The squares as floats, since those of a recorder's short integers would overflow."""
    return np.square(samples, dtype=float)


def _time_at(share: Floats, running: FloatArray, dt: float) -> Floats:
    """Return the time in s at which a running integral first reaches a share of its total, between samples."""
    if not running[-1] > 0:
        return share * np.nan
    level = share * running[-1]
    after = np.maximum(np.searchsorted(running, level), 1)
    step = running[after] - running[after - 1]
    return dt * (after - 1 + (level - running[after - 1]) / np.where(step > 0, step, 1))


def significant_duration(series: Series, last_share: float = 0.95) -> float:
    """The time in s in which the integral of the square grows from 5% to that share."""
    return float(
        np.ptp(_time_at(np.array([0.05, last_share]), integrate(_squared(series.samples), series.dt), series.dt))
    )


def duration_of(record: Record) -> float:
    """The 5-95% duration of its acceleration, in s."""
    return significant_duration(Series(record.acceleration, record.dt))


def _measured(series: Series) -> Measures:
    integral, seconds = np.trapezoid(_squared(series.samples), dx=series.dt), significant_duration(series)
    return Measures(np.abs(series.samples).max(), seconds, float(integral), float(integral / seconds))  # Eq. 10


def _if_stable(series: Series, corrected: Measures) -> Measures:
    """The measures that a correction of the baseline leaves nearly as they are."""
    pairs = zip(_measured(series), corrected, strict=True)
    return Measures(*(ours if abs(ours - other) <= MOST_CHANGE * other else np.nan for ours, other in pairs))


def _integrated(velocity: Series, displacement: Series) -> dict[Motion, Measures]:
    """The measures of motions that we integrated, as far as their baseline allows."""
    if baseline.velocity_drifts(velocity.samples):
        return {VEL: Measures(), DISP: Measures()}
    if baseline.has_settled(displacement.samples):
        return {VEL: _measured(velocity), DISP: _measured(displacement)}
    error = baseline.baseline_error(displacement.samples, displacement.dt)
    of_velocity = _if_stable(velocity, _measured(Series(velocity.samples - error.velocity, velocity.dt)))
    if baseline.displacement_drifts(displacement.samples):
        spoiled = baseline.velocity_is_offset(velocity.samples)
        return {VEL: Measures(of_velocity.peak) if spoiled else of_velocity, DISP: Measures()}
    level = displacement.samples - error.drift
    corrected = _measured(Series(level - error.offset, displacement.dt))._replace(peak=np.abs(level).max())
    return {VEL: of_velocity, DISP: _if_stable(displacement, corrected)}


def best_motions(record: Record) -> dict[Motion, Series]:
    """The producer's velocity and displacement; or else ours, integrated from the record's initial values."""
    velocity = Series(record.initial[0] + integrate(record.acceleration, record.dt), record.dt)
    displacement = Series(record.initial[1] + integrate(velocity.samples, record.dt), record.dt)
    return {VEL: record.velocity or velocity, DISP: record.displacement or displacement}


def _by_motion(record: Record, highpass: float) -> tuple[Series, dict[Motion, Measures]]:
    """The acceleration that was measured, and the measures of each motion."""
    if highpass:
        filtered = [Series(each, record.dt) for each in motions(record.acceleration, record.dt, highpass)]
        return filtered[ACC], dict(zip(Motion, map(_measured, filtered), strict=True))
    acceleration, best = Series(record.acceleration, record.dt), best_motions(record)
    if record.velocity and record.displacement:
        found = {motion: _measured(series) for motion, series in best.items()}
    else:
        found = _integrated(*best_motions(Record(record.acceleration, record.dt, initial=record.initial)).values())
        own = ((VEL, record.velocity), (DISP, record.displacement))
        found |= {motion: _measured(series) for motion, series in own if series}
    return acceleration, {ACC: _measured(acceleration), **found}


def of_record(record: Record, highpass: float = 0.0) -> dict[str, float]:
    """Every measure in `UNITS`; NaN where it is withheld. With `highpass` (Hz), all come from the filtered record."""
    if highpass and not can_filter(record.dt, highpass):
        return dict.fromkeys(NAMES, np.nan)
    acceleration, by_motion = _by_motion(record, highpass)
    found = {
        f"{kind}_{words_of(Motion)[motion]}": value
        for motion, measures in by_motion.items()
        for kind, value in measures._asdict().items()
    }
    size = np.abs(acceleration.samples)
    strong = np.flatnonzero(size >= BRACKET)
    found["arias"] = arias_intensity(found["integral_acc"])
    found["dur_5_75"] = significant_duration(acceleration, 0.75)
    found["bracketed"] = record.dt * np.ptp(strong) if strong.size else 0.0
    found["cav"] = np.trapezoid(size, dx=record.dt)
    return {name: float(found[name]) for name in NAMES}


def measure(acceleration: FloatArray, dt: float, name: Codes, highpass: Floats) -> Floats:
    """The measure at position `name` in `NAMES`, from samples in cm/s2, `dt` in s and `highpass` in Hz."""
    corners, which = np.unique(highpass, return_inverse=True)
    table = np.array([list(of_record(Record(acceleration, dt), corner).values()) for corner in corners])
    return table[which.reshape(np.shape(highpass)), name]


def _running(acceleration: FloatArray, dt: float, motion: int) -> FloatArray:
    """The running integral of a motion's square; all NaN where its duration is withheld."""
    running = integrate(_squared(motions(acceleration, dt)[motion]), dt)
    sound = motion == ACC or np.isfinite(_by_motion(Record(acceleration, dt), 0.0)[1][Motion(motion)].dur)
    return running if sound else running * np.nan


def husid(acceleration: FloatArray, dt: float, motion: int) -> Floats:
    """Rows of time (s) and the share of the integral reached by then, from samples in cm/s2; NaN if it drifts."""
    running = _running(acceleration, dt, motion)
    if not running[-1] > 0:
        return np.nan
    return np.column_stack([dt * np.arange(len(running)), running / running[-1]])


def time_of_share(acceleration: FloatArray, dt: float, share: Floats, motion: int) -> Floats:
    """The time in s at which the integral of a motion's square reaches a share, from samples in cm/s2."""
    return _time_at(share, _running(acceleration, dt, motion), dt)
