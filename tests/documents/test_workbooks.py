"""Workbooks, recalculated by LibreOffice from their formulas alone."""

from decimal import Decimal

import openpyxl
import pytest

from assets.documents import write_missing
from assets.fass.documents import backing
from tests.desk import quiet
from tests.documents.reading import exact, files, named, recalculated, table


def change(path, sheet, cell, by):
    book = openpyxl.load_workbook(path)
    book[sheet][cell] = book[sheet][cell].value + by
    return book


@pytest.fixture(scope="module")
def worked(billed, levied, tmp_path_factory, libreoffice):
    """Each workbook by path, and three altered ones by name. LibreOffice is slow to start, so it does all at once."""
    folder = tmp_path_factory.mktemp("worked")
    books = {path: openpyxl.load_workbook(path) for desk in (billed, levied) for path in files(desk, "*.xlsx")}
    books["dearer"] = change(*files(billed, "fass-tariff*"), "Months", "E2", 71_000)
    books["more admin"] = change(*files(levied, "pso-levy-2023-24*.xlsx"), "Levy", "B9", 36_000)

    narrow = billed.copy(folder)
    path = files(narrow, "*.xlsx", participant_id="PT_A")[-1]
    path.unlink()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(backing, "UNITS_ON_A_SHEET", 1)
        write_missing(narrow.workspace, quiet)
    books["narrow"] = openpyxl.load_workbook(path)
    return dict(zip(books, recalculated(folder, list(books.values())), strict=True))


def test_every_formula_gives_the_value_that_was_cached_for_it(worked):
    formulas = 0
    for path, book in worked.items():
        if not isinstance(path, str):
            cached = openpyxl.load_workbook(path, data_only=True)
            for sheet in openpyxl.load_workbook(path):
                for at in (cell.coordinate for row in sheet for cell in row if cell.data_type == "f"):
                    formulas += 1
                    found, expected = (exact(side[sheet.title][at].value) for side in (book, cached))
                    assert found == expected, f"{path.name} {sheet.title}!{at}"
    assert formulas > 500


def test_the_tariff_workbook_gives_the_sealed_figures(worked, billed):
    [path], [sealed] = files(billed, "fass-tariff*"), billed.rows("from charge_rate")
    figures = named(worked[path], "Rate")
    for name in ("forecast_cost_eur", "k_actual_y2_eur", "k_estimate_y1_eur", "k_factor_eur", "rate_eur_mwh"):
        assert figures[name] == sealed[name] != 0
    # EUR 71,000 more cost in September 2023, over 71,000 MWh.
    assert named(worked["dearer"], "Rate")["rate_eur_mwh"] == sealed["rate_eur_mwh"] + 1


def test_the_levy_workbooks_give_the_sealed_figures(worked, levied):
    totals = levied.rows("from pso_levy_total")
    assert {total["levy_eur"] > 0 for total in totals} == {True, False}
    for total in totals:
        [path] = files(levied, "*.xlsx", run_id=total["run_id"])
        assert named(worked[path], "Levy")["levy_eur"] == total["levy_eur"]
        classes = levied.rows(f"from pso_levy where run_id = {total['run_id']} order by category")
        assert [(row["Share (€)"], row["Monthly rate (€)"]) for row in table(worked[path], "Rates")] == [
            (row["share_eur"], row["monthly_rate_eur"]) for row in classes
        ]
    # Homes bear a third of EUR 36,000, over 12 months and 1,000 accounts.
    [home] = levied.rows("from pso_levy where pso_year = '2023/24' and category = 'domestic'")
    assert table(worked["more admin"], "Rates")[0]["Monthly rate (€)"] == home["monthly_rate_eur"] + 1


def test_a_backing_workbook_gives_its_invoice_from_the_half_hours(worked, billed):
    for invoice in billed.rows("from invoices"):
        [path] = files(billed, "*.xlsx", invoice_id=invoice["invoice_id"])
        assert named(worked[path], "Totals")["gross_amount"] == invoice["gross"]


def test_units_that_do_not_fit_on_a_sheet_go_on_the_next(worked):
    assert worked["narrow"].sheetnames[-2:] == ["Half-hours", "Half-hours 2"]
    amounts = {row["Unit"]: row["Amount (EUR)"] for row in table(worked["narrow"], "Units")}
    assert amounts == {"SU_A": Decimal(30_000), "SU_MOVED": Decimal(15_020)}
