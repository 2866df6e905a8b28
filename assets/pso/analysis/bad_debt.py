"""The risk of bad debt (CRU/21/04 3.6): what suppliers would have to pay back if prices rose, against a bond."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from assets.pso.comparisons import compared
from assets.pso.parameters import BOND
from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.money import from_cents, rounded, split, to_cents
from semsettle.workspace.snapshot import Snapshot

Row = Mapping[str, Any]

_NOTHING = from_cents(0)
_PRICES_IN_CENTS = range(-(10**17), 10**17)


class Exposure(NamedTuple):
    supplier_id: str
    price_eur_mwh: Decimal
    capacity_mw: Decimal
    """Of its RESS units, since only they are bonded. So is the output."""
    output_mwh: Decimal
    owed_eur: Decimal
    bond_eur: Decimal
    uncovered_eur: Decimal
    covered_to_eur_mwh: Decimal | None
    """The highest price that the bond covers. None if it covers every price, or none."""
    outturn_eur: Decimal
    ex_ante_paid_eur: Decimal
    earlier_years_eur: Decimal


@dataclass(frozen=True)
class _Account:
    """A supplier in one year's levy."""

    supplier_id: str
    estimates: Sequence[Row]
    ex_ante_paid_eur: Decimal
    """Nothing if it pays in: those instalments are part of its negative outturn."""
    earlier_years_eur: Decimal
    """What the levy collects from it, apart from the year's own support."""

    @cached_property
    def ress(self) -> list[Row]:
        return [row for row in self.estimates if row["scheme"] == "RESS1"]

    def outturn(self, price: Decimal) -> Decimal:
        return sum((rounded(_support(rows, price), 2) for rows in compared(self.estimates)), _NOTHING)

    def owed(self, price: Decimal) -> Decimal:
        return max(_NOTHING, self.ex_ante_paid_eur - self.outturn(price)) + self.earlier_years_eur

    def covered_to(self, bond: Decimal) -> Decimal | None:
        """What is owed never falls as the price rises, so the last price that is covered can be searched for."""
        spare, lines = Fraction(bond - self.earlier_years_eur), compared(self.estimates)

        def paid_back(cents: int) -> Fraction:
            return Fraction(self.ex_ante_paid_eur) - sum(_support(rows, from_cents(cents)) for rows in lines)

        covered = bisect_right(_PRICES_IN_CENTS, spare, key=paid_back) if spare >= 0 else 0
        return from_cents(_PRICES_IN_CENTS[covered - 1]) if 0 < covered < len(_PRICES_IN_CENTS) else None

    def exposures(self, prices: Sequence[Decimal], bond_eur_mw: Decimal) -> list[Exposure]:
        # A unit with two contracts in the year is bonded once, at the larger capacity.
        units = {row["unit_id"]: row["capacity_mw"] for row in sorted(self.ress, key=lambda row: row["capacity_mw"])}
        capacity = rounded(sum(units.values()), 6)
        bond = rounded(capacity * bond_eur_mw, 2)
        limit = self.covered_to(bond)
        return [
            Exposure(
                supplier_id=self.supplier_id,
                price_eur_mwh=price,
                capacity_mw=capacity,
                output_mwh=rounded(_sum(self.ress, "output_mwh"), 6),
                owed_eur=self.owed(price),
                bond_eur=bond,
                uncovered_eur=max(_NOTHING, self.owed(price) - bond),
                covered_to_eur_mwh=limit,
                outturn_eur=self.outturn(price),
                ex_ante_paid_eur=self.ex_ante_paid_eur,
                earlier_years_eur=self.earlier_years_eur,
            )
            for price in prices
        ]


def exposures(
    snapshot: Snapshot, year: Period, prices: Sequence[Decimal], bond_eur_mw: Decimal | None = None
) -> list[Exposure]:
    """The year's sealed estimates with each price as the benchmark, for each supplier that has RESS or would owe."""
    if not snapshot.latest("pso-levy", year):
        raise Refusal(f"Exposure rests on the estimates in the levy for {year}. First: semsettle run pso-levy {year}")
    per_mw = snapshot.value(BOND, year.span.first) if bond_eur_mw is None else bond_eur_mw
    return [
        exposure
        for account in _accounts(snapshot, year)
        if account.ress or any(map(account.owed, prices))
        for exposure in account.exposures(sorted(set(prices)), per_mw)
    ]


def _accounts(snapshot: Snapshot, year: Period) -> list[_Account]:
    estimates, instalments = snapshot.rows("pso_ex_ante", year.span), snapshot.rows("pso_instalments", year.span)
    paid = _paid(estimates, snapshot.rows("pso_payments", year.span))
    accounts = []
    for supplier in sorted({row["supplier_id"] for row in instalments} | {supplier for _, supplier in paid}):
        held, months = ([row for row in rows if row["supplier_id"] == supplier] for rows in (estimates, instalments))
        received = sum(cents for (_, payee), cents in paid.items() if payee == supplier)
        collected = _sum(held, "ex_ante_eur") - _sum(months, "amount_eur")
        accounts.append(_Account(supplier, held, from_cents(max(received, 0)), rounded(max(collected, Fraction()), 2)))
    return accounts


def _paid(estimates: Sequence[Row], payments: Sequence[Row]) -> dict[tuple[str, str], int]:
    """Cents by unit and supplier: `pso_payments` or else the levy. One naming no supplier goes by estimated output."""
    paid: dict[tuple[str, str], int] = defaultdict(int)
    outputs: dict[tuple[str, str], int] = defaultdict(int)
    for row in estimates:
        paid[row["unit_id"], row["supplier_id"]] += to_cents(row["ex_ante_eur"])
        outputs[row["unit_id"], row["supplier_id"]] += int(row["output_mwh"].scaleb(6))
    for row in payments:
        if row["supplier_id"]:
            paid[row["unit_id"], row["supplier_id"]] = to_cents(row["paid_eur"])
        elif payees := sorted(key for key in outputs if key[0] == row["unit_id"]):
            weights = [outputs[key] for key in payees]
            shares = split(to_cents(row["paid_eur"]), weights if any(weights) else [1] * len(payees))
            paid.update(zip(payees, shares, strict=True))
    return paid


def _support(rows: Sequence[Row], price: Decimal) -> Fraction:
    """What `pso_ex_ante` would give rows that are compared as one, at another benchmark."""
    revenue = _sum(rows, "output_mwh") * Fraction(price) + _sum(rows, "capacity_eur")
    gap = _sum(rows, "cost_eur") + _sum(rows, "balancing_eur") - revenue
    if rows[0]["scheme"] == "RESS1":
        return gap
    assured = _sum(rows, "cost_eur") - _sum(rows, "large_wind_cost_eur") + _sum(rows, "balancing_eur")
    # In cents, as its advance was, or the rounding of a payment that no price moves would look like a debt.
    return Fraction(rounded(max(gap, assured if rows[0]["scheme"] == "REFIT1" else Fraction()), 2))


def _sum(rows: Sequence[Row], column: str) -> Fraction:
    return sum((Fraction(row[column] or 0) for row in rows), Fraction())
