"""Turn a scenario file into scenarios, or report every bad cell by its row and column."""

import re
import unicodedata
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ...core.arguments import Choice
from ...core.cells import NUM, VALUE, Problem, is_ambiguous, is_blank, number_in, shown
from ...core.errors import TrifunacError, about
from . import headers
from .grids import MOST_COLUMNS, NOT_CALCULATED, TOO_MANY, Grid, Row, header_row, read_grid
from .headers import Column
from .scenario import ARGUMENTS, LONGEST_NAME, MOST_SCENARIOS, REQUIRED, Scenario

EXAMPLES = Path(__file__).with_name("example_scenarios.csv")
MOST_REPORTED = 20
FORMULA_START = ("=", "+", "-", "@")
_OUR_RESULTS = re.compile(r"no\.$|peak|dur|arias|fs_|kappa|(spectrum_)?check|\(working\)", re.IGNORECASE)


class ScenarioFile(NamedTuple):
    scenarios: list[Scenario]
    notes: list[str]


def _name(cell: object, delimited: bool) -> str | Problem:
    text = "" if cell is None else shown(cell) if isinstance(cell, float) else str(cell).removesuffix(" 00:00:00")
    text = " ".join(re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", text).split())
    if delimited and text.startswith("'") and text[1:].startswith(FORMULA_START):  # as `table` guards it
        text = text[1:]
    return text if len(text) <= LONGEST_NAME else Problem(VALUE, f"the name is over {LONGEST_NAME} characters long")


def _value(field: str, cell: object, scale: float, decimal_comma: bool) -> object:
    argument = ARGUMENTS[field]
    if isinstance(cell, str) and not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell)  # full-width letters and digits
    if cell is NOT_CALCULATED:
        return Problem(VALUE, f"{field} is {cell}; open the workbook in Excel and save it")
    if is_blank(cell) and field not in REQUIRED and not argument.optional:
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
    return argument.options[int(value)][0] if isinstance(argument, Choice) and not isinstance(value, Problem) else value


def _uses_decimal_commas(rows: list[tuple[int, Row]], columns: dict[str, Column]) -> bool:
    positions = [column.position for field, column in columns.items() if field != "name"]
    cells = (row[at] for _, row in rows for at in positions if at < len(row))
    return any(isinstance(cell, str) and "," in cell and number_in(cell) is not None for cell in cells)


def _is_comment(row: Row) -> bool:
    return str(row[0]).startswith("#") and all(number_in(cell) is None for cell in row[1:])


def _scenarios(grid: Grid) -> ScenarioFile:
    score, at = header_row(grid.rows)
    if not score:
        raise TrifunacError("no header row names the columns magnitude, distance and site")
    header, first = list(grid.rows[at][:MOST_COLUMNS]), at + 1
    if first < len(grid.rows) and headers.is_units_row(grid.rows[first]):
        header = [h if is_blank(u) else f"{h} ({u})" for h, u in zip_longest(header, grid.rows[first])]
        first += 1
    columns, unknown = headers.columns(header, at + 1)
    rows = [
        (number, row)
        for number, row in enumerate(grid.rows[first:], first + 1)
        if any(c.position < len(row) and not is_blank(row[c.position]) for c in columns.values())
        and row != grid.rows[at]
        and not _is_comment(row)
    ]
    if not 0 < len(rows) <= MOST_SCENARIOS:
        raise TrifunacError(TOO_MANY if rows else "there are no scenarios under the header")
    width = max(position for position, title in enumerate(header) if not is_blank(title)) + 1
    decimal_comma = _uses_decimal_commas(rows, columns)
    scenarios: list[Scenario] = []
    problems = []
    for number, row in rows:
        if grid.delimited and not all(map(is_blank, row[width:])):
            problems.append(
                f"row {number} has more cells than the header; put quotes round text or numbers with commas"
            )
            continue
        values: dict[str, Any] = {}
        for field in Scenario._fields:
            position, scale = columns.get(field, Column(len(row), 1.0))
            cell = row[position] if position < len(row) else None
            value = _name(cell, grid.delimited) if field == "name" else _value(field, cell, scale, decimal_comma)
            if isinstance(value, Problem):
                problems.append(f"row {number}, column {xl_col_to_name(position)}: {value.why}")
            values[field] = value
        values["name"] = values["name"] or f"Scenario {len(scenarios) + 1}"
        scenarios.append(Scenario(**values))
    if problems:
        more = [f"and {len(problems) - MOST_REPORTED} more"] if len(problems) > MOST_REPORTED else []
        raise TrifunacError("\n  ".join(["some cells cannot be used:", *problems[:MOST_REPORTED], *more]))
    unused = [title for title in unknown if not _OUR_RESULTS.match(title)]
    return ScenarioFile(scenarios, [*grid.notes, *([f"columns not used: {', '.join(unused)}"] if unused else [])])


def read_scenarios(path: Path = EXAMPLES, encoding: str | None = None) -> ScenarioFile:
    with about(path):
        return _scenarios(read_grid(path, encoding))
