"""The time and memory that a call is expected to take, so that too large a one is refused before it starts."""

from typing import NamedTuple

MOST_SECONDS, MOST_GIGABYTES = 20, 1
NANOSECOND = 1e-9


class Workload(NamedTuple):
    """An estimate for an ordinary laptop. It depends on the arguments alone, so every computer refuses alike."""

    seconds: float
    gigabytes: float = 0.0

    def excess(self) -> str:
        """Say which limit the call would pass, or "" if it is within both."""
        if self.gigabytes > MOST_GIGABYTES:
            return f"this call would need about {self.gigabytes:.1f} GB of memory, and the limit is {MOST_GIGABYTES} GB"
        if self.seconds > MOST_SECONDS:
            return f"this call would take about {self.seconds:,.0f} s, and the limit is {MOST_SECONDS} s"
        return ""
