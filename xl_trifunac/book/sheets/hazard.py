"""Hazard: curves by both models, uniform hazard spectra, each source's share, and the controlling scenario.

The hazard functions are called in cm and s, in cells of their own. A hand-off freezes those, and the rest stays live.
"""

import numpy as np

from ...catalog import hazard
from ...catalog.design_spectra import DESIGN_PERIODS
from ...models import vocabulary as v
from ...models.sources import COLUMNS
from .. import code_spectrum
from ..charts import Chart
from ..inputs import check_line, entry, for_chart, for_each, offer, or_text, pick, shown
from ..styles import SERIES
from ..workings import Block, Workings
from ..writer import ArrayF, F, Sheet
from .scenarios import INPUTS
from .sources import NAME, NUMBER, SHARE, column_of
from .start import ACC_UNIT_SIZE

MODELS = {"trifunac": "Trifunac", "boore": "Boore et al."}
RANKS = ("first", "second", "third")
RETURN_PERIODS = (100, 475, 2475)
LEVELS = np.geomspace(10, 3000, 16).round(1).tolist()
"""In cm/s2; a tenth of them, in cm/s, for velocity."""
LISTED = 8
SCREENING = (
    "This is a screening calculation, not a site-specific study. It is only as good as the sources that you list."
)
STALE = "FROZEN by a hand-off: this hazard is for other inputs. Undo the change, or give the file to new --sources."
OURS = (
    "For Trifunac, spectra are by xl_trifunac's own model, built on his; it is not Trifunac's, "
    "and holds for California-like crust alone."
)


def _setting(model: str = "Hazard_model") -> str:
    return f'Hazard_vs30,{model},"",Hazard_truncation'


def _inputs(sheet: Sheet) -> None:
    sheet.section("A4:M4", "Inputs")
    sheet.across("A5", (None, "Vs30 (m/s)", "Model", "Measure, or period (s)", "Truncation (σ)"), "head")
    sheet.span("F5:H5", "Return periods (years)", "head")
    sheet.span("I5:J5", "Design for the", "head")
    sheet.page.set_row(4, 40)
    sheet.put("A6", "Site and shaking", "label")
    entry(sheet, "B6", "Hazard_vs30", v.VS30, 360)
    pick(sheet, "C6", "Hazard_model", list(MODELS), "trifunac")
    sheet.put("D6", "acc", "input centre")
    offer(sheet, "D6", ["acc", "vel", 0.2, 0.5, 1, 2], strict=False)
    sheet.name("Hazard_measure", "D6")
    entry(sheet, "E6", "Hazard_truncation", hazard.TRUNCATION, None)
    entry(sheet, "F6:H6", "Hazard_years", hazard.RETURN_PERIOD, *RETURN_PERIODS)
    pick(sheet, "I6:J6", "Hazard_rank", RANKS, RANKS[1])


def _workings(sheet: Sheet, work: Workings, copy: Block) -> None:
    is_velocity = 'OR(LEFT(Hazard_measure&"",3)="vel",Hazard_measure="pgv")'
    rank = "MATCH(Hazard_rank,{" + ",".join(f'"{each}"' for each in RANKS) + "},0)"
    design = "Source_table,Hazard_measure,Hazard_design_years"
    settings = {
        "Hazard_column": F(rank),
        "Hazard_design_years": F("INDEX(Hazard_years,Hazard_column)"),
        "Hazard_is_velocity": F(is_velocity),
        "Hazard_unit": F("IF(Hazard_is_velocity,Unit_vel,Unit_acc)"),
        "Hazard_unit_size": F(f"IF(Hazard_is_velocity,Unit_cm,{ACC_UNIT_SIZE})"),
        "Hazard_design_level": or_text(f"HAZARD_LEVEL({design},{_setting()})"),
        "Hazard_check": F(f'TRIFUNAC_CHECK("HAZARD_LEVEL",{design},{_setting()})'),
        "Source_check": F('IF(LEFT(Hazard_check,6)="source",Hazard_check,"OK")'),
    }
    work.notes("Settings", settings, named=True)

    # A hand-off freezes what mentions a hazard function, so these keep the inputs for which the results hold.
    changes = []
    for cells, height, width in ((copy.ref(0, len(COLUMNS)), copy.height, len(COLUMNS)), (sheet.ref("B6:I6"), 1, 8)):
        kept = work.block("Inputs, as they were when calculated", [], height)
        kept.spill(0, width, F(f'IF(ISNUMBER(HAZARD_RATE(0,0,0))+({cells}=""),"",{cells})'), "cell shrink")
        changes.append(f"SUM(IF({cells}={kept.ref(0, width)},0,1))")
    work.notes("Staleness", {"Hazard_stale": ArrayF(f'IF(IFERROR({"+".join(changes)},0)>0,"{STALE}","")')}, named=True)


