"""Reading loads again from their original bytes, so that a replay trusts no stored row."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from semsettle.calendar import ALL_TIME
from semsettle.errors import Refusal
from semsettle.journal.entries import canonical
from semsettle.journal.records import Load, Part, Pin
from semsettle.parameters import Setting
from semsettle.workspace.files import Files
from semsettle.workspace.snapshot import Snapshot

Reread = Mapping[str, Any]
"""A load's `parts` and `replacements` as its entry would now give them, or else a `failure` in words."""


def reread(snapshot: Snapshot, loads: Sequence[Load], fresh: Files, progress: Callable[[str], None]) -> list[Reread]:
    """Read each load with this code, and keep its rows in `fresh`."""
    found = []
    for load in loads:
        progress(f"Reading {load.name} again")
        try:
            found.append(_read_again(snapshot, load, fresh))
        except Refusal as refusal:
            found.append({"failure": str(refusal)})
    return found


def with_rows(snapshot: Snapshot, readings: Mapping[int, Reread]) -> Snapshot:
    """The snapshot in which these loads have the rows that were read again."""
    entries = [
        replace(entry, text=canonical({**entry.body, **readings[entry.id]})) if entry.id in readings else entry
        for entry in snapshot.entries
    ]
    return replace(snapshot, entries=entries)


def as_reread(snapshot: Snapshot, setting: Setting) -> Setting:
    """A loaded setting with the value that its load has in the snapshot, and not the one that was sealed."""
    if not setting.load_id:
        return setting
    rows = snapshot.sql("parameters", Pin(ALL_TIME, (setting.load_id,)))
    query = f"select value from ({rows}) where name = ? and valid_from = ?"
    for row in snapshot.fetch(query, setting.name, setting.valid_from):
        return replace(setting, value=row["value"])
    raise Refusal(f"The original of load {setting.load_id} does not give {setting.name} from {setting.valid_from}.")


def _read_again(snapshot: Snapshot, load: Load, fresh: Files) -> Reread:
    # Polars is slow to import, and most replays read no original.
    from semsettle.intake.options import Options
    from semsettle.intake.read import read_file

    snapshot.files.require_intact([load.original])
    with fresh.scratch() as folder:
        try:
            options = Options(**load.options)
            reading = read_file(snapshot.files.path(load.original), load.name, options, snapshot.catalog, folder)
        except (Refusal, OSError):
            raise
        except Exception as error:  # A pack's options have passed no command line, and may be anything.
            raise Refusal(f"It cannot be read with the options {canonical(load.options)}: {error}") from error
        parts = [Part(d.dataset, fresh.keep(d.file, f"tables/{d.dataset}"), d.rows, d.span) for d in reading.drafts]
    return {"parts": [asdict(part) for part in parts], "replacements": [asdict(c) for c in reading.replacements]}
