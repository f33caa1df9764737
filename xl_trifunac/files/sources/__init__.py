"""Turn a table of faults and zones into sources, or report every bad cell by its row and column."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ...core import settings
from ...core.cells import Problem, column_letters, is_blank
from ...core.errors import TrifunacError, about
from ...core.phrases import listed
from ...core.wording import Words
from ...models.source_doubts import doubts
from ...models.sources import COLUMNS, MOST_SOURCES, Source, as_cells, read_source, uses
from ..places import Location, read_place
from ..tables.body import Body, refuse_cells, under_header
from ..tables.cells import name_in, uses_decimal_commas, value_in
from ..tables.grids import Grid, header_row, read_grid
from ..tables.units import ScaledColumn
from ..workbook import Row
from .conversions import ALTERNATIVES, convert
from .headers import SOURCES, columns_of

EXAMPLE_SOURCES = Path(__file__).with_name("example_sources.csv")
MOST_NAMED = 12
NEAR_DEGREES = 5
_TEXTS = ("name", "converted_from")
_OUR_OWN_TITLES = ("No.", "Share")
_KINDS = {"zone": "area", "circle": "area", "line": "fault"}
_STANDS_FOR = {"lon2": "x2", "lat2": "y2"}


class SourceRow(NamedTuple):
    """A source as a sheet holds it: its name, the twelve cells of `COLUMNS`, and what those were converted from."""

    name: object
    cells: Sequence[object]
    converted_from: object = ""


class SourceFile(NamedTuple):
    """A file's sources, their names, the notes for its user, and for each source what it was converted from.

    `unused` repeats the notes on what the file held that was not used.
    """

    names: list[str]
    sources: list[Source]
    notes: list[str]
    converted_from: Sequence[str] = ()
    unused: Sequence[str] = ()

    @property
    def rows(self) -> list[SourceRow]:
        """The sources as rows of a sheet."""
        origins = self.converted_from or [""] * len(self.sources)
        return list(map(SourceRow, self.names, map(as_cells, self.sources), origins))


class _RowReader:
    """Read the rows of one table, and keep a list of what is wrong with them."""

    def __init__(self, body: Body, columns: dict[str, ScaledColumn], site: Location | None) -> None:
        self.body, self.columns, self.site = body, columns, site
        self.rows = body.filled(column.position for column in columns.values())
        numeric = [column.position for field, column in columns.items() if field not in _TEXTS]
        self.decimal_comma = uses_decimal_commas((row for _, row in self.rows), numeric)
        self.problems: list[str] = []
        self.ignored: set[str] = set()

    def _cell(self, row: Row, field: str) -> object:
        column = self.columns.get(field)
        return row[column.position] if column and column.position < len(row) else None

    def _values(self, number: int, row: Row) -> dict[str, object]:
        """Each field's value, or None where it is blank, unreadable or of no use to this kind of source."""
        values: dict[str, object] = {}
        for field, argument in (COLUMNS | ALTERNATIVES).items():
            cell, value = self._cell(row, field), None
            if field == "kind":
                cell = _KINDS.get(str(cell).strip().lower(), cell)
            if field in self.columns and uses(values.get("kind"), _STANDS_FOR.get(field, field)):
                value = value_in(argument, cell, self.columns[field].scale, self.decimal_comma)
            elif not is_blank(cell):
                self.ignored.add(f"{field} where the kind is {values['kind']}")
            if field in ALTERNATIVES and isinstance(value, float):
                value = argument.read(value)
            if isinstance(value, Problem):
                self.problems.append(
                    f"row {number}, column {column_letters(self.columns[field].position)}: {value.why}"
                )
            values[field] = None if isinstance(value, Problem) else value
        return values

    def source(self, number: int, row: Row) -> tuple[Source, str] | None:
        """Return a row's source and what it was converted from, or None after noting why there is none."""
        problems_before = len(self.problems)
        values = self._values(number, row)
        if len(self.problems) > problems_before:
            return None
        cells = {field: values[field] for field in COLUMNS}
        try:
            origin = convert(cells, {field: values[field] for field in ALTERNATIVES}, self.site)
        except TrifunacError as error:
            self.problems.append(Words(f"row {number}: ", error.words))
            return None
        if isinstance(source := read_source(list(cells.values())), Problem):
            self.problems.append(f"row {number}: {source.why}")
            return None
        return source, origin or self.text(number, row, "converted_from")

    def text(self, number: int, row: Row, field: str) -> str:
        """Return a row's name, or its note of what it was converted from."""
        if isinstance(text := name_in(self._cell(row, field), self.body.delimited), Problem):
            self.problems.append(f"row {number}: {text.why}")
            return ""
        return text

    def unused(self) -> list[str]:
        """Say what the table held that was not used."""
        used = {column.position for column in self.columns.values()}
        titles = (str(title) for at, title in enumerate(self.body.header) if at not in used and not is_blank(title))
        unused = [title for title in titles if title not in _OUR_OWN_TITLES]
        notes = [f"these columns of the sources are not used: {listed(unused, MOST_NAMED)}"] if unused else []
        return notes + (
            [f"these cells of the sources are not used: {', '.join(sorted(self.ignored))}"] if self.ignored else []
        )


def _doubts_about_the_site(sources: Sequence[Source], site: Location | None, converted: bool) -> list[str]:
    """With the site's place known, x and y that lie beside its longitude and latitude are surely degrees."""
    if site is None or converted:
        return []
    is_beside = (max(abs(each.x - site.longitude), abs(each.y - site.latitude)) < NEAR_DEGREES for each in sources)
    doubt = Words("x and y are close to the degrees of ", settings.AT, "; if they are degrees, head them lon and lat")
    return [doubt] if all(is_beside) else []


def sources_in(grid: Grid, at: str | None = None) -> SourceFile:
    """Read the sources in rows of cells under a header. `at` is the site, as "LAT,LON" in degrees."""
    site = None if at is None else read_place(at)
    score, header_at = header_row(grid.rows, SOURCES)
    if not score:
        raise TrifunacError(f"no header row names the columns {', '.join(COLUMNS)}")
    body = under_header(grid, header_at)
    reader = _RowReader(body, columns_of(body.header, header_at + 1), site)
    if not 0 < len(reader.rows) <= MOST_SOURCES:
        raise TrifunacError(f"there are {len(reader.rows)} sources under the header; there must be 1 to {MOST_SOURCES}")
    overlong = body.overlong(reader.rows)
    found = [reader.source(number, row) for number, row in reader.rows if number not in overlong]
    names = [reader.text(number, row, "name") for number, row in reader.rows]
    if problems := [*overlong.values(), *reader.problems]:
        raise refuse_cells(problems)
    sources, origins = map(list, zip(*filter(None, found), strict=True))
    doubted = doubts(sources) or _doubts_about_the_site(sources, site, "lon" in reader.columns)
    return SourceFile(names, sources, [*grid.notes, *reader.unused(), *doubted], origins, reader.unused())


def read_sources(path: Path = EXAMPLE_SOURCES, encoding: str | None = None, at: str | None = None) -> SourceFile:
    """Read a CSV, TSV or xlsx file of sources. `at` is the site, as "LAT,LON", for a file that gives degrees."""
    with about(path):
        return sources_in(read_grid(Path(path), encoding, SOURCES), at)
