"""Reading the loads behind some runs again from their original bytes, so that a replay trusts no stored row."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from semsettle.calendar import ALL_TIME
from semsettle.errors import Refusal
from semsettle.intake.options import Options
from semsettle.intake.read import read_file
from semsettle.journal.entries import Entry, canonical
from semsettle.journal.records import Load, Part, Pin, Plan, Run
from semsettle.parameters import Setting
from semsettle.workspace.files import Files
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class Overlay(Files):
    """Fresh files, in front of those that are stored."""

    stored: Files

    def path(self, reference: str) -> Path:
        fresh = super().path(reference)
        return fresh if fresh.exists() else self.stored.path(reference)


@dataclass(frozen=True)
class Reread:
    snapshot: Snapshot
    failures: dict[int, str]
    """By load, why its original could not be read."""

    def plan_of(self, run: Run) -> Plan:
        plan = self.snapshot.plan_of(run)
        return replace(plan, settings=tuple(map(self._setting, plan.settings)))

    def _setting(self, setting: Setting) -> Setting:
        if not setting.load_id:
            return setting
        rows = self.snapshot.sql("parameters", Pin(ALL_TIME, (setting.load_id,)))
        query = f"select value from ({rows}) where name = ? and valid_from = ?"
        for row in self.snapshot.fetch(query, setting.name, setting.valid_from):
            return replace(setting, value=row["value"])
        raise Refusal(f"The original of load {setting.load_id} does not give {setting.name} from {setting.valid_from}.")


def reread(snapshot: Snapshot, runs: Sequence[Run], folder: Path, progress: Callable[[str], None]) -> Reread:
    needed: set[int] = set()
    for run in runs:
        with suppress(Refusal):  # Its replay will name the damage.
            needed |= snapshot.rests_on(run)
    entries, failures = {entry.id: entry for entry in snapshot.entries}, {}
    for load in (load for load in snapshot.loads.values() if load.id in needed):
        progress(f"Reading {load.name} again")
        try:
            entries[load.id] = _read_again(snapshot, load, Files(folder))
        except Refusal as refusal:
            failures[load.id] = f"Cannot read load {load.id} from its original. {refusal}"
    return Reread(Snapshot(snapshot.catalog, Overlay(folder, snapshot.files), list(entries.values())), failures)


def _read_again(snapshot: Snapshot, load: Load, fresh: Files) -> Entry:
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
    rows = {"parts": [asdict(part) for part in parts], "replacements": [asdict(c) for c in reading.replacements]}
    return replace(load.entry, text=canonical(load.entry.body | rows))
