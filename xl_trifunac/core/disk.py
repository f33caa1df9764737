"""Read a file within a limit; write one whole or not at all, and never over another one unasked."""

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from . import settings
from .errors import TrifunacError
from .wording import Words, unless_in_a_menu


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
        raise TrifunacError(f"the file cannot be read: {error.strerror}") from error
    if max(size, len(data)) > most_bytes:
        raise TrifunacError(f"the file is larger than the limit of {most_megabytes} MB")
    if not data:
        raise TrifunacError("the file is empty; save or download it again")
    return data


def check_target(path: Path, suffixes: tuple[str, ...], force: bool, inputs: Iterable[Path] = ()) -> None:
    """Refuse a bad output path before any slow work is done."""
    if path.suffix.lower() not in suffixes:
        raise TrifunacError(f"{path}: the name must end in {' or '.join(suffixes)}")
    if not path.parent.is_dir():
        raise TrifunacError(f"{path}: there is no folder {path.parent}; make it, or choose another")
    if path.is_dir():
        raise TrifunacError(f"{path} is a folder; give the name of a file")
    if path.exists():
        if any(each.exists() and path.samefile(each) for each in inputs):
            raise TrifunacError(f"{path} is also an input, which is never overwritten; choose another name")
        if not force:
            or_replace = unless_in_a_menu(", or give ", settings.FORCE, " to replace it")
            raise TrifunacError(Words(f"{path} exists; choose another name", or_replace))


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


@contextmanager
def folder_written(folder: Path, files: Mapping[str, bytes]) -> Iterator[None]:
    """Write some files into a folder. If one fails, or the work inside does, the folder is left as it was."""
    is_new = not folder.exists()
    staging = (folder.parent if is_new else folder) / f".{uuid.uuid4().hex[:12]}.tmp"
    new, old = staging / "new", staging / "old"
    planned = [(new, folder)] if is_new else []
    for name in () if is_new else files:  # a namesake is put aside first
        planned += [(folder / name, old / name), (new / name, folder / name)]
    moved: list[tuple[Path, Path]] = []
    try:
        new.mkdir(parents=True)
        old.mkdir()
        for name, data in files.items():
            (new / name).write_bytes(data)
        for source, place in (move for move in planned if os.path.lexists(move[0])):
            source.replace(place)
            moved.append((source, place))
        yield
    except BaseException as error:
        for source, place in reversed(moved):
            place.replace(source)
        if not isinstance(error, OSError):
            raise
        is_in_use = isinstance(error, PermissionError)
        advice = ". If another program has one of its files open, close that" if is_in_use else ""
        raise TrifunacError(f"{folder} cannot be written, and is as it was: {error.strerror}{advice}") from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)
