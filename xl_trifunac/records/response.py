"""Pseudo-acceleration response spectra, exact for a record that is linear between its samples.

An oscillator is one complex number z, with z' = root z + a(t) and displacement -Im z / Im root. Only the
largest |Im z| is wanted, so it is sought from coarse to fine: z at the start of every block of samples;
from those, by one matrix product, Im z on a grid of times; then finely in the few steps that could hold
the peak. That "could" is an upper bound, so nothing is missed. Free vibration after the record counts too.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..models.base import Values

BLOCK = 16
GRID_RADIANS = 0.8
MOST_SPLITS = 16
ROUNDING = 1e-4
SUBSTEPS = 32
MOST_STATES = 1_000_000
BLOCKS_AT_ONCE = 512


def _step(root: Values, dt: Values) -> tuple[Values, Values, Values]:
    """The weights of z, and of a at the start and at the end of a step, in z at its end."""
    x = root * dt
    grown = np.expm1(x)
    of_end = dt * (grown - x) / x**2
    return grown + 1, dt * grown / x - of_end, of_end


def _block_starts(blocks: Values, root: Values, dt: float) -> Values:
    """z at the start of each block and after the last, for each oscillator."""
    _, of_start, of_end = _step(root, dt)
    powers = np.exp(np.outer(np.arange(BLOCK, -1, -1), root * dt))
    weights = np.zeros_like(powers)
    weights[:-1] = powers[1:] * of_start
    weights[1:] += powers[1:] * of_end
    # Runs of blocks are solved side by side from rest, and then each inherits the state of the one before.
    run = math.isqrt(len(blocks)) + 1
    z = np.zeros((run * run, len(root)), complex)
    np.matmul(blocks, weights.view(float), out=z[1 : len(blocks) + 1].view(float))
    runs = z.reshape(run, run, -1)
    carried = np.exp(np.outer(np.arange(1, run + 1), root * (BLOCK * dt)))
    for k in range(1, run):
        runs[:, k] += runs[:, k - 1] * carried[0]
    for k in range(1, run):
        runs[k] += runs[k - 1, -1] * carried
    return z[: len(blocks) + 1]


def _free_peak(z: Values, root: Values) -> Values:
    """|Im z| at the first turning point of the free vibration that starts from z."""
    time = (-np.angle(root * z) % np.pi) / root.imag
    return np.abs((z * np.exp(root * time)).imag)


def _search(peak: Values, which: Values, z0: Values, a: Values, root: Values, dt: float) -> None:
    """Raise `peak` to the largest |Im z| in some blocks: one a column, for the oscillators `which`."""
    decay, of_start, of_end = (weight[which] for weight in _step(root, dt))
    z = np.empty(a.shape, complex)
    z[0] = z0
    z[1:] = of_start * a[:-1] + of_end * a[1:]
    for before, after in zip(z, z[1:], strict=False):
        after += before * decay
    size = np.abs(z.imag)
    np.maximum.at(peak, which, size.max(axis=0))

    # Within a step, z is a straight line plus a decaying spiral, and only the spiral can overshoot.
    r = root[which]
    slope = (a[1:] - a[:-1]) / dt
    spiral = z[:-1] + a[:-1] * (1 / r) + slope * r**-2
    overshoot = np.abs(spiral) * np.minimum(np.abs(r * dt) ** 2 / 8, 2)
    k, column = np.nonzero(np.maximum(size[:-1], size[1:]) + overshoot > peak[which])
    owner, times = which[column], dt * np.arange(1, SUBSTEPS) / SUBSTEPS
    turned = np.expm1(np.outer(root, times))[owner] * spiral[k, column, None]
    between = z[k, column, None].imag + turned.imag - (slope[k, column] / root[owner]).imag[:, None] * times
    np.maximum.at(peak, owner, np.abs(between).max(axis=1, initial=0.0))


def _kernels(root: Values, dt: float, split: int) -> Values:
    """For each oscillator, the matrix from a block's samples, Re z and Im z to Im z at `split` times a step."""
    root = root[:, None]
    x = root * (dt / split * np.arange((BLOCK + 1) * split + 1))
    grown = np.expm1(x)
    # The response to a ramp that starts at time 0, after enough zeros to look back from any sample.
    ramp = np.pad(((grown - x) / (dt * root**2)).imag, ((0, 0), ((BLOCK + 1) * split, 0)))
    triangle = ramp[:, 2 * split :] - 2 * ramp[:, split:-split] + ramp[:, : -2 * split]
    count = BLOCK * split + 1
    kernels = np.empty((len(root), BLOCK + 3, count), np.float32)
    kernels[:, : BLOCK + 1] = sliding_window_view(triangle, count, axis=1)[:, ::-split]
    now, before = ramp[:, -count - split : -split], ramp[:, -count - 2 * split : -2 * split]
    kernels[:, 0] = (grown / root).imag[:, :count] - now + before  # the first sample has only half a triangle
    kernels[:, -2], kernels[:, -1] = grown.imag[:, :count], grown.real[:, :count] + 1
    return kernels.transpose(0, 2, 1)


