"""Suppliers' claims beside the recomputed figures, for the regulator (CRU/21/04 3.3 to 3.5)."""

from collections import Counter
from decimal import Decimal

from assets.pso.documents.levy import heads
from assets.pso.parameters import CLAIM_TOLERANCE
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Page, Text, section
from semsettle.documents.source import Row, Source

COMPARISONS = {
    "pso-outturn": ("pso_outturn_claims", "PSO outturn claims"),
    "curtailment": ("pso_curtailment_claims", "Curtailment claims"),
}
"""Each stage's table, and the title of its document."""
STATUSES = {
    "differs": "Differs",
    "missing": "Missing",
    "no_contract": "No contract",
    "not_recomputed": "Not recomputed",
    "agrees": "Agrees",
}
_ABOUT = {
    "differs": "The levy pays the recomputed figure.",
    "missing": "No claim has been loaded for these.",
    "no_contract": "These match no contract that earns it in the year, and are not paid.",
    "not_recomputed": "There are no readings, so each certified claim stands as the outturn.",
    "agrees": "",
}
AMOUNTS = {"claimed_eur": "Claimed (€)", "recomputed_eur": "Recomputed (€)", "difference_eur": "Difference (€)"}


def has_claims(source: Source) -> bool:
    pin = source.run.pins.get("pso_claims")
    return bool(pin and pin.entries)


def title(source: Source) -> str:
    return COMPARISONS[source.run.stage][1]


def certificate(claim: Row) -> str:
    """With its auditor and date, where the row has them."""
    if not claim["certificate"]:
        return "" if claim["status"] == "missing" else "Not certified"
    signed = f", {claim['certified_by']}, {formatting.day(claim['certified_on'])}" if "certified_by" in claim else ""
    return f"{claim['certificate']}{signed}"


def draw(source: Source) -> Page:
    table = COMPARISONS[source.run.stage][0]
    counts = Counter(row["status"] for row in source.rows(table))
    keys = {"unit_id": "Unit"} | ({"supplier_id": "Supplier"} if table == "pso_outturn_claims" else {})
    body: list[Block] = [
        *replacement(source, "comparison"),
        Headline([(STATUSES[status], figure(counts[status])) for status in ("agrees", "differs", "missing")]),
        Text(
            "Suppliers calculate what they earned, have it certified and submit it. Each claim is set here beside the "
            f"figure that the run recomputed, and agrees if it is within {money(source.value(CLAIM_TOLERANCE))}. "
            "A positive difference is claimed beyond that figure."
        ),
    ]
    for status, heading in STATUSES.items():
        rows = [
            (*(row[key] for key in keys), certificate(row), *(_amount(row[column]) for column in AMOUNTS))
            for row in source.rows(table, status=status)
        ]
        grid = Grid((*keys.values(), "Certificate", *AMOUNTS.values()), rows, words=len(keys) + 1)
        body += section(heading, _ABOUT[status], grid)
    return page_of(source, Reader.REGULATORS, heads(source, title(source)), body)


def _amount(value: Decimal | None) -> str:
    return "" if value is None else amount(value)
