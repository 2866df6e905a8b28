"""A tiny market, left to the calendar from its first tariff to its third, with the clock moved in large steps."""

from collections import Counter
from datetime import date
from decimal import Decimal

import pytest

from assets.fass.decisions import approve_rate
from assets.runner.attempts import Mode, attempt
from assets.runner.due import catch_up
from assets.runner.rule_changes import changed_since
from semsettle.calendar import Month, Year, parse_span, periods_in
from semsettle.intake.options import Options
from semsettle.operations.status import standings
from tests.auctions import market as auctions
from tests.desk import quiet
from tests.fass import market
from tests.pso import portfolio
from tests.pso.portfolio import csv

pytestmark = pytest.mark.slow

YEARS = ("2023/24", "2024/25")
WINDY_DAY = "2023-01-10"
AUCTION = "2025-04-15T11:00:00Z"


def months(text):
    return [str(month) for month in periods_in(Month, parse_span(text))]


def set_up(desk):
    """One supplier, one provider, one generator that trips and one wind farm that is supported for a day."""
    units = [("SU_IE", "supplier", ""), ("A", "generator", ""), ("GU_1", "generator", "2024-10-31")]
    desk.load(
        parameters=f"{market.go_live('2023-10-01')}\nworking_capital_limit_eur,2007-11-01,1000000",
        participants=market.PARTICIPANTS,
        units=csv(
            "unit_id,kind,valid_to,valid_from,participant_id,jurisdiction",
            [(*unit, "2020-01-01", "PT_A", "IE") for unit in units],
        ),
        fx_rates=market.FX_RATES,
        forecast_costs=csv("tariff_year,category,item,amount_eur", [(y, "other", "all", 175_200) for y in YEARS]),
        forecast_demand=csv("tariff_year,demand_mwh", [(year, 17_520) for year in YEARS]),
        trips="unit_id,at,mw_loss,seconds\nGU_1,2024-10-15T12:00:00Z,200,1",
        **auctions.files(auctions.auction("POR", auctions.curve("A", (2, 50)), at=AUCTION, availability=["A,100"])),
    )
    desk.load(
        contracts=csv(portfolio.CONTRACT, [("WIND", WINDY_DAY, WINDY_DAY, "PT_A", "RESS1", "wind", "in", 10, 80)]),
        output=portfolio.metered(WIND=portfolio.flat(1, WINDY_DAY)),
        prices=portfolio.dam_prices(portfolio.flat(50, WINDY_DAY)),
        curtailed="pso_year,unit_id,qmlf_mwh,qcurllf_mwh\n2022/23,WIND,48,0",
        paid="pso_year,unit_id,paid_eur\n2022/23,WIND,1000",
        euribor=portfolio.euribor(2022, *[0] * 24),
        **portfolio.levy_inputs("2024/25"),
    )


def deliver(desk, periods, version=None):
    costs = [(month, "other", "all", 14_600) for month in months(periods)]
    desk.load(Options(version=version), metered=market.flat(periods, SU_IE=1))
    desk.load(costs=csv("month,category,item,amount_eur", costs))


def test_two_years_run_themselves(desk, clock):
    def wake(day):
        """Run what is due, and return each pass. Waking again on the same day must find nothing to do."""
        passes = []

        def run(request):
            list(attempt(desk.workspace, request, quiet, Mode.DUE))
            passes.append((request.stage.name, request.run_type, str(request.periods[0]), len(request.periods)))

        catch_up(desk.workspace, clock(day), run)
        made = list(passes)
        catch_up(desk.workspace, clock(day), run)
        assert passes == made
        return made

    def outstanding(day):
        rows = standings(desk.snapshot, date.fromisoformat(day), changed_since)
        return {(row.stage, row.period): row.note for row in rows if row.state != "sealed"}

    set_up(desk)
    assert wake("2023-06-30") == []
    assert wake("2023-07-01") == [("tariff", None, "2023/24", 1)]
    assert wake("2023-12-31") == []
    assert outstanding("2023-12-31") == {
        ("publication", "2023/24"): "waits for decisions",
        ("charges", "2023-10"): "waits for metered",
        ("cashflow", "2023-10"): "waits for outturn_costs",
    }

    # The first year's files arrive, and then nobody looks until August.
    approve_rate(desk.workspace, Year(2023), "Regulators", "R/23", date(2023, 8, 25))
    deliver(desk, "2023/24", "M+13")
    passes = wake("2024-08-25")
    assert passes[:2] == [("publication", None, "2023/24", 1), ("charges", "initial", "2023-10", 9)]
    assert passes.index(("charges", "M+4", "2023-10", 5)) < passes.index(("tariff", None, "2024/25", 1))
    assert outstanding("2024-08-25") == {}

    approve_rate(desk.workspace, Year(2024), "Regulators", "R/24", date(2024, 8, 25))
    deliver(desk, "2024/25")
    desk.load(correction=market.metered([("SU_IE", "2023-10-06T12:00:00Z", 4)]))
    wake("2025-07-01")
    assert outstanding("2025-07-01").keys() >= {("tariff", "2025/26"), ("pso-levy", "2025/26")}

    # By 1 July 2025 the initial invoices have reached April, M+4 December, and M+13 March 2024.
    # The second year has only its first readings, so its resettlements wait.
    expected = {
        ("tariff", None): YEARS,
        ("publication", None): YEARS,
        ("charges", "initial"): months("2023-10..2025-04"),
        ("charges", "M+4"): months("2023/24"),
        ("charges", "M+13"): months("2023-10..2024-03"),
        ("providers", "initial"): ["2025-04"],
        ("generators", "initial"): ["2024-10"],
        ("cashflow", None): months("2023-10..2025-04"),
        ("review", None): ["2023-12", "2024-03", "2024-12", "2025-03"],
        ("pso-outturn", None): ["2022/23"],
        ("curtailment", None): ["2022/23"],
        ("pso-levy", None): ["2024/25"],
    }
    made = Counter((run.stage, run.run_type, str(run.period)) for run in desk.snapshot.runs.values())
    assert made == Counter((*kind, period) for kind, periods in expected.items() for period in periods)
    not_called_for = {"accounts", "cancellation", "pso-publication"}
    assert {stage for stage, _ in expected} == set(desk.workspace.catalog.stages) - not_called_for

    # One invoice a month, and one for the correction: 3 MWh at 175,200 / 17,520 = EUR 10.
    invoices = desk.rows("select month, run_type, net from invoices order by invoice_id")
    assert [row["month"] for row in invoices if row["run_type"] == "initial"] == months("2023-10..2025-04")
    assert [tuple(row.values()) for row in invoices if row["run_type"] != "initial"] == [
        ("2023-10", "M+13", Decimal(30))
    ]
