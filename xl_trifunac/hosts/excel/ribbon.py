"""What the ribbon's buttons call. Each replies with a status and a message; the VBA has confirmed the target."""

import html
import webbrowser
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from ... import jobs
from ...book.extend import is_design_workbook
from ...catalog import ENTRIES
from ...core.disk import write_whole
from ...core.errors import NotStated, TrifunacError
from ...files.accelerograms.common import Layout
from ...jobs import from_a_menu
from ...models.limits import LIMITS
from ...records.arguments import DT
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
    """Choose a suite for the open workbook. `records` has a folder or a file on each line."""
    paths = list(map(Path, records.splitlines()))
    options = _answers(paths, units, dt, layout).options._replace(override=False)
    return from_a_menu.select_for_workbook(Path(snapshot), paths, Path(target), options)


@_button
def synthesize(snapshot: str, target: str) -> list[str]:
    return from_a_menu.synthesize_for_workbook(Path(snapshot), Path(target))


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
