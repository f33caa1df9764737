"""Response spectra, exact for a record that is linear between its samples (Nigam and Jennings 1969).

`oscillators` holds the method. Only the largest |Im z| of each oscillator is wanted, so instead of stepping
through every sample, the record is cut into blocks and the peak is sought from coarse to fine:

1. `_block_states`: the exact state at the start of every block.
2. `_grid_peaks`: from those, the response on a grid of times inside each block, by one matrix product.
3. `_candidates`: the few blocks that could hold the peak. The test is an upper bound, so none is missed.
4. `_exact_peaks`: those blocks, sample by sample and between the samples.

The free vibration after the record counts too.
"""

import math
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Codes, ComplexArray, FloatArray, Floats, IntArray
from .oscillators import Oscillators

BLOCK = 16
"""Time steps in a block."""
GRID_RADIANS = 0.8
"""The most that an oscillator should turn between two times of its grid."""
GRID_SIZES = np.array([1, 2, 4, 8, 16, 32, 48, 64, 128, 256])
"""The intervals into which a block's grid may be cut. Each divides BLOCK, or is a multiple of it."""
SUBSTEPS = 32
"""Times searched between two samples."""
SINGLE_PRECISION = 1e-4
"""A generous bound on the relative rounding of the grid."""
OSCILLATORS_AT_ONCE, STATES_AT_ONCE, GRID_AT_ONCE, BLOCKS_AT_ONCE = 250, 1_000_000, 75_000, 512
"""Limits on the size of working arrays."""


class Ordinate(IntEnum):
    """The number is the power of omega by which pseudo-acceleration is divided."""

    PSA = 0
    PSV = 1
    SD = 2


