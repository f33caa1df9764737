"""A finished suite, and what there is to say of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.arrays import FloatArray
from ..core.phrases import listed
from .candidates import Candidate, look_alikes
from .criteria import Criteria
from .members import Member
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
    has any sentences on how its motions were made.
    """

    members: list[Member]
    design: DesignTarget
    criteria: Criteria
    repeated: list[tuple[Candidate, int]]
    making: tuple[str, ...] = ()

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
            yield (
                f"WARNING: the structure's period is {criteria.structure:g} s, so codes ask for a fit from "
                f"{SHORTEST * criteria.structure:g} to {LONGEST * criteria.structure:g} s, which this range misses. "
                "Fit those periods (--periods), or pick a code's rule (--rule)."
            )

    def _rule(self) -> Iterator[str]:
        if not (rule := self.criteria.rule):
            return
        yield f"Rule: {rule.title}."
        yield from map(str, self.checks)
        short = "; ".join(each.asked[0].lower() + each.asked[1:] for each in self.checks if not each.holds)
        yield f"{MEETS}." if self.meets_rule else f"WARNING: {DOES_NOT_MEET}. It must be true that {short}."
        if not self.meets_rule and any(np.isclose(each.scale, self.criteria.max_scale) for each in self.members):
            yield (
                f"The scales stop at {self.criteria.max_scale:g}. Give more or stronger records, or raise the largest "
                "scale (--max-scale)."
            )
        if rule.on_rotd100 and not self.design.is_code_mce:
            yield "The rule takes the target to be the MCE_R spectrum, 1.5 times the design one. Check that it is."
        yield CAVEAT

    def _doubts_about_recordings(self) -> Iterator[str]:
        """Two digitisations of one film can differ as much as two recordings do, so only the user can tell."""
        criteria, members = self.criteria, self.members
        if len(members) < criteria.size:
            limit = f" and at most {criteria.per_event} from one earthquake" if criteria.per_event else ""
            yield (
                f"WARNING: too few {criteria.members_word} fit: only {len(members)} of the {criteria.size} wanted, one "
                f"from each recording{limit}. Give more files, or raise the largest scale (--max-scale)"
                f"{' or the most from one earthquake (--per-event)' * bool(limit)}."
            )
        alike = [] if criteria.match else look_alikes(self._checked_spectra)[:MOST_NAMED]
        if named := ", ".join(f"{one + 1} and {other + 1}" for one, other in alike):
            yield (
                f"WARNING: no. {named} have nearly the same spectrum. If they are one recording, leave out one of the "
                "files (--exclude)."
            )
        for channel, place in self.repeated[:MOST_NAMED]:
            yield f"Passed over: {channel.source}, which is the recording of no. {place + 1} in another form."
        if len(self.repeated) > MOST_NAMED:
            yield f"{len(self.repeated) - MOST_NAMED} more were passed over for the same reason."
        unnamed = [each for each in members if not (each.origin.event and each.origin.station)]
        if unnamed and len(members) > 1:
            limit = f", nor one earthquake more than {criteria.per_event} times" if criteria.per_event else ""
            yield (
                f"No event and station could be read for no. {_numbers(unnamed)}. Check that no recording is in the "
                f"suite twice{limit}."
            )

    def remarks(self) -> Iterator[str]:
        """Yield what a checker should know of the members. None of it depends on the target's later changes."""
        yield from self.making
        if self.members[0].candidate:
            yield from self._doubts_about_recordings()
        low, high = USUAL_DURATIONS
        if odd := [each for each in self.members if (p := self.duration_p(each)) is not None and not low <= p <= high]:
            numbers = ", ".join(str(each.number) for each in odd)
            yield (
                f"The duration of no. {numbers} is unusually short or long for this scenario, with a p outside "
                f"{low:g} to {high:g}. Consider another record if duration matters to the structure."
            )
        if misfits := [each.match for each in self.members if each.match]:
            yield f"{OF_MATCHING} The worst misfit is {max(misfits)}."
        for each in self.members:
            if each.match and each.match.falls_short:
                yield f"WARNING: the match of no. {each.number} falls short: its misfit is {each.match}."
            if changes := "; ".join(each.changes()):
                yield f"Note: matching changed no. {each.number} much: {changes}. Look at its charts."
            yield from (f"Note: no. {each.number}: {note}." for note in each.notes)

    def summary(self) -> list[str]:
        """Return the few sentences that a message box has room for."""
        outcome = [] if self.meets_rule is None else [f"{MEETS if self.meets_rule else DOES_NOT_MEET}."]
        warnings = [each for each in self.remarks() if each.startswith("WARNING")]
        return [*outcome, *self._agreement(), *warnings[:2], "The Suite sheet has the whole check, and notes."]

    def verdict(self) -> list[str]:
        """Return the sentences on the suite as a whole, and then those on its members."""
        return [*self._agreement(), *self._rule(), *self.remarks()]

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
