"""Assemble the design workbook."""

from collections.abc import Sequence
from pathlib import Path

from ..core.errors import TrifunacError
from ..files.accelerograms import read_records
from ..files.scenarios.scenario import Scenario
from ..records.arguments import HIGHPASS
from .sheets import attenuation, design, functions, intensity, record, source, spectrum, start
from .sheets import scenarios as table
from .sheets.record import MOST_SAMPLES, Channel
from .workings import Workings
from .writer import Book

MOST_CHANNELS = 24


def read_channels(paths: Sequence[Path], units: str | None, dt: float | None, highpass: float) -> list[Channel]:
    HIGHPASS.require(highpass)
    channels: list[Channel] = []
    for path in paths:
        for each in read_records(path, units, dt):
            description = "; ".join(filter(None, (path.name, each.title, *each.notes)))
            channels.append(Channel(1 + len(channels), description, each, highpass))
        if len(channels) > MOST_CHANNELS or sum(len(c.record.acceleration) for c in channels) > MOST_SAMPLES:
            raise TrifunacError(
                f"{path}: a workbook takes at most {MOST_CHANNELS} channels, and {MOST_SAMPLES:,} samples in all"
            )
    return channels


def lay_out(scenarios: list[Scenario], channels: Sequence[Channel] = ()) -> Book:
    main = ("Start", "Scenarios", "Design", "Attenuation", "Spectrum", "Source", "Intensity")
    shown, data = ([channel.sheets[n] for channel in channels] for n in (0, 1))
    book = Book([*main, *shown, "Functions", "Chart data", *data, "Envelope"])
    sheets, first_label = book.sheets, table.label(1, scenarios)
    work = Workings(sheets["Chart data"])
    start.write(sheets["Start"], work)
    table.write(sheets["Scenarios"], scenarios)
    design.write(sheets["Design"], work, first_label)
    attenuation.write(sheets["Attenuation"], work)
    spectrum.write(sheets["Spectrum"], work, sheets["Envelope"], scenarios)
    source.write(sheets["Source"], work)
    intensity.write(sheets["Intensity"], work)
    functions.write(sheets["Functions"])
    for channel in channels:
        record.write(sheets[channel.sheets[0]], sheets[channel.sheets[1]], channel, first_label)
    return book
