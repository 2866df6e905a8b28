"""Providers' statements. Those of Northern Ireland units are in sterling, at the year's published exchange rate."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from semsettle.calendar import Year
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.document import Document, addressees, file_name, folder_of
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Notice, Page, Parties, Text, section
from semsettle.documents.source import Row, Source
from semsettle.money import rounded
from semsettle.workspace.snapshot import Snapshot

TITLE = "Provider statement"


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source, (participant, currency) in addressees(snapshot, ["provider_payments"], ("participant_id", "currency")):
        publication = _publication(source) if currency == "GBP" else None
        # The statement in sterling has a file of its own, since one in euro may have gone out before it.
        form = "provisional" if currency == "GBP" and not publication else currency
        path = folder_of(participant) / file_name(f"provider-statement-{form.lower()}", source.run)
        title = f"{TITLE}, {formatting.period(source.run.period)} ({form})"
        yield Document(
            path, title, source.run.id, partial(draw, source, participant, currency, publication), participant
        )


def _publication(source: Source) -> Source | None:
    """The year's publication that was in force when the run was sealed, or else the first one after."""
    runs = source.snapshot.history("publication", Year.of(source.run.period.span.first))
    chosen = [run for run in runs if run.id < source.run.id][-1:] or runs[:1]
    return Source(source.snapshot, chosen[0]) if chosen else None


def draw(source: Source, participant: str, currency: str, publication: Source | None) -> Page:
    lines = source.rows("provider_payments", participant_id=participant, currency=currency)
    year, operator = Year.of(source.run.period.span.first), source.operator(currency)
    exchange = publication.row("published_rate")["gbp_per_eur"] if publication else Decimal(1)
    shown = "GBP" if publication else "EUR"
    grid, net = _payments(lines, shown, exchange)
    paid_on = source.run.dates["payment_date"]
    assert not isinstance(paid_on, list)
    body: list[Block] = [
        Parties([("To", source.party(participant)), ("From", operator)]),
        *replacement(source, "statement"),
        Headline(
            [
                ("Owed by you, before VAT" if net < 0 else "Due to you, before VAT", money(abs(net), shown)),
                ("Month", formatting.period(source.run.period)),
                ("Payment date", formatting.day(paid_on)),
            ]
        ),
    ]
    if currency != shown:
        body.append(
            Notice(
                f"No exchange rate has been published for {year} yet, so this statement is in euro. "
                "One in sterling will follow when it is."
            )
        )
    body += section(
        "Payments by unit and product",
        "The day-ahead auction (DASSA) pays for confirmed volume, and the residual availability determination (RAD) "
        "for its awards, each at the clearing price and after your scalars. Compensation is owed for volume that was "
        "held and not made available.",
        grid,
    )
    if publication:
        about = f"Each amount is converted at £{figure(exchange, 4)} per euro, as published for {year}, and rounded."
        body += section("The same amounts in euro", about, _payments(lines, "EUR", Decimal(1))[0])
    body.append(Text("If suppliers' payments and the working capital facility fall short, part may be paid later."))
    heads = (operator.name, TITLE, f"Reserve auctions · {formatting.period(source.run.period)}")
    return page_of(source, Reader.PARTICIPANT, heads, body, [publication.run] if publication else [])


def _payments(lines: Sequence[Row], currency: str, exchange: Decimal) -> tuple[Grid, Decimal]:
    """The table and its net total. Totals are sums of the rounded amounts."""
    rows, totals = [], [Decimal(0)] * 4
    for line in lines:
        amounts = [
            rounded(euro * exchange, 2) for euro in (line["dassa_eur"], line["rad_eur"], -line["compensation_eur"])
        ]
        amounts.append(sum(amounts, Decimal(0)))
        totals = [so_far + more for so_far, more in zip(totals, amounts, strict=True)]
        rows.append((line["unit_id"], line["product"], *map(amount, amounts)))
    headings = ("Unit", "Product", *(f"{h} ({SYMBOLS[currency]})" for h in ("DASSA", "RAD", "Compensation", "Net")))
    return Grid(headings, [*rows, ("Total", "", *map(amount, totals))], words=2, totals=(-1,)), totals[-1]
