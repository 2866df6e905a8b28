"""What a command refuses outright."""

from datetime import date
from decimal import Decimal

import pytest

from assets.fass.decisions import accept_adjustment, approve_rate
from assets.runner.planning import make_plan
from semsettle import Refusal
from semsettle.calendar import Month, Year
from semsettle.plausible import require_near_date, require_reason_if_far
from tests.cash import market as cash
from tests.fass.market import go_live


def test_a_date_may_be_a_year_ahead_and_no_more(desk):
    leap_day = date(2024, 2, 29)
    require_near_date(desk.snapshot, date(2025, 2, 28), today=leap_day)
    with pytest.raises(Refusal, match="--date 2025-03-01 is more than 12 months after today"):
        require_near_date(desk.snapshot, date(2025, 3, 1), today=leap_day)
    desk.load(parameters=cash.parameters(plausible_months_ahead=13))
    require_near_date(desk.snapshot, date(2025, 3, 29), today=leap_day)


@pytest.mark.parametrize(
    ("proposed", "near", "far"),
    [("7.40", "3.70 14.80", "3.69 14.81 0 -7.40"), ("-2", "-1 -4", "-0.99 -4.01 2"), ("0", "0", "0.01 -0.01")],
)
def test_a_figure_far_from_its_proposal_needs_a_reason(desk, proposed, near, far):
    def decide(figure, why):
        figures = {"decided": Decimal(figure), "proposed": Decimal(proposed)}
        require_reason_if_far(desk.snapshot, "A rate", **figures, why=why, on=date(2024, 8, 25))

    for figure in near.split():
        decide(figure, None)
    for figure in far.split():
        decide(figure, "As decided")
        with pytest.raises(Refusal, match=f"A rate of {figure} .*--why"):
            decide(figure, " ")


def test_only_an_indicative_run_may_have_a_far_date(desk):
    desk.load(parameters=go_live("2023-10-01"))

    def plan(stage, run_type=None):
        request = desk.request(stage, "2023-10", run_type, on="2062-01-09", today="2026-01-09")
        return make_plan(desk.snapshot, request, Month(2023, 10))

    for stage in ("charges", "providers", "generators"):
        with pytest.raises(Refusal, match="--date 2062-01-09 is more than"):
            plan(stage)
    assert plan("charges", "indicative").run_date == date(2062, 1, 9)
    with pytest.raises(Refusal, match="--date 2062-01-09 is more than"):
        plan("review")
    ahead = desk.request("tariff", "2029/30", on="2029-08-01", today="2026-01-09")
    assert make_plan(desk.snapshot, ahead, ahead.periods[0]).run_date == date(2029, 8, 1)


def test_a_rate_is_approved_only_on_its_own_forecasts(prepared, tmp_path):
    desk = prepared(cash.half_year).copy(tmp_path)

    def approve(day=date(2023, 8, 25), **options):
        return approve_rate(desk.workspace, Year(2023), "SEMC", "R", day, **options)

    with pytest.raises(Refusal, match="2062-08-25"):
        approve(date(2062, 8, 25))
    [revised] = desk.load(forecast_demand="tariff_year,demand_mwh\n2023/24,18000")
    with pytest.raises(Refusal, match="is stale: the year's forecast_demand changed"):
        approve()
    desk.cli("withdraw", revised, "--why", "Not what was decided on")
    # The same figure in another file is no change, and another year's is not this year's.
    desk.load(forecast_demand="tariff_year,demand_mwh\n2022/23,5\n2023/24,17568")
    with pytest.raises(Refusal, match=r"100 is over 2 times the size of the 10\.00"):
        approve(rate=Decimal(100))
    assert "Warning: The proposal" in approve(rate=Decimal(100), why="To clear a debt")
    assert desk.snapshot.entries[-1].body["why"] == "To clear a debt"
    # A forecast that is revised after the decision does not stop it being corrected.
    desk.load(forecast_demand="tariff_year,demand_mwh\n2023/24,19000")
    assert "approved at 10.00" in approve()


def test_a_factor_far_from_its_review_needs_a_reason(prepared, tmp_path):
    desk = prepared(cash.half_year).copy(tmp_path)
    with pytest.raises(Refusal, match="2062-06-01"):
        accept_adjustment(desk.workspace, Month(2024, 3), "SEMC", "R", date(2062, 6, 1))
    adjust = ("adjust", "2024-03", "--by", "SEMC", "--reference", "R", "--date", "2024-06-01", "--fcss", "0.198913")
    assert "under 1/2 of the size of the 1.198913" in desk.cli(*adjust).stderr
    assert desk.lines("from charge_factors") == []
    assert desk.cli(*adjust, "--why", "A rebate").exit_code == 0
    assert desk.snapshot.entries[-1].body["why"] == "A rebate"


@pytest.mark.parametrize(
    ("stamp", "words"),
    [
        ("2062-01-01 01:00", "line 3: the reading of A is dated 2062-01-01, more than 5 years ahead"),
        ("2204-01-01 01:00", "is in the year 2204, which is centuries ahead"),
        ("13/01/3024 01:00", "is in the year 3024, which is centuries ahead"),
    ],
)
def test_a_reading_dated_far_ahead_is_refused_for_that_reason(desk, stamp, words):
    with pytest.raises(Refusal, match=words):
        desk.load(metered=f"unit_id,period_start,qmlf_mwh\nA,2024-01-01 00:30,1\nA,{stamp},1")
    assert not desk.snapshot.loads
