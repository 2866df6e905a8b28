"""What semsettle 1.0.0 wrote opens whole in every later release.

release-1.0.0/ holds generated data, as that release left it. Never make these files again.

    workspace.zip     Every stage, with trades, a review, an adjustment, an approved levy and a withdrawal.
                      Its originals are CSV, gzip, zip, xlsx and XML.
    head              Its journal head
    rows.zip          What `show --format csv` printed for each table
    pack-*.zip        Packs of its review and of its levy
"""

import csv
import hashlib
import io
import json
import zipfile
from collections import Counter

import pytest

import semsettle
from semsettle import legacy
from tests.formats.releases import RELEASE, release_1_0_0

HEAD = (RELEASE / "head").read_text().strip()
PACKS = [RELEASE / "pack-review.zip", RELEASE / "pack-levy.zip"]


@pytest.fixture
def released(tmp_path):
    return release_1_0_0(tmp_path / "workspace")


def test_the_workspace_and_its_packs_verify(released):
    for pack in ([], *([file] for file in PACKS)):
        done = released.cli("verify", *pack, "--head", HEAD)
        assert done.exit_code == 0, done.output


def test_every_table_has_the_rows_that_it_had(released):
    with zipfile.ZipFile(RELEASE / "rows.zip") as archive:
        printed = {name.removesuffix(".csv"): archive.read(name).decode() for name in archive.namelist()}
    assert all(printed[table].count("\n") > 1 for table in ("trades", "adjustment_review", "pso_levy"))
    for table, text in printed.items():
        then = csv.DictReader(io.StringIO(text))
        now = csv.DictReader(io.StringIO(released.cli("show", table, "--format", "csv").stdout))
        columns = [column for column in then.fieldnames if column != "about"]
        # A later release may add columns, and built-in parameters.
        rows = [
            Counter(tuple(row[c] for c in columns) for row in side if table != "parameters" or row["load_id"])
            for side in (then, now)
        ]
        assert rows[1] == rows[0], table


def test_upgrading_makes_no_run_stale(released):
    standings = json.loads(released.cli("status", "--format", "json").stdout)
    # The release itself showed this one as stale, for a contract that was loaded after it.
    assert [(row["stage"], row["period"]) for row in standings if row["state"] == "stale"] == [("pso-levy", "2021/22")]


@pytest.mark.parametrize("pack", PACKS, ids=lambda pack: pack.stem)
def test_its_packs_replay_from_their_originals_with_no_code_of_their_own(desk, pack):
    done = desk.cli("replay", pack, "--sealed-rules", "--from-originals", "--format", "json")
    assert [row["result"] for row in json.loads(done.stdout)] == ["same"], done.stderr


def test_the_kept_source_is_the_one_that_made_its_runs(released):
    snapshot, source = released.snapshot, legacy.source()
    texts = {text.strip() for text in source.values()}
    hashes = {hashlib.sha256(text.encode()).hexdigest() for text in source.values()}
    assert len({run.stage for run in snapshot.runs.values()}) == 10
    for run in snapshot.runs.values():
        rules = snapshot.files.read_json(run.rules_file)
        assert {node["code"] for node in rules["models"].values()} <= texts
        assert {digest for files in rules["library"].values() for digest in files.values()} <= hashes


def test_the_version_has_moved_on_from_every_release():
    def number(version):
        return tuple(map(int, version.split(".")))

    releases = [folder.name.removeprefix("release-") for folder in RELEASE.parent.glob("release-*")]
    assert number(semsettle.__version__) > max(map(number, releases))
