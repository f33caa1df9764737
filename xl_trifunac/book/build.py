"""Assemble the design workbook."""

from collections.abc import Sequence

from ..files.scenarios.scenario import Scenario
from ..files.sources import SourceFile
from .channels import Channel
from .picker import FORMAT_2, UNPICKED
from .sheets import (
    attenuation,
    design,
    functions,
    hazard,
    intensity,
    record,
    response,
    source,
    sources,
    spectrum,
    start,
)
from .sheets import scenarios as table
from .workings import Workings
from .writer import Book

WORKING = ("Chart data", "Results", "Envelope", "Response envelope")


def lay_out(scenarios: list[Scenario], channels: Sequence[Channel] = (), found: SourceFile | None = None) -> Book:
    """With sources `found` in a file, it has the hazard sheets."""
    hazard_sheets, hazard_data = (("Sources", "Hazard"), ("Hazard data",)) if found else ((), ())
    book = Book(
        [
            *("Start", *hazard_sheets, "Scenarios", "Design", "Response"),
            *(channel.sheets.page for channel in channels),
            *("Spectrum", "Attenuation", "Source", "Intensity", "Functions", *WORKING, *hazard_data),
            *(title for channel in channels for title in channel.sheets[1:]),
        ]
    )
    sheets = book.sheets
    work = Workings(sheets["Chart data"])
    start.write(sheets["Start"], work)
    table.write(sheets["Scenarios"], sheets["Results"], work, scenarios)
    design.write(sheets["Design"], work, table.label(1, scenarios))
    response.write(sheets["Response"], work, sheets["Response envelope"], len(scenarios), bool(found))
    attenuation.write(sheets["Attenuation"], work)
    spectrum.write(sheets["Spectrum"], work, sheets["Envelope"], scenarios)
    source.write(sheets["Source"], work)
    intensity.write(sheets["Intensity"], work)
    functions.write(sheets["Functions"])
    if found:
        hazard_work = Workings(sheets["Hazard data"])
        hazard.write(sheets["Hazard"], hazard_work, sources.write(sheets["Sources"], hazard_work, found))
    for channel in channels:
        record.write(
            book, channel, FORMAT_2, table.label(channel.scenario, scenarios) if channel.scenario else UNPICKED
        )
    return book
