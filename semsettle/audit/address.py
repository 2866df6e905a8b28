"""Finding the run or the rows that a user names."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from semsettle.calendar import ALL_TIME, MARKET_ZONE, Span, parse_period
from semsettle.contracts import Table
from semsettle.errors import Refusal, unknown
from semsettle.journal.records import Pin, Run
from semsettle.printing import text_of
from semsettle.sqltext import literal, name
from semsettle.workspace.numbering import find_document
from semsettle.workspace.query import pin_of
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class Address:
    table: str
    pin: Pin
    condition: str


def key_text(key: Mapping[str, Any]) -> str:
    return " ".join(f"{column}={text_of(value)}" for column, value in key.items())


def find_run(snapshot: Snapshot, text: str) -> Run:
    """A run by its number, or by that of a document which it issued."""
    if re.fullmatch(r"[0-9]{1,18}", text):
        return snapshot.run(int(text))
    if found := find_document(snapshot, text):
        return found[2]
    raise Refusal(f"'{text}' is not the number of a run or of an invoice. `semsettle log` lists the runs.")


def find_rows(snapshot: Snapshot, words: Sequence[str], run_id: int | None = None) -> Address:
    """A document's number, or a table followed by periods, key values and COLUMN=VALUE pairs."""
    catalog, (table, *terms) = snapshot.catalog, words
    if document := find_document(snapshot, table):
        number, ledger, issuer = document
        terms, table, run_id = [f"invoice_id={number}", *terms], ledger.name, run_id or issuer.id
    declared = catalog.declared(table)
    if declared is None:
        refusal = unknown("table", table, [*catalog.tables, *catalog.datasets])
        raise Refusal(f"{refusal}\nName an invoice, or a table and a row: semsettle explain charge_rate 2023/24")
    types = declared.stored_types if isinstance(declared, Table) else declared.types
    period_column = catalog.stages[declared.stage].period_column if isinstance(declared, Table) else declared.time
    span, conditions = ALL_TIME, ["true"]
    for term in terms:
        column, equals, value = term.partition("=")
        if not equals:
            if period_column and (found := _span(term)):
                span = found
            else:
                keys = dict.fromkeys([*declared.order, *declared.key])
                conditions.append(" or ".join(_equals(key, types[key], term) for key in keys))
        elif column not in types:
            raise unknown(f"column of {table} called", column, types)
        else:
            conditions.append(_equals(column, types[column], value))
            span = (_span(value) or span) if column == period_column else span
    pin = snapshot.pin(table, span) if run_id is None else pin_of(snapshot, snapshot.run(run_id), table, span)
    return Address(table, pin, " and ".join(f"({condition})" for condition in conditions))


def _span(text: str) -> Span | None:
    try:
        return parse_period(text).span
    except Refusal:
        return None


def _equals(column: str, kind: str, text: str) -> str:
    if not text:
        return f"{name(column)} is null"
    if kind == "varchar":  # Ids and codes are stored in one case, and typed in any.
        return f"{name(column)} in ({', '.join(map(literal, (text, text.upper(), text.lower())))})"
    if kind != "timestamptz":
        return f"{name(column)} = try_cast({literal(text)} as {kind})"
    try:
        instant = datetime.fromisoformat(text)
    except ValueError:
        return "false"
    return f"{name(column)} = {literal(instant if instant.tzinfo else instant.replace(tzinfo=MARKET_ZONE))}"
