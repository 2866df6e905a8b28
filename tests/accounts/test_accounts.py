"""Who owes what, and what cash, the k-factor and credit cover make of it."""

import json
from datetime import date

import pytest

from semsettle import Refusal
from semsettle.operations.due import due
from semsettle.workspace.pins import is_stale
from tests.accounts import market
from tests.breaking import assert_every_check_can_fail, building
from tests.documents.reading import files, one
from tests.fass import market as fass


def stale(desk, stage):
    snapshot = desk.snapshot
    return [str(month) for month in snapshot.periods_run(stage) if is_stale(snapshot, snapshot.latest(stage, month))]


def test_each_balance_is_carried_from_month_to_month(defaulted):
    columns = "month, opening, invoiced, paid, written_off, closing"
    assert defaulted.lines(f"select {columns} from account_balances where participant_id = 'PT_A' order by 1") == [
        "2023-12,0.00,36654.00,18327.00,0.00,18327.00",
        "2024-01,18327.00,35424.00,0.00,0.00,53751.00",
        "2024-02,53751.00,0.00,0.00,35424.00,18327.00",
        "2024-03,18327.00,0.00,0.00,0.00,18327.00",
        "2024-04,18327.00,0.00,8856.00,-8856.00,18327.00",
    ]
    others = "select participant_id, operator, closing, on_account from account_balances where month = '2024-04'"
    assert sorted(defaulted.lines(others))[1:] == [
        "PT_B,EIRGRID,0.00,0.00",
        "PT_N,SONI,-100.00,100.00",
        "PT_P,SONI,-480.06,0.00",
    ]


def test_open_items_are_aged_at_the_months_end(defaulted):
    items = "select invoice_id, outstanding, days_overdue from open_items where month = '2024-01' order by 1"
    assert defaulted.lines(items) == [
        "FASS-0000001,18327.00,43",
        "FASS-0000003,35424.00,8",
        "FASS-0000004,13824.00,8",
        "PROV-0000002,-480.06,42",
    ]


def test_postings_put_revenue_vat_and_bad_debts_in_their_own_accounts(defaulted):
    trial_balance = "select account, sum(debit - credit) from postings where operator = 'EIRGRID' group by 1 order by 1"
    assert defaulted.lines(trial_balance) == [
        "bad_debts,21600.00",  # three quarters of 28,800
        "bank,35178.00",  # 18,327 + 8,856 + 8,610 - 615
        "fass_revenue,-58600.00",
        "generator_charges,-7000.00",
        "payables,0.00",
        "receivables,18327.00",
        "reserve_costs,500.00",
        "vat_input,115.00",
        "vat_output,-10120.00",  # 23% of 58,600 + 7,000 - 21,600
    ]


def test_cash_is_what_suppliers_paid_by_the_day_that_providers_are_paid(defaulted):
    # October: 14,900 + 11,920 / 0.8001. PT_B's money is for generator charges, and November's comes too late.
    position = "select receipts_eur, facility_drawn_eur, deferred_eur from cash_position order by month"
    assert defaulted.lines(position) == ["29798.14,10000.00,11201.86", "0.00,10000.00,61201.86"]


def test_the_k_factor_recovers_a_write_off_and_not_a_late_debt(defaulted, tmp_path):
    desk, november = defaulted.copy(tmp_path), []
    for day in ("2024-02-19", "2024-02-20", "2024-07-01"):
        desk.run("tariff", "2024/25", on=day)
        november += desk.lines("select k_factor_eur from charge_rate")
    # November alone is actual. It cost 50,000, and billed 28,800 + 11,520 / 0.8001 = 43,198.20.
    assert november == ["6801.80", "35601.80", "28401.80"]
    desk.load(payments=market.payments("P1,PT_P,GBP,2024-05-01,-480.06,", "A3,PT_A,EUR,2024-07-02,1,FASS-0000003"))
    assert stale(desk, "tariff") == []
    desk.load(payments=market.payments("A3,PT_A,EUR,2024-07-01,1,FASS-0000003"))
    assert stale(desk, "tariff") == ["2024/25"]


