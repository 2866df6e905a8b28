"""Each supplier's notice of an adjustment, and the revised charging statements that go with it."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import groupby

from assets.fass.documents import charging
from assets.fass.revisions import Revision, revisions
from semsettle.accounts.ledgers import JURISDICTIONS, OPERATORS
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of
from semsettle.documents.document import PUBLIC, Document, folder_of
from semsettle.documents.formatting import SYMBOLS, figure
from semsettle.documents.page import Block, Facts, Grid, Notice, Page, Parties, Text, section
from semsettle.documents.source import Source
from semsettle.workspace.snapshot import Snapshot

TITLE = "Notice of adjustment"


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for revision in revisions(snapshot):
        run, number = revision.publication, revision.entry.id
        ending = f"{str(run.period).replace('/', '-')}-entry-{number}.pdf"
        for currency, (_, operator) in OPERATORS.items():
            path = PUBLIC / f"fass-charging-statement-{operator.lower()}-revised-{ending}"
            title = f"{operator} charging statement {run.period}, as revised by entry {number}"
            yield Document(path, title, run.id, partial(_draw_statement, revision, currency), also_rests_on=number)
            for supplier in _suppliers(revision, currency):
                yield Document(
                    folder_of(supplier) / f"fass-adjustment-notice-{operator.lower()}-{ending}",
                    f"{TITLE} from {operator}, {run.period}, entry {number}",
                    run.id,
                    partial(_draw_notice, revision, currency, supplier),
                    supplier,
                    also_rests_on=number,
                )


def _suppliers(revision: Revision, currency: str) -> list[str]:
    """Those that hold a supplier unit, billed in this currency, on a day that the change touches."""
    units = revision.snapshot.rows("units", revision.changed) if revision.changed else []
    charged = ("supplier", JURISDICTIONS[currency])
    return sorted({unit["participant_id"] for unit in units if (unit["kind"], unit["jurisdiction"]) == charged})


def _source(revision: Revision) -> Source:
    """With the parties as they stood at the change, since a supplier may have joined after the rate was published."""
    return Source(revision.snapshot, revision.publication, parties=revision.snapshot.pin("participants"))


def _draw_statement(revision: Revision, currency: str) -> Page:
    return charging.draw(_source(revision), currency, _factors(revision, currency))


def _draw_notice(revision: Revision, currency: str, supplier: str) -> Page:
    source = _source(revision)
    operator = source.operator(currency)
    body: list[Block] = [
        Parties([("To", source.party(supplier)), ("From", operator)]),
        *_factors(revision, currency),
        Text(
            "Each half-hour of your supplier units' demand is charged at the approved rate times the factor then in "
            "force. The revised charging statement is published with this notice."
        ),
    ]
    subtitle = f"System Services Supplier Charge (FASS charge) · {source.run.period}"
    return page_of(source, Reader.PARTICIPANT, (operator.name, TITLE, subtitle), body)


def _factors(revision: Revision, currency: str) -> list[Block]:
    snapshot, year = revision.snapshot, revision.publication.period
    snapshot.files.require_intact(snapshot.files_behind("charge_factors", snapshot.pin("charge_factors", year.span)))
    rate = charging.published_rate(_source(revision), currency)
    steps = {year.span.starts_at: ("", Decimal(1))} | {
        row["valid_from"]: (f"{row['reference']}, {formatting.day(row['decided_on'])}", row["fcss"])
        for row in revision.factors
    }
    rows = [
        (formatting.moment(next(starts)), decision, figure(fcss, 2), figure(rate * fcss, 2))
        for (decision, fcss), starts in groupby(steps, steps.__getitem__)
    ]
    how = "An adjustment is withdrawn, with effect" if revision.entry.kind == "withdrawal" else "The charge is adjusted"
    change = f"{how} from {formatting.day(revision.changed.first)}. " if revision.changed else ""
    return [
        Notice(f"{change}The factors below replace any given before for {year}."),
        *section(
            "Charge factors",
            f"Each holds until the next, or until the year ends on {formatting.day(year.span.last)}.",
            Grid(("From", "Decision", "Factor", f"Charge ({SYMBOLS[currency]} per MWh, before VAT)"), rows, words=2),
        ),
        Facts([("Recorded as", f"Entry {revision.entry.id}"), ("Its journal head", revision.entry.hash)]),
    ]
