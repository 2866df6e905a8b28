"""Rows of subtotals among items of cost."""

import polars as pl

from semsettle.contracts import Dataset
from semsettle.intake.findings import Findings
from semsettle.intake.layouts.layout import Step

_SUBTOTAL = r"(?i)^(grand |sub-? ?)?totals?:?$"


def without_subtotals(dataset: Dataset) -> Step | None:
    """An item called Total, beside other items of its kind, would count them twice."""
    if not {"item", "amount_eur"} <= set(dataset.types):
        return None
    group = [column for column in dataset.key if column != "item"]
    is_total, amount = pl.col("item").str.contains(_SUBTOTAL), pl.col("amount_eur")
    is_subtotal = is_total & (~is_total).any().over(group)
    adds_up = (amount == amount.filter(~is_total).sum().over(group)).fill_null(False)
    fault = "it looks like a total, but is not the sum of the other items' amounts. Remove it, or rename the item"

    def finish(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
        findings.problems_in(rows.filter(is_subtotal & ~adds_up), lambda _: fault, "item")
        return findings.without(rows, is_subtotal, "row", "of subtotals")

    return finish
