"""The options that several commands share."""

from collections.abc import Iterable
from typing import Annotated

import typer

Force = Annotated[bool, typer.Option("--force", help="Replace OUT if it exists.")]
Units = Annotated[str | None, typer.Option(help="Units of records that do not state theirs: g, cm/s2, m/s2, ...")]
Step = Annotated[float | None, typer.Option(help="Time step (s) of records that do not state theirs.")]
Highpass = Annotated[float, typer.Option(help="Corner (Hz) of a zero-phase high-pass filter for records; 0 for none.")]
Encoding = Annotated[str | None, typer.Option(help="Code page of a scenario file that is not Unicode, such as cp1250.")]


def say(lines: Iterable[str], err: bool = False) -> None:
    for line in lines:
        typer.echo(line, err=err)
