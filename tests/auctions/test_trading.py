import random
from collections import Counter

from semsettle.auctions.classes import CLASSES, COUNTS
from semsettle.auctions.holdings import Holdings
from semsettle.auctions.trading import Bid, Trade, match

IE, NI = CLASSES.index(("IE", "static")), CLASSES.index(("NI", "static"))


def made(held, buys=(), sells=(), agreed=(), spare_ni=0):
    """M and N are in NI. IE has room to spare."""
    kinds = {unit: NI if unit in "MN" else IE for unit in "ABCDMN"}
    holdings = Holdings(held, kinds, [0, 0, 99, spare_ni, 0, 0], dict.fromkeys(held, 1))
    bids = ([Bid(*bid) for bid in side] for side in (buys, sells))
    return [trade[1:4] for trade in match(holdings, *bids, [Trade("bilateral", *trade) for trade in agreed])]


def test_the_highest_buy_meets_the_lowest_sell_while_it_pays_as_much():
    trades = made({"A": 50, "B": 50}, buys=[("C", 2, 20), ("D", 3, 8)], sells=[("A", 2, 10), ("B", 1, 5), ("N", 3, 9)])
    assert trades == [("B", "D", 5), ("A", "D", 3), ("A", "C", 7)]
    assert made({"A": 50}, buys=[("C", 1, 20)], sells=[("A", 2, 10)]) == []


def test_equal_prices_go_by_time_and_then_pro_rata():
    trades = made({"A": 50}, buys=[("B", 1, 10, 2), ("C", 1, 30, 2), ("D", 1, 4, 1)], sells=[("A", 1, 12)])
    assert trades == [("A", "D", 4), ("A", "B", 2), ("A", "C", 6)]
    trades = made({"A": 10, "B": 10}, buys=[("C", 1, 8)], sells=[("A", 1, 10), ("B", 1, 1000)])
    assert trades == [("A", "C", 4), ("B", "C", 4)]


def test_nobody_sells_more_than_they_hold_or_to_themselves():
    assert made({"A": 4}, buys=[("A", 9, 9), ("C", 2, 20)], sells=[("A", 1, 10)]) == [("A", "C", 4)]
    assert made({}, agreed=[("A", "B", 5), ("B", "A", 5)]) == []


def test_a_sell_that_a_minimum_stops_gives_way_to_the_next():
    trades = made({"N": 30, "A": 30}, buys=[("C", 5, 10)], sells=[("N", 1, 10), ("A", 2, 10)], spare_ni=3)
    assert trades == [("N", "C", 3), ("A", "C", 7)]


def test_bilateral_trades_come_after_the_order_book():
    trades = made({"A": 10}, buys=[("B", 1, 6)], sells=[("A", 1, 6)], agreed=[("A", "C", 10), ("B", "D", 2)])
    assert trades == [("A", "B", 6), ("A", "C", 4), ("B", "D", 2)]


def test_a_trade_waits_for_one_that_makes_room_under_a_minimum():
    assert made({"M": 9, "B": 9}, agreed=[("M", "A", 5), ("B", "N", 5)]) == [("B", "N", 5), ("M", "A", 5)]


def test_agreed_trades_share_what_is_short_pro_rata():
    assert made({"A": 8}, agreed=[("A", "B", 10), ("A", "C", 30)]) == [("A", "B", 2), ("A", "C", 6)]
    trades = made({"M": 9, "N": 9}, agreed=[("M", "A", 3), ("N", "B", 6)], spare_ni=3)
    assert trades == [("M", "A", 1), ("N", "B", 2)]


def test_a_ring_that_passes_one_kw_round_comes_to_an_end():
    assert len(made({"A": 1}, agreed=[("A", "B", 10**9), ("B", "A", 10**9)])) == 1000


def markets(count):
    """Random holdings and trades in whole MW, with many equal prices and times, and much that cannot be made."""
    draw = random.Random(1)

    def kw(most):
        return 1000 * draw.randint(0, most)

    for _ in range(count):
        kinds = {unit: draw.randrange(4) for unit in "ABCDEF"}
        buys, sells = ([Bid(unit, draw.randint(0, 3), kw(9), draw.randrange(2)) for unit in kinds] for _ in range(2))
        yield {
            "held": {unit: kw(9) for unit in kinds},
            "kinds": kinds,
            "spare": [kw(4) for _ in COUNTS],
            "prices": {unit: 1 + 5 * kind for unit, kind in kinds.items()},
            "buys": buys,
            "sells": sells,
            "agreed": [Trade("bilateral", *draw.sample("ABCDEF", 2), kw(9)) for _ in range(5)],
        }


def outcome(held, kinds, spare, prices, buys, sells, agreed):
    """What each unit's orders are worth in the end. No trade on the way may break a requirement or oversell."""
    holdings, held = Holdings(held, kinds, spare, prices), Counter(held)
    for trade in match(holdings, buys, sells, agreed):
        held[trade.seller_id] -= trade.kw
        held[trade.buyer_id] += trade.kw
        spare = spare + (COUNTS[:, kinds[trade.buyer_id]] - COUNTS[:, kinds[trade.seller_id]]) * trade.kw
        assert min(*held.values(), *spare) >= 0
    return {unit: kw * holdings.price(unit) for unit, kw in held.items()}


def test_random_trading_never_changes_the_cost():
    changed = 0
    for market in markets(200):
        before, after = {unit: kw * market["prices"][unit] for unit, kw in market["held"].items()}, outcome(**market)
        assert sum(after.values()) == sum(before.values())
        changed += after != before
    assert changed > 150


def test_splitting_and_shuffling_orders_changes_nothing():
    draw = random.Random(2)

    def in_pieces(orders):
        cuts = [(order, draw.randint(0, order.kw)) for order in orders]
        pieces = [order._replace(kw=kw) for order, cut in cuts for kw in (cut, order.kw - cut)]
        return draw.sample(pieces, len(pieces))

    for market in markets(100):
        pieces = {side: in_pieces(market[side]) for side in ("buys", "sells", "agreed")}
        assert outcome(**market | pieces) == outcome(**market)


def test_names_decide_only_who_gets_a_spare_kw():
    name = dict(zip("ABCDEF", "FEDCBA", strict=True))
    for market in markets(200):
        other = {key: {name[unit]: n for unit, n in market[key].items()} for key in ("held", "kinds", "prices")}
        other |= {side: [bid._replace(unit_id=name[bid.unit_id]) for bid in market[side]] for side in ("buys", "sells")}
        other["agreed"] = [t._replace(seller_id=name[t.seller_id], buyer_id=name[t.buyer_id]) for t in market["agreed"]]
        renamed = outcome(**market | other)
        for unit, worth in outcome(**market).items():
            assert abs(renamed[name[unit]] - worth) <= 10 * 16  # 10 kW of thousands, at the highest price
