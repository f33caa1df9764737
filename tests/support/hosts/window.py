"""A real LibreOffice window on a virtual screen, worked by keys alone."""

import os
import signal
import subprocess
import time
from contextlib import contextmanager, suppress

from xl_trifunac.hosts.menu import ACTIONS

LONGEST_WAIT = 240
MESSAGE, SAVE_AS = "^Trifunac$", "save the result as"


class Screen:
    def __init__(self, variables):
        self.variables = variables

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.variables, capture_output=True, text=True).stdout.split()

    def _windows(self, title):
        return self.xdotool("search", "--onlyvisible", "--name", title)

    def _until(self, is_so, what):
        deadline = time.monotonic() + LONGEST_WAIT
        while not is_so():
            assert time.monotonic() < deadline, f"waited in vain for {what}"
            time.sleep(0.3)

    def focus(self, title, pause=1.5):
        """Wait for a window whose title fits a pattern, and give it the keyboard."""
        self._until(lambda: self._windows(title), title)
        time.sleep(pause)
        self.xdotool("windowraise", (window := self._windows(title)[-1]), "windowfocus", window)
        time.sleep(0.5)
        return window

    def keys(self, *keys):
        self.xdotool("key", "--delay", 150, *keys)

    def answer(self, title, text="", key="Return"):
        """Type into a dialog, and press a key until it closes. A folder's dialog first enters the folder."""
        window = self.focus(title)
        if text:
            self.keys("ctrl+a")
            self.xdotool("type", "--delay", 20, text)
            time.sleep(1)
        self._until(
            lambda: self.keys(key) or time.sleep(1.5) or window not in self._windows(title), f"{title} to close"
        )

    def pick(self, workbook, name):
        """Pick an action from the Trifunac menu of a workbook's window."""
        self.focus(f"^{workbook}.* - LibreOffice Calc", pause=5)
        self.keys("alt+n")
        time.sleep(1)
        self.keys("Home", *["Down"] * [each.name for each in ACTIONS].index(name), "Return")

    def enter(self, workbook, address, text):
        self.focus(f"^{workbook}.* - LibreOffice Calc", pause=5)
        self.keys("ctrl+shift+F5", "ctrl+a")
        self.xdotool("type", "--delay", 30, f"{address}\r")
        time.sleep(2)
        self.xdotool("type", "--delay", 30, text)
        self.keys("Delete", "Return")


@contextmanager
def window(calc, *arguments):
    """Start the office of a `Calc` on a screen of its own, with no window manager and LibreOffice's own dialogs."""
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24"], stdout=subprocess.PIPE)
    display = {"DISPLAY": f":{int(server.stdout.readline())}", "SAL_USE_VCLPLUGIN": "gen"}
    variables = calc.office.environment() | calc.variables | display
    settings = calc.profile / "registrymodifications.xcu"
    no_tips = '<item oor:path="/org.openoffice.Office.Common/Misc"><prop oor:name="ShowTipOfTheDay" oor:op="fuse">'
    settings.write_text(
        settings.read_text().replace("</oor:items>", f"{no_tips}<value>false</value></prop></item></oor:items>")
    )
    command = [calc.office.soffice, "--norestore", "--nologo", *arguments]
    office = subprocess.Popen(command, env=variables, start_new_session=True)
    try:
        yield Screen(variables)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(office.pid, signal.SIGKILL)
        server.terminate()
        office.wait()
        server.communicate()
