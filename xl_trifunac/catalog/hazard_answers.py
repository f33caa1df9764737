"""The models behind the hazard functions. Each returns its `result`, and the findings that its cautions read."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.workload import Workload
from ..hazard.curve import Disaggregation, HazardCurve
from ..hazard.study import Family, Setting, Study, questions
from ..hazard.workload import workload
from ..models.sources import Source
from .hazard_cautions import Review, is_unlike_every_source, model_cautions, review

Figures = dict[str, Any]
Locate = Callable[[HazardCurve, float], tuple[float, float]]
"""Finds the point of a curve that is asked about: its level in cm and s, and its yearly rate."""


class HazardAnswer(NamedTuple):
    """One element of a call: its flat position, its point on its curve, and the findings on it."""

    position: int
    curve: HazardCurve
    level: float
    rate: float
    review: Review


def _at_level(curve: HazardCurve, level: float) -> tuple[float, float]:
    return level, curve.rate(level)


def _at_return_period(curve: HazardCurve, years: float) -> tuple[float, float]:
    return curve.level(years), 1 / years


def _answers(
    sources: Sequence[Source], measure: Floats, value: Floats, settings: Setting, locate: Locate, with_cautions: bool
) -> Iterator[HazardAnswer]:
    """Yield the answer for each element, making one curve at a time."""
    study = Study(sources)
    for setting, by_measure in questions(measure, value, settings).items():
        for its_measure, curve in study.curves(list(by_measure), setting):
            of_model = model_cautions(its_measure, setting, curve) if with_cautions else []
            is_compared = with_cautions and setting.model == Family.TRIFUNAC
            boore = study.curve(its_measure, setting._replace(model=Family.BOORE)) if is_compared else None
            for position, its_value in by_measure[its_measure]:
                level, rate = locate(curve, its_value)
                is_reviewed = with_cautions and level > 0
                found = review(level, rate, curve.disaggregate(level), of_model, boore) if is_reviewed else Review()
                yield HazardAnswer(position, curve, level, rate, found)


def _gathered(answers: Iterator[HazardAnswer], figure: str, shape: tuple[int, ...]) -> Figures:
    """Lay out one figure of each answer in the call's shape."""
    result, reviews = np.empty(shape), [Review()] * math.prod(shape)
    for answer in answers:
        result.flat[answer.position], reviews[answer.position] = getattr(answer, figure), answer.review
    return {"result": result, "reviews": reviews, "reviewed_shape": shape}


def exceedance_rate(
    sources: Sequence[Source], measure: Floats, level: Floats, setting: Setting, with_cautions: bool
) -> Figures:
    """The yearly rate at which a level in cm and s is exceeded."""
    answers = _answers(sources, measure, level, setting, _at_level, with_cautions)
    return _gathered(answers, "rate", np.broadcast(measure, level, *setting).shape)


def design_level(
    sources: Sequence[Source], measure: Floats, return_period: Floats, setting: Setting, with_cautions: bool
) -> Figures:
    """The level in cm and s that has a return period in years."""
    answers = _answers(sources, measure, return_period, setting, _at_return_period, with_cautions)
    return _gathered(answers, "level", np.broadcast(measure, return_period, *setting).shape)


def _disaggregated(answers: Iterator[HazardAnswer]) -> tuple[Disaggregation | None, Figures]:
    """Disaggregate the one answer of a call. There is nothing to share out if no level has that return period."""
    (answer,) = answers
    parts = answer.curve.disaggregate(answer.level) if answer.level > 0 else None
    figures = {"result": math.nan, "too_rare": parts is None, "reviews": [answer.review], "reviewed_shape": ()}
    return parts, figures


def controlling_scenario(
    sources: Sequence[Source], measure: float, return_period: float, setting: Setting, with_cautions: bool
) -> Figures:
    """The mean magnitude, distance (km) and epsilon at a return period, the chief source, and the share outside the
    data.

    They are returned as one column.
    """
    parts, figures = _disaggregated(
        _answers(sources, measure, return_period, setting, _at_return_period, with_cautions)
    )
    if parts is None:
        return figures
    chief = 1 + parts.by_source()[:, 0].argmax()
    rows = [*parts.means(), chief, parts.share_of(parts.catalogue.extrapolated)]
    return figures | {"result": np.array(rows), "unlike_every_source": is_unlike_every_source(parts)}


def source_scenarios(
    sources: Sequence[Source], measure: float, return_period: float, setting: Setting, with_cautions: bool
) -> Figures:
    """A row for each source at a return period: its share, and its own mean magnitude, distance (km) and epsilon."""
    parts, figures = _disaggregated(
        _answers(sources, measure, return_period, setting, _at_return_period, with_cautions)
    )
    return figures if parts is None else figures | {"result": parts.by_source()}


def work_for_levels(sources: Sequence[Source], measure: Floats, level: Floats, setting: Setting) -> Workload:
    """The work of `exceedance_rate`."""
    return workload(sources, questions(measure, level, setting))


def work_for_return_periods(
    sources: Sequence[Source], measure: Floats, return_period: Floats, setting: Setting
) -> Workload:
    """The work of the functions that take a return period."""
    return workload(sources, questions(measure, return_period, setting))
