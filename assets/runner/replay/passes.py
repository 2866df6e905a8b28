"""Which sealed runs can be built again in one pass, with each seeing just what it saw when it was made."""

from collections.abc import Sequence

from assets.runner.planning import builds_on_itself, models_go_by_date
from semsettle.calendar import ALL_TIME
from semsettle.journal.records import Pin, Plan, Run
from semsettle.workspace.snapshot import Snapshot

Planned = tuple[Run, Plan]


def passes(snapshot: Snapshot, planned: Sequence[Planned]) -> list[list[Planned]]:
    found: list[list[Planned]] = []
    for one in planned:
        together = next((group for group in reversed(found) if _can_follow(snapshot, group, one[1])), None)
        if together is None:
            found.append([one])
        else:
            together.append(one)
    return found


def _can_follow(snapshot: Snapshot, group: Sequence[Planned], plan: Plan) -> bool:
    last, plans = group[-1][1], [*(earlier for _, earlier in group), plan]
    if plan.stage != last.stage or plan.period.span.first <= last.period.span.last:
        return False
    if (
        plan.pins.keys() != last.pins.keys()
        or plan.dates.keys() != last.dates.keys()
        or plan.arguments.keys() != last.arguments.keys()
    ):
        return False
    if tuple(s for s in plan.settings if s.valid_from <= last.period.span.last) != last.settings:
        return False
    stage = snapshot.catalog.stages[plan.stage]
    if stage.chained and plan.period != last.period.shift(1):
        return False
    if builds_on_itself(snapshot, stage) and not stage.chained:
        return False
    carried = {table.name for table in snapshot.catalog.tables_of(stage.name)} if stage.chained else set()
    by_date = {read.table for read in stage.inputs if models_go_by_date(snapshot, read)}
    for table, pin in plan.pins.items():
        if table in carried:
            # The models open with the first plan's rows and carry on from their own results.
            offered = {*plans[0].pins[table].entries, *(run.id for run, _ in group)}
            if _seen(snapshot, table, pin, offered) != set(pin.entries):
                return False
        elif table in by_date and table in snapshot.catalog.tables:
            # Documents only add to one another, so each plan sees its own and some that are dated after it.
            offered = {number for one in plans for number in one.pins[table].entries}
            unpinned = [
                (one, _seen(snapshot, table, one.pins[table], offered) - {*one.pins[table].entries}) for one in plans
            ]
            if any(snapshot.runs[number].issued_on <= one.run_date for one, numbers in unpinned for number in numbers):
                return False
        else:
            pins = [one.pins[table] for one in plans]
            offered = {number for one in pins for number in one.entries}
            if any(_seen(snapshot, table, one, offered - set(one.entries)) for one in pins):
                return False
    return True


def _seen(snapshot: Snapshot, table: str, pin: Pin, entries: set[int]) -> set[int]:
    """Those of the entries that have rows of a table within a pin's reach."""
    if dataset := snapshot.catalog.datasets.get(table):
        return {n for n in entries if snapshot.loads[n].touches(table, ALL_TIME if dataset.until else pin.span)}
    return {n for n in entries if snapshot.runs[n].period.span.overlaps(pin.span)}
