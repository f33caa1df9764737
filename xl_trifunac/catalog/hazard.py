"""Declarations: seismic hazard from a table of sources."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..core.arguments import Number
from ..core.arrays import Codes, Floats, Mask
from ..core.cells import VALUE, Problem, word_in
from ..core.units import ACC, UNITS, VEL
from ..hazard import study
from ..hazard.study import FROM_VS30, PEAK_VELOCITY, PEAKS, Family
from ..models import vocabulary as v
from ..models.sources import Source, Sources
from .function import Function, Listing
from .rules import NO_RESULT, Caution, arg, computed, refuse


@dataclass(frozen=True, eq=False)
class Measure(Number):
    """A period, or the word for a peak."""

    @property
    def allowed(self) -> str:
        return f"acc, vel, or a period that is {super().allowed}"

    def _read(self, cell: object) -> float | Problem:
        for code, motion in PEAKS.items():
            if isinstance(cell, str) and word_in(cell) in (*v.MOTION.options[motion], f"pg{motion.name[0].lower()}"):
                return code
        return super()._read(cell)


def _units_misfit(measure: Floats, units: Codes) -> Mask:
    motion = np.where(np.equal(measure, PEAK_VELOCITY), VEL, ACC)
    return (UNITS.motion[units] >= 0) & (UNITS.motion[units] != motion)


def _beyond_the_spectrum(sources: Sequence[Source], measure: Floats, model: Codes) -> Mask:
    largest = max(source.m_max for source in sources)
    return np.equal(model, Family.TRIFUNAC) & (measure >= 0) & (largest > v.SPECTRAL_MAGNITUDE.high)


SOURCES = Sources("sources", "Sources of earthquakes")
MEASURE = Measure("measure", "Peak, or period of 5% pseudo-acceleration", 0.01, 10, "s", or_zero=True)
RETURN_PERIOD = Number("return_period", "Return period", 0, 1e7, "years", above=True)
FAMILY = v.optional(v.named("model", "Ground-motion model", Family), Family.TRIFUNAC, "trifunac")
TRUNCATION = v.optional(Number("truncation", "Where the upper tail is cut", 0, 10, "sigmas"), math.inf, "no cut")
CLASSES = tuple(v.optional(each, FROM_VS30, "from vs30") for each in (v.SITE, v.SEDIMENT_DEPTH, v.SOIL))
SITE = (v.optional(v.VS30, 760), FAMILY)
ROWS = {"magnitude": "-", "distance": "km", "epsilon": "-", "source": "row", "extrapolated": "share"}
METHOD = "Cornell (1968), with Poisson sources; Trifunac's peaks, our own response spectrum, or Boore et al. (2014)"
EXAMPLE = '{"point",20,15,"","","",5,15,5,7,1,0.05}'

REFUSALS = (
    refuse(computed(_units_misfit), "the units do not suit that measure", VALUE),
    refuse(computed(_beyond_the_spectrum), "a source's m_max is over 8, where Trifunac's spectrum ends"),
)
TOO_RARE = refuse(NO_RESULT, "earthquakes within the model's reach are rarer than that return period")
CAUTIONS = (
    Caution(arg("extrapolated") > 0.25, "over a quarter of the rate is extrapolated, from outside the model's data"),
    Caution(arg("cut") > 0, "earthquakes beyond the model's distance (590 km; 400 for boore) add nothing"),
    Caution(arg("model").equals(Family.TRIFUNAC) & (arg("measure") > 5), "the spectrum is unfitted beyond 5 s"),
)

FUNCTIONS = (
    Function(
        "HAZARD_RATE",
        "Yearly rate at which a level of shaking is exceeded. A screening calculation, not a site-specific study.",
        (
            *(SOURCES, MEASURE, Number("level", "Level of shaking", 0, 1e9, above=True)),
            *(*SITE, v.units(ACC, VEL, of="level"), TRUNCATION, *CLASSES),
        ),
        study.exceedance_rate,
        source=METHOD,
        example=f'HAZARD_RATE({EXAMPLE},"acc",0.2,400,"trifunac","g")',
        has_lambda=False,
        refusals=REFUSALS,
        cautions=CAUTIONS,
    ),
    Function(
        "HAZARD_LEVEL",
        "The level of shaking with a return period. A range of periods gives the uniform hazard spectrum.",
        (SOURCES, MEASURE, RETURN_PERIOD, *SITE, v.units(ACC, VEL), TRUNCATION, *CLASSES),
        study.design_level,
        source=METHOD,
        example=f'HAZARD_LEVEL({EXAMPLE},"acc",475,400,"trifunac","g")',
        has_lambda=False,
        refusals=(*REFUSALS, TOO_RARE),
        cautions=CAUTIONS,
    ),
    Function(
        "HAZARD_SCENARIO",
        "The earthquakes that drive the hazard at a return period: their means, the chief source, and the share "
        "that is extrapolated.",
        (SOURCES, MEASURE, RETURN_PERIOD, *SITE, replace(v.units(ACC, VEL), of=()), TRUNCATION, *CLASSES),
        study.controlling_scenario,
        source=METHOD,
        example=f'INDEX(HAZARD_SCENARIO({EXAMPLE},"acc",475,400),1,2)',
        has_lambda=False,
        listing=Listing("", range(len(ROWS)), list(ROWS), list(ROWS.values())),
        refusals=(*REFUSALS, TOO_RARE),
        cautions=CAUTIONS,
    ),
)
