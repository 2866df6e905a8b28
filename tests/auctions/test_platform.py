"""The platform's results, the register of qualifications, and the gates on bilateral trades and lapses."""

import openpyxl
import pytest

from assets.documents import write_missing
from semsettle.audit.explain import explain
from semsettle.errors import Refusal
from tests.auctions import market
from tests.auctions.market import auction, curve, files, rad
from tests.desk import quiet
from tests.documents.reading import files as documents
from tests.documents.reading import table, text_of

LATER = "2024-10-21T11:00:00Z"
"""The register applies from 19 October."""
NOVEMBER = "2024-11-15T12:00:00Z"
QUALIFIED = "unit_id,product,valid_from,qualified_mw"
IN_TIME, TOO_LATE = "2024-10-15T10:00:00Z", "2024-10-15T10:00:01Z"
ENDS = ("22:30", "23:00")
"""The last half-hour of one trading day and the first of the next, in winter."""
SCENARIOS = (
    # Cleared here, A would sell all 30 MW at 2.
    auction(
        "DASSA",
        curve("A", (2, 50)),
        curve("B", (3.4567, 50), quality="dynamic"),
        rad("C", (9, 50)),
        need=30,
        platform_awards=["dassa,A,20,", "dassa,B,10,", "dassa,N,0,"],
        platform_prices=["dassa,IE,static,2.5", "dassa,IE,dynamic,3"],
        bilateral_trades=["B,N,4,,"],
        lapses=["A,self,5,false,"],
    ),
    auction(
        "RAD",
        curve("A", (2, 50)),
        rad("C", (1, 50)),
        requirements=["ALL,any,10,16"],
        platform_awards=["rad,M,6,dynamic"],
        platform_prices=["rad,NI,dynamic,7"],
    ),
    auction("NO_OFFERS", platform_awards=["dassa,N,8,"], platform_prices=["dassa,NI,static,4"]),
    auction("AGREED", curve("A", (2, 50)), platform_awards=["dassa,A,10,"], platform_prices=["dassa,IE,static,2"]),
    auction(
        "TIMES",
        curve("A", (2, 50)),
        need=50,
        bilateral_trades=[f"A,B,5,{IN_TIME},", f"A,B,9,{TOO_LATE},", f"A,C,9,{TOO_LATE},", "A,N,1,,x", "A,N,2,,y"],
        lapses=[
            "A,self,1,false,2024-10-15T09:00:00Z",
            f"A,self,3,false,{IN_TIME}",
            f"A,self,20,false,{TOO_LATE}",
            "A,tso,4,true,2024-10-15T11:10:00Z",
        ],
    ),
    auction("REGISTER", curve("C", (1, 50))),
    auction(
        "REGISTER",
        curve("A", (5, 20)),
        curve("A", (1, 20.001), at="2024-10-20T09:00:00Z"),
        curve("B", (1, 10), quality="dynamic"),
        curve("C", (1, 10)),
        curve("N", (1, 10)),
        curve("M", (4, 4)),
        trades=["C,buy,9,1,,", "A,sell,1,1,,"],
        bilateral_trades=["A,M,2,,", "A,N,2,,"],
        at=LATER,
    ),
)
QUALIFICATIONS = """
    unit_id,product,valid_from,qualified_mw,quality,valid_to
    A,REGISTER,2024-10-20,5,,
    A,REGISTER,2024-10-21,20,,
    B,REGISTER,2024-10-20,50,static,
    N,REGISTER,2024-10-20,50,,2024-10-20
    M,REGISTER,2024-10-20,5,dynamic,
    N,REGISTER,2024-10-19,50,,
"""


def awarded(folder):
    desk = market.registered(folder)
    desk.load(**files(*SCENARIOS, headers=market.TIMED_HEADERS), qualifications=QUALIFICATIONS)
    desk.run("providers", "2024-10")
    return desk


@pytest.fixture
def month(prepared):
    return prepared(awarded)


def paid(desk, product):
    columns = "unit_id, dassa_eur, rad_eur, compensation_eur"
    return desk.lines(f"select {columns} from provider_payments where product = '{product}' order by 1")


def found(desk, check):
    [row] = desk.rows(f"select problems from checks where name = '{check}'")
    return row["problems"]


