"""What a cell can hold, and how its text is read."""

import re
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from string import ascii_uppercase

import numpy as np

NA, NUM, VALUE = "#N/A", "#NUM!", "#VALUE!"

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    VALUE: 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    NUM: 2036,
    NA: 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
"""Excel's errors, and the numbers that VBA's CVErr knows them by."""

COM_ERROR_BASE = -2146828288
_COM_ERRORS = {COM_ERROR_BASE + number: error for error, number in ERROR_NUMBERS.items()}

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?%?", re.IGNORECASE | re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
SHOWN_LENGTH = 30


@dataclass(frozen=True)
class Problem:
    """Why there is no result: the error that the cell shows, and the cause in words."""

    error: str
    why: str


def error_in(cell: object) -> str | None:
    """The Excel error in a cell. COM delivers those that xlwings does not know as integers."""
    if isinstance(cell, str):
        return cell if cell in ERROR_NUMBERS else None
    return _COM_ERRORS.get(cell) if type(cell) is int else None


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_ambiguous(text: str) -> bool:
    """Whether a comma could be either a decimal mark or a thousands mark, as in 1,234."""
    return bool(_THOUSANDS_OR_DECIMALS.fullmatch(text.strip()))


def number_in(cell: object) -> float | None:
    """The number that a cell holds or spells. A boolean is not one."""
    if isinstance(cell, str):
        text = cell.strip().replace("\N{MINUS SIGN}", "-").replace(" %", "%")
        if not _NUMBER.fullmatch(text) or is_ambiguous(text):
            return None
        return float(text.rstrip("%").replace(",", ".")) / (100 if text.endswith("%") else 1)
    if isinstance(cell, bool | np.timedelta64) or not isinstance(cell, Real | Decimal):
        return None
    try:
        return float(cell)
    except (OverflowError, ValueError):
        return float("inf")


def word_in(text: str) -> str:
    """Text without its case, spaces and underscores."""
    return "".join(text.split()).replace("_", "").lower()


def shown(cell: object) -> str:
    """A cell's content as a message quotes it."""
    if isinstance(cell, bool | np.bool_):
        return str(cell).upper()
    if isinstance(cell, str):
        return f'"{cell[:SHOWN_LENGTH]}"'
    if hasattr(cell, "isoformat") or isinstance(cell, np.datetime64):
        return "a date"
    number = number_in(cell)
    return f"a {type(cell).__name__}" if number is None else f"{number + 0:.15g}"


def column_letters(column: int) -> str:
    """The letters of a column that counts from 0. Readers of plain text name columns too, without any xlsx library."""
    before, last = divmod(column, len(ascii_uppercase))
    return (column_letters(before - 1) if before else "") + ascii_uppercase[last]
