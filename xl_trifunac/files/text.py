"""Read a text file however it was saved: any usual encoding, any line ends."""

import codecs
import locale
import re
import sys
from typing import NamedTuple

from ..core import settings
from ..core.errors import NoSamples, TrifunacError
from ..core.wording import Words, unless_in_a_menu

LEGACY = locale.getencoding() if sys.platform == "win32" else "cp1252"
"""The code page in which this computer's Excel would have saved a CSV file."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Text(NamedTuple):
    """A file's decoded text. Its encoding was `guessed` if nothing marked it and it was not UTF-8."""

    text: str
    guessed: bool


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:2000:2], data[1:2000:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _legacy(data: bytes) -> str:
    """UTF-8 with a stray byte or two is still UTF-8."""
    text = data.decode("utf-8", "replace")
    strays = text.count("\ufffd")
    return text if len(text) - len(text.encode("ascii", "ignore")) > 3 * strays else data.decode(LEGACY, "replace")


def decode(data: bytes, encoding: str | None = None) -> Text:
    """The text, with plain line ends. A file with no mark that is not UTF-8 is read in `LEGACY`."""
    encoding = _marked_encoding(data) or encoding
    guessed = False
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError as error:
        raise TrifunacError(f"there is no encoding called {encoding}; give one such as cp1252 or utf-8") from error
    except UnicodeError as error:
        if encoding:
            cure = unless_in_a_menu("give another ", settings.ENCODING, instead="save it again as text")
            raise TrifunacError(Words(f"the file is not valid {encoding} text; ", cure)) from error
        text, guessed = _legacy(data), True
    text = text.lstrip("\ufeff")
    if "\x00" in text or "\x1a" in text:  # padding at the end, perhaps with a last line end
        text = text.rstrip("\x00\x1a\r\n ") + "\n"
    if "\x00" in text:
        raise NoSamples("this is not a text file; save it as text or CSV")
    return Text(re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text, guessed)
