"""The Response sheet's wiring, and the scenario table under a user's hands in LibreOffice."""

import math

import pytest
from books import at, recalculated
from pytest import approx

from xl_trifunac import udfs as u
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.sources import read_sources

EXAMPLES = read_scenarios().scenarios
SCENARIO = (6.5, 30, 10, 2, "deep", "H")


@pytest.fixture(scope="module")
def template():
    return lay_out(EXAMPLES).to_bytes()


def response(template, **cells):
    values = recalculated(template, [("Response", address, value) for address, value in cells.items()])
    return lambda address: at(values, "Response", address)


def target(cell):
    return {cell(f"H{row}"): cell(f"I{row}") for row in range(23, 49)}


def test_at_the_structures_period(template):
    cell = response(template, D7=0.1, E7=0.7, B7="Prediction, high p")
    psa, omega = u.PSA_SPECTRUM(*SCENARIO, 0.84, 0.7, None, 0.1), 2 * math.pi / 0.7
    assert [cell(f"I{row}") for row in (12, 13, 14)] == approx([psa / 980.665, psa / omega, psa / omega**2])
    assert cell("F12") == approx(u.BOORE_PSA(6.5, 30, 300, None, 0.5, 0.7, "g"))
    assert cell("H12") == approx(max(u.PSA_SPECTRUM(*s[1:4], *s[5:9], 0.7, "g", 0.1) for s in EXAMPLES))
    assert (cell("F11"), cell("G11")) == ("Boore et al. (5%)", "ASCE 7 (5%)") and "only at 5%" in cell("A15")
    assert cell("H21") == "Prediction, high p, at 10% damping" and "not Trifunac's" in cell("A2")


def test_boores_own_inputs_are_used_and_named(template):
    given = (6.9, 12.0, 450.0, "reverse")
    values = recalculated(template, [("Scenarios", f"{c}8", value) for c, value in zip("KLMN", given, strict=True)])
    assert at(values, "Response", "F12") == approx(u.BOORE_PSA(*given, 0.5, 1, "g"))
    assert at(values, "Response", "B17") == "OK. Mw 6.9; Rjb 12 km; Vs30 450 m/s; mechanism reverse"


def test_the_code_as_the_target_keeps_its_corners(template):
    cell = response(template, B7="Code", D9=0.25, E9=0.14)
    table = target(cell)
    assert list(table) == sorted(table) and len(table) == 26
    assert [table[period] for period in (0, 0.112, 0.56, 2)] == approx([0.1, 0.25, 0.25, 0.07])
    over = [period for period, code in table.items() if u.PSA_SPECTRUM(*SCENARIO, 0.5, period, "g") > code]
    assert f"{over[0]:g} " in cell("A15") and f" {over[-1]:g} s." in cell("A15") and "exceeds the code" in cell("A15")


def test_other_codes(template):
    table = target(response(template, B7="Code", B9="Eurocode 8", D7=0.02))
    assert (table[0.6], table[5]) == (approx(0.25 * 1.15 * 2.5 * (10 / 7) ** 0.5), "n/a")
    pasted = {"B7": "Code", "B9": "pasted table", "K6": 0.1, "L6": 0.8, "K7": 1.1, "L7": 0.3}
    table = target(response(template, **pasted))
    assert [table[period] for period in (0.05, 0.1, 0.6, 1.2)] == ["n/a", approx(0.8), approx(0.55), "n/a"]
    unsorted = response(template, **pasted, K8=0.5, L8=0.6)
    assert "rising periods" in unsorted("B18") and unsorted("I12") == "n/a"
    assert response(template, B9="none")("A15") == "No code spectrum is picked."


@pytest.mark.parametrize(
    "act",
    [
        ("set", "Scenarios", "C9", 6),
        ("menu", "Scenarios", "A8:A9", "DeleteRows"),
        ("menu", "Sources", "A7:A7", "DeleteRows"),
    ],
)
def test_the_first_edit_in_libreoffice_leaves_nothing_stale(calc, tmp_path, act):
    (tmp_path / "book.xlsx").write_bytes(lay_out(EXAMPLES, (), read_sources()).to_bytes())
    edited, afresh = calc.run(("open", tmp_path / "book.xlsx"), act, ("everything",), ("recalculate",), ("everything",))
    assert edited == afresh


def test_rows_can_be_deleted_sorted_inserted_and_pasted_in_libreoffice(calc, template, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(template)
    look = [("shown", "Scenarios", "A4:U12"), ("shown", "Design", "A8:I14"), ("shown", "Response", "H12:H12")]
    mine = [
        ("set", "Scenarios", f"{c}9", v) for c, v in zip("BCDEFGH", ("Mine", 6, 50, 9, "rock", 0, "rock"), strict=True)
    ]
    found = calc.run(
        ("open", tmp_path / "book.xlsx"),
        *(("sort", "Scenarios", "A8:U14", 2), *look),
        *(("menu", "Scenarios", "A8:A8", "InsertRowsBefore"), ("copy", "Scenarios", "B9:N9", "B8"), *look),
        *(("copy", "Scenarios", "A9:U9", "A8"), *look),
        *(("menu", "Scenarios", "A8:A15", "DeleteRows"), *mine, ("set", "Design", "B8", "2: Mine"), *look),
    )
    ordered, inserted, pasted, deleted = (found[at : at + 3] for at in range(0, 12, 3))
    for table, design, _ in (ordered, pasted):
        assert table[0][0] == "" and [row[0] for row in table[4:]] == [1, 2, 3, 4, 5]
        assert [row[14] for row in table[4:]] == approx(
            [u.PEAK_ACC(row[2], row[3], row[5], units="g") for row in table[4:]]
        )
        assert (design[2][0], design[6][3]) == (EXAMPLES[0].name, approx(u.PEAK_ACC(6.5, 30, 0, units="g")))
    assert ordered[0][4][2] == 5.3 and "inserted row" in inserted[0][0][0]
    table, design, ((envelope,),) = deleted
    peak = u.PEAK_ACC(6, 50, "rock", units="g")
    assert [table[0][0], table[4][14], table[5][14], table[0][14], table[1][14]] == [
        "",
        "",
        approx(peak),
        approx(peak),
        "No. 2",
    ]
    assert (design[6][3], envelope) == approx((peak, u.PSA_SPECTRUM(6, 50, 9, 0, "rock", "H", 0.5, 1, "g")))
