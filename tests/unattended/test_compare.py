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


def workbooks(desk, participant):
    write_missing(desk.workspace, quiet, lambda document: document.path.suffix == ".xlsx")
    return sorted((desk.root / "documents" / "participants" / participant).glob("*.xlsx"))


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
    [backing] = workbooks(invoiced, "PT_A")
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


def test_a_unit_that_changed_hands_counts_for_the_addressee_alone(prepared, tmp_path):
    published = prepared(market.published).copy(tmp_path)
    # SU_IE goes from PT_A to PT_B after 15 October's 720 half-hours, and takes 2 MWh in each at EUR 10.
    register = f"{market.UNITS}    SU_IE,2023-10-16,PT_B,supplier,IE\n    SU_B,2020-01-01,PT_B,supplier,IE"
    published.load(units=register, metered=market.flat("2023-10", SU_IE=2, SU_NI=1, SU_B=1))
    published.run("charges", "2023-10")
    own = published.file("own.csv", market.flat("2023-10", SU_IE=2))
    given = (own, published.file("units.csv", register), "--rate", "10", "--currency", "EUR")
    done = compare(*workbooks(published, "PT_A"), *given)
    assert (done.exit_code, done.stdout.splitlines()[1]) == (0, "amount,SU_IE,,14400.00,14400.00,0.00"), done.output
    assert "no reading" not in done.stderr
    lines = published.file("invoice.csv", "unit_id,amount\nSU_IE,14400")
    assert "PT_A and PT_B each held SU_IE" in compare(lines, *given).stderr
    assert "gives PT_N no unit to bill in EUR" in compare(lines, *given, "--participant", "pt_n").stderr
    both = published.file("invoice.csv", "unit_id,amount\nSU_IE,15400\nSU_B,0")
    assert compare(both, *given).stdout.splitlines()[-1] == "month_total,,,15400.00,15400.00,0.00"


def test_a_resettlement_is_checked_against_the_documents_before_it(invoiced):
    own = market.flat("2023-10", SU_IE=1.5)
    invoiced.load(metered=own)
    invoiced.run("charges", "2023-10", "M+4")
    first, second = workbooks(invoiced, "PT_A")
    given = (second, invoiced.file("own.csv", own), "--rate", "10", "--currency", "EUR")
    done = compare(*given, "--earlier", first)
    assert (done.exit_code, "Its VAT is right too" in done.stderr) == (0, True), done.output
    # The month fell from 29,800 to 22,350. 23% of the 7,450 is 1,713.50, and 13.5% is 1,005.75.
    done = compare(*given, "--earlier", first, "--billed-before", "-100", "--vat", "13.5")
    assert done.exit_code == 1
    assert done.stdout.splitlines()[3:] == [
        "invoiced_before,,,29800.00,29700.00,100.00",
        "vat_pct,,,23.00,13.5,9.50",
        "vat,,,-1713.50,-1005.75,-707.75",
    ]
    assert "given twice" in compare(*given, "--earlier", first, "--earlier", first).stderr
    other = invoiced.file("other.csv", "participant_id,unit_id,amount\nPT_B,SU_B,1")
    assert "is for PT_B" in compare(*given, "--earlier", other).stderr


def test_a_table_may_state_what_was_billed_before_and_its_vat(desk):
    invoice = """
        unit_id,amount
        SU_A,11920
        Already billed: invoice 1,-12000
        Already billed: credit note 2,1000
        Net amount,920
        VAT at 20%,184.01
        Total,1104
    """
    readings = desk.file("own.csv", market.flat("2023-10", SU_A=1))
    done = compare(desk.file("invoice.csv", invoice), readings, "--rate", "8", "--currency", "GBP")
    assert done.exit_code == 1
    assert done.stdout.splitlines()[2:] == [
        "month_total,,,11920.00,11920.00,0.00",
        "vat,,,184.01,184.00,0.01",
        "gross,,,1104.00,1104.01,-0.01",
    ]
    assert "takes GBP 11,000.00 as already billed" in done.stderr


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
