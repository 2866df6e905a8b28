"""The public notice of what customers pay under a year's levy. It names no supplier or project."""

from assets.pso.documents.levy import CLASSES, PER, heads
from semsettle.calendar import Span, parse_period
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import amount, money
from semsettle.documents.page import Block, Facts, Grid, Heading, Headline, Page, Text, section
from semsettle.documents.source import Row, Source

TITLE = "Notice of the PSO levy"


def draw(source: Source) -> Page:
    levy = source.row("pso_decided_levy")
    classes = [source.row("pso_published_rates", category=category) for category in CLASSES]
    days = Span(parse_period(levy["first_month"]).span.first, source.run.period.span.last)
    rates = [
        (CLASSES[row["category"]], PER[row["charged_per"]], amount(row["monthly_rate_eur"]), amount(row["yearly_eur"]))
        for row in classes
    ]
    body: list[Block] = [
        *replacement(source, "notice"),
        Headline(
            [
                (f"{CLASSES[r['category']]}, per {PER[r['charged_per']]} a month", money(r["monthly_rate_eur"]))
                for r in classes
            ]
        ),
        Facts(
            [
                ("Applies", f"{formatting.day(days.first)} to {formatting.day(days.last)}"),
                ("Approved by", f"{levy['approved_by']} on {formatting.day(levy['decided_on'])}"),
                ("Decision", levy["reference"]),
            ]
        ),
        *section(
            "What customers pay",
            f"{_direction(levy)} Amounts are before VAT. Monthly rates are rounded to the cent, so they may not add up "
            "to the year's amount exactly.",
            Grid(("Class", "Per", "Each month (€)", "For the year (€)"), rates, words=2),
        ),
        Heading("What the levy pays for"),
        Text(
            "The Public Service Obligation levy supports renewable electricity in Ireland. It makes up the difference "
            "when the market pays supported generators less than their agreed price. When the market pays more, some "
            "of them pay the difference back, and the levy can become a credit."
        ),
        Heading("How it is set"),
        Text(
            f"{_decision(levy)} The three classes of customer share it by their peak demand. Medium and large "
            "customers, those with a connection of 30 kVA or more, pay by its size."
        ),
    ]
    return page_of(source, Reader.PUBLIC, heads(source, TITLE), body)


def _direction(levy: Row) -> str:
    if not levy["decided_eur"]:
        return "The levy is nil: nothing is charged or credited."
    months = f"each of {levy['months']} months" if levy["months"] > 1 else "one month"
    return f"The levy is {'a credit on' if levy['decided_eur'] < 0 else 'added to'} electricity bills for {months}."


def _decision(levy: Row) -> str:
    calculated = f"The levy was calculated at {money(levy['calculated_eur'])}"
    if not levy["difference_eur"]:
        return f"{calculated}, and approved at that amount."
    return (
        f"{calculated}, and set at {money(levy['decided_eur'])}. The difference of {money(levy['difference_eur'])} is "
        "carried to a later levy."
    )
