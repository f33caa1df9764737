"""Conditions under which a result is refused or flagged.

Each is a `Term`, so it tests numpy arrays and gives the same test as an Excel formula for the portable edition.
"""

import operator
from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from ..core.cells import NUM, Problem
from ..core.notes import Note
from ..core.terms import Term as Term
from ..core.terms import arg as arg

Model = Callable[..., Any]


def parameters(model: Model) -> tuple[str, ...]:
    return model.__code__.co_varnames[: model.__code__.co_argcount]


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
