"""The stored cells of a workbook that holds data."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..core.errors import TrifunacError
from ..xlsx.package import Package

NOT_CALCULATED = "a formula with no stored value"
Row = Sequence[object]


class DataBook:
    def __init__(self, data: bytes) -> None:
        import openpyxl  # slow to import, and only needed here

        self._values, self._formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
        )
        for sheet in (*self._values.worksheets, *self._formulas.worksheets):
            sheet.reset_dimensions()  # some programs write wrong ones
        self.titles: list[str] = [sheet.title for sheet in self._values.worksheets]

    def rows(self, title: str, most_columns: int) -> Iterator[Row]:
        def content(stored: Any, typed: Any) -> object:
            missing = stored.value is None and stored.data_type == "n" and typed.data_type == "f"
            return NOT_CALCULATED if missing else stored.value

        for stored, typed in zip(self._values[title].iter_rows(), self._formulas[title].iter_rows(), strict=True):
            yield list(map(content, stored[:most_columns], typed))


@contextmanager
def data_book(data: bytes) -> Iterator[DataBook]:
    Package(data)  # refuses what is encrypted, old, damaged or too large
    try:
        with warnings.catch_warnings(action="ignore"):
            yield DataBook(data)
    except TrifunacError:
        raise
    except Exception as error:  # openpyxl raises all sorts on damaged parts
        raise TrifunacError(f"the workbook is damaged: {error}") from error
