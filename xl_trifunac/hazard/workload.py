"""Estimate the time and memory of a hazard call from the number of earthquakes in its sums.

The costs were measured on areas, faults and points, and are right to within a factor of about 2.
"""

import math
from collections.abc import Sequence
from functools import cache

from ..core.workload import NANOSECOND, Workload
from ..models.sources import Source
from .earthquakes import Sampler
from .study import PERIODS_AT_ONCE, Family, Questions, ground_motion_model, is_our_spectrum

LATTICE, CURVE, BOORE_CURVE, ANSWER = (cost * NANOSECOND for cost in (3000, 80, 400, 120))
"""The seconds that each earthquake adds to a lattice, to a curve, to one by Boore et al., and to one result."""
NODE, MOST_NODES = 25_000 * NANOSECOND, 30_000
"""The seconds for one spectrum of a lattice, and the most spectra that a lattice usually has."""
OVERHEAD = 0.0004
"""The seconds that a curve or a result takes however few its earthquakes."""
LATTICE_BYTES, CURVE_BYTES = 400, 130
"""For each earthquake."""


def workload(sources: Sequence[Source], asked: Questions) -> Workload:
    """The work of answering some questions, and of holding Trifunac's answers against Boore et al.'s."""

    @cache
    def count(family: int, is_peak: bool) -> int:
        return sum(map(Sampler(ground_motion_model(family, -1.0 if is_peak else 1.0)).count, sources))

    seconds = most_bytes = 0.0
    for setting, by_measure in asked.items():
        for measure, values in by_measure.items():
            seconds += OVERHEAD + count(Family.BOORE, True) * BOORE_CURVE
            earthquakes = count(setting.model, measure < 0)
            seconds += earthquakes * CURVE + len(values) * (OVERHEAD + earthquakes * ANSWER)
            most_bytes = max(most_bytes, earthquakes * CURVE_BYTES)
        if periods := sum(is_our_spectrum(setting.model, measure) for measure in by_measure):
            earthquakes = count(Family.TRIFUNAC, False)
            one_lattice = earthquakes * LATTICE + min(earthquakes, MOST_NODES) * NODE
            seconds += math.ceil(periods / PERIODS_AT_ONCE) * one_lattice
            most_bytes = max(most_bytes, earthquakes * LATTICE_BYTES)
    return Workload(seconds, most_bytes / 1e9)
