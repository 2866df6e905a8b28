"""Write-once files, named by the SHA-256 of their bytes."""

import hashlib
import json
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from uuid import uuid4

import duckdb

from semsettle import __version__
from semsettle.errors import Refusal
from semsettle.journal.entries import canonical
from semsettle.source import installed_frameworks, installed_json
from semsettle.writing import sync

_REFERENCE = re.compile(r"(?:originals|evidence|tables/[a-z0-9_]+)/([0-9a-f]{64})(?:\.json|\.parquet)?")


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_reference(text: str) -> bool:
    return bool(_REFERENCE.fullmatch(text))


def digest_in(reference: str) -> str:
    """The hash that a stored file must have."""
    if not (found := _REFERENCE.fullmatch(reference)):
        raise Refusal(f"The journal names {reference!r}, which is no stored file. Restore it from a backup.")
    return found[1]


@dataclass(frozen=True)
class Files:
    """The files under a root. The journal refers to each by its path from that root."""

    root: Path

    def path(self, reference: str) -> Path:
        digest_in(reference)
        return self.root / reference

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A private folder on the same disk, from which a file can be kept by renaming it."""
        parent = self.root / "scratch"
        parent.mkdir(exist_ok=True)
        # A process holds its folder's lock until it dies, so a folder whose lock is free was left by a kill.
        for left in [path for path in parent.iterdir() if path.is_dir()]:
            with suppress(OSError), _owning(left):
                pass
        with _owning(parent / uuid4().hex) as folder:
            folder.mkdir()
            try:
                yield folder
            except duckdb.IOException as error:
                raise Refusal(
                    f"Cannot write in {self.root}, so nothing was changed. {error}\nCheck the disk's space."
                ) from error

    def damage(self, reference: str) -> str | None:
        """What is wrong with a stored file, if anything."""
        path = self.path(reference)
        try:
            if not path.is_file():
                return "missing"
            return None if sha256(path) == digest_in(reference) else "changed: it does not match its hash"
        except OSError as error:
            return f"unreadable: {error.strerror}"

    def require_intact(self, references: Iterable[str]) -> None:
        for reference in sorted(set(references)):
            if damage := self.damage(reference):
                raise Refusal(f"{reference} is {damage}. Restore it from a backup, then run `semsettle verify`.")

    def keep(self, file: Path, folder: str, digest: str | None = None) -> str:
        """Move a finished file into the store, durably, and return its reference. `digest` saves hashing it again."""
        digest = digest or sha256(file)
        reference = f"{folder}/{digest}{file.suffix}"
        target = self.path(reference)
        if not (target.exists() and sha256(target) == digest):
            target.parent.mkdir(parents=True, exist_ok=True)
            sync(file)
            file.chmod(0o444)
            file.replace(target)
        return self._made_durable(reference)

    def _made_durable(self, reference: str) -> str:
        """Also for a file that was there: whoever put it there may have died before this step."""
        for parent in Path(reference).parents:
            sync(self.root / parent)
        return reference

    def keep_json(self, value: Any) -> str:
        return self._keep_evidence(canonical(value))

    def _keep_evidence(self, text: str) -> str:
        digest = hashlib.sha256(content := text.encode("ascii")).hexdigest()
        if not self.damage(reference := f"evidence/{digest}.json"):
            return self._made_durable(reference)
        with self.scratch() as folder:
            (file := folder / "evidence.json").write_bytes(content)
            return self.keep(file, "evidence", digest)

    def keep_code(self) -> dict[str, Any]:
        """Store the installed source, and return the fields by which an entry names the code that made it."""
        source_file = self._keep_evidence(installed_json())
        return {"version": __version__, "source_file": source_file, "frameworks": installed_frameworks()}

    def read_json(self, reference: str) -> Any:
        try:
            return json.loads(self.path(reference).read_bytes())
        except (OSError, ValueError) as error:
            raise Refusal(f"{reference} is missing or damaged. Restore it from a backup.") from error


@dataclass(frozen=True)
class Overlay(Files):
    """Fresh files, in front of those that are stored."""

    stored: Files

    def path(self, reference: str) -> Path:
        fresh = super().path(reference)
        return fresh if fresh.exists() else self.stored.path(reference)


@contextmanager
def _owning(folder: Path) -> Iterator[Path]:
    """Hold a scratch folder's lock, then remove both. Raises TimeoutError if another holds it."""
    from filelock import FileLock  # Slow to import, and readers never come here.

    lock = folder.with_name(f"{folder.name}.lock")
    with FileLock(lock, timeout=0):
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)
            lock.unlink(missing_ok=True)
