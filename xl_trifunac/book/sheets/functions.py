"""Functions: every function with its arguments and an example."""

from ...catalog import ENTRIES, FUNCTIONS
from ..writer import F, Sheet


def write(sheet: Sheet) -> None:
    subtitle = "Any argument can be a range: a column against a row gives a grid, from one call. [x] is optional."
    sheet.set_up("Functions", subtitle, [50, 70, 54, 24, 30], pages=1)
    sheet.put("A4", "Function", "head left")
    sheet.across("B4", ("Returns", "Example", "Result", "Source"), "head indent")
    for row, entry in enumerate(ENTRIES.values(), 5):
        sheet.put(f"A{row}", entry.signature, "cell label wrap")
        sheet.put(f"B{row}", entry.summary, "cell wrap indent")
        sheet.put(f"C{row}", f"={entry.example}", "cell code wrap indent")
        needs_addin = entry.name in FUNCTIONS and not FUNCTIONS[entry.name].has_lambda
        result = sheet.value(entry.example) if needs_addin else F(entry.example)  # so that a hand-off freezes nothing
        sheet.put(f"D{row}", result, "cell wrap number indent")
        sheet.put(f"E{row}", entry.source, "cell note wrap indent")
        sheet.page.set_row(row - 1, 4 + 13 * max(2, len(entry.source) // 32 + 1, len(entry.summary) // 75 + 1))
    row = len(ENTRIES) + 6
    sheet.section(f"A{row}:E{row}", "Arguments")
    users: dict[tuple[str, str], list[str]] = {}
    for entry in ENTRIES.values():
        for argument in entry.arguments:
            users.setdefault((argument.name, argument.help), []).append(entry.name)
    for (name, text), functions in sorted(users.items()):
        row += 1
        used_by = ", ".join(functions)
        sheet.put(f"A{row}", name, "cell label")
        sheet.span(
            f"B{row}:C{row}",
            text,
            "cell wrap",
            height=4 + 13 * max(len(text) // 130 + 1, len(used_by) // 55 + 1),
        )
        sheet.span(f"D{row}:E{row}", used_by, "cell note wrap")
    sheet.page.freeze_panes(4, 0)
    sheet.page.print_area(f"A1:B{len(ENTRIES) + 4}")
