"""`files.scenarios.grids`, whose functions read a scenario table unless they are told of another kind."""

from collections.abc import Iterable
from pathlib import Path

from ..files.scenarios.headers import SCENARIOS
from ..files.tables import grids
from ..files.workbook import Row

Kind = grids.TableKind


def header_row(rows: Iterable[Row], kind: Kind = SCENARIOS) -> tuple[int, int]:
    return grids.header_row(rows, kind)


def read_grid(path: Path, encoding: str | None, kind: Kind = SCENARIOS) -> grids.Grid:
    return grids.read_grid(path, encoding, kind)
