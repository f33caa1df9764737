"""A function's parameters as a spreadsheet's wizard lists them."""

from typing import NamedTuple

from ..catalog import Entry, check


class Parameter(NamedTuple):
    name: str
    optional: bool
    help: str


def parameters(entry: Entry) -> list[Parameter]:
    """Return a function's parameters, with TRIFUNAC_CHECK's further ones spelled out."""
    if entry.name != check.NAME:
        return [Parameter(argument.name, argument.optional, argument.help) for argument in entry.arguments]
    numbers = range(1, check.MOST_ARGUMENTS + 1)
    rest = [Parameter(f"argument{n}", True, f"Argument {n} of that function.") for n in numbers]
    return [Parameter("function_name", False, entry.arguments[0].help), *rest]
