"""The library's clearing, against worked examples and a plain linear programme."""

import random

import highspy
import numpy as np
import polars as pl
import pytest

from semsettle import Refusal
from semsettle.auctions import clear, clearing, merit

OFFER = ["product", "period_start", "unit_id", "step", "zone", "quality", "price_micro_eur", "offered_kw"]
NEED = ["product", "period_start", "zone", "quality", "required_kw"]
CLASSES = [(zone, quality) for zone in ("IE", "NI") for quality in ("static", "dynamic")]
ROWS = [(zone, quality) for zone in ("ALL", "IE", "NI") for quality in ("any", "dynamic")]
CROSSED = [("A", "IE static", 1, 50), ("B", "NI static", 5, 50), ("C", "IE dynamic", 6, 50), ("D", "NI dynamic", 8, 4)]


def frames(offers, **needs):
    """One auction, from offers as `(unit, "IE static", price, kW)` and needs as `ALL_any=kW`."""
    steps = [("POR", 0, unit, n, *kind.split(), price, kw) for n, (unit, kind, price, kw) in enumerate(offers)]
    rows = [("POR", 0, *name.split("_"), kw) for name, kw in needs.items()]
    return pl.DataFrame(steps, OFFER, orient="row"), pl.DataFrame(rows, NEED, orient="row")


def outcome(offers, **needs):
    cleared = clear(*frames(offers, **needs))
    prices = {f"{row['zone']} {row['quality']}": row["price_micro_eur"] for row in cleared.prices.to_dicts()}
    return cleared.offers["accepted_kw"].to_list(), prices


def test_one_requirement_is_priced_at_its_dearest_accepted_step():
    offers = [("A", "IE static", 350, 30), ("B", "IE static", 375, 20), ("C", "NI dynamic", 275, 25)]
    accepted, prices = outcome(offers, ALL_any=60)  # The paper's second example.
    assert (accepted, set(prices.values())) == ([30, 5, 25], {375})
    accepted, prices = outcome(offers, ALL_any=55)  # Ending on a step's edge, the next step sets nothing.
    assert (accepted, set(prices.values())) == ([30, 0, 25], {350})


def test_a_unit_that_meets_two_minimums_is_bought_and_priced_for_both():
    # B and C would meet the minimums for 5 + 6. D meets both for 8, and leaves room for A at 1.
    cleared = clear(*frames(CROSSED, ALL_any=30, NI_any=10, ALL_dynamic=10))
    assert cleared.solved == 1
    assert cleared.offers["accepted_kw"].to_list() == [14, 6, 6, 4]
    [price] = cleared.prices.filter(zone="NI", quality="dynamic").to_dicts()
    assert (price["price_micro_eur"], price["saved"], price["added"]) == (
        10,
        ["IE dynamic", "NI static"],
        ["IE static"],
    )


def test_equal_prices_share_pro_rata_with_the_spare_kw_to_the_lower_id():
    offers = [("C", "IE dynamic", 5, 100), ("B", "NI static", 5, 100), ("A", "IE static", 5, 100)]
    assert outcome(offers, ALL_any=100)[0] == [33, 33, 34]


def test_cutting_an_offer_in_two_gains_nothing():
    # As units, 1 kW each. As four steps, the two spare kW would both go to A.
    offers = [("A", "IE static", 5, 5), ("A", "IE static", 5, 5), ("B", "IE static", 5, 5), ("B", "IE static", 5, 5)]
    assert outcome(offers, ALL_any=2)[0] == [1, 0, 1, 0]


def test_a_tie_that_would_break_a_minimum_is_shared_within_classes_in_their_order():
    # Pro rata NI would get 40 of 100. It gets its 60, shared 1:3, and dynamic comes before static for the rest.
    offers = [
        ("A", "IE static", 5, 150),
        ("B", "IE dynamic", 5, 150),
        ("C", "NI static", 5, 50),
        ("D", "NI static", 5, 150),
    ]
    assert outcome(offers, ALL_any=100, NI_any=60)[0] == [0, 40, 15, 45]


