"""The whole-number codes of the papers. Their values enter the equations, as s, s_L and v."""

from enum import IntEnum


class Site(IntEnum):
    ALLUVIUM = 0
    INTERMEDIATE = 1
    ROCK = 2


class Soil(IntEnum):
    ROCK = 0
    STIFF = 1
    DEEP = 2


class Component(IntEnum):
    HORIZONTAL = 0
    VERTICAL = 1


class Quantity(IntEnum):
    DURATION = 0
    INTEGRAL = 1
    RATE = 2


class Mechanism(IntEnum):
    UNSPECIFIED = 0
    STRIKE_SLIP = 1
    NORMAL = 2
    REVERSE = 3


HORIZONTAL, VERTICAL = Component
DURATION, INTEGRAL, RATE = Quantity


def words_of(codes: type[IntEnum]) -> tuple[str, ...]:
    """The words that stand for the codes in tables and formulas, in the codes' order."""
    return tuple(code.name.lower() for code in codes)
