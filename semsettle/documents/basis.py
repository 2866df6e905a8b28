"""What every document says of itself: who may read it, its run, and that run's warnings, waivers and assumptions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from enum import StrEnum

from semsettle.audit.notes import run_note
from semsettle.audit.tree import RunNote
from semsettle.documents import formatting
from semsettle.documents.page import Block, Facts, Grid, Heading, Notice, Page, Text
from semsettle.documents.source import Source
from semsettle.errors import first_few
from semsettle.journal.records import Run
from semsettle.parameters import ALWAYS
from semsettle.workspace.snapshot import Snapshot


class Reader(StrEnum):
    """Each value is the marking at the head of the page."""

    REGULATORS = "Confidential: for the regulators"
    PUBLIC = "For publication"
    PARTICIPANT = "Confidential: for the addressee"


def page_of(
    source: Source,
    reader: Reader,
    heads: tuple[str, str, str],
    body: Sequence[Block],
    behind: Sequence[Run] = (),
) -> Page:
    """A page under its issuer, title and subtitle. `behind` are earlier runs whose assumptions it also rests on."""
    snapshot, run = source.snapshot, source.run
    runs = list({each.id: each for each in (run, *behind)}.values())
    snapshot.files.require_intact(f for r in runs for f in (r.settings_file, r.checks_file, r.rules_file))
    notes = [run_note(snapshot, each) for each in runs]
    sealed = datetime.fromisoformat(run.entry.at).astimezone(UTC)
    facts = [
        ("Run", f"{_named(run)}, dated {formatting.day(run.run_date)}"),
        ("Sealed", f"{formatting.day(sealed)} at {sealed:%H:%M} UTC, by semsettle {run.code.version}"),
        ("Journal head", run.entry.hash),
        *([("Rests on runs", "; ".join(map(_named, runs[1:])))] if behind else []),
    ]
    cautions = [Notice(text) for each, note in zip(runs, notes, strict=True) for text in _cautions(each, note, reader)]
    settings, formulas = _assumed_settings(snapshot, notes), _assumed_formulas(snapshot, runs)
    basis: list[Block] = [Heading("Basis of this document"), Facts(facts), Heading("Warnings and waivers")]
    basis += cautions or [Text("None.")]
    basis.append(Heading("Assumptions"))
    if settings:
        basis.append(Grid(("Assumed setting", "Value", "Why it is an assumption"), settings, words=3))
    if formulas:
        basis.append(Grid(("Calculation", "What is assumed"), formulas, words=2))
    if not settings and not formulas:
        basis.append(Text("None."))
    return Page(*heads, reader.value, body, basis, f"Run {run.id} · journal head {run.entry.hash}")


def replacement(source: Source, what: str) -> list[Block]:
    """A notice that this document takes the place of an earlier run's, if it does."""
    earlier = source.replaces
    return [Notice(f"This replaces any {what} for the same period from run {earlier.id} or before.")] if earlier else []


def _named(run: Run) -> str:
    return f"{run.id} ({' '.join(filter(None, (run.stage, str(run.period), run.run_type)))})"


def _cautions(run: Run, note: RunNote, reader: Reader) -> Iterator[str]:
    """A check's findings and a waiver's reason can name any participant or price, so only regulators see them."""
    for warning in note.warnings:
        yield f"Warning on run {run.id}: {warning}"
    for found in note.checks:
        if found.status not in ("warned", "waived"):
            continue
        kind = "Waiver" if found.status == "waived" else "Warning"
        text = (
            f"{kind} on run {run.id}: the check {found.check} did not pass. It asks: “{' '.join(found.about.split())}”"
        )
        if reader is Reader.REGULATORS:
            text += f" Found: {first_few(found.problems, found.count, most=5, separator='; ')}."
            text += f" Reason for the waiver: {run.waivers[found.check]}" if kind == "Waiver" else ""
        else:
            text += " The details are recorded with the run, and may concern others."
        yield text


def _assumed_settings(snapshot: Snapshot, notes: Sequence[RunNote]) -> list[tuple[str, str, str]]:
    settings = list(dict.fromkeys(held.setting for note in notes for held in note.parameters))
    values = Counter(setting.name for setting in settings)
    rows = []
    for setting in (setting for setting in settings if setting.assumption):
        parameter = snapshot.catalog.parameters.get(setting.name)
        label = f"{parameter.about.rstrip('.')} ({setting.name})" if parameter else setting.name
        since = f" from {setting.valid_from}" if values[setting.name] > 1 and setting.valid_from != ALWAYS else ""
        rows.append((label, setting.value + since, setting.reference or "Loaded with no source"))
    return rows


def _assumed_formulas(snapshot: Snapshot, runs: Sequence[Run]) -> list[tuple[str, str]]:
    rows = {
        (model, " ".join(node["meta"]["assumption"].split()))
        for file in {run.rules_file for run in runs}
        for model, node in snapshot.files.read_json(file)["models"].items()
        if node["meta"].get("assumption")
    }
    return sorted(rows)
