"""Part a grid into its header and its rows, and report the cells that cannot be used."""

from collections.abc import Callable, Iterable
from itertools import zip_longest
from typing import NamedTuple

from ...core.cells import is_blank, number_in
from ...core.errors import TrifunacError
from ...core.phrases import first_few
from ...core.wording import joined
from ..workbook import Row
from .grids import MOST_COLUMNS, Grid
from .units import is_units_row

MOST_REPORTED = 20


class Body(NamedTuple):
    """A table's header and the rows under it, each with its number in the file, counted from 1.

    The `header` has any row of units put in brackets after its titles.
    """

    header: list[object]
    rows: list[tuple[int, Row]]
    delimited: bool

    def filled(self, positions: Iterable[int]) -> list[tuple[int, Row]]:
        """The rows that hold something in one of those columns."""
        wanted = list(positions)
        return [(n, row) for n, row in self.rows if any(at < len(row) and not is_blank(row[at]) for at in wanted)]

    def overlong(self, rows: list[tuple[int, Row]]) -> dict[int, str]:
        """Return a complaint for each row of a delimited file that has more cells than the header."""
        width = max(position for position, title in enumerate(self.header) if not is_blank(title)) + 1
        return {
            n: f"row {n} has more cells than the header; put quotes round text or numbers with commas"
            for n, row in rows
            if self.delimited and not all(map(is_blank, row[width:MOST_COLUMNS]))
        }


def _is_comment(row: Row) -> bool:
    return str(row[0]).startswith("#") and all(number_in(cell) is None for cell in row[1:])


def under_header(grid: Grid, at: int, states_units: Callable[[Row], bool] = is_units_row) -> Body:
    """Split a grid at its header's position, leaving out comments and repeats of the header."""
    header, first = list(grid.rows[at][:MOST_COLUMNS]), at + 1
    if first < len(grid.rows) and states_units(grid.rows[first]):
        header = [h if is_blank(u) else f"{h} ({u})" for h, u in zip_longest(header, grid.rows[first])]
        first += 1
    numbered = enumerate(grid.rows[first:], first + 1)
    rows = [(n, row) for n, row in numbered if row and row != grid.rows[at] and not _is_comment(row)]
    return Body(header, rows, grid.delimited)


def refuse_cells(problems: list[str]) -> TrifunacError:
    return TrifunacError(joined("\n  ", ["some cells cannot be used:", *first_few(problems, MOST_REPORTED)]))
