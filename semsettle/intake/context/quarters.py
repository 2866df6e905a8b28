"""Half-hours from quarter-hours."""

from datetime import timedelta

import polars as pl

from semsettle.calendar import HALF_HOUR
from semsettle.contracts import Dataset
from semsettle.intake.findings import LINE, Findings
from semsettle.intake.layouts.layout import MINUTES, Step
from semsettle.intake.values.instants import PERIOD_END
from semsettle.intake.values.numbers import PRECISE, rounded

_START = pl.col("period_start")


def halving(dataset: Dataset, figure: str, *, has_gaps: bool) -> Step:
    """Energy is summed, and prices give their mean."""
    labels = [name for name in dataset.types if name not in ("period_start", figure)]
    return lambda rows, findings: _paired(rows, figure, labels, findings, has_gaps=has_gaps)


def of_prices(rows: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """Day-ahead prices, among which only some may be quarter-hourly."""
    if MINUTES in rows.columns:
        rows = rows.with_columns((_START + pl.duration(minutes=MINUTES)).alias(PERIOD_END)).drop(MINUTES)
    is_quarter = pl.col(PERIOD_END) - _START == timedelta(minutes=15)
    halves = _paired(rows.filter(is_quarter), "price_eur_mwh", [], findings, has_gaps=True)
    others = _aligned(rows.filter(~is_quarter), 30, findings).with_columns(rounded(pl.col("price_eur_mwh")))
    return pl.concat([others, halves.with_columns((_START + HALF_HOUR).alias(PERIOD_END))], how="diagonal")


def _aligned(rows: pl.DataFrame, minutes: int, findings: Findings) -> pl.DataFrame:
    is_aligned = _START.dt.truncate(f"{minutes}m") == _START
    findings.problems_in(rows.filter(~is_aligned), lambda _: f"the time is not the start of a {minutes}-minute period")
    return rows.filter(is_aligned)


def _paired(rows: pl.DataFrame, figure: str, labels: list[str], findings: Findings, *, has_gaps: bool) -> pl.DataFrame:
    """Half a half-hour is no figure. It is left out of a publisher's file, which the user cannot mend."""
    key, is_price = [*labels, "period_start"], "_eur_" in figure
    distinct = _aligned(rows, 15, findings).unique([*key, figure], keep="first", maintain_order=True)
    clashes = distinct.filter(~pl.struct(key).is_first_distinct())
    findings.problems_in(clashes, lambda _: "an earlier line gives another figure for this quarter-hour")
    halves = distinct.group_by(*labels, _START.dt.truncate("30m"), maintain_order=True).agg(
        pl.col(figure).cast(PRECISE).sum(), pl.col(LINE).min(), quarters=pl.len()
    )
    is_alone = pl.col("quarters") == 1
    if not has_gaps:
        fault = "the other quarter-hour of its half-hour is missing. Add that, or remove this"
        findings.problems_in(halves.filter(is_alone), lambda _: fault)
    whole = findings.without(halves, is_alone, "quarter-hour", "without the other of its half-hour")
    if whole.height:
        findings.note(f"took the {'mean' if is_price else 'sum'} of each half-hour's two quarter-hours")
    return whole.drop("quarters").with_columns(rounded(pl.col(figure) / (2 if is_price else 1)))
