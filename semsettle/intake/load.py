"""Putting files in force, all or nothing."""

import csv
import shutil
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from semsettle.errors import Refusal
from semsettle.intake.far_readings import refuse_far_readings
from semsettle.intake.hourly_prices import coarser_prices
from semsettle.intake.options import Options
from semsettle.intake.read import Reading, read_file
from semsettle.intake.storage.changes import Drafted, describe_change
from semsettle.intake.unpack import find_files
from semsettle.journal.entries import Entry, canonical
from semsettle.journal.records import Load, Part
from semsettle.workspace.files import Files, digest_in, sha256
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import sync


@dataclass(frozen=True)
class Loaded:
    """What became of one file."""

    name: str
    load: Load | None
    """None for a file with no rows, such as an unused template. In a dry run, a new one is not in the journal."""
    is_new: bool = False
    notes: Sequence[str] = ()
    """How the file was read, and what it changed."""


@dataclass(frozen=True)
class _Candidate:
    """A file that has been read, and is not yet stored."""

    path: Path
    copy: Path
    digest: str
    options: Options
    reading: Reading = field(default_factory=Reading)

    @property
    def is_empty(self) -> bool:
        return not (self.reading.drafts or self.reading.replacements)

    def body(self, original: str, references: Sequence[str]) -> dict[str, Any]:
        pairs = zip(self.reading.drafts, references, strict=True)
        return {
            "name": self.path.name,
            "original": original,
            "options": self.options.given(),
            "folds_labels": True,
            "parts": [asdict(Part(draft.dataset, file, draft.rows, draft.span)) for draft, file in pairs],
            "replacements": [asdict(claim) for claim in self.reading.replacements],
        }

    def foresee(self, number: int) -> Load:
        """The load that this would be. Its parts name their drafts."""
        body = self.body(f"originals/{self.digest}", [str(draft.file) for draft in self.reading.drafts])
        return Load.read(Entry(number, "load", "", "", canonical(body), "", ""))

    def keep(self, files: Files, code: Mapping[str, Any]) -> dict[str, Any]:
        """Store the file and its rows, and return the journal entry that would put them in force."""
        references = [files.keep(draft.file, f"tables/{draft.dataset}") for draft in self.reading.drafts]
        return {**self.body(files.keep(self.copy, "originals", self.digest), references), **code}


def load_files(
    workspace: Workspace,
    paths: Sequence[Path],
    options: Options,
    progress: Callable[[str], None],
    *,
    dry_run: bool = False,
) -> list[Loaded]:
    before = workspace.snapshot()
    if not dry_run:
        workspace.require_key(before)
    with workspace.files.scratch() as folder:
        candidates, refusals = [], []
        for number, path in enumerate(find_files(paths)):
            progress(f"Reading {path}")
            try:
                candidates.append(_read(before, path, folder / str(number), options))
            except Refusal as refusal:
                refusals.append(str(refusal))
        if refusals:
            raise Refusal("\n".join(refusals))
        foreseen = _foresee(before, candidates)
        if dry_run:
            return foreseen
        code = {} if all(candidate.is_empty for candidate in candidates) else workspace.files.keep_code()
        bodies = [None if candidate.is_empty else candidate.keep(workspace.files, code) for candidate in candidates]
    outcomes = []
    with workspace.writing() as journal:
        for candidate, outcome, body in zip(candidates, foreseen, bodies, strict=True):
            known = _holder(workspace.snapshot(journal.entries).loads_in_force, candidate.digest, options)
            if known or not body:
                outcomes.append(Loaded(outcome.name, known or outcome.load))
            else:
                outcomes.append(Loaded(outcome.name, Load.read(journal.submit("load", body)), True, outcome.notes))
    return outcomes


def record(
    workspace: Workspace,
    dataset: str,
    *rows: Mapping[str, object],
    why: str | None = None,
    warnings: Sequence[str] = (),
) -> Load:
    """Put a decision in force, through the same path and checks as a loaded file.

    Its entry holds any reason, and the warnings, which a second person must see too.
    """
    name, options = f"{dataset}.csv", Options(dataset=dataset)
    with workspace.files.scratch() as folder:
        file = folder / "original"
        with file.open("w", newline="", encoding="utf-8") as text:
            csv.writer(text).writerows([rows[0].keys(), *(row.values() for row in rows)])
        reading = read_file(file, name, options, workspace.catalog, folder)
        candidate = _Candidate(Path(name), file, sha256(file), options, reading)
        body = candidate.keep(workspace.files, workspace.files.keep_code())
    remarks = {"why": why, "warnings": list(warnings)}
    return Load.read(workspace.submit("approval", body | {key: said for key, said in remarks.items() if said}))


def _read(before: Snapshot, path: Path, copy: Path, options: Options) -> _Candidate:
    """The copy is what gets read and kept, so the two agree even if the file is still changing."""
    size = shutil.copyfile(path, copy).stat().st_size
    originals = (before.files.path(load.original) for load in before.loads_in_force)
    may_be_known = any(not original.exists() or original.stat().st_size == size for original in originals)
    with ThreadPoolExecutor(1) as thread:
        digest = thread.submit(sha256, copy)
        if may_be_known and _holder(before.loads_in_force, digest.result(), options):
            return _Candidate(path, copy, digest.result(), options)
        thread.submit(sync, copy)  # While it is parsed, so that keeping it need not wait for the disk.
        reading = read_file(copy, str(path), options, before.catalog, copy.parent)
    refuse_far_readings(reading.drafts, str(path))
    return _Candidate(path, copy, digest.result(), options, reading)


def _foresee(before: Snapshot, candidates: Sequence[_Candidate]) -> list[Loaded]:
    """What would become of each file, loaded in turn."""
    drafts = {str(draft.file): draft.file for candidate in candidates for draft in candidate.reading.drafts}
    files, loads = Drafted(before.files.root, drafts), list(before.loads_in_force)
    outcomes = []
    for number, candidate in enumerate(candidates, before.entries[-1].id + 1):
        known, reading = _holder(loads, candidate.digest, candidate.options), candidate.reading
        if known or candidate.is_empty:
            outcomes.append(Loaded(str(candidate.path), known))
            continue
        load = candidate.foresee(number)
        changes = [
            describe_change(before.catalog.dataset(name), load, loads, reading.dropped[name], files)
            for name in load.datasets
        ]
        warnings = coarser_prices(before.catalog, load, loads, files)
        outcomes.append(Loaded(str(candidate.path), load, True, [*reading.notes, *changes, *warnings]))
        loads.append(load)
    return outcomes


def _holder(loads: Sequence[Load], digest: str, options: Options) -> Load | None:
    """The load that has these bytes, read with these options."""
    return next((load for load in loads if options.match(load.options) and digest_in(load.original) == digest), None)
