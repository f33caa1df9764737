"""A formula's references are told apart in every form, and move as a spreadsheet moves them."""

import pytest
from openpyxl.formula.translate import Translator

from xl_trifunac.xlsx.formula import Area, copied, respelled, tokens


@pytest.mark.parametrize(
    ("formula", "references"),
    [
        ("SUM(Scenarios!8:$9)", ["Scenarios!", "8:$9"]),
        ("SUM(Design:Response!C14)", ["Design:Response!", "C14"]),
        ("SUM(Design!A1:Design!B2)", ["Design!", "A1", "Design!", "B2"]),
        ("SUM('My loads'!$A:C)+1.5", ["'My loads'!", "$A:C"]),
    ],
)
def test_each_form_of_reference_is_found(formula, references):
    assert [text for kind, text in tokens(formula) if kind in ("prefix", "range")] == references


@pytest.mark.parametrize("formula", ["A1+$B2*C$3-$D$4", 'SUM(Other!A:$C,2:$3)&"A1"', "LOG10(Z9:AA10)"])
def test_a_copied_formula_reads_as_in_openpyxl(formula):
    assert f"={copied(formula, 3, 2)}" == Translator(f"={formula}", "A1").translate_formula("C4")


@pytest.mark.parametrize(("old", "new"), [("$A1:B$2", "$C5:D$6"), ("$8:9", "$5:6"), ("A:$B", "C:$D")])
def test_a_moved_address_keeps_its_manner(old, new):
    assert respelled(old, Area.of("C5:D6")) == new
