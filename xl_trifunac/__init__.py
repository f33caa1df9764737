"""Trifunac's strong-motion models. Each worksheet function is here in lower case.

>>> import xl_trifunac
>>> round(xl_trifunac.peak_acc(6.5, 20, "alluvium", units="g"), 2)
0.48
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .api import API as _API
from .errors import ExtrapolationWarning, TrifunacError
from .version import __version__

globals().update(_API)
__all__ = ["ExtrapolationWarning", "TrifunacError", "__version__"]
__all__.extend(_API)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
