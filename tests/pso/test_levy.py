"""The levy for 2023/24 of `portfolio.levied`."""

from decimal import Decimal
from fractions import Fraction

import pytest

from semsettle.calendar import Year
from semsettle.errors import Refusal
from semsettle.workspace.pins import is_stale
from tests.breaking import assert_every_check_can_fail, building
from tests.exact import rounded
from tests.pso import portfolio
from tests.pso.portfolio import APPROVE, lines

GROWTH = Fraction("1.01") * Fraction("1.02")


def test_ex_ante_ress_in_the_market_and_out_of_it_with_a_change_of_supplier(levied):
    found = lines(levied, "2023/24", "ex_ante_eur")
    assert found["BONDED", "C"] == 2628 * (75 - 100)
    # 10 days and 30 share 400 MWh. The price is that of 1 October, and FQMCC is 1 for 16 hours in 24.
    margin = 90 - 100 - 9 * Fraction("0.666667")
    assert (found["SOLAR", "D"], found["SOLAR", "E"]) == (rounded(100 * margin), rounded(300 * margin))


def test_ex_ante_refit_weights_its_prices_by_supported_days(levied):
    found = lines(levied, "2023/24", "ex_ante_eur")
    large_wind = Fraction("72.74")  # (92 x 70 + 274 x 73.66) / 366, and hydro is 20 more.
    assert found["OLD", "F"] == rounded(366 * (20 + Fraction("0.15") * large_wind))
    assert found["ENDING", "F"] == 100 * (95 + Fraction("9.9") - 100) - 50


def test_the_r_factor_compounds_on_what_was_paid_or_else_on_what_was_levied(levied):
    found = lines(levied, "2023/24", "r_factor_eur")
    assert found["UP_AT", "UP_AT"] == 0
    assert found["LEVIED", "A"] == rounded((1440 - 50 * (80 - 100)) * GROWTH)
    assert found["BONDED", "C"] == 0


def test_a_supplier_that_took_over_after_the_levy_was_paid_nothing(levied):
    found = lines(levied, "2023/24", "r_factor_eur")
    assert (found["MOVED", "A"], found["MOVED", "B"]) == (rounded((1440 + 2000) * GROWTH), rounded(4320 * GROWTH))


def test_a_payment_that_names_no_supplier_is_split_by_output(levied):
    found = lines(levied, "2023/24", "r_factor_eur")
    assert found["CURTAILED", "A"] == rounded((1440 - 250) * GROWTH)
    assert found["CURTAILED", "B"] == rounded((4320 - 750) * GROWTH)


def test_curtailment_is_paid_two_years_on_by_output_and_without_interest(levied):
    paid = levied.lines("select pso_year, supplier_id, curtailment_eur from pso_levy_lines where curtailment_eur != 0")
    assert sorted(paid) == ["2023/24,A,480.00", "2023/24,B,1440.00"]  # 80 x (48 - 24)


def test_a_negative_levy_is_shared_by_peak_demand(levied):
    total = sum(lines(levied, "2023/24", "total_eur").values()) + 500 + Fraction("1.25") + 1000
    assert total < 0
    found = {row["category"]: row for row in levied.rows("from pso_levy where pso_year = '2023/24'")}
    assert sum(row["share_eur"] for row in found.values()) == total
    for category, peak, quantity in (("domestic", 2, 1000), ("small", 1, 100), ("medium_large", 3, 5000)):
        share = Fraction(found[category]["share_eur"])
        assert abs(share - total * peak / 6) < Fraction(1, 100)
        assert found[category]["monthly_rate_eur"] == rounded(share / 12 / quantity)


def test_instalments_run_either_way_with_spare_cents_first(levied):
    def instalments(supplier):
        rows = levied.rows(f"from pso_instalments where supplier_id = '{supplier}' order by month")
        assert (rows[0]["month"], rows[-1]["month"]) == ("2023-10", "2024-09")
        return [row["amount_eur"] for row in rows]

    assert instalments("C") == [-5475] * 12
    assert instalments("G") == [Decimal("0.11")] * 5 + [Decimal("0.10")] * 7


def test_bad_debt_agrees_with_the_papers_example(levied):
    # CRU/21/04 3.6: at a load factor of 30%, EUR 25,000 per MW covers about EUR 10 per MWh for a year.
    done = levied.cli("bad-debt", "2023/24", "--price", "85", "--price", "60", "--format", "csv")
    rows = done.stdout.splitlines()[1:]
    assert rows[:2] == [
        "C,60,1.00,2628.00,0.00,25000.00,0.00,84.51,39420.00,0.00,0.00,0.00",
        "C,85,1.00,2628.00,26280.00,25000.00,1280.00,84.51,-26280.00,0.00,0.00,0.00",
    ]
    assert {row[0] for row in rows} == {"C", "D", "E"}
    unbonded = levied.cli("bad-debt", "2023/24", "--price", "100", "--bond", "0", "--format", "csv")
    assert "D,100,1.00,100.00,1600.00,0.00,1600.00,84.00" in unbonded.stdout  # At 84 it owes 0.0003, so nothing.
    assert "run pso-levy 2024/25" in levied.cli("bad-debt", "2024/25", "--price", "85").stderr


