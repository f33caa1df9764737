"""A formula's round trip in LibreOffice Calc: from an edit of its input to its new value."""

import statistics
import tempfile
from collections.abc import Iterator
from importlib import import_module
from itertools import pairwise
from pathlib import Path

from tools.pages import ROOT

from .results import Result, Wait

EDITS = 200


def _edits(sheet: str, changed: str, read: str, count: int) -> Iterator[tuple[object, ...]]:
    for number in range(count):
        yield from (("clock",), ("set", sheet, changed, 30 + number / 10), ("shown", sheet, read))
    yield ("clock",)


def _gaps(results: list[object]) -> list[float]:
    return [later - earlier for earlier, later in pairwise(each for each in results if isinstance(each, float))]


def round_trips() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as home:
        office = import_module("hosts.calc").Calc(Path(home))
        office.command("install")
        first = [("open",), ("set", "Sheet1", "A1", 30), ("clock",), ("type", "Sheet1", "B1", "=PEAK_ACC(6.5;A1;0)")]
        first += [("shown", "Sheet1", "B1:B1"), ("pause",), ("type", "Sheet1", "B2", "=2*A2")]
        wait, *gaps = _gaps(
            office.run(*first, *_edits("Sheet1", "A1", "B1:B1", EDITS), *_edits("Sheet1", "A2", "B2:B2", EDITS))
        )
        design = ("clock",), ("open", ROOT / "workbook" / "design.xlsx")
        opening, *redraws = _gaps(office.run(*design, *_edits("Scenarios", "D8", "A1:U14", 5)))
    ours, plain = statistics.median(gaps[:EDITS]), statistics.median(gaps[-EDITS:])
    yield Wait("In LibreOffice, the first formula, while Python starts", wait)
    yield Wait("In LibreOffice, a later formula, from the edit to its value", ours)
    yield Wait("The same for a plain formula, such as =2*A2", plain)
    yield Wait("In LibreOffice, opening the design workbook", opening)
    yield Wait("In LibreOffice, changing a scenario", statistics.median(redraws))


PARTS = (round_trips,)
