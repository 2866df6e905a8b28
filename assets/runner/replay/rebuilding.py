"""Building sealed runs again from their pins with this code, and comparing them row by row."""

import tempfile
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from assets.runner.building import Build, build
from assets.runner.checking import refuse_failures
from assets.runner.replay.originals import as_reread
from assets.runner.replay.outcome import Comparison
from assets.runner.replay.passes import Planned, passes
from assets.runner.replay.plans import USE_ITS_OWN, plan_of, with_newer_terms
from assets.runner.sealing import result_query
from semsettle.audit.address import key_text
from semsettle.audit.row_diff import RowChange, RowDiff, compare_tables
from semsettle.errors import Refusal, listing
from semsettle.journal.records import LEDGER, Plan, Run
from semsettle.printing import text_of
from semsettle.workspace.numbering import series_of
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import file_sql

_ROWS_LISTED = 10


def rebuild(
    snapshot: Snapshot,
    runs: Sequence[Run],
    progress: Callable[[str], None],
    *,
    from_originals: bool,
    under_other_rules: Collection[int] = (),
) -> list[Comparison]:
    """A comparison for each run. `under_other_rules` are the runs that this code's rules did not make.

    A run that fails the very checks that it sealed as passed is not what it claims to be. Any other's are reported.
    """
    found: dict[int, Comparison] = {}
    planned = []
    for run in runs:
        try:
            plan = plan_of(snapshot, run)
            if from_originals:
                plan = replace(plan, settings=tuple(as_reread(snapshot, setting) for setting in plan.settings))
            planned.append((run, with_newer_terms(snapshot, run, plan) if run.id in under_other_rules else plan))
        except Refusal as refusal:
            found[run.id] = Comparison(str(refusal))
    for together in passes(snapshot, planned):
        for one, comparison in zip(together, _build(snapshot, together, under_other_rules, progress), strict=True):
            # Only a build on its own pins can count against a run.
            if together[1:] and (comparison.failure or comparison.differing):
                [comparison] = _build(snapshot, [one], under_other_rules, progress)
            found[one[0].id] = comparison
    return [found[run.id] for run in runs]


def _build(
    snapshot: Snapshot, together: Sequence[Planned], under_other_rules: Collection[int], progress: Callable[[str], None]
) -> list[Comparison]:
    try:
        with (
            tempfile.TemporaryDirectory(prefix="semsettle-") as folder,
            build(snapshot, [plan for _, plan in together], Path(folder), progress, gated=False) as built,
        ):
            refuse_failures([plan for run, plan in together if run.id not in under_other_rules], built.verdicts)
            return [_compare(snapshot, built, run, plan) for run, plan in together]
    except Refusal as refusal:
        return [Comparison(str(refusal)) for _ in together]


def _compare(snapshot: Snapshot, built: Build, run: Run, plan: Plan) -> Comparison:
    diffs = dict(_diffs(snapshot, built, run, plan))
    known = {found.check.name for found in snapshot.verdicts_of(run) if found.count}
    return Comparison(
        differing=sum(diff.count for diff in diffs.values()),
        differences=[listing([_describe(t, row) for row in diff.rows], diff.count) for t, diff in diffs.items()],
        failed_checks={
            found.check.name: listing(found.problems, found.count)
            for found in built.verdicts[str(plan.period)]
            if found.status(run.waivers) == "failed" or (found.count and found.check.name not in known)
        },
    )


def _diffs(snapshot: Snapshot, built: Build, run: Run, plan: Plan) -> Iterator[tuple[str, RowDiff]]:
    """Compare all that the run sealed. A table or a column that was added since has nothing to differ from."""
    tables = {table.name: table for table in built.rules.tables}
    for name, sealed in run.tables.items():
        table = built.rules.tables[0] if name == run.arguments.get(LEDGER) else tables.get(name)
        if table is None:
            raise Refusal(f"The installed rules do not make {name}. {USE_ITS_OWN}")
        before = file_sql(snapshot.files, sealed.file)
        columns = [row[0] for row in built.db.execute(f"describe {before}").fetchall()]
        if strange := [column for column in columns if column not in table.stored_types]:
            raise Refusal(f"The installed rules do not make {name}.{strange[0]}. {USE_ITS_OWN}")
        numbers = {prefix: first for prefix, (first, _) in series_of(table, sealed).items()}
        after = result_query(built, plan, table, None if run.is_prepared else numbers)
        key = [column for column in table.key if column in columns]
        if (diff := compare_tables(built.db, before, after, key, columns, most=_ROWS_LISTED)).count:
            yield name, diff


def _describe(table: str, row: RowChange) -> str:
    if row.before and row.after:
        how = "; ".join(f"{c} sealed {text_of(old)}, replayed {text_of(new)}" for c, old, new, _ in row.values())
    else:
        how = "only in the sealed run" if row.before else "only in the replay"
    return f"{table} {key_text(row.key)}: {how}"
