"""Comparisons for the stages of the FASS charge."""

from expectations.unusual.comparison import EUR, MWH, RATE, Comparison, Series
from expectations.unusual.tolerances import either_way, supplier
from semsettle import unusual as p

_LIVE = """(
    select period, tariff_year,
        last_day - greatest(first_day, go_live) + 1 as days,
        days / greatest(year_last_day - greatest(year_first_day, go_live) + 1, 1) as share_of_year
    from known.periods, (select max(fass_go_live) as go_live from run.request)
)"""
"""The days of each period from go-live on. A year's forecasts cover only such days."""
_JURISDICTION = "if(currency = 'GBP', 'Northern Ireland', 'Ireland')"


def _volumes(subject: str, scale: str) -> str:
    """A bill is its volume at the month's own price, so that a new rate or charge factor is no surprise."""
    return f"""
        select period, {subject} as subject, sum(chargeable_mwh) as seen, {scale} as scale,
            min(currency) as currency, arg_min(price, currency) as price
        from (
            select *, sum(amount) over billed / nullif(sum(chargeable_mwh) over billed, 0) as price
            from {{runs}}.unit_charges window billed as (partition by month, currency)
        )
        join {_LIVE} on period = month
        group by period, subject
    """


def _actual_costs(table: str, period: str, month: str, forecasts: str) -> Comparison:
    return Comparison(
        "actual_costs_usual",
        "The cost of each settled month is near what its demand would cost at the forecasts.",
        table=table,
        series=(
            Series(
                f"""
                select months.{period} as period, 'The cost of ' || {month} as subject, cost_eur as seen,
                    demand_mwh / nullif(forecast_demand_mwh, 0) * forecast_cost_eur as forecast
                from {{runs}}.{table} as months join {{runs}}.{forecasts} using ({period})
                where basis = 'actual'
                """,
                EUR,
                either_way(p.COST_RATIO),
                forecast="the forecast cost per MWh",
            ),
        ),
        remedy="Check that outturn_costs and forecast_costs are in euro, not thousands, and that none is left out.",
    )


TARIFF = (
    Comparison(
        "proposal_usual",
        "The rate, the forecast costs and the forecast demand are near those of earlier years.",
        table="charge_rate",
        series=(
            Series(
                """
                select period, 'The rate' as subject, proposed.rate_eur_mwh as seen, decided.rate_eur_mwh as forecast
                from {runs}.charge_rate as proposed join known.periods using (tariff_year)
                left join known.decisions as decided on decided.tariff_year = year_before
                """,
                RATE,
                either_way(p.YEARLY_RATIO),
                forecast="last year's approved rate",
            ),
            Series(
                f"""
                select period, 'Forecast cost' as subject, forecast_cost_eur as seen, days as scale
                from {{runs}}.charge_rate join {_LIVE} using (tariff_year)
                """,
                EUR,
                either_way(p.YEARLY_RATIO),
            ),
            Series(
                f"""
                select period, 'Forecast cost of ' || category as subject, sum(amount_eur) as seen, days as scale
                from {{runs}}.forecast_cost_lines join {_LIVE} using (tariff_year)
                where is_counted group by period, category, days having seen != 0
                """,
                EUR,
                either_way(p.COST_RATIO),
            ),
            Series(
                f"""
                select period, 'Forecast demand' as subject, forecast_demand_mwh as seen, days as scale
                from {{runs}}.charge_rate join {_LIVE} using (tariff_year)
                """,
                MWH,
                either_way(p.VOLUME_RATIO),
            ),
            Series(
                f"""
                select period, 'Forecast cost per MWh' as subject, forecast_cost_eur / forecast_demand_mwh as seen,
                    {p.TYPICAL_COST.name} as forecast
                from {{runs}}.charge_rate join known.periods using (tariff_year)
                """,
                "{:,.3f} EUR/MWh",
                either_way(p.TYPICAL_RATIO),
                forecast=f"the parameter {p.TYPICAL_COST.name}",
            ),
        ),
        remedy="Check that forecast_costs is in euro, not thousands, and that forecast_demand is in MWh.",
    ),
    _actual_costs("recovery_months", period="tariff_year", month="month", forecasts="charge_rate"),
)

PUBLICATION = (
    Comparison(
        "rate_usual",
        "A rate that was loaded from a file, and so not checked by `approve`, is near its proposal or earlier rates.",
        table="published_rate",
        series=(
            Series(
                """
                select tariff_year as period, 'The rate' as subject, published.rate_eur_mwh as seen,
                    if(proposal_run is null, proposed.rate_eur_mwh, decided.rate_eur_mwh) as forecast
                from {runs}.published_rate as published
                left join known.decisions as decided using (tariff_year)
                left join known.charge_rate as proposed using (tariff_year)
                """,
                RATE,
                either_way(p.YEARLY_RATIO),
                forecast="what was proposed, or recorded with `approve`",
            ),
        ),
        remedy="Check rate_eur_mwh in decisions against the decision paper.",
    ),
)

CHARGES = (
    Comparison(
        "demand_usual",
        "The month's demand is near its share of the year's forecast, and each jurisdiction's is near earlier months'.",
        table="unit_charges",
        series=(
            Series(
                f"""
                select period, 'All-island demand' as subject, sum(chargeable_mwh) as seen,
                    any_value(demand_mwh * share_of_year) as scale, scale as forecast
                from {{runs}}.unit_charges join {_LIVE} on period = month
                join known.forecast_demand using (tariff_year)
                group by period
                """,
                MWH,
                either_way(p.VOLUME_RATIO),
                forecast="the year's forecast",
            ),
            Series(_volumes(f"'Demand in ' || {_JURISDICTION}", "any_value(days)"), MWH, either_way(p.VOLUME_RATIO)),
        ),
        remedy="Check that the readings are MWh in the half-hour, not MW, kWh or GWh, and that no unit is left out.",
    ),
    Comparison(
        "bills_usual",
        "Each unit's and participant's volume, and so its bill at this month's price, is near earlier months'.",
        table="unit_charges",
        series=(
            Series(_volumes("unit_id", "sum(periods - missing_periods)"), MWH, supplier),
            Series(_volumes(f"participant_id || ' in ' || {_JURISDICTION}", "any_value(days)"), MWH, supplier),
        ),
        remedy="Check the size and sign of the readings, and who holds each unit. Negative readings count as zero.",
    ),
)

CASHFLOW = (
    Comparison(
        "costs_usual",
        "The month's costs are near their share of the year's forecast, or near earlier months'.",
        table="provider_dues",
        series=(
            Series(
                f"""
                select period, 'The month''s cost' as subject, sum(due_eur) as seen, any_value(days) as scale,
                    any_value(forecast_cost_eur * share_of_year) as forecast
                from {{runs}}.provider_dues join {_LIVE} on period = month
                left join known.forecast_cost using (tariff_year)
                where cost_month = month group by period
                """,
                EUR,
                either_way(p.COST_RATIO),
                forecast="the year's forecast",
            ),
        ),
        remedy="Check that outturn_costs is in euro, not thousands, and that no cost is left out.",
    ),
)

REVIEW = (_actual_costs("review_months", period="month", month="projected_month", forecasts="projected_deviation"),)
