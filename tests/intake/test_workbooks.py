"""The older and the open workbook formats, as LibreOffice saves them."""

import subprocess
from datetime import datetime

import pytest

from tests.intake.samples import HEADER, members, workbook, zipped

CLOCKS = [((n + 1) / 48, "hh:mm") for n in range(48)]
BOOK = workbook(
    Readings=[HEADER.strip().split(","), ["A", datetime.fromisoformat("2025-06-14 00:00"), 1.234]],
    Rates=[["month", "rate_pct"], [(datetime.fromisoformat("2025-01-01"), "mmm-yy"), (0.03968, "0.0%")]],
    Days=[["unit_id", "date", *CLOCKS], ["A", "2025-01-14", *range(48)]],
    Receipts=[["month", "received_eur"], ["2025-01", (5, "[$£-809]0.00")]],
    Units=[HEADER.strip().split(","), ["A", "2025-06-14 00:00", (1500, '#,##0.0 "kWh"')]],
    Errors=[["tariff_year", "category", "item", "amount_eur", "volume"], ["2023/24", "lpf", "x", 1, "=1/0"]],
)


@pytest.fixture(scope="module", params=["xls", "ods"])
def book(request, tmp_path_factory, libreoffice):
    folder = tmp_path_factory.mktemp("saved")
    # Without the value that it was saved with, the formula is worked out.
    parts = {name: part.replace(b"</f><v>0</v>", b"</f>") for name, part in members(BOOK).items()}
    (folder / "book.xlsx").write_bytes(zipped(parts))
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", request.param, "book.xlsx"], cwd=folder, check=True
    )
    return (folder / f"book.{request.param}").read_bytes()


def test_cells_give_what_they_hold_in_every_kind_of_workbook(read, book):
    for content in (BOOK, book):
        assert read(content, sheet="Readings") == ["A 2025-06-13T23:00Z 1.234"]
        assert read(content, sheet="Rates") == ["2025-01 3.968"]
        assert read(content, sheet="Days")[::47] == ["A 2025-01-14T00:00Z 0", "A 2025-01-14T23:30Z 47"]
        assert "is in pounds" in read.refusal(content, sheet="Receipts")
        assert "kWh" in read.refusal(content, sheet="Units")
    assert "#DIV/0!" in read.refusal(book, sheet="Errors")


@pytest.mark.parametrize(
    "text", ["<html><table></table></html>", '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>']
)
def test_what_only_calls_itself_a_workbook_is_refused(read, text):
    assert "save it as xlsx" in read.refusal(text)
