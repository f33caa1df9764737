"""The codes' rules for a suite. They come from secondary sources, and have not been held against the standards."""

from enum import StrEnum
from typing import NamedTuple

SHORTEST, LONGEST = 0.2, 2.0
"""The ends of the range of periods, as multiples of the structure's."""
LEAST_UPPER_FACTOR = 1.5
"""ASCE 7 allows this in the place of `LONGEST`, where it is justified."""
MOST_DIRECTION_BIAS = 0.1
"""ASCE 7's limit on how far the mean along one direction may lie from the mean of both."""
CODE_DAMPING = 0.05
CAVEAT = "The rule is taken from secondary sources, and has not been checked against the standard's text."
NOT_A_RULE = "These lines are common to most codes, but are not the whole rule of any."
ARTIFICIAL = "Eurocode 8 asks artificial motions for a stationary part of 10 s, which these lack"


class RuleName(StrEnum):
    """The word for each rule on the command line."""

    asce7 = "asce7"
    ec8 = "ec8"
    none = "none"


class Rule(NamedTuple):
    """What a code asks of a suite.

    The suite's mean spectrum over the target must be at least `floor` everywhere (`floor_if_matched` for matched
    motions). It is also brought to `average` on average, which ASCE 7 demands, and which under Eurocode 8 is good
    practice. With `on_rotd100` the members are pairs, judged by their RotD100; else each direction's components are
    judged, and so is their mean peak acceleration.
    """

    name: RuleName
    label: str
    title: str
    least_size: int
    usual_size: int
    floor: float
    floor_if_matched: float
    average: float
    on_rotd100: bool


ASCE = Rule(RuleName.asce7, "ASCE 7", "ASCE 7-16 and 7-22, section 16.2", 11, 11, 0.9, 1.1, 1.0, on_rotd100=True)
EUROCODE = Rule(RuleName.ec8, "Eurocode 8", "EN 1998-1, section 3.2.3.1", 3, 7, 0.9, 0.9, 1.0, on_rotd100=False)
RULES = {rule.name: rule for rule in (ASCE, EUROCODE)}
