"""Declarations: peaks of ground motion, and motion at the fault."""

import numpy as np

from ..core.arguments import Number
from ..core.cells import NA, VALUE
from ..core.units import ACC, DISP, UNITS, VEL
from ..models import site_classes
from ..models import vocabulary as v
from ..models.trifunac_1976 import near_fault, peaks
from ..models.trifunac_brady_1975 import class_means
from ..records.arguments import PLAUSIBLE_PEAKS
from .cautions import MANY_SIGMAS, MOTION, PEAK_BIASES, PEAK_MAGNITUDES
from .function import Function, names_listing
from .rules import RESULT, RESULT_IN_CM, Caution, Term, arg, computed, refuse

CAUTIONS = (*PEAK_MAGNITUDES, *PEAK_BIASES)
IS_EXTREME = PLAUSIBLE_PEAKS.high < RESULT_IN_CM
EXTREME = Caution(MOTION.equals(ACC) & IS_EXTREME, "over 2 g is almost never recorded")
OVER_REGRESSION = computed(class_means.over_regression)
RECORDS = computed(class_means.class_records)
UNIT_MOTION = Term(lambda values: np.take(UNITS.motion, values["units"]), "INDEX(tf.units.motion,units+1)")
WRONG_UNITS = refuse(
    (UNIT_MOTION >= 0) & UNIT_MOTION.differs(arg("motion")), "the units do not suit that motion", VALUE
)
FROM_PEAKS = {"dislocation": "cm", "stress_drop": "bar"}

FUNCTIONS = (
    *(
        Function(
            f"PEAK_{suffix}",
            f"Peak ground {word} that is not exceeded with probability p.",
            (v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT, v.PEAK_P, v.units(motion)),
            peaks.peak,
            fixed={"motion": motion},
            source="Trifunac (1976), Eqs. 4 and 7, Tables 1 and 3",
            example=f'PEAK_{suffix}(6.5,30,"alluvium","H",0.9,"{("g", "cm/s", "cm")[motion]}")',
            cautions=(*CAUTIONS, EXTREME),
        )
        for motion, (suffix, word) in v.MOTION_NAMES.items()
    ),
    Function(
        "PEAK_PROB",
        "The probability p at which a given peak is the bound.",
        (
            v.MOTION,
            Number("peak", "Absolute peak value", 0, 1e9, above=True),
            *(v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT, v.units(ACC, VEL, DISP, of="peak")),
        ),
        peaks.peak_probability,
        source="Trifunac (1976), Eqs. 4 and 7 solved for p",
        example='PEAK_PROB("acc",0.35,6.5,30,"alluvium","H","g")',
        refusals=(
            WRONG_UNITS,
            refuse(v.PEAK_P.low > RESULT, "the peak is below the bound at p = 0.05, where the model ends"),
            refuse(v.PEAK_P.high < RESULT, "the peak is above the bound at p = 0.95, where the model ends"),
        ),
        cautions=CAUTIONS,
    ),
    Function(
        "PEAK_MEAN",
        "Mean peak of the records in the same magnitude and site class. It jumps at whole magnitudes.",
        (v.MOTION, v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT, v.SIGMAS, v.units(ACC, VEL, DISP)),
        class_means.class_mean_peak,
        source="Trifunac and Brady (1975b), Eq. 11, Tables I and II",
        example='PEAK_MEAN("acc",6.5,30,"alluvium","H",1,"g")',
        refusals=(
            WRONG_UNITS,
            refuse(
                RECORDS.equals(0),
                "the paper has no records of that magnitude and site",
                NA,
            ),
        ),
        cautions=(
            Caution(computed(class_means.to_class_edge) < 0.2, "it jumps up to 12-fold here"),
            Caution(OVER_REGRESSION > 2, "over twice the 1976 median"),
            Caution(OVER_REGRESSION < 0.5, "under half the 1976 median"),
            Caution(RECORDS <= 2, "the class has only two records"),
            *(MANY_SIGMAS, EXTREME, *PEAK_BIASES),
        ),
    ),
    Function(
        "LOG_A0",
        "Richter's attenuation, log10 A0. It is negative, and falls with distance.",
        (v.DISTANCE, v.optional(v.named("method", "Method", peaks.Attenuation), peaks.Attenuation.TABLE, "table")),
        peaks.attenuation,
        source="Trifunac (1976), Table 1 and Eq. 3",
        example="LOG_A0(100)",
        cautions=(
            Caution(arg("distance") < 10, "the curve is untested under 10 km"),
            Caution(
                arg("method").equals(peaks.Attenuation.BILINEAR) & (arg("distance") > 350),
                "the two lines were fitted only to 350 km",
            ),
        ),
    ),
    Function(
        "SOURCE_FROM_PEAKS",
        "Dislocation (cm) or stress drop (bar) implied by the peaks at the fault.",
        (
            *(v.MAGNITUDE, v.SITE),
            v.optional(v.named("name", "Parameter", near_fault.FromPeaks), None, "a table of both"),
            v.PEAK_P,
        ),
        near_fault.source_from_peaks,
        source="Trifunac (1976), Eqs. 9 and 13",
        example='SOURCE_FROM_PEAKS(6.5,"rock","stress_drop")',
        listing=names_listing(FROM_PEAKS),
        cautions=PEAK_MAGNITUDES,
    ),
    Function(
        "FAULT_PEAK_ACC",
        "Expected peak acceleration at the fault for a stress drop, by the statistics of peaks.",
        (
            Number("stress_drop", "Stress drop", 0, 10_000, "bar", above=True),
            v.optional(Number("duration", "Duration of shaking", 0.5, 1000, "s"), 25),
            v.optional(Number("rigidity", "Rigidity", 1e9, 1e13, "dyne/cm2"), near_fault.RIGIDITY),
            v.optional(Number("shear_velocity", "Shear-wave velocity", 0.1, 10, "km/s"), near_fault.SHEAR_VELOCITY),
            v.optional(Number("instrument_hz", "Natural frequency of the accelerograph", 1, 1000, "Hz"), 30),
            v.units(ACC),
        ),
        near_fault.fault_peak_acceleration,
        source="Trifunac (1976), Eqs. 18 to 22",
        example="FAULT_PEAK_ACC(100)",
        cautions=(
            Caution(IS_EXTREME, "over 2 g is almost never recorded"),
            Caution(arg("instrument_hz").outside(10, 50), "the paper's instrument is of 30 Hz"),
            Caution(arg("shear_velocity").outside(2, 4), "the paper's shear velocity is 3 km/s"),
            Caution(arg("duration").outside(2, 25), "the paper considers durations of 2 to 25 s"),
            Caution(
                arg("rigidity").outside(1e11, 3e11),
                "the paper takes rigidity as 1e11 to 3e11 dyne/cm2 (not Pa)",
            ),
        ),
    ),
    Function(
        "SITE_CLASS",
        "Trifunac's site or soil code, or the sediment depth (km), estimated from Vs30.",
        (v.VS30, v.optional(v.named("name", "What to estimate", site_classes.Description), 0, "site")),
        site_classes.site_class,
        source="Our limits of 400 and 760 m/s; depth by Campbell and Bozorgnia (2014)",
        example='SITE_CLASS(560,"soil")',
        cautions=(Caution(arg("vs30").outside(150, 1500), "few recording sites lie outside 150 to 1500 m/s"),),
    ),
)
