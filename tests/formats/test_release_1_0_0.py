"""What semsettle 1.0.0 wrote opens whole in every later release.

release-1.0.0/ holds generated data, as that release left it. Never make these files again.

    workspace.zip     Every stage, with trades, a review, an adjustment, an approved levy and a withdrawal.
                      Its originals are CSV, gzip, zip, xlsx and XML.
    head              Its journal head
    rows.zip          What `show --format csv` printed for each table
    pack-*.zip        Packs of its review and of its levy
"""

import csv
import io
import zipfile
from collections import Counter
from pathlib import Path

import pytest

from tests.desk import Desk

RELEASE = Path(__file__).parent / "release-1.0.0"
HEAD = (RELEASE / "head").read_text().strip()
PACKS = [RELEASE / "pack-review.zip", RELEASE / "pack-levy.zip"]


@pytest.fixture
def released(tmp_path):
    with zipfile.ZipFile(RELEASE / "workspace.zip") as archive:
        archive.extractall(tmp_path / "workspace")
    return Desk(tmp_path / "workspace")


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
