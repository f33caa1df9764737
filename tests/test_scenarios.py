"""Scenario files as people save them, and the table command."""

import csv
import io
from datetime import datetime

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xl_trifunac import TrifunacError, udfs
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.scenarios.scenario import MOST_SCENARIOS, Scenario

CLEAN = "name,magnitude,distance,depth,site,sediment_depth,soil,component,p\nCañón,6.5,16.09344,10,rock,2,stiff,V,0.9\n"
EXPECTED = [Scenario("Cañón", 6.5, 16.09344, 10, "rock", 2, "stiff", "vertical", 0.9)]


@pytest.fixture
def read(tmp_path):
    def reader(content, **options):
        path = tmp_path / "scenarios.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_scenarios(path, **options)

    return reader


def workbook(**sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, row in enumerate(rows, 2):
                for c, cell in enumerate(row, 1):
                    sheet.write_formula(r, c, cell, None, "") if str(cell).startswith("=") else sheet.write(r, c, cell)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\r\n"),
        CLEAN.replace(",", "\t"),
        "sep=;\nMy site, rev. B\n\n" + CLEAN.replace(",", ";").replace(".", ",") + ";;;\n# checked\n",
        CLEAN.replace("6.5", '"6,5"'),
        "P (%),Comp.,SOIL CLASS,Depth to basement [m],Site Class,Focal depth (km),Distance (miles),Mag,Event\n"
        "90,vertical,1,2000,2,10,10,6.5,Cañón\n",
        "Scenario,M,R,depth,s,sediments,soil,direction,confidence\n,,mi,km,,km\nCañón,6.5,10,10,basement,2,1,1,90%\n",
        workbook(Notes=[["hello"]], Data=[["A title"], [], Scenario._fields, EXPECTED[0]]),
    ],
    ids=lambda content: "",
)
def test_the_same_scenario_however_it_is_saved(read, content):
    assert read(content).scenarios == EXPECTED


def test_what_was_guessed_or_left_out_is_noted(read):
    assert "--encoding" in read(CLEAN.encode("cp1252")).notes[0]
    assert read(CLEAN.replace("Cañón", "Łódź").encode("cp1250"), encoding="cp1250").scenarios[0].name == "Łódź"
    scenarios, notes = read("M,R,site,owner\n6,30,0,me\n")
    assert scenarios == [Scenario("Scenario 1", 6, 30, None, "alluvium", None, None, "horizontal", 0.5)]
    assert notes == ["columns not used: owner"]


def test_three_decimals_are_read_once_the_file_shows_its_decimal_mark(read):
    assert read("M;R;site\n6,5;12,345;0\n").scenarios[0].distance == 12.345


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a,b\n1,2\n", "no header row"),
        ("M,R,site\n", "no scenarios"),
        ("M,R\n6,30\n", "no column for site"),
        ("M,Mag,R,site\n6,6,30,0\n", "both give magnitude"),
        ("M,Distance (furlongs),site\n6,30,0\n", "column B.*km, m, miles or feet"),
        ("M,R,site,depth fathoms\n6,30,0,1\n", "column D.*unclear"),
        ("M,Rrup,site\n6,30,0\n", "epicentral"),
        ("M,R,site,Probability of exceedance\n6,30,0,0.1\n", "NOT being exceeded"),
        ("M,R,site,p (%)\n6,30,0,0.9\n", "row 2, column D.*ambiguous"),
        ("M;R;site\n6;12,345;0\n", "row 2, column B.*ambiguous"),
        ("M;R (m);site\n6,5;12.345;0\n", "row 2, column B.*ambiguous"),
        ("M,R,site\n6,5,1,0\n", "row 2 has more cells"),
        ("t\n\nM,R,site\n65,30,0\n6,,mud\n", "(?s)row 4, column A.*row 5, column B.*row 5, column C"),
        (workbook(A=[["M", "R", "site"], [datetime(2020, 5, 6), 30, 0]]), "row 4, column B.*a date"),
        (workbook(A=[["M", "R", "site", "p"], [6, 30, 0, "=1/2"]]), "column E.*no stored value"),
        (workbook(A=[["M", "R", "site"]], B=[["M", "R", "site"]]), "A and B"),
        (workbook(A=[["M"]])[:900], "damaged"),
        ("M,R,site\n" + "6,30,0\n" * (MOST_SCENARIOS + 1), "limit is 50,000"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "xlsx",
)
def test_refusals_name_the_cause(read, content, message):
    with pytest.raises(TrifunacError, match=message):
        read(content)


@given(st.integers(0, len(CLEAN)), st.integers(0, 9), st.binary(max_size=6))
def test_a_garbled_file_is_read_or_refused(tmp_path_factory, at, cut, junk):
    path = tmp_path_factory.getbasetemp() / "garbled.csv"
    path.write_bytes(CLEAN.encode()[:at] + junk + CLEAN.encode()[at + cut :])
    try:
        assert all(3 <= scenario.magnitude <= 8.5 for scenario in read_scenarios(path).scenarios)
    except TrifunacError as error:
        assert "garbled.csv" in str(error)


def test_a_design_workbook_is_a_scenario_file(portable_template):
    assert read_scenarios(portable_template) == read_scenarios()


def test_table(cli, read, tmp_path):
    path = tmp_path / "in.csv"
    path.write_text("name,M,R,site,p\n=cmd(),6.5,30,0,0.9\n地震,4,0,rock,0.5\n", "utf-8")
    printed = cli("table", path).stdout
    first, second = csv.DictReader(io.StringIO(printed))
    assert (first["name"], first["check"], first["fs_1s"], first["spectrum_check"]) == (
        "'=cmd()",
        "OK",
        "#N/A",
        "depth is blank",
    )
    assert float(first["peak_vel"]) == approx(udfs.PEAK_VEL(6.5, 30, 0, "H", 0.9))
    assert second["dur_acc"] == "#NUM!" and "below zero" in second["check"]
    assert read(printed) == read_scenarios(path)
