"""Half-hours from quarter-hours."""

import polars as pl

from semsettle.intake.findings import LINE, Findings
from semsettle.intake.values.numbers import rounded

START = pl.col("period_start")


def aligned(rows: pl.DataFrame, minutes: int, findings: Findings) -> pl.DataFrame:
    is_aligned = START.dt.truncate(f"{minutes}m") == START
    findings.problems_in(rows.filter(~is_aligned), lambda _: f"the time is not the start of a {minutes}-minute period")
    return rows.filter(is_aligned)


def paired(rows: pl.DataFrame, figure: str, divisor: int, findings: Findings, *labels: str) -> pl.DataFrame:
    """The sum of each half-hour's two figures, over `divisor`. Half a half-hour is no figure, and is left out."""
    key = [*labels, "period_start"]
    distinct = aligned(rows, 15, findings).unique([*key, figure], keep="first", maintain_order=True)
    clashes = distinct.filter(~pl.struct(key).is_first_distinct())
    findings.problems_in(clashes, lambda _: "an earlier line gives another figure for this quarter-hour")
    halves = distinct.group_by(*labels, START.dt.truncate("30m"), maintain_order=True).agg(
        pl.col(figure).cast(pl.Decimal(38, 8)).sum(), pl.col(LINE).min(), quarters=pl.len()
    )
    whole = findings.without(halves, pl.col("quarters") == 1, "quarter-hour", "without the other of its half-hour")
    return whole.drop("quarters").with_columns(rounded(pl.col(figure) / divisor))
