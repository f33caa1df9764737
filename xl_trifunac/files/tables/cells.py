"""Read one cell of a table that a person or a database wrote, and write cells that stay as they are."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from ...core.arguments import Argument, Choice
from ...core.cells import NUM, VALUE, Problem, is_ambiguous, is_blank, number_in, shown
from ...core.phrases import readable
from ...core.wording import Door, worded
from ..workbook import NOT_CALCULATED, Row

LONGEST_NAME = 200

FORMULA_START = ("=", "+", "-", "@")
_MISSING = re.compile(r"-9{3,4}(\.0*)?|nan|n/?a|null|-", re.IGNORECASE)
"""How flatfiles write a blank."""


def guarded(cell: object) -> object:
    """Make a cell safe for a CSV file. A text that starts like a formula gets an apostrophe, or it would be run."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(FORMULA_START) else cell


def as_csv(titles: Sequence[str], rows: Iterable[Sequence[object]], door: Door = Door.MENU) -> bytes:
    """Return a CSV file that Excel reads rightly, in which any message is worded for a door."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in (titles, *rows):
        writer.writerow(guarded(worded(cell, door) if isinstance(cell, str) else cell) for cell in row)
    return readable(text.getvalue()).encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")


def name_in(cell: object, delimited: bool, longest: int = LONGEST_NAME) -> str | Problem:
    """Return a cell as a name on one line, or the problem if it is too long."""
    text = "" if cell is None else shown(cell) if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00")
    text = " ".join(re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", text).split())
    if delimited and text.startswith("'") and text[1:].startswith(FORMULA_START):  # as `guarded` writes it
        text = text[1:]
    return text if len(text) <= longest else Problem(VALUE, f"the name is over {longest} characters long")


def value_in(argument: Argument, cell: object, scale: float, decimal_comma: bool) -> float | str | Problem | None:
    """A number, even one outside the argument's range; a choice as its word; or None for a blank."""
    field = argument.name
    if isinstance(cell, str) and not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell)  # full-width letters and digits
    if cell is NOT_CALCULATED:
        return Problem(VALUE, f"{field} is {cell}; open the workbook in Excel and save it")
    if not argument.optional and (is_blank(cell) or _MISSING.fullmatch(str(cell).strip())):
        return None
    if isinstance(cell, str) and decimal_comma:
        if scale < 0.01 and is_ambiguous(cell.replace(".", ",")) and "." in cell:
            return Problem(VALUE, f"{field} is {shown(cell)}, which is ambiguous beside decimal commas")
        cell = cell.replace(",", ".") if is_ambiguous(cell) else cell
    if scale != 1 and (number := number_in(cell)) is not None and "%" not in str(cell):
        if field == "p" and number < 1:
            return Problem(NUM, f"p is {shown(number)} in a column of percentages, which is ambiguous")
        cell = float(f"{number * scale:.12g}")
    if field != "p" and "%" in str(cell):
        return argument.refuse(VALUE, cell)
    value = argument.read(cell)
    if isinstance(argument, Choice):
        return value if isinstance(value, Problem) else argument.word(value)
    number = number_in(cell)
    return number if number is not None and math.isfinite(number) else value


def uses_decimal_commas(rows: Iterable[Row], positions: list[int]) -> bool:
    cells = (row[at] for row in rows for at in positions if at < len(row))
    return any(isinstance(cell, str) and "," in cell and number_in(cell) is not None for cell in cells)
