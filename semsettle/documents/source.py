"""A sealed run as its documents read it. Nothing loaded or run later changes what they say."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

from semsettle.accounts.ledgers import OPERATORS
from semsettle.calendar import ALL_TIME
from semsettle.documents.page import Party
from semsettle.journal.records import Pin, Run
from semsettle.parameters import Parameter, value_on
from semsettle.sqltext import names
from semsettle.workspace.query import pin_of
from semsettle.workspace.snapshot import Snapshot

Row = Mapping[str, Any]


def total(rows: Iterable[Row], column: str) -> Decimal:
    return sum((row[column] for row in rows), Decimal(0))


@dataclass(frozen=True)
class Source:
    snapshot: Snapshot
    run: Run
    parties: Pin | None = None
    """The loads of `participants`, for a document that is of a later date than its run."""
    _read: dict[str, list[dict[str, Any]]] = field(default_factory=dict, compare=False, repr=False)
    _checked: set[str] = field(default_factory=set, compare=False, repr=False)

    def sql(self, table: str, *, earlier: bool = False) -> str:
        """A query for a table as the run sealed or read it. `earlier` asks for what it read of its own table."""
        pin = self.run.pins[table] if earlier else pin_of(self.snapshot, self.run, table, ALL_TIME)
        return self._checked_sql(table, pin)

    def rows(self, table: str, *, earlier: bool = False, **match: Any) -> list[dict[str, Any]]:
        """The rows of a small table that have the given values, in the order of its key."""
        if (key := f"{table} {earlier}") not in self._read:
            catalog = self.snapshot.catalog
            order = names((catalog.datasets.get(table) or catalog.tables[table]).order)
            self._read[key] = self.snapshot.fetch(f"from ({self.sql(table, earlier=earlier)}) order by {order}")
        return [row for row in self._read[key] if all(row[column] == value for column, value in match.items())]

    def row(self, table: str, **match: Any) -> Row:
        [row] = self.rows(table, **match)
        return row

    def value(self, parameter: Parameter) -> Any:
        """A parameter as the run had it on its period's last day."""
        self.snapshot.files.require_intact([self.run.settings_file])
        return value_on(self.run.period.span.last, parameter, self.snapshot.settings_of(self.run))

    def runs_behind(self, *tables: str) -> list[Run]:
        return [self.snapshot.runs[number] for table in tables for number in self.run.pins[table].entries]

    @property
    def replaces(self) -> Run | None:
        earlier = [run for run in self.snapshot.history(self.run.stage, self.run.period) if run.id < self.run.id]
        return earlier[-1] if earlier else None

    def participant(self, participant_id: str) -> Row:
        """Its row of `participants`, or an empty one."""
        return self._participants.get(participant_id, {})

    def name_of(self, participant_id: str) -> str:
        return str(self.participant(participant_id).get("name", participant_id))

    def party(self, participant_id: str) -> Party:
        return Party(self.name_of(participant_id), [*self._details(participant_id), f"Participant {participant_id}"])

    def operator(self, currency: str) -> Party:
        key, usual = OPERATORS[currency]
        return Party(self.name_of(key), self._details(key)) if key in self._participants else Party(usual)

    @property
    def both_operators(self) -> str:
        return " and ".join(self.operator(currency).name for currency in OPERATORS)

    def _details(self, participant_id: str) -> list[str]:
        row = self.participant(participant_id)
        forms = {"address": "{}", "vat_number": "VAT number {}"}
        return [form.format(row[column]) for column, form in forms.items() if row.get(column)]

    @cached_property
    def _participants(self) -> dict[str, Row]:
        """As pinned, or for a stage that does not read them, as they stood when the run was sealed."""
        if (pin := self.parties or self.run.pins.get("participants")) is None:
            pin = self.snapshot.before(self.run.id).pin("participants")
        return {row["participant_id"]: row for row in self.snapshot.fetch_once(self._checked_sql("participants", pin))}

    def _checked_sql(self, table: str, pin: Pin) -> str:
        """A document is never rewritten, so none is drawn from a damaged file."""
        files = set(self.snapshot.files_behind(table, pin))
        self.snapshot.files.require_intact(files - self._checked)
        self._checked.update(files)
        return self.snapshot.sql(table, pin)
