"""A recorded accelerogram held against a scenario, and the sheet of its samples."""

from typing import NamedTuple

import numpy as np

from ...core.units import GRAVITY
from ...models import vocabulary as v
from ...records.arguments import DT, HIGHPASS
from ...records.record import Record
from ..charts import Chart
from ..inputs import duration_or_none, entry, for_chart, number_of, of_scenario, offer, or_text
from ..styles import GREY, SERIES
from ..workings import Workings
from ..writer import F, Sheet
from .design import FIELDS
from .scenarios import INPUTS

MOST_SAMPLES = 1_000_000
BINS = 1000
SAMPLES = "S"
ACC_UNIT_SIZE = f'IF(Unit_acc="g",{GRAVITY},Unit_cm)'
MEASURES = {
    "peak_acc": ("Peak acceleration", "Unit_acc"),
    "peak_vel": ("Peak velocity", "Unit_vel"),
    "peak_disp": ("Peak displacement", "Unit_disp"),
    "dur_acc": ("Duration of acceleration", None),
    "dur_vel": ("Duration of velocity", None),
    "dur_disp": ("Duration of displacement", None),
}


class Channel(NamedTuple):
    """`number` tells the channel's sheets and names from those of others in the workbook."""

    number: int
    description: str
    record: Record
    highpass: float

    @property
    def sheets(self) -> tuple[str, str]:
        return f"Record {self.number}", f"Record {self.number} data"

    def named(self, what: str) -> str:
        return f"Record{self.number}_{what}"

    def listed(self, *names: str) -> str:
        return ",".join(map(self.named, names))

    @property
    def samples(self) -> str:
        return f'{self.listed("samples", "dt")},"cm/s2"'


def _inputs(sheet: Sheet, channel: Channel, first_label: str) -> None:
    sheet.down(
        "A4",
        ("Scenario to compare with", "Component", "Time step (s)", "High-pass (Hz; 0 for none)"),
        "label",
    )
    sheet.span("B4:G4", first_label, "input shrink")
    offer(sheet, "B4", "Scenario_labels")
    entry(
        sheet,
        "B5",
        channel.named("component"),
        v.COMPONENT,
        "vertical" if channel.record.vertical else "horizontal",
    )
    entry(sheet, "B6", channel.named("dt"), DT, channel.record.dt)
    entry(sheet, "B7", channel.named("highpass"), HIGHPASS, channel.highpass)
    sheet.put("C7", "The filter applies to the table below; the charts show the record as it is.", "note indent")
    sheet.put(
        "C6",
        "After a hand-off the measurements are fixed, and no longer follow these two cells.",
        "note indent",
    )
    sheet.put("A9", "Name in the table", "head left")
    sheet.put("A10", of_scenario("name", number_of("$B$4")), "cell wrap")
    for letter, field in zip("BCDEFG", FIELDS, strict=True):
        sheet.put(f"{letter}9", INPUTS[field][1], "head")
        sheet.put(f"{letter}10", of_scenario(field, number_of("$B$4")), "cell centre")
        sheet.name(channel.named(field), f"{letter}10")
    sheet.page.set_row(8, 28)
    sheet.page.set_row(9, 28)


def _comparison(sheet: Sheet, work: Workings, channel: Channel) -> None:
    """Measuring and predicting never share a cell, so that a hand-off can freeze the one and not the other."""
    measured = work.block("Measured, in cm and s", ["Measure", "Value"], len(MEASURES))
    measured.fill(0, list(MEASURES), "cell")
    highpass, site = channel.named("highpass"), channel.listed("magnitude", "distance", "site", "component")
    measured.spill(1, 1, or_text(f"RECORD_MEASURES({channel.samples},{measured.ref(0)},{highpass})"))
    sheet.section("A11:G11", "Measured against predicted")
    sheet.across("A12", ("Predicted at p =", "Unit"), "head left")
    sheet.across("C12", (0.1, 0.5, 0.9, "Measured", "Falls at p ="), "head right")
    for n, (name, (title, unit)) in enumerate(MEASURES.items()):
        row, value, motion = 13 + n, measured.cell(n, 1), name.partition("_")[2]
        sheet.across(f"A{row}", (title, F(unit) if unit else "s"), "cell")
        if unit:
            style, size = "number", ACC_UNIT_SIZE if motion == "acc" else "Unit_cm"
            predicted = or_text(f"{name.upper()}({site},$C$12:$E$12,{unit})")
            beyond = f'IF(ISNUMBER(F{row}*D{row}),IF(F{row}>D{row},"> 0.95","< 0.05"),"n/a")'
            falls = F(f'IFERROR(PEAK_PROB("{motion}",{value},{site}),{beyond})')
        else:
            style, size = "seconds", "1"
            predicted = duration_or_none(f"{name.upper()}({site},$C$12:$E$12)", "$C$13:$E$13")
            falls = or_text(f'DUR_PROB("{motion}",{value},{site})')
        sheet.put(f"C{row}:E{row}", predicted, f"cell {style}")
        sheet.put(f"F{row}", or_text(f"{value}/{size}"), f"cell label {style}")
        sheet.put(f"G{row}", falls, "cell label ratio")
    checks = {
        "Check: record": F(f'TRIFUNAC_CHECK("RECORD_MEASURES",{channel.samples},"peak_disp",{highpass})'),
        "Check: prediction": F(f'TRIFUNAC_CHECK("PEAK_DISP",{site})'),
    }
    for row, (title, cell) in enumerate(work.notes("Checks", checks).items(), 19):
        sheet.put(f"A{row}", title, "cell note")
        sheet.span(f"B{row}:G{row}", F(cell), "cell caution wrap", height=25)
    sheet.highlight("B19:B20", 'B19="OK"', font_color=GREY)


