"""A tariff that waits as a draft, and has a write-off of a document that was never issued."""

import zipfile

import pytest

from assets.runner.running import run_stage
from semsettle.calendar import Month
from tests.desk import quiet
from tests.fass import market

APPROVE = ("approve", "2024/25", "--by", "SEMC", "--reference", "R", "--date", "2024-08-25")


def held(desk):
    """Its costs are in thousands, which is unusual. The last write-off is dated after the tariff, 1 July."""
    desk.load(
        forecast_costs="tariff_year,category,item,amount_eur\n2023/24,lpf,all,600\n2024/25,lpf,all,600",
        forecast_demand="tariff_year,demand_mwh\n2023/24,60000\n2024/25,60000",
        write_offs="""
            invoice_id,written_off_on,amount,reference
            FASS-0000001,2024-02-20,123,BOARD
            FASS-0000010,2024-02-20,123,BOARD
            FASS-0000011,2024-07-02,123,BOARD
        """,
    )
    list(run_stage(desk.workspace, desk.request("tariff", "2024/25"), quiet, holds_unusual=True))


@pytest.fixture
def desk(prepared, tmp_path):
    return prepared(held, prepared(market.invoiced)).copy(tmp_path)


def last_run(desk):
    return max(desk.snapshot.runs)


def test_commands_that_need_the_tariff_name_its_draft(desk):
    draft = last_run(desk)
    for command in (APPROVE, ("facility", "2024/25")):
        refused = desk.cli(*command)
        assert (refused.exit_code, f"First: semsettle release {draft}" in refused.stderr) == (1, True)
    desk.cli("reject", draft, "--why", "in thousands")
    assert f"Draft {draft} was rejected by" in desk.cli(*APPROVE).stderr
    assert "First: semsettle run tariff 2025/26" in desk.cli("facility", "2025/26").stderr


def test_only_a_drafts_pack_says_that_it_is_one(desk, tmp_path):
    for run, is_draft in ((last_run(desk), True), (desk.snapshot.latest("charges", Month(2023, 10)).id, False)):
        pack = tmp_path / f"{run}.zip"
        done = [
            desk.cli("pack", run, "--out", pack),
            desk.cli("verify", pack),
            desk.cli("show", "runs", "--pack", pack),
        ]
        texts = [*(one.stderr for one in done), zipfile.ZipFile(pack).read("README.txt").decode()]
        assert [one.exit_code for one in done] == [0, 0, 0]
        assert [f"Run {run} is a DRAFT" in text for text in texts] == [is_draft] * 4


def test_a_write_off_of_no_document_draws_a_warning(desk):
    [found] = desk.rows("select status, problems from checks where name = 'write_offs_matched'")
    assert found["status"] == "warned"
    assert found["problems"].endswith("line 3) names FASS-0000010, which has not been issued by 2024-07-01")
    assert found["problems"].count("write-off") == 1
