"""The demo's FASS cycle: a mid-year go-live, then three tariff years with one adjustment and one deferral."""

from datetime import date, timedelta

import polars as pl

from assets.demo import Demo, fass_data
from assets.fass.decisions import accept_adjustment, approve_rate
from semsettle.calendar import Month, Span, Year, periods_in

LAST_DAY = date(2026, 3, 31)
AUCTION_COSTS = ("dassa", "rad", "compensation")
COST_PRESSURE = {Year(2023): 1.04, Year(2024): 1.08, Year(2025): 0.98}
ADJUSTED_AFTER = Month(2024, 12)
WITHIN_YEAR_BOUND = {"name": "adjustment_upper_pct", "valid_from": "2007-11-01", "value": "5"}
"""Low enough that the demo's adjustment goes to the regulators."""
RESETTLED = Month(2025, 10)
FACILITY_EUR = {"2007-11-01": "12300000", "2024-12-01": "40000000"}
"""The first limit is too small for the first summer's shortfall, and is raised."""


def play(demo: Demo) -> None:
    go_live = {"name": "fass_go_live", "valid_from": "2007-11-01", "value": str(fass_data.GO_LIVE), "reference": "DEMO"}
    limits = [{"name": "working_capital_limit_eur", "valid_from": day, "value": v} for day, v in FACILITY_EUR.items()]
    parameters = [go_live, *limits, WITHIN_YEAR_BOUND]
    demo.load("suppliers", parameters=parameters, participants=fass_data.participants(), units=fass_data.units())
    for year in COST_PRESSURE:
        _set_rate(demo, year)
        live = fass_data.live_span(year)
        _settle(demo, Span(live.first, min(live.last, LAST_DAY)), COST_PRESSURE[year])
    _resettle(demo)
    demo.run("cashflow", f"{Month.of(fass_data.GO_LIVE)}..{Month.of(LAST_DAY)}")
    demo.load("credit-cover", credit_cover=fass_data.credit_cover())
    _summarise(demo)
    _summarise_cash(demo)


def _set_rate(demo: Demo, year: Year) -> None:
    demo.load(
        f"tariff-{year.start}",
        forecast_costs=fass_data.forecast_costs(year),
        forecast_demand=fass_data.forecast_demand(year),
        fx_rates=fass_data.july_rates(year, demo.random(f"fx {year}")),
    )
    demo.run("tariff", str(year))
    approve_rate(demo.workspace, year, "SEM Committee (generated)", f"DEMO-{year.start}", date(year.start, 8, 25))
    demo.run("publication", str(year))


def _settle(demo: Demo, span: Span, pressure: float) -> None:
    months, draw = periods_in(Month, span), demo.random(f"settlement {span.first}")
    costs = [row for month in months for row in fass_data.outturn_costs(month, draw, pressure)]
    auctioned = {str(month) for month in demo.workspace.snapshot().periods_run("providers")}
    costs = [row for row in costs if row["month"] not in auctioned or row["category"] not in AUCTION_COSTS]
    demo.load(f"settlement-{months[0]}", metered=fass_data.readings(span, draw), outturn_costs=costs)
    if ADJUSTED_AFTER in months:
        demo.run("charges", f"{months[0]}..{ADJUSTED_AFTER}")
        months = months[months.index(ADJUSTED_AFTER) + 1 :]
        demo.load(f"outlook-{months[0]}", outlook=[fass_data.outlook(month, pressure) for month in months])
        _adjust(demo)
    demo.run("charges", f"{months[0]}..{months[-1]}")


def _resettle(demo: Demo) -> None:
    """Four months on, one unit's readings for a day turn out to have been too high."""
    day = Span(RESETTLED.span.first, RESETTLED.span.first)
    readings = fass_data.readings(day, demo.random("resettlement")).filter(unit_id=fass_data.UNITS[0])
    corrected = readings.with_columns((pl.col("qmlf_mwh") * 0.8).round(3), version=pl.lit("M+4"))
    demo.load(f"resettlement-{RESETTLED}", metered=corrected)
    demo.run("charges", str(RESETTLED), "M+4")


def _adjust(demo: Demo) -> None:
    demo.run("review", str(ADJUSTED_AFTER))
    [review] = demo.rows("from adjustment_review")
    decided_on = review["review_date"] + timedelta(days=7)
    accept_adjustment(demo.workspace, ADJUSTED_AFTER, "SEM Committee (generated)", "DEMO-ADJUSTMENT", decided_on)


def _summarise(demo: Demo) -> None:
    demo.say(f"FASS charge: {len(fass_data.UNITS)} supplier units, live from {fass_data.GO_LIVE}")
    for row in demo.rows("from charge_rate join published_rate using (tariff_year, rate_eur_mwh) order by 1"):
        demo.say(
            f"  {row['tariff_year']}  cost EUR {row['forecast_cost_eur']:>14,}  k-factor {row['k_factor_eur']:>14,}"
            f"  rate EUR {row['rate_eur_mwh']:.2f} / GBP {row['rate_gbp_mwh']:.2f} per MWh"
        )
    for row in demo.rows("select currency, count(*) as n, sum(net) as net from invoices group by 1 order by 1"):
        demo.say(f"  {row['n']} invoices and credit notes in {row['currency']}, for {row['net']:,} net of VAT")


def _summarise_cash(demo: Demo) -> None:
    for row in demo.rows("from adjustment_review where action != 'none'"):
        demo.say(
            f"  The review of {row['month']} found a deviation of {row['deviation_pct']:.1f}%:"
            f" charge factor {row['proposed_fcss']} from {row['effective_from']}"
        )
    for row in demo.rows("select month, due_eur - paid_eur as cut, repaid_eur from cash_position order by month"):
        if row["cut"]:
            demo.say(f"  {row['month']}  the facility ran out, and EUR {row['cut']:,} due to providers was deferred")
        if row["repaid_eur"]:
            demo.say(f"  {row['month']}  the facility was clear, and EUR {row['repaid_eur']:,} of arrears was repaid")
