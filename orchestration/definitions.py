"""Dagster's definitions for the workspace in SEMSETTLE_WORKSPACE. With none, the graph alone."""

import os
import sys
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import dagster as dg

from assets.catalog import catalog
from assets.graph import Session, external_specs, stage_assets
from assets.partitions import market_periods
from orchestration.automation.schedules import stage_schedule
from orchestration.automation.sensors import abandoned_run_sensor, alert_sensor, inbox_sensor, journal_sensor
from orchestration.deployment.backfills import backfill_policy, executor
from orchestration.deployment.run_locks import at_work
from orchestration.jobs import stage_job
from semsettle.journal.location import JOURNAL_FILE, TEAM_FILE
from semsettle.workspace.folder import Workspace


def definitions_for(workspace: Workspace, *, lists_periods: bool = True) -> dg.Definitions:
    """Each stage lists its own periods, for a person to look at. Stages can share a run only if they list the same."""
    workspace = replace(workspace, is_machine=True)
    stages = list(workspace.catalog.stages.values())
    periods = market_periods(workspace.snapshot()) if lists_periods else defaultdict(set)
    assets = [stage_assets(stage, periods[stage.name], backfill_policy(workspace, stage)) for stage in stages]
    jobs = [stage_job(stage) for stage in stages]
    return dg.Definitions(
        assets=[*assets, *external_specs()],
        jobs=jobs,
        schedules=[
            stage_schedule(workspace, stage, job) for stage, job in zip(stages, jobs, strict=True) if not stage.command
        ],
        sensors=[make(workspace) for make in (inbox_sensor, journal_sensor, alert_sensor, abandoned_run_sensor)],
        resources={"session": Session(workspace, at_work)},
        executor=executor(workspace),
    )


def _graph_alone() -> dg.Definitions:
    @dg.resource
    def no_session() -> Session:
        raise dg.Failure(
            "There is no workspace to run in. Make one with `semsettle init DIR` or `semsettle demo DIR`, "
            "name it in SEMSETTLE_WORKSPACE, and start Dagster again."
        )

    stages = catalog().stages.values()
    return dg.Definitions(
        assets=[*map(stage_assets, stages), *external_specs()],
        jobs=list(map(stage_job, stages)),
        resources={"session": no_session},
        executor=dg.in_process_executor,
    )


@dg.definitions
def defs() -> dg.Definitions:
    named = os.environ.get("SEMSETTLE_WORKSPACE")
    if not named and not any(Path(name).exists() for name in (JOURNAL_FILE, TEAM_FILE)):
        return _graph_alone()
    is_one_command = sys.argv[1:3] == ["asset", "materialize"]
    return definitions_for(Workspace.open(Path(named or "."), catalog()), lists_periods=not is_one_command)
