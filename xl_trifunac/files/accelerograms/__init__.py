"""Read an accelerogram file. The format is told from the content, never from the name."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...core import settings
from ...core.arguments import Cells
from ...core.cells import Problem
from ...core.disk import read_bytes
from ...core.errors import NotStated, TrifunacError, about
from ...core.notes import Note
from ...core.phrases import first_few
from ...core.wording import Words, joined
from ...records.arguments import ACCELERATION, DT, PLAUSIBLE_PEAKS, TOO_STRONG, TOO_WEAK
from ...records.record import Record
from ..text import decode
from . import at2, containers, cosmos, csmip, esm, geonet, knet, labelled, origin, smc, text, volume_1, workbook
from .common import Options
from .containers import MOST_MEGABYTES

__all__ = ["MOST_MEGABYTES", "Options", "channels_in", "contents_of", "files_in", "parse", "read_records", "reread"]
READERS = (cosmos, smc, geonet, volume_1, csmip, knet, esm, at2, labelled, text)
MOST_NAMED = 5


def _doubt_in_words(doubt: Note) -> str:
    return f"{doubt.reason}, so {doubt.headline.lower()}"


def _checked(record: Record, options: Options) -> Record:
    samples, dt, notes = record.acceleration, float(record.dt), record.notes
    if options.dt and abs(options.dt - dt) > 1e-3 * dt:
        if options.override:
            notes += (Words(settings.DT, f" was used, not the file's own time step of {dt:g} s"),)
            record, dt = replace(record, velocity=None, displacement=None), options.dt
        else:
            notes += (Words(f"the file's own time step of {dt:g} s was used, not ", settings.DT),)
    if options.override and options.units:
        record = replace(record, velocity=None, displacement=None, initial=(0.0, 0.0))
    for problem in (ACCELERATION.parse(Cells(samples, samples.shape)).problems, DT.read(dt)):
        if isinstance(problem, Problem):
            raise TrifunacError(
                problem.why if len(samples) else "the file holds no samples; check that it is the record itself"
            )
    if not PLAUSIBLE_PEAKS.holds(peak := np.abs(samples).max()):
        notes += (_doubt_in_words(TOO_STRONG if peak > PLAUSIBLE_PEAKS.high else TOO_WEAK),)
    title = "".join(filter(str.isprintable, record.title))[:120]
    return replace(record, dt=dt, title=title, notes=notes)


def _channels(data: bytes, options: Options) -> list[Record]:
    if containers.is_workbook(data):
        return workbook.read(data, options)
    if containers.is_archive(data):
        raise TrifunacError("this is a zip inside a zip, or the like; unpack the outer one")
    containers.refuse_foreign(data)
    containers.refuse_too_many_values(data)
    lines = decode(data).text.lstrip("\n").split("\n")
    reader = next(reader for reader in READERS if reader.detect(lines))
    records = reader.read(lines, options)
    if reader is not at2:
        stated = origin.numbers_in(lines)
        records = [replace(each, origin=each.origin.filled_from(stated)) for each in records]
    if options.column and reader is not text:
        if options.column not in map(str, range(1, len(records) + 1)):
            raise TrifunacError(
                Words(settings.COLUMN, f" must be the number of one of the file's {len(records)} channels")
            )
        return [records[int(options.column) - 1]]
    return records


def channels_in(data: bytes, options: Options) -> list[Record]:
    """Return the channels of a file that is no archive. A dead one beside live ones is left out, with a note."""
    with np.errstate(all="ignore"):
        records = _channels(data, options)
        live = [each for each in records if len(each.acceleration) and np.ptp(each.acceleration) != 0] or records
        dead = tuple(f"{each.title} is flat, and was left out" for each in records if all(each is not x for x in live))
        return [_checked(replace(each, notes=each.notes + dead), options) for each in live]


def reread(record: Record, unit: float, dt: float) -> Record:
    """Return a record as it reads in other units, of so many cm/s2, and at another time step in s."""
    notes = tuple(note for note in record.notes if note not in map(_doubt_in_words, (TOO_STRONG, TOO_WEAK)))
    samples = record.acceleration * (unit / record.unit)
    changed = replace(record, acceleration=samples, dt=dt, unit=unit, notes=notes, velocity=None, displacement=None)
    return _checked(changed, Options())


def contents_of(data: bytes, is_wanted: containers.Wanted) -> Iterable[containers.Member]:
    """Return the name and content of each member of an archive that `is_wanted`; or of any other file, named ""."""
    return containers.members(data, is_wanted) if containers.is_archive(data) else [("", containers.gunzipped(data))]


def files_in(
    data: bytes, options: Options, is_wanted: Callable[[str], bool] = lambda name: True
) -> Iterator[tuple[str, list[Record] | TrifunacError]]:
    """Yield each file's name with its channels, or with the reason why it has none.

    A zip gives one for each member that `is_wanted`. Any other file gives one, whose name is "".
    """
    options.check()
    for name, content in contents_of(data, is_wanted):
        try:
            if isinstance(content, TrifunacError):
                raise content
            yield name, [replace(each, member=name) for each in channels_in(content, options)]
        except TrifunacError as error:
            yield name, error


def parse(data: bytes, options: Options) -> list[Record]:
    """Return every channel in a file's bytes. A zip's members that cannot be read become a note on the first."""
    records, failures = [], {}
    for name, found in files_in(data, options):
        if isinstance(found, TrifunacError):
            failures[name] = found
        else:
            records += found
    reasons = first_few([Words(f"{name}: ", error.words) for name, error in failures.items()], MOST_NAMED)
    if not records:
        to_ask = next((error for name, error in failures.items() if not name or isinstance(error, NotStated)), None)
        raise to_ask or TrifunacError(joined("; ", ["the archive holds no accelerogram that can be read", *reasons]))
    skipped = (Words("skipped ", joined("; ", reasons)),) if reasons else ()
    return [replace(records[0], notes=records[0].notes + skipped), *records[1:]]


def read_records(
    path: Path, units: str | None = None, dt: float | None = None, options: Options | None = None
) -> list[Record]:
    """Every channel of a file. `units` and `dt` (s) apply where it does not state its own; `options` has the rest."""
    with about(path):
        return parse(read_bytes(Path(path), MOST_MEGABYTES), options or Options(units, dt))
