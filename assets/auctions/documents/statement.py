"""Providers' statements. Those of Northern Ireland units are in sterling, at the year's published exchange rate."""

from collections.abc import Sequence
from decimal import Decimal

from assets.accounts.documents.difference import difference
from assets.auctions.documents import backing
from assets.formulas import in_sterling
from semsettle.accounts.ledgers import PROVIDERS
from semsettle.calendar import Year
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Notice, Page, Parties, Text, section
from semsettle.documents.source import Row, Source

TITLE = "Provider statement"


def draw(source: Source, participant: str, currency: str, publication: Source | None) -> Page:
    lines = source.rows("provider_payments", participant_id=participant, currency=currency)
    year, operator = Year.of(source.run.period.span.first), source.operator(currency)
    exchange = publication.row("published_rate")["gbp_per_eur"] if publication else Decimal(1)
    shown = "GBP" if publication else "EUR"
    grid, net = _payments(lines, shown, exchange)
    in_euro, net_eur = _payments(lines, "EUR", Decimal(1))
    is_documented_in_euro = PROVIDERS.table in source.run.tables and publication and publication.run.id > source.run.id
    month_total, documented_in = (net_eur, "EUR") if is_documented_in_euro else (net, shown)
    due = difference(source, PROVIDERS, participant, currency, month_total, documented_in)
    paid_on = source.run.dates.get(f"due_date_{'ni' if currency == 'GBP' else 'ie'}", source.run.dates["payment_date"])
    assert not isinstance(paid_on, list)
    body: list[Block] = [
        Parties([("To", source.party(participant)), ("From", operator)]),
        *replacement(source, "statement"),
        Headline(
            [
                due.headline,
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
    if is_documented_in_euro:
        body.append(
            Notice(
                f"The month's total is {money(net, shown)}. It was documented in euro, before the exchange rate was "
                "published. Its next run credits that, and documents it in sterling."
            )
        )
    body += due.blocks
    body += section(
        "Payments by unit and product",
        "The day-ahead auction (DASSA) pays for confirmed volume, and the residual availability determination (RAD) "
        "for its awards, each at the clearing price and after your scalars. Compensation is owed for volume that was "
        f"held and not made available. Every half-hour is in {backing.name_of(source.run, currency)}.",
        grid,
    )
    if publication:
        about = f"Each amount is converted at £{figure(exchange, 4)} per euro, as published for {year}, and rounded."
        body += section("The same amounts in euro", about, in_euro)
    body.append(Text("If suppliers' payments and the working capital facility fall short, part may be paid later."))
    heads = (operator.name, TITLE, f"Reserve auctions · {formatting.period(source.run.period)}")
    return page_of(source, Reader.PARTICIPANT, heads, body, [publication.run] if publication else [])


def _payments(lines: Sequence[Row], currency: str, exchange: Decimal) -> tuple[Grid, Decimal]:
    """The table and its net total. Totals are sums of the rounded amounts."""
    rows, totals = [], [Decimal(0)] * 4
    for line in lines:
        amounts = [
            in_sterling(euro, exchange) for euro in (line["dassa_eur"], line["rad_eur"], -line["compensation_eur"])
        ]
        amounts.append(sum(amounts, Decimal(0)))
        totals = [so_far + more for so_far, more in zip(totals, amounts, strict=True)]
        rows.append((line["unit_id"], line["product"], *map(amount, amounts)))
    headings = ("Unit", "Product", *(f"{h} ({SYMBOLS[currency]})" for h in ("DASSA", "RAD", "Compensation", "Net")))
    return Grid(headings, [*rows, ("Total", "", *map(amount, totals))], words=2, totals=(-1,)), totals[-1]
