"""Join horizontal channels into pairs, and fit each pair to the target."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..files.accelerograms import Options
from ..records.rotation import rotated_spectrum
from ..records.scaling import fit
from ..records.target import Target
from .candidates import Candidate, ranked, suite_of
from .criteria import Criteria
from .directions import are_square
from .reading import key_of, read_again

ROTATED_OVER_SRSS = {50: 0.7, 100: 0.88}
"""RotD50 and RotD100 are about these shares of the square root of the sum of the components' squared spectra."""
ESTIMATE_WITHIN = 1.15
FIRST_CUT = 6
"""The true spectrum is worked out for so many times the suite's size, which are the best by its estimate."""


class Pairs(NamedTuple):
    """Some pairs, and the number of recordings that have none."""

    candidates: list[Candidate]
    unpaired: int


def _usable_from(*channels: Candidate) -> float | None:
    """Return the lowest frequency in Hz at which all of some channels are usable, if that is known."""
    known = [each.origin.lowest_frequency for each in channels if each.origin.lowest_frequency is not None]
    return max(known) if len(known) == len(channels) else None


def _refitted(pair: Candidate, spectrum: FloatArray, target: FloatArray) -> Candidate:
    scale, misfit = fit(spectrum, target)
    return pair._replace(scale=scale, misfit=misfit, log_spectrum=np.log(spectrum).tobytes())


def pairs_of(channels: list[Candidate], criteria: Criteria, target: FloatArray) -> Pairs:
    """Pair the channels of each recording that has just two, at right angles and with one time step.

    A pair's spectrum is the mean of its components', or an estimate of its RotD50 or RotD100.
    """
    recordings: dict[Hashable, dict[Hashable, Candidate]] = {}
    for each in channels:
        recordings.setdefault(each.recording, {}).setdefault(each.fingerprint, each)
    pairs = []
    for one, other in (each.values() for each in recordings.values() if len(each) == 2):
        if are_square(one.origin.component, other.origin.component) is not False and np.isclose(
            one.dt, other.dt, rtol=1e-6, atol=0
        ):
            both = one.spectrum, other.spectrum
            share = ROTATED_OVER_SRSS.get(criteria.percentile or 0)
            spectrum = share * np.hypot(*both) if share else np.mean(both, axis=0)
            pair = one._replace(partner=other, origin=one.origin._replace(lowest_frequency=_usable_from(one, other)))
            pairs.append(_refitted(pair, spectrum, target))
    return Pairs(pairs, len(recordings) - len(pairs))


def with_rotated_spectra(
    pairs: list[Candidate], criteria: Criteria, target: Target, options: Options
) -> list[Candidate]:
    """Return the most promising pairs, fitted by their true RotD50 or RotD100."""
    percentile = criteria.percentile or 100
    likely = ranked(pairs, criteria._replace(max_scale=ESTIMATE_WITHIN * criteria.max_scale))
    likely.sort(key=lambda pair: not criteria.allows(pair.scale))
    per_event = criteria.per_event and FIRST_CUT * criteria.per_event
    cut = suite_of(likely, FIRST_CUT * criteria.size, per_event).channels
    records = read_again([channel for pair in cut for channel in pair.channels], options)

    def rotated(pair: Candidate) -> FloatArray:
        one, other = (records[key_of(channel)].acceleration for channel in pair.channels)
        return rotated_spectrum(one, other, pair.dt, criteria.periods, target.damping, percentile)

    return [_refitted(pair, rotated(pair), target.at(criteria.periods)) for pair in cut]
