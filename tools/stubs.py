"""Type stubs for the generated functions, so that editors complete them and type checkers know them."""

import textwrap

import xl_trifunac.library as library
from xl_trifunac.catalog import ENTRIES, Entry, check
from xl_trifunac.core.arguments import Argument, Choice

_MADE = "# Made from the catalog by python -m tools.generate.\n"
_API_HEAD = """from collections.abc import Sequence
from os import PathLike
from typing import Any, Protocol, TypeAlias

from .core.errors import ExtrapolationWarning as ExtrapolationWarning
from .core.errors import TrifunacError as TrifunacError
from .core.version import __version__ as __version__
{library}
class _Array(Protocol):
    def __array__(self) -> Any: ...

_Numbers: TypeAlias = float | Sequence[float] | Sequence[Sequence[float]] | _Array
_Words: TypeAlias = int | str | Sequence[int | str] | Sequence[Sequence[int | str]] | _Array
_Rows: TypeAlias = Sequence[Sequence[float | str | None]] | _Array | str | PathLike[str]
"""


def _python_type(argument: Argument) -> str:
    if argument.name == "sources":
        return "_Rows"
    if argument.name == "measure":
        return "_Words | _Numbers"
    return "_Words" if isinstance(argument, Choice) else "_Numbers"


def _stub(entry: Entry, name: str, parameters: list[str]) -> str:
    if entry.name == check.NAME:
        parameters = [*parameters, "*arguments: object"]
    paragraphs = [entry.summary, *(f"{argument.name}: {argument.help}" for argument in entry.arguments)]
    text = "\n\n".join(textwrap.fill(each, 110, initial_indent="    ", subsequent_indent="    ") for each in paragraphs)
    listed = "".join(f"    {parameter},\n" for parameter in parameters)
    return f'\ndef {name}(\n{listed}) -> Any:\n    """{text.lstrip()}\n    """\n'


def api_stub() -> str:
    def typed(argument: Argument) -> str:
        return f"{argument.name}: {_python_type(argument)}{' | None = None' if argument.optional else ''}"

    stubs = (_stub(entry, name.lower(), list(map(typed, entry.arguments))) for name, entry in ENTRIES.items())
    jobs = "".join(f"from .library import {name} as {name}\n" for name in sorted(library.__all__))
    return _MADE + _API_HEAD.format(library=jobs) + "".join(stubs)


def worksheet_stub() -> str:
    def cell(argument: Argument) -> str:
        return f"{argument.name}: object{' = None' if argument.optional else ''}"

    stubs = (_stub(entry, name, list(map(cell, entry.arguments))) for name, entry in ENTRIES.items())
    return _MADE + "from typing import Any\n" + "".join(stubs)
