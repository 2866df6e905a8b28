"""Containers, encodings and the things that people put around a table."""

import gzip
import io
import random
from datetime import UTC, date, datetime, timedelta

import polars as pl
import pytest

from semsettle.intake.formats import delimited
from semsettle.intake.storage import writer
from semsettle.workspace.files import sha256
from tests.intake.samples import HEADER, READINGS, ROWS, members, workbook, zipped

COLUMNS = HEADER.strip().split(",")


def naive(text):
    return datetime.fromisoformat(text)


def parquet():
    stream = io.BytesIO()
    table = pl.read_csv(READINGS.encode(), try_parse_dates=True)
    table.with_columns(pl.col("period_start").dt.convert_time_zone("Asia/Tokyo")).write_parquet(stream)
    return stream.getvalue()


CELLS = [COLUMNS, ["SU_1", naive("2023-10-02 01:00"), 1234.5], ["SU_2", naive("2023-11-13 00:30"), (-0.25, "0")]]
SAVED = {
    **{encoding: READINGS.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    **{f"ends {end!r}": READINGS.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n,,\n \n")},
    **{f"separator {mark!r}": READINGS.replace(",", mark) for mark in (";", "\t", "|", " , ")},
    "sep=": "sep=~\n" + READINGS.replace(",", "~"),
    "quoted": '"' + READINGS.strip().replace(",", '" , "').replace("\n", '"\n"') + '"',
    "titles": "Readings, October, and November\n\nExported;2023-12-01\n" + READINGS,
    "units and totals": READINGS.replace(HEADER, HEADER + ",,MWh\n") + "Total,,1234.25\n",
    "joined": READINGS.replace("SU_2", HEADER + "SU_2"),
    "gzip": gzip.compress(READINGS.encode()),
    "zip": zipped({"a/m.gz": gzip.compress(READINGS.encode()), "README.txt": "Hello", "__MACOSX/._m": "\0"}),
    "parquet": parquet(),
    "xlsx": workbook(Notes=[["Readings for October"]], Data=[[], *([None, *row] for row in CELLS)]),
    "xlsx of 1904": workbook({"date_1904": True}, Data=CELLS),
    "a sheet for each month": workbook(Oct=CELLS[:2], Nov=CELLS[::2]),
}


@pytest.mark.parametrize("way", SAVED)
def test_however_a_file_is_saved_its_rows_are_the_same(read, way):
    assert read(SAVED[way]) == ROWS


def test_windows_text_is_read_and_another_code_page_is_refused(read):
    text = "participant_id,name\nA,Gáis “Éireann” €\n"
    assert read(text.encode("cp1252")) == ["A Gáis “Éireann” €"]
    for name, page in (("Электро", "cp1251"), ("表シズ", "cp932"), ("뿌리 전기", "cp949")):
        assert "UTF-8" in read.refusal(f"participant_id,name\nA,{name}".encode(page))


def test_lines_are_those_of_the_file(read):
    text = 'Title\n\nparticipant_id,name\nA,"two\nlines"\n\nB,one\n'
    assert read(text, "participant_id source_line") == ["A 4", "B 7"]
    assert "line 7" in read.refusal(text.replace("B,one", 'B,"one'))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        (HEADER + "A,2023-10-02T00:00Z,12,5", "more cells"),
        (HEADER.replace("\n", ",\n") + "A,2023-10-02T00:00Z,12,5", "more cells"),
        (READINGS.replace(HEADER, HEADER + ",,kWh\n"), "kWh"),
        ("unit_id,period_start,qmlf_mwh,QMLF (MWh)\nA,2023-10-02T00:00Z,1,2", "two columns"),
        ("unit_id,period_start,qmlf_mwh,verson\nA,2023-10-02T00:00Z,1,M+4", "meant for version"),
        ("unit_id,valid_from,participant_id,name,jurisdiction\nA,2020-01-01,B,C,IE", "needs the column kind"),
        ("SU_3,2023-10-02T00:00Z,1\n" + READINGS, "above the header"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "xls"),
        (gzip.compress(READINGS.encode())[:-12], "cut short"),
    ],
)
def test_a_file_that_might_be_misread_is_refused(read, content, words):
    assert words in read.refusal(content)


def test_a_workbooks_cells_give_what_they_hold(read):
    rates = [["month", "rate_pct"], [(date(2023, 10, 1), "mmm-yy"), (0.03968, "0.0%")], ["Nov-23", 0.1 + 0.2]]
    assert read(workbook(Rates=rates)) == ["2023-10 3.968", "2023-11 0.3"]
    mixed = [["month", "rate_pct"], ["2023-10", 1.234], ["2023-11", "1,5"], ["2023-12", "1.234"]]
    assert read(workbook(Rates=mixed), "rate_pct") == ["1.234", "1.5", "1234"]


