"""The warning that hourly day-ahead prices are about to replace half-hourly ones."""

from collections.abc import Sequence
from functools import reduce

from semsettle.calendar import MARKET_ZONE, Span
from semsettle.catalog import Catalog
from semsettle.errors import counted
from semsettle.journal.records import Load
from semsettle.workspace import database
from semsettle.workspace.files import Files
from semsettle.workspace.views import dataset_sql

WARNING = "warning:"
_PRICES = "dam_prices"


def coarser_prices(catalog: Catalog, load: Load, earlier: Sequence[Load], files: Files) -> list[str]:
    """Prices are stored by the half-hour, so a day counts as hourly if none of its hours has two."""
    if not (spans := [part.span for part in load.parts if part.dataset == _PRICES]):
        return []
    span = reduce(Span.joined, spans)
    if not (before := [other for other in earlier if other.touches(_PRICES, span)]):
        return []
    was, now = (dataset_sql(catalog.dataset(_PRICES), loads, span, files) for loads in (before, [load]))
    query = f"""
        with hours as (
            select
                min(timezone('{MARKET_ZONE.key}', period_start))::date as day,
                count(*) = 2 and count(distinct now.price_eur_mwh) = 1 as is_flat,
                count(distinct now.price_eur_mwh) = 2 as is_split,
                count(distinct was.price_eur_mwh) = 2 as was_split,
                count(*) filter (was.price_eur_mwh < 0 and now.price_eur_mwh >= 0) as vanished
            from ({now}) as now left join ({was}) as was using (period_start)
            group by epoch(period_start)::bigint // 3600
            qualify not bool_or(is_split) over (partition by day)
        )
        select count(*), min(day), sum(vanished) from hours where is_flat and was_split
    """
    with database.session() as db:
        [(hours, first, vanished)] = db.execute(query).fetchall()
    if not hours:
        return []
    negative = f", and {counted(vanished, 'half-hour')} will no longer be negative" if vanished else ""
    return [
        f"{WARNING} hourly prices replace half-hourly ones in {counted(hours, 'hour')} from {first}{negative}. "
        "Support depends on each half-hour's price. To keep the earlier prices, withdraw this load"
    ]
