"""Declarations: measuring recorded accelerograms."""

from dataclasses import replace

import numpy as np

from ..core.arguments import Number
from ..core.arrays import FloatArray, Floats, Mask
from ..core.units import ACC
from ..models import vocabulary as v
from ..records import fourier, measures, motion, response
from ..records.arguments import BAD_CORNER, DRIFT, HIGHPASS, PLAUSIBLE_PEAKS, RECORD, TOO_STRONG, TOO_WEAK
from .function import Function, names_listing
from .rules import NO_RESULT, Caution, arg, computed, refuse
from .spectra import PERIOD_LISTING

ONE_MOTION = replace(v.optional(v.MOTION, ACC, "acc"), single=True)
UNFILTERED_DRIFT = refuse(NO_RESULT, "the integrated motion drifts; correct the record's baseline first")
EXAMPLE = '{0,0.1,0,-0.2,0,0.1,0},0.02,"g"'
PAPER = "Trifunac and Brady (1975a)"


def _cannot_filter(dt: float, highpass: Floats) -> Mask:
    return (highpass > 0) & np.logical_not(motion.can_filter(dt, highpass))


def _peak(acceleration: FloatArray) -> float:
    return float(np.abs(acceleration).max())


def _length(acceleration: FloatArray, dt: float) -> float:
    return len(acceleration) * dt


def _shortest_period(dt: float) -> float:
    return 2 * dt


UNLIKELY = (
    Caution(computed(_peak) > PLAUSIBLE_PEAKS.high, TOO_STRONG),
    Caution(computed(_peak) < PLAUSIBLE_PEAKS.low, TOO_WEAK),
)

FUNCTIONS = (
    Function(
        "RECORD_MEASURES",
        "Peaks, durations, integrals and Arias intensity of a recorded accelerogram, in cm and s.",
        (*RECORD, v.optional(v.words("name", "Measure", *measures.NAMES), None, "a table of all"), HIGHPASS),
        measures.measure,
        source=f"{PAPER}, Eq. 10 and Fig. 1",
        example=f'RECORD_MEASURES({EXAMPLE},"peak_acc")',
        has_lambda=False,
        listing=names_listing(measures.UNITS),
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
        source=f"{PAPER}, Eq. 9b",
        example=f"RECORD_FS({EXAMPLE},0.1)",
        has_lambda=False,
        listing=PERIOD_LISTING,
        refusals=(refuse(NO_RESULT, "a period under two time steps is not in the record"),),
        cautions=(
            *UNLIKELY,
            Caution(arg("periods") > computed(_length), "the period is longer than the record"),
        ),
    ),
    Function(
        "RECORD_PSA",
        "Pseudo-acceleration response spectrum (cm/s2) of a recorded accelerogram.",
        (
            *(*RECORD, v.PERIODS),
            v.optional(Number("damping", "Fraction of critical damping", 0, 1, below=True, fraction=True), 0.05),
        ),
        response.pseudo_acceleration,
        source="Exact response to the record taken as linear between its samples",
        example=f"RECORD_PSA({EXAMPLE},0.1)",
        has_lambda=False,
        listing=PERIOD_LISTING,
        cautions=(
            *UNLIKELY,
            Caution(arg("periods") < computed(_shortest_period), "the period is under two time steps"),
        ),
    ),
)