def test_an_error_or_an_uncalculated_formula_is_not_an_empty_cell(read):
    parts = members(workbook(Costs=[["tariff_year", "category", "item", "volume"], ["2023/24", "lpf", "x", "=1/0"]]))
    sheet = "xl/worksheets/sheet1.xml"
    error = parts[sheet].replace(b"><f>1/0</f><v>0", b' t="e"><f>1/0</f><v>#DIV/0!')
    assert "#DIV/0!" in read.refusal(zipped(parts | {sheet: error}))
    assert "D2" in read.refusal(zipped(parts | {sheet: parts[sheet].replace(b"</f><v>0</v>", b"</f><v></v>")}))


def test_sheets_that_disagree_are_refused_until_one_is_chosen(read):
    book = workbook(First=CELLS[:2], Second=[COLUMNS, [*CELLS[1][:2], 7]])
    assert "sheet First, line 2 and in.csv, sheet Second, line 2" in read.refusal(book)
    assert read(book, "qmlf_mwh", sheet="second") == read(book, "qmlf_mwh", sheet="2") == ["7"]
    assert "Did you mean Second" in read.refusal(book, sheet="Secund")


def test_a_column_for_each_unit(read):
    text = "period_start,North,South\n2023-10-02T00:00Z,1,2"
    assert read(text, "unit_id qmlf_mwh", map={"north": "SU_1", "South": "SU_2"}) == ["SU_1 1", "SU_2 2"]


@pytest.fixture
def shuffled(monkeypatch):
    """Readings across a month's end, in no order, with blocks and row groups made small enough to need many."""
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 9_000)
    monkeypatch.setattr(writer, "GROUP_ROWS", 200)
    times = [datetime(2023, 9, 28, tzinfo=UTC) + n * timedelta(minutes=30) for n in range(300)]
    lines = [f"SU_{u},{time:%Y-%m-%dT%H:%M}Z,{n}.{u}" for u in range(1, 6) for n, time in enumerate(times)]
    random.Random(5).shuffle(lines)
    return lines


def test_the_streamed_path_gives_the_rows_and_lines_of_the_careful_one(read, shuffled, monkeypatch):
    text, columns = HEADER + "\n".join(shuffled), "unit_id period_start qmlf_mwh source_line"
    expected = sorted(f"{line.replace(',', ' ')} {n}" for n, line in enumerate(shuffled, 2))
    assert sorted(read(text, columns)) == expected
    first, again = (read.reading(text).drafts for _ in range(2))
    # September ends at 23:00Z on the 30th, 71 hours in, so it has 142 of each unit's 300 half-hours.
    assert [(draft.rows, draft.span.last) for draft in first] == [(710, date(2023, 9, 30)), (790, date(2023, 10, 4))]
    assert [sha256(draft.file) for draft in first] == [sha256(draft.file) for draft in again]
    monkeypatch.setattr(delimited, "_split", lambda *_: None)
    assert sorted(read(text, columns)) == expected


@pytest.mark.parametrize("order", [(0, 1), (1, 0)], ids=["by unit", "by time"])
def test_a_repeat_is_seen_in_a_sorted_file_even_between_two_row_groups(read, shuffled, order, monkeypatch):
    lines = sorted(shuffled, key=lambda line: [line.split(",")[at] for at in order])
    assert sorted(read(HEADER + "\n".join(lines))) == sorted(line.replace(",", " ") for line in lines)
    monkeypatch.setattr(delimited, "BLOCK_BYTES", len(lines[0]) * 25)
    monkeypatch.setattr(writer, "GROUP_ROWS", 1)
    for at in range(20, 27):  # The first block ends among these.
        text = HEADER + "\n".join([*lines[: at + 1], f"{lines[at]}9", *lines[at + 1 : 50]])
        assert f"lines {at + 2} and {at + 3}" in read.refusal(text)


def test_what_comes_late_in_a_streamed_file_is_still_seen(read, shuffled):
    text = HEADER + "\n".join(shuffled) + "\n"
    assert len(read(text + shuffled[0])) == 1500
    assert "lines 2 and 1502" in read.refusal(text + shuffled[0] + "9")
    assert "line 1502, column qmlf_mwh" in read.refusal(text + "SU_9,2023-10-02T00:00Z,x")
    assert "SU_9 2023-10-02T00:00Z 1234" in read(text + 'SU_9,2023-10-02T00:00Z,"1,234"')
    thousands = HEADER + "".join(f"{line.rpartition(',')[0]},1.234\n" for line in shuffled)
    assert "--decimal" in read.refusal(thousands + 'SU_9,2023-10-02T00:00Z,"1,5"')
