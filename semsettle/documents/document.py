"""A document that a sealed run calls for, and the parties to which a stage's runs owe one."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from semsettle.calendar import ALL_TIME, Period
from semsettle.documents.book import Book
from semsettle.documents.einvoice import EInvoice
from semsettle.documents.page import Page
from semsettle.documents.source import Source
from semsettle.documents.storage import safe_name
from semsettle.journal.records import Pin, Run
from semsettle.sqltext import names
from semsettle.workspace.snapshot import Snapshot

REGULATORS, PUBLIC, PARTICIPANTS = Path("regulators"), Path("public"), Path("participants")
"""Folders go by who may read them, so that one can be sent whole."""
NAME = re.compile(
    r"(?:regulators|public|participants/[^/]+)/"
    r"(?:[a-z0-9-]+-(?:run|entry)-(?P<entry>[0-9]{1,18})|(?P<number>[A-Z-]+-[0-9]{7,18}))\.(?:pdf|xlsx|xml)"
    r"|(?P<page>index|report/runs|report/run-(?P<run>[0-9]{1,18})(?:-[a-z]+)?)\.html"
)
"""The paths that semsettle gives to documents and to the report's pages. Most end in the number of an entry or an
invoice, which a restored journal gives out again."""


@dataclass(frozen=True)
class Document:
    path: Path
    """Relative to the workspace's `documents/`."""
    title: str
    run_id: int
    draw: Callable[[], Page | Book | EInvoice] = field(compare=False, repr=False)
    participant_id: str | None = None
    invoice_id: str | None = None
    also_rests_on: int = 0
    """An entry that the run did not read and that the document does, such as a later publication of the rate."""

    @property
    def last_entry(self) -> int:
        """The latest entry that it rests on. That entry's hash stands for all that the document says."""
        return max(self.run_id, self.also_rests_on)


def folder_of(participant_id: str) -> Path:
    return PARTICIPANTS / safe_name(participant_id)


def file_name(kind: str, run: Run, ending: str = ".pdf") -> str:
    """A later run of the same period has files of its own."""
    return f"{kind}-{str(run.period).replace('/', '-')}-run-{run.id}{ending}"


def sources(snapshot: Snapshot, stage: str) -> list[Source]:
    """A stage's runs, oldest first, without its drafts."""
    return [Source(snapshot, run) for run in snapshot.runs.values() if run.stage == stage and not run.is_draft]


def addressees(
    snapshot: Snapshot, tables: Sequence[str], columns: Sequence[str], where: str = "true"
) -> Iterator[tuple[Source, tuple[Any, ...]]]:
    """Each run of a stage with the distinct values of some columns in those rows of its tables that meet a condition.

    Whoever was in an earlier run of the period is kept, since they must be told that their amount is now nil.
    """
    runs = sources(snapshot, snapshot.catalog.tables[tables[0]].stage)
    pin = Pin(ALL_TIME, tuple(source.run.id for source in runs))
    found: dict[int, set[tuple[Any, ...]]] = defaultdict(set)
    for table in tables if runs else ():
        for row in snapshot.fetch(
            f"select distinct run_id, {names(columns)} from ({snapshot.sql(table, pin)}) where {where}"
        ):
            found[row["run_id"]].add(tuple(row[column] for column in columns))
    so_far: dict[Period, set[tuple[Any, ...]]] = defaultdict(set)
    for source in runs:
        so_far[source.run.period] |= found[source.run.id]
        for values in sorted(so_far[source.run.period]):
            yield source, values
