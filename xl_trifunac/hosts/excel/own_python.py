"""What is special to the Windows folder that brings its own Python."""

from pathlib import Path

SHORTCUT = "Trifunac prompt.lnk"


def is_in_the_folder(interpreter: Path) -> bool:
    """Whether a Python is that folder's. Only an embeddable Python has a ._pth file."""
    return any(interpreter.parent.glob("python3*._pth"))


def make_shortcut(prompt: Path) -> Path:
    """Put a shortcut to a batch file on this user's desktop, and return its path."""
    import pythoncom
    from win32comext.shell import shell, shellcon

    path = Path(shell.SHGetFolderPath(0, shellcon.CSIDL_DESKTOPDIRECTORY, None, 0), SHORTCUT)
    link = pythoncom.CoCreateInstance(shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink)
    link.SetPath(str(prompt))
    link.SetWorkingDirectory(str(prompt.parent))
    link.QueryInterface(pythoncom.IID_IPersistFile).Save(str(path), 0)
    return path
