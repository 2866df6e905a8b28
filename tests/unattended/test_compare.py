import pytest
from click.testing import CliRunner

from assets.documents import write_missing
from orchestration.cli import main
from tests.desk import quiet
from tests.fass import market

NOON = "2023-10-06T12:00:00Z"


def compare(*arguments):
    words = ["compare", *map(str, arguments), "--format", "csv"]
    return CliRunner().invoke(main, words, catch_exceptions=False)


def test_a_sterling_invoice_with_a_charge_factor_agrees(desk):
    # 1 to 15 October has 720 half-hours and the rest 770: 8 x (720 + 770 x 1.5) = 15,000. Exports pay nothing.
    readings = desk.file("own.csv", market.flat("2023-10", SU_NI=1, SU_EXPORT=-0.5))
    invoice = desk.file("invoice.csv", "Supplier unit;Amount (£)\nsu_ni;15.000,00\nSU_EXPORT;0\nTotal;15.000,00")
    done = compare(invoice, readings, "--rate", "8", "--currency", "gbp", "--factor", "2023-10-16=1.5")
    assert done.exit_code == 0, done.output
    assert done.stdout.splitlines()[1:] == [
        "amount,SU_EXPORT,,0.00,0.00,0.00",
        "amount,SU_NI,,15000.00,15000.00,0.00",
        "month_total,,,15000.00,15000.00,0.00",
    ]


def test_differences_are_given_by_line_even_when_they_cancel(desk):
    # 1,490 half-hours at EUR 10. SU_C has one reading of 3 MWh, and is not on the invoice.
    readings = desk.file("own.csv", f"{market.flat('2023-10', SU_A=2)}\nSU_C,{NOON},3")
    invoice = desk.file("invoice.csv", "unit_id,chargeable_mwh,amount\nSU_A,2981,29810\nSU_B,2,20")
    done = compare(invoice, readings, "--rate", "10", "--currency", "EUR")
    assert done.exit_code == 1
    assert done.stdout.splitlines()[1:] == [
        "amount,SU_A,,29810.00,29800.00,10.00",
        "amount,SU_B,,20.00,,20.00",
        "amount,SU_C,,,30.00,-30.00",
        "month_total,,,29830.00,29830.00,0.00",
        "chargeable_mwh,SU_A,,2981,2980.00,1.00",
        "chargeable_mwh,SU_B,,2,,2.00",
    ]
    assert "SU_C has no reading for 1,489" in done.stderr


def test_a_backing_workbook_shows_the_half_hours_that_differ(invoiced):
    write_missing(invoiced.workspace, quiet, lambda document: document.path.suffix == ".xlsx")
    [number] = invoiced.lines("select invoice_id from invoices where currency = 'EUR'")
    [backing] = (invoiced.root / "documents").rglob(f"{number}.xlsx")
    own, units = market.flat("2023-10", SU_IE=2, SU_NI=1), invoiced.file("units.csv", market.UNITS)
    done = compare(backing, invoiced.file("own.csv", own), units, "--rate", "10", "--currency", "EUR")
    assert (done.exit_code, "agrees to the cent: EUR 29,800.00" in done.stderr) == (0, True), done.output

    # The last half-hour of the month has a factor of 2 and one reading is lower: 29,800 + 20 - 5.
    lower = invoiced.file("own.csv", own.replace(f"SU_IE,{NOON},2", f"SU_IE,{NOON},1.5"))
    factors = invoiced.file("factors.csv", "valid_from,fcss,decided_on,reference\n2023-10-31T23:30Z,2,2023-09-01,X")
    done = compare(backing, lower, units, factors, "--rate", "10", "--currency", "EUR")
    assert done.exit_code == 1
    assert done.stdout.splitlines()[1:] == [
        "amount,SU_IE,,29800.00,29815.00,-15.00",
        "month_total,,,29800.00,29815.00,-15.00",
        "chargeable_mwh,SU_IE,,2980,2979.50,0.50",
        "fcss,,2023-10-31T23:30:00Z,1,2.00,-1.00",
        f"qmlf_mwh,SU_IE,{NOON},2,1.50,0.50",
    ]
    assert "are in EUR" in compare(backing, lower, "--rate", "8", "--currency", "GBP").stderr


@pytest.mark.parametrize(
    ("invoice", "options", "words"),
    [
        ("unit_id,amount\nSU_A,ten", [], "line 2, column 2: 'ten' is not a number"),
        ("unit_id,amount\nSU_A,29,800.00", [], "line 2: it needs a unit and an amount"),
        ("name,cost\nSU_A,10", [], "has no invoice lines"),
        ("unit_id,amount\nSU_A,10", [], "the files hold 2023-10, 2023-11. Name it with --month"),
        ("unit_id,amount\nSU_A,10", ["--month", "2023-12"], "The readings have none for 2023-12"),
        ("unit_id,amount\nSU_A,10", ["--month", "2023/24"], "An invoice is for one month"),
    ],
)
def test_what_cannot_be_compared_is_refused(desk, invoice, options, words):
    readings = desk.file("own.csv", market.metered([("SU_A", NOON, 1), ("SU_A", "2023-11-06T12:00:00Z", 1)]))
    done = compare(desk.file("invoice.csv", invoice), readings, "--rate", "10", "--currency", "EUR", *options)
    assert (done.exit_code, done.stdout) == (1, "")
    assert words in done.stderr
