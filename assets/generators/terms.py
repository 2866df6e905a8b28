"""The dates and warnings of a month's generator charges."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from assets.fass.terms import billing_terms
from assets.generators.parameters import DESIGN, FX_METHOD, GO_LIVE, SETTLEMENT_DAYS, STERLING, YEARLY
from assets.generators.rates import august_days, outdated, superseded
from assets.generators.windows import RATES
from semsettle.accounts.ledgers import GENERATORS
from semsettle.calendar import DAY, Period, Span, Year, add_working_days
from semsettle.errors import Refusal, first_few
from semsettle.stages import Asked, Terms


def generators_terms(asked: Asked) -> Terms:
    own = asked.snapshot.working_days
    first_on = add_working_days(asked.period.span.last, asked.values[SETTLEMENT_DAYS.name], own)
    terms = billing_terms(asked, GENERATORS, first_on)
    _require_rates(asked)
    begun = (s for s in asked.snapshot.settings if s.valid_from <= asked.period.span.last)
    methods = {s.value.lower() for s in begun if s.name == FX_METHOD.name}
    dates = {
        "ecb_days": ecb_days(asked.period) if any(method.startswith("ecb") for method in methods) else [],
        "august_days": august_days(asked.period, own) if "august_forward" in methods else [],
    }
    warnings = (*terms.warnings, *_warnings(asked, terms.run_date))
    return replace(terms, dates={**terms.dates, **dates}, warnings=warnings)


def ecb_days(month: Period) -> list[date]:
    """The days on which the ECB publishes a rate, from a week before the month to the end of its last week."""
    import holidays

    first, last = month.span.first - 7 * DAY, RATES.around(month).last
    closed = holidays.financial_holidays("ECB", years=(first.year, last.year))
    days = (first + n * DAY for n in range(Span(first, last).days))
    return [day for day in days if day.weekday() < 5 and day not in closed]


def _require_rates(asked: Asked) -> None:
    """Only a go-live that was moved to before the paper's first rates can leave a day without them."""
    first_day = max(asked.period.span.first, asked.values[GO_LIVE.name])
    missing = [p.name for p in (*YEARLY, *DESIGN, *STERLING) if asked.snapshot.value(p, first_day) is None]
    if missing and first_day <= asked.period.span.last:
        raise Refusal(
            f"Cannot run generators {asked.period}: no value is in force on {first_day} for {first_few(missing)}. "
            f"Load parameters for that day, or correct {GO_LIVE.name}."
        )


def _warnings(asked: Asked, run_date: date) -> Iterator[str]:
    span, go_live = asked.period.span, asked.values[GO_LIVE.name]
    if span.last < go_live:
        yield f"Generator charges began on {go_live}, so nothing is charged for {asked.period}."
    elif run_date <= span.last:
        yield f"{asked.period} is not over. Declarations that still stand are charged to its end."
    if go_live <= span.last and (old := _outdated(asked, max(span.first, go_live))):
        yield (
            f"Some rates and constants date from as long ago as {min(old.values())}, and {Year.of(span.first)} "
            f"still uses them for {first_few([p.name for p in YEARLY if p.name in old])}. "
            "Load the year's own values as parameters."
        )


def _outdated(asked: Asked, day: date) -> dict[str, Year]:
    unused = superseded(asked.snapshot.rows("generator_rates", Span(day, day)))
    return {name: year for name, year in outdated(asked.snapshot.settings, day).items() if name not in unused}
