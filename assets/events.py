"""Sealed runs and check results as Dagster events."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import dagster as dg

from assets.partitions import partition_key
from assets.runner.running import Outcome
from semsettle.checks import Check, Verdict
from semsettle.contracts import Table

Finding = tuple[str, Verdict, Mapping[str, str]]
"""A period, what a check found in it, and the waivers of its run."""


def materialisations(
    context: dg.AssetExecutionContext, tables: Sequence[Table], outcomes: Sequence[Outcome]
) -> Iterator[dg.MaterializeResult[None]]:
    for table in tables:
        for outcome in outcomes:
            run, sealed = outcome.run, outcome.run.tables[table.name]
            metadata: dict[str, Any] = {
                "period": str(run.period),
                **{name: _figure(value) for name, value in sealed.figures.items()},
                "dagster/partition_row_count": sealed.rows,
                "semsettle_run": run.id,
                "run_type": run.run_type or "-",
                "draft": run.is_draft,
                "newly_sealed": outcome.is_new,
                "journal_head": run.entry.hash,
            }
            context.add_asset_metadata(metadata, asset_key=table.name, partition_key=partition_key(run.period))
        yield dg.MaterializeResult(asset_key=table.name)


def check_results(findings: Sequence[Finding], declared: Sequence[Check] = ()) -> Iterator[dg.AssetCheckResult]:
    """One result for each check, over all the periods. A waived failure is shown as a warning."""
    for check in declared or dict.fromkeys(found.check for _, found, _ in findings):
        own = [finding for finding in findings if finding[1].check.name == check.name]
        statuses = {found.status(waivers) for _, found, waivers in own}
        problems = [f"{period}: {problem}" for period, found, _ in own for problem in found.problems]
        yield dg.AssetCheckResult(
            check_name=check.name,
            asset_key=check.table,
            passed=statuses == {"passed"},
            severity=dg.AssetCheckSeverity.ERROR if "failed" in statuses else dg.AssetCheckSeverity.WARN,
            metadata={
                "status": ", ".join(sorted(statuses)) or "not run",
                "periods": ", ".join(period for period, _, _ in own),
                "problems": dg.MetadataValue.json(problems[:100]),
            },
        )


def _figure(value: str) -> float | str:
    """Dagster plots floats. The exact figure is in the sealed table."""
    try:
        return float(value)
    except ValueError:
        return value
