"""The target of a suite, with what its design workbook says of the scenario and the structure."""

from typing import NamedTuple

from ..core.errors import TrifunacError
from ..core.settings import PERIODS
from ..core.wording import Words
from ..records.target import Target
from .criteria import Criteria, SuiteOptions
from .rules import ASCE

SHORTEST_FOR_THE_PEAK = 0.02
"""In s. A target that has no period 0 gives its peak acceleration at a period this short."""
NO_OPTIONS = SuiteOptions()


class Scenario(NamedTuple):
    """A workbook's scenario: its label, and its cells for SYNTH_ACC's magnitude, distance, depths, soil and p."""

    label: str
    cells: tuple[object, ...]
    p: object


class DesignTarget(NamedTuple):
    """A target spectrum, its description, and a sentence on how it was read.

    `scenario` holds the magnitude, distance (km) and site that a record's duration is held against, if any. `settings`
    are a workbook's own, and `has_suite_sheet` says that it has a sheet for them. If the target is known to be at
    ASCE 7's design level, `cure_for_design_level` says how to get the MCE_R one.
    """

    target: Target
    title: str
    scenario: tuple[object, ...] = ()
    reading: str = ""
    settings: SuiteOptions = NO_OPTIONS
    has_suite_sheet: bool = False
    is_code_mce: bool = False
    cure_for_design_level: str = ""
    for_synthesis: Scenario | None = None

    def duration_p(self, seconds: float) -> float | None:
        """Return the p at which a horizontal duration of acceleration falls, for the scenario."""
        if not self.scenario:
            return None
        from ..catalog.sheetcall import call  # slow to import, and a plain table does not need it

        found = call("DUR_PROB", "acc", seconds, *self.scenario)
        return found if isinstance(found, float) else None

    @property
    def peak(self) -> float | None:
        """The target's peak ground acceleration in cm/s2, if it gives one."""
        reaches_it = self.target.periods[0] <= SHORTEST_FOR_THE_PEAK
        return self.target.peak or (float(self.target.values[0]) if reaches_it else None)

    def ag_s(self) -> float:
        """Return the peak in cm/s2 for Eurocode 8's rule, which cannot do without it."""
        if self.peak is None:
            raise TrifunacError("Eurocode 8's rule needs ag·S; add it to the target as its value at period 0")
        return self.peak

    def criteria(self, options: SuiteOptions) -> Criteria:
        """Join the user's options to the workbook's settings, and refuse what this target cannot serve."""
        follows_the_structure = self.has_suite_sheet or options.structure is not None
        criteria = options.over(self.settings).criteria(follows_the_structure)
        if criteria.rule == ASCE and self.cure_for_design_level:
            cause = "ASCE 7's rule needs the MCE_R spectrum, but the target is at the design level"
            raise TrifunacError(Words(cause, ", which is two thirds of that. ", self.cure_for_design_level))
        if criteria.rule and not criteria.rule.on_rotd100:
            self.ag_s()
        first, last = self.target.periods[[0, -1]]
        if criteria.low < first * (1 - 1e-9) or criteria.high > last * (1 + 1e-9):
            cause = (
                f"the suite is to fit from {criteria.low:g} to {criteria.high:g} s, but the target runs from {first:g} "
                f"to {last:g} s and is never extrapolated"
            )
            raise TrifunacError(Words(cause, "; extend the target, or narrow ", PERIODS))
        return criteria
