import json
import os
import random
import shutil
import sqlite3
from dataclasses import replace

import pytest

from semsettle import Refusal
from semsettle.audit.verify import verify_workspace
from semsettle.journal import sqlite
from tests.audit.history import (
    INITIAL,
    M4,
    NOVEMBER,
    READINGS,
    edit_journal,
    flip,
    rewrite_journal,
    with_body,
)
from tests.desk import Desk


def named(desk):
    return [fault.item for fault in verify_workspace(desk.workspace).faults]


def stored(desk):
    return [
        f for top in ("originals", "tables", "evidence") for f in sorted((desk.root / top).rglob("*")) if f.is_file()
    ]


def test_one_flipped_bit_or_a_removal_in_any_stored_file_is_named(resettled):
    draw, files = random.Random(1), stored(resettled)
    assert len(files) > 30
    for file in files:
        reference, position = file.relative_to(resettled.root).as_posix(), draw.randrange(10**9)
        flip(file, position)
        assert named(resettled) == [reference]
        flip(file, position)
        moved = file.rename(resettled.root / "elsewhere")
        assert named(resettled) == [reference]
        moved.rename(file)
    assert named(resettled) == []


def test_any_edited_or_removed_entry_is_named(resettled):
    file = resettled.root / "journal.sqlite"
    intact = file.read_bytes()
    edits = [f"update journal set {c} = {c} || ' '" for c in ("kind", "at", "who", "text", "previous", "hash")]
    for number in range(1, NOVEMBER + 1):
        for statement in [*edits, "delete from journal"]:
            edit_journal(resettled, f"{statement} where id = ?", number)
            assert named(resettled) == [f"entry {number}"], statement
            file.write_bytes(intact)


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("update journal set text = '{oops' where id in (1, 9)", "entry 9"),
        ("update journal set text = x'ff00', hash = x'ff' where id = 2", "entry 2"),
        ("update journal set who = cast(x'ff' as text) where id = 3", "entry 3"),
        ("""update journal set text = '{"format":7}' where id = 1""", "entry 1"),
        ("delete from journal where id < 4", "entries 1 to 3"),
        ("delete from journal", "entries 1 to 15"),
        ("drop table journal", "Cannot use the journal"),
    ],
)
def test_a_damaged_journal_is_reported_and_not_used(resettled, statement, words):
    edit_journal(resettled, statement)
    done = resettled.cli("verify")
    assert (done.exit_code, words in done.output) == (1, True)
    assert resettled.cli("show", "invoices").exit_code == 1


def test_a_journal_that_is_no_database_is_refused(resettled):
    (resettled.root / "journal.sqlite").write_bytes(b"not a database" * 100)
    assert "restore the journal from a backup" in resettled.cli("verify").stderr


@pytest.mark.parametrize(
    "change", [{"tables": []}, {"rules_file": "../../x"}, {"period": "soon"}, {"pins": {"metered": {}}}, {"stage": 1}]
)
def test_a_malformed_entry_with_a_right_hash_is_named(resettled, change):
    rewrite_journal(resettled, [with_body(e, **change) if e.id == M4 else e for e in resettled.snapshot.entries])
    assert named(resettled) == [f"entry {M4}"]


def test_a_shortened_journal_is_not_written_to(resettled):
    edit_journal(resettled, "delete from journal where id = ?", NOVEMBER)
    with pytest.raises(Refusal, match="entry 15: missing from the end"):
        resettled.load(participants="participant_id,name\nPT_Z,Z")


def test_only_a_noted_head_catches_a_journal_that_was_rewritten_or_rolled_back(resettled):
    [head] = resettled.lines("select distinct journal_head from invoices where run_type = 'M+4'")
    [published] = resettled.lines("select journal_head from published_rate")
    assert f"is entry {M4}" in resettled.cli("verify", "--head", head.upper()).stderr
    entries = resettled.snapshot.entries
    for forged in ([replace(e, who="another") if e.id == READINGS else e for e in entries], entries[:INITIAL]):
        rewrite_journal(resettled, forged)
        assert resettled.cli("verify").exit_code == resettled.cli("verify", "--head", published[:12]).exit_code == 0
        done = resettled.cli("verify", "--head", head, "--format", "json")
        assert (done.exit_code, json.loads(done.stdout)[0]["item"]) == (1, f"head {head}")
    assert resettled.cli("verify", "--head", "").exit_code == 2


def test_a_run_does_not_build_on_a_changed_table(resettled):
    file = resettled.snapshot.loads[READINGS].parts[0].file
    flip(resettled.root / file, 100)
    with pytest.raises(Refusal, match=f"{file} is changed"):
        resettled.run("charges", "2023-10", "M+13")


@pytest.mark.parametrize("words", [["verify"], ["status"], ["withdraw", "2", "--why", "x"], ["explain", "units"]])
def test_a_newer_format_is_refused(desk, words):
    rewrite_journal(desk, [with_body(desk.snapshot.entries[0], format=2)])
    done = desk.cli(*words)
    assert (done.exit_code, "format 2" in done.stderr, "Install a newer" in done.stderr) == (1, True, True)


def test_a_moved_read_only_copy_verifies_shows_and_explains(resettled, tmp_path, monkeypatch):
    moved = Desk(shutil.move(resettled.root, tmp_path / "50% [moved]? #1"))
    for path in [moved.root, *moved.root.rglob("*")]:
        path.chmod(0o555)
    if os.geteuid() == 0:  # Permissions do not stop root, so SQLite's answer to other users is given for it.
        select = sqlite._select

        def refused_in_place(file, query):
            if file.parent == moved.root:
                raise sqlite3.OperationalError("attempt to write a readonly database")
            return select(file, query)

        monkeypatch.setattr(sqlite, "_select", refused_in_place)
    assert moved.cli("verify").exit_code == 0
    assert "29800.00" in moved.cli("show", "invoices").stdout
    assert "m4.csv, line 3" in moved.cli("explain", "FASS-0000003").stdout


def test_sql_cannot_alter_the_workspace_or_read_outside_its_tables(resettled):
    def contents():
        return {path: path.read_bytes() for path in resettled.root.rglob("*") if path.is_file()}

    before, tables = contents(), resettled.root / "tables"
    for query in [
        "delete from invoices",
        "create table t as select 1",
        f"copy (select 1) to '{tables}/x.csv'",
        f"select 1; copy (select 1) to '{tables}/x.csv'",
        f"explain analyze copy (select 1) to '{tables}/x.csv'",
        f"from query('copy (select 1) to ''{tables}/x.csv''')",
        f"export database '{tables}/x'",
        f"attach '{tables}/x.db'",
        "set enable_external_access = true",
        f"from enable_logging(storage = 'file', storage_path = '{tables}/x')",
        f"from enable_profiling(save_location = '{tables}/x.json')",
        f"from read_blob('{tables}/../journal.sqlite')",
    ]:
        assert resettled.cli("sql", query).exit_code == 1, query
    assert contents() == before
