from tests.cash.market import costs
from tests.fass import market


def compared(desk, *arguments):
    """The lines printed, having made sure that the workspace is as it was."""

    def contents():
        return len(desk.snapshot.entries), {p for p in desk.root.rglob("*") if not p.name.startswith("journal")}

    before = contents()
    done = desk.cli("what-if", *arguments, "--format", "csv")
    assert done.exit_code == 0, done.stderr
    assert contents() == before
    return done.stdout.splitlines()[1:]


def test_a_chain_is_worked_afresh_under_other_parameters_and_costs(short_of_cash):
    dearer = short_of_cash.file("costs.csv", costs(("2023-10", "A", 65)))
    lines = compared(
        short_of_cash, "cashflow", "2023-10..2023-12", "--set", "working_capital_limit_eur=70", "--load", dearer
    )
    # November is 85 short in place of 80, and 70 of it is drawn in place of 50.
    assert "2023-11,cash_position,,deferred_eur,30.00,15.00,-15.00" in lines
    assert "2023-11,cash_position,,receipts_eur,10.00,10.00,0.00" in lines
    assert "2023-11,deferrals,month=2023-11 participant_id=A,outstanding_eur,18.00,9.00,-9.00" in lines


def test_invoices_are_those_that_the_sealed_run_would_have_issued(prepared, tmp_path):
    desk = prepared(market.invoiced).copy(tmp_path)
    lines = compared(desk, "charges", "2023-10", "--set", "vat_ie_pct=10")
    assert [line.split(",", 3)[3] for line in lines if line.split(",")[2]] == [
        "vat_pct,23.00,10.00,-13.00",
        "vat,6854.00,2980.00,-3874.00",  # of 29,800
        "gross,36654.00,32780.00,-3874.00",
    ]


def test_a_period_with_no_sealed_run_can_be_shown(short_of_cash):
    [line] = compared(short_of_cash, "cashflow", "2024-01", "--show", "cash_position")
    assert line.startswith("2024-01,200.00,100.00,100.00,0.00,0.00,80.00,20.00,")


def test_bad_suppositions_are_refused(short_of_cash):
    for options, words in [
        (("--set", "working_capital_limit=1"), "Did you mean working_capital_limit_eur"),
        (("--set", "working_capital_limit_eur=-1"), "at least 0"),
        (("--load", short_of_cash.file("r.csv", "month,received_eur\n2023-10,lots")), "line 2"),
        (("--show", "invoices"), "no cashflow result 'invoices'"),
    ]:
        done = short_of_cash.cli("what-if", "cashflow", "2023-10", *options)
        assert (done.exit_code, words in done.stderr) == (1, True), done.stderr
