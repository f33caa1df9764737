"""Go through files, folders and zips one record at a time, and fit each horizontal channel to the target."""

import os
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ...core.arrays import FloatArray
from ...core.disk import read_bytes
from ...core.errors import TrifunacError
from ...files.accelerograms import MOST_MEGABYTES, Options, files_in
from ...records.measures import significant_duration
from ...records.record import Record, Series
from ...records.response import pseudo_acceleration
from ...records.scaling import fit
from ...records.selection import Candidate

MOST_FILES = 100_000
FILES_FOR_A_WORKER, FILES_AT_ONCE = 200, 25
_DIRECTION = re.compile(
    r"[-_. ](ns|ew|[nexy]|h[12]|[bh][nhgl][en12]|f[np]|(?P<up>u-?d|up|dwn|[vz]|vert?|[bh][nhgl]z))$", re.IGNORECASE
)
Complain = Callable[[str], None]


def files_under(paths: Iterable[Path], skipped: Iterable[Path] = ()) -> list[Path]:
    """Each file once, with those in folders and their subfolders, but for hidden ones and the `skipped`."""
    left_out = {path.resolve() for path in skipped}
    found: dict[Path, Path] = {}
    for path in paths:
        for each in path.rglob("*") if path.is_dir() else [path]:
            real, inside = each.resolve(), each.relative_to(path).parts
            is_ours = bool(inside) and not left_out.isdisjoint([real, *real.parents[: len(inside) - 1]])
            if not (each.is_dir() or is_ours or any(part.startswith((".", "~$")) for part in inside)):
                found.setdefault(real, each)
            if len(found) > MOST_FILES:
                raise TrifunacError(f"there are too many files: the limit is {MOST_FILES:,}")
    return sorted(found.values())


def channels_of(path: Path, options: Options, complain: Complain) -> Iterator[tuple[int, Record]]:
    """Each channel, numbered as the `record` command numbers it."""
    number = 0
    try:
        for member, found in files_in(read_bytes(path, MOST_MEGABYTES), options):
            if isinstance(found, TrifunacError):
                complain(": ".join(filter(None, (str(path), member, str(found)))))
                continue
            yield from enumerate(found, number + 1)
            number += len(found)
    except TrifunacError as error:
        complain(f"{path}: {error}")


class Fitting(NamedTuple):
    """What each channel is held against: `periods` in s, and `target` in cm/s2."""

    periods: FloatArray
    target: FloatArray
    damping: float
    options: Options


class Found(NamedTuple):
    """Of one file. A candidate's `recording` is its header's event and station, if it gives them."""

    candidates: list[Candidate]
    vertical: int
    complaints: list[str]


def _name(file: str, member: str) -> PurePosixPath:
    return PurePosixPath(Path(file).as_posix(), member)


def fit_file(fitting: Fitting, path: Path) -> Found:
    candidates, vertical = [], 0
    complaints: list[str] = []
    for channel, record in channels_of(path, fitting.options, complaints.append):
        direction = None if record.recording else _DIRECTION.search(_name(str(path), record.member).stem)
        if record.vertical or (direction and direction["up"]):
            vertical += 1
            continue
        spectrum = pseudo_acceleration(record.acceleration, record.dt, fitting.periods, fitting.damping)
        figures = *fit(spectrum, fitting.target), significant_duration(Series(record.acceleration, record.dt))
        candidates.append(Candidate(str(path), record.member, channel, record.title, record.recording, *figures))
    return Found(candidates, vertical, complaints)


def fit_files(fitting: Fitting, paths: Sequence[Path], workers: int = 1) -> Iterator[Found]:
    """In order. Further processes are started only for a batch that repays them."""
    if (workers := min(workers, len(paths) // FILES_FOR_A_WORKER)) < 2:
        yield from map(partial(fit_file, fitting), paths)
        return
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers, whose threads would crowd each other out
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        yield from pool.map(partial(fit_file, fitting), paths, chunksize=FILES_AT_ONCE)


def with_recordings(candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """Give the channels of one recording one key: their header's event and station, or else their file's name.

    A copy of a record shares its key. Different records under one and the same heading do not.
    """
    files: dict[tuple[Hashable, str], dict[PurePosixPath, None]] = {}
    keys: dict[tuple[str, float, float], Hashable] = {}
    for each in candidates:
        name, same = _name(each.file, each.member), (each.title, round(each.scale, 9), round(each.misfit, 9))
        if same not in keys and each.recording:
            (namesakes := files.setdefault((each.recording, each.title), {}))[name] = None
            keys[same] = each.recording, len(namesakes)
        elif same not in keys:
            number = re.match(r"RSN\d+(?=_)", name.name)
            keys[same] = number[0] if number else name.with_name(_DIRECTION.sub("", name.stem) or name.name)
        yield each._replace(recording=keys[same])
