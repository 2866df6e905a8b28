"""The stage, on the scenarios of market.py."""

from datetime import date
from types import SimpleNamespace

import pytest

from assets.auctions.stages import PROVIDERS
from semsettle import Refusal
from semsettle.operations.due import due
from semsettle.workspace.pins import is_stale
from tests.auctions import market
from tests.auctions.market import auction, curve, files, rad
from tests.desk import Desk

ENDING_UNITS = "unit_id,valid_from,participant_id,kind,jurisdiction,valid_to"
ENDED = f"{ENDING_UNITS}\nM,2022-01-01,PT_A,storage,NI,2022-12-31"


@pytest.fixture
def month(prepared):
    return prepared(market.settled)


def table(desk, name, columns, product, where="true"):
    rows = desk.rows(f"select {columns} from {name} where product = '{product}' and {where} order by all")
    return [" ".join(f"{v.normalize():f}" if hasattr(v, "normalize") else str(v) for v in row.values()) for row in rows]


def orders(desk, product):
    return table(desk, "orders", "unit_id, cleared_mw, adjusted_mw, confirmed_mw, rad_mw", product)


def payments(desk, product):
    return table(desk, "provider_payments", "unit_id, dassa_eur, rad_eur, compensation_eur", product)


def test_the_papers_examples(month):
    assert orders(month, "EX1") == ["A 30 30 25 0", "B 20 20 20 0", "C 10 10 10 5"]
    assert payments(month, "EX1") == ["A 125 0 25", "B 100 0 0", "C 50 5 0"]
    assert orders(month, "EX2") == ["A 30 20 20 5", "B 5 5 0 0", "C 25 35 35 0"]
    assert payments(month, "EX2") == ["A 75 2.75 0", "B 0 0 18.75", "C 131.25 0 0"]


def test_the_last_valid_curve_up_to_the_gate_stands(month):
    standing = table(month, "merit_order", "market, unit_id, price_eur_mw", "GATES")
    assert standing == ["dassa A 3", "dassa B 5", "rad A 1"]
    rejected = table(month, "rejected_offers", "market, unit_id, reason", "GATES")
    assert rejected == ["dassa A late", "dassa B price_falls", "rad B late"]


def test_the_trading_day_turns_at_eleven_local_time(month):
    assert table(month, "rejected_offers", "period_start, gate", "EVE") == [
        "2024-10-27 22:30:00+00:00 2024-10-26 14:30:00+00:00"
    ]
    assert table(month, "auction_requirements", "shortfall_mw", "EVE", "market = 'dassa'") == ["0", "10"]


def test_ill_formed_curves_are_listed_with_their_reasons(month):
    assert table(month, "rejected_offers", "market, unit_id, reason", "FORMS") == [
        "dassa B too_many_steps",
        "dassa C quantity_falls",
        "dassa M mixed_quality",
        "dassa N below_floor",
        "rad B quantity_falls",
        "rad C too_large",
    ]
    assert payments(month, "FORMS") == ["A 100 0 0"]
    assert table(month, "rejected_offers", "reason", "UNASKED") == ["no_auction"]


def test_parameters_apply_from_their_day(month):
    assert table(month, "rejected_offers", "unit_id, reason", "CAP") == ["A above_cap"]
    assert payments(month, "CAP") == ["B 900 0 150"]  # 1 MW undelivered x 100 x 1.5


def test_a_price_names_what_set_it_and_what_bound(month):
    prices = table(month, "auction_prices", "zone, quality, price_eur_mw, set_by", "BOTH", "market = 'dassa'")
    assert prices == [
        "IE dynamic 6 B at 6",
        "IE static 1 A at 1",
        "NI dynamic 10 B at 6 + N at 5 - A at 1",
        "NI static 5 N at 5",
    ]
    binding = table(month, "auction_prices", "distinct market, binding", "BOTH")
    assert binding == ["dassa ALL any, ALL dynamic, NI any", "rad none"]
    assert table(month, "provider_payments", "currency, dassa_eur", "BOTH", "unit_id = 'M'") == ["GBP 40"]


def test_trades_stop_at_the_close_the_minimums_and_the_holding(month):
    # NI holds 10 against a minimum of 7, so N may sell 3. A's sell is late, and it has only 20 of the 25 for M.
    trades = table(month, "matched_trades", "trade, kind, seller_id, buyer_id, traded_mw", "TRADE")
    assert trades == ["1 secondary N C 3", "2 bilateral A M 20"]
    assert orders(month, "TRADE") == ["A 20 0 0 0", "C 0 3 3 0", "M 0 20 20 0", "N 10 7 7 0"]
    assert table(month, "orders", "unit_id, quality", "TRADE", "cleared_mw = 0") == ["C static", "M static"]


