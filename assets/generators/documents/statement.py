"""Generators' statements of their trip, short notice and performance charges."""

from collections.abc import Iterator, Sequence
from functools import partial

from assets.accounts.documents.difference import difference
from semsettle.accounts.ledgers import GENERATORS, JURISDICTIONS
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.document import Document, addressees, file_name, folder_of
from semsettle.documents.formatting import SYMBOLS, amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Notice, Page, Parties, section
from semsettle.documents.source import Row, Source, total
from semsettle.journal.records import Run
from semsettle.workspace.snapshot import Snapshot

TITLE = "Generator statement"
UNCONFIRMED = (
    "A charge marked “unconfirmed” uses a formula that the consultation paper does not give, and that has not been "
    "checked against the TSOs' Methodology Statement. Each is listed under Assumptions."
)
_RATES = "These take the place of the all-island rates in euro. One for your jurisdiction comes before one for all."
_NAMES = {
    "deloading": "De-loading",
    "early_sync": "Early synchronisation",
    "late_sync": "Late synchronisation",
    "max_starts": "Maximum starts",
    "min_generation": "Minimum generation",
    "min_on_time": "Minimum on time",
    **{reserve: f"Reserve ({reserve.upper()})" for reserve in ("por", "sor", "tor1", "tor2")},
}


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source, (participant, currency) in addressees(snapshot, ["generator_lines"], ("participant_id", "currency")):
        path = folder_of(participant) / name_of(source.run, currency)
        title = f"{TITLE}, {formatting.period(source.run.period)} ({currency})"
        yield Document(path, title, source.run.id, partial(draw, source, participant, currency), participant)


def name_of(run: Run, currency: str) -> str:
    return file_name(f"generator-statement-{currency.lower()}", run)


def draw(source: Source, participant: str, currency: str) -> Page:
    charges, lines = (
        source.rows(table, participant_id=participant, currency=currency)
        for table in ("generator_charges", "generator_lines")
    )
    operator, month = source.operator(currency), formatting.period(source.run.period)
    unconfirmed = [charge for charge in charges if charge["unconfirmed"]]
    rows = [
        (
            charge["unit_id"],
            _name(charge["charge"]),
            "unconfirmed" if charge["unconfirmed"] else "published",
            figure(charge["events"]),
            amount(charge["amount"]),
        )
        for charge in charges
    ]
    month_total = total(charges, "amount")
    rows.append(("Total", "", "", "", amount(month_total)))
    headings = ("Unit", "Charge", "Formula", "Events", f"Amount ({SYMBOLS[currency]})")
    due = difference(source, GENERATORS, participant, currency, month_total, currency)
    body: list[Block] = [
        Parties([("To", source.party(participant)), ("From", operator)]),
        *replacement(source, "statement"),
        Headline(
            [
                ("Charges, before VAT", money(month_total, currency)),
                ("Of which by unconfirmed formulas", money(total(unconfirmed, "amount"), currency)),
                due.headline if due.blocks else ("Month", month),
            ]
        ),
        *([Notice(UNCONFIRMED)] if unconfirmed else []),
        *due.blocks,
        *section("Charges by unit", "", Grid(headings, rows, words=3, totals=(-1,))),
        *section("Events", "Times are Irish time. An event that is free is shown at zero.", _events(lines, currency)),
        *section("Rates", _RATES, _rates(source, JURISDICTIONS[currency])),
    ]
    return page_of(source, Reader.PARTICIPANT, (operator.name, TITLE, f"Other System Charges · {month}"), body)


def _name(charge: str) -> str:
    return _NAMES.get(charge) or charge.replace("_", " ").capitalize()


def _rates(source: Source, jurisdiction: str) -> Grid:
    rows = [
        (
            _name(row["rate_name"]),
            row["jurisdiction"],
            row["day_ahead_position"],
            formatting.day(row["valid_from"]),
            row["reference"] or "Loaded with no source",
            money(row["rate"], row["currency"]),
        )
        for row in (source.rows("generator_rates") if "generator_rates" in source.run.pins else ())
        if row["jurisdiction"] in ("ALL", jurisdiction)
    ]
    return Grid(("Charge", "Jurisdiction", "Day-ahead position", "From", "Source", "Rate"), rows, words=5)


def _events(lines: Sequence[Row], currency: str) -> Grid:
    rows = []
    for line in sorted(lines, key=lambda line: (line["unit_id"], line["event_at"])):
        detail = line["detail"]
        if line["periods"]:
            doubled = f", {line['doubled_periods']} doubled" if line["doubled_periods"] else ""
            detail += f"; {line['periods']:,} half-hours{doubled}"
        name = _name(line["charge"]) + (" (unconfirmed)" if line["unconfirmed"] else "")
        row = [line["unit_id"], formatting.moment(line["event_at"]), name, detail, amount(line["amount_eur"])]
        if currency == "GBP":
            row += [figure(line["gbp_per_eur"], 4) or ("varies" if line["amount"] else ""), amount(line["amount"])]
        rows.append(row)
    sterling = ("£ per €", "Amount (£)") if currency == "GBP" else ()
    return Grid(("Unit", "Time", "Charge", "Detail", "Amount (€)", *sterling), rows, words=4)
