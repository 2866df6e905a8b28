"""The register of what was written under `documents/`: each file's hash, and the journal entry that it rests on.

A file is entered before it appears, and no line is ever removed. So a crash leaves at most a line with no file, and
a file that was written twice, by two releases, is right in either form.
"""

import csv
import fcntl
import hashlib
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import astuple, dataclass, fields
from functools import cached_property
from pathlib import Path
from typing import TextIO

from semsettle.documents.storage import writing
from semsettle.journal.entries import Entry
from semsettle.writing import sync

DOCUMENTS, REGISTER = "documents", "register.csv"
WRITTEN, FOUND = "written", "found"
_HASH = re.compile("[0-9a-f]{64}")


@dataclass(frozen=True)
class Record:
    path: str
    """From `documents/`."""
    bytes: int
    sha256: str
    origin: str
    """`written`, or `found` for a file that was there before it was entered."""
    entry: int
    journal_head: str


@dataclass(frozen=True)
class Register:
    folder: Path
    """The workspace's `documents/`."""

    @cached_property
    def records(self) -> dict[str, list[Record]]:
        """By path. A line that cannot be read is as good as absent."""
        records = defaultdict(list)
        with suppress(OSError):
            for line in (self.folder / REGISTER).read_text(encoding="utf-8", errors="replace").splitlines():
                with suppress(ValueError, csv.Error):
                    [(path, size, digest, origin, entry, head)] = csv.reader([line])
                    if _HASH.fullmatch(digest) and _HASH.fullmatch(head):
                        records[path].append(Record(path, int(size), digest, origin, int(entry), head))
        return dict(records)

    def expect(self, target: Path, content: bytes, entry: Entry) -> None:
        """Enter a file that is about to be written."""
        path, digest = target.relative_to(self.folder).as_posix(), hashlib.sha256(content).hexdigest()
        self.add([Record(path, len(content), digest, WRITTEN, entry.id, entry.hash)])

    def add(self, records: Iterable[Record]) -> None:
        if not (new := [record for record in records if record not in self.records.get(record.path, ())]):
            return
        with self.locked() as file:
            lines = csv.writer(file, lineterminator="\n")
            if not (size := os.fstat(file.fileno()).st_size):
                lines.writerow(field.name for field in fields(Record))
            elif os.pread(file.fileno(), 1, size - 1) != b"\n":  # A crash cut the last line short.
                file.write("\n")
            lines.writerows(map(astuple, new))
            file.flush()
            sync(self.folder / REGISTER)
        for record in new:
            self.records.setdefault(record.path, []).append(record)

    @contextmanager
    def locked(self) -> Iterator[TextIO]:
        """Wait to be the only one who adds to the register or sets damaged files aside."""
        with writing(self.folder / REGISTER) as path, path.open("a+", encoding="utf-8", newline="") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield file
