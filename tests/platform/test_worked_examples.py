"""The dbt unit tests that lie beside the models."""

import re
import shutil
from contextlib import contextmanager
from uuid import uuid4

import pytest
import yaml

from assets.catalog import DBT_PROJECT, UNIT_TESTS, catalog
from assets.runner import dbt
from assets.runner.planning import make_plan
from assets.runner.project import project
from assets.runner.rules import rules_of
from assets.runner.sources import create_sources
from orchestration.cancelling import cancellation_of
from semsettle.calendar import Year
from semsettle.workspace import database
from tests.desk import ROOT
from tests.fass import market

FILES = sorted(DBT_PROJECT.rglob(UNIT_TESTS))
CITATION = re.compile(r"FASS Recommendations|Code working group|DASSA Top-Up|OSC Consultation|CRU/21/04|RESS 1 Terms")
WORKED_IN_PYTHON = {
    "waterfall": "tests/cash/test_waterfall.py",
    "payee_shares": "tests/cash/test_waterfall.py",
    "movements": "tests/accounts/test_allocation.py",
    "dassa_clearing": "tests/auctions/test_clearing.py",
    "rad_clearing": "tests/auctions/test_clearing.py",
    "trade_matching": "tests/auctions/test_trading.py",
}
"""dbt has no unit tests for Python models."""
BREAKS = {
    "period_charges": ("greatest(readings.qmlf_mwh, 0)", "coalesce(readings.qmlf_mwh, 0)"),
    "unit_charges": ("sum(charge)", "sum(round(charge, 2))"),
    "adjustment_windows": ("hundredfold <= whole", "hundredfold < whole"),
    "july_rates": ("rates.gbp_per_eur", "coalesce(rates.gbp_per_eur, 0) as gbp_per_eur"),
    "forecast_demand_total": ("using (tariff_year)", "using (tariff_year) cross join range(2)"),
    "min_on_time_charges": (")) }},", ") ~ ' + 0.000000000000000001') }},"),
}
"""A lost floor, rounding too soon, a threshold's edge, zero for a blank, a repeated row, and the 18th decimal."""


@pytest.fixture(scope="module")
def unit_tests():
    return [test for file in FILES for test in yaml.load(file.read_bytes(), yaml.CSafeLoader)["unit_tests"]]


def test_every_regulated_formula_has_a_worked_test(unit_tests):
    models = project().models.values()
    regulated = {model.name for model in models if CITATION.search(model.about) or "assumption" in model.meta}
    assert {model.name for model in models if model.language == "python"} == WORKED_IN_PYTHON.keys()
    assert all((ROOT / path).is_file() for path in WORKED_IN_PYTHON.values())
    assert regulated - WORKED_IN_PYTHON.keys() - {test["model"] for test in unit_tests} == set()


def test_each_shows_its_working_and_expects_the_same_columns_in_every_row(unit_tests):
    """dbt compares only the columns of the first row."""
    for test in unit_tests:
        rows = test["expect"]["rows"]
        shapes = [row.count(",") for row in rows.splitlines()[1:]] if isinstance(rows, str) else map(tuple, rows)
        assert (bool(test.get("description")), len(set(shapes))) == (True, 1), test["name"]


def test_runs_do_not_parse_them():
    parsed = project().folder.glob("models/**/*.yml")
    assert [file.name for file in parsed if re.search("^unit_tests:", file.read_text(), re.MULTILINE)] == []


def parse_with_broken_copies(folder, unit_tests):
    """The project with its unit tests. Each model of BREAKS has a broken copy beside it, with the same tests."""
    shutil.copytree(project().folder, folder, ignore=shutil.ignore_patterns("target", "tests"))
    for file in FILES:
        shutil.copy(file, folder / file.relative_to(DBT_PROJECT))
    for model, (right, wrong) in BREAKS.items():
        (folder / "models" / f"broken_{model}.sql").write_text(project().models[model].code.replace(right, wrong))
    copies = [test | {"model": f"broken_{test['model']}"} for test in unit_tests if test["model"] in BREAKS]
    (folder / "models" / UNIT_TESTS).write_text(yaml.safe_dump({"unit_tests": copies}))
    dbt.parse(folder)


@contextmanager
def built(desk, stage, folder):
    """The name of a database with a stage's sources and models, from which dbt takes the types of the given rows."""
    snapshot, name = desk.snapshot, f"unit_{uuid4().hex}"
    if stage.command:
        request = cancellation_of(snapshot, "FASS-0000001", "wrong")
    else:
        request = desk.request(stage.name, "2023/24" if stage.period is Year else "2023-10")
    with database.connect(f"{name}/memory") as db:
        create_sources(db, snapshot, [make_plan(snapshot, request, *request.periods)])
        results = dbt.execute(project().folder, "build", rules_of(stage.name).models, name, folder)
        assert [result.message for result in results if result.status != "success"] == []
        yield name


def test_they_pass_in_every_stage_and_fail_on_a_broken_formula(unit_tests, prepared, tmp_path):
    folder, tested, results = tmp_path / "dbt_project", {test["model"] for test in unit_tests}, []
    parse_with_broken_copies(folder, unit_tests)
    for stage in catalog().stages.values():
        if (models := rules_of(stage.name).models.keys()) & tested:
            names = [*models, *(f"broken_{model}" for model in models & BREAKS.keys())]
            with built(prepared(market.invoiced), stage, tmp_path) as database_name:
                results += dbt.execute(folder, "test", names, database_name, tmp_path)
    wanted = dict.fromkeys(tested, "pass") | {f"broken_{model}": "fail" for model in BREAKS}
    wrong = [result for result in results if result.status != wanted[model_of(result)]]
    assert not wrong, "\n".join(f"{result.node.unique_id}: {result.message or 'it passes'}" for result in wrong)
    assert set(map(model_of, results)) == wanted.keys()


def model_of(result):
    return result.node.unique_id.split(".")[2]
