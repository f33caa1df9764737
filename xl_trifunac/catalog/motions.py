"""Declarations: synthetic and matched accelerograms."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..core.arguments import Number, NumberList
from ..core.arrays import FloatArray, Floats
from ..core.cells import VALUE
from ..core.notes import Note
from ..core.units import ACC, UNITS
from ..models import vocabulary as v
from ..records import matching, synthesis
from ..records.arguments import BAD_CORNER, HIGHPASS, RECORD
from ..records.matching.changes import large_changes
from ..records.motion import can_filter
from ..records.synthesis import Shaking
from ..records.target import Target
from .cautions import ALLOW
from .design_spectra import PERIODS, PSA_CAUTIONS
from .function import Function
from .records import EXAMPLE, TARGET, TARGET_CAUTIONS, TARGET_UNITS, UNEQUAL_CURVES, UNLIKELY
from .rules import NO_RESULT, Caution, arg, computed, flag, refuse
from .spectra import SCENARIO, SINGULAR

SEED = v.optional(Number("seed", "A whole number that picks the motion", 0, 2e9, single=True), 1)
OTHER_SEED = "Try a record whose spectrum is nearer the target."
MATCHED_DAMPING = v.optional(Number("damping", "Fraction of critical damping", 0.01, 0.3, fraction=True), 0.05)


def _with_times(acceleration: FloatArray, dt: float, units: int) -> FloatArray:
    """Return rows of time in s and acceleration in those units, from samples in cm/s2."""
    return np.column_stack([dt * np.arange(len(acceleration)), acceleration / UNITS.size[units]])


def _synthetic(shaking: Shaking, seed: float, units: int) -> Floats:
    acceleration = synthesis.synthetic_acceleration(shaking, int(seed))
    return _with_times(acceleration, synthesis.DT, units) if np.isfinite(acceleration).all() else np.nan


def _is_fractional(seed: float) -> bool:
    return seed != int(seed)


def _at_any_fitted_period(caution: Caution) -> Caution:
    """Turn a caution of the response spectrum into one of a motion that follows that spectrum."""

    def applies(shaking: Shaking) -> bool:
        return bool(np.any(caution.when.compute({**shaking._asdict(), "periods": synthesis.PERIODS})))

    return Caution(computed(applies), caution.note.about("Its spectrum"))


def _has_no_span(periods: FloatArray) -> bool:
    positive = periods[periods > 0]
    return len(positive) < 2 or len(np.unique(positive)) < len(positive)


def _is_too_long(acceleration: FloatArray, dt: float, periods: FloatArray) -> bool:
    return not _has_no_span(periods) and matching.is_too_long(
        len(acceleration), dt, periods[periods > 0].min(), periods.max()
    )


def _cannot_filter(dt: float, highpass: float) -> bool:
    return highpass > 0 and not can_filter(dt, highpass)


def _filters_the_span(periods: FloatArray, highpass: float) -> bool:
    return bool(highpass * periods.max() > 1)


def _has_period_zero(periods: FloatArray) -> bool:
    return bool(periods.min() == 0)


def _matched(
    acceleration: FloatArray,
    dt: float,
    units: int,
    periods: FloatArray,
    target: FloatArray,
    damping: float,
    highpass: float,
) -> dict[str, Any]:
    """Match a record, and give the figures that its cautions quote. A call that will be refused is not started."""
    is_refused = len(periods) != len(target) or _has_no_span(periods) or _is_too_long(acceleration, dt, periods)
    if is_refused or _cannot_filter(dt, highpass) or not np.ptp(acceleration):
        return {"result": np.nan, "falls_short": False, "is_changed": False}
    rising = np.argsort(periods)[np.count_nonzero(periods == 0) :]
    curve = Target(periods[rising], target[rising], damping)
    found = matching.match(acceleration[None], dt, curve, curve.periods[0], curve.periods[-1], highpass)
    changes = large_changes(found.seed[0], found.motion[0], found.dt)
    return {
        "result": _with_times(found.motion[0], found.dt, units),
        **{"misfit": str(found.misfit), "falls_short": found.misfit.falls_short},
        **{"changes": ", ".join(changes), "is_changed": bool(changes)},
    }


FUNCTIONS = (
    Function(
        "SYNTH_ACC",
        "Two columns: time (s), and a SYNTHETIC acceleration that follows PSA_SPECTRUM and DUR_ACC. It has no pulse, "
        "fling or P waves, and does not follow FS_SPECTRUM or PEAK_ACC.",
        (*(replace(each, single=True) for each in SCENARIO), SEED, replace(v.units(ACC), of=(), single=True)),
        _synthetic,
        bundles={"shaking": Shaking},
        whole=True,
        has_lambda=False,
        source="Not Trifunac's: noise shaped by his spectrum and durations, in Saragoni and Hart's window",
        example='INDEX(SYNTH_ACC(6.5,30,10,2,"deep","H",0.5,1,"g"),500,2)',
        refusals=(refuse(computed(_is_fractional), "seed must be a whole number"), SINGULAR),
        cautions=(
            *map(_at_any_fitted_period, PSA_CAUTIONS),
            flag(
                arg("magnitude") > 7,
                "Its displacement is likely too low above M 7",
                "modern recordings have about twice as much",
                ALLOW,
            ),
        ),
    ),
    Function(
        "RECORD_MATCH",
        "Two columns: time (s), and a record MATCHED to a target spectrum over the span of periods. It is longer by "
        "twice the longest period, and its time step may be finer.",
        (
            *RECORD,
            NumberList("periods", "Periods of the target", v.required(PERIODS)),
            *(TARGET, TARGET_UNITS, replace(MATCHED_DAMPING, single=True), replace(HIGHPASS, single=True)),
        ),
        _matched,
        whole=True,
        has_lambda=False,
        source="Damped least squares on the spectrum's peaks, holding the Husid curve",
        example=f'INDEX(RECORD_MATCH({EXAMPLE},{{0.1,0.2}},{{0.5,0.4}},"g"),26,2)',
        refusals=(
            UNEQUAL_CURVES,
            refuse(computed(_has_no_span), "periods must hold two or more different periods above 0", VALUE),
            refuse(computed(_is_too_long), f"the record is too long: {matching.TOO_LONG}", VALUE),
            refuse(computed(_cannot_filter), BAD_CORNER),
            refuse(NO_RESULT, "the record is flat; give one that moves"),
        ),
        cautions=(
            Caution(
                arg("falls_short") > 0,
                Note("The match falls short", "its misfit is {}", OTHER_SEED),
                detail=lambda at, _: at["misfit"],
            ),
            Caution(
                arg("is_changed") > 0,
                Note("Matching changed the record much", "against the scaled seed, it has {}", OTHER_SEED),
                detail=lambda at, _: at["changes"],
            ),
            flag(
                computed(_has_period_zero),
                "Period 0 is not matched",
                "the match starts at the next period",
                "Check the peak acceleration yourself.",
            ),
            flag(
                computed(_filters_the_span),
                "The filter works against the match",
                "highpass takes out periods that are to be matched",
                "Lower it.",
            ),
            *UNLIKELY,
            *TARGET_CAUTIONS,
        ),
    ),
)
