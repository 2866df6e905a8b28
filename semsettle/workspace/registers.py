"""Tables drawn from the journal itself: loads, runs, checks, parameters and people."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from semsettle.journal.entries import Entry
from semsettle.journal.openssh import fingerprint
from semsettle.journal.records import RELEASES
from semsettle.sqltext import Literal
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import ORIGIN, rows_sql

Rows = list[tuple[Literal, ...]]


@dataclass(frozen=True)
class Register:
    about: str
    types: Mapping[str, str]
    rows: Callable[[Snapshot], Rows]

    def sql(self, snapshot: Snapshot) -> str:
        return rows_sql(self.types, self.rows(snapshot))


def _text(*columns: str) -> dict[str, str]:
    return dict.fromkeys(columns, "varchar")


def _loads(snapshot: Snapshot) -> Rows:
    return [
        (
            load.id,
            load.name,
            ", ".join(load.datasets),
            load.original,
            load.entry.who,
            load.entry.at,
            sum(part.rows for part in load.parts),
            load.id not in snapshot.withdrawals,
        )
        for load in snapshot.loads.values()
    ]


def _runs(snapshot: Snapshot) -> Rows:
    return [
        (
            run.id,
            run.stage,
            str(run.period),
            run.run_type,
            run.entry.who,
            run.entry.hash,
            run.run_date,
            run.entry.at,
            run is snapshot.latest(run.stage, run.period),
            run.code.version,
            run.code.source_hash,
            run.is_draft,
            _prepared_by(snapshot, run.entry),
        )
        for run in snapshot.runs.values()
    ]


def _prepared_by(snapshot: Snapshot, entry: Entry) -> str | None:
    return snapshot.control.entries[entry.body[RELEASES]].who if RELEASES in entry.body else None


def _people(snapshot: Snapshot) -> Rows:
    return [(p.name, p.role, p.enrolled_in, p.ended_in, fingerprint(p.key), p.key) for p in snapshot.control.enrolled]


def _checks(snapshot: Snapshot) -> Rows:
    return [
        (
            run.id,
            run.stage,
            str(run.period),
            found.check.name,
            found.check.tool,
            found.check.level,
            found.status(run.waivers),
            run.waivers.get(found.check.name),
            "; ".join(found.problems) or None,
        )
        for run in snapshot.runs.values()
        for found in snapshot.verdicts_of(run)
    ]


def _parameters(snapshot: Snapshot) -> Rows:
    rows: Rows = []
    for name, parameter in sorted(snapshot.catalog.parameters.items()):
        values: Rows = [
            (
                name,
                s.valid_from,
                s.value,
                s.assumption,
                s.reference,
                parameter.about,
                s.load_id,
                s.source_line,
                s.source_sheet,
            )
            for s in snapshot.settings
            if s.name == name
        ]
        rows += values or [(name, None, None, None, None, parameter.about, None, None, None)]
    return rows


REGISTERS = {
    "parameters": Register(
        "Every parameter's built-in and loaded values.",
        _text("name")
        | {"valid_from": "date", "value": "varchar", "assumption": "boolean"}
        | _text("reference", "about")
        | ORIGIN,
        _parameters,
    ),
    "loads": Register(
        "Every file loaded, and where its original is kept.",
        {"load_id": "integer"}
        | _text("file", "datasets", "original", "loaded_by")
        | {"loaded_at": "timestamptz", "row_count": "bigint", "in_force": "boolean"},
        _loads,
    ),
    "runs": Register(
        "Every sealed run.",
        {"run_id": "integer"}
        | _text("stage", "period", "run_type", "sealed_by", "journal_head")
        | {"run_date": "date", "sealed_at": "timestamptz", "in_force": "boolean"}
        | _text("version", "source_hash")
        | {"draft": "boolean", "prepared_by": "varchar"},
        _runs,
    ),
    "people": Register(
        "Each key that was enrolled, and any entry that retired or replaced it.",
        _text("name", "role") | {"enrolled_in": "integer", "ended_in": "integer"} | _text("fingerprint", "public_key"),
        _people,
    ),
    "checks": Register(
        "What each check found in each sealed run.",
        {"run_id": "integer"} | _text("stage", "period", "name", "tool", "level", "status", "waiver", "problems"),
        _checks,
    ),
}
