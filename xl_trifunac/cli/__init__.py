"""The xl-trifunac command. Each command imports what it needs, so that all start quickly."""

import io
import sys
from typing import Annotated

import typer

from ..core.errors import NO_MEMORY, TrifunacError
from ..core.version import __version__
from . import formula, records, selection, setup, workbooks
from .options import say, say_error

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _commands in (workbooks.app, formula.app, records.app, selection.app, setup.app):
    app.add_typer(_commands)


def _show_version(wanted: bool) -> None:
    if wanted:
        say([f"xl-trifunac {__version__}"])
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Trifunac's strong-motion models for spreadsheets."""


def main() -> None:
    """Run the command that was typed. Bad input ends in one line of error and exit status 1."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise refuse some letters
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="xl-trifunac")
    except (TrifunacError, OSError, MemoryError) as error:
        say_error(TrifunacError(NO_MEMORY) if isinstance(error, MemoryError) else error)
        sys.exit(1)