def test_an_approved_levy_is_final_until_the_approval_is_withdrawn(levied):
    levy = levied.snapshot.latest("pso-levy", Year(2023))
    assert levied.cli(*APPROVE, "--rate", "1").exit_code == 2
    assert "no levy for 2024/25" in levied.cli("approve", "2024/25", *APPROVE[2:]).stderr
    assert levied.cli(*APPROVE).exit_code == 0
    assert "Nothing changed" in levied.cli(*APPROVE).stderr
    levied.load(pso_years="pso_year,benchmark_eur_mwh,admin_eur\n2023/24,1,1")
    with pytest.raises(Refusal, match="approved by CRU on 2023-07-31"):
        levied.run("pso-levy", "2023/24")
    assert not is_stale(levied.snapshot, levy)
    [decision] = levied.rows("from pso_decisions")
    assert levied.cli("withdraw", decision["load_id"], "--why", "in error").exit_code == 0
    assert is_stale(levied.snapshot, levy)


def test_a_levy_waits_for_the_curtailment_and_the_outturn_of_two_years_before(levied):
    levied.load(pso_contracts=f"{portfolio.CONTRACT}\nLATE,2022-10-01,2022-10-01,A,RESS1,wind,in,1,80")
    with pytest.raises(Refusal, match="pso-outturn 2022/23 has no line for LATE"):
        levied.run("pso-levy", "2024/25")
    levied.load(curtailment_years="pso_year,unit_id,qmlf_mwh,qcurllf_mwh\n2022/23,LATE,1,1")
    with pytest.raises(Refusal, match="semsettle run curtailment 2022/23"):
        levied.run("pso-levy", "2024/25")


def test_the_date_decides_which_months_of_euribor_count(levied):
    levied.run("pso-levy", "2023/24", on="2023-08-31")  # August has not ended: (9 x 2 + 6) / 10.
    assert levied.lines("select r1_pct, r2_pct, r2_months from pso_interest") == ["1.00,2.40,10"]


def test_each_check_can_fail(levied):
    levied.cli("approve", "2021/22", *APPROVE[2:])
    breaks = {
        "benchmark_given": ("delete from inputs.pso_years", "no row for 2023/24"),
        "customers_given": ("delete from inputs.pso_customers where category = 'small'", "no row for small"),
        "contracts_apart": ("update contract_years set last_day = last_day + 1", "SOLAR"),
        "ress_technologies_known": ("update contract_years set technology = 'tidal'", "tidal"),
        "contracts_plausible": ("update contract_years set strike_eur_mwh = 0", "BONDED has a strike price of 0"),
        "ress_terms_confirmed": ("update competition_terms set is_confirmed = false", "RESS1 are unconfirmed"),
        "indexed_part_steady": ("update competition_terms set indexed_pct = null", "ress_indexed_pct is 30 on"),
        "ex_ante_index_ratios_complete": ("update contract_strikes set strike_eur_mwh = null", "RESS1 in 2024"),
        "estimates_within_capacity": (
            "update contract_estimates set eqmlf_mwh = 1000 * eqmlf_mwh",
            "BONDED is 29,918%",
        ),
        "ex_ante_refit_prices_complete": ("update refit_days set reference_eur_mwh = null", "hydro in 2024"),
        "estimates_complete": ("delete from contract_estimates where supplier_id = 'E'", "SOLAR with E"),
        "suppliers_named_throughout": (
            "insert into inputs.pso_payments select * replace ('A' as supplier_id) from inputs.pso_payments",
            "pso_payments has rows for CURTAILED",
        ),
        "capacity_price_in_force": ("update pso_ex_ante set capacity_eur = null", "SOLAR"),
        "outturn_sealed": ("update supplier_outturns set curtailment_eur = 0", "compensation of CURTAILED"),
        "payments_known": ("update support_paid set paid_eur = null", "what B was paid for MOVED"),
        "euribor_complete": ("update interest_months set rate_pct = null", "no rate for 2023-06"),
        "amounts_have_contracts": ("delete from unit_suppliers where unit_id = 'UP_AT'", "UP_AT was paid for 2021/22"),
        "payees_held_their_units": ("update inputs.pso_payments set supplier_id = 'B'", "B was paid for UP_AT"),
        "earlier_levies_approved": ("delete from inputs.pso_decisions", "2021/22 is not approved"),
        "no_levy_skipped": ("delete from sealed.pso_levy_total where pso_year = '2022/23'", "2022/23"),
        "levy_balances": ("update pso_levy set share_eur = share_eur + 0.01", "0.03"),
        "pso_levy_rows_whole": ("insert into pso_levy_lines from pso_levy_lines", "repeated"),
        "levy_not_negative": ("update pso_levy_total set levy_eur = -0.01", "-0.01"),
    }
    levied.load(pso_other="pso_year,item,amount_eur\n2023/24,peat,100000")
    with building(levied, "pso-levy", "2023/24") as built:
        # The portfolio skips 2022/23. Stand an approved levy in for it, so that every check starts clean.
        for source in ("sealed.pso_levy_total", "inputs.pso_decisions"):
            held = source.replace(".", "_")
            built.db.execute(
                f"create table {held} as from {source} union all select * replace ('2022/23' as pso_year)"
                f" from {source}; create or replace view {source} as from {held}"
            )
        assert_every_check_can_fail(built, breaks)
