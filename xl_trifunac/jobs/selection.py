"""Select a suite and write its files. The command line and the ribbon both call this."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..core.arguments import Number
from ..core.disk import check_target, write_whole
from ..core.errors import TrifunacError
from ..files.accelerograms import Options
from ..files.accelerograms.write import as_at2, as_column
from ..records.selection import Candidate, Criteria, ranked, suite_of
from ..suite.report import Member, Suite
from ..suite.search import Complain, Fitting, channels_of, files_under, fit_files, survey, with_recordings
from ..suite.target import Aim

PERIOD = Number("--periods", "Period", 0.01, 100, "s")
SIZE = Number("--count", "Records in the suite", 1, 200)
MAX_SCALE = Number("--max-scale", "Largest scale", 1, 1e6)
SUMMARY, WORKBOOK = "summary.csv", "suite.xlsx"


class Selection(NamedTuple):
    """`ranking` has the channels within the allowed scales, best first. `tally` says what became of the rest."""

    suite: Suite
    ranking: list[Candidate]
    tally: str


def _check(criteria: Criteria) -> None:
    for argument, value in zip((PERIOD, PERIOD, SIZE, MAX_SCALE), criteria, strict=True):
        argument.require(value)
    if criteria.low >= criteria.high:
        raise TrifunacError("--periods takes the shorter period first, and then a longer one")


def _read_again(chosen: Sequence[Candidate], options: Options, aim: Aim) -> list[Member]:
    wanted = {(each.file, each.channel) for each in chosen}
    records = {
        (file, channel): record
        for file in {each.file for each in chosen}
        for channel, record in channels_of(Path(file), options, lambda member, error: None)
        if (file, channel) in wanted
    }
    if missing := wanted - records.keys():
        raise TrifunacError(f"{min(missing)[0]} changed while it was being read")
    return [Member.of(rank, each, records[each.file, each.channel], aim) for rank, each in enumerate(chosen, 1)]


def select(
    paths: Sequence[Path],
    aim: Aim,
    criteria: Criteria,
    options: Options,
    complain: Complain,
    progress: Callable[[int, int], None] = lambda done, total: None,
    skipped: Sequence[Path] = (),
    workers: int = 1,
    all_durations: bool = False,
) -> Selection:
    """A bad file goes to `complain`, and the rest go on. What lies in a folder and is `skipped` is not read.

    Durations are measured for the suite's members, and with `all_durations` for the whole ranking.
    """
    _check(criteria)
    options.check()
    fitting = Fitting(criteria.periods, aim.target.at(criteria.periods), aim.target.damping, options, all_durations)
    files = files_under(paths, skipped)
    results = fit_files(fitting, files, workers)
    candidates, vertical, companions = survey(results, complain, lambda done: progress(done, len(files)))
    ranking = ranked(with_recordings(candidates), criteria)
    tally = (
        f"Files: {len(files):,}. Horizontal channels: {len(candidates):,}, of which {len(ranking):,} fit within scales "
        f"of 1/{criteria.max_scale:g} to {criteria.max_scale:g}. Vertical channels left out: {vertical:,}."
    )
    if companions:
        tally += f" Companion files of velocity, displacement or spectra left out: {companions:,}."
    chosen, repeated = suite_of(ranking, criteria.size)
    return Selection(Suite(_read_again(chosen, options, aim), aim, criteria, repeated), ranking, tally)


def check_folder(folder: Path, force: bool) -> None:
    """Refuse before the slow work what can be known before it."""
    if folder.exists() and not folder.is_dir():
        raise TrifunacError(f"{folder} is a file, not a folder")
    for name in (SUMMARY, WORKBOOK) if folder.is_dir() else ():
        check_target(folder / name, (".csv", ".xlsx"), force)


def _files(suite: Suite) -> Iterator[tuple[str, bytes]]:
    from ..book.suite_workbook import suite_workbook

    for each in suite.members:
        yield f"{each.stem}.AT2", as_at2(each.scaled, each.record.dt, each.record.title, each.candidate.scale)
        yield f"{each.stem}.txt", as_column(each.scaled)
    yield SUMMARY, suite.summary()
    yield WORKBOOK, suite_workbook(suite)


def write_suite(suite: Suite, folder: Path, force: bool, inputs: Sequence[Path] = ()) -> list[str]:
    """Nothing is written unless everything may be. Returns what to say."""
    files = dict(_files(suite))
    folder.mkdir(parents=True, exist_ok=True)
    for name in files:
        check_target(
            folder / name,
            (Path(name).suffix.lower(),),
            force,
            [*inputs, *(Path(each.candidate.file) for each in suite.members)],
        )
    others = [path for path in folder.glob("[0-9][0-9]*_*.AT2") if path.name not in files]
    for name, data in files.items():
        write_whole(folder / name, data)
    said = [f"Wrote the scaled records, in g, to {folder}. {SUMMARY} has their time steps, and {WORKBOOK} their chart."]
    if others:
        said.append(
            f"WARNING: that folder also holds {len(others)} records of another suite, such as {min(others).name}."
        )
    return said
