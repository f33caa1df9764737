"""What the free text above some samples says of their quantity, units, scale, time step and number."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...core import settings
from ...core.errors import TrifunacError
from ...core.units import ACC, DISP, VEL, Motion
from ...core.wording import Words, unless_in_a_menu
from .units import read_unit, units_within

_DECIMAL = r"(\d*[.,]?\d+(?:e[-+]?\d+)?)"
_GAP = r"[\s:=,;\"'.]*?\s*"
_WORDS = {
    ACC: re.compile(r"(?<![a-z])(acc|acel|beschl|ivme)|加速度"),
    VEL: re.compile(r"(?<![a-z])(vel(oc[a-zà]*)?(?![a-z])|vitesse|geschw)|(?<!加)速度"),
    DISP: re.compile(r"(?<![a-z])(disp(l[a-z]*)?(?![a-z])|despl|desloc|d[ée]plac|spost|verschieb)|位移|変位"),
}
_SPECTRUM = re.compile(r"(?<![a-z])(per[ií]od[eo]?|freq(uency)?|frecuencia|p?s[avd]|e?spe[ck]tr[a-z]*)(?![a-z])")
_TIME = re.compile(r"(?<![a-z])(time|t|tiempo|tempo|temps|zeit|sec|seconds)(?![a-z])")
_ABOUT_SOMETHING_ELSE = re.compile(r"\b(pg[avd]|peak|max|min\b|rms|init|sensitiv|trigger|threshold|full.scale|range)")

_UNITS_LABEL = re.compile(
    r"(?<![a-z])(?:units?|unidad(?:es)?|unit[àé]s?|einheit)(?![a-z])\s*(of|are|in|[:=,;(\t])?(.*)"
)
_IN_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]{1,30})[)\]}]")
_AFTER_ACCELERATION = re.compile(r"(?<![a-z])(?:acc|acel)[^\W_]*\.?(?:.*?[ _](?:in|en) |[ _/,:-]+)([^\s,;\"].{0,30})")
_LIKE_UNITS = re.compile(r"[a-z]\s*/\s*[a-z(]|[%²^]|count|volt|gal\b|(?<![a-z])([a-z]{0,2}g|[cm]?m|mv|sec)(?![a-z])|s2")
_UNMISTAKABLE = re.compile(r"^[a-z].*/|^gal")
_WORTH_A_SEARCH = re.compile(r"/[\W_]*(?:[^\W\d_]|10)|gal")
"""Every line with unmistakable units has this, and most titles do not."""
_DIRECTIONS = re.compile(r"\b(n/s|e/w|u/d|deg)\b")
_MULTIPLIER = re.compile(r"(?:(?<![a-z])x|[*×])\s*(?:10\b|1e|1\.0e|0?\.0*1\b|100+)|\b10\s*(?:\^|\*\*)|[)\]]\s*/\s*10")
_FACTOR = re.compile(
    rf"(?:scal(?:e|ing)[ _]?factor|factor de escala|multiplier|multiply by|^\W*scale)[\s:=,;]*{_DECIMAL}?"
)

_STEP_LABEL = (
    r"(?<![a-z])(?:dt|delta(?:[ _-]?t)?|δt|(?:time[ _-]?)?(?:step|incr[a-z]*)(?: size)?|time[ _]interval"
    r"|sampl[a-z]*[ _](?:interval|period|time)|spac(?:ing|ed)(?: intervals?)?|intervals?"
    r"|intervalo(?: de [a-z]+)?|paso(?: de tiempo)?)(?![a-z])"
)
_STEP = re.compile(
    rf"{_STEP_LABEL}[ _]?(?:[(\[]\s*(m?s)\w*\.?[)\]]|(m?s)(?:ec)?\b)?"
    rf"(?: (?:of|at|is))?{_GAP}(1\s*/\s*)?{_DECIMAL}\s*(ms|milli)?"
)
_STEP_FIRST = re.compile(
    rf"(?:at|every) {_DECIMAL}\s*(m?s)(?:ec[a-z]*)?\.? (?:intervals?|steps?|spacing)|every {_DECIMAL}\s*(m?s)"
)
_RATE_LABEL = r"(?<![a-z])(?:sampl[a-z]*[ _]?(?:rate|freq[a-z]*)|fs|sps|rate|frecuencia de muestreo)(?![a-z])"
_RATE = re.compile(rf"{_RATE_LABEL}[ _]?(?:[(\[][^)\]]*[)\]]|hz)?(?: (?:of|is))?{_GAP}{_DECIMAL}\s*(khz)?")
_PER_SECOND = re.compile(rf"{_DECIMAL}\s*(?:sps\b|(?:samples|pts|points|muestras)\s*(?:/|per )\s*s)")
_HERTZ = re.compile(rf"(?<![\d.,-]){_DECIMAL}\s*hz\b")
_OTHER_FREQUENCY = re.compile(
    r"filt|corner|cut|pass|pole|band|natural|instr|nyquist|sensor|usable|domin|sine|\d\s*(-|to)\s*\d"
)
_SEEMS_A_STEP = re.compile(r"(?<![a-z])(dt|time[ _-]?(step|incr)|sampl(ing|ed)|sample[ _]?(rate|int)|muestreo|spacing)")
_COUNT = re.compile(
    r"\b(?:npts|(?:number|no\.?|num\.?) of (?:data(?: points)?|points|samples))\b[\s:=,;\"]*(\d+)"
    r"|^\W*(\d+) (?:points|samples)\b(?!\s*(?:/|per))"
)


class Stated(NamedTuple):
    """Words that state units: `readable` if we know them, and else the text to quote."""

    words: str
    readable: bool


def motion_named(text: str) -> Motion | None:
    """The motion that a column's title names, in a word or by its units."""
    named = next((motion for motion, words in _WORDS.items() if words.search(text)), None)
    units = (read_unit(words) for words in _IN_BRACKETS.findall(text))
    return named if named is not None else next((unit[0] for unit in units if unit), None)


