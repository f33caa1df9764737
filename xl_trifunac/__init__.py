"""Trifunac's strong-motion models. Each worksheet function is here in lower case.

>>> import xl_trifunac
>>> round(xl_trifunac.peak_acc(6.5, 20, "alluvium", units="g"), 2)
0.48
"""

from importlib import import_module
from types import ModuleType

from . import moved
from .catalog.api import API as _API
from .core.errors import ExtrapolationWarning, TrifunacError
from .core.version import __version__

moved.serve_old_paths()
globals().update(_API)
__all__ = ["ExtrapolationWarning", "TrifunacError", "__version__"]
__all__.extend(_API)


def __getattr__(name: str) -> ModuleType:
    if name in moved.MOVED:
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
