"""Find the few blocks of a record that could hold an oscillator's peak, from its response on a grid of times.

The grid only chooses where to search, so single precision is enough. The test is an upper bound: no peak is missed.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import ComplexArray, FloatArray, IntArray
from .blocks import BLOCK, Blocks
from .oscillators import Oscillators

Singles = NDArray[np.float32]

GRID_RADIANS = 1.05
"""The most that an oscillator should turn between two times of its grid."""
GRID_SIZES = np.array([1, 2, 4, 8, 16, 24, 48, 96, 192])
"""The intervals into which a block's grid may be cut."""
SINGLE_PRECISION = 1e-4
"""A generous bound on the relative rounding of the grid."""
VALUES_AT_ONCE = 70_000
"""A limit on the size of working arrays, which keeps them in the processor's cache."""
INPUTS = BLOCK + 3
"""The response in a block follows from its samples, and from Re z and Im z at its start."""


def _alike(values: IntArray) -> Iterator[slice]:
    """Yield a slice for each stretch of equal values."""
    edges = [0, *(np.flatnonzero(values[1:] != values[:-1]) + 1).tolist(), len(values)]
    return (slice(first, end) for first, end in pairwise(edges))


def _intervals(oscillators: Oscillators) -> IntArray:
    needed = oscillators.omega * oscillators.dt * BLOCK / GRID_RADIANS
    return GRID_SIZES[np.searchsorted(GRID_SIZES[:-1], needed)]


def weights_at_ticks(oscillators: Oscillators, in_step: int) -> Singles:
    """Return each oscillator's matrix from a block's `INPUTS` to Im z at even ticks, from its start to its end."""
    ticks = np.arange((BLOCK + 1) * in_step + 1)
    free, under_step, under_ramp = oscillators.responses(ticks.astype(np.float64) * (oscillators.dt / in_step))

    # A sample is a triangle of acceleration, and so the sum of three ramps that start one step apart.
    ramps = np.concatenate([np.zeros((len(under_ramp), 2 * in_step)), under_ramp], axis=1)
    under_later_ramp = ramps[:, in_step:-in_step]
    under_triangle = under_ramp - 2 * under_later_ramp + ramps[:, : len(ticks)]
    since_its_start = ticks[:-in_step, None] - in_step * np.arange(-1, INPUTS - 1)
    weights = under_triangle.astype(np.float32).take(np.maximum(since_its_start, 0), axis=1)
    weights[:, :, 0] = (under_step - under_ramp + under_later_ramp)[:, :-in_step]  # the first has its later half alone
    weights[:, :, -2], weights[:, :, -1] = free.imag[:, :-in_step], free.real[:, :-in_step]
    return weights


def _weights(oscillators: Oscillators, intervals: IntArray) -> Iterator[Singles]:
    """Yield the matrices for each stretch of oscillators that share a size of grid.

    No time in a block is over half an interval from a time of its grid.
    """
    ticks = np.lcm(intervals, BLOCK)
    for same_ticks in _alike(ticks):
        at_ticks = weights_at_ticks(oscillators.some(same_ticks), int(ticks[same_ticks.start]) // BLOCK)
        strides = ticks[same_ticks] // intervals[same_ticks]
        for same_stride in _alike(strides):
            stride = strides[same_stride.start]
            yield at_ticks[same_stride, stride // 2 :: stride]


class Candidates(NamedTuple):
    """Pairs of an `oscillator` and a `block` to search, and the |Im z| that each oscillator has surely `reached`."""

    oscillator: IntArray
    block: IntArray
    reached: FloatArray


class SamplingGrid(NamedTuple):
    """The times in a block at which each oscillator's response is sampled, and how far a peak can lie above those.

    At a peak Y the slope is zero, and the equation of motion bounds the curvature. So the nearest time of the grid is
    lower by at most `sag` (Y + |a| / `omega`). Where the grid is too coarse for that, `sag` is 1 and every block is
    searched.
    """

    weights: list[Singles]
    sag: FloatArray
    omega: FloatArray

    @classmethod
    def of(cls, oscillators: Oscillators) -> "SamplingGrid":
        """Choose a grid for each oscillator, as fine as its period needs."""
        intervals, omega = _intervals(oscillators), oscillators.omega
        turn = omega * oscillators.dt * BLOCK / intervals
        decay = -oscillators.root.real / omega * turn
        sag = turn**2 / np.maximum(8 * (1 - decay), turn**2)
        return cls(list(_weights(oscillators, intervals)), sag, omega)

    def peaks(self, samples: Singles, starts: ComplexArray) -> Singles:
        """The largest |Im z| on the grid: a row for each oscillator, and as in `samples` a column for each block."""
        blocks = len(starts)
        parts = starts.view(float).reshape(blocks, -1, 2).transpose(1, 2, 0)
        inputs = np.empty((max(1, VALUES_AT_ONCE // (blocks * INPUTS)), INPUTS, blocks), np.float32)
        inputs[:, :-2] = samples
        peaks, done = np.empty((len(parts), blocks), np.float32), 0
        for weights in self.weights:
            at_once = max(1, VALUES_AT_ONCE // (blocks * max(INPUTS, weights.shape[1])))
            responses = np.empty((at_once, weights.shape[1], blocks), np.float32)
            for first in range(0, len(weights), at_once):
                some = weights[first : first + at_once]
                which = slice(done + first, done + first + len(some))
                inputs[: len(some), -2:] = parts[which]
                response = np.matmul(some, inputs[: len(some)], out=responses[: len(some)])
                np.maximum.reduce(np.abs(response, out=response), axis=1, out=peaks[which])
            done += len(weights)
        return peaks

    def candidates(self, blocks: Blocks, starts: ComplexArray, reached: FloatArray) -> Candidates:
        """Return the blocks in which |Im z| might exceed both the grid's peak and what it has otherwise `reached`."""
        samples = blocks.samples.T.astype(np.float32, order="C")
        on_grid, strongest = self.peaks(samples, starts), np.abs(samples).max(axis=0)
        reached = np.maximum(reached, on_grid.max(axis=1) * (1 - SINGLE_PRECISION))
        least, for_the_ground = reached * (1 - self.sag), self.sag / self.omega

        # A first sieve allows for the record's strongest sample, and a second for each block's own.
        passed = np.flatnonzero(on_grid > (least - for_the_ground * strongest.max()).astype(np.float32)[:, None])
        which, block = np.divmod(passed, len(starts))
        kept = on_grid.take(passed) + for_the_ground[which] * strongest[block] > least[which]
        return Candidates(which[kept], block[kept], reached)


Grid = SamplingGrid
"""The name under which it was released."""
