import json
import shutil
import subprocess
import zipfile

import pytest

from semsettle.audit import unpack
from semsettle.sqltext import literal
from tests.audit.history import (
    INITIAL,
    M4,
    NOVEMBER,
    NOVEMBER_READINGS,
    READINGS,
    UNRELATED,
    flip,
    rewrite_journal,
    with_body,
)


@pytest.fixture
def packed(resettled, tmp_path):
    assert resettled.cli("pack", "FASS-0000003", "--out", tmp_path / "run.zip").exit_code == 0
    return tmp_path / "run.zip"


def members(file):
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rezip(file, contents, packing=zipfile.ZIP_STORED):
    with zipfile.ZipFile(file, "w", packing) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)


def test_a_pack_verifies_replays_and_explains_with_no_workspace(resettled, packed, tmp_path):
    heads = [resettled.snapshot.runs[number].entry.hash for number in (M4, NOVEMBER)]
    shutil.rmtree(resettled.root)
    assert [resettled.cli("verify", packed, "--head", head).exit_code for head in [*heads, "0" * 64]] == [0, 0, 1]
    assert "Give --head" in resettled.cli("verify", packed).stderr
    done = resettled.cli("replay", packed, "--format", "csv")
    assert done.stdout.splitlines()[1:] == [f"{M4},charges,2023-10,M+4,same,2985,0,,"], done.stderr
    assert "m4.csv, line 3" in resettled.cli("explain", "FASS-0000003", "--pack", packed).stdout
    shutil.unpack_archive(packed, tmp_path / "unpacked")
    tool = ["sha256sum"] if shutil.which("sha256sum") else ["shasum", "-a", "256"]
    checked = subprocess.run([*tool, "-c", "SHA256SUMS"], cwd=tmp_path / "unpacked", capture_output=True, check=True)
    assert checked.stdout.count(b": OK") == len(members(packed)) - 1


def test_a_pack_says_nothing_of_unrelated_entries(packed):
    held = members(packed)
    withheld = {e["id"]: set(e) for e in json.loads(held["journal.json"])["entries"] if "text" not in e}
    assert withheld == {number: {"id", "digest", "hash"} for number in (UNRELATED, NOVEMBER_READINGS, NOVEMBER)}
    assert not [name for name, data in held.items() if b"private_forecast" in data or b"987654321" in data]


def test_a_change_to_any_member_or_its_loss_is_caught(resettled, packed):
    held = members(packed)
    for name, data in held.items():
        rezip(packed, held | {name: bytes([data[0] ^ 1]) + data[1:]})
        assert resettled.cli("verify", packed).exit_code == 1, name
        rezip(packed, {other: held[other] for other in held if other != name})
        done = resettled.cli("verify", packed)
        assert (done.exit_code, name in done.output) == (1, True)


def test_an_entry_that_the_run_needs_cannot_be_withheld(resettled, packed):
    held, entry = members(packed), resettled.snapshot.loads[READINGS].entry
    journal = json.loads(held["journal.json"])
    journal["entries"][READINGS - 1] = {"id": entry.id, "digest": entry.digest, "hash": entry.hash}
    rezip(packed, held | {"journal.json": json.dumps(journal)})
    assert f"entry {READINGS}: missing: it gave metered" in resettled.cli("replay", packed).stderr


def test_a_member_with_a_strange_name_is_a_fault_and_is_not_written(resettled, packed, tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "temporary"))
    names = ["../stray", str(tmp_path / "stray"), "tables/../../stray", "models/stray.sql"]
    rezip(packed, members(packed) | dict.fromkeys(names, b"x"))
    done = resettled.cli("verify", packed, "--format", "json")
    assert [fault["item"] for fault in json.loads(done.stdout)] == names
    assert not list(tmp_path.rglob("stray*"))


def test_a_pack_that_would_swell_is_refused(resettled, packed, monkeypatch):
    monkeypatch.setattr(unpack, "_ALWAYS_ALLOWED", 2**20)
    rezip(packed, {"README.txt": bytes(4 * 2**20)}, zipfile.ZIP_DEFLATED)
    assert "it would unpack to 4 MiB" in resettled.cli("verify", packed).stderr


@pytest.mark.parametrize(
    ("journal", "message"),
    [
        ("[" * 100_000, "missing or damaged"),
        ('{"run": 1, "entries": [{"id": "1; drop"}]}', "not as semsettle writes it"),
        ('{"run": 1, "entries": []}', "entry 1"),
        ('{"pack_format": 2}', "Install a newer semsettle"),
    ],
    ids=["deep", "mistyped", "empty", "newer"],
)
def test_a_journal_of_another_form_is_refused(desk, tmp_path, journal, message):
    rezip(tmp_path / "odd.zip", {"journal.json": journal})
    done = desk.cli("replay", tmp_path / "odd.zip")
    assert (done.exit_code, message in done.stderr) == (1, True)


@pytest.mark.parametrize(
    ("query", "message"),
    [("select 'x' as net", "column net"), ("select 1 as run_id", "column run_id"), ("from range(9)", "has 9 rows")],
)
def test_a_table_of_another_form_is_a_fault(resettled, tmp_path, query, message):
    snapshot = resettled.snapshot
    snapshot.connection.execute(f"copy ({query}) to {literal(tmp_path / 'odd.parquet')}")
    entry, file = snapshot.runs[M4].entry, snapshot.files.keep(tmp_path / "odd.parquet", "tables/invoices")
    tables = entry.body["tables"] | {"invoices": entry.body["tables"]["invoices"] | {"file": file}}
    rewrite_journal(resettled, [*snapshot.entries[: M4 - 1], with_body(entry, tables=tables)])
    resettled.cli("pack", M4, "--out", tmp_path / "odd.zip")
    assert message in resettled.cli("verify", tmp_path / "odd.zip").stdout


def test_nothing_is_overwritten_and_no_damage_is_packed(resettled, packed, tmp_path):
    assert "already there" in resettled.cli("pack", INITIAL, "--out", packed).stderr
    flip(resettled.root / resettled.snapshot.loads[READINGS].original, 0)
    assert "is changed" in resettled.cli("pack", INITIAL, "--out", tmp_path / "new.zip").stderr
    assert not (tmp_path / "new.zip").exists()
    packed.write_bytes(packed.read_bytes()[:1000])
    assert "Cannot read" in resettled.cli("verify", packed).stderr
