"""xlwings' real COM server class and converters, with only pywin32 faked."""

import atexit
import ctypes
import importlib
import sys
from unittest import mock

import xlwings as xw

MISSING = -2147352572
WINDOWS_MODULES = [
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32gui",
    "win32event",
    "win32process",
    "win32timezone",
    "win32com",
    "win32com.client",
    "win32com.server",
    "win32com.server.util",
    "win32com.server.policy",
    "win32com.server.dispatcher",
]


def _fake_pywin32():
    for name in WINDOWS_MODULES:
        sys.modules[name] = module = mock.MagicMock(name=name, __file__=name)
        parent, _, last = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], last, module)
    sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
    sys.modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    sys.modules["win32com.server.util"].unwrap.side_effect = ValueError
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    fake = mock.MagicMock()
    with mock.patch.multiple(ctypes, oledll=fake, windll=fake, PyDLL=fake, create=True):
        from xlwings import _xlwindows, com_server, udfs  # noqa: F401
    atexit.unregister(_xlwindows.cleanup)  # it kills processes
    xw.engines.add(engine := xw.Engine(impl=_xlwindows.engine))
    xw.engines.active = engine
    xw.func, xw.arg, xw.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret


def start():
    """Returns CallUDF(module, function, arguments)."""
    if sys.platform != "win32":
        _fake_pywin32()
    sys.modules.pop("xl_trifunac.addin.ribbon", None)  # an old path keeps the objects that it was first served with
    for module in ("xl_trifunac.udfs", "xl_trifunac.hosts.excel.ribbon", "xl_trifunac.addin.ribbon"):
        importlib.reload(importlib.import_module(module))
    return importlib.import_module("xlwings.com_server").XLPython().CallUDF
