"""The risk of bad debt (CRU/21/04 3.6): what suppliers would have to pay back if prices rose, against a bond."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from assets.pso.analysis.bonds import Bond, bonds_of, posted
from assets.pso.comparisons import is_ress
from assets.pso.parameters import BOND
from assets.runner.model_query import model_query
from semsettle.calendar import Period
from semsettle.documents.source import Row, total
from semsettle.errors import Refusal
from semsettle.money import from_cents, rounded
from semsettle.sqltext import literal
from semsettle.workspace.prerequisites import first_step
from semsettle.workspace.snapshot import Snapshot

HIGHEST_PRICE = 1_000_000
"""In euro per MWh, either way. It is far beyond any market's cap, and keeps every sum within exact decimals."""
_PRICES_PER_PASS = 64
_NOTHING = from_cents(0)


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
    unbonded_mw: Decimal
    """Of its RESS projects whose bond is nil."""


@dataclass(frozen=True)
class _Account:
    """A supplier in one year's levy."""

    supplier_id: str
    estimates: Sequence[Row]
    bonds: Sequence[Bond]
    ex_ante_paid_eur: Decimal
    """Nothing if it pays in: those instalments are part of its negative outturn."""
    earlier_years_eur: Decimal
    """What the levy collects from it, apart from the year's own support."""

    @property
    def bond_eur(self) -> Decimal:
        return sum((bond.bond_eur for bond in self.bonds), _NOTHING)

    def owed(self, outturn: Decimal) -> Decimal:
        return max(_NOTHING, self.ex_ante_paid_eur - outturn) + self.earlier_years_eur

    def exposure(self, price: Decimal, outturn: Decimal, covered_to: Decimal | None) -> Exposure:
        return Exposure(
            supplier_id=self.supplier_id,
            price_eur_mwh=price,
            capacity_mw=rounded(sum(bond.capacity_mw for bond in self.bonds), 6),
            output_mwh=rounded(total(filter(is_ress, self.estimates), "output_mwh"), 6),
            owed_eur=self.owed(outturn),
            bond_eur=self.bond_eur,
            uncovered_eur=max(_NOTHING, self.owed(outturn) - self.bond_eur),
            covered_to_eur_mwh=covered_to,
            outturn_eur=outturn,
            ex_ante_paid_eur=self.ex_ante_paid_eur,
            earlier_years_eur=self.earlier_years_eur,
            unbonded_mw=rounded(sum(bond.capacity_mw for bond in self.bonds if not bond.bond_eur), 6),
        )


def exposures(
    snapshot: Snapshot, year: Period, prices: Sequence[Decimal], bond_eur_mw: Decimal | None = None
) -> list[Exposure]:
    """The year's sealed estimates with each price as the benchmark, for each supplier that has RESS or would owe."""
    if not snapshot.latest("pso-levy", year):
        remedy = first_step(snapshot, "pso-levy", year)
        raise Refusal(f"Exposure rests on the estimates in the levy for {year}. {remedy}")
    if far := [price for price in prices if abs(price) > HIGHEST_PRICE]:
        raise Refusal(f"A price of {far[0]} is beyond EUR {HIGHEST_PRICE:,} per MWh. Check --price.")
    per_mw = snapshot.value(BOND, year.span.first) if bond_eur_mw is None else bond_eur_mw
    accounts, prices = list(_accounts(snapshot, year, per_mw)), sorted(set(prices))
    outturns = _outturns(snapshot, year, {account.supplier_id: prices for account in accounts})
    limits = _covered_to(snapshot, year, accounts)
    return [
        account.exposure(price, outturns[account.supplier_id, price], limits[account.supplier_id])
        for account in accounts
        if account.bonds or any(account.owed(outturns[account.supplier_id, price]) for price in prices)
        for price in prices
    ]


def cautions(snapshot: Snapshot, year: Period) -> Iterator[str]:
    """What a reader of the year's exposures should know."""
    if later := {row["scheme"] for row in snapshot.rows("pso_ex_ante", year.span) if is_ress(row)} - {"RESS1"}:
        yield f"The formulas for {', '.join(sorted(later))} are unconfirmed: only the terms of RESS 1 were seen."
    contracted = {row["unit_id"] for row in snapshot.rows("pso_contracts")}
    if strays := posted(snapshot, year).keys() - contracted:
        yield f"pso_bonds has rows for units with no contract, which count for nobody: {', '.join(sorted(strays))}."


