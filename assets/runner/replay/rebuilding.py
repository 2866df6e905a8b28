"""Replay: build sealed runs again from their pins with the installed rules, and compare row by row."""

import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from assets.runner.building import Build, build
from assets.runner.replay.passes import passes
from assets.runner.rules import rules_of
from assets.runner.sealing import result_query
from semsettle.audit.row_diff import RowDiff, compare_tables
from semsettle.audit.sealed_rules import changed_rules
from semsettle.errors import Refusal
from semsettle.journal.records import Plan, Run
from semsettle.sqltext import literal, unglobbed
from semsettle.workspace.snapshot import Snapshot

_CHANGES_KEPT = 10


@dataclass(frozen=True)
class Replayed:
    run: Run
    diffs: Mapping[str, RowDiff] = field(default_factory=dict)
    """Of each table that came out differently."""
    failure: str | None = None
    """Why it could not be built again."""
    changed_rules: Sequence[str] = ()
    """Where the installed rules are not those that it sealed."""

    @property
    def result(self) -> str:
        return "failed" if self.failure else "differs" if self.diffs else "same"


def replay(
    snapshot: Snapshot, runs: Sequence[Run], progress: Callable[[str], None], *, from_originals: bool = False
) -> list[Replayed]:
    """Nothing is written to the workspace, which may be read-only."""
    with tempfile.TemporaryDirectory(prefix="semsettle-") as name:
        plan_of: Callable[[Run], Plan] = snapshot.plan_of
        unread: dict[int, str] = {}
        if from_originals:
            from assets.runner.replay.originals import reread

            again = reread(snapshot, runs, Path(name), progress)
            snapshot, plan_of, unread = again.snapshot, again.plan_of, again.failures
        found, planned = [], []
        for run in runs:
            try:
                snapshot.catalog.stage(run.stage)
                snapshot.files.require_intact(run.files)
                for load_id in sorted(snapshot.rests_on(run) & set(unread)):
                    raise Refusal(unread[load_id])
                planned.append((run, _buildable(snapshot, plan_of(run))))
            except Refusal as refusal:
                found.append(Replayed(run, failure=str(refusal)))
        for together in passes(snapshot, planned):
            for one, replayed in zip(together, _replay_pass(snapshot, together, progress), strict=True):
                # Only a build on its own pins can count against a run.
                is_settled = replayed.result == "same" or len(together) == 1
                found += [replayed] if is_settled else _replay_pass(snapshot, [one], progress)
    return sorted(found, key=lambda replayed: replayed.run.id)


def _buildable(snapshot: Snapshot, plan: Plan) -> Plan:
    stage = snapshot.catalog.stages[plan.stage]
    if not isinstance(plan.period, stage.period):
        raise Refusal(f"{stage.name} is not run for periods such as {plan.period}.")
    if strange := sorted(set(plan.pins) - {*snapshot.catalog.datasets, *snapshot.catalog.tables}):
        raise Refusal(f"It read {', '.join(strange)}, which this semsettle does not have. Install a newer one.")
    return plan


def _replay_pass(
    snapshot: Snapshot, together: Sequence[tuple[Run, Plan]], progress: Callable[[str], None]
) -> list[Replayed]:
    installed = rules_of(together[0][0].stage).record
    changed = {run.id: changed_rules(snapshot.files.read_json(run.rules_file), installed) for run, _ in together}
    try:
        with (
            tempfile.TemporaryDirectory(prefix="semsettle-") as folder,
            build(snapshot, [plan for _, plan in together], Path(folder), progress) as built,
        ):
            return [
                Replayed(run, dict(_compare(snapshot, built, run, plan)), None, changed[run.id])
                for run, plan in together
            ]
    except Refusal as refusal:
        return [Replayed(run, {}, str(refusal), changed[run.id]) for run, _ in together]


def _compare(snapshot: Snapshot, built: Build, run: Run, plan: Plan) -> Iterator[tuple[str, RowDiff]]:
    """Compare all that the run sealed. A table or a column that was added since has nothing to differ from."""
    tables = {table.name: table for table in built.rules.tables}
    for name, sealed in run.tables.items():
        if name not in tables:
            raise Refusal(f"The installed rules do not make {name}. Install semsettle {run.version}.")
        table, file = tables[name], literal(unglobbed(snapshot.files.path(sealed.file)))
        before = f"from read_parquet({file}, hive_partitioning = false)"
        columns = [row[0] for row in built.db.execute(f"describe {before}").fetchall()]
        if strange := [column for column in columns if column not in table.stored_types]:
            raise Refusal(f"The installed rules do not make {name}.{strange[0]}. Install semsettle {run.version}.")
        after = result_query(built, plan, table, sealed.first_number)
        changes = compare_tables(built.db, before, after, table.key, columns, most=_CHANGES_KEPT)
        if changes.count:
            yield name, changes
