"""Comparisons for providers' pay and generators' charges."""

from expectations.unusual.comparison import EUR, Comparison, Series
from expectations.unusual.tolerances import either_way, erratic, events
from semsettle import unusual as p


def _pay(subject: str) -> str:
    return f"""
        select month as period, {subject} as subject, sum(dassa_eur + rad_eur) as seen, any_value(days) as scale
        from {{runs}}.provider_payments
        join (select month, count(*) as days from {{runs}}.auction_days where is_auctioned group by month) using (month)
        group by period, subject
    """


PROVIDERS = (
    Comparison(
        "pay_usual",
        "Providers' pay for each day auctioned is near earlier months', and no unit's has jumped.",
        table="provider_payments",
        series=(
            Series(_pay("'Pay to all providers'"), EUR, either_way(p.COST_RATIO)),
            Series(_pay("unit_id"), EUR, erratic),
        ),
        remedy="Check the prices and MW in offers and requirements, and the scalars.",
    ),
)

GENERATORS = (
    Comparison(
        "generator_charges_usual",
        "Neither the month's charges nor any unit's have jumped far above the highest of earlier months.",
        table="generator_charges",
        series=(
            Series(
                """
                select month as period, 'Charges on all units' as subject, offset_eur as seen
                from {runs}.imperfections_offset
                union all
                select month, unit_id, sum(amount_eur) from {runs}.generator_charges group by month, unit_id
                """,
                EUR,
                events,
            ),
        ),
        remedy="Check the year's rates, and the MW and times of the events in generator_lines.",
        depth=p.EVENT_MONTHS,
    ),
)
