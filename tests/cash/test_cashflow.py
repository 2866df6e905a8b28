import random
from datetime import date

import pytest

from semsettle import Refusal
from semsettle.operations.due import due
from semsettle.workspace.pins import is_stale
from tests.breaking import assert_every_check_can_fail, building
from tests.cash.market import COUNTED_TWICE, POSITION, costs, parameters, receipts
from tests.fass import market

FIRST_THREE = [
    "2023-10,110.00,100.00,100.00,0.00,0.00,10.00",
    "2023-11,10.00,100.00,70.00,50.00,30.00,0.00",  # 10 in hand, 10 received and 50 drawn
    "2023-12,160.00,100.00,100.00,0.00,20.00,0.00",  # of 60 over, 50 to the facility and 10 to arrears
]


def stale(desk):
    snapshot = desk.snapshot
    runs = [snapshot.latest("cashflow", month) for month in snapshot.periods_run("cashflow")]
    return [str(run.period) for run in runs if is_stale(snapshot, run)]


def assert_replays_alone(desk, run):
    done = desk.cli("replay", run.id)
    assert done.exit_code == 0, done.output


def test_the_facility_is_drawn_then_payments_are_cut_and_both_are_repaid_in_order(short_of_cash):
    assert short_of_cash.lines(POSITION) == FIRST_THREE
    owed = "select month, participant_id, paid_eur, repaid_eur, outstanding_eur from deferrals order by all offset 2"
    assert short_of_cash.lines(owed) == [
        "2023-11,A,42.00,0.00,18.00",
        "2023-11,B,28.00,0.00,12.00",
        "2023-12,A,60.00,6.00,12.00",
        "2023-12,B,40.00,4.00,8.00",
    ]
    warned = "select period, name from checks where status != 'passed'"
    assert short_of_cash.lines(warned) == ["2023-11,providers_paid_in_full"]
    # November's invoices are dated 9 January and due on the 23rd.
    assert short_of_cash.lines("select payment_date from cash_position where month = '2023-11'") == ["2024-01-24"]
    outstanding = due(short_of_cash.snapshot, short_of_cash.request("cashflow", "2024-01").stage, date(2024, 4, 1))
    assert [str(found.period) for found in outstanding] == ["2024-01"]


def test_a_range_gives_what_single_months_give_and_each_month_replays_alone(desk, tmp_path):
    draw, months = random.Random(7), ["2023-10", "2023-11", "2023-12", "2024-01"]
    rows = [(month, payee, draw.randint(10_000, 40_000) / 100) for month in months for payee in ("", "A", "B")]
    desk.load(
        parameters=parameters(fass_go_live="2023-10-15", working_capital_limit_eur="100.01"),
        outturn_costs=costs(("2023-09", "A", 999), ("2023-10", "GONE", "77.77"), ("2023-11", "OWES", -5), *rows),
        receipts=receipts(*zip(months, (200, 300, 1400, 2000), strict=True)),
    )
    singly = desk.copy(tmp_path)
    outcomes = desk.run("cashflow", "2023-10..2024-01")
    for month in months:
        singly.run("cashflow", month)
    for table in ("supplier_receipts", "provider_dues", "cash_position", "deferrals"):
        query = f"select * exclude (run_id) from {table} order by all"
        assert desk.lines(query) == singly.lines(query)
    assert_replays_alone(desk, outcomes[2].run)
    # A negative due is a receipt, and a payee with no new dues is still repaid.
    assert desk.lines("select receipts_eur from cash_position where month = '2023-11'") == ["305.00"]
    assert desk.lines("select sum(paid_eur + repaid_eur) from deferrals where participant_id = 'GONE'") == ["77.77"]
    assert desk.lines("select count(*) from provider_dues where cost_month != month") == ["0"]
    assert not any(outcome.is_new for outcome in desk.run("cashflow", "2023-10..2024-01"))


