"""The stored cells of a workbook that holds data."""

import io
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ..core.errors import TrifunacError
from ..xlsx.package import Package

NOT_CALCULATED = "a formula with no stored value"
Row = Sequence[object]
_ONE_READER = threading.RLock()
"""The warning filters belong to the whole process, and two threads that overlap would restore each other's."""


class DataBook:
    """A workbook that is read for the data in its cells."""

    def __init__(self, data: bytes) -> None:
        import openpyxl  # slow to import, and only needed here

        self._values, self._formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
        )
        for sheet in (*self._values.worksheets, *self._formulas.worksheets):
            sheet.reset_dimensions()  # some programs write wrong ones
        self.titles: list[str] = [sheet.title for sheet in self._values.worksheets]

    def rows(self, title: str, most_columns: int) -> Iterator[Row]:
        """Yield a sheet's rows of stored values, with `NOT_CALCULATED` for a formula that has none."""

        def content(stored: Any, typed: Any) -> object:
            missing = stored.value is None and stored.data_type == "n" and typed.data_type == "f"
            return NOT_CALCULATED if missing else stored.value

        for stored, typed in zip(self._values[title].iter_rows(), self._formulas[title].iter_rows(), strict=True):
            yield list(map(content, stored[:most_columns], typed))


@contextmanager
def data_book(data: bytes) -> Iterator[DataBook]:
    """Open a workbook's bytes for reading, and report any damage that is met in plain words."""
    Package(data)  # refuses what is encrypted, old, damaged or too large
    try:
        with _ONE_READER, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # it warns of every feature that it passes over
            yield DataBook(data)
    except TrifunacError:
        raise
    except Exception as error:  # openpyxl raises all sorts on damaged parts
        raise TrifunacError(f"the workbook is damaged: {error}") from error
