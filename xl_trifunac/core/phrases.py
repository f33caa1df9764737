"""Shorten long lists for messages."""

from collections.abc import Sequence


def first_few(items: Sequence[str], most: int) -> list[str]:
    """The first `most` items, and then a count of any others, such as "and 2 more"."""
    others = len(items) - most
    return [*items[:most], f"and {others} more"] if others > 0 else list(items)


def listed(items: Sequence[str], most: int) -> str:
    """`first_few` within a sentence: "a, b, c and 2 more"."""
    few = first_few(items, most)
    return " ".join([", ".join(few[:most]), *few[most:]])
