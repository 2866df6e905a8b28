"""The sheet of half-hours in a supplier's working: prices and parameters, then columns for each of its contracts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property

from assets.pso import parameters as p
from semsettle.calendar import HALF_HOUR, MARKET_ZONE, Span
from semsettle.documents.book import FACTOR, MONEY, QUANTITY, STARTS, STARTS_SQL, WHOLE, Cell, Column, Sheet, letters
from semsettle.documents.source import Row, Source
from semsettle.parameters import Parameter, value_on

NAME = "Half-hours"
_SERIES = {
    "readings": Column("reading (MWh)", QUANTITY, 14),
    "deemed": Column("deemed price (€/MWh)", FACTOR, 14),
    "notified": Column("notification (MWh)", QUANTITY, 14),
    "ccurl": Column("CCURL (€)", MONEY, 14),
    "redispatch": Column("redispatch cashflows (€)", MONEY, 14),
}


@dataclass(frozen=True)
class Series:
    """A column, whose cells begin at an instant."""

    key: str
    column: Column
    starts_at: datetime
    cells: Sequence[Cell]


@dataclass(frozen=True)
class HalfHours:
    source: Source
    contracts: Sequence[Row]
    """One supplier's, each with its `number`, its `span` in the year, and a list for each series that it has."""

    def cells(self, series: str, span: Span) -> str:
        """A shared column over some days, as a formula refers to it."""
        column = letters(self._places[series])
        return f"'{NAME}'!{column}{self._row(span.starts_at) + 2}:{column}{self._row(span.ends_at) + 1}"

    def own(self, series: str, contract: Row, span: Span | None = None) -> str:
        """A contract's column, by default over all its days."""
        return self.cells(f"{series} {contract['number']}", span or contract["span"])

    @property
    def sheet(self) -> Sheet:
        height, columns = self._row(self._span.ends_at), []
        for series in self._series:
            above = self._row(series.starts_at)
            columns.append([*[None] * above, *series.cells, *[None] * (height - above - len(series.cells))])
        about = "Prices, parameters and your units' loss-adjusted quantities, before the eligible share."
        rows = list(zip(*columns, strict=True))
        return Sheet(NAME, about, [series.column for series in self._series], rows, is_bulk=True)

    @cached_property
    def _span(self) -> Span:
        return Span(min(c["span"].first for c in self.contracts), max(c["span"].last for c in self.contracts))

    def _row(self, instant: datetime) -> int:
        return (instant - self._span.starts_at) // HALF_HOUR

    @cached_property
    def _places(self) -> dict[str, int]:
        return {series.key: place for place, series in enumerate(self._series)}

    @cached_property
    def _series(self) -> list[Series]:
        found = [Series(key, column, self._span.starts_at, cells) for key, column, cells in self._shared()]
        for contract in self.contracts:
            for key, column in _SERIES.items():
                if cells := contract.get(key):
                    found.append(
                        Series(
                            key=f"{key} {contract['number']}",
                            column=replace(column, heading=f"{contract['unit_id']} {column.heading}"),
                            starts_at=contract["span"].starts_at,
                            cells=["missing" if cell is None else cell for cell in cells]
                            if key == "readings"
                            else cells,
                        )
                    )
        return found

    def _shared(self) -> Iterator[tuple[str, Column, Sequence[Cell]]]:
        """Only the columns that this supplier's contracts need."""
        [times] = self.source.snapshot.fetch(
            f"""
            select
                list(utc order by period_start) as utc,
                list(local order by period_start) as local,
                list(clock::date order by period_start) as days,
                list(hour(clock) order by period_start) as hours,
                list(price_eur_mwh::double order by period_start) as dam,
                list(pimb_eur_mwh::double order by period_start) as imbalance
            from (
                select period_start, timezone('{MARKET_ZONE.key}', period_start) as clock, {STARTS_SQL}
                from range($1, $2, interval 30 minute) as half_hours(period_start)
            )
            left join ({self.source.sql("dam_prices")}) using (period_start)
            left join ({self.source.sql("imbalance_prices")}) using (period_start)
            """,
            self._span.starts_at,
            self._span.ends_at,
        )
        days, schemes = times["days"], {contract["scheme"] for contract in self.contracts}
        yield "utc", STARTS[0], times["utc"]
        yield "local", STARTS[1], times["local"]
        yield "dam", Column("Day-ahead price (€/MWh)", FACTOR, 12), times["dam"]
        if any(contract.get("deemed") or contract.get("notified") for contract in self.contracts):
            yield "imbalance", Column("Imbalance price (€/MWh)", FACTOR, 12), times["imbalance"]
        if any(contract.get("notified") for contract in self.contracts):
            yield "kept", Column("Redispatch cashflows are kept", WHOLE, 12), self._daily(p.KEEPS_REDISPATCH, days)
        if any(contract["market"] == "out" for contract in self.contracts):
            price, opens, closes = (self._daily(parameter, days) for parameter in p.CAPACITY_CHARGE)
            factors = [int(a <= hour < b) for a, hour, b in zip(opens, times["hours"], closes, strict=True)]
            yield "pccsup", Column("PCCSUP (€/MWh)", FACTOR, 12), price
            yield "fqmcc", Column("FQMCC", WHOLE, 9), factors
        pct, price_eur_mwh = p.REFIT_BALANCING
        if "REFIT1" in schemes:
            yield "balancing pct", Column("REFIT 1 balancing (%)", FACTOR, 12), self._daily(pct, days)
        if schemes & {"REFIT2", "REFIT3"}:
            column = Column("REFIT 2 and 3 balancing (€/MWh)", FACTOR, 14)
            yield "balancing price", column, self._daily(price_eur_mwh, days)

    def _daily(self, parameter: Parameter, days: Sequence[date]) -> list[float]:
        """The run's value on each of the days. It has none only where no formula reads it."""
        self.source.snapshot.files.require_intact([self.source.run.settings_file])
        settings = self.source.snapshot.settings_of(self.source.run)
        values = {day: float(value_on(day, parameter, settings) or 0) for day in set(days)}
        return [values[day] for day in days]
