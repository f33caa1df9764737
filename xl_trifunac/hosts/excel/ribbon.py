"""The menus' actions as xlwings serves them to the ribbon's VBA."""

import webbrowser
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import wraps
from pathlib import Path
from typing import Any

from .. import actions
from .wings import xw

LONGEST_WAIT = 0.5
"""In seconds."""


def _button(action: Callable[..., list[str]]) -> Callable[..., Any]:
    @wraps(action)
    def pressed(*given: Any) -> list[str]:
        return action(*given)

    pressed.__annotations__ = {}  # xlwings would read them as converters
    return xw.func(pressed)


_WORKER = ThreadPoolExecutor(1)
_begun: dict[str, Future[list[str]]] = {}


@_button
def begin(action: str, *given: Any) -> list[str]:
    """Start an action, and reply as `outcome` does. Excel complains of any one call that lasts about a minute."""
    _begun[action] = _WORKER.submit(getattr(actions, action), *given)
    return _outcome(action)


def _outcome(action: str) -> list[str]:
    """Wait a moment for the action that was begun. Return its reply, or the status "working"."""
    done, _ = wait([_begun[action]], LONGEST_WAIT)
    return _begun.pop(action).result() if done else ["working", ""]


outcome = _button(_outcome)

# An add-in that an earlier release installed calls the actions by their own names.
new_workbook = _button(actions.new_workbook)
add_hazard = _button(actions.add_hazard)
upgrade = _button(actions.upgrade)
import_record = _button(actions.import_record)
select_records = _button(actions.select_records)
synthesize = _button(actions.synthesize)
write_motions = _button(actions.write_motions)
hand_off = _button(actions.hand_off)
take_back = _button(actions.take_back)
help_page = _button(actions.help_page)
check_set_up = _button(actions.check_set_up)


@_button
def show_help(folder: str) -> list[str]:
    """Open the help page. This is what Help calls in an add-in that an earlier release installed."""
    status, path = actions.help_page(folder)
    if status != "done":
        return [status, path]
    return [status, "" if webbrowser.open(Path(path).as_uri()) else f"The help is in {path}."]
