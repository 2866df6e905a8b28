"""The monthly all-island report of Other System Charges (OSC Consultation 3.1). It names no unit or participant."""

from collections.abc import Iterator, Sequence
from functools import partial

from semsettle.calendar import Year
from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.document import PUBLIC, Document, file_name, sources
from semsettle.documents.formatting import amount, figure, money
from semsettle.documents.page import Block, Grid, Headline, Notice, Page, Text, section
from semsettle.documents.source import Row, Source, total
from semsettle.workspace.snapshot import Snapshot

TITLE = "Other System Charges report"
_TRIPS = {"direct_trips": "Direct trips", "fast_wind_downs": "Fast wind downs", "slow_wind_downs": "Slow wind downs"}
_TOTALS = {
    "trips_eur": "Trips (€)",
    "short_notice_eur": "Short notice (€)",
    "incentives_eur": "Incentives (€)",
    "offset_eur": "Total (€)",
}


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "generators"):
        run = source.run
        title = f"{TITLE}, {formatting.period(run.period)}"
        yield Document(PUBLIC / file_name("other-system-charges", run), title, run.id, partial(draw, source))


def draw(source: Source) -> Page:
    months, year = _year_so_far(source), Year.of(source.run.period.span.first)
    offsets, month = [each.row("imperfections_offset") for each in months], formatting.period(source.run.period)
    body: list[Block] = [
        *replacement(source, "report"),
        Headline(
            [
                (f"Charged for {month}", money(offsets[-1]["offset_eur"])),
                (f"{year} so far", money(total(offsets, "offset_eur"))),
            ]
        ),
        Text(
            "Generators pay these charges when they trip, cut their availability at short notice or fall short of the "
            "Grid Code. The money is offset against the Imperfections pot. Figures are for the whole island, in euro "
            "and before VAT. Earlier months are as settled when this one was, and a resettlement may change any."
        ),
    ]
    if unconfirmed := total(offsets, "unconfirmed_eur"):
        body.append(
            Notice(
                f"{money(unconfirmed)} of the year's total rests on formulas that have not been checked against the "
                "TSOs' Methodology Statement. Each is listed under Assumptions."
            )
        )
    body += section("Charges by month", "A month that has not been settled is left out.", _totals(months, offsets))
    body += section("Trips by type", "A trip that is free is not counted.", _trips(months))
    body += section("Generator performance incentives", "", _incentives(months, month, year))
    return page_of(source, Reader.PUBLIC, (source.both_operators, TITLE, f"All-island · {month}"), body)


def _year_so_far(source: Source) -> list[Source]:
    """The tariff year's months up to a run's own, each by the run that was in force when this one was sealed."""
    run = source.run
    first_day, last_day = Year.of(run.period.span.first).span.first, run.period.span.last
    latest = {each.run.period.span.first: each for each in sources(source.snapshot, run.stage) if each.run.id <= run.id}
    return [latest[day] for day in sorted(latest) if first_day <= day <= last_day]


def _totals(months: Sequence[Source], offsets: Sequence[Row]) -> Grid:
    rows = [
        (formatting.period(month.run.period), str(month.run.id), *(amount(row[column]) for column in _TOTALS))
        for month, row in zip(months, offsets, strict=True)
    ]
    rows.append(("Total", "", *(amount(total(offsets, column)) for column in _TOTALS)))
    return Grid(("Month", "Run", *_TOTALS.values()), rows, words=2, totals=(-1,))


def _trips(months: Sequence[Source]) -> Grid:
    reports = [month.row("trip_report") for month in months]
    groups = [*((formatting.period(row["month"]), [row]) for row in reports), ("Total", reports)]
    rows = [
        (label, *(figure(total(group, column)) for column in _TRIPS), amount(total(group, "amount_eur")))
        for label, group in groups
    ]
    return Grid(("Month", *_TRIPS.values(), "Charges (€)"), rows, totals=(-1,))


def _incentives(months: Sequence[Source], month: str, year: Year) -> Grid:
    own, so_far = months[-1].rows("incentive_report"), [row for each in months for row in each.rows("incentive_report")]
    rows = [
        (
            row["category"],
            amount(row["amount_eur"]),
            amount(total((other for other in so_far if other["line"] == row["line"]), "amount_eur")),
        )
        for row in own
    ]
    rows.append(("Total", amount(total(own, "amount_eur")), amount(total(so_far, "amount_eur"))))
    return Grid(("Category", f"{month} (€)", f"{year} so far (€)"), rows, totals=(-1,))
