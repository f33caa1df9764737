"""Build the LibreOffice extension and its Basic module from the catalog. LibreOffice reads the IDL as text."""

import io
import json
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from ...catalog import ENTRIES, FUNCTIONS, Entry
from ...core.version import __version__
from ..commands import command
from ..menu import ACTIONS
from ..parameters import parameters

SETTINGS, MODULE = "settings.json", "xl_trifunac"
_SOURCE = Path(__file__).with_name("extension")
_EVENTS = ("OnLoadFinished", "OnSave", "OnSaveAs", "OnCopyTo", "OnUnload")
_ROWS = "sequence<sequence<any> >"
_MEDIA_TYPES = {
    "types.idl": "uno-typelibrary;type=RDB",
    "component.py": "uno-component;type=Python",
    "functions.xcu": "configuration-data",
    "events.xcu": "configuration-data",
    "guard.xcu": "configuration-data",
    "menu.xcu": "configuration-data",
}


def _node(name: str, content: str = "", operation: str = "replace") -> str:
    return f'<node oor:name="{name}" oor:op="{operation}">{content}</node>'


def _texts(**texts: str) -> str:
    return "".join(
        f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>' for name, text in texts.items()
    )


def _configuration(name: str, content: str) -> str:
    return (
        f'<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="{name}" '
        f'oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _slot(position: int) -> str:
    """The inner name of an argument. The wizard shows ### unless the interface and the help agree on it."""
    return f"a{position:02}"


def _method(entry: Entry) -> str:
    """Declare a function in IDL. Calc calls an argument optional if its type is `any`, and required otherwise."""
    arguments = "".join(
        f", [in] {'any' if each.optional else _ROWS} {_slot(position)}"
        for position, each in enumerate(parameters(entry))
    )
    return f"{_ROWS} {entry.name}([in] com::sun::star::beans::XPropertySet document{arguments});\n"


def _types() -> str:
    methods = "".join(map(_method, ENTRIES.values()))
    return (
        f"module org {{ module xltrifunac {{\ninterface XFunctions {{\n{methods}}};\n"
        "interface XBridge {\nsequence<sequence<any> > compute([in] string name, [in] sequence<any> arguments);\n};\n"
        "}; };\n"
    )


def _wizard_help() -> str:
    nodes = []
    for name, entry in ENTRIES.items():
        arguments = "".join(
            _node(_slot(n), _texts(DisplayName=each.name, Description=each.help))
            for n, each in enumerate(parameters(entry))
        )
        described = _texts(DisplayName=name, Description=entry.summary)
        nodes.append(_node(name, described + _node("Parameters", arguments, "modify")))
    functions = _node("org.xltrifunac.Functions", _node("AddInFunctions", "".join(nodes), "modify"))
    return _configuration("CalcAddIns", _node("AddInInfo", functions, "modify"))


def _events() -> str:
    job = _node("xl_trifunac", '<prop oor:name="Service"><value>org.xltrifunac.Events</value></prop>')
    events = "".join(_node(event, _node("JobList", _node("xl_trifunac"), "modify"), "fuse") for event in _EVENTS)
    return _configuration("Jobs", _node("Jobs", job, "modify") + _node("Events", events, "modify"))


def _guard() -> str:
    """A macro that the user has bound to the same event takes precedence."""
    macro = f"vnd.sun.star.script:Standard.{MODULE}.TrifunacGuard?language=Basic&amp;location=application"
    binding = _node("OnStartApp", f'<prop oor:name="BindingURL"><value>{macro}</value></prop>')
    return _configuration("Events", _node("ApplicationEvents", _node("Bindings", binding, "modify"), "modify"))


def _menu() -> str:
    """Describe the Trifunac menu. Its items go through Basic, which can speak even where the extension cannot start."""

    def entry(title: str, **values: str) -> str:
        values["Context"] = "com.sun.star.sheet.SpreadsheetDocument"
        plain = (f'<prop oor:name="{name}"><value>{escape(value)}</value></prop>' for name, value in values.items())
        return _texts(Title=title) + "".join(plain)

    items = "".join(
        _node(
            f"m{at:02}", entry(each.label, URL=f"macro:///Standard.{MODULE}.TrifunacMenu({each.name})", Target="_self")
        )
        for at, each in enumerate(ACTIONS)
    )
    menu = _node("org.xltrifunac", entry("Trifu~nac") + _node("Submenu", items, "modify"))
    return _configuration("Addons", _node("AddonUI", _node("OfficeMenuBar", menu, "modify"), "modify"))


def build_extension(interpreter: str) -> bytes:
    """The .oxt, set to start that Python and no other."""
    settings = {
        "command": [interpreter, "-P", "-m", f"{__package__}.server", "xl_trifunac.udfs"],
        "menu_command": [interpreter, "-P", "-m", f"{__package__}.server", "xl_trifunac.hosts.actions"],
        "doctor": command("doctor"),
        "functions": list(ENTRIES),
        "table_functions": [name for name, each in FUNCTIONS.items() if each.listing or each.whole],
        "version": __version__,
    }
    entries = "".join(
        f'<m:file-entry m:media-type="application/vnd.sun.star.{kind}" m:full-path="{name}"/>'
        for name, kind in _MEDIA_TYPES.items()
    )
    files = {
        "META-INF/manifest.xml": f'<m:manifest xmlns:m="http://openoffice.org/2001/manifest">{entries}</m:manifest>',
        "description.xml": '<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="org.xltrifunac"/><version value="{__version__}"/>'
        '<display-name><name lang="en">xl_trifunac</name></display-name></description>',
        "types.idl": _types(),
        "functions.xcu": _wizard_help(),
        "events.xcu": _events(),
        "guard.xcu": _guard(),
        "menu.xcu": _menu(),
        SETTINGS: json.dumps(settings),
        "component.py": (_SOURCE / "component.py").read_text("utf-8"),
    }
    for name in ("__init__.py", "dialogs.py", "formulas.py", "menu.py", "pipe.py", "spill.py", "titles.py"):
        files[f"pythonpath/xl_trifunac_calc/{name}"] = (_SOURCE / name).read_text("utf-8")
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def basic_source(system_library: str) -> str:
    """A Basic function for each of ours. An argument that is left off the end goes as blank text.

    Basic would handle waiting keystrokes in the middle of a calculation, and Calc then puts them in the wrong cells.
    It first does so after 16 instructions, so each function turns that off before anything else.

    `system_library` is the file by which LibreOffice's Python finds its home, or "" if it is told that.
    """
    lines = [(_SOURCE / "Bridge.bas").read_text("utf-8").replace("$library", system_library)]
    for name, entry in ENTRIES.items():
        slots = [_slot(n) for n, _ in enumerate(parameters(entry))]
        given = ", ".join(f"TrifunacGiven({slot})" for slot in slots)
        lines += [
            f"Function {name}({', '.join(f'Optional {slot}' for slot in slots)})",
            "    EnableReschedule(False)",
            f'    {name} = TrifunacCall("{name}", Array({given}))',
            "End Function\n",
        ]
    return "\n".join(lines)
