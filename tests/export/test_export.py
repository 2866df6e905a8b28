"""Each form of export, opened with another tool's reader."""

import errno
from datetime import UTC, date, datetime
from decimal import Decimal

import duckdb
import openpyxl
import polars as pl
import pyarrow.parquet as pq
import pytest
from python_calamine import CalamineWorkbook

from semsettle.export import files, workbook
from semsettle.workspace.query import table_names
from tests.audit.history import flip
from tests.documents.reading import converted
from tests.export.books import NAMES, runs

INITIAL, RESETTLED = Decimal("138249.40"), Decimal("138274.40")  # 37,480 + 100,769.40, and then - 5 + 30


def export(desk, target, *options):
    done = desk.cli("export", target, *options)
    assert done.exit_code == 0, done.output
    return done


def test_a_database_has_every_table_in_force_with_its_types_and_stands_alone(resettled, tmp_path):
    desk = resettled.copy(tmp_path)
    snapshot = desk.snapshot
    export(desk, file := tmp_path / "it's [mine].duckdb")
    desk.root.rename(tmp_path / "gone")
    with duckdb.connect(file, read_only=True) as db:
        assert {row[0] for row in db.execute("show tables").fetchall()} == {*table_names(snapshot), "as_of"}
        assert db.execute("select sum(amount) from unit_charges").fetchall() == [(RESETTLED,)]
        assert db.execute("select sum(net), count(*) from invoices").fetchall() == [(RESETTLED, 4)]
        assert db.execute("select journal_head from as_of").fetchall() == [(snapshot.entries[-1].hash,)]
        types = {row[0]: row[1] for row in db.execute("describe metered").fetchall()}
        assert (types["period_start"], types["qmlf_mwh"]) == ("TIMESTAMP WITH TIME ZONE", "DECIMAL(18,6)")
        comment = "select comment from duckdb_tables() where table_name = 'invoices'"
        assert db.execute(comment).fetchall() == [(snapshot.catalog.tables["invoices"].about,)]


def test_parquet_has_only_the_rows_in_force_where_the_store_has_each_run(resettled, tmp_path):
    assert pl.read_parquet(resettled.root / "tables/unit_charges/*.parquet")["amount"].sum() == INITIAL + RESETTLED
    export(resettled, folder := tmp_path / "out", "--table", "unit_charges,metered", "--table", "offers")
    assert sorted(path.stem for path in folder.iterdir()) == ["as_of", "metered", "offers", "unit_charges"]
    assert pl.read_parquet(folder / "unit_charges.parquet")["amount"].sum() == RESETTLED
    metered = pl.read_parquet(folder / "metered.parquet")
    assert (metered.height, metered.schema["qmlf_mwh"]) == (3 * 1490, pl.Decimal(18, 6))
    assert metered["period_start"][0] == datetime(2023, 9, 30, 23, tzinfo=UTC)
    assert pl.read_parquet(folder / "offers.parquet").schema["price_eur_mw"] == pl.Decimal(18, 6)
    head = resettled.snapshot.entries[-1].hash.encode()
    assert {pq.read_metadata(path).metadata[b"journal_head"] for path in folder.iterdir()} == {head}


def test_an_export_can_be_of_an_earlier_head_or_one_period(resettled, tmp_path):
    head = runs(resettled)[0].entry.hash
    export(resettled, tmp_path / "then.parquet", "--table", "unit_charges", "--head", head[:12])
    assert pl.read_parquet(tmp_path / "then.parquet")["amount"].sum() == INITIAL
    assert pq.read_metadata(tmp_path / "then.parquet").metadata[b"journal_head"] == head.encode()
    export(resettled, tmp_path / "nov", "--table", "receipts,invoices,participants,runs", "--period", "2023-11")
    heights = {path.stem: pl.read_parquet(path).height for path in (tmp_path / "nov").iterdir()}
    assert heights == {"as_of": 1, "receipts": 1, "invoices": 0, "participants": len(NAMES), "runs": 4}


@pytest.fixture(scope="module")
def book(resettled, tmp_path_factory):
    file = tmp_path_factory.mktemp("book") / "all.xlsx"
    return file, export(resettled, file).stderr


def column(sheet, heading):
    return next(cells[1:] for cells in sheet.iter_cols() if cells[0].value == heading)


