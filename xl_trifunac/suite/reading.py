"""Read the channels of one file or zip and fit each to the target, or read chosen channels again."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.disk import read_bytes
from ..core.errors import NotAcceleration, NotStated, TrifunacError
from ..core.wording import joined
from ..files import search_results
from ..files.accelerograms import MOST_MEGABYTES, Options, containers, files_in
from ..records.measures import duration_of
from ..records.record import MATCHED, SYNTHETIC, Origin, Record
from ..records.response import pseudo_acceleration
from ..records.scaling import fit
from .candidates import Candidate, place_of
from .folders import is_document

MEMBERS_A_REPORT = 100
_MADE_BY_US = re.compile(rf"\d+_(?:[xy]_)?(?:{SYNTHETIC}|{MATCHED})_")
Report = Callable[[str], None]


class FitSettings(NamedTuple):
    """What each channel is held against, and how files are read: `periods` in s, and `target` in cm/s2.

    With `all_durations`, each channel's duration is measured as well.
    """

    periods: FloatArray
    target: FloatArray
    damping: float
    options: Options
    all_durations: bool


class Refusal(NamedTuple):
    """A file that gave no channel, and the `error` that says why. `member` is its name within a zip."""

    file: Path
    member: str
    error: TrifunacError

    @property
    def place(self) -> PurePath:
        return place_of(self.file, self.member)

    @property
    def why(self) -> str:
        return self.error.words

    @property
    def complaint(self) -> str:
        return joined(": ", filter(None, (str(self.file), self.member, self.why)))

    @property
    def other_kind(self) -> bool:
        """Whether the file holds velocity, displacement or spectra."""
        return isinstance(self.error, NotAcceleration)

    @property
    def question(self) -> NotStated | None:
        """The error, if the user could supply what the file lacks."""
        return self.error if isinstance(self.error, NotStated) else None


@dataclass
class Contents:
    """What some files held.

    `candidates` are the channels that no header calls vertical; a candidate's `recording` is its header's event and
    station, if it gives them. `read` has every accelerogram's place, and `ours` those that this program wrote.
    `listed` has what any search results say of each file.
    """

    candidates: list[Candidate] = field(default_factory=list)
    vertical: int = 0
    documents: int = 0
    refusals: list[Refusal] = field(default_factory=list)
    read: set[PurePath] = field(default_factory=set)
    ours: set[PurePath] = field(default_factory=set)
    listed: dict[str, Origin] = field(default_factory=dict)

    def add(self, other: "Contents") -> None:
        """Take in the contents of another file."""
        self.candidates += other.candidates
        self.vertical += other.vertical
        self.documents += other.documents
        self.refusals += other.refusals
        self.read |= other.read
        self.ours |= other.ours
        self.listed |= other.listed


def _fingerprint(samples: FloatArray) -> tuple[float, ...]:
    """Sum up a channel's samples in a way that its units, its time step and any closing zeros do not change."""
    shape = samples / np.abs(samples).max()
    return int(shape.argmax()), int(shape.argmin()), round(float(np.ptp(shape)), 3), float(f"{shape @ shape:.3g}")


def _candidate(settings: FitSettings, path: Path, record: Record, channel: int, position: int) -> Candidate:
    spectrum = pseudo_acceleration(record.acceleration, record.dt, settings.periods, settings.damping)
    return Candidate(
        *(str(path), record.member, channel, record.title, record.recording),
        *fit(spectrum, settings.target),
        dur_acc=duration_of(record) if settings.all_durations else None,
        named_in=f"*{PurePath(record.member or path).suffix.lower()}" if record.recording else "",
        log_spectrum=np.log(spectrum).tobytes(),
        position=position,
        origin=record.origin,
        peak=float(np.abs(record.acceleration).max()),
        dt=record.dt,
        fingerprint=_fingerprint(record.acceleration),
    )


def _fit_channels(settings: FitSettings, path: Path, data: bytes, found: Contents, report: Report | None) -> None:
    def is_wanted(member: str) -> bool:
        is_other = is_document(member) or search_results.is_search_results(member)
        found.documents += is_document(member)
        return not is_other

    channel = 0
    for done, (member, records) in enumerate(files_in(data, settings.options, is_wanted), 1):
        place = place_of(path, member)
        if report and done % MEMBERS_A_REPORT == 0:
            report(f"{done} files of {path.name} read")
        if isinstance(records, TrifunacError):
            found.refusals.append(Refusal(path, member, records.with_traceback(None)))
            continue
        found.read.add(place)
        for position, record in enumerate(records):
            channel += 1
            if record.altered or _MADE_BY_US.match(place.name):
                found.ours.add(place)
            elif record.vertical:
                found.vertical += 1
            elif record.acceleration.min() >= 0 or record.acceleration.max() <= 0:
                why = "the samples never change sign, so they are no ground motion; perhaps a spectrum"
                found.refusals.append(Refusal(path, member, NotAcceleration(why)))
            else:
                found.candidates.append(_candidate(settings, path, record, channel, position))


def _search_results(path: Path, data: bytes) -> Iterable[bytes | TrifunacError]:
    if search_results.is_search_results(path.name):
        return [data]
    if not containers.is_archive(data):
        return []
    return [content for _, content in containers.members(data, search_results.is_search_results)]


def fit_file(settings: FitSettings, path: Path, report: Report | None = None) -> Contents:
    """Fit each horizontal channel of a file, or of the files in a zip, to the target."""
    found = Contents()
    if is_document(path.name):
        return Contents(documents=1)
    try:
        data = read_bytes(path, MOST_MEGABYTES)
        for table in _search_results(path, data):
            if isinstance(table, TrifunacError) or not (origins := search_results.origins_in(table)):
                found.refusals.append(Refusal(path, "", TrifunacError("the search results list no record files")))
            else:
                found.listed |= origins
        if not search_results.is_search_results(path.name):
            _fit_channels(settings, path, data, found, report)
    except TrifunacError as error:
        found.refusals.append(Refusal(path, "", error.with_traceback(None)))
    return found


ChannelKey = tuple[str, str, int]


def key_of(channel: Candidate) -> ChannelKey:
    return channel.file, channel.member, channel.position


def _readable(channels: list[Candidate], options: Options) -> dict[ChannelKey, Record]:
    """Read those of some channels that can be read with these options. Each zip is opened once."""
    records: dict[ChannelKey, Record] = {}
    for file in {each.file for each in channels}:
        members = {each.member for each in channels if each.file == file}
        for member, found in files_in(read_bytes(Path(file), MOST_MEGABYTES), options, members.__contains__):
            if not isinstance(found, TrifunacError):
                records |= {(file, member, position): record for position, record in enumerate(found)}
    return records


def read_again(channels: list[Candidate], options: Options) -> dict[ChannelKey, Record]:
    """Read the samples of some channels, by their keys."""
    records = _readable(channels, options)
    for each in channels:
        if key_of(each) not in records or _fingerprint(records[key_of(each)].acceleration) != each.fingerprint:
            raise TrifunacError(f"{each.file} changed while it was being read; try again")
    return records


def resting_on(option: str, channels: list[Candidate], options: Options) -> set[ChannelKey]:
    """Return the keys of the channels that would not read the same without an option, which is "units" or "dt"."""
    if getattr(options, option) is None:
        return set()
    without = _readable(channels, options._replace(units=None) if option == "units" else options._replace(dt=None))

    def is_unchanged(channel: Candidate) -> bool:
        record = without.get(key_of(channel))
        return record is not None and (record.dt, np.abs(record.acceleration).max()) == (channel.dt, channel.peak)

    return {key_of(each) for each in channels if not is_unchanged(each)}
