"""The lineage: datasets as source assets, and each stage as one multi-asset of its tables."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass

import dagster as dg

from assets.catalog import catalog
from assets.events import check_results, materialisations
from assets.partitions import mapping, partitions, period_of
from assets.runner.attempts import Mode, attempt
from assets.runner.checking import ChecksFailed, checks_of
from assets.runner.planning import Request
from assets.runner.rules import Rules, rules_of
from assets.runner.running import Outcome
from semsettle import calendar
from semsettle.checks import Check
from semsettle.contracts import Dataset, Table
from semsettle.errors import Refusal
from semsettle.operations import alerts
from semsettle.stages import Stage
from semsettle.workspace.folder import Workspace


class RunOptions(dg.Config):
    """The options of `semsettle run`."""

    type: str | None = None
    date: str | None = None
    waive: dict[str, str] = {}  # noqa: RUF012
    due: bool = False
    hold: bool = False
    arguments: dict[str, str] = {}  # noqa: RUF012


@dataclass
class Session:
    """The resource that gives a run its workspace and, on the command line, someone to report to."""

    workspace: Workspace
    at_work: Callable[[Workspace, str], AbstractContextManager[None]]
    """Held, by the id of the Dagster run, for as long as that works."""
    progress: Callable[[str], None] | None = None
    report: Callable[[Outcome], None] = lambda _: None


def op_name(stage: Stage) -> str:
    return stage.name.replace("-", "_")


def dataset_spec(dataset: Dataset) -> dg.AssetSpec:
    """A dataset is drawn beside its stage, if only one reads it."""
    readers = [stage for stage in catalog().stages.values() if dataset.name in {read.table for read in stage.inputs}]
    group = op_name(readers[0]) if len(readers) == 1 else "shared_inputs"
    columns = [dg.TableColumn(c.name, c.kind.sql_type, c.about or None) for c in dataset.columns]
    metadata = {"dagster/column_schema": dg.TableSchema(columns)}
    return dg.AssetSpec(dataset.name, description=dataset.about, group_name=group, metadata=metadata)


def stage_assets(stage: Stage, backfill_policy: dg.BackfillPolicy | None = None) -> dg.AssetsDefinition:
    rules, checks = rules_of(stage.name), checks_of(stage)

    @dg.multi_asset(
        name=op_name(stage),
        description=stage.about,
        specs=[_table_spec(rules, table) for table in rules.tables],
        check_specs=[_check_spec(check) for check in checks],
        backfill_policy=backfill_policy or dg.BackfillPolicy.single_run(),
    )
    def assets(
        context: dg.AssetExecutionContext, config: RunOptions, session: dg.ResourceParam[Session]
    ) -> Iterator[dg.MaterializeResult[None] | dg.AssetCheckResult]:
        periods = [period_of(stage.period, key) for key in context.partition_keys]
        outcomes: list[Outcome] = []
        progress = session.progress or context.log.info
        try:
            run_date = calendar.parse_day(config.date) if config.date else None
            request = Request(stage, periods, config.type, run_date, config.waive, arguments=config.arguments)
            with session.at_work(session.workspace, context.run.run_id):
                mode = Mode.DUE if config.due else Mode.HOLD if config.hold else Mode.ISSUE
                for outcome in attempt(session.workspace, request, progress, mode):
                    session.report(outcome)
                    outcomes.append(outcome)
        except Refusal as refusal:
            if isinstance(refusal, ChecksFailed):
                yield from check_results([(p, v, config.waive) for p, found in refusal.verdicts.items() for v in found])
            raise dg.Failure(str(refusal), allow_retries=False) from refusal
        finally:
            if warning := alerts.notify(session.workspace, calendar.today()):
                progress(warning)
        snapshot = session.workspace.snapshot()
        yield from materialisations(context, rules.tables, outcomes)
        runs = [outcome.run for outcome in outcomes]
        yield from check_results([(str(r.period), v, r.waivers) for r in runs for v in snapshot.verdicts_of(r)], checks)

    return assets


def _check_spec(check: Check) -> dg.AssetCheckSpec:
    return dg.AssetCheckSpec(
        check.name,
        asset=check.table,
        description=check.about,
        blocking=check.level.stops,
        metadata={"level": str(check.level), "tool": check.tool},
    )


def _table_spec(rules: Rules, table: Table) -> dg.AssetSpec:
    model = rules.models[table.name]
    columns = [dg.TableColumn(name, kind, table.notes.get(name)) for name, kind in table.stored_types.items()]
    return dg.AssetSpec(
        table.name,
        description=f"{table.about}\n\n```{model.language}\n{model.code}\n```",
        deps=list(_dependencies(rules, table)),
        group_name=op_name(rules.stage),
        kinds={"dbt", "duckdb"},
        partitions_def=partitions(rules.stage.period),
        metadata={"dagster/column_schema": dg.TableSchema(columns)},
    )


def _dependencies(rules: Rules, table: Table) -> Iterator[dg.AssetDep]:
    windows = {read.table: read.window for read in rules.stage.inputs}
    for name in sorted(rules.reads(table.name)):
        upstream = catalog().tables.get(name)
        if upstream and upstream.stage != rules.stage.name:
            yield dg.AssetDep(name, partition_mapping=mapping(rules.stage, windows[name]))
        elif not upstream or name in rules.built_from(table.name):
            # What a stage reads of its own earlier runs is left out: in the graph it would be a cycle.
            yield dg.AssetDep(name)