def test_an_order_keeps_its_price_and_several_are_held_at_their_mean(month):
    # A's 50 MW cleared at 1 and N's 10 at 20. N then holds 30 MW at (10 x 20 + 20 x 1) / 30, and delivers 25.
    assert table(month, "orders", "unit_id, order_eur_mw", "SISTER") == ["A 1", "M 1", "N 7.333333"]
    assert payments(month, "SISTER") == ["A 0 0 0", "M 30 0 0", "N 183.33 0 36.67"]


def test_a_chain_completes_against_the_alphabet_and_passes_on_the_mean(month):
    # M gathers 10 MW at 7 and 20 at 1. The 15 that go on through B to A are at 90 / 30.
    assert table(month, "matched_trades", "trade, seller_id, buyer_id, traded_mw, order_eur_mw", "CHAIN") == [
        "1 C M 20 1",
        "2 N M 10 7",
        "3 M B 15 3",
        "4 B A 15 3",
    ]
    assert table(month, "provider_payments", "unit_id, dassa_eur", "CHAIN", "dassa_eur > 0") == ["A 45", "M 45"]


def test_a_unit_may_place_several_orders_and_a_late_one_displaces_none(month):
    # A's first order was amended in time to 7 MW. B's bid reaches that and the second. A later load has two late ones.
    assert table(month, "matched_trades", "trade, traded_mw", "ORDERS") == ["1 7", "2 4"]
    left_out = table(month, "trade_orders", "unit_id, quantity_mw, reason", "ORDERS", "reason is not null")
    assert left_out == ["A 5 amended", "A 7 late", "B 1 late"]


def test_a_class_with_no_dassa_price_is_capped_at_the_highest(month):
    # The dynamic minimum meets the whole need, so static reserve has no price. The RAD clears at 7 for 20 MW.
    assert payments(month, "NO_PRICE") == ["A 0 90 0", "B 360 0 0", "C 0 30 0"]
    assert table(month, "capped_awards", "unit_id, offer_eur_mw, price_eur_mw", "NO_PRICE") == ["C 7 6"]


def test_only_a_dassa_that_bought_nothing_sets_no_cap(month):
    assert payments(month, "NO_DASSA") == ["A 0 90 0"]
    assert payments(month, "FREE") == ["A 0 0 0"]


def test_each_market_takes_the_quality_of_its_own_curve(month):
    assert table(month, "orders", "quality, rad_quality", "QUALITY", "unit_id = 'B'") == ["dynamic static"]
    assert payments(month, "QUALITY") == ["A 30 0 0", "B 80 5 0"]


def test_a_registration_makes_a_run_stale_only_if_it_ends_the_one_in_force(month, tmp_path):
    desk = month.copy(tmp_path)
    [run] = desk.snapshot.runs.values()
    desk.load(units=f"{ENDING_UNITS}\nM,2010-01-01,PT_A,storage,NI,2012-12-31")
    assert not is_stale(desk.snapshot, run)
    desk.load(units=ENDED)
    assert is_stale(desk.snapshot, run)


def test_lapses_availability_scalars_and_the_rad_cap(month):
    # A: min(40 - 8, 28) is confirmed, and it has nothing left for the RAD. B lapses all. N has no availability.
    # The RAD needs 48 - 28 = 20, and C can give 12, the last at 4. The DASSA's 2 caps that.
    assert orders(month, "LAPSE") == ["A 40 40 28 0", "B 10 10 0 0", "C 0 0 0 12"]
    assert table(month, "auction_requirements", "required_mw, shortfall_mw", "LAPSE", "market = 'rad'") == ["20 8"]
    assert table(month, "capped_awards", "accepted_mw, offer_eur_mw, price_eur_mw", "LAPSE") == ["3 4 2", "5 3 2"]
    # A: 28 x 2 x 0.9 x 0.5, and owes (40 - 28 - 5) x 2. B is excused. C: 12 x 2 x 0.75.
    assert payments(month, "LAPSE") == ["A 25.2 0 14", "B 0 0 0", "C 0 18 0"]


def test_a_month_is_rounded_once(month):
    assert payments(month, "ROUND") == ["A 1.01 0 0"]  # 3 x 0.335. Rounding each would give 1.02.


