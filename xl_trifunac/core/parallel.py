"""Share a long list of work between this process and a few more."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
BATCH = 10
"""Items that go to a process at once."""


def _each(work: Callable[[Item], Result], batch: Sequence[Item]) -> list[Result]:
    return list(map(work, batch))


def shared_map(work: Callable[[Item], Result], items: Sequence[Item], helpers: int) -> Iterator[Result]:
    """As `map`, in order. While the next result is not ready, this process takes a batch that no helper has begun."""
    if helpers < 1:
        yield from map(work, items)
        return
    batches = [items[first : first + BATCH] for first in range(0, len(items), BATCH)]
    pool = ProcessPoolExecutor(helpers)
    try:
        futures = [pool.submit(_each, work, batch) for batch in batches]
        taken_back = (at for at, future in enumerate(futures) if future.cancel())
        done_here: dict[int, list[Result]] = {}
        for at, future in enumerate(futures):
            while not future.done() and (spare := next(taken_back, None)) is not None:
                done_here[spare] = _each(work, batches[spare])
            yield from done_here.pop(at) if at in done_here else future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
