"""Rank recorded channels against a target spectrum, and choose a suite of them."""

from collections.abc import Hashable, Iterable
from itertools import combinations, product, starmap
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from .target import Target as Target

PERIOD_COUNT = 50
SAME, ALIKE = 0.06, 0.1
"""Of the natural logarithm of the ratio of two spectra: its root mean square if they are taken to be of one motion,
and its standard deviation if they are suspected to be."""
LEAST_RATIO = 0.9
"""Codes commonly ask that a suite's mean be at least this share of the target."""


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

    `channel` counts from 1 through a file, or through all the files of a zip. `dur_acc` is in s, if it was
    asked for. `named_in` is the kind of file whose header names the recording, if one does. `log_spectrum` holds the
    bytes of an array.
    """

    file: str
    member: str
    channel: int
    title: str
    recording: Hashable
    scale: float
    misfit: float
    dur_acc: float | None
    named_in: str
    log_spectrum: bytes

    @property
    def source(self) -> str:
        place = ": ".join(filter(None, (PurePath(self.file).name, self.member)))
        return f"{place}, channel {self.channel}"

    def repeats(self, other: "Candidate") -> bool:
        """Whether this is the other's motion in another form. Files of one kind name a recording in one way."""
        if self.named_in and self.named_in == other.named_in:
            return False
        difference = np.frombuffer(self.log_spectrum) - np.frombuffer(other.log_spectrum)
        return bool(difference @ difference < SAME**2 * len(difference))


def ranked(candidates: Iterable[Candidate], criteria: Criteria) -> list[Candidate]:
    """Those within the allowed scales, best first."""
    return sorted((each for each in candidates if criteria.allows(each.scale)), key=lambda each: each.misfit)


class Chosen(NamedTuple):
    """`repeated` has each channel that was passed over as another form of a chosen one, with that one's place."""

    channels: list[Candidate]
    repeated: list[tuple[Candidate, int]]


def suite_of(ranking: list[Candidate], count: int) -> Chosen:
    """The best channel of each recording, up to that count. Two recordings that share any motion are one."""
    recordings: dict[Hashable, list[Candidate]] = {}
    for candidate in ranking:
        recordings.setdefault(candidate.recording, []).append(candidate)
    kept: list[list[Candidate]] = []
    repeated = []
    for channels in recordings.values():
        if len(kept) == count:
            break
        places = (at for at, others in enumerate(kept) if any(starmap(Candidate.repeats, product(channels, others))))
        if (place := next(places, None)) is None:
            kept.append(channels)
        else:
            kept[place] += channels
            repeated.append((channels[0], place))
    return Chosen([channels[0] for channels in kept], repeated)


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
