"""The commands that measure and select accelerograms."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ..core.errors import TrifunacError
from ..files.accelerograms import Options
from .options import Column, Highpass, Lines, Override, SheetName, Step, Units, say, say_error

app = typer.Typer()
LONG_BATCH = 10


@app.command("record")
def measure(
    files: list[Path],
    units: Units = None,
    dt: Step = None,
    highpass: Highpass = 0.0,
    as_json: Annotated[bool, typer.Option("--json", help="Print a list with one object for each channel.")] = False,
    column: Column = None,
    sheet: SheetName = None,
    layout: Lines = None,
    override: Override = False,
) -> None:
    """Measure accelerograms. A bad file is reported and the rest go on."""
    from .summary import as_text, summarise

    channels, failed = [], False
    for number, file in enumerate(files, 1):
        if len(files) >= LONG_BATCH:
            say([f"[{number}/{len(files)}] {file}"], err=True)
        try:
            found = summarise(file, units, dt, highpass, Options(units, dt, override, layout, column, sheet))
        except TrifunacError as error:
            say_error(error)
            failed = True
            continue
        channels += found
        if as_json:
            say(
                (f"Note: {file}, channel {each['channel']}: {note}" for each in found for note in each["notes"]),
                err=True,
            )
        else:
            say(map(as_text, found))
    if as_json:
        say([json.dumps(channels, indent=2)])
    raise typer.Exit(int(failed))
