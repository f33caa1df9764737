"""The extension's services: the add-in for typed names, the bridge that Basic calls, the menu and the events."""

import json
import struct
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.lang import DisposedException
from com.sun.star.task import XJob, XJobExecutor
from xl_trifunac_calc.formulas import SERVICE, Formulas
from xl_trifunac_calc.menu import Menu
from xl_trifunac_calc.pipe import NoAnswer, Pipe
from xl_trifunac_calc.titles import Title, following

SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
NAMES = frozenset(SETTINGS["functions"])
PYTHON = Pipe(SETTINGS["command"])
QUIET_NAN = 0x7FF8000000000000
ERRORS = {
    text: struct.unpack("d", struct.pack("Q", QUIET_NAN + code))[0]
    for text, code in {"#N/A": 32767, "#VALUE!": 519, "#NUM!": 503, "#DIV/0!": 532, "#REF!": 524, "#NAME?": 525}.items()
}
"""Calc takes a NaN whose low bits hold one of its error codes as that error."""

stuck: dict[Any, set[str]] = {}
"""For each document, the functions in formulas that could not be settled, where a 0 may be a skipped argument."""
waiting: dict[Any, set[str] | None] = {}
"""The documents that are about to be settled; and, once it is known, the functions where a 0 may be a blank cell."""
titles: dict[Any, list[Title]] = {}
"""Each document's chart titles that follow cells."""


def as_rows(result: Any) -> tuple[tuple[Any, ...], ...]:
    rows = result if isinstance(result, list) else [[result]]
    return tuple(tuple(ERRORS.get(cell, cell) for cell in row) for row in rows)


def compute(name: str, arguments: tuple[Any, ...]) -> tuple[tuple[Any, ...], ...]:
    """Call a function in our Python, and return its result as Calc's rows."""
    try:
        return as_rows(PYTHON.call(name, list(arguments)))
    except NoAnswer as why:
        explained = f"The call did not reach Python (run {SETTINGS['doctor']}): {why}"
        return as_rows(explained if name == "TRIFUNAC_CHECK" else "#VALUE!")


def settle(document: Any) -> bool:
    """Settle a document's calls, and return whether anything changed. A read-only one is settled too, in memory."""
    was_allowed, document.IsChangeReadOnlyEnabled = document.IsChangeReadOnlyEnabled, True
    undo = document.UndoManager
    joins_last_edit = undo.isUndoPossible()
    undo.enterHiddenUndoContext() if joins_last_edit else undo.lock()
    try:
        changed, left = Formulas(document, NAMES).settle()
    finally:
        undo.leaveUndoContext() if joins_last_edit else undo.unlock()
        document.IsChangeReadOnlyEnabled = was_allowed
    stuck.pop(document, None)
    if left:
        stuck[document] = left
    return changed


class Settler(unohelper.Base, XCallback):
    """Cells cannot be changed while they are being calculated, so a typed formula is settled just afterwards."""

    def notify(self, document: Any) -> None:
        """Settle the document, now that its calculation has ended."""
        try:
            settle(document)
        except DisposedException:
            pass  # it was closed meanwhile
        finally:
            waiting.pop(document, None)


def _typed(context: Any, name: str) -> Callable[..., Any]:
    def call(self: Any, document: Any, *arguments: Any) -> Any:
        if document not in waiting:
            waiting[document] = None
            later = context.ServiceManager.createInstanceWithContext("com.sun.star.awt.AsyncCallback", context)
            later.addCallback(Settler(), document)
        if 0.0 in arguments:
            if waiting[document] is None:
                waiting[document] = Formulas(document, NAMES).reading_blanks()
            if name in (waiting[document] or ()):
                return as_rows("#N/A")  # until it is settled
        return compute(name, arguments)

    return call


def addin(context: Any) -> Any:
    from org.xltrifunac import XFunctions  # not known until the extension is registered

    return type("Functions", (unohelper.Base, XFunctions), {name: _typed(context, name) for name in NAMES})()


def bridge(context: Any) -> Any:
    """Make the service through which the Basic functions reach our Python."""
    from org.xltrifunac import XBridge

    class Bridge(unohelper.Base, XBridge):
        def compute(self, name: str, arguments: tuple[Any, ...]) -> Any:
            if 0.0 in arguments and any(name in names for names in stuck.values()):
                return as_rows("#VALUE!")
            return compute(name, arguments)

    return Bridge()


class Events(unohelper.Base, XJob):
    """Settles a spreadsheet when it has been loaded, and before it is saved."""

    def __init__(self, context: Any) -> None:
        pass

    def execute(self, arguments: tuple[Any, ...]) -> None:
        """Respond to a spreadsheet's being loaded, saved or closed."""
        (event,) = ({pair.Name: pair.Value for pair in each.Value} for each in arguments if each.Name == "Environment")
        document = event.get("Model")
        if not (document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument")):
            return
        if event["EventName"] == "OnUnload":
            stuck.pop(document, None)
            titles.pop(document, None)
            return
        if event["EventName"] == "OnLoadFinished":
            titles[document] = list(following(document))
        changed = settle(document)
        # Calc trusts a file's stored results, but leaves its array formulas to be calculated when they are first shown.
        # Until then an edit does not pass through them, and the cells that read them would stay as they were.
        if event["EventName"] == "OnLoadFinished" and (changed or Formulas(document, NAMES).use_ours()):
            document.calculateAll()
            for title in titles[document]:
                title.modified()
            document.setModified(False)


class MenuService(unohelper.Base, XJobExecutor):
    """Does the action that the user picked from the Trifunac menu."""

    def __init__(self, context: Any) -> None:
        self.context = context

    def trigger(self, name: str) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            Menu(self.context, SETTINGS, Path(scratch)).do(name)


# The add-in is not listed as a com.sun.star.sheet.AddIn. Calc would then load it with every spreadsheet, and open
# none where its Python cannot start.
g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(addin, SERVICE, (SERVICE,))
g_ImplementationHelper.addImplementation(bridge, "org.xltrifunac.Bridge", ("org.xltrifunac.Bridge",))
g_ImplementationHelper.addImplementation(Events, "org.xltrifunac.Events", ("com.sun.star.task.Job",))


g_ImplementationHelper.addImplementation(MenuService, "org.xltrifunac.Menu", ("org.xltrifunac.Menu",))
