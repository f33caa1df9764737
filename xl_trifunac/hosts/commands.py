"""Command lines that work as they are printed. The set-up does not put xl-trifunac on the PATH."""

import os
import shlex
import sys


def python_command(interpreter: str, *arguments: str) -> str:
    """Spell a command line for a Python, quoted so that this system's shells accept it."""
    if os.name != "nt":
        return shlex.join([interpreter, *arguments])
    # PowerShell takes a line that starts with a quote for text. Quotes after the drive suit it and cmd alike.
    drive, rest = os.path.splitdrive(interpreter)
    program = f'{drive}\\"{rest[1:]}"' if any(mark in rest for mark in " &()';,") else interpreter
    return " ".join([program, *arguments])


def command(*arguments: str) -> str:
    """The xl-trifunac command of this Python."""
    return python_command(sys.executable, "-m", "xl_trifunac", *arguments)
