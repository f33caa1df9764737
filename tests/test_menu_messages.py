"""A menu's user gets sentences, which name the sheet's settings and not the command line's options."""

from books import entered, typed
from conftest import CASES, ROOT

from xl_trifunac.hosts import actions

DESIGN = ROOT / "workbook" / "design.xlsx"


def test_a_setting_is_named_without_its_option(tmp_path):
    data = DESIGN.read_bytes()
    (tmp_path / "design.xlsx").write_bytes(typed(data, entered(data, Suite_shortest=2, Suite_longest=1)))
    reply = actions.synthesize(str(tmp_path / "design.xlsx"), str(tmp_path / "copy.xlsx"))
    assert reply == ["failed", "The shortest period must come first, and be under the longest."]


def test_an_option_that_no_menu_offers_is_explained(tmp_path):
    record = CASES / "records" / "units_counts.csv"
    status, message = actions.import_record(str(DESIGN), str(record), str(tmp_path / "copy.xlsx"), None, None)
    assert status == "failed" and message.startswith(f"{record}: the samples are raw counts")
    assert message.endswith("options of the commands xl-trifunac add-record and xl-trifunac select.")
