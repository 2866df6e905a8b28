"""Each stage's comparisons, put to the demo's own results and to those results with a slip in them."""

import pytest

from assets.runner.rules import comparisons_of
from expectations.unusual.judging import find_unusual
from expectations.unusual.stages import COMPARISONS
from semsettle.checks import Level
from semsettle.workspace import database


def findings(snapshot, stage, slip=""):
    """By check, for the period after the stage's last, if its results were the last one's but for a slip."""
    declared = snapshot.catalog.stages[stage]
    comparisons, last = comparisons_of(declared), snapshot.periods_run(stage)[-1]
    period = last.shift(1)
    with database.connect() as db:
        db.execute("create schema run; create table run.request as select date '2024-04-01' as fass_go_live")
        for table in {table for comparison in comparisons for table in comparison.reads("{runs}")}:
            db.execute(f"create table {table} as {snapshot.sql(table, snapshot.pin(table, last.span))}")
            for column in {declared.period_column, "cost_month"} & {*snapshot.catalog.tables[table].types}:
                db.execute(f"update {table} set {column} = '{period}' where {column} = '{last}'")
        db.execute(slip or "select 1")
        [verdicts] = find_unusual(comparisons, db, snapshot, stage, [period]).values()
    assert all(verdict.detail["rows"] for verdict in verdicts)
    return {verdict.check.name: "\n".join(verdict.problems) for verdict in verdicts if verdict.count}


def test_the_demo_has_nothing_unusual_but_the_run_that_it_held(demo):
    snapshot = demo.snapshot
    verdicts = [
        (run, v) for run in snapshot.runs.values() for v in snapshot.verdicts_of(run) if v.check.level is Level.UNUSUAL
    ]
    assert {v.check.name for _, v in verdicts} >= {one.name for of_stage in COMPARISONS.values() for one in of_stage}
    assert [(run.is_prepared, problem[:10]) for run, v in verdicts for problem in v.problems] == [(True, "SU_400102:")]


def times(table, column, factor, where="true"):
    return f"update {table} set {column} = {column} * {factor} where {where}"


def largest(table, column):
    return f"unit_id = (select arg_max(unit_id, {column}) from {table})"


SLIPS = {
    "tariff": [
        (times("charge_rate", "rate_eur_mwh", 10), "proposal_usual", "The rate: "),
        (times("charge_rate", "forecast_cost_eur", 0.001), "proposal_usual", "Forecast cost: "),
        (times("charge_rate", "forecast_cost_eur", 0.001), "proposal_usual", "parameter unusual_typical_cost"),
        (times("charge_rate", "forecast_demand_mwh", 2), "proposal_usual", "Forecast demand: "),
        (times("forecast_cost_lines", "amount_eur", 0.001, "category = 'rad'"), "proposal_usual", "cost of rad: "),
        (times("recovery_months", "cost_eur", 0.001, "month = '2025-11'"), "actual_costs_usual", "of 2025-11: "),
    ],
    "publication": [(times("published_rate", "rate_eur_mwh", 10), "rate_usual", "The rate: ")],
    "cashflow": [(times("provider_dues", "due_eur", 0.001), "costs_usual", "the year's forecast")],
    "review": [(times("review_months", "cost_eur", 0.001), "actual_costs_usual", "The cost of 2026-03: ")],
    "providers": [
        (times("provider_payments", "dassa_eur", 0.001), "pay_usual", "Pay to all providers: "),
        (times("provider_payments", "dassa_eur", 10, largest("provider_payments", "dassa_eur")), "pay_usual", "U_"),
    ],
    "generators": [
        (times("imperfections_offset", "offset_eur", 10), "generator_charges_usual", "Charges on all units: "),
        (
            times("generator_charges", "amount_eur", 10, largest("generator_charges", "amount_eur")),
            "generator_charges_usual",
            "GU_",
        ),
    ],
    "pso-levy": [
        (times("pso_levy_total", "levy_eur", -1000), "levy_usual", "The size of the levy: "),
        (times("pso_levy_total", "admin_eur", 0.001), "levy_usual", "The cost of collection: "),
        (times("pso_ex_ante", "benchmark_eur_mwh", 0.1), "levy_usual", "The benchmark price: "),
        (times("pso_ex_ante", "output_mwh", 0.001), "levy_usual", "Estimated output: "),
        (times("pso_ex_ante", "output_mwh", 10, largest("pso_ex_ante", "output_mwh")), "levy_usual", "output of "),
        (times("pso_levy", "quantity", 0.001, "category = 'small'"), "levy_usual", "accounts or kVA of small: "),
    ],
}


@pytest.mark.parametrize("stage", SLIPS)
def test_a_slip_is_found_and_the_same_period_without_it_is_not(demo, stage):
    snapshot = demo.snapshot
    assert findings(snapshot, stage) == {}
    for slip, check, words in SLIPS[stage]:
        assert words in findings(snapshot, stage, slip).get(check, ""), slip
