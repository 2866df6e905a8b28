"""Taking a request through every step, in as few passes as its periods allow."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from assets.runner.checking import check_waivers
from assets.runner.planning import Request, builds_on_itself, can_join, make_plan, standing_run
from assets.runner.sealing import Overtaken, seal
from semsettle.journal.records import Plan, Run
from semsettle.workspace.folder import Workspace

_ATTEMPTS = 3


@dataclass(frozen=True)
class Outcome:
    run: Run
    is_new: bool


def run_stage(
    workspace: Workspace, request: Request, progress: Callable[[str], None], *, holds_unusual: bool = False
) -> Iterator[Outcome]:
    """Yield each period's run once it is sealed, or found to need no new one. Those that wait for a draft have none."""
    check_waivers(request.stage, request.waivers)
    waiting, attempts = list(request.periods), 0
    while waiting:
        snapshot = workspace.snapshot()
        plans: list[Plan] = []
        for period in list(waiting):
            rests_on_this_pass = plans and builds_on_itself(snapshot, request.stage)
            if not rests_on_this_pass and (run := standing_run(snapshot, request, period)):
                waiting.remove(period)
                yield Outcome(run, False)
                continue
            if rests_on_this_pass and not request.stage.chained:
                break
            if not can_join(snapshot, plans, plan := make_plan(snapshot, request, period)):
                break
            plans.append(plan)
        if not plans:
            return
        workspace.require_key(snapshot)
        from assets.runner.building import build  # dbt is slow to import, and was not needed until now.

        try:
            with workspace.files.scratch() as folder, build(snapshot, plans, folder, progress) as built:
                progress(f"{request.stage.name}: sealing")
                runs = seal(workspace, snapshot, built, progress, holds_unusual=holds_unusual)
        except Overtaken:
            if (attempts := attempts + 1) == _ATTEMPTS:
                raise
            continue
        for run in runs:
            waiting.remove(run.period)
            yield Outcome(run, True)
        if runs[-1].is_prepared and builds_on_itself(snapshot, request.stage):
            return
