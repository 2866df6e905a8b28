"""Step 5: write a pass's results, then put them in force with one journal transaction."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any
from uuid import uuid4

from assets.runner.checking import checks_of
from semsettle.contracts import Table
from semsettle.errors import Refusal
from semsettle.journal.records import LEDGER, Plan, Run, Sealed
from semsettle.money import plain
from semsettle.sqltext import array, literal, name, names
from semsettle.workspace.files import Files
from semsettle.workspace.folder import Workspace
from semsettle.workspace.numbering import SERIES, next_numbers, series_of
from semsettle.workspace.pins import pins_now
from semsettle.workspace.snapshot import Snapshot

if TYPE_CHECKING:
    from assets.runner.building import Build


class Overtaken(Refusal):
    """Another run changed what this one built on."""


def seal(workspace: Workspace, planned_on: Snapshot, built: "Build") -> list[Run]:
    files, tables = workspace.files, built.rules.tables
    bodies: list[dict[str, Any]] = []
    for plan in built.plans:
        _require_checks(built, plan)
        bodies.append(
            {
                "tables": {t.name: keep_table(files, built, plan, t).body() for t in tables if not t.numbered},
                "checks_file": files.keep_json([asdict(found) for found in built.verdicts[str(plan.period)]]),
                "settings_file": files.keep_json([asdict(setting) for setting in plan.settings]),
            }
        )
    code = {"rules_file": files.keep_json(built.rules.record), **files.keep_code()}
    runs = []
    with workspace.journal.transaction() as journal:
        now = workspace.snapshot(journal.entries)
        for plan in built.plans:
            built.rules.stage.require_open(now, plan.period)
            _require_same_runs(planned_on, now, plan)
        numbers = next_numbers(now)
        for plan, body in zip(built.plans, bodies, strict=True):
            for table in (table for table in tables if table.numbered):
                sealed = keep_table(files, built, plan, table, numbers)
                body["tables"] |= dict.fromkeys((table.name, plan.arguments.get(LEDGER, table.name)), sealed.body())
                numbers |= {prefix: last + 1 for prefix, (_, last) in series_of(table, sealed).items()}
            if built.rules.stage.chained:
                plan = _pin_chain(workspace.snapshot(journal.entries), plan)
            runs.append(Run.read(journal.append("run", plan.body() | body | code)))
    return runs


def result_query(built: "Build", plan: Plan, table: Table, numbers: Mapping[str, int]) -> str:
    """One period's rows of a built table, as they are sealed. `numbers` gives the next of each series."""
    columns = names(table.types)
    if table.numbered:
        first = f"coalesce({array(numbers.values())}[list_position({array(numbers)}::varchar[], {SERIES})], 1)"
        number = f"{first} - 1 + row_number() over (partition by {SERIES} order by {names(table.key)})"
        columns = f"{SERIES} || format('{{:07d}}', {number}) as {name(table.numbered[0])}, {columns}"
    period = f"{built.rules.stage.period_column} = {literal(str(plan.period))}"
    order = "" if table.bulk else f" order by {names(table.key)}"
    return f"select {columns} from main.{name(table.name)} where {period}{order}"


def keep_table(
    files: Files, built: "Build", plan: Plan, table: Table, numbers: Mapping[str, int] | None = None
) -> Sealed:
    file, numbers = built.folder / f"{uuid4().hex}.parquet", numbers or {}
    query = result_query(built, plan, table, numbers)
    [(rows,)] = built.db.execute(f"copy ({query}) to {literal(file)} (format parquet, compression zstd)").fetchall()
    figures = {}
    if table.figures:
        [values] = built.db.execute(f"select {', '.join(table.figures.values())} from ({query})").fetchall()
        figures = {
            figure: plain(value) if isinstance(value, Decimal) else str(value)
            for figure, value in zip(table.figures, values, strict=True)
            if value is not None
        }
    sealed = Sealed(files.keep(file, f"tables/{table.name}"), rows, figures)
    if not table.numbered:
        return sealed
    counts = built.db.execute(f"select {SERIES}, count(*) from ({query}) group by 1").fetchall()
    series = {prefix: (numbers.get(prefix, 1), numbers.get(prefix, 1) + count - 1) for prefix, count in counts}
    return replace(sealed, first_number=numbers.get(table.numbered[1], 1), series=series)


def _require_checks(built: "Build", plan: Plan) -> None:
    """Sealing takes nobody's word that the checks passed."""
    status = {found.check.name: found.status(plan.waivers) for found in built.verdicts[str(plan.period)]}
    for check in checks_of(built.rules.stage):
        if check.level.stops and status.get(check.name) not in ("passed", "waived"):
            raise Refusal(
                f"Cannot seal {plan.stage} {plan.period}: the check {check.name} did not run or did not pass. "
                "This is a fault in semsettle. Please report it."
            )


def _require_same_runs(then: Snapshot, now: Snapshot, plan: Plan) -> None:
    """A load made meanwhile only leaves the run stale. A run made meanwhile could bill twice."""
    pins = pins_now(now, plan)
    own_then, own_now = (len(side.history(plan.stage, plan.period, drafts=True)) for side in (then, now))
    if own_then != own_now or any(pin != plan.pins[t] for t, pin in pins.items() if t in now.catalog.tables):
        raise Overtaken(
            f"Other runs kept changing what {plan.stage} {plan.period} rests on, so it was not sealed. "
            "Run it again when they have finished."
        )


def _pin_chain(snapshot: Snapshot, plan: Plan) -> Plan:
    """Pin the periods before this one, which may have been sealed a moment ago in the same pass."""
    own = {table.name for table in snapshot.catalog.tables_of(plan.stage)}
    pins = pins_now(snapshot, plan)
    return replace(plan, pins={table: pins[table] if table in own else pin for table, pin in plan.pins.items()})
