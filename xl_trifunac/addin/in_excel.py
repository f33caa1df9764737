"""Enter each function's example in real Excel, and compare the cells with Python."""

import math
from collections.abc import Iterator
from pathlib import Path

import xlwings as xw

from ..catalog import ENTRIES
from ..xlsx.calculator import Calculator
from .doctor import Finding

EXTRA = (
    "SUM(PEAK_ACC({6;7},{20,50},0))",
    "IFERROR(PEAK_ACC(9,20,0),-1)",
    "IFERROR(INDEX(PEAK_ACC({6;9},20,0),2),-1)",
)
"""A grid, and real errors alone and inside a range."""


def _agree(found: object, expected: object) -> bool:
    if isinstance(found, float) and isinstance(expected, float):
        return math.isclose(found, expected, rel_tol=1e-9)
    return found == expected


def compare(addin: Path) -> Iterator[Finding]:
    cure = "See the troubleshooting page: blocked macros are the usual cause."
    try:
        with xw.App(visible=False, add_book=True) as excel:
            sheet = excel.books.active.sheets[0]
            excel.books.open(str(addin))  # an Excel started by a program skips its start-up folder
            for row, formula in enumerate([*(entry.example for entry in ENTRIES.values()), *EXTRA], 1):
                cell = sheet.range((row, 1))
                cell.formula = f"={formula}"
                excel.calculate()
                found, expected = cell.options(err_to_str=True).value, Calculator().evaluate(formula)
                if _agree(found, expected):
                    yield Finding(f"={formula} gives {found}")
                else:
                    yield Finding(f"={formula} gives {found} in Excel, but {expected} in Python", cure)
    except Exception as error:  # COM raises types that exist only on Windows
        yield Finding(f"Excel could not be driven: {error}", "Check that desktop Excel is installed and activated.")
