"""Input cells: their drop-downs and validation, taken from the catalog's arguments."""

from collections.abc import Sequence

from ..core.arguments import Argument, Choice, Number
from ..xlsx.formula import Area
from .styles import GREY
from .writer import F, Sheet


def offer(sheet: Sheet, address: str, choices: Sequence[object] | str, strict: bool = True) -> None:
    """A drop-down of the choices, or of the cells that a formula gives."""
    assert isinstance(choices, str) or "," not in "".join(map(str, choices)), "a comma would cut a choice in two"
    source = f"={choices}" if isinstance(choices, str) else list(choices)
    rule = {
        "validate": "list",
        "source": source,
        "show_error": strict,
        "error_message": "Pick from the list.",
    }
    sheet.page.data_validation(address, rule)


def validate(sheet: Sheet, address: str, argument: Argument) -> None:
    if isinstance(argument, Choice):
        offer(sheet, address, [words[0] if words else code for code, words in argument.options.items()])
        return
    assert isinstance(argument, Number)
    low, high = argument.low + 1e-9 * argument.above, argument.high - 1e-9 * argument.below
    rule = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
    sheet.page.data_validation(address, rule | {"error_title": argument.name, "error_message": argument.help})


def entry(sheet: Sheet, address: str, name: str, argument: Argument, *values: object) -> None:
    """Named, validated input cells, in a row or a column."""
    (sheet.across if Area.of(address).shape[0] == 1 else sheet.down)(address, values, "input centre")
    validate(sheet, address, argument)
    sheet.name(name, address)


def or_text(formula: str, text: str = "n/a") -> F:
    return F(f'IFERROR({formula},"{text}")')


def duration_or_none(call: str, peaks: str) -> F:
    """Where the peaks beside it are computed, a duration that fails does not exist; elsewhere an input is bad."""
    return F(f'IFERROR({call},IF({peaks}="n/a","n/a","none"))')


def for_chart(formula: str) -> F:
    """Charts skip #N/A, but draw any other error as zero."""
    return F(f"IFERROR({formula},NA())")


def pick(sheet: Sheet, address: str, name: str, choices: Sequence[object] | str, chosen: object) -> None:
    """A named input with a drop-down."""
    if ":" in address:
        sheet.span(address, chosen, "input centre")
    else:
        sheet.put(address, chosen, "input centre")
    offer(sheet, address.partition(":")[0], choices)
    sheet.name(name, address.partition(":")[0])


def for_each(cells: str, call: str) -> str:
    """A call that fails as a whole gives one error. In Excel its other cells would then be blank, and read as 0."""
    return f"IF({cells}={cells},{call})"


def shown(reference: str, text: str = "n/a") -> F:
    """A working value as a page shows it."""
    return F(f'IF(ISNUMBER({reference}),{reference},"{text}")')


def largest(cells: str) -> str:
    """For an `ArrayF`. LibreOffice fills the part of an array that its result does not reach with errors."""
    return f"MAX(IFERROR({cells}*1,0))"


def check_line(sheet: Sheet, address: str, title: str, verdict: str, height: float = 25) -> None:
    """A check's words across merged cells, with their title in column A."""
    first = address.partition(":")[0]
    sheet.put(f"A{Area.of(first).top + 1}", title, "cell note")
    sheet.span(address, F(verdict), "cell caution wrap", height=height)
    sheet.highlight(first, f'OR({first}="OK",LEFT({first},6)="OK. Mw")', font_color=GREY)