def test_a_workbook_has_numbers_dates_and_its_head(resettled, book):
    opened = openpyxl.load_workbook(book[0])
    assert opened.sheetnames == ["About", "as_of", *table_names(resettled.snapshot)]
    assert column(opened["as_of"], "journal_head")[0].value == resettled.snapshot.entries[-1].hash
    assert [cell.value for cell in column(opened["invoices"], "net")] == [37480, 100769.4, -5, 30]
    assert column(opened["decisions"], "decided_on")[0].value.date() == date(2023, 8, 25)
    assert [cell.value for cell in column(opened["runs"], "in_force")] == [True, True, False, True]
    # The hour that the clocks repeat is told apart, since times are in UTC.
    starts = [cell.value.replace(tzinfo=UTC) for cell in column(opened["metered"], "period_start")[:1490]]
    assert (starts[0], len(set(starts))) == (datetime(2023, 9, 30, 23, tzinfo=UTC), 1490)
    assert "1900-01-01" in {cell.value for cell in column(opened["parameters"], "valid_from")}
    assert not [cell for sheet in opened for row in sheet for cell in row if cell.data_type == "f"]


def test_a_number_that_excel_would_round_is_also_given_as_text(book):
    file, said = book
    assert "rounds 1 value of receipts.received_eur" in said
    sheets = CalamineWorkbook.from_path(file)
    heading, *rows = sheets.get_sheet_by_name("receipts").to_python()
    assert heading[1:3] == ["received_eur", "received_eur_exact"]
    assert [row[2] for row in rows] == ["123456789012.123456", "123456789012.123"]
    assert rows[1][1] == 123456789012.123
    assert "received_eur_exact" in str(sheets.get_sheet_by_name("About").to_python())


def test_names_stay_text_in_a_spreadsheet_program(resettled, tmp_path, libreoffice):
    export(resettled, file := tmp_path / "names.xlsx", "--table", "participants,unit_charges")
    [saved] = converted(tmp_path, [file])
    sheets = CalamineWorkbook.from_path(saved)
    stored = {row["participant_id"]: row["name"] for row in resettled.rows("from participants")}
    assert {row[0]: row[1] for row in sheets.get_sheet_by_name("participants").to_python()[1:]} == stored == NAMES
    amounts = column(openpyxl.load_workbook(saved)["unit_charges"], "amount")
    assert sum(Decimal(str(cell.value)) for cell in amounts) == RESETTLED


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [("MOST_ROWS", 4469, "metered: 4,470 rows"), ("MOST_CHARACTERS", 63, "as_of.journal_head has text of more")],
)
def test_what_excel_cannot_hold_is_refused_and_never_cut(resettled, tmp_path, monkeypatch, limit, value, message):
    monkeypatch.setattr(workbook, limit, value)
    done = resettled.cli("export", tmp_path / "long.xlsx", "--table", "metered")
    assert (done.exit_code, message in done.stderr, list(tmp_path.iterdir())) == (1, True, [])
    monkeypatch.setattr(workbook, limit, value + 1)
    export(resettled, tmp_path / "long.xlsx", "--table", "metered")


@pytest.mark.parametrize("name", ["out", "out.duckdb", "out.xlsx"])
def test_an_earlier_export_is_replaced_only_on_request_and_only_by_a_whole_one(resettled, tmp_path, monkeypatch, name):
    def held():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    def fill_the_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    export(resettled, target := tmp_path / name, "--table", "invoices")
    before = held()
    assert "Add --replace" in resettled.cli("export", target).stderr
    with monkeypatch.context() as patch:
        patch.setattr(files, "sync", fill_the_disk)
        assert "No space left" in resettled.cli("export", target, "--table", "units", "--replace").stderr
    assert held() == before
    export(resettled, target, "--table", "units", "--replace")
    assert (list(tmp_path.iterdir()), len(held())) == ([target], len(before))
    assert held() != before


def test_what_cannot_be_exported_is_refused_and_nothing_is_touched(resettled, tmp_path):
    desk, out = resettled.copy(tmp_path), tmp_path / "out"
    export(desk, out, "--table", "units")
    pl.DataFrame({"mine": [1]}).write_parquet(out / "mine.parquet")
    flip(desk.root / runs(desk)[-1].tables["unit_charges"].file, 10)
    before = sorted(tmp_path.rglob("*"))
    for words, message in [
        ((out, "--replace"), "no export's"),
        ((desk.root, "--replace"), "no export's"),
        ((desk.root / "tables" / "new",), "workspace's own files"),
        ((tmp_path / "a.csv",), "Name a .duckdb or .xlsx file"),
        ((tmp_path / "a.parquet",), "holds one table"),
        ((tmp_path / "no" / "a.xlsx",), "There is no folder"),
        ((tmp_path / "a.xlsx", "--table", "invoice"), "Did you mean invoices"),
        ((tmp_path / "a.xlsx", "--head", "0" * 12), "has no head"),
        ((tmp_path / "a.xlsx", "--table", "units", "--period", "soon"), "soon"),
        ((tmp_path / "a.duckdb",), "does not match its hash"),
    ]:
        done = desk.cli("export", *words)
        assert (done.exit_code, message in done.stderr) == (1, True), done.stderr
    assert sorted(tmp_path.rglob("*")) == before
