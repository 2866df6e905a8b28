"""Step 5: write a pass's results, then put them in force with one journal transaction."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

from assets.runner.checking import checks_of
from semsettle.contracts import Table
from semsettle.documents.set_aside import make_way
from semsettle.errors import Refusal
from semsettle.journal.records import DRAFT, LEDGER, Plan, Run, Sealed
from semsettle.sqltext import literal, name, names
from semsettle.workspace.drafts import unusual
from semsettle.workspace.files import Files
from semsettle.workspace.folder import Workspace
from semsettle.workspace.numbering import next_numbers, series_of, with_numbers
from semsettle.workspace.pins import pins_now
from semsettle.workspace.results import keep_result
from semsettle.workspace.snapshot import Snapshot

if TYPE_CHECKING:
    from assets.runner.building import Build


class Overtaken(Refusal):
    """Another run changed what this one built on."""


def seal(
    workspace: Workspace,
    planned_on: Snapshot,
    built: "Build",
    warn: Callable[[str], None] = lambda _: None,
    *,
    holds_unusual: bool = False,
) -> list[Run]:
    """A run that waits for a person is sealed as a draft. The periods that were built on it are then left out."""
    files, tables, stage = workspace.files, built.rules.tables, built.rules.stage
    bodies: list[dict[str, Any]] = []
    for plan in built.plans:
        _require_checks(built, plan)
        bodies.append(
            {
                "tables": {t.name: keep_table(files, built, plan, t).body() for t in tables if not t.numbered},
                **{field: files.keep_json(value) for field, value in built.evidence(plan).items()},
                "settings_file": files.keep_json([asdict(setting) for setting in plan.settings]),
            }
        )
    code = {"rules_file": files.keep_json(built.rules.record), **files.keep_code()}
    runs = []
    with workspace.writing() as journal:
        now = workspace.snapshot(journal.entries)
        for plan in built.plans:
            stage.require_open(now, plan.period)
            _require_same_runs(planned_on, now, plan)
        numbers = next_numbers(now)
        for plan, body in zip(built.plans, bodies, strict=True):
            is_unusual = holds_unusual and plan.run_type != DRAFT and unusual(built.verdicts[str(plan.period)])
            is_held = bool(is_unusual) or journal.control.needs_two("run", plan.body())
            for table in (table for table in tables if table.numbered):
                sealed = keep_table(files, built, plan, table, None if is_held else numbers)
                body["tables"] |= dict.fromkeys((table.name, plan.arguments.get(LEDGER, table.name)), sealed.body())
                numbers |= {prefix: last + 1 for prefix, (_, last) in series_of(table, sealed).items()}
            if stage.chained:
                plan = _pin_chain(workspace.snapshot(journal.entries), plan)
            runs.append(Run.read(journal.submit("run", plan.body() | body | code, hold=is_held)))
            if is_held and stage.chained:
                break
        if moved := make_way(workspace.root, runs):
            warn(moved)
    return runs


def result_query(built: "Build", plan: Plan, table: Table, numbers: Mapping[str, int] | None) -> str:
    """One period's rows of a built table, as they are sealed."""
    period = f"{built.rules.stage.period_column} = {literal(str(plan.period))}"
    rows = f"select {names(table.types)} from main.{name(table.name)} where {period}"
    if table.numbered:
        return with_numbers(table, rows, numbers)
    return rows if table.bulk else f"{rows} order by {names(table.key)}"


def keep_table(
    files: Files, built: "Build", plan: Plan, table: Table, numbers: Mapping[str, int] | None = None
) -> Sealed:
    return keep_result(files, built.db, built.folder, table, result_query(built, plan, table, numbers), numbers)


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
