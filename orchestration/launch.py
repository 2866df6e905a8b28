"""Running a request through Dagster, in this process."""

import warnings
from collections.abc import Callable

import dagster as dg

from assets.graph import Session, stage_assets
from assets.runner.attempts import Mode
from assets.runner.planning import Request
from assets.runner.running import Outcome
from orchestration.deployment.backfills import uses_workers
from orchestration.deployment.catching_up import catch_up_briefly
from orchestration.deployment.home import dagster_home, open_instance, refusing_storage_faults
from orchestration.deployment.run_history import syncing_once
from orchestration.deployment.run_locks import at_work
from orchestration.jobs import QUIET, partitioning, run_config, stage_job
from semsettle.workspace.folder import Workspace


def launch(
    workspace: Workspace,
    request: Request,
    progress: Callable[[str], None],
    report: Callable[[Outcome], None],
    mode: Mode = Mode.ISSUE,
) -> None:
    """Run a request so that it appears in Dagster's history. Raises its Refusal, if there is one."""
    # A worker could not sign with the key of the person who asks.
    if uses_workers(workspace) and (workspace.is_machine or not workspace.snapshot().control.since):
        from orchestration.deployment.dispatch import spread

        spread(workspace, request, progress, report, mode)
        return
    with (
        warnings.catch_warnings(action="ignore"),
        refusing_storage_faults(workspace),
        syncing_once(dagster_home(workspace)),
        open_instance(workspace) as instance,
    ):
        catch_up_briefly(workspace, instance)
        job = stage_job(request.stage)
        definitions = dg.Definitions(
            assets=[stage_assets(request.stage, request.periods)],
            jobs=[job],
            resources={"session": Session(workspace, at_work, progress, report)},
        )
        try:
            definitions.resolve_job_def(job.name).execute_in_process(
                run_config(request, mode) | QUIET, instance, **partitioning(request)
            )
        except dg.Failure as failure:
            raise failure.__cause__ or failure from None
