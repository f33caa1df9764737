"""The shapes of the 1975 papers' tables."""

import numpy as np

from ...core.arrays import Codes, Floats
from ...core.tables import Table
from ...core.units import Motion
from ..codes import Component, words_of

DURATIONS = Table("duration", __file__)
_ROW = DURATIONS.rows_by(motion=words_of(Motion), component=words_of(Component))


def paper_row(motion: Codes, component: Codes) -> Codes:
    """The row in 1975a Table 7, counted from 0. It lists each motion's vertical component first."""
    return _ROW[motion, component]


class ClassTable(Table):
    """Means and deviations of each motion, for classes of records that whole numbers under `sizes` identify."""

    def __init__(self, name: str, **sizes: int) -> None:
        super().__init__(name, __file__)
        self._rows = self.rows_by(**{title: range(size) for title, size in sizes.items()})
        # Row -1, appended here, stands for every class without records.
        self._counts = np.append(self.count, 0)
        self._means, self._deviations = (
            np.array([np.append(self.columns[f"{motion}_{part}"], np.nan) for motion in words_of(Motion)])
            for part in ("mean", "sd")
        )

    def records(self, *key: Codes) -> Floats:
        return self._counts[self._rows[key]]

    def estimate(self, motion: Codes, sigmas: Floats, *key: Codes) -> Floats:
        """The mean plus `sigmas` deviations; NaN where the paper prints no such figure."""
        row = self._rows[key]
        return self._means[motion, row] + np.where(sigmas == 0, 0.0, sigmas * self._deviations[motion, row])
