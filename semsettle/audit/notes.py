"""What the journal says about the runs and loads in an explanation."""

from collections.abc import Sequence

from semsettle.audit.tree import Finding, Lines, Parameter, RunNote, Source
from semsettle.journal.records import Run
from semsettle.sqltext import literal
from semsettle.workspace.snapshot import Snapshot


def run_note(snapshot: Snapshot, run: Run) -> RunNote:
    checks = [
        Finding(
            check=found.check.name,
            about=found.check.about,
            table=found.check.table,
            status=found.status(run.waivers),
            waiver=run.waivers.get(found.check.name),
            count=found.count,
            problems=found.problems,
        )
        for found in snapshot.verdicts_of(run)
    ]
    latest = snapshot.latest(run.stage, run.period)
    return RunNote(
        run_id=run.id,
        stage=run.stage,
        period=str(run.period),
        run_type=run.run_type,
        run_date=run.run_date,
        sealed_by=run.entry.who,
        sealed_at=run.entry.at,
        journal_head=run.entry.hash,
        version=run.code.version,
        source_hash=run.code.source_hash,
        frameworks=run.code.frameworks,
        superseded_by=latest.id if latest and latest.id > run.id else None,
        dates=run.dates,
        parameters=_parameters(snapshot, run),
        checks=checks,
        warnings=run.warnings,
        calendar=_calendar(snapshot, run),
        is_prepared=run.is_prepared,
    )


def source(snapshot: Snapshot, load_id: int, sheet: str | None, lines: Sequence[int]) -> Source:
    load = snapshot.loads[load_id]
    place, withdrawn = load.place(sheet), load_id in snapshot.withdrawals
    return Source(load_id, place, load.original, load.entry.who, load.entry.at, withdrawn, line_ranges(lines))


def sources_of(snapshot: Snapshot, rows: str) -> list[Source]:
    """The files and lines behind a query's rows of a dataset."""
    found = snapshot.fetch(
        f"select load_id, source_sheet, list_sort(list(distinct source_line)) as lines from ({rows})"
        " where source_line is not null group by 1, 2 order by 1, 2"
    )
    return [source(snapshot, row["load_id"], row["source_sheet"], row["lines"]) for row in found]


def line_ranges(lines: Sequence[int]) -> list[Lines]:
    """Sorted lines as few ranges. In a file sorted by time, one unit's readings come at even steps."""
    ranges, start = [], 0
    while start < len(lines):
        end = min(start + 1, len(lines) - 1)
        step = lines[end] - lines[start]
        while end + 1 < len(lines) and lines[end + 1] - lines[end] == step:
            end += 1
        if step != 1 and end - start < 2:
            end, step = start, 1
        ranges.append(Lines(lines[start], lines[end], step))
        start = end + 1
    return ranges


def _calendar(snapshot: Snapshot, run: Run) -> list[Source]:
    """Dates are counted before the build, so no model leads to these rows."""
    if not ((pin := run.pins.get("working_days")) and pin.entries):
        return []
    days = [day for dates in run.dates.values() for day in (dates if isinstance(dates, list) else [dates])]
    last_day = literal(max([run.run_date, *days]))
    return sources_of(snapshot, f"from ({snapshot.sql('working_days', pin)}) where date <= {last_day}")


def _parameters(snapshot: Snapshot, run: Run) -> list[Parameter]:
    """The values that held on some day of the run's period."""
    settings, first_day = snapshot.settings_of(run), run.period.span.first
    opening = {setting.name: setting for setting in settings if setting.valid_from <= first_day}
    return [
        Parameter(setting, snapshot.loads[setting.load_id].place(setting.source_sheet) if setting.load_id else None)
        for setting in settings
        if setting.valid_from > first_day or opening[setting.name] is setting
    ]
