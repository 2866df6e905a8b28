"""What journal entries say: loads and runs. Their JSON forms are part of the workspace format."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any, Self

from semsettle.calendar import Period, Span, parse_period
from semsettle.journal.entries import SIGNATURE, Entry
from semsettle.parameters import Setting

LOAD_KINDS = ("load", "approval")
DRAFT = "indicative"
"""The type of run that issues nothing and counts nowhere."""
LEDGER = "ledger"
"""The argument by which a run names another stage's table of documents. Its own documents join that table."""
PREPARED = "draft"
"""The kind of entry that holds another, which counts for nothing until someone releases it."""
PREPARES, RELEASES = "prepares", "releases"
"""The fields that give a draft's kind, and the draft that an entry puts in force."""
GX_FILES = ("suite_file", "validation_file")
"""The fields that name a run's suite and its result, as Great Expectations writes them. Release 1.0.0 had neither."""


def kind_of(entry: Entry) -> str:
    """An entry's kind, or that of the entry which it prepares."""
    return str(entry.body[PREPARES]) if entry.kind == PREPARED else entry.kind


def content_of(entry: Entry) -> dict[str, Any]:
    """What a draft and its release both say."""
    return {key: value for key, value in entry.body.items() if key not in (PREPARES, RELEASES, SIGNATURE)}


def document_number(prefix: str, number: int) -> str:
    return f"{prefix}{number:07}"


def _span(body: Mapping[str, str]) -> Span:
    return Span(date.fromisoformat(body["first"]), date.fromisoformat(body["last"]))


@dataclass(frozen=True)
class Code:
    """What made a load or a run. Release 1.0.0 recorded only its version, and that only for runs."""

    version: str
    source_file: str | None
    """All the source, as JSON. The file's hash identifies it."""
    frameworks: Mapping[str, str]

    @classmethod
    def read(cls, body: Mapping[str, Any]) -> Self:
        return cls(body.get("version", "1.0.0"), body.get("source_file"), body.get("frameworks", {}))

    @property
    def source_hash(self) -> str | None:
        return None if self.source_file is None else PurePosixPath(self.source_file).stem

    @property
    def files(self) -> list[str]:
        return [] if self.source_file is None else [self.source_file]


@dataclass(frozen=True)
class Part:
    """Rows of one dataset from one load, in one Parquet file."""

    dataset: str
    file: str
    rows: int
    span: Span
    """The days in which its keys lie."""


@dataclass(frozen=True)
class Replacement:
    """A load's claim to be the whole of a dataset over some days."""

    dataset: str
    span: Span
    version: str | None
    """The load's version of the readings. Rows of a later one are not replaced."""


@dataclass(frozen=True)
class Load:
    """One file put in force. Its id is its number in the journal."""

    entry: Entry
    name: str
    original: str
    options: Mapping[str, Any]
    parts: tuple[Part, ...]
    replacements: tuple[Replacement, ...]
    code: Code

    @classmethod
    def read(cls, entry: Entry) -> Self:
        body = entry.body
        parts = tuple(Part(**part | {"span": _span(part["span"])}) for part in body["parts"])
        claims = tuple(Replacement(**claim | {"span": _span(claim["span"])}) for claim in body["replacements"])
        return cls(entry, body["name"], body["original"], body["options"], parts, claims, Code.read(body))

    @property
    def id(self) -> int:
        return self.entry.id

    @property
    def label(self) -> str:
        return f"load {self.id}, {self.name}"

    @property
    def folds_labels(self) -> bool:
        """Whether it replaces earlier rows whose label differs only in capitals or spacing. Those of 1.0.0 do not."""
        return bool(self.entry.body.get("folds_labels"))

    @property
    def pieces(self) -> tuple[Part | Replacement, ...]:
        return *self.parts, *self.replacements

    @property
    def datasets(self) -> list[str]:
        return sorted({piece.dataset for piece in self.pieces})

    @property
    def files(self) -> list[str]:
        return [self.original, *(part.file for part in self.parts), *self.code.files]

    def place(self, sheet: str | None) -> str:
        """The file's name, with that of a sheet or a member in it."""
        return f"{self.name}, {sheet}" if sheet else self.name

    def touches(self, dataset: str, span: Span) -> bool:
        return any(piece.dataset == dataset and piece.span.overlaps(span) for piece in self.pieces)


