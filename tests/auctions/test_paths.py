"""What a provider is paid does not depend on the path. Each variant of a random market has products of its own."""

import random
from collections import Counter
from decimal import Decimal
from itertools import pairwise

import pytest

from tests.auctions.market import auction, curve, files, rad
from tests.desk import Desk

pytestmark = pytest.mark.slow

SEEDS = range(12)
ZONES = dict(zip("ABCDEF", ("IE", "NI") * 3, strict=True))
RENAMED = dict(zip("ABCDEF", "ZYXWVU", strict=True))
MID_MONTH = ("2024-09-10T22:30:00Z", "2024-09-10T23:00:00Z")
YEAR_END = ("2024-09-30T22:30:00Z", "2024-09-30T23:00:00Z")


def random_auction(product, seed, at, *, names=None, split=False, mistyped=False):
    """Whole MW and euro, so that prices often tie. The options change how it is written, and draw nothing."""
    draw, curves = random.Random(seed), []
    names = names or {unit: unit for unit in ZONES}
    rows = {"availability": [], "lapses": [], "trades": [], "bilateral_trades": []}

    def size(most):
        return 2 * draw.randint(1, most) + mistyped

    for unit in names.values():
        for offer in (curve, rad):
            price, mw = draw.randint(1, 9), size(15)
            steps = [(price, mw // 2), (price, mw)] if split != mistyped else [(price, mw)]
            curves.append(offer(unit, *steps, (price + 3, mw + 9), quality=draw.choice(("static", "dynamic"))))
        rows["availability"].append(f"{unit},{size(25)}")
        lapsed = size(2)
        kinds = {"self": 1, "tso": lapsed - 1} if split else {"self": lapsed}
        rows["lapses"] += [f"{unit},{kind},{mw},false" for kind, mw in kinds.items()]
        side, price, mw = draw.choice(("buy", "sell")), draw.randint(1, 3), size(6)
        rows["trades"] += [f"{unit},{side},{price},{n},,{key}" for key, n in enumerate((1, mw - 1) if split else (mw,))]
    chain = draw.sample(list(names.values()), 5)
    rows["bilateral_trades"] = [f"{seller},{buyer},{size(9)}" for seller, buyer in pairwise(chain)]
    needs = [f"ALL,any,{60 + size(9)},{80 + size(9)}", f"NI,any,{size(20)},", f"ALL,dynamic,{size(12)},"]
    return auction(product, *curves, at=at, requirements=needs, **rows)


def variant(name, times=MID_MONTH, **options):
    return [random_auction(f"{name}_{n}", f"{n} {k}", at, **options) for n in SEEDS for k, at in enumerate(times)]


def every_path(folder):
    desk = Desk.create(folder)
    units = [f"{name},2020-01-01,PT,generator,{zone}" for unit, zone in ZONES.items() for name in (unit, RENAMED[unit])]
    desk.load(units="\n".join(["unit_id,valid_from,participant_id,kind,jurisdiction", *units]))
    desk.load(**files(*variant("corrected", mistyped=True)))
    desk.run("providers", "2024-09")
    others = [*variant("split", split=True), *variant("renamed", names=RENAMED), *variant("moved", YEAR_END)]
    desk.load(**files(*variant("plain"), *variant("corrected"), *others))
    desk.run("providers", "2024-09..2024-10")
    return desk


def paid(desk, name):
    first_names, amounts = {new: old for old, new in RENAMED.items()}, Counter()
    for row in desk.rows(f"from provider_payments where product like '{name.upper()}%'"):
        for column in ("dassa_eur", "rad_eur", "compensation_eur"):
            unit = first_names.get(row["unit_id"], row["unit_id"])
            amounts[row["product"].removeprefix(name.upper()), unit, column] += row[column]
    return amounts


@pytest.mark.parametrize(
    ("path", "slack"),
    [
        ("split", "0"),
        ("corrected", "0"),
        ("moved", "0.01"),  # Two months are each rounded.
        ("renamed", "0.05"),  # A spare kW goes to the lower id.
    ],
)
def test_the_money_is_the_same_by_every_path(prepared, path, slack):
    desk = prepared(every_path)
    plain, other = paid(desk, "plain"), paid(desk, path)
    assert {column for (_, _, column), amount in plain.items() if amount} == {
        "dassa_eur",
        "rad_eur",
        "compensation_eur",
    }
    assert [key for key in {*plain, *other} if abs(plain[key] - other[key]) > Decimal(slack)] == []


def test_the_random_markets_trade_across_prices(prepared):
    query = "select count(*) as n from period_payments where is_repriced and product like 'PLAIN%'"
    assert prepared(every_path).rows(query)[0]["n"] > 5
