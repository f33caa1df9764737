"""Make a suite, from recordings or from a scenario, without writing anything."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ..core import settings
from ..core.errors import TrifunacError
from ..core.findings import remark, warning
from ..core.wording import Words, joined
from ..files.accelerograms import Options
from ..suite.assembly import finished, recorded_members, scenario_check, synthetic_members
from ..suite.candidates import Candidate, ranked
from ..suite.choosing import choose
from ..suite.criteria import SEED, Criteria, SuiteOptions
from ..suite.folders import files_under
from ..suite.pairs import pairs_of, with_rotated_spectra
from ..suite.reading import Contents, FitSettings, Refusal, Report
from ..suite.report import Suite
from ..suite.search import fit_files, pool_of
from ..suite.target import DesignTarget

OF_SYNTHESIS = (
    "They follow the predicted spectrum and duration, and have no pulses, fling or P waves. They scatter far less than "
    "recordings do, so they show a structure's mean response and not its spread."
)


class Selection(NamedTuple):
    """A suite, and the `ranking` of the candidates within the allowed scales."""

    suite: Suite
    ranking: list[Candidate]

    @property
    def tally(self) -> str:
        return self.suite.tally


def _silent(*said: object) -> None:
    """Stand in for a report of progress that nobody wants."""


class Listener(NamedTuple):
    """Whoever is told how many of the files are read, of each other long `step`, and of each file that is `refused`."""

    files_read: Callable[[int, int], None] = _silent
    step: Report = _silent
    refused: Callable[[Refusal], None] = _silent


SILENCE = Listener()


def select_records(
    paths: Sequence[Path],
    design: DesignTarget,
    criteria: Criteria,
    options: Options,
    listener: Listener = SILENCE,
    skipped: Sequence[Path] = (),
    workers: int = 1,
    all_durations: bool = False,
) -> Selection:
    """Choose and scale a suite from files, folders and zips. A bad file is reported, and the rest go on.

    What lies in a folder and is `skipped` is not read. With `all_durations`, the duration is measured for the whole
    ranking.
    """
    criteria.check()
    options.check()
    design = design.under(criteria)
    wanted = design.target.at(criteria.periods)
    fitting = FitSettings(criteria.periods, wanted, design.target.damping, options, all_durations)
    files, found = files_under(paths, skipped), Contents()
    for done, of_file in enumerate(fit_files(fitting, files, workers, listener.step), 1):
        found.add(of_file)
        listener.files_read(done, len(files))
    channels, left_out, warnings, unread = pool_of(found, criteria, options)
    for refusal in unread:
        listener.refused(refusal)

    candidates, counted = channels, f"Horizontal channels: {len(channels):,}"
    if criteria.pairs:
        candidates, unpaired = pairs_of(channels, criteria, wanted)
        counted += f". Pairs: {len(candidates):,}"
        if unpaired:
            left_out.append(
                f"Recordings left out because they do not have exactly two horizontals at right angles: {unpaired:,}."
            )
    ranking = ranked(candidates, criteria)
    scales = f"1/{criteria.max_scale:g} to {criteria.max_scale:g}"
    tally = [f"Files: {len(files):,}. {counted}, of which {len(ranking):,} fit within scales of {scales}.", *left_out]
    if criteria.percentile:
        ranking = ranked(with_rotated_spectra(candidates, criteria, design.target, options), criteria)

    chosen, repeated = choose(ranking, criteria, design)
    members = finished(recorded_members(chosen, criteria, options), design, criteria, listener.step)
    return Selection(Suite(members, design, criteria, repeated, warnings, joined(" ", tally), unread), ranking)


def synthesize(design: DesignTarget, options: SuiteOptions, report: Report = _silent) -> Suite:
    """Make a suite of synthetic motions for a workbook's scenario, matched to its target unless the options say no."""
    if not (scenario := design.for_synthesis):
        raise TrifunacError(
            Words("synthetic motions need a scenario, so ", settings.TARGET, " must be a design workbook")
        )
    criteria = design.criteria(options._replace(match=options.match is not False))
    design = design.under(criteria)
    seed = options.over(design.settings).seed
    members = synthetic_members(
        scenario, design, criteria, 1 if seed is None else int(SEED.require(seed, settings.SEED.name))
    )
    magnitude, distance, depth, sediment_depth, soil = (
        f"{cell:g}" if isinstance(cell, float) else cell for cell in scenario.cells
    )
    check = scenario_check(scenario)
    making = [
        remark(
            f"These motions are SYNTHETIC, for scenario {scenario.label}: M {magnitude} at {distance} km, focal depth "
            f"{depth} km, sediment depth {sediment_depth} km, soil {soil}, p = {scenario.p}. {OF_SYNTHESIS}"
        )
    ]
    if check != "OK":
        making.append(remark(f"Cautions on the scenario's motion: {check}"))
    if criteria.filters or criteria.excluded:
        making.append(remark("The filters and exclusions are for recordings, and are not used."))
    if not all(criteria.allows(each.scale) for each in members):
        making.append(
            warning(
                f"the scenario's own motion needs a scale of about {members[0].scale:.2g} to reach the target, so the "
                "scenario may not be the one behind it. On the Design sheet, pick one that is."
            )
        )
    return Suite(finished(members, design, criteria, report), design, criteria, [], making)