def _sampled_peaks(blocks: Values, z: Values, root: Values, dt: float, splits: Values) -> Values:
    """The largest |Im z| on a grid of times in each block: one row for each oscillator.

    These only choose the blocks to search, so single precision is enough.
    """
    stacked = np.empty((BLOCK + 3, len(blocks)), np.float32)
    stacked[:-2] = blocks.T
    states = np.ascontiguousarray(z[:-1].view(float).T, np.float32).reshape(len(root), 2, -1)
    found = np.empty((len(root), len(blocks)), np.float32)
    for split in np.unique(splits).tolist():
        which = np.flatnonzero(splits == split)
        grid = np.empty((BLOCK * split + 1, len(blocks)), np.float32)
        for i, kernel in zip(which.tolist(), _kernels(root[which], dt, split), strict=True):
            stacked[-2:] = states[i]
            np.abs(np.matmul(kernel, stacked, out=grid), out=grid).max(axis=0, out=found[i])
    return found


def _peaks(blocks: Values, root: Values, dt: float) -> Values:
    z = _block_starts(blocks, root, dt)
    omega = np.abs(root)
    splits = np.minimum(np.ceil(omega * dt / GRID_RADIANS), MOST_SPLITS).astype(int)
    sampled = _sampled_peaks(blocks, z, root, dt, splits)
    # By the equation of motion, a peak Y is at most curve * (Y + |a| / omega) above the nearest grid time.
    turn = omega * dt / splits
    curve = np.where(
        turn <= GRID_RADIANS, turn**2 / (8 * (1 + root.real / omega * np.minimum(turn, GRID_RADIANS))), 1.0
    )
    reach = sampled + np.outer(curve / omega, np.abs(blocks).max(axis=1))
    at_least = sampled.max(axis=1) * (1 - ROUNDING)
    which, block = np.nonzero(reach > (at_least * (1 - curve))[:, None])
    peak = np.maximum(at_least, _free_peak(z[-1], root))
    for first in range(0, len(block), BLOCKS_AT_ONCE):
        j, i = block[first : first + BLOCKS_AT_ONCE], which[first : first + BLOCKS_AT_ONCE]
        _search(peak, i, z[j, i], np.ascontiguousarray(blocks[j].T), root, dt)
    return peak


def pseudo_acceleration(acceleration: Values, dt: float, periods: Values, damping: Values) -> Values:
    """Omega squared times the peak relative displacement, in the units of the samples."""
    periods, damping = np.broadcast_arrays(periods, damping)
    omega = 2 * np.pi / periods.ravel()
    root = omega * (-damping.ravel() + 1j * np.sqrt(1 - damping.ravel() ** 2))
    scale = np.abs(acceleration).max()
    padded = np.pad(acceleration / scale, (0, BLOCK + 1 - len(acceleration) % BLOCK))  # the ground comes to rest
    blocks = np.column_stack([padded[:-1].reshape(-1, BLOCK), padded[BLOCK::BLOCK]])
    count = max(1, MOST_STATES // len(blocks))
    peak = np.concatenate([_peaks(blocks, root[i : i + count], dt) for i in range(0, len(root), count)])
    return (scale * omega**2 * peak / root.imag).reshape(periods.shape)
