"""Each change to a published year's charge factors, of which suppliers must be told (FASS Recommendations 9.4)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from semsettle.calendar import MARKET_ZONE, Period, Span
from semsettle.journal.entries import Entry
from semsettle.journal.records import Run
from semsettle.workspace.snapshot import Snapshot

Row = Mapping[str, Any]


@dataclass(frozen=True)
class Revision:
    snapshot: Snapshot
    """The workspace as the change left it, so that nothing later alters what suppliers were told."""
    publication: Run
    factors: Sequence[Row]
    """The year's, in order."""
    changed: Span | None
    """From the first day whose factor changed to the year's end. None if only the rate was published again."""

    @property
    def entry(self) -> Entry:
        return self.snapshot.entries[-1]


def revisions(snapshot: Snapshot) -> Iterator[Revision]:
    """A factor that is decided before its year is published waits for the publication."""
    for year in snapshot.periods_run("publication"):
        told: Sequence[Row] = []
        for number in _entries_about(snapshot, year):
            then = snapshot.before(number + 1)
            if not (publication := then.latest("publication", year)):
                continue
            factors = sorted(then.rows("charge_factors", year.span), key=lambda row: row["valid_from"])
            before, after = ({(row["valid_from"], row["fcss"]) for row in rows} for rows in (told, factors))
            days = [start.astimezone(MARKET_ZONE).date() for start, _ in before ^ after]
            if days or (factors and publication.id == number):
                yield Revision(then, publication, factors, Span(min(days), year.span.last) if days else None)
            told = factors


def _entries_about(snapshot: Snapshot, year: Period) -> list[int]:
    """The loads and withdrawals of a year's factors, with its publications if there are any of those."""
    loads = [load.id for load in snapshot.loads.values() if load.touches("charge_factors", year.span)]
    withdrawals = [snapshot.withdrawals[number].id for number in loads if number in snapshot.withdrawals]
    publications = [run.id for run in snapshot.history("publication", year)]
    return sorted([*loads, *withdrawals, *publications]) if loads else []
