"""Declarations: seismic hazard from a table of sources."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..core.arguments import Number
from ..core.arrays import Codes, Floats, Mask
from ..core.cells import NA, VALUE, Problem, word_in
from ..core.units import ACC, UNITS, VEL
from ..hazard.study import NOT_GIVEN, PEAK_VELOCITY, PEAKS, Family, Setting
from ..models import vocabulary as v
from ..models.sources import Source, Sources
from . import hazard_answers as answers
from .design_spectra import TARGET_PERIODS
from .function import Function, Listing, WorkLimit
from .hazard_cautions import CAUTIONS, LEVEL_CAUTIONS, UNUSED_UNITS
from .rules import NO_RESULT, arg, computed, flag, refuse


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
TRUNCATION = v.optional(
    Number("truncation", "How far above the median the ground motion is cut off", 0, 10, "sigmas"), math.inf, "no cut"
)
VS30 = v.optional(v.VS30, NOT_GIVEN, "typical of site or soil, or else 760")
CLASSES = tuple(v.optional(each, NOT_GIVEN, "from vs30") for each in (v.SITE, v.SEDIMENT_DEPTH, v.SOIL))
ROWS = {"magnitude": "-", "distance": "km", "epsilon": "-", "source": "row", "extrapolated": "share"}
METHOD = "Cornell (1968), with Poisson sources; Trifunac's peaks, PSA_SPECTRUM, or Boore et al. (2014)"
EXAMPLE = '{"point",20,15,"","","",5,15,5,7,1,0.05}'
REFUSALS = (
    refuse(
        computed(_units_misfit),
        "the units do not suit that measure; give units such as cm/s for vel, and such as g for the others",
        VALUE,
    ),
    refuse(
        computed(_beyond_the_spectrum),
        "a source's m_max is over 8, where Trifunac's spectrum ends; use the model boore",
    ),
)
TOO_RARE = "earthquakes within the model's reach are rarer than that return period; give a longer one"
LESS_WORK = "ask for fewer results at once, or give fewer or smaller sources"
FOR_ONE_CASE = (SOURCES, MEASURE, RETURN_PERIOD, VS30, FAMILY, replace(v.units(ACC, VEL), of=()), TRUNCATION, *CLASSES)

_hazard_function = partial(
    Function,
    source=METHOD,
    has_lambda=False,
    bundles={"setting": Setting},
    work_limit=WorkLimit(answers.work_for_return_periods, LESS_WORK),
)

FUNCTIONS = (
    _hazard_function(
        "HAZARD_RATE",
        "Yearly rate at which a level of shaking is exceeded. A screening calculation, not a site-specific study.",
        (
            *(SOURCES, MEASURE, Number("level", "Level of shaking", 0, 1e9, above=True)),
            *(VS30, FAMILY, v.units(ACC, VEL, of="level"), TRUNCATION, *CLASSES),
        ),
        answers.exceedance_rate,
        example=f'HAZARD_RATE({EXAMPLE},"acc",0.2,400,"trifunac","g")',
        refusals=REFUSALS,
        cautions=(*LEVEL_CAUTIONS, *CAUTIONS),
        work_limit=WorkLimit(answers.work_for_levels, LESS_WORK),
    ),
    _hazard_function(
        "HAZARD_LEVEL",
        'The level of shaking with a return period. A range of periods, or the measure "spectrum", gives the uniform '
        "hazard spectrum.",
        (SOURCES, MEASURE, RETURN_PERIOD, VS30, FAMILY, v.units(ACC, VEL), TRUNCATION, *CLASSES),
        answers.design_level,
        example=f'HAZARD_LEVEL({EXAMPLE},"acc",475,400,"trifunac","g")',
        listing=Listing("measure", TARGET_PERIODS, TARGET_PERIODS, word="spectrum"),
        refusals=(*REFUSALS, refuse(NO_RESULT, TOO_RARE)),
        cautions=CAUTIONS,
    ),
    _hazard_function(
        "HAZARD_SCENARIO",
        "The mean magnitude, distance and epsilon of the earthquakes that drive the hazard at a return period, the "
        "row of the chief source, and the share of the rate that is extrapolated.",
        FOR_ONE_CASE,
        answers.controlling_scenario,
        example=f'INDEX(HAZARD_SCENARIO({EXAMPLE},"acc",475,400),1,2)',
        listing=Listing("", range(len(ROWS)), list(ROWS), list(ROWS.values())),
        refusals=(*REFUSALS, refuse(arg("too_rare"), TOO_RARE)),
        cautions=(
            flag(
                arg("unlike_every_source"),
                "This mean is no real earthquake",
                "no source makes one like it",
                "Take a source's own from HAZARD_SOURCES.",
            ),
            *(*CAUTIONS, UNUSED_UNITS),
        ),
    ),
    _hazard_function(
        "HAZARD_SOURCES",
        "A row for each source at a return period: its share of the rate, and its own mean magnitude, distance (km) "
        "and epsilon.",
        tuple(replace(argument, single=not argument.whole) for argument in FOR_ONE_CASE),
        answers.source_scenarios,
        example=f'INDEX(HAZARD_SOURCES({EXAMPLE},"acc",475,400),1,2)',
        whole=True,
        refusals=(
            *(*REFUSALS, refuse(arg("too_rare"), TOO_RARE)),
            refuse(NO_RESULT, "a source that adds nothing at that level has no mean earthquake", NA),
        ),
        cautions=(*CAUTIONS, UNUSED_UNITS),
    ),
)
