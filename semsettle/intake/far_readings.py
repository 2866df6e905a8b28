"""Refusing readings whose year is mistyped.

It is no part of reading a file, since it turns on today's date, and an old load must read again as it did.
"""

from collections.abc import Sequence

import polars as pl

from semsettle.calendar import MARKET_ZONE, YEARS_AHEAD, runnable
from semsettle.datasets.common import METERED
from semsettle.intake.findings import LINE, PART, Findings
from semsettle.intake.storage.writer import Draft


def refuse_far_readings(drafts: Sequence[Draft], file: str) -> None:
    """Readings are kept by month, so a file of them lies wholly on one side of the last day that can be run."""
    last_day, findings = runnable().last, Findings()
    for draft in drafts:
        if draft.dataset == METERED.name and draft.span.first > last_day:
            findings.problems_in(
                pl.read_parquet(draft.file, glob=False, hive_partitioning=False).sort(LINE),
                lambda row: (
                    f"the reading of {row['unit_id']}{f' in {row[PART]}' if row.get(PART) else ''} is dated "
                    f"{row['period_start'].astimezone(MARKET_ZONE):%Y-%m-%d}, more than {YEARS_AHEAD} years ahead. "
                    "Check the year"
                ),
            )
    if findings.count:
        raise findings.refusal(file, METERED.name)
