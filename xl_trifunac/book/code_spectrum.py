"""The building code's spectrum: its inputs on the Response sheet, and its formula."""

from ..catalog import design_spectra as codes
from ..core.arguments import Number
from ..core.units import GRAVITY
from .inputs import entry, pick, validate
from .sheets.start import ACC_UNIT_SIZE
from .workings import Block, Workings
from .writer import ArrayF, F, Sheet

ASCE, EUROCODE, PASTED, NONE = CODES = ("ASCE 7", "Eurocode 8", "pasted table", "none")
ASCE_INPUTS = "Code_sds,Code_sd1,Code_tl"
EUROCODE_INPUTS = "Code_ag,Code_ground,Code_type"
EXAMPLES = {"sds": 1.0, "sd1": 0.6, "tl": 8.0, "ag": 0.25, "ground": "C", "type": 1}
INPUTS = (
    ("SDS (g)", codes.SDS),
    ("SD1 (g)", codes.SD1),
    ("TL (s)", codes.TL),
    ("ag (g)", codes.AG),
    ("Ground", codes.GROUND),
    ("Type", codes.SPECTRUM_TYPE),
)
PASTED_ROWS = 500
BAD_TABLE = "the pasted table needs two or more rows of a period and a PSA, with rising periods and no gaps"


def write_inputs(sheet: Sheet, row: int) -> None:
    """Two rows from column A to I, and the pasted table in columns K and L."""
    sheet.put(f"A{row}", None, "head")
    sheet.span(f"B{row}:C{row}", "Code", "head")
    sheet.put(f"A{row + 1}", "Code spectrum", "label")
    pick(sheet, f"B{row + 1}:C{row + 1}", "Code", CODES, ASCE)
    for letter, (title, argument), (name, value) in zip("DEFGHI", INPUTS, EXAMPLES.items(), strict=True):
        sheet.put(f"{letter}{row}", title, "head")
        entry(sheet, f"{letter}{row + 1}", f"Code_{name}", argument, value)
    sheet.section("K4:L4", "Pasted table, 5% damping")
    sheet.across("K5", ("Period (s)", "PSA (g)"), "head")
    for letter, name, argument in (("K", "periods", codes.CODE_PERIODS), ("L", "values", Number("PSA", "In g", 0, 10))):
        address = f"{letter}6:{letter}{5 + PASTED_ROWS}"
        sheet.put(address, None, "input centre")
        sheet.name(f"Code_{name}", address)
        validate(sheet, address, argument)


def write_check(sheet: Sheet, work: Workings) -> str:
    """Returns the cell that holds the check."""
    earlier, later = sheet.ref(f"K6:K{4 + PASTED_ROWS}"), sheet.ref(f"K7:K{5 + PASTED_ROWS}")
    rising = f'SUM(({later}<>"")*({earlier}<>"")*({later}>{earlier}))+1'
    paired = 'SUM((Code_periods<>"")*(Code_values<>""))'
    counts = (rising, paired, "COUNTA(Code_periods)", "COUNT(Code_values)", "COUNTA(Code_values)")
    agree = ",".join(f"COUNT(Code_periods)={each}" for each in counts)
    sound = f"AND(COUNT({sheet.ref('K6:K7')})=2,MIN(Code_values)>=0,{agree})"
    work.notes("Code: the pasted table", {"Code_table_sound": ArrayF(f"IFERROR({sound},FALSE)")}, named=True)
    notes = work.notes(
        "Code: checks",
        {
            ASCE: F(f'TRIFUNAC_CHECK("ASCE_SPECTRUM",{ASCE_INPUTS},1)'),
            EUROCODE: F(f'TRIFUNAC_CHECK("EUROCODE_SPECTRUM",{EUROCODE_INPUTS},1)'),
            PASTED: F(f'IF(Code_table_sound,IF(MAX(Code_values)>10,"the pasted PSA must be in g","OK"),"{BAD_TABLE}")'),
        },
    )
    examples = '". These are the example values: enter the site\'s own."'
    asce = f'{notes[ASCE]}&IF(AND(Code_sds={EXAMPLES["sds"]},Code_sd1={EXAMPLES["sd1"]}),{examples},"")'
    eurocode = f'{notes[EUROCODE]}&IF(AND(Code_ag={EXAMPLES["ag"]},Code_ground="{EXAMPLES["ground"]}"),{examples},"")'
    check = f'IF(Code="{ASCE}",{asce},IF(Code="{EUROCODE}",{eurocode},IF(Code="{PASTED}",{notes[PASTED]},"OK")))'
    return work.notes("Code: check", {"Check": F(check)})["Check"]


def _from_pasted(period: str, row: str) -> str:
    """Linear between the table's rows, as codes' tables are read, and never beyond them."""
    start, value = f"INDEX(Code_periods,{row})", f"INDEX(Code_values,{row})"
    slope = f"(INDEX(Code_values,{row}+1)-{value})/(INDEX(Code_periods,{row}+1)-{start})"
    found = f"IF({period}={start},{value},IF({period}>MAX(Code_periods),NA(),{value}+{slope}*({period}-{start})))"
    return f"IF({row}>0,{found}*{GRAVITY}/{ACC_UNIT_SIZE},NA())"


def write_curve(work: Workings, periods: Block, damping: str) -> list[F]:
    """The picked code at the periods in a block's first column, in the workbook's units; #N/A where it has none."""
    block = work.block("Code spectra", [ASCE, EUROCODE, "Pasted row"], periods.height)
    block.spill(0, 1, F(f'IFERROR(ASCE_SPECTRUM({ASCE_INPUTS},{periods.ref(0)},Unit_acc),"")'))
    block.spill(1, 1, F(f'IFERROR(EUROCODE_SPECTRUM({EUROCODE_INPUTS},{periods.ref(0)},Unit_acc,{damping}),"")'))
    reached = (f'SUM((Code_periods<>"")*(Code_periods<={periods.cell(row, 0)}))' for row in range(periods.height))
    block.fill(2, [ArrayF(f"IF(Code_table_sound,{each},0)") for each in reached])
    return [
        F(
            f'IFERROR(1*IF(Code="{ASCE}",{block.cell(row, 0)},IF(Code="{EUROCODE}",{block.cell(row, 1)},'
            f'IF(Code="{PASTED}",{_from_pasted(periods.cell(row, 0), block.cell(row, 2))},NA()))),NA())'
        )
        for row in range(periods.height)
    ]
