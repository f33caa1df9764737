"""What our calculator accepts, it must get right: held against IronCalc, and against Excel's documented results."""

import random

import pytest
from books import make
from hosts.iron import Iron, agree

from xl_trifunac.xlsx.calculator import Calculator, FormulaHome
from xl_trifunac.xlsx.formula import Area
from xl_trifunac.xlsx.parser import Unsupported

CELLS = [6.5, 7.0, "rock", None, True, -0.125, 0.0, "12"]
LEAVES = [*(f"A{n}" for n in range(1, 9)), "1.005", "2", "0", "-3", "0.1", '"a"', '"6"', '""', "TRUE", "NA()", "PI()"]
FORMS = [
    *(f"({{}}{mark}{{}})" for mark in ("+", "-", "*", "/", "^", "&", "=", "<>", "<", ">=")),
    *(f"{name}({{}})" for name in ("ABS", "SQRT", "LN", "LOG10", "EXP", "NOT", "ISNUMBER", "ISERROR", "VALUE", "0-")),
    *(f"{name}({{}},{{}})" for name in ("SUM", "MAX", "MIN", "COUNT", "COUNTA", "AND", "OR", "IFERROR", "FIND")),
    *(
        "IF({},{},{})",
        "ROUND({},2)",
        "LEFT({},2)",
        "MID({},2,3)",
        "SUM(A1:A8,{})",
        "INDEX(A1:A8,{})",
        "MATCH({},A1:A8,0)",
    ),
    *("SMALL(A1:A8,{})", "MATCH({},A1:A2,1)", "NORM.S.DIST({},TRUE)"),
]


def calculator(**names):
    ours = Calculator({})
    ours.columns("S")[0].update(enumerate(CELLS))
    ours.names |= {(None, name.upper()): formula for name, formula in names.items()}
    return ours


def value(formula, **names):
    return calculator(**names).values_of(formula, FormulaHome("S", Area.of("C1"), as_array=False))[0, 0]


def formula(source, depth):
    if not depth or source.random() < 0.2:
        return source.choice(LEAVES)
    return source.choice(FORMS).format(*(formula(source, depth - 1) for _ in range(3)))


def test_against_ironcalc(tmp_path):
    source, accepted = random.Random(1), {}
    for text in (formula(source, 2) for _ in range(6000)):
        try:
            accepted[text] = value(text)
        except Unsupported:
            continue
    (tmp_path / "book.xlsx").write_bytes(make({}))
    edits = [("S", f"A{row}", cell) for row, cell in enumerate(CELLS, 1)]
    iron = Iron(tmp_path / "book.xlsx").edit(
        [*edits, *(("S", f"C{row}", f"={text}") for row, text in enumerate(accepted, 1))]
    )
    differing = {
        text: (ours, theirs)
        for row, (text, ours) in enumerate(accepted.items())
        if not agree(theirs := iron.get("S", row, 2), ours)
    }
    assert len(accepted) > 2500
    assert differing == {}


@pytest.mark.parametrize(
    ("text", "expected"),
    [("ROUND(1.005,2)", 1.01), ("SUM(TRUE,1)", 2), ("SUM(A5,1)", 1), ("ROUND(-2.5,0)", -3), ("-2^2", 4)],
)
def test_excels_own_results(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize("text", ["Moving", "SUM(A1:A2*2)", '"6,5"+1', "0.1+0.2=0.3", '"a"<"b"', "1/3&A4", "SUM(A:A)"])
def test_what_is_in_doubt_is_refused(text):
    with pytest.raises(Unsupported):
        value(text, Moving="S!$A1")
