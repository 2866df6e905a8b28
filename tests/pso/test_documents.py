"""The working of suppliers' outturns, recalculated by LibreOffice from its formulas alone."""

import re
import zipfile
from decimal import Decimal
from io import BytesIO

import openpyxl
import pytest

from assets.documents import planned, write_missing
from tests.desk import quiet
from tests.documents.reading import converted, files, named, one, table, text_of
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


def without_values(path, copy):
    """Copy a workbook without the value that is cached beside each formula. Returns how many formulas it has."""
    formulas = 0
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            part, dropped = re.subn(rb"</f><v>[^<]*</v>", b"</f>", source.read(name))
            assert dropped == part.count(b"</f>")
            target.writestr(name, part)
            formulas += dropped
    return formulas


def opened(path, *, data_only=True):
    """A sheet is read only when it is asked for, and that of the half-hours is large."""
    return openpyxl.load_workbook(BytesIO(path.read_bytes()), read_only=True, data_only=data_only)


@pytest.fixture(scope="module")
def recalculation(desks, tmp_path_factory, libreoffice):
    """Each workbook by path and an altered one by name, and the count of formulas. LibreOffice starts only once."""
    folder = tmp_path_factory.mktemp("worked")
    paths = [path for desk in desks.values() for path in files(desk, "pso-*.xlsx")]
    copies = {path: folder / f"{n}.xlsx" for n, path in enumerate([*paths, "altered"])}
    formulas = sum(without_values(path, copies[path]) for path in paths)
    altered = openpyxl.load_workbook(*files(desks[settled], WORKINGS, participant_id="A"))
    sheet = altered["Half-hours"]
    [heading] = (cell for cell in sheet[1] if cell.value == "WIND reading (MWh)")
    [row] = (row for row in sheet.iter_rows(min_row=2) if str(row[0].value) == "2021-12-31 12:00:00")
    row[heading.column - 1].value += 10
    altered.save(copies["altered"])
    return dict(zip(copies, map(opened, converted(folder, list(copies.values()))), strict=True)), formulas


@pytest.fixture(scope="module")
def worked(recalculation):
    return recalculation[0]


def test_every_formula_gives_the_value_that_was_sealed(recalculation):
    (worked, formulas), compared = recalculation, 0
    for path in worked.keys() - {"altered"}:
        written, cached = opened(path, data_only=False), opened(path)
        for sheet in (sheet for sheet in written if sheet.title != "Half-hours"):
            sides = [list(book[sheet.title].values) for book in (worked[path], cached)]
            for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
                compared += 1
                found, sealed = (rows[cell.row - 1][cell.column - 1] for rows in sides)
                assert found == pytest.approx(sealed, abs=1e-4), f"{path.name} {sheet.title}!{cell.coordinate}"
    assert compared == formulas > 2000


def test_each_suppliers_working_gives_its_outturn(worked, desks):
    for desk in desks.values():
        workings = [document for document in planned(desk.snapshot) if document.path.match(WORKINGS)]
        for row in desk.rows("select run_id, supplier_id, sum(support_eur) as eur from pso_outturn group by all"):
            [path] = (d.path for d in workings if (d.run_id, d.participant_id) == (row["run_id"], row["supplier_id"]))
            assert named(worked[desk.root / "documents" / path], "Totals")["outturn_eur"] == row["eur"]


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