def is_time(title: str) -> bool:
    return bool(_TIME.search(title)) and not _WORDS[ACC].search(title)


def names_a_spectrum(title: str) -> bool:
    return bool(_SPECTRUM.search(title))


def bracketed_size(title: str, motion: Motion) -> float | None:
    """The size, in cm and s, of the units that a title gives in brackets for that motion."""
    return next((unit[1] for unit in map(read_unit, _IN_BRACKETS.findall(title)) if unit and unit[0] == motion), None)


def _unannounced_units(line: str) -> list[str]:
    """Find units that no word announces. They must fill the line or be unmistakable, since a g could be anything."""
    whole = line.strip(' #"')
    if not (_WORTH_A_SEARCH.search(line) or ("," not in whole and read_unit(whole))):
        return []
    return [words for words in units_within(line) if words == whole or _UNMISTAKABLE.search(words)]


def _units_in_line(line: str) -> Iterator[Stated]:
    known = [words for words in _IN_BRACKETS.findall(line) if (read_unit(words) or (None,))[0] == ACC]
    label, after = _UNITS_LABEL.search(line), _AFTER_ACCELERATION.search(line)
    if label and not known:
        known = units_within(label[2])
    if after and not known:
        known = [after[1]] if (read_unit(after[1]) or (None,))[0] == ACC else units_within(after[1].replace("_", " "))
    known = known or _unannounced_units(line)
    rest = line
    for words in known:
        rest = rest.replace(words, "")
    if known:
        yield from (Stated(line, False) if _MULTIPLIER.search(rest) else Stated(words, True) for words in known)
    elif label and label[1] and label[2].strip(' \t,;"') and not re.search(r"time|length|dist|depth", line):
        yield Stated(label[2].strip(), bool(read_unit(label[2])))
    elif after or motion_named(line) == ACC:
        doubtful = [*_IN_BRACKETS.findall(line), *(after.groups() if after and len(after[1].split()) < 3 else ())]
        if any(_LIKE_UNITS.search(_DIRECTIONS.sub("", words)) for words in doubtful if not is_time(words)):
            yield Stated(line, False)
    elif re.search(r"[(\[](raw )?(counts?|volts?)[)\]]", line):
        yield Stated(line, False)


@lru_cache(maxsize=32)
def _units_stated_in(line: str) -> tuple[Stated, ...]:
    """The files of one source have most of their lines in common. A line on the peak, say, does not count."""
    return () if _ABOUT_SOMETHING_ELSE.search(line) else tuple(_units_in_line(line))


def stated_units(lines: list[str]) -> Stated | None:
    """The units that lower-case lines give the samples."""
    found = [each for line in lines for each in _units_stated_in(line)]
    if unreadable := next((each for each in found if not each.readable), None):
        return unreadable
    sizes = {read_unit(each.words): each.words for each in found}
    if len(sizes) > 1:
        return Stated(" and ".join(sizes.values()), False)
    return found[0] if found else None


def other_motion(lines: list[str]) -> Motion | None:
    """Velocity or displacement, if the lines speak of that and never of acceleration."""
    text = "\n".join(line for line in lines if not _ABOUT_SOMETHING_ELSE.search(line) and "shear" not in line)
    return next((motion for motion, words in _WORDS.items() if words.search(text)), ACC) or None


def _value(text: str) -> float:
    return float(text.replace(",", "."))


def _steps(line: str) -> Iterator[float]:
    if (match := _STEP.search(line)) and (value := _value(match[4])):
        in_ms = "ms" in (match[1], match[2]) or match[5]
        yield (1 / value if match[3] else value) / (1000 if in_ms else 1)
    elif match := _STEP_FIRST.search(line):
        yield _value(match[1] or match[3]) / (1000 if "ms" in (match[2], match[4]) else 1)
    elif (match := _RATE.search(line) or _PER_SECOND.search(line)) and (value := _value(match[1])):
        yield 1 / value / (1000 if "khz" in match[0] else 1)


def stated_step(lines: list[str], only_labelled: bool = False) -> float | str | None:
    """The time step in s; or the line to quote, where it seems to give one that cannot be read."""
    steps = [step for line in lines for step in _steps(line)]
    if steps and max(steps) > 1.01 * min(steps):
        return " and ".join(line.strip() for line in lines if any(_steps(line)))
    if steps or only_labelled:
        return steps[0] if steps else None
    rates = [match[1] for line in lines if not _OTHER_FREQUENCY.search(line) for match in _HERTZ.finditer(line)]
    if len(rates) == 1 and _value(rates[0]) >= 10:  # no accelerogram is sampled more slowly
        return 1 / _value(rates[0])
    return next((line for line in lines if _SEEMS_A_STEP.search(line)), None)


def stated_count(lines: list[str]) -> int | None:
    return next((int(match[1] or match[2]) for line in lines if (match := _COUNT.search(line))), None)


def stated_factor(lines: list[str]) -> tuple[float, str] | None:
    """A scale factor other than 1, and its line. Whether the samples include it is for the caller to judge."""
    for line in lines:
        if match := _FACTOR.search(line):
            if not match[1] or re.match(r"\s*[/^*(x]", line[match.end() :]):
                in_a_menu = "write it as a plain number in a copy of the file"
                cure = unless_in_a_menu("give ", settings.OVERRIDE, " and ", settings.UNITS, instead=in_a_menu)
                raise TrifunacError(Words(f'the scale in "{line.strip()[:80]}" cannot be read; ', cure))
            if _value(match[1]) != 1:
                return _value(match[1]), line.strip()[:80]
    return None
