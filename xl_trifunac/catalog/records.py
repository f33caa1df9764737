"""Declarations: measuring recorded accelerograms."""

from dataclasses import replace

import numpy as np

from ..core.arguments import Choice, Number, NumberList
from ..core.arrays import Codes, FloatArray, Floats, Mask
from ..core.cells import VALUE
from ..core.units import ACC, DISP, GRAVITY, UNITS, VEL
from ..models import vocabulary as v
from ..records import fourier, measures, motion, response, rotation, scaling, workload
from ..records.arguments import (
    ACCELERATION,
    BAD_CORNER,
    DRIFT,
    DT,
    HIGHPASS,
    PLAUSIBLE_PEAKS,
    RECORD,
    SAMPLE_UNITS,
    TOO_STRONG,
    TOO_WEAK,
)
from .function import Function, WorkLimit, names_listing
from .rules import NO_RESULT, Caution, arg, computed, flag, refuse
from .spectra import PERIOD_LISTING

ONE_MOTION = replace(v.optional(v.MOTION, ACC, "acc"), single=True)
UNFILTERED_DRIFT = refuse(NO_RESULT, "the integrated motion drifts; correct the record's baseline first")
EXAMPLE = '{0,0.1,0,-0.2,0,0.1,0},0.02,"g"'
FEWER_PERIODS = "ask for fewer periods at once, or shorten the record"
PAPER = "Trifunac and Brady (1975a)"


def _cannot_filter(dt: float, highpass: Floats) -> Mask:
    return (highpass > 0) & np.logical_not(motion.can_filter(dt, highpass))


def _peak(acceleration: FloatArray) -> float:
    return float(np.abs(acceleration).max())


def _units_misfit(result_units: Codes, kind: Codes) -> Mask:
    return (UNITS.motion[result_units] >= 0) & (UNITS.motion[result_units] != kind)


def _unequal_curves(periods: FloatArray, target: FloatArray) -> bool:
    return len(periods) != len(target)


def _unequal_pair(acceleration: FloatArray, acceleration_2: FloatArray) -> bool:
    return len(acceleration) != len(acceleration_2)


def _same_pair(acceleration: FloatArray, acceleration_2: FloatArray) -> bool:
    return np.array_equal(acceleration, acceleration_2)


def _stronger_peak(acceleration: FloatArray, acceleration_2: FloatArray) -> float:
    return max(_peak(acceleration), _peak(acceleration_2))


def _weaker_peak(acceleration: FloatArray, acceleration_2: FloatArray) -> float:
    return min(_peak(acceleration), _peak(acceleration_2))


def _target_peak(target: FloatArray) -> float:
    return float(target.max())


def _length(acceleration: FloatArray, dt: float) -> float:
    return len(acceleration) * dt


def _shortest_period(dt: float) -> float:
    return 2 * dt


SHORT_NAMES = {"peak_acc": ("pga",), "peak_vel": ("pgv",), "peak_disp": ("pgd",)}
MEASURE = Choice(
    "name",
    "Measure",
    {code: (name, *SHORT_NAMES.get(name, ())) for code, name in enumerate(measures.NAMES)},
    numeric=False,
    summary=f"{', '.join(measures.NAMES)}, pga, pgv or pgd",
)
DAMPING = v.optional(Number("damping", "Fraction of critical damping", 0, 1, below=True, fraction=True), 0.05)
PERIODS_FROM_ZERO = replace(v.PERIODS, or_zero=True)
WRONG_UNITS = refuse(
    computed(_units_misfit),
    "result_units do not suit that kind; give units such as g for psa, cm/s for psv or cm for sd",
    VALUE,
)
UNLIKELY = (
    Caution(computed(_peak) > PLAUSIBLE_PEAKS.high, TOO_STRONG),
    Caution(computed(_peak) < PLAUSIBLE_PEAKS.low, TOO_WEAK),
)
TARGET = NumberList("target", "Target pseudo-acceleration", Number("target", "Target", 0, 1e9, above=True))
TARGET_UNITS = replace(v.units(ACC, of="target"), name="target_units", single=True)
UNEQUAL_CURVES = refuse(
    computed(_unequal_curves),
    "periods and target differ in length; give one value of the target for each period",
    VALUE,
)
TARGET_CAUTIONS = (
    flag(
        arg("target_units").equals(0) & (computed(_target_peak) < 10),
        "The target's units may be wrong",
        "it is under 10 cm/s2",
        'If it is in g, give target_units "g".',
    ),
    flag(
        computed(_target_peak) > 20 * GRAVITY,
        "The target's units may be wrong",
        "it is over 20 g",
        "Check target_units.",
    ),
)

