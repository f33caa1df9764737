"""Declarations: peaks of ground motion, and motion at the fault."""

import numpy as np

from ..core.arguments import Number
from ..core.cells import NA, VALUE
from ..core.units import ACC, DISP, UNITS, VEL, Motion
from ..models import site_classes
from ..models import vocabulary as v
from ..models.trifunac_1976 import near_fault, peaks
from ..models.trifunac_brady_1975 import class_means
from ..records.arguments import PLAUSIBLE_PEAKS
from .cautions import (
    CARRIED_OVER,
    COMPARE,
    FAR,
    MANY_SIGMAS,
    MEASURED,
    MOTION,
    NEAR,
    PEAK_MAGNITUDES,
    ROUGH,
    biases,
    biases_of,
    of_the_model,
)
from .function import Function, names_listing
from .rules import RESULT, RESULT_IN_CM, Caution, Errs, Term, arg, biased, computed, flag, refuse

BEYOND_THE_DATA = (*PEAK_MAGNITUDES, FAR)
OVER_2_G = biased(
    PLAUSIBLE_PEAKS.high < RESULT_IN_CM,
    Errs.HIGH,
    "at over 2 g",
    "such an acceleration is almost never recorded",
    COMPARE,
)
OVER_REGRESSION = computed(class_means.over_regression)
FOLLOWS_REGRESSION = (OVER_REGRESSION >= 0.5) & (OVER_REGRESSION <= 2)
USE_REGRESSION = "Prefer PEAK_ACC, PEAK_VEL or PEAK_DISP."
RECORDS = computed(class_means.class_records)
UNIT_MOTION = Term(lambda values: np.take(UNITS.motion, values["units"]), "INDEX(tf.units.motion,units+1)")
WRONG_UNITS = refuse(
    (UNIT_MOTION >= 0) & UNIT_MOTION.differs(arg("motion")),
    "the units do not suit that motion; give units such as g, cm/s or cm to match it",
    VALUE,
)
FROM_PEAKS = {"dislocation": "cm", "stress_drop": "bar"}


def _unlike_the_paper(name: str, low: float, high: float, reason: str) -> Caution:
    return flag(arg(name).outside(low, high), f"The {name} is far from the paper's", reason, "Check the units.")


def _peak(name: str, motion: Motion, units: str, *more_cautions: Caution) -> Function:
    """Declare the 1976 model's peak of one motion. Its example is in those `units`."""
    return Function(
        name,
        f"Peak ground {v.MOTION_NAMES[motion][1]} that is not exceeded with probability p.",
        (v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT, v.PEAK_P, v.units(motion)),
        peaks.peak,
        fixed={"motion": motion},
        source="Trifunac (1976), Eqs. 4 and 7, Tables 1 and 3",
        example=f'{name}(6.5,30,"alluvium","H",0.9,"{units}")',
        cautions=(*BEYOND_THE_DATA, *biases_of(motion, MEASURED), *more_cautions),
    )


FUNCTIONS = (
    _peak("PEAK_ACC", ACC, "g", OVER_2_G),
    _peak("PEAK_VEL", VEL, "cm/s"),
    _peak("PEAK_DISP", DISP, "cm"),
    Function(
        "PEAK_PROB",
        "The probability p that a given peak is not exceeded.",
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
            refuse(v.PEAK_P.low > RESULT, "that peak is so small that p is under 0.05, where the model ends"),
            refuse(v.PEAK_P.high < RESULT, "that peak is so large that p is over 0.95, where the model ends"),
        ),
        cautions=tuple(of_the_model(*BEYOND_THE_DATA, *biases(MEASURED))),
    ),
    Function(
        "PEAK_MEAN",
        "Mean peak of the records in the same class of magnitude and site. It jumps at whole magnitudes.",
        (v.MOTION, v.MAGNITUDE, v.DISTANCE, v.SITE, v.COMPONENT, v.SIGMAS, v.units(ACC, VEL, DISP)),
        class_means.class_mean_peak,
        source="Trifunac and Brady (1975b), Eq. 11, Tables I and II",
        example='PEAK_MEAN("acc",6.5,30,"alluvium","H",1,"g")',
        refusals=(
            WRONG_UNITS,
            refuse(
                RECORDS.equals(0),
                "the paper has no records of that magnitude and site; use PEAK_ACC, PEAK_VEL or PEAK_DISP",
                NA,
            ),
        ),
        cautions=(
            flag(
                computed(class_means.to_class_edge) < 0.2,
                "Near a whole magnitude",
                "the class mean jumps there, by up to 12 times",
                USE_REGRESSION,
            ),
            flag(OVER_REGRESSION > 2, "Far above the 1976 model", "it is over twice that median", USE_REGRESSION),
            flag(OVER_REGRESSION < 0.5, "Far below the 1976 model", "it is under half that median", USE_REGRESSION),
            flag(RECORDS <= 2, "Few records", "this class of magnitude and site has only two", USE_REGRESSION),
            *(MANY_SIGMAS, OVER_2_G.only_if(MOTION.equals(ACC)), FAR),
            NEAR.only_if(OVER_REGRESSION.outside(0.5, 2)),
            *(each.only_if(FOLLOWS_REGRESSION) for each in biases(CARRIED_OVER)),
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
            flag(arg("distance") < 10, "Extrapolated under 10 km", "Richter's curve is untested so near", ROUGH),
            flag(
                arg("method").equals(peaks.Attenuation.BILINEAR) & (arg("distance") > 350),
                "Extrapolated beyond 350 km",
                "the two lines were fitted only that far",
                'Use the method "table".',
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
        "Expected peak acceleration at the fault for a given stress drop.",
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
            OVER_2_G,
            _unlike_the_paper("instrument_hz", 10, 50, "its accelerograph is of 30 Hz"),
            _unlike_the_paper("shear_velocity", 2, 4, "it takes 3 km/s"),
            _unlike_the_paper("duration", 2, 25, "it considers 2 to 25 s"),
            _unlike_the_paper("rigidity", 1e11, 3e11, "it takes 1e11 to 3e11 dyne/cm2, not Pa"),
        ),
    ),
    Function(
        "SITE_CLASS",
        "Trifunac's site or soil code, or the sediment depth (km), estimated from Vs30.",
        (v.VS30, v.optional(v.named("name", "What to estimate", site_classes.Description), 0, "site")),
        site_classes.site_class,
        source="xl_trifunac's own limits of 400 and 760 m/s; depth by Campbell and Bozorgnia (2014)",
        example='SITE_CLASS(560,"soil")',
        cautions=(
            flag(
                arg("vs30").outside(150, 1500),
                "Extrapolated in Vs30",
                "few recording sites lie outside 150 to 1500 m/s",
                "Take the class from the site's geology.",
            ),
        ),
    ),
)
