"""A second implementation of response spectra and RotD100, from SciPy's own solver. It shares no code with ours."""

import numpy as np
from scipy import signal

SPLITS = 4


def spectrum(components, dt, periods, damping=0.05):
    """The pseudo-acceleration of one component, or the RotD100 of two: the longest that the response vector gets."""
    count = max(map(len, components)) + round(max(periods) / dt)
    times = np.arange(count * SPLITS) / SPLITS
    fine = np.array([np.interp(times, np.arange(count), np.pad(each, (0, count - len(each)))) for each in components])
    found = []
    for omega in 2 * np.pi / np.asarray(periods):
        forward, backward, _ = signal.cont2discrete(
            ([omega**2], [1, 2 * damping * omega, omega**2]), dt / SPLITS, "foh"
        )
        found.append(np.linalg.norm(signal.lfilter(forward[0], backward, fine), axis=0).max())
    return np.array(found)
