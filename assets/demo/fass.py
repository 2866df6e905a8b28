"""The demo's FASS charge: its rates, a dear winter, one run that was held and put right, and one resettlement."""

from collections.abc import Sequence

import polars as pl

from assets.demo import Demo, companies, fass_data, through
from assets.demo.timeline import rate_decided_on
from assets.fass.decisions import accept_adjustment, approve_rate
from assets.fass.terms import submission_date
from semsettle.calendar import DAY, Month, Period, Span, as_of, periods_in
from semsettle.operations.release import reject

REGULATORS = "SEM Committee (generated)"
FACILITY_EUR = "20000000"
IN_MW, OVERSTATED = "SU_400102", "SU_400103"


def begin(demo: Demo) -> None:
    """The register, and all that suppliers are billed."""
    when = demo.timeline
    values = {"fass_go_live": when.go_live, "working_capital_limit_eur": FACILITY_EUR}
    values["payments_recorded_from"] = str(when.recent[0])
    demo.load(
        "market",
        parameters=[{"name": name, "valid_from": "2007-11-01", "value": str(value)} for name, value in values.items()],
        participants=companies.participants(),
        units=companies.units(changes_hands_on=when.months[3].span.first + 14 * DAY),
        credit_cover=fass_data.credit_cover(when.go_live),
    )
    waiting = list(when.months)
    # A year whose July has not been invoiced is left until all that its proposal knows of has been run.
    for year in (year for year in when.tariff_years if Month(year.start, 7) <= when.months[-1]):
        if known := [month for month in waiting if when.invoiced_on[month] <= submission_date(year)]:
            _load_months(demo, known, _readings(demo, known))
            demo.run("charges", through(known))
            waiting = waiting[len(known) :]
            if (midpoint := Month(year.start, 3)) in known:
                _review(demo, midpoint)
        _set_rate(demo, year)
    _charge_with_a_slip(demo, waiting)
    _resettle(demo)


def finish(demo: Demo) -> None:
    """What rests on the auctions' costs and on the payments."""
    # An adjustment would leave an earlier review of its year stale, so the later review goes first.
    for month in reversed(demo.due("review")):
        _review(demo, month)
    for year in demo.due("tariff"):
        _set_rate(demo, year)
    demo.run("cashflow", through(demo.due("cashflow")))
    _summarise(demo)


def _set_rate(demo: Demo, year: Period) -> None:
    live = periods_in(Month, Span(max(demo.timeline.go_live, year.span.first), year.span.last))
    inputs, decided_on = fass_data.forecasts(year, live, demo.timeline.years_on(year)), rate_decided_on(year)
    if is_decided := decided_on <= demo.timeline.today:
        inputs["fx_rates"] = fass_data.july_rates(year, demo.random(f"fx {year}"))
    demo.load(f"tariff-{year.span.first.year}", **inputs)
    demo.run("tariff", str(year))
    if is_decided:
        with as_of(decided_on):
            approve_rate(demo.workspace, year, REGULATORS, f"DEMO-{decided_on.year}", decided_on)
            demo.run("publication", str(year))


def _review(demo: Demo, month: Period) -> None:
    """The regulators accept what the midpoint review proposes."""
    [run] = demo.run("review", str(month))
    midpoint, decided_on = Month(month.span.first.year, 3), run.run_date + 7 * DAY
    if month == midpoint and run.figures["action"] != "none" and decided_on <= demo.timeline.today:
        accept_adjustment(demo.workspace, midpoint, REGULATORS, "DEMO-ADJUSTMENT", decided_on)


def _readings(demo: Demo, months: Sequence[Month]) -> pl.DataFrame:
    years_on = demo.timeline.years_on
    return pl.concat(fass_data.readings(m.span, demo.random(f"demand {m}"), years_on(m)) for m in months)


def _load_months(demo: Demo, months: Sequence[Month], readings: pl.DataFrame) -> None:
    when = demo.timeline
    costs = [
        fass_data.outturn_costs(m, demo.random(f"costs {m}"), when.years_on(m), is_auctioned=m in when.auctioned)
        for m in months
    ]
    demo.load(f"months-from-{months[0]}", metered=readings, outturn_costs=[row for rows in costs for row in rows])


def _charge_with_a_slip(demo: Demo, months: Sequence[Month]) -> None:
    """One unit's readings for the last month come in MW, which is twice the MWh of a half-hour."""
    last, right = months[-1], _readings(demo, months)
    slipped = (pl.col("unit_id") == IN_MW) & (pl.col("period_start") >= last.span.starts_at)
    _load_months(demo, months, right.with_columns(pl.col("qmlf_mwh") * pl.when(slipped).then(2).otherwise(1)))
    held = demo.run("charges", through(months), hold=True)[-1]
    reject(demo.workspace, held.id, f"The readings of {IN_MW} are in MW, not MWh")
    demo.load(f"correction-{last}", metered=right.filter(slipped))
    demo.run("charges", str(last), hold=True)
    demo.point_out(
        f"The run of {last} was held, since {IN_MW} seemed to have doubled. Its readings were in MW. "
        "The draft was rejected, and the month was billed from the right ones.",
        f"sql \"select name, problems from checks where run_id = {held.id} and status = 'warned'\"",
    )


def _resettle(demo: Demo) -> None:
    """The timetable's later runs change nothing, but for a week in which one unit's meter read too high."""
    month = demo.timeline.resettled
    week = pl.col("period_start") < month.span.starts_at + 7 * DAY
    readings = _readings(demo, [month]).filter(week, unit_id=OVERSTATED)
    corrected = readings.with_columns((pl.col("qmlf_mwh") * 0.9).round(3), version=pl.lit("M+4"))
    demo.load(f"resettlement-{month}", metered=corrected)
    for run_type in ("M+4", "M+13"):
        demo.run("charges", through(demo.due("charges", run_type)), run_type)
    [note] = demo.rows("from invoices where run_type = 'M+4'")
    demo.point_out(
        f"{month} was resettled four months on, since a meter of {OVERSTATED} had read too high. "
        f"{companies.SUPPLIERS[note['participant_id']]} was credited {note['currency']} {-note['gross']:,}.",
        f"explain {note['invoice_id']}",
    )


def _summarise(demo: Demo) -> None:
    [billed] = demo.rows("select count(*) as documents from invoices")
    demo.say(
        f"FASS charge: {len(companies.SUPPLIER_UNITS)} supplier units in {through(demo.timeline.months)}, "
        f"with {billed['documents']} invoices and credit notes"
    )
    for row in demo.rows("from charge_rate left join published_rate using (tariff_year, rate_eur_mwh) order by 1"):
        sterling = f"GBP {row['rate_gbp_mwh']:.2f}" if row["rate_gbp_mwh"] else "proposed"
        demo.say(
            f"  {row['tariff_year']}  cost EUR {row['forecast_cost_eur']:>14,}  k-factor {row['k_factor_eur']:>13,}"
            f"  rate EUR {row['rate_eur_mwh']:.2f} per MWh ({sterling})"
        )
    for row in demo.rows("from adjustment_review where run_id in (select proposal_run from charge_factors) order by 1"):
        demo.say(
            f"  After a dear winter, the review of {row['month']} set a charge factor of "
            f"{row['proposed_fcss']} from {row['effective_from']}"
        )
