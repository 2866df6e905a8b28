"""Running a request on the workers, as one Dagster run for each share of it."""

import multiprocessing
import os
import signal
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from dataclasses import replace
from pathlib import Path
from threading import Thread
from typing import Any

import dagster as dg

from assets.catalog import catalog
from assets.graph import Session, stage_assets
from assets.runner.attempts import Mode
from assets.runner.planning import Request
from assets.runner.running import Outcome
from orchestration.deployment.backfills import shares
from orchestration.deployment.catching_up import catch_up_briefly
from orchestration.deployment.home import open_instance, refusing_storage_faults
from orchestration.deployment.run_locks import at_work
from orchestration.deployment.workers import count_workers, on_workers, refusing_broker_faults
from orchestration.jobs import QUIET, partitioning, run_config, stage_job
from semsettle.calendar import periods_in, runnable
from semsettle.errors import Refusal, counted
from semsettle.journal.records import DRAFT
from semsettle.team import BROKER
from semsettle.workspace.drafts import standing_draft
from semsettle.workspace.folder import Workspace


def spread(
    workspace: Workspace,
    request: Request,
    progress: Callable[[str], None],
    report: Callable[[Outcome], None],
    mode: Mode,
) -> None:
    """After a refusal no further share is begun, and those under way are waited for."""
    began_at = workspace.snapshot().entries[-1].id
    if not (workers := count_workers(workspace)):
        raise Refusal(
            f"No worker of this workspace answers at {BROKER.address().place}. Start one with `semsettle worker`, "
            f"or unset {BROKER.variable} to run on this machine."
        )
    with refusing_storage_faults(workspace), open_instance(workspace) as instance:
        catch_up_briefly(workspace, instance)
    waiting = shares(workspace, request)
    progress(f"{request.stage.name}: {counted(len(waiting), 'share')} for {counted(workers, 'worker')}")
    config = run_config(request, mode) | QUIET
    under_way: dict[Future[None], Request] = {}
    refusals: list[str] = []
    # Two Dagster runs in the threads of one process deadlock in its logging.
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _follow_parent) as pool:
        while waiting or under_way:
            while waiting and len(under_way) < workers:
                share = waiting.pop(0)
                under_way[pool.submit(_run_share, workspace.root, share.stage.name, config, _tags(share))] = share
            for done in wait(under_way, return_when=FIRST_COMPLETED).done:
                for outcome in _outcomes(workspace, under_way.pop(done), began_at):
                    if outcome.is_new or not done.exception():
                        report(outcome)
                try:
                    done.result()
                except Refusal as refusal:
                    refusals.append(str(refusal))
                    waiting.clear()
    if refusals:
        raise Refusal("\n".join(sorted(set(refusals))))


def share_job(root: str, stage_name: str) -> dg.JobDefinition:
    """The job for a share. A worker builds it again from these two names."""
    workspace = Workspace.open(Path(root), catalog())
    stage = workspace.catalog.stage(stage_name)
    job = stage_job(stage)
    return dg.Definitions(
        assets=[stage_assets(stage, periods_in(stage.period, runnable()))],
        jobs=[job],
        resources={"session": Session(replace(workspace, is_machine=True), at_work)},
        executor=on_workers(workspace),
    ).resolve_job_def(job.name)


def _tags(share: Request) -> dict[str, str]:
    found = partitioning(share)
    return found.get("tags") or {"dagster/partition": found["partition_key"]}


def _follow_parent() -> None:
    """Leave Ctrl-C to the command while idle, and never outlive it."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore")
    Thread(target=watch, daemon=True).start()


def _run_share(root: Path, stage_name: str, config: dict[str, Any], tags: dict[str, str]) -> None:
    """Hand a share to the workers, and wait until one has made it or refused it."""
    workspace = Workspace.open(root, catalog())
    names = {"root": str(root), "stage_name": stage_name}
    job = dg.build_reconstructable_job(__name__, share_job.__name__, reconstructable_kwargs=names)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # So that Dagster records the run as ended.
    try:
        with (
            refusing_storage_faults(workspace),
            refusing_broker_faults(),
            open_instance(workspace) as instance,
            dg.execute_job(job, instance, run_config=config, tags=tags) as result,
        ):
            if not result.success:
                raise Refusal(_reason(stage_name, result))
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _reason(stage_name: str, result: dg.JobExecutionResult) -> str:
    for event in result.get_step_failure_events():
        if (failure := event.step_failure_data.user_failure_data) and failure.description:
            return failure.description
    return (
        f"The workers could not finish a share of {stage_name}. The reason is under Dagster run {result.run_id} "
        "in `semsettle ui`. Then give the same command again."
    )


def _outcomes(workspace: Workspace, share: Request, began_at: int) -> Iterator[Outcome]:
    """Read from the journal, since a worker may have sealed a run and died before it could say so."""
    snapshot = workspace.snapshot()
    for period in share.periods:
        history = snapshot.history(share.stage.name, period, drafts=share.run_type == DRAFT)
        if draft := share.run_type != DRAFT and standing_draft(snapshot, share.stage.name, period):
            history.append(draft)
        if history:
            yield Outcome(history[-1], history[-1].id > began_at)
