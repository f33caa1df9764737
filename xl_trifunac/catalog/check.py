"""TRIFUNAC_CHECK: a call's problems and cautions in words."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arguments import Cells, Choice
from ..core.cells import Problem, is_blank
from ..core.notes import Note, in_full
from ..core.phrases import sentence
from .evaluate import cautions, common_shape, evaluate
from .function import Function

NAME = "TRIFUNAC_CHECK"
SUMMARY = 'Says "OK", or why a call fails or where it extrapolates. Give the function\'s name, then its arguments.'
EXAMPLE = 'TRIFUNAC_CHECK("PEAK_ACC",6.5,20,0,"H",90)'
MOST_ARGUMENTS = 10
LONGEST = 254
"""Excel refuses an array that holds a longer text."""
OK = "OK"
REASONS_LEFT_OUT = "Check this case alone for the reasons."
MORE_LEFT_OUT = "There are more cautions: check this case alone."


def function_argument(functions: Mapping[str, Function]) -> Choice:
    options: dict[int, tuple[str, ...]] = {code: (name,) for code, name in enumerate(functions)}
    return Choice("function", "Function to check", options, numeric=False, summary='a name such as "PEAK_ACC"')


def _verdict(notes: Sequence[Note], gaps: Sequence[str], in_array: bool) -> str:
    """Put one case's notes into words, with any sentence on the gaps in its table.

    Where they are too long for a cell of an array, each keeps only its headline, so that no warning is lost.
    Only the hazard functions can have so many that even those do not fit.
    """
    whole = " ".join(filter(None, [in_full(notes), *gaps]))
    if not in_array or len(whole) <= LONGEST:
        return whole or OK
    brief = [*(f"{note.headline}." for note in notes), *gaps]
    shorter_and_shorter = (
        [*brief, REASONS_LEFT_OUT],
        brief,
        *([*brief[:kept], MORE_LEFT_OUT] for kept in reversed(range(len(brief)))),
    )
    return next(words for words in map(" ".join, shorter_and_shorter) if len(words) <= LONGEST)


def _verdicts(function: Function, given: Sequence[object], in_array: bool = False) -> Any:
    """Return the verdict on a call, or an array of verdicts on its elements."""
    outcome = evaluate(function, given, with_cautions=True)
    if outcome.failed:
        return function.in_words(outcome.problems)[: LONGEST if in_array else None]
    found = cautions(function, outcome)
    problems = () if outcome.problems is None else outcome.problems[outcome.bad]
    if outcome.listed or function.whole or not np.ndim(outcome.values):  # one scenario, so one verdict
        return _verdict([note for _, note in found], list(map(function.in_words, problems[:1])), in_array)
    pattern = np.zeros(np.shape(outcome.values), int)
    for bit, (mask, _) in enumerate(found):
        pattern = pattern + mask * (1 << bit)
    patterns, which = np.unique(pattern, return_inverse=True)
    texts = [
        _verdict([note for bit, (_, note) in enumerate(found) if each >> bit & 1], (), in_array=True)
        for each in patterns.tolist()
    ]
    verdicts = np.array(texts, object)[which.reshape(np.shape(pattern))]
    if len(problems):
        words = {problem: function.in_words(problem)[:LONGEST] for problem in set(problems)}
        verdicts[outcome.bad] = [words[problem] for problem in problems]
    return verdicts


def check(functions: Mapping[str, Function], which: Choice, name: object, given: Sequence[object]) -> Any:
    """Return a verdict, or an array of them. An element whose function is unknown holds a `Problem` instead."""
    given = list(given)
    while given and is_blank(given[-1]):
        given.pop()
    by_code = list(functions.values())
    parsed = which.parse(name)
    if not isinstance(name, Cells):
        return parsed.problems if parsed.bad else _verdicts(by_code[parsed.values], given)
    codes = np.unique(parsed.values)
    by_function = {code: np.array(_verdicts(by_code[code], given, in_array=True), object) for code in codes}
    shape = common_shape([name, *(Cells((), each.shape) for each in by_function.values())])
    if isinstance(shape, Problem):
        return sentence(shape.why)
    verdicts = np.full(shape, None)
    for code, each in by_function.items():
        np.copyto(verdicts, each, where=parsed.values == code)

    np.copyto(verdicts, parsed.problems, where=parsed.bad)
    return verdicts
