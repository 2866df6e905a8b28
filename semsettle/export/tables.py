"""The tables that an export holds, and the one that says what they were taken from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from semsettle import __version__
from semsettle.calendar import ALL_TIME, parse_span
from semsettle.workspace.query import show_sql, table_list, table_names
from semsettle.workspace.registers import REGISTERS
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import rows_sql

AS_OF = "as_of"
WORKSPACE = "workspace"


@dataclass(frozen=True)
class Exported:
    name: str
    about: str
    sql: str
    notes: Mapping[str, str] = field(default_factory=dict)
    """Descriptions of columns."""
    files: Sequence[str] = ()
    """The stored files that it is read from."""


@dataclass(frozen=True)
class Selection:
    snapshot: Snapshot
    names: Sequence[str] = ()
    """With none, every table."""
    period: str | None = None
    """It narrows each table that has periods."""
    source: str = WORKSPACE
    """Or else, in words, the pack."""

    @property
    def head(self) -> str:
        return self.snapshot.entries[-1].hash

    def tables(self) -> list[Exported]:
        return [self.as_of(), *map(self._table, dict.fromkeys(self.names or table_names(self.snapshot)))]

    def as_of(self) -> Exported:
        last = self.snapshot.entries[-1]
        types = {"journal_head": "varchar", "entry_id": "integer", "entry_at": "timestamptz"}
        types |= dict.fromkeys(("source", "period", "version"), "varchar")
        row = (last.hash, last.id, last.at or None, self.source, self.period, __version__)
        return Exported(AS_OF, "The journal entry at which these tables were in force.", rows_sql(types, [row]))

    def _table(self, table: str) -> Exported:
        snapshot = self.snapshot
        dataset = snapshot.catalog.datasets.get(table)
        has_periods = table not in REGISTERS and (dataset is None or dataset.time is not None)
        span = parse_span(self.period) if self.period and has_periods else None
        sql = show_sql(snapshot, table, span)
        about = next(about for listed, _, about in table_list(snapshot) if listed == table)
        if table in REGISTERS and not dataset:
            return Exported(table, about, sql)
        notes = {c.name: c.about for c in dataset.columns} if dataset else snapshot.catalog.tables[table].notes
        return Exported(table, about, sql, notes, snapshot.files_behind(table, snapshot.pin(table, span or ALL_TIME)))