def test_the_platforms_dassa_is_traded_lapsed_and_paid(month):
    # A: 15 x 2.5, and owes 5 x 2.5. B is dynamic as it offered, and N's 4 MW keep B's price of 3.
    # The RAD is cleared here: C sells the 5 MW that lapsed, capped at the platform's 2.5.
    assert paid(month, "DASSA") == [
        "A,37.50,0.00,12.50",
        "B,18.00,0.00,0.00",
        "C,0.00,12.50,0.00",
        "N,12.00,0.00,0.00",
    ]


def test_the_platforms_rad_is_paid_as_given_and_needs_no_offers(month):
    assert paid(month, "RAD") == ["A,20.00,0.00,0.00", "M,0.00,42.00,0.00"]
    assert paid(month, "NO_OFFERS") == ["N,32.00,0.00,0.00"]
    assert month.lines("select product from capped_awards") == ["DASSA"]


def test_the_differences_from_our_own_clearing_are_listed(month):
    columns = "product, unit_id, platform_mw::int, cleared_mw::int, difference_mw::int"
    assert month.lines(f"select {columns} from award_differences order by all") == [
        "DASSA,A,20,30,-10",
        "DASSA,B,10,0,10",
        "RAD,C,0,6,-6",
        "RAD,M,6,0,6",
    ]
    columns = "product, zone, quality, platform_eur_mw::float, cleared_eur_mw::float, difference_eur_mw::float"
    assert month.lines(f"select {columns} from price_differences order by all") == [
        "DASSA,IE,dynamic,3.0,2.0,1.0",
        "DASSA,IE,static,2.5,2.0,0.5",
        "RAD,NI,dynamic,7.0,1.0,6.0",
    ]
    warned = found(month, "platform_results_agree")
    assert "DASSA NO_OFFERS falls short of ALL any" in warned
    assert "DASSA TIMES has no results" in warned
    assert "AGREED" not in warned


def test_a_late_bilateral_trade_or_lapse_changes_nothing(month):
    # A passes on 5 + 1 + 2 of its 50 MW, and 3 + 4 lapse. It owes for the 3 that have no dispensation.
    assert paid(month, "TIMES") == ["A,70.00,0.00,6.00", "B,10.00,0.00,0.00", "N,6.00,0.00,0.00"]
    notices = month.lines("select lapsed_mw::int, reason from lapse_notices where product = 'TIMES' order by 1")
    assert notices == ["1,amended", "3,", "4,", "20,late"]
    assert "A lapsed TIMES at 2024-10-15 12:00 IST too late" in found(month, "lapses_in_time")
    assert "TIMES bilateral of A at 2024-10-15 12:00 IST was cut" not in found(month, "trades_made")


def test_only_what_is_qualified_is_offered_or_bought(month):
    assert month.lines("select unit_id, reason from rejected_offers order by 1") == [
        "A,above_qualified",
        "B,not_qualified",
        "C,not_qualified",
        "N,not_qualified",
    ]
    # Before the register C sells 10 MW at 1. Under it M sells 4 and A 6, at 5, and only M may buy from A.
    assert month.lines(
        "select unit_id, cleared_mw::int, adjusted_mw::int from orders where product = 'REGISTER' order by 1"
    ) == ["A,6,4", "C,10,10", "M,4,6"]
    assert found(month, "holders_qualified").startswith("M holds more REGISTER than it is qualified for in 1 ")


def test_the_published_results_have_no_unit_and_no_offer(month, tmp_path):
    desk = month.copy(tmp_path)
    write_missing(desk.workspace, quiet, lambda document: document.path.parts[0] == "public")
    [path] = documents(desk, "public/auction-results-2024-10-run-*.xlsx")
    book = openpyxl.load_workbook(path)
    [row] = [row for row in table(book, "Auctions") if (row["Market"], row["Product"]) == ("DASSA", "DASSA")]
    assert list(row.values())[4:] == ["platform", 30, 20, 2.5, 10, 3, 0, None, 0, None]
    assert ["RAD", "RAD", "NI", "dynamic", 1, 6, 7, 7] in [list(row.values()) for row in table(book, "Summary")]
    cells = {str(cell) for sheet in book for row in sheet.values for cell in row}
    assert not cells & {*"ABCNM"}
    assert not [word for word in ("3.4567", "PT_", "A lapsed") if word in text_of(path)]


def files_behind(desk, *words):
    waiting, lines = [explain(desk.snapshot, words, full=True).tree], {}
    for step in waiting:
        waiting += step.parents
        for source in step.sources:
            lines.setdefault(source.file, set()).update(n for r in source.lines for n in range(r.first, r.last + 1))
    return lines


