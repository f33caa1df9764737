"""Work through a long list in several processes."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import parent_process
from typing import TypeVar

from .errors import TrifunacError

Item = TypeVar("Item")
Result = TypeVar("Result")

BATCH = 10
"""Items that go to a process at once."""


def _end_with_the_parent() -> None:
    """Make this worker end when its parent does, even if that is killed."""

    def wait_and_end() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait_and_end, daemon=True).start()


def parallel_map(work: Callable[[Item], Result], items: Sequence[Item], workers: int) -> Iterator[Result]:
    """Yield the result of some work on each item, in order. With fewer than two workers, this process does it all."""
    if workers < 2:
        yield from map(work, items)
        return
    pool = ProcessPoolExecutor(workers, initializer=_end_with_the_parent)
    try:
        yield from pool.map(work, items, chunksize=BATCH)
    except BrokenProcessPool as error:
        raise TrifunacError("a worker process was killed, perhaps for lack of memory; try fewer files") from error
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
