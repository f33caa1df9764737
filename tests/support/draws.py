"""Seeded arguments for any function: mostly valid, with limits, words, blanks and every kind of bad cell."""

from xl_trifunac.core.arguments import Choice, Number
from xl_trifunac.xlsx.formula import Error

BAD = [
    None,
    "",
    "  ",
    "abc",
    True,
    -1.0,
    1e6,
    90.0,
    0.0,
    "1,234",
    "1.2.3",
    "1-2",
    "*",
    Error("#DIV/0!"),
    Error("#N/A"),
]
SPELLINGS = [
    "m/s^2",
    "M/S²",
    "cm/sec/sec",
    "Gal",
    "inches per second",
    "feet",
    "metres",
    "m s-2",
    "g s",
    "furlongs",
    "ft/sec",
]
USUAL_LIMITS = {
    "peak": (0.01, 500),
    "seconds": (1, 80),
    "sigmas": (-2, 2),
    "rigidity": (5e10, 5e11),
    "duration": (1, 40),
}


def _number(random, argument):
    low, high = USUAL_LIMITS.get(argument.name, (argument.low, argument.high))
    kind = random.random()
    if kind < 0.06:
        return float(random.choice([argument.low, argument.high]))
    if argument.name in ("periods", "peak") or (argument.name in ("distance", "depth") and kind < 0.7):
        low = max(low, 0.01)
        value = low * (high / low) ** random.random()
    else:
        value = random.uniform(low, high)
    if kind > 0.95:
        return random.choice(
            [f"{value:.2f}", f" {value:.2f} ".replace(".", ","), f"{value:.3e}", f"{value * 100:.0f}%"]
        )
    return float(round(value)) if kind > 0.9 else value


def draw(random, argument, bad=0.04):
    if random.random() < bad:
        return random.choice(BAD)
    if isinstance(argument, Number):
        return _number(random, argument)
    assert isinstance(argument, Choice)
    code, words = random.choice(list(argument.options.items()))
    if argument.name == "units" and random.random() < 0.25:
        return random.choice([*SPELLINGS, None, None, None])
    if argument.numeric and (not words or random.random() < 0.5):
        return random.choice([float(code), str(code)])
    return random.choice([str.upper, str.lower, " {} ".format])(random.choice(words))
