"""The hazard at a site, for any number of measures and levels at once, by Trifunac's models or Boore et al."""

import math
from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Codes, FloatArray, Floats
from ..core.units import ACC, VEL, Motion
from ..models import boore_2014, response_spectrum
from ..models.interface import Ground, GroundMotionModel
from ..models.site_classes import ground
from ..models.sources import Source
from ..models.trifunac_1976 import peaks
from .curve import Catalogue, Controlling, Curve
from .lattice import Lattice

PEAK_ACCELERATION, PEAK_VELOCITY = -1, -2
PEAKS = {PEAK_ACCELERATION: ACC, PEAK_VELOCITY: VEL}
"""A measure is a period in s, or one of these codes for a peak."""
FROM_VS30 = -1
"""In the place of a site's class or sediment depth."""


class Family(IntEnum):
    TRIFUNAC = 0
    BOORE = 1


class Setting(NamedTuple):
    """What the user says of the site (Vs30 in m/s, sediment depth in km), and the choice of models."""

    vs30: float
    model: int
    truncation: float
    site: int
    sediment_depth: float
    soil: int

    @property
    def ground(self) -> Ground:
        given: dict[str, Any] = {"site": self.site, "soil": self.soil, "sediment_depth": self.sediment_depth}
        return ground(self.vs30)._replace(**{name: value for name, value in given.items() if value != FROM_VS30})


def _model(family: int, measure: float) -> GroundMotionModel:
    peak: Motion | None = PEAKS.get(int(measure)) if measure < 0 else None
    if family == Family.BOORE:
        return boore_2014.model(measure if peak is None else peak)
    return response_spectrum.model(measure) if peak is None else peaks.model(peak)


def curves(
    sources: Sequence[Source], measures: Sequence[float], setting: Setting, fineness: float = 1.0
) -> Iterator[tuple[float, Curve]]:
    """The curve of each measure, one at a time. Models that see the same earthquakes share their catalogue."""
    catalogues: dict[object, Catalogue] = {}
    costly = [measure for measure in measures if measure >= 0 and setting.model == Family.TRIFUNAC]
    lattice = None
    for measure in measures:
        model = _model(setting.model, measure)
        needs = model.distance, model.magnitudes, model.distances, model.farthest, model.uses_depth
        if needs not in catalogues:
            catalogues[needs] = Catalogue(sources, model, fineness)
        catalogue = catalogues[needs]
        case = catalogue.case(setting.ground)
        if measure in costly:
            lattice = lattice or Lattice(response_spectrum.model(np.array(costly)), case)
            median: Floats = lattice.median(costly.index(measure))
        else:
            median = model.median(case)
        yield measure, Curve(catalogue, median, model.scatter(case), setting.truncation)


def _each(
    sources: Sequence[Source],
    answer: Callable[[Curve, float], tuple[float, Controlling]],
    *given: Floats | Codes,
) -> dict[str, FloatArray]:
    """Answer for every element of a measure, a level or return period, and the fields of `Setting`.

    Beside the `result` stand the fields of `Controlling`, and `cut`: whether earthquakes lay beyond the model's reach.
    """
    elements = np.broadcast(*given)
    asked: dict[Setting, dict[float, list[tuple[int, float]]]] = {}
    for position, (measure, value, *rest) in enumerate(elements):
        asked.setdefault(Setting(*rest), {}).setdefault(float(measure), []).append((position, float(value)))
    names = ("result", *Controlling._fields, "cut")
    found = np.empty((elements.size, len(names)))
    for setting, by_measure in asked.items():
        for measure, curve in curves(sources, list(by_measure), setting):
            for position, value in by_measure[measure]:
                result, controlling = answer(curve, value)
                found[position] = result, *controlling, curve.catalogue.cut
    return {name: column.reshape(elements.shape) for name, column in zip(names, found.T, strict=True)}


def _at_level(curve: Curve, level: float) -> tuple[float, Controlling]:
    return curve.rate(level), curve.controlling(level)


def _at_return_period(curve: Curve, years: float) -> tuple[float, Controlling]:
    level = curve.level(years)
    return level, curve.controlling(level if level > 0 else math.inf)


def exceedance_rate(
    sources: Sequence[Source],
    measure: Floats,
    level: Floats,
    vs30: Floats,
    model: Codes,
    truncation: Floats,
    site: Codes,
    sediment_depth: Floats,
    soil: Codes,
) -> dict[str, FloatArray]:
    """The yearly rate at which a level in cm and s is exceeded; vs30 in m/s and sediment depth in km."""
    return _each(sources, _at_level, measure, level, vs30, model, truncation, site, sediment_depth, soil)


def design_level(
    sources: Sequence[Source],
    measure: Floats,
    return_period: Floats,
    vs30: Floats,
    model: Codes,
    truncation: Floats,
    site: Codes,
    sediment_depth: Floats,
    soil: Codes,
) -> dict[str, FloatArray]:
    """The level in cm and s that has a return period in years; vs30 in m/s and sediment depth in km."""
    return _each(
        sources, _at_return_period, measure, return_period, vs30, model, truncation, site, sediment_depth, soil
    )


def controlling_scenario(
    sources: Sequence[Source],
    measure: Floats,
    return_period: Floats,
    vs30: Floats,
    model: Codes,
    truncation: Floats,
    site: Codes,
    sediment_depth: Floats,
    soil: Codes,
) -> dict[str, FloatArray]:
    """The fields of `Controlling` at that level, as one column."""
    found = design_level(sources, measure, return_period, vs30, model, truncation, site, sediment_depth, soil)
    return found | {"result": np.array([found[name] for name in Controlling._fields])}
