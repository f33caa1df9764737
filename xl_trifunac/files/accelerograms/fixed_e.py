"""Read numbers that one Fortran E format wrote, many times faster than one by one, and to the same last bit."""

import re

import numpy as np

from ...core.arrays import FloatArray

_FIRST_FIELD = re.compile(r"( *[ -])(\d?)\.(\d{1,12})[Ee][-+]\d\d")
_EXACT_POWERS = 10.0 ** np.arange(23)
"""A whole number of under 16 digits, divided by one of these, is rounded just as `float` rounds its text."""


def uniform_numbers(lines: list[str]) -> FloatArray | None:
    """The numbers, if every one has the very layout of the first; otherwise None."""
    text = "".join(map(str.rstrip, lines))
    first = _FIRST_FIELD.match(text)
    if not first or len(text) % first.end() or not text.isascii():
        return None
    width, sign_at, decimals = first.end(), first.end(1) - 1, len(first[3])
    columns = np.ascontiguousarray(np.frombuffer(text.encode(), np.uint8).reshape(-1, width).T)
    digits = columns[[*range(*first.span(2)), *range(*first.span(3)), width - 2, width - 1]] - np.uint8(ord("0"))
    fixed = [*range(sign_at), first.end(2), width - 4]
    is_negative, is_small = columns[sign_at] == ord("-"), columns[width - 3] == ord("-")
    signs_are_plain = (is_negative | (columns[sign_at] == ord(" "))) & (is_small | (columns[width - 3] == ord("+")))
    if digits.max() > 9 or (columns[fixed] != columns[fixed, :1]).any() or not signs_are_plain.all():
        return None
    exponent = 10 * digits[-2].astype(int) + digits[-1]
    places = decimals + np.where(is_small, exponent, -exponent)
    whole = _EXACT_POWERS[len(digits) - 3 :: -1] @ digits[:-2]
    values = np.where(is_negative, -whole, whole) / _EXACT_POWERS[np.clip(places, 0, len(_EXACT_POWERS) - 1)]
    for at in np.flatnonzero((places < 0) | (places >= len(_EXACT_POWERS))).tolist():
        values[at] = float(text[at * width : (at + 1) * width])
    return values
