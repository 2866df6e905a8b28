"""Replay: each load and run is made again, by the installed code or by the code that it sealed."""

import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from assets.runner.replay.originals import Reread, reread, with_rows
from assets.runner.replay.outcome import Comparison, Replayed
from assets.runner.replay.sealed_code import call_worker, is_shipped, source_of
from assets.runner.rule_changes import differing_rules
from semsettle.errors import Refusal
from semsettle.journal.records import Load, Run
from semsettle.source import SourceFiles, installed_source
from semsettle.workspace.files import Files, Overlay
from semsettle.workspace.snapshot import Snapshot


@dataclass(frozen=True)
class ReplayOptions:
    from_originals: bool = False
    sealed_rules: bool = False
    trust_code: bool = False
    """Whether sealed code may be run although it did not come with the installed semsettle."""
    python: str | None = None
    """The interpreter for sealed code, if not this one."""


class UntrustedCode(Refusal):
    """Raised before any sealed code is run."""


@dataclass
class _Group:
    """Loads and runs that the same source is to make again."""

    source: SourceFiles
    loads: dict[int, Load] = field(default_factory=dict)
    runs: list[Run] = field(default_factory=list)


def replay(
    snapshot: Snapshot, runs: Sequence[Run], options: ReplayOptions, progress: Callable[[str], None]
) -> list[Replayed]:
    """Nothing is written to the workspace, which may be read-only."""
    with tempfile.TemporaryDirectory(prefix="semsettle-") as fresh:
        return _Replay(snapshot, Files(Path(fresh)), options, progress).of(runs)


class _Replay:
    def __init__(self, snapshot: Snapshot, fresh: Files, options: ReplayOptions, progress: Callable[[str], None]):
        self._stored, self._fresh, self._options, self._progress = snapshot.files, fresh, options, progress
        self._snapshot = replace(snapshot, files=Overlay(fresh.root, snapshot.files))
        self._groups: list[_Group] = []
        self._group_by_files: dict[tuple[str | None, str | None], _Group] = {}
        self._changed: dict[int, list[str]] = {}
        self._unread: dict[int, str] = {}

    def of(self, runs: Sequence[Run]) -> list[Replayed]:
        found = {run.id: Comparison(failure) for run in runs if (failure := self._admit(run))}
        readings = dict(pair for group in self._groups if group.loads for pair in self._reread(group))
        self._unread = {n: reading["failure"] for n, reading in readings.items() if "failure" in reading}
        self._snapshot = with_rows(self._snapshot, {n: rows for n, rows in readings.items() if n not in self._unread})
        for group in self._groups:
            found |= {run.id: Comparison(failure) for run in group.runs if (failure := self._lost_input(run))}
            if ready := [run for run in group.runs if run.id not in found]:
                found |= zip((run.id for run in ready), self._rebuild(group.source, ready), strict=True)
        return [Replayed(run, found[run.id], self._changed.get(run.id, ())) for run in sorted(runs, key=lambda r: r.id)]

    def _admit(self, run: Run) -> str | None:
        """Put a run, and any loads that it needs read, with their code. Returns why it cannot be replayed."""
        snapshot = self._snapshot
        try:
            snapshot.files.require_intact(run.files)
            if run.stage in snapshot.catalog.stages:
                self._changed[run.id] = differing_rules(self._stored, run)
            behind = sorted(snapshot.rests_on(run)) if self._options.from_originals else []
            for load in (snapshot.loads[number] for number in behind if number in snapshot.loads):
                self._group_of(load, None).loads[load.id] = load
            self._group_of(run, run.rules_file).runs.append(run)
        except UntrustedCode:
            raise
        except Refusal as refusal:
            return str(refusal)
        return None

    def _group_of(self, made: Load | Run, rules_file: str | None) -> _Group:
        if (key := (made.code.source_file, rules_file)) not in self._group_by_files:
            source = (
                source_of(self._stored, made.code, rules_file) if self._options.sealed_rules else installed_source()
            )
            if not (self._options.trust_code or is_shipped(source)):
                raise UntrustedCode(
                    f"Entry {made.id} was made by code that did not come with this semsettle, and that could do "
                    f"anything that you can. None of it was run. It is in {' and '.join(filter(None, key))}. "
                    "If you trust the pack's sender, and `verify --head` passes, add --trust-code."
                )
            if not (group := next((group for group in self._groups if group.source == source), None)):
                self._groups.append(group := _Group(source))
            self._group_by_files[key] = group
        return self._group_by_files[key]

    def _lost_input(self, run: Run) -> str | None:
        for number in sorted(self._snapshot.rests_on(run) & set(self._unread)):
            return f"Cannot read load {number} from its original. {self._unread[number]}"
        return None

    def _reread(self, group: _Group) -> Iterator[tuple[int, Reread]]:
        ids, loads = list(group.loads), list(group.loads.values())
        if self._is_this_code(group.source):
            return zip(ids, reread(self._snapshot, loads, self._fresh, self._progress), strict=True)
        return zip(ids, self._ask(group.source, "reread", ids, set()), strict=True)

    def _rebuild(self, source: SourceFiles, runs: Sequence[Run]) -> list[Comparison]:
        if self._is_this_code(source):
            from assets.runner.replay.rebuilding import rebuild  # dbt is slow to import.

            changed = set() if self._options.sealed_rules else {n for n, rules in self._changed.items() if rules}
            from_originals = self._options.from_originals
            return rebuild(
                self._snapshot, runs, self._progress, from_originals=from_originals, under_other_rules=changed
            )
        behind = {number for run in runs for number in self._snapshot.rests_on(run)}
        answers, known = self._ask(source, "rebuild", [run.id for run in runs], behind), fields(Comparison)
        return [Comparison(**{f.name: answer[f.name] for f in known if f.name in answer}) for answer in answers]

    def _is_this_code(self, source: SourceFiles) -> bool:
        return source == installed_source() and not self._options.python

    def _ask(self, source: SourceFiles, task: str, ids: Sequence[int], behind: set[int]) -> list[Any]:
        """Sealed code is shown only entries that it has read before, since later ones may be of a newer kind."""
        shown = {*ids, *behind}
        request = {
            "task": task,
            "ids": ids,
            "entries": [asdict(entry) for entry in self._snapshot.entries if entry.id in shown],
            "stored": self._stored.root.absolute(),
            "fresh": self._fresh.root,
            "from_originals": self._options.from_originals,
        }
        try:
            return list(call_worker(source, request, self._options.python or sys.executable, self._progress))
        except Refusal as refusal:
            return [{"failure": str(refusal)} for _ in ids]
