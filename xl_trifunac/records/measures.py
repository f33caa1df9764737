"""Peaks, integrals and durations of a record, by the definitions of Trifunac and Brady (1975a)."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Codes, FloatArray, Floats
from ..core.units import ACC, GRAVITY
from ..models.trifunac_brady_1975.duration import arias_intensity
from .motion import can_filter, displacement_drifts, integrate, motions, velocity_drifts, velocity_is_offset

BRACKET = 0.05 * GRAVITY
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
}
NAMES = tuple(UNITS)


class _Motion(NamedTuple):
    """`running` is the running integral of the square. Each is all NaN where drift has spoiled it."""

    series: FloatArray
    running: FloatArray


def _sound_motions(acceleration: FloatArray, dt: float, highpass: float = 0.0) -> list[_Motion]:
    acc, vel, disp = (_Motion(each, integrate(each**2, dt)) for each in motions(acceleration, dt, highpass))
    if highpass:
        return [acc, vel, disp]
    spoiled = _Motion(acc.series * np.nan, acc.series * np.nan)
    if velocity_drifts(vel.series):
        return [acc, spoiled, spoiled]
    if displacement_drifts(disp.series):
        return [acc, vel._replace(running=spoiled.running) if velocity_is_offset(vel.series) else vel, spoiled]
    return [acc, vel, disp]


def _time_at(share: Floats, running: FloatArray, dt: float) -> Floats:
    """When the running integral first reaches a share of its total, interpolated between samples."""
    if not running[-1] > 0:
        return share * np.nan
    level = share * running[-1]
    after = np.maximum(np.searchsorted(running, level), 1)
    step = running[after] - running[after - 1]
    return dt * (after - 1 + (level - running[after - 1]) / np.where(step > 0, step, 1))


def _measures(acceleration: FloatArray, dt: float, highpass: float) -> list[float]:
    if highpass and not can_filter(dt, highpass):
        return [np.nan] * len(NAMES)
    found: dict[str, float] = {}
    series = _sound_motions(acceleration, dt, highpass)
    for motion, each in zip(("acc", "vel", "disp"), series, strict=True):
        peak, running = np.abs(each.series).max(), each.running
        start, end = _time_at(np.array([0.05, 0.95]), running, dt)
        found |= {f"peak_{motion}": peak, f"dur_{motion}": end - start, f"integral_{motion}": running[-1]}
        found[f"rate_{motion}"] = running[-1] / (end - start)  # Eq. 10
    found["arias"] = float(arias_intensity(found["integral_acc"]))
    found["dur_5_75"] = np.ptp(_time_at(np.array([0.05, 0.75]), series[ACC].running, dt))
    strong = np.flatnonzero(np.abs(series[ACC].series) >= BRACKET)
    found["bracketed"] = dt * np.ptp(strong) if strong.size else 0.0
    return [found[name] for name in NAMES]


def measure(acceleration: FloatArray, dt: float, name: Codes, highpass: Floats) -> Floats:
    """The measure at position `name` in `NAMES`."""
    corners, which = np.unique(highpass, return_inverse=True)
    table = np.array([_measures(acceleration, dt, corner) for corner in corners])
    return table[which.reshape(np.shape(highpass)), name]


def husid(acceleration: FloatArray, dt: float, motion: int) -> Floats:
    """Rows of time and the share of the integral reached by then; NaN where the motion drifts."""
    running = _sound_motions(acceleration, dt)[motion].running
    if not running[-1] > 0:
        return np.nan
    return np.column_stack([dt * np.arange(len(running)), running / running[-1]])


def time_of_share(acceleration: FloatArray, dt: float, share: Floats, motion: int) -> Floats:
    return _time_at(share, _sound_motions(acceleration, dt)[motion].running, dt)
