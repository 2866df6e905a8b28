"""Random corrections, cancellations, payments and write-offs, through the real stages."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

from tests.accounts import market
from tests.exact import rounded
from tests.fass import market as fass

pytestmark = pytest.mark.slow

LEDGERS = {"invoices": "charges", "provider_invoices": "providers", "generator_invoices": "generators"}
PERIODS = {"2023-10": 1490, "2023-11": 1440}
SUPPLIERS = {"SU_IE": ("PT_A", "EUR", 10, Fraction("1.23")), "SU_NI": ("PT_N", "GBP", 8, Fraction("1.2"))}
GBP_PER_EUR = Fraction("0.8001")


class Story:
    """What has happened, kept apart from semsettle."""

    def __init__(self, desk, seed):
        self.desk, self.draw = desk, random.Random(seed)
        self.mwh = {(unit, month): mwh for unit, mwh in (("SU_IE", 2), ("SU_NI", 1)) for month in PERIODS}
        self.scalars, self.notice_mw, self.received = {"GU_IE": 1, "GU_NI": 1}, 100, Counter()

    def documents(self):
        return [row | {"table": table} for table in LEDGERS for row in self.desk.rows(f"from {table} order by 1")]

    def correct(self):
        unit, month = self.draw.choice(list(self.mwh))
        provider = self.draw.choice(list(self.scalars))
        self.mwh[unit, month], self.scalars[provider] = (f"{self.draw.uniform(0, most):.3f}" for most in (3, 1))
        self.notice_mw = self.draw.randint(15, 150)
        self.desk.load(
            metered=fass.flat(month, **{unit: self.mwh[unit, month]}),
            scalars=market.scalar(provider, self.scalars[provider]),
            short_notice=market.notice(self.notice_mw),
        )

    def cancel(self, today):
        documents = self.documents()
        reversed_ids = {row["cancels"] for row in documents}
        standing = [row for row in documents if not row["cancels"] and row["invoice_id"] not in reversed_ids]
        self.desk.cancel(self.draw.choice(standing)["invoice_id"], today)

    def move_money(self, month):
        paid, given_up = [], []
        for number, row in enumerate(self.draw.sample(self.documents(), 6)):
            day, part = f"{month}-{self.draw.randint(1, 28):02}", Decimal(self.draw.choice([20, 50, 100, 110])) / 100
            amount = round(row["gross"] * part * (-1 if row["table"] == "provider_invoices" else 1), 2)
            if number % 2 and amount:
                given_up.append(f"{row['invoice_id']},{day},{abs(amount)}")
            else:
                named = self.draw.choice([row["invoice_id"], ""])
                paid.append(f"{month}/{number},{row['participant_id']},{row['currency']},{day},{amount},{named}")
                self.received[row["participant_id"]] += amount
        self.desk.load(payments=market.payments(*paid), write_offs=market.write_offs(*given_up))

    def totals(self):
        totals = {("generator_invoices", "PT_B", "2023-10"): 70 * self.notice_mw}
        euro = {unit: rounded(500 * Fraction(scalar)) for unit, scalar in self.scalars.items()}
        totals["provider_invoices", "PT_B", "2023-10"] = euro["GU_IE"]
        totals["provider_invoices", "PT_P", "2023-10"] = rounded(euro["GU_NI"] * GBP_PER_EUR)
        for (unit, month), mwh in self.mwh.items():
            participant, _, rate, _ = SUPPLIERS[unit]
            totals["invoices", participant, month] = rounded(Fraction(mwh) * rate * PERIODS[month])
        return totals


@pytest.mark.parametrize("seed", [1, 2])
def test_the_books_add_up_whatever_happens(issued, seed):
    desk, story = issued, Story(issued, seed)
    desk.load(parameters=market.parameter("payments_recorded_from", "2023-10"))
    for month in ("2024-02", "2024-03", "2024-04"):
        story.move_money(month)
        story.cancel(f"{month}-10")
        story.correct()
        for stage in LEDGERS.values():
            desk.run(stage, "2023-10..2023-11" if stage == "charges" else "2023-10", today=f"{month}-20")
        documents, sums = story.documents(), Counter()
        for row in documents:
            sums[row["table"], row["participant_id"], row["month"]] += row["net"]
            assert row["vat"] == rounded(row["net"] * row["vat_pct"] / 100)
        assert sums == story.totals()
    for table in LEDGERS:
        numbers = [int(row["invoice_id"][-7:]) for row in documents if row["table"] == table]
        assert numbers == list(range(1, len(numbers) + 1))

    desk.run("accounts", "2023-10..2024-04")
    assert desk.lines("select reference from postings group by month, reference having sum(debit) != sum(credit)") == []
    control = "account in ('receivables', 'payables', 'money_on_account')"
    posted = desk.rows(f"select participant_id, sum(debit - credit) as owed from postings where {control} group by 1")
    closing = desk.rows("select participant_id, closing as owed from account_balances where month = '2024-04'")
    posted, closing = ({row["participant_id"]: row["owed"] for row in rows} for rows in (posted, closing))
    assert posted == closing

    # October's auctions cover one half-hour, so only November is actual. Its revenue is all less October's.
    desk.run("tariff", "2024/25")
    october = dict.fromkeys(closing, 0)
    for row in desk.rows(
        "from allocations where invoice_id in (select invoice_id from invoices where month = '2023-10')"
    ):
        october[row["participant_id"]] += row["amount"] * (row["kind"] in ("document", "write_off"))
    revenue = sum(
        Fraction(story.received[who] + closing[who] - october[who])
        / with_vat
        / (GBP_PER_EUR if currency == "GBP" else 1)
        for who, currency, _, with_vat in SUPPLIERS.values()
    )
    [rate] = desk.rows("from charge_rate")
    # VAT is rounded on each document and on each part of one.
    assert abs(Fraction(rate["k_factor_eur"]) - (50_000 - revenue)) < Fraction("0.10")
