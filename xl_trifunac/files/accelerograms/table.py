"""Split delimited text into its heading and its rows of numbers, whatever the separator and decimal mark."""

import re
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import TrifunacError
from .common import NUMBER, number

_NUMERIC_ROW = re.compile(r"""[\s"',;|]*[-+]?[.,]?\d[-+\d\s.,;|"'eEdD]*""")
_REMARK = re.compile(r"""(\s*[-+.]?\d[-+\d.,;\teE ]*)[,;\t]\s*"?[^\W\d]""")
"""Numbers, then a column of words."""
_NO_NUMBER = re.compile(r"[-+]?(nan|inf|infinity|n/?a|null|#[a-z/0]+[!?]?)", re.IGNORECASE)
_COMMENT = ("#", "%", "//", "!")
_DATE = re.compile(r"\d-\d+-\d|\d\.\d+\.\d")
_COMMA_DECIMAL = re.compile(r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class Table(NamedTuple):
    """`size_line` is a first row of numbers that gives the count and the step. `lines` count from 1."""

    heading: list[str]
    values: FloatArray
    lines: list[int]
    size_line: tuple[int, float] | None
    first_column: list[str]


def _is_numeric(line: str) -> bool:
    return bool(_NUMERIC_ROW.fullmatch(line)) and not _DATE.search(line.replace(",", " "))


def _separator(rows: list[str]) -> str | None:
    """None stands for white space, and "" for a single column with decimal commas."""
    sample = rows[len(rows) // 2 :][:200] + rows[-200:]
    for mark in ";\t|":
        if any(mark in row.strip() for row in sample):
            return mark
    if not any("," in row for row in sample) or all(re.search(r"[\d\"]\s+[-+\d.\"]", row) for row in sample):
        return None
    if all(re.fullmatch(r'"[^"]*"|[^",]*', row.strip()) for row in sample):
        return ""
    if any(re.search(r'[."]|,\s*[-+]|,\s|,.*,|,$', row.strip()) for row in sample):
        return ","
    # Rows such as 12,345 are one number with a decimal comma, unless the first part runs on like a clock.
    parts = [row.partition(",")[0].strip() for row in sample[-200:]]
    clock = all(part.isdigit() for part in parts) and np.all(np.diff([float(part) for part in parts]) > 0)
    return "," if clock else ""


def _fields(row: str, separator: str | None) -> list[str]:
    if separator == "," and '"' in row:
        fields = [quoted or bare for quoted, bare in re.findall(r'(?:^|,)\s*(?:"([^"]*)"|([^,]*))', row)]
    else:
        fields = [row] if separator == "" else row.strip().split(separator)
    fields = [field.strip(" \t\"'") for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _decimal_points(rows: list[list[str]], lines: list[int]) -> list[list[str]]:
    """Settle what a comma inside a number is, from the file as a whole."""
    commas = [(field, at) for row, at in zip(rows, lines, strict=True) for field in row if "," in field]
    if not commas:
        return rows
    if any(_COMMA_DECIMAL.fullmatch(field) and not _GROUPED.fullmatch(field) for field, _ in commas):
        return [[field.replace(".", "").replace(",", ".") if "," in field else field for field in row] for row in rows]
    if all(_GROUPED.fullmatch(field) for field, _ in commas) and any("." in field for row in rows for field in row):
        return [[field.replace(",", "") for field in row] for row in rows]
    field, at = commas[0]
    raise TrifunacError(f'the comma in "{field[:30]}" on line {at} is ambiguous; save the file with decimal points')


def _is_size_line(first: list[str], rows: list[list[str]]) -> bool:
    """A count and a step: two numbers above one column, or a whole number far above the times below it."""
    if len(first) != 2 or len(rows) < 2 or not re.fullmatch(r"[1-9]\d*(\.0*)?", first[0]):
        return False
    if len(rows[0]) != 2:
        return True
    try:
        return float(first[0]) > float(rows[1][0]) > float(rows[0][0]) and float(first[1]) > 0
    except ValueError:
        return False


def _is_spoiled_row(fields: list[str], width: int) -> bool:
    """Whether what passed for the last line of the heading is a row of samples with a bad cell."""
    numbers = [bool(re.fullmatch(NUMBER, field)) for field in fields]
    with_digits = all(re.search(r"\d", field) for field in fields)
    return len(fields) == width and (any(map(_NO_NUMBER.fullmatch, fields)) or (any(numbers) and with_digits))


def split(lines: list[str]) -> Table:
    lines = [line if line.isascii() else normalize("NFKC", line).replace("\N{MINUS SIGN}", "-") for line in lines]
    last = [line for line in lines[-20:] if re.match(r"\s*[-+.]?\d", line)]
    if sum(bool(_REMARK.match(line)) for line in last) > len(last) / 2:
        lines = [match[1] if (match := _REMARK.match(line)) else line for line in lines]
    numeric = [at for at, line in enumerate(lines) if _is_numeric(line)]
    if len(numeric) < 2:
        raise TrifunacError("no samples were found: the file is in none of the formats that can be read")
    heading = [line for line in lines[: numeric[0]] if line.strip(' \t,;"')]
    separator = _separator([lines[at] for at in numeric])
    kept = [at for at in range(numeric[0], len(lines)) if lines[at].strip(' \t,;"')]
    kept = [at for at in kept if not lines[at].lstrip().startswith(_COMMENT)]
    where = [at + 1 for at in kept]
    rows = [_fields(lines[at], separator) for at in kept]
    if len(rows[0]) == 1 and len(rows[0][0].split()) == 2:
        rows[0] = rows[0][0].split()
    rows = _decimal_points(rows, where)
    if heading and _is_spoiled_row(_fields(heading[-1], separator), len(rows[-1])):
        raise TrifunacError(f'the first row of samples, "{heading[-1].strip()[:40]}", is not all numbers')
    size_line = None
    if _is_size_line(rows[0], rows[1:3]):
        size_line = int(float(rows[0][0])), number(rows[0][1], f"the time step on line {where[0]}")
        rows, where = rows[1:], where[1:]
    return Table(heading, _values(rows, where), where, size_line, [row[0] for row in rows])


def _values(rows: list[list[str]], lines: list[int]) -> FloatArray:
    try:
        values = np.array(rows, float)
        if np.isfinite(values).all():
            return values
    except ValueError:
        pass
    found = []
    for row, at in zip(rows, lines, strict=True):
        found.append([number(field, f"a value on line {at}") for field in row])
        if len(row) != len(rows[0]):
            raise TrifunacError(f"line {at} has {len(row)} values, but line {lines[0]} has {len(rows[0])}")
    return np.array(found)
