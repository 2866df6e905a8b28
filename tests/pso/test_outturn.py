"""RESS and REFIT outturn over 31 December 2021 and 1 January 2022.

The day-ahead price is -10 in the first half-hour, 0 in the second, 50 for the rest of that day and 100 on the
next: 7,090 over the 96 half-hours. The imbalance price is 40 on the first day and 200 on the second.
Unless a test says otherwise, a unit exports 1 MWh in each.
"""

import random
from fractions import Fraction

import pytest

from semsettle.errors import Refusal
from tests.breaking import assert_every_check_can_fail, building
from tests.desk import Desk
from tests.exact import rounded
from tests.pso.portfolio import CONTRACT, awkward, dam_prices, flat, half_hours, imbalance_prices, metered, outturns

EVE, NEW_YEAR = "2021-12-31", "2022-01-01"
BOTH, TIMES = f"{EVE},{NEW_YEAR}", half_hours(EVE, NEW_YEAR)
DAM = flat(50, EVE) | flat(100, NEW_YEAR) | {TIMES[0]: -10, TIMES[1]: 0}
IMBALANCE = flat(40, EVE) | flat(200, NEW_YEAR)
CONTRACTS = f"""
    WIND,{BOTH},A,RESS1,wind,in,10,80,1
    OUT,{BOTH},A,RESS1,solar,out,10,80,1
    STEADY,{BOTH},A,RESS1,biomass_hechp,out,10,80,1
    CHEAP,{BOTH},A,RESS1,waste_hechp,in,10,60,1
    HYBRID,{NEW_YEAR},{NEW_YEAR},A,RESS1,biogas_hechp,in,10,130,0.25
    MOVED,{EVE},{EVE},A,RESS1,hydro,in,10,80,1
    MOVED,{NEW_YEAR},{NEW_YEAR},B,RESS1,hydro,in,10,80,1
    SHARED,2022-01-01,2022-01-01,A,RESS1,biomass_hechp,in,10,100,1
    SHARED,2022-01-02,2022-01-02,B,RESS1,biomass_hechp,in,10,100,1
    EXPIRED,2010-01-01,2021-09-30,A,RESS1,wind,in,10,80,1
    SMALL,{BOTH},A,REFIT1,small_wind,in,5,,1
    LARGE,{BOTH},A,REFIT2,large_wind,in,5.1,,1
    RICH,{NEW_YEAR},{NEW_YEAR},A,REFIT2,large_wind,out,10,,1
    BALANCED,{BOTH},A,REFIT2,hydro,in,10,,1
    HALVED,{BOTH},A,REFIT2,hydro,in,10,,0.5
    GROWN,{EVE},{EVE},A,REFIT2,hydro,in,10,,1
    GROWN,{NEW_YEAR},{NEW_YEAR},A,REFIT2,hydro,in,11,,1
    SOLD,{EVE},{EVE},A,REFIT2,hydro,in,10,,1
    SOLD,{NEW_YEAR},{NEW_YEAR},B,REFIT2,hydro,in,10,,1
    CONVERTED,{EVE},{EVE},A,REFIT3,biomass,in,10,,1
    CONVERTED,{NEW_YEAR},{NEW_YEAR},B,RESS1,biomass_hechp,in,10,130,1
    STOPPED,{EVE},2030-01-01,A,REFIT3,biomass,out,10,,1
"""
DRAW = random.Random(4)
RANDOM_DAY = half_hours("2021-10-31")  # The clocks go back.
RANDOM_DAM = {start: awkward(DRAW, -40, 200) for start in RANDOM_DAY}
RANDOM = {
    f"R{n:02}": (
        awkward(DRAW, 40, 120),
        awkward(DRAW, 0, 1),
        {start: awkward(DRAW, -900, 9000) for start in RANDOM_DAY},
    )
    for n in range(20)
}


