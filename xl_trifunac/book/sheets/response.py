"""Response: the scenario's response spectrum beside a modern model and the code, and the design target."""

from enum import IntEnum

from ...catalog.design_spectra import DAMPING, DESIGN_PERIODS, PERIODS
from ...core.version import TARGET
from ...models import vocabulary as v
from .. import code_spectrum
from ..charts import Chart
from ..code_spectrum import ASCE, EUROCODE, NONE
from ..envelope import Envelope
from ..inputs import check_line, entry, for_chart, largest, pick, shown
from ..styles import BAND, GREY, SERIES
from ..workings import Block, Workings
from ..writer import ArrayF, F, Sheet
from .design import BOORE, SPECTRAL
from .start import ACC_UNIT_SIZE

USUAL_DAMPING = 0.05
DAMPING_USED = f'IF(Response_damping="",{USUAL_DAMPING},Response_damping)'
SPARE_PERIODS = {"0.2*Code_sd1/Code_sds": 0.04, "Code_sd1/Code_sds": 3.5}
"""ASCE 7's two corners join the periods, so that a table keeps its plateau. Otherwise these periods do."""
TABULATED = range(1 + len(DESIGN_PERIODS) + len(SPARE_PERIODS))
DRAWN = TABULATED[1:]
STRUCTURE = len(TABULATED)
"""The rows of the curves' block: period 0, the periods that a logarithmic axis can show, and the structure's."""
TOP = 21
OURS = "“Ours” is our own model, built on Trifunac's. It is not Trifunac's, and is for California-like crust alone."


class Curve(IntEnum):
    """Columns of the block."""

    PERIOD = 0
    LOW = 1
    MIDDLE = 2
    HIGH = 3
    BOORE = 4
    CODE = 5
    ENVELOPE = 6
    HAZARD = 7
    TARGET = 8
    RATIO = 9


TARGETS = {
    "Prediction, middle p": Curve.MIDDLE,
    "Prediction, high p": Curve.HIGH,
    "Prediction, low p": Curve.LOW,
    "Boore et al.": Curve.BOORE,
    "Code": Curve.CODE,
    "Envelope": Curve.ENVELOPE,
    "Uniform hazard": Curve.HAZARD,
}


def _inputs(sheet: Sheet) -> None:
    sheet.section("A4:I4", "Inputs")
    sheet.put("A5", "Scenario, from Design", "label")
    about = '"M "&ROUND(Design_magnitude,2)&" at "&ROUND(Design_distance,1)&" km, horizontal"'
    sheet.span("B5:I5", F(f'Design_name&IFERROR(": "&{about},"")'), "cell shrink")
    sheet.put("A6", None, "head")
    sheet.span("B6:C6", "Design target", "head")
    sheet.across("D6", ("Damping", "Structure T (s)", "Low p", "Middle p", "High p", None), "head")
    sheet.page.set_row(5, 28)
    sheet.put("A7", "Spectrum", "label")
    pick(sheet, "B7:C7", "Response_target", "Response_choices", next(iter(TARGETS)))
    entry(sheet, "D7", "Response_damping", DAMPING, USUAL_DAMPING)
    entry(sheet, "E7", "Response_period", v.required(PERIODS), 1.0)
    entry(sheet, "F7:H7", "Response_levels", v.P, 0.16, 0.5, 0.84)
    code_spectrum.write_inputs(sheet, 8)


def _periods(work: Workings) -> list[object]:
    pool = work.block("Response: periods", ["Period (s)"], len(DRAWN))
    fixed = pool.ref(0, rows=range(len(DESIGN_PERIODS)))
    corners = []
    for corner, spare in SPARE_PERIODS.items():
        period = f"ROUND({corner},3)"
        is_new = f'AND(Code="{ASCE}",{period}>MIN({fixed}),{period}<MAX({fixed}),ISERROR(MATCH({period},{fixed},0)))'
        corners.append(F(f"IFERROR(IF({is_new},{period},{spare}),{spare})"))
    pool.fill(0, [*DESIGN_PERIODS.tolist(), *corners])
    return [
        0.0,
        *(F(f"SMALL({pool.ref(0)},{rank})") for rank in DRAWN),
        F('IF(Response_period="","none",Response_period)'),
    ]


