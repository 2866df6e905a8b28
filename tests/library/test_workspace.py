import hashlib
import json
import sqlite3
from contextlib import closing
from itertools import pairwise

import pytest

from semsettle.workspace.query import table_names
from tests.desk import Desk, command


def test_each_entry_holds_the_hash_of_the_one_before(desk):
    desk.load(participants="participant_id,name\nPT_1,One", forecast_demand="tariff_year,demand_mwh\n2023/24,5")
    entries = desk.snapshot.entries
    assert [entry.kind for entry in entries] == ["init", "load", "load"]
    for before, entry in pairwise(entries):
        text = json.dumps([entry.id, entry.kind, entry.at, entry.who, entry.text], separators=(",", ":"))
        digest = hashlib.sha256(text.encode()).hexdigest()
        assert entry.hash == hashlib.sha256((before.hash + digest).encode()).hexdigest()


@pytest.mark.parametrize("change", ["delete from journal", "update journal set who = 'x'"])
def test_the_journal_is_append_only(desk, change):
    with (
        closing(sqlite3.connect(desk.root / "journal.sqlite")) as db,
        pytest.raises(sqlite3.Error, match="append-only"),
    ):
        db.execute(change)


def test_every_table_can_be_read_before_its_first_load(desk):
    for table in set(table_names(desk.snapshot)) - {"parameters"}:
        assert len(desk.cli("show", table, "--format", "csv").stdout.splitlines()) == 1, table


def test_every_built_in_parameter_has_a_source_or_is_an_assumption(desk):
    assert desk.rows("from parameters where value is not null and coalesce(reference, '') = ''") == []
    desk.load(parameters="name,valid_from,value,reference\nvat_ie_pct,2024-01-01,21,\nvat_ie_pct,2025-01-01,22,An Act")
    assert desk.lines("select value, assumption from parameters where name = 'vat_ie_pct' order by valid_from") == [
        "23,true",
        "21,true",
        "22,false",
    ]


def test_users_text_and_paths_stay_text(tmp_path):
    desk = Desk.create(tmp_path / "it's [a] {{ w }} x=1*" / "workspace")
    name = "O'Neill {{ 1 + 1 }}; drop table x --"
    desk.cli("load", desk.file("it's [1].csv", f"participant_id,name\nPT_1,{name}"))
    assert json.loads(desk.cli("show", "participants", "--format", "json").stdout)[0]["name"] == name
    assert desk.lines("select file, name from loads join participants using (load_id)") == [f"it's [1].csv,{name}"]


def test_init_refuses_a_workspace_and_commands_refuse_a_plain_folder(desk, tmp_path):
    assert "already a workspace" in desk.cli("init").stderr
    done = desk.cli("status", "--workspace", tmp_path)
    assert (done.exit_code, "semsettle init" in done.stderr) == (1, True)


def test_unused_templates_load_as_nothing(desk, tmp_path):
    desk.cli("init", tmp_path / "new")
    assert desk.cli("load", tmp_path / "new" / "templates").exit_code == 0
    assert not desk.snapshot.loads


def packages_imported(*words):
    done = command(*words, PYTHONPROFILEIMPORTTIME="1")
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "semsettle" in imported
    return imported


def test_help_imports_no_scheme_and_no_engine():
    assert not packages_imported("--help") & {"assets", "duckdb", "polars", "dagster"}


@pytest.mark.parametrize("words", [["load"], ["show", "invoices"], ["sql", "from metered"], ["status"], ["log"]])
def test_loading_and_reading_import_no_framework(demo, tmp_path, words):
    desk = demo.copy(tmp_path) if words == ["load"] else demo
    file = [desk.file("p.csv", "participant_id,name\nPT_1,One")] if words == ["load"] else []
    assert not packages_imported("--workspace", desk.root, *words, *file) & {"dagster", "dbt", "great_expectations"}
