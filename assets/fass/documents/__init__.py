"""The documents of the FASS charge."""

from collections.abc import Iterator
from functools import partial

from assets.accounts.documents.invoice import invoice_files
from assets.fass.documents import adjustment, backing, charging, invoice, notice, remittance, submission, tariff_book
from semsettle.accounts.ledgers import OPERATORS, SUPPLIERS
from semsettle.documents import formatting
from semsettle.documents.basis import Reader
from semsettle.documents.document import PUBLIC, REGULATORS, Document, file_name, sources
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    yield from _submissions(snapshot)
    yield from _charging_statements(snapshot)
    yield from _adjustments(snapshot)
    yield from notice.planned(snapshot)
    yield from invoice_files(snapshot, SUPPLIERS, invoice.draw, backing.draw)
    yield from remittance.planned(snapshot)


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
