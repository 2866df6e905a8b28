"""Whether a workspace's runs go to workers, and how a range is divided among them."""

from dataclasses import replace

import dagster as dg

from assets.runner.planning import Request, builds_on_itself
from semsettle.stages import Stage
from semsettle.team import BROKER
from semsettle.workspace.folder import Workspace

SHARE = 3
"""Periods in a worker's share: enough to repay starting dbt, and little to repeat if the worker dies."""


def uses_workers(workspace: Workspace) -> bool:
    return workspace.is_team and BROKER.is_named


def can_spread(workspace: Workspace, stage: Stage) -> bool:
    """Whether no period's figures depend on which of the stage's other periods were sealed first."""
    carries = stage.chained or any(read.carried for read in stage.inputs)
    return not carries and not builds_on_itself(workspace.snapshot(), stage)


def shares(workspace: Workspace, request: Request) -> list[Request]:
    size = SHARE if can_spread(workspace, request.stage) else len(request.periods)
    return [replace(request, periods=request.periods[n : n + size]) for n in range(0, len(request.periods), size)]


def backfill_policy(workspace: Workspace, stage: Stage) -> dg.BackfillPolicy:
    """The same division, for a backfill from the web interface."""
    if uses_workers(workspace) and can_spread(workspace, stage):
        return dg.BackfillPolicy.multi_run(SHARE)
    return dg.BackfillPolicy.single_run()


def executor(workspace: Workspace) -> dg.ExecutorDefinition:
    if not uses_workers(workspace):
        return dg.in_process_executor
    from orchestration.deployment.workers import on_workers

    return on_workers(workspace)
