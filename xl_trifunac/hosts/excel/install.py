"""Put the add-in in Excel's start-up folder, and take it out again."""

import codecs
import ctypes
import os
import sys
from pathlib import Path
from typing import NamedTuple

from ...core.disk import write_whole
from ...core.errors import TrifunacError
from .build import build_addin

FILE_NAME = "xl_trifunac.xlam"


class Host(NamedTuple):
    """A Windows account: its roaming profile, its Python, and the code page in which VBA calls DLLs."""

    appdata: Path
    interpreter: str
    code_page: str

    @property
    def addin(self) -> Path:
        return self.appdata / "Microsoft" / "Excel" / "XLSTART" / FILE_NAME


def this_host() -> Host | None:
    """Return this Windows account, or None on another system."""
    if not sys.platform.startswith("win"):
        return None
    try:
        code_page = codecs.lookup("mbcs").name
    except LookupError:
        code_page = "cp1252"
    return Host(Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"), sys.executable, code_page)


def excel_is_installed() -> bool:
    """Whether Windows' registry knows of Excel."""
    if sys.platform != "win32":
        return False
    import winreg

    try:
        return bool(winreg.QueryValue(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID"))
    except OSError:
        return False


def _short_path(path: str) -> str:
    buffer = ctypes.create_unicode_buffer(32768)
    windll = vars(ctypes).get("windll")
    return buffer.value if windll and windll.kernel32.GetShortPathNameW(path, buffer, len(buffer)) else path


def _startable(host: Host) -> str:
    """xlwings starts Python through the system's code page, so other letters need the path's short form."""
    for path in (host.interpreter, _short_path(host.interpreter)):
        if path.encode(host.code_page, "replace").decode(host.code_page) == path:
            return path
    raise TrifunacError(
        f"Excel cannot start {host.interpreter}: the path has letters outside this system's code page. "
        "Move the project to a folder such as C:\\xl_trifunac and set it up again"
    )


def install(host: Host) -> str:
    data = build_addin(_startable(host))
    host.addin.parent.mkdir(parents=True, exist_ok=True)
    write_whole(host.addin, data)
    return f"Installed {host.addin}, set to use {host.interpreter}. Restart Excel."


def uninstall(host: Host) -> str:
    """Remove the add-in's file, and return what to say."""
    try:
        host.addin.unlink()
    except FileNotFoundError:
        return f"The add-in is not installed: there is no {host.addin}."
    except PermissionError as error:
        raise TrifunacError(f"Excel holds {host.addin}. Close Excel and try again") from error
    return f"Removed {host.addin}."
