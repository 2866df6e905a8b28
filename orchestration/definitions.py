"""Dagster's definitions for the workspace in SEMSETTLE_WORKSPACE."""

import os
from dataclasses import replace
from pathlib import Path

import dagster as dg

from assets.catalog import catalog
from assets.graph import Session, dataset_spec, stage_assets
from orchestration.automation.schedules import stage_schedule
from orchestration.automation.sensors import abandoned_run_sensor, alert_sensor, inbox_sensor
from orchestration.deployment.backfills import backfill_policy, executor
from orchestration.deployment.run_locks import at_work
from orchestration.jobs import stage_job
from semsettle.workspace.folder import Workspace


def definitions_for(workspace: Workspace) -> dg.Definitions:
    workspace = replace(workspace, is_machine=True)
    stages = list(workspace.catalog.stages.values())
    assets = [stage_assets(stage, backfill_policy(workspace, stage)) for stage in stages]
    read = {key.to_user_string() for definition in assets for key in definition.dependency_keys}
    jobs = [stage_job(stage) for stage in stages]
    return dg.Definitions(
        assets=[*assets, *(dataset_spec(d) for d in workspace.catalog.datasets.values() if d.name in read)],
        jobs=jobs,
        schedules=[
            stage_schedule(workspace, stage, job) for stage, job in zip(stages, jobs, strict=True) if not stage.command
        ],
        sensors=[inbox_sensor(workspace), alert_sensor(workspace), abandoned_run_sensor(workspace)],
        resources={"session": Session(workspace, at_work)},
        executor=executor(workspace),
    )


@dg.definitions
def defs() -> dg.Definitions:
    return definitions_for(Workspace.open(Path(os.environ.get("SEMSETTLE_WORKSPACE", ".")), catalog()))
