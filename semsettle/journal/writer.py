"""The one way to add to a journal. It signs each entry, and makes a draft of what needs a second person."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from semsettle.errors import Refusal
from semsettle.journal.control import GUARDED, LOADED_BY, Control, Person, Role
from semsettle.journal.entries import Entry, clock_warnings, entry_after
from semsettle.journal.openssh import Key, is_signed_by
from semsettle.journal.records import PREPARED, PREPARES, RELEASES, Run, content_of, kind_of

if TYPE_CHECKING:
    from semsettle.journal.transaction import Transaction

KEY_VARIABLE, MACHINE_KEY_VARIABLE = "SEMSETTLE_KEY", "SEMSETTLE_MACHINE_KEY"


class AwaitsRelease(Exception):
    """What was asked for is in the journal as a draft, so the caller must not go on as if it were in force."""

    def __init__(self, draft: Entry) -> None:
        super().__init__(f"Draft {draft.id} waits for a second person.")
        self.draft = draft


def in_force(entry: Entry) -> Entry:
    """Call it once the transaction is over, or the draft would be lost with it."""
    if entry.kind == PREPARED:
        raise AwaitsRelease(entry)
    return entry


def signer(control: Control, *, is_machine: bool) -> tuple[Person, Key]:
    """A server never uses the key of the person who started it, since anyone who reaches it could sign as them."""
    variable = MACHINE_KEY_VARIABLE if is_machine else KEY_VARIABLE
    if not (path := os.environ.get(variable)):
        whose = "the key that is enrolled for the calendar and the web interface" if is_machine else "your enrolled key"
        raise Refusal(f"Under two-person control each entry is signed. Set {variable} to the file of {whose}.")
    key = Key.at(Path(path).expanduser().absolute())
    person = next((person for person in reversed(control.enrolled) if person.key == key.public), None)
    if person is None:
        raise Refusal(f"The key {path} is not enrolled. Set {variable} to one that `semsettle show people` lists.")
    if person.ended_in:
        raise Refusal(
            f"The key {path}, of {person.name}, was retired by entry {person.ended_in}. Have a new one enrolled."
        )
    if is_machine and person.role is not Role.MACHINE:
        raise Refusal(f"{variable} names the key of {person.name}. Give it one that is enrolled with --role machine.")
    return person, key


class Writer:
    def __init__(self, transaction: "Transaction", warn: Callable[[str], None], *, is_machine: bool) -> None:
        self._transaction, self._warn, self._is_machine = transaction, warn, is_machine
        self.control = Control.after(transaction.entries)
        self.control.guarded = self.control.guarded.union(GUARDED)

    @property
    def entries(self) -> Sequence[Entry]:
        return self._transaction.entries

    def submit(self, kind: str, body: Mapping[str, Any], *, hold: bool = False) -> Entry:
        """Add an entry, or else a draft of it. A load that already waits is not drafted twice."""
        if not (hold or self.control.needs_two(kind, body)):
            return self._add(kind, body)
        asked = entry_after(None, PREPARED, {**body, PREPARES: kind})
        for draft in self.control.open_drafts if kind == "load" else ():
            if (kind_of(draft), content_of(draft)) == (kind, content_of(asked)) and not self.control.obstacle(draft):
                return draft
        return self._add(PREPARED, asked.body)

    def release(self, draft: Entry, **numbered: Any) -> Entry:
        """Put a draft in force, with any fields that numbering its documents has changed."""
        return self._add(kind_of(draft), content_of(draft) | numbered | {RELEASES: draft.id})

    def _add(self, kind: str, body: Mapping[str, Any]) -> Entry:
        last, is_signed = self.entries[-1], self.control.must_sign(body.get(PREPARES, kind))
        person, key = signer(self.control, is_machine=self._is_machine) if is_signed else (None, None)
        entry = entry_after(last, kind, body, person.name if person else None)
        if person and person.role is Role.MACHINE and body.get(PREPARES) == "run":
            entry = entry_after(last, kind, {**body, LOADED_BY: self.control.loaders(Run.read(entry))}, person.name)
        if why := self.control.objection(entry):
            raise Refusal(f"Nothing was changed: {why}.")
        if key:
            entry = entry.signed(signature := key.sign(entry.message))
            if not is_signed_by(key.public, entry.message, signature):
                raise Refusal(f"Nothing was changed: {key.file} is not the other half of the .pub file beside it.")
        self._transaction.extend([entry])
        self.control.take(entry)
        for warning in clock_warnings([last, entry]):
            self._warn(warning)
        return entry
