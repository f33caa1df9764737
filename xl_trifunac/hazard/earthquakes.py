"""The earthquakes of a source, as the points and weights of a Gauss-Legendre sum over magnitude, place and depth.

Every range is cut into panels, with an edge wherever the summand has a corner or a model's data end.
"""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray, Floats
from ..models.interface import Distance, GroundMotionModel
from ..models.sources import Kind, Source, rupture_area

MAGNITUDE_PANEL = 0.25
DEPTH_PANEL_KM = 5.0
DISTANCE_PANEL = 0.3
"""In the natural logarithm of the distance plus `NEAR_KM`."""
FLOATING_PANELS = 4
"""The fewest along the stretch over which a rupture floats."""
NEAR_KM = 5.0
ASPECT = 2.0
"""A rupture is twice as long as wide while it can be."""
_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Points(NamedTuple):
    """The points of a quadrature, and their weights, which add up to 1."""

    values: FloatArray
    weights: FloatArray


class Earthquakes(NamedTuple):
    """Earthquakes as flat arrays: magnitude, the model's own distance and the focal depth in km, and yearly rate."""

    magnitude: FloatArray
    distance: FloatArray
    depth: FloatArray
    rate: FloatArray


def joined(parts: Iterable[Earthquakes]) -> Earthquakes:
    """Put several sets of earthquakes end to end."""
    return Earthquakes(*map(np.concatenate, zip(*parts, strict=True)))


def _evenly(low: float, high: float, edges: Iterable[float]) -> Points:
    """An even spread from low to high, in panels that end at those edges which lie between."""
    if high - low < 1e-9:
        return Points(np.array([low]), np.ones(1))
    ends = np.array(sorted({low, high, *(edge for edge in edges if low < edge < high)}))
    middle, half = (ends[1:, None] + ends[:-1, None]) / 2, np.diff(ends)[:, None] / 2
    return Points((middle + half * _PLACES).ravel(), (half * _WEIGHTS).ravel() / (high - low))


def _weighted(points: Points, density: Floats) -> Points:
    weights = points.weights * density
    return Points(points.values, weights / weights.sum())


def _steps(low: float, high: float, longest: float) -> list[float]:
    return list(np.linspace(low, high, 1 + math.ceil((high - low) / longest - 1e-9)))


