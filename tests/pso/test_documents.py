"""The working of suppliers' outturns, recalculated by LibreOffice from its formulas alone."""

import re
from decimal import Decimal

import openpyxl
import pytest

from assets.documents import write_missing
from tests.desk import quiet
from tests.documents.reading import files, named, one, recalculated, table, text_of
from tests.pso import plants
from tests.pso.competitions import competed
from tests.pso.test_outturn import settled
from tests.pso.test_payments import carried_on

WORKINGS = "pso-outturn-*.xlsx"


@pytest.fixture(scope="module")
def desks(prepared, tmp_path_factory):
    makers = (settled, plants.varied, carried_on, competed)
    found = {make: prepared(make).copy(tmp_path_factory.mktemp("pso")) for make in makers}
    for desk in found.values():
        write_missing(desk.workspace, quiet, lambda document: document.path.match("pso-*.xlsx"))
    return found


@pytest.fixture(scope="module")
def worked(desks, tmp_path_factory):
    """Each workbook by path, and an altered one by name. LibreOffice is slow to start, so it does all at once."""
    books = {path: openpyxl.load_workbook(path) for desk in desks.values() for path in files(desk, "pso-*.xlsx")}
    books["altered"] = openpyxl.load_workbook(*files(desks[settled], WORKINGS, participant_id="A"))
    sheet = books["altered"]["Half-hours"]
    [heading] = (cell for cell in sheet[1] if cell.value == "WIND reading (MWh)")
    [row] = (row for row in sheet.iter_rows(min_row=2) if str(row[0].value) == "2021-12-31 12:00:00")
    row[heading.column - 1].value += 10
    return dict(zip(books, recalculated(tmp_path_factory.mktemp("worked"), list(books.values())), strict=True))


def test_every_formula_gives_the_value_that_was_sealed(worked):
    formulas = 0
    for path in worked.keys() - {"altered"}:
        cached = openpyxl.load_workbook(path, data_only=True)
        for sheet in openpyxl.load_workbook(path):
            for at in (cell.coordinate for row in sheet for cell in row if cell.data_type == "f"):
                formulas += 1
                found, sealed = (book[sheet.title][at].value for book in (worked[path], cached))
                assert found == pytest.approx(sealed, abs=1e-4), f"{path.name} {sheet.title}!{at}"
    assert formulas > 2000


def test_each_suppliers_working_gives_its_outturn(worked, desks):
    for desk in desks.values():
        for row in desk.rows("select run_id, supplier_id, sum(support_eur) as eur from pso_outturn group by all"):
            [path] = files(desk, WORKINGS, run_id=row["run_id"], participant_id=row["supplier_id"])
            assert named(worked[path], "Totals")["outturn_eur"] == row["eur"]


def test_the_outturn_follows_a_changed_reading(worked):
    moved = {row["Unit"]: row["Support (€)"] - row["As sealed (€)"] for row in table(worked["altered"], "Units")}
    assert {unit: eur for unit, eur in moved.items() if eur} == {"WIND": 10 * (80 - 50)}


def test_a_working_holds_nothing_of_another_suppliers(desks):
    desk = desks[settled]
    [path] = files(desk, WORKINGS, participant_id="B")
    words = set(re.findall(r"\w+", text_of(path)))
    assert words & set(desk.lines("select unit_id from pso_contracts")) == {"MOVED", "SHARED", "SOLD", "CONVERTED"}
    book = openpyxl.load_workbook(path, data_only=True)
    # A had SHARED on 1 January, at 1 MWh a half-hour. The month's revenue less B's part would be A's.
    assert [row["SHARED reading (MWh)"] for row in table(book, "Half-hours")] == [None] * 48 + [2] * 48
    [shared] = (row for row in table(book, "Capacity") if row["Unit"] == "SHARED")
    assert (shared["The month's revenue (€)"], shared["Counted (€)"]) == (None, Decimal("66.67"))


def test_a_statement_names_its_workings_and_shows_a_corrected_payment(desks):
    desk = desks[carried_on]
    write_missing(desk.workspace, quiet, lambda document: document.participant_id in ("B", "NEAR"))
    [working] = files(desk, WORKINGS, participant_id="B")
    statement = one(desk, "pso-statement-2024-25*", participant_id="B")
    assert working.name in statement
    assert "2021/22 CURTAILED 5,760.00 5,760.00 6,000.00 -6,000.00 -6,000.00" in statement
    assert "pso-outturn-" not in one(desk, "pso-statement-2024-25*", participant_id="NEAR")
