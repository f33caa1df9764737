"""The command that selects and scales records."""

import json
import os
from pathlib import Path
from typing import Annotated

import typer

from ..core.errors import TrifunacError
from ..files.accelerograms import Options
from ..records.selection import Criteria
from . import options as o
from .options import say

app = typer.Typer()
USUAL = Criteria()
IN_JSON = ("file", "member", "channel", "title", "scale", "misfit", "dur_acc")
LONG_BATCH, PROGRESS_LINES, MOST_WORKERS = 10, 20, 8


def _progress(done: int, total: int) -> None:
    if total >= LONG_BATCH and (done == total or done % max(1, total // PROGRESS_LINES) == 0):
        say([f"[{done}/{total}] files read"], err=True)


@app.command()
def select(
    files: Annotated[list[Path], typer.Argument(help="Accelerograms, and folders or zips of them.")],
    target: Annotated[Path, typer.Option(help="A design workbook, or a table of period and PSA with its units.")],
    periods: Annotated[tuple[float, float], typer.Option(metavar="LOW HIGH", help="The range to fit, in s.")] = USUAL[
        :2
    ],
    count: Annotated[int, typer.Option(help="Records in the suite.")] = USUAL.size,
    max_scale: Annotated[float, typer.Option(help="The largest scale; its inverse is the least.")] = USUAL.max_scale,
    damping: Annotated[
        float | None, typer.Option(min=0, max=0.5, help="Of a target that is a table. Default: 0.05.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write the scaled records and their chart.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the channels that fit, best first.")] = False,
    units: o.Units = None,
    dt: o.Step = None,
    column: o.Column = None,
    sheet: o.SheetName = None,
    layout: o.Lines = None,
    override: o.Override = False,
    force: Annotated[bool, typer.Option("--force", help="Replace files in FOLDER.")] = False,
) -> None:
    """Choose and scale a suite of records to a target spectrum. A bad file is reported and the rest go on."""
    from ..jobs import selection as job
    from ..jobs.target import read_aim

    if out:
        job.check_folder(out, force)
    aim, bad = read_aim(target, damping), []

    def complain(message: str) -> None:
        bad.append(message)
        say([f"Error: {message}"], err=True)

    criteria, options = Criteria(*periods, count, max_scale), Options(units, dt, override, layout, column, sheet)
    suite, ranking, tally = job.select(
        files,
        aim,
        criteria,
        options,
        complain,
        _progress,
        [target, *([out] if out else [])],
        min(os.cpu_count() or 1, MOST_WORKERS),
        all_durations=as_json,
    )
    if as_json:
        chosen = {each.candidate for each in suite.members}
        rows = [{key: getattr(each, key) for key in IN_JSON} for each in ranking]
        for row, each in zip(rows, ranking, strict=True):
            row |= {"dur_p": aim.duration_p(each.dur_acc)} if aim.scenario and each.dur_acc is not None else {}
            row["chosen"] = each in chosen
        say([json.dumps(rows, indent=2)])
    say([tally], err=as_json)
    if not suite.members:
        raise TrifunacError("too few records: none fits the target; give more files, or a larger --max-scale")
    say(suite.lines(), err=as_json)
    if out:
        say(job.write_suite(suite, out, force, [target]), err=as_json)
    raise typer.Exit(int(bool(bad)))
