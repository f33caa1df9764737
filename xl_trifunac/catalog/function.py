"""The declaration of one worksheet function."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..models.base import Values
from .arguments import Argument, Samples, Units
from .rules import Caution, Model, Refusal, parameters


class Listing(NamedTuple):
    """The table that a function returns for one scenario when its `key` argument is blank.

    A row holds the label, the result for that value of the key, and the unit if there are `units`.
    """

    key: str
    values: Values
    labels: Sequence[object]
    units: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Function:
    """`model` receives the arguments that its parameters name, and the `fixed` values.

    `beside` computes a first column to stand beside the results. With `whole`, the model returns the rows
    of a table itself.
    """

    name: str
    summary: str
    arguments: tuple[Argument, ...]
    model: Model
    source: str
    example: str
    fixed: dict[str, int] = field(default_factory=dict)
    refusals: tuple[Refusal, ...] = ()
    cautions: tuple[Caution, ...] = ()
    listing: Listing | None = None
    beside: Model | None = None
    whole: bool = False

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return parameters(self.model)

    @cached_property
    def units(self) -> Units | None:
        return next((argument for argument in self.arguments if isinstance(argument, Units)), None)

    @cached_property
    def takes_record(self) -> bool:
        """Whether the first argument is a record's samples. All other functions have a LAMBDA twin."""
        return isinstance(self.arguments[0], Samples)

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"


def names_listing(units: dict[str, str]) -> Listing:
    return Listing("name", list(range(len(units))), list(units), list(units.values()))