def settled(folder):
    desk = Desk.create(folder)
    ones = flat(1, EVE, NEW_YEAR)
    random_contracts = [
        f"{unit},2021-10-31,2021-10-31,A,RESS1,wind,out,20000,{strike},{share}"
        for unit, (strike, share, _) in RANDOM.items()
    ]
    desk.load(
        pso_contracts="\n".join([f"{CONTRACT},eligible_share", *CONTRACTS.split(), *random_contracts]),
        dam_prices=dam_prices(DAM | RANDOM_DAM | flat(80, "2022-01-02")),
        imbalance_prices=imbalance_prices(IMBALANCE),
        metered=metered(
            **dict.fromkeys(["WIND", "OUT", "STEADY", "CHEAP", "MOVED", "SMALL", "LARGE", "RICH"], ones),
            **dict.fromkeys(["BALANCED", "STOPPED", "HALVED", "GROWN", "SOLD", "CONVERTED"], ones),
            HYBRID=ones | {TIMES[-1]: -5},
            SHARED=flat(1, NEW_YEAR) | flat(2, "2022-01-02"),
            **{unit: readings for unit, (_, _, readings) in RANDOM.items()},
        ),
        capacity_revenues="""
            unit_id,month,ccp_eur,cdiffda_eur,cdiffwd_eur
            WIND,2021-11,9999,0,0
            WIND,2021-12,100,-20,-5
            SHARED,2022-01,1550,0,0
            BALANCED,2022-01,310,-31,-62
            HALVED,2022-01,310,-31,-62
            GROWN,2022-01,31000,0,0
            SOLD,2022-01,31000,0,0
        """,
        balancing="""
            unit_id,period_start,qfpnlf_mwh,cpremium_eur,cdiscount_eur,caoopo_eur,cabbpo_eur,cfc_eur,ccurl_eur
            BALANCED,2021-12-31T12:00Z,3,1,2,4,8,16,-32
            BALANCED,2022-01-01T12:00Z,3,1,2,4,8,16,-32
            HALVED,2021-12-31T12:00Z,3,1,2,4,8,16,-32
            HALVED,2022-01-01T12:00Z,3,1,2,4,8,16,-32
            RICH,2022-01-01T12:00Z,999,0,0,0,0,0,0
        """,
        refit_prices="""
            scheme,technology,calendar_year,reference_eur_mwh
            REFIT1,large_wind,2021,60
            REFIT1,large_wind,2022,62
            REFIT1,small_wind,2021,63
            REFIT1,small_wind,2022,66
            REFIT2,large_wind,2021,70
            REFIT2,large_wind,2022,72
            REFIT2,hydro,2021,90
            REFIT2,hydro,2022,92
            REFIT3,biomass,2021,120
        """,
        parameters="""
            name,valid_from,value
            supplier_capacity_price_eur_mwh,2021-10-01,9.123457
            supplier_capacity_price_eur_mwh,2021-12-01,10
            supplier_capacity_price_eur_mwh,2022-01-01,12
            refit_keeps_redispatch,2022-01-01,true
            plausible_reading_mwh,2021-10-01,9000
            refit3_backstop,2007-10-01,2021-12-31
        """,
    )
    desk.run("pso-outturn", "2021/22")
    return desk


@pytest.fixture(scope="module")
def support(prepared):
    return outturns(prepared(settled))


@pytest.fixture
def outturn(prepared, tmp_path):
    return prepared(settled).copy(tmp_path)


EVE_AT_80, NEW_YEAR_AT_80 = 80 + 46 * 30, 48 * -20  # Nothing at -10, and the whole strike at 0.
SAVED = 32 * 10 + 32 * 12  # From 07:00 to 23:00, at each day's capacity price.
MEAN = Fraction("73.854167")  # 7,090 / 96


def test_ress_pays_at_a_price_of_zero_and_not_below_and_deducts_the_supported_days_capacity(support):
    assert support["WIND", "A"] == rounded(EVE_AT_80 + NEW_YEAR_AT_80 - Fraction(100 - 20 - 5, 31))


def test_out_of_the_market_the_capacity_charge_is_deducted(support):
    assert support["OUT", "A"] == EVE_AT_80 + NEW_YEAR_AT_80 - SAVED


def test_a_non_variable_unit_takes_the_mean_price_and_is_not_paid_at_a_negative_one(support):
    assert support["STEADY", "A"] == rounded(95 * (80 - MEAN) - SAVED)


