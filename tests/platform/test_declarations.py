"""What every scheme's declarations must agree on."""

import re
import subprocess
import sys

import pytest

from assets.catalog import catalog
from assets.runner import cache
from assets.runner.checking import checks_of
from assets.runner.project import project
from assets.runner.rules import rules_of
from semsettle.source import PACKAGES, installed_frameworks, installed_source
from semsettle.workspace.registers import REGISTERS
from tests.desk import ROOT, environment

STAGES = list(catalog().stages)


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_declares_what_its_models_read(stage):
    rules = rules_of(stage)
    nodes = [*rules.models.values(), *rules.tests.values()]
    read = {source.split(".")[1] for node in nodes for source in node.sources if not source.startswith("run.")}
    assert read <= {declared.table for declared in rules.stage.inputs}
    assert {table.stage for table in rules.tables} == {stage}
    assert all(rules.stage.period_column in table.types for table in rules.tables)
    python = "\n".join(model.code for model in rules.models.values() if model.language == "python")
    assert all(module.startswith(rules.stage.library) for module in re.findall(r"from (semsettle\S*) import", python))


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_has_checks_of_both_tools_and_no_model_reads_the_clock(stage):
    checks = checks_of(catalog().stages[stage])
    assert {check.tool for check in checks} == {"dbt", "great_expectations"}
    assert len({check.name for check in checks}) == len(checks)
    assert all(check.about and check.remedy for check in checks)
    assert {check.awaits for check in checks} <= {"", *catalog().datasets}
    for model in rules_of(stage).models.values():
        assert model.about, model.name
        assert not re.search(r"\b(now\(|today\(|current_date|current_timestamp|run_started_at)", model.code)


def test_every_model_and_data_test_belongs_to_a_stage():
    assert set(project().models) == {name for stage in STAGES for name in rules_of(stage).models}
    assert set(project().tests) == {name for stage in STAGES for name in rules_of(stage).tests}


def test_results_are_exact_and_have_names_of_their_own():
    assert not set(catalog().tables) & {*catalog().datasets, *REGISTERS}
    for table in catalog().tables.values():
        assert not {"double", "float", "real"} & set(table.types.values()), table.name


def test_the_reference_pages_are_current(tmp_path):
    subprocess.run([sys.executable, ROOT / "docs" / "make_reference.py", tmp_path], env=environment(), check=True)
    pages = list(tmp_path.iterdir())
    assert pages
    for page in pages:
        assert page.read_text() == (ROOT / "docs" / page.name).read_text(), "run `make docs`"


@pytest.mark.parametrize("framework", ["dbt-core", "dbt-adapters", "dbt-common", "dbt-duckdb"])
def test_another_version_of_any_part_of_dbt_has_a_cache_of_its_own(monkeypatch, framework):
    before, versions = cache.cache_path("project"), installed_frameworks()
    assert framework in versions
    monkeypatch.setattr(cache, "installed_frameworks", lambda: {**versions, framework: "0"})
    assert cache.cache_path("project") != before


def test_every_file_of_the_product_is_sealed_with_its_runs():
    files = {
        path.relative_to(ROOT).as_posix() for name in PACKAGES for path in (ROOT / name).rglob("*") if path.is_file()
    }
    no_source = re.compile(r"__pycache__|/\.|^dbt_project/(target|logs)/|^semsettle/(legacy/|py.typed)")
    assert {file for file in files - set(installed_source()) if not no_source.search(file)} == set()