def test_one_tie_is_shared_across_classes_although_another_cannot_be():
    offers = [
        ("A", "IE static", 2, 90),
        ("B", "IE dynamic", 2, 90),
        ("C", "NI static", 7, 90),
        ("D", "NI dynamic", 7, 90),
    ]
    # Pro rata D would get 10 of the 15 that it must have, so NI goes by class, dynamic first. IE still shares.
    assert outcome(offers, ALL_any=60, NI_any=20, NI_dynamic=15)[0] == [20, 20, 0, 20]


def test_free_offers_are_not_bought_beyond_the_need():
    offers = [("A", "IE dynamic", 0, 50), ("B", "NI static", 0, 50), ("C", "NI dynamic", 0, 50)]
    assert outcome(offers, NI_any=10, ALL_dynamic=10)[0] == [0, 0, 10]


def test_a_shortage_is_cut_to_the_supply_and_reported():
    cleared = clear(*frames([("A", "IE static", 3, 50), ("B", "NI static", 9, 10)], ALL_any=30, NI_any=25))
    assert cleared.requirements.select("bought_kw", "shortfall_kw").rows() == [(30, 0), (10, 15)]
    assert dict(cleared.prices.select("zone", "price_micro_eur").rows()) == {"IE": 3, "NI": 9}


def test_nothing_offered_or_nothing_required_buys_nothing():
    offers, needs = frames([("A", "IE static", 3, 50)], ALL_any=30)
    assert clear(offers.clear(), needs).requirements["shortfall_kw"].to_list() == [30]
    assert clear(offers, needs.clear()).offers["accepted_kw"].to_list() == [0]
    stray = offers.with_columns(product=pl.lit("SOR"), price_micro_eur=pl.lit(1, pl.Int64))
    assert clear(pl.concat([stray, offers]), needs).offers["accepted_kw"].to_list() == [0, 30]


def test_a_purchase_that_is_not_the_cheapest_is_refused(monkeypatch):
    monkeypatch.setattr(clearing, "buy", lambda *_: (np.array([[10, 0, 10, 10]]), np.array([True])))
    with pytest.raises(Refusal, match="could not be proved"):
        clear(*frames(CROSSED, ALL_any=30, NI_any=10, ALL_dynamic=10))


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda o, n: (o.drop("zone"), n), "offers lacks zone"),
        (lambda o, n: (o.with_columns(offered_kw=1.5), n), "whole numbers"),
        (lambda o, n: (o.with_columns(price_micro_eur=-1), n), "row 0 of offers has price_micro_eur out of range"),
        (lambda o, n: (o.with_columns(zone=pl.lit("GB")), n), "unknown zone"),
        (lambda o, n: (o.with_columns(unit_id=None), n), "has no unit_id"),
        (lambda o, n: (o, pl.concat([n, n])), "row 1 of requirements repeats"),
        (lambda o, n: (o, n.with_columns(period_start=pl.lit("noon"))), "Cast one"),
    ],
)
def test_bad_frames_are_refused(spoil, words):
    with pytest.raises(Refusal, match=words):
        clear(*spoil(*frames([("A", "IE static", 3, 50)], ALL_any=30)))


def random_auctions(seed, count, prices):
    draw, offers, needs = random.Random(seed), [], []
    for auction in range(count):
        most, levels = draw.choice((3, 40, 30_000)), prices(draw)
        is_crossed = auction % 3 == 0  # Ample offers, with minimums that pull on the same ones.
        for unit in range(14 if is_crossed else draw.randint(1, 10)):
            kind = draw.choice(CLASSES)
            curve = sorted(draw.choices(levels, k=draw.randint(1, 3)))
            offers += [("POR", auction, f"U{unit}", n, *kind, p, draw.randint(0, most)) for n, p in enumerate(curve)]
        sizes = (4, 4, 4, 0, 4, 0) if is_crossed else (8, 3, 3, 1, 3, 1)
        rows = [(row, size) for row, size in zip(ROWS, sizes, strict=True) if is_crossed or draw.random() < 0.75] or [
            (ROWS[0], 8)
        ]
        needs += [("POR", auction, *row, draw.randint(0, most * size)) for row, size in rows]
    return pl.DataFrame(offers, OFFER, orient="row"), pl.DataFrame(needs, NEED, orient="row")


def few_prices(draw):
    return draw.choice(([0], [0, 1], [0, 1, 2, 3, 5], list(range(40))))


