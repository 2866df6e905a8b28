"""Running a request through Dagster, in this process."""

import warnings
from collections.abc import Callable
from typing import Any

import dagster as dg

from assets.runner.planning import Request
from assets.runner.running import Outcome
from orchestration.graph import Session, op_name, stage_assets
from orchestration.home import dagster_home, open_instance, refusing_storage_faults
from orchestration.partitions import partition_key
from orchestration.syncing import syncing_once
from orchestration.team.sharing import uses_workers
from semsettle.workspace.folder import Workspace

QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def run_config(request: Request, *, if_due: bool = False) -> dict[str, Any]:
    run_date = request.run_date.isoformat() if request.run_date else None
    options = {"type": request.run_type, "date": run_date, "waive": dict(request.waivers), "due": if_due}
    return {"ops": {op_name(request.stage): {"config": {key: value for key, value in options.items() if value}}}}


def partitioning(request: Request) -> dict[str, Any]:
    """The arguments that tell Dagster a request's period, or its range."""
    first, last = partition_key(request.periods[0]), partition_key(request.periods[-1])
    if first == last:
        return {"partition_key": first}
    return {"tags": {"dagster/asset_partition_range_start": first, "dagster/asset_partition_range_end": last}}


def launch(
    workspace: Workspace,
    request: Request,
    progress: Callable[[str], None],
    report: Callable[[Outcome], None],
    *,
    if_due: bool = False,
) -> None:
    """Run a request so that it appears in Dagster's history. Raises its Refusal, if there is one."""
    if uses_workers(workspace):
        from orchestration.team.spreading import spread

        spread(workspace, request, progress, report, if_due=if_due)
        return
    with (
        warnings.catch_warnings(action="ignore"),
        refusing_storage_faults(workspace),
        syncing_once(dagster_home(workspace)),
        open_instance(workspace) as instance,
    ):
        try:
            dg.materialize(
                [stage_assets(request.stage)],
                instance=instance,
                resources={"session": Session(workspace, progress, report)},
                run_config=run_config(request, if_due=if_due) | QUIET,
                **partitioning(request),
            )
        except dg.Failure as failure:
            raise failure.__cause__ or failure from None