def test_a_non_variable_unit_still_pays_back_at_a_negative_price(support):
    assert support["CHEAP", "A"] == rounded(96 * (60 - MEAN))


def test_a_part_year_counts_only_its_own_prices_and_its_eligible_exports(support):
    assert support["HYBRID", "A"] == 47 * Fraction("0.25") * (130 - 100)


def test_a_change_of_supplier_gives_a_line_for_each_contract(support):
    assert (support["MOVED", "A"], support["MOVED", "B"]) == (EVE_AT_80, NEW_YEAR_AT_80)


def test_suppliers_share_the_units_mean_price_and_split_a_months_capacity_by_output(support):
    # Two days of January bear 100 of its 1,550.
    assert support["SHARED", "A"] == 48 * (100 - 90) - Fraction("33.33")
    assert support["SHARED", "B"] == 96 * (100 - 90) - Fraction("66.67")


def test_an_expired_contract_has_no_outturn(support):
    assert ("EXPIRED", "A") not in support


def test_refit_1_pays_the_technology_difference_and_balancing_whatever_the_market_paid(support, outturn):
    # The 70/30 blend is the lower only at 50, where it is 47. Revenue is above 48 x (60 + 62).
    [row] = outturn.rows("from refit_support where unit_id = 'SMALL'")
    assert row["revenue_eur"] == -10 + 46 * 47 + 4800
    assert support["SMALL", "A"] == 48 * (3 + 4) + Fraction("0.15") * 48 * (60 + 62)


def test_refit_2_compares_the_whole_year_and_larger_wind_blends_80_20(support):
    assert support["LARGE", "A"] == 48 * (70 + 72) + 96 * Fraction("9.9") - (-10 + 46 * 48 + 4800)


def test_refit_is_never_paid_back(support):
    assert support["RICH", "A"] == 0


def test_equation_4_3_gives_way_to_4_5_from_its_date(support):
    by_4_3, by_4_5 = (40 - 50) * (1 - 3) + 31 - 32, (200 - 100) * (1 - 3) - 32
    assert support["BALANCED", "A"] == 48 * (90 + 92) + 96 * Fraction("9.9") - (7090 + by_4_3 + by_4_5 + 7)


def test_the_eligible_share_scales_notifications_and_cashflows_with_the_output(support):
    assert support["HALVED", "A"] == support["BALANCED", "A"] / 2


def test_a_second_row_does_not_restart_refits_comparison_and_a_second_supplier_does(support):
    short, over = 48 * Fraction("99.9") - (-10 + 46 * 50), 4800 + 1000 - 48 * Fraction("101.9")
    assert support["GROWN", "A"] == short - over
    assert (support["SOLD", "A"], support["SOLD", "B"]) == (short, 0)


def test_the_mean_price_leaves_out_a_units_time_in_another_scheme(support):
    assert support["CONVERTED", "B"] == 48 * (130 - 100)


def test_refit_ends_at_its_backstop(support):
    assert support["STOPPED", "A"] == 48 * Fraction("129.9") - (-10 + 46 * 50 + 32 * 10)


def test_awkward_values_on_the_long_day_agree_with_exact_fractions(support):
    for unit, (strike, share, readings) in RANDOM.items():
        total = 0
        for start, mwh in readings.items():
            price, output = Fraction(RANDOM_DAM[start]), max(Fraction(mwh), 0) * Fraction(share)
            is_charged = start.day == 31 and 7 <= start.hour < 23
            total += output * ((Fraction(strike) - price) * (price >= 0) - Fraction("9.123457") * is_charged)
        assert support[unit, "A"] == rounded(total), unit


def test_bad_inputs_are_refused_together_and_nothing_is_sealed(outturn):
    outturn.load(
        pso_contracts=f"""
            {CONTRACT}
            WIND,{NEW_YEAR},2022-01-03,B,RESS1,tidal,in,10,80
            RICH,{NEW_YEAR},{NEW_YEAR},A,REFIT2,peat,out,10,
        """
    )
    with pytest.raises(Refusal) as refusal:
        outturn.run("pso-outturn", "2021/22")
    for words in (
        "WIND has contracts that overlap",
        "unknown RESS technology tidal",
        "RICH needs a REFIT2 price for the technology peat in 2022",
        "no day-ahead price for 48 of the supported half-hours in 2022-01, the first at 2022-01-03 00:00 GMT",
        "WIND has no reading for 96",
    ):
        assert words in str(refusal.value)
    assert len(outturn.snapshot.runs) == 1


