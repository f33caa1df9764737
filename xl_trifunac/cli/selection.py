"""The commands that make a suite of motions."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from ..core.wording import Words
from ..files.accelerograms import Options
from ..files.targets import TargetOptions
from ..suite.criteria import SuiteOptions
from ..suite.rules import RuleName
from . import options as o
from .options import say

if TYPE_CHECKING:
    from ..suite.reading import Refusal
    from ..suite.report import Suite
    from ..suite.target import DesignTarget

app = typer.Typer()
LONG_BATCH, PROGRESS_LINES, MOST_WORKERS = 10, 20, 8
Limits = tuple[float, float] | None

Rule = Annotated[RuleName | None, typer.Option(help="The code's rule to meet. If it is not met, the exit status is 1.")]
Structure = Annotated[
    float | None, typer.Option(metavar="T", help="The structure's period (s). A workbook has its own.")
]
Periods = Annotated[
    Limits, typer.Option(metavar="LOW HIGH", help="The range to fit (s). Default: 0.2 T to 2 T, or with no T 0.2 to 2.")
]
Count = Annotated[int | None, typer.Option(help="Records or pairs in the suite. Default: 7, or 11 with asce7.")]
Pairs = Annotated[bool | None, typer.Option("--pairs/--no-pairs", help="Pairs under one scale. Always, with asce7.")]
Out = Annotated[Path | None, typer.Option(metavar="FOLDER", help="Write the motions, their summary and their charts.")]
Into = Annotated[
    Path | None, typer.Option(metavar="OUT.xlsx", help="Write a copy of the workbook with the suite in it.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace OUT.xlsx, and files in FOLDER.")]


def _progress(done: int, total: int) -> None:
    if total >= LONG_BATCH and (done == total or done % max(1, total // PROGRESS_LINES) == 0):
        _report(f"[{done}/{total}] files read")


def _report(step: str) -> None:
    say([step], err=True)


class _Delivery(NamedTuple):
    """Where a suite goes, and the `target` file and the `options` that it is made from."""

    target: Path
    options: SuiteOptions
    out: Path | None
    into: Path | None
    force: bool
    as_json: bool

    def check(self, design: "DesignTarget") -> None:
        """Refuse, before the slow work, what could not be written."""
        from ..jobs import suite_files

        if self.out:
            suite_files.check_folder(self.out, self.force)
        if self.into:
            suite_files.check_copy(self.target, self.into, design, self.options, self.force)

    def deliver(self, suite: "Suite") -> None:
        """Print the suite, and write what was asked for."""
        from ..jobs import suite_files

        say(suite.lines(), err=self.as_json)
        if self.out:
            say(suite_files.write_suite(suite, self.out, self.force, [self.target]), err=self.as_json)
        if self.into:
            say(suite_files.write_into(suite, self.options, self.target, self.into, self.force), err=self.as_json)


@app.command()
def select(
    files: Annotated[list[Path], typer.Argument(help="Accelerograms, and folders or zips of them.")],
    target: Annotated[Path, typer.Option(help="A design workbook, or a table of period and PSA with its units.")],
    rule: Rule = None,
    structure: Structure = None,
    periods: Periods = None,
    count: Count = None,
    max_scale: Annotated[
        float | None, typer.Option(help="The largest scale; its inverse is the least. Default: 4.")
    ] = None,
    pairs: Pairs = None,
    per_event: Annotated[int | None, typer.Option(help="The most from one earthquake. Default: 3 with a rule.")] = None,
    magnitude: Annotated[Limits, typer.Option(metavar="LOW HIGH", help="Take only these magnitudes.")] = None,
    distance: Annotated[Limits, typer.Option(metavar="LOW HIGH", help="Take only these distances (km).")] = None,
    vs30: Annotated[Limits, typer.Option("--vs30", metavar="LOW HIGH", help="Take only these sites (m/s).")] = None,
    exclude: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Leave out files of this name; * is any text. Repeatable.")
    ] = None,
    match: Annotated[bool | None, typer.Option("--match/--no-match", help="Match each member to the target.")] = None,
    target_column: Annotated[str | None, typer.Option(help="The target's column: its number, letter or title.")] = None,
    target_units: Annotated[
        str | None, typer.Option(help='The units of a target that states none: g, "ln g", ...')
    ] = None,
    damping: Annotated[
        float | None, typer.Option(min=0, max=0.5, help="Of a target that states none. Default: 0.05.")
    ] = None,
    out: Out = None,
    into: Into = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the channels or pairs that fit, best first.")] = False,
    units: o.Units = None,
    dt: o.Step = None,
    column: o.Column = None,
    sheet: o.SheetName = None,
    layout: o.Lines = None,
    override: o.Override = False,
    force: Force = False,
) -> None:
    """Choose and scale a suite of records to a target spectrum. A bad file is reported and the rest go on.

    A design workbook's Suite sheet gives the settings that are not given here.
    """
    from ..jobs.selection import select_records
    from ..jobs.target import read_design_target
    from ..suite.output import ranking_rows

    bad: list[str] = []

    def complain(refusal: "Refusal") -> None:
        bad.append(refusal.complaint)
        say([Words("Error: ", refusal.complaint)], err=True)

    filters = magnitude, distance, vs30
    options = SuiteOptions(
        rule, structure, periods, count, max_scale, pairs, per_event, *filters, exclude or None, match
    )
    design = read_design_target(target, TargetOptions(target_column, target_units, damping))
    delivery = _Delivery(target, options, out, into, force, as_json)
    delivery.check(design)
    selection = select_records(
        *(files, design, design.criteria(options), Options(units, dt, override, layout, column, sheet)),
        *(complain, _progress),
        skipped=list(filter(None, (target, out, into))),
        workers=min(os.cpu_count() or 1, MOST_WORKERS),
        all_durations=as_json,
        report=_report,
    )
    if as_json:
        say([json.dumps(ranking_rows(selection.suite, selection.ranking), indent=2)])
    say([selection.tally], err=as_json)
    if not selection.suite.members:
        say([f"Target: {design.title}"], err=as_json)
    delivery.deliver(selection.require_members())
    raise typer.Exit(int(bool(bad) or selection.suite.meets_rule is False))


@app.command()
def synthesize(
    target: Annotated[Path, typer.Option(help="A design workbook, which gives the scenario and the target.")],
    count: Count = None,
    seed: Annotated[int | None, typer.Option(help="The first motion's seed; the others follow it. Default: 1.")] = None,
    match: Annotated[
        bool, typer.Option("--match/--no-match", help="Match them to the target, or only scale them.")
    ] = True,
    rule: Rule = None,
    structure: Structure = None,
    pairs: Pairs = None,
    periods: Periods = None,
    out: Out = None,
    into: Into = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the members.")] = False,
    force: Force = False,
) -> None:
    """Make SYNTHETIC motions for a design workbook.

    They are for its scenario, and are matched to its target.
    The workbook's Suite sheet gives the settings that are not given here.
    """
    from ..jobs import selection
    from ..jobs.target import read_design_target
    from ..suite.output import member_rows

    options = SuiteOptions(rule, structure, periods, count, pairs=pairs, match=match, seed=seed)
    design = read_design_target(target)
    delivery = _Delivery(target, options, out, into, force, as_json)
    delivery.check(design)
    suite = selection.synthesize(design, options, _report)
    if as_json:
        say([json.dumps(member_rows(suite), indent=2)])
    delivery.deliver(suite)
    raise typer.Exit(int(suite.meets_rule is False))
