"""Take a pandas DataFrame as a table under a header, without importing pandas."""

import sys
from typing import Any

from .grids import Grid


def is_frame(given: object) -> bool:
    """Whether this is a DataFrame. It cannot be one unless pandas has been imported."""
    return "pandas" in sys.modules and isinstance(given, sys.modules["pandas"].DataFrame)


def frame_grid(frame: Any) -> Grid:
    """Return a DataFrame's column labels and rows, with None for whatever pandas counts as missing."""
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return Grid([list(map(str, frame.columns)), *rows], delimited=False, notes=[])
