"""What the runner changes in how dbt works, and what it leaves as it was."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor, wait

import duckdb
import pytest

from assets.runner import dbt
from assets.runner.dbt_cancel import interrupt_queries
from assets.runner.dbt_manifest import manifest_of
from assets.runner.dbt_shortcuts import SHORTCUTS, replacements, shortcuts
from assets.runner.project import project
from semsettle.errors import Refusal
from semsettle.source import installed_source
from semsettle.workspace import database
from tests.breaking import building
from tests.fass import market


def test_what_is_private_to_dbt_is_imported_in_one_place_each():
    imported = {
        (path, module)
        for path, text in installed_source().items()
        if path.endswith(".py")
        for module in re.findall(r"^ *(?:from|import) (dbt(?:_common)?\b\S*)", text, re.MULTILINE)
    }
    assert imported == {
        ("assets/runner/dbt.py", "dbt.cli.main"),
        ("assets/runner/dbt.py", "dbt_common.exceptions"),
        ("assets/runner/dbt_cancel.py", "dbt.adapters.duckdb.connections"),
        ("assets/runner/dbt_cancel.py", "dbt.adapters.factory"),
        ("assets/runner/dbt_manifest.py", "dbt.contracts.graph.manifest"),
    }


def test_the_manifest_can_still_be_cut_down_to_a_model_and_what_it_reads():
    manifest = manifest_of(project().folder, frozenset({"july_rates"}), unit_tests=False)
    assert list(manifest.nodes) == ["model.semsettle.july_rates"]
    assert set(manifest.sources) == {"source.semsettle.run.request", "source.semsettle.inputs.fx_rates"}
    assert {"macro.semsettle.materialization_table_duckdb"} == {
        key for key in manifest.macros if key.startswith("macro.semsettle.materialization")
    }


def test_a_query_can_still_be_interrupted_and_dbt_then_lets_go_of_the_database(tmp_path):
    with ThreadPoolExecutor(1) as pool, database.connect("slow/memory") as db:
        db.execute(
            "create schema run; create schema inputs;"
            "create table run.request as select '2023/24' tariff_year, 'spot' fass_fx_basis, [current_date] fx_days;"
            "create view inputs.fx_rates as select current_date date, 'spot' basis,"
            " max(hash(range) % 7)::decimal(18, 6) gbp_per_eur from range(20000000000)"
        )
        running = pool.submit(dbt.execute, project().folder, "build", ["july_rates"], "slow", tmp_path)
        while wait([running], timeout=0.5).not_done:
            interrupt_queries()
    [result] = running.result()
    assert (result.status, "interrupt" in result.message.lower()) == ("error", True)
    with duckdb.connect(":memory:slow/memory") as db:
        assert db.execute("show all tables").fetchall() == []


def test_every_shortcut_still_finds_its_name_in_dbt_and_puts_it_back():
    def in_place():
        return [vars(owner).get(name) for owner, name, _ in replacements()]

    assert [name for _, name, _ in replacements()] == [name for _, name in SHORTCUTS]
    before = in_place()
    with pytest.raises(KeyboardInterrupt), shortcuts(is_parsed=True):  # noqa: PT012
        assert in_place() == [replacement for _, _, replacement in replacements()]
        raise KeyboardInterrupt
    assert in_place() == before


def test_parsing_still_checks_the_settings(tmp_path):
    (tmp_path / "dbt_project.yml").write_text("name: semsettle\nprofile: semsettle\nmodel-paths: 7")
    shutil.copy(project().folder / "profiles.yml", tmp_path)
    with pytest.raises(Refusal, match="7 is not valid"):
        dbt.parse(tmp_path)


def test_a_model_can_be_built_again_and_is_held_to_its_contract(prepared, tmp_path):
    with building(prepared(market.published).copy(tmp_path), "publication", "2023/24") as built:

        def build_after(change):
            built.db.execute(f"{change}; create or replace view inputs.decisions as from decided")
            results = dbt.execute(project().folder, "build", built.rules.models, built.database_name, built.folder)
            return next(result for result in results if result.node.name == "published_rate")

        built.db.execute("create table decided as from inputs.decisions")
        assert build_after("update decided set rate_eur_mwh = 12").status == "success"
        assert built.db.execute("select rate_eur_mwh from published_rate").fetchall() == [(12,)]
        floating = build_after("alter table decided alter rate_eur_mwh type double")
        assert (floating.status, "data type mismatch" in floating.message) == ("error", True)
