"""The hazard curve of one measure: how often each level is exceeded, and by which earthquakes. Sources are Poisson."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray, Floats, Mask
from ..models.interface import Case, Ground, GroundMotionModel
from ..models.sources import Source
from .earthquakes import Earthquakes, Sampler, joined

LEAST_SCATTER = 1e-12
"""A model with no scatter is taken to have this much, so that one formula serves."""
_MOST_STEPS, _CLOSE_ENOUGH = 100, 1e-10


class Disaggregation(NamedTuple):
    """The earthquakes that exceed one level: each one's share of the rate, and the epsilon that it needs.

    Epsilon is the number of standard deviations by which the level lies above an earthquake's median.
    """

    catalogue: "Catalogue"
    shares: FloatArray
    epsilon: FloatArray

    def _averaged(self) -> tuple[FloatArray, FloatArray, FloatArray]:
        return self.catalogue.earthquakes.magnitude, self.catalogue.earthquakes.distance, self.epsilon

    def share_of(self, earthquakes: Mask) -> float:
        """The share of the rate that comes from some of the catalogue's earthquakes."""
        return float(np.sum(self.shares, where=earthquakes))

    def means(self) -> list[float]:
        """The mean magnitude, distance (km) and epsilon, each earthquake weighted by its share."""
        return [float(self.shares @ values) for values in self._averaged()]

    def by_source(self) -> FloatArray:
        """A row for each source: its share, and its own mean magnitude, distance (km) and epsilon.

        The means of a source that has no share are NaN.
        """
        source, count = self.catalogue.source, self.catalogue.source_count
        shares = np.bincount(source, self.shares, count)
        with np.errstate(invalid="ignore"):
            means = [np.bincount(source, self.shares * values, count) / shares for values in self._averaged()]
        return np.column_stack([shares, *means])


class Catalogue:
    """The earthquakes of some sources that lie within a model's reach. `cut` says whether others lay beyond it."""

    def __init__(self, sources: Sequence[Source], model: GroundMotionModel, fineness: float = 1.0) -> None:
        parts = list(map(Sampler(model, fineness).earthquakes, sources))
        every = joined(parts)
        reached = every.distance <= model.farthest
        self.source_count = len(parts)
        self.cut = bool(every.rate[~reached].any())
        self.earthquakes = Earthquakes(*(each[reached] for each in every))
        self.source = np.repeat(np.arange(len(parts)), [len(part.rate) for part in parts])[reached]
        magnitude, distance, _, _ = self.earthquakes
        self.extrapolated = np.logical_not(model.magnitudes.holds(magnitude) & model.distances.holds(distance))

    def case(self, ground: Ground) -> Case:
        """Return the earthquakes as a model takes them, for one site."""
        magnitude, distance, depth, _ = self.earthquakes
        return Case(magnitude, distance, depth, ground)


class HazardCurve:
    """How often each level of one measure of shaking is exceeded at a site.

    `median` (cm and s) and `scatter` (log10) are those of each earthquake in the catalogue. `truncation`, in standard
    deviations, cuts the upper tail, and the rest is scaled up to make a whole.
    """

    def __init__(self, catalogue: Catalogue, median: Floats, scatter: Floats, truncation: float = math.inf) -> None:
        from scipy.special import ndtr  # slow to import, and only needed here

        self.catalogue, self._normal, self._truncation = catalogue, ndtr, truncation
        self._log_median, self._scatter = np.log10(median), np.maximum(scatter, LEAST_SCATTER)
        self._rates = catalogue.earthquakes.rate / ndtr(truncation)

    @classmethod
    def of(
        cls,
        sources: Sequence[Source],
        model: GroundMotionModel,
        ground: Ground,
        truncation: float = math.inf,
        fineness: float = 1.0,
    ) -> "HazardCurve":
        """Make the curve of some sources by one model. `fineness=2` halves each step of the sum."""
        catalogue = Catalogue(sources, model, fineness)
        case = catalogue.case(ground)
        return cls(catalogue, model.median(case), model.scatter(case), truncation)

    def _epsilon(self, log_level: float) -> FloatArray:
        return np.asarray((log_level - self._log_median) / self._scatter)

    def _exceeding(self, epsilon: FloatArray) -> FloatArray:
        """Each earthquake's yearly rate of exceeding."""
        return self._rates * np.maximum(self._normal(-epsilon) - self._normal(-self._truncation), 0)

    def rate(self, level: float) -> float:
        """The yearly rate at which a level in cm and s is exceeded."""
        return float(self._exceeding(self._epsilon(math.log10(level))).sum())

    def level(self, return_period: float) -> float:
        """The level in cm and s with a return period in years; NaN if earthquakes themselves are rarer than that.

        Newton's method finds it on the curve's logarithms, and halving takes over wherever that leaves the bracket.
        """
        wanted = 1 / return_period
        if not self.catalogue.earthquakes.rate.sum() > wanted:
            return math.nan
        low, high = (
            float(np.min(self._log_median - 9 * self._scatter)),
            float(np.max(self._log_median + 9 * self._scatter)),
        )
        guess = float(np.max(self._log_median))
        for _ in range(_MOST_STEPS):
            epsilon = self._epsilon(guess)
            rate = float(self._exceeding(epsilon).sum())
            low, high = (guess, high) if rate > wanted else (low, guess)
            density = np.exp(-(epsilon**2) / 2) * (epsilon < self._truncation) / self._scatter
            slope = float(self._rates @ density) / math.sqrt(2 * math.pi)
            step = math.log(rate / wanted) * rate / slope if rate > 0 and slope > 0 else math.inf
            if min(abs(step), high - low) < _CLOSE_ENOUGH:
                break
            guess = guess + step if low < guess + step < high else (low + high) / 2
        return float(10.0**guess)

    def disaggregate(self, level: float) -> Disaggregation:
        """Share out the rate at a level in cm and s. If nothing exceeds that level, every share is 0."""
        epsilon = self._epsilon(math.log10(level))
        rates = self._exceeding(epsilon)
        return Disaggregation(self.catalogue, rates / (rates.sum() or 1.0), epsilon)
