"""Sources: the faults and zones round the site, and their plan. Its rows are as free to move as the scenarios' are."""

import math

from ...core.cells import column_letters
from ...files.sources import SourceFile
from ...models.sources import COLUMNS, MOST_SOURCES, Source
from ..charts import Chart
from ..inputs import validate
from ..styles import SERIES
from ..workings import Block, Workings
from ..writer import ArrayF, F, Sheet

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
OUTLINE_POINTS = 25
GUIDE = (
    "x and y are km east and north of the site. A point is at x, y; an area is a circle about x, y; a fault is "
    "vertical, from x, y to x2, y2. The rate counts the earthquakes from m_min to m_max; "
    "where those are equal, b may be blank."
)


def column_of(field: str) -> int:
    return list(COLUMNS).index(field)


def _cells(source: Source) -> list[object]:
    return [source.kind.name.lower(), *(None if math.isnan(value) else value for value in source[1:])]


def _working_copy(work: Workings, rows: int) -> Block:
    """Of a fixed size, whatever happens to the table's rows. Sources are numbered as the functions count them."""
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


def write(sheet: Sheet, work: Workings, found: SourceFile) -> Block:
    """Returns the working copy of the table."""
    sheet.set_up("Sources of earthquakes", "The faults and zones round the site, one a row", [4.5, 24, *[7.5] * 12, 7])
    sheet.span("A4:O4", GUIDE, "note wrap", height=26)
    rows = min(len(found.sources) + SPARE, MOST_SOURCES)
    last = FIRST + rows - 1
    sheet.across(f"A{FIRST - 1}", ("No.", "Name", *TITLES, "Share"), "head")
    sheet.page.set_row(FIRST - 2, 28)
    sheet.put(f"B{FIRST}:B{last}", None, "input text shrink")
    sheet.put(f"C{FIRST}:N{last}", None, "input centre")
    for row, (name, source) in enumerate(zip(found.names, found.sources, strict=True), FIRST):
        sheet.put(f"B{row}", name, "input text shrink")
        sheet.across(f"C{row}", _cells(source), "input centre")
    for letter, argument in zip(map(column_letters, range(2, 14)), COLUMNS.values(), strict=True):
        validate(sheet, f"{letter}{FIRST}:{letter}{last}", argument)
    sheet.put(f"A{last + 1}", "Closing line: keep it.", "note")
    sheet.name("Source_names", f"B{FIRST - 1}:B{last + 1}")
    sheet.name("Source_table", f"C{FIRST - 1}:N{last + 1}")

    copy = _working_copy(work, rows)
    for letter, column, style in (("A", NUMBER, "cell centre"), ("O", SHARE, "cell percent")):
        fetch = f'IFERROR(INDEX({copy.ref(column)},ROW()-ROW($A${FIRST - 1})),"")'
        sheet.down(f"{letter}{FIRST}", [F(fetch)] * rows, style)
    uncopied = f"COUNTA({sheet.ref(f'C{FIRST - 1}:C{last + 1}')})-1>COUNT({copy.ref(NUMBER)})"
    beyond = f'"Sources under the first {rows} rows count in the hazard, but have no share or outline."'
    sheet.span(
        "A5:O5",
        F(f'IF(Hazard_stale<>"",Hazard_stale,IF(Source_check<>"OK",Source_check,IF({uncopied},{beyond},"")))'),
        "alarm shrink",
    )
    _plan(sheet, work, copy, f"A{last + 3}")
    sheet.page.print_area(f"A1:O{last + 36}")
    return copy