def _spectra(sheet: Sheet, work: Workings, channel: Channel, titles: dict[str, str]) -> None:
    headers = ["Period (s)", "Record (cm/s)", "PSA (cm/s²)", "Record", "PSA", "p = 0.1", "p = 0.5", "p = 0.9"]
    periods = np.logspace(-2, 2, 161).round(8).tolist()
    block = work.block("Spectra", headers, len(periods))
    block.fill(0, periods)
    longest = len(channel.record.acceleration) * channel.record.dt
    block.spill(
        1,
        1,
        for_chart(f"IF({block.ref(0)}>{longest:g},NA(),RECORD_FS({channel.samples},{block.ref(0)},0.25))"),
    )
    block.spill(2, 1, for_chart(f"RECORD_PSA({channel.samples},{block.ref(0)})"))
    block.spill(3, 1, F(f"{block.ref(1)}/Unit_cm"))
    block.spill(4, 1, F(f"{block.ref(2)}/{titles['cm/s² in a unit']}"))
    given = channel.listed("magnitude", "distance", "depth", "sediment_depth", "soil", "component")
    block.spill(5, 3, for_chart(f"FS_SPECTRUM({given},{sheet.ref('C12:E12')},{block.ref(0)},Unit_vel,Fault_model)"))
    fourier, response = (
        Chart(sheet, "Fourier spectrum (¼ octave) and prediction"),
        Chart(sheet, "Response spectrum, 5% damping"),
    )
    for column, dash in ((5, "dash"), (6, "solid"), (7, "dash")):
        fourier.line(block.ref(0), block.ref(column), block.header(column), SERIES[1], 1.25, dash)
    fourier.line(block.ref(0), block.ref(3), block.header(3), SERIES[0], 1.5)
    fourier.spectrum_axes(titles["Fourier"])
    fourier.place("A38", 420, 330)
    response.line(block.ref(0), block.ref(4), block.header(4), SERIES[0], listed=False)
    response.x("Period (s)", log=True, min=0.01, max=10)
    response.y(titles["Response"], min=0)
    response.place("A38", 420, 330, offset=427)


def _history(sheet: Sheet, work: Workings, channel: Channel, titles: dict[str, str]) -> None:
    shares = [0.0005, 0.002, 0.005, *(n / 100 for n in range(1, 100)), 0.995, 0.998, 0.9995]
    husid = work.block("Husid plot", ["Share", "Time (s)"], len(shares))
    husid.fill(0, shares, "cell sample")
    husid.spill(1, 1, for_chart(f"RECORD_TIME({channel.samples},{husid.ref(0)})"))
    window = range(shares.index(0.05), shares.index(0.95) + 1)
    growth = Chart(sheet, "Husid plot")
    growth.line(husid.ref(1), husid.ref(0), "Outside the window", GREY, 1)
    growth.line(husid.ref(1, rows=window), husid.ref(0, rows=window), "5% to 95%", SERIES[1], 2.5)
    growth.x("Time (s)", min=0)
    growth.y("Share of the integral of a²", min=0, max=1)
    growth.place("A21", 300, 330, offset=547)

    # The lowest and highest sample of each stretch draw the same picture as all of them, for any length.
    count = len(channel.record.acceleration)
    step, points = -(-count // BINS), []
    for first in range(0, count, step):
        stretch = f"{SAMPLES}{first + 7}:{SAMPLES}{min(first + step, count) + 6}"
        points += [(first, f"MIN({stretch})"), (first + (step - 1) / 2, f"MAX({stretch})")][: 1 + (step > 1)]
    trace = work.block("Time history, as drawn", ["Time (s)", "Acceleration"], len(points))
    trace.fill(0, [F(f"{at:.1f}*{channel.named('dt')}") for at, _ in points], "cell sample")
    trace.fill(1, [F(f"{extreme}/{titles['cm/s² in a unit']}") for _, extreme in points], "cell sample")
    history = Chart(sheet, "Time history")
    history.line(trace.ref(0), trace.ref(1), "Record", SERIES[0], 0.5, listed=False)
    history.x("Time (s)", min=0)
    history.y(titles["Acceleration"])
    history.place("A21", 540, 330)


def write(sheet: Sheet, data: Sheet, channel: Channel, first_label: str) -> None:
    sheet.set_up(sheet.title, channel.description, [25, *[15.5] * 6], pages=1)
    work = Workings(data)
    data.put(
        "A2",
        f"The numbers behind {sheet.title}. The samples are in column {SAMPLES}, and are not printed.",
        "subtitle",
    )
    data.page.set_column(f"{SAMPLES}:{SAMPLES}", 14)
    data.put(f"{SAMPLES}6", "Samples (cm/s²)", "head")
    data.down(f"{SAMPLES}7", channel.record.acceleration.tolist(), "input sample")
    data.name(channel.named("samples"), f"{SAMPLES}7:{SAMPLES}{len(channel.record.acceleration) + 6}")
    titles = work.notes(
        "Axis titles",
        {
            "Acceleration": F('"Acceleration ("&Unit_acc&")"'),
            "Fourier": F('"Fourier amplitude ("&Unit_vel&")"'),
            "Response": F('"Pseudo-acceleration ("&Unit_acc&")"'),
            "cm/s² in a unit": F(ACC_UNIT_SIZE),
        },
    )
    _inputs(sheet, channel, first_label)
    _comparison(sheet, work, channel)
    _spectra(sheet, work, channel, titles)
    _history(sheet, work, channel, titles)
    sheet.page.print_area("A1:G55")
    data.page.print_area("A1:Q190")