def test_a_correction_dated_by_its_months_payment_date_counts_in_that_month(ready):
    ready.load(metered=fass.flat("2023-10", SU_IE=2000))
    ready.run("charges", "2023-10..2023-11")
    ready.load(metered=fass.flat("2023-10", SU_IE=2))
    ready.run("charges", "2023-10", on="2023-12-06")
    ready.load(metered=fass.flat("2023-10", SU_IE=3), outturn_costs="month,category,item,amount_eur\n2023-12,lpf,all,0")
    ready.load(metered=fass.flat("2023-12", SU_IE=0, SU_NI=0))
    ready.run("charges", "2023-10", on="2023-12-21")
    ready.run("charges", "2023-12")
    ready.run("cashflow", "2023-10..2023-12")
    receipts = "select receipts_eur from cash_position order by month"
    assert ready.lines(receipts) == ["44698.14", "43198.20", "14900.00"]
    # Once payments are recorded, October's late invoice is taken as paid on 9 January, and so in November's cash.
    ready.load(parameters=market.parameter("payments_recorded_from", "2023-11"))
    ready.run("cashflow", "2023-10..2023-12")
    assert ready.lines(receipts) == ["44698.14", "14900.00", "0.00"]


def test_reissuing_an_invoice_that_is_taken_as_paid_moves_no_cash_and_no_k_factor(issued):
    [proposal] = issued.run("tariff", "2024/25")
    november = "A1,PT_A,EUR,2024-01-23,35424,FASS-0000003", "N1,PT_N,GBP,2024-01-23,13824,FASS-0000004"
    issued.load(payments=market.payments(*november))
    assert not is_stale(issued.snapshot, proposal.run)
    issued.cancel("FASS-0000001", "2024-01-12")
    issued.run("charges", "2023-10", today="2024-01-12")
    assert issued.lines("select value from parameters where name = 'payments_recorded_from'") == ["2023-11"]
    issued.run("cashflow", "2023-10..2023-11")
    assert issued.lines("select receipts_eur from cash_position order by month") == ["44698.14", "43198.20"]


def test_with_no_payments_everything_is_paid_when_due_and_no_accounts_fall_due(issued):
    stage = issued.request("accounts", "2023-12").stage
    assert due(issued.snapshot, stage, date(2024, 3, 1)) == []
    issued.run("accounts", "2023-12..2024-01")
    assert issued.lines("select count(*), max(abs(closing)) from account_balances") == ["8,0.00"]
    # The first payment is for November, which leaves October's documents, and December's accounts, as they were.
    issued.load(payments=market.payments("A1,PT_A,EUR,2024-01-23,35424,"))
    assert issued.lines("select value from parameters where name = 'payments_recorded_from'") == ["2023-11"]
    issued.run("accounts", "2023-12..2024-01")
    assert issued.lines("select month, invoice_id from open_items") == ["2024-01,FASS-0000004"]
    assert [(str(r.period), r.due_on) for r in due(issued.snapshot, stage, date(2024, 3, 7))] == [
        ("2024-02", date(2024, 3, 7))
    ]


def test_a_late_entry_leaves_its_month_stale_and_must_be_run_first(defaulted, tmp_path):
    desk = defaulted.copy(tmp_path)
    desk.cancel("FASS-0000001", "2024-05-01")
    assert stale(desk, "accounts") == stale(desk, "cashflow") == []
    desk.load(payments=market.payments("A3,PT_A,EUR,2024-03-31,27,"))
    assert stale(desk, "accounts") == ["2024-03", "2024-04"]
    with pytest.raises(Refusal, match=r"semsettle run accounts 2024-03\.\.2024-04"):
        desk.run("accounts", "2024-04")
    *_, march, april, _ = desk.run("accounts", "2024-02..2024-05")
    assert (march.is_new, april.is_new, stale(desk, "accounts")) == (True, True, [])
    # The cancellation leaves all that was paid for October owed back.
    assert desk.lines("select outstanding from open_items where month = '2024-05' and currency = 'EUR'") == [
        "-18354.00"
    ]
    assert desk.cli("replay", april.run.id).exit_code == 0


def test_a_payment_may_come_before_its_invoices_date_but_must_name_a_real_one(issued):
    issued.load(payments=market.payments("A1,PT_A,EUR,2023-12-28,35424,FASS-0000003"))
    issued.run("accounts", "2023-12")
    assert issued.lines("select on_account from account_balances where participant_id = 'PT_A'") == ["35424.00"]
    issued.load(payments=market.payments("A2,PT_A,GBP,2023-12-28,1,FASS-0000002", "A3,PT_A,EUR,2023-12-28,1,X-1"))
    with pytest.raises(Refusal) as refusal:
        issued.run("accounts", "2023-12")
    assert "line 2) names FASS-0000002, which is between SONI and PT_N in GBP" in str(refusal.value)
    assert "line 3) names X-1, which has not been issued" in str(refusal.value)


