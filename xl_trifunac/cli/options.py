"""The options that several commands share."""

from collections.abc import Iterable
from typing import Annotated

import typer

from ..core.errors import TrifunacError
from ..core.phrases import readable
from ..core.wording import Door, Words, worded
from ..files.accelerograms.common import Layout

Force = Annotated[bool, typer.Option("--force", help="Replace OUT if it exists.")]
Encoding = Annotated[str | None, typer.Option(help="Code page of a table that is not Unicode, such as cp1250.")]

Units = Annotated[str | None, typer.Option(help="Units of records that do not state theirs: g, cm/s2, m/s2, ...")]
Step = Annotated[float | None, typer.Option(help="Time step (s) of records that do not state theirs.")]
Override = Annotated[bool, typer.Option("--override", help="Use --units and --dt whatever the records state.")]
Highpass = Annotated[float, typer.Option(help="Corner (Hz) of a zero-phase high-pass filter for records; 0 for none.")]
Column = Annotated[str | None, typer.Option(help="The one column to read: its number, letter or title.")]
SheetName = Annotated[str | None, typer.Option("--sheet", help="The sheet to read, for a record in a workbook.")]
Lines = Annotated[
    Layout | None, typer.Option("--layout", help="Whether several values on a line are channels or one series.")
]
Compared = Annotated[
    int | None, typer.Option("--scenario", min=1, help="The number of the scenario to compare the records with.")
]

Site = Annotated[str | None, typer.Option(help="alluvium, intermediate or rock, for rows that give no site.")]
Vs30 = Annotated[float | None, typer.Option("--vs30", help="Vs30 (m/s), for rows that give none.")]
Place = Annotated[
    str | None,
    typer.Option("--at", metavar="LAT,LON", help="The site, to turn the degrees of epicentres and sources into km."),
]


def say(lines: Iterable[str], err: bool = False) -> None:
    """Print messages, in which any setting is named by its option."""
    for line in lines:
        typer.echo(readable(worded(line, Door.COMMAND)), err=err)


def say_error(error: Exception) -> None:
    say([Words("Error: ", error.words if isinstance(error, TrifunacError) else str(error))], err=True)
