"""The chain of entries. Each holds the hash of the one before."""

import getpass
import hashlib
import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from itertools import pairwise
from typing import Any

from semsettle.errors import Refusal

NO_HASH = "0" * 64
SIGNATURE = "signature"
WITHHELD = "withheld"
"""The kind that stands for an entry of which a pack gives only the hashes."""


@dataclass(frozen=True)
class Entry:
    id: int
    kind: str
    at: str
    who: str
    text: str
    """What happened, as JSON. The hash is of this text, so it is never written again."""
    previous: str
    hash: str

    @cached_property
    def body(self) -> Any:
        return json.loads(self.text)

    @cached_property
    def digest(self) -> str:
        """The hash of what the entry says. With this alone, the chain can be followed past it."""
        return text_hash(canonical([self.id, self.kind, self.at, self.who, self.text]))

    @property
    def is_intact(self) -> bool:
        return self.hash == link(self.previous, self.digest)

    @property
    def signature(self) -> str | None:
        found: str | None = self.body.get(SIGNATURE)
        return found

    @property
    def message(self) -> bytes:
        """What is signed: all that the entry says, and the hash that stands for all before it."""
        said = {key: value for key, value in self.body.items() if key != SIGNATURE}
        return canonical([self.id, self.kind, self.at, self.who, said, self.previous]).encode()

    def signed(self, signature: str) -> "Entry":
        return _linked(replace(self, text=canonical(self.body | {SIGNATURE: signature})))


def canonical(value: Any) -> str:
    """JSON written the same way every time, so that it can be hashed."""
    return json.dumps(value, sort_keys=True, separators=(",", ":"), default=str)


def text_hash(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def link(previous: str, digest: str) -> str:
    """An entry's hash, which stands for it and for all before it."""
    return text_hash(f"{previous}{digest}")


def entry_after(last: Entry | None, kind: str, body: Any, who: str | None = None) -> Entry:
    now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    number, previous = (last.id + 1, last.hash) if last else (1, NO_HASH)
    return _linked(Entry(number, kind, now, who or user(), canonical(body), previous, ""))


def _linked(entry: Entry) -> Entry:
    return replace(entry, hash=link(entry.previous, entry.digest))


def clock_warnings(entries: Sequence[Entry]) -> Iterator[str]:
    """Each entry that is stamped before the one that it follows."""
    for earlier, later in pairwise(entry for entry in entries if entry.kind != WITHHELD):
        if str(later.at) < str(earlier.at):  # A damaged journal may hold anything.
            yield (
                f"Warning: entry {later.id} is stamped {later.at}, before entry {earlier.id} ({earlier.at}). "
                "One of the two clocks was wrong. Check the machine's time, and the dates of any run made then."
            )


def breaks(entries: Sequence[Entry], end: tuple[int, str] | None = None) -> Iterator[tuple[str, str]]:
    """Each place at which a chain is broken, and how. `end` is an entry that it is known to have reached."""
    last_id, last_hash, last_intact = 0, NO_HASH, True
    for entry in entries:
        intact = entry.is_intact
        if entry.id > last_id + 1:
            yield _numbers(last_id + 1, entry.id - 1), "missing"
        elif intact and last_intact and entry.previous != last_hash:
            yield f"entry {last_id or 1}", f"rewritten: entry {entry.id} was made after a different one"
        if not intact:
            yield f"entry {entry.id}", "changed: it does not match its hash"
        last_id, last_hash, last_intact = entry.id, entry.hash, intact
    if end and isinstance(end[0], int) and end[0] > last_id:
        yield _numbers(last_id + 1, end[0]), "missing from the end"
    elif end and end[0] == last_id and last_intact and end[1] != last_hash:
        yield f"entry {last_id}", "rewritten: the journal ended with a different one"


def require_unbroken(entries: Sequence[Entry], end: tuple[int, str] | None = None) -> None:
    for place, how in breaks(entries, end):
        raise Refusal(
            f"The journal is damaged ({place}: {how}). `semsettle verify` lists the damage. Restore it from a backup."
        )


def _numbers(first: int, last: int) -> str:
    return f"entry {first}" if first == last else f"entries {first} to {last}"


def user() -> str:
    try:
        return os.environ.get("SEMSETTLE_USER") or getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return "unknown"
