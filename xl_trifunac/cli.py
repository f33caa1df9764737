"""The xl-trifunac command. Each command imports what it needs, so that all start quickly."""

import io
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from . import jobs
from .errors import TrifunacError
from .jobs import Edition, Records
from .output import check_target, write_whole
from .version import __version__

LONG_BATCH = 10

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Force = Annotated[bool, typer.Option("--force", help="Replace OUT if it exists.")]
Units = Annotated[str | None, typer.Option(help="Units of records that do not state theirs: g, cm/s2, m/s2, ...")]
Step = Annotated[float | None, typer.Option(help="Time step (s) of records that do not state theirs.")]
Highpass = Annotated[float, typer.Option(help="Corner (Hz) of a zero-phase high-pass filter for records; 0 for none.")]
Encoding = Annotated[str | None, typer.Option(help="Code page of a scenario file that is not Unicode, such as cp1250.")]


def _say(lines: Iterable[str], err: bool = False) -> None:
    for line in lines:
        typer.echo(line, err=err)


def _show_version(wanted: bool) -> None:
    if wanted:
        _say([f"xl-trifunac {__version__}"])
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Trifunac's strong-motion models for Excel."""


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
    _say(jobs.new_workbook(out, scenarios, Records(record or (), units, dt, highpass), edition, force, encoding))


@app.command()
def table(file: Path, encoding: Encoding = None) -> None:
    """Print a scenario file with its results as CSV, in cm and s."""
    from .scenarios.read import read_scenarios
    from .scenarios.table import write_table

    scenarios, notes = read_scenarios(file, encoding)
    _say((f"Note: {note}." for note in notes), err=True)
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
    _say(jobs.hand_off_file(source, out, values, force))


@app.command("record")
def measure(
    files: list[Path],
    units: Units = None,
    dt: Step = None,
    highpass: Highpass = 0.0,
    as_json: Annotated[bool, typer.Option("--json", help="Print a list with one object for each channel.")] = False,
) -> None:
    """Measure accelerograms. A bad file is reported and the rest go on."""
    from .records.summary import as_text, summarise

    channels, failed = [], False
    for number, file in enumerate(files, 1):
        if len(files) >= LONG_BATCH:
            _say([f"[{number}/{len(files)}] {file}"], err=True)
        try:
            found = summarise(file, units, dt, highpass)
        except TrifunacError as error:
            _say([f"Error: {error}"], err=True)
            failed = True
            continue
        channels += found
        if as_json:
            _say(
                (f"Note: {file}, channel {each['channel']}: {note}" for each in found for note in each["notes"]),
                err=True,
            )
        else:
            _say(map(as_text, found))
    if as_json:
        _say([json.dumps(channels, indent=2)])
    raise typer.Exit(int(failed))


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
    _say(jobs.add_records(source, out, Records(files, units, dt, highpass), force))


@app.command()
def build_addin(
    out: Path,
    python: Annotated[
        str | None, typer.Option(help="The python.exe that the add-in starts. Default: this one.")
    ] = None,
    force: Force = False,
) -> None:
    """Write the add-in (.xlam), on any system."""
    from .addin import build

    check_target(out, (".xlam",), force)
    write_whole(out, build.build_addin(python or sys.executable))
    _say([f"Wrote {out}, set to use {python or sys.executable}."])


@app.command()
def install() -> None:
    """Put the add-in in Excel's start-up folder, or bring it up to date (Windows)."""
    from .addin import install as setup

    host = setup.this_host()
    _say([setup.install(host) if host else setup.ELSEWHERE])
    raise typer.Exit(int(not host))


@app.command()
def uninstall() -> None:
    """Remove the add-in from Excel's start-up folder (Windows)."""
    from .addin import install as setup

    host = setup.this_host()
    _say([setup.uninstall(host) if host else setup.ELSEWHERE])


@app.command()
def doctor(
    excel: Annotated[bool, typer.Option("--excel", help="Also try every function in real Excel.")] = False,
) -> None:
    """Say what is wrong with the add-in, and how to cure it."""
    from .addin import install as setup
    from .addin.doctor import diagnose

    host = setup.this_host()
    if not host:
        _say([setup.ELSEWHERE])
        raise typer.Exit(int(excel))
    findings = list(diagnose(host))
    if excel and not any(finding.cure for finding in findings):
        from .addin.in_excel import compare

        findings += compare(host.addin)
    _say(f"PROBLEM  {what}\n         {cure}" if cure else f"ok       {what}" for what, cure in findings)
    raise typer.Exit(int(any(finding.cure for finding in findings)))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would otherwise refuse some letters
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="xl-trifunac")
    except (TrifunacError, OSError) as error:
        _say([f"Error: {error}"], err=True)
        sys.exit(1)
