"""Who is enrolled, and the two-person rule. Writing an entry and verifying it ask the same `objection`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Self

from semsettle.journal.entries import WITHHELD, Entry
from semsettle.journal.openssh import PUBLIC_KEY
from semsettle.journal.records import DRAFT, LEDGER, PREPARED, RELEASES, Load, Run, content_of, kind_of

ENROLMENT, RETIREMENT, CONTROL, REJECTION = "enrolment", "retirement", "control", "rejection"
KEY_KINDS = (ENROLMENT, RETIREMENT, CONTROL)
GUARDED = (
    "charge_factors",
    "decisions",
    "generator_rates",
    "parameters",
    "participants",
    "pso_decisions",
    "ress_terms",
    "working_days",
    "write_offs",
)
"""The datasets that one person may not load. Each sets a rule, a decision or a bank account, or gives up a debt."""
LOADED_BY = "loaded_by"
"""The field of a machine's draft that lists its `loaders`, since a pack withholds what they are worked out from."""
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._@+-]{0,63}")


class Role(StrEnum):
    PREPARER = "preparer"
    RELEASER = "releaser"
    """Prepares too, and releases what others prepared."""
    MACHINE = "machine"
    """The calendar, the inbox and the web interface."""


@dataclass(frozen=True)
class Person:
    name: str
    role: Role
    key: str
    enrolled_in: int
    ended_in: int | None = None
    """The entry that retired this key, or gave its holder another key or role."""