def _headers() -> list[object]:
    damped = f"({DAMPING_USED}<>{USUAL_DAMPING})"
    levels = [f'IF(INDEX(Response_levels,{n})="",0.5,INDEX(Response_levels,{n}))' for n in (1, 2, 3)]
    return [
        "Period (s)",
        *(F(f'"Ours, p = "&{level}') for level in levels),
        F(f'"Boore et al."&IF({damped}," (5%)","")'),
        F(f'IF(Code="{NONE}","No code",Code&IF({damped}*(Code<>"{EUROCODE}")," (5%)",""))'),
        "Envelope",
        F(f'"Uniform hazard"&IF({damped}," (5%)","")'),
        "Target",
        "Ours / code",
    ]


def _from_hazard(period: str) -> F:
    """Log-log between the hazard's own periods. Its shortest stands for period 0."""
    at = f"MAX({period},MIN(Uniform_periods))"
    row = f"MIN(MATCH({at},Uniform_periods,1),COUNT(Uniform_periods)-1)"
    start, value = f"INDEX(Uniform_periods,{row})", f"INDEX(Uniform_values,{row})"
    along = f"LN({at}/{start})/LN(INDEX(Uniform_periods,{row}+1)/{start})"
    between = f"{value}*(INDEX(Uniform_values,{row}+1)/{value})^({along})"
    return for_chart(f'IF(OR({period}>MAX(Uniform_periods),Hazard_stale<>""),NA(),{between})')


def _target_choices(work: Workings, with_hazard: bool) -> None:
    """Names the drop-down's list, and the column of the curve that is picked."""
    targets = {name: int(curve) for name, curve in TARGETS.items() if with_hazard or curve != Curve.HAZARD}
    choices = work.block("Response: targets", ["Target", "Column"], len(targets))
    choices.fill(0, list(targets), "cell shrink")
    choices.fill(1, list(targets.values()), "cell")
    work.sheet.name("Response_choices", choices.address(0))
    chosen = F(f"INDEX({choices.ref(1)},MATCH(Response_target,Response_choices,0))")
    work.notes("Response: target", {"Response_column": chosen}, named=True)


def _curves(work: Workings, grid: Sheet, scenarios: int, with_hazard: bool) -> tuple[Block, Envelope]:
    listed = _periods(work)
    block = work.block("Response spectra", _headers(), len(listed), long_headers=True)
    block.fill(Curve.PERIOD, listed)
    periods, rows = block.ref(Curve.PERIOD), range(block.height)
    ours = f'PSA_SPECTRUM({SPECTRAL},"H",Response_levels,{periods},Unit_acc,Response_damping)'
    block.spill(Curve.LOW, 3, for_chart(ours))
    block.spill(Curve.BOORE, 1, for_chart(f"BOORE_PSA({BOORE},INDEX(Response_levels,2),{periods},Unit_acc)"))
    block.fill(Curve.CODE, code_spectrum.write_curve(work, block, "Response_damping"))
    envelope = Envelope(grid, scenarios, [F(block.cell(row, Curve.PERIOD)) for row in rows])
    given = envelope.inputs("magnitude", "distance", "depth", "sediment_depth", "soil")
    spectra = f'PSA_SPECTRUM({given},"H",{envelope.inputs("p")},{envelope.periods},Unit_acc,Response_damping)'
    block.fill(Curve.ENVELOPE, envelope.of(spectra))
    block.fill(Curve.HAZARD, [_from_hazard(block.cell(row, Curve.PERIOD)) if with_hazard else "none" for row in rows])

    _target_choices(work, with_hazard)
    block.fill(Curve.TARGET, [for_chart(f"1*INDEX({block.row(row, 1, Curve.HAZARD)},Response_column)") for row in rows])
    block.spill(Curve.RATIO, 1, F(f'IFERROR({block.ref(Curve.MIDDLE)}/{block.ref(Curve.CODE)},"")'))
    return block, envelope


