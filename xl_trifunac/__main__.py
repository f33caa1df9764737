"""Start the xl-trifunac command."""

import gc
import os

OBJECTS_BETWEEN_COLLECTIONS = 20_000
"""Far above Python's default: a command makes many small objects, and few of them form cycles."""


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and `select` has a process a core
    gc.disable()  # what is imported lasts to the end, so the collector need never search it
    from .cli import main as run_command

    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    try:
        run_command()
    finally:
        gc.freeze()  # nor need it search on the way out


if __name__ == "__main__":
    main()
