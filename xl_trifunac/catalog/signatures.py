"""Give generated Python functions the names, parameters and help of their declarations."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from . import Entry, check


def declared(entry: Entry, name: str, module: str, body: Callable[..., Any]) -> Callable[..., Any]:
    """A function with the entry's signature that hands its arguments to `body` by position."""
    kind = Parameter.POSITIONAL_OR_KEYWORD
    parameters = [Parameter(a.name, kind, default=None if a.optional else Parameter.empty) for a in entry.arguments]
    fewest, most = sum(not argument.optional for argument in entry.arguments), len(parameters)
    if entry.name == check.NAME:
        parameters.append(Parameter("arguments", Parameter.VAR_POSITIONAL))
        most += check.MOST_ARGUMENTS
    signature = Signature(parameters)

    def function(*by_position: object, **by_name: object) -> Any:
        if by_name or not fewest <= len(by_position) <= most:
            bound = signature.bind(*by_position, **by_name)
            bound.apply_defaults()
            by_position = bound.args
        return body(*by_position)

    lines = "\n".join(f"{argument.name}\n    {argument.help}" for argument in entry.arguments)
    function.__doc__ = f"{entry.summary}\n\nSource: {entry.source}.\n\nParameters\n----------\n{lines}\n"
    function.__name__ = function.__qualname__ = name
    function.__module__ = module
    function.__dict__["__signature__"] = signature
    function.__annotations__ = {}  # xlwings would read them as converters
    return function
