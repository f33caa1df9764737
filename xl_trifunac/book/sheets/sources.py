"""Sources: the faults and zones round the site, and their plan. Its rows are as free to move as the scenarios' are."""

import math
from collections.abc import Sequence

from ...core.cells import column_letters
from ...files.sources import SourceRow
from ...models.sources import COLUMNS, MOST_SOURCES
from ..charts import Chart
from ..inputs import explain, validate
from ..styles import SERIES
from ..workings import Block, Workings
from ..writer import ArrayF, F, Sheet, text_height

FIRST = 7
SPARE = 10
TITLES = (
    "Kind",
    "x (km)",
    "y (km)",
    "x2 (km)",
    "y2 (km)",
    "Radius (km)",
    "Top (km)",
    "Bottom (km)",
    "m_min",
    "m_max",
    "b",
    "Rate (a year)",
)
NAME, NUMBER, SHARE = range(len(COLUMNS), len(COLUMNS) + 3)
"""In the working copy of the table, these columns follow the sources' own."""
OUTLINE_POINTS, ORIGIN_WIDTH = 25, 34
CLOSING_LINE = "Closing line: keep it."
FULL = (
    "The table has outgrown its working rows. Every source counts in the hazard, but the shares and the scenario "
    "are n/a. Upgrade the workbook for more room."
)
GUIDE = (
    "x and y are km east and north of the site. A point is at x, y; an area is a circle about x, y; a fault is "
    "vertical, from x, y to x2, y2. The rate counts the earthquakes from m_min to m_max; "
    "where those are equal, b may be blank. A share is that of the hazard at the structure's period."
)


def column_of(field: str) -> int:
    """Return a field's column in the working copy, counted from 0."""
    return list(COLUMNS).index(field)


def _working_copy(work: Workings, rows: int) -> Block:
    """Copy the table to a block of fixed size, whatever happens to its rows, and number the sources in it."""
    copy = work.block("The sources, copied", [*COLUMNS, "Name", "No.", "Share"], rows)
    for column in range(len(COLUMNS) + 1):
        table, at = ("Source_names", 1) if column == NAME else ("Source_table", column + 1)
        cells = (f"INDEX({table},{row + 2},{at})" for row in range(rows))
        copy.fill(column, [F(f'IFERROR(IF({cell}="","",{cell}),"")') for cell in cells], "cell shrink")
    above = (copy.ref(NUMBER, rows=range(-1, row)) for row in range(rows))
    copy.fill(NUMBER, [F(f'IF({copy.cell(row, 0)}="","",MAX({cells})+1)') for row, cells in enumerate(above)], "cell")
    return copy


def _plan(sheet: Sheet, work: Workings, copy: Block, address: str) -> None:
    steps = [n / (OUTLINE_POINTS - 1) for n in range(OUTLINE_POINTS)]
    shape = work.block("Plan: along a line, and round a circle", [], 3)
    for row, values in enumerate((steps, *([f(2 * math.pi * step) for step in steps] for f in (math.cos, math.sin)))):
        work.sheet.across(shape.address(0, rows=range(row, row + 1)), values, "cell")
    kind, radius = copy.ref(0), copy.ref(column_of("radius"))
    outlines = []
    for row, axis in enumerate("xy", 1):
        start, end = copy.ref(column_of(axis)), copy.ref(column_of(f"{axis}2"))
        along, around = shape.row(0, 0, OUTLINE_POINTS), shape.row(row, 0, OUTLINE_POINTS)
        outline = f'IF({kind}="fault",{start}+({end}-{start})*{along},{start}+IF({kind}="area",{radius},1)*{around})'
        outlines.append(work.block(f"Plan: {axis}", [], copy.height))
        outlines[-1].spill(0, OUTLINE_POINTS, F(f"IFERROR({outline},NA())"), "cell")
    reach = (f"MAX(IFERROR(ABS({each.ref(0, OUTLINE_POINTS)}),1))" for each in outlines)
    frame = work.block("Plan: the site, and corners that give both axes one scale", [], 3)
    frame.fill(0, [0.0, ArrayF(f"MAX({','.join(reach)})"), F(f"-{frame.cell(1, 0)}")], "cell")

    chart = Chart(sheet, "Plan of the sources")
    for row in range(copy.height):
        x, y = (each.row(row, 0, OUTLINE_POINTS) for each in outlines)
        chart.outline(x, y, copy.cell(row, NUMBER), SERIES[row % len(SERIES)], OUTLINE_POINTS)
    chart.unseen(frame.ref(0), frame.ref(0))
    chart.points(frame.cell(0, 0), frame.cell(0, 0), "Site", "#000000", "triangle")
    chart.x("East of the site (km)")
    chart.y("North of the site (km)")
    chart.place(address, 600, 640, offset=100)


