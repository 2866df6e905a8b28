"""The documents of the FASS charge."""

from collections.abc import Iterator
from functools import partial

from assets.fass.documents import adjustment, backing, charging, invoice, notice, submission, tariff_book
from semsettle.documents import formatting
from semsettle.documents.basis import Reader
from semsettle.documents.document import PUBLIC, REGULATORS, Document, file_name, folder_of, sources
from semsettle.documents.source import OPERATORS
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    yield from _submissions(snapshot)
    yield from _charging_statements(snapshot)
    yield from _adjustments(snapshot)
    yield from notice.planned(snapshot)
    yield from _invoices(snapshot)


def _submissions(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "tariff"):
        run, title = source.run, f"{submission.TITLE} {source.run.period}"
        yield Document(
            REGULATORS / file_name("fass-submission-confidential", run),
            f"{title}, regulators' copy",
            run.id,
            partial(submission.draw, source, Reader.REGULATORS),
        )
        yield Document(
            PUBLIC / file_name("fass-submission", run),
            f"{title}, public copy",
            run.id,
            partial(submission.draw, source, Reader.PUBLIC),
        )
        path = REGULATORS / file_name("fass-tariff-confidential", run, ".xlsx")
        yield Document(path, f"FASS tariff workbook {run.period}", run.id, partial(tariff_book.draw, source))


def _charging_statements(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "publication"):
        for currency, (_, operator) in OPERATORS.items():
            path = PUBLIC / file_name(f"fass-charging-statement-{operator.lower()}", source.run)
            title = f"{operator} charging statement {source.run.period}"
            yield Document(path, title, source.run.id, partial(charging.draw, source, currency))


def _adjustments(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "review"):
        if title := adjustment.TITLES.get(action := source.run.figures["action"]):
            path = REGULATORS / file_name(f"fass-adjustment-{action.replace('_', '-')}", source.run)
            title = f"{title}, review of {formatting.period(source.run.period)}"
            yield Document(path, title, source.run.id, partial(adjustment.draw, source))


def _invoices(snapshot: Snapshot) -> Iterator[Document]:
    runs = {source.run.id: source for source in sources(snapshot, "charges")}
    for row in sorted(snapshot.rows("invoices"), key=lambda row: row["invoice_id"]):
        source, number, participant = runs[row["run_id"]], row["invoice_id"], row["participant_id"]
        title = f"{invoice.TITLES[row['document']]} {number}, {formatting.period(row['month'])}"
        for ending, words, draw in ((".pdf", "", invoice.draw), (".xlsx", ", backing workbook", backing.draw)):
            path = folder_of(participant) / f"{number}{ending}"
            yield Document(path, title + words, source.run.id, partial(draw, source, number), participant, number)
