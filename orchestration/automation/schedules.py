"""A schedule for each stage. Each tick asks the calendar, so a missed one loses nothing."""

import os
from collections.abc import Iterator
from typing import Any

import dagster as dg

from assets.lineage import op_name
from assets.runner.attempts import Mode
from assets.runner.due import request_for
from orchestration.deployment.home import UNATTENDED_VARIABLE
from orchestration.jobs import partitioning, run_config
from semsettle.calendar import MARKET_ZONE
from semsettle.operations.due import agenda, batches
from semsettle.stages import Stage
from semsettle.workspace.folder import Workspace


def stage_schedule(workspace: Workspace, stage: Stage, job: Any) -> dg.ScheduleDefinition:
    is_on = os.environ.get(UNATTENDED_VARIABLE) == "1"

    @dg.schedule(
        name=f"{op_name(stage)}_when_due",
        job=job,
        cron_schedule="*/15 6-22 * * *",
        execution_timezone=MARKET_ZONE.key,
        default_status=dg.DefaultScheduleStatus.RUNNING if is_on else dg.DefaultScheduleStatus.STOPPED,
        description=f"Starts every {stage.name} run that is due and has its inputs.",
    )
    def schedule(context: dg.ScheduleEvaluationContext) -> Iterator[dg.RunRequest | dg.SkipReason]:
        snapshot, today = workspace.snapshot(), context.scheduled_execution_time.date()
        # A failed run is tried again when the journal has moved, and otherwise once a day.
        tasks = agenda(snapshot, today, lambda f: f.failed_on >= today and f.after_entry == snapshot.entries[-1].id)
        requests = [request_for(batch, today) for batch in batches(tasks) if batch[0].stage.name == stage.name]
        for request in requests:
            key = f"{request.periods[0]} {request.run_type}"
            yield dg.RunRequest(run_key=key, run_config=run_config(request, Mode.DUE), **partitioning(request))
        if not requests:
            waits = any(task.stage.name == stage.name for task in tasks)
            yield dg.SkipReason("What is due must wait. `semsettle status` says why." if waits else "Nothing is due.")

    return schedule