def _against_the_code(work: Workings, block: Block) -> str:
    periods, ratios = (block.ref(column, rows=TABULATED) for column in (Curve.PERIOD, Curve.RATIO))
    exceeds = f"IFERROR({ratios}*1,0)>1"
    found = work.notes(
        "Response: against the code",
        {
            "count": ArrayF(f"SUM(IF({exceeds},1,0))"),
            "first": ArrayF(f"MIN(IF({exceeds},{periods},100))"),
            "last": ArrayF(f"MAX(IF({exceeds},{periods},0))"),
            "most": ArrayF(largest(ratios)),
        },
    )
    count, first, last, most = found.values()
    peak = f'ROUND({most},2)&" times the code, at "&INDEX({periods},MATCH({most},{ratios},0))&" s."'
    is_unbroken = f"MATCH({last},{periods},0)-MATCH({first},{periods},0)+1={count}"
    opening = f'IF({is_unbroken},"from "&{first}&" to ","at some periods between "&{first}&" and ")'
    where = f'IF({count}=1,"at ",{opening})&{last}'
    verdict = f'IF({count}=0,"nowhere exceeds the code spectrum","exceeds the code spectrum "&{where}&" s")'
    sentence = f'"The prediction at the middle p "&{verdict}&". At most it is "&{peak}'
    unlike = f'({DAMPING_USED}<>{USUAL_DAMPING})*(Code<>"{EUROCODE}")'
    return (
        f'IF(Code="{NONE}","No code spectrum is picked.",'
        f'IF(COUNT({ratios})=0,"Not compared with the code: see the checks.",'
        f'IF({unlike},"Not compared with the code, whose spectrum exists only at 5% damping.",{sentence})))'
    )


def _at_the_structure(sheet: Sheet, block: Block) -> None:
    sheet.section("A10:I10", "At the structure's period")
    columns = (Curve.LOW, Curve.MIDDLE, Curve.HIGH, Curve.BOORE, Curve.CODE, Curve.ENVELOPE, Curve.TARGET)
    sheet.across("A11", (None, "Unit", *(F(block.header(column)) for column in columns)), "head")
    sheet.page.set_row(10, 28)
    to_length, per_radian = f"{ACC_UNIT_SIZE}/Unit_cm", "(Response_period/(2*PI()))"
    rows = (
        ("PSA", "Unit_acc", "1"),
        ("PSV", "Unit_vel", f"{to_length}*{per_radian}"),
        ("SD", "Unit_disp", f"{to_length}*{per_radian}^2"),
    )
    for row, (title, unit, factor) in enumerate(rows, 12):
        sheet.across(f"A{row}", (title, F(unit)), "cell")
        values = [F(f'IFERROR({block.cell(STRUCTURE, column)}*{factor},"n/a")') for column in columns]
        sheet.across(f"C{row}", values[:-1], "cell number")
        sheet.put(f"I{row}", values[-1], "governing number")


def _checks(sheet: Sheet, work: Workings, block: Block, envelope: Envelope) -> None:
    sheet.span("A15:I15", F(_against_the_code(work, block)), "label wrap", height=30)
    given = f'{SPECTRAL},"H",INDEX(Response_levels,3)'
    notes = work.notes(
        "Response: checks",
        {
            "Table": F(f'TRIFUNAC_CHECK("PSA_SPECTRUM",{given},"",Unit_acc,Response_damping)'),
            "Structure": F(f'TRIFUNAC_CHECK("PSA_SPECTRUM",{given},Response_period,Unit_acc,Response_damping)'),
        },
    )
    table, structure = notes.values()
    is_in_table = f"IF(ISNUMBER(Response_period),Response_period<={DESIGN_PERIODS[-1]:g},FALSE)"
    beyond = f'IF({is_in_table},"",". At the structure\'s period: "&{structure})'
    check_line(sheet, "B16:I16", "Check: ours", f"{table}&{beyond}")
    check_line(sheet, "B17:I17", "Check: Boore et al.", "Design_boore_check")
    check_line(sheet, "B18:I18", "Check: code", code_spectrum.write_check(sheet, work), height=15)
    check_line(sheet, "B19:I19", "Envelope", f'{envelope.coverage}&" Each is horizontal, at its own p."')
    sheet.highlight("B19", 'LEFT(B19,23)="The envelope covers all"', font_color=GREY)


