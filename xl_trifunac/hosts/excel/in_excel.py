"""Type each function's example in real Excel, open a generated workbook in it, and compare the cells with Python."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ... import jobs
from ...catalog import ENTRIES
from ...catalog.sheetcall import WORKSHEET_FUNCTIONS
from ...xlsx.calculator import Calculator
from ...xlsx.formula import Area
from ...xlsx.package import Package
from ...xlsx.sheets import Workbook
from ..diagnosis import Diagnosis, agree
from .wings import xw

EXTRA = (
    "SUM(PEAK_ACC({6;7},{20,50},0))",
    "IFERROR(PEAK_ACC(9,20,0),-1)",
    "IFERROR(INDEX(PEAK_ACC({6;9},20,0),2),-1)",
)
"""A grid, and real errors alone and inside a range."""
CURE = "See the troubleshooting page: blocked macros are the usual cause."


def _typed(excel: Any) -> Iterator[Diagnosis]:
    sheet = excel.books.add().sheets[0]
    for row, formula in enumerate([*(entry.example for entry in ENTRIES.values()), *EXTRA], 1):
        cell = sheet.range((row, 1))
        cell.formula = f"={formula}"
        excel.calculate()
        found, expected = cell.options(err_to_str=True).value, Calculator(WORKSHEET_FUNCTIONS).evaluate(formula)
        if agree(found, expected):
            yield Diagnosis(f"={formula} gives {found}")
        else:
            yield Diagnosis(f"={formula} gives {found} in Excel, but {expected} in Python", CURE)


def _opened(excel: Any, path: Path) -> Iterator[Diagnosis]:
    """A file that Excel did not save is another matter than a typed formula: its names may stay #NAME?."""
    jobs.new_workbook(path)
    stored, book = Workbook(Package.open(path)), excel.books.open(str(path))
    excel.api.CalculateFull()
    for title in stored.sheets:
        numbers = {at: value for at, value in stored.values(title).items() if isinstance(value, float)}
        if not numbers:
            continue
        corner = (1 + max(row for row, _ in numbers), 1 + max(column for _, column in numbers))
        rows = book.sheets[title].range((1, 1), corner).options(ndim=2, err_to_str=True).value
        wrong = [at for at, value in numbers.items() if not agree(rows[at[0]][at[1]], value)]
        if wrong:
            first = Area(*wrong[0], *wrong[0]).address()
            yield Diagnosis(f"In a generated workbook, {len(wrong)} numbers on {title} are wrong, from {first}", CURE)
        else:
            yield Diagnosis(f"In a generated workbook, all {len(numbers)} numbers on {title} are right")
    book.close()


def compare(addin: Path) -> Iterator[Diagnosis]:
    """Start real Excel with the add-in, and yield a finding for each formula and sheet that is tried."""
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            excel = xw.App(visible=False, add_book=True)
            try:
                excel.books.open(str(addin))  # an Excel started by a program skips its start-up folder
                yield from _typed(excel)
                yield from _opened(excel, Path(folder) / "design.xlsx")
            finally:
                excel.api.DisplayAlerts = False
                excel.api.Quit()  # xlwings' own quit also kills every other Excel that has no workbook window
    except Exception as error:  # COM raises types that exist only on Windows
        yield Diagnosis(f"Excel could not be driven: {error}", "Check that desktop Excel is installed and activated.")
