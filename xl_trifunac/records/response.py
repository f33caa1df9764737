"""Pseudo-acceleration response spectra, exact for a record that is linear between its samples.

An oscillator is one complex number z, with z' = root z + a(t) and displacement -Im z / Im root. Only the
largest |Im z| is wanted, so it is sought from coarse to fine: z at the start of every block of samples;
then at every sample of the blocks that could hold the peak; then between the samples that could.
Each "could" is an upper bound, so nothing is missed. The free vibration after the record counts too.
"""

import numpy as np

from ..models.base import Values

BLOCK = 32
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
    z = np.zeros((len(blocks) + 1, len(root)), complex)
    np.matmul(blocks, weights.view(float), out=z[1:].view(float))
    across = powers[0]
    for before, after in zip(z, z[1:], strict=False):
        after += before * across
    return z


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


def _peaks(blocks: Values, root: Values, dt: float) -> Values:
    z = _block_starts(blocks, root, dt)
    peak = np.maximum(np.abs(z.imag).max(axis=0), _free_peak(z[-1], root))
    # Two bounds on |z| in a block: one tight for slow oscillators, and one, by parts, for fast ones.
    size, start = np.abs(blocks), np.abs(z[:-1])
    slow = dt * size.sum(axis=1)
    fast = size[:, 0] + size.max(axis=1) + np.abs(np.diff(blocks)).sum(axis=1)
    bound = start + np.minimum(slow[:, None], np.outer(fast, 1 / np.abs(root)))
    block, which = np.nonzero(bound > peak)
    order = np.argsort(peak[which] / bound[block, which])  # the likeliest first, which rules out most others
    block, which = block[order], which[order]
    for first in range(0, len(block), BLOCKS_AT_ONCE):
        j, i = block[first : first + BLOCKS_AT_ONCE], which[first : first + BLOCKS_AT_ONCE]
        still = bound[j, i] > peak[i]
        if still.any():
            _search(peak, i[still], z[j[still], i[still]], np.ascontiguousarray(blocks[j[still]].T), root, dt)
    return peak


def pseudo_acceleration(acceleration: Values, dt: float, periods: Values, damping: Values) -> Values:
    """Omega squared times the peak relative displacement, in the units of the samples."""
    periods, damping = np.broadcast_arrays(periods, damping)
    omega = 2 * np.pi / periods.ravel()
    root = omega * (-damping.ravel() + 1j * np.sqrt(1 - damping.ravel() ** 2))
    padded = np.pad(acceleration, (0, BLOCK + 1 - len(acceleration) % BLOCK))  # the ground comes to rest
    blocks = np.column_stack([padded[:-1].reshape(-1, BLOCK), padded[BLOCK::BLOCK]])
    count = max(1, MOST_STATES // len(blocks))
    peak = np.concatenate([_peaks(blocks, root[i : i + count], dt) for i in range(0, len(root), count)])
    return (omega**2 * peak / root.imag).reshape(periods.shape)
