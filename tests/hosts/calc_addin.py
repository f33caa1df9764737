"""The LibreOffice add-in: it runs inside LibreOffice, and passes each call to the test's socket."""

import json
import os
import socket

import unohelper

SERVICE = "org.xltrifunac.Functions"


def _tuples(value):
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def _method(name):
    def call(self, *arguments):
        with socket.socket(socket.AF_UNIX) as line:
            line.connect(os.environ["XL_TRIFUNAC_SOCKET"])
            line.sendall(json.dumps([name, arguments]).encode() + b"\n")
            return _tuples(json.loads(line.makefile().readline()))

    return call


def create(context):
    from org.xltrifunac import XFunctions  # not known until the extension is registered

    methods = {name.replace("_", "").lower(): _method(name) for name in os.environ["XL_TRIFUNAC_NAMES"].split()}
    return type("Functions", (unohelper.Base, XFunctions), methods)()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(create, SERVICE, ("com.sun.star.sheet.AddIn",))
