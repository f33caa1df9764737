"""The commands that read scenarios and write workbooks."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..book import jobs
from ..book.jobs import Edition, Records
from .options import Encoding, Force, Highpass, Step, Units, say

app = typer.Typer()


@app.command()
def new(
    out: Path,
    scenarios: Annotated[Path | None, typer.Option(help="A CSV, TSV or xlsx file. Default: examples.")] = None,
    record: Annotated[list[Path] | None, typer.Option(help="An accelerogram to compare; may be repeated.")] = None,
    edition: Annotated[Edition, typer.Option(help="portable and values need no add-in.")] = Edition.addin,
    units: Units = None,
    dt: Step = None,
    highpass: Highpass = 0.0,
    encoding: Encoding = None,
    force: Force = False,
) -> None:
    """Write a design workbook."""
    say(jobs.new_workbook(out, scenarios, Records(record or (), units, dt, highpass), edition, force, encoding))


@app.command()
def table(file: Path, encoding: Encoding = None) -> None:
    """Print a scenario file with its results as CSV, in cm and s."""
    from ..files.scenarios.read import read_scenarios
    from .table import write_table

    scenarios, notes = read_scenarios(file, encoding)
    say((f"Note: {note}." for note in notes), err=True)
    write_table(scenarios, sys.stdout)


@app.command()
def handoff(
    source: Annotated[Path, typer.Argument(metavar="IN")],
    out: Path,
    values: Annotated[
        bool, typer.Option("--values", help="Freeze the results, for older Excel and LibreOffice.")
    ] = False,
    force: Force = False,
) -> None:
    """Make a copy of a workbook that needs no add-in."""
    say(jobs.hand_off_file(source, out, values, force))


@app.command()
def add_record(
    source: Annotated[Path, typer.Argument(metavar="IN")],
    out: Path,
    files: list[Path],
    units: Units = None,
    dt: Step = None,
    highpass: Highpass = 0.0,
    force: Force = False,
) -> None:
    """Make a copy of a design workbook with accelerograms added."""
    say(jobs.add_records(source, out, Records(files, units, dt, highpass), force))