def _curves(sheet: Sheet, work: Workings) -> None:
    block = work.block("Hazard curves", ["Level (cm, s)", "Level", *MODELS.values(), *MODELS.values()], len(LEVELS))
    block.fill(0, [F(f"{level}/IF(Hazard_is_velocity,10,1)") for level in LEVELS])
    block.spill(1, 1, F(f"{block.ref(0)}/Hazard_unit_size"))
    titles = {
        "Chart": F(
            '"Hazard curves: "&IF(ISNUMBER(Hazard_measure),"PSA at "&Hazard_measure&" s","peak "&Hazard_measure)'
        ),
        "Axis": F('"Level ("&Hazard_unit&")"'),
    }
    title, axis = work.notes("Hazard curves: titles", titles).values()
    chart = Chart(sheet, title)
    for at, model in enumerate(MODELS):
        setting = _setting(f'"{model}"')
        block.spill(2 + at, 1, or_text(f"HAZARD_RATE(Source_table,Hazard_measure,{block.ref(0)},{setting})"))
        block.spill(4 + at, 1, for_chart(f"IF({block.ref(2 + at)}*1>0.000001,{block.ref(2 + at)},NA())"))
        chart.line(block.ref(1), block.ref(4 + at), block.header(4 + at), SERIES[at], 2)
    point = work.block("The design level", ["Level", "Rate"], 1)
    point.fill(0, [for_chart("Hazard_design_level/Hazard_unit_size")])
    point.fill(1, [for_chart("1/Hazard_design_years")])
    chart.points(point.ref(0), point.ref(1), "Design level", "#C00000")
    chart.x(axis, log=True)
    chart.y("Yearly rate of exceedance", log=True, num_format="0E+00")
    chart.place("A10", 490, 400)


def _spectra(sheet: Sheet, work: Workings) -> str:
    """Returns the cell of their check."""
    names = [F(f'INDEX(Hazard_years,{n})&" years"') for n in (1, 2, 3)]
    headers = ["Period (s)", *["cm/s²"] * 3, *names, "For design", F('IF(Code="none","No code",Code)')]
    block = work.block("Uniform hazard spectra", headers, len(DESIGN_PERIODS))
    block.fill(0, DESIGN_PERIODS.tolist())
    levels = f"HAZARD_LEVEL(Source_table,{block.ref(0)},Hazard_years,{_setting()})"
    block.spill(1, 3, or_text(for_each(block.ref(0), for_each("Hazard_years", levels))))
    block.spill(4, 3, for_chart(f"{block.ref(1, 3)}/{ACC_UNIT_SIZE}"))
    block.fill(7, [F(f"INDEX({block.row(row, 4, 3)},Hazard_column)") for row in range(block.height)])
    block.fill(8, code_spectrum.write_curve(work, block, "0.05"))
    work.sheet.name("Uniform_periods", block.address(0))
    work.sheet.name("Uniform_values", block.address(7))
    notes = {
        "Axis": F('"Pseudo-acceleration ("&Unit_acc&")"'),
        "Chart": F(f'"Uniform hazard spectra, 5% damping: "&IF(Hazard_model="boore","{MODELS["boore"]}","our model")'),
        "Check": F(f'TRIFUNAC_CHECK("HAZARD_LEVEL",Source_table,1,Hazard_design_years,{_setting()})'),
    }
    axis, title, check = work.notes("Uniform hazard spectra: notes", notes).values()
    chart = Chart(sheet, title)
    for column, colour in ((4, SERIES[2]), (5, SERIES[0]), (6, SERIES[3]), (8, "#000000")):
        chart.line(block.ref(0), block.ref(column), block.header(column), colour)
    chart.x("Period (s)", log=True, min=0.01, max=10)
    chart.y(axis, min=0)
    chart.place("A10", 490, 400, offset=497)
    return check


def _shares(sheet: Sheet, work: Workings, copy: Block) -> None:
    rows, level = range(copy.height), f"Hazard_measure,Hazard_design_level,{_setting()}"
    rates = work.block("Each source's rate at the design level", ["Rate", "Key to sort by"], copy.height)
    rates.fill(0, [or_text(f"HAZARD_RATE({copy.row(row, 0, len(COLUMNS))},{level})", "") for row in rows])
    rates.fill(1, [or_text(f"{row + 1}/10^9-{copy.cell(row, SHARE)}", "") for row in rows])
    copy.fill(SHARE, [or_text(f"{rates.cell(row, 0)}*Hazard_design_years", "") for row in rows], "cell percent")
    ranked = work.block("The sources, by their share", ["Row"], LISTED)
    ranked.fill(
        0, [or_text(f"MATCH(SMALL({rates.ref(1)},{n + 1}),{rates.ref(1)},0)", "") for n in range(LISTED)], "cell"
    )

    sheet.section("A31:F31", "Each source's share, at the design level")
    sheet.span("A32:D32", "Source", "head left")
    sheet.across("E32", ("No.", "Share"), "head right")
    for n in range(LISTED):
        name, number, share = (
            or_text(f"INDEX({copy.ref(at)},{ranked.cell(n, 0)})", "") for at in (NAME, NUMBER, SHARE)
        )
        sheet.span(f"A{33 + n}:D{33 + n}", name, "cell shrink")
        sheet.put(f"E{33 + n}", number, "cell right")
        sheet.put(f"F{33 + n}", share, "cell percent")
    rest = f'IF(COUNT({copy.ref(NUMBER)})>{LISTED},"The Sources sheet has the shares of the rest.","")'
    sheet.put(f"A{33 + LISTED}", F(rest), "note")


