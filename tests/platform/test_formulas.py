"""Each formula that Python repeats, against the dbt model that it copies, on seeded figures and on exact halves."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from assets.accounts.analysis.suppliers import revenue
from assets.formulas import in_euro, in_sterling, rate_for, vat_on
from assets.runner.model_query import model_query
from semsettle.accounts.allocation import Movement
from semsettle.calendar import ALL_TIME
from semsettle.datasets.common import UNITS
from semsettle.sqltext import literal
from tests.desk import Desk

DAY = date(2024, 1, 15)


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return Desk.create(tmp_path_factory.mktemp("formulas") / "workspace").snapshot


def table(rows):
    def cell(value):
        return f"{value:f}::decimal(18, 6)" if isinstance(value, Decimal) else literal(value)

    values = ", ".join(f"({', '.join(map(cell, row.values()))})" for row in rows)
    return f"from (values {values}) as given({', '.join(rows[0])})"


def figures(*places, halves):
    """Rows of numbers with so many decimals: an amount of either sign, and then others from 0.5 to 50."""
    pick = random.Random(20).randint
    made = [
        [
            Decimal(pick(-(10**11), 10**11)).scaleb(-2),
            *(Decimal(pick(10**n // 2, 50 * 10**n)).scaleb(-n) for n in places),
        ]
        for _ in range(60)
    ]
    return made + [[sign * Decimal(halves[0]), *map(Decimal, halves[1:])] for sign in (1, -1)]


def test_the_rate_is_that_of_charge_rate(snapshot):
    rows = [
        {"tariff_year": str(n), "cost": cost, "demand": demand * 10**5, "fass_rate_decimals": n % 7}
        for n, (cost, demand) in enumerate(figures(6, halves=("5", "10")))  # 0.000005, to five decimals.
    ]
    rows[-1]["fass_rate_decimals"] = rows[-2]["fass_rate_decimals"] = 5
    columns = {
        "run.request": "fass_rate_decimals",
        "forecast_cost": "cost - 3 as forecast_cost_eur",
        "k_actual_y2": "1 as k_actual_y2_eur",
        "k_estimate_y1": "2 as k_estimate_y1_eur",
        "forecast_demand_total": "demand as forecast_demand_mwh",
    }
    given = {name: f"select tariff_year, {column} {table(rows)}" for name, column in columns.items()}
    found = {r["tariff_year"]: r["rate_eur_mwh"] for r in snapshot.fetch(model_query(snapshot, "charge_rate", given))}
    assert found == {r["tariff_year"]: rate_for(r["cost"], r["demand"], r["fass_rate_decimals"]) for r in rows}


def test_vat_is_that_of_invoices(snapshot):
    rows = [
        {"month": str(n), "owed": net, "vat_ie_pct": pct}
        for n, (net, pct) in enumerate(figures(2, halves=("0.50", "23")))  # 11.5 cents.
    ]
    days = ", ".join(f"{literal(DAY)} as {day}_date_{tso}" for day in ("invoice", "due") for tso in ("ie", "ni"))
    given = {
        "run.request": f"select month, 'initial' as run_type, vat_ie_pct, 0 as vat_ni_pct, {days},"
        f" false as document_series_by_operator {table(rows)}",
        "supplier_amounts": "select month, 'EIRGRID' as operator, 'A' as participant_id, 'EUR' as currency, owed,"
        f" 0 as documented {table(rows)}",
    }
    found = {row["month"]: row["vat"] for row in snapshot.fetch(model_query(snapshot, "invoices", given))}
    assert found == {row["month"]: vat_on(row["owed"], row["vat_ie_pct"]) for row in rows}


def test_the_reports_revenue_is_that_of_month_actuals(snapshot):
    cases = {str(n): case for n, case in enumerate(figures(4, halves=("0.10", "0.8")))}  # 12.5 cents.
    moved = [
        Movement("", "A", currency, 0, DAY, kind, "", amount * 2, amount, "invoices", "", month, DAY)
        for month, (net, _) in cases.items()
        for currency in ("EUR", "GBP")
        for kind, amount in (("document", net + 7), ("write_off", Decimal(-7)), ("payment", -net), ("offset", net / 2))
    ]
    months = table([{"month": month, "gbp_per_eur": rate} for month, (_, rate) in cases.items()])
    given = {
        "run.request": f"select 'year' as period, {literal(DAY)} as run_date",
        "movements": table([movement._asdict() for movement in moved]),
        "live_months": f"select 'year' as period, month, month as month_year {months}",
        "cost_lines": f"select month, 0 as cost_eur, true as is_complete {months}",
        "sealed.unit_charges": f"select month, 1 as chargeable_mwh {months}",
        "sealed.published_rate": f"select month as tariff_year, gbp_per_eur {months}",
    }
    found = {r["month"]: r["revenue_eur"] for r in snapshot.fetch(model_query(snapshot, "month_actuals", given))}
    earned = revenue(moved)
    assert found == {m: in_euro(earned[m, "EUR"], earned[m, "GBP"], rate) for m, (_, rate) in cases.items()}


def test_a_statements_sterling_is_that_of_provider_amounts(snapshot):
    rows = [
        {"month": str(n), "dassa_eur": euro, "rad_eur": euro * 3, "compensation_eur": euro * 5, "gbp_per_eur": rate}
        for n, (euro, rate) in enumerate(figures(4, halves=("0.10", "0.85")))  # 8.5, 25.5 and 42.5 pence.
    ]
    given = {
        "run.request": f"select month, month as tariff_year, '' as statement_gbp_per_eur {table(rows)}",
        "provider_payments": f"select * exclude (gbp_per_eur), 'A' as participant_id, 'GBP' as currency {table(rows)}",
        "sealed.published_rate": f"select month as tariff_year, gbp_per_eur {table(rows)}",
    }
    found = {row["month"]: row["owed"] for row in snapshot.fetch(model_query(snapshot, "provider_amounts", given))}
    assert found == {
        row["month"]: sum(
            in_sterling(euro, row["gbp_per_eur"])
            for euro in (row["dassa_eur"], row["rad_eur"], -row["compensation_eur"])
        )
        for row in rows
    }


def test_a_units_last_day_is_that_of_registrations(snapshot):
    pick = random.Random(20).choice
    units = table(
        [
            {"unit_id": unit, "valid_from": (first := DAY + timedelta(10 * n)), "participant_id": "A", "kind": "other"}
            | {"jurisdiction": "IE", "valid_to": pick([None, None, first, first + timedelta(15)])}
            for unit in "ABCDEFGH"
            for n in range(3)
        ]
    )
    found = snapshot.fetch(model_query(snapshot, "registrations", {"inputs.units": units}))
    own = snapshot.fetch(f"select *, {UNITS.last_day_sql} as last_day {units}")
    assert {(row["unit_id"], row["first_day"]): row["last_day"] for row in found} == {
        (row["unit_id"], row["valid_from"]): row["last_day"] or ALL_TIME.last for row in own
    }
