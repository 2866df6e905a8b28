"""What comparisons read beside the run itself.

None of it is pinned, since it bears on no figure. So it leaves no run stale, is not packed, and is not replayed.
"""

from collections.abc import Sequence

from expectations.unusual.comparison import Comparison
from expectations.unusual.tolerances import Limits
from semsettle import unusual as p
from semsettle.calendar import Period, Year
from semsettle.journal.records import Pin
from semsettle.sqltext import Literal
from semsettle.state import WorkspaceState
from semsettle.workspace.database import Connection
from semsettle.workspace.views import rows_sql


def limits_of(state: WorkspaceState, period: Period) -> Limits:
    return {parameter.name: float(state.value(parameter, period.span.last)) for parameter in p.PARAMETERS}


def create_history(
    db: Connection, state: WorkspaceState, stage: str, periods: Sequence[Period], comparisons: Sequence[Comparison]
) -> None:
    """`earlier` has the stage's runs in force, up to the last of the periods, and `known` what is looked up."""
    span = periods[0].span.joined(periods[-1].span)
    depth = max(state.value(one.depth, period.span.last) for one in comparisons for period in periods)
    in_force = [run for period in state.periods_run(stage) if (run := state.latest(stage, period))]
    runs = [run for run in in_force if run.period.span.last < span.first][-depth:]
    runs += [run for run in in_force if run.period.span.overlaps(span)]
    pin = Pin(span, tuple(run.id for run in runs))
    db.execute("create schema earlier; create schema known")
    for table in {table for one in comparisons for table in one.reads("{runs}")}:
        db.execute(f"create table earlier.{table} as {state.sql(table, pin)}")
    for table in {table for one in comparisons for table in one.reads("known")} - {"periods"}:
        db.execute(f"create table known.{table} as {state.sql(table)}")
    days = dict.fromkeys(("first_day", "last_day", "year_first_day", "year_last_day"), "date")
    types = {"period": "varchar", "tariff_year": "varchar", "year_before": "varchar", **days}
    rows = [_row(state, period) for period in {*periods, *(run.period for run in runs)}]
    db.execute(f"create table known.periods as {rows_sql(types | {p.TYPICAL_COST.name: 'double'}, rows)}")


def _row(state: WorkspaceState, period: Period) -> list[Literal]:
    year = Year.of(period.span.first)
    days = (period.span.first, period.span.last, year.span.first, year.span.last)
    return [str(period), str(year), str(year.shift(-1)), *days, str(state.value(p.TYPICAL_COST, period.span.last))]