def test_one_month_must_hold_for_all_time_as_the_first_with_payments(issued):
    issued.load(parameters=market.parameter("payments_recorded_from", "2023-10", valid_from="2024-02-01"))
    with pytest.raises(Refusal, match="valid_from 2007-11-01"):
        issued.run("accounts", "2024-01")


def test_credit_cover_shows_debts_and_assesses_a_newcomer_on_its_units(defaulted, tmp_path):
    desk = defaulted.copy(tmp_path)
    desk.load(units="unit_id,valid_from,participant_id,kind,jurisdiction\nSU_IE,2024-01-15,PT_B,supplier,IE")
    assert desk.cli("credit-cover", "--date", "2024-01-20", "--format", "csv").stdout.splitlines()[1:3] == [
        "PT_A,EUR,2023-10 2023-11,72078.00,0.00,72078.00,53751.00,18327.00,invoices",
        "PT_B,EUR,2023-10 2023-11,72078.00,0.00,72078.00,0.00,0.00,units",
    ]


def test_an_open_item_is_explained_down_to_the_payments(defaulted):
    done = defaulted.cli("explain", "open_items", "2024-04", "invoice_id=FASS-0000001", "--format", "json")
    parents = {parent["table"]: parent["rows"] for parent in json.loads(done.stdout)["tree"]["parents"]}
    assert [row["payment_id"] for row in parents["payments"]] == ["A1"]
    assert [row["invoice_id"] for row in parents["invoices"]] == ["FASS-0000001"]


def test_a_statement_of_account_has_its_own_movements_and_open_items(defaulted):
    text = one(defaulted, "account-statement-*-2024-02-*", participant_id="PT_A")
    assert "Owed by you €18,327.00" in text
    assert "Opening balance 53,751.00 20 February 2024 Written off FASS-0000003 -35,424.00 18,327.00" in text
    assert "FASS-0000001 October 2023 19 December 2023 72 36,654.00 18,327.00" in text
    assert not any(other in text for other in ("PT_B", "PT_N", "PT_P", "FASS-0000004"))
    assert len(files(defaulted, "account-statement-*", participant_id="PT_B")) == 1


def test_a_remittance_shows_the_cut_and_the_arrears(defaulted):
    # Of the 51,000 due, 39,798.14 is there. PT_P's 500 takes 390.18 of it.
    text = one(defaulted, "remittance-2023-10-*", participant_id="PT_P")
    assert "Due for October 2023 500.00 Cut -109.82 Arrears repaid 0.00 Paid to you 390.18" in text
    assert "PT_B" not in text
    assert "Brought forward 109.82" in one(defaulted, "remittance-2023-11-*", participant_id="PT_P")


def test_the_report_says_who_is_overdue_and_by_how_long(defaulted, tmp_path):
    desk = defaulted.copy(tmp_path)
    done = desk.cli("report")
    assert "PT_N had no address, country_code: 2 documents, the latest FASS-0000004" in done.stderr
    page = (desk.root / "documents" / "index.html").read_text()
    assert "€18,327.00" in page
    assert "1 participant, by up to 133 days" in page
    assert "21,598.20" in page  # November's revenue: 43,198.20, less the 21,600 that stays written off.


def test_every_check_can_fail(defaulted, tmp_path):
    desk = defaulted.copy(tmp_path)
    desk.load(
        payments=market.payments("A3,PT_A,EUR,2024-05-10,18000,"),
        write_offs=market.write_offs("FASS-0000001,2024-05-11,327"),
    )
    with building(desk, "accounts", "2024-05") as built:
        assert_every_check_can_fail(
            built,
            {
                "payers_known": ("update inputs.payments set participant_id = 'PT_X'", "PT_X, in payment A3"),
                "nobody_overdue": ("update open_items set outstanding = 5", "GBP 5.00 overdue, by up to 163 days"),
                "postings_balance": ("delete from postings where account = 'bank'", "A3 has debits of 0.00"),
                "balances_explained": ("delete from open_items", "PT_P is GBP -480.06 away from its SONI open items"),
                "openings_carried": (
                    "update account_balances set opening = 1",
                    "PT_A closed 2024-04 with EUR 18327.00",
                ),
                "named_documents_exist": ("update inputs.write_offs set invoice_id = 'X'", "a write-off"),
                "write_offs_within_debts": ("update inputs.write_offs set amount = 328", "327.00 was outstanding"),
                "accounts_rows_whole": ("insert into open_items from open_items", "open_items has a repeated"),
            },
        )
