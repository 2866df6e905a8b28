"""Each check of the FASS stages, made to fail."""

from tests.breaking import assert_every_check_can_fail, building
from tests.fass.market import OPERATORS, decision, flat, go_live


def test_tariff_checks(published):
    years = ("2023/24", "2024/25", "2025/26")
    published.load(
        parameters=go_live("2024-08-01"),
        metered=flat("2024-08..2024-09", SU_IE=2, SU_NI=1),
        outturn_costs="month,category,item,amount_eur\n2024-08,lpf,a,50000\n2024-09,lpf,a,50000",
        decisions=decision("2024/25", 10),
        forecast_demand="tariff_year,demand_mwh\n" + "\n".join(f"{year},1000" for year in years),
        forecast_costs="tariff_year,category,item,amount_eur\n" + "\n".join(f"{year},lpf,a,9000" for year in years),
    )
    published.run("charges", "2024-08..2024-09")
    breaks = {
        "forecast_costs_given": ("delete from inputs.forecast_costs", "no row for 2025/26"),
        "forecast_demand_positive": ("delete from inputs.forecast_demand", "missing"),
        "compensation_positive": (
            "update inputs.forecast_costs set category = 'compensation', amount_eur = -1",
            "line 4",
        ),
        "last_year_approved": ("update earlier_k_factors set k_y1_eur = null", "2024/25 is not approved"),
        "closed_months_settled": (
            "update recovery_months set basis = 'outlook'; update month_actuals set has_all_costs = false",
            "2024-08 has incomplete costs",
        ),
        "open_months_forecast": ("update recovery_months set cost_eur = null", "2024-10 is not settled"),
        "cost_categories_continue": (
            "update cost_lines set category = 'rad' where month = '2024-08'",
            "rad for 2024-08 but not for 2024-09",
        ),
        "costs_counted_once": (
            "insert into sealed.auction_days (month) values ('2024-08');"
            "update inputs.outturn_costs set category = 'dassa'",
            "2024-08 has a providers run",
        ),
        "k_factor_balances": ("update charge_rate set k_factor_eur = k_factor_eur + 0.01", "balance"),
        "tariff_rows_whole": ("insert into charge_rate from charge_rate", "charge_rate has a repeated"),
        "rate_not_negative": ("update charge_rate set rate_eur_mwh = -0.01", "-0.01"),
    }
    with building(published, "tariff", "2025/26") as built:
        assert_every_check_can_fail(built, breaks)


def test_publication_checks(published):
    breaks = {
        "rate_approved": ("delete from inputs.decisions", "not approved"),
        "july_rates_complete": ("update july_rates set gbp_per_eur = null", "2023-07-25"),
        "publication_rows_whole": ("update published_rate set publish_by = null", "incomplete"),
        "exchange_rate_plausible": ("update published_rate set gbp_per_eur = 1.17", "1.17"),
    }
    with building(published, "publication", "2023/24") as built:
        assert_every_check_can_fail(built, breaks)


def test_charges_checks(published):
    published.load(metered=flat("2023-10", SU_IE=2, SU_NI=1), participants=OPERATORS)
    breaks = {
        "rate_published": ("delete from sealed.published_rate", "2023/24"),
        "rate_still_approved": ("delete from inputs.decisions", "no longer"),
        "registrations_apart": ("update registrations set next_from = '2023-10-31'", "again from 2023-10-31"),
        "factor_notice": (
            "update period_rates set factor_from = '2023-09-30T23:00:00Z', factor_decided_on = '2023-09-02'",
            "less than 30 days",
        ),
        "rate_notice": (
            "update run.request set other_rates_decided_on = ['2023-08-25'];"
            "update inputs.decisions set decided_on = '2023-09-02'",
            "notice runs until 2023-10-02",
        ),
        "known_participants": ("delete from inputs.participants where name = 'N'", "PT_N"),
        "registered_units": ("update reading_profile set starts_at = null", "SU_IE is not registered"),
        "demand_sign": ("update reading_profile set net_mwh = -1 where jurisdiction = 'NI'", "in NI"),
        "complete_readings": (
            "insert into missing_readings values ('2023-10', 'SU_IE', '2023-10-29')",
            "01:00 IST",
        ),
        "documents_add_up": ("delete from invoices where currency = 'GBP'", "GBP 11920.00"),
        "operators_identified": ("update inputs.participants set vat_number = null", "SONI has no VAT number"),
        "charges_rows_whole": ("insert into invoices from invoices", "invoices has a repeated"),
        "suppliers_registered": ("delete from unit_charges", "no supplier unit"),
        "readings_plausible": ("update reading_profile set peak_mwh = 2000000", "2,000,000"),
        "factor_plausible": ("update period_rates set fcss = 105, factor_from = period_start", "factor 105 is outside"),
    }
    with building(published, "charges", "2023-10") as built:
        assert_every_check_can_fail(built, breaks)
