"""Read a file within a limit; write one whole or not at all, and never over another one unasked."""

import os
import uuid
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from .errors import TrifunacError


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """Return a file's content, refusing one that is empty, unreadable or over a size in MB."""
    most_bytes = most_megabytes * 10**6
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > most_bytes else file.read(size + 1)
            if len(data) > size:  # a pipe has no size, and a file may grow
                data += file.read(most_bytes + 1 - len(data))
    except OSError as error:
        raise TrifunacError(f"cannot be read: {error.strerror}") from error
    if max(size, len(data)) > most_bytes:
        raise TrifunacError(f"the file is larger than the limit of {most_megabytes} MB")
    if not data:
        raise TrifunacError("the file is empty")
    return data


def check_target(path: Path, suffixes: tuple[str, ...], force: bool, inputs: Iterable[Path] = ()) -> None:
    """Refuse a bad output path before any slow work is done."""
    if path.suffix.lower() not in suffixes:
        raise TrifunacError(f"{path}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise TrifunacError(f"{path}: there is no folder {path.parent}")
    if path.is_dir():
        raise TrifunacError(f"{path} is a folder")
    if path.exists():
        if any(each.exists() and path.samefile(each) for each in inputs):
            raise TrifunacError(f"{path} is also an input, which is never overwritten; choose another name")
        if not force:
            raise TrifunacError(f"{path} exists; choose another name, or give --force to replace it")


def write_whole(path: Path, data: bytes) -> None:
    """Write a file beside its place, and then move it there, so that a failure leaves the old one as it was."""
    partial = path.with_name(f".{uuid.uuid4().hex[:12]}.tmp")
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except PermissionError as error:
        if not os.path.lexists(partial):
            raise TrifunacError(f"{path} cannot be written: its folder is read-only; choose another") from error
        raise TrifunacError(f"{path} cannot be written. If Excel has it open, close Excel and try again") from error
    except OSError as error:
        raise TrifunacError(f"{path} cannot be written: {error.strerror}") from error
    finally:
        with suppress(OSError):
            partial.unlink()


def real_path(path: Path) -> Path:
    """Return a path with its links followed. Unlike `Path.resolve`, this does not fail on a loop of links."""
    return Path(os.path.realpath(path))
