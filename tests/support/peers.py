"""A second implementation of response spectra and RotD100, from SciPy's own solver. It shares no code with ours."""

import numpy as np
from scipy import signal

SPLITS = 4


def spectrum(components, dt, periods, damping=0.05, median=False):
    """The pseudo-acceleration of one component, or the RotD100 of two: the longest that the response vector gets.

    With `median`, it is the RotD50 of two.
    """
    count = max(map(len, components)) + round(max(periods) / dt)
    times = np.arange(count * SPLITS) / SPLITS
    fine = np.array([np.interp(times, np.arange(count), np.pad(each, (0, count - len(each)))) for each in components])
    found = []
    for omega in 2 * np.pi / np.asarray(periods):
        forward, backward, _ = signal.cont2discrete(
            ([omega**2], [1, 2 * damping * omega, omega**2]), dt / SPLITS, "foh"
        )
        response = signal.lfilter(forward[0], backward, fine)
        if median:
            angles = np.radians(np.arange(180))
            found.append(np.median([np.abs([np.cos(each), np.sin(each)] @ response).max() for each in angles]))
        else:
            found.append(np.linalg.norm(response, axis=0).max())
    return np.array(found)
