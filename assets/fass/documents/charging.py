"""Each TSO's charging statement, which gives the approved rate and explains it to the public."""

from collections.abc import Sequence
from decimal import Decimal

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.formatting import figure, money
from semsettle.documents.page import Block, Facts, Grid, Heading, Headline, Page, Text, section
from semsettle.documents.source import Source
from semsettle.money import rounded

PLACES = {"EUR": "Ireland", "GBP": "Northern Ireland"}
EXAMPLE_MWH = 4


def published_rate(source: Source, currency: str) -> Decimal:
    rate: Decimal = source.row("published_rate")[f"rate_{currency.lower()}_mwh"]
    return rate


def draw(source: Source, currency: str, factors: Sequence[Block] = ()) -> Page:
    """With the year's charge factors, it is a revised statement."""
    year, published = source.run.period, source.row("published_rate")
    rate = published_rate(source, currency)
    body: list[Block] = [
        *replacement(source, "charging statement"),
        Headline(
            [
                (f"Rate in {PLACES[currency]}, before VAT", f"{money(rate, currency)} per MWh"),
                ("For each kWh", f"{figure(rate / 10, 2)} {'cent' if currency == 'EUR' else 'pence'}"),
                ("Tariff year", str(year)),
            ]
        ),
        Facts(
            [
                ("Tariff year", formatting.days_of(year)),
                ("Approved by", f"{published['approved_by']} on {formatting.day(published['decided_on'])}"),
                ("Decision", published["reference"]),
            ]
        ),
        *factors,
        Heading("What the charge pays for"),
        Text(
            "The electricity system must stay in balance every second. The system operators pay generators, "
            "batteries and large users to stand ready when a power station fails or the wind drops, and to keep "
            "frequency and voltage steady. This charge recovers what those services cost across the island."
        ),
        Heading("Who pays it"),
        Text(
            "Electricity suppliers pay it on the electricity that their customers use. Each supplier decides how to "
            f"reflect it in its prices. For a home that uses {EXAMPLE_MWH * 1000:,} kWh in a year, it comes to "
            f"{money(rounded(rate * EXAMPLE_MWH, 2), currency)} before VAT and network losses"
            f"{', at a factor of 1' if factors else ''}."
        ),
        Heading("How it is set"),
        Text(
            "Each year the expected cost is divided by the expected demand, and the regulators approve the result. "
            "Whatever is collected above or below the true cost is returned or recovered through a later year's "
            "rate. If the gap grows large during the year, a charge factor can raise or lower the charge after notice."
        ),
        Heading("How it is billed"),
        Text(
            "In each half-hour, a supplier unit is charged its loss-adjusted metered demand, times the rate, times "
            "the charge factor, which starts each year at 1. A half-hour in which the unit exports is neither charged "
            "nor credited. Invoices are monthly, and are corrected when better meter readings arrive."
        ),
        *(_sterling(source) if currency == "GBP" else []),
    ]
    subtitle = f"All-island System Services Supplier Charge (FASS charge) · {year}"
    title = "Revised charging statement" if factors else "Charging statement"
    return page_of(source, Reader.PUBLIC, (source.operator(currency).name, title, subtitle), body)


def _sterling(source: Source) -> list[Block]:
    published = source.row("published_rate")
    rows = [(formatting.day(r["date"]), r["basis"], figure(r["gbp_per_eur"], 5)) for r in source.rows("july_rates")]
    return section(
        "The rate in sterling",
        f"The approved rate of {money(published['rate_eur_mwh'])} per MWh is converted at the mean exchange rate "
        "of the last working days of July.",
        Grid(("Day", "Basis", "£ per €"), [*rows, ("Mean", "", figure(published["gbp_per_eur"], 4))], 2, (-1,)),
    )
