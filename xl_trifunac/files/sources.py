"""Turn a file of faults and zones into sources, or report every bad cell by its row and column."""

import re
from pathlib import Path
from typing import NamedTuple

from ..core.cells import Problem, column_letters, is_blank
from ..core.errors import TrifunacError, about
from ..models.sources import COLUMNS, MOST_SOURCES, Source, read_source, uses
from .tables.body import Body, refuse_cells, under_header
from .tables.cells import name_in, uses_decimal_commas, value_in
from .tables.grids import TableKind, header_row, read_grid
from .tables.units import Column
from .workbook import Row

EXAMPLE_SOURCES = Path(__file__).with_name("example_sources.csv")
SPELLINGS = {
    "name": "name source sourcename label id",
    "kind": "kind type sourcetype geometry",
    "x": "x x1 east easting",
    "y": "y y1 north northing",
    "x2": "x2 east2 xend",
    "y2": "y2 north2 yend",
    "radius": "radius r",
    "top": "top ztop topdepth depthtop upperdepth mindepth",
    "bottom": "bottom zbottom zbot bottomdepth depthbottom lowerdepth maxdepth",
    "m_min": "mmin minm minmag magmin minmagnitude minimummagnitude",
    "m_max": "mmax maxm maxmag magmax maxmagnitude maximummagnitude",
    "b": "b bvalue",
    "rate": "rate annualrate yearlyrate rateperyear activityrate",
}
_FIELDS = {word: field for field, words in SPELLINGS.items() for word in words.split()}
_KM = {"": 1.0, "km": 1.0, "m": 0.001, "mi": 1.609344, "miles": 1.609344, "ft": 0.0003048, "feet": 0.0003048}
_PER_YEAR = re.compile(r"((1|events|earthquakes)?(per|a)?(y|yr|year)1?|1a|annual|yearly)?")
_LENGTHS = ("x", "y", "x2", "y2", "radius", "top", "bottom")
_KINDS = {"zone": "area", "circle": "area", "line": "fault"}
REQUIRED = ("kind", "x", "y", "top", "bottom", "m_min", "m_max", "rate")


class SourceFile(NamedTuple):
    names: list[str]
    sources: list[Source]
    notes: list[str]


def _title(cell: object) -> tuple[str | None, str]:
    """The field that a title names, and the unit that it gives."""
    title, unit = re.fullmatch(r"(?s)([^(\[]*)(.*)", str(cell or "").lower()).groups()  # type: ignore[union-attr]
    words, unit = re.findall(r"[a-z0-9]+", title), re.sub(r"[^a-z0-9]", "", unit)
    if "".join(words) not in _FIELDS and len(words) > 1 and not unit:
        unit = words.pop()
    return _FIELDS.get("".join(words)), unit


SOURCES = TableKind("Sources", lambda row: len({_title(cell)[0] for cell in row} & set(REQUIRED)), len(REQUIRED) - 2)


def _columns(header: list[object], number: int) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for position, cell in enumerate(header):
        field, unit = _title(cell)
        if field is None or (field == "name" and (unit or field in found)):
            continue
        place = f"row {number}, column {column_letters(position)}"
        if field in found:
            raise TrifunacError(f'{place}: "{cell}" and "{header[found[field].position]}" both give {field}')
        if field in _LENGTHS and unit not in _KM:
            raise TrifunacError(f'{place}: the units of "{cell}" must be km, m, miles or feet, measured from the site')
        if field == "rate" and not _PER_YEAR.fullmatch(unit):
            raise TrifunacError(f'{place}: "{cell}" must be a number of earthquakes a year')
        found[field] = Column(position, _KM[unit] if field in _LENGTHS else 1.0)
    if missing := [field for field in REQUIRED if field not in found]:
        raise TrifunacError(f"the header in row {number} has no column for {', '.join(missing)}")
    return found


def _cell(row: Row, column: Column | None) -> object:
    return row[column.position] if column and column.position < len(row) else None


def _source(number: int, row: Row, columns: dict[str, Column], decimal_comma: bool) -> Source | list[str]:
    cells: dict[str, object] = {}
    problems = []
    for field, argument in COLUMNS.items():
        cell = _cell(row, columns.get(field))
        if field == "kind":
            cell = _KINDS.get(str(cell).strip().lower(), cell)
        wanted = field in columns and uses(cells.get("kind"), field)
        value = cells[field] = value_in(argument, cell, columns[field].scale, decimal_comma) if wanted else None
        if isinstance(value, Problem):
            problems.append(f"row {number}, column {column_letters(columns[field].position)}: {value.why}")
    if problems:
        return problems
    source = read_source(list(cells.values()))
    return [f"row {number}: {source.why}"] if isinstance(source, Problem) else source


def _sources(body: Body, columns: dict[str, Column]) -> SourceFile:
    rows = body.filled(column.position for column in columns.values())
    if not 0 < len(rows) <= MOST_SOURCES:
        raise TrifunacError(f"there are {len(rows)} sources under the header; there must be 1 to {MOST_SOURCES}")
    numeric = [column.position for field, column in columns.items() if field != "name"]
    decimal_comma = uses_decimal_commas((row for _, row in rows), numeric)
    overlong = body.overlong(rows)
    found = [[overlong[n]] if n in overlong else _source(n, row, columns, decimal_comma) for n, row in rows]
    names = [name_in(_cell(row, columns.get("name")), body.delimited) for _, row in rows]
    problems = [problem for each in found if isinstance(each, list) for problem in each]
    problems += [f"row {n}: {name.why}" for (n, _), name in zip(rows, names, strict=True) if isinstance(name, Problem)]
    if problems:
        raise refuse_cells(problems)
    used = {column.position for column in columns.values()}
    unused = [str(title) for at, title in enumerate(body.header) if at not in used and not is_blank(title)]
    unused = [title for title in unused if title not in ("No.", "Share")]
    notes = [f"source columns not used: {', '.join(unused[:12])}"] if unused else []
    return SourceFile(list(map(str, names)), [each for each in found if isinstance(each, Source)], notes)


def read_sources(path: Path = EXAMPLE_SOURCES, encoding: str | None = None) -> SourceFile:
    with about(path):
        grid = read_grid(path, encoding, SOURCES)
        score, at = header_row(grid.rows, SOURCES)
        if not score:
            raise TrifunacError(f"no header row names the columns {', '.join(COLUMNS)}")
        body = under_header(grid, at)
        found = _sources(body, _columns(body.header, at + 1))
        return found._replace(notes=[*grid.notes, *found.notes])
