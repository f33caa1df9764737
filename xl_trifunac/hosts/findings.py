"""What a host's doctor reports."""

import math
from typing import NamedTuple


class Finding(NamedTuple):
    """Something that is right if it has no `cure`."""

    what: str
    cure: str = ""

    def __str__(self) -> str:
        return f"PROBLEM  {self.what}\n         {self.cure}" if self.cure else f"ok       {self.what}"


def agree(found: object, expected: object) -> bool:
    if isinstance(found, float) and isinstance(expected, float):
        return math.isclose(found, expected, rel_tol=1e-9)
    return found == expected
