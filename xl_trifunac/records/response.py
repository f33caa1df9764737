"""Response spectra, exact for a record that is linear between its samples (Nigam and Jennings 1969).

`oscillators` holds the method. Only the largest |Im z| of each oscillator is wanted, so instead of stepping
through every sample, the record is cut into blocks and the peak is sought from coarse to fine:

1. `blocks`: the exact state at the start of every block.
2. `grid`: from those, the few blocks that could hold the peak.
3. `_raise_peaks`: those blocks, sample by sample and between the samples.

The free vibration after the record counts too.
"""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..core.arrays import Codes, ComplexArray, FloatArray, Floats, IntArray
from .blocks import Blocks, BlockStep, block_states
from .grid import SamplingGrid
from .oscillators import Oscillators, Step, powers

SUBSTEPS = 32
"""Times searched between two samples."""
OSCILLATORS_AT_ONCE, STATES_AT_ONCE, BLOCKS_AT_ONCE, STEPS_AT_ONCE = 250, 1_000_000, 512, 256
"""Limits on the size of working arrays."""


class Ordinate(IntEnum):
    """The number is the power of omega by which pseudo-acceleration is divided."""

    PSA = 0
    PSV = 1
    SD = 2


class Prepared(NamedTuple):
    """The coefficients of some oscillators, which do not depend on the samples.

    `turns` is the factor on z at each substep, in a row of its own.
    """

    oscillators: Oscillators
    step: Step
    block_step: BlockStep
    grid: SamplingGrid
    turns: ComplexArray


@lru_cache(maxsize=8)
def prepared(roots: bytes, dt: float) -> Prepared:
    """Work out the coefficients for some oscillators' roots. Records with one time step (s) share them."""
    oscillators = Oscillators(np.frombuffer(roots, complex), dt)
    turns = powers(np.exp(oscillators.root * (dt / SUBSTEPS)), SUBSTEPS - 1)
    step = oscillators.step()
    return Prepared(oscillators, step, BlockStep.of(step), SamplingGrid.of(oscillators), turns)


def _at_samples(step: Step, samples: FloatArray, start: ComplexArray) -> ComplexArray:
    """z through some blocks, each a column of `samples` with its own `step` and `start`."""
    z = np.empty(samples.shape, complex)
    z[0] = start
    np.multiply(step.of_end, samples[1:], out=z[1:])
    z[1:] += step.of_start * samples[:-1]
    for before, after in zip(z, z[1:], strict=False):
        after += before * step.of_state
    return z


def _overshoot(bend: ComplexArray, oscillators: Oscillators) -> FloatArray:
    """The most by which |Im z| within a step can exceed that at its ends. `bend` is z'' at the step's start.

    Within a step z is a straight line plus a decaying spiral, so z'' only turns and decays.
    """
    size, omega, dt = np.abs(bend), oscillators.omega, oscillators.dt
    by_curvature = (np.abs(bend.imag) + size * (omega * dt)) * (dt**2 / 8)
    by_radius = size * np.minimum(dt**2 / 8, 2 / omega**2)
    return np.minimum(by_curvature, by_radius)


def _between_samples(z: ComplexArray, spiral: ComplexArray, rise: FloatArray, turns: ComplexArray) -> FloatArray:
    """The largest |Im z| within some steps. From `z`, the line climbs by `rise` in the step, and the `spiral` turns.

    `turns` is overwritten.
    """
    within = np.multiply.outer(np.arange(SUBSTEPS) / SUBSTEPS, rise)
    within += (z - spiral).imag
    within += np.multiply(turns, spiral, out=turns).imag
    return np.abs(within, out=within).max(axis=0)


def _raise_peaks(peaks: FloatArray, known: Prepared, which: IntArray, samples: FloatArray, start: ComplexArray) -> None:
    """Raise `peaks` of |Im z| to those in some blocks. Each is a column of `samples`, for the oscillator `which`."""
    z = _at_samples(Step(*(factor[which] for factor in known.step)), samples, start)
    size = np.abs(z.imag)
    np.maximum.at(peaks, which, size.max(axis=0))

    oscillators = known.oscillators.some(which)
    root, dt = oscillators.root, oscillators.dt
    slope = (samples[1:] - samples[:-1]) / dt
    bend = (z[:-1] * root + samples[:-1]) * root + slope
    steps = np.flatnonzero(np.maximum(size[:-1], size[1:]) + _overshoot(bend, oscillators) > peaks[which])
    for first in range(0, len(steps), STEPS_AT_ONCE):
        some = steps[first : first + STEPS_AT_ONCE]
        column = some % len(which)
        owner, inverse = which[column], 1 / root[column]
        spiral, rise = bend.take(some) * inverse**2, -dt * slope.take(some) * inverse.imag
        np.maximum.at(peaks, owner, _between_samples(z.take(some), spiral, rise, known.turns.take(owner, axis=1)))


def _peaks(blocks: Blocks, oscillators: Oscillators) -> FloatArray:
    """The largest |Im z| of each oscillator."""
    known = prepared(oscillators.root.tobytes(), oscillators.dt)
    starts, last = block_states(blocks, known.block_step)
    owners, chosen, peaks = known.grid.candidates(blocks, starts, oscillators.free_peak(last))
    for first in range(0, len(chosen), BLOCKS_AT_ONCE):
        which, block = owners[first : first + BLOCKS_AT_ONCE], chosen[first : first + BLOCKS_AT_ONCE]
        _raise_peaks(peaks, known, which, np.ascontiguousarray(blocks.samples[block].T), starts[block, which])
    return peaks


def pseudo_acceleration(acceleration: FloatArray, dt: float, periods: Floats, damping: Floats) -> FloatArray:
    """Omega squared times the peak relative displacement, in the units of the samples.

    `dt` and `periods` are in s, and `damping` is a fraction of critical. A period of 0 gives the record's own peak.
    """
    acceleration, shape = np.asarray(acceleration, float), np.broadcast(periods, damping).shape
    periods, damping = np.full(shape, periods, float), np.full(shape, damping, float)
    record_peak = np.abs(acceleration).max()
    spectrum = np.full(shape, record_peak)
    flexible = np.argsort(periods, axis=None)[np.count_nonzero(periods <= 0) :]  # so that like ones are neighbours
    if len(flexible):
        oscillators = Oscillators.of(periods.flat[flexible], damping.flat[flexible], dt)
        blocks = Blocks.of(acceleration / record_peak)  # scaled to suit single precision
        count = max(1, min(OSCILLATORS_AT_ONCE, STATES_AT_ONCE // len(blocks.samples)))
        groups = (oscillators.some(slice(at, at + count)) for at in range(0, len(oscillators.root), count))
        peaks = np.concatenate([_peaks(blocks, group) for group in groups])
        spectrum.flat[flexible] = record_peak * oscillators.pseudo_acceleration(peaks)
    return spectrum


def spectral_ordinate(acceleration: FloatArray, dt: float, periods: Floats, damping: Floats, kind: Codes) -> FloatArray:
    """An `Ordinate` in cm/s2, cm/s or cm, from samples in cm/s2, with `dt` and `periods` in s."""
    return pseudo_acceleration(acceleration, dt, periods, damping) * (periods / (2 * np.pi)) ** kind
