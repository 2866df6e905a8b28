"""Which rates a month needs, and which of them are an earlier year's."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from itertools import product
from typing import Any

from assets.generators.parameters import AUGUST_DAYS, LAST_YEAR, YEARLY
from semsettle.calendar import Period, WorkingDays, Year, working_days_before
from semsettle.parameters import Setting


def outdated(settings: Iterable[Setting], day: date) -> dict[str, Year]:
    """The yearly parameters whose value on a day was set for an earlier tariff year, each with that year."""
    year, yearly = Year.of(day), {parameter.name for parameter in YEARLY}
    # A built-in value is dated once, though the paper gives it again for each of its years.
    set_for = {
        setting.name: LAST_YEAR if setting.load_id is None else Year.of(setting.valid_from)
        for setting in settings
        if setting.name in yearly and setting.valid_from <= day
    }
    return {name: own_year for name, own_year in set_for.items() if own_year < year}


def superseded(rates: Iterable[Mapping[str, Any]]) -> set[str]:
    """The parameters that these rows of `generator_rates` replace for every unit."""
    every = set(product(("IE", "NI"), ("with", "without")))
    covered: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for row in rates:
        covered[f"osc_{row['rate_name']}"] |= {
            (jurisdiction, position)
            for jurisdiction, position in every
            if row["jurisdiction"] in ("ALL", jurisdiction) and row["day_ahead_position"] in ("any", position)
        }
    return {parameter.name for parameter in YEARLY if covered[parameter.name.partition("_eur")[0]] == every}


def august_days(month: Period, own: WorkingDays) -> list[date]:
    """The last working days before the September that precedes a month's tariff year, as many as may be averaged."""
    september = date(Year.of(month.span.first).start, 9, 1)
    return working_days_before(september, AUGUST_DAYS.most or 0, own)
