"""xlwings, without its exit hook. That hook kills every Excel that has no workbook window, whoever started it."""

import atexit
import sys

import xlwings as xw

if windows := sys.modules.get("xlwings._xlwindows"):
    atexit.unregister(windows.cleanup)

__all__ = ["xw"]
