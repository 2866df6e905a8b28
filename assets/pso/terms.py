"""The date of a levy, and the earlier runs that it needs."""

from collections.abc import Iterator
from datetime import date

from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.stages import Asked, Terms
from semsettle.state import WorkspaceState


def levy_date(year: Period) -> date:
    return date(year.span.first.year, 7, 1)


def has_curtailment_inputs(snapshot: WorkspaceState, year: Period) -> bool:
    pins = {table: snapshot.pin(table, year.span) for table in ("curtailment_years", "curtailment")}
    return any(pin.entries and snapshot.fetch(f"{snapshot.sql(table, pin)} limit 1") for table, pin in pins.items())


def levy_terms(asked: Asked) -> Terms:
    snapshot, reconciled = asked.snapshot, asked.period.shift(-2)
    # A run can rightly seal no rows, so no check on the tables could tell that there was none.
    if not snapshot.latest("curtailment", reconciled) and has_curtailment_inputs(snapshot, reconciled):
        raise Refusal(
            f"Cannot run pso-levy {asked.period}: it pays the curtailment compensation of {reconciled}, which has "
            f"curtailment inputs and no run. First: semsettle run curtailment {reconciled}"
        )
    return Terms(asked.run_date or levy_date(asked.period), warnings=tuple(_left_behind(asked, reconciled)))


def _left_behind(asked: Asked, reconciled: Period) -> Iterator[str]:
    """Corrections that have been loaded and have not reached the runs that this levy reads."""
    for stage in ("pso-outturn", "curtailment"):
        for year in asked.snapshot.periods_run(stage):
            run = asked.snapshot.latest(stage, year)
            if run and year.span.first <= reconciled.span.first and asked.is_stale(run):
                yield f"{stage} {year} is stale. To take in what has changed, run it and then this levy again."