def counts(kind, row):
    return row["zone"] in ("ALL", kind[0]) and row["quality"] in ("any", kind[1])


def programme(steps, rows):
    """The plain linear programme, as its optimum for given costs and needs: a variable for each step."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("presolve", "off")
    highs.addVars(len(steps), [0] * len(steps), [step["offered_kw"] for step in steps])
    for row in rows:
        members = [n for n, step in enumerate(steps) if counts((step["zone"], step["quality"]), row)]
        highs.addRow(0, highspy.kHighsInf, len(members), members, [1] * len(members))

    def least(costs, needs):
        highs.changeColsCost(len(costs), range(len(costs)), costs)
        for n, need in enumerate(needs):
            highs.changeRowBounds(n, need, highspy.kHighsInf)
        highs.run()
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return round(highs.getObjectiveValue())

    return least


def test_random_auctions_match_a_plain_linear_programme():
    cleared = clear(*random_auctions(1, 600, few_prices))
    assert 10 < cleared.solved < 200
    assert (cleared.requirements["shortfall_kw"] > 0).sum() > 100
    offers, needs, prices = (
        frame.partition_by("period_start", as_dict=True)
        for frame in (cleared.offers, cleared.requirements, cleared.prices)
    )
    for auction in offers:
        steps, rows = offers[auction].to_dicts(), needs[auction].to_dicts()
        members = [[step for step in steps if counts((step["zone"], step["quality"]), row)] for row in rows]
        cut = [
            min(row["required_kw"], sum(s["offered_kw"] for s in own)) for row, own in zip(rows, members, strict=True)
        ]
        assert all(0 <= step["accepted_kw"] <= step["offered_kw"] for step in steps)
        for row, own, need in zip(rows, members, cut, strict=True):
            assert row["bought_kw"] == sum(step["accepted_kw"] for step in own) >= need
            assert row["shortfall_kw"] == row["required_kw"] - need
        costs = [step["price_micro_eur"] for step in steps]
        least = programme(steps, rows)
        cost = least(costs, cut)
        assert sum(step["accepted_kw"] * step["price_micro_eur"] for step in steps) == cost
        # With a small charge on every kW as well, the optimum is the smallest of the cheapest results.
        total = sum(step["accepted_kw"] for step in steps)
        assert least([100 * price + 1 for price in costs], cut) == 100 * cost + total
        for price in prices[auction].to_dicts():
            eased = [need - counts((price["zone"], price["quality"]), row) for row, need in zip(rows, cut, strict=True)]
            assert price["price_micro_eur"] == cost - least(costs, eased)


def test_equal_offers_of_one_class_get_shares_within_a_kw_of_pro_rata():
    level = ["period_start", "zone", "quality", "price_micro_eur"]
    units = clear(*random_auctions(2, 1000, few_prices)).offers.filter(pl.col("offered_kw") > 0)
    units = units.group_by(*level, "unit_id").agg(pl.col("offered_kw", "accepted_kw").sum())
    # Shares come from the class's total or from the whole tie's, and either way one fraction fits them all.
    low, high = ((pl.col("accepted_kw") + kw) / pl.col("offered_kw") for kw in (-1, 1))
    assert units.group_by(level).agg(fits=low.max() < high.min())["fits"].all()


@pytest.mark.parametrize(
    "prices",
    [
        few_prices,
        lambda draw: [draw.randint(0, 10**9) for _ in range(6)],
        lambda draw: [0, 10**4, 10**15, *(draw.randint(0, 2500) * 10**4 for _ in range(6))],
    ],
    ids=["ties", "millionths", "extremes"],
)
def test_neither_row_order_nor_other_auctions_change_a_result(prices, monkeypatch):
    offers, needs = random_auctions(3, 2500, prices)
    first = clear(offers, needs)
    monkeypatch.setattr(merit, "_BLOCK", 5000)
    again = clear(*(frame.sample(fraction=1, shuffle=True, seed=4) for frame in (offers, needs)))
    assert again.offers.sort(OFFER).equals(first.offers.sort(OFFER))
    assert again.prices.equals(first.prices)
    some = pl.col("period_start") % 7 == 0
    assert clear(offers.filter(some), needs.filter(some)).offers.equals(first.offers.filter(some))
