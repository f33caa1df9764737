"""The lines of a suite's check, as formulas that follow its scales and, in a design workbook, its target."""

from collections.abc import Iterator
from typing import NamedTuple

from ...core.units import GRAVITY
from ...suite.report import Suite
from ...suite.rules import ARTIFICIAL, LONGEST, MOST_DIRECTION_BIAS, SHORTEST
from ..spectra import code
from .settings import covers_the_structure
from .spectra import IN_G, PERIOD, RATIO, Spectra

IS_DESIGN_LEVEL = f'AND(Target_is_code,Code="{code.ASCE}",Code_level<>"{code.MCE_LEVEL}")'


class Line(NamedTuple):
    """What is asked, a formula for the words on what the suite has, and a formula that is true if that is enough."""

    asked: str
    found: str
    holds: str


def _percent(share: str) -> str:
    return f'ROUND(100*{share},1)&"%"'


def _floor(what: str, spectra: Spectra, column: int, floor: float) -> Line:
    ratios = spectra.checked(column)
    period = f"ROUND(INDEX({spectra.checked(PERIOD)},MATCH(MIN({ratios}),{ratios},0)),3)"
    found = f'{_percent(f"MIN({ratios})")}&" at "&{period}&" s; at its highest, "&{_percent(f"MAX({ratios})")}'
    return Line(f"{what} is at least {floor:.0%} of the target everywhere", found, f"MIN({ratios})>={floor}")


def _range(suite: Suite, is_live: bool) -> Line:
    criteria, asked = suite.criteria, f"The periods cover {SHORTEST:g} T to {LONGEST:g} T"
    periods = f'{criteria.low}&" to "&{criteria.high}&" s'
    structure = "Response_period" if is_live else str(criteria.structure or '""')
    covers = covers_the_structure(criteria.low, criteria.high, structure)
    unchecked = f'{periods}, which is not checked, as no T is given"'
    found = f'IF(ISNUMBER({structure}),{periods}, for T = "&{structure}&" s",{unchecked})'
    return Line(asked, found, f"IF(ISNUMBER({structure}),{covers},1=1)")


def _of_asce(suite: Suite, spectra: Spectra, average: float, is_live: bool) -> Iterator[Line]:
    mean = f"SUM({spectra.checked(RATIO)})/{len(spectra.checked_rows)}"
    bias = f"MAX({spectra.checked(spectra.bias)})"
    yield _floor("The mean RotD100", spectra, RATIO, suite.criteria.floor)
    yield Line(f"It is at least {average:.0%} of the target on average", _percent(mean), f"{mean}>={average}")
    yield Line(
        f"The mean along each direction is within {MOST_DIRECTION_BIAS:.0%} of the mean of both",
        f'"within "&{_percent(bias)}',
        f"{bias}<={MOST_DIRECTION_BIAS}",
    )
    unknown = '"not checked, as the target is not the code\'s own"'
    level = f'IF(AND(Target_is_code,Code="{code.ASCE}"),Code_level&" level",{unknown})'
    found = level if is_live else '"MCE_R level"' if suite.design.is_code_mce else unknown
    yield Line("The target is at the MCE_R level", found, f"NOT({IS_DESIGN_LEVEL})" if is_live else "1=1")


def _of_eurocode(suite: Suite, spectra: Spectra, is_live: bool) -> Iterator[Line]:
    least = f"INDEX(Target_values,1)*{IN_G}" if is_live else repr(suite.design.peak() / GRAVITY)
    directions = (" along x", " along y") if suite.criteria.pairs else ("",)
    for direction, (ratio, peak) in zip(directions, spectra.directions, strict=True):
        yield _floor(f"The mean spectrum{direction}", spectra, ratio, suite.criteria.floor)
        found = f'ROUND({peak},3)&" g, against "&ROUND({least},3)&" g"'
        yield Line(f"The mean peak acceleration{direction} is at least ag·S", found, f"{peak}>={least}")
    if not suite.members[0].candidate:
        yield Line("The motions are of a kind that the code allows", f'"{ARTIFICIAL}"', "1=0")


def lines(suite: Suite, spectra: Spectra, scales: str, is_live: bool) -> list[Line]:
    """Return the lines of the rule, or without one the two that most codes have. `scales` is their range."""
    criteria = suite.criteria
    if not (rule := criteria.rule):
        return [_range(suite, is_live), _floor("The mean", spectra, RATIO, criteria.floor)]
    size = f"There are at least {rule.least_size} {criteria.members_word}"
    own = _of_asce(suite, spectra, rule.average, is_live) if rule.on_rotd100 else _of_eurocode(suite, spectra, is_live)
    return [Line(size, f'""&COUNT({scales})', f"COUNT({scales})>={rule.least_size}"), _range(suite, is_live), *own]
