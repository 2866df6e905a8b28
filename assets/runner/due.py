"""Making every run that the calendar calls for and that has its inputs."""

from collections.abc import Callable, Sequence
from datetime import date

from assets.runner.planning import Request
from semsettle.catalog import Catalog
from semsettle.errors import Refusal
from semsettle.operations.due import Task, agenda, batches
from semsettle.operations.failures import failures
from semsettle.workspace.folder import Workspace


def request_for(batch: Sequence[Task], today: date) -> Request:
    first = batch[0].scheduled
    return Request(batch[0].stage, [task.period for task in batch], first.run_type, first.run_date, today=today)


def catch_up(workspace: Workspace, today: date, run: Callable[[Request], None]) -> None:
    """Call `run` until nothing more can start. It must record its failures, as `attempt` does.

    A period that fails is not tried again in this call, and holds up only what rests on it.
    """
    failed: set[tuple[str, str]] = set()
    made: set[tuple[str, str, str | None]] = set()
    while True:
        tasks = agenda(workspace.snapshot(), today, lambda failure: (failure.stage, failure.period) in failed)
        if not (batch := _next_batch(workspace.catalog, tasks)):
            return
        request = request_for(batch, today)
        asked = {(request.stage.name, str(period)) for period in request.periods}
        if (key := (*min(asked), request.run_type)) in made:
            raise Refusal(
                f"{key[0]} {key[1]} was run and is still due. This is a fault in semsettle. Please report it."
            )
        try:
            run(request)
            made.add(key)
        except Refusal:
            # Only a period that goes alone can have an older record, so these are this attempt's.
            blamed = asked & {(f.stage, f.period) for f in failures(workspace.snapshot()) if f.failed_on >= today}
            if not blamed - failed:
                raise
            failed.update(blamed)


def _next_batch(catalog: Catalog, tasks: Sequence[Task]) -> list[Task] | None:
    """The earliest, except that a stage lets those that it reads finish first, and so takes fewer passes."""
    ready = list(batches(tasks))
    busy = {batch[0].stage.name for batch in ready}

    def has_more_to_come(batch: list[Task]) -> bool:
        stage = batch[0].stage
        sources = {catalog.tables[read.table].stage for read in stage.inputs if read.table in catalog.tables}
        return bool(sources & busy - {stage.name})

    return min(ready, key=has_more_to_come, default=None)
