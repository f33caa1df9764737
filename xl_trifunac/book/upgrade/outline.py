"""Tell our own cells from a user's, by the signatures of all that a format writes on its visible sheets.

A signature leaves out what changes when rows move or another program saves the file. Those of the released formats
are in the text files beside this module, which `python -m tools.generate` makes from `tests/released`.
"""

import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...core.version import STATUS, WORKBOOK_FORMAT
from ...handoff import coefficients, provenance
from ...handoff.stored import formulas
from ...xlsx.formula import Area, tokens
from ...xlsx.sheets import Position, Workbook

_MARKED_BY = {
    **{"Start": "Units", "Sources": "Source_table", "Hazard": "Hazard_vs30", "Design": "Design_pick"},
    **{"Response": "Response_target", "Pasted": "Code_table_source", "Spectrum": "Spectrum_levels"},
    **{"Attenuation": "Curve_magnitude", "Source": "Source_p", "Intensity": "Intensity_site"},
    **{
        "Chart data": STATUS,
        "Results": "Result_number",
        "Response data": "Target_check",
        "Hazard data": "Hazard_check",
    },
}
"""For each of our sheets, a defined name that lies on it. So it is found even if the user has renamed it."""
SUITE_MARKS = {
    "Suite": "Suite_rule",
    "Suite data": "Suite_spectra",
    "Suite motions": "Suite_changes",
    "Suite traces": "Suite_traces",
}
_UNMARKED = ("Functions", "Envelope")
_SPELLED_DIFFERENTLY = ("TRUE", "FALSE", "SINGLE")


def record_numbers(workbook: Workbook) -> list[int]:
    """The numbers of the workbook's recorded channels, in order."""
    found = (re.fullmatch(r"Record(\d+)_samples", name.get("name")) for name in workbook.names)
    return sorted({int(match[1]) for match in found if match})


def suite_sheets(workbook: Workbook) -> list[str]:
    """Return the titles of the Suite sheet and of any that go with it."""
    return [place[0] for name in SUITE_MARKS.values() if (place := workbook.named_area(name))]


def has_suite(workbook: Workbook) -> bool:
    return workbook.named_area("Suite_scales") is not None


def names_of_a_suite(workbook: Workbook) -> set[str]:
    """Return the defined names on the sheets of a suite that has been made. An upgrade keeps them with those sheets."""
    titles = suite_sheets(workbook) if has_suite(workbook) else []
    places = {name: workbook.named_area(name) for name in (each.get("name") for each in workbook.names)}
    return {name for name, place in places.items() if place and place[0] in titles}


def our_sheets(workbook: Workbook) -> dict[str, str]:
    """For each design sheet of a workbook, its title there and the title that we gave it.

    The sheets of a suite that has been made are not among them: they stand alone, and an upgrade keeps them whole.
    """
    marks = {**_MARKED_BY, "Scenarios": "Scenario_name" if workbook.name("Table_name") is None else "Table_name"}
    unmarked = [*_UNMARKED, *["Response envelope"] * (workbook.name("Response_target") is not None)]
    if not has_suite(workbook):
        marks["Suite"] = SUITE_MARKS["Suite"]
    for number in record_numbers(workbook):
        marks |= {f"Record {number}": f"Record{number}_dt", f"Record {number} samples": f"Record{number}_samples"}
        unmarked.append(f"Record {number} data")
    places = {ours: workbook.named_area(name) for ours, name in marks.items()}
    found = {place[0]: ours for ours, place in places.items() if place}
    return found | {title: title for title in unmarked if title in workbook.sheets}


def is_page(title: str) -> bool:
    """Whether our sheet of that title is one that users work on, and not one of working data."""
    return not title.lower().endswith((" data", " samples", "results", "envelope"))


def without_numbers(text: str) -> str:
    """A title or a name, the same for every recorded channel."""
    return re.sub(r"(?i)(?<=record) ?\d+", "", text)


def _words(formula: str) -> Iterator[str]:
    """A formula's functions, names and numbers, but for those in array constants."""
    in_array = False
    for kind, text in tokens(formula):
        in_array = text == "{" or (in_array and text != "}")
        word = without_numbers(text.upper().removeprefix("_XLFN."))
        if kind in ("function", "name") and word not in _SPELLED_DIFFERENTLY:
            yield word
        elif kind == "number" and not in_array:
            yield f"{float(text):g}"


class Content(NamedTuple):
    """A constant, or a formula with all the cells that it fills. `text` is what a user would have typed."""

    area: Area
    signature: str
    text: str


def contents(workbook: Workbook, title: str) -> list[Content]:
    """All that a sheet holds, in reading order."""
    found, filled = [], set[Position]()
    for formula in formulas(workbook.package.xml(workbook.sheets[title])):
        found.append(Content(formula.area, "=" + " ".join(_words(formula.text)), f"={formula.text}"))
        filled.update(formula.area.cells())
    for (row, column), value in workbook.values(title).items():
        if value not in (None, "") and (row, column) not in filled:
            is_number = isinstance(value, float)
            signature = f"{value:.6g} in column {column}" if is_number else without_numbers(str(value))
            found.append(
                Content(Area(row, column, row, column), signature, f"{value:.15g}" if is_number else str(value))
            )
    return sorted(found)


def key(sheet: str, signature: str) -> str:
    """A short key for a signature on one of our sheets, or with no sheet for a defined name."""
    return f"{zlib.crc32(without_numbers(f'{sheet}|{signature}').encode()):08x}"


def outline_of(workbook: Workbook) -> set[str]:
    """The keys of everything on the pages of a workbook that no user has touched, and of its names."""
    pages = {title: ours for title, ours in our_sheets(workbook).items() if is_page(ours)}
    cells = {key(ours, each.signature) for title, ours in pages.items() for each in contents(workbook, title)}
    return cells | {key("", name.get("name").upper()) for name in workbook.names}


def outline_path(number: int) -> Path:
    """The file that holds the outline of a released format."""
    return Path(__file__).with_name(f"format{number}.txt")


def outlines_from(number: int, today: Workbook) -> list[set[str]]:
    """Return the outlines of a format and of each later one, of which the last is that of a fresh workbook."""
    earlier = (set(outline_path(each).read_text().split()) for each in range(number, WORKBOOK_FORMAT))
    return [*earlier, outline_of(today)]


def keys_of_record_names(workbook: Workbook) -> set[str]:
    """Return the keys of the defined names that belong to the recorded channels."""
    names = (each.get("name") for each in workbook.names)
    return {key("", name.upper()) for name in names if re.match(r"Record\d+_", name)}


def format_of(workbook: Workbook) -> int:
    """A design workbook's format. It is told by its names, since some programs drop a file's properties."""
    first_seen = ("Table_name", "Target_check", "Result_remark", "Design_boore_is_ok")
    return 1 + sum(workbook.name(name) is not None for name in first_seen)


def users_sheets(workbook: Workbook) -> list[str]:
    """The titles of the sheets that are neither ours nor a hand-off's."""
    of_hand_off = [place[0] for name in (provenance.MARK, coefficients.MARK) if (place := workbook.named_area(name))]
    ours = {*our_sheets(workbook), *suite_sheets(workbook), *of_hand_off}
    return [title for title in workbook.sheets if title not in ours]
