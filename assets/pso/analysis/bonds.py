"""The bond of each project in a year (CRU/21/04 3.6)."""

from collections.abc import Sequence
from decimal import Decimal
from operator import itemgetter
from typing import NamedTuple

from assets.pso.comparisons import is_ress
from semsettle.calendar import Period
from semsettle.documents.source import Row
from semsettle.money import rounded
from semsettle.workspace.snapshot import Snapshot


class Bond(NamedTuple):
    capacity_mw: Decimal
    """Under RESS. A unit with two contracts in the year counts once, at the larger capacity."""
    bond_eur: Decimal


def posted(snapshot: Snapshot, year: Period) -> dict[str, Decimal]:
    """By unit, the row of `pso_bonds` that is in force on the year's last day."""
    rows = sorted(snapshot.rows("pso_bonds"), key=itemgetter("valid_from"))
    return {row["unit_id"]: row["bond_eur"] for row in rows if row["valid_from"] <= year.span.last}


def bonds_of(estimates: Sequence[Row], own: dict[str, Decimal], bond_eur_mw: Decimal) -> list[Bond]:
    """Of one supplier's RESS projects. One with no bond of its `own` has the usual one for its capacity."""
    rows = sorted(filter(is_ress, estimates), key=itemgetter("capacity_mw"))
    capacities = {row["unit_id"]: row["capacity_mw"] for row in rows}
    return [Bond(mw, rounded(own.get(unit, mw * bond_eur_mw), 2)) for unit, mw in capacities.items()]