def test_a_unit_that_changes_hands_has_a_line_for_each_participant(month):
    assert table(month, "provider_payments", "participant_id, dassa_eur", "SOLD") == ["PT_A 20", "PT_B 20"]


def test_providers_are_paid_a_working_day_after_suppliers_pay(month):
    # 25 working days after 31 October is 5 December, and 10 more is Thursday 19 December.
    assert month.lines("select distinct payment_date from provider_payments") == ["2024-12-20"]


def test_the_last_hour_of_a_day_does_not_make_it_auctioned(month):
    # The 19th has an auction only at 23:30, and the 20th one at 00:00.
    days = month.lines("select day(day) from auction_days where is_auctioned order by 1")
    assert days == ["1", "2", "3", "15", "20", "27", "30"]


def test_other_costs_and_other_months_make_nothing_stale(month, tmp_path):
    desk = month.copy(tmp_path)
    desk.load(outturn_costs="month,category,item,amount_eur\n2024-10,lpf,a,5")
    desk.load(**files(auction("POR", curve("A", (1, 50)), at="2024-11-01T00:00:00Z")))
    [run] = desk.snapshot.runs.values()
    assert not is_stale(desk.snapshot, run)
    desk.load(availability=f"unit_id,product,period_start,available_mw\nA,EX1,{market.NOON},30")
    assert is_stale(desk.snapshot, run)


def test_a_month_with_requirements_falls_due_with_its_invoices(month, desk):
    assert due(desk.snapshot, PROVIDERS, date(2030, 1, 1)) == []
    desk.load(**files(auction("POR", curve("A", (1, 50)))))
    assert due(desk.snapshot, PROVIDERS, date(2024, 12, 4)) == []
    assert [str(found.period) for found in due(desk.snapshot, PROVIDERS, date(2024, 12, 5))] == ["2024-10"]
    assert due(month.snapshot, PROVIDERS, date(2030, 1, 1)) == []


@pytest.fixture(scope="module")
def strangers(tmp_path_factory):
    """Why October was refused, and the workspace once that is put right. December needs nothing a day ahead."""
    desk = Desk.create(tmp_path_factory.mktemp("strangers") / "workspace")
    desk.load(units=market.UNITS)  # No figure needs the participants' names.
    desk.load(units=ENDED)
    months = ("2024-10-31T23:30:00Z", "2024-11-01T00:00:00Z")
    curves = curve("A", (2, 50)), curve("X", (1, 50)), curve("M", (1, 50))
    desk.load(**files(*(auction("POR", *curves, at=at, availability=[], bilateral_trades=["A,Y,5"]) for at in months)))
    with pytest.raises(Refusal) as refused:
        desk.run("providers", "2024-10")
    assert not desk.snapshot.runs
    december = auction("SOR", rad("A", (9, 50)), requirements=["ALL,any,0,10"], at="2024-12-10T12:00:00Z")
    desk.load(**files(*(auction("POR", at=at) for at in months), december))
    desk.run("providers", "2024-10..2024-12", waive=["registered_providers"])
    return SimpleNamespace(refusal=refused, desk=desk)


def test_strangers_can_be_waived_but_a_holder_without_availability_cannot(strangers):
    strangers.refusal.match(r"(?s)X is not registered.*Y is not.*A has no availability.*2024-10-31 23:30")
    paid = table(strangers.desk, "provider_payments", "month, unit_id, dassa_eur", "POR")
    assert paid == ["2024-10 A 20", "2024-11 A 20"]


def test_a_registration_that_has_ended_does_not_bring_back_the_one_before(strangers):
    strangers.refusal.match("M is not registered")


def test_a_month_that_needs_nothing_a_day_ahead_needs_no_dassa_offers(strangers):
    assert payments(strangers.desk, "SOR") == ["A 0 90 0"]


def test_explaining_a_payment_shows_the_merit_order_and_what_set_the_price(month):
    done = month.cli("explain", "provider_payments", "2024-10", "unit_id=M", "product=BOTH")
    assert done.exit_code == 0, done.output
    text = " ".join(done.stdout.split())
    for words in ("merit_order", "auction_requirements", "B at 6 + N at 5 - A at 1", "ALL any, ALL dynamic, NI any"):
        assert words in text


def test_explaining_a_bought_order_shows_the_price_at_which_it_cleared(month):
    done = month.cli("explain", "provider_payments", "2024-10", "unit_id=M", "product=SISTER")
    text = " ".join(done.stdout.split())
    assert "matched_trades" in text
    assert "A at 1" in text
