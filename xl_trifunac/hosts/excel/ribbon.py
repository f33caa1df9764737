"""The menus' actions as xlwings serves them to the ribbon's VBA."""

import webbrowser
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from .. import actions
from .wings import xw


def _button(action: Callable[..., list[str]]) -> Callable[..., Any]:
    @wraps(action)
    def pressed(*given: Any) -> list[str]:
        return action(*given)

    pressed.__annotations__ = {}  # xlwings would read them as converters
    return xw.func(pressed)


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