class Sampler:
    """Turn a source into weighted earthquakes by Gauss-Legendre quadrature. `fineness=2` halves each step."""

    def __init__(self, model: GroundMotionModel, fineness: float = 1.0) -> None:
        self.model, self.fineness = model, fineness
        growth = np.exp(np.arange(0, math.log(6000 / NEAR_KM), DISTANCE_PANEL / fineness))
        limits = (*model.distances, model.farthest)
        self.distance_edges = [*(NEAR_KM * (growth - 1)), *(each for each in limits if math.isfinite(each))]

    def _magnitudes(self, source: Source) -> Points:
        """The doubly truncated Gutenberg-Richter law."""
        low, high = source.m_min, source.m_max
        points = _evenly(low, high, [*_steps(low, high, MAGNITUDE_PANEL / self.fineness), *self.model.magnitudes])
        return _weighted(points, 10.0 ** (-source.b * (points.values - low))) if high > low else points

    def _depths(self, top: float, bottom: float) -> Points:
        if self.model.distance == Distance.RUPTURE:  # depth is then a distance itself, and counts for more
            return _evenly(top, bottom, _steps(top, bottom, DEPTH_PANEL_KM / 4 / self.fineness))
        if self.model.uses_depth:
            doublings = np.arange(0, 5, 1 / self.fineness)
            return _evenly(top, bottom, top + 2 * DEPTH_PANEL_KM * (2**doublings - 1))
        return _evenly((top + bottom) / 2, (top + bottom) / 2, ())

    def _epicentres(self, source: Source) -> Points:
        """Distances from the site to a point, or to places spread evenly over a circle."""
        apart = math.hypot(source.x, source.y)
        if source.kind == Kind.POINT:
            return _evenly(apart, apart, ())
        nearest, farthest = max(0.0, apart - source.radius), apart + source.radius
        towards_rims = [nearest + (farthest - nearest) * share for share in (0.02, 0.1, 0.3, 0.7, 0.9)]
        points = _evenly(nearest, farthest, [*self.distance_edges, abs(apart - source.radius), *towards_rims])
        r = points.values
        cosine = (r**2 + apart**2 - source.radius**2) / (2 * r * max(apart, 1e-12))
        return _weighted(points, r * np.arccos(np.clip(cosine, -1, 1)))  # the arc at distance r that lies inside

    def _combined(self, magnitudes: Points, distances: Points, depths: Points, reach: float = 0.0) -> Earthquakes:
        """Every combination, with shares for rates. A rupture's top lies `reach` km above its focus."""
        magnitude, distance, depth = np.meshgrid(magnitudes.values, distances.values, depths.values, indexing="ij")
        if self.model.distance == Distance.RUPTURE:
            distance = np.hypot(distance, depth - reach)
        share = np.einsum("i,j,k->ijk", magnitudes.weights, distances.weights, depths.weights)
        return Earthquakes(magnitude.ravel(), distance.ravel(), depth.ravel(), share.ravel())

    def _along_strike(self, fault: float, rupture: float, foot: float, offset: float) -> Points:
        """Distances to a rupture that floats along a fault, both lengths in km.

        The site is `offset` from the fault's line, and abreast of the point `foot` along it.
        """
        gaps = [math.sqrt(edge**2 - offset**2) for edge in self.distance_edges if edge > offset]
        slack = fault - rupture
        if self.model.distance == Distance.EPICENTRAL:
            corners = [foot, slack, rupture, *(foot + side * gap for gap in gaps for side in (-1, 1))]
            at = _evenly(0, fault, corners)
            # An even start plus an even place within the rupture spread the epicentres as a trapezium.
            height = np.minimum(np.minimum(at.values, fault - at.values), max(min(slack, rupture), 1e-9))
            return Points(np.hypot(at.values - foot, offset), _weighted(at, height).weights)
        corners = [edge for gap in (0, *gaps) for edge in (foot + gap, foot - rupture - gap)]
        corners += _steps(0, slack, max(slack / FLOATING_PANELS / self.fineness, 1e-6))
        start = _evenly(0, slack, corners)
        beyond_ends = np.maximum(np.maximum(start.values - foot, foot - rupture - start.values), 0)
        return Points(np.hypot(beyond_ends, offset), start.weights)

    def _ruptures(self, source: Source, magnitude: float) -> tuple[Points, Points, float]:
        """The distances and focal depths of a fault's ruptures of one magnitude, and their half width, all in km."""
        east, north = source.x2 - source.x, source.y2 - source.y
        length, width = source.length, source.bottom - source.top
        foot = -(source.x * east + source.y * north) / length
        offset = abs(source.x * north - source.y * east) / length
        area = rupture_area(magnitude)
        wide = min(math.sqrt(area / ASPECT), width)
        distances = self._along_strike(length, min(area / wide, length), foot, offset)
        return distances, self._depths(source.top + wide / 2, source.bottom - wide / 2), wide / 2

    def _on_fault(self, source: Source) -> Iterator[Earthquakes]:
        """Yield a fault's earthquakes of each magnitude in turn, with shares for rates."""
        for magnitude, share in zip(*self._magnitudes(source), strict=True):
            yield self._combined(Points(np.array([magnitude]), np.array([share])), *self._ruptures(source, magnitude))

    def count(self, source: Source) -> int:
        """Estimate how many earthquakes stand for a source, without making them."""
        if source.kind == Kind.FAULT:
            distances, depths, _ = self._ruptures(source, (source.m_min + source.m_max) / 2)
        else:
            distances, depths = self._epicentres(source), self._depths(source.top, source.bottom)
        return math.prod(len(each.values) for each in (self._magnitudes(source), distances, depths))

    def earthquakes(self, source: Source) -> Earthquakes:
        """Return the earthquakes that stand for a source, with their yearly rates."""
        if source.kind == Kind.FAULT:
            shares = joined(self._on_fault(source))
        else:
            depths = self._depths(source.top, source.bottom)
            shares = self._combined(self._magnitudes(source), self._epicentres(source), depths)
        return shares._replace(rate=shares.rate * source.rate)
