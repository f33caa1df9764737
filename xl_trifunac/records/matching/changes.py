"""What matching did to a motion's peaks, intensity and duration."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...models.trifunac_brady_1975.duration import arias_intensity
from ..measures import significant_duration
from ..motion import motions
from ..record import Series


class Watched(NamedTuple):
    """A measure that matching may change. The change is large beyond a factor of `most`, up or down."""

    title: str
    unit: str
    most: float


WATCHED = (
    Watched("peak velocity", "cm/s", 1.3),
    Watched("peak displacement", "cm", 2.0),
    Watched("Arias intensity", "cm/s", 1.5),
    Watched("duration", "s", 1.2),
)


def watched_measures(acceleration: FloatArray, dt: float) -> FloatArray:
    """Return the `WATCHED` measures of samples in cm/s2, integrated from rest."""
    _, velocity, displacement = motions(acceleration, dt)
    arias = arias_intensity(float(np.trapezoid(acceleration**2, dx=dt)))
    duration = significant_duration(Series(acceleration, dt))
    return np.array([np.abs(velocity).max(), np.abs(displacement).max(), arias, duration])


def large_changes(seed: FloatArray, matched: FloatArray, dt: float) -> list[str]:
    """Name each measure that differs much between a scaled seed and its match, with the ratio."""
    ratios = watched_measures(matched, dt) / watched_measures(seed, dt)
    return [
        f"{each.title} × {ratio:.2f}"
        for each, ratio in zip(WATCHED, ratios, strict=True)
        if not 1 / each.most <= ratio <= each.most
    ]