def test_prices_of_other_years_leave_it_sealed_and_its_own_do_not(outturn):
    header = "scheme,technology,calendar_year,reference_eur_mwh"
    outturn.load(refit_prices=f"{header}\nREFIT2,hydro,2023,99")
    assert "stale" not in outturn.cli("status").stdout
    outturn.load(refit_prices=f"{header}\nREFIT2,hydro,2022,99")
    assert "stale" in outturn.cli("status").stdout


def test_each_check_can_fail(outturn):
    breaks = {
        "contracts_given": ("delete from inputs.pso_contracts", "no contract"),
        "difference_charges_negative": ("update inputs.capacity_revenues set cdiffwd_eur = 1", "WIND"),
        "contracts_apart": ("update contract_years set last_day = last_day + 1", "MOVED"),
        "ress_technologies_known": ("update contract_years set technology = 'large_wind'", "large_wind"),
        "refit_prices_complete": ("update refit_days set large_wind_eur_mwh = null", "large_wind in 2021"),
        "contracts_plausible": (
            "update contract_years set technology = 'onshore_wind' where unit_id = 'LARGE'",
            "LARGE is onshore_wind under REFIT2",
        ),
        "ress_terms_confirmed": ("update competition_terms set is_confirmed = false", "RESS1 are unconfirmed"),
        "indexed_part_steady": ("update competition_terms set indexed_pct = null", "ress_indexed_pct is 30 on"),
        "index_ratios_complete": ("update contract_strikes set strike_eur_mwh = null", "RESS1 in 2022"),
        "unrealised_energy_counted": (
            "insert into inputs.unrealised_energy (unit_id, month, unrealised_mwh) values ('WIND', '2022-01', 1)",
            "WIND has unrealised energy in 2022-01",
        ),
        "unrealised_energy_plausible": (
            "insert into unrealised_months (pso_year, unit_id, month, month_mwh, held_days, capacity_mw)"
            " values ('2021/22', 'WIND', '2022-01', 745, 31, 1)",
            "WIND has 745 MWh",
        ),
        "standing_claims_plausible": (
            "insert into standing_claims (pso_year, unit_id, supplier_id, claimed_mwh, capacity_mw, periods)"
            " values ('2021/22', 'WIND', 'A', 25, 1, 48)",
            "A claims 25 MWh for WIND",
        ),
        "outturn_recomputed": ("update pso_outturn_claims set status = 'not_recomputed', certificate = 'C'", "under C"),
        "claims_complete": ("insert into inputs.pso_claims (pso_year) values ('2021/22')", "no claim for CHEAP from A"),
        "claims_agree": ("update pso_outturn_claims set status = 'agrees'", "has no certificate"),
        "readings_settled": ("update supported_months set early_periods = 1", "earlier than M+4 in 2"),
        "readings_plausible": ("update supported_months set least_mwh = -9001", "a reading of 9,001 MWh"),
        "dam_prices_complete": ("update market_prices set dam_eur_mwh = null", "50 of"),
        "imbalance_prices_complete": ("update refit_periods set pimb_eur_mwh = null", "2 of the half-hours that BAL"),
        "pso_readings_complete": (
            "update supported_months set missing_periods = 1, first_missing_at = '2022-01-01'",
            "2 of its 96",
        ),
        "capacity_price_current": ("update run.parameters set valid_from = '2021-09-30'", "no value dated in 2021/22"),
        "capacity_revenues_counted": ("update pso_capacity set market = 'out'", "WIND"),
        "pso_outturn_rows_whole": ("update pso_outturn set support_eur = null", "incomplete"),
        "output_within_capacity": ("update supported_months set peak_mwh = 10", "200%"),
        "output_positive": ("update supported_months set net_mwh = -1", "-2 MWh"),
    }
    with building(outturn, "pso-outturn", "2021/22") as built:
        assert_every_check_can_fail(built, breaks)
