"""Working arrays that are used again from call to call.

The system hands out large blocks of memory afresh, a page at a time, which can take as long as the sums done in them.
"""

import math
import threading
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

MOST_KEPT_BYTES = 4_000_000
Kind = TypeVar("Kind", bound=np.generic)


class Scratch(threading.local):
    """The memory for one working array. Each thread has its own."""

    def __init__(self) -> None:
        self._memory = np.empty(0, np.uint8).data

    def empty(self, shape: tuple[int, ...], kind: type[Kind]) -> NDArray[Kind]:
        """As `np.empty`, but the array is good only until the next call."""
        size = math.prod(shape) * np.dtype(kind).itemsize
        if size > MOST_KEPT_BYTES:
            return np.empty(shape, kind)
        if size > len(self._memory):
            self._memory = np.empty(size, np.uint8).data
        return np.ndarray(shape, kind, self._memory)
