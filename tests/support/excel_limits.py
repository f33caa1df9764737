"""Excel's limits, and the faults for which it offers a repair. Microsoft's validator passes all of these.

This reads the zip with lxml alone, and shares no code with the product.
"""

import io
import posixpath
import re
import zipfile
from functools import lru_cache
from itertools import combinations

from lxml import etree

M = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
NEED_A_PREFIX = set(
    """CONCAT TEXTJOIN IFS SWITCH MAXIFS MINIFS XLOOKUP XMATCH LET LAMBDA FILTER SORT SORTBY UNIQUE SEQUENCE MAP REDUCE
    SCAN BYROW BYCOL MAKEARRAY HSTACK VSTACK TOCOL TOROW TAKE DROP CHOOSECOLS CHOOSEROWS TEXTSPLIT TEXTBEFORE TEXTAFTER
    ISOMITTED ANCHORARRAY SINGLE IFNA XOR NUMBERVALUE UNICHAR UNICODE ISFORMULA FORMULATEXT SHEET SHEETS DAYS NORM.S.INV
    NORM.S.DIST NORM.DIST NORM.INV STDEV.S STDEV.P RANK.EQ PERCENTILE.INC CEILING.MATH FLOOR.MATH""".split()  # noqa: SIM905
)
ERRORS = ("#N/A", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#DIV/0!", "#NULL!")
TEXT = re.compile(r'"((?:[^"]|"")*)"')
LIKE_A_CELL = re.compile(r"[A-Z]{1,3}\d+|R\d*C\d*|[RC]\d*", re.IGNORECASE)
NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


def unescaped(text):
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda at: chr(int(at[1], 16)), text or "")


def length(text):
    """Excel counts in UTF-16."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


@lru_cache(maxsize=100_000)
def position(address):
    letters, row = re.fullmatch(r"\$?([A-Z]+)\$?(\d+)", address).groups()
    return int(row), sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reversed(letters)))


def box(address):
    corners = address.split(":")
    return (*position(corners[0]), *position(corners[-1]))


def meet(one, other):
    return all(one[at] <= other[at + 2] and other[at] <= one[at + 2] for at in (0, 1))


def nesting_faults(bare):
    calls = []
    for mark in re.findall(r"\{[^}]*\}|[\w.]*\(|\)|,", re.sub(r"\[[^\]]*\]", "", bare)):
        if mark.endswith("("):
            calls.append([mark[:-1], 1])
            if mark[:-1].upper() in NEED_A_PREFIX:
                yield f"{mark} lacks _xlfn."
            if len(calls) > 64 and sum(bool(name) for name, _ in calls) > 64:
                yield "over 64 functions deep"
        elif mark == "," and calls:
            calls[-1][1] += 1
        elif mark == ")" and not calls:
            yield "unbalanced"
        elif mark == ")":
            name, count = calls.pop()
            if count > (253 if name.endswith(("LET", "LAMBDA")) else 255):
                yield "too many arguments"
        elif mark.startswith("{") and len({row.count(",") for row in mark.split(";")}) > 1:
            yield "a ragged array"
    if calls:
        yield "unbalanced"


@lru_cache(maxsize=50_000)
def parts_of(formula):
    """A formula's own faults, and the sheets, links and table columns that it needs."""
    faults = ["over 8,192 letters"] if length(formula) > 8192 else []
    faults += ["a text of over 255 letters" for each in TEXT.findall(formula) if length(each.replace('""', '"')) > 255]
    bare = TEXT.sub('""', formula)
    named = (
        quoted.replace("''", "'") or plain
        for quoted, plain in re.findall(r"(?:'((?:[^']|'')+)'|(?<![\w.#\]$:])([^\W\d][\w.]*(?::[\w.]+)?))!", bare)
    )
    sheets = {
        sheet.lower()
        for each in named
        if not each.startswith("[")
        for sheet in each.split(":")
        if not LIKE_A_CELL.fullmatch(sheet)
    }
    links = [int(each) for each in re.findall(r"(?<![\w\]\[])\[(\d+)\]", bare)]
    bare = re.sub(r"'(?:[^']|'')+'!", "", bare)
    columns = [
        (table.upper(), column.lower())
        for table, inside in re.findall(r"([A-Za-z_][\w.]*)(\[(?:[^\[\]]|\[[^\[\]]*\])*\])", bare)
        for column in re.findall(r"\[([^\[\]#][^\[\]]*)\]", inside) or [""]
    ]
    if re.search(r"#REF!:\$?\d|(?<![\w!$])[A-Za-z]{4,}:#REF!", bare):
        faults.append("it does not parse")
    return [*faults, *nesting_faults(bare)], sheets, max(links, default=0), columns


