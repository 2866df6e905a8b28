import random
from fractions import Fraction

import pytest

from semsettle import Refusal
from semsettle.calendar import Month, parse_span, periods_in
from tests.exact import rounded
from tests.fass.market import FX_RATES, PARTICIPANTS, UNITS, decision, flat, go_live, stamps

RATE = "select k_actual_y2_eur, k_estimate_y1_eur, rate_eur_mwh from charge_rate where tariff_year = '2024/25'"


def forecasts(year, cost, demand):
    return {
        "forecast_costs": f"tariff_year,category,item,amount_eur\n{year},dassa,all,{cost}",
        "forecast_demand": f"tariff_year,demand_mwh\n{year},{demand}",
    }


def approve(desk, year, *options):
    return desk.cli("approve", year, "--by", "SEMC", "--reference", "R", "--date", f"{year[:4]}-08-25", *options)


def test_a_first_year_from_proposal_to_publication(desk):
    costs = """
        tariff_year,category,item,amount_eur,volume,price_eur
        2023/24,dassa,POR,,200,3.5
        2023/24,lpf,all,400,,
        2023/24,compensation,all,95,,
        2023/24,jurisdictional,all,5000,,
        2023/24,ds3_final,all,7000,,
    """
    desk.load(parameters=go_live("2023-12-01"), **forecasts("2023/24", 0, 200) | {"forecast_costs": costs})
    assert "semsettle run tariff 2023/24" in approve(desk, "2023/24").stderr
    desk.run("tariff", "2023/24")
    # (200 x 3.5 + 400 - 95) / 200 = 5.025
    assert desk.lines("select forecast_cost_eur, k_factor_eur, rate_eur_mwh from charge_rate") == ["1005.00,0.00,5.03"]
    with pytest.raises(Refusal, match="2023/24 is not approved"):
        desk.run("publication", "2023/24")
    approve(desk, "2023/24", "--rate", "50", "--statements-date", "2023-08-29", "--why", "As decided")
    assert "Nothing changed" in approve(desk, "2023/24", "--rate", "50", "--statements-date", "2023-08-29").stderr
    desk.load(fx_rates=FX_RATES.replace("2023-07-31", "2023-07-24"))
    with pytest.raises(Refusal, match="no spot rate for 2023-07-31"):
        desk.run("publication", "2023/24")
    assert desk.lines("from published_rate") == []
    desk.load(fx_rates=FX_RATES)
    desk.run("publication", "2023/24")
    # 50 x 0.8001 = 40.005
    assert desk.lines("select gbp_per_eur, rate_gbp_mwh, publish_by from published_rate") == ["0.8001,40.01,2023-09-03"]


def test_zero_demand_and_no_go_live_are_refused(desk):
    desk.load(**forecasts("2023/24", 100, 0))
    with pytest.raises(Refusal, match="fass_go_live is not set"):
        desk.run("tariff", "2023/24")
    desk.load(parameters=go_live("2023-10-01"))
    with pytest.raises(Refusal, match="forecast_demand for 2023/24 is zero"):
        desk.run("tariff", "2023/24")
    assert not desk.snapshot.runs


def test_the_estimate_takes_actuals_then_the_outlook_then_the_forecast(invoiced):
    invoiced.load(**forecasts("2023/24", 366_000, 36_600))  # EUR 1,000 and 100 MWh a day, which break even
    invoiced.load(
        **forecasts("2024/25", 100_000, 10_000),
        outturn_costs="month,category,item,amount_eur\n2023-10,dassa,all,50000\n2023-10,compensation,all,1000",
        outlook="month,expected_cost_eur,expected_demand_mwh\n2023-10,1,1\n2023-11,30500,3000",
        charge_factors="valid_from,fcss,decided_on,reference\n2024-09-16,1.2,2024-06-01,R\n2024-08-01,3,2024-07-02,LATE",
    )
    invoiced.run("tariff", "2024/25")
    # October: 49,000 - 29,800 - 11,920 / 0.8001 (14,898.14) = 4,301.86. November: 500.
    # September's mean factor is 1.1, which brings in 3,000 more. The other factor is decided too late.
    assert invoiced.lines(RATE) == ["0.00,1801.86,10.18"]
    invoiced.run("tariff", "2024/25", on="2023-12-04")  # The day before October's invoices, so its outlook counts.
    assert invoiced.lines(RATE) == ["0.00,491.00,10.05"]
    invoiced.load(parameters="name,valid_from,value\nfass_estimate_y1,2024-10-01,false")
    invoiced.run("tariff", "2024/25")
    assert invoiced.lines(RATE) == ["0.00,0.00,10.00"]
    invoiced.load(**forecasts("2025/26", 1, 1), decisions=decision("2024/25", 10))
    with pytest.raises(Refusal, match="2023-11 has no invoiced run and no costs"):
        invoiced.run("tariff", "2025/26")


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_k_factor_is_cumulative_cost_less_cumulative_revenue(desk, seed):
    """Whatever the regulators approve along the way, and with a late correction to a closed year."""
    draw = random.Random(seed)

    def amount(low, high):
        return f"{draw.uniform(low, high):.2f}"

    opening, first = amount(-9000, 9000), f"2023-0{draw.randint(6, 9)}"
    months = [str(month) for month in periods_in(Month, parse_span(f"{first}..2024-09"))]
    costs = {month: amount(0, 90_000) for month in months}
    mwh = {"SU_IE": amount(1, 4), "SU_NI": amount(0, 2)}
    desk.load(
        parameters=f"{go_live(first + '-01')}\nfass_opening_balance_eur,2007-11-01,{opening}",
        participants=PARTICIPANTS,
        units=UNITS,
        fx_rates=FX_RATES,
        metered=flat(f"{first}..2024-09", **mwh),
        outturn_costs="\n".join(["month,category,item,amount_eur", *(f"{m},lpf,all,{c}" for m, c in costs.items())]),
    )
    rates = {year: amount(5, 15) for year in ("2022/23", "2023/24")}
    for year, rate in rates.items():
        desk.load(decisions=decision(year, rate, amount(-50_000, 50_000)))
    desk.run("publication", "2022/23..2023/24")
    desk.run("charges", f"{first}..2024-09")
    corrected = {"SU_IE": amount(1, 4), "SU_NI": amount(0, 2)}
    desk.load(metered=flat(first, **corrected), **forecasts("2024/25", 1000, 1000))
    desk.run("charges", first, "M+13")
    desk.run("tariff", "2024/25", on="2025-01-01")

    balance, fx = Fraction(opening), Fraction("0.8001")
    for month in months:
        rate = Fraction(rates["2022/23" if month < "2023-10" else "2023/24"])
        volume = {unit: Fraction(v) * len(stamps(month)) for unit, v in (corrected if month == first else mwh).items()}
        sterling = rounded(volume["SU_NI"] * rounded(rate * fx))
        balance += Fraction(costs[month]) - rounded(volume["SU_IE"] * rate) - rounded(sterling / fx)
    assert desk.rows("select k_factor_eur from charge_rate") == [{"k_factor_eur": balance}]
