"""Go through files, folders and zips, and find the horizontal channels of real recordings that the user allows."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path, PurePath
from typing import NamedTuple

from ..core.findings import Finding, warning
from ..core.parallel import parallel_map
from ..files.accelerograms import Options
from ..files.search_results import file_key
from .candidates import UNKNOWN_ORIGIN, Candidate
from .criteria import Criteria
from .directions import is_upwards, named_alone, names_of
from .folders import excluded_by
from .folders import files_under as files_under
from .members import SUMMARY, TIME_AND_VALUE, WORKBOOK
from .reading import Contents, FitSettings, Refusal, Report, fit_file, key_of, resting_on

FILES_FOR_A_WORKER = 200


class Pool(NamedTuple):
    """The channels that may be chosen, and a sentence on each kind that was left out.

    `warnings` are on the user's settings, and `unread` has the files that should have given a channel.
    """

    candidates: list[Candidate]
    left_out: list[str]
    warnings: list[Finding]
    unread: list[Refusal]


def fit_files(settings: FitSettings, paths: Sequence[Path], workers: int, report: Report) -> Iterator[Contents]:
    """Fit each file in order, in at most `workers` processes. Others are started only for a batch that repays them."""
    workers = min(workers, len(paths) // FILES_FOR_A_WORKER)
    return parallel_map(partial(fit_file, settings, report=report if workers < 2 else None), paths, workers)


def _without_ending(place: PurePath) -> PurePath:
    """Return a place but for its ending. A recording's AT2, VT2 and DT2 share this."""
    return place.parent / place.stem


def _earlier_output(found: Contents) -> set[PurePath]:
    """Return every place that may hold a file of an earlier suite: the marked files, and those written beside them."""
    places = set(found.ours)
    for place in found.ours:
        names = (f"{place.stem}.txt", f"{place.stem}{TIME_AND_VALUE}", SUMMARY, WORKBOOK)
        places.update(place.parent / name for name in names)
    return places


def _with_recordings(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Give the channels of one recording one key: their header's event and station, or else their file's name.

    A copy of a record shares its key. Different records under one and the same heading do not.
    """
    candidates = list(candidates)
    names = names_of({each.place for each in candidates if not each.recording})
    files: dict[tuple[Hashable, str], dict[PurePath, None]] = {}
    keys: dict[Hashable, Hashable] = {}
    for each in candidates:
        copy = each.title, each.fingerprint, round(each.scale, 9)
        if each.recording:
            namesakes = files.setdefault((each.recording, each.title), {})
            if copy not in keys:
                namesakes[each.place] = None
            yield each._replace(recording=keys.setdefault(copy, (each.recording, len(namesakes))))
        else:
            name = names[each.place]
            component = each.origin.component or name.component or each.title
            origin = each.origin._replace(component=component)
            yield each._replace(recording=keys.setdefault(copy, name.recording), origin=origin)


def _with_folders(candidates: list[Candidate], places: Iterable[PurePath]) -> list[Candidate]:
    """Let each candidate whose file's name is also another file's show its folder."""
    files = {*map(PurePath, (each.file for each in candidates)), *places}
    names, with_folder = Counter(each.name for each in files), Counter(each.parts[-2:] for each in files)

    def folder(file: PurePath) -> str:
        """Return as little of a file's folder as tells it from its namesakes."""
        if names[file.name] == 1:
            return ""
        return file.parent.name if with_folder[file.parts[-2:]] == 1 else str(file.parent)

    return [each._replace(folder=folder(PurePath(each.file))) for each in candidates]


def _stretched_copies(candidates: list[Candidate], options: Options) -> set[Hashable]:
    """Find the channels that rest on the user's time step, though another file holds their samples at its own."""
    steps: dict[Hashable, set[float]] = {}
    for each in candidates:
        steps.setdefault(each.fingerprint, set()).add(round(each.dt, 9))
    return set(resting_on("dt", [each for each in candidates if len(steps[each.fingerprint]) > 1], options))


class _Sieve:
    """Candidates, and a sentence on each kind that has been left out of them."""

    def __init__(self, candidates: list[Candidate]) -> None:
        self.candidates = candidates
        self.said: list[str] = []

    def count(self, what: str, number: int) -> None:
        if number:
            self.said.append(f"{what}: {number:,}.")

    def remove(self, is_out: Callable[[Candidate], object]) -> int:
        """Leave out some candidates, and return how many."""
        before, self.candidates = len(self.candidates), [each for each in self.candidates if not is_out(each)]
        return before - len(self.candidates)


def _apply_criteria(sieve: _Sieve, criteria: Criteria) -> None:
    """Leave out the channels that the filters fail or cannot judge, and under a rule those unfit for its periods."""
    for each in criteria.filters:
        verdicts = {key_of(channel): each.passes(channel.origin) for channel in sieve.candidates}
        sieve.candidates = [channel for channel in sieve.candidates if verdicts[key_of(channel)]]
        counts = Counter(verdicts.values())
        sieve.said.append(
            f"{each}: {counts[False]:,} channels are outside it, and it could not judge {counts[None]:,}, whose files "
            "do not give that figure. All those are left out."
        )
    if criteria.rule:
        unusable = sieve.remove(lambda each: each.origin.is_usable_to(criteria.high) is False)
        sieve.count(f"Channels left out as not usable up to {criteria.high:g} s", unusable)


def pool_of(found: Contents, criteria: Criteria, options: Options) -> Pool:
    """Sort out what some files held. The velocity, displacement and spectra beside an accelerogram are no fault."""
    earlier, accompanied = _earlier_output(found), set(map(_without_ending, found.read))
    places = found.read | {each.place for each in found.refusals}
    excluded = {place: patterns for place in places if (patterns := excluded_by(place, criteria.excluded))}
    companions, unread = 0, []
    for refusal in (each for each in found.refusals if each.place not in earlier and each.place not in excluded):
        if refusal.other_kind and refusal.place not in found.read and _without_ending(refusal.place) in accompanied:
            companions += 1
        else:
            unread.append(refusal)

    def with_listed_facts(each: Candidate) -> Candidate:
        listed = found.listed.get(file_key(each.place.name), UNKNOWN_ORIGIN)
        return each._replace(origin=each.origin.filled_from(listed))

    recorded = (each for each in found.candidates if each.place not in earlier)
    sieve = _Sieve(_with_folders(list(map(with_listed_facts, _with_recordings(recorded))), found.read))
    vertical = sieve.remove(lambda each: not each.named_in and _is_named_vertical(each))
    sieve.said.append(f"Vertical channels left out: {found.vertical + vertical:,}.")
    sieve.count("Companion files of velocity, displacement or spectra left out", companions)
    sieve.count("Documents and scripts passed over", found.documents)
    sieve.count("Files of an earlier suite left out, since they are not as recorded", len(earlier & places))
    sieve.remove(lambda each: each.place in excluded)
    sieve.count("Files excluded by name", len(excluded))
    used = {pattern for patterns in excluded.values() for pattern in patterns}
    warnings = [
        warning(f'no file is named "{each}", so none is excluded by that.')
        for each in criteria.excluded
        if each not in used
    ]
    stretched = _stretched_copies(sieve.candidates, options)
    sieve.count(
        "Channels left out because another file holds the same samples at a time step of its own",
        sieve.remove(lambda each: key_of(each) in stretched),
    )
    _apply_criteria(sieve, criteria)
    return Pool(sieve.candidates, sieve.said, warnings, unread)


def _is_named_vertical(channel: Candidate) -> bool:
    return is_upwards(channel.origin.component) or is_upwards(named_alone(channel.place).component)
