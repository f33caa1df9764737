"""Declarations: durations, energy integrals and rates, by magnitude and distance or by intensity."""

from ..models import duration, mercalli
from ..models.base import DURATION, INTEGRAL, RATE, VEL
from . import vocabulary as v
from .arguments import Number
from .cells import NA
from .function import Function
from .limits import DURATION_MAGNITUDES, FAR, LOW_WHEN_LARGE, NEAR, TAIL
from .rules import NO_RESULT, RESULT, Caution, arg, computed, refuse

SCENARIO = (v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT)
LOG_SCENARIO = (v.MAGNITUDE, v.POSITIVE_DISTANCE, v.SITE, v.COMPONENT)
CAUTIONS = (*DURATION_MAGNITUDES, NEAR, FAR)
POOLED_SITE = v.optional(v.SITE, mercalli.ALL_SITES, "all sites pooled")
RECORDS = computed(mercalli.mercalli_records)
PAPER = "Trifunac and Brady (1975a)"

FUNCTIONS = (
    *(
        Function(
            f"DUR_{suffix}",
            f"Duration (s) in which the integral of squared {word} grows from 5% to 95%.",
            (*SCENARIO, v.P),
            duration.duration,
            fixed={"motion": motion},
            source=f"{PAPER}, Eq. 26, Table 7",
            example=f'DUR_{suffix}(6.5,30,"alluvium")',
            refusals=(refuse(RESULT <= 0, "no duration exists here: the fitted line falls below zero"),),
            cautions=(*CAUTIONS, TAIL),
        )
        for motion, (suffix, word) in v.MOTION_NAMES.items()
    ),
    Function(
        "DUR_PROB",
        "The probability p that a given duration is not exceeded.",
        (v.MOTION, Number("seconds", "Duration from 5% to 95%", 0, 10_000, "s", above=True), *SCENARIO),
        duration.duration_probability,
        source=f"{PAPER}, Eq. 26 solved for p",
        example='DUR_PROB("acc",24,6.5,30,"alluvium")',
        cautions=CAUTIONS,
    ),
    *(
        Function(
            f"ENERGY_{name}",
            summary,
            (v.MOTION, *LOG_SCENARIO, v.P),
            duration.energy,
            fixed={"quantity": quantity},
            source=f"{PAPER}, {source}",
            example=f'ENERGY_{name}("acc",6.5,30,"alluvium")',
            cautions=(*CAUTIONS, LOW_WHEN_LARGE, TAIL),
        )
        for name, quantity, summary, source in (
            (
                "INTEGRAL",
                INTEGRAL,
                "Integral of the squared motion: cm2/s3, cm2/s or cm2 s.",
                "Eq. 15, Table 4",
            ),
            ("RATE", RATE, "That integral over the duration: cm2/s4, cm2/s2 or cm2.", "Eq. 31, Table 10"),
        )
    ),
    Function(
        "ARIAS_INTENSITY",
        "Arias intensity: pi/(2g) times the integral of squared acceleration.",
        (*LOG_SCENARIO, v.P, v.units(VEL)),
        duration.arias,
        source=f"{PAPER}, Eq. 15, Table 4",
        example='ARIAS_INTENSITY(6.5,30,"alluvium","H",0.5,"m/s")',
        cautions=(*CAUTIONS, TAIL),
    ),
    Function(
        "SIGMA_TREND",
        "The scatter's trend with distance: s for duration, else log10 units. It runs at about 0.8 sigma.",
        (v.QUANTITY, v.MOTION, v.DISTANCE, v.COMPONENT),
        duration.sigma_trend,
        source=f"{PAPER}, Eqs. 16, 27 and 32",
        example='SIGMA_TREND("duration","acc",50)',
        refusals=(
            refuse(
                arg("quantity").differs(DURATION) & (arg("distance") <= 0),
                "distance is 0; it must be above 0",
            ),
        ),
        cautions=(NEAR, FAR),
    ),
    Function(
        "DUR_CLASSIC",
        "Duration (s) by an earlier formula: Esteva and Rosenblueth, Housner's bound, or the source alone.",
        (
            *(v.words("method", "Formula", "esteva", "housner", "source"), v.MAGNITUDE),
            v.optional(v.DISTANCE, -1, "allowed for housner and source"),
        ),
        duration.classic_duration,
        source=f"{PAPER}, Eqs. 1, 2 and 22",
        example='DUR_CLASSIC("esteva",6.5,30)',
        refusals=(
            refuse(arg("method").equals(0) & (arg("distance") < 0), "distance is blank; esteva needs it", NA),
            refuse(arg("method").equals(1) & (arg("magnitude") < 5), "Housner's line starts at M 5"),
        ),
    ),
    Function(
        "MMI_ESTIMATE",
        "Tabulated mean duration, integral or rate at a Mercalli intensity, plus some deviations. Not a logarithm.",
        (v.QUANTITY, v.MOTION, v.INTENSITY, POOLED_SITE, v.COMPONENT, v.SIGMAS),
        mercalli.mercalli_estimate,
        source=f"{PAPER}, Tables 2, 3, 5, 6, 8 and 9",
        example='MMI_ESTIMATE("duration","acc","VII","alluvium","H",1)',
        refusals=(
            refuse(RECORDS.equals(0), "the paper has no records of that intensity and site", NA),
            refuse(NO_RESULT, "the paper gives no standard deviation for that class", NA),
            refuse(RESULT <= 0, "no duration exists that far below the mean"),
        ),
        cautions=(Caution(RECORDS <= 2, "the class has only one or two records"),),
    ),
    Function(
        "MMI_TREND",
        "The line fitted against Mercalli intensity. Not a logarithm. The authors advise MMI_ESTIMATE for design.",
        (v.QUANTITY, v.MOTION, v.INTENSITY, v.COMPONENT),
        mercalli.mercalli_trend,
        source=f"{PAPER}, Eqs. 12-14, 17-19 and 28-30",
        example='MMI_TREND("duration","acc","VII")',
        cautions=(Caution(computed(mercalli.outside_fit), "the intensity is outside the range of the fit"),),
    ),
    Function(
        "MMI_COUNT",
        "The number of recorded components behind MMI_ESTIMATE.",
        (v.INTENSITY, POOLED_SITE, v.COMPONENT),
        mercalli.mercalli_records,
        source=f"{PAPER}, Tables 5 and 6",
        example='MMI_COUNT("VII","alluvium")',
    ),
)
