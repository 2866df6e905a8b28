"""A workspace written by a release opens, verifies and replays in every later one.

format-1.zip is generated data with every stage and every kind of entry, and format-1.head is its journal head.
Never make them again: a new format gets files of its own, and a migration that these tests must pass.
"""

import json
import zipfile
from pathlib import Path

import pytest

from semsettle.workspace.folder import FORMAT
from tests.desk import Desk
from tests.fass.market import metered

HERE = Path(__file__).parent


@pytest.fixture
def released(tmp_path):
    with zipfile.ZipFile(HERE / "format-1.zip") as archive:
        archive.extractall(tmp_path / "workspace")
    return Desk(tmp_path / "workspace")


def test_every_format_has_a_workspace():
    assert {file.name for file in HERE.glob("*.zip")} == {f"format-{n}.zip" for n in range(1, FORMAT + 1)}


@pytest.mark.slow
def test_it_verifies_and_every_run_replays_from_its_originals(released):
    verified = released.cli("verify", "--head", (HERE / "format-1.head").read_text().strip())
    assert verified.exit_code == 0, verified.output
    replayed = released.cli("replay", "--all", "--from-originals", "--sealed-rules", "--format", "json")
    assert replayed.exit_code == 0, replayed.output
    assert [row["result"] for row in json.loads(replayed.stdout)] == ["same"] * 12


def test_it_can_be_read_and_carried_on(released):
    for words in (["status"], ["log"], ["explain", "FASS-0000003"], ["diff", "FASS-0000003"], ["report"]):
        assert released.cli(*words).exit_code == 0, words
    released.load(metered=metered([("SU_IE", "2024-09-30T12:00:00Z", "2.5")]))
    released.run("charges", "2024-09", "M+13")
    assert released.lines("select invoice_id, run_type, currency, net from invoices order by 1") == [
        "FASS-0000001,initial,EUR,1920.00",  # 96 periods of 2 MWh at EUR 10
        "FASS-0000002,initial,GBP,760.00",  # 95 periods of 1 MWh at GBP 8, with one waived
        "FASS-0000003,M+4,EUR,-480.00",  # 0.5 MWh less in each period
        "FASS-0000004,M+4,GBP,8.00",  # the waived period
        "FASS-0000005,M+13,EUR,10.00",  # 1 MWh more, loaded just now
    ]
