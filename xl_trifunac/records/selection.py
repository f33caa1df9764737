"""Rank recorded channels against a target spectrum, and choose a suite of them."""

from collections.abc import Hashable, Iterable
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import TrifunacError

PERIOD_COUNT = 50
ALIKE = 0.06
LEAST_RATIO = 0.9
"""Codes commonly ask that a suite's mean be at least this share of the target."""


class Target(NamedTuple):
    """Pseudo-acceleration in cm/s2 at rising periods in s, for a fraction of critical damping."""

    periods: FloatArray
    values: FloatArray
    damping: float = 0.05

    def at(self, periods: FloatArray) -> FloatArray:
        """Interpolated log-log, and never extrapolated."""
        low, high = self.periods[0], self.periods[-1]
        if periods.min() < low * (1 - 1e-9) or periods.max() > high * (1 + 1e-9):
            raise TrifunacError(
                f"the target runs from {low:g} to {high:g} s, and is never extrapolated; give --periods within that"
            )
        return np.exp(np.interp(np.log(periods), np.log(self.periods), np.log(self.values)))


class Criteria(NamedTuple):
    """The range of periods in s, the size of the suite, and the largest scale, whose inverse is the least."""

    low: float = 0.2
    high: float = 2.0
    size: int = 7
    max_scale: float = 4.0

    @property
    def periods(self) -> FloatArray:
        return np.geomspace(self.low, self.high, PERIOD_COUNT)

    def allows(self, scale: float) -> bool:
        return 1 / self.max_scale <= scale <= self.max_scale


class Candidate(NamedTuple):
    """What is kept of a channel: no samples, so that a thousand files need no more memory than ten.

    `channel` counts from 1 through a file, or through all the files of a zip. `dur_acc` is in s.
    """

    file: str
    member: str
    channel: int
    title: str
    recording: Hashable
    scale: float
    misfit: float
    dur_acc: float


def ranked(candidates: Iterable[Candidate], criteria: Criteria) -> list[Candidate]:
    """Those within the allowed scales, best first."""
    return sorted((each for each in candidates if criteria.allows(each.scale)), key=lambda each: each.misfit)


def suite_of(ranking: list[Candidate], count: int) -> list[Candidate]:
    """The best channel of each recording, up to that count."""
    best: dict[Hashable, Candidate] = {}
    for candidate in ranking:
        best.setdefault(candidate.recording, candidate)
    return list(best.values())[:count]


def look_alikes(spectra: FloatArray) -> list[tuple[int, int]]:
    """The pairs of rows that are so alike in shape that they may be one recording, processed twice."""
    logs = np.log(spectra)
    return [(one, other) for one, other in combinations(range(len(logs)), 2) if np.std(logs[one] - logs[other]) < ALIKE]


class Agreement(NamedTuple):
    """The ratio of a suite's arithmetic mean to the target: on average, and at its lowest, with that period in s."""

    average: float
    lowest: float
    period: float

    @classmethod
    def of(cls, periods: FloatArray, spectra: FloatArray, target: FloatArray) -> "Agreement":
        ratio = spectra.mean(axis=0) / target
        return cls(float(ratio.mean()), float(ratio.min()), float(periods[ratio.argmin()]))

    @property
    def lift(self) -> float:
        """The common factor that brings the lowest ratio to `LEAST_RATIO`."""
        return LEAST_RATIO / self.lowest
