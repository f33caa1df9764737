"""What the ribbon's buttons call. Each replies with a status and a message; the VBA has confirmed the target."""

import html
import webbrowser
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from ...book import jobs
from ...book.extend import is_design_workbook
from ...catalog import ENTRIES
from ...core.disk import write_whole
from ...core.errors import NotStated, TrifunacError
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
def import_record(
    snapshot: str, record: str, target: str, units: str | None, dt: str | None, column: str | None = None
) -> list[str]:
    records = jobs.Records([Path(record)], units or None, DT.require(dt) if dt else None)
    if is_design_workbook(Workbook(Package.open(Path(snapshot)))):
        return jobs.add_records(Path(snapshot), Path(target), records, force=True)
    jobs.new_workbook(Path(target), records=records, force=True)
    return ["The open workbook is not a design workbook, so the record is in a new one."]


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
