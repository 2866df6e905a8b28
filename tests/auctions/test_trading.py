import random

from semsettle.auctions.classes import CLASSES, COUNTS
from semsettle.auctions.trading import Bid, Holdings, Trade, match

IE, NI = CLASSES.index(("IE", "static")), CLASSES.index(("NI", "static"))


def made(held, buys=(), sells=(), agreed=(), spare_ni=0):
    """Units whose ids start with N are in NI. IE has room to spare."""
    kinds = {unit: NI if unit.startswith("N") else IE for unit in ("A", "B", "C", "D", "N")}
    holdings = Holdings(held, kinds, [0, 0, 99, spare_ni, 0, 0])
    bids = ([Bid(*bid) for bid in side] for side in (buys, sells))
    return [trade[1:] for trade in match(holdings, *bids, [Trade("bilateral", *trade) for trade in agreed])]


def test_the_highest_buy_meets_the_lowest_sell_while_it_pays_as_much():
    trades = made({"A": 50, "B": 50}, buys=[("C", 2, 20), ("D", 3, 8)], sells=[("A", 2, 10), ("B", 1, 5), ("N", 3, 9)])
    assert trades == [("B", "D", 5), ("A", "D", 3), ("A", "C", 7)]
    assert made({"A": 50}, buys=[("C", 1, 20)], sells=[("A", 2, 10)]) == []


def test_nobody_sells_more_than_they_hold_or_to_themselves():
    assert made({"A": 4}, buys=[("A", 9, 9), ("C", 2, 20)], sells=[("A", 1, 10)]) == [("A", "C", 4)]


def test_a_sell_that_a_minimum_stops_gives_way_to_the_next():
    trades = made({"N": 30, "A": 30}, buys=[("C", 5, 10)], sells=[("N", 1, 10), ("A", 2, 10)], spare_ni=3)
    assert trades == [("N", "C", 3), ("A", "C", 7)]


def test_bilateral_trades_come_after_the_order_book():
    trades = made({"A": 10}, buys=[("B", 1, 6)], sells=[("A", 1, 6)], agreed=[("A", "C", 10), ("B", "D", 2)])
    assert trades == [("A", "B", 6), ("A", "C", 4), ("B", "D", 2)]


def test_random_trading_breaks_no_requirement_and_leaves_nobody_short():
    draw, traded = random.Random(1), 0
    for _ in range(300):
        kinds = {unit: draw.randrange(4) for unit in "ABCDEF"}
        held, spare = {unit: draw.randint(0, 9) for unit in kinds}, [draw.randint(0, 4) for _ in COUNTS]
        buys, sells = ([Bid(unit, draw.randint(0, 3), draw.randint(0, 9)) for unit in kinds] for _ in range(2))
        agreed = [Trade("bilateral", *draw.sample("ABCDEF", 2), draw.randint(0, 9)) for _ in range(3)]
        for trade in match(Holdings(held, kinds, spare), buys, sells, agreed):
            held[trade.seller_id] -= trade.kw
            held[trade.buyer_id] += trade.kw
            spare = spare + (COUNTS[:, kinds[trade.buyer_id]] - COUNTS[:, kinds[trade.seller_id]]) * trade.kw
            assert min(*held.values(), *spare) >= 0
            traded += trade.kw
    assert traded > 1000
