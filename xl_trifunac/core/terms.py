"""Expressions that are written once, and can then be computed with numpy or written as an Excel formula.

A condition such as `arg("distance") < 20` is one, and so is a phrase that quotes some figures.
"""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from .phrases import text_formula
from .wording import Door, Words, worded


@dataclass(frozen=True, eq=False)
class Term:
    """An expression in some variables: the function that computes it from their values, and its formula."""

    compute: Callable[[Mapping[str, Any]], Any]
    formula: str

    def _join(self, other: "Term | float | str", how: Callable[[Any, Any], Any], pattern: str) -> "Term":
        mine = self.compute
        if isinstance(other, Term):
            theirs = other.compute
            return Term(lambda v: how(mine(v), theirs(v)), pattern.format(self.formula, other.formula))
        return Term(lambda v: how(mine(v), other), pattern.format(self.formula, constant(other).formula))

    def __lt__(self, other: "Term | float") -> "Term":
        return self._join(other, operator.lt, "{}<{}")

    def __le__(self, other: "Term | float") -> "Term":
        return self._join(other, operator.le, "{}<={}")

    def __gt__(self, other: "Term | float") -> "Term":
        return self._join(other, operator.gt, "{}>{}")

    def __ge__(self, other: "Term | float") -> "Term":
        return self._join(other, operator.ge, "{}>={}")

    def __and__(self, other: "Term") -> "Term":
        """A spreadsheet's AND works out both sides, and IF only what it needs. So put the cheaper side first."""
        return self._join(other, operator.and_, "IF({},{},FALSE)")

    def __or__(self, other: "Term") -> "Term":
        return self._join(other, operator.or_, "OR({},{})")

    def __mul__(self, other: "Term | float") -> "Term":
        return self._join(other, operator.mul, "{}*{}")

    def equals(self, other: "Term | float | str") -> "Term":
        return self._join(other, operator.eq, "{}={}")

    def differs(self, other: "Term | float | str") -> "Term":
        return self._join(other, operator.ne, "{}<>{}")

    def outside(self, low: "Term | float", high: "Term | float") -> "Term":
        return (self < low) | (self > high)

    def is_unknown(self) -> "Term":
        """The condition that this is no number: NaN in Python, and a text, a blank or an error on a sheet."""
        return Term(lambda v: math.isnan(self.compute(v)), f"NOT(ISNUMBER({self.formula}))")

    def mentions(self, name: str) -> bool:
        return bool(re.search(rf"\b{name}\b", self.formula))

    def written_with(self, cells: Mapping["Term", str]) -> str:
        """Return the formula for a sheet, with a formula of that sheet's in the place of each of some terms."""
        by_text = {term.formula: cell for term, cell in cells.items()}
        terms = "|".join(map(re.escape, sorted(by_text, key=len, reverse=True)))
        return re.sub(rf'"[^"]*"|(?<![\w.])(?:{terms})(?![\w.])', lambda at: by_text.get(at[0], at[0]), self.formula)


def arg(name: str) -> Term:
    return Term(operator.itemgetter(name), name)


def constant(value: float | str) -> Term:
    """Make a term of a number, a truth value or a text. A sheet names any setting in a text by its cell."""
    if isinstance(value, str):
        return Term(lambda _: value, text_formula(worded(value, Door.MENU)))
    return Term(lambda _: value, str(value).upper() if isinstance(value, bool) else f"{value:.15G}")


def phrase(*parts: Term | str) -> Term:
    """Join texts and figures into one text. A figure should be `rounded`, or a typed input."""
    terms = [part if isinstance(part, Term) else constant(part) for part in parts]

    def words(variables: Mapping[str, Any]) -> Words:
        values = (each.compute(variables) for each in terms)
        return Words(*(value if isinstance(value, str) else f"{value:.15g}" for value in values))

    formula = "&".join(each.formula for each in terms)
    return Term(words, f'""&{formula}' if isinstance(parts[0], Term) else formula)


def either(condition: Term, if_so: Term, if_not: Term) -> Term:
    """Take one of two single values."""
    formula = f"IF({condition.formula},{if_so.formula},{if_not.formula})"
    return Term(lambda v: (if_so if condition.compute(v) else if_not).compute(v), formula)


def rounded(figure: Term, decimals: int, towards: int = 0) -> Term:
    """Round a figure to the nearest, or with `towards` -1 or 1 down or up, so that it never crosses a limit."""
    shift = towards * 0.499999 * 10.0**-decimals
    formula = f"ROUND({figure.formula}{f'{shift:+.15G}' if towards else ''},{decimals})"
    return Term(lambda v: round(figure.compute(v) + shift, decimals), formula)


def percent(share: Term, towards: int = 0) -> Term:
    """Word a share as a percentage, to a tenth."""
    return phrase(rounded(share * 100, 1, towards), "%")