def _as_blocks(samples: FloatArray) -> FloatArray:
    """A row of BLOCK + 1 samples for each block, its last being the next block's first. The ground comes to rest."""
    padded = np.zeros((len(samples) // BLOCK + 1) * BLOCK + 1)
    padded[: len(samples)] = samples
    return np.column_stack([padded[:-1].reshape(-1, BLOCK), padded[BLOCK::BLOCK]])


def _powers(factors: ComplexArray, highest: int) -> ComplexArray:
    """A row for each power from 0."""
    powers = np.ones((highest + 1, len(factors)), complex)
    powers[1:] = factors
    return np.cumprod(powers, axis=0, dtype=complex)


def _block_states(blocks: FloatArray, oscillators: Oscillators) -> ComplexArray:
    """z at the start of each block and after the last: a row for each block, and a column for each oscillator."""
    step = oscillators.step()
    after_steps = _powers(step.of_state, BLOCK)
    to_block_end = after_steps[-2::-1]
    weights = np.zeros((BLOCK + 1, len(oscillators.root)), complex)
    weights[:-1] += to_block_end * step.of_start
    weights[1:] += to_block_end * step.of_end

    # What each block adds from rest. Complex numbers are pairs of reals, so a real product serves.
    run = math.isqrt(len(blocks)) + 1
    states = np.zeros((run * run, len(oscillators.root)), complex)
    np.matmul(blocks, weights.view(float), out=states[1 : len(blocks) + 1].view(float))

    # Each state also inherits the one before. Runs of blocks are solved side by side, and then joined end to end.
    runs = states.reshape(run, run, -1)
    after_blocks = _powers(after_steps[-1], run)[1:]
    for block in range(1, run):
        runs[:, block] += runs[:, block - 1] * after_blocks[0]
    for each in range(1, run):
        runs[each] += runs[each - 1, -1] * after_blocks
    return states[: len(blocks) + 1]


def _grid_weights(oscillators: Oscillators, intervals: int) -> NDArray[np.float32]:
    """For each oscillator, the matrix from a block's samples, Re z and Im z to Im z at each time of the grid."""
    ticks_in_step = max(1, intervals // BLOCK)
    ticks = np.arange((BLOCK + 1) * ticks_in_step + 1)
    times = ticks.astype(np.float64) * (oscillators.dt / ticks_in_step)
    grid = np.arange(intervals + 1) * (BLOCK * ticks_in_step // intervals)
    free, under_step, under_ramp = oscillators.responses(times)

    # A sample is a triangle of acceleration, and so the sum of three ramps that start one step apart.
    ramps = np.concatenate([np.zeros((len(under_ramp), 2 * ticks_in_step)), under_ramp], axis=1)
    under_triangle = (under_ramp - 2 * ramps[:, ticks_in_step:-ticks_in_step] + ramps[:, : len(ticks)]).astype(
        np.float32
    )
    since_its_start = grid[:, None] - ticks_in_step * np.arange(-1, BLOCK + 2)
    weights = under_triangle.take(np.maximum(since_its_start, 0), axis=1)
    weights[:, :, 0] = (
        under_step[:, grid] - under_ramp[:, grid] + ramps[:, grid + ticks_in_step]
    )  # the later half alone
    weights[:, :, -2], weights[:, :, -1] = free.imag[:, grid], free.real[:, grid]
    return weights


@lru_cache(maxsize=8)
def _grids(roots: bytes, dt: float) -> list[tuple[int, NDArray[np.float32]]]:
    """The first of each run of oscillators that share a size of grid, and their weights. Records share these."""
    oscillators = Oscillators(np.frombuffer(roots, complex), dt)
    intervals = _grid_intervals(oscillators)
    edges = [0, *(np.flatnonzero(np.diff(intervals)) + 1).tolist(), len(intervals)]
    return [
        (first, _grid_weights(oscillators.some(slice(first, end)), intervals[first])) for first, end in pairwise(edges)
    ]


def _grid_peaks(blocks: FloatArray, states: ComplexArray, oscillators: Oscillators) -> NDArray[np.float32]:
    """The largest |Im z| on each block's grid: a row for each oscillator.

    These only choose the blocks to search, so single precision is enough.
    """
    starts = states[:-1].view(float).reshape(len(blocks), -1, 2).transpose(1, 2, 0)
    at_once = max(1, GRID_AT_ONCE // (len(blocks) * (BLOCK + 3)))
    inputs = np.empty((at_once, BLOCK + 3, len(blocks)), np.float32)
    inputs[:, : BLOCK + 1] = blocks.T.astype(np.float32, order="C")
    peaks = np.empty((len(starts), len(blocks)), np.float32)
    for first, weights in _grids(oscillators.root.tobytes(), oscillators.dt):
        count = max(1, min(at_once, GRID_AT_ONCE // (len(blocks) * weights.shape[1])))
        for at in range(0, len(weights), count):
            some = weights[at : at + count]
            which = slice(first + at, first + at + len(some))
            inputs[: len(some), -2:] = starts[which]
            response = some @ inputs[: len(some)]
            np.abs(response, out=response).max(axis=1, out=peaks[which])
    return peaks


def _grid_intervals(oscillators: Oscillators) -> IntArray:
    """A slow oscillator gets a grid twice as fine as it needs, which costs little and rules out more blocks."""
    needed = oscillators.omega * oscillators.dt * BLOCK / GRID_RADIANS
    wanted = np.maximum(needed, np.minimum(2 * needed, BLOCK / 2))
    return GRID_SIZES[np.searchsorted(GRID_SIZES[:-1], wanted)]


def _candidates(
    blocks: FloatArray, on_grid: NDArray[np.float32], reached: FloatArray, oscillators: Oscillators, intervals: IntArray
) -> tuple[IntArray, IntArray]:
    """The oscillators and blocks in which |Im z| might exceed what it is known to have `reached`.

    At a peak Y the slope is zero, and the equation of motion bounds the curvature. So the nearest time of the
    grid is lower by at most `sag` (Y + |a| / omega). Where the grid is too coarse for that, every block is searched.
    """
    omega = oscillators.omega
    turn = omega * oscillators.dt * BLOCK / intervals
    damping = -oscillators.root.real / omega
    sag = np.where(turn <= GRID_RADIANS, turn**2 / (8 * (1 - damping * np.minimum(turn, GRID_RADIANS))), 1.0)
    strongest = np.abs(blocks.T, dtype=np.float32, order="C").max(axis=0)
    highest = np.outer((sag / omega).astype(np.float32), strongest)
    highest += on_grid
    which, block = np.divmod(np.flatnonzero(highest > (reached * (1 - sag)).astype(np.float32)[:, None]), len(blocks))
    return which, block


def _exact_peaks(samples: FloatArray, start: ComplexArray, oscillators: Oscillators, reached: FloatArray) -> FloatArray:
    """The largest |Im z| in some blocks. Each is a column of `samples`, with its own oscillator and starting state."""
    step, root, dt = oscillators.step(), oscillators.root, oscillators.dt
    z = np.empty(samples.shape, complex)
    z[0] = start
    z[1:] = step.of_start * samples[:-1] + step.of_end * samples[1:]
    for before, after in zip(z, z[1:], strict=False):
        after += before * step.of_state
    size = np.abs(z.imag)
    peaks = size.max(axis=0)

    # Within a step, z is a straight line plus a decaying spiral, and only the spiral can overshoot the samples.
    slope = (samples[1:] - samples[:-1]) / dt
    spiral = z[:-1] + samples[:-1] * (1 / root) + slope * root**-2
    overshoot = np.abs(spiral) * np.minimum(np.abs(root * dt) ** 2 / 8, 2)
    row, column = np.nonzero(np.maximum(size[:-1], size[1:]) + overshoot > np.maximum(peaks, reached))
    turning, turn = spiral[row, column], np.exp(root * (dt / SUBSTEPS))[column]
    line, rise = (z[row, column] - turning).imag, (slope[row, column] / root[column]).imag * (-dt / SUBSTEPS)
    between = np.zeros(len(row))
    for _ in range(1, SUBSTEPS):
        turning *= turn
        line += rise
        np.maximum(between, np.abs(line + turning.imag), out=between)
    np.maximum.at(peaks, column, between)
    return peaks


def _peaks(blocks: FloatArray, oscillators: Oscillators) -> FloatArray:
    """The largest |Im z| of each oscillator."""
    states = _block_states(blocks, oscillators)
    intervals = _grid_intervals(oscillators)
    on_grid = _grid_peaks(blocks, states, oscillators)
    peaks = np.maximum(on_grid.max(axis=1) * (1 - SINGLE_PRECISION), oscillators.free_peak(states[-1]))
    owners, chosen = _candidates(blocks, on_grid, peaks, oscillators, intervals)
    for first in range(0, len(chosen), BLOCKS_AT_ONCE):
        which, block = owners[first : first + BLOCKS_AT_ONCE], chosen[first : first + BLOCKS_AT_ONCE]
        samples = np.ascontiguousarray(blocks[block].T)
        np.maximum.at(peaks, which, _exact_peaks(samples, states[block, which], oscillators.some(which), peaks[which]))
    return peaks


def pseudo_acceleration(acceleration: FloatArray, dt: float, periods: Floats, damping: Floats) -> FloatArray:
    """Omega squared times the peak relative displacement, in the units of the samples.

    `dt` and `periods` are in s, and `damping` is a fraction of critical. A period of 0 gives the record's own peak.
    """
    periods, damping = np.broadcast_arrays(periods, damping)
    record_peak = np.abs(acceleration).max()
    spectrum = np.full(periods.shape, record_peak)
    flexible = np.argsort(periods, axis=None)[np.count_nonzero(periods <= 0) :]  # so that like ones are neighbours
    if len(flexible):
        oscillators = Oscillators.of(periods.flat[flexible], damping.flat[flexible], dt)
        blocks = _as_blocks(acceleration / record_peak)  # scaled to suit single precision
        count = max(1, min(OSCILLATORS_AT_ONCE, STATES_AT_ONCE // len(blocks)))
        groups = (oscillators.some(slice(at, at + count)) for at in range(0, len(oscillators.root), count))
        peaks = np.concatenate([_peaks(blocks, group) for group in groups])
        spectrum.flat[flexible] = record_peak * oscillators.pseudo_acceleration(peaks)
    return spectrum


def spectral_ordinate(acceleration: FloatArray, dt: float, periods: Floats, damping: Floats, kind: Codes) -> FloatArray:
    """An `Ordinate` in cm/s2, cm/s or cm, from samples in cm/s2, with `dt` and `periods` in s."""
    return pseudo_acceleration(acceleration, dt, periods, damping) * (periods / (2 * np.pi)) ** kind
