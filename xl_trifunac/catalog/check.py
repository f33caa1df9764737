"""TRIFUNAC_CHECK: a call's problems and cautions in words."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arguments import Cells, Choice
from ..core.cells import Problem, is_blank
from ..core.phrases import first_few
from .evaluate import cautions, common_shape, evaluate
from .function import Function

NAME = "TRIFUNAC_CHECK"
SUMMARY = 'Says "OK", or why a call fails or where it extrapolates. Give the function\'s name, then its arguments.'
EXAMPLE = 'TRIFUNAC_CHECK("PEAK_ACC",6.5,20,0,"H",90)'
MOST_ARGUMENTS = 10
LONGEST = 254
"""Excel refuses an array that holds a longer text."""
OK = "OK"


def function_argument(functions: Mapping[str, Function]) -> Choice:
    options: dict[int, tuple[str, ...]] = {code: (name,) for code, name in enumerate(functions)}
    return Choice("function", "Function to check", options, numeric=False, summary='a name such as "PEAK_ACC"')


def _within_an_array(notes: Sequence[str]) -> str:
    """Join as many whole notes as fit in a cell of an array, and count the others."""
    kept = len(notes)
    while kept > 1 and len("; ".join(first_few(notes, kept))) > LONGEST:
        kept -= 1
    return "; ".join(first_few(notes, kept))[:LONGEST] or OK


def _verdicts(function: Function, given: Sequence[object]) -> Any:
    """The verdict on a call, or an array of verdicts on its elements."""
    outcome = evaluate(function, given, with_cautions=True)
    if outcome.failed:
        return outcome.problems.why[:LONGEST]
    found = cautions(function, outcome)
    if outcome.listed or function.whole or not np.ndim(outcome.values):  # one scenario, so one verdict
        gaps = [] if outcome.problems is None else [problem.why for problem in outcome.problems[outcome.bad]]
        return "; ".join([*(text for _, text in found), *gaps[:1]]) or OK
    pattern = np.zeros(np.shape(outcome.values), int)
    for bit, (mask, _) in enumerate(found):
        pattern = pattern + mask * (1 << bit)
    patterns, which = np.unique(pattern, return_inverse=True)
    texts = [
        _within_an_array([text for bit, (_, text) in enumerate(found) if each >> bit & 1]) for each in patterns.tolist()
    ]
    verdicts = np.array(texts, object)[which.reshape(np.shape(pattern))]
    if outcome.problems is not None:
        verdicts[outcome.bad] = [problem.why[:LONGEST] for problem in outcome.problems[outcome.bad]]
    return verdicts


def check(functions: Mapping[str, Function], which: Choice, name: object, given: Sequence[object]) -> Any:
    """A verdict, or an array of them. An element whose function is unknown holds a `Problem` instead."""
    given = list(given)
    while given and is_blank(given[-1]):
        given.pop()
    by_code = list(functions.values())
    parsed = which.parse(name)
    if not isinstance(name, Cells):
        return parsed.problems if parsed.bad else _verdicts(by_code[parsed.values], given)
    by_function = {code: np.array(_verdicts(by_code[code], given), object) for code in np.unique(parsed.values)}
    shape = common_shape([name, *(Cells((), each.shape) for each in by_function.values())])
    if isinstance(shape, Problem):
        return shape.why
    verdicts = np.full(shape, None)
    for code, each in by_function.items():
        np.copyto(verdicts, each, where=parsed.values == code)
    for position, verdict in np.ndenumerate(verdicts):
        if len(verdict) > LONGEST:
            verdicts[position] = _within_an_array(verdict.split("; "))
    np.copyto(verdicts, parsed.problems, where=parsed.bad)
    return verdicts
