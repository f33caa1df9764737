"""The hazard curves at a site, for any number of measures and settings, by Trifunac's models or Boore et al."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.units import ACC, VEL, Motion
from ..models import boore_2014, response_spectrum
from ..models.codes import Site
from ..models.interface import Ground, GroundMotionModel
from ..models.site_classes import TYPICAL_VS30, ground
from ..models.sources import Source
from ..models.trifunac_1976 import peaks
from .curve import Catalogue, HazardCurve
from .lattice import Lattice

PEAK_ACCELERATION, PEAK_VELOCITY = -1, -2
PEAKS = {PEAK_ACCELERATION: ACC, PEAK_VELOCITY: VEL}
"""A measure is a period in s, or one of these codes for a peak."""
NOT_GIVEN = -1
"""In the place of a site's Vs30, class or sediment depth."""
REFERENCE_VS30 = 760.0
"""In m/s, for a site of which nothing is said."""
PERIODS_AT_ONCE = 32
"""A limit on the size of a lattice."""


class Family(IntEnum):
    TRIFUNAC = 0
    BOORE = 1


class Setting(NamedTuple):
    """What the user says of the site, and the choice of models. Vs30 is in m/s, and the sediment depth in km.

    In a call each field is one value or an array; `questions` parts that into settings of single values.
    """

    vs30: Any
    model: Any
    truncation: Any
    site: Any
    sediment_depth: Any
    soil: Any

    def _estimated_ground(self) -> Ground:
        """The ground by its Vs30, or else by the Vs30 that is typical of its site or soil class."""
        if self.vs30 != NOT_GIVEN:
            return ground(self.vs30)
        if self.site != NOT_GIVEN:
            return ground(TYPICAL_VS30[Site(self.site).name.lower()])
        reference = ground(REFERENCE_VS30)
        if self.soil == NOT_GIVEN:
            return reference
        by_soil = ground(TYPICAL_VS30[Site(Site.ROCK - self.soil).name.lower()])  # the codes run opposite ways
        return by_soil._replace(sediment_depth=reference.sediment_depth)  # the soil says nothing of the basin

    @property
    def ground(self) -> Ground:
        """The site as every model describes it: what was given, and estimates for the rest."""
        given = {"site": self.site, "soil": self.soil, "sediment_depth": self.sediment_depth}
        return self._estimated_ground()._replace(**{name: each for name, each in given.items() if each != NOT_GIVEN})


Questions = dict[Setting, dict[float, list[tuple[int, float]]]]
"""For each setting and measure, the levels or return periods that a call asks about, after their flat positions."""


def questions(measure: Floats, value: Floats, setting: Setting) -> Questions:
    """Group the elements of a call, so that each hazard curve is made only once."""
    grouped: Questions = {}
    for position, (its_measure, its_value, *rest) in enumerate(np.broadcast(measure, value, *setting)):
        grouped.setdefault(Setting(*rest), {}).setdefault(float(its_measure), []).append((position, float(its_value)))
    return grouped


def is_our_spectrum(family: Any, measure: Any) -> Any:
    """Whether a measure is computed by the response spectrum that is built on Trifunac's models."""
    return (family == Family.TRIFUNAC) & (measure >= 0)


def ground_motion_model(family: int, measure: float) -> GroundMotionModel:
    """The model of one `Family` for a peak's code or a period in s."""
    peak: Motion | None = PEAKS.get(int(measure)) if measure < 0 else None
    if family == Family.BOORE:
        return boore_2014.model(measure if peak is None else peak)
    return response_spectrum.model(measure) if peak is None else peaks.model(peak)


def sampling_key(model: GroundMotionModel) -> tuple[object, ...]:
    """What decides the earthquakes that stand for a source. Models with one key can share a catalogue."""
    return model.distance, model.magnitudes, model.distances, model.farthest, model.uses_depth


class Study:
    """Make hazard curves for one set of sources, sampling their earthquakes once for each kind of model."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        self._catalogues: dict[object, Catalogue] = {}

    def _catalogue(self, model: GroundMotionModel) -> Catalogue:
        if (key := sampling_key(model)) not in self._catalogues:
            self._catalogues[key] = Catalogue(self.sources, model)
        return self._catalogues[key]

    def curve(self, measure: float, setting: Setting, median: Floats | None = None) -> HazardCurve:
        """The curve of one measure. `median` holds its earthquakes' medians, if those are known already."""
        model = ground_motion_model(setting.model, measure)
        catalogue = self._catalogue(model)
        case = catalogue.case(setting.ground)
        median = model.median(case) if median is None else median
        return HazardCurve(catalogue, median, model.scatter(case), setting.truncation)

    def curves(self, measures: Sequence[float], setting: Setting) -> Iterator[tuple[float, HazardCurve]]:
        """Yield each measure with its curve. Our response spectrum is costly, so it is interpolated on a lattice."""
        periods = [measure for measure in measures if is_our_spectrum(setting.model, measure)]
        for measure in measures:
            if not is_our_spectrum(setting.model, measure):
                yield measure, self.curve(measure, setting)
        for first in range(0, len(periods), PERIODS_AT_ONCE):
            yield from self._from_lattice(periods[first : first + PERIODS_AT_ONCE], setting)

    def _from_lattice(self, periods: list[float], setting: Setting) -> Iterator[tuple[float, HazardCurve]]:
        model = response_spectrum.model(np.array(periods))
        lattice = Lattice(model, self._catalogue(model).case(setting.ground))
        for column, period in enumerate(periods):
            yield period, self.curve(period, setting, lattice.median(column))
