"""What suppliers pay in the end depends on the facts, and not on the way in which they arrived."""

import random
from collections import Counter
from datetime import date, timedelta
from fractions import Fraction

import pytest

from semsettle.calendar import MARKET_ZONE, parse_span
from tests.desk import Desk
from tests.exact import rounded
from tests.fass.market import FX_RATES, PARTICIPANTS, decision, go_live, metered

pytestmark = pytest.mark.slow

MONTHS = ("2023-08", "2023-09", "2023-10")
"""They cross the end of a tariff year, and a change of the clocks."""
SPAN = parse_span(f"{MONTHS[0]}..{MONTHS[-1]}")
YEARS = ("2022/23", "2023/24")
FX = Fraction("0.8001")
DAY = timedelta(1)


def table(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def days(first, last):
    return [first + DAY * n for n in range((last - first).days + 1)]


class Market:
    """Each unit changes hands once, and some then leave. The factor changes once, and lapses with its year."""

    def __init__(self, draw):
        self.rates = {year: f"{draw.uniform(5, 15):.2f}" for year in YEARS}
        self.factor_from, self.factor = date(2023, 8, draw.randint(2, 31)), f"{draw.uniform(0.7, 1.4):.6f}"
        self.costs = {month: draw.randint(10**6, 10**8) for month in MONTHS}
        self.holdings = []
        for unit in range(6):
            place, (old, new) = ("IE", "NI")[unit % 2], draw.sample(["PT_A", "PT_B", "PT_N"], 2)
            moved = draw.choice([date(2023, 9, 1), date(2023, 8, draw.randint(2, 31))])
            left = (date(2023, 9, 30), date(2023, 9, draw.randint(2, 29)), SPAN.last)[unit % 3]
            self.holdings += [(unit, old, place, SPAN.first, moved - DAY), (unit, new, place, moved, left)]
        local = [(start, start.astimezone(MARKET_ZONE).date()) for start in SPAN.half_hours()]
        self.readings = [
            (unit, holder, place, start, day, f"{draw.uniform(-1, 4):.3f}")
            for unit, holder, place, first, last in self.holdings
            for start, day in local
            if first <= day <= last
        ]

    def owed(self):
        """By month, participant and currency, with each unit's month rounded once."""
        lines, totals = Counter(), Counter()
        for unit, holder, place, _, day, mwh in self.readings:
            rate = Fraction(self.rates[YEARS[day.month == 10]])
            rate = rounded(rate * FX) if place == "NI" else rate
            factor = Fraction(self.factor) if day >= self.factor_from and day.month < 10 else 1
            lines[f"{day:%Y-%m}", holder, {"IE": "EUR", "NI": "GBP"}[place], unit] += (
                max(Fraction(mwh), 0) * rate * factor
            )
        for (*account, _), charge in lines.items():
            totals[tuple(account)] += rounded(charge)
        return dict(totals)

    def k_factor(self):
        """For 2024/25, when every month after October breaks even."""
        revenue = Counter()
        for (month, _, currency), amount in self.owed().items():
            revenue[month, currency] += amount
        received = sum(revenue[month, "EUR"] + rounded(revenue[month, "GBP"] / FX) for month in MONTHS)
        return Fraction(sum(self.costs.values()), 100) - received


def load(desk, market, names, draw=None):
    """With `draw`, in shuffled pieces: registrations and factors cut at any day, and costs into any items."""

    def cuts(first, last):
        return sorted({first, *(draw.choices(days(first, last), k=2) if draw else ())})

    units = []
    for unit, holder, place, first, last in market.holdings:
        starts = cuts(first, last)
        for start, end in zip(starts, [*(later - DAY for later in starts[1:]), last], strict=True):
            is_followed = any(other[0] == unit and other[4] > end for other in market.holdings)
            units.append((names[unit], start, holder, "supplier", place, "" if draw and is_followed else end))
    costs = []
    for month, cents in market.costs.items():
        part = draw.randint(1, cents) if draw else 0
        costs += [(month, "lpf", item, f"{share / 100:.2f}") for item, share in (("a", part), ("b", cents - part))]
    factors = [(start, market.factor, "2023-06-01", "R") for start in cuts(market.factor_from, date(2023, 9, 30))]
    readings = [(names[unit], f"{start:%Y-%m-%dT%H:%MZ}", mwh) for unit, _, _, start, _, mwh in market.readings]
    pieces = [readings[n::3] for n in range(3)] if draw else [readings]
    for piece in pieces:
        desk.load(metered=metered(draw.sample(piece, len(piece)) if draw else piece))
    for year, rate in market.rates.items():
        desk.load(decisions=decision(year, rate, draw.randint(-9999, 9999) if draw else 0))
    return desk.load(
        units=table("unit_id,valid_from,participant_id,kind,jurisdiction,valid_to", units),
        outturn_costs=table("month,category,item,amount_eur", costs),
        charge_factors=table("valid_from,fcss,decided_on,reference", factors),
    )


def opened(folder):
    desk = Desk.create(folder)
    idle = [f"{2023 + (month < 10)}-{month:02}" for month in (11, 12, *range(1, 10))]
    desk.load(
        parameters=go_live(SPAN.first),
        participants=PARTICIPANTS,
        fx_rates=FX_RATES,
        outlook=table("month,expected_cost_eur,expected_demand_mwh", ((month, 0, 0) for month in idle)),
        forecast_costs="tariff_year,category,item,amount_eur\n2024/25,lpf,all,1",
        forecast_demand="tariff_year,demand_mwh\n2024/25,1",
    )
    return desk


def right_first_time(desk, market, draw):
    load(desk, market, [f"SU_{n}" for n in range(6)])
    desk.run("publication", "..".join(YEARS))
    desk.run("charges", f"{MONTHS[0]}..{MONTHS[-1]}")


def renamed_in_pieces_and_by_month(desk, market, draw):
    load(desk, market, draw.sample(["A", "ZZ_9", "SU_10", "SU_2", "0", "M-M"], 6), draw)
    desk.run("publication", "..".join(YEARS))
    for month in draw.sample(MONTHS, 3):
        desk.run("charges", month)


def wrong_at_first(desk, market, draw):
    """Another market's holders, readings, rates, factor and costs are billed, and then put right."""
    names, first_entry = [f"SU_{n}" for n in range(6)], desk.snapshot.entries[-1].id
    load(desk, Market(draw), names)
    desk.load(outturn_costs="month,category,item,amount_eur\n2023-09,lpf,B,123")
    desk.run("publication", "..".join(YEARS))
    desk.run("charges", f"{MONTHS[0]}..{MONTHS[-1]}")
    for earlier in desk.snapshot.loads_in_force:
        if earlier.id > first_entry and earlier.datasets in (["units"], ["charge_factors"], ["metered"]):
            assert desk.cli("withdraw", earlier.id, "--why", "Wrong").exit_code == 0
    load(desk, market, names, draw)
    desk.run("publication", "..".join(YEARS))
    desk.run("charges", f"{MONTHS[0]}..{MONTHS[-1]}", "M+4")


@pytest.mark.parametrize(
    ("seed", "path"), [(1, right_first_time), (2, renamed_in_pieces_and_by_month), (3, wrong_at_first)]
)
def test_every_path_bills_the_same_and_leaves_the_same_k_factor(tmp_path, path, seed):
    draw = random.Random(seed)
    market, desk = Market(draw), opened(tmp_path / "workspace")
    path(desk, market, draw)
    billed = desk.rows("select month, participant_id, currency, sum(net) as net from invoices group by all")
    assert {tuple(row.values())[:3]: row["net"] for row in billed if row["net"]} == market.owed()
    desk.run("tariff", "2024/25")
    assert desk.rows("select k_factor_eur from charge_rate") == [{"k_factor_eur": market.k_factor()}]