def test_a_restated_cost_falls_due_in_the_next_month_to_be_run(short_of_cash):
    desk = short_of_cash
    desk.load(outturn_costs=costs(("2023-10", "A", 67), ("2023-11", "B", 38)))
    assert not stale(desk)
    assert [outcome.is_new for outcome in desk.run("cashflow", "2023-10..2024-01")] == [False, False, False, True]
    assert desk.lines(POSITION) == [*FIRST_THREE, "2024-01,200.00,105.00,105.00,0.00,0.00,75.00"]
    restated = "select month, cost_month, participant_id, due_eur from provider_dues where cost_month < month"
    assert sorted(desk.lines(restated)) == ["2024-01,2023-10,A,7.00", "2024-01,2023-11,B,-2.00"]

    # The last month takes a change to its own costs. Corrected receipts run through, with the dues as they were.
    desk.load(outturn_costs=costs(("2024-01", "B", 41)))
    assert stale(desk) == ["2024-01"]
    desk.load(receipts=receipts(("2023-11", 40)))
    outcomes = desk.run("cashflow", "2023-10..2024-01")
    assert desk.lines(POSITION)[1:] == [
        "2023-11,40.00,100.00,100.00,50.00,0.00,0.00",
        "2023-12,160.00,100.00,100.00,0.00,0.00,10.00",
        "2024-01,200.00,106.00,106.00,0.00,0.00,104.00",
    ]
    assert not stale(desk)
    assert_replays_alone(desk, outcomes[1].run)
    assert_replays_alone(desk, outcomes[3].run)


def test_a_month_is_refused_after_a_gap_or_a_broken_chain(short_of_cash):
    desk = short_of_cash
    with pytest.raises(Refusal, match=r"2024-01 has not been run: semsettle run cashflow 2024-01\.\.2024-02"):
        desk.run("cashflow", "2024-02")
    with pytest.raises(Refusal, match="before the month is over"):
        desk.run("cashflow", "2024-01", on="2024-01-30")
    desk.load(receipts=receipts(("2023-10", 120)))
    desk.run("cashflow", "2023-10")
    with pytest.raises(Refusal, match="2023-11 opened with balances that have changed"):
        desk.run("cashflow", "2024-01")


def test_receipts_come_from_initial_invoices_and_from_resettlement_when_it_is_dated(prepared, tmp_path):
    desk = prepared(market.invoiced).copy(tmp_path)
    desk.load(
        metered=market.flat("2023-11..2023-12", SU_IE=1, SU_NI=0),
        outturn_costs=costs(*((month, "A", 100) for month in ("2023-10", "2023-11", "2023-12"))),
        receipts=receipts(("2023-11", 5)),
    )
    desk.run("charges", "2023-11..2023-12")
    desk.load(metered=market.flat("2023-10", SU_IE=1, SU_NI=2))
    desk.run("charges", "2023-10", on="2023-12-28")
    desk.run("cashflow", "2023-10..2023-12")  # No limit is set, and none is needed.
    # October: 29,800 + 11,920 / 0.8001. December: its own 14,880, and October's -14,900 + 11,920 / 0.8001.
    assert desk.lines("select receipts_eur from cash_position order by month") == ["44698.14", "5.00", "14878.14"]
    desk.load(metered=market.flat("2023-10", SU_IE=3))
    desk.run("charges", "2023-10", "M+4")
    assert not stale(desk)


def test_cashflow_checks(short_of_cash):
    breaks = {
        "costs_counted_once": COUNTED_TWICE,
        "earlier_months_run": ("delete from sealed.cash_position where month = '2023-11'", "2023-11 has not"),
        "balances_carried": ("update sealed.cash_position set cash_eur = 1", "2023-11 opened"),
        "receipts_known": ("delete from inputs.receipts", "2024-01 has no receipts row"),
        "earlier_receipts_stand": (
            "update sealed.supplier_receipts set basis = 'initial', billed_eur = 1 where month = '2023-11'",
            "the receipts of 2023-11 have changed",
        ),
        "money_allocated": (
            "delete from supplier_receipts; update run.request set payments_recorded_from = '2023-10';"
            "insert into movements (participant_id, currency, day, amount) values ('A', 'EUR', '2024-01-02', -5)",
            "A has EUR 5.00 on account",
        ),
        "month_has_costs": ("delete from provider_dues", "2024-01 has no costs"),
        "dues_complete": ("update cost_lines set category = 'rad' where month = '2023-12'", "rad for 2023-12"),
        "facility_limit_given": ("update cash_position set facility_limit_eur = null, paid_eur = 1", "no limit"),
        "cash_conserved": ("update cash_position set cash_eur = cash_eur + 0.01", "does not equal"),
        "waterfall_in_order": ("update cash_position set facility_drawn_eur = 1", "before the facility"),
        "cashflow_rows_whole": ("insert into deferrals from deferrals", "deferrals has a repeated"),
        "providers_paid_in_full": ("update cash_position set paid_eur = 99.99", "EUR 0.01"),
        "within_facility": ("update cash_position set cash_eur = -3", "EUR 3.00"),
    }
    with building(short_of_cash, "cashflow", "2024-01") as built:
        assert_every_check_can_fail(built, breaks)