@dataclass
class Control:
    """The state after the entries taken so far."""

    enrolled: list[Person] = field(default_factory=list)
    since: int | None = None
    """The entry that turned two-person control on."""
    guarded: frozenset[str] = frozenset()
    """As that entry lists them, so that a release which guards more finds no fault in older entries."""
    entries: dict[int, Entry] = field(default_factory=dict)
    closed: dict[int, Entry] = field(default_factory=dict)
    """By draft, the entry that released or rejected it."""

    @classmethod
    def after(cls, entries: Iterable[Entry]) -> Self:
        control = cls()
        for entry in entries:
            control.take(entry)
        return control

    @property
    def people(self) -> dict[str, Person]:
        """Those whose keys count now."""
        return {person.name: person for person in self.enrolled if person.ended_in is None}

    @property
    def roster(self) -> dict[str, list[str]]:
        return {name: [person.role, person.key] for name, person in self.people.items()}

    @property
    def open_drafts(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.kind == PREPARED and entry.id not in self.closed]

    def take(self, entry: Entry) -> None:
        if entry.kind == WITHHELD:
            return
        self.entries[entry.id], body = entry, entry.body
        if (draft := body["draft"] if entry.kind == REJECTION else body.get(RELEASES)) is not None:
            self.closed.setdefault(draft, entry)
        if entry.kind in (ENROLMENT, RETIREMENT):
            self.enrolled = self._enrolled_after(entry)
        elif entry.kind == CONTROL:
            self.since, self.guarded = self.since or entry.id, self.guarded.union(body["guarded"])

    def must_sign(self, kind: str) -> bool:
        """Turning control on is itself signed, which shows that two people hold their keys."""
        return self.since is not None or kind == CONTROL

    def needs_two(self, kind: str, body: Mapping[str, Any]) -> bool:
        if not self.must_sign(kind):
            return False
        if kind == "load":
            return any(piece["dataset"] in self.guarded for piece in (*body["parts"], *body["replacements"]))
        return body["run_type"] != DRAFT if kind == "run" else kind != REJECTION

    def objection(self, entry: Entry) -> str | None:
        """Why an entry may not come next, if its signature is good."""
        return next(self._objections(entry), None)

    def obstacle(self, draft: Entry) -> str | None:
        """Why nobody can release a draft."""
        if closer := self.closed.get(draft.id):
            what = "rejected" if closer.kind == REJECTION else "released"
            return f"draft {draft.id} was {what} by {closer.who}, in entry {closer.id}"
        if self.must_sign(kind_of(draft)):
            if draft.signature is None:
                return f"draft {draft.id} was prepared before two-person control began"
            if not (preparer := self.people.get(draft.who)) or preparer.enrolled_in > draft.id:
                return f"the key with which {draft.who} prepared draft {draft.id} has been retired"
        return next(self._key_objections(draft), None)

    def refusal_of(self, name: str, draft: Entry) -> str | None:
        """Why this enrolled person cannot release a draft that somebody can."""
        if name == draft.who:
            return f"{name} prepared draft {draft.id}, so another person must release it"
        if (role := self.people[name].role) is not Role.RELEASER:
            return f"{name} is enrolled as a {role}, and only a releaser can release a draft"
        if own := draft.body.get(LOADED_BY, {}).get(name):
            return f"draft {draft.id} rests on load {own}, which {name} made, so another person must release it"
        return None

    def loaders(self, run: Run) -> dict[str, int]:
        """Who stands behind a machine's run, each with a load that they signed alone.

        That is any load that it reads for its own period, or that no released run of its stage has read before.
        """
        earlier = (Run.read(entry) for entry in self.closed.values() if entry.kind == "run")
        seen = {n for other in earlier if other.stage == run.stage for pin in other.pins.values() for n in pin.entries}
        return {
            entry.who: entry.id
            for table, pin in run.pins.items()
            for entry in (self.entries[number] for number in pin.entries)
            if entry.kind == "load" and entry.signature and RELEASES not in entry.body and entry.who != run.entry.who
            if entry.id not in seen or Load.read(entry).touches(table, run.period.span)
        }

    def _objections(self, entry: Entry) -> Iterator[str]:
        kind, body = kind_of(entry), entry.body
        if self.must_sign(kind):
            if entry.who not in self.people:
                yield f"{entry.who} has no key that is enrolled and not retired"
            if self.people[entry.who].role is Role.MACHINE and not self._is_machine_work(entry):
                yield f"{entry.who} is a machine's key, and only a person can prepare or release this"
            if entry.kind != PREPARED and RELEASES not in body and self.needs_two(kind, body):
                yield f"it needs two people, and rests on the word of {entry.who} alone"
        if entry.kind == REJECTION or RELEASES in body:
            yield from self._closing_objections(entry)
        yield from self._key_objections(entry)

    def _is_machine_work(self, entry: Entry) -> bool:
        """Nobody knows who is behind a machine's key. That person could release it too, so it takes no decision."""
        if kind_of(entry) == "run" and RELEASES not in entry.body:
            run = Run.read(entry)
            return run.run_type == DRAFT or not (run.waivers or LEDGER in run.arguments)
        return entry.kind == "load" and RELEASES not in entry.body

    def _closing_objections(self, entry: Entry) -> Iterator[str]:
        number = entry.body["draft" if entry.kind == REJECTION else RELEASES]
        draft = self.entries.get(number)
        if not draft or draft.kind != PREPARED:
            yield f"entry {number} is not a draft"
        elif entry.kind == REJECTION:
            yield from [str(self.obstacle(draft))] * (draft.id in self.closed)
        elif why := self.obstacle(draft) or (self.must_sign(entry.kind) and self.refusal_of(entry.who, draft)):
            yield why
        elif (entry.kind, _unnumbered(entry)) != (kind_of(draft), _unnumbered(draft)):
            yield f"it is not what draft {number} showed"

    def _key_objections(self, entry: Entry) -> Iterator[str]:
        kind, body = kind_of(entry), entry.body
        if kind == ENROLMENT:
            yield from self._enrolment_objections(body["name"], body["role"], body["key"])
        elif kind == RETIREMENT and body["name"] not in self.people:
            yield f"{body['name']} is not enrolled. `semsettle show people` lists those who are"
        elif kind == CONTROL and self.since:
            yield f"two-person control has been on since entry {self.since}"
        elif kind == CONTROL and body["people"] != self.roster:
            yield "the people enrolled are no longer those that it lists"
        if kind in KEY_KINDS and self.must_sign(kind):
            roles = [person.role for person in self._enrolled_after(entry) if person.ended_in is None]
            if Role.RELEASER not in roles or len(roles) - roles.count(Role.MACHINE) < 2:
                yield "two-person control needs two people, of whom one is a releaser. First `semsettle enrol` another"

    def _enrolment_objections(self, name: str, role: str, key: str) -> Iterator[str]:
        if not _NAME.fullmatch(name):
            yield f"'{name}' is no name for a key. Use letters, digits and . _ @ + -, as in an e-mail address"
        if role not in list(Role) or not PUBLIC_KEY.fullmatch(key):
            yield "it gives no role or no public key"
        for person in self.enrolled:
            if person.name != name and person.name.lower() == name.lower():
                yield f"{name} differs from {person.name} only in capitals"
            if person.key == key and person.name != name:
                yield f"that key was enrolled for {person.name}. Each person needs a key of their own"
        held, now = [person for person in self.enrolled if person.key == key], self.people.get(name)
        if held and not (now and now.key == key):
            yield f"that key was retired by entry {held[-1].ended_in}. Make a new one"
        if now and (now.key, now.role) == (key, role):
            yield f"{name} is already enrolled with that key and role"

    def _enrolled_after(self, entry: Entry) -> list[Person]:
        body, ending = entry.body, self.people.get(entry.body.get("name"))
        enrolled = [replace(person, ended_in=entry.id) if person is ending else person for person in self.enrolled]
        if kind_of(entry) == ENROLMENT:
            enrolled.append(Person(body["name"], Role(body["role"]), body["key"], entry.id))
        return enrolled


def _unnumbered(entry: Entry) -> dict[str, Any]:
    """Releasing a run numbers its documents, which gives them another file. `verify` compares the two files' rows."""
    content = content_of(entry)
    if kind_of(entry) == "run":
        tables = Run.read(entry).tables.items()
        content["tables"] = {name: t if t.series is None else (t.rows, t.figures) for name, t in tables}
    return content
