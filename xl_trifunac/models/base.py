"""What the models share: their coefficient tables, their named constants and the normal distribution.

Tables and constants register themselves, so the portable workbook lists exactly the numbers used here.
"""

import csv
import math
from collections.abc import Callable
from pathlib import Path
from statistics import NormalDist
from typing import Any, NamedTuple, TypeAlias

import numpy as np

Values: TypeAlias = Any
"""A number or a numpy array. The arguments of a model broadcast against each other."""

ACC, VEL, DISP = range(3)
HORIZONTAL, VERTICAL = range(2)
DURATION, INTEGRAL, RATE = range(3)


class Constant(NamedTuple):
    value: float
    meaning: str


CONSTANTS: dict[str, Constant] = {}
TABLES: dict[str, "Table"] = {}


def constant(name: str, value: float, meaning: str) -> float:
    """Register a number that a paper gives in its text."""
    CONSTANTS[name] = Constant(value, meaning)
    return value


class Table:
    """A file in `tables/`. Each column is an attribute; a blank number is NaN."""

    def __init__(self, name: str) -> None:
        lines = (Path(__file__).parent / "tables" / f"{name}.csv").read_text("utf-8").splitlines()
        self.notes = [line[2:] for line in lines if line.startswith("#")]
        header, *rows = csv.reader(lines[len(self.notes) :])
        self.columns: dict[str, Values] = {}
        for title, cells in zip(header, zip(*rows, strict=True), strict=True):
            try:
                self.columns[title] = np.array([float(cell or "nan") for cell in cells])
            except ValueError:
                self.columns[title] = np.array(cells)
        self.__dict__.update(self.columns)
        TABLES[name] = self

    def __getattr__(self, column: str) -> Values:
        raise AttributeError(column)


class ClassTable(Table):
    """Means and deviations of each motion, for classes of records that whole numbers identify."""

    def __init__(self, name: str, **sizes: int) -> None:
        super().__init__(name)
        self._rows = np.full(tuple(sizes.values()), -1)
        self._rows[tuple(self.columns[key].astype(int) for key in sizes)] = np.arange(len(self.count))
        # Row -1, appended here, stands for every class without records.
        self._counts = np.append(self.count, 0)
        self._means, self._deviations = (
            np.array([np.append(self.columns[f"{motion}_{part}"], np.nan) for motion in ("acc", "vel", "disp")])
            for part in ("mean", "sd")
        )

    def records(self, *key: Values) -> Values:
        return self._counts[self._rows[key]]

    def estimate(self, motion: Values, sigmas: Values, *key: Values) -> Values:
        """The mean plus `sigmas` deviations; NaN where the paper prints no such figure."""
        row = self._rows[key]
        return self._means[motion, row] + np.where(sigmas == 0, 0.0, sigmas * self._deviations[motion, row])


def paper_row(motion: Values, component: Values) -> Values:
    """The row in the 1975 tables, which list each motion's vertical component first."""
    return 2 * motion + 1 - component


def _elementwise(function: Callable[[float], float], x: Values) -> Values:
    if not isinstance(x, np.ndarray):
        return function(x)
    distinct, back = np.unique(x, return_inverse=True)
    return np.array([function(each) for each in distinct.tolist()])[back].reshape(x.shape)


_NORMAL = NormalDist()  # scipy.special takes longer to import than the whole of this package


def normal_quantile(p: Values) -> Values:
    return _elementwise(_NORMAL.inv_cdf, p)


def normal_probability(z: Values) -> Values:
    return _elementwise(math.erfc, -z / math.sqrt(2)) / 2


GRAVITY = constant("gravity", 980.665, "standard gravity, cm/s2")
CM_PER_INCH = constant("cm_per_inch", 2.54, "cm in an inch")
CM_PER_KM = 1e5
DYNES_PER_BAR = 1e6
