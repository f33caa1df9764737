"""The Trifunac menu's actions. They only ask for paths; the work is done by the code that Excel's tab calls."""

import tempfile
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import cycle
from pathlib import Path
from typing import Any

from com.sun.star.beans import PropertyValue
from xl_trifunac_calc.dialogs import Dialogs, path_of
from xl_trifunac_calc.pipe import NoAnswer, Pipe

LONGEST_ACTION = 3600
"""In seconds."""
QUESTIONS = ("units", "dt", "layout")
FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".xlsm": "Calc MS Excel 2007 VBA XML"}
STEPS, STEP_SECONDS = 40, 0.1
"""Of the bar that shows that work is going on."""
KEEP_LIVE = "Keep the formulas live?\n\nYes: for Excel 365, 2024 and the web.\nNo: frozen values, for any spreadsheet."


class Menu:
    """One use of the menu, on the workbook in the current window. Temporary files go in `scratch`."""

    def __init__(self, context: Any, settings: dict[str, Any], scratch: Path) -> None:
        self.desktop = context.getByName("/singletons/com.sun.star.frame.theDesktop")
        self.frame, self.settings, self.scratch = self.desktop.CurrentFrame, settings, scratch
        self.document = self.frame.Controller.Model
        self.dialogs = Dialogs(context, self.frame, self._path().parent if self._path().name else Path.home())

    def _path(self) -> Path:
        """Return the workbook's file, or an empty path if it has none on this computer."""
        return path_of(self.document.URL) if self.document.URL.startswith("file:") else Path()

    def _work(self, action: str, *arguments: object) -> list[str]:
        """Have a Python of its own do an action, while the status bar shows that it is working."""
        python, bar = Pipe(self.settings["menu_command"]), self.frame.createStatusIndicator()
        given = [each if isinstance(each, bool) else str(each) for each in arguments]
        bar.start("Trifunac is working…", STEPS)
        self.frame.ContainerWindow.setEnable(False)
        try:
            with ThreadPoolExecutor(1) as thread:
                reply, steps = thread.submit(python.call, action, given, LONGEST_ACTION), cycle(range(STEPS))
                while not wait([reply], STEP_SECONDS).done:
                    bar.setValue(next(steps))
            answer = reply.result()
        except NoAnswer as why:
            answer = ["failed", f"Python did not answer. Run {self.settings['doctor']}\n\n{why}"]
        finally:
            python.close()
            self.frame.ContainerWindow.setEnable(True)
            bar.end()
        return answer if isinstance(answer, list) else ["failed", "The set-up is of another version. Run it again."]

    def _snapshot(self) -> Path | None:
        """Offer to save the workbook, and return an Excel file that holds it as it is now; or None if cancelled."""
        if self.document.isModified():
            if (
                should_save := self.dialogs.yes_or_no("Save this workbook first? Either way, your changes are used.")
            ) is None:
                return None
            if should_save:
                self.dialogs.service("frame.DispatchHelper").executeDispatch(self.frame, ".uno:Save", "", 0, ())
        if self._path().suffix.lower() in FILTERS and not self.document.isModified():
            return self._path()
        copy = self.scratch / f"{self._path().stem or 'Untitled'}{self._ending()}"
        self.document.storeToURL(copy.as_uri(), (PropertyValue(Name="FilterName", Value=FILTERS[copy.suffix]),))
        return copy

    def _ending(self) -> str:
        return ".xlsm" if self._path().suffix.lower() == ".xlsm" else ".xlsx"

    def _target(self, name: str, ending: str) -> Path | None:
        target = self.dialogs.file_to_write("Trifunac: save the result as", name, ending)
        if target and any(
            each.URL.startswith("file:") and path_of(each.URL) == target for each in self._open_documents()
        ):
            raise OSError(f"{target.name} is open. Choose another name")
        return target

    def _open_documents(self) -> list[Any]:
        return [each for each in self.desktop.Components if hasattr(each, "URL")]

    def _finish(self, reply: list[str], to_open: Path | None = None) -> None:
        status, message = reply
        if message:
            self.dialogs.say(message, is_failure=status != "done")
        if status == "done" and to_open:
            self.desktop.loadComponentFromURL(to_open.as_uri(), "_default", 0, ())

    def _snapshot_and_target(self, added_words: str) -> tuple[Path, Path] | None:
        snapshot = self._snapshot()
        target = snapshot and self._target(f"{self._path().stem or 'Design'} {added_words}", self._ending())
        return (snapshot, target) if snapshot and target else None

    def _copy_by(self, action: str, added_words: str) -> None:
        """Have Python write a changed copy of the workbook, and open that."""
        if paths := self._snapshot_and_target(added_words):
            self._finish(self._work(action, *paths), paths[1])

    def _with_records(self, action: str, records: Path | None, added_words: str) -> None:
        """Do an action on records. Where a file leaves something out, Python replies with a question."""
        if not (records and (paths := self._snapshot_and_target(added_words))):
            return
        answers = dict.fromkeys(QUESTIONS, "")
        while (reply := self._work(action, paths[0], records, paths[1], *answers.values()))[0] in QUESTIONS:
            if not (answer := self.dialogs.text(reply[1])):
                return
            answers[reply[0]] = answer
        self._finish(reply, paths[1])

    def _new(self) -> None:
        if target := self._target("Design", ".xlsx"):
            self._finish(self._work("new_workbook", target), target)

    def _write_motions(self) -> None:
        folder = self.dialogs.folder_to_read("Write motions: any that the folder holds are replaced")
        if folder and (snapshot := self._snapshot()):
            self._finish(self._work("write_motions", snapshot, folder))

    def _hand_off(self) -> None:
        """Make a hand-off. Only the frozen one is opened, since LibreOffice cannot run the portable one."""
        is_live = self.dialogs.yes_or_no(KEEP_LIVE)
        if is_live is not None and (paths := self._snapshot_and_target("portable" if is_live else "values")):
            self._finish(self._work("hand_off", *paths, not is_live), None if is_live else paths[1])

    def _help(self) -> None:
        status, said = self._work("help_page", tempfile.mkdtemp(prefix="xl_trifunac_"))
        if status == "done":
            self.dialogs.service("system.SystemShellExecute").execute(Path(said).as_uri(), "", 0)
        else:
            self._finish([status, said])

    def do(self, name: str) -> None:
        """Do the action of that name. Whatever goes wrong is said in words."""
        ask = self.dialogs
        actions = {
            "New": self._new,
            "AddHazard": lambda: self._copy_by("add_hazard", "with hazard"),
            "Upgrade": lambda: self._copy_by("upgrade", "upgraded"),
            "Import": lambda: self._with_records("import_record", ask.file_to_read("Import record"), "with record"),
            "Select": lambda: self._with_records("select_records", ask.folder_to_read("Select records"), "with suite"),
            "Synthesize": lambda: self._copy_by("synthesize", "with suite"),
            "WriteMotions": self._write_motions,
            "HandOff": self._hand_off,
            "TakeBack": lambda: self._copy_by("take_back", "add-in"),
            "Help": self._help,
            "Check": lambda: self._finish(self._work("check_set_up", self.settings["version"])),
        }
        try:
            actions[name]()
        except Exception as error:  # LibreOffice's own errors have no common base but this
            ask.say(f"That did not work: {error}", is_failure=True)
