"""What each release wrote opens whole in every later one."""

import csv
import hashlib
import io
import json
import zipfile
from collections import Counter

import pytest

import semsettle
from semsettle import legacy
from semsettle.source import installed_digest
from tests.formats.releases import RELEASES, release_1_0_0, unpacked

STALE = {"1.0.0": [("pso-levy", "2021/22")], "1.1.0": [("pso-levy", "2024/25")]}
"""As the release itself showed them. Each levy was followed by the load of a contract."""
PACKS = {f"{v}/{pack.stem}": pack for v, folder in RELEASES.items() for pack in sorted(folder.glob("pack-*.zip"))}


@pytest.fixture(params=RELEASES)
def version(request):
    return request.param


@pytest.fixture
def released(version, tmp_path):
    return unpacked(version, tmp_path / "workspace")


def printed_by(version):
    with zipfile.ZipFile(RELEASES[version] / "rows.zip") as archive:
        return {name.removesuffix(".csv"): archive.read(name).decode() for name in archive.namelist()}


def test_the_workspace_and_its_packs_verify(version, released):
    folder = RELEASES[version]
    proof = ["--head", (folder / "head").read_text().strip()]
    proof += ["--keys", folder / "signers"] if (folder / "signers").exists() else []
    own = ([pack, "--against", released.root] for pack in folder.glob("own-*.zip"))
    for words in ([], *([pack] for pack in folder.glob("pack-*.zip")), *own):
        done = released.cli("verify", *words, *proof)
        assert done.exit_code == 0, done.output


def test_every_table_has_the_rows_that_it_had(version, released):
    for table, text in printed_by(version).items():
        then = csv.DictReader(io.StringIO(text))
        now = csv.DictReader(io.StringIO(released.cli("show", table, "--format", "csv").stdout))
        columns = [column for column in then.fieldnames if column != "about"]
        # A later release may add columns, and built-in parameters.
        rows = [
            Counter(tuple(row[c] for c in columns) for row in side if table != "parameters" or row["load_id"])
            for side in (then, now)
        ]
        assert rows[1] == rows[0], table


def test_each_release_kept_rows_of_what_was_new_in_it():
    has_rows = {v: {table: text.count("\n") > 1 for table, text in printed_by(v).items()} for v in RELEASES}
    known = has_rows.pop("1.0.0")
    assert all(known[table] for table in ("trades", "adjustment_review", "pso_levy"))
    for tables in has_rows.values():
        assert [table for table in tables.keys() - known.keys() if not tables[table]] == []
        known |= tables


def test_upgrading_makes_no_run_stale(version, released):
    standings = json.loads(released.cli("status", "--format", "json").stdout)
    assert [(row["stage"], row["period"]) for row in standings if row["state"] == "stale"] == STALE.get(version, [])


@pytest.mark.slow
@pytest.mark.parametrize("name", PACKS)
def test_its_packs_replay_from_their_originals(desk, name):
    """Those of 1.0.0 have no code of their own, and so need no trust."""
    trust = [] if name.startswith("1.0.0") else ["--trust-code"]
    done = desk.cli("replay", PACKS[name], "--sealed-rules", "--from-originals", "--format", "json", *trust)
    assert [row["result"] for row in json.loads(done.stdout)] == ["same"], done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("version", list(RELEASES)[1:])  # tests/audit/test_later_releases.py replays 1.0.0.
def test_every_run_replays_from_its_originals(released):
    done = released.cli("replay", "--all", "--sealed-rules", "--from-originals", "--format", "json")
    assert ({row["result"] for row in json.loads(done.stdout)}, done.exit_code) == ({"same"}, 0), done.stderr


def test_the_kept_source_of_1_0_0_is_the_one_that_made_its_runs(tmp_path):
    snapshot, source = release_1_0_0(tmp_path).snapshot, legacy.source()
    texts = {text.strip() for text in source.values()}
    hashes = {hashlib.sha256(text.encode()).hexdigest() for text in source.values()}
    assert len({run.stage for run in snapshot.runs.values()}) == 10
    for run in snapshot.runs.values():
        rules = snapshot.files.read_json(run.rules_file)
        assert {node["code"] for node in rules["models"].values()} <= texts
        assert {digest for files in rules["library"].values() for digest in files.values()} <= hashes


def test_a_released_version_names_no_other_source(version, released):
    def number(text):
        return tuple(map(int, text.split(".")))

    if number(semsettle.__version__) <= number(version):
        sealed = {run.code.source_file for run in released.snapshot.runs.values()}
        assert sealed == {f"evidence/{installed_digest()}.json"}, "raise __version__ in semsettle/__init__.py"
