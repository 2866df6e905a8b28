import csv

from tests.cash.market import parameters

CERTAIN = ("--cost-volatility", 0, "--demand-volatility", 0)
FLAT = ("--cost-swing", 0, "--demand-swing", 0)


def printed(desk, *arguments):
    done = desk.cli(*arguments, "--format", "csv")
    assert done.exit_code == 0, done.stderr
    return done.stdout.splitlines()[1:]


def sized(desk, *options):
    return {figure: rest for figure, *rest in csv.reader(printed(desk, "facility", "2023/24", *options))}


def propose(desk, k_factor):
    desk.load(parameters=parameters(fass_opening_balance_eur=k_factor))
    desk.run("tariff", "2023/24")


def decide(desk, *changes):
    decision = ("--by", "RAs", "--reference", "R", "--date", "2023-08-25", *changes)
    assert desk.cli("approve", "2023/24", *decision).exit_code == 0


def test_with_no_errors_the_facility_is_the_deepest_shortfall(half_year):
    assert sized(half_year, *CERTAIN, *FLAT)["facility_needed_eur"][0] == "0.00"
    # It opens 1,000 down, though the regulators defer 600 of that. October leaves 14,880 x 10% over, and December
    # costs 5,000 more than it brings in.
    propose(half_year, 1000)
    decide(half_year, "--rate", 11, "--k-factor", 400)
    half_year.load(outlook="month,expected_cost_eur,expected_demand_mwh\n2023-11,0,0\n2023-12,16000,1000")
    figures = sized(half_year, *CERTAIN, *FLAT, "--limit", 4500)
    results = [figures[name][0] for name in ("facility_needed_eur", "deferral_chance_pct", "peak_arrears_eur")]
    assert results == ["4512.00", "100.00", "12.00"]
    assert printed(half_year, "facility", "2023/24", "--profile", *FLAT)[:3] == [
        "2023-10,seasonal,14880.00,16368.00",
        "2023-11,outlook,0.00,0.00",
        "2023-12,outlook,16000.00,11000.00",
    ]


def test_sizing_is_seeded_and_states_its_assumptions(half_year):
    entries = len(half_year.snapshot.entries)
    figures = sized(half_year)
    needed = figures["facility_needed_eur"][0]
    assert figures == sized(half_year)
    assert needed != sized(half_year, "--seed", 2)["facility_needed_eur"][0]
    assert len(half_year.snapshot.entries) == entries
    assert figures["cost_volatility_pct"] == ["15", "assumption"]
    assert figures["working_capital_limit_eur"] == ["", "not set"]
    assert figures["expected_cost_eur"][0] == "175680.00"
    assert sized(half_year, "--limit", needed)["deferral_chance_pct"][0] == "1.00"
    half_year.load(parameters=parameters(cost_volatility_pct=30))
    assert float(sized(half_year)["facility_needed_eur"][0]) > float(needed)
    months = list(csv.reader(printed(half_year, "facility", "2023/24", "--profile")))
    assert round(float(months[3][2]) / float(months[9][2]), 4) == round(1.15 / 0.85, 4)  # January and July
    assert "semsettle run tariff 2024/25" in half_year.cli("facility", "2024/25").stderr
    assert "at most 100" in half_year.cli("facility", "2023/24", "--confidence", 101).stderr


def test_credit_cover_is_the_two_highest_of_the_last_months(half_year):
    half_year.load(
        credit_cover="""
        participant_id,currency,valid_from,posted
        PT_A,EUR,2023-01-01,40000
        PT_A,EUR,2024-05-01,30000
        PT_N,GBP,2023-01-01,10
        """
    )
    # (14,900 + 14,880) x 1.23. March's 14,860 x 1.23 was invoiced the day before, and is not yet due.
    assert printed(half_year, "credit-cover", "--date", "2024-05-08") == [
        "PT_A,EUR,2023-10 2023-12,36629.40,30000.00,6629.40,18277.80,0.00,invoices",
        "PT_N,GBP,2023-10 2023-11,0.00,10.00,0.00,0.00,0.00,units",
    ]
    # December is not yet invoiced: (14,900 + 14,400) x 1.23
    early = printed(half_year, "credit-cover", "--date", "2024-01-31")
    assert early[0] == "PT_A,EUR,2023-10 2023-11,36039.00,40000.00,0.00,0.00,0.00,invoices"
    half_year.load(parameters=parameters(credit_cover_months=3))
    # (14,880 + 14,860) x 1.23
    assert (
        printed(half_year, "credit-cover")[0] == "PT_A,EUR,2024-01 2024-03,36580.20,30000.00,6580.20,0.00,0.00,invoices"
    )


def test_the_outlook_spreads_the_k_factor_and_extends_the_forecasts(half_year):
    propose(half_year, 10_000)
    decide(half_year)
    half_year.load(
        forecast_costs="""
        tariff_year,category,item,amount_eur,volume,price_eur
        2024/25,dassa,a,,70000,3
        2024/25,compensation,a,10000,,
        2024/25,jurisdictional,a,999,,
        """,
        forecast_demand="tariff_year,demand_mwh\n2024/25,20000",
    )
    assert printed(half_year, "rate-outlook", "2023/24", "--years", 4, "--cost-growth", 10) == [
        # 185,680 / 17,568 = 10.569, and 179,013.34 / 17,568 = 10.190
        "2023/24,forecast,forecast,175680.00,17568.00,10000.00,10.57,3333.34,10.19,6666.66",
        "2024/25,forecast,forecast,200000.00,20000.00,0.00,10.00,3333.33,10.17,3333.33",
        "2025/26,extrapolated,extrapolated,220000.00,20000.00,0.00,11.00,3333.33,11.17,0.00",
        "2026/27,extrapolated,extrapolated,242000.00,20000.00,0.00,12.10,0.00,12.10,0.00",
    ]
    # 4,000 is deferred, and a rate of 10 collects none of the other 6,000. Both come back in the next year.
    decide(half_year, "--k-factor", 6000, "--rate", 10)
    assert printed(half_year, "rate-outlook", "2023/24", "--years", 1, "--spread", 2) == [
        # 10 - 3,000 / 17,568 = 9.829, then 210,000, 208,000 and 205,000 over 20,000
        "2023/24,forecast,forecast,175680.00,17568.00,6000.00,10.00,3000.00,9.83,13000.00",
        "2024/25,forecast,forecast,200000.00,20000.00,10000.00,10.50,8000.00,10.40,5000.00",
        "2025/26,extrapolated,extrapolated,200000.00,20000.00,0.00,10.00,5000.00,10.25,0.00",
    ]


def test_a_part_year_is_scaled_to_a_whole_one(half_year):
    half_year.load(parameters=parameters(fass_go_live="2024-04-01"))  # 183 of 366 days
    second = printed(half_year, "rate-outlook", "2023/24", "--years", 2, "--spread", 1)[1]
    assert second == "2024/25,extrapolated,extrapolated,351360.00,35136.00,0.00,10.00,0.00,10.00,0.00"
