"""A costly model's median for many earthquakes, interpolated from a lattice of magnitude, distance and depth."""

import itertools
from typing import Any

import numpy as np

from ..core.arrays import FloatArray, IntArray
from ..models.interface import Case, GroundMotionModel

MAGNITUDE_STEP, DISTANCE_STEP, DEPTH_STEP = 0.1, 0.07, 0.2
"""The last two are in the natural logarithm of the length plus `NEAR_KM`."""
NEAR_KM = 5.0
FEWEST_KM = 6.0
"""Within this distance of the focus the median bends too sharply for the lattice, and is computed directly."""


class Lattice:
    """Interpolate a costly model's median for many earthquakes, at several periods.

    The model is given its periods as a row, and is asked only at the corners of cells that hold an earthquake.
    """

    def __init__(self, model: GroundMotionModel, case: Case) -> None:
        magnitude, distance, depth = map(np.asarray, case[:3])
        places = np.array(
            [magnitude / MAGNITUDE_STEP, _stretched(distance, DISTANCE_STEP), _stretched(depth, DEPTH_STEP)]
        )
        cells = np.floor(places + 1e-9).astype(np.intp)
        within, sizes = places - cells, tuple(cells.max(axis=1, initial=0) + 2)
        corners = [np.array(corner)[:, None] for corner in itertools.product((0, 1), repeat=3)]
        numbers = np.array([np.ravel_multi_index(tuple(cells + corner), sizes) for corner in corners])
        needed = np.zeros(np.prod(sizes), bool)
        needed[numbers] = True
        direct = np.hypot(distance, depth) < FEWEST_KM
        if needed.sum() >= len(magnitude):
            direct[:], needed[:] = True, False
        at = np.unravel_index(np.flatnonzero(needed), sizes)
        nodes = (
            at[0] * MAGNITUDE_STEP,
            NEAR_KM * np.expm1(at[1] * DISTANCE_STEP),
            NEAR_KM * np.expm1(at[2] * DEPTH_STEP),
        )
        asked: list[Any] = [
            np.concatenate(pair)[:, None]
            for pair in zip(nodes, (each[direct] for each in (magnitude, distance, depth)), strict=True)
        ]
        self._log_medians = np.log10(
            model.median(case._replace(magnitude=asked[0], distance=asked[1], depth=asked[2]))
        ).T.copy()
        self._rows: IntArray = (np.cumsum(needed) - 1)[numbers]
        self._weights = np.array([np.where(corner, within, 1 - within).prod(axis=0) for corner in corners])
        self._rows[:, direct] = len(nodes[0]) + np.arange(direct.sum())

    def median(self, column: int) -> FloatArray:
        """Return each earthquake's median in cm and s, at the model's period of that position."""
        return 10.0 ** np.einsum("ij,ij->j", self._weights, self._log_medians[column][self._rows])


def _stretched(length: FloatArray, step: float) -> FloatArray:
    return np.log1p(length / NEAR_KM) / step
