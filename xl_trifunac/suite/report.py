"""A finished suite, and what there is to say of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core import settings
from ..core.arrays import FloatArray
from ..core.findings import Finding, note, remark, warning
from ..core.phrases import listed
from ..core.wording import Words, joined
from .candidates import Candidate, look_alikes
from .criteria import Criteria
from .members import Member
from .reading import Refusal
from .rules import CAVEAT, LONGEST, SHORTEST
from .target import DesignTarget
from .verdict import LEAST_RATIO, Agreement, Check, checks

USUAL_DURATIONS = 0.05, 0.95
MOST_NAMED = 5
MEETS, DOES_NOT_MEET = "The suite meets the rule as set out here", "The suite does NOT meet the rule"
OF_MISFIT = "Misfit is the root mean square of ln(spectrum / target), after scaling and before any matching."
OF_P = "A p near 0 means a short duration for the scenario, and one near 1 a long one."
OF_MATCHING = (
    "MATCHED motions are not recordings. Each is longer than its seed by twice the longest period, and keeps the "
    "seed's own drift. Pulses can change, and the spectrum can swell just below the shortest period. "
    "Look at the charts."
)


def _numbers(members: list[Member]) -> str:
    return listed([str(each.number) for each in members], MOST_NAMED)


@dataclass(frozen=True)
class Suite:
    """The members of a suite, its target and its criteria.

    `repeated` has each candidate that was passed over as another form of a member, with that member's place. `making`
    has any findings from its making. The `tally` says what became of the files, and `unread` has those that failed.
    """

    members: list[Member]
    design: DesignTarget
    criteria: Criteria
    repeated: list[tuple[Candidate, int]]
    making: Sequence[Finding] = ()
    tally: str = ""
    unread: Sequence[Refusal] = ()

    def spectra(self, periods: FloatArray) -> FloatArray:
        """Return a row of scaled pseudo-acceleration in cm/s2 for each member, at periods in s."""
        damping, on_rotd100 = self.design.target.damping, self.criteria.on_rotd100
        return np.array([each.scale * each.spectrum(periods, damping, on_rotd100) for each in self.members])

    @cached_property
    def _checked_spectra(self) -> FloatArray:
        return self.spectra(self.criteria.checked_periods)

    @cached_property
    def checks(self) -> list[Check]:
        """Each line of the rule, if there is one."""
        return checks(self.members, self._checked_spectra, self.design, self.criteria)

    @property
    def meets_rule(self) -> bool | None:
        """Whether every line of the rule holds, or None if there is no rule."""
        return all(each.holds for each in self.checks) if self.criteria.rule else None

    @property
    def kinds(self) -> list[str]:
        """SYNTHETIC and MATCHED, as far as they apply to the members."""
        return self.members[0].components[0].kinds

    def duration_p(self, member: Member) -> float | None:
        return self.design.duration_p(member.duration)

    def _agreement(self) -> Iterator[str]:
        criteria, periods = self.criteria, self.criteria.checked_periods
        wanted = self.design.target.at(periods)
        found, highest = (
            Agreement.of(periods, self._checked_spectra, wanted),
            (self._checked_spectra.mean(0) / wanted).max(),
        )
        yield (
            f"From {criteria.low:g} to {criteria.high:g} s the suite's mean{' RotD100' * criteria.on_rotd100} is on "
            f"average {found.average:.0%} of the target. Its lowest ratio is {found.lowest:.3f}, at {found.period:.3g} "
            f"s, and its highest {highest:.3f}."
        )
        if criteria.rule:
            return
        if criteria.pairs:
            yield "A pair is fitted by its RotD100, its strongest direction, so each component alone is weaker."
        if found.lift > 1:
            yield f"A common factor of {found.lift:.3f} would lift the lowest to {LEAST_RATIO:.0%}; it is not applied."
        else:
            yield (
                f"The mean is over {LEAST_RATIO:.0%} of the target at every period, and would stay so if all the "
                f"scales were multiplied by {found.lift:.3f}."
            )
        if criteria.structure and not criteria.covers_the_structure():
            yield Words(
                f"WARNING: the structure's period is {criteria.structure:g} s, so codes ask for a fit from "
                f"{SHORTEST * criteria.structure:g} to {LONGEST * criteria.structure:g} s, which this range misses. "
                "Widen ",
                settings.PERIODS,
                ".",
            )

    def _rule(self) -> Iterator[str]:
        if not (rule := self.criteria.rule):
            return
        yield f"Rule: {rule.title}."
        yield from map(str, self.checks)
        short = "; ".join(each.asked[0].lower() + each.asked[1:] for each in self.checks if not each.holds)
        yield f"{MEETS}." if self.meets_rule else f"WARNING: {DOES_NOT_MEET}. It must be true that {short}."
        if rule.on_rotd100 and not self.design.is_code_mce:
            yield "The rule takes the target to be the MCE_R spectrum, 1.5 times the design one. Check that it is."
        yield CAVEAT

    def _shortages(self) -> Iterator[Finding]:
        """Yield what kept the suite from being as large or as strong as was asked."""
        criteria, count = self.criteria, len(self.members)
        if count < criteria.size:
            limit = f" and at most {criteria.per_event} from one earthquake" if criteria.per_event else ""
            limits = [settings.MAX_SCALE.name, *([settings.PER_EVENT.name] if limit else [])]
            yield warning(
                f"too few {criteria.members_word} fit: only {count} of the {criteria.size} wanted, one from each ",
                Words(f"recording{limit}. Give more files, or raise ", joined(" or ", limits), "."),
            )
        if self.meets_rule is False and any(np.isclose(each.scale, criteria.max_scale) for each in self.members):
            cure = Words("Give more or stronger records, or raise ", settings.MAX_SCALE.name)
            yield warning(f"the scales stop at {criteria.max_scale:g}. ", cure, ".")

    def _doubts_about_recordings(self) -> Iterator[Finding]:
        """Two digitisations of one film can differ as much as two recordings do, so only the user can tell."""
        criteria, members = self.criteria, self.members
        alike = [] if criteria.match else look_alikes(self._checked_spectra)[:MOST_NAMED]
        if named := ", ".join(f"{one + 1} and {other + 1}" for one, other in alike):
            cure = Words("If they are one recording, leave out one of the files with ", settings.EXCLUDE.name)
            yield warning(f"no. {named} have nearly the same spectrum. ", cure, ".")
        for channel, place in self.repeated[:MOST_NAMED]:
            yield remark(f"Passed over: {channel.source}, which is the recording of no. {place + 1} in another form.")
        if len(self.repeated) > MOST_NAMED:
            yield remark(f"{len(self.repeated) - MOST_NAMED} more were passed over for the same reason.")
        unnamed = [each for each in members if not (each.origin.event and each.origin.station)]
        if unnamed and len(members) > 1:
            limit = f", nor one earthquake more than {criteria.per_event} times" if criteria.per_event else ""
            yield warning(
                f"no event and station could be read for no. {_numbers(unnamed)}. Check that no recording is in the "
                f"suite twice{limit}."
            )

    def _of_each_member(self) -> Iterator[Finding]:
        low, high = USUAL_DURATIONS
        if odd := [each for each in self.members if (p := self.duration_p(each)) is not None and not low <= p <= high]:
            numbers = ", ".join(str(each.number) for each in odd)
            yield remark(
                f"The duration of no. {numbers} is unusually short or long for this scenario, with a p outside "
                f"{low:g} to {high:g}. Consider another record if duration matters to the structure."
            )
        if misfits := [each.match for each in self.members if each.match]:
            yield remark(f"{OF_MATCHING} The worst misfit is {max(misfits)}.")
        for each in self.members:
            if each.match and each.match.falls_short:
                yield warning(f"the match of no. {each.number} falls short: its misfit is {each.match}.")
            if changes := "; ".join(each.changes()):
                yield note(f"matching changed no. {each.number} much: {changes}. Look at its charts.")
            yield from (note(f"no. {each.number}: ", words, ".") for words in each.notes)

    @cached_property
    def findings(self) -> list[Finding]:
        """What a checker should know of the members. None of it depends on the target's later changes."""
        of_recordings = [*self._shortages(), *self._doubts_about_recordings()] if self.members[0].candidate else []
        return [*self.making, *of_recordings, *self._of_each_member()]

    @property
    def warnings(self) -> list[Finding]:
        """The findings that are warnings, with one for the files that could not be read."""
        found = [each for each in self.findings if each.is_warning]
        if self.unread:
            names = listed([each.place.name for each in self.unread], MOST_NAMED)
            found.append(warning(f"these files could not be read: {names}. The first: ", self.unread[0].why, "."))
        return found

    def summary(self) -> list[str]:
        """Return the few sentences that a message box has room for."""
        outcome = [] if self.meets_rule is None else [f"{MEETS if self.meets_rule else DOES_NOT_MEET}."]
        warnings = [each.message for each in self.warnings]
        return [*outcome, *self._agreement(), "The Suite sheet has the whole check.", *warnings, self.tally]

    def verdict(self) -> list[str]:
        """Return the sentences on the suite as a whole, and then those on its members."""
        return [*self._agreement(), *self._rule(), *(each.message for each in self.findings)]

    def lines(self) -> list[str]:
        """Return the target, a table of the members, and the verdict, as the commands print them."""
        with_p = bool(self.design.scenario)
        lines = [
            f"Target: {self.design.title}",
            *filter(None, [self.design.reading]),
            f"No.   Scale  Misfit  Duration (s){'  at p' if with_p else ''}  Record",
        ]
        for each in self.members:
            p = "" if not with_p else "   n/a" if (found := self.duration_p(each)) is None else f"{found:6.2f}"
            lines.append(
                f"{each.number:3d} {each.scale:7.3f} {each.misfit:7.3f} {each.duration:13.1f}{p}  {each.source}"
            )
        return [*lines, f"{OF_MISFIT} {OF_P}" if with_p else OF_MISFIT, *self.verdict()]
