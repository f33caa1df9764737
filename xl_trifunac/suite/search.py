"""Go through files, folders and zips one record at a time, and fit each horizontal channel to the target."""

import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path, PurePath, PurePosixPath
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.disk import read_bytes, real_path
from ..core.errors import NotAcceleration, TrifunacError
from ..core.parallel import parallel_map
from ..files.accelerograms import MOST_MEGABYTES, Options, files_in
from ..records.measures import duration_of
from ..records.record import Record
from ..records.response import pseudo_acceleration
from ..records.scaling import fit
from ..records.selection import Candidate

MOST_FILES = 100_000
FILES_FOR_A_WORKER = 200
_DIRECTION = re.compile(
    r"[-_. ](ns|ew|[nexy]|h[12]|[bh][nhgl][en12]|f[np]|(?P<up>u-?d|up|dwn|[vz]|vert?|[bh][nhgl]z))$", re.IGNORECASE
)
Complain = Callable[[str], None]


def _files_in_folder(folder: Path, left_out: set[Path]) -> Iterator[tuple[Path, Path]]:
    """Each file's real path, and its path as given. A folder that cannot be listed stands as a file, to be reported."""
    real_folder = real_path(folder)
    try:
        entries = [each for each in os.scandir(folder) if not each.name.startswith((".", "~$"))]
    except OSError:
        entries = []
        yield real_folder, folder
    for entry in entries:
        path = folder / entry.name
        real = real_path(path) if entry.is_symlink() else real_folder / entry.name
        if real in left_out:
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _files_in_folder(path, left_out)
        elif not (entry.is_symlink() and real.is_dir()):
            yield real, path


def files_under(paths: Iterable[Path], skipped: Iterable[Path] = ()) -> list[Path]:
    """Each file once, with those in folders and their subfolders, but for hidden ones and the `skipped`."""
    left_out = {real_path(path) for path in skipped}
    found: dict[Path, Path] = {}
    for path in paths:
        for real, given in _files_in_folder(path, left_out) if path.is_dir() else [(real_path(path), path)]:
            found.setdefault(real, given)
            if len(found) > MOST_FILES:
                raise TrifunacError(f"there are too many files: the limit is {MOST_FILES:,}")
    return sorted(found.values())


def _place(path: Path, member: str) -> PurePath:
    """Where a file lies, or a `member` within a zip."""
    return PurePath(f"{path}/{member}") if member else path


def _bare_name(place: PurePath) -> str:
    """A place but for its ending. A recording's AT2, VT2 and DT2 share this."""
    return str(place).removesuffix(place.suffix)


def channels_of(
    path: Path, options: Options, refused: Callable[[str, TrifunacError], None]
) -> Iterator[tuple[int, Record]]:
    """Each channel, numbered as the `record` command numbers it. `refused` is told of each member that has none."""
    number = 0
    try:
        for member, found in files_in(read_bytes(path, MOST_MEGABYTES), options):
            if isinstance(found, TrifunacError):
                refused(member, found)
                continue
            yield from enumerate(found, number + 1)
            number += len(found)
    except TrifunacError as error:
        refused("", error)


class Fitting(NamedTuple):
    """What each channel is held against: `periods` in s, and `target` in cm/s2.

    With `all_durations`, each channel's duration is measured as well.
    """

    periods: FloatArray
    target: FloatArray
    damping: float
    options: Options
    all_durations: bool


class Found(NamedTuple):
    """Of one file. A candidate's `recording` is its header's event and station, if it gives them.

    `read` has the bare name of each accelerogram. `other_kinds` has that of each file of velocity, displacement or
    spectra, with the complaint to make unless it accompanies an accelerogram.
    """

    candidates: list[Candidate]
    vertical: int
    complaints: list[str]
    read: set[str]
    other_kinds: list[tuple[str, str]]


def fit_file(fitting: Fitting, path: Path) -> Found:
    candidates, vertical, read = [], 0, set()
    complaints: list[str] = []
    other_kinds: list[tuple[str, str]] = []

    def refused(member: str, error: TrifunacError) -> None:
        complaint = ": ".join(filter(None, (str(path), member, str(error))))
        if isinstance(error, NotAcceleration):
            other_kinds.append((_bare_name(_place(path, member)), complaint))
        else:
            complaints.append(complaint)

    for channel, record in channels_of(path, fitting.options, refused):
        place = _place(path, record.member)
        read.add(_bare_name(place))
        direction = None if record.recording else _DIRECTION.search(place.stem)
        if record.vertical or (direction and direction["up"]):
            vertical += 1
            continue
        spectrum = pseudo_acceleration(record.acceleration, record.dt, fitting.periods, fitting.damping)
        scale, misfit = fit(spectrum, fitting.target)
        candidate = Candidate(
            file=str(path),
            member=record.member,
            channel=channel,
            title=record.title,
            recording=record.recording,
            scale=scale,
            misfit=misfit,
            dur_acc=duration_of(record) if fitting.all_durations else None,
            named_in=f"*{place.suffix.lower()}" if record.recording else "",
            log_spectrum=np.log(spectrum).tobytes(),
        )
        candidates.append(candidate)
    return Found(candidates, vertical, complaints, read, other_kinds)


def fit_files(fitting: Fitting, paths: Sequence[Path], workers: int = 1) -> Iterator[Found]:
    """In order, in at most `workers` processes. Others than this one are started only for a batch that repays them."""
    return parallel_map(partial(fit_file, fitting), paths, min(workers, len(paths) // FILES_FOR_A_WORKER))


class Survey(NamedTuple):
    """Of all the files. `companions` counts those of velocity, displacement or spectra beside their accelerograms."""

    candidates: list[Candidate]
    vertical: int
    companions: int


def survey(results: Iterable[Found], complain: Complain, progress: Callable[[int], None]) -> Survey:
    """Gather each file's findings. A bad file goes to `complain`; the companions in a download are not bad."""
    candidates, vertical, read, other_kinds = [], 0, set(), []
    for done, found in enumerate(results, 1):
        candidates += found.candidates
        vertical += found.vertical
        read |= found.read
        other_kinds += found.other_kinds
        for complaint in found.complaints:
            complain(complaint)
        progress(done)
    alone = [complaint for name, complaint in other_kinds if name not in read]
    for complaint in alone:
        complain(complaint)
    return Survey(candidates, vertical, len(other_kinds) - len(alone))


def with_recordings(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Give the channels of one recording one key: their header's event and station, or else their file's name.

    A copy of a record shares its key. Different records under one and the same heading do not.
    """
    files: dict[tuple[Hashable, str], dict[tuple[str, str], None]] = {}
    keys: dict[tuple[str, float, float], Hashable] = {}
    for each in candidates:
        same = each.title, round(each.scale, 9), round(each.misfit, 9)
        if same not in keys and each.recording:
            (namesakes := files.setdefault((each.recording, each.title), {}))[each.file, each.member] = None
            keys[same] = each.recording, len(namesakes)
        elif same not in keys:
            name = PurePosixPath(Path(each.file).as_posix(), each.member)
            number = re.match(r"RSN\d+(?=_)", name.name)
            keys[same] = number[0] if number else name.with_name(_DIRECTION.sub("", name.stem) or name.name)
        yield each._replace(recording=keys[same])
