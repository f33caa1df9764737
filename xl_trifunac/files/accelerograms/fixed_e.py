"""Read numbers that one Fortran E format wrote, many times faster than one by one, and to the same last bit."""

import re
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import FloatArray

Characters = NDArray[np.uint8]

_FIRST_FIELD = re.compile(r"( *[ -])(\d?)\.(\d{1,12})[Ee][-+]\d\d")
_MOST_PLACES = 22
"""A whole number of under 16 digits, divided by ten to this power at most, is rounded as `float` rounds its text."""
_IF_SMALL, _IF_NEGATIVE = np.uint16(100), np.uint16(200)
"""Added to the exponent's two digits, these give the place of a field's divisor."""


@lru_cache
def _divisors(decimals: int) -> FloatArray:
    """Return what a field's digits are divided by, for each sign and exponent. It is NaN where that is not exact."""
    exponents = [*range(_IF_SMALL), *range(0, -int(_IF_SMALL), -1)]
    sizes = [float(10 ** (decimals - each)) if 0 <= decimals - each <= _MOST_PLACES else np.nan for each in exponents]
    return np.concatenate([sizes, np.negative(sizes)])


def _whole_numbers(digits: Characters) -> NDArray[np.unsignedinteger]:
    """Join rows of digits, one for each decimal place, into whole numbers of the narrowest type that holds them."""
    whole = digits[0].astype(np.min_scalar_type(10 ** len(digits)))
    for row in digits[1:]:
        whole *= 10
        whole += row
    return whole


def uniform_numbers(lines: list[str]) -> FloatArray | None:
    """The numbers, if every one has the very layout of the first; otherwise None."""
    is_padded = bool(lines) and lines[0] != lines[0].rstrip()
    text = "".join(map(str.rstrip, lines) if is_padded else lines).rstrip()
    first = _FIRST_FIELD.match(text)
    if not first or len(text) % first.end() or not text.isascii():
        return None
    width, sign_at, point_at = first.end(), first.end(1) - 1, first.end(2)
    columns = np.ascontiguousarray(np.frombuffer(text.encode(), np.uint8).reshape(-1, width).T)
    digits = columns[[*range(*first.span(2)), *range(*first.span(3)), width - 2, width - 1]]
    digits -= ord("0")
    fixed = columns[[*range(sign_at), point_at, width - 4]]
    is_negative, is_small = columns[sign_at] == ord("-"), columns[width - 3] == ord("-")
    signs_are_plain = (is_negative | (columns[sign_at] == ord(" "))) & (is_small | (columns[width - 3] == ord("+")))
    if digits.max() > 9 or (fixed.min(axis=1) != fixed.max(axis=1)).any() or not signs_are_plain.all():
        return None
    place = _whole_numbers(digits[-2:]) + is_small * _IF_SMALL + is_negative * _IF_NEGATIVE
    values = _whole_numbers(digits[:-2]).astype(float)
    values /= _divisors(len(first[3])).take(place)
    for at in np.flatnonzero(np.isnan(values)).tolist():
        values[at] = float(text[at * width : (at + 1) * width])
    return values
