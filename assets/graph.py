"""The lineage: datasets as external assets, and each stage as one multi-asset of its tables."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import dagster as dg

from assets.catalog import catalog
from assets.events import check_evaluations, draft_observations, findings_of, materialisations
from assets.lineage import Cycle, cycles, group_of, op_name, parents
from assets.partitions import mapping, partitions, period_of
from assets.runner.attempts import Mode, attempt
from assets.runner.checking import ChecksFailed, checks_of
from assets.runner.planning import Request
from assets.runner.rules import rules_of
from assets.runner.running import Outcome
from assets.versions import code_version
from semsettle import calendar
from semsettle.calendar import Period, periods_in
from semsettle.checks import Check
from semsettle.contracts import Dataset, Table
from semsettle.errors import Refusal
from semsettle.journal.records import Run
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


def external_specs() -> Iterator[dg.AssetSpec]:
    """The assets that no run makes."""
    yield from map(_dataset_spec, catalog().datasets.values())
    for cycle in cycles().values():
        yield from _year_end_specs(cycle)


def stage_assets(
    stage: Stage, periods: Collection[Period] = (), backfill_policy: dg.BackfillPolicy | None = None
) -> dg.AssetsDefinition:
    """`periods` are those that Dagster lists as its partitions."""
    tables, checks = rules_of(stage.name).tables, checks_of(stage)
    listed, version = partitions(stage.period, periods), code_version(stage.name)

    @dg.multi_asset(
        name=op_name(stage),
        description=stage.about,
        specs=[_table_spec(stage, table, listed, version) for table in tables],
        check_specs=[_check_spec(check) for check in checks],
        backfill_policy=backfill_policy or dg.BackfillPolicy.single_run(),
        # A stage always runs whole. Without this, Dagster refuses to backfill one in which two paths meet.
        can_subset=True,
    )
    def assets(
        context: dg.AssetExecutionContext, config: RunOptions, session: dg.ResourceParam[Session]
    ) -> Iterator[Any]:
        if context.selected_asset_keys:
            runs = yield from _run(context, stage, config, session)
        else:  # Checks alone start no run, and repeat what the last one found.
            made = session.workspace.snapshot().runs.values()
            runs = [run for run in made if run.stage == stage.name and not run.is_draft][-1:]
        yield from _selected(context, check_evaluations(findings_of(session.workspace.snapshot(), runs), checks))

    return assets


def _run(
    context: dg.AssetExecutionContext, stage: Stage, config: RunOptions, session: Session
) -> Generator[object, None, list[Run]]:
    periods = _periods_asked(context, stage)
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
        yield from _run_events(session.workspace, outcomes)
        if isinstance(refusal, ChecksFailed):
            findings = [(period, v, config.waive) for period, found in refusal.verdicts.items() for v in found]
            yield from _selected(context, check_evaluations(findings))
        raise dg.Failure(str(refusal), allow_retries=False) from refusal
    finally:
        if warning := alerts.notify(session.workspace, calendar.today()):
            progress(warning)
    runs = [outcome.run for outcome in outcomes]
    if _shares_run(context) and sum(not run.is_draft for run in runs) == len(periods):
        keys = (dg.AssetKey(table.name) for table in rules_of(stage.name).tables)
        yield from (dg.MaterializeResult(asset_key=key) for key in keys if key in context.selected_asset_keys)
    yield from _run_events(session.workspace, outcomes)
    return runs


def _shares_run(context: dg.AssetExecutionContext) -> bool:
    """Whether another stage may be waiting for this one's outputs. Behind a draft it gets none, and is skipped.

    Otherwise events serve alone. An output takes time, and would give every partition of a range the same version.
    """
    return len(context.job_def.nodes) > 1  # Not a public API.


def _selected(
    context: dg.AssetExecutionContext, evaluations: Iterable[dg.AssetCheckEvaluation]
) -> Iterator[dg.AssetCheckEvaluation | dg.AssetCheckResult]:
    for found in (found for found in evaluations if found.asset_check_key in context.selected_asset_check_keys):
        if _shares_run(context):
            yield dg.AssetCheckResult(
                asset_key=found.asset_key,
                check_name=found.check_name,
                passed=found.passed,
                severity=found.severity,
                metadata=found.metadata,
            )
        else:
            yield found


def _periods_asked(context: dg.AssetExecutionContext, stage: Stage) -> list[Period]:
    """A backfill takes the partitions that were chosen. Any other range takes every period, listed or not."""
    if "dagster/backfill" in context.run.tags:
        return [period_of(stage.period, key) for key in context.partition_keys]
    first, last = (period_of(stage.period, key).span for key in context.partition_key_range)
    return periods_in(stage.period, first.joined(last))


def _run_events(
    workspace: Workspace, outcomes: list[Outcome]
) -> Iterator[dg.AssetMaterialization | dg.AssetObservation]:
    for outcome in outcomes:
        if outcome.run.is_draft:
            yield from draft_observations(outcome.run, is_new=outcome.is_new)
        else:
            yield from materialisations(workspace.files, outcome.run, is_new=outcome.is_new)


def _dataset_spec(dataset: Dataset) -> dg.AssetSpec:
    columns = [dg.TableColumn(c.name, c.kind.sql_type, c.about or None) for c in dataset.columns]
    return _external_spec(dataset.name, dataset.about, {"dagster/column_schema": dg.TableSchema(columns)})


def _year_end_specs(cycle: Cycle) -> Iterator[dg.AssetSpec]:
    tables = ", ".join(f"`{name}`" for name in cycle.looks_back_at)
    yield _external_spec(
        cycle.earlier_years,
        f"What earlier years recovered and cost. It is their `{cycle.year_end}`, drawn again so that the graph has "
        f"no circle.\n\nIt is no table, and stands for the earlier rows of {tables}.",
    )
    yield _external_spec(
        cycle.year_end,
        f"What the year recovered and cost. Later years read it as `{cycle.earlier_years}`.\n\nIt is no table.",
    )


def _external_spec(name: str, about: str, metadata: dict[str, dg.TableSchema] | None = None) -> dg.AssetSpec:
    return dg.AssetSpec(name, description=about, deps=parents()[name], group_name=group_of(name), metadata=metadata)


def _check_spec(check: Check) -> dg.AssetCheckSpec:
    return dg.AssetCheckSpec(
        check.name,
        asset=check.table,
        description=check.about,
        blocking=check.level.stops,
        metadata={"level": str(check.level), "tool": check.tool},
    )


def _table_spec(stage: Stage, table: Table, listed: dg.PartitionsDefinition[str], version: str) -> dg.AssetSpec:
    model = rules_of(stage.name).models[table.name]
    columns = [dg.TableColumn(name, kind, table.notes.get(name)) for name, kind in table.stored_types.items()]
    return dg.AssetSpec(
        table.name,
        description=f"{table.about}\n\nMaterialising it runs the whole of `{stage.name}`. {stage.about}",
        deps=list(_dependencies(stage, table)),
        group_name=group_of(table.name),
        kinds={"dbt", "duckdb"},
        partitions_def=listed,
        code_version=version,
        skippable=True,
        metadata={
            "dagster/column_schema": dg.TableSchema(columns),
            "model": dg.MetadataValue.md(f"```{model.language}\n{model.code}\n```"),
        },
    )


def _dependencies(stage: Stage, table: Table) -> Iterator[dg.AssetDep]:
    windows = {read.table: read.window for read in stage.inputs}
    for name in parents()[table.name]:
        upstream = catalog().tables.get(name)
        is_of_another_stage = upstream and upstream.stage != stage.name
        yield dg.AssetDep(name, partition_mapping=mapping(stage, windows[name]) if is_of_another_stage else None)
