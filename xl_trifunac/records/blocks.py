"""A record cut into blocks of samples, and the exact state of each oscillator at the start of each block.

A state depends on the one before it, and a loop over all the blocks would be slow. So the record is split into runs of
blocks, which are solved side by side and then joined end to end. Blocks are kept in the order of that work: the first
of every run, then the second of every run, and so on.
"""

import math
from typing import NamedTuple

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from .oscillators import Step, powers

BLOCK = 16
"""Time steps in a block."""


class Blocks(NamedTuple):
    """A record cut into blocks, which are grouped in `runs`.

    `samples` has a row of BLOCK + 1 for each block, whose last is the first of the block that follows it in time.
    """

    samples: FloatArray
    runs: int

    @classmethod
    def of(cls, record: FloatArray) -> "Blocks":
        """Cut a record into blocks. The ground comes to rest one step after the last sample, and stays so."""
        count = len(record) // BLOCK + 1
        in_a_run = math.isqrt(count // 4) + 1
        runs = math.ceil(count / in_a_run)
        padded = np.zeros(runs * in_a_run * BLOCK + 1)
        padded[: len(record)] = record
        samples = np.empty((in_a_run, runs, BLOCK + 1))
        samples[:, :, :-1] = padded[:-1].reshape(runs, in_a_run, BLOCK).swapaxes(0, 1)
        samples[:, :, -1] = padded[BLOCK::BLOCK].reshape(runs, in_a_run).T
        return cls(samples.reshape(-1, BLOCK + 1), runs)


class BlockStep(NamedTuple):
    """The exact advance of each oscillator's state z through one block, with a column for each oscillator.

    z at the end of a block is `of_state` z + its samples @ `of_samples`.
    """

    of_state: ComplexArray
    of_samples: ComplexArray

    @classmethod
    def of(cls, step: Step) -> "BlockStep":
        """Chain the step from one sample to the next through a whole block."""
        after_steps = powers(step.of_state, BLOCK)
        to_block_end = after_steps[-2::-1]
        of_samples = np.zeros((BLOCK + 1, len(step.of_state)), complex)
        of_samples[:-1] += to_block_end * step.of_start
        of_samples[1:] += to_block_end * step.of_end
        return cls(after_steps[-1], of_samples)


class States(NamedTuple):
    """The oscillators' states, one a column. `starts` has a row for each block, and `last` follows them all."""

    starts: ComplexArray
    last: ComplexArray


def block_states(blocks: Blocks, step: BlockStep) -> States:
    """Return each oscillator's state at the start of each block, with shape (blocks, oscillators), and at the end."""
    by_run = blocks.samples.reshape(-1, blocks.runs, BLOCK + 1)
    kept = step.of_state[None].repeat(blocks.runs, axis=0)

    # Each run from rest. Complex numbers are pairs of reals, so a real product gives what each block adds.
    z = np.empty((len(by_run) + 1, *kept.shape), np.complex128)
    z[0] = 0
    np.matmul(by_run, step.of_samples.view(float), out=z[1:].view(float))
    for before, after in zip(z[1:], z[2:], strict=False):
        after += before * kept

    # The true state at the end of each run. Each round doubles the number of earlier runs that it takes in.
    ends, span, kept_through_span = z[-1], 1, step.of_state ** len(by_run)
    while span < len(ends):
        ends[span:] += ends[:-span] * kept_through_span
        span, kept_through_span = 2 * span, kept_through_span**2

    # What each run inherits vibrates freely through it.
    inherited = np.zeros(kept.shape, complex)
    inherited[1:] = ends[:-1]
    for starts in z[:-1]:
        starts += inherited
        inherited *= kept
    return States(z[:-1].reshape(len(blocks.samples), -1), ends[-1])
