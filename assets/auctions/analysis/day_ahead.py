"""One trading day's DASSA, cleared by the models and checks of `providers` on offers and requirements alone."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

import duckdb

from assets.auctions.stages import PROVIDERS
from assets.runner import dbt
from assets.runner.project import project
from assets.runner.rules import Rules, rules_of
from assets.runner.sources import create_sources
from semsettle.calendar import DAY, Month, Span, periods_in, runnable
from semsettle.checks import Check, Level, Verdict
from semsettle.errors import Refusal, counted
from semsettle.journal.records import Pin, Plan
from semsettle.workspace import database
from semsettle.workspace.pins import pin_settings
from semsettle.workspace.snapshot import Snapshot

_KNOWN_A_DAY_AHEAD = ("offers", "requirements", "units", "qualifications")
_RESULTS = ("dassa_awards", "auction_prices", "rejected_offers")
_CALENDAR = "auction_periods"


@dataclass(frozen=True)
class ClearedDay:
    db: database.Connection
    """Holds the models, for the trading day's half-hours only."""
    notes: list[str]


@contextmanager
def clear_day(
    snapshot: Snapshot, day: date, waived: Collection[str], progress: Callable[[str], None]
) -> Iterator[ClearedDay]:
    """Clear the trading day that begins on the eve of `day`. The workspace is only read."""
    rules, name = _rules(), f"run_{uuid4().hex}"
    waivable = [check.name for check in rules.checks if check.level is Level.WAIVABLE]
    if strange := sorted({*waived} - {*waivable}):
        raise Refusal(f"clear has no check '{strange[0]}' that can be waived. Those that can: {', '.join(waivable)}.")
    if not (limits := runnable()).first <= day <= limits.last:
        raise Refusal(f"{day} is out of range. Choose a day from {limits.first} to {limits.last}.")
    plans = _plans(snapshot, day)
    snapshot.require_pinned(plans)
    with (
        TemporaryDirectory(prefix="semsettle-") as folder,
        database.connect(f"{name}/memory", spill=Path(folder, "spill")) as db,
    ):

        def build(*names: str) -> dict[str, str]:
            """Returns the query of each data test that found something."""
            results = dbt.execute(project().folder, "build", names, name, Path(folder, "dbt"))
            if errors := [result.message for result in results if result.status == "error"]:
                raise Refusal(f"Cannot clear {day}. {errors[0]}")
            return {result.node.name: result.node.compiled_code for result in results if result.status == "warn"}

        try:
            progress(f"Clearing the DASSA of {day}")
            create_sources(db, snapshot, plans)
            db.execute(f"create or replace view inputs.offers as {_dassa_offers(snapshot, plans[0])}")
            build(_CALENDAR)
            _narrow(db, day)
            notes = list(_gaps(db, day))
            found = build(*rules.models, *rules.tests)
            for check in (check for check in rules.checks if check.name in found):
                problems = db.execute(f"select problem from (\n{found[check.name]}\n) order by all").fetchall()
                notes.append(_finding(check, [words for (words,) in problems], day, waived))
            yield ClearedDay(db, [*notes, *_shortfalls(db)])
        except duckdb.Error as error:
            raise Refusal(f"Cannot clear {day}. {error}") from error


def _rules() -> Rules:
    """The stage's models as far as its prices, and each of its data tests that needs no others."""
    whole = rules_of(PROVIDERS.name)
    needed = {*_RESULTS, *(model for result in _RESULTS for model in whole.built_from(result))}
    return replace(
        whole,
        models={name: model for name, model in whole.models.items() if name in needed},
        tests={name: test for name, test in whole.tests.items() if needed.issuperset(test.models)},
    )


def _plans(snapshot: Snapshot, day: date) -> list[Plan]:
    """One for each month that the trading day touches. Inputs that come after the auction are left empty."""
    span = Span(day - DAY, day)
    pins = {
        read.table: snapshot.pin(read.table, span) if read.table in _KNOWN_A_DAY_AHEAD else Pin(span, ())
        for read in PROVIDERS.inputs
    }
    return [
        Plan(
            stage=PROVIDERS.name,
            period=month,
            run_type=None,
            run_date=day,
            dates={},
            waivers={},
            pins=pins,
            settings=pin_settings(snapshot, PROVIDERS, month),
        )
        for month in periods_in(Month, span)
    ]


def _narrow(db: database.Connection, day: date) -> None:
    """Ask for the trading day's half-hours alone. Which those are is for the stage's own model to say."""
    db.execute(f"delete from {_CALENDAR} where eve != ?", [day - DAY])
    db.execute(
        "update run.request set"
        f" starts_at = greatest(starts_at, (select min(period_start) from {_CALENDAR})),"
        f" ends_at = least(ends_at, (select max(period_start) + interval 30 minute from {_CALENDAR}))"
    )


def _dassa_offers(snapshot: Snapshot, plan: Plan) -> str:
    return f"from ({snapshot.sql('offers', plan.pins['offers'])}) where market = 'dassa'"


def _gaps(db: database.Connection, day: date) -> Iterator[str]:
    """Refuse a day that has nothing to clear, and note one that has only a part."""
    [found] = database.records(
        db.execute(
            "select count(*) as half_hours,"
            " count(*) filter (period_start in (select period_start from inputs.requirements)) as auctioned,"
            " count(*) filter (period_start in (select period_start from inputs.offers)) as offered,"
            " count(*) filter (period_start in (select period_start from inputs.requirements where dassa_mw > 0))"
            f" as needed from {_CALENDAR}"
        )
    )
    if not found["auctioned"] or (found["needed"] and not found["offered"]):
        raise Refusal(
            f"Cannot clear {day}: there are no {'DASSA offers' if found['auctioned'] else 'requirements'} for that "
            f"trading day, which begins on the evening of {day - DAY}. Load them, or name another day."
        )
    if lacking := found["half_hours"] - found["auctioned"]:
        yield f"Warning: there are no requirements for {lacking} of the day's {found['half_hours']} half-hours."


def _finding(check: Check, found: Sequence[str], day: date, waived: Collection[str]) -> str:
    """What a check found, in words. Raises Refusal if that would stop a run."""
    verdict = Verdict(check, len(found), tuple(found))
    status = verdict.status(dict.fromkeys(waived, "clear"))
    said = verdict.describe(status, Month.of(day), waiver=f"semsettle clear {day} --waive {check.name}")
    if status == "failed":
        raise Refusal(f"Cannot clear {day}.\n{said}")
    return said


def _shortfalls(db: database.Connection) -> Iterator[str]:
    for product, count, worst in db.execute(
        "select product, count(*), max(shortfall_mw) from auction_requirements"
        " where market = 'dassa' and shortfall_mw > 0 group by product order by product"
    ).fetchall():
        yield f"Warning: {product} fell short of {counted(count, 'requirement')}, by up to {worst} MW."
