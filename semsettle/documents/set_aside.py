"""Moving a wrong file out of the way. It may be the only copy of what was sent, so it is never deleted."""

import os
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from semsettle.documents.document import NAME
from semsettle.documents.register import DOCUMENTS
from semsettle.errors import Refusal, counted, listing
from semsettle.journal.records import Run, document_number
from semsettle.writing import sync

SET_ASIDE = "set-aside"
"""Under `documents/`. It has a folder for each occasion."""
_REASONS = "reasons.txt"


def set_aside(folder: Path, problems: Mapping[str, str]) -> str | None:
    """Move files from `documents/`, each given by its path there with what is wrong. Returns words for the user."""
    if not problems:
        return None
    lines = [f"{path}: {problem}" for path, problem in problems.items()]
    try:
        (folder / SET_ASIDE).mkdir(exist_ok=True)
        place = _new_folder(folder / SET_ASIDE)
        (place / _REASONS).write_text("\n".join([*lines, ""]), encoding="utf-8", errors="replace")
        for path in problems:
            (place / path).parent.mkdir(parents=True, exist_ok=True)
            if os.path.lexists(folder / path):
                shutil.move(folder / path, place / path)
        for parent in {(side / path).parent for side in (place, folder) for path in problems}:
            sync(parent)
    except OSError as error:
        raise Refusal(
            f"Cannot move these files from {folder} to its {SET_ASIDE}/: {error.strerror}.\n{listing(lines)}\n"
            "Check the disk's space and the folders' permissions, then try again."
        ) from error
    return f"Set aside {counted(len(lines), 'file')} in {place}:\n{listing(lines)}"


def make_way(root: Path, runs: Sequence[Run]) -> str | None:
    """Set aside whatever stands under the numbers that these runs take. Only a restored journal gives one out twice.

    Call it inside the transaction that seals them. No right file can have those numbers yet, and after a crash the
    runs are never in force beside the wrong ones.
    """
    taken = {str(run.id): run for run in runs} | {
        document_number(prefix, number): run
        for run in runs
        for sealed in run.tables.values()
        for prefix, (first, last) in (sealed.series or {}).items()
        for number in range(first, last + 1)
    }
    folder, problems = root / DOCUMENTS, {}
    for parent in [*folder.glob("*/"), *folder.glob("participants/*/")]:
        place = parent.relative_to(folder).as_posix()
        for path in (f"{place}/{name}" for name in _names(parent)):
            name = NAME.fullmatch(path)
            if name and (run := taken.get(name["number"] or name["entry"] or name["run"])):
                problems[path] = f"left from a lost run, under a number that run {run.id} has now taken"
    moved = set_aside(folder, dict(sorted(problems.items())))
    return moved and f"Warning: this journal is older than the documents. {moved}\nTell anyone who was sent them."


def _names(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)  # noqa: PTH208 - a Path for each of many thousands would slow every run.
    except OSError:
        return []


def _new_folder(parent: Path) -> Path:
    stamp = f"{datetime.now(UTC):%Y-%m-%dT%H%M%SZ}"
    for number in count(1):
        with suppress(FileExistsError):
            (place := parent / (f"{stamp}-{number}" if number > 1 else stamp)).mkdir()
            break
    return place