def _accounts(snapshot: Snapshot, year: Period, bond_eur_mw: Decimal) -> Iterator[_Account]:
    estimates, instalments = snapshot.rows("pso_ex_ante", year.span), snapshot.rows("pso_instalments", year.span)
    paid, own_bonds = _paid(snapshot, year), posted(snapshot, year)
    for supplier in sorted({row["supplier_id"] for row in instalments} | paid.keys()):
        held, months = ([row for row in rows if row["supplier_id"] == supplier] for rows in (estimates, instalments))
        yield _Account(
            supplier_id=supplier,
            estimates=held,
            bonds=bonds_of(held, own_bonds, bond_eur_mw),
            ex_ante_paid_eur=max(_NOTHING, paid.get(supplier, _NOTHING)),
            earlier_years_eur=max(_NOTHING, total(held, "ex_ante_eur") - total(months, "amount_eur")),
        )


def _in_year(snapshot: Snapshot, table: str, year: Period) -> str:
    return f"({snapshot.sql(table, snapshot.pin(table, year.span))})"


def _paid(snapshot: Snapshot, year: Period) -> dict[str, Decimal]:
    """By supplier, what the levy that reconciles the year will count as paid. Estimates stand in for an outturn."""
    _require_one_form(snapshot, year)
    given = {
        "reconciled_years": f"""
            select {literal(str(year.shift(2)))} as pso_year, {literal(str(year))} as outturn_year,
                {literal(year.span.first)} as opens, false as is_settled
        """
    }
    if not snapshot.latest("pso-outturn", year):
        given["supplier_outturns"] = f"""
            select pso_year as outturn_year, unit_id, supplier_id, sum(output_mwh) as output_mwh, 1 as periods,
                0 as outturn_eur, 0 as curtailment_eur
            from {_in_year(snapshot, "pso_ex_ante", year)} group by pso_year, unit_id, supplier_id
        """
    paid = model_query(snapshot, "support_paid", given)
    rows = snapshot.fetch(f"select supplier_id, sum(paid_eur) as eur from ({paid}) where paid_eur != 0 group by 1")
    return {row["supplier_id"]: row["eur"] for row in rows}


def _require_one_form(snapshot: Snapshot, year: Period) -> None:
    payments = snapshot.rows("pso_payments", year.span)
    named, unnamed = ({r["unit_id"] for r in payments if bool(r["supplier_id"]) is form} for form in (True, False))
    if both := named & unnamed:
        raise Refusal(
            f"pso_payments has rows for {min(both)} in {year} both with and without a supplier_id. "
            f"Load the year's rows in one form, with --replace {year}."
        )


def _outturns(
    snapshot: Snapshot, year: Period, prices: Mapping[str, Iterable[Decimal]]
) -> dict[tuple[str, Decimal], Decimal]:
    """By supplier and price, what `pso_ex_ante` gives at that benchmark. Each price stands as a year of its own."""
    pairs = [(supplier, f"{price:f}") for supplier, own in prices.items() for price in own]
    # A levy that was sealed without the last two columns compared each row alone, and had no unrealised energy.
    values = f"""
        select estimates.* exclude (revenue_eur, ex_ante_eur) replace (
            price as pso_year, price::decimal(18, 6) as benchmark_eur_mwh,
            coalesce(compared_from, support_from) as compared_from, coalesce(unrealised_eur, 0) as unrealised_eur
        )
        from {_in_year(snapshot, "pso_ex_ante", year)} as estimates
        join (select unnest($1::varchar[]) as supplier_id, unnest($2::varchar[]) as price) using (supplier_id)
    """
    supported = model_query(snapshot, "pso_ex_ante", {"estimate_values": values})
    rows = snapshot.fetch(
        f"select supplier_id, benchmark_eur_mwh as price, sum(ex_ante_eur) as eur from ({supported}) group by all",
        [supplier for supplier, _ in pairs],
        [price for _, price in pairs],
    )
    return defaultdict(lambda: _NOTHING, {(row["supplier_id"], row["price"]): row["eur"] for row in rows})


def _covered_to(snapshot: Snapshot, year: Period, accounts: Sequence[_Account]) -> dict[str, Decimal | None]:
    """What is owed never falls as the price rises, so each pass narrows the cents at which it passes the bond."""
    every = range(-100 * HIGHEST_PRICE, 100 * HIGHEST_PRICE + 1)
    untried = {account.supplier_id: every for account in accounts}
    while any(untried.values()):
        tried = {supplier: cents[:: len(cents) // _PRICES_PER_PASS + 1] for supplier, cents in untried.items()}
        outturns = _outturns(snapshot, year, {supplier: map(from_cents, cents) for supplier, cents in tried.items()})
        for account in accounts:
            supplier = account.supplier_id
            start, stop = untried[supplier].start, untried[supplier].stop
            for cents in tried[supplier]:
                if account.owed(outturns[supplier, from_cents(cents)]) > account.bond_eur:
                    stop = cents
                    break
                start = cents + 1
            untried[supplier] = range(start, stop)
    return {
        supplier: from_cents(cents.start - 1) if every.start < cents.start < every.stop else None
        for supplier, cents in untried.items()
    }