def _table(sheet: Sheet, sources: Sequence[SourceRow], copy: Block) -> None:
    """Write the table, with as many rows as its working copy has."""
    last = FIRST + copy.height - 1
    number, share = (f'IFERROR(INDEX({copy.ref(at)},ROW()-ROW($A${FIRST - 1})),"")' for at in (NUMBER, SHARE))
    columns = {"No.": ("cell centre", number), "Name": ("input text shrink", "")}
    columns |= dict.fromkeys(TITLES, ("input centre", ""))
    columns |= {"Share": ("cell percent", share), "Converted from": ("cell note text wrap indent", "")}
    sheet.as_table(f"A{FIRST - 1}:P{last + 1}", "Source_list", columns, CLOSING_LINE)
    sheet.page.set_row(FIRST - 2, 28)
    spare = [SourceRow(None, [None] * len(COLUMNS), None)] * (copy.height - len(sources))
    for row, (name, cells, origin) in enumerate([*sources, *spare], FIRST):
        contents = (F(number), name, *cells, F(share), origin)
        for column, (content, (style, _)) in enumerate(zip(contents, columns.values(), strict=True)):
            sheet.put(f"{column_letters(column)}{row}", content, style)
        if origin:
            sheet.page.set_row(row - 1, text_height(len(str(origin)), ORIGIN_WIDTH - 2, 9))
    for column, argument in enumerate(COLUMNS.values(), 2):
        validate(sheet, f"{column_letters(column)}{FIRST}:{column_letters(column)}{last}", argument)
    explain(sheet, f"B{FIRST}:B{last}", "Source_names")
    letter = {name: column_letters(column) for column, name in enumerate(COLUMNS, 2)}
    kind, least, most = (f"${letter[name]}{FIRST}" for name in ("kind", "m_min", "m_max"))
    for first, end, is_unused in (
        ("x2", "y2", f'AND({kind}<>"",{kind}<>"fault")'),
        ("radius", "radius", f'AND({kind}<>"",{kind}<>"area")'),
        ("b", "b", f"AND(ISNUMBER({least}),{least}={most})"),
    ):
        sheet.grey_out(f"{letter[first]}{FIRST}:{letter[end]}{last}", is_unused)
    for name, letters in (("Source_names", "BB"), ("Source_table", "CN"), ("Source_origins", "PP")):
        sheet.name(name, f"{letters[0]}{FIRST - 1}:{letters[1]}{last + 1}")


def write(sheet: Sheet, work: Workings, sources: Sequence[SourceRow]) -> Block:
    """Write the Sources sheet, and return the working copy of its table."""
    widths = [4.5, 24, *[7] * 11, 9.5, 6.5, ORIGIN_WIDTH if any(each.converted_from for each in sources) else 10]
    sheet.set_up("Sources of earthquakes", "The faults and zones round the site, one a row", widths)
    sheet.span("A4:P4", GUIDE, "note wrap", height=text_height(len(GUIDE), sum(widths), 9))
    copy = _working_copy(work, max(len(sources), min(len(sources) + SPARE, MOST_SOURCES)))
    _table(sheet, sources, copy)
    last = FIRST + copy.height - 1
    uncopied = F(f"COUNTA({sheet.ref(f'C{FIRST - 1}:C{last + 1}')})-1>COUNT({copy.ref(NUMBER)})")
    work.notes("The sources: some lie below the copy", {"Source_overflow": uncopied}, named=True)
    warning = f'IF(Hazard_stale<>"",Hazard_stale,IF(Source_check<>"OK",Source_check,IF(Source_overflow,"{FULL}","")))'
    sheet.span("A5:P5", F(warning), "alarm wrap", height=54)
    _plan(sheet, work, copy, f"A{last + 3}")
    sheet.page.repeat_rows(0, FIRST - 2)
    sheet.page.print_area(f"A1:P{last + 36}")
    return copy
