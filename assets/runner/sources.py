"""The sources of a run's private database: views of what is pinned, and the request itself."""

from collections.abc import Sequence
from datetime import date
from functools import reduce
from pathlib import Path

from semsettle.calendar import Year
from semsettle.journal.records import Pin, Plan
from semsettle.parameters import Setting
from semsettle.sqltext import Literal, name
from semsettle.stages import Stage
from semsettle.workspace.database import Connection
from semsettle.workspace.results import write_rows
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import rows_sql


def create_sources(db: Connection, snapshot: Snapshot, plans: Sequence[Plan], folder: Path | None = None) -> None:
    """Given a `folder` that outlasts the database, large inputs whose loads overlap are worked out once, into it."""
    stage = snapshot.catalog.stages[plans[0].stage]
    store = (lambda query: write_rows(db, query, folder, is_bulk=True)[0]) if folder else None
    db.execute("create schema inputs; create schema sealed; create schema run")
    for read in stage.inputs:
        table = snapshot.catalog.tables.get(read.table)
        # The models of a chained stage open with what came before the range and work out the rest.
        readers = plans[:1] if table and stage.chained and table.stage == stage.name else plans
        pin = reduce(Pin.joined, (plan.pins[read.table] for plan in readers))
        rows = snapshot.sql(read.table, pin, store)
        db.execute(f"create view {'sealed' if table else 'inputs'}.{name(read.table)} as {rows}")
    _create_settings(db, stage, plans)
    _create_request(db, stage, plans)


def _create_settings(db: Connection, stage: Stage, plans: Sequence[Plan]) -> None:
    settings: dict[Setting, None] = dict.fromkeys(setting for plan in plans for setting in plan.settings)
    types = {"name": "varchar", "valid_from": "date", "value": "varchar", "assumption": "boolean"}
    rows = [(s.name, s.valid_from, s.value, s.assumption) for s in settings]
    db.execute(f"create table run.parameters as {rows_sql(types, rows)}")
    columns = "".join(
        f", cast(lower(arg_max(value, valid_from) filter (name = '{p.name}')) as {p.kind.sql_type}) as {p.name}"
        for p in stage.parameters
    )
    db.execute(
        f"create table run.settings as select day{columns}"
        " from (select unnest(generate_series(?, ?, interval 1 day))::date as day)"
        " left join run.parameters on valid_from <= day group by day",
        [plans[0].period.span.first, plans[-1].period.span.last],
    )


def _create_request(db: Connection, stage: Stage, plans: Sequence[Plan]) -> None:
    rows = [_request_row(stage, plan) for plan in plans]
    types = {column: kind for column, (kind, _) in rows[0].items()}
    values = [[row[column][1] for column in types] for row in rows]
    db.execute(
        f"create table run.request as select * exclude (day) from ({rows_sql(types, values)})"
        " join run.settings on day = last_day"
    )


def _request_row(stage: Stage, plan: Plan) -> dict[str, tuple[str, Literal]]:
    span = plan.period.span
    row: dict[str, tuple[str, Literal]] = {
        "period": ("varchar", str(plan.period)),
        "tariff_year": ("varchar", str(Year.of(span.first))),
        stage.period_column: ("varchar", str(plan.period)),
        "first_day": ("date", span.first),
        "last_day": ("date", span.last),
        "starts_at": ("timestamptz", span.starts_at),
        "ends_at": ("timestamptz", span.ends_at),
        "run_type": ("varchar", plan.run_type),
        "run_date": ("date", plan.run_date),
    }
    for column, days in plan.dates.items():
        row[column] = ("date", days) if isinstance(days, date) else ("date[]", f"[{', '.join(map(str, days))}]")
    return row | {column: ("varchar", text) for column, text in plan.arguments.items()}
