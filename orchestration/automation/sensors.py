"""The sensors that follow the inbox and the journal, send alerts and end killed runs. None issues an invoice."""

import hashlib
import json
import os
import time
from dataclasses import replace

import dagster as dg

from assets.runner.drafts import drafts_for
from assets.runner.planning import Request
from orchestration.automation.killed_runs import end_abandoned
from orchestration.deployment.catching_up import catch_up
from orchestration.deployment.run_locks import at_work
from orchestration.describe import describe_outcome
from orchestration.launch import launch
from semsettle import calendar
from semsettle.errors import Refusal
from semsettle.journal.records import DRAFT
from semsettle.operations import alerts, inbox
from semsettle.operations.failures import failures
from semsettle.source import installed_digest
from semsettle.workspace.folder import Workspace

QUIET_VARIABLE = "SEMSETTLE_INBOX_QUIET_SECONDS"
_QUIET_SECONDS = 30
_LOOK_SECONDS = 5
_RETRY_SECONDS = 3600
_ALERT_SECONDS = 300
_JOURNAL_SECONDS = 10


class Arrivals(dg.Config):
    files: dict[str, str]
    """The fingerprint of each file to take. One that has changed since is left."""


def inbox_sensor(workspace: Workspace) -> dg.SensorDefinition:
    quiet_seconds = _quiet_seconds()

    @dg.op
    def take_files(context: dg.OpExecutionContext, config: Arrivals) -> None:
        with at_work(workspace, context.run.run_id):
            loads = inbox.take(workspace, config.files, context.log.info)
            for request in drafts_for(workspace.snapshot(), loads, calendar.today()):
                if not _draft(context, workspace, request) and request.periods[1:]:
                    failed = {(f.stage, f.period) for f in failures(workspace.snapshot()) if f.run_type == DRAFT}
                    for period in request.periods:
                        if (request.stage.name, str(period)) not in failed:
                            _draft(context, workspace, replace(request, periods=[period]))
        if warning := alerts.notify(workspace, calendar.today()):
            context.log.warning(warning)

    # Loading is a job, since a large file would outlast the time that Dagster allows a sensor.
    @dg.job(executor_def=dg.in_process_executor, description="Load files from the inbox, and draft what they change.")
    def load_inbox() -> None:
        take_files()

    @dg.sensor(
        name="inbox",
        job=load_inbox,
        minimum_interval_seconds=_LOOK_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Loads the files in inbox/ once they have stopped growing, and starts indicative runs.",
    )
    def sensor(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        now = time.time()
        seen = inbox.look(workspace.root, json.loads(context.cursor or "{}"), now)
        context.update_cursor(json.dumps(seen))
        if not (files := inbox.at_rest(seen, now, quiet_seconds)):
            return dg.SkipReason("Files are still arriving." if seen else "The inbox is empty.")
        # Dagster starts one run for a key. Should that run die, the files get a new key within the hour.
        key = hashlib.sha256(json.dumps([files, now // _RETRY_SECONDS], sort_keys=True).encode()).hexdigest()
        return dg.RunRequest(run_key=key, run_config={"ops": {take_files.name: {"config": {"files": files}}}})

    return sensor


def journal_sensor(workspace: Workspace) -> dg.SensorDefinition:
    @dg.sensor(
        name="journal",
        minimum_interval_seconds=_JOURNAL_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Shows here what was loaded, withdrawn, decided or released elsewhere, and what that made stale.",
    )
    def sensor(context: dg.SensorEvaluationContext) -> dg.SkipReason:
        instance = context.instance
        if instance.get_run_records(dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED]), limit=1):
            return dg.SkipReason("A run is under way, and will report what it seals.")
        last_runs = [record.dagster_run.run_id for record in instance.get_run_records(limit=1)]
        cursor = json.dumps([workspace.journal.end(), last_runs, installed_digest()])
        if cursor != context.cursor:
            if not catch_up(workspace, instance):
                return dg.SkipReason("Still catching up with the journal.")
            context.update_cursor(cursor)
        return dg.SkipReason("Dagster shows all that is in the journal.")

    return sensor


def alert_sensor(workspace: Workspace) -> dg.SensorDefinition:
    @dg.sensor(
        name="alerts",
        minimum_interval_seconds=_ALERT_SECONDS,
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Tells each channel that is set of new late inputs, drafts, failed runs and refused files.",
    )
    def sensor() -> dg.SkipReason:
        return dg.SkipReason(alerts.notify(workspace, calendar.today()) or "No alert is waiting to be sent.")

    return sensor


def abandoned_run_sensor(workspace: Workspace) -> dg.SensorDefinition:
    @dg.sensor(
        name="abandoned_runs",
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Fails each run whose process was killed, so that the queue can move.",
    )
    def sensor(context: dg.SensorEvaluationContext) -> dg.SkipReason:
        return dg.SkipReason(f"Abandoned runs ended: {end_abandoned(workspace, context.instance)}.")

    return sensor


def _draft(context: dg.OpExecutionContext, workspace: Workspace, request: Request) -> bool:
    try:
        launch(workspace, request, context.log.info, lambda done: context.log.info(describe_outcome(workspace, done)))
    except Refusal as refusal:
        context.log.warning(str(refusal))
        return False
    return True


def _quiet_seconds() -> int:
    text = os.environ.get(QUIET_VARIABLE) or str(_QUIET_SECONDS)
    if not text.isdecimal():
        raise Refusal(f"{QUIET_VARIABLE} is '{text}'. Set it to a whole number of seconds, such as {_QUIET_SECONDS}.")
    return int(text)
