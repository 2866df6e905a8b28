"""The published results of a month's auctions (DASSA Top-Up Mechanism 7.4.5). They name no unit and show no offer."""

from collections.abc import Iterator
from functools import partial

from semsettle.documents import formatting
from semsettle.documents.basis import Reader, page_of, replacement
from semsettle.documents.book import FACTOR, QUANTITY, STARTS, STARTS_SQL, WHOLE, Book, Cell, Column, Sheet
from semsettle.documents.document import PUBLIC, Document, file_name, sources
from semsettle.documents.page import Text
from semsettle.documents.source import Source
from semsettle.workspace.snapshot import Snapshot

TITLE = "Reserve auction results"
_TABLE = "auction_results"
_GUIDE = Text(
    "Each product is auctioned for each half-hour a day ahead (DASSA), and topped up afterwards from what was "
    "available in real time (RAD). Volumes are as awarded, before any trade or lapse. Each zone and quality has its "
    "own price, in euro per MW for the half-hour. A blank price is one that the auction platform did not give."
)
_CLASSES = [(zone, quality) for zone in ("IE", "NI") for quality in ("static", "dynamic")]
_AUCTION = (Column("Market", width=9), Column("Product", width=12))


def planned(snapshot: Snapshot) -> Iterator[Document]:
    for source in sources(snapshot, "providers"):
        if _TABLE in (run := source.run).tables:
            path = PUBLIC / file_name("auction-results", run, ".xlsx")
            yield Document(path, f"{TITLE}, {formatting.period(run.period)}", run.id, partial(draw, source))


def draw(source: Source) -> Book:
    heads = (source.both_operators, TITLE, f"DASSA and RAD · {formatting.period(source.run.period)}")
    cover = page_of(source, Reader.PUBLIC, heads, [*replacement(source, "results"), _GUIDE])
    return Book(cover, [_summary(source), _auctions(source)])


def _summary(source: Source) -> Sheet:
    columns = [
        *_AUCTION,
        Column("Zone", width=8),
        Column("Quality", width=10),
        Column("Auctions with an award", WHOLE),
        Column("Most MW", QUANTITY),
        Column("Lowest price", FACTOR),
        Column("Highest price", FACTOR),
    ]
    rows = _fetch(
        source,
        "upper(market), product, zone, quality, count(*), max(awarded_mw), min(price_eur_mw), max(price_eur_mw)",
        "where awarded_mw > 0 group by all order by all",
    )
    return Sheet("Summary", "The month's awards in each zone and quality.", columns, rows)


def _auctions(source: Source) -> Sheet:
    columns = [*_AUCTION, *STARTS, Column("Cleared by", width=12), Column("Total MW", QUANTITY, 12)]
    figures = ["sum(awarded_mw)"]
    for zone, quality in _CLASSES:
        columns += [Column(f"{zone} {quality} MW", QUANTITY, 14), Column(f"{zone} {quality} price", FACTOR, 14)]
        own = f"filter (zone = '{zone}' and quality = '{quality}')"
        figures += [f"max(awarded_mw) {own}", f"max(price_eur_mw) {own}"]
    rows = _fetch(
        source,
        f"upper(market), product, {STARTS_SQL}, if(from_platform, 'platform', 'semsettle'), "
        + ", ".join(f"({figure})::varchar::double" for figure in figures),
        "group by all order by all",
    )
    return Sheet("Auctions", "Each auction's volumes and prices.", columns, rows, is_bulk=True)


def _fetch(source: Source, columns: str, clauses: str) -> list[tuple[Cell, ...]]:
    return source.snapshot.connection.execute(f"select {columns} from ({source.sql(_TABLE)}) {clauses}").fetchall()
