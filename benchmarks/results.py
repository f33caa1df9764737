"""The three kinds of result that a benchmark gives, each as a row of a table."""

from typing import NamedTuple

from .timing import shown


def _met(holds: bool) -> str:
    return "yes" if holds else "**no**"


class Wait(NamedTuple):
    """How many seconds a user waits for something."""

    what: str
    seconds: float

    def row(self) -> tuple[str, ...]:
        return self.what, shown(self.seconds)


class Comparison(NamedTuple):
    """Our seconds and a peer's for the same work, and the `least` number of times faster that we aim to be."""

    what: str
    ours: float
    peer: str
    theirs: float
    least: float

    def figures(self) -> tuple[str, ...]:
        faster = self.theirs / self.ours
        times = f"{faster:,.0f}" if faster >= 100 else f"{faster:.1f}"
        return self.what, shown(self.ours), f"{self.peer}: {shown(self.theirs)}", times

    def row(self) -> tuple[str, ...]:
        return *self.figures(), f"at least {self.least:.3g}", _met(self.theirs / self.ours >= self.least)


class Limit(NamedTuple):
    """A figure that must stay at or under `most`, such as the growth of time or memory with the size of the work."""

    what: str
    figure: float
    most: float

    @property
    def holds(self) -> bool:
        return self.figure <= self.most

    def row(self) -> tuple[str, ...]:
        return self.what, f"{self.figure:.3g}", f"at most {self.most:g}", _met(self.holds)


Result = Wait | Comparison | Limit
