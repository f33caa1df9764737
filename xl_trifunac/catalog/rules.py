"""Conditions under which a result is refused or flagged.

A condition is written once, as `arg("distance") < 20`. It can then test numpy arrays, and it carries the
same test as an Excel formula for the portable edition.
"""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from ..core.cells import NUM, Problem
from ..core.notes import Note

Model = Callable[..., Any]


def parameters(model: Model) -> tuple[str, ...]:
    return model.__code__.co_varnames[: model.__code__.co_argcount]


@dataclass(frozen=True, eq=False)
class Term:
    """An expression in a call's variables, which can be computed with numpy or written as an Excel formula."""

    compute: Callable[[Mapping[str, Any]], Any]
    formula: str

    def _join(self, other: "Term | float", how: Model, pattern: str) -> "Term":
        mine = self.compute
        if isinstance(other, Term):
            theirs = other.compute
            return Term(lambda v: how(mine(v), theirs(v)), pattern.format(self.formula, other.formula))
        return Term(lambda v: how(mine(v), other), pattern.format(self.formula, f"{other:G}"))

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

    def equals(self, other: "Term | float") -> "Term":
        return self._join(other, operator.eq, "{}={}")

    def differs(self, other: "Term | float") -> "Term":
        return self._join(other, operator.ne, "{}<>{}")

    def outside(self, low: float, high: float) -> "Term":
        return (self < low) | (self > high)

    def mentions(self, name: str) -> bool:
        return bool(re.search(rf"\b{name}\b", self.formula))

    def written_with(self, cells: Mapping["Term", str]) -> str:
        """Return the formula for a sheet, with a formula of that sheet's in the place of each of some terms."""
        by_text = {term.formula: cell for term, cell in cells.items()}
        terms = "|".join(map(re.escape, sorted(by_text, key=len, reverse=True)))
        return re.sub(rf'"[^"]*"|(?<![\w.])(?:{terms})(?![\w.])', lambda at: by_text.get(at[0], at[0]), self.formula)


def arg(name: str) -> Term:
    return Term(operator.itemgetter(name), name)


def computed(model: Model, **fixed: float) -> Term:
    """A model's value on the arguments of the same names. In a formula it is the LAMBDA `tf.<model's name>`."""
    names = parameters(model)
    listed = ",".join(str(fixed.get(name, name)) for name in names)
    return Term(
        lambda v: model(*[fixed[name] if name in fixed else v[name] for name in names]),
        f"tf.{model.__name__}({listed})",
    )


RESULT = arg("result")
RESULT_IN_CM = Term(operator.itemgetter("result_in_cm"), "result*INDEX(tf.units.size,units+1)")
"""The result before it is converted to the units that the call asks for."""
NO_RESULT = Term(lambda v: v["result"] != v["result"], "ISERROR(result)")


class Refusal(NamedTuple):
    """Valid arguments whose result has no meaning."""

    when: Term
    problem: Problem


def refuse(when: Term, why: str, error: str = NUM) -> Refusal:
    return Refusal(when, Problem(error, why))


class Errs(StrEnum):
    """The way in which a result is known to err."""

    HIGH = "too high"
    LOW = "too low"
    LONG = "too long"
    SHORT = "too short"


class Caution(NamedTuple):
    """A result that is returned, but lies outside the papers' data, is known to be biased, or ignores an argument.

    A default table is meant to span a whole band, so a caution about that band's ends is not `in_table`. A function
    that has no LAMBDA may give a `detail`, which fills the {} in the note from the call's variables and the mask.
    The sheets' short verdicts read `errs` and `is_extrapolated`, which the cautions on peaks and durations have.
    """

    when: Term
    note: Note
    in_table: bool = True
    detail: Callable[[Mapping[str, Any], Any], str] | None = None
    errs: Errs | None = None
    is_extrapolated: bool = False

    def note_for(self, variables: Mapping[str, Any], mask: Any) -> Note:
        """Return the caution's note for one call."""
        return self.note.filled(self.detail(variables, mask)) if self.detail else self.note

    def only_if(self, condition: Term) -> "Caution":
        """Return the same caution, for the calls that also meet a condition."""
        return self._replace(when=self.when & condition)


def flag(when: Term, headline: str, reason: str, advice: str = "", in_table: bool = True) -> Caution:
    """Declare a caution by the three parts of its note."""
    return Caution(when, Note(headline, reason, advice), in_table)


def extrapolated(when: Term, where: str, reason: str, advice: str) -> Caution:
    """Declare the caution that a result is extrapolated somewhere, such as "under M 4"."""
    return Caution(when, Note(f"Extrapolated {where}", reason, advice), is_extrapolated=True)


def biased(when: Term, errs: Errs, where: str, reason: str, advice: str, is_extrapolated: bool = False) -> Caution:
    """Declare the caution that a result likely errs one way somewhere, where it may also be extrapolated."""
    headline = f"{'Extrapolated and likely' if is_extrapolated else 'Likely'} {errs} {where}"
    return Caution(when, Note(headline, reason, advice), errs=errs, is_extrapolated=is_extrapolated)


def unused(name: str, when: Term, why: str) -> Caution:
    """Declare the caution that an argument which was given has no effect on the result."""
    return flag(when, f"The argument {name} is not used", why, "You can leave it blank.", in_table=False)
