"""The documents of the reserve auctions."""

from collections.abc import Iterator
from functools import partial

from assets.accounts.documents.invoice import invoice_files, summary_page
from assets.accounts.documents.issued import Issued
from assets.auctions.documents import backing, results, statement
from assets.auctions.terms import publication_for
from semsettle.accounts.ledgers import HOME_CURRENCY, PROVIDERS
from semsettle.documents import formatting
from semsettle.documents.document import Document, addressees, file_name, folder_of
from semsettle.documents.page import Page
from semsettle.documents.source import Source
from semsettle.workspace.snapshot import Snapshot


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source, (participant, currency) in addressees(snapshot, ["provider_payments"], ("participant_id", "currency")):
        run, folder, month = source.run, folder_of(participant), formatting.period(source.run.period)
        publication = publication_for(snapshot, run) if currency == "GBP" else None
        # The statement in sterling has a file of its own, since one in euro may have gone out before it.
        form = "provisional" if currency == "GBP" and not publication else currency
        published = Source(snapshot, publication) if publication else None
        draw = partial(statement.draw, source, participant, currency, published)
        path = folder / file_name(f"provider-statement-{form.lower()}", run)
        title = f"{statement.TITLE}, {month} ({form})"
        yield Document(path, title, run.id, draw, participant, also_rests_on=publication.id if publication else 0)
        draw_book = partial(backing.draw, source, participant, currency)
        yield Document(
            folder / backing.name_of(run, currency), f"{backing.TITLE}, {month}", run.id, draw_book, participant
        )
    yield from results.planned(snapshot)
    yield from invoice_files(snapshot, PROVIDERS, _invoice)


def _invoice(issued: Issued) -> Page:
    run, home_currency = issued.source.run, HOME_CURRENCY[issued.row["operator"]]
    return summary_page(issued, f"The provider statement of run {run.id}, and {backing.name_of(run, home_currency)}")
