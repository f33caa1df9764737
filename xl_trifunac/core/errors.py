"""The package's exceptions and warnings."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from . import settings
from .wording import Words, unless_in_a_menu

NO_MEMORY = "the computer ran out of memory, and no file was changed; close other programs, and try again"


class TrifunacError(ValueError):
    """Bad input. The message names the cause and is fit to show to a user."""

    @property
    def words(self) -> str:
        """The message. Unlike `str(error)`, it keeps each door's name for any setting."""
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], str) else str(self)


class NoSamples(TrifunacError):
    """A file holds no table of numbers, and is in no format of accelerograms."""


class NotAcceleration(TrifunacError):
    """A file holds something else, such as the velocity or the spectra of a recording."""


def _restored(kind: type[TrifunacError], arguments: tuple[object, ...]) -> TrifunacError:
    """Make an error that has those arguments, without calling its __init__."""
    return kind.__new__(kind, *arguments)


class NotStated(TrifunacError):
    """A file leaves out something that the user can give with an option."""

    def __init__(self, cause: str, option: str, example: str) -> None:
        super().__init__(Words(cause, unless_in_a_menu("; give ", settings.option(option), f" ({example})")))
        self.option, self.question = option, f"{cause[0].upper()}{cause[1:]}. Type the {option} ({example}):"

    def __reduce__(self) -> tuple[Any, ...]:
        """Let the error pass between processes, though its arguments are not those that it was made with."""
        return _restored, (type(self), self.args), vars(self)


class Unreadable(NotStated):
    """A file seems to state something in words that are not known. An option may not silently take its place."""

    def __init__(self, what: str, words: str, option: str, example: str) -> None:
        super().__init__(
            f'the file seems to state {what} as "{words.strip()[:80]}", which cannot be read', option, example
        )
        self.args = (Words(self.words, unless_in_a_menu(" with ", settings.OVERRIDE)),)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Name the file in any error that is raised inside."""
    try:
        yield
    except TrifunacError as error:
        error.args = (Words(f"{path}: ", error.words),)
        raise


class ExtrapolationWarning(UserWarning):
    """A result lies outside the papers' data, is known to be biased, or is missing from a table."""
