"""Hold a suite's mean spectrum against its target and its rule."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.units import GRAVITY
from .choosing import direction_bias
from .criteria import Criteria
from .members import Member
from .rules import ARTIFICIAL, LONGEST, MOST_DIRECTION_BIAS, SHORTEST
from .target import DesignTarget

LEAST_RATIO = 0.9
"""Codes commonly ask that a suite's mean be at least this share of the target."""


class Agreement(NamedTuple):
    """The ratio of a suite's arithmetic mean to the target: on average, and at its lowest, with that period in s."""

    average: float
    lowest: float
    period: float

    @classmethod
    def of(cls, periods: FloatArray, spectra: FloatArray, target: FloatArray) -> "Agreement":
        """Measure the mean of some scaled spectra, one a row, against the target at the same periods."""
        ratio = spectra.mean(axis=0) / target
        return cls(float(ratio.mean()), float(ratio.min()), float(periods[ratio.argmin()]))

    @property
    def lift(self) -> float:
        """The common factor that brings the lowest ratio to `LEAST_RATIO`."""
        return LEAST_RATIO / self.lowest


class Check(NamedTuple):
    """One line of a rule: what it asks, what the suite has, and whether that is enough."""

    asked: str
    found: str
    holds: bool

    def __str__(self) -> str:
        return f"{'yes' if self.holds else 'NO':>5}  {self.asked}: {self.found}"


def _floor_check(what: str, found: Agreement, floor: float) -> Check:
    asked = f"{what} is at least {floor:.0%} of the target everywhere"
    return Check(asked, f"{found.lowest:.1%} at its lowest, at {found.period:.3g} s", found.lowest >= floor)


def _range_check(criteria: Criteria) -> Check:
    asked, found = f"The periods cover {SHORTEST:g} T to {LONGEST:g} T", f"{criteria.low:g} to {criteria.high:g} s"
    if criteria.structure is None:
        return Check(asked, f"{found}, which is not checked, since no structure's period is given", True)
    return Check(asked, f"{found}, for T = {criteria.structure:g} s", criteria.covers_the_structure())


def checks(members: list[Member], spectra: FloatArray, design: DesignTarget, criteria: Criteria) -> list[Check]:
    """Check each line of the rule. `spectra` are the members' scaled ones at the criteria's checked periods."""
    rule, periods = criteria.rule, criteria.checked_periods
    if rule is None:
        return []
    wanted, count = design.target.at(periods), len(members)
    along = np.array([each.scale * each.component_spectra(periods, design.target.damping) for each in members])
    found = [
        Check(f"There are at least {rule.least_size} {criteria.members_word}", str(count), count >= rule.least_size),
        _range_check(criteria),
    ]
    if rule.on_rotd100:
        mean, bias = Agreement.of(periods, spectra, wanted), float(direction_bias(*along.sum(axis=0)))
        on_average = f"It is at least {rule.average:.0%} of the target on average"
        balance = f"The mean along each direction is within {MOST_DIRECTION_BIAS:.0%} of the mean of both"
        return [
            *found,
            _floor_check("The mean RotD100", mean, criteria.floor),
            Check(on_average, f"{mean.average:.1%}", mean.average >= rule.average),
            Check(balance, f"within {bias:.1%}", bias <= MOST_DIRECTION_BIAS),
        ]
    peaks = np.mean([each.scale * np.abs(each.samples).max(axis=1) for each in members], axis=0) / GRAVITY
    for at, direction in enumerate((" along x", " along y") if criteria.pairs else ("",)):
        least = design.peak() / GRAVITY
        asked = f"The mean peak acceleration{direction} is at least ag·S, {least:.3f} g"
        found.append(
            _floor_check(f"The mean spectrum{direction}", Agreement.of(periods, along[:, at], wanted), criteria.floor)
        )
        found.append(Check(asked, f"{peaks[at]:.3f} g", peaks[at] >= least))
    return found + [Check("The motions are of a kind that the code allows", ARTIFICIAL, False)] * (
        not members[0].candidate
    )
