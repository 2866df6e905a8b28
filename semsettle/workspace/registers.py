"""Tables drawn from the journal itself: loads, runs, checks and parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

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
        )
        for run in snapshot.runs.values()
    ]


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
        | _text("version", "source_hash"),
        _runs,
    ),
    "checks": Register(
        "What each check found in each sealed run.",
        {"run_id": "integer"} | _text("stage", "period", "name", "tool", "level", "status", "waiver", "problems"),
        _checks,
    ),
}
