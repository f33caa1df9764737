"""Tell a channel's direction from its header or its file's name, and so which channels are one recording."""

import re
from collections.abc import Iterable
from pathlib import PurePath
from typing import NamedTuple

RIGHT_ANGLE_WITHIN = 5
"""In degrees."""
_ENDINGS = re.compile(
    r"(?:\.(?:txt|csv|tsv|dat|at2|vt2|dt2|acc|asc|th|xlsx?|gz)|[-_. ]acc(?:el[a-z]*)?)+$", re.IGNORECASE
)
_UP = r"u[-/]?d\d?|up|down|dwn|dn|vrt|ver|vert(?:ical)?|v\d?|z|[bhe][nhgl]z"
_AXES = {
    ("compass", 0): r"n[-/ ]?s\d?|s[-/ ]?n|[ns]|north(?:[- ]south)?|south|[bhe][nhgl]n",
    ("compass", 90): r"e[-/ ]?w\d?|w[-/ ]?e|[ew]|east(?:[- ]west)?|west|[bhe][nhgl]e",
    ("lengthwise", 0): r"l[1n]?|long(?:itudinal)?",
    ("lengthwise", 90): r"t[1r]?|trans(?:verse)?",
    ("numbered", 0): r"h1|x|[bhe][nhgl]1",
    ("numbered", 90): r"h2|y|[bhe][nhgl]2",
    ("fault", 0): r"fn",
    ("fault", 90): r"fp",
}
_BEARING = r"(?P<from>[ns]) ?(?P<angle>\d\d?) ?(?P<to>[ew])"
_WORDS = "|".join([_UP, *_AXES.values(), r"[ns]\d\d[ew]"])
_SET_APART = re.compile(rf"(.*?)[-_. ]({_WORDS})", re.IGNORECASE)
_PLAINLY_JOINED = re.compile(r"(.*)(DWN|VRT|(?<=[a-z\d])(?:UD|UP|NS|EW|[NEZ]))")
_PERHAPS_JOINED = (
    re.compile(r"(.+?)[-_. ]?(\d{3}|UD|UP|NS|EW|[NEZLTV])"),
    re.compile(r"(.+)[-_. ](\d{1,3})"),
)
_NUMBERED_COMPONENT = re.compile(r"(.*[1-9]\d*[-_. ]?)(\d)")
_VERTICAL_FOLDER = re.compile(r"vert(ical)?s?([-_ ]?(comp|record|motion)[a-z]*)?", re.IGNORECASE)
_PEER_NUMBER = re.compile(r"RSN\d+(?=_)")


class Axis(NamedTuple):
    """A horizontal direction: an angle in degrees within some `system` of naming directions."""

    system: str
    degrees: float

    def is_square_to(self, other: "Axis") -> bool:
        return self.system == other.system and abs((self.degrees - other.degrees) % 180 - 90) <= RIGHT_ANGLE_WITHIN


def axis_of(words: str) -> Axis | None:
    """Read a component's name, such as 090, 90 deg, N08W, E-W, HNE, L or H1."""
    words = re.sub(r"^comp\w*\s+|\s*(deg\w*|borehole)$", "", words.strip().lower())
    if re.fullmatch(r"\d{1,3}", words):
        return Axis("compass", int(words)) if int(words) <= 360 else None
    if bearing := re.fullmatch(_BEARING, words):
        return Axis("compass", int(bearing["angle"]) * (1 if bearing["from"] + bearing["to"] in ("ne", "sw") else -1))
    return next((Axis(*axis) for axis, pattern in _AXES.items() if re.fullmatch(pattern, words)), None)


def are_square(one: str, other: str) -> bool | None:
    """Whether two components are at right angles, or None if their directions cannot be compared."""
    first, second = axis_of(one), axis_of(other)
    return first.is_square_to(second) if first and second and first.system == second.system else None


def is_upwards(words: str) -> bool:
    return bool(re.fullmatch(_UP, words, re.IGNORECASE))


class Named(NamedTuple):
    """What a file's name says: the `recording` that it belongs to, and its `component`, or "" if it names none."""

    recording: str
    component: str


def bare_name(place: PurePath) -> str:
    """Return a file's name without its endings, such as .AT2.txt or _acc.csv."""
    name = _ENDINGS.sub("", place.name)
    return name if name != place.name or re.fullmatch(_WORDS, place.suffix[1:], re.IGNORECASE) else place.stem


def named_alone(place: PurePath) -> Named:
    """Read a name that needs no comparison with its neighbours."""
    name = bare_name(place)
    match = _SET_APART.fullmatch(name) or _PLAINLY_JOINED.fullmatch(name)
    recording, component = match.groups() if match else (name, "")
    if _VERTICAL_FOLDER.fullmatch(place.parent.name):
        component = "vertical"
    return Named(str(place.parent / (recording or name)), component)


def _are_one_recording(components: list[str]) -> bool:
    """Whether the ends of some names are two horizontals at right angles, or one with its vertical."""
    axes = [axis_of(each) for each in components if not is_upwards(each)]
    if len(axes) == 2 and axes[0] and axes[1]:
        return axes[0].is_square_to(axes[1])
    return len(axes) == 1 and len(components) == 2 and axes[0] is not None


def _grouped(places: Iterable[PurePath], pattern: re.Pattern[str]) -> dict[str, dict[PurePath, str]]:
    """Group files by the start of their names, and give the end of each."""
    groups: dict[str, dict[PurePath, str]] = {}
    for place in places:
        if match := pattern.fullmatch(bare_name(place)):
            groups.setdefault(str(place.parent / match[1]), {})[place] = match[2]
    return groups


def names_of(places: Iterable[PurePath]) -> dict[PurePath, Named]:
    """Read some files' names. Quake_000 and Quake_090 are one recording, but rec_1 and rec_2 are not."""
    found = {place: named_alone(place) for place in places}
    for pattern in _PERHAPS_JOINED:
        for recording, ends in _grouped([at for at, name in found.items() if not name.component], pattern).items():
            if _are_one_recording(sorted(set(ends.values()))) or _PEER_NUMBER.search(recording):
                found |= {place: Named(recording, end) for place, end in ends.items()}
    for recording, ends in _grouped(
        [at for at, name in found.items() if not name.component], _NUMBERED_COMPONENT
    ).items():
        if set(ends.values()) == {"1", "2"}:
            found |= {place: Named(recording, f"H{end}") for place, end in ends.items()}
    numbers = {place: _PEER_NUMBER.match(place.name) for place in found}
    return found | {place: found[place]._replace(recording=number[0]) for place, number in numbers.items() if number}
