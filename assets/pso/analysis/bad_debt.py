"""The risk of bad debt (CRU/21/04 3.6): what suppliers would owe the levy if prices rose, against a bond."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from assets.pso.parameters import BOND
from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.money import from_cents, rounded
from semsettle.workspace.snapshot import Snapshot

_NOTHING = from_cents(0)


class Exposure(NamedTuple):
    supplier_id: str
    price_eur_mwh: Decimal
    capacity_mw: Decimal
    output_mwh: Decimal
    owed_eur: Decimal
    bond_eur: Decimal
    uncovered_eur: Decimal
    covered_to_eur_mwh: Decimal | None
    """The highest price that the bond covers. None if the supplier expects no output."""


def exposures(
    snapshot: Snapshot, year: Period, prices: Sequence[Decimal], bond_eur_mw: Decimal | None = None
) -> list[Exposure]:
    """The year's sealed RESS estimates, with each price in turn as the benchmark. REFIT never owes the levy."""
    if not snapshot.latest("pso-levy", year):
        raise Refusal(f"Exposure rests on the estimates in the levy for {year}. First: semsettle run pso-levy {year}")
    per_mw = snapshot.value(BOND, year.span.first) if bond_eur_mw is None else bond_eur_mw
    held: dict[str, list[dict[str, Any]]] = {}
    for row in snapshot.rows("pso_ex_ante", year.span):
        if row["scheme"] == "RESS1":
            held.setdefault(row["supplier_id"], []).append(row)
    return [_exposure(key, held[key], price, per_mw) for key in sorted(held) for price in sorted(set(prices))]


def _exposure(supplier: str, contracts: Sequence[dict[str, Any]], price: Decimal, bond_eur_mw: Decimal) -> Exposure:
    lines = [(Fraction(c["output_mwh"]), Fraction(c["cost_eur"]) - Fraction(c["capacity_eur"])) for c in contracts]
    owed = max(_NOTHING, sum((rounded(mwh * Fraction(price) - cost, 2) for mwh, cost in lines), _NOTHING))
    # A unit with two contracts in the year is bonded once, at the larger capacity.
    units = {c["unit_id"]: c["capacity_mw"] for c in sorted(contracts, key=lambda c: c["capacity_mw"])}
    capacity, output = sum(units.values()), sum(mwh for mwh, _ in lines)
    bond = rounded(capacity * bond_eur_mw, 2)
    covered_revenue = Fraction(bond) + sum(cost for _, cost in lines)
    limit = from_cents(math.floor(100 * covered_revenue / output)) if output else None
    return Exposure(supplier, price, capacity, rounded(output, 6), owed, bond, max(_NOTHING, owed - bond), limit)
