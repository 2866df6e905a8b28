"""Reading tables by name, and users' own SQL."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

import duckdb

from semsettle.calendar import ALL_TIME, Span
from semsettle.errors import Refusal, unknown
from semsettle.journal.records import Pin, Run
from semsettle.sqltext import array, name, names, unglobbed
from semsettle.workspace import database
from semsettle.workspace.registers import REGISTERS
from semsettle.workspace.snapshot import Snapshot

_LISTS_TABLES = re.compile(r"^\s*show\s|information_schema|duckdb_", re.IGNORECASE)
_RUNS_TEXT = "json_execute_serialized_sql"


def table_names(snapshot: Snapshot) -> list[str]:
    return sorted({*snapshot.catalog.datasets, *snapshot.catalog.tables, *REGISTERS})


def table_list(snapshot: Snapshot) -> list[tuple[str, str, str]]:
    """Each table's name, kind and description."""
    catalog = snapshot.catalog
    return [
        *((d.name, "dataset", d.about) for d in catalog.datasets.values() if d.name not in REGISTERS),
        *((table.name, f"result of {table.stage}", table.about) for table in catalog.tables.values()),
        *((table, "register", register.about) for table, register in REGISTERS.items()),
    ]


def as_of(snapshot: Snapshot, head: str | None) -> Snapshot:
    """The workspace as it stood at a journal head, which may be cut to its first 12 digits."""
    if head is None:
        return snapshot
    digits = head.strip().lower()
    for entry in snapshot.entries:
        if len(digits) >= 12 and entry.hash.startswith(digits):
            return snapshot.before(entry.id + 1)
    raise Refusal(f"This journal has no head {head}. Give at least 12 digits of a hash that `semsettle log` lists.")


def table_sql(snapshot: Snapshot, table: str) -> str:
    """A table's rows in force, in no order."""
    return REGISTERS[table].sql(snapshot) if table in REGISTERS else snapshot.sql(table)


def show_sql(snapshot: Snapshot, table: str, span: Span | None = None, run: Run | None = None) -> str:
    """A table's rows in order: those in force, or those that one run sealed or read."""
    if table not in table_names(snapshot):
        raise unknown("table", table, table_names(snapshot))
    if register := REGISTERS.get(table):
        if span or run:
            raise Refusal(f"{table} takes no --period or --run. Filter it with `semsettle sql`.")
        return register.sql(snapshot)
    dataset = snapshot.catalog.datasets.get(table)
    if span and dataset and not dataset.time:
        raise Refusal(f"{table} has no periods. Leave out --period.")
    pin = pin_of(snapshot, run, table, span or ALL_TIME) if run else snapshot.pin(table, span or ALL_TIME)
    order = (dataset or snapshot.catalog.tables[table]).order
    return f"select * from ({snapshot.sql(table, pin)}) order by {names(order)}"


def pin_of(snapshot: Snapshot, run: Run, table: str, span: Span) -> Pin:
    pin = Pin(run.period.span, (run.id,)) if table in run.tables else run.pins.get(table)
    if pin is None:
        held = ", ".join(dict.fromkeys([*run.tables, *run.pins]))
        raise Refusal(f"Run {run.id} ({run.stage} {run.period}) has no {table}. It sealed or read: {held}.")
    if table in snapshot.catalog.datasets:
        return Pin(Span(max(span.first, pin.span.first), min(span.last, pin.span.last)), pin.entries)
    return Pin(span, tuple(n for n in pin.entries if snapshot.runs[n].period.span.overlaps(span)))


@contextmanager
def reading() -> Iterator[database.Connection]:
    """A connection of the reader's own, on which a failed query is a refusal."""
    with database.connect() as connection:
        try:
            yield connection
        except duckdb.Error as error:
            raise Refusal(f"The query failed. {error}") from error


def run_query(snapshot: Snapshot, connection: database.Connection, query: str) -> database.Connection:
    """Run one SELECT over the tables in force. It can reach no other file and change nothing."""
    if not _only_reads(connection, query):
        raise Refusal(
            "sql is read-only and takes one query. Write a single SELECT, PIVOT, DESCRIBE or SHOW. "
            "To write a file, use `semsettle export`."
        )
    # Making a view opens its files, so only those that the query can mean are made.
    words = set(re.findall(r"\w+", query.lower()))
    for table in table_names(snapshot):
        if table in words or _LISTS_TABLES.search(query):
            connection.execute(f"create view {name(table)} as {table_sql(snapshot, table)}")
    tables = snapshot.files.root / "tables"
    connection.execute(
        f"set allowed_directories = {array([tables, unglobbed(tables)])};"
        "set enable_external_access = false; set lock_configuration = true"
    )
    try:
        return connection.execute(query)
    except duckdb.CatalogException as error:
        if missing := re.search(r"Table with name \"?(\w+)", str(error)):
            raise unknown("table", missing[1], table_names(snapshot)) from error
        raise


def _only_reads(connection: database.Connection, query: str) -> bool:
    """DuckDB has no setting that lets a folder be read and not written, so the query itself must write nothing."""
    statements = connection.extract_statements(query)
    if len(statements) != 1:
        return False
    tokens = _tokens(statements[0].query)
    words = ["", *(token.lower() for token in tokens)]
    # A WITH clause can hold a COPY, and that function runs a statement which is given as text.
    if any(word == "copy" and before != "as" for before, word in pairwise(words)) or _RUNS_TEXT in query.lower():
        return False
    if statements[0].type != duckdb.StatementType.MULTI:
        return bool(statements[0].type == duckdb.StatementType.SELECT)
    # A PIVOT that finds its own columns hides the kind of its statement. Only a query can stand in a FROM clause.
    try:
        return len(connection.extract_statements(f"from ({' '.join(t for t in tokens if t != ';')})")) == 1
    except duckdb.ParserException:
        return False


def _tokens(statement: str) -> list[str]:
    """As DuckDB reads it, without its comments."""
    text, found = statement.encode(), duckdb.tokenize(statement)
    ends = [*(start for start, _ in found[1:]), len(text)]
    return [
        text[start:end].decode().strip()
        for (start, kind), end in zip(found, ends, strict=True)
        if kind != duckdb.token_type.comment
    ]
