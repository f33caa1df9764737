"""The chosen records, and what there is to say of them."""

import csv
import io
import re
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.phrases import listed, readable
from ..core.units import GRAVITY
from ..files.tables.cells import guarded
from ..records.measures import duration_of
from ..records.record import Record
from ..records.response import pseudo_acceleration
from ..records.selection import LEAST_RATIO, Agreement, Candidate, Criteria, look_alikes
from .target import Aim

USUAL_DURATIONS = 0.05, 0.95
MOST_NAMED = 5


class Member(NamedTuple):
    """`stem` names its scaled files. `duration` is in s, and `duration_p` is None unless the target has a scenario."""

    candidate: Candidate
    record: Record
    stem: str
    duration: float
    duration_p: float | None

    @classmethod
    def of(cls, rank: int, candidate: Candidate, record: Record, aim: Aim) -> "Member":
        source = re.sub(r"[^A-Za-z0-9-]+", "_", PurePath(candidate.member or candidate.file).stem).strip("_")[:60]
        duration = duration_of(record)
        return cls(candidate, record, f"{rank:02d}_{source or 'record'}", duration, aim.duration_p(duration))

    @property
    def scaled(self) -> FloatArray:
        return self.record.acceleration * self.candidate.scale


class Suite(NamedTuple):
    """`repeated` has each channel that was passed over as another form of a member, with that member's place."""

    members: list[Member]
    aim: Aim
    criteria: Criteria
    repeated: list[tuple[Candidate, int]]

    def spectra(self, periods: FloatArray) -> FloatArray:
        """A row of scaled pseudo-acceleration in cm/s2 for each record, at periods in s."""
        damping = self.aim.target.damping
        return np.array([pseudo_acceleration(each.scaled, each.record.dt, periods, damping) for each in self.members])

    def _unidentified(self) -> list[str]:
        """Two digitisations of one film can differ as much as two recordings do, so only the user can tell."""
        numbers = [str(number) for number, each in enumerate(self.members, 1) if not each.record.recording]
        if not numbers or len(self.members) == 1:
            return []
        named = listed(numbers, MOST_NAMED)
        return [f"No event and station could be read for no. {named}. Check that no recording is in the suite twice."]

    def verdict(self) -> list[str]:
        criteria, periods = self.criteria, self.criteria.periods
        spectra = self.spectra(periods)
        found = Agreement.of(periods, spectra, self.aim.target.at(periods))
        lift = f"A further common factor of {found.lift:.3f} would lift that to {LEAST_RATIO:.0%}; it is not applied."
        if found.lift <= 1:
            lift = (
                f"That is over {LEAST_RATIO:.0%} already: the common factor to {LEAST_RATIO:.0%} is {found.lift:.3f}."
            )
        said = [
            f"From {criteria.low:g} to {criteria.high:g} s the suite's mean is on average {found.average:.0%} of the "
            f"target. Its lowest ratio is {found.lowest:.3f}, at {found.period:.3g} s.",
            lift,
        ]
        if len(self.members) < criteria.size:
            said.append(
                f"WARNING: too few records fit: only {len(self.members)} of the {criteria.size} wanted, one from each "
                "recording. Give more files, or a larger --max-scale."
            )
        if alike := ", ".join(f"{one + 1} and {other + 1}" for one, other in look_alikes(spectra)[:MOST_NAMED]):
            said.append(f"WARNING: no. {alike} have nearly one spectrum. If they are one recording, keep one file.")
        for channel, place in self.repeated[:MOST_NAMED]:
            said.append(
                f"Passed over: {channel.source}, whose recording has the same spectrum as that of no. {place + 1}."
            )
        if len(self.repeated) > MOST_NAMED:
            said.append(f"So were {len(self.repeated) - MOST_NAMED} more.")
        said += self._unidentified()
        low, high = USUAL_DURATIONS
        falls = {number: each.duration_p for number, each in enumerate(self.members, 1)}
        if odd := ", ".join(str(number) for number, p in falls.items() if p is not None and not low <= p <= high):
            said.append(f"Unusually short or long for this scenario (p outside {low:g} to {high:g}): no. {odd}.")
        return said

    def lines(self) -> list[str]:
        with_p = bool(self.aim.scenario)
        lines = [f"Target: {self.aim.title}", f"No.   Scale  Misfit  Duration (s){'  at p' if with_p else ''}  Record"]
        for number, each in enumerate(self.members, 1):
            p = "" if not with_p else "   n/a" if each.duration_p is None else f"{each.duration_p:6.2f}"
            fit = each.candidate
            lines.append(f"{number:3d} {fit.scale:7.3f} {fit.misfit:7.3f} {each.duration:13.1f}{p}  {fit.source}")
        notes = [f"Note: no. {n}: {note}." for n, each in enumerate(self.members, 1) for note in each.record.notes]
        return [*lines, *self.verdict(), *notes]

    def summary(self) -> bytes:
        """A row of CSV for each record."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        titles = "file member channel title scale misfit dur_acc dur_p npts dt scaled_peak_g at2_file text_file notes"
        writer.writerow(titles.split())
        for each in self.members:
            fit, record = each.candidate, each.record
            row = (
                *(fit.file, fit.member, fit.channel, fit.title, fit.scale, fit.misfit, each.duration, each.duration_p),
                *(len(record.acceleration), record.dt, float(np.abs(each.scaled).max() / GRAVITY)),
                *(f"{each.stem}.AT2", f"{each.stem}.txt", "; ".join(record.notes)),
            )
            writer.writerow(map(guarded, row))
        return readable(text.getvalue()).encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")