FUNCTIONS = (
    Function(
        "RECORD_MEASURES",
        "Peaks, durations, integrals and Arias intensity of a recorded accelerogram, in cm and s.",
        (*RECORD, v.optional(MEASURE, None, "a table"), HIGHPASS),
        measures.measure,
        work_limit=WorkLimit(workload.of_measures, "give fewer values of highpass at once"),
        source=f"{PAPER}, Eq. 10 and Fig. 1",
        example=f'RECORD_MEASURES({EXAMPLE},"peak_acc")',
        has_lambda=False,
        listing=names_listing({name: unit for name, unit in measures.UNITS.items() if name != "cav"}),
        refusals=(
            refuse(computed(_cannot_filter), BAD_CORNER),
            refuse(NO_RESULT, DRIFT),
        ),
        cautions=UNLIKELY,
    ),
    Function(
        "RECORD_HUSID",
        "Two columns: time (s), and the share of the integral of the squared motion reached by then.",
        (*RECORD, ONE_MOTION),
        measures.husid,
        whole=True,
        source=f"{PAPER}, Fig. 1",
        example=f"INDEX(RECORD_HUSID({EXAMPLE}),4,2)",
        has_lambda=False,
        refusals=(UNFILTERED_DRIFT,),
        cautions=UNLIKELY,
    ),
    Function(
        "RECORD_TIME",
        "The time (s) at which the integral of the squared motion reaches a share of its total.",
        (*RECORD, Number("share", "Share of the integral", 0, 1, fraction=True), ONE_MOTION),
        measures.time_of_share,
        source=f"{PAPER}, Fig. 1",
        example=f"RECORD_TIME({EXAMPLE},0.95)",
        has_lambda=False,
        refusals=(UNFILTERED_DRIFT,),
        cautions=UNLIKELY,
    ),
    Function(
        "RECORD_FS",
        "Fourier amplitudes (cm/s) of a recorded accelerogram.",
        (
            *RECORD,
            v.PERIODS,
            v.optional(Number("smoothing", "Width of smoothing", 0, 3, "octaves"), 0, "none"),
        ),
        fourier.fourier_amplitude,
        work_limit=WorkLimit(workload.of_fourier_spectrum, FEWER_PERIODS),
        source=f"{PAPER}, Eq. 9b",
        example=f"RECORD_FS({EXAMPLE},0.1)",
        has_lambda=False,
        listing=PERIOD_LISTING,
        refusals=(refuse(NO_RESULT, "the record holds no period under two time steps; give a longer one"),),
        cautions=(
            *UNLIKELY,
            flag(
                arg("periods") > computed(_length),
                "Unreliable at this period",
                "it is longer than the record",
                "Use shorter periods.",
                in_table=False,
            ),
        ),
    ),
    Function(
        "RECORD_PSA",
        "Response spectrum of a recorded accelerogram: pseudo-acceleration, pseudo-velocity or displacement.",
        (
            *(*RECORD, PERIODS_FROM_ZERO, DAMPING),
            v.optional(v.named("kind", "Ordinate", response.Ordinate), response.Ordinate.PSA, "psa"),
            replace(v.units(ACC, VEL, DISP), name="result_units"),
        ),
        response.spectral_ordinate,
        work_limit=WorkLimit(workload.of_response_spectrum, FEWER_PERIODS),
        refusals=(WRONG_UNITS,),
        source="Nigam and Jennings (1969): exact for a record that is linear between its samples",
        example=f"RECORD_PSA({EXAMPLE},0.1)",
        has_lambda=False,
        listing=PERIOD_LISTING,
        cautions=(
            *UNLIKELY,
            flag(
                (arg("periods") > 0) & (arg("periods") < computed(_shortest_period)),
                "May be too low at this period",
                "it is under two time steps, so the record holds no motion of that period",
                "Use longer periods.",
                in_table=False,
            ),
        ),
    ),
    Function(
        "RECORD_ROTD",
        "RotD50, or another percentile, of the pseudo-acceleration of a horizontal pair over all directions.",
        (
            *(ACCELERATION, replace(ACCELERATION, name="acceleration_2", meaning="Samples at right angles to those")),
            *(DT, replace(SAMPLE_UNITS, of=("acceleration", "acceleration_2")), PERIODS_FROM_ZERO, DAMPING),
            v.optional(Number("percentile", "Percentile over the directions", 0, 100), 50),
            replace(v.units(ACC), name="result_units"),
        ),
        rotation.rotated_spectrum,
        work_limit=WorkLimit(workload.of_rotated_spectrum, FEWER_PERIODS),
        source="Boore (2010)",
        example='RECORD_ROTD({0,0.1,0,-0.2,0,0.1,0},{0,0,0.1,0,-0.1,0,0},0.02,"g",0.1)',
        has_lambda=False,
        listing=PERIOD_LISTING,
        refusals=(
            refuse(
                (arg("percentile") > 0) & (arg("percentile") < 1),
                "percentile runs to 100, not to 1; for RotD50 give 50",
            ),
        ),
        cautions=(
            Caution(computed(_stronger_peak) > PLAUSIBLE_PEAKS.high, TOO_STRONG),
            Caution(computed(_weaker_peak) < PLAUSIBLE_PEAKS.low, TOO_WEAK),
            flag(
                computed(_same_pair),
                "The same samples were given twice",
                "RotD needs two components at right angles",
                "Give the other one.",
            ),
            flag(
                computed(_unequal_pair),
                "The two components differ in length",
                "the shorter was padded with zeros at its end",
                "Check that they start together.",
            ),
            flag(
                arg("percentile").equals(1),
                "This is the 1st percentile, nearly the least response",
                "percentile runs to 100",
                "For RotD100 give 100.",
            ),
        ),
    ),
    Function(
        "RECORD_SCALE",
        "The factor that best scales a record to a target spectrum, or the misfit that is left after scaling.",
        (
            *RECORD,
            NumberList("periods", "Periods of the target", v.required(PERIODS_FROM_ZERO)),
            TARGET,
            v.optional(v.named("name", "Figure", scaling.Figure), scaling.Figure.SCALE, "scale"),
            TARGET_UNITS,
            replace(DAMPING, single=True),
        ),
        scaling.scale_to_target,
        source="Least squares on the natural logarithm of the spectrum",
        example=f'RECORD_SCALE({EXAMPLE},{{0.1,0.2}},{{0.5,0.4}},"scale","g")',
        has_lambda=False,
        refusals=(UNEQUAL_CURVES,),
        cautions=(
            *UNLIKELY,
            *TARGET_CAUTIONS,
        ),
        work_limit=WorkLimit(workload.of_response_spectrum, FEWER_PERIODS),
    ),
)
