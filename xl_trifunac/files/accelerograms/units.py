"""Units of acceleration as files spell them, which is more freely than formulas may."""

import re
from functools import lru_cache
from math import isclose

from ...core import settings
from ...core.errors import NotAcceleration
from ...core.units import ACC, DISP, UNITS, VEL, Motion
from ...core.wording import Words, unless_in_a_menu
from ...models import vocabulary

RAW_COUNTS = Words(
    "the samples are raw counts; fetch the corrected file, or divide them by the instrument's sensitivity",
    unless_in_a_menu(
        ". If one count is, say, 0.001 gal, give ", settings.OVERRIDE, " ", settings.UNITS, ' "0.001 gal"'
    ),
)
_ANY_UNITS = vocabulary.units(ACC, VEL, DISP)
_SPELLINGS = (
    (r"g['’`]s|^g[- ]?(units?|force)$|^grav\w*$", "g"),
    (r"cms(?=/|$)", "cm"),
    (r"seg(undos?)?|sek|(?<=/)sn", "s"),
    (r"^(cm|mm|m|in|ft)[_ ]?(?:p|per)?[_ ]?(?:s|sec)[_ ]?(?:2|s)$|^(cm|mm|m|in|ft)/ss$", r"\1\2/s2"),
    (r"\(s\*s\)|\(s\^?2\)", "s2"),
    (r"[\u2212\u207b]", "-"),
)
_RESPELLINGS = [(re.compile(pattern), plain) for pattern, plain in _SPELLINGS]
_PREFIXES = {"%": 0.01, "percent": 0.01, "m": 1e-3, "milli": 1e-3, "u": 1e-6, "µ": 1e-6, "μ": 1e-6, "micro": 1e-6}
_PREFIXED = re.compile(rf"({'|'.join(_PREFIXES)})[- ]?(?:of )?(g|gal)")
_TIMES = re.compile(r"(?:10\s*(?:\^|\*\*)\s*([-+]?\d+)|(\d*\.?\d+(?:e[-+]?\d+)?))\s*[*x×]?\s*([a-z%].*)")
_OVER = re.compile(r"(.+)/\s*(10+)")


def not_acceleration(what: str) -> NotAcceleration:
    return NotAcceleration(f"the file holds {what.lower()}, not acceleration")


@lru_cache(maxsize=4096)
def read_unit(text: str) -> tuple[Motion, float] | None:
    """The motion that some units measure and their size in cm and s, or None if they are unknown."""
    text = text.lower().strip(' \t.,;:"')
    for pattern, plain in _RESPELLINGS:
        text = pattern.sub(plain, text)
    if match := _TIMES.fullmatch(text):
        factor, text = 10.0 ** min(int(match[1]), 99) if match[1] else float(match[2]), match[3]
    elif match := _OVER.fullmatch(text):
        factor, text = 1 / float(match[2]), match[1]
    elif match := _PREFIXED.fullmatch(text):
        factor, text = _PREFIXES[match[1]], match[2]
    else:
        row = _ANY_UNITS.codes.get(_ANY_UNITS.spelling(text))
        return None if row is None else (Motion(int(UNITS.motion[row])), float(UNITS.size[row]))
    unit = read_unit(text)
    return (unit[0], factor * unit[1]) if unit and factor else None


def unit_size(text: str) -> float | None:
    """cm/s2 in one of these units, or None if they are unknown. Units of another motion are refused."""
    unit = read_unit(text)
    if unit and unit[0] != ACC:
        raise not_acceleration(f"{vocabulary.MOTION_NAMES[unit[0]][1]} (its units are {text})")
    return unit[1] if unit else None


def units_within(text: str) -> list[str]:
    """The phrases of up to five words, in some text, that are units of acceleration. The longest count."""
    words, found = re.findall(r"[^\s,;=:()\[\]\"]+", text)[:60], []
    while words:
        phrases = (" ".join(words[:count]) for count in range(min(5, len(words)), 0, -1))
        phrase = next((each for each in phrases if (read_unit(each) or (None,))[0] == ACC), None)
        found += [phrase] if phrase else []
        words = words[len(phrase.split()) if phrase else 1 :]
    return found


def unit_words(size: float) -> str:
    """Return words, which can be read back, for the unit of acceleration that is so many cm/s2."""
    usual = (
        words for words in ("g", "cm/s2", "m/s2", "mm/s2", "in/s2", "ft/s2") if isclose(unit_size(words) or 0, size)
    )
    return next(usual, f"{size:.9g} cm/s2")
