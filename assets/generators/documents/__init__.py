"""The documents of the generator charges."""

from collections.abc import Iterator

from assets.accounts.documents.invoice import invoice_files, summary_page
from assets.accounts.documents.issued import Issued
from assets.generators.documents import monthly_report, statement
from semsettle.accounts.ledgers import GENERATORS
from semsettle.documents.document import Document
from semsettle.documents.page import Page
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    yield from statement.planned(snapshot)
    yield from monthly_report.planned(snapshot)
    yield from invoice_files(snapshot, GENERATORS, _invoice)


def _invoice(issued: Issued) -> Page:
    return summary_page(issued, statement.name_of(issued.source.run, issued.row["currency"]))