def test_explain_follows_each_to_its_file(month):
    behind = files_behind(month, "provider_payments", "unit_id=N", "product=NO_OFFERS")
    assert (behind["platform_awards.csv"], behind["platform_prices.csv"]) == ({6}, {5})
    assert files_behind(month, "orders", "unit_id=A", "product=TIMES")["lapses.csv"] == {3, 4, 5, 6}
    assert files_behind(month, "rejected_offers", "unit_id=B")["qualifications.csv"] == {4}
    assert {"offers.csv", "platform_awards.csv"} <= {*files_behind(month, "award_differences", "unit_id=M")}


def partly_given(folder):
    """The platform's results lack 13:00 on the 15th, and 14:00 needs nothing. B is qualified from 1 November."""
    desk = market.registered(folder)
    results = {"platform_awards": ["dassa,A,10,"], "platform_prices": ["dassa,IE,static,2"]}
    auctions = (
        auction("POR", **results),
        auction("POR", at="2024-10-15T12:00:00Z"),
        auction("POR", at="2024-10-16T11:00:00Z", **results),
        auction("POR", at="2024-10-16T12:00:00Z", platform_awards=["dassa,A,0,"]),
        auction("POR", at="2024-10-16T13:00:00Z", need=0),
        *(auction("POR", curve("A", (2, 50)), curve("B", (1, 50)), at=f"2024-10-31T{at}:00Z") for at in ENDS),
    )
    desk.load(
        **files(*auctions, headers=market.TIMED_HEADERS),
        qualifications=f"{QUALIFIED}\nA,POR,2020-01-01,50\nB,POR,2024-11-01,50",
    )
    desk.run("providers", "2024-10")
    return desk


def test_an_auction_with_neither_results_nor_offers_is_not_published_and_its_day_is_incomplete(prepared):
    desk = prepared(partly_given)
    assert desk.lines("select day(day) from auction_days where is_auctioned order by 1") == ["16", "31"]
    warned = found(desk, "platform_results_agree")
    assert "neither results nor offers, and pays nothing in 1 of its auctions, the first at 2024-10-15 13:00" in warned
    published = "select count(*) from auction_results where market = 'dassa' and day(period_start) = 15"
    assert desk.lines(published) == ["4"]  # The four classes of 12:00 alone


def test_a_qualification_begins_with_its_trading_day(prepared):
    desk = prepared(partly_given)
    # B's offer for 22:30 is left out, and it sells 10 MW at 1 for 23:00. A sells 10 MW at 2 three times.
    assert desk.lines("select unit_id, minute(period_start), reason from rejected_offers") == ["B,30,not_qualified"]
    assert paid(desk, "POR") == ["A,60.00,0.00,0.00", "B,10.00,0.00,0.00"]


def run_again(desk):
    """October is corrected once its payment date has become a closure. November has awards, and no offer at all."""
    awards = auction(
        "SOR", at=NOVEMBER, platform_awards=["dassa,A,6,", "dassa,N,4,"], platform_prices=["dassa,IE,static,2"]
    )
    desk.load(**files(awards), qualifications=f"{QUALIFIED}\nA,SOR,2020-01-01,50\nN,SOR,2020-01-01,50")
    with pytest.raises(Refusal, match="no NI static row in platform_prices for 1 of its awards") as refused:
        desk.run("providers", "2024-11")
    assert str(refused.value).count("The check") == 1
    desk.load(
        platform_prices=f"market,product,period_start,zone,price_eur_mw\ndassa,SOR,{NOVEMBER},NI,5",
        working_days="date,is_working\n2024-12-20,false",
        lapses=files(auction("POR", lapses=["A,self,1,false"]))["lapses"],
    )
    desk.run("providers", "2024-10..2024-11")


def test_a_month_with_no_offers_is_settled_once_each_award_has_its_price(prepared):
    assert paid(prepared(run_again, prepared(partly_given)), "SOR") == ["A,12.00,0.00,0.00", "N,20.00,0.00,0.00"]


def test_a_closure_does_not_move_the_payment_date_of_a_documented_month(prepared):
    desk = prepared(run_again, prepared(partly_given))
    assert [str(run.period) for run in desk.snapshot.runs.values()] == ["2024-10", "2024-10", "2024-11"]
    assert desk.lines("select distinct payment_date from provider_payments where month = '2024-10'") == ["2024-12-20"]
