"""Input cells: their drop-downs and validation, taken from the catalog's arguments."""

from collections.abc import Sequence

from ..core.arguments import Argument, Choice, Number
from ..xlsx.formula import Area
from .writer import F, Sheet


def offer(sheet: Sheet, address: str, choices: Sequence[object] | str, strict: bool = True) -> None:
    """A drop-down of the choices, or of the cells of a name."""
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


def number_of(picker: str) -> F:
    """The row of the scenario table that a label such as "3: Castaic" stands for."""
    return F(f'IFERROR(VALUE(LEFT({picker},FIND(":",{picker})-1)),NA())')


def of_scenario(field: str, number: str) -> F:
    """A scenario's input. A blank stays blank, where a plain reference would make it 0."""
    cell = f"INDEX(Scenario_{field},{number})"
    return F(f'IFERROR(IF({cell}="","",{cell}),"")')


def or_text(formula: str, text: str = "n/a") -> F:
    return F(f'IFERROR({formula},"{text}")')


def duration_or_none(call: str, peaks: str) -> F:
    """Where the peaks beside it are computed, a duration that fails does not exist; elsewhere an input is bad."""
    return F(f'IFERROR({call},IF({peaks}="n/a","n/a","none"))')


def for_chart(formula: str) -> F:
    """Charts skip #N/A, but draw any other error as zero."""
    return F(f"IFERROR({formula},NA())")
