"""Parse a formula into a tree of tuples, for the calculator."""

from functools import lru_cache
from typing import Any, TypeAlias

from .formula import Area, Error, Token, tokens, unprefixed

Node: TypeAlias = tuple[Any, ...]
"""("value", x), ("array", rows), ("range", sheet, area), ("name", sheet, name) or ("call", name, *arguments)."""

_BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_END = Token("end", "")


class Unsupported(Exception):
    """The formula uses something that the calculator does not know."""


class _Parser:
    def __init__(self, formula: str) -> None:
        self.rest = [_END, *(token for token in reversed(tokens(formula)) if token.kind != "space")]

    def take(self, *marks: str) -> str | None:
        return self.rest.pop().text if self.rest[-1].kind == "mark" and self.rest[-1].text in marks else None

    def expect(self, mark: str) -> None:
        if not self.take(mark):
            raise Unsupported(f"{self.rest[-1].text} where {mark} belongs")

    def expression(self, weakest: int = 1) -> Node:
        node = self.operand()
        while self.rest[-1].kind == "mark" and _BINDING.get(self.rest[-1].text, 0) >= weakest:
            mark = self.rest.pop().text
            node = ("call", mark, node, self.expression(_BINDING[mark] + 1))
        return node

    def operand(self) -> Node:
        if sign := self.take("-", "+"):  # in Excel, a sign binds tighter than a power
            return ("call", "-", ("value", 0.0), self.operand()) if sign == "-" else self.operand()
        node = self.atom()
        return ("call", "/", node, ("value", 100.0)) if self.take("%") else node

    def atom(self) -> Node:
        if self.take("("):
            node = self.expression()
            self.expect(")")
            return node
        if self.take("{"):
            return self.array()
        sheet = unprefixed(self.rest.pop().text) if self.rest[-1].kind == "prefix" else None
        kind, text = self.rest.pop()
        if kind == "function" and sheet is None:
            return self.call(text.upper().removeprefix("_XLFN."))
        if kind == "range":
            return ("range", sheet, Area.of(text))
        if kind == "name":
            return ("value", text.upper() == "TRUE") if text.upper() in ("TRUE", "FALSE") else ("name", sheet, text)
        if kind == "text":
            return ("value", text[1:-1].replace('""', '"'))
        if kind in ("number", "error"):
            return ("value", float(text) if kind == "number" else Error(text))
        raise Unsupported(text or "an unfinished formula")

    def call(self, name: str) -> Node:
        self.expect("(")
        arguments: list[Node] = []
        while not self.take(")"):
            if arguments:
                self.expect(",")
            arguments.append(("value", None) if self.rest[-1].text in (",", ")") else self.expression())
        return ("call", name, *arguments)

    def array(self) -> Node:
        rows: list[list[object]] = [[]]
        while True:
            sign = self.take("-")
            value = self.atom()[1]
            rows[-1].append(-value if sign else value)
            if self.take(";"):
                rows.append([])
            elif not self.take(","):
                self.expect("}")
                return ("array", rows)


@lru_cache(maxsize=256)
def parse(formula: str) -> Node:
    """Parse a formula into a tree of `Node`s, or raise `Unsupported`."""
    parser = _Parser(formula.removeprefix("="))
    node = parser.expression()
    if parser.rest[-1] is not _END:
        raise Unsupported(parser.rest[-1].text)
    return node