class Inspection:
    def __init__(self, data):
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self.parts, self.faults, self.with_formulas = self.zip.namelist(), [], set()
        self.book, self.links = self.xml("xl/workbook.xml"), self.links_of("xl/workbook.xml")
        self.tabs = list(self.book.find(f"{M}sheets"))
        self.sheets = {tab.get("name"): self.links[tab.get(RELATION_ID)][1] for tab in self.tabs}
        self.titles = {title.lower() for title in self.sheets}
        self.link_count = len(self.book.findall(f"{M}externalReferences/*"))
        self.tables = [self.xml(part) for part in self.parts if re.search(r"tables/[^/]+\.xml$", part)]
        self.columns = {
            table.get("displayName").upper(): {
                "",
                *(unescaped(each.get("name")).lower() for each in table.iter(f"{M}tableColumn")),
            }
            for table in self.tables
        }
        self.styles = self.xml("xl/styles.xml")
        self.strings = [self.text_of(each) for part in self.linked("sharedStrings") for each in self.xml(part)]
        self.spill_kinds = sum(
            len(self.xml(part).findall(f"{M}cellMetadata/*")) for part in self.linked("sheetMetadata")
        )

    def xml(self, part):
        return etree.fromstring(self.zip.read(part), etree.XMLParser(huge_tree=True))

    def links_of(self, part):
        folder, name = posixpath.split(part)
        if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) not in self.parts:
            return {}
        return {
            each.get("Id"): (
                each.get("Type").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, each.get("Target")))[1:],
            )
            for each in self.xml(listing)
            if each.get("TargetMode") != "External"
        }

    def linked(self, wanted):
        return [part for kind, part in self.links.values() if kind == wanted]

    def text_of(self, element):
        return unescaped("".join(each.text or "" for each in element.iter(f"{M}t")))

    def count(self, styles):
        return len(self.styles.findall(f"{M}{styles}/*"))

    def need(self, holds, fault, place=""):
        if not holds:
            self.faults.append(f"{place}: {fault}")

    def formula(self, text, place):
        faults, sheets, link, columns = parts_of(text or "")
        self.faults += [f"{place}: {each}" for each in faults]
        self.need(sheets <= self.titles, "a reference to a missing sheet", place)
        self.need(link <= self.link_count, "a missing link", place)
        for table, column in columns:
            self.need(column in self.columns.get(table, ()), f"there is no {table}[{column}]", place)

    def package(self):
        self.need(len({part.lower() for part in self.parts}) == len(self.parts), "a part stands twice")
        types = self.xml("[Content_Types].xml")
        typed, endings = {each.get("PartName") for each in types}, {each.get("Extension", "").lower() for each in types}
        for part in (each for each in self.parts if not each.endswith("/")):
            self.need(f"/{part}" in typed or part.rpartition(".")[2].lower() in endings, "no content type", part)
            for _, target in self.links_of(part).values():
                self.need(target in self.parts, f"a link to the missing {target}", part)

    def workbook(self):
        numbers = {tab.get("sheetId") for tab in self.tabs}
        self.need(len(self.titles) == len(numbers) == len(self.tabs), "two sheets have one name or number")
        self.need(max(map(length, self.sheets)) <= 31, "a sheet's name is too long")
        for view in self.book.iter(f"{M}workbookView"):
            self.need(
                self.tabs[int(view.get("activeTab", 0))].get("state", "visible") == "visible",
                "it opens on a hidden sheet",
            )
        for view in self.book.iter(f"{M}customWorkbookView"):
            self.need(view.get("activeSheetId") in numbers, "a custom view of a missing sheet")
        self.need(
            len({each.get("id") for each in self.tables}) == len(self.columns) == len(self.tables),
            "a table stands twice",
        )

    def names(self):
        seen = {(table, None) for table in self.columns}
        for each in self.book.iter(f"{M}definedName"):
            name, scope, text = each.get("name"), each.get("localSheetId"), each.text or ""
            self.need((name.upper(), scope) not in seen, "defined twice", name)
            seen.add((name.upper(), scope))
            self.need(max(len(name), length(unescaped(each.get("comment")))) <= 255, "too long", name)
            self.need(
                re.fullmatch(r"[^\W\d][\w.\\?]*|\\[\w.]+", name) and not LIKE_A_CELL.fullmatch(name), "illegal", name
            )
            self.need(int(scope or 0) < len(self.tabs), "on a missing sheet", name)
            if name == "_xlnm.Print_Area" and "!" in text and not re.search(r"#REF|\(", text):
                own = self.tabs[int(scope)].get("name")
                self.need(text.split("!")[0].strip("'").replace("''", "'") == own, "another sheet's print area", own)
            for variable in set(re.findall(r"_xl(?:pm|op)\.([\w.]+)", text)):
                self.need("." not in variable and not LIKE_A_CELL.fullmatch(variable), f"the variable {variable}", name)
            self.formula(text, name)

    def style_lists(self):
        for styles, most in (("cellXfs", 65490), ("fonts", 512), ("fills", 256), ("numFmts", 200)):
            self.need(self.count(styles) <= most, f"too many {styles}")
        self.need(all(len(each.get("formatCode")) <= 255 for each in self.styles.iter(f"{M}numFmt")), "a long format")
        for kind in ("font", "fill", "border"):
            highest = max(int(each.get(f"{kind}Id", 0)) for each in self.styles.find(f"{M}cellXfs"))
            self.need(highest < self.count(f"{kind}s"), f"a missing {kind}")

    def cells(self, title, sheet):
        """Inspect each cell, and return the texts by their positions, and the arrays' boxes."""
        texts, arrays, before, shared, styles = {}, [], (0, 0), {}, self.count("cellXfs")
        for cell in sheet.iter(f"{M}c"):
            at, place, kind = position(cell.get("r")), f"{title}!{cell.get('r')}", cell.get("t", "n")
            self.need(at > before, "out of order", place)
            self.need(
                int(cell.get("s", 0)) < styles and int(cell.get("cm", 0)) <= self.spill_kinds,
                "a missing style or spill",
                place,
            )
            before = at
            if not len(cell):
                continue
            value, formula = cell.findtext(f"{M}v"), cell.find(f"{M}f")
            self.need(kind != "n" or not value or NUMBER.fullmatch(value), "no number", place)
            self.need(kind != "e" or value in ERRORS, "no error", place)
            if kind in ("s", "str", "inlineStr"):
                texts[at] = self.strings[int(value)] if kind == "s" else unescaped(value) or self.text_of(cell)
                self.need(len(texts[at]) < 16_000 or length(texts[at]) <= 32767, "too long a text", place)
            if formula is None:
                continue
            self.with_formulas.add((title, cell.get("r")))
            self.formula(formula.text, place)
            if formula.get("t") == "shared":
                shared[formula.get("si")] = shared.get(formula.get("si")) or formula.text
            if formula.get("t") == "array":
                arrays.append(box(formula.get("ref")))
                self.need(arrays[-1][:2] == at, "an array that starts elsewhere", place)
        self.need(all(shared.values()), "a shared formula has no text", title)
        return texts, arrays

    def table(self, title, table, texts, in_the_way):
        top, left, bottom, right = area = box(table.get("ref"))
        columns = table.findall(f"{M}tableColumns/*")
        self.need(
            len({each.get("name").lower() for each in columns}) == len(columns) == right - left + 1,
            "a table's columns",
            title,
        )
        self.need(not any(meet(area, each) for each in in_the_way), "an array or merged cells in a table", title)
        for at, column in enumerate(columns, left):
            name, total = unescaped(column.get("name")), column.get("totalsRowLabel")
            self.need(
                len(name) <= 255 and (table.get("headerRowCount") == "0" or texts.get((top, at)) == name),
                f"the header {name}",
                title,
            )
            self.need(not total or texts.get((bottom, at)) == unescaped(total), "a table's closing line", title)
            self.need(int(column.get("dataDxfId", -1)) < self.count("dxfs"), "a table's missing format", title)
            for each in column.iter(f"{M}calculatedColumnFormula"):
                self.formula(each.text, title)

    def rules(self, title, sheet):
        validated = []
        for rule in sheet.iter(f"{M}dataValidation"):
            place = f"{title}!{rule.get('sqref')[:20]}"
            for words, most in (("prompt", 255), ("error", 255), ("promptTitle", 32), ("errorTitle", 32)):
                self.need(length(unescaped(rule.get(words))) <= most, f"too long a {words}", place)
            for text in filter(None, (each.text for each in rule)):
                self.need(
                    length(text) <= 255 + 2 * text.startswith('"') and "{" not in TEXT.sub("", text),
                    "a validation",
                    place,
                )
                self.formula(text, place)
            validated += map(box, filter(re.compile(r"\d").search, rule.get("sqref").split()))
        self.need(not any(meet(*pair) for pair in combinations(validated, 2)), "validations overlap", title)
        for rule in sheet.iter(f"{M}cfRule"):
            self.need(int(rule.get("dxfId", -1)) < self.count("dxfs"), "a rule's missing format", title)
            for each in rule.iter(f"{M}formula"):
                self.need("{" not in TEXT.sub("", each.text), "an array in a conditional format", title)
                self.formula(each.text, title)
        for each in sheet.iter("{http://schemas.microsoft.com/office/excel/2006/main}f"):
            self.formula(each.text, title)

    def page(self, title, sheet):
        self.need(
            all(length(unescaped(each.text)) <= 255 for each in sheet.findall(f"{M}headerFooter/*")),
            "a long footer",
            title,
        )
        self.need(all(float(each.get("ht", 0)) <= 409.5 for each in sheet.iter(f"{M}row")), "too high a row", title)
        self.need(
            all(float(each.get("width", 0)) <= 255.8 for each in sheet.iter(f"{M}col")), "too wide a column", title
        )
        self.need(len(sheet.findall(f"{M}rowBreaks/*")) <= 1026, "too many pages", title)
        self.need(
            all(10 <= int(each.get("zoomScale", 100)) <= 400 for each in sheet.iter(f"{M}sheetView")), "its zoom", title
        )

    def sheet(self, title, part):
        """Inspect a sheet, and return whether it is selected."""
        sheet = self.xml(part)
        texts, arrays = self.cells(title, sheet)
        large = [each for each in arrays if each[:2] != each[2:]]
        merged = [box(each.get("ref")) for each in sheet.iter(f"{M}mergeCell")]
        self.need(sum(meet(one, other) for one in large for other in arrays) == len(large), "arrays overlap", title)
        self.need(not any(meet(*pair) for pair in combinations(merged, 2)), "merged cells overlap", title)
        self.need(not any(meet(one, other) for one in merged for other in arrays), "an array in merged cells", title)
        for kind, target in self.links_of(part).values():
            if kind == "table":
                self.table(title, self.xml(target), texts, [*large, *merged])
        self.rules(title, sheet)
        self.page(title, sheet)
        return any(each.get("tabSelected") in ("1", "true") for each in sheet.iter(f"{M}sheetView"))

    def caches(self):
        titles, number = {tab.get("sheetId"): tab.get("name") for tab in self.tabs}, None
        for cell in (each for part in self.linked("calcChain") for each in self.xml(part)):
            number = cell.get("i", number)
            self.need((titles.get(number), cell.get("r")) in self.with_formulas, "a stale calculation chain")
        for source in (
            each for part in self.linked("pivotCacheDefinition") for each in self.xml(part).iter(f"{M}worksheetSource")
        ):
            self.need(
                source.get("sheet", next(iter(self.sheets))).lower() in self.titles, "a pivot table's source is gone"
            )

    def chart(self, part):
        chart = self.xml(part)
        self.need(len(list(chart.iter("{*}ser"))) <= 255, "too many series", part)
        for each in chart.iter("{*}f"):
            self.formula(each.text, part)
        texts = (each.text or "" for holder in chart.iter("{*}tx") for each in holder.iter("{*}v", "{*}t"))
        self.need(all(length(each) <= 255 for each in texts), "too long a title", part)
        for least in chart.iterfind(".//{*}logBase/../{*}min"):
            self.need(float(least.get("val")) > 0, "a logarithmic axis from 0", part)
        values = {each.text for each in chart.iterfind(".//{*}numCache/{*}pt/{*}v")}
        self.need(not any(re.fullmatch(r"(?i)-?(nan|inf)", each or "") for each in values), "NaN in a chart", part)


def faults_in(data):
    """Return each fault of an .xlsx or .xlsm file, with its place."""
    inspection = Inspection(data)
    inspection.package()
    inspection.workbook()
    inspection.names()
    inspection.style_lists()
    selected = [title for title, part in inspection.sheets.items() if inspection.sheet(title, part)]
    inspection.need(len(selected) <= 1, "several sheets are selected")
    inspection.caches()
    for part in inspection.parts:
        if re.search(r"charts/chart[^/]*\.xml$", part):
            inspection.chart(part)
    return list(dict.fromkeys(inspection.faults))
