"""The many ways in which people say a thing, and the words that look alike and say nothing of the rows."""

import io
import json

import openpyxl
import pytest

from tests.intake.samples import HEADER, workbook

OWN = HEADER + "A,2025-06-14 12:00,6\nA,2025-06-14 12:30,6"
MAPPED = "timestamp,N\n2025-06-14 12:00,6\n2025-06-14 12:30,6"
MAP = {"map": {"N": "A"}}
PLAIN = ["A 2025-06-14T11:00Z 6", "A 2025-06-14T11:30Z 6"]


def beside(text, heading, cell):
    header, *rows = text.splitlines()
    return "\n".join([f"{header},{heading}", *(f"{row},{cell}" for row in rows)])


@pytest.mark.parametrize(
    "title",
    [
        "Last refreshed (UTC),2025-07-01 09:14",
        "MIC (kVA),500",
        "Capacity (MW),45",
        "Prepared by: KW",
        "Prepared by GMT Energy Ltd",
        "Data refreshed every 15 minutes",
        "Aggregated from 15-minute readings",
        "To be replaced at M+4",
        "Compared with the previous period",
    ],
)
def test_words_about_something_else_change_nothing(read, title):
    assert read(f"{title}\n{OWN}") == read(f"{title}\n{MAPPED}", **MAP) == PLAIN


def test_columns_about_something_else_change_nothing(read):
    for heading, cell in (("Initials", "KW"), ("end_time", "2025-07-01 09:14:02"), ("Multiplier", 10)):
        assert read(beside(OWN, heading, cell)) == PLAIN


@pytest.mark.parametrize(
    ("words", "mwh"),
    [
        ("kW-h", "0.006"),
        ("kW·h", "0.006"),
        ("Import/kWh", "0.006"),
        ("kWhImport", "0.006"),
        ("NetWh", "0.000006"),
        ("Wind farm 45 MW (kWh)", "0.006"),
        ("MWh/h", "3"),
        ("Gen MWe", "3"),
        ("TWh", "6000000"),
    ],
)
def test_a_unit_is_heeded_however_it_is_spelt(read, words, mwh):
    assert read(f"{words}\n{MAPPED}", "qmlf_mwh", **MAP) == [mwh] * 2
    assert read(MAPPED.replace("N", words), "qmlf_mwh", map={words: "A"}) == [mwh] * 2


def test_a_unit_is_heeded_wherever_it_stands(read):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=[["timestamp", "N"], ["2025-06-14 12:00", 6]])))
    book["Data"]["B2"].number_format = '#,##0 "kWh"'
    book.save(formatted := io.BytesIO())
    for content in (
        formatted.getvalue(),
        json.dumps({"units": {"N": "kWh"}, "data": [{"timestamp": "2025-06-14 12:00", "N": 6}]}),
        MAPPED.replace(",6", ",6 kWh"),
        MAPPED.replace("N\n", "N\nAll values in kWh\n"),
        MAPPED + "\nkWh",
        MAPPED + "\nValues are in kWh\nThank you for your custom",
        beside(MAPPED, "Channel name", "Active import kWh"),
    ):
        assert set(read(content, "qmlf_mwh", **MAP)) == {"0.006"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"Peak demand (kW): 4\n{MAPPED}", "--unit kW or --unit MWh"),
        (f"{MAPPED}\nTotal (kWh),12", "--unit kWh or --unit MWh"),
        (beside(MAPPED, "Total kWh", 6), "--unit kWh or --unit MWh"),
        (beside(MAPPED, "Description", "Import kWh 30 min"), "--unit kWh or --unit MWh"),
        (f"Multiplier: 1000\n{MAPPED}", "multiplier"),
        (beside(MAPPED, "Meter multiplier", 10), "multiplier"),
        (f"Volumes (000s MWh)\n{MAPPED}", "thousands"),
        (f"Values in GJ\n{MAPPED}", "gives GJ"),
        (f"Times are not adjusted for DST\n{MAPPED}", "--timezone UTC"),
        (f"All times EST\n{MAPPED}", "--timezone"),
    ],
)
def test_what_leaves_a_doubt_is_refused(read, text, words):
    assert words in read.refusal(text, **MAP)


def test_an_option_or_the_templates_heading_settles_such_a_doubt(read):
    assert read(f"Peak demand (kW): 4\n{OWN}") == read(f"Multiplier: 10\n{MAPPED}", unit="MWh", **MAP) == PLAIN
    assert read(f"Multiplier: 1\n{MAPPED}", **MAP) == PLAIN


def test_running_totals_are_no_readings(read):
    assert "running totals" in read.refusal(MAPPED.replace("N", "Cumulative kWh"), map={"Cumulative kWh": "A"})


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (f"Times are end-of-period\n{MAPPED}", "10:30"),
        (f"Readings are for the preceding half hour\n{MAPPED}", "10:30"),
        (f"Each value covers the 30 minutes up to the time shown\n{MAPPED}", "10:30"),
        (f"{MAPPED}\nU.T.C. times\nPrepared by Bob\nPage 1 of 1", "12:00"),
        (beside(MAPPED, "utc_offset_minutes", 120), "10:00"),
        ("Period 1 = 23:00-23:30\ndate,period,N\n2025-06-14,3,6\n2025-06-14,4,6", "23:00"),
    ],
)
def test_other_words_for_the_clock(read, text, start):
    assert read(text, "period_start", **MAP)[0].endswith(f"T{start}Z")


def test_other_words_for_money(read):
    text = "month,Received (€)\n2025-01,1.5"
    for title, unit, euro in (("TEUR", "kEUR", 1500), ("Mio. EUR", "MEUR", 15 * 10**5), ("€bn", "bnEUR", 15 * 10**8)):
        assert f"--unit {unit}" in read.refusal(f"{title}\n{text}")
        assert read(f"{title}\n{text}", "received_eur", unit=unit) == [str(euro)]
    assert "gives CHF" in read.refusal(f"Currency: CHF\n{text}")
    assert read(f"Exchange rate (GBP),0.85\n{text}", "received_eur") == ["1.5"]


def test_corrections_on_the_hour_are_half_hours_unless_one_unit_has_a_whole_day(read):
    def rows(units):
        return HEADER + "".join(f"{unit},2025-01-14 {hour:02}:00,1\n" for hour, unit in enumerate(units))

    assert len(read(rows("A" * 18))) == 18
    assert len(read(rows("AB" * 12))) == 24
    assert "took each row to be a half-hour, though all start on the hour" in read.reading(rows("AAAA")).notes
    assert "--interval 30" in read.refusal(rows("A" * 24))
