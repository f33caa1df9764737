"""Go through files, folders and zips one record at a time, and fit each horizontal channel to the target."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path, PurePosixPath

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


class Search:
    """`periods` are in s and `target` in cm/s2."""

    def __init__(self, periods: FloatArray, target: FloatArray, damping: float) -> None:
        self.periods, self.target, self.damping = periods, target, damping
        self.candidates: list[Candidate] = []
        self.vertical = 0
        self._titles: Counter[tuple[str, str]] = Counter()
        self._copies: dict[tuple[str, float, float], Hashable] = {}

    def _recording(self, name: PurePosixPath, record: Record, first_in_file: bool) -> Hashable:
        """What the channels of one recording share: their header's event and station, or else their file's name.

        Different records under one and the same heading are different recordings.
        """
        if record.recording:
            self._titles[record.recording, record.title] += first_in_file
            return record.recording, max(1, self._titles[record.recording, record.title])
        number = re.match(r"RSN\d+(?=_)", name.name)
        return number[0] if number else name.with_name(_DIRECTION.sub("", name.stem) or name.name)

    def add(self, path: Path, channels: Iterable[tuple[int, Record]]) -> None:
        seen: set[tuple[str, str]] = set()
        for channel, record in channels:
            name = PurePosixPath(path.as_posix(), record.member)
            direction = None if record.recording else _DIRECTION.search(name.stem)
            if record.vertical or (direction and direction["up"]):
                self.vertical += 1
                continue
            found = fit(pseudo_acceleration(record.acceleration, record.dt, self.periods, self.damping), self.target)
            if (copy := (record.title, round(found.scale, 9), round(found.misfit, 9))) not in self._copies:
                self._copies[copy] = self._recording(name, record, (record.member, record.title) not in seen)
            seen.add((record.member, record.title))
            seconds = significant_duration(Series(record.acceleration, record.dt))
            self.candidates.append(
                Candidate(str(path), record.member, channel, record.title, self._copies[copy], *found, seconds)
            )
