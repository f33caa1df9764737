"""Intensity: duration, energy and rate from Modified Mercalli intensity, with scatter and record counts."""

from ...models import vocabulary as v
from ...xlsx.formula import Area
from ..charts import Chart
from ..inputs import entry, or_text, pick
from ..styles import GREY, SERIES
from ..workings import Workings
from ..writer import F, Sheet

INTENSITIES = range(3, 11)
CHARTED = range(3, 9)
SITE = 'IF(Intensity_site="all sites","",Intensity_site)'
QUANTITIES = {
    "duration": ("Duration", ("s", "s", "s"), "Tables 5, 6; Eqs. 17-19"),
    "integral": ("Integral of the square", ("cm²/s³", "cm²/s", "cm²·s"), "Tables 2, 3; Eqs. 12-14"),
    "rate": ("Rate of growth", ("cm²/s⁴", "cm²/s²", "cm²"), "Tables 8, 9; Eqs. 28-30"),
}
COLUMNS = ("Mean − σ", "Mean", "Mean + σ", "Fitted line")


def _inputs(sheet: Sheet) -> None:
    sheet.down("A4", ("Motion", "Site", "Component"), "label")
    for row, name, choices in (
        (4, "motion", [words[1] for words in v.MOTION.options.values()]),
        (5, "site", ["all sites", *(words[0] for words in v.SITE.options.values())]),
    ):
        pick(sheet, f"B{row}", f"Intensity_{name}", choices, choices[0])
    entry(sheet, "B6", "Intensity_component", v.COMPONENT, "horizontal")
    advice = (
        "The authors advise the tabulated mean, or mean + σ, over the fitted line, which pools all sites.",
        "Integrals and rates are averaged as logarithms, and are always in cm and s.",
        "A dash: no records, no σ in the paper, a duration below zero, or outside the range of the fit.",
    )
    sheet.down("C4", advice, "note indent")


def write(sheet: Sheet, work: Workings) -> None:
    """Write the Intensity sheet, with a table and a chart for each quantity."""
    subtitle = "Duration and energy of shaking against Modified Mercalli intensity (Trifunac and Brady 1975a)"
    sheet.set_up("Mercalli intensity", subtitle, [11, 12, *[10] * 12, 15], landscape=True, pages=1)
    _inputs(sheet)
    sheet.span("A8:A9", "Intensity", "head")
    sheet.span("B8:B9", "Records", "head")
    sheet.span("O8:O9", "Check", "head")
    listed = sheet.down("A10", (v.ROMAN[intensity - 1] for intensity in INTENSITIES), "cell label centre")
    intensities, counts, checks = (f"{column}{listed.top + 1}:{column}{listed.bottom + 1}" for column in "ABO")
    sheet.put(counts, or_text(f"MMI_COUNT({intensities},{SITE},Intensity_component)"), "cell centre")
    sheet.put(checks, F(f'IF({counts}=0,"no records",IF({counts}<=2,"too few records",""))'), "cell caution indent")
    block = work.block("Intensity: duration, integral, rate", ["Intensity", *COLUMNS * 3], len(CHARTED))
    block.fill(0, CHARTED, "cell")
    for n, (quantity, (title, units, source)) in enumerate(QUANTITIES.items()):
        left = 2 + 4 * n
        acc, vel, disp = units
        unit = f'IF(Intensity_motion="velocity","{vel}",IF(Intensity_motion="displacement","{disp}","{acc}"))'
        heading = Area(7, left, 7, left + 3).address()
        sheet.span(heading, F(f'"{title} ("&{unit}&")"'), "head")
        sheet.across(Area(8, left, 8, left).address(), COLUMNS, "head right")
        sheet.put(Area(17, left + 3, 17, left + 3).address(), source, "note right")
        given = f'"{quantity}",Intensity_motion,{intensities}'
        estimate = f"MMI_ESTIMATE({given},{SITE},Intensity_component,{{-1,0,1}})"
        sheet.put(Area(9, left, 16, left + 2).address(), or_text(estimate, "–"), "cell number")
        fitted = f'TRIFUNAC_CHECK("MMI_TREND",{given},Intensity_component)="OK"'
        trend = f'IF({fitted},MMI_TREND({given},Intensity_component),"–")'
        sheet.put(Area(9, left + 3, 16, left + 3).address(), or_text(trend, "–"), "cell number")

        shown = sheet.ref(Area(9, left, 8 + len(CHARTED), left + 3).address())
        block.spill(left - 1, 4, F(f'IF({shown}="–",NA(),{shown})'))
        chart = Chart(sheet, title)
        for column, shape, colour in (
            (left - 1, "long_dash", GREY),
            (left, "circle", SERIES[0]),
            (left + 1, "long_dash", GREY),
        ):
            chart.points(block.ref(0), block.ref(column), block.header(column), colour, shape)
        chart.line(block.ref(0), block.ref(left + 2), block.header(left + 2), SERIES[1], 1.5)
        chart.x("Modified Mercalli intensity", min=2, max=9, major_unit=1)
        axis = work.notes(f"Intensity: {quantity}", {"Axis": F(sheet.ref(heading.partition(":")[0]))})["Axis"]
        chart.y(axis, log=quantity != "duration")
        chart.place("A20", 385, 360, offset=391 * n)
    sheet.page.print_area("A1:O38")