def _target(sheet: Sheet, work: Workings, block: Block) -> None:
    fixed_code = f'AND(Response_column={Curve.CODE},Code<>"{EUROCODE}")'
    only_usual = f"OR(Response_column={Curve.BOORE},Response_column={Curve.HAZARD},{fixed_code})"
    work.notes(
        "Response: damping", {"Target_damping": F(f"IF({only_usual},{USUAL_DAMPING},{DAMPING_USED})")}, named=True
    )
    title = 'IFERROR(Response_target&", at "&ROUND(100*Target_damping,2)&"% damping","Pick a target.")'
    sheet.section(f"A{TOP - 1}:I{TOP - 1}", "Spectra")
    sheet.put(f"H{TOP - 1}", "Design target", "section")
    sheet.span(f"H{TOP}:I{TOP}", F(title), "note wrap", height=26)
    sheet.name("Target_title", f"H{TOP}")
    sheet.across(f"H{TOP + 1}", ("Period (s)", F('"PSA ("&Unit_acc&")"')), "head right")
    sheet.down(f"H{TOP + 2}", (F(block.cell(row, Curve.PERIOD)) for row in TABULATED), "cell period")
    sheet.down(f"I{TOP + 2}", (shown(block.cell(row, Curve.TARGET)) for row in TABULATED), "cell number")
    sheet.name(TARGET, f"H{TOP + 1}:I{TOP + 1 + len(TABULATED)}")


def _chart(sheet: Sheet, work: Workings, block: Block, with_hazard: bool) -> None:
    titles = {
        "Chart": F(f'IFERROR("Horizontal response, "&ROUND(100*{DAMPING_USED},2)&"% damping","Horizontal response")'),
        "Axis": F('"Pseudo-acceleration ("&Unit_acc&")"'),
    }
    title, axis = work.notes("Response: titles", titles).values()
    looks = {
        Curve.LOW: (BAND, 1.25, "dash"),
        Curve.MIDDLE: (SERIES[0], 2.5, "solid"),
        Curve.HIGH: (BAND, 1.25, "solid"),
        Curve.BOORE: (SERIES[1], 1.75, "solid"),
        Curve.CODE: ("#000000", 1.75, "solid"),
        Curve.ENVELOPE: (SERIES[2], 1.5, "square_dot"),
        Curve.HAZARD: (SERIES[3], 1.75, "solid"),
    }
    chart = Chart(sheet, title)
    drawn = block.ref(Curve.PERIOD, rows=DRAWN)
    chart.line(drawn, block.ref(Curve.TARGET, rows=DRAWN), block.header(Curve.TARGET), "#FFC000", 7, transparency=65)
    for curve, look in looks.items():
        if with_hazard or curve != Curve.HAZARD:
            chart.line(drawn, block.ref(curve, rows=DRAWN), block.header(curve), *look)
    chart.points(block.cell(STRUCTURE, Curve.PERIOD), block.cell(STRUCTURE, Curve.TARGET), "Structure", "#C00000")
    chart.x("Period (s)", log=True, min=0.01, max=10)
    chart.y(axis, min=0)
    chart.place(f"A{TOP}", 600, 565)


def write(sheet: Sheet, work: Workings, grid: Sheet, scenarios: int, with_hazard: bool) -> None:
    sheet.set_up("Design response spectrum", OURS, [19, 7, *[11] * 7, 3, 12, 12], pages=1)
    _inputs(sheet)
    block, envelope = _curves(work, grid, scenarios, with_hazard)
    _at_the_structure(sheet, block)
    _checks(sheet, work, block, envelope)
    _target(sheet, work, block)
    _chart(sheet, work, block, with_hazard)
    sheet.page.print_area(f"A1:I{TOP + 1 + len(TABULATED)}")