def _controlling(sheet: Sheet, work: Workings, copy: Block) -> None:
    block = work.block("The controlling scenario", ["Name", "Value"], len(hazard.ROWS))
    table = f"HAZARD_SCENARIO(Source_table,Hazard_measure,Hazard_design_years,{_setting()})"
    block.fill(0, list(hazard.ROWS), "cell")
    block.fill(1, [or_text(f"INDEX({table},{row + 1},2)") for row in range(block.height)])
    magnitude, distance, epsilon, source, extrapolated = (block.cell(row, 1) for row in range(block.height))
    sheet.section("H31:M31", "At the design level")
    lines = (
        ("Return period (years)", F("Hazard_design_years"), "right"),
        (F('"Level ("&Hazard_unit&")"'), or_text("Hazard_design_level/Hazard_unit_size"), "number"),
        ("Mean magnitude", shown(magnitude), "number"),
        (
            F('IF(Hazard_model="boore","Mean Joyner-Boore","Mean epicentral")&" distance (km)"'),
            shown(distance),
            "number",
        ),
        ("Mean ε, in standard deviations", shown(epsilon), "ratio"),
        ("Chief source", shown(source), "right"),
        ("Share from outside the model's data", shown(extrapolated), "percent"),
    )
    for row, (title, value, style) in enumerate(lines, 32):
        sheet.span(f"H{row}:L{row}", title, "cell")
        sheet.put(f"M{row}", value, f"cell label {style}")

    def of_chief(field: str) -> str:
        return f"INDEX({copy.ref(column_of(field))},MATCH({source},{copy.ref(NUMBER)},0))"

    def site_word(what: str, words: dict[int, tuple[str, ...]]) -> str:
        listed = ",".join(f'"{each[0]}"' for _, each in sorted(words.items()))
        return f'INDEX({{{listed}}},1+SITE_CLASS(Hazard_site_vs30,"{what}"))'

    work.notes("The site", {"Hazard_site_vs30": F('IF(Hazard_vs30="",760,Hazard_vs30)')}, named=True)
    inputs = {
        "name": '"Hazard, "&Hazard_design_years&" years"',
        "magnitude": f"ROUND({magnitude},2)",
        "distance": f"ROUND({distance},1)",
        "depth": f"({of_chief('top')}+{of_chief('bottom')})/2",
        "site": site_word("site", v.SITE.options),
        "sediment_depth": 'ROUND(SITE_CLASS(Hazard_site_vs30,"sediment_depth"),2)',
        "soil": site_word("soil", v.SOIL.options),
        "component": '"horizontal"',
        "p": f"MAX({v.PEAK_P.low},MIN({v.PEAK_P.high},ROUND(_xlfn.NORM.S.DIST({epsilon},TRUE),2)))",
        "mw": f"ROUND({magnitude},2)",
        "rjb": f"ROUND({distance},1)",
        "vs30": "Hazard_site_vs30",
        "mechanism": '"unspecified"',
    }
    sheet.section("A42:M42", "The controlling scenario: copy this row, and paste it as values under Name on Scenarios")
    sheet.across("A43", (title for _, title in INPUTS.values()), "head")
    sheet.page.set_row(42, 40)
    sheet.across("A44", (or_text(inputs[field]) for field in INPUTS), "cell centre shrink")
    note = (
        "p is the probability at the mean ε, held within 0.05 to 0.95. "
        "The depth is the chief source's middle one, and both distances are the model's own."
    )
    sheet.span("A45:M45", note, "note wrap", height=15)


def write(sheet: Sheet, work: Workings, copy: Block) -> None:
    sheet.set_up("Seismic hazard", SCREENING, [17, *[9.5] * 12], pages=1)
    _inputs(sheet)
    _workings(sheet, work, copy)
    _curves(sheet, work)
    of_spectra = _spectra(sheet, work)
    check = f'IF({of_spectra}=Hazard_check,Hazard_check,Hazard_check&". For the spectra, at 1 s: "&{of_spectra})'
    check_line(sheet, "B7:M7", "Check", check)
    sheet.span("A8:M8", OURS, "note shrink")
    sheet.span("A9:M9", F("Hazard_stale"), "alarm shrink")
    _shares(sheet, work, copy)
    _controlling(sheet, work, copy)
    sheet.page.print_area("A1:M45")
