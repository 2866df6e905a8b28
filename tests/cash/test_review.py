import random
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from assets.runner.running import run_stage
from semsettle import Refusal
from semsettle.calendar import Month, Year, periods_in
from semsettle.operations.due import due
from tests.breaking import assert_every_check_can_fail, building
from tests.cash.market import COUNTED_TWICE, parameters
from tests.desk import quiet

REVIEW = "select month, deviation_eur, action, effective_from, proposed_fcss from adjustment_review order by month"


def adjust(desk, month, day, *options):
    return desk.cli("adjust", month, "--by", "SEMC", "--reference", "R", "--date", day, *options)


def load_years(desk, years, outlook):
    """For each year a forecast cost, a demand, a rate and a k-factor. `outlook` has cost and demand by month."""

    def table(header, lines):
        return "\n".join([header, *lines])

    desk.load(
        parameters=parameters(fass_go_live=min(years).span.first),
        forecast_costs=table("tariff_year,category,item,amount_eur", (f"{y},lpf,a,{v[0]}" for y, v in years.items())),
        forecast_demand=table("tariff_year,demand_mwh", (f"{y},{v[1]}" for y, v in years.items())),
        decisions=table(
            "tariff_year,rate_eur_mwh,k_factor_eur,decided_on,reference,approved_by",
            (f"{y},{v[2]},{v[3]},{y.start}-08-25,R,RAs" for y, v in years.items()),
        ),
        outlook=table("month,expected_cost_eur,expected_demand_mwh", (f"{m},{c},{d}" for m, (c, d) in outlook.items())),
    )


def review_unsettled(desk, months):
    """Review months of several years in one pass, with every month projected."""
    request = replace(desk.request("review", "2023-10", waive=["reviewed_months_settled"]), periods=months)
    list(run_stage(desk.workspace, request, quiet))


def test_a_half_year_of_reviews(half_year):
    # Until March, October's extra hour leaves EUR 20 over. 183 days of the year are left from April,
    # and 92 from July: (8,764 + 87,840) / 87,840 and (8,784 + 44,160) / 44,160.
    assert half_year.lines(REVIEW) == [
        "2023-10,-20.00,none,,",
        "2023-11,-20.00,none,,",
        "2023-12,8764.00,quarterly,2024-04-01,1.099772",
        "2024-01,8764.00,quarterly,2024-07-01,1.19846",
        "2024-02,8764.00,quarterly,2024-07-01,1.19846",
        "2024-03,8784.00,quarterly,2024-07-01,1.198913",
    ]
    # 25 working days on: the 21 of April after Easter Monday, then 1, 2, 3 and 7 May.
    midpoint = "select month, deviation_pct, review_date, notice_ends from adjustment_review where is_midpoint"
    assert half_year.lines(midpoint) == ["2024-03,5.00,2024-05-07,2024-06-06"]
    assert half_year.lines("select distinct invoice_date from invoices where month = '2024-03'") == ["2024-05-07"]
    with pytest.raises(Refusal, match="2024-04 has no invoiced run and no costs"):
        half_year.run("review", "2024-04")


def test_a_review_with_no_time_left(desk):
    # The year is to recover 1,200 at 1 per MWh, and October costs 600 more.
    outlook = dict.fromkeys(periods_in(Month, Year(2010).span), (100, 100)) | {Month(2010, 10): (700, 100)}
    load_years(desk, {Year(2010): (1200, 1200, 1, 0)}, outlook)
    review_unsettled(desk, [Month(2011, 2), Month(2011, 7)])
    # February's review is dated in early April, so its notice runs into May: (600 + 400) / 400.
    assert desk.lines(REVIEW) == ["2011-02,600.00,within_year,2011-06-01,2.50", "2011-07,600.00,none,,"]
    assert desk.lines("select month from adjustment_review where waits_for_k_factor") == ["2011-07"]
    assert "too late in the year" in adjust(desk, "2011-07", "2011-09-30").stderr
    assert "No month is left" in adjust(desk, "2011-07", "2011-09-30", "--from", "2011-09").stderr
    stage = desk.workspace.catalog.stage("review")
    assert [str(found.period) for found in due(desk.snapshot, stage, date(2011, 6, 1))] == ["2010-12", "2011-03"]


def test_applying_the_proposed_factor_clears_the_deviation(desk):
    draw = random.Random(11)
    years = {
        Year(start): (240_000_000, 40_000_000, draw.randint(550, 650) / 100, draw.randint(-(10**9), 10**9) / 100)
        for start in range(2010, 2018)
    }
    outlook = {}
    for year in years:
        pressure = draw.choice([0.8, 0.92, 1.09, 1.3])
        for month in periods_in(Month, year.span)[draw.randint(0, 1) :]:
            outlook[month] = (f"{2e7 * pressure * draw.uniform(0.97, 1.03):.2f}", f"{draw.uniform(3.2e6, 3.5e6):.3f}")
    load_years(desk, years, outlook)
    # Factors already decided, which start before and after the adjustment.
    factors = (f"{y.start + 1}-{day},1.013,{y.start}-09-01,R" for y in years for day in ("01-15", "08-10T12:30"))
    desk.load(charge_factors="\n".join(["valid_from,fcss,decided_on,reference", *factors]))
    months = [Month(year.start, 10).shift(draw.randint(0, 5)) for year in years]
    review_unsettled(desk, months)
    before = desk.rows("from adjustment_review where action != 'none' order by month")
    assert {row["action"] for row in before} == {"quarterly", "within_year"}
    for row in before:
        start = draw.choice([(), ("--from", Month.of(row["effective_from"]).shift(draw.randint(1, 2)))])
        assert adjust(desk, row["month"], row["review_date"], *start).exit_code == 0
    review_unsettled(desk, months)
    after = {row["month"]: row["deviation_eur"] for row in desk.rows("from adjustment_review")}
    for was in before:
        # Half of the factor's last decimal on what is left to charge, and half a cent for each month.
        rounding = was["remaining_demand_mwh"] * Decimal("6.5") * Decimal("0.0000005") + Decimal("0.06")
        assert abs(after[was["month"]]) <= rounding < abs(was["deviation_eur"]) / 1000


