"""Declarations: durations, energy integrals and rates, by magnitude and distance or by intensity."""

from ..core.arguments import Number
from ..core.cells import NA
from ..core.units import ACC, DISP, VEL
from ..models import vocabulary as v
from ..models.codes import DURATION, INTEGRAL, RATE
from ..models.trifunac_brady_1975 import duration, mercalli
from ..models.trifunac_brady_1975.duration import Classic
from .cautions import DURATION_MAGNITUDES, ENERGY_BIASES, FAR, IS_NEAR, MANY_SIGMAS, RESULT_IN_TAIL, TAIL
from .function import Function
from .peaks import WRONG_UNITS
from .rules import NO_RESULT, RESULT, Caution, arg, computed, refuse, unused

SCENARIO = (v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT)
LOG_SCENARIO = (v.MAGNITUDE, v.POSITIVE_DISTANCE, v.SITE, v.COMPONENT)
CAUTIONS = (*DURATION_MAGNITUDES, Caution(IS_NEAR, "no data under 20 km: later durations are 1.5 times shorter"), FAR)
ENERGY_CAUTIONS = (*DURATION_MAGNITUDES, *ENERGY_BIASES, TAIL)
VERY_SHORT = Caution(RESULT < 2, "under 2 s is too short: the fitted line is about to cross zero")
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
            cautions=(*CAUTIONS, TAIL, VERY_SHORT),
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
        cautions=(*CAUTIONS, RESULT_IN_TAIL),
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
            cautions=ENERGY_CAUTIONS,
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
        fixed={"motion": ACC},
        cautions=ENERGY_CAUTIONS,
    ),
    Function(
        "RMS_MOTION",
        "Root mean square of the motion over its strong part, from 5% to 95%.",
        (v.MOTION, *LOG_SCENARIO, v.P, v.units(ACC, VEL, DISP)),
        duration.root_mean_square,
        source=f"{PAPER}, Eqs. 11 and 31, Table 10",
        example='RMS_MOTION("acc",6.5,30,"alluvium","H",0.5,"g")',
        refusals=(WRONG_UNITS,),
        cautions=(
            Caution(computed(duration.rms_over_peak) > 1, "too high: it exceeds the predicted peak"),
            *ENERGY_CAUTIONS,
        ),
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
        cautions=(Caution(IS_NEAR, "no data under 20 km"), FAR),
    ),
    Function(
        "DUR_CLASSIC",
        "Duration (s) by an earlier formula: Esteva and Rosenblueth, Housner's bound, or the source alone.",
        (
            *(v.named("method", "Formula", Classic), v.MAGNITUDE),
            v.optional(v.DISTANCE, -1, "allowed for housner and source"),
        ),
        duration.classic_duration,
        source=f"{PAPER}, Eqs. 1, 2 and 22",
        example='DUR_CLASSIC("esteva",6.5,30)',
        refusals=(
            refuse(
                arg("method").equals(Classic.ESTEVA) & (arg("distance") < 0), "distance is blank; esteva needs it", NA
            ),
            refuse(arg("method").equals(Classic.HOUSNER) & (arg("magnitude") < 5), "Housner's line starts at M 5"),
        ),
        cautions=(
            Caution(
                arg("method").equals(Classic.ESTEVA) & (arg("distance") > 100),
                "over 100 km, 0.3 s a km is twice the growth that the paper measured",
            ),
            unused("distance", arg("method").differs(Classic.ESTEVA) & (arg("distance") >= 0), "only esteva takes it"),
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
        cautions=(Caution(RECORDS <= 2, "the class has only one or two records"), MANY_SIGMAS),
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
