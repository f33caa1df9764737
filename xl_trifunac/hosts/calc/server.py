"""The child process that LibreOffice keeps: python -m xl_trifunac.hosts.calc.server MODULE

Each line of standard input is a call as JSON, [name, arguments], and is answered by a line on standard output.
It ends when LibreOffice closes the pipe.
"""

import json
import sys
from importlib import import_module

from ...core.cells import VALUE


def serve(module: str) -> None:
    """Answer calls to a module's functions until standard input closes."""
    replies, sys.stdout = sys.stdout, sys.stderr  # nothing that a library prints may pass for a reply
    functions = import_module(module)
    for line in sys.stdin.buffer:
        name, arguments = json.loads(line)
        try:
            result = getattr(functions, name)(*arguments)
        except (AttributeError, TypeError, MemoryError):  # an extension of another version, or too large a call
            result = VALUE
        print(json.dumps(result), file=replies, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1])