@dataclass(frozen=True)
class Pin:
    """The loads or runs that gave a table's rows over some days."""

    span: Span
    entries: tuple[int, ...]

    def joined(self, other: "Pin") -> "Pin":
        return Pin(self.span.joined(other.span), tuple(sorted({*self.entries, *other.entries})))


@dataclass(frozen=True)
class Plan:
    """All that decides a run's figures, other than the rules' code. A plan can be computed again."""

    stage: str
    period: Period
    run_type: str | None
    run_date: date
    dates: Mapping[str, date | list[date]]
    waivers: Mapping[str, str]
    pins: Mapping[str, Pin]
    settings: tuple[Setting, ...]
    warnings: tuple[str, ...] = ()
    arguments: Mapping[str, str] = field(default_factory=dict)
    """Any other text that its models read from the request, such as the document to cancel."""

    def body(self) -> dict[str, Any]:
        """The plan as its run's entry holds it. Settings are kept in a file of their own."""
        return {key: value for key, value in asdict(self).items() if key != "settings"} | {"period": str(self.period)}


@dataclass(frozen=True)
class Sealed:
    """One table of one run."""

    file: str
    rows: int
    figures: Mapping[str, str]
    first_number: int | None = None
    """Of a table of documents, the next number that its usual series had."""
    series: Mapping[str, Sequence[int]] | None = None
    """Of a table of documents, the first and last number issued, by prefix. Release 1.0.0 did not record this."""

    def body(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if key != "series" or value is not None}


@dataclass(frozen=True)
class Run:
    """One period of one stage, sealed. Its id is its number in the journal."""

    entry: Entry
    stage: str
    period: Period
    run_type: str | None
    run_date: date
    waivers: Mapping[str, str]
    tables: Mapping[str, Sealed]
    settings_file: str
    checks_file: str
    rules_file: str
    """The models, tests, macros, expectations and contracts that made it."""
    code: Code

    @classmethod
    def read(cls, entry: Entry) -> Self:
        body = entry.body
        return cls(
            entry=entry,
            stage=body["stage"],
            period=parse_period(body["period"]),
            run_type=body["run_type"],
            run_date=date.fromisoformat(body["run_date"]),
            waivers=body["waivers"],
            tables={name: Sealed(**table) for name, table in body["tables"].items()},
            settings_file=body["settings_file"],
            checks_file=body["checks_file"],
            rules_file=body["rules_file"],
            code=Code.read(body),
        )

    @property
    def id(self) -> int:
        return self.entry.id

    @property
    def label(self) -> str:
        return f"run {self.id}, {self.stage} {self.period}"

    @property
    def is_draft(self) -> bool:
        return self.run_type == DRAFT or self.is_prepared

    @property
    def is_prepared(self) -> bool:
        """Whether it is a draft that can be released. Its documents have no numbers."""
        return self.entry.kind == PREPARED

    @property
    def pins(self) -> dict[str, Pin]:
        return {name: Pin(_span(p["span"]), tuple(p["entries"])) for name, p in self.entry.body["pins"].items()}

    @property
    def dates(self) -> dict[str, date | list[date]]:
        read = date.fromisoformat
        return {
            name: [read(day) for day in days] if isinstance(days, list) else read(days)
            for name, days in self.entry.body["dates"].items()
        }

    @cached_property
    def issued_on(self) -> date:
        """The earliest date that its documents bear. Each operator has a timetable of its own."""
        days = self.entry.body["dates"]
        dated = [date.fromisoformat(days[name]) for name in days if name.startswith("invoice_date")]
        return min(dated, default=self.run_date)

    @property
    def arguments(self) -> dict[str, str]:
        return dict(self.entry.body.get("arguments", {}))

    @property
    def own_tables(self) -> dict[str, Sealed]:
        """Its tables, without any of another stage that it adds to."""
        return {name: table for name, table in self.tables.items() if name != self.arguments.get(LEDGER)}

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(self.entry.body["warnings"])

    @property
    def figures(self) -> dict[str, str]:
        return {name: value for table in self.tables.values() for name, value in table.figures.items()}

    @property
    def files(self) -> list[str]:
        return [
            self.settings_file,
            self.checks_file,
            self.rules_file,
            *(self.entry.body[field] for field in GX_FILES if field in self.entry.body),
            *self.code.files,
            *(t.file for t in self.tables.values()),
        ]
