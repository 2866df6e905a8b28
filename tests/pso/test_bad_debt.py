"""What suppliers would have to pay back for 2023/24, whose benchmark is 50. Each unit expects 1,000 MWh."""

import json
from decimal import Decimal

import pytest

from tests.desk import Desk
from tests.pso.portfolio import CONTRACT, csv, euribor, levy_inputs

YEAR = "2023-10-01,2024-09-30"
UNITS = {
    "ADVANCED": "RESS1,wind,in,1,80",
    "ARREARS": "RESS1,wind,in,1,80",
    "PAID_LESS": "RESS1,wind,in,1,80",
    "OLD": "REFIT1,hydro,in,1,",
    "NEWER": "REFIT2,hydro,in,1,",
}
LATE = ("LATE", "2030-01-01,2030-01-01", "LATE", UNITS["ADVANCED"])


def estimated(folder):
    desk = Desk.create(folder)
    prices = (("REFIT1,large_wind", 60), ("REFIT1,hydro", 70), ("REFIT2,hydro", "70.1"))
    contracts = [(unit, YEAR, unit, terms) for unit, terms in UNITS.items()]
    desk.load(
        pso_contracts=csv(CONTRACT, [*contracts, ("GONE", "2019-01-01,2019-01-01", "GONE", UNITS["ADVANCED"]), LATE]),
        pso_estimates=csv("pso_year,unit_id,eqmlf_mwh", (("2023/24", unit, 1000) for unit in UNITS)),
        refit_prices=csv(
            "scheme,technology,calendar_year,reference_eur_mwh",
            ((kind, year, price) for kind, price in prices for year in (2023, 2024)),
        ),
        pso_payments="""
            pso_year,unit_id,paid_eur
            2021/22,ARREARS,4000
            2021/22,GONE,700
            2023/24,PAID_LESS,10000
            2023/24,LATE,600
        """,
        euribor=euribor(2021, *[0] * 24),
        **levy_inputs("2023/24") | {"pso_years": "pso_year,benchmark_eur_mwh,admin_eur\n2023/24,50,0"},
    )
    desk.run("pso-levy", "2023/24")
    return desk


@pytest.fixture(scope="module")
def exposure(prepared):
    prices = [word for price in (40, 55, 100) for word in ("--price", price)]
    rows = json.loads(prepared(estimated).cli("bad-debt", "2023/24", *prices, "--format", "json").stdout)
    return lambda supplier, column: [
        Decimal(row[column]) if row[column] else None for row in rows if row["supplier_id"] == supplier
    ]


def test_the_support_paid_in_advance_comes_back_with_the_negative_outturn(exposure):
    # It is paid 30,000, and earns 40,000, 25,000 or -20,000.
    assert exposure("ADVANCED", "owed_eur") == [0, 5000, 50_000]
    assert exposure("ADVANCED", "uncovered_eur") == [0, 0, 25_000]
    assert exposure("ADVANCED", "covered_to_eur_mwh")[0] == 75


def test_what_was_really_paid_counts_once_it_is_known(exposure):
    assert exposure("PAID_LESS", "owed_eur") == [0, 0, 30_000]


def test_a_payment_for_a_unit_with_no_estimate_is_owed_by_the_supplier_of_its_nearest_contract(exposure):
    assert exposure("LATE", "owed_eur") == [600] * 3


def test_what_the_levy_collects_for_earlier_years_is_owed_at_any_price(exposure):
    assert exposure("ARREARS", "owed_eur") == [4000, 9000, 54_000]
    assert exposure("ARREARS", "covered_to_eur_mwh")[0] == 71
    assert exposure("GONE", "uncovered_eur") == [700] * 3
    assert exposure("GONE", "covered_to_eur_mwh")[0] is None


def test_refit_pays_back_no_more_than_its_advance_and_has_no_bond(exposure):
    assert exposure("NEWER", "uncovered_eur") == [0, 5000, 30_000]
    # REFIT 1 keeps the technology difference and the balancing payment: 10,000 and 9,000 of its 29,000.
    assert exposure("OLD", "uncovered_eur") == [0, 5000, 10_000]


def test_the_outturn_at_a_price_is_what_a_levy_gives_at_that_benchmark(prepared, tmp_path, exposure):
    desk = prepared(estimated).copy(tmp_path)
    desk.load(pso_years="pso_year,benchmark_eur_mwh,admin_eur\n2023/24,100,0")
    desk.run("pso-levy", "2023/24")
    levied = {row["supplier_id"]: row["ex_ante_eur"] for row in desk.rows("from pso_ex_ante")}
    assert levied == {supplier: exposure(supplier, "outturn_eur")[-1] for supplier in UNITS}
