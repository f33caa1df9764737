"""The Suite workbook: the scaled records, their mean and the target. It holds plain values, and needs no add-in."""

import numpy as np

from ..core.cells import column_letters
from ..core.units import GRAVITY
from ..suite.report import Suite
from .charts import Chart
from .styles import BAND, SERIES
from .writer import Book, Sheet

FIRST = 5
CHART_ROWS = 22
WIDEST = 0.01, 10.0
"""The periods in s that are drawn, as far as the target reaches."""


def _spectra(data: Sheet, suite: Suite) -> int:
    """Returns the last row."""
    target, criteria = suite.aim.target, suite.criteria
    around = np.geomspace(max(target.periods[0], WIDEST[0]), min(target.periods[-1], WIDEST[1]), 60)
    periods = np.union1d(criteria.periods, around[(around < criteria.low) | (around > criteria.high)])
    spectra, wanted = suite.spectra(periods) / GRAVITY, target.at(periods) / GRAVITY
    columns = {"Period (s)": periods, "Target": wanted, "Mean": spectra.mean(axis=0)}
    columns |= {"Mean / target": columns["Mean"] / wanted, **{f"No. {n}": each for n, each in enumerate(spectra, 1)}}
    data.set_up("Spectra", f"Scaled pseudo-acceleration in g, at {target.damping:.0%} damping", [11] * len(columns))
    data.across(f"A{FIRST - 1}", columns, "head right")
    last = FIRST + len(periods) - 1
    for letter, values in zip(map(column_letters, range(len(columns))), columns.values(), strict=True):
        data.long(f"{letter}{FIRST}:{letter}{last}", values.tolist(), "cell number")
    data.page.freeze_panes(FIRST - 1, 1)
    data.page.repeat_rows(FIRST - 2)
    return last


def _chart(sheet: Sheet, data: Sheet, suite: Suite, last: int, address: str) -> None:
    def column(at: int) -> str:
        return data.ref(f"{column_letters(at)}{FIRST}:{column_letters(at)}{last}")

    criteria = suite.criteria
    chart = Chart(sheet, f"Scaled records, fitted from {criteria.low:g} to {criteria.high:g} s")
    for n in range(len(suite.members)):
        chart.line(column(0), column(4 + n), "Each record", BAND, 0.75, listed=not n)
    chart.line(column(0), column(1), "Target", "#000000", 2.5)
    chart.line(column(0), column(2), "Mean", SERIES[1], 2.5)
    chart.x("Period (s)", log=True)
    chart.y("Pseudo-acceleration (g)", min=0)
    chart.place(address, 845, 20 * CHART_ROWS - 10)


def suite_workbook(suite: Suite) -> bytes:
    book = Book(["Suite", "Spectra"], project="")
    sheet, data = book.sheets.values()
    sheet.set_up("Scaled suite of records", f"Target: {suite.aim.title}", [5, 36, 30, 8, 8, 9, 9, 9])
    verdict = suite.verdict()
    for row, line in enumerate(verdict, 3):
        sheet.span(
            f"A{row}:H{row}",
            line,
            "alarm wrap" if line.startswith("WARNING") else "wrap",
            height=15 + 13 * (len(line) // 125),
        )
    top = len(verdict) + 5 + CHART_ROWS
    _chart(sheet, data, suite, _spectra(data, suite), f"A{top - CHART_ROWS - 1}")
    sheet.across(
        f"A{top}",
        ("No.", "File", "Title", "Scale", "Misfit", "Scaled peak (g)", "Duration (s)", "Duration at p"),
        "head",
    )
    sheet.page.set_row(top - 1, 28)
    sheet.page.repeat_rows(top - 1)
    for number, each in enumerate(suite.members, 1):
        fit, peak = each.candidate, float(np.abs(each.scaled).max() / GRAVITY)
        sheet.put(f"A{top + number}", number, "cell centre")
        sheet.across(
            f"B{top + number}",
            (each.candidate.source, "; ".join(filter(None, (fit.title, *each.record.notes)))),
            "cell note wrap",
        )
        sheet.across(f"D{top + number}", (fit.scale, fit.misfit, peak, each.duration), "cell number")
        sheet.put(f"H{top + number}", "–" if each.duration_p is None else each.duration_p, "cell ratio")
        sheet.page.set_row(top + number - 1, 27)
    note = "Each is one horizontal channel. Misfit is the rms of ln(target / PSA); duration is from 5% to 95%."
    sheet.put(f"A{top + len(suite.members) + 1}", note, "note")
    return book.to_bytes("Scaled suite of records")
