"""The recorded channels that go into a workbook, each on sheets of its own."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..core import settings
from ..core.errors import TrifunacError
from ..core.wording import Door, Words, unless_in_a_menu, worded
from ..files.accelerograms import Options, read_records
from ..files.accelerograms.common import Layout
from ..records.arguments import HIGHPASS
from ..records.record import Record

MOST_CHANNELS = 24
MOST_SAMPLES = 1_000_000


class Records(NamedTuple):
    """Accelerogram files, and what the user says of them. `scenario` is the number of the one to compare with."""

    paths: Sequence[Path] = ()
    units: str | None = None
    dt: float | None = None
    highpass: float = 0.0
    override: bool = False
    layout: Layout | None = None
    column: str | None = None
    sheet: str | None = None
    scenario: int | None = None

    @property
    def options(self) -> Options:
        return Options(self.units, self.dt, self.override, self.layout, self.column, self.sheet)


def record_sheets(number: int) -> tuple[str, str, str]:
    """Return the roles of a recorded channel's page, working data and samples."""
    return f"Record {number}", f"Record {number} data", f"Record {number} samples"


class Titles(NamedTuple):
    page: str
    data: str
    samples: str


class FiledMeasures(NamedTuple):
    """The measures that rest on more of a file than its acceleration, in cm and s, at the file's time step `dt`.

    Velocity and displacement `are_the_producers`, or else were integrated from the file's starting values.
    """

    measures: Sequence[object]
    dt: float
    are_the_producers: bool


class Channel(NamedTuple):
    """One recorded channel of a workbook, whose `number` tells its sheets and names from those of others.

    `filed` is given for a channel that comes from another workbook, and no longer has its file.
    """

    number: int
    description: str
    record: Record
    highpass: float
    scenario: int | None = None
    filed: FiledMeasures | None = None

    @property
    def sheets(self) -> Titles:
        return Titles(*record_sheets(self.number))

    def named(self, what: str) -> str:
        return f"Record{self.number}_{what}"

    def listed(self, *names: str) -> str:
        return ",".join(map(self.named, names))

    @property
    def samples(self) -> str:
        return f'{self.listed("samples", "dt")},"cm/s2"'


def read_channels(records: Records) -> list[Channel]:
    """Read every channel of some files, within a workbook's limits."""
    HIGHPASS.require(records.highpass)
    channels: list[Channel] = []
    for path in records.paths:
        for each in read_records(path, options=records.options):
            notes = (worded(note, Door.MENU) for note in each.notes)
            description = "; ".join(filter(None, (path.name, each.member, each.title, *notes)))
            channels.append(Channel(1 + len(channels), description, each, records.highpass, records.scenario))
        if len(channels) > MOST_CHANNELS or sum(len(c.record.acceleration) for c in channels) > MOST_SAMPLES:
            raise TrifunacError(
                f"{path}: a workbook takes at most {MOST_CHANNELS} channels, and {MOST_SAMPLES:,} samples in all; "
                "put the rest in another"
            )
    return channels


def remarks(channels: Sequence[Channel]) -> list[str]:
    """Return the notes that a command prints about some channels."""
    said: list[str] = [
        Words(f"Note: {channel.sheets.page}: ", note, ".") for channel in channels for note in channel.record.notes
    ]
    if any(channel.scenario is None for channel in channels):
        cure = Words("Pick one on their sheets", unless_in_a_menu(", or give ", settings.SCENARIO))
        said.append(Words("Note: records are compared with no scenario yet. ", cure, "."))
    return said
