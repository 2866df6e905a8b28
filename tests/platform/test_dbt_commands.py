"""dbt's own commands: bare in the project, and through `semsettle dbt`."""

import json
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pytest

from assets.catalog import DBT_PROJECT, catalog
from assets.runner.generated import generated_files
from assets.runner.rules import rules_of
from tests.desk import ROOT, environment
from tests.fass import market


@pytest.fixture
def invoiced(prepared, tmp_path):
    return prepared(market.invoiced).copy(tmp_path / "it's {{ odd }} #1")


def ran(folder):
    """The status of each node in dbt's last command, by its name."""
    results = json.loads((folder / "target" / "run_results.json").read_bytes())["results"]
    return {result["unique_id"].split(".")[-1]: result["status"] for result in results}


def test_the_generated_files_are_current():
    kept = [DBT_PROJECT / "models" / "sources.yml", *(DBT_PROJECT / "tests" / "generated").iterdir()]
    found = {path.relative_to(DBT_PROJECT).as_posix(): path.read_text(encoding="utf-8") for path in kept}
    assert found == generated_files(catalog()), "run `make docs`"


@pytest.mark.slow
def test_bare_dbt_parses_the_project_and_has_the_same_descriptions_as_the_catalog(tmp_path):
    folder = shutil.copytree(DBT_PROJECT, tmp_path / "dbt_project", ignore=shutil.ignore_patterns("target", "logs"))
    shutil.copy(ROOT / ".gitignore", tmp_path)
    for words in (["init"], ["add", "."]):
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)
    bare = {name: value for name, value in environment().items() if not name.startswith(("DBT_", "DO_NOT_TRACK"))}
    dbt = [Path(sys.executable).with_name("dbt"), "parse", "--warn-error"]
    done = subprocess.run(dbt, cwd=folder, env=bare, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
    assert subprocess.check_output(["git", "ls-files", "--others", "--exclude-standard"], cwd=tmp_path) == b""
    manifest = json.loads((folder / "target" / "manifest.json").read_bytes())
    assert manifest["metadata"]["send_anonymous_usage_stats"] is False
    for table in catalog().tables.values():
        columns = manifest["nodes"][f"model.semsettle.{table.name}"]["columns"]
        described = {name: " ".join(column["description"].split()) for name, column in columns.items()}
        assert described == {name: table.notes[name] for name in table.types}


@pytest.mark.slow
def test_show_test_docs_and_build_work_on_what_a_run_pinned_and_seal_nothing(invoiced, capfd, monkeypatch):
    monkeypatch.setenv("DBT_TARGET", "that of another project")
    invoiced.load(metered=market.flat("2023-10", SU_IE=3))
    entries, folder, rules = invoiced.snapshot.entries, invoiced.root / "dbt" / "charges-2023-10", rules_of("charges")

    shown = invoiced.cli("dbt", "charges", "2023-10", "--", "show", "-q", "-s", "unit_charges", "--output", "json")
    assert shown.exit_code == 0
    assert "which have since changed" in shown.stderr
    assert str(folder / "semsettle.duckdb") in shown.stderr
    # 1,490 half-hours, of 2 MWh at EUR 10 and of 1 MWh at GBP 8.
    rows = json.loads(capfd.readouterr().out)["show"]
    assert {row["unit_id"]: row["amount"] for row in rows} == {"SU_IE": 29_800, "SU_NI": 11_920}

    assert invoiced.cli("dbt", "charges", "2023-10", "--", "test").exit_code == 0
    statuses = ran(folder)
    assert statuses.keys() >= rules.tests.keys()
    assert "k_factor_balances" not in statuses
    assert (statuses["a_month_is_rounded_once"], statuses["operators_identified"]) == ("pass", "warn")
    with duckdb.connect(folder / "semsettle.duckdb", read_only=True) as db:
        assert db.execute("select net from invoices order by net").fetchall() == [
            (Decimal(11_920),),
            (Decimal(29_800),),
        ]
        assert db.execute("select max(qmlf_mwh) from inputs.metered where unit_id = 'SU_IE'").fetchall() == [(2,)]

    documented = invoiced.cli("dbt", "charges", "2023-10", "--", "docs", "generate")
    assert (documented.exit_code, "Building" in documented.stderr) == (0, False)
    listed = json.loads((folder / "target" / "catalog.json").read_bytes())
    assert {node.split(".")[-1] for node in listed["nodes"]} == set(rules.models)
    assert "source.semsettle.inputs.metered" in listed["sources"]
    # The page loads its tracker only if this is true.
    assert not json.loads((folder / "target" / "manifest.json").read_bytes())["metadata"]["send_anonymous_usage_stats"]
    assert invoiced.snapshot.entries == entries
    assert invoiced.cli("verify").exit_code == 0

    invoiced.load(units="unit_id,valid_from,participant_id,kind,jurisdiction\nSU_NEW,2020-01-01,PT_A,supplier,IE")
    assert invoiced.cli("dbt", "charges", "2023-10", "--next", "--", "build").exit_code == 1
    assert [name for name, status in ran(folder).items() if status == "fail"] == ["complete_readings"]
    assert (ran(folder)["missing_readings"], ran(folder)["invoices"]) == ("success", "skipped")


@pytest.mark.parametrize(
    ("words", "refusal"),
    [
        (["charges", "2023/24", "--", "build"], "one period of charges at a time, such as 2023-10"),
        (["charges", "2023-10", "--type", "final", "--", "build"], "no type of run called 'final'"),
        (["charges", "2023-10", "--", "--version"], "would ask the internet"),
        (["cancellation", "2023-10", "--", "build"], "not run by period"),
    ],
)
def test_what_dbt_cannot_be_given_is_refused_and_writes_nothing(invoiced, words, refusal):
    done = invoiced.cli("dbt", *words)
    assert (done.exit_code, refusal in done.stderr) == (1, True)
    assert not (invoiced.root / "dbt").exists()


def test_a_folder_of_someone_elses_is_left_as_it_is(invoiced, tmp_path):
    own = tmp_path / "charges-2023-10" / "models" / "mine.sql"
    own.parent.mkdir(parents=True)
    own.write_text("select 1")
    done = invoiced.cli("dbt", "charges", "2023-10", "--out", tmp_path, "--", "build")
    assert (done.exit_code, "files that semsettle did not write" in done.stderr) == (1, True)
    assert [path for path in own.parent.parent.rglob("*") if path.is_file()] == [own]
