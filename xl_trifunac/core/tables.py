"""Coefficient tables and named constants.

Both register themselves, so the portable workbook lists exactly the numbers that the models use.
"""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .arrays import FloatArray, IntArray

PACKAGE = Path(__file__).parent.parent


class Constant(NamedTuple):
    value: float
    meaning: str


CONSTANTS: dict[str, Constant] = {}
TABLES: dict[str, "Table"] = {}


def constant(name: str, value: float, meaning: str) -> float:
    """Register a number that a publication gives in its text, or that this project chose."""
    CONSTANTS[name] = Constant(value, meaning)
    return value


class Table:
    """The CSV file of that name, beside the module `beside`. Each column of numbers is an attribute; a blank is NaN."""

    def __init__(self, name: str, beside: str | None = None) -> None:
        self.path = Path(beside).with_name(f"{name}.csv") if beside else next(PACKAGE.rglob(f"{name}.csv"))
        lines = self.path.read_text("utf-8").splitlines()
        self.notes = [line[2:] for line in lines if line.startswith("#")]
        header, *rows = csv.reader(lines[len(self.notes) :])
        self.columns: dict[str, NDArray[np.float64 | np.str_]] = {}
        for title, cells in zip(header, zip(*rows, strict=True), strict=True):
            try:
                self.columns[title] = np.array([float(cell or "nan") for cell in cells])
            except ValueError:
                self.columns[title] = np.array(cells)
        self.__dict__.update(self.columns)
        TABLES[name] = self

    def __getattr__(self, column: str) -> FloatArray:
        raise AttributeError(column)

    def rows_by(self, **keys: Sequence[object]) -> IntArray:
        """A grid of row numbers, with an axis for each named column and a place on it for each of its keys.

        With `rows_by(motion=("acc", "vel"))`, place 1 holds the row whose motion is "vel"; -1 means no such row.
        """
        grid = np.full([len(each) for each in keys.values()], -1)
        for row, cells in enumerate(zip(*(self.columns[title].tolist() for title in keys), strict=True)):
            if all(cell in each for cell, each in zip(cells, keys.values(), strict=True)):
                grid[tuple(each.index(cell) for cell, each in zip(cells, keys.values(), strict=True))] = row
        return grid
