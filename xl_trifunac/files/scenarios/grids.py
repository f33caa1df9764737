"""Get the rows of cells out of a CSV, TSV or xlsx scenario file."""

import csv
import io
import warnings
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...core.disk import read_bytes
from ...core.errors import TrifunacError
from ...xlsx.package import Package
from ..text import decode
from .headers import fields_in
from .scenario import MOST_SCENARIOS, REQUIRED

MOST_MEGABYTES = 30
HEADER_WITHIN = 50
MOST_COLUMNS = 200
MOST_ROWS = 2 * MOST_SCENARIOS + HEADER_WITHIN
SHEET = "Scenarios"
TOO_MANY = f"there are too many rows: the limit is {MOST_SCENARIOS:,} scenarios"
NOT_CALCULATED = "a formula with no stored value"
Row = Sequence[object]


class Grid(NamedTuple):
    rows: list[Row]
    delimited: bool
    notes: list[str]


def header_row(rows: Iterable[Row]) -> tuple[int, int]:
    """How many required fields the likeliest header row names, and its position."""
    scores = [len(fields_in(row[:MOST_COLUMNS]) & set(REQUIRED)) for row in islice(rows, HEADER_WITHIN)] or [0]
    return max(scores), scores.index(max(scores))


def _delimited(data: bytes, encoding: str | None) -> Grid:
    text, guessed = decode(data, encoding)
    if text.count("\n") > 20 * MOST_ROWS:
        raise TrifunacError(TOO_MANY)

    def score(delimiter: str) -> int:
        return header_row(csv.reader(text[:50_000].split("\n"), delimiter=delimiter, skipinitialspace=True))[0]

    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t|", key=score), skipinitialspace=True)
    try:
        rows: list[Row] = list(reader)
    except csv.Error as error:
        raise TrifunacError(f"line {reader.line_num} is not valid CSV: {error}") from error
    notes = ["the text is not clean UTF-8, so its encoding was guessed; if names look wrong, give --encoding"]
    return Grid(rows, True, notes if guessed else [])


def _sheet_rows(data: bytes) -> list[Row]:
    import openpyxl  # slow to import, and only needed here

    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    )
    for sheet in (*values.worksheets, *formulas.worksheets):
        sheet.reset_dimensions()  # some programs write wrong ones
    tables = [s.title for s in values.worksheets if header_row(s.iter_rows(values_only=True))[0] == len(REQUIRED)]
    tables = [title for title in tables if title.lower() == SHEET.lower()] or tables or [values.worksheets[0].title]
    if len(tables) > 1:
        raise TrifunacError(f"the sheets {' and '.join(tables)} all hold scenarios; name the right one {SHEET}")
    rows: list[Row] = []
    both = (book[tables[0]].iter_rows() for book in (values, formulas))
    for stored, typed in zip(*both, strict=True):
        rows.append(
            [
                NOT_CALCULATED
                if cell.value is None and cell.data_type == "n" and source.data_type == "f"
                else cell.value
                for cell, source in zip(stored[:MOST_COLUMNS], typed, strict=False)
            ]
        )
        if len(rows) > MOST_ROWS and any(cell is not None for cell in rows[-1]):
            raise TrifunacError(TOO_MANY)
    return rows


def read_grid(path: Path, encoding: str | None) -> Grid:
    data = read_bytes(path, MOST_MEGABYTES)
    if not data.startswith((b"PK", b"\xd0\xcf\x11\xe0")):
        return _delimited(data, encoding)
    Package(data)  # refuses what is encrypted, old, damaged or too large
    try:
        with warnings.catch_warnings(action="ignore"):
            return Grid(_sheet_rows(data), False, [])
    except TrifunacError:
        raise
    except Exception as error:  # openpyxl raises all sorts on damaged parts
        raise TrifunacError(f"the workbook is damaged: {error}") from error
