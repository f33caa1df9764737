"""Put the xl-trifunac command in a Linux user's own bin folder, and take it out again."""

import os
import shlex
import sys
from pathlib import Path

from ..core.disk import write_whole
from ..core.errors import TrifunacError

_OPENING = b"#!/bin/sh\n# Written by xl-trifunac install, and removed by xl-trifunac uninstall.\n"


def _place() -> Path:
    return Path.home() / ".local" / "bin" / "xl-trifunac"


def _is_ours(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return not path.is_symlink() and file.read(len(_OPENING)) == _OPENING
    except OSError:
        return False


def install() -> str:
    """Write a script that runs this Python's command, unless another file has its name. Return what to say."""
    path = _place()
    if os.path.lexists(path) and not _is_ours(path):
        return f"{path} is another file, and was left as it is."
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, _OPENING + os.fsencode(f'exec {shlex.quote(sys.executable)} -P -m xl_trifunac "$@"\n'))
        path.chmod(0o755)
    except (OSError, TrifunacError) as error:
        return f"The command could not be put in {path.parent}: {error}."
    is_found = str(path.parent) in os.environ.get("PATH", "").split(os.pathsep)
    return f"The command is {path}.{'' if is_found else ' Most systems find it by name once you have logged in again.'}"


def uninstall() -> str:
    """Remove the script if it is ours, and return what to say, which is nothing if it is not."""
    if not _is_ours(path := _place()):
        return ""
    path.unlink()
    return f"Removed {path}."
