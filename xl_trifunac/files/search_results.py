"""Read PEER's report on a search, which gives the earthquake and the site of each record in a download."""

import csv
from collections.abc import Iterator
from pathlib import PurePath

from ..core.cells import number_in
from ..records.record import Origin
from .text import decode

_COLUMNS = {
    "magnitude": "Magnitude",
    "distance": "Rrup (km)",
    "vs30": "Vs30 (m/sec)",
    "lowest_frequency": "Lowest Useable Frequency (Hz)",
}
_FILE_COLUMN, _PULSE_COLUMN = "Acc. Filename", "Tp-Pulse Period (sec)"
REPORT_WITHIN = 20_000
"""The bytes within which the report's table of records starts."""


def is_search_results(data: bytes) -> bool:
    """Whether a file's content is PEER's report on a search, whatever the file is called."""
    return _FILE_COLUMN.encode() in data[:REPORT_WITHIN].replace(b"\0", b"")


def file_key(name: str) -> str:
    """Return what a record's file is listed under: its name in capitals, without its ending or an added .txt."""
    return PurePath(name).name.strip().upper().removesuffix(".TXT").removesuffix(".AT2")


def _positive(cell: str) -> float | None:
    """Return a cell's number. PEER writes -999 or a dash for what is not known."""
    number = number_in(cell.replace(",", "."))
    return number if number is not None and number >= 0 else None


def _listed(lines: list[str]) -> Iterator[dict[str, str]]:
    """Yield each row of the table of records, by its titles. A spreadsheet may have saved it with semicolons."""
    start = next((at for at, line in enumerate(lines) if _FILE_COLUMN in line), None)
    if start is None:
        return
    rows = csv.reader(lines[start:], delimiter=max(",;\t", key=lines[start].count), skipinitialspace=True)
    header = [title.strip() for title in next(rows)]
    for row in rows:
        if not any(cell.strip() for cell in row):
            return
        yield dict(zip(header, (cell.strip(' "') for cell in row), strict=False))


def origins_in(data: bytes) -> dict[str, Origin]:
    """Return what the search results say of each file, by its `file_key`."""
    origins: dict[str, Origin] = {}
    for row in _listed(decode(data).text.split("\n")):
        magnitude, distance, vs30, frequency = (_positive(row.get(title, "")) for title in _COLUMNS.values())
        event, year, station = (row.get(title, "") for title in ("Earthquake Name", "Year", "Station Name"))
        number, mechanism = row.get("Record Sequence Number", ""), row.get("Mechanism", "")
        pulse = (_positive(row[_PULSE_COLUMN]) or 0.0) if _PULSE_COLUMN in row else None
        origin = Origin(
            event, year, station, "", magnitude, distance, vs30, frequency, number and f"RSN{number}", mechanism, pulse
        )
        origins |= {file_key(name): origin for title, name in row.items() if title.endswith(_FILE_COLUMN)}
    return origins
