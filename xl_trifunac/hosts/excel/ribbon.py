"""What the ribbon's buttons call. Each replies with a status and a message; the VBA has confirmed the target."""

import html
import webbrowser
from collections.abc import Callable
from functools import wraps
from itertools import count
from pathlib import Path
from typing import Any

from ... import jobs
from ...book.extend import is_design_workbook
from ...catalog import ENTRIES
from ...core.disk import check_target, write_whole
from ...core.errors import NotStated, TrifunacError
from ...files.accelerograms import read_records
from ...files.accelerograms.common import Layout
from ...jobs import selection as job
from ...jobs.target import read_aim
from ...models.limits import LIMITS
from ...records.arguments import DT
from ...records.selection import Criteria
from ...xlsx.package import Package
from ...xlsx.sheets import Workbook
from .wings import xw

LONGEST_MESSAGE = 1000


def _button(action: Callable[..., list[str]]) -> Callable[..., Any]:
    @wraps(action)
    def pressed(*given: Any) -> list[str]:
        try:
            return ["done", "\n".join(action(*given))[:LONGEST_MESSAGE]]
        except NotStated as error:
            return [error.option, error.question]
        except (TrifunacError, OSError) as error:
            return ["failed", str(error)[:LONGEST_MESSAGE]]

    pressed.__annotations__ = {}  # xlwings would read them as converters
    return xw.func(pressed)


@_button
def new_workbook(target: str) -> list[str]:
    jobs.new_workbook(Path(target), force=True)
    return []


@_button
def hand_off(snapshot: str, target: str, values: bool) -> list[str]:
    return jobs.hand_off_file(Path(snapshot), Path(target), values, force=True)


@_button
def take_back(snapshot: str, target: str) -> list[str]:
    return jobs.hand_off_file(Path(snapshot), Path(target), force=True, edition=jobs.Edition.addin)


def _answers(paths: list[Path], units: str | None, dt: str | None, layout: str | None) -> jobs.Records:
    """What the user typed, when asked. That may be for words in the file that could not be read, so it overrides."""
    word = (layout or "").strip().lower()
    if word and word not in tuple(Layout):
        raise TrifunacError(f'the layout is "{layout}"; it must be {" or ".join(Layout)}')
    step = DT.require(dt) if dt else None
    return jobs.Records(paths, units or None, step, override=len(paths) == 1, layout=Layout(word) if word else None)


@_button
def import_record(
    snapshot: str, record: str, target: str, units: str | None, dt: str | None, layout: str | None = None
) -> list[str]:
    """Add a record to a copy of the open design workbook, or else to a new one."""
    records = _answers([Path(record)], units, dt, layout)
    if is_design_workbook(Workbook(Package.open(Path(snapshot)))):
        return jobs.add_records(Path(snapshot), Path(target), records, force=True)
    jobs.new_workbook(Path(target), records=records, force=True)
    return ["The open workbook is not a design workbook, so the record is in a new one."]


@_button
def select_records(
    snapshot: str, records: str, target: str, units: str | None, dt: str | None, layout: str | None
) -> list[str]:
    """`records` has a path on each line. The scaled records go in a new folder beside the target."""
    paths, workbook = list(map(Path, records.splitlines())), Path(target)
    options = _answers(paths, units, dt, layout).options._replace(override=False)
    if not is_design_workbook(Workbook(Package.open(Path(snapshot)))):
        raise TrifunacError("Open a design workbook first: its Response sheet holds the target.")
    check_target(workbook, (".xlsx",), True, paths)
    bad: list[str] = []
    suite, _, tally = job.select(paths, read_aim(Path(snapshot)), Criteria(), options, bad.append)
    left_out = [f"Files left out: {len(bad)}. The first: {bad[0]}"] if bad else []
    if not suite.members:
        if len(bad) == len(paths):
            read_records(paths[0], options=options)  # asks for what the files leave out
        raise TrifunacError("\n".join(["No record fits the target.", tally, *left_out]))
    folders = (workbook.with_name(f"{workbook.stem} records {number}") for number in count(1))
    folder = next(each for each in folders if not each.exists())
    job.write_suite(suite, folder, force=False)
    write_whole(workbook, (folder / job.WORKBOOK).read_bytes())
    return [f"The scaled records are in {folder}.", *suite.verdict(), tally, *left_out]


def _write_help(folder: str) -> Path:
    def element(tag: str, text: str) -> str:
        return f"<{tag}>{html.escape(text)}</{tag}>"

    page = [
        '<!doctype html><meta charset="utf-8"><title>xl_trifunac</title>'
        '<body style="font-family:sans-serif;max-width:55em">'
    ]
    page += [
        element("h1", "xl_trifunac"),
        *(element("p", f"{title}: {text}") for title, text in LIMITS.items()),
    ]
    for entry in ENTRIES.values():
        page += [
            element("h3", entry.signature),
            element("p", entry.summary),
            element("code", f"={entry.example}"),
        ]
        page += [
            "<ul>",
            *(element("li", f"{argument.name}: {argument.help}") for argument in entry.arguments),
            "</ul>",
        ]
    path = Path(folder).resolve() / "xl_trifunac help.html"
    write_whole(path, "\n".join(page).encode())
    return path


@_button
def help_page(folder: str) -> list[str]:
    """The VBA opens the page, because a browser that Python starts is ended with Excel."""
    return [str(_write_help(folder))]


@_button
def show_help(folder: str) -> list[str]:
    """What Help calls in an add-in that an earlier release installed."""
    path = _write_help(folder)
    return [] if webbrowser.open(path.as_uri()) else [f"The help is in {path}."]
