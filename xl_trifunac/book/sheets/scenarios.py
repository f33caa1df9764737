"""Scenarios: one row for each, and one range call for each column of results."""

from ...files.scenarios.scenario import ARGUMENTS, Scenario
from ..inputs import duration_or_none, or_text, validate
from ..styles import GOVERNING_FILL, GREY
from ..writer import F, Sheet

FIRST = 8
SPARE = 24
INPUTS = {
    "name": ("B", "Name"),
    "magnitude": ("C", "Magnitude"),
    "distance": ("D", "Distance (km)"),
    "depth": ("E", "Focal depth (km)"),
    "site": ("F", "Site"),
    "sediment_depth": ("G", "Sediment depth (km)"),
    "soil": ("H", "Soil"),
    "component": ("I", "Component"),
    "p": ("J", "p"),
}
RESULTS = {
    "K": ("PEAK_ACC", F('"Peak acc. ("&Unit_acc&")"'), "Unit_acc"),
    "L": ("PEAK_VEL", F('"Peak vel. ("&Unit_vel&")"'), "Unit_vel"),
    "M": ("PEAK_DISP", F('"Peak disp. ("&Unit_disp&")"'), "Unit_disp"),
    "N": ("DUR_ACC", "Duration acc. (s)", None),
    "O": ("DUR_VEL", "Duration vel. (s)", None),
    "P": ("DUR_DISP", "Duration disp. (s)", None),
}
GIVEN = "Scenario_magnitude,Scenario_distance,Scenario_site,Scenario_component,Scenario_p"
NO_DURATION = "; none: the fitted line of duration falls below zero"
NO_SPECTRUM = "; the spectrum, kappa and Q are #N/A without focal depth, sediment depth and soil"


def label(number: int, scenarios: list[Scenario]) -> str:
    """How the drop-downs list a row of the table."""
    return f"{number}: {scenarios[number - 1].name if number <= len(scenarios) else ''}"


def write(sheet: Sheet, scenarios: list[Scenario]) -> None:
    subtitle = (
        "One earthquake and site a row. p is the probability of NOT being exceeded. "
        "For more rows, insert some above the last. Never delete the first row: it holds the formulas."
    )
    sheet.set_up("Scenarios", subtitle, [5.5, 30, 9.5, 8.5, 7, 11.5, 9, 6.5, 10.5, 5.5, *[8.5] * 6, 50], landscape=True)
    last = FIRST + len(scenarios) + SPARE - 1

    def column(letter: str) -> str:
        return f"{letter}{FIRST}:{letter}{last}"

    def where_used(formula: str) -> F:
        return F(f'IF(Scenario_number="","",{formula})')

    sheet.put("A7", "No.", "head")
    unused = 'Scenario_name&Scenario_magnitude&Scenario_distance&Scenario_site=""'
    sheet.put(column("A"), F(f'IF({unused},"",ROW(Scenario_name)-ROW($A$7))'), "cell centre")
    sheet.name("Scenario_number", column("A"))
    for field, (letter, title) in INPUTS.items():
        sheet.put(f"{letter}7", title, "head")
        values = [*(getattr(scenario, field) for scenario in scenarios), *[None] * SPARE]
        sheet.down(f"{letter}{FIRST}", values, "input text wrap" if field == "name" else "input centre")
        sheet.name(f"Scenario_{field}", column(letter))
        if field in ARGUMENTS:
            validate(sheet, column(letter), ARGUMENTS[field])

    sheet.down("J5", ("Largest", "Governing scenario"), "label right")
    for letter, (function, title, unit) in RESULTS.items():
        style = "number" if unit else "seconds"
        if unit:
            result = or_text(f"{function}({GIVEN},{unit})")
        else:
            result = duration_or_none(f"{function}({GIVEN})", column("K"))
        sheet.put(f"{letter}7", title, "head")
        sheet.put(column(letter), where_used(result), f"cell {style}")
        sheet.put(f"{letter}5", F(f'IF(COUNT({column(letter)})=0,"",MAX({column(letter)}))'), f"governing {style}")
        governing = f'IF({letter}5="","","No. "&MATCH({letter}5,{column(letter)},0))'
        sheet.put(f"{letter}6", F(governing), "governing right")
    sheet.highlight(f"K{FIRST}:P{last}", f"AND(ISNUMBER(K{FIRST}),K{FIRST}=K$5)", bg_color=GOVERNING_FILL, bold=True)

    # Hidden working columns. They lie beside the table so that they follow rows that are inserted or deleted.
    sheet.across("R7", ("(working) peaks", "(working) other", "(working) label"), "head")
    sheet.put(column("R"), where_used(f'TRIFUNAC_CHECK("PEAK_DISP",{GIVEN})'))
    none = "+".join(f'({column(letter)}="none")' for letter in "NOP")
    missing = "+".join(f'(Scenario_{field}="")' for field in ("depth", "sediment_depth", "soil"))
    sheet.put(column("S"), where_used(f'IF({none}>0,"{NO_DURATION}","")&IF({missing}>0,"{NO_SPECTRUM}","")'))
    sheet.put(column("T"), where_used('Scenario_number&": "&Scenario_name'))
    sheet.name("Scenario_labels", column("T"))
    sheet.page.set_column("R:T", None, None, {"hidden": True})
    peaks, other = column("R"), column("S")
    sheet.put("Q7", "Check", "head indent")
    sheet.put(
        column("Q"),
        F(f'IF(({peaks}="OK")*({other}<>""),"peaks OK",{peaks})&{other}'),
        "cell caution wrap indent",
    )
    sheet.highlight(column("Q"), f'Q{FIRST}="OK"', font_color=GREY)

    sheet.page.elastic_rows = True
    for row, (check,) in enumerate(sheet.book.calculator.evaluate(column("Q"), sheet.title), FIRST - 1):
        name = scenarios[row + 1 - FIRST].name if row + 1 - FIRST < len(scenarios) else ""
        sheet.page.set_row(row, 4 + 12.5 * max(len(check) // 68 + 1, len(name) // 36 + 1))
    sheet.page.set_row(6, 42)
    sheet.page.freeze_panes(FIRST - 1, 2)
    sheet.page.repeat_rows(6)
    sheet.page.print_area(f"A1:Q{last}")
