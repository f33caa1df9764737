"""Read what a header says of its earthquake and its station."""

import re
from datetime import date

from ...records.record import Origin

HEADER_LINES = 70
USABLE_OVER_CORNER = 1.25
"""PEER's rule: the lowest usable frequency is this many times the corner of the high-pass filter."""
_NUMBER = r"(\d*\.?\d+)"
_WORD = re.compile("[A-Za-z]{2}")
_MAGNITUDES = (
    rf"(?:magnitude_w|moment mag|\bmw) *[:=] *{_NUMBER}",
    rf"(?:magnitude(?:_l)? *[:=]|^mag\.|\bm[ls] *[:=]) *{_NUMBER}",
)
_DISTANCES = (rf"epi?cent(?:ral|er)?[ _]dist(?:ance)?(?:_km| \(km\))? *[:=] *{_NUMBER}",)
_VS30 = (rf"vs30(?:_m/s| \(m/s\))? *[:=] *{_NUMBER}",)
_CORNERS = (
    rf"low_cut_frequency_hz: *{_NUMBER}",
    rf"filtered (?:below|between|with 3 ?db pts at) +(?:[\d.]+ *- *)?{_NUMBER}",
    rf"filtered with ramps at +[\d.]+ *- *{_NUMBER}",
)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_DATES = (
    re.compile(r"(?<!\d)(?P<year>(?:19|20)\d\d)(?P<mark>[-/ ]?)(?P<month>\d\d)(?P=mark)(?P<day>\d\d)(?!\d)"),
    re.compile(r"(?<![\d/])(?P<month>\d\d?)/(?P<day>\d\d?)/(?P<year>\d{4}|\d\d)(?!\d)"),
    re.compile(rf"\b(?P<month>{'|'.join(_MONTHS)})[a-z]*\.? +(?P<day>\d\d?), *(?P<year>\d{{4}})", re.IGNORECASE),
)
FIRST_ACCELEROGRAM = 1933
_STATION_AND_YEAR = re.compile(r"(?i)(?:data for |the )?([a-z][a-z .'-]+?)[ ,]+(19[3-9]\d|20[0-4]\d)\b(.*)")


def date_in(text: str) -> str:
    """Return the first date in a text as year-month-day, or "" if it holds none. Slashes put the month first."""
    for match in filter(None, (pattern.search(text) for pattern in _DATES)):
        year, month = int(match["year"]), match["month"].lower()
        if year < 100:
            year += 1900 if 1900 + year >= FIRST_ACCELEROGRAM else 2000
        try:
            return date(
                year, _MONTHS.index(month) + 1 if month in _MONTHS else int(month), int(match["day"])
            ).isoformat()
        except ValueError:
            continue
    return ""


def named(event: str, station: str, component: str) -> Origin:
    """Make an origin from a header's words. The words for the event may hold its date."""
    return Origin(
        " ".join(event.split())[:80],
        date_in(" ".join(event.split())),
        " ".join(station.split())[:80],
        component.strip(),
    )


def _first_number(patterns: tuple[str, ...], header: str, low: float, high: float) -> float | None:
    """Return the first number in that range that the patterns find. Headers write 0 or -999 for what is unknown."""
    found = (float(each) for pattern in patterns for each in re.findall(pattern, header, re.MULTILINE))
    return next((value for value in found if low <= value <= high), None)


def numbers_in(lines: list[str]) -> Origin:
    """Return the magnitude, distance, Vs30 and lowest usable frequency that a file's first lines state."""
    header = "\n".join(line[:200] for line in lines[:HEADER_LINES] if _WORD.search(line)).lower()
    corner = _first_number(_CORNERS, header, 0.001, 5)
    return Origin(
        magnitude=_first_number(_MAGNITUDES, header, 1, 9.9),
        distance=_first_number(_DISTANCES, header, 0.01, 2000),
        vs30=_first_number(_VS30, header, 50, 4000),
        lowest_frequency=corner and USABLE_OVER_CORNER * corner,
    )


def in_peer_title(title: str) -> Origin:
    """Read an AT2 file's title: "event, date, station, component", or the older "event date time, station, component".

    A title that only names a place and a year gives those as its station and date.
    """
    plain = title.rpartition("rotation: ")[2]
    if (dated := _DATES[1].search(plain)) and "," in plain[dated.end() :]:
        station, _, component = re.sub(r"\([^()]*\)\s*$", "", plain[dated.end() :]).partition(",")[2].rpartition(",")
        return Origin(plain[: dated.start()].strip(" ,"), date_in(dated[0]), station.strip(), component.strip())
    if vague := _STATION_AND_YEAR.match(re.sub(r"\(.*?\)", "", title)):
        return Origin("", vague[2], vague[1], re.sub(r"(?i)\bcomp\w*", "", vague[3]).strip(" ,"))
    return Origin()
