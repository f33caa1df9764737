"""The text of formulas: tokens that join back to the same text, cell addresses, and Excel's file prefixes."""

import re
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

_CELL = r"\$?[A-Za-z]{1,3}\$?\d+"
_AREA = re.compile(rf"{_CELL}(:{_CELL})?")
_TOKEN = re.compile(
    rf"""(?P<text>"(?:[^"]|"")*")
    |(?P<error>\#(?:N/A|GETTING_DATA|[A-Z][A-Z/0]+[!?]))
    |(?P<prefix>(?:'(?:[^']|'')*'|\[[^\[\]]+\][\w.:]*|[\w.]+)!)
    |(?P<columns>\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\])
    |(?P<range>{_CELL}(?::{_CELL})?(?![\w.(!]))
    |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)
    |(?P<function>[\w\\][\w.\\?]*(?=\())
    |(?P<name>[\w\\][\w.\\?]*)
    |(?P<space>\s+)
    |(?P<mark><>|<=|>=|.)""",
    re.VERBOSE | re.DOTALL,
)
NEWER_FUNCTIONS = frozenset(
    [
        "LAMBDA",
        "LET",
        "MAP",
        "REDUCE",
        "ISOMITTED",
        "SEQUENCE",
        "HSTACK",
        "TOCOL",
        "XMATCH",
        "NUMBERVALUE",
        "UNICHAR",
        "NORM.S.INV",
        "NORM.S.DIST",
    ]
)
"""Those of the functions that we write which Excel stores with the prefix _xlfn."""


class Token(NamedTuple):
    kind: str
    text: str


def tokens(formula: str) -> list[Token]:
    return [Token(match.lastgroup or "", match[0]) for match in _TOKEN.finditer(formula)]


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def literal(value: object) -> str:
    """A value as a formula spells it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return value if isinstance(value, Error) else quoted(value)
    return str(value).upper().removesuffix(".0")


class Error(str):
    """An Excel error, as against text that spells one."""


class Area(NamedTuple):
    """A rectangle of cells. Rows and columns count from 0, and the last ones are included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, address: str) -> "Area":
        if not _AREA.fullmatch(address):
            raise ValueError(f"{address[:30]} is not the address of cells")
        first, _, last = address.upper().partition(":")
        (r1, c1), (r2, c2) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last or first)
        return cls(min(r1, r2), min(c1, c2), max(r1, r2), max(c1, c2))

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    def cells(self) -> list[tuple[int, int]]:
        return [(r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1)]

    def address(self, fixed: bool = False) -> str:
        first = xl_rowcol_to_cell(self.top, self.left, fixed, fixed)
        return first if self.shape == (1, 1) else f"{first}:{xl_rowcol_to_cell(self.bottom, self.right, fixed, fixed)}"


def sheet_prefix(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'!"


def unprefixed(prefix: str) -> str:
    """The sheet or file that a prefix such as 'My sheet'! names."""
    name = prefix.removesuffix("!")
    return name[1:-1].replace("''", "'") if name.startswith("'") else name
