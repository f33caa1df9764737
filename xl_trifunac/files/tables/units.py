"""The units that a table states in its header, or in a row under it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

KM = {
    **dict.fromkeys(("km", "kms", "kilometres", "kilometers", "kilometre", "kilometer"), 1.0),
    **dict.fromkeys(("mi", "mile", "miles"), 1.609344),
    **dict.fromkeys(("m", "metres", "meters", "metre", "meter"), 0.001),
    **dict.fromkeys(("ft", "feet", "foot"), 0.0003048),
}
"""The km in each unit of length."""
PERCENT = ("%", "percent", "pct")


class ScaledColumn(NamedTuple):
    """A column's place, counted from 0, and the `scale` that turns its cells into km, m/s or a fraction."""

    position: int
    scale: float


def words_in(text: str) -> list[str]:
    """Split a title into lower-case words. A percent sign counts as one."""
    return re.findall(r"[^\W_]+|%", text.lower())


def is_units_row(row: Sequence[object]) -> bool:
    """Whether a row under the header only states units."""
    words = [word for cell in row if cell is not None for word in words_in(str(cell))]
    if any(character.isdigit() for character in "".join(words)):
        return False
    return any(word in KM or word in PERCENT for word in words) or "-" in row