def test_an_adjustment_is_recorded_once_and_only_with_notice(half_year):
    desk = half_year
    for month, day, words in [
        ("2024-04", "2024-06-10", "semsettle run review 2024-04"),
        ("2023/24", "2024-06-10", "is a year"),
        ("2023-11", "2024-01-20", "proposes no adjustment"),
        ("2024-03", "2024-05-06", "is dated 2024-05-07"),
        ("2024-03", "2024-06-02", "30 days' notice"),
    ]:
        done = adjust(desk, month, day)
        assert (done.exit_code, words in done.stderr) == (1, True), done.stderr
    assert desk.lines("from charge_factors") == []
    assert "1.198913 from 2024-07-01" in adjust(desk, "2024-03", "2024-06-01").stderr
    assert "Nothing changed" in adjust(desk, "2024-03", "2024-06-01").stderr
    assert "takes the place" in adjust(desk, "2024-03", "2024-06-01", "--fcss", "1.1").stderr
    factors = "select valid_from, fcss, decided_on, approved_by from charge_factors"
    assert desk.lines(factors) == ["2024-06-30T23:00:00Z,1.10,2024-06-01,SEMC"]
    assert "does not allow for the later factor" in adjust(desk, "2024-02", "2024-05-01").stderr


def test_an_old_adjustment_cannot_undo_a_later_decision(half_year):
    desk, factors = half_year, "select fcss from charge_factors order by valid_from"
    assert adjust(desk, "2023-12", "2024-02-10").exit_code == 0
    assert adjust(desk, "2023-12", "2024-02-20", "--fcss", "1.05").exit_code == 0
    assert "cannot replace the later one of 2024-02-20" in adjust(desk, "2023-12", "2024-02-10").stderr
    assert "have changed" in adjust(desk, "2024-03", "2024-05-10").stderr
    [later] = desk.load(charge_factors="valid_from,fcss,decided_on,reference\n2024-07-01,1.5,2024-05-28,LATER")
    for options in ((), ("--from", "2024-08")):
        assert "run review 2023-12 --date 2024-05-28" in adjust(desk, "2023-12", "2024-05-29", *options).stderr
    assert desk.lines(factors) == ["1.05", "1.50"]
    # Nor one that was decided in time, but loaded after the review.
    desk.cli("withdraw", later, "--why", "Misdated")
    desk.load(charge_factors="valid_from,fcss,decided_on,reference\n2024-07-01,1.5,2024-01-02,EARLY")
    assert "have changed" in adjust(desk, "2023-12", "2024-02-20", "--fcss", "1.05").stderr


def test_an_adjustment_may_choose_its_start(half_year):
    for start, words in [
        ("2023-12", "must start after that month"),
        ("2024-10", "by 2024-09-30"),
        ("2024-03", "such as --from 2024-04-01"),
        ("2024-05-15", "Give one with --fcss"),
    ]:
        done = adjust(half_year, "2023-12", "2024-02-10", "--from", start)
        assert (done.exit_code, words in done.stderr) == (1, True), done.stderr
    # 122 days are left from June, at EUR 480: (8,764 + 58,560) / 58,560.
    assert "1.149658 from 2024-06-01" in adjust(half_year, "2023-12", "2024-02-10", "--from", "2024-06").stderr
    assert "withdraw it" in adjust(half_year, "2023-12", "2024-02-10", "--from", "2024-07").stderr
    assert adjust(half_year, "2023-12", "2024-02-10", "--from", "2024-05-15", "--fcss", "1.13").exit_code == 0
    assert half_year.lines("select valid_from, fcss from charge_factors order by 1") == [
        "2024-05-14T23:00:00Z,1.13",
        "2024-05-31T23:00:00Z,1.13",
    ]


def test_a_new_forecast_moves_only_the_months_projected_from_it(half_year):
    # EUR 480 a day becomes 576. The 183 days to come cost 17,568 more, on top of December's 8,784.
    half_year.load(forecast_costs="tariff_year,category,item,amount_eur\n2023/24,lpf,all,210816")
    half_year.run("tariff", "2023/24")
    half_year.run("review", "2024-03")
    found = "select deviation_eur, deviation_pct, to_recover_eur from projected_deviation where month = '2024-03'"
    assert half_year.lines(found) == ["26352.00,15.00,175680.00"]


def test_review_checks(half_year):
    breaks = {
        "costs_counted_once": COUNTED_TWICE,
        "year_was_set": ("delete from inputs.forecast_demand", "forecast_demand has no row for 2023/24"),
        "bounds_in_order": ("update run.request set adjustment_lower_pct = 11", "is above"),
        "reviewed_months_settled": (
            "update review_months set basis = 'outlook'; update month_actuals set has_all_costs = false",
            "2023-10 has incomplete costs",
        ),
        "reviewed_categories_continue": (
            "update cost_lines set category = 'rad' where month = '2023-12'",
            "rad for 2023-12 but not for 2024-01",
        ),
        "factor_clears_deviation": ("update adjustment_review set proposed_fcss = 1.198914", "does not raise"),
        "review_rows_whole": ("insert into review_months from review_months", "review_months has a repeated"),
        "factor_not_negative": ("update adjustment_review set proposed_fcss = -0.5", "-0.5"),
    }
    with building(half_year, "review", "2024-03") as built:
        assert_every_check_can_fail(built, breaks)
